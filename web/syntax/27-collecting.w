@* Collecting token lists.
This module reads a text with balanced braces from the input: the body of a \.{\\def} or \.{\\edef},
the value of a token register, the argument of \.{\\message}. For \.{\\toks0=\{...\}} the caller
asks for |collector.list(command, Expansion::none)|, and gets the tokens between the braces as a
list in the store. \.{\\edef} and \.{\\message} ask for |Expansion::full|: @^balanced text@>
\example
\def\a{A} \def\b{\a{\a}} \edef\c{\a{\a}} \message{\meaning\b, \meaning\c}
\gives
macro:->\a {\a }, macro:->A{A}
\endexample

@ The text grows at the end of |Input::collected|. Expanding it may call for another text to be
collected, as in \.{\\edef\\a\{x\\detokenize\{y\}\}}. That one simply grows after the first, and is
gone again before the first goes on.

@(collecting.hpp@>=
#pragma once
#include "syntax/scanner.hpp"

namespace weftex {
enum class Expansion : std::uint8_t { none, full };

struct CollectorUses {
  Printer& out;
  Errors& errors;
  const Names& names;
  TokenStore& store;
  TokenDisplay& display;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Conversions& conversions;
};

class Collector : CollectorUses {
public:
  explicit Collector(CollectorUses uses) : CollectorUses(uses) {}
  @<Collecting texts@>
private:
  @<Steps of collecting@>
};
}

@ The |subject| is the token to blame if the text runs away. |append| leaves the text where it grew,
and says where it starts; |take| removes it from there, and the span is valid until something else
is collected. The others deliver a new list, a macro, or the characters that the expanded text
prints as.

@<Collecting texts@>=
std::size_t append(Token subject, Expansion expansion);
std::size_t append_after_brace(Token subject);
TokenSpan take(std::size_t start);
TokenList list(Token subject, Expansion expansion) {
  return store.make(take(append(subject, expansion)));
}
TokenList macro(Token name, Expansion expansion);
std::string text(Token subject) { return display.text(take(append(subject, Expansion::full))); }

@ The loop that copies a body is compiled twice, with and without expansion. It is told how many
parameters there are, or |not_a_macro| for a text in which \.{\#} is a token like any other.

@<Steps of collecting@>=
struct ParameterText {
  int count = 0;
  Token final_brace{};
  bool has_body = true;
};
static constexpr int not_a_macro = -1;
ParameterText parameter_text();
template <Expansion expansion> void body(int parameter_count);
Lexeme next_to_keep();
Token after_parameter_sign(Token sign, int parameter_count, Expansion expansion);

@ Taking a text only moves the end of the arena back. The tokens stay where they are, so the caller
can copy them to their final place with no copy in between.

@c
#include "syntax/collecting.hpp"
#include "syntax/conversions.hpp"
#include "syntax/quick-runs.hpp"

namespace weftex {
TokenSpan Collector::take(std::size_t start) {
  const TokenSpan tokens(input.collected.begin() + start, input.collected.end());
  input.collected.truncate(start);
  return tokens;
}

@ The body ends at the brace that matches its first. Only real braces count: \.{\\egroup} cannot end
a text. In a macro, a parameter sign is joined to the token after it. Between the tokens that are
read here, a short cut (\module{quick-runs}) copies all that it can.

@c
template <Expansion expansion> void Collector::body(int parameter_count) {
  constexpr bool expands = expansion == Expansion::full;
  const unsigned stops = alert::trouble | (parameter_count == not_a_macro ? 0 : alert::parameter);
  for (int depth = 1;;) {
    if (input.takes_short_cuts && collect_quickly<expands>(input, stops, depth)) return;
    const Lexeme lexeme = expands ? next_to_keep() : input.next();
    depth += brace_balance(lexeme.meaning.alerts());
    if (depth == 0) return;
    const bool is_sign = lexeme.is(Command::parameter) && parameter_count != not_a_macro;
    input.collected.push(is_sign ? after_parameter_sign(lexeme.token, parameter_count, expansion)
                                 : lexeme.token);
  }
}

@ Two things escape full expansion: \.{\\protected} macros, and whatever \.{\\the} or
\.{\\unexpanded} delivers, which goes straight into the text. @^expansion, prevented@>
@^protected macros@>
\example
\def\a{A} \protected\def\p{P} \toks0={\a}
\edef\b{\a\p\the\toks0\unexpanded{\a}} \message{\meaning\b}
\gives
macro:->A\p \a A
\endexample

@c
inline Lexeme Collector::next_to_keep() {
  while (true) {
    Lexeme lexeme = input.next();
    if (is_expandable(lexeme.command())) lexeme = expander.expand_for_text(lexeme);
    if (!lexeme.is(Command::the)) return lexeme;
    conversions.append_the(lexeme);
  }
}

@ The left brace that begins a text may come from expansion, or be a name for one, such as
\.{\\bgroup}. If another text was being collected, its status is set aside until this one is
complete.

@c
std::size_t Collector::append(Token subject, Expansion expansion) {
  const std::size_t start = input.collected.size();
  const ScanStatus outer = std::exchange(input.status, {Scanning::text, subject, start});
  scanner.left_brace();
  expansion == Expansion::full ? body<Expansion::full>(not_a_macro)
                               : body<Expansion::none>(not_a_macro);
  input.status = outer;
  return start;
}

@ An assignment to a token register has had to read its left brace already, to see that no other
register stands there.

@c
std::size_t Collector::append_after_brace(Token subject) {
  const std::size_t start = input.collected.size();
  const ScanStatus outer = std::exchange(input.status, {Scanning::text, subject, start});
  body<Expansion::none>(not_a_macro);
  input.status = outer;
  return start;
}

@*1 Definitions. A macro is stored as one list: its parameter text, a |body_start| token, and its
body. If the parameter text ends in \.{\#\{}, the brace is both its last delimiter and the start of
the body. A call will swallow that brace, so we put another at the end of the body to make up for
it. @^macros, defining@>

@c
TokenList Collector::macro(Token name, Expansion expansion) {
  const std::size_t start = input.collected.size();
  const ScanStatus outer = std::exchange(input.status, {Scanning::definition, name, start});
  const ParameterText parameters = parameter_text();
  if (parameters.has_body)
    expansion == Expansion::full ? body<Expansion::full>(parameters.count)
                                 : body<Expansion::none>(parameters.count);
  if (parameters.final_brace != no_token) input.collected.push(parameters.final_brace);
  input.status = outer;
  return store.make_macro(take(start));
}

@ The parameter text is everything up to the first real brace, and is never expanded. Its ordinary
tokens are kept as delimiters, and each \.{\#} with its digit becomes one token.

@c
Collector::ParameterText Collector::parameter_text() {
  ParameterText text;
  Lexeme lexeme = input.next_in_lists();
  for (; (lexeme.meaning.alerts() & alert::brace) == 0; lexeme = input.next()) {
    if (!lexeme.is(Command::parameter)) {
      input.collected.push(lexeme.token);
      continue;
    }
    const Token digit = input.next().token;
    if (digit.is(Category::left_brace)) {
      input.collected.push(text.final_brace = digit);
      break;
    }
    @<Add a parameter, which should have the next number@>
  }
  input.collected.push(body_start_token);
  if (!lexeme.token.is(Category::right_brace)) return text;
  input.braces.add(1);
  errors.report("Missing { inserted", "A right brace has come before the body of this macro began. "
                "The body has been taken to be empty.");
  text.has_body = false;
  return text;
}

@ The stored token keeps the character that was used as the sign, for printing the macro. It need
not keep the number, which follows from its position.

@<Add a parameter, which should have the next number@>=
if (text.count == 9) {
  errors.report("You already have nine parameters",
                "A macro cannot have a tenth. This # and the token after it have been dropped.");
  continue;
}
++text.count;
if (digit != other('0' + text.count)) {
  input.back_up(digit);
  errors.report("Parameters must be numbered consecutively",
                "The parameters of a macro are #1, #2 and so on, in that order. The right digit "
                "has been supplied, and what you wrote will be a delimiter.");
}
input.collected.push(character_token(Category::parameter_slot, lexeme.as<Character>()));

@ In a body, \.{\#2} stands for the second argument, and \.{\#\#} for one \.{\#}. That is how a
macro can define another that has parameters:
\example
\def\a#1{\def\b##1{#1##1}} \a{x} \message{\meaning\b}
\gives
macro:#1->x#1
\endexample

@c
Token Collector::after_parameter_sign(Token sign, int parameter_count, Expansion expansion) {
  const Lexeme following = expansion == Expansion::full ? expander.next() : input.next();
  if (following.is(Command::parameter)) return following.token;
  if (following.token > other('0') && following.token <= other('0' + parameter_count))
    return character_token(Category::argument, following.token.character() - '0');
  errors.headline() << "Illegal parameter number in definition of ";
  display.name(input.status.subject);
  input.back_up(following.token);
  errors.conclude("In the body of a macro, # must be followed by the number of one of its "
                  "parameters or by another #. It has been taken as ##.");
  return sign;
}
}
