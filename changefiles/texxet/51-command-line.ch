No flag leads to a higher level, or hands DVI-IVD to a driver that cannot read it.

@x
  line.wants_pdf = value == "pdf";
@y
  line.wants_pdf = false;
  if (value == "pdf") throw UsageError{"for PDF, run weftex-ivd2dvi and then dvipdfmx"};
@z

@x
{"fmt", "NAME", "the format: tex, etex, latex, pdftex, pdflatex, or your own",
 [](Line& line, Value name) { line.format = name; }},
@y
{"fmt", "NAME", "use the format tex, or one of your own",
 [](Line& line, Value name) { line.format = name; }},
@z

@x
{"etex", "", "with -ini: add the primitives of e-TeX",
 [](Line& line, Value) { line.level = std::max(line.level, Level::extended); }},
{"e", "", "", [](Line& line, Value) { line.level = std::max(line.level, Level::extended); }},
{"ltx", "", "add also the primitives that LaTeX needs",
 [](Line& line, Value) { line.level = std::max(line.level, Level::ltx); }},
{"pdftex", "", "add all the primitives of pdfTeX",
 [](Line& line, Value) { line.level = Level::pdftex; }},
@y
@z

@x
{"draftmode", "", "at the pdftex level: write everything but the PDF file",
 [](Line& line, Value) { line.settings.is_draft = true; }},
@y
@z

@x
  std::string text = "Usage: weftex [FLAG]... [&FORMAT] [FILE] [\\COMMANDS]\n"
@y
  std::string text = "Usage: weftex-xet [FLAG]... [&FORMAT] [FILE] [\\COMMANDS]\n"
@z

@x
                     "weflatex, wefpdftex and wefpdflatex choose the formats of those names.\n\n";
@y
                     "Text between \\beginR and \\endR must then go through weftex-ivd2dvi.\n\n";
@z
