@* Numbers and words in a PDF file.
Most of a PDF file is text, and this module writes it: a |PdfText| is a string that can be printed
to, as in |text << "/Width " << 640|. Lengths are in {\it big points}, 72 to the inch, with a fixed
number of decimals. The rounding is worth some care, since it decides where each letter lands.

@(pdf-text.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include "data/pdf-whatsits.hpp"
#include <charconv>
#include <concepts>
#include <string>

namespace weftex {
@<Rounding lengths@>
@<Things that a PDF file spells in its own way@>
class PdfText {
public:
  @<Printing to a text@>
  std::string bytes;
};
}

@ A hundred big points are a whole number of scaled points. |snap| expresses a |length| in |units|
divided by $10^d$, where $d$ is the number of |decimals|, and tells how much of the length that
|count| accounts for. Whoever keeps track of a position moves it by the |covered| part, so that the
errors of rounding do not add up along a line. Thus 1\thinspace pt, which is 65536\thinspace sp,
comes to a count of 996 thousandths of a big point. That covers 65519\thinspace sp, and the other~17
are left for the next move.

A sum that has wrapped round can be $-2^{31}$\thinspace sp. In 32~bits that is the same as
$+2^{31}$, and pdf\TeX\ takes it so, rounding down.

@<Rounding lengths@>=
inline constexpr Scaled hundred_big_points{6578176};

constexpr std::int64_t power_of_ten(int exponent) {
  std::int64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

struct Snapped {
  std::int32_t count;
  Scaled covered;
};

constexpr Snapped snap(Scaled length, Scaled units, int decimals) {
  const bool is_extreme = length.sp == smallest_integer;
  const std::int64_t scale = power_of_ten(decimals);
  const std::int64_t fine = length.sp * (is_extreme ? -scale : scale);
  const std::int64_t count = is_extreme ? fine / units.sp : rounded_quotient(fine, units.sp);
  return {wrapped(count), length - Scaled{wrapped((fine - count * units.sp) / scale)}};
}

@ |Fixed{1250, 3}| is written \.{1.25}, and |Reference{7}| is written \.{7 0 R}. A |UserString| is
put in parentheses unless it has them already or is in hexadecimal; documents escape their own
strings, so nothing else is done to it.

@<Things that a PDF file spells in its own way@>=
struct Fixed {
  std::int64_t count;
  int decimals;
};
struct Reference {
  ObjectNumber object;
};
struct UserString {
  std::string_view text;
};

constexpr Fixed in_big_points(Scaled length, int decimals) {
  return {snap(length, hundred_big_points, decimals + 2).count, decimals};
}

@ Spaces between items are the caller's business.

@<Printing to a text@>=
PdfText& operator<<(std::string_view text) {
  bytes += text;
  return *this;
}
PdfText& operator<<(char character) {
  bytes += character;
  return *this;
}
template <std::integral Number> PdfText& operator<<(Number number) {
  std::array<char, 20> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  return *this << std::string_view(digits.data(), end - digits.data());
}
PdfText& operator<<(Reference reference) { return *this << reference.object << " 0 R"; }
PdfText& operator<<(Fixed number);
PdfText& operator<<(UserString string);

@ A fraction loses its trailing zeros, and a whole number its point.

@c
#include "pdf/pdf-text.hpp"

namespace weftex {
PdfText& PdfText::operator<<(Fixed number) {
  std::int64_t unit = power_of_ten(number.decimals), rest = magnitude(number.count);
  if (number.count < 0) *this << '-';
  *this << rest / unit;
  if ((rest %= unit) != 0) *this << '.';
  for (; rest != 0; rest %= unit) *this << byte_of('0' + static_cast<int>(rest / (unit /= 10)));
  return *this;
}

@ So \.{abc} is written \.{(abc)}, while \.{(abc)} and \.{<616263>} are written as they are.

@c
PdfText& PdfText::operator<<(UserString string) {
  const std::string_view text = string.text;
  const bool is_hexadecimal = text.starts_with('<') && text.size() % 2 == 0 && text.ends_with('>')
      && text.find_first_not_of("0123456789ABCDEFabcdef", 1) == text.size() - 1;
  if (is_hexadecimal || (text.starts_with('(') && text.ends_with(')'))) return *this << text;
  return *this << '(' << text << ')';
}
}
