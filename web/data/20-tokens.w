@* Tokens.
This module defines the unit in which \TeX\ reads: a {\it token\/} is a character with a
category, or a control sequence. It is one 32-bit number, and that number is an index into
the table of meanings. Characters have entries there too, so that finding out what any token
means is one load and no test.
@^tokens@>

@(tokens.hpp@>=
#pragma once
#include "base/characters.hpp"
#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <span>

namespace weftex {
@<Category codes@>
@<The numbering of tokens@>
@<Tokens that the engine needs by name@>
@<Runs and lists of tokens@>
}

@ A character's {\it category\/} says what part it plays. In plain \TeX\ the first five belong to
the backslash, the two braces, the dollar sign and the ampersand; digits and punctuation are
|other|; and an |active| character, such as the tilde, is a name all by itself.
@^category codes@>

Some categories act while a line is being read and never reach a token. Inside a macro's definition
three of their numbers are put to other use: a |parameter_slot| is \.{\#1} in the {\it parameter
text}, the pattern that stands before the body; an |argument| is \.{\#1} in the body; and
|body_start| divides the two. \.{\\meaning} shows all three, the divider as an arrow:
\example
\def\a#1.{(#1)} \message{\meaning\a}
\gives
macro:#1.->(#1)
\endexample

@<Category codes@>=
enum class Category : std::uint8_t {
  escape, left_brace, right_brace, math_shift, alignment_tab, end_of_line, parameter,
  superscript, subscript, ignored, space, letter, other, active, comment, invalid,
  argument = end_of_line, parameter_slot = active, body_start = comment
};

@ The 4096 character tokens come first, as $256\times\hbox{category}+\hbox{code}$. Then come
the active characters, the control sequences with names of one character or none, the frozen
ones, and all others in the order in which they were first met. The number zero is no token.

@<The numbering of tokens@>=
struct Token {
  static constexpr std::uint32_t first_active = 0x1000, first_single = 0x1100;
  static constexpr std::uint32_t empty_name = 0x1200, first_frozen = 0x1201;
  std::uint32_t code = 0;

  friend constexpr auto operator<=>(Token, Token) = default;
  constexpr bool is_control() const { return code >= first_active; }
  constexpr bool is_active() const { return code >> 8 == first_active >> 8; }
  constexpr bool is(Category wanted) const { return code >> 8 == static_cast<unsigned>(wanted); }
  constexpr Category category() const { return static_cast<Category>(code >> 8); }
  constexpr Character character() const { return static_cast<Character>(code); }
};

constexpr Token character_token(Category category, int code) {
  return {static_cast<std::uint32_t>(category) << 8 | static_cast<Character>(code)};
}
constexpr Token other(int code) { return character_token(Category::other, code); }
constexpr Token letter(int code) { return character_token(Category::letter, code); }
constexpr Token active_token(Character code) { return {Token::first_active + code}; }
constexpr Token single_token(Character code) { return {Token::first_single + code}; }

@ Text that the engine turns into tokens, as \.{\\string} does, consists of |other|
characters and spaces. The {\it balance\/} of a token is what it adds to the number of open braces.

@<Tokens that the engine needs by name@>=
inline constexpr Token no_token{};
inline constexpr Token space_token = character_token(Category::space, ' ');
inline constexpr Token left_brace_token = character_token(Category::left_brace, '{');
inline constexpr Token right_brace_token = character_token(Category::right_brace, '}');
inline constexpr Token body_start_token = character_token(Category::body_start, 0);

constexpr Token text_token(char byte) { return byte == ' ' ? space_token : other(byte); }
constexpr int brace_balance(Token token) {
  return int{token.is(Category::left_brace)} - int{token.is(Category::right_brace)};
}

@ To recover from an error the engine may have to insert a \.{\\fi} or a \.{\\cr}, whatever the
document has done to those names. It keeps {\it frozen\/} copies, which print like the originals but
cannot be looked up or redefined. Only |inaccessible| can be defined: it stands in for the name that
is missing in \.{\\def\{\}}.

The last five are markers that a document never writes. Two end the template of an alignment's cell,
one ends the text of a \.{\\write}, and the others are left in the input by \.{\\noexpand} and
\.{\\pdfprimitive}.

@<Tokens that the engine needs by name@>=
namespace frozen {
constexpr Token number(std::uint32_t index) { return {Token::first_frozen + index}; }
inline constexpr Token inaccessible = number(0), cr = number(1), end_group = number(2);
inline constexpr Token right = number(3), fi = number(4), relax = number(5);
inline constexpr Token end_template = number(6), end_cell = number(7), end_write = number(8);
inline constexpr Token dont_expand = number(9), primitive = number(10);
inline constexpr std::uint32_t count = 11;
}

@ Tokens always lie side by side. A |TokenSpan| is a borrowed view of some; a |TokenList|
is a counted reference to a run in the store, or to nothing. |precedes| compares the addresses of
tokens that may lie in different arrays.

@<Runs and lists of tokens@>=
using TokenSpan = std::span<const Token>;
inline constexpr std::less<const Token*> precedes;

struct TokenList {
  std::uint32_t index = 0;
  friend constexpr bool operator==(TokenList, TokenList) = default;
  constexpr bool exists() const { return index != 0; }
};

@ Most runs that are copied have three tokens or fewer, for which a call to the library is too dear.
Copying the first, the middle and the last token covers the lengths 1, 2 and~3 with no further test.
A length of zero wraps round in the subtraction, and goes to the library.

@<Runs and lists of tokens@>=
inline void copy_tokens(TokenSpan run, Token* place) {
  const std::size_t count = run.size();
  if (count - 1 >= 3) std::copy(run.begin(), run.end(), place);
  else {
    place[0] = run[0];
    place[count / 2] = run[count / 2];
    place[count - 1] = run[count - 1];
  }
}
