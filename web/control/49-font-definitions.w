@* Defining fonts.
This module carries out \.{\\font\\name=file at size}. A font is loaded once for each size: asking
for it again gives the same font, with whatever has been done to its parameters, under the new name.

@(font-definitions.hpp@>=
#pragma once
#include "data/font-loading.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
struct FontDefinitionsUses {
  FontLoader& loader;
  Printer& out;
  Errors& errors;
  Names& names;
  Fonts& fonts;
  TokenDisplay& display;
  SaveStack& saves;
  Scanner& scanner;
  JobFiles& job_files;
  TextFiles& files;
};

class FontDefinitions : FontDefinitionsUses {
public:
  explicit FontDefinitions(FontDefinitionsUses uses) : FontDefinitionsUses(uses) {}
  void define(Scope scope);
  void give_identifier(FontId font, std::string_view name);

private:
  FontSize scan_size();
  FontId load(Token name, const FileName& file, FontSize size);
};
}

@ The job is named first, so that the name of a font can never become that of the job. A font's
identifier must be a name, so an active character or the empty name gets \.{FONT} in front.

@c
#include "control/font-definitions.hpp"

namespace weftex {
void FontDefinitions::define(Scope scope) {
  job_files.job_name();
  const Token name = scanner.definable();
  saves.define(name, Meaning(Command::select_font, FontId::null), scope);
  scanner.optional_equals();
  const FileName file = files.scan_name(name);
  files.is_scanning_name = true;
  const FontSize size = scan_size();
  files.is_scanning_name = false;
  const FontId font = load(name, file, size);
  saves.define(name, Meaning(Command::select_font, font), scope);
  const std::string text(names.name_of(name));
  give_identifier(font, name.is_active() || text.empty() ? "FONT" + text : text);
}

void FontDefinitions::give_identifier(FontId font, std::string_view name) {
  Token& identifier = fonts[font].identifier;
  if (identifier == no_token)
    identifier = names.make_frozen(name, Meaning(Command::select_font, font));
  else names.rename(identifier, name);
}

@ \.{at 12pt} gives the size itself, and \.{scaled 1200} gives it in thousandths of the design size.
For a font designed at 10\thinspace pt these two are the same font.

@c
FontSize FontDefinitions::scan_size() {
  if (scanner.keyword("at")) {
    const Scaled size = scanner.dimension();
    if (size > zero_pt && size < points(2048)) return {.at = size};
    errors.headline() << "Improper `at' size (" << size << "pt), replaced by 10pt";
    errors.conclude("The size of a font must be positive and less than 2048pt.");
    return {.at = points(10)};
  }
  if (!scanner.keyword("scaled")) return {};
  const std::int32_t magnification = scanner.integer();
  if (magnification > 0 && magnification <= 32768) return {.magnification = magnification};
  errors.headline() << "Illegal magnification has been changed to 1000";
  errors.conclude_with_number(magnification,
                              "A font can be scaled by 1 to 32768; 1000 is its design size.");
  return {};
}

@ A font that cannot be loaded leaves its name meaning \.{\\nullfont}.

@c
FontId FontDefinitions::load(Token name, const FileName& file, FontSize size) {
  using Failure = FontLoader::Failure;
  Failure failure{};
  if (const auto font = loader.load(file.area, file.stem, size, &failure)) return *font;
  const bool is_there = failure != Failure::missing;
  errors.headline() << "Font ";
  display.name(name);
  print_file_name(out << '=', file.area + file.stem);
  if (size.at > zero_pt) out << " at " << size.at << "pt";
  else if (size.magnification != 1000) out << " scaled " << size.magnification;
  out << " not loadable: "
      << (failure == Failure::long_name ? "Metric (TFM) file name too long"
          : is_there                    ? "Bad metric (TFM) file"
                                        : "Metric (TFM) file not found");
  errors.conclude(is_there ? "The font's metric file is damaged, or the size is too large. "
                             "Text in this font will be left out."
                           : "Check the name of the font, and that it is installed. Text in "
                             "this font will be left out.");
  return FontId::null;
}
}
