@* Bars, roots, accents and fractions.
This module builds the parts of a formula in which one thing is stacked on another. Each function
makes clean boxes of the pieces, works out the distances between them, and returns a box with kerns
of those sizes. The unit of most distances is the thickness of a fraction's bar, so that a bold font
gets wider gaps as well as heavier lines. An overline is the simplest: a margin, the bar, a gap of
three thicknesses, and the box.
\example
\setbox0=\hbox{$\overline x$}\showbox0
\gives
> \box0=
\hbox(6.30544+0.0)x5.71527
.\mathon
.\vbox(6.30544+0.0)x5.71527
..\kern0.39998
..\rule(0.39998+0.0)x*
..\kern1.19994
..\hbox(4.30554+0.0)x5.71527
...\teni x
.\mathoff
...
\endexample

@ A bar is a rule of running width, and so is as wide as the vbox that it lands in.

@c
#include "layout/formula-layout.hpp"
#include <algorithm>

namespace weftex {
RuleNode* FormulaLayout::bar(Scaled thickness) {
  auto* const rule = nodes.make<RuleNode>();
  rule->height = thickness;
  rule->depth = zero_pt;
  return rule;
}

BoxNode* FormulaLayout::overlined(BoxNode* box, Scaled gap, Scaled thickness) {
  return packager.vpack(
      linked({nodes.make<KernNode>(thickness), bar(thickness), nodes.make<KernNode>(gap), box}));
}

@ A vbox has the baseline of its last item, which here is the bar. So we move the baseline back to
that of the formula, and add the margin under the bar as extra depth.

@c
BoxNode* FormulaLayout::underlined(BoxNode* box, Scaled thickness) {
  BoxNode* const whole =
      packager.vpack(linked({box, nodes.make<KernNode>(3 * thickness), bar(thickness)}));
  whole->depth += whole->height + thickness - box->height;
  whole->height = box->height;
  return whole;
}

@ A root sign is a delimiter that hangs almost wholly below its baseline: its height is just the
thickness of the bar that is to continue it. The sign is usually deeper than was asked for, and
half of the excess then goes into the gap under the bar.
@^root signs@>

@c
BoxNode* FormulaLayout::radical(const RadicalNoad& noad, Style style) {
  BoxNode* const body = clean_box(noad.nucleus, style.cramped());
  const Scaled thickness = parameter(ExtensionParameter::rule_thickness, style);
  const Scaled extra = style.is_display() ? parameter(SymbolParameter::x_height, style) : thickness;
  Scaled gap = thickness + abs(extra) / 4;
  const Scaled span = body->height + body->depth + gap;
  BoxNode* const sign = delimiters.make(noad.sign, style, span + thickness);
  if (const Scaled excess = sign->depth - span; excess > zero_pt) gap += half(excess);
  sign->shift = -(body->height + gap);
  return packager.hpack(linked({sign, overlined(body, gap, sign->height)}));
}

@*1 Accents. An accent is drawn to sit on a letter as tall as its font's x-height. So we stack it on
the nucleus with that much |overlap|: over an~$x$ it stays where it was drawn, and over a~$b$ it is
raised. It is never lowered. It adds nothing to the width, and the whole is never less tall than the
nucleus. If the accent does not exist, the nucleus is set as though there were none.
@^accents in formulas@>

@c
void FormulaLayout::place_accent(AccentNoad& noad, Style style) {
  const FontId font = find_font(noad.accent, style);
  if (font == FontId::null) return;
  const Scaled skew = skew_of(noad.nucleus, style);
  BoxNode* body = clean_box(noad.nucleus, style.cramped());
  @<Choose the widest variant of the accent that fits, and centre it as |mark|@>
  Scaled overlap = std::min(body->height, fonts.parameter(font, font_parameter::x_height));
  if (noad.nucleus.kind == FieldKind::character && has_scripts(noad)) {
    @<Attach the scripts to the character instead of to the accented box@>
  }
  BoxNode* const whole = packager.vpack(linked({mark, nodes.make<KernNode>(-overlap), body}));
  whole->width = body->width;
  if (whole->height < body->height) {
    whole->list = linked({nodes.make<KernNode>(body->height - whole->height), whole->list.get()});
    whole->height = body->height;
  }
  set_nucleus(noad, whole);
}

@ An accent may have a chain of wider variants, and we take the last that is no wider than the
nucleus. This is how \.{\\widehat} grows with what it covers. The accent is centred, and then moved
to the right by the |skew|.

@<Choose the widest variant...@>=
const Font& metrics = fonts[font];
Character variant = noad.accent.character;
while (metrics.links[variant].tag == GlyphTag::larger) {
  const Character larger = metrics.links[variant].remainder;
  if (!metrics.has(larger) || metrics.glyphs[larger].width > body->width) break;
  variant = larger;
}
BoxNode* const mark = delimiters.character_box(font, variant);
mark->shift = skew + half(body->width - mark->width);
mark->width = zero_pt;

@ The exponent of $\hat x^2$ should be no higher than that of~$x^2$. So the scripts move inside,
under the accent, which stays where it would have been without them.

@<Attach the scripts to the character...@>=
auto* const inner = nodes.make<Noad>();
inner->nucleus = noad.nucleus;
inner->superscript = noad.superscript;
inner->subscript = noad.subscript;
noad.superscript.kind = noad.subscript.kind = FieldKind::empty;
noad.nucleus.kind = FieldKind::formula;
noad.nucleus.list = inner;
overlap -= body->height;
nodes.discard(body);
body = clean_box(noad.nucleus, style);
overlap += body->height;

@ The top of a slanted letter is to the right of its middle. A font says how far by a kern between
the letter and its \.{\\skewchar}, a character that is never meant to follow it.

@c
Scaled FormulaLayout::skew_of(MathField& nucleus, Style style) {
  if (nucleus.kind != FieldKind::character) return zero_pt;
  Font& font = fonts[find_font(nucleus, style)];
  if (nucleus.empty() || font.skew_char < 0 || font.skew_char > 255) return zero_pt;
  const LigKernStep* const step =
      fonts.between(font, nucleus.character, static_cast<Character>(font.skew_char));
  return step != nullptr && step->is_kern() ? step->kern : zero_pt;
}

@*1 Fractions. Every fraction has two delimiters, though they are usually empty. Their size depends
only on the style, so that all the binomial coefficients of a formula match.
@^fractions@>

@c
BoxNode* FormulaLayout::fraction(const FractionNoad& noad, Style style) {
  BoxNode* above = clean_box(noad.numerator, style.numerator());
  BoxNode* below = clean_box(noad.denominator, style.denominator());
  if (above->width < below->width) above = widened(above, below->width);
  else below = widened(below, above->width);
  const Scaled thickness = noad.thickness == default_thickness
                               ? parameter(ExtensionParameter::rule_thickness, style)
                               : noad.thickness;
  const Scaled span = parameter(
      style.is_display() ? SymbolParameter::display_delimiter : SymbolParameter::delimiter, style);
  return packager.hpack(linked({delimiters.make(noad.left, style, span),
                                stack_fraction(above, below, thickness, style),
                                delimiters.make(noad.right, style, span)}));
}

@ The font gives the usual |rise| of the numerator's baseline and |fall| of the denominator's.
Either grows if a deep numerator or a tall denominator would come too close.

@c
BoxNode* FormulaLayout::stack_fraction(BoxNode* above, BoxNode* below, Scaled thickness,
                                       Style style) {
  using Symbol = SymbolParameter;
  const bool is_display = style.is_display();
  Scaled rise = parameter(is_display             ? Symbol::display_numerator
                          : thickness != zero_pt ? Symbol::numerator
                                                 : Symbol::numerator_without_bar, style);
  Scaled fall = parameter(is_display ? Symbol::display_denominator : Symbol::denominator, style);
  auto* const whole = nodes.make<BoxNode>(NodeKind::vbox);
  if (thickness == zero_pt) {
    @<Stack the two parts with nothing between them@>
  } else {
    @<Stack the two parts around a bar@>
  }
  whole->width = above->width;
  whole->height = above->height + rise;
  whole->depth = below->depth + fall;
  return whole;
}
}

@ Without a bar, both parts give way equally.

@<Stack the two parts with nothing...@>=
const auto gap = [&] { return (rise - above->depth) - (below->height - fall); };
const Scaled least = (is_display ? 7 : 3) * parameter(ExtensionParameter::rule_thickness, style);
const Scaled retreat = std::max(zero_pt, half(least - gap()));
rise += retreat;
fall += retreat;
whole->list = linked({above, nodes.make<KernNode>(gap()), below});

@ A bar is centred on the axis and stays there; each part keeps its own distance from it.

@<Stack the two parts around...@>=
const Scaled axis = parameter(Symbol::axis, style), least = (is_display ? 3 : 1) * thickness;
const auto gap_above = [&] { return (rise - above->depth) - (axis + half(thickness)); };
const auto gap_below = [&] { return (axis - half(thickness)) - (below->height - fall); };
rise += std::max(zero_pt, least - gap_above());
fall += std::max(zero_pt, least - gap_below());
whole->list = linked({above, nodes.make<KernNode>(gap_above()), bar(thickness),
                      nodes.make<KernNode>(gap_below()), below});
