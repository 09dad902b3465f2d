@* Expressions.
This module evaluates \.{\\numexpr}, \.{\\dimexpr}, \.{\\glueexpr} and \.{\\muexpr}. An expression
is a sum of terms, and a term is a factor of the expression's own kind, multiplied and divided by
integers. Division rounds to the nearest whole number, unlike \.{\\divide}. A multiplication that is
directly followed by a division is done with it in one step, in 64 bits, so the last of these does
not overflow: @^expressions@>
\example
\message{\the\numexpr 7/2\relax, \the\numexpr (1+2)*-3\relax,
  \the\dimexpr 1000pt*2000/4000\relax}
\gives
4, -9, 500.0pt
\endexample
Any step that goes out of range gives zero and sets |failed|; the error is reported once, at the
end.

@c
#include "syntax/scanner.hpp"

namespace weftex {
namespace {
@<Checked arithmetic on numbers@>
@<The same arithmetic on glue@>
}

@ Integers and dimensions differ only in their |bound|.

@<Checked arithmetic on numbers@>=
struct Calculator {
  std::int32_t bound;
  bool& failed;

  std::int32_t checked(std::int64_t value) const {
    if (magnitude(value) <= bound) return wrapped(value);
    failed = true;
    return 0;
  }
  std::int32_t add(std::int32_t a, std::int32_t b, bool subtract) const {
    return checked(subtract ? std::int64_t{a} - b : std::int64_t{a} + b);
  }
  std::int32_t scale(std::int32_t value, std::int32_t times, std::int32_t over) const {
    const std::int64_t product = std::int64_t{value} * times;
    if (over == 1) return checked(product);
    if (over == 0) return checked(std::int64_t{bound} + 1);
    const std::int64_t size = (magnitude(product) + magnitude(over) / 2) / magnitude(over);
    return checked((product < 0) == (over < 0) ? size : -size);
  }
  Glue checked(const Glue& glue) const;
  Glue add(const Glue& a, const Glue& b, bool subtract) const;
  Glue scale(const Glue& glue, std::int32_t times, std::int32_t over) const;
};

std::int32_t normalized(std::int32_t value) { return value; }

@ Glue is treated part by part: width, stretch and shrink. As soon as an operator is applied to it,
a part that is zero loses its order of infinity, so that \.{0fil} cannot outweigh a finite stretch.

@<The same arithmetic on glue@>=
Glue normalized(const Glue& glue) {
  return {glue.width, glue.stretch, glue.shrink,
          glue.stretch == zero_pt ? GlueOrder::normal : glue.stretch_order,
          glue.shrink == zero_pt ? GlueOrder::normal : glue.shrink_order};
}

Glue Calculator::checked(const Glue& glue) const {
  if (std::max({abs(glue.width), abs(glue.stretch), abs(glue.shrink)}) <= max_dimension)
    return glue;
  failed = true;
  return {};
}

@ In a sum, a part of higher order replaces one of lower. \eTeX\ does not negate it, even in a
subtraction:
\example
\message{\the\glueexpr 5pt plus 1pt - 2pt plus 3fil\relax}
\gives
3.0pt plus 3.0fil
\endexample

@<The same arithmetic on glue@>=
Glue Calculator::add(const Glue& a, const Glue& b, bool subtract) const {
  Glue total = a.with_width({add(a.width.sp, b.width.sp, subtract)});
  const auto combine = [&](Scaled Glue::*amount, GlueOrder Glue::*order) {
    if (a.*order == b.*order) total.*amount = {add((a.*amount).sp, (b.*amount).sp, subtract)};
    else if (a.*order < b.*order && b.*amount != zero_pt) {
      total.*amount = b.*amount;
      total.*order = b.*order;
    }
  };
  combine(&Glue::stretch, &Glue::stretch_order);
  combine(&Glue::shrink, &Glue::shrink_order);
  return normalized(total);
}

@ Multiplication and division apply to all three parts.

@<The same arithmetic on glue@>=
Glue Calculator::scale(const Glue& glue, std::int32_t times, std::int32_t over) const {
  return {{scale(glue.width.sp, times, over)}, {scale(glue.stretch.sp, times, over)},
          {scale(glue.shrink.sp, times, over)}, glue.stretch_order, glue.shrink_order};
}

@ An expression ends at the first token that is not an operator, and swallows that token if it is
\.{\\relax}. The end is reported as a zero.

@c
char Scanner::next_operator(bool is_nested) {
  const Lexeme lexeme = expander.next_non_blank();
  const Token token = lexeme.token;
  if (token == other('+') || token == other('-') || token == other('*') || token == other('/'))
    return byte_of(token.character());
  if (is_nested ? token == other(')') : lexeme.is(Command::relax)) return 0;
  input.back_up(token);
  if (is_nested)
    errors.report("Missing ) inserted for expression", "An operator or a right parenthesis should "
                  "have come here. The parenthesis has been supplied.");
  return 0;
}

@ A factor is an expression in parentheses, or else a number, dimension or glue for the scanner. To
find out which, we have read a token, and must normally put it back. If it is a digit or an integer
variable we hand it to the scanner directly. The level that is saved could be seen only in the
context of an error, and those two raise none before the next token is read.

@c
template <class Operand> Operand Scanner::factor(ValueKind kind, bool& failed) {
  const Lexeme first = expander.next_non_blank();
  if (first.token == other('(')) return sum<Operand>(kind, true, failed);
  const Calculator calculator{kind == ValueKind::integer ? largest_integer : max_dimension.sp,
                              failed};
  if constexpr (std::is_same_v<Operand, Glue>) {
    input.back_up(first.token);
    return calculator.checked(glue(kind == ValueKind::glue ? Units::points : Units::math));
  } else {
    const bool is_simple = first.is(Command::integer_variable) || first.is(Command::given_char) ||
                           (first.token >= other('0') && first.token <= other('9'));
    if (kind == ValueKind::integer && is_simple) return calculator.checked(unsigned_integer(first));
    input.back_up(first.token);
    return calculator.checked(kind == ValueKind::integer ? integer() : dimension().sp);
  }
}

@ This is recursive descent, with a loop for each level of precedence; parentheses come back here
through |factor|. Each round of the inner loop takes a multiplication, a division, or the one and
then the other.

@c
template <class Operand> Operand Scanner::sum(ValueKind kind, bool is_nested, bool& failed) {
  stack.check();
  const Calculator calculator{kind == ValueKind::integer ? largest_integer : max_dimension.sp,
                              failed};
  Operand total{};
  for (char sign = 0;;) {
    Operand term = factor<Operand>(kind, failed);
    char following = next_operator(is_nested);
    if (following != 0) term = normalized(term);
    while (following == '*' || following == '/') {
      std::int32_t times = 1, over = 1;
      for (const char step : {'*', '/'}) {
        if (following != step) continue;
        (step == '*' ? times : over) = factor<std::int32_t>(ValueKind::integer, failed);
        following = next_operator(is_nested);
      }
      term = calculator.scale(term, times, over);
    }
    total = sign == 0 ? term : calculator.add(total, term, sign == '-');
    if (following == 0) return total;
    sign = following;
  }
}

@ An expression may stand within a dimension, as the unit of \.{2\\dimexpr1pt+2pt\\relax} does. It
has a |Reading| of its own (\module{scanner}), so that the dimensions inside it do not wipe out an
overflow that the outer one has noted.

@c
Value Scanner::expression(ValueKind kind) {
  const Reading reading(innermost_reading, Reading::Of::expression);
  bool failed = false;
  Value value{kind};
  if (kind >= ValueKind::glue) value.glue = sum<Glue>(kind, false, failed);
  else value.number = sum<std::int32_t>(kind, false, failed);
  if (failed) {
    errors.report("Arithmetic overflow", "This expression divides by zero, or a step of it is too "
                  "large for a number or a length. Its value has been taken as zero.");
    value = {kind, 0, zero_glue};
  }
  return value;
}
}
