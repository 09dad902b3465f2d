@* The codes of a font.
{\it Microtypography\/} is the art of adjustments too small to be noticed, which make a page look
more even. A document asks for them character by character: \.{\\rpcode\\tenrm`-=200} lets a hyphen
of that font stick out into the right margin by 200~thousandths of a quad. This module keeps such
codes. They belong to the font, and so are not subject to grouping.

@(font-codes.hpp@>=
#pragma once
#include "data/commands.hpp"
#include "data/fonts.hpp"

namespace weftex {
@<Reading codes@>
std::int32_t font_code(const Fonts& fonts, FontCode which, FontId font, Character character);
void set_font_code(Fonts& fonts, FontCode which, FontId font, Character character,
                   std::int32_t value);
void forbid_ligatures(Fonts& fonts, FontId font);
void share_codes(Fonts& fonts, FontId owner, FontId sharer);
}

@ The first eight kinds of code are in tables. A font has none until a code is set; until then
\.{\\efcode} is 1000, and the others are zero. All but that one stand for lengths. A
share of a length is rounded, unless the share is negative: pdf\TeX\ then truncates it.

@<Reading codes@>=
inline Scaled thousandths(Scaled length, std::int32_t count, std::int32_t whole = 1000) {
  const std::int64_t product = std::int64_t{length.sp} * count;
  return {wrapped(count < 0 ? product / whole : rounded_quotient(product, whole))};
}

inline std::int32_t tabled_code(const Fonts& fonts, FontCode which, FontId font,
                                Character character) {
  const CharacterCodes* const codes = fonts.codes(font);
  if (codes == nullptr) return which == FontCode::expansion ? 1000 : 0;
  return (*codes)[static_cast<std::size_t>(which)][character];
}

inline Scaled coded_length(const Fonts& fonts, FontCode which, FontId font, Character character) {
  const std::int32_t code = tabled_code(fonts, which, font, character);
  return code == 0 ? zero_pt : thousandths(fonts.parameter(font, font_parameter::quad), code);
}

@ \.{\\tagcode} reveals a character's tag as 1 for a program, 2 for a larger variant and 4 for a
recipe. \.{\\pdfnoligatures} is 1 if no character has a program or a recipe. The \.f of \.{cmr10}
has a program, until we take it away:
\example{pdftex,alone}
\message{\the\tagcode\tenrm`f} \pdfnoligatures\tenrm
\message{\the\tagcode\tenrm`f} \setbox0=\hbox{fi}\showbox0
\gives
1 0
> \box0=
\hbox(6.94444+0.0)x5.83336
.\tenrm f
.\tenrm i
...
\endexample

@c
#include "data/font-codes.hpp"
#include <algorithm>

namespace weftex {
namespace {
int bit_of(GlyphTag tag) { return (1 << static_cast<int>(tag)) / 2; }
@<Changing a font@>
}

std::int32_t font_code(const Fonts& fonts, FontCode which, FontId font, Character character) {
  const auto& links = fonts[font].links;
  if (which == FontCode::tag) return links[character].exists ? bit_of(links[character].tag) : -1;
  if (which != FontCode::no_ligatures) return tabled_code(fonts, which, font, character);
  return std::none_of(links.begin(), links.end(), [](const GlyphLinks& link) {
    return link.exists && (link.tag == GlyphTag::program || link.tag == GlyphTag::extensible);
  });
}

@ A tag can be taken away but never given. A font's expanded variants lose it too; we know them
because they share its parameters.

@<Changing a font@>=
void remove_tags(Fonts& fonts, FontId font, int first, int last, int bits) {
  for (std::size_t index = 0; index < fonts.size(); ++index) {
    Font& each = fonts[static_cast<FontId>(index)];
    if (each.first_parameter != fonts[font].first_parameter) continue;
    for (int code = first; code <= last; ++code) {
      if (!each.has(code) || (bit_of(each.links[code].tag) & bits) == 0) continue;
      each.links[code].tag = GlyphTag::none;
      each.rows[code] = 0;
    }
  }
}

@ A font gets its tables when its first code is set.

@<Changing a font@>=
CharacterCodes& tables_of(Fonts& fonts, FontId font) {
  static constexpr CharacterCodes initial = [] {
    CharacterCodes codes{};
    for (std::int16_t& code : codes[static_cast<std::size_t>(FontCode::expansion)]) code = 1000;
    return codes;
  }();
  return fonts.own_codes(font, initial);
}

@ The value for \.{\\tagcode} is minus the sum of the tags that are to go. A font without ligatures
has lost its kerns too, since one program makes both. A value out of range is brought into it
without complaint.

@c
void set_font_code(Fonts& fonts, FontCode which, FontId font, Character character,
                   std::int32_t value) {
  if (which == FontCode::tag)
    return remove_tags(fonts, font, character, character, -std::clamp(value, -7, 0));
  tables_of(fonts, font)[static_cast<std::size_t>(which)][character] =
      static_cast<std::int16_t>(std::clamp(value, which == FontCode::expansion ? 0 : -1000, 1000));
}

void forbid_ligatures(Fonts& fonts, FontId font) {
  remove_tags(fonts, font, 0, 255, bit_of(GlyphTag::program));
}

void share_codes(Fonts& fonts, FontId owner, FontId sharer) {
  tables_of(fonts, owner);
  fonts[sharer].codes = fonts[owner].codes;
}
}
