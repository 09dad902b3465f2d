@* Reading the files of fonts.
Maps, encodings and font programs come from anywhere, and any of them may be damaged. Their readers
therefore share one manner: a reader is a function from bytes to a value, and knows no file name and
no printer. It throws a |FontFault| when it cannot go on, and tells a |Warner| about lesser things.
$$\.{const GlyphNames names = files.read(input, read\_encoding);}$$
reads a file, and turns a fault into an error that names the file. This module also has the few
tools for text that the readers have in common.

@(font-files.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include <functional>

namespace weftex {
struct FontFault {
  std::string reason;
};
using Warner = std::function<void(const std::string&)>;
@<Opening and reading a file@>
@<Taking text apart@>
}

@ |open| ends the job if there is no such file; |what| is the kind of file, for that message.

@<Opening and reading a file@>=
inline constexpr std::size_t largest_font_file = 256 << 20;
std::string whole_of(InputFile& input);

struct FontFiles {
  Host& host;
  Printer& out;
  PdfErrors& complaints;

  InputFile open(std::string_view name, InputUse use, std::string_view what) const;
  Warner warner(const std::string& file) const;
  template <class Task> auto blaming(std::string_view file, Task task) const {
    try {
      return task();
    } catch (const FontFault& fault) {
      complaints.fail_on(file, fault.reason);
    }
  }
  template <class Reader> auto read(InputFile& input, Reader reader) const {
    return blaming(input.name, [&] { return reader(whole_of(input)); });
  }
};

@ A function that {\it takes\/} something removes it from the front of the text. A {\it tidy\/} line
has no space at either end, and never two in a row. |in_quotes| cuts a long text short.

@<Taking text apart@>=
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\0'; }
constexpr bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }
int hexadecimal_digit(char c);                      // negative if it is none
std::int32_t natural_number(std::string_view word);  // likewise
void skip_blanks(std::string_view& text);
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}
std::string_view take_until(std::string_view& text, std::string_view stoppers);
std::string_view take_line(std::string_view& text);
std::string tidied(std::string_view line);
std::optional<float> take_real(std::string_view& text);
std::int32_t truncated(double number);
std::string six_digits(double number);
std::string in_quotes(std::string_view text);

@ The size that the host reports is only a hint, but it saves copying.

@c
#include "pdf/font-files.hpp"
#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace weftex {
std::string whole_of(InputFile& input) {
  const auto check = [](std::uint64_t size) {
    if (size > largest_font_file) throw FontFault{"it is larger than 256 megabytes"};
  };
  check(input.size);
  std::string bytes(static_cast<std::size_t>(input.size) + 1, '\0');
  std::size_t filled = 0;
  while (const std::size_t count = input.source->read(std::span(bytes).subspan(filled))) {
    check(filled += count);
    if (filled == bytes.size()) bytes.resize(2 * filled + 4096);
  }
  bytes.resize(filled);
  return bytes;
}

@ Errors and warnings name the file that they are about.

@c
InputFile FontFiles::open(std::string_view name, InputUse use, std::string_view what) const {
  InputFile input = host.open_input(name, use);
  if (input.source) return input;
  const std::string cause = input.problem.empty() ? "" : " (" + input.problem + ')';
  complaints.fail_on(name, "cannot open " + std::string(what) + " file for reading" + cause);
}

Warner FontFiles::warner(const std::string& file) const {
  return [&errors = complaints, file](const std::string& text) { errors.warn_about(file, text); };
}

@ With the text \.{abc def}, |take_until(text, " ")| gives \.{abc}, and leaves the space and
\.{def}.

@c
void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text[0])) text.remove_prefix(1);
}

std::string_view take_until(std::string_view& text, std::string_view stoppers) {
  const auto* const end = std::find_first_of(text.data(), text.data() + text.size(),
                                             stoppers.begin(), stoppers.end());
  const std::string_view taken = text.substr(0, end - text.data());
  text.remove_prefix(taken.size());
  return taken;
}

@ Lines end with CR or LF. The pair makes an empty line, which no reader minds.

@c
std::string_view take_line(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && text[length] != '\n' && text[length] != '\r') ++length;
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(std::min(length + 1, text.size()));
  return line;
}

std::string tidied(std::string_view line) {
  std::string tidy(line.size(), ' ');
  char* end = tidy.data();
  bool is_after_blank = true;
  for (const char c : line) {
    const bool was_after_blank = std::exchange(is_after_blank, is_blank(c));
    *end = is_after_blank ? ' ' : c;
    end += is_after_blank && was_after_blank ? 0 : 1;
  }
  tidy.resize(static_cast<std::size_t>(end - tidy.data()));
  if (tidy.ends_with(' ')) tidy.pop_back();
  return tidy;
}

@ We read numbers ourselves, since the library's way depends on the user's language. In
\.{.85ExtendFont} the \.E is no exponent. The result has single precision, as in pdf\TeX, and that
can show in the last digit of a slanted font's matrix.

@c
std::optional<float> take_real(std::string_view& text) {
  std::string_view rest = text;
  const auto take_sign = [&] { return !take_prefix(rest, "+") && take_prefix(rest, "-") ? -1 : 1; };
  const auto take_digits = [&](double& value) {
    double count = 0;
    for (; !rest.empty() && is_decimal_digit(rest[0]); rest.remove_prefix(1), ++count)
      value = std::min(10 * value + (rest[0] - '0'), 1e300);
    return count;
  };
  skip_blanks(rest);
  double digits = 0, exponent = 0;
  const int sign = take_sign();
  const double whole = take_digits(digits);
  const double decimals = take_prefix(rest, ".") ? take_digits(digits) : 0;
  if (whole + decimals == 0) return std::nullopt;
  text = rest;
  if (take_prefix(rest, "e") || take_prefix(rest, "E")) {
    const int direction = take_sign();
    if (take_digits(exponent) > 0) text = rest;
    exponent *= direction;
  }
  const double scale = std::pow(10.0, std::clamp(decimals - exponent, -300.0, 300.0));
  return static_cast<float>(sign * std::min(digits / scale, 1e30));
}

@ A natural number is decimal digits and nothing else. One that is too large becomes the largest.

@c
std::int32_t natural_number(std::string_view word) {
  std::int64_t value = 0;
  for (const char digit : word) {
    if (!is_decimal_digit(digit)) return -1;
    value = std::min<std::int64_t>(10 * value + (digit - '0'), INT32_MAX);
  }
  return word.empty() ? -1 : static_cast<std::int32_t>(value);
}

std::int32_t truncated(double number) {
  return static_cast<std::int32_t>(std::clamp(number, -2147483647.0, 2147483647.0));
}

@ These two are for printing. A number has a decimal point, whatever the user's language.

@c
std::string six_digits(double number) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << number;
  return text.str();
}

std::string in_quotes(std::string_view text) {
  return '`' + std::string(text.substr(0, 300)) + (text.size() > 300 ? "...'" : "'");
}

int hexadecimal_digit(char c) {
  if (is_decimal_digit(c)) return c - '0';
  const int letter = (c | 32) - 'a';
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}
}
