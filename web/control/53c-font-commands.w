@* The commands of microtypography.
This module reads the commands that set a font's codes, let it expand, or derive another from it:
$$\vbox{\halign{#\hfil\cr
\.{\\lpcode\\tenrm`A=50}\cr
\.{\\pdffontexpand\\tenrm 20 20 5 autoexpand}\cr
\.{\\letterspacefont\\airy=\\tenrm 100 nolig}\cr
\.{\\pdfcopyfont\\twin=\\tenrm}\cr}}$$
The work is done in \module{font-codes} and \module{font-variants}.

@(font-commands.hpp@>=
#pragma once
#include "control/font-definitions.hpp"
#include "pdf/virtual-fonts.hpp"

namespace weftex {
@<What the commands of microtypography use@>
class FontCommands : FontCommandsUses {
public:
  explicit FontCommands(FontCommandsUses uses) : FontCommandsUses(uses) {}
  void assign_code(FontCode which);
  void derive(FontDerivation kind, Scope scope);
  void allow_expansion();

private:
  ExpansionTerms scan_terms();
  void refuse_if(bool condition, std::string_view cause);
};
}

@ A derived font is given its name just as \.{\\font} does it, so we borrow the |definitions|.

@<What the commands of microtypography use@>=
struct FontCommandsUses {
  PdfErrors& pdf_errors;
  Fonts& fonts;
  FontLoader& loader;
  FontVariants& variants;
  VirtualFonts& virtual_fonts;
  Scanner& scanner;
  FontDefinitions& definitions;
};

@ \.{\\pdfnoligatures} takes just a font.

@c
#include "control/font-commands.hpp"
#include <algorithm>

namespace weftex {
void FontCommands::assign_code(FontCode which) {
  const FontId font = scanner.font();
  if (which == FontCode::no_ligatures) return forbid_ligatures(fonts, font);
  const auto character = static_cast<Character>(scanner.character_code());
  scanner.optional_equals();
  set_font_code(fonts, which, font, character, scanner.integer());
}

@ Unlike \.{\\font}, these commands make a new font every time.

@c
void FontCommands::derive(FontDerivation kind, Scope scope) {
  const Token name = definitions.begin_definition(scope);
  const FontId base = scanner.font();
  if (kind == FontDerivation::copy) return definitions.end_quietly(name, variants.copy(base));
  const std::int32_t amount = std::clamp(scanner.integer(), -1000, 1000);
  const FontId font =
      loader.load_for(name, "", std::string(fonts.name(base)), {.at = fonts[base].size});
  if (scanner.keyword("nolig")) forbid_ligatures(fonts, font);
  variants.space_out(font, base, amount);
  definitions.end_quietly(name, font);
}

@ A font may stretch to twice its width and shrink to half. The limits are lowered to multiples of
the step. Any mistake here ends the job.

@c
void FontCommands::refuse_if(bool condition, std::string_view cause) {
  if (condition) pdf_errors.fail("font expansion", cause);
}

ExpansionTerms FontCommands::scan_terms() {
  scanner.optional_equals();
  const auto up_to = [&](std::int32_t most) { return std::clamp(scanner.integer(), 0, most); };
  ExpansionTerms terms{up_to(1000), up_to(500), up_to(100)};
  refuse_if(terms.step == 0, "invalid step");
  terms.stretch -= terms.stretch % terms.step;
  terms.shrink -= terms.shrink % terms.step;
  refuse_if(terms.stretch == 0 && terms.shrink == 0, "invalid limit(s)");
  terms.is_automatic = scanner.keyword("autoexpand");
  if (terms.is_automatic) scanner.optional_space();
  return terms;
}

@ The command may be repeated for a font, but only on the same terms.

@c
void FontCommands::allow_expansion() {
  const FontId font = scanner.font();
  refuse_if(font == FontId::null, "invalid font identifier");
  refuse_if(fonts[font].lineage.is_expanded(),
            "\\pdffontexpand cannot be used this way (the base font has been expanded)");
  const ExpansionTerms terms = scan_terms(), old = variants.terms_of(font);
  if (old.step != 0) {
    const std::string differs = "font has been expanded with different ";
    refuse_if(terms.step != old.step, differs + "expansion step");
    refuse_if(terms.stretch != old.stretch, differs + "stretch limit");
    refuse_if(terms.shrink != old.shrink, differs + "shrink limit");
    return refuse_if(terms.is_automatic != old.is_automatic, differs + "auto expansion value");
  }
  if (virtual_fonts.is_known_to_be_real(font))
    pdf_errors.warn("font expansion", "font should be expanded before its first use");
  variants.allow_expansion(font, terms);
  virtual_fonts.pass_on_expansion(font);
}
}
