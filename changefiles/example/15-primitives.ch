Its name and level.

@x
{"expanded", ltx, Meaning(Command::convert, Conversion::expanded)},
@y
{"expanded", ltx, Meaning(Command::convert, Conversion::expanded)},
{"hexadecimal", ltx, Meaning(Command::convert, Conversion::hexadecimal)},
@z
