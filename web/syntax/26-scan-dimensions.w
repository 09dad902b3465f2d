@* Scanning dimensions and glue.
This module reads lengths such as \.{-1.5cm} and \.{.3\\hsize}, and glue made of them. The factor is
kept as a whole part and a fraction in units of $2^{-16}$, and is converted to points in exactly
\TeX's steps, since each step rounds. So lengths that ought to be equal need not be:
@^dimensions, syntax of@> @^rounding of units@>
\example
\dimen0=1in \dimen2=2.54cm \dimen4=72.27pt
\message{\the\dimen0, \the\dimen2, \the\dimen4}
\gives
72.26999pt, 72.2698pt, 72.27pt
\endexample

@c
#include "syntax/scanner.hpp"

namespace weftex {
Scaled Scanner::dimension(Units units) { return amount(units, Infinity::forbidden).size; }

Scanner::Amount Scanner::amount(Units units, Infinity infinity) {
  Reading reading(innermost_reading, Reading::Of::dimension);
  bool is_negative = false;
  const Scaled size = unsigned_size(reading, after_signs(is_negative), units, infinity);
  return {is_negative ? -size : size, reading.order};
}

@ An overflow on the way is only noted, in the |Reading|, and reported once at the end.

@c
Scaled Scanner::checked(const Reading& reading, Scaled size) {
  if (!reading.has_overflowed && abs(size) <= max_dimension) [[likely]] return size;
  errors.report("Dimension too large", "No length may reach 16384pt, which is about 5.75 metres. "
                "The largest one has been used instead.");
  return max_dimension;
}

@ An enquiry such as \.{\\gluestretch} reads glue of its own, and gives a plain dimension. But
\TeX\ has only one variable for the order of infinity, and the inner glue leaves its last order
there. So where an infinite amount is allowed, the \.{fil} comes through:
\example
\dimen0=\gluestretch 0pt plus 2fil
\skip0=0pt plus\gluestretch 0pt plus 2fil
\message{\the\dimen0, \the\skip0}
\gives
2.0pt, 0.0pt plus 2.0fil
\endexample

@c
Value Scanner::part_of_amount(Reading& reading, Lexeme lexeme, ValueKind wanted) {
  reading.inner_order = reading.order;
  const Value value = internal(lexeme, wanted);
  if (lexeme.is(Command::enquiry)) reading.order = reading.inner_order;
  return value;
}

@ A dimension may begin with an internal quantity. If that is a length, as \.{\\hsize} is, it is the
whole dimension. If it is an integer, as in \.{\\count1 pt}, it is the factor and a unit must
follow.

@c
Scaled Scanner::unsigned_size(Reading& reading, Lexeme first, Units units, Infinity infinity) {
  if (first.is(Command::dimension_variable) && units == Units::points)
    return checked(reading, {equivalents.number(first.as<Slot>())});
  if (!has_value(first.command())) return with_unit(reading, decimal(first), units, infinity);
  const ValueKind wanted = units == Units::math ? ValueKind::mu_glue : ValueKind::dimension;
  const Value value = part_of_amount(reading, first, wanted);
  const Scaled size = value.kind >= ValueKind::glue ? value.glue.width : Scaled{value.number};
  if (value.kind == wanted) return checked(reading, size);
  if (value.kind != ValueKind::integer) report_mixed_units();
  return with_unit(reading, {size.sp, 0}, units, infinity);
}

void Scanner::report_mixed_units() {
  errors.report("Incompatible glue units", "Math units and ordinary lengths cannot be mixed. "
                "One mu has been taken for one point.");
}

@ Only a decimal constant can have a fraction, after a point or a comma. Digits beyond the
seventeenth cannot affect the result.

@c
Scanner::Decimal Scanner::decimal(Lexeme first) {
  const auto is_point = [](Token token) { return token == other('.') || token == other(','); };
  const auto is_digit = [](Token token) { return token >= other('0') && token <= other('9'); };
  std::int32_t whole = 0;
  if (!is_point(first.token)) {
    if (!is_digit(first.token)) {
      input.back_up(first.token);
      return {integer(), 0};
    }
    const Constant constant = digits(first, 10);
    whole = constant.value;
    if (!is_point(constant.terminator)) return {whole, 0};
    input.next();
  }
  std::array<std::uint8_t, 17> places{};
  std::size_t count = 0;
  Lexeme lexeme = expander.next();
  for (; is_digit(lexeme.token); lexeme = expander.next())
    if (count < places.size()) places[count++] = lexeme.token.character() - '0';
  if (!lexeme.is(Command::space)) input.back_up(lexeme.token);
  return {whole, decimal_fraction({places.data(), count})};
}

@*1 Units. The sign is set aside, so that every rounding is of a positive number.
@^units of length@>

@c
Scaled Scanner::with_unit(Reading& reading, Decimal factor, Units units, Infinity infinity) {
  const bool is_negative = factor.whole < 0;
  if (is_negative) factor.whole = negated(factor.whole);
  Scaled size;
  if (infinity == Infinity::allowed && keyword("fil")) {
    scan_infinity(reading);
    size = in_points(reading, factor);
    optional_space();
  } else if (const std::optional<Scaled> unit = internal_unit(reading, units)) {
    const Quotient part = times_ratio(*unit, factor.fraction, unity);
    const std::optional<Scaled> product = multiply_add(factor.whole, *unit, part.value);
    if (part.overflow || !product) reading.has_overflowed = true;
    size = product.value_or(zero_pt);
  } else {
    if (units == Units::math && !keyword("mu"))
      errors.report("Illegal unit of measure (mu inserted)",
                    "Space in a formula is measured in mu, which has been assumed here.");
    size = units == Units::math ? in_points(reading, factor) : physical_length(reading, factor);
    optional_space();
  }
  size = checked(reading, size);
  return is_negative ? -size : size;
}

@ The keywords are \.{fil} and then \.{l}, as often as it comes; so spaces may stand between the
l's.
\example
\skip0=0pt plus 1fil L l \message{\the\skip0}
\gives
0.0pt plus 1.0filll
\endexample

@c
void Scanner::scan_infinity(Reading& reading) {
  for (reading.order = GlueOrder::fil; keyword("l");)
    if (reading.order != GlueOrder::filll)
      reading.order = static_cast<GlueOrder>(static_cast<int>(reading.order) + 1);
    else errors.report("Illegal unit of measure (replaced by filll)",
                       "There is no infinity beyond filll. The extra `l' has been dropped.");
}

@ A unit may be any internal dimension, or \.{em} or \.{ex}, which depend on the current font. From
the ltx level up there is also \.{px}, with the size of a big point unless \.{\\pdfpxdimen} says
otherwise.

@c
std::optional<Scaled> Scanner::internal_unit(Reading& reading, Units units) {
  const Lexeme lexeme = expander.next_non_blank();
  if (has_value(lexeme.command())) {
    if (units == Units::points)
      return Scaled{part_of_amount(reading, lexeme, ValueKind::dimension).number};
    const Value value = part_of_amount(reading, lexeme, ValueKind::mu_glue);
    if (value.kind != ValueKind::mu_glue) report_mixed_units();
    return value.kind >= ValueKind::glue ? value.glue.width : Scaled{value.number};
  }
  input.back_up(lexeme.token);
  if (units == Units::math) return std::nullopt;
  Scaled unit = equivalents[Dimension::pixel];
  if (keyword("em")) unit = fonts.parameter(equivalents.current_font(), font_parameter::quad);
  else if (keyword("ex"))
    unit = fonts.parameter(equivalents.current_font(), font_parameter::x_height);
  else if (equivalents.level() < Level::ltx || !keyword("px")) return std::nullopt;
  optional_space();
  return unit;
}

@ Each physical unit is an exact number of points. A \.{true} length is divided by the magnification
that will be applied to the whole page.
@^magnification@>

@c
Scaled Scanner::physical_length(Reading& reading, Decimal factor) {
  struct Unit {
    std::string_view name;
    std::int32_t points, per;
    Level level = Level::compatibility;
  };
  static constexpr std::array<Unit, 9> table{{
      {"in", 7227, 100}, {"pc", 12, 1}, {"cm", 7227, 254}, {"mm", 7227, 2540}, {"bp", 7227, 7200},
      {"dd", 1238, 1157}, {"cc", 14856, 1157}, {"nd", 685, 642, Level::ltx},
      {"nc", 1370, 107, Level::ltx}}};
  if (keyword("true"))
    if (const std::int32_t magnification = saves.checked_magnification(); magnification != 1000)
      factor = rescaled(reading, factor, 1000, magnification);
  if (keyword("pt")) return in_points(reading, factor);
  for (const Unit& unit : table)
    if (unit.level <= equivalents.level() && keyword(unit.name))
      return in_points(reading, rescaled(reading, factor, unit.points, unit.per));
  if (keyword("sp")) return {factor.whole};
  errors.report(
      "Illegal unit of measure (pt inserted)",
      "A length needs a unit, such as pt, mm, cm, in, em or ex. Points have been assumed.");
  return in_points(reading, factor);
}

@ The whole part is converted first, and what its division leaves over is carried into the fraction.
An inch is $7227/100$ points, so \.{1in} is 72 points and a remainder of 27, which becomes
$17694/65536$.

@c
Scanner::Decimal Scanner::rescaled(Reading& reading, Decimal factor, std::int32_t times,
                                   std::int32_t per) {
  const Quotient whole = times_ratio({factor.whole}, times, per);
  if (whole.overflow) reading.has_overflowed = true;
  const std::int64_t fraction =
      (std::int64_t{times} * factor.fraction + std::int64_t{unity} * whole.remainder) / per;
  return {wrapped(whole.value.sp + fraction / unity), wrapped(fraction % unity)};
}

Scaled Scanner::in_points(Reading& reading, Decimal factor) {
  if (factor.whole < 16384) return {wrapped(std::int64_t{factor.whole} * unity + factor.fraction)};
  reading.has_overflowed = true;
  return {factor.whole};
}

@*1 Glue. Glue is a natural width, which \.{plus} and \.{minus} may follow, in that order. A glue
variable is taken whole instead, and then no \.{plus} is looked for. It also keeps its |identity|
(\module{glue}) unless it is negated. @^glue, syntax of@>

@c
Glue Scanner::glue(Units units) {
  const ValueKind wanted = units == Units::math ? ValueKind::mu_glue : ValueKind::glue;
  bool is_negative = false;
  const Lexeme first = after_signs(is_negative);
  Glue result;
  if (has_value(first.command())) {
    @<Return internal glue, or make an internal quantity the width@>
  } else {
    input.back_up(first.token);
    result.width = dimension(units);
    if (is_negative) result.width = -result.width;
  }
  if (keyword("plus")) {
    const Amount stretch = amount(units, Infinity::allowed);
    result.stretch = stretch.size;
    result.stretch_order = stretch.order;
  }
  if (keyword("minus")) {
    const Amount shrink = amount(units, Infinity::allowed);
    result.shrink = shrink.size;
    result.shrink_order = shrink.order;
  }
  return result;
}
}

@ A minus sign applies to all three parts of a glue variable, but otherwise only to the width:
\example
\skip0=-1pt plus 2pt \skip2=-\skip0 \message{\the\skip0, \the\skip2}
\gives
-1.0pt plus 2.0pt, 1.0pt plus -2.0pt
\endexample
An integer is just a factor, and its unit is still to come, as in \.{\\hskip\\count1 pt}.

@<Return internal glue, or make an internal quantity the width@>=
const Value value = internal(first, wanted);
if (value.kind >= ValueKind::glue) {
  if (value.kind != wanted) report_mixed_units();
  const Glue& glue = value.glue;
  if (!is_negative) return glue;
  return {-glue.width, -glue.stretch, -glue.shrink, glue.stretch_order, glue.shrink_order};
}
result.width = {is_negative ? negated(value.number) : value.number};
if (value.kind == ValueKind::integer) {
  Reading reading(innermost_reading, Reading::Of::dimension);
  result.width = with_unit(reading, {result.width.sp, 0}, units, Infinity::forbidden);
} else if (units == Units::math) report_mixed_units();
