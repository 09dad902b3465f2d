@* Atoms and their scripts.
This module translates one atom of a formula: its nucleus, and the superscript and subscript that
may hang from it. A construction such as a root first becomes a box, which takes the place of the
nucleus; from then on all atoms are alike.
@^atoms@>

@c
#include "layout/formula-layout.hpp"
#include "layout/ligatures.hpp"
#include <algorithm>

namespace weftex {
namespace {
void insert_after(Node& place, Node* node) {
  node->next = place.next;
  place.next = node;
}
}

@ A fraction and a large operator have translations of their own. For all the rest, the work ends
with the nucleus and its scripts.

@c
void FormulaLayout::translate(Noad& noad, Style style) {
  switch (noad.kind) {
  case NodeKind::ordinary: join_with_next(noad, style); break;
  case NodeKind::large_operator: return translate_operator(noad, style);
  case NodeKind::fraction: noad.translation = fraction(noad.as<FractionNoad>(), style); return;
  case NodeKind::radical: set_nucleus(noad, radical(noad.as<RadicalNoad>(), style)); break;
  case NodeKind::accent: place_accent(noad.as<AccentNoad>(), style); break;
  @<Cases for lines and centred boxes@>
  default: break;
  }
  translate_nucleus(noad, style, zero_pt);
}

@ A \.{\\vcenter} is not shifted. Its height and depth are shared out anew, so that its middle
falls on the axis.

@<Cases for lines and centred boxes@>=
case NodeKind::overline: {
  const Scaled thickness = parameter(ExtensionParameter::rule_thickness, style);
  set_nucleus(noad, overlined(clean_box(noad.nucleus, style.cramped()), 3 * thickness, thickness));
  break;
}
case NodeKind::underline: {
  const Scaled thickness = parameter(ExtensionParameter::rule_thickness, style);
  set_nucleus(noad, underlined(clean_box(noad.nucleus, style), thickness));
  break;
}
case NodeKind::vcenter: {
  auto& box = noad.nucleus.list->as<BoxNode>();
  const Scaled span = box.height + box.depth;
  box.height = parameter(SymbolParameter::axis, style) + half(span);
  box.depth = span - box.height;
  break;
}

@ A slanted letter leans out of its box by its |italic| correction. That much space normally
follows it; but a subscript tucks in underneath, as in $P_2^2$, and then only the superscript is
moved. A letter in the middle of a word gets no correction if its font is one for text, which is
known by having spaces. So there is a kern after the first~$P$ here, and none after the second:
@^italic correction@>
\example
\setbox0=\hbox{$P^2 P_2$}\showbox0
\gives
> \box0=
\hbox(8.14003+1.49998)x23.20143
.\mathon
.\teni P
.\kern1.3889
.\hbox(4.51111+0.0)x4.48613, shifted -3.62892
..\sevenrm 2
.\teni P
.\hbox(4.51111+0.0)x4.48613, shifted 1.49998
..\sevenrm 2
.\mathoff
...
\endexample

@c
void FormulaLayout::translate_nucleus(Noad& noad, Style style, Scaled italic) {
  MathField& nucleus = noad.nucleus;
  NodeList result;
  if (nucleus.kind == FieldKind::box) result.append(nucleus.list.get());
  else if (nucleus.kind == FieldKind::formula)
    result.append(packager.hpack(convert(nucleus.list, style).head));
  else if (const FontId font = nucleus.empty() ? FontId::null : find_font(nucleus, style);
           font != FontId::null) {
    result.append(nodes.make<CharNode>(font, nucleus.character));
    const bool is_in_word = nucleus.kind == FieldKind::text_character &&
                            fonts.parameter(font, font_parameter::space) != zero_pt;
    italic = is_in_word ? zero_pt : fonts[font].glyphs[nucleus.character].italic;
    if (italic != zero_pt && noad.subscript.empty()) result.append(nodes.make<KernNode>(italic));
  }
  if (has_scripts(noad)) result.append(scripts(noad, result.head, style, italic));
  noad.translation = result.head;
}

@*1 Ligatures and kerns. An ordinary character without scripts is part of a word if the next atom is
a character of the same family. The font's ligatures and kerns then apply, so that \.{\\rm diff}
looks in a formula as it does in text. The ligature is a plain character here, since a formula is
never hyphenated: @^ligatures in formulas@>
\example{tex}
\setbox0=\hbox{$\rm diff$}\showbox0
\gives
> \box0=
\hbox(6.94444+0.0)x14.9445
.\mathon
.\tenrm d
.\tenrm i
.\tenrm ^^K
.\kern0.77779
.\mathoff
...
\endexample

@ An |AtomPair| presents two atoms to the machine of \module{ligatures}: the left character is the
atom in hand and the right one is the atom after it. A ligature that replaces both inherits the
scripts of the second. The edges of a word play no part.

@c
class FormulaLayout::AtomPair {
public:
  AtomPair(FormulaLayout& owner, Noad& atom, Style how) : layout(owner), left(atom), style(how) {}
  const LigKernStep* step_at_cursor();
  void replace_left(Character ligature) { left.nucleus.character = ligature; }
  void replace_right(Character ligature) { right().nucleus.character = ligature; }
  void insert(Character ligature) {
    auto* const added = layout.nodes.make<Noad>();
    added->nucleus = {FieldKind::character, left.nucleus.family, ligature, {}};
    insert_after(left, added);
  }
  void replace_both(Character ligature) {
    Noad& absorbed = right();
    left.nucleus.character = ligature;
    left.superscript = absorbed.superscript;
    left.subscript = absorbed.subscript;
    left.next = absorbed.next;
    layout.nodes.release(&absorbed);
  }
  static constexpr int passes_ignored = 0;

private:
  Noad& right() const { return left.next->as<Noad>(); }
  FormulaLayout& layout;
  Noad& left;
  Style style;
};

@ This is where we find out whether the atom is part of a word. If so it is marked as a
|text_character|, and in a text font it will then get no italic correction. The mark is taken off
first, since a ligature may have given the atom scripts or another neighbour.

@c
const LigKernStep* FormulaLayout::AtomPair::step_at_cursor() {
  left.nucleus.kind = FieldKind::character;
  if (has_scripts(left) || left.next == nullptr || !symbol_kinds.has(left.next->kind))
    return nullptr;
  const MathField& next = right().nucleus;
  if (next.kind != FieldKind::character || next.family != left.nucleus.family) return nullptr;
  left.nucleus.kind = FieldKind::text_character;
  const FontId font = layout.find_font(left.nucleus, style);
  if (font == FontId::null) return nullptr;
  return layout.fonts.between(layout.fonts[font], left.nucleus.character, next.character);
}

@ This settles the atom in hand; the next one gets its own turn when it is translated. But the font
may say that its cursor passes over that one too. We then mark it as a |text_character| in advance,
and the first test here keeps it from being joined to anything.

@c
void FormulaLayout::join_with_next(Noad& noad, Style style) {
  if (noad.nucleus.kind != FieldKind::character) return;
  AtomPair pair(*this, noad, style);
  const Passage passage = settle_left(pair, errors);
  if (passage.passes_next) noad.next->as<Noad>().nucleus.kind = FieldKind::text_character;
  if (passage.kern != nullptr) insert_after(noad, nodes.make<KernNode>(passage.kern->kern));
}

@*1 Scripts. A superscript's baseline goes up by some |rise|, and a subscript's down by some |fall|.
Each is the largest of three amounts: @^superscripts and subscripts@>

\item{1.} The least distance that the font prescribes. This normally decides for the scripts of a
single character, so that those of $x^2$ and $b^2$ line up.

\item{2.} If the nucleus is a box, enough to keep the script near its top or bottom.

\item{3.} For a large script, enough to keep the bottom of a superscript $1/4$ of the x-height above
the baseline, or the top of a lone subscript below $4/5$ of it, the |ceiling|.

Every script also gets \.{\\scriptspace} on its right.

@c
BoxNode* FormulaLayout::script_box(const MathField& field, Style style) {
  BoxNode* const box = clean_box(field, style);
  box->width += equivalents[Dimension::script_space];
  return box;
}

@ A lone script is one shifted box. Two scripts are stacked in a vbox.

@c
BoxNode* FormulaLayout::scripts(const Noad& noad, const Node* nucleus, Style style, Scaled italic) {
  using Symbol = SymbolParameter;
  @<Find the |rise| and |fall| that the nucleus calls for@>
  const Scaled x_height = parameter(Symbol::x_height, style), ceiling = abs(x_height * 4) / 5;
  if (noad.superscript.empty()) {
    BoxNode* const lower = script_box(noad.subscript, style.subscript());
    lower->shift =
        std::max({fall, parameter(Symbol::lone_subscript, style), lower->height - ceiling});
    return lower;
  }
  BoxNode* const upper = script_box(noad.superscript, style.superscript());
  const Symbol least = style.is_cramped     ? Symbol::cramped_superscript
                       : style.is_display() ? Symbol::display_superscript
                                            : Symbol::superscript;
  rise = std::max({rise, parameter(least, style), upper->depth + abs(x_height) / 4});
  if (noad.subscript.empty()) {
    upper->shift = -rise;
    return upper;
  }
  @<Stack |upper| over the subscript, far enough apart@>
}

@ A superscript's baseline may be a certain {\it drop\/} below the top of a box, and a subscript's
must be a certain drop below its bottom. Those two parameters come from the font of the scripts, not
from that of the nucleus. A nucleus that is not a character is one box, or nothing.

@<Find the |rise| and |fall|...@>=
Scaled rise, fall;
if (nucleus == nullptr || nucleus->is_box()) {
  if (nucleus != nullptr) {
    const auto& box = nucleus->as<BoxNode>();
    rise = std::max(zero_pt, box.height - box.shift);
    fall = std::max(zero_pt, box.depth + box.shift);
  }
  rise -= parameter(Symbol::superscript_drop, style.superscript());
  fall += parameter(Symbol::subscript_drop, style.superscript());
}

@ Two scripts are kept four rule thicknesses apart. If they are closer, the subscript moves down;
and if the bottom of the superscript is then below the |ceiling|, both move up until it is there.
The superscript is also moved to the right by the italic correction of the nucleus.

@<Stack |upper| over...@>=
BoxNode* const lower = script_box(noad.subscript, style.subscript());
fall = std::max(fall, parameter(Symbol::paired_subscript, style));
const auto gap = [&] { return (rise - upper->depth) - (lower->height - fall); };
const Scaled lack = 4 * parameter(ExtensionParameter::rule_thickness, style) - gap();
if (lack > zero_pt) {
  const Scaled lift = std::max(zero_pt, ceiling - (rise - upper->depth));
  rise += lift;
  fall += lack - lift;
}
upper->shift = italic;
BoxNode* const both = packager.vpack(linked({upper, nodes.make<KernNode>(gap()), lower}));
both->shift = fall;
return both;

@*1 Large operators. An operator that is one character, such as $\sum$, is centred on the axis, and
in a display its next larger variant is used. Its scripts may go beside it like any others, or
above and below it as {\it limits}. In the first case a subscript tucks in under the italic
correction, which an integral sign makes good use of.
@^large operators@> @^limits@>

@c
void FormulaLayout::translate_operator(Noad& noad, Style style) {
  const bool has_limits = noad.limits == LimitPlacement::above_and_below ||
                          (noad.limits == LimitPlacement::by_style && style.is_display());
  Scaled italic;
  if (MathField& sign = noad.nucleus; sign.kind == FieldKind::character) {
    const Font& font = fonts[find_font(sign, style)];
    const GlyphLinks& links = font.links[sign.character];
    if (style.is_display() && links.tag == GlyphTag::larger && font.has(links.remainder))
      sign.character = links.remainder;
    italic = font.glyphs[sign.character].italic;
    BoxNode* const box = clean_box(sign, style);
    if (!has_limits && !noad.subscript.empty()) box->width -= italic;
    set_nucleus(noad, parameter.centered(box, style));
  }
  if (has_limits) noad.translation = with_limits(noad, style, italic);
  else translate_nucleus(noad, style, italic);
}

@ Limits are centred, and then follow the slant of the operator: the upper one moves to the right by
half its italic correction, and the lower one as far to the left. The baseline of the whole is that
of the operator.

@c
BoxNode* FormulaLayout::with_limits(const Noad& noad, Style style, Scaled italic) {
  using Room = ExtensionParameter;
  BoxNode* upper = clean_box(noad.superscript, style.superscript());
  BoxNode* sign = clean_box(noad.nucleus, style);
  BoxNode* lower = clean_box(noad.subscript, style.subscript());
  auto* const whole = nodes.make<BoxNode>(NodeKind::vbox);
  whole->width = std::max({upper->width, sign->width, lower->width});
  for (BoxNode** part : {&upper, &sign, &lower}) *part = widened(*part, whole->width);
  upper->shift = half(italic);
  lower->shift = -upper->shift;
  whole->height = sign->height;
  whole->depth = sign->depth;
  whole->list = sign;
  @<Put the limits that exist above and below |sign|@>
  return whole;
}
}

@ A limit keeps its baseline at a set distance from the operator, unless that would leave less than
the least gap. There is a margin on its far side.

@<Put the limits that exist...@>=
const Scaled margin = parameter(Room::limit_margin, style);
if (noad.superscript.empty()) nodes.release(upper);
else {
  const Scaled gap = std::max(parameter(Room::upper_limit_rise, style) - upper->depth,
                              parameter(Room::upper_limit_gap, style));
  whole->list = linked({nodes.make<KernNode>(margin), upper, nodes.make<KernNode>(gap), sign});
  whole->height += margin + upper->height + upper->depth + gap;
}
if (noad.subscript.empty()) nodes.release(lower);
else {
  const Scaled gap = std::max(parameter(Room::lower_limit_fall, style) - lower->height,
                              parameter(Room::lower_limit_gap, style));
  sign->next = linked({nodes.make<KernNode>(gap), lower, nodes.make<KernNode>(margin)});
  whole->depth += gap + lower->height + lower->depth + margin;
}
