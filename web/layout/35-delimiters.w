@* Delimiters.
This module makes parentheses, braces and root signs that are as tall as what they enclose.
|delimiters.make(which, style, points(30))| returns a box with a variant of |which| that spans
at least 30\thinspace pt, or the largest that there is, centred on the axis.

A font offers sizes in two ways. A character may name a larger one, and that one a larger still;
and such a chain may end in a {\it recipe}, which builds a symbol of any height from a top, a
middle, a bottom and a piece that is repeated between them. Here is a parenthesis of the second
kind. Its top, repeated and bottom pieces are the characters \.0, \.B and \.{@@} of the font
\.{\\tenex}. @^delimiters@> @^extensible characters@>
\example
\setbox0=\hbox{$\left(\vrule height 23pt\right.$}\showbox0
\gives
...
..\vbox(0.39998+41.60042)x8.75002, shifted -23.10022
...
....\tenex 0
...
....\tenex B
...
....\tenex @@
...
\endexample

@ |character_box| is public because accents and scripts are boxed in the same way.

@(delimiters.hpp@>=
#pragma once
#include "layout/math-styles.hpp"

namespace weftex {
struct DelimitersUses {
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
};

class Delimiters : DelimitersUses {
public:
  explicit Delimiters(DelimitersUses uses) : DelimitersUses(uses) {}
  BoxNode* make(const Delimiter& delimiter, Style style, Scaled span) const;
  BoxNode* character_box(FontId font, Character character) const;

private:
  @<The search for a variant@>
};
}

@ A search remembers the tallest variant that it has met, in case none is tall enough.

@<The search for a variant@>=
struct Search {
  Scaled wanted;
  FontId font = FontId::null;
  Character character = 0;
  Scaled span{};
};
bool search_family(Search& search, int family, Character first, MathSize size) const;
bool search_chain(Search& search, FontId font, Character first) const;
BoxNode* assemble(FontId font, const Recipe& recipe, Scaled wanted) const;

@ The box of a character includes its italic correction, so that nothing sticks out on the right.

@c
#include "layout/delimiters.hpp"

namespace weftex {
namespace {
Scaled span_of(const Glyph& glyph) { return glyph.height + glyph.depth; }
}

BoxNode* Delimiters::character_box(FontId font, Character character) const {
  const Glyph& glyph = fonts[font].glyphs[character];
  auto* const box = nodes.make<BoxNode>();
  box->width = glyph.width + glyph.italic;
  box->height = glyph.height;
  box->depth = glyph.depth;
  box->list = nodes.make<CharNode>(font, character);
  return box;
}

@ A delimiter names two places to start from: usually a character of a text font, and the
smallest variant in the extension font. If neither leads anywhere, as after \.{\\left.}, an empty
box keeps the formula at a little distance from its neighbours.

@c
BoxNode* Delimiters::make(const Delimiter& delimiter, Style style, Scaled span) const {
  Search search{span};
  if (!search_family(search, delimiter.small_family, delimiter.small_character, style.size()))
    search_family(search, delimiter.large_family, delimiter.large_character, style.size());
  BoxNode* box = nullptr;
  if (search.font == FontId::null) {
    box = nodes.make<BoxNode>();
    box->width = equivalents[Dimension::null_delimiter_space];
  } else if (fonts[search.font].links[search.character].tag == GlyphTag::extensible) {
    box = assemble(search.font, fonts.recipe(search.font, search.character), span);
  } else box = character_box(search.font, search.character);
  return MathFonts(fonts, equivalents).centered(box, style);
}

@ In a script we try the script's own font first, and then the same character in the larger fonts of
its family. Character~0 of family~0 means that the delimiter has no such variant.

@c
bool Delimiters::search_family(Search& search, int family, Character first, MathSize size) const {
  if (family == 0 && first == 0) return false;
  for (int smallness = static_cast<int>(size); smallness >= 0; --smallness) {
    const FontId font = equivalents.family_font(static_cast<MathSize>(smallness), family);
    if (search_chain(search, font, first)) return true;
  }
  return false;
}

@ A recipe fits any height, so it ends the search at once. The chain is finite, because a font
whose variants run in a circle is refused when it is loaded.

@c
bool Delimiters::search_chain(Search& search, FontId font, Character first) const {
  const Font& metrics = fonts[font];
  for (Character variant = first; metrics.has(variant);) {
    const GlyphLinks& links = metrics.links[variant];
    const Scaled span = span_of(metrics.glyphs[variant]);
    const bool is_extensible = links.tag == GlyphTag::extensible;
    if (is_extensible || span > search.span) {
      search = {search.wanted, font, variant, span};
      if (is_extensible || span >= search.wanted) return true;
    }
    if (links.tag != GlyphTag::larger) break;
    variant = links.remainder;
  }
  return false;
}

@ The pieces are stacked in a vbox whose baseline is that of the topmost. A repeated piece with no
height is left out; a very small one can ask for more nodes than the pool may hold, which ends the
job as any runaway does.

@c
BoxNode* Delimiters::assemble(FontId font, const Recipe& recipe, Scaled wanted) const {
  const auto& glyphs = fonts[font].glyphs;
  @<Count the |repeats| that bring the |span| up to what is |wanted|@>
  NodeList pieces;
  const auto add = [&](Character piece, std::int64_t times) {
    for (; times > 0; --times) pieces.append(character_box(font, piece));
  };
  if (recipe.top != 0) add(recipe.top, 1);
  if (recipe.middle != 0) {
    add(recipe.repeated, repeats);
    add(recipe.middle, 1);
  }
  add(recipe.repeated, repeats);
  if (recipe.bottom != 0) add(recipe.bottom, 1);

  auto* const box = nodes.make<BoxNode>(NodeKind::vbox);
  box->list = pieces.head;
  box->width = glyphs[recipe.repeated].width + glyphs[recipe.repeated].italic;
  box->height = pieces.empty() ? zero_pt : pieces.head->as<BoxNode>().height;
  box->depth = Scaled{wrapped(span)} - box->height;
  return box;
}
}

@ A brace has as many repeats above its middle as below it, so it grows by two at a time.

@<Count the |repeats|...@>=
std::int64_t span = 0, repeats = 0;
for (const Character piece : {recipe.top, recipe.middle, recipe.bottom})
  if (piece != 0) span += span_of(glyphs[piece]).sp;
const std::int64_t step = span_of(glyphs[recipe.repeated]).sp * (recipe.middle != 0 ? 2LL : 1LL);
if (step > 0 && span < wanted.sp) repeats = (wanted.sp - span + step - 1) / step;
span += repeats * step;
