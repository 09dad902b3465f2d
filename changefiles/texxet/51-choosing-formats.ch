No name leads to a higher level, and plain TeX is the default format.

@x
Level level_of_name(std::string_view name) {
  for (const char* known : {"etex", "latex", "pdftex", "pdflatex", "wefpdftex", "wefpdflatex"})
    if (name == known) return Level::pdftex;
@y
Level level_of_name(std::string_view) {
@z

@x
  if (standard_format(name) == nullptr) name = "etex";
@y
  if (standard_format(name) == nullptr) name = "tex";
@z
