@* Calling macros.
This module matches what follows a macro against its {\it parameter text}, the pattern that stood
between its name and its body when it was defined, and then starts the body. \.{\\tracingmacros}
shows the macro, and each argument as it is found: @^macros, calling@> @^arguments of macros@>
\example
\def\a#1#2.{\message{#2#1}}
\tracingmacros=1 \a{xy}z w.\tracingmacros=0
\gives
\a #1#2.->\message {#2#1}
#1<-xy
#2<-z w
z wxy
\endexample
The body is not copied and the arguments are not substituted. The body is pushed as a level, and
each \.{\#1} in it pushes the argument when it is reached.

@ Here an argument is read token by token, and copied to the scratch area. Most calls are spared
that by a short cut, \module{quick-arguments}, which takes as many arguments as it can and says how
far it has got.

@(macro-calls.hpp@>=
#pragma once
#include "syntax/quick-arguments.hpp"

namespace weftex {
struct MacroCallsUses {
  Printer& out;
  Errors& errors;
  const Names& names;
  const TokenStore& store;
  const Equivalents& equivalents;
  TokenDisplay& display;
  Input& input;
};

class MacroCalls : MacroCallsUses {
public:
  explicit MacroCalls(MacroCallsUses uses) : MacroCallsUses(uses) {}
  @<Calling a macro@>
private:
  @<Starting the body@>
  @<Steps of matching@>
};
}

@ Nearly half of all calls are of macros with no parameter text, and those are inlined.

@<Calling a macro@>=
[[gnu::always_inline]] void call(Lexeme macro_token) {
  const Macro macro = store.macro(macro_token.meaning.list());
  if (macro.body == macro.begin + 1 && tracing <= 0) begin_body(macro_token.token, macro, nullptr);
  else match_and_call(macro_token, macro.begin);
}

@ Each function that reads returns |false| if the call has to be given up after an error.

@<Steps of matching@>=
void match_and_call(Lexeme macro_token, const Token* text);
bool match(Lexeme macro_token, Argument* first, Progress so_far);
bool match_parameters(Argument* first, Progress so_far);
bool match_prefix(TokenSpan prefix);
bool read_undelimited(Argument& argument);
bool read_group(Token opener, Argument& argument);
bool read_delimited(TokenSpan delimiter, Argument& argument);
std::size_t fall_back(TokenSpan delimiter, std::size_t matched, Token token, Argument& argument);
void add_token(Argument& argument, Token token);

@ Matching expands nothing, so only one call is ever being matched, and its particulars can be
members. The |forbidden| token is the one that no argument may contain: \.{\\par}, or none for a
\.{\\long} macro.

@<Steps of matching@>=
Token next_token(Token opener, const Argument& so_far);
bool give_up(int open_braces);
void report_extra_brace(Token brace);
void trace_call(Token name, const Token* text);
void trace_argument(Token sign, std::ptrdiff_t number, const Argument& argument);
Token forbidden_to(Lexeme macro_token) const {
  return macro_has(macro_token.command(), long_prefix) ? no_token : names.par_token;
}
std::uint64_t clearance_for(Token banned) const {
  return 2 * names.check_round + std::uint64_t{banned != no_token};
}

const std::int32_t& tracing = equivalents.cell(slot(Integer::tracing_macros)).value;
Token forbidden;
bool has_complained = false;

@ Finished levels are popped before the body is pushed. A macro whose last act is to call another is
therefore gone by then, and a loop written as tail recursion runs in constant space. The context of
this error has no line for \.{\\a}: @^tail recursion@>
\example
\def\a{\b} \def\b{\oops} \a
\gives
! Undefined control sequence.
\b ->\oops
l.1 \def\a{\b} \def\b{\oops} \a
\endexample

@<Starting the body@>=
[[gnu::always_inline]] void begin_body(Token name, Macro macro, Argument* found) {
  input.drop_finished();
  InputLevel& level = input.push({macro.begin, macro.end}, Source::macro);
  level.cursor = macro.body;
  level.arguments = found;
  level.own = {name, Token{macro.parameter_count}};
  errors.attend_to_requests();  // last, so that what the user inserts is read before the body
}

@ The new arguments may point into a level that has been popped by the time that the body starts.
That is harmless: memory is reclaimed only before matching begins, when everything in use is on the
stack.

@c
#include "syntax/macro-calls.hpp"

namespace weftex {
[[gnu::noinline]] void MacroCalls::match_and_call(Lexeme macro_token, const Token* text) {
  input.tidy();
  Argument* const found = input.arguments.extend(TokenStore::macro_at(text).parameter_count);
  Progress so_far{text, found};
  if (tracing > 0) [[unlikely]] trace_call(macro_token.token, text);
  else if (input.takes_short_cuts) [[likely]] {
    const Token banned = forbidden_to(macro_token);
    so_far = match_quickly(input, so_far, banned, clearance_for(banned));
  }
  if (*so_far.pattern == body_start_token || match(macro_token, found, so_far)) [[likely]]
    begin_body(macro_token.token, TokenStore::macro_at(text), found);
}

@ The input may meet an \.{\\outer} macro or the end of a file. To report that, it must know which
macro is being called.

@c
[[gnu::noinline]] bool MacroCalls::match(Lexeme macro_token, Argument* first, Progress so_far) {
  forbidden = forbidden_to(macro_token);
  has_complained = false;
  const ScanStatus outer = std::exchange(input.status, {Scanning::arguments, macro_token.token});
  const bool has_matched = match_parameters(first, so_far);
  input.status = outer;
  return has_matched;
}

@ A parameter's delimiter is whatever stands between it and the next parameter or the body. What
stands before the first parameter must be there exactly. So after \.{\\def\\a(\#1,\#2)\{\}} the call
\.{\\a(x,yz)} must begin with a parenthesis, and has the arguments \.{x} and \.{yz}.

@c
bool MacroCalls::match_parameters(Argument* first, Progress so_far) {
  auto [pattern, argument] = so_far;
  const TokenSpan prefix = delimiter_at(pattern);
  if (!prefix.empty() && !match_prefix(prefix)) return false;
  for (pattern += prefix.size(); *pattern != body_start_token; ++argument) {
    const Token sign = *pattern++;
    const TokenSpan delimiter = delimiter_at(pattern);
    pattern += delimiter.size();
    const Token* const start = input.scratch.end();
    *argument = {start, start, clearance_for(forbidden)};
    if (!(delimiter.empty() ? read_undelimited(*argument) : read_delimited(delimiter, *argument)))
      return false;
    if (tracing > 0) [[unlikely]] trace_argument(sign, argument - first + 1, *argument);
  }
  return true;
}

@ The input also shows the argument |so_far| in its report. It then inserts a \.{\\par}, at which we
shall give up without a second message.

@c
inline Token MacroCalls::next_token(Token opener, const Argument& so_far) {
  input.in_hand = {opener, so_far.begin, so_far.end};
  const Token token = input.next().token;
  if (input.in_hand.has_run_away) [[unlikely]] {
    has_complained = true;
    forbidden = names.par_token;
  }
  return token;
}

@ The text before the first parameter must match token for token.

A parameter text may end in \.{\#\{}, which makes the left brace its last delimiter. The brace is
taken by the match, and given back at the end of the body; so it must come off the count of braces
here, or it would be counted twice.
\example
\def\a#1#{(#1)} \message{\meaning\a, \a to 5pt{x}}
\gives
macro:#1{->(#1){, (to 5pt){x}
\endexample

@c
bool MacroCalls::match_prefix(TokenSpan prefix) {
  for (const Token expected : prefix)
    if (next_token(no_token, {}) != expected) {
      errors.headline() << "Use of ";
      display.name(input.status.subject);
      out << " doesn't match its definition";
      errors.conclude("This macro was defined with fixed text before its parameters, and "
                      "something else follows it here. The call has been dropped. Use \\show to "
                      "see what the macro expects.");
      return false;
    }
  if (prefix.back().is(Category::left_brace)) input.braces.add(-1);
  return true;
}

@ An argument that is handed on to another macro is normally not searched again
(\module{input-levels}). But two tokens can get into an argument that a second search would refuse:
an \.{\\outer} one that came behind a \.{\\noexpand}, and a \.{\\par} that was first taken for part
of the delimiter. An argument with one of those gets no clearance, so that it will be searched.

@c
inline void MacroCalls::add_token(Argument& argument, Token token) {
  argument.end = &input.scratch.push(token) + 1;
  if (names[token].has_any(alert::outer) || token == forbidden)
    argument.clearance = no_clearance;
}

@*1 Undelimited arguments. A parameter with no delimiter takes the next token that is not a space,
or the contents of the group that this token opens.
\example
\def\a#1#2{(#1)(#2)} \message{\a x {y z}w}
\gives
(x)(y z)w
\endexample
After a complaint about a right brace we go round again, and meet the \.{\\par} that it inserted.

@c
bool MacroCalls::read_undelimited(Argument& argument) {
  while (true) {
    const Token token = next_token(no_token, argument);
    if (token == forbidden) return give_up(0);
    if (token.is(Category::left_brace)) return read_group(token, argument);
    if (token.is(Category::right_brace)) report_extra_brace(token);
    else if (token != space_token) {
      add_token(argument, token);
      return true;
    }
  }
}

@ A group is read up to its matching brace.

@c
bool MacroCalls::read_group(Token opener, Argument& argument) {
  for (int depth = 1;;) {
    const Token token = next_token(opener, argument);
    if (token == forbidden) return give_up(depth);
    if ((depth += brace_balance(token)) == 0) return true;
    add_token(argument, token);
  }
}

@*1 Delimited arguments. The argument is the shortest balanced text that is followed by the
delimiter. If it is one group and nothing else, it loses its braces: @^delimited arguments@>
\example
\def\a#1.{(#1)} \message{\a{x.y}. \a{x}{y}. \a{x} .}
\gives
(x.y) ({x}{y}) ({x} )
\endexample
The delimiter counts only outside braces.

@c
bool MacroCalls::read_delimited(TokenSpan delimiter, Argument& argument) {
  std::size_t matched = 0;
  for (int depth = 0; matched < delimiter.size();) {
    const Token token = next_token(no_token, argument);
    @<Match the |token|, or add it to the argument@>
  }
  if (delimiter.back().is(Category::left_brace)) input.braces.add(-1);
  argument.strip_braces();
  return true;
}

@ A token that does not continue the delimiter goes into the argument, unless it is an error. If it
is a forbidden \.{\\par}, a part of the delimiter may just have been moved into the argument. The
runaway text must show that too, so we bring |in_hand| up to date.

@<Match the |token|, or add it...@>=
if (depth == 0 && token == delimiter[matched]) ++matched;
else if (matched > 0 && (matched = fall_back(delimiter, matched, token, argument)) > 0) continue;
else if (token == forbidden) {
  input.in_hand.end = argument.end;
  return give_up(depth);
} else if (depth == 0 && token.is(Category::right_brace)) report_extra_brace(token);
else {
  add_token(argument, token);
  depth += brace_balance(token);
}

@ When a partial match fails, a later part of it may still be the start of a real one: with the
delimiter \.{aab}, the text \.{aaab} has the argument \.{a}. Tokens go from the front of the match
to the argument until the rest, with the new token, is a beginning of the delimiter again. The
result is its length, or zero if the new token is still to be dealt with.

@c
std::size_t MacroCalls::fall_back(TokenSpan delimiter, std::size_t matched, Token token,
                                  Argument& argument) {
  for (std::size_t dropped = 1; dropped <= matched; ++dropped) {
    add_token(argument, delimiter[dropped - 1]);
    const std::size_t kept = matched - dropped;
    if (delimiter[kept] == token &&
        std::equal(delimiter.begin(), delimiter.begin() + kept, delimiter.begin() + dropped))
      return kept + 1;
  }
  return 0;
}

@*1 When a call goes wrong. Only a \.{\\long} macro may have \.{\\par} in an argument. The rule
confines the damage of a missing brace to one paragraph.
\example
\def\a#1{} \long\def\b#1{} \b{x\par} \a{y\par
\gives
Runaway argument?
{y
! Paragraph ended before \a was complete.
...
\endexample

@c
bool MacroCalls::give_up(int open_braces) {
  if (!has_complained) {
    input.show_runaway();
    errors.headline() << "Paragraph ended before ";
    display.name(input.status.subject);
    out << " was complete";
    input.back_up(names.par_token);
    errors.conclude("An argument of this macro has run into the end of a paragraph, so the call "
                    "has been dropped. Look for a missing right brace, or make the macro \\long.");
  }
  input.braces.add(-open_braces);
  return false;
}

@ A right brace cannot start an argument, as it would have to in \.{\{\\a\}}. We put it back, with a
\.{\\par} in front of it, and forbid that \.{\\par} even to a \.{\\long} macro. So there is a second
error, the call is given up, and the brace can close its group.
\example
\def\a#1{} {\a}
\gives
! Argument of \a has an extra }.
...
! Paragraph ended before \a was complete.
...
\endexample

@c
void MacroCalls::report_extra_brace(Token brace) {
  input.back_up(brace);
  errors.headline() << "Argument of ";
  display.name(input.status.subject);
  out << " has an extra }";
  input.braces.add(1);
  forbidden = names.par_token;
  has_complained = false;
  input.insert(names.par_token);
  errors.conclude("A group has ended where this macro still wanted an argument. A \\par has been "
                  "inserted, which will make the next error and drop the call. Supply the "
                  "argument, or remove the brace.");
}

@*1 Tracing. With \.{\\tracingstacklevels}, a call is led by a dot for each input level, and calls
that are too deep are only named.

@c
void MacroCalls::trace_call(Token name, const Token* text) {
  const std::int32_t deepest = equivalents[Integer::tracing_stack_levels];
  const bool is_too_deep = deepest > 0 && input.depth() >= static_cast<std::size_t>(deepest);
  errors.begin_diagnostic();
  if (is_too_deep) out << "~~";
  else if (deepest > 0) out << new_line << '~' << std::string(input.depth(), '.');
  else out << new_line;
  display.control(name);
  if (!is_too_deep) display.tokens({text, TokenStore::macro_at(text).end});
  errors.end_diagnostic(false);
}

@ An argument is shown with the character that its macro used for \.{\#}, and is cut off after a
thousand characters.

@c
void MacroCalls::trace_argument(Token sign, std::ptrdiff_t number, const Argument& argument) {
  const std::int32_t deepest = equivalents[Integer::tracing_stack_levels];
  if (deepest != 0 && static_cast<std::int64_t>(input.depth()) >= deepest) return;
  errors.begin_diagnostic();
  out << fresh_line << visible(sign.character()) << number << "<-";
  display.tokens({argument.begin, argument.end}, 1000);
  errors.end_diagnostic(false);
}
}
