@* Defining fonts.
This module carries out \.{\\font\\name=file at size}. A font is loaded once for each size: asking
for it again gives the same font, with whatever has been done to its parameters, under the new name.
\example{alone}
\font\a=cmr10 at 11pt \font\b=cmr10 at 11pt
\fontdimen2\a=9pt \message{\the\fontdimen2\b}
\gives
9.0pt
\endexample

@(font-definitions.hpp@>=
#pragma once
#include "data/font-loading.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
struct FontDefinitionsUses {
  Errors& errors;
  Names& names;
  FontLoader& loader;
  SaveStack& saves;
  Scanner& scanner;
  JobFiles& job_files;
  TextFiles& files;
};

class FontDefinitions : FontDefinitionsUses {
public:
  explicit FontDefinitions(FontDefinitionsUses uses) : FontDefinitionsUses(uses) {}
  void define(Scope scope);
  Token begin_definition(Scope scope);
  void end_quietly(Token name, FontId font);

private:
  void identify(FontId font, Token name);
  FontSize scan_size();
};
}

@ The job is named first, so that the name of a font can never become that of the job. A font's
identifier must be a name, so an active character or the empty name gets \.{FONT} in front.

@c
#include "control/font-definitions.hpp"

namespace weftex {
void FontDefinitions::define(Scope scope) {
  job_files.job_name();
  const Token name = begin_definition(scope);
  const FileName file = files.scan_name(name);
  files.is_scanning_name = true;
  const FontSize size = scan_size();
  files.is_scanning_name = false;
  const std::optional<FontId> loaded = loader.find(file.area, file.stem, size, false);
  const FontId font = loaded ? *loaded : loader.load_for(name, file.area, file.stem, size);
  saves.define(name, Meaning(Command::select_font, font), scope);
  identify(font, name);
}

Token FontDefinitions::begin_definition(Scope scope) {
  const Token name = scanner.definable();
  saves.define(name, Meaning(Command::select_font, FontId::null), scope);
  scanner.optional_equals();
  return name;
}

void FontDefinitions::identify(FontId font, Token name) {
  const std::string text(names.name_of(name));
  loader.give_identifier(font, name.is_active() || text.empty() ? "FONT" + text : text);
}

@ The commands of \module{font-commands} also begin by giving the name the null font. They then put
their font in its place, and \.{\\tracingassigns} does not show that second step.

@c
void FontDefinitions::end_quietly(Token name, FontId font) {
  Meaning meaning(Command::select_font, font);
  meaning.give_to_name(names[name].level());
  names.set(name, meaning);
  identify(font, name);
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
}
