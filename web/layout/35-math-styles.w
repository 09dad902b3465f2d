@* Styles and the fonts of formulas.
This module answers the two questions that every step of laying out a formula asks: how large is
this part, and what do the fonts recommend at that size? The rules themselves are Knuth's, and
{\sl The \TeX book\/} lists them in its Appendix~G; these parts assume no knowledge of it.

A formula is set from sixteen {\it families}, each of which has a font in three sizes. Families 2
and~3 are special. Besides their symbols they carry, as \.{\\fontdimen} parameters, nearly all the
distances that layout uses, so the designer of the fonts decides how high an exponent goes.

@(math-styles.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "data/fonts.hpp"

namespace weftex {
@<The eight styles@>
@<The names of the parameters of formulas@>
@<Looking up the fonts of a style@>
@<Math units@>
}

@ A displayed formula starts in display style and one in a paragraph in text style; the two have
the same size of type, but the first is more generous with height. Scripts are in script style,
and anything smaller in scriptscript style. Each style has a {\it cramped\/} form, in which
exponents are raised less because something lies above them: compare $x^2$ with~$\sqrt{x^2}$.
@^styles of formulas@> @^cramped styles@>

@<The eight styles@>=
struct Style {
  MathStyle level = MathStyle::text;
  bool is_cramped = false;

  constexpr bool is_display() const { return level == MathStyle::display; }
  constexpr bool is_script() const { return level >= MathStyle::script; }
  constexpr MathSize size() const {
    return is_script() ? static_cast<MathSize>(static_cast<int>(level) - 1) : MathSize::text;
  }
  @<The styles of subformulas@>
};

@ Whatever is underneath something else is cramped, and so are all its parts. A fraction in a
display keeps the size of its type; elsewhere it shrinks as scripts do.

@<The styles of subformulas@>=
constexpr Style cramped() const { return {level, true}; }
constexpr Style superscript() const {
  return {is_script() ? MathStyle::script_script : MathStyle::script, is_cramped};
}
constexpr Style subscript() const { return superscript().cramped(); }
constexpr Style numerator() const {
  return is_display() ? Style{MathStyle::text, is_cramped} : superscript();
}
constexpr Style denominator() const { return numerator().cramped(); }

@ The font of family~2 says where baselines go. Its {\it axis\/} is the height of a minus sign,
on which fractions, large operators and delimiters are centred. The font of family~3 gives the
thickness of bars and the room around the limits of an operator.
@^axis of a formula@>

@<The names of the parameters of formulas@>=
enum class SymbolParameter : std::uint8_t {
  x_height = 5, quad, display_numerator = 8, numerator, numerator_without_bar,
  display_denominator, denominator, display_superscript, superscript, cramped_superscript,
  lone_subscript, paired_subscript, superscript_drop, subscript_drop,
  display_delimiter, delimiter, axis
};

enum class ExtensionParameter : std::uint8_t {
  rule_thickness = 8, upper_limit_gap, lower_limit_gap, upper_limit_rise, lower_limit_fall,
  limit_margin
};

@ Parameters are read afresh each time, since a document may change one between any two formulas.
Nothing here checks that the font has the parameter. That is done once for each formula, by the two
|has| functions, and a formula that fails is emptied (\module{displays}). An empty formula asks only
for the quad, which every font has.

@<Looking up the fonts of a style@>=
class MathFonts {
public:
  MathFonts(const Fonts& all_fonts, const Equivalents& table)
      : fonts(all_fonts), equivalents(table) {}
  Scaled operator()(SymbolParameter name, Style style) const {
    return fonts.parameter(equivalents.family_font(style.size(), 2), static_cast<int>(name));
  }
  Scaled operator()(ExtensionParameter name, Style style) const {
    return fonts.parameter(equivalents.family_font(style.size(), 3), static_cast<int>(name));
  }
  bool has_symbol_fonts() const { return has(2, SymbolParameter::axis); }
  bool has_extension_fonts() const { return has(3, ExtensionParameter::limit_margin); }
  @<Centring on the axis@>

private:
  template <class Parameter> bool has(int family, Parameter last) const {
    const auto is_enough = [&](MathSize size) {
      const Font& font = fonts[equivalents.family_font(size, family)];
      return font.parameter_count >= static_cast<std::uint32_t>(last);
    };
    return is_enough(MathSize::text) && is_enough(MathSize::script) &&
           is_enough(MathSize::script_script);
  }
  const Fonts& fonts;
  const Equivalents& equivalents;
};

@ The middle of a box is $(h-d)/2$ above its baseline, if $h$ is its height and $d$ its depth. A
positive shift lowers the box, so this one brings the middle onto the axis.

@<Centring on the axis@>=
BoxNode* centered(BoxNode* box, Style style) const {
  box->shift = half(box->height - box->depth) - (*this)(SymbolParameter::axis, style);
  return box;
}

@ Space in a formula is measured in {\it mu}, eighteen to the quad of the current size, so that it
shrinks with the type. The unit is rounded down first, so 18\thinspace mu is not quite the
10\thinspace pt of this quad: @^math units@>
\example
\setbox0=\hbox{$\mkern18mu \scriptstyle\mkern18mu$}\showbox0
\gives
...
.\kern 9.99976
.\kern 8.19443
...
\endexample
A length is multiplied by the unit's whole points and by its fraction separately, which fixes the
rounding; a product that is too large counts as zero. Infinite stretch and shrink have no unit to
convert.

@<Math units@>=
class MathUnit {
public:
  MathUnit(const MathFonts& parameters, Style style)
      : unit(parameters(SymbolParameter::quad, style) / 18) {}
  Scaled operator()(Scaled amount) const {
    const Scaled from_fraction = times_ratio(amount, unit.sp & (unity - 1), unity).value;
    return multiply_add(unit.sp >> 16, amount, from_fraction).value_or(zero_pt);
  }
  Glue operator()(const Glue& glue) const {
    const auto flexible = [this](Scaled amount, GlueOrder order) {
      return order == GlueOrder::normal && amount != zero_pt ? (*this)(amount) : amount;
    };
    return {(*this)(glue.width), flexible(glue.stretch, glue.stretch_order),
            flexible(glue.shrink, glue.shrink_order), glue.stretch_order, glue.shrink_order};
  }

private:
  Scaled unit;
};
