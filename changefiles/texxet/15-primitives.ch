The four brackets belong to the lowest level, which is the only one that this program enters.

@x
{"beginL", etex, Meaning(Command::direction, Bracket::begin_l)},
{"endL", etex, Meaning(Command::direction, Bracket::end_l)},
{"beginR", etex, Meaning(Command::direction, Bracket::begin_r)},
{"endR", etex, Meaning(Command::direction, Bracket::end_r)},
@y
{"beginL", tex, Meaning(Command::direction, Bracket::begin_l)},
{"endL", tex, Meaning(Command::direction, Bracket::end_l)},
{"beginR", tex, Meaning(Command::direction, Bracket::begin_r)},
{"endR", tex, Meaning(Command::direction, Bracket::end_r)},
@z
