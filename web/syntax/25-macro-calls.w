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

@ Arguments are not copied either, if that can be helped. One that lies within a single level is a
view of that level's tokens, and \.{\{\#1\}} in a macro's body is a view of the outer \.{\#1}. Only
an argument that is pieced together from several places, or read from a file, is written to the
scratch area.

@(macro-calls.hpp@>=
#pragma once
#include "syntax/input.hpp"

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
  void call(Lexeme macro_token);

private:
  @<Steps of matching@>
};
}

@ Each function that reads returns |false| if the call has to be given up after an error.

@<Steps of matching@>=
Argument* match(Lexeme macro_token, Macro macro);
bool match_prefix(TokenSpan prefix);
bool read_undelimited(Argument& argument);
bool read_group(Token opener, Argument& argument);
bool read_delimited(TokenSpan delimiter, Argument& argument);
std::size_t fall_back(TokenSpan delimiter, std::size_t matched, Token token, Argument& argument);
void take_run(int& depth, Token sought, Argument& argument);
void add_run(Argument& argument, TokenSpan run);
void add_token(Argument& argument, Token token);
Token* make_room(Argument& argument, std::size_t count);
bool may_hand_on(const Argument& argument) const;

@ Matching expands nothing, so only one call is ever being matched, and its particulars can be
members. The |callee| is the macro. The |forbidden| token is the one that no argument may contain:
\.{\\par}, or none for a \.{\\long} macro.

@<Steps of matching@>=
Token next_carefully(Token opener, const Argument& so_far);
bool give_up(int open_braces);
void report_extra_brace(Token brace);
void trace_call(Token name, const Macro& macro);
void trace_argument(Token sign, std::ptrdiff_t number, const Argument& argument);

const Meaning* const meanings = names.table();
const std::int32_t& tracing = equivalents.cell(slot(Integer::tracing_macros)).value;
Token callee, forbidden;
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
The new arguments may be views of what has just been popped. That is harmless: memory is reclaimed
only before matching begins, when everything in use is on the stack.

@c
#include "syntax/macro-calls.hpp"

namespace weftex {
void MacroCalls::call(Lexeme macro_token) {
  const Macro macro = store.macro(macro_token.meaning.list());
  if (tracing > 0) [[unlikely]] trace_call(macro_token.token, macro);
  Argument* found = nullptr;
  if (macro.body - macro.begin > 1 && (found = match(macro_token, macro)) == nullptr) return;
  input.drop_finished();
  InputLevel& level = input.push({macro.begin, macro.end}, Source::macro);
  level.cursor = macro.body;
  level.arguments = found;
  level.own = {macro_token.token, Token{macro.parameter_count}};
  errors.attend_to_requests();  // last, so that what the user inserts is read before the body
}

@ A parameter's delimiter is whatever stands between it and the next parameter or the body. What
stands before the first parameter must be there exactly. So after \.{\\def\\a(\#1,\#2)\{\}} the call
\.{\\a(x,yz)} must begin with a parenthesis, and has the arguments \.{x} and \.{yz}.

@c
inline Argument* MacroCalls::match(Lexeme macro_token, Macro macro) {
  input.tidy();
  callee = macro_token.token;
  forbidden = macro_has(macro_token.command(), long_prefix) ? no_token : names.par_token;
  has_complained = false;
  Argument* const found = input.arguments.extend(macro.parameter_count);
  const Token* pattern = macro.begin;
  const auto is_at_delimiter = [&] {
    return !pattern->is(Category::parameter_slot) && !pattern->is(Category::body_start);
  };
  const auto take_delimiter = [&] {
    const Token* const start = pattern++;
    while (is_at_delimiter()) ++pattern;
    return TokenSpan(start, pattern);
  };
  if (is_at_delimiter() && !match_prefix(take_delimiter())) return nullptr;
  for (Argument* argument = found; *pattern != body_start_token; ++argument) {
    const Token* const sign = pattern++;
    *argument = {nullptr, nullptr, names.check_round, forbidden != no_token};
    if (!(is_at_delimiter() ? read_delimited(take_delimiter(), *argument)
                            : read_undelimited(*argument)))
      return nullptr;
    if (tracing > 0) [[unlikely]] trace_argument(*sign, argument - found + 1, *argument);
  }
  return found;
}

@ The loops below take plain tokens straight from the top level. Any other token is read by
|Input::next|, which may find an \.{\\outer} macro or the end of a file. To report that, it must
know which macro is being called and the argument |so_far|; we tell it only now, so that the quick
loops need not. After such a report a \.{\\par} has been inserted, and we shall give up at that
without a second message.

@c
Token MacroCalls::next_carefully(Token opener, const Argument& so_far) {
  const Scanning outer_scan = std::exchange(input.status.what, Scanning::arguments);
  const Token outer_subject = std::exchange(input.status.subject, callee);
  input.in_hand = {opener, so_far.begin, so_far.end};
  const Token token = input.next().token;
  input.status.what = outer_scan;
  input.status.subject = outer_subject;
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
  for (const Token expected : prefix) {
    InputLevel& level = input.top();
    if (!level.is_finished() && *level.cursor == expected && meanings[expected.code].alerts() == 0)
      ++level.cursor;
    else if (next_carefully(no_token, {}) != expected) {
      errors.headline() << "Use of ";
      display.name(callee);
      out << " doesn't match its definition";
      errors.conclude("This macro was defined with fixed text before its parameters, and "
                      "something else follows it here. The call has been dropped. Use \\show to "
                      "see what the macro expects.");
      return false;
    }
  }
  if (prefix.back().is(Category::left_brace)) input.braces.add(-1);
  return true;
}

@*1 Piecing an argument together. An argument may come from several levels. If
\.{\\def\\b\#1\{\\a\{x\#1y\}\}} is called, the argument of \.{\\a} is an \.{x} from the body of
\.{\\b}, then that macro's argument, then a \.{y} from the body again.

The first run of tokens is only pointed at, unless it lies in the level itself, which the next push
would overwrite. The copying starts when a second run comes.

@c
inline void MacroCalls::add_run(Argument& argument, TokenSpan run) {
  if (argument.begin != nullptr || input.top().holds_its_tokens())
    copy_tokens(run, make_room(argument, run.size()));
  else {
    argument.begin = run.data();
    argument.end = run.data() + run.size();
  }
}

@ From then on the argument ends where the scratch area does, so that it can grow in place.

@c
inline Token* MacroCalls::make_room(Argument& argument, std::size_t count) {
  if (argument.end != input.scratch.end()) {
    Token* const copy = input.scratch.extend(argument.end - argument.begin);
    copy_tokens({argument.begin, argument.end}, copy);
    argument.begin = copy;
  }
  Token* const room = input.scratch.extend(count);
  argument.end = room + count;
  return room;
}

@ An argument that is handed on to another macro is normally not searched again
(\module{input-levels}). But two tokens can get into an argument that a second search would refuse:
an \.{\\outer} one that came behind a \.{\\noexpand}, and a \.{\\par} that was first taken for part
of the delimiter. An argument with one of those is dated back to an earlier round, so that it will
be searched.

@c
inline void MacroCalls::add_token(Argument& argument, Token token) {
  *make_room(argument, 1) = token;
  if ((meanings[token.code].alerts() & alert::outer) != 0 || token == forbidden)
    argument.checked_in = names.check_round - 1;
}

@ This is the inner loop. It moves tokens from the top level into the argument for as long as they
need nothing but their braces counted. Where no brace of the argument's own is open, it stops at a
right brace and at the token that is |sought|.

@c
inline void MacroCalls::take_run(int& depth, Token sought, Argument& argument) {
  InputLevel& level = input.top();
  const Token *const start = level.cursor, *place = start;
  const Token par = forbidden;
  const int depth_before = depth;
  for (const Token* const end = level.end; place != end; ++place) {
    if (*place == par || (*place == sought && depth == 0)) break;
    const std::uint8_t alerts = meanings[place->code].alerts();
    if ((alerts & (alert::trouble | alert::brace)) == 0) continue;
    if (alerts == alert::opens) ++depth;
    else if (alerts == alert::closes && depth > 0) --depth;
    else break;
  }
  if (place == start) return;
  level.cursor = place;
  input.braces.add(depth - depth_before);
  add_run(argument, {start, place});
}

@*1 Undelimited arguments. A parameter with no delimiter takes the next token that is not a space,
or the contents of the group that this token opens.
\example
\def\a#1#2{(#1)(#2)} \message{\a x {y z}w}
\gives
(x)(y z)w
\endexample
A single token is always copied to the scratch area, since it may be one that was put back, which
lies in its level.

@c
inline bool MacroCalls::read_undelimited(Argument& argument) {
  while (true) {
    InputLevel& level = input.top();
    Token token;
    std::uint8_t alerts = alert::trouble;
    if (!level.is_finished()) alerts = meanings[(token = *level.cursor).code].alerts();
    if ((alerts & (alert::trouble | alert::closing)) == 0 && token != forbidden) {
      ++level.cursor;
      input.braces.add(brace_balance(alerts));
    } else if (input.shift()) continue;
    else {
      @<Read the |token| carefully, and deal with one that cannot start an argument@>
    }
    if (alerts == alert::opens) return read_group(token, argument);
    if (token == space_token) continue;
    argument.begin = &input.scratch.push(token);
    argument.end = argument.begin + 1;
    return true;
  }
}

@ After a complaint about a right brace we go round again, and meet the \.{\\par} that it inserted.

@<Read the |token| carefully...@>=
token = next_carefully(no_token, argument);
alerts = meanings[token.code].alerts();
if (token == forbidden) return give_up(0);
if ((alerts & alert::outer) != 0) argument.checked_in = names.check_round - 1;
if (alerts == alert::closes) {
  report_extra_brace(token);
  continue;
}

@ A group is read up to its matching brace. |take_run| stops short of that at the end of a level, at
a \.{\#1}, or at a token with an alert. There are then three ways on, from the cheapest to the
dearest: take the whole of that \.{\#1} unread, move to another level, or read one token with every
check.

@c
inline bool MacroCalls::read_group(Token opener, Argument& argument) {
  for (int depth = 0;;) {
    take_run(depth, forbidden, argument);
    InputLevel& level = input.top();
    const Token obstacle = level.is_finished() ? no_token : *level.cursor;
    if (obstacle.is(Category::right_brace)) {
      ++level.cursor;
      input.braces.add(-1);
      return true;
    }
    if (obstacle.is(Category::argument) && may_hand_on(input.argument(obstacle))) {
      const Argument& inner = input.argument(*level.cursor++);
      if (inner.begin != inner.end) add_run(argument, {inner.begin, inner.end});
    } else if (!input.shift()) {
      const Token token = next_carefully(opener, argument);
      if (token == forbidden) return give_up(depth + 1);
      if ((depth += brace_balance(meanings[token.code].alerts())) < 0) return true;
      add_token(argument, token);
    }
  }
}

@ An argument of the enclosing macro has balanced braces. So it can be taken unread if it is known
to have no \.{\\outer} token, no \.{\\par} that is forbidden here, and no \.{\&} that could end a
cell.

@c
inline bool MacroCalls::may_hand_on(const Argument& argument) const {
  return argument.checked_in == names.check_round && input.braces.tab_cannot_end_cell() &&
         (argument.is_par_free || forbidden == no_token);
}

@*1 Delimited arguments. The argument is the shortest balanced text that is followed by the
delimiter. If it is one group and nothing else, it loses its braces: @^delimited arguments@>
\example
\def\a#1.{(#1)} \message{\a{x.y}. \a{x}{y}. \a{x} .}
\gives
(x.y) ({x}{y}) ({x} )
\endexample

@c
namespace {
void strip_braces(Argument& argument) {
  if (argument.begin == argument.end || !argument.begin->is(Category::left_brace) ||
      !argument.end[-1].is(Category::right_brace))
    return;
  const Token* place = argument.begin + 1;
  for (int depth = 1; depth > 0 && place != argument.end; ++place)
    depth += int{place->is(Category::left_brace)} - int{place->is(Category::right_brace)};
  if (place != argument.end) return;
  ++argument.begin;
  --argument.end;
}
}

@ While no part of the delimiter has been matched, we can hurry on to its first token. The delimiter
counts only outside braces.

@c
inline bool MacroCalls::read_delimited(TokenSpan delimiter, Argument& argument) {
  std::size_t matched = 0;
  for (int depth = 0; matched < delimiter.size();) {
    if (matched == 0) take_run(depth, delimiter.front(), argument);
    InputLevel& level = input.top();
    if (depth == 0 && !level.is_finished() && *level.cursor == delimiter[matched] &&
        (meanings[level.cursor->code].alerts() & (alert::trouble | alert::brace)) == 0) {
      ++level.cursor;
      ++matched;
    } else if (!input.shift()) {
      @<Read a token carefully, and match it or add it@>
    }
  }
  if (delimiter.back().is(Category::left_brace)) input.braces.add(-1);
  strip_braces(argument);
  return true;
}

@ A token that does not continue the delimiter goes into the argument, unless it is an error. If it
is a forbidden \.{\\par}, a part of the delimiter may just have been moved into the argument. The
runaway text must show that too, so we bring |in_hand| up to date.

@<Read a token carefully, and match it or add it@>=
const Token token = next_carefully(no_token, argument);
const std::uint8_t alerts = meanings[token.code].alerts();
if (depth == 0 && token == delimiter[matched]) ++matched;
else if (matched > 0 && (matched = fall_back(delimiter, matched, token, argument)) > 0) continue;
else if (token == forbidden) {
  input.in_hand.begin = argument.begin;
  input.in_hand.end = argument.end;
  return give_up(depth);
} else if (depth == 0 && alerts == alert::closes) report_extra_brace(token);
else {
  add_token(argument, token);
  depth += brace_balance(alerts);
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
    const Scanning outer_scan = std::exchange(input.status.what, Scanning::arguments);
    input.show_runaway();
    input.status.what = outer_scan;
    errors.headline() << "Paragraph ended before ";
    display.name(callee);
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
  display.name(callee);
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
void MacroCalls::trace_call(Token name, const Macro& macro) {
  const std::int32_t deepest = equivalents[Integer::tracing_stack_levels];
  const bool is_too_deep = deepest > 0 && input.depth() >= static_cast<std::size_t>(deepest);
  errors.begin_diagnostic();
  if (is_too_deep) out << "~~";
  else if (deepest > 0) out << new_line << '~' << std::string(input.depth(), '.');
  else out << new_line;
  display.control(name);
  if (!is_too_deep) display.tokens({macro.begin, macro.end});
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
