@* Scanning integers.
This module reads a number: any signs, and then a constant or an internal quantity. A constant is
decimal (\.{255}), octal (\.{'377}), hexadecimal (\.{"FF}) or the code of a character (\.{`\\A}).
There may be any number of signs, with spaces among them. @^integers, syntax of@>
\example
\message{\number 255, \number'377, \number"FF, \number`\A, \number- -+-7}
\gives
255, 255, 255, 65, -7
\endexample

@c
#include "syntax/scanner.hpp"

namespace weftex {
Lexeme Scanner::after_signs(bool& is_negative) {
  while (true) {
    const Lexeme lexeme = expander.next_non_blank();
    if (lexeme.token == other('-')) is_negative = !is_negative;
    else if (lexeme.token != other('+')) return lexeme;
  }
}

std::int32_t Scanner::integer() {
  bool is_negative = false;
  const std::int32_t value = unsigned_integer(after_signs(is_negative));
  return is_negative ? negated(value) : value;
}

@ The two commonest internal quantities are fetched on the spot.

@c
std::int32_t Scanner::unsigned_integer(Lexeme first) {
  if (first.is(Command::integer_variable)) return equivalents.number(first.as<Slot>());
  if (first.is(Command::given_char)) return first.as<std::int32_t>();
  if (has_value(first.command())) return internal(first, ValueKind::integer).number;
  if (first.token == other('`')) return alphabetic_constant();
  if (first.token == other('\'')) return digits(expander.next(), 8).value;
  if (first.token == other('"')) return digits(expander.next(), 16).value;
  if (first.is(Command::as_primitive)) {
    const Meaning original = expander.read_as_primitive().meaning;
    return unsigned_integer({original, names.frozen_primitive(original)});
  }
  return digits(first, 10).value;
}

@ The token after the left quote is not expanded. It may be a character, or a name of one character.
If it is a brace, the input has counted it, and we take that back. Macro writers use this to get a
lone left brace from a macro, whose body has to be balanced: when \.{\{\\ifnum0=`\}\\fi} is carried
out, the \.{\{} counts and the \.{\}} does not.

@c
std::int32_t Scanner::alphabetic_constant() {
  const Lexeme lexeme = input.next();
  if (lexeme.token.code >= Token::empty_name) {
    input.back_up(lexeme.token);
    errors.report("Improper alphabetic constant", "A left quote must be followed by one character, "
                  "or by a control sequence with a name of one character. `0 has been used.");
    return '0';
  }
  input.braces.add(-brace_balance(lexeme.meaning.alerts()));
  optional_space();
  return lexeme.token.character();
}

@ Digits must be of category |other|, except that \.A to \.F may be letters too.

@c
namespace {
int digit_value(Token token, int radix) {
  const std::uint32_t decimal = token.code - other('0').code;
  if (decimal < 10) return static_cast<int>(decimal) < radix ? static_cast<int>(decimal) : -1;
  if (radix != 16 || !(token.is(Category::letter) || token.is(Category::other))) return -1;
  return token.character() >= 'A' && token.character() <= 'F' ? token.character() - 'A' + 10 : -1;
}

@ Digits that lie side by side in a list are taken without going through the expander. We stop
before one that might make the number too big, and leave that to the general loop.

@c
std::int64_t with_run_of_digits(std::int64_t value, InputLevel& level) {
  const Token* place = level.cursor;
  while (place != level.end && digit_value(*place, 10) >= 0 && value < largest_integer / 10)
    value = value * 10 + digit_value(*place++, 10);
  level.cursor = place;
  return value;
}
}

@ A constant ends at the first token that is not a digit. If that is a space it is dropped, and
otherwise it is put back. It has been expanded by then, which is why careful authors end a number
with a space. Here the first \.{\\the} is expanded while the assignment is still reading its number:
\example
\count1=5 \count1=1\the\count1 \message{\the\count1}
\gives
15
\endexample

@c
Scanner::Constant Scanner::digits(Lexeme first, int radix) {
  Lexeme lexeme = first;
  int digit = digit_value(lexeme.token, radix);
  if (digit < 0) {
    report_missing_number(lexeme.token);
    return {0, lexeme.token};
  }
  std::int64_t value = 0;
  bool has_complained = false;
  for (; digit >= 0; digit = digit_value((lexeme = expander.next_inlined()).token, radix)) {
    value = value * radix + digit;
    if (radix == 10) value = with_run_of_digits(value, input.top());
    if (value <= largest_integer) [[likely]] continue;
    if (!std::exchange(has_complained, true))
      errors.report("Number too big",
                    "The largest number is 2147483647, which has been used instead.");
    value = largest_integer;
  }
  if (!lexeme.is(Command::space)) input.back_up(lexeme.token);
  return {static_cast<std::int32_t>(value), lexeme.token};
}

@ If there is not even one digit, the token that came instead is left to be read again.

@c
void Scanner::report_missing_number(Token culprit) {
  input.back_up(culprit);
  errors.report("Missing number, treated as zero",
                "A number or a length should have come before the token to be read again. Zero has "
                "been used. Look for a command just before it that lacks its value.");
}
}
