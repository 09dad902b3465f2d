@* Fonts made from fonts.
This module makes the three kinds of font that the pdftex level derives from another. After
$$\.{\\pdffontexpand\\tenrm 20 10 5 autoexpand}$$
the letters of \.{\\tenrm} may be set up to 20~thousandths wider or 10 narrower, in steps of~5. Each
of those widths is a font of its own, a {\it variant}, with a name like \.{cmr10+15}. With
\.{autoexpand} it is worked out from its base; without, it is read from a file of that name.
\.{\\letterspacefont} makes a font with more room round its letters, and \.{\\pdfcopyfont} a twin
that can be given other codes.

The numbers of fonts appear in output files, so it matters when each is made.

@(font-variants.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "data/font-codes.hpp"
#include "data/font-loading.hpp"

namespace weftex {
@<The terms of expansion@>
struct FontVariantsUses {
  PdfErrors& pdf_errors;
  const Names& names;
  Fonts& fonts;
  FontLoader& loader;
};

class FontVariants : FontVariantsUses {
public:
  explicit FontVariants(FontVariantsUses uses) : FontVariantsUses(uses) {}
  @<Deriving fonts@>
private:
  @<Making and finding variants@>
};
}

@ The variants of a font are kept in a chain. To |adopt| a font is to make it a variant of a |base|.
The table |recent| spares most searches of the chain.

@<Making and finding variants@>=
struct Recent {
  std::uint64_t adoptions = UINT64_MAX;
  std::int32_t amount = 0;
  FontId base = FontId::null, font = FontId::null;
};
std::array<Recent, 128> recent;
FontId recent_variant(FontId base, std::int32_t amount);
FontId variant(FontId base, std::int32_t amount);
FontId widen(FontId base, std::int32_t amount);
void adopt(FontId base, FontId font, std::int32_t amount);

@ These are the three numbers and the keyword of \.{\\pdffontexpand}.

@<The terms of expansion@>=
struct ExpansionTerms {
  std::int32_t stretch = 0, shrink = 0, step = 0;
  bool is_automatic = false;
};

@ |for_ratio| gives the font for a character in a line that uses |ratio| thousandths of all the
stretch that its letters have, or if negative, of their shrink. |fresh_variant| makes a variant even
if there is one like it. |space_out| turns a font that has just been loaded into a letterspaced one.

@<Deriving fonts@>=
ExpansionTerms terms_of(FontId font) const;
void allow_expansion(FontId font, const ExpansionTerms& terms);
FontId for_ratio(FontId font, Character character, std::int32_t ratio);
FontId fresh_variant(FontId base, std::int32_t amount);
void space_out(FontId font, FontId base, std::int32_t amount);
FontId copy(FontId original);
std::uint64_t adoptions = 0;  // how often a variant has been made, or has changed hands

@ The two extreme variants are made at once, the widest first.

@c
#include "data/font-variants.hpp"

namespace weftex {
namespace {
std::string with_amount(std::string_view name, std::int32_t amount) {
  return std::string(name) + (amount > 0 ? "+" : "") + std::to_string(amount);
}
}

ExpansionTerms FontVariants::terms_of(FontId font) const {
  const Elasticity& elasticity = fonts[font].elasticity;
  return {fonts[elasticity.widest].lineage.amount, -fonts[elasticity.narrowest].lineage.amount,
          elasticity.step, elasticity.is_automatic};
}

void FontVariants::allow_expansion(FontId font, const ExpansionTerms& terms) {
  Elasticity& elasticity = fonts[font].elasticity;
  elasticity.step = static_cast<std::uint8_t>(terms.step);
  elasticity.is_automatic = terms.is_automatic;
  if (terms.stretch > 0) elasticity.widest = variant(font, terms.stretch);
  if (terms.shrink > 0) elasticity.narrowest = variant(font, -terms.shrink);
}

@ A character takes the share of the ratio that its \.{\\efcode} allows. With limit~20, step~5 and a
code of 1000, a ratio of 620 asks for 12.4, which is rounded to 12 and then to~10.

@c
FontId FontVariants::for_ratio(FontId font, Character character, std::int32_t ratio) {
  const Elasticity& elasticity = fonts[font].elasticity;
  const FontId extreme = ratio > 0 ? elasticity.widest : elasticity.narrowest;
  if (extreme == FontId::null) return font;
  const std::int64_t limit = fonts[extreme].lineage.amount;
  const std::int64_t share =
      magnitude(ratio) * tabled_code(fonts, FontCode::expansion, font, character);
  const std::int64_t steps = rounded_quotient(rounded_quotient(share * limit, 1000000),
                                              elasticity.step);
  return steps == 0 ? font : recent_variant(font, wrapped(steps * elasticity.step));
}

@ The line breaker asks for the same few variants all the time, and their chain is long. So an
answer is remembered for as long as no font is adopted.

@c
FontId FontVariants::recent_variant(FontId base, std::int32_t amount) {
  const std::size_t place = 41 * static_cast<std::size_t>(base) + static_cast<std::size_t>(amount);
  Recent& known = recent[place % recent.size()];
  if (known.base != base || known.amount != amount || known.adoptions != adoptions) {
    const std::uint64_t before = adoptions;
    const FontId font = variant(base, amount);
    known = {font == FontId::null ? UINT64_MAX : before, amount, base, font};
  }
  return known.font;
}

@ A variant that is not in the chain of its base may exist all the same, since the document may have
loaded it, or expanded a twin of the base. It then changes hands. If its file is missing, the error
leaves us with \.{\\nullfont}.

@c
FontId FontVariants::variant(FontId base, std::int32_t amount) {
  Elasticity& elasticity = fonts[base].elasticity;
  FontId font = elasticity.next;
  for (std::size_t left = fonts.size(); font != FontId::null && left > 0; --left) {
    if (fonts[font].lineage.amount == amount) return font;
    font = fonts[font].elasticity.next;
  }
  const std::string name = with_amount(fonts.name(base), amount);
  if (elasticity.is_automatic && !loader.find("", name, {.at = fonts[base].size}))
    font = widen(base, amount);
  else font = loader.obtain(name, fonts[base].size);
  if (font == FontId::null) return font;
  adopt(base, font, amount);
  fonts[font].elasticity.next = std::exchange(elasticity.next, font);
  return font;
}

FontId FontVariants::fresh_variant(FontId base, std::int32_t amount) {
  const FontId font = widen(base, amount);
  adopt(base, font, amount);
  return font;
}

@ A variant has the codes of its base, now and after any change to them.

@c
FontId FontVariants::widen(FontId base, std::int32_t amount) {
  const FontId font = fonts.add_widened(base, amount, with_amount(fonts.name(base), amount));
  fonts[font].identifier = no_token;
  loader.give_identifier(font, std::string(names.name_of(fonts[base].identifier)));
  return font;
}

void FontVariants::adopt(FontId base, FontId font, std::int32_t amount) {
  const Elasticity& terms = fonts[base].elasticity;
  fonts[font].lineage = {
      terms.is_automatic ? FontLineage::Kind::auto_expanded : FontLineage::Kind::expanded, base,
      amount};
  fonts[font].elasticity.step = terms.step;
  fonts[font].elasticity.is_automatic = terms.is_automatic;
  share_codes(fonts, base, font);
  ++adoptions;
}

@*1 Letterspacing and copying. A letterspaced font starts again from the metric file, so it has none
of the changes that were made to its base. Its widths grow by a share of its own quad, but the room
before each letter is half that share of the base's. That room is rounded down to a dimension that a
font file could hold.
\example{pdftex,alone}
\letterspacefont\airy=\tenrm 100
\message{\fontname\airy: \the\fontcharwd\tenrm`a, \the\fontcharwd\airy`a}
\gives
cmr10+100ls: 5.00002pt, 6.00002pt
\endexample

@c
void FontVariants::space_out(FontId font, FontId base, std::int32_t amount) {
  Scaled& quad = fonts.parameter(font, font_parameter::quad);
  const Scaled base_quad = fonts.parameter(base, font_parameter::quad), size = fonts[base].size;
  if (quad == zero_pt && base_quad > zero_pt) fonts.set_parameter(&quad, base_quad);
  if (quad == zero_pt)
    pdf_errors.warn("\\letterspacefont", "font has zero em size (\\fontdimen6)");
  if (font == FontId::null) return;
  Font& spaced = fonts[font];
  for (int code = spaced.first_char; code <= spaced.last_char; ++code)
    spaced.glyphs[code].width += thousandths(quad, amount);
  fonts.rename(font, with_amount(fonts.name(font), amount) + "ls");
  const Scaled half_room = thousandths(base_quad, amount, 2000);
  spaced.lineage = {FontLineage::Kind::letterspaced, base, amount,
                    scaled_to(size, multiple_of(size, half_room))};
}

@ A copy lies in an area that no file name can have, so that \.{\\font} never finds it. It has
neither the codes of its original nor its checksum.

@c
FontId FontVariants::copy(FontId original) {
  FontMetrics metrics = fonts.metrics_of(original);
  Font& font = metrics.font;
  if (font.elasticity.step != 0) pdf_errors.fail("\\pdfcopyfont", "cannot copy an expanded font");
  if (font.lineage.kind == FontLineage::Kind::letterspaced)
    pdf_errors.fail("\\pdfcopyfont", "cannot copy a letterspaced font");
  font.lineage = {FontLineage::Kind::copied, original};
  font.identifier = no_token;
  font.codes = font.checksum = 0;
  return fonts.add(metrics, "///...", std::string(fonts.name(original)));
}
}
