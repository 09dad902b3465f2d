@* Arithmetic with scaled dimensions.
This module gives the engine lengths that add up to the same result on every
machine. It also measures {\it badness}, \TeX's score for how far the spaces of a line have been
stretched or squeezed: 0 if not at all, 100 if by just as much as they offer. To stretch a line
by~3\thinspace pt when its spaces offer 6\thinspace pt costs |badness(points(3), points(6))|, which
is~12.
@^scaled points@> @^badness@>

@(arithmetic.hpp@>=
#pragma once
#include <compare>
#include <cstdint>
#include <optional>
#include <span>

namespace weftex {
@<Integers that wrap@>
@<The type of lengths@>
@<Products and quotients@>
@<Measuring badness@>
}

@ Documents can see what happens when a sum does not fit: \.{\\advance} wraps
around without complaint. Signed overflow is undefined in \CPLUSPLUS/, so we calculate in
64~bits and keep the low half. That also gives $-2^{31}/-1$ a value, where a 32-bit
division would stop the processor. @^overflow in arithmetic@>
\example
\count1=2147483647 \advance\count1 by 1 \message{\the\count1}
\gives
-2147483648
\endexample

@<Integers that wrap@>=
inline constexpr std::int32_t largest_integer = 0x7FFFFFFF;
inline constexpr std::int32_t smallest_integer = -largest_integer - 1;

constexpr std::int32_t wrapped(std::int64_t value) { return static_cast<std::int32_t>(value); }
constexpr std::int32_t negated(std::int32_t value) { return wrapped(-std::int64_t{value}); }
constexpr std::int64_t magnitude(std::int64_t value) { return value < 0 ? -value : value; }

@ A length is a whole number of {\it scaled points}, $2^{16}$ to the printer's
point. It is a type of its own so that a length cannot be passed where a count
or a penalty is meant.

@<The type of lengths@>=
struct Scaled {
  std::int32_t sp = 0;
  friend constexpr auto operator<=>(Scaled, Scaled) = default;
};

inline constexpr std::int32_t unity = 65536;
inline constexpr Scaled zero_pt{0};
inline constexpr Scaled max_dimension{0x3FFFFFFF};

constexpr Scaled points(std::int16_t count) { return {count * unity}; }

@ Division truncates towards zero; |half| instead rounds an odd length upwards.

@<The type of lengths@>=
constexpr Scaled operator+(Scaled a, Scaled b) { return {wrapped(std::int64_t{a.sp} + b.sp)}; }
constexpr Scaled operator-(Scaled a, Scaled b) { return {wrapped(std::int64_t{a.sp} - b.sp)}; }
constexpr Scaled operator-(Scaled a) { return {negated(a.sp)}; }
constexpr Scaled operator*(Scaled a, std::int32_t n) { return {wrapped(std::int64_t{a.sp} * n)}; }
constexpr Scaled operator*(std::int32_t n, Scaled a) { return a * n; }
constexpr Scaled operator/(Scaled a, std::int32_t n) { return {wrapped(std::int64_t{a.sp} / n)}; }
constexpr Scaled& operator+=(Scaled& a, Scaled b) { return a = a + b; }
constexpr Scaled& operator-=(Scaled& a, Scaled b) { return a = a - b; }
constexpr Scaled abs(Scaled a) { return a.sp < 0 ? -a : a; }
constexpr Scaled half(Scaled a) { return (a.sp % 2 != 0 ? a + Scaled{1} : a) / 2; }

@ Multiplication, unlike addition, is checked. |multiply_add| gives $nx+y$, or nothing if that
exceeds |bound| in size.

There is one exception. \TeX\ compares sizes after negating a negative number; but $-2^{31}$, which
a wrapped sum can reach, is its own negative. It stays negative, and so passes for small, here and
elsewhere. We give the results that follow. This product, for one, draws no complaint:
\example
\count1=-2147483647 \advance\count1 by -1
\count2=3 \multiply\count2 by\count1 \message{\the\count2}
\gives
-2147483648
\endexample

@<Products and quotients@>=
constexpr std::optional<std::int32_t> multiply_add(std::int32_t n, std::int32_t x,
                                                   std::int32_t y, std::int32_t bound) {
  if (n == 0) return y;
  const std::int64_t result = std::int64_t{n} * x + y;
  if (magnitude(result) > bound && x != smallest_integer) return std::nullopt;
  return wrapped(result);
}

constexpr std::optional<Scaled> multiply_add(std::int32_t n, Scaled x, Scaled y) {
  if (const auto result = multiply_add(n, x.sp, y.sp, max_dimension.sp)) return Scaled{*result};
  return std::nullopt;
}

@ Units, magnifications and space factors all multiply a length by a ratio $n/d$ of two numbers up
to $2^{16}$. The quotient is truncated, and the remainder has the length's sign.

A quotient of $2^{30}$ or more is an overflow, but some callers do not look at the flag and use the
value anyway. So it must be \TeX's value even then. \TeX\ forms the product in two parts, and gives
up before it has divided the upper one; what it returns is therefore the product over $2^{15}$.

@<Products and quotients@>=
struct Quotient {
  Scaled value;
  std::int32_t remainder = 0;
  bool overflow = false;
};

constexpr Quotient times_ratio(Scaled length, std::int32_t n, std::int32_t d) {
  if (magnitude(length.sp) > max_dimension.sp) [[unlikely]] @<Scale in two halves, and return@>
  const std::int64_t product = std::int64_t{length.sp} * n;
  const bool overflow = magnitude(product / d) > max_dimension.sp;
  return {{wrapped(product / (overflow ? 32768 : d))}, wrapped(product % d), overflow};
}

@ A length beyond the largest dimension can come from a count or a wrapped sum. For those we must
follow \TeX's own steps. It multiplies the lower 15~bits of the length and the rest separately, in
32 bits, and the second product can wrap without its noticing.

@<Scale in two halves, and return@>= {
  const std::int64_t size = abs(length).sp, sign = length.sp < 0 ? -1 : 1, lower = size % 32768 * n;
  const std::int64_t upper = wrapped(size / 32768 * n + lower / 32768);
  const std::int64_t rest = upper % d * 32768 + lower % 32768;
  const bool overflow = upper / d >= 32768;
  return {{wrapped(sign * (overflow ? upper : upper / d * 32768 + rest / d))},
          wrapped(sign * (rest % d)), overflow};
}

@ The digits after a decimal point are rounded to the nearest multiple of $2^{-16}$. Working
from the last digit to the first in units of $2^{-17}$ keeps one bit for the final rounding.

@<Products and quotients@>=
constexpr std::int32_t decimal_fraction(std::span<const std::uint8_t> digits) {
  std::int32_t doubled = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit)
    doubled = (doubled + *digit * 2 * unity) / 10;
  return (doubled + 1) / 2;
}

@ The one inexact quantity in \TeX\ is the ratio by which a box's glue is set. Its products
return to whole numbers here, with halves rounded away from zero and extremes clipped.

@<Products and quotients@>=
constexpr Scaled rounded(double sp) {
  if (sp > largest_integer) return {largest_integer};
  if (sp < -largest_integer) return {-largest_integer};
  return {static_cast<std::int32_t>(sp >= 0 ? sp + 0.5 : sp - 0.5)};
}

@ The pdftex level and the random numbers round their quotients in the same way. The divisor is
positive.

@<Products and quotients@>=
constexpr std::int64_t rounded_quotient(std::int64_t dividend, std::int64_t divisor) {
  const std::int64_t size = (2 * magnitude(dividend) + divisor) / (2 * divisor);
  return dividend < 0 ? -size : size;
}

@ Badness is about $100r^3$, where $r$ is the stretch that a line needs divided by the stretch that
it has. But every line break depends on the exact number, so the roundings must be \TeX's. Here $r$
is 2, and then 4:
\example
\hbadness=10000
\setbox0=\hbox to 2pt{\hskip 0pt plus 1pt}\message{\the\badness}
\setbox0=\hbox to 4pt{\hskip 0pt plus 1pt}\message{\the\badness}
\gives
800 6396
\endexample
The ratio is kept in 297ths because $297^3$ is close to $100\cdot2^{18}$, which turns the last
division into a shift. The two other forms of the ratio keep the products within 31~bits. A need can
be negative only after a sum has wrapped, and then the products wrap too; the shift rounds down, as
it does in \TeX~Live.

@<Measuring badness@>=
inline constexpr int infinitely_bad = 10000;

constexpr int badness(Scaled needed, Scaled available) {
  if (needed.sp == 0) return 0;
  if (available.sp <= 0) return infinitely_bad;
  const int ratio = needed.sp <= 7230584      ? (needed * 297).sp / available.sp
                    : available.sp >= 1663497 ? needed.sp / (available.sp / 297)
                                              : needed.sp;
  if (ratio > 1290) return infinitely_bad;
  const auto bits = static_cast<std::uint32_t>(ratio);
  return static_cast<std::int32_t>(bits * bits * bits + (1U << 17)) >> 18;
}
