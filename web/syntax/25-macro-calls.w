@* Calling macros.
This module matches what follows a macro against its parameter text, and then starts its body. The
body is not copied and the arguments are not substituted: the body is pushed as a level, and each
\.{\#1} in it pushes the argument when it is reached.

Arguments are not copied either, if that can be helped. One that lies within a single level is a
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

@ Each function that reads returns |false| if the call has to be given up. The text of the argument
in hand is kept in the input, which shows it if it runs away.

@<Steps of matching@>=
bool match(const Macro& macro, Argument* found);
bool match_prefix(TokenSpan prefix);
bool read_undelimited();
bool read_group();
bool read_delimited(TokenSpan delimiter);
std::size_t fall_back(TokenSpan delimiter, std::size_t matched, Token token);
bool may_hand_on(const Argument& argument) const;

void add_run(const Token* begin, const Token* end);
void add_token(Token token);
void move_to_scratch();
Token forbidden_par() const {
  return input.in_hand.par == ParPolicy::allowed ? no_token : names.par_token;
}
void give_up(int open_braces);
void report_extra_brace(Token brace);
bool is_tracing() const { return equivalents[Integer::tracing_macros] > 0; }
void trace_call(Token name, const Macro& macro);
void trace_argument(Token sign, std::ptrdiff_t number, const Argument& argument);

bool is_in_scratch = false;  // the argument in hand ends at the end of the scratch area
bool is_suspect = false;     // it may hold a token that would not pass again

@ Finished levels are popped before the body is pushed. A macro whose last act is to call another is
therefore gone by then, and a loop written as tail recursion runs in constant space. The new
arguments may be views of what has just been popped, which is harmless: memory is reclaimed only at
the start of a call, when everything in use is on the stacks.

@c
#include "syntax/macro-calls.hpp"

namespace weftex {
void MacroCalls::call(Lexeme macro_token) {
  errors.attend_to_requests();
  input.tidy();
  const Macro macro = store.macro(macro_token.meaning.list());
  if (is_tracing()) [[unlikely]] trace_call(macro_token.token, macro);
  std::array<Argument, 9> found;
  if (macro.body - macro.begin > 1) {
    const Scanning outer_scan = std::exchange(input.status.what, Scanning::arguments);
    const Token outer_subject = std::exchange(input.status.subject, macro_token.token);
    input.in_hand.par =
        macro_has(macro_token.command(), long_prefix) ? ParPolicy::allowed : ParPolicy::forbidden;
    const bool matched = match(macro, found.data());
    input.status.what = outer_scan;
    input.status.subject = outer_subject;
    if (!matched) return;
  }
  input.drop_finished();
  InputLevel& level = input.push({macro.begin, macro.end}, Source::macro);
  level.cursor = macro.body;
  level.own[0] = macro_token.token;
  for (unsigned index = 0; index < macro.parameter_count; ++index)
    input.arguments.push(found[index]);
}

@ A parameter's delimiter is whatever stands between it and the next parameter or the body. What
stands before the first parameter must be there exactly.

@c
bool MacroCalls::match(const Macro& macro, Argument* found) {
  const Token* pattern = macro.begin;
  const Token* const pattern_end = macro.body - 1;
  const auto take_delimiter = [&] {
    const Token* const start = pattern;
    while (pattern != pattern_end && !pattern->is(Category::parameter_slot)) ++pattern;
    return TokenSpan(start, pattern);
  };
  ArgumentInHand& text = input.in_hand;
  if (!pattern->is(Category::parameter_slot) && !match_prefix(take_delimiter())) return false;
  for (Argument* argument = found; pattern != pattern_end; ++argument) {
    const Token sign = *pattern++;
    text.opener = no_token;
    text.begin = text.end = nullptr;
    is_in_scratch = is_suspect = false;
    const TokenSpan delimiter = macro.plain ? TokenSpan() : take_delimiter();
    if (!(delimiter.empty() ? read_undelimited() : read_delimited(delimiter))) return false;
    *argument = {text.begin, text.end, names.outer_count - (is_suspect ? 1 : 0),
                 text.par != ParPolicy::allowed};
    if (is_tracing()) [[unlikely]] trace_argument(sign, argument - found + 1, *argument);
  }
  return true;
}

@ A parameter text that ends in \.{\#\{} has that brace as its last delimiter, and again at the end
of the body. It must be counted only once.

@c
bool MacroCalls::match_prefix(TokenSpan prefix) {
  input.in_hand = {.par = input.in_hand.par};
  for (const Token expected : prefix) {
    if (input.next().token == expected) continue;
    errors.headline() << "Use of ";
    display.name(input.status.subject);
    out << " doesn't match its definition";
    errors.conclude("This macro was defined with fixed text before its parameters, and something "
                    "else follows it here. The call has been dropped. Use \\show to see what the "
                    "macro expects.");
    return false;
  }
  if (prefix.back().is(Category::left_brace)) --input.align_state;
  return true;
}

@*1 Piecing an argument together. The first run of tokens is only pointed at. The copying starts
when a second one comes.

@c
void MacroCalls::move_to_scratch() {
  ArgumentInHand& text = input.in_hand;
  Token* const copy = input.scratch.extend(text.end - text.begin);
  text.end = std::copy(text.begin, text.end, copy);
  text.begin = copy;
  is_in_scratch = true;
}

void MacroCalls::add_run(const Token* begin, const Token* end) {
  ArgumentInHand& text = input.in_hand;
  if (begin == end) return;
  if (text.begin == nullptr) {
    text.begin = begin;
    text.end = end;
    return;
  }
  if (!is_in_scratch) move_to_scratch();
  text.end = std::copy(begin, end, input.scratch.extend(end - begin));
}

@ An \.{\\outer} token can get in here behind a \.{\\noexpand}.

@c
void MacroCalls::add_token(Token token) {
  if (!is_in_scratch) move_to_scratch();
  input.in_hand.end = &input.scratch.push(token) + 1;
  is_suspect = is_suspect || (names[token].alerts & alert::outer) != 0;
}

@*1 Undelimited arguments. Such an argument is the next token that is not a space, or the contents
of the group that it opens.

@c
bool MacroCalls::read_undelimited() {
  while (true) {
    const Token token = input.next().token;
    if (token.is(Category::left_brace)) {
      input.in_hand.opener = token;
      return read_group();
    }
    if (token == forbidden_par()) {
      give_up(0);
      return false;
    }
    if (token.is(Category::right_brace)) report_extra_brace(token);
    else if (token != space_token) {
      add_token(token);
      return true;
    }
  }
}

@ The inner loop runs to the closing brace, or to the first token that needs more than counting. An
argument of the enclosing macro is balanced, so it can be taken whole if nothing in it could raise
an error or end a cell.

@c
bool MacroCalls::may_hand_on(const Argument& argument) const {
  return argument.vetted == names.outer_count && input.align_state > 0 &&
         (argument.is_par_free || input.in_hand.par == ParPolicy::allowed);
}

namespace {
constexpr std::uint8_t stops_a_run =
    alert::argument | alert::outer | alert::ends_cell | alert::marker;
}

bool MacroCalls::read_group() {
  const Meaning* const meanings = names.table();
  for (int depth = 1;;) {
    InputLevel& level = input.top();
    const Token par = forbidden_par();
    const Token* place = level.cursor;
    const Token* const end = level.holds_its_tokens() ? place : level.end;
    const int depth_before = depth;
    for (; place != end; ++place) {
      const std::uint8_t alerts = meanings[place->code].alerts;
      if ((alerts & stops_a_run) != 0 || *place == par) break;
      depth += Input::brace_balance(alerts);
      if (depth == 0) break;
    }
    input.align_state += depth - depth_before;
    add_run(level.cursor, place);
    level.cursor = depth == 0 ? place + 1 : place;
    if (depth == 0) return true;
    @<Get past what stopped the run within a group@>
  }
}

@ @<Get past what stopped the run within a group@>=
if (place != end && place->is(Category::argument) && may_hand_on(input.argument(*place))) {
  const Argument& inner = input.argument(*level.cursor++);
  add_run(inner.begin, inner.end);
} else if (!input.shift()) {
  const Token token = input.next().token;
  if (token == forbidden_par()) {
    give_up(depth);
    return false;
  }
  depth += Input::brace_balance(meanings[token.code].alerts);
  if (depth == 0) return true;
  add_token(token);
}

@*1 Delimited arguments. The argument is the shortest balanced text that is followed by the
delimiter. If it is one group and nothing else, it loses its braces; so we note how long it was when
its first group closed. While no part of the delimiter has been matched, we can hurry on to its
first token.

@c
bool MacroCalls::read_delimited(TokenSpan delimiter) {
  const Meaning* const meanings = names.table();
  ArgumentInHand& text = input.in_hand;
  std::ptrdiff_t first_group_end = 0;
  std::size_t matched = 0;
  for (int depth = 0; matched < delimiter.size();) {
    if (matched == 0) {
      @<Hurry over tokens that cannot start the delimiter@>
      if (input.shift()) continue;
    }
    const Token token = input.next().token;
    if (depth == 0 && token == delimiter[matched]) ++matched;
    else if (matched == 0 || (matched = fall_back(delimiter, matched, token)) == 0) {
      @<Add a token that is no part of the delimiter@>
    }
  }
  if (delimiter.back().is(Category::left_brace)) --input.align_state;
  if (first_group_end != 0 && first_group_end == text.end - text.begin &&
      text.begin->is(Category::left_brace)) {
    ++text.begin;
    --text.end;
  }
  return true;
}

@ @<Hurry over tokens that cannot start the delimiter@>=
InputLevel& level = input.top();
const Token par = forbidden_par(), first = delimiter.front();
const Token* place = level.cursor;
const Token* const end = level.holds_its_tokens() ? place : level.end;
const int depth_before = depth;
for (; place != end; ++place) {
  if (*place == par || (*place == first && depth == 0)) break;
  const std::uint8_t alerts = meanings[place->code].alerts;
  if ((alerts & (stops_a_run | alert::opens | alert::closes)) == 0) continue;
  if (alerts == alert::opens) ++depth;
  else if (alerts != alert::closes || depth == 0) break;
  else if (--depth == 0 && first_group_end == 0)
    first_group_end = (text.end - text.begin) + (place + 1 - level.cursor);
}
input.align_state += depth - depth_before;
add_run(level.cursor, place);
level.cursor = place;

@ @<Add a token that is no part of the delimiter@>=
if (token == forbidden_par()) {
  give_up(depth);
  return false;
}
if (depth == 0 && token.is(Category::right_brace)) {
  report_extra_brace(token);
  continue;
}
add_token(token);
depth += Input::brace_balance(meanings[token.code].alerts);
if (depth == 0 && first_group_end == 0 && token.is(Category::right_brace))
  first_group_end = text.end - text.begin;

@ When a partial match fails, a later part of it may still be the start of a real one: with the
delimiter \.{aab}, the text \.{aaab} has the argument \.{a}. Tokens go from the front of the match
to the argument until the rest, with the new token, is a beginning of the delimiter again. The
result is its length, or zero if the new token is still to be dealt with.

@c
std::size_t MacroCalls::fall_back(TokenSpan delimiter, std::size_t matched, Token token) {
  for (std::size_t dropped = 1; dropped <= matched; ++dropped) {
    add_token(delimiter[dropped - 1]);
    is_suspect = is_suspect || delimiter[dropped - 1] == names.par_token;
    const std::size_t kept = matched - dropped;
    if (delimiter[kept] == token &&
        std::equal(delimiter.begin(), delimiter.begin() + kept, delimiter.begin() + dropped))
      return kept + 1;
  }
  return 0;
}

@*1 When a call goes wrong. Only a \.{\\long} macro may have \.{\\par} in an argument. The rule
confines the damage of a missing brace to one paragraph.

@c
void MacroCalls::give_up(int open_braces) {
  if (input.in_hand.par == ParPolicy::forbidden) {
    input.show_runaway();
    errors.headline() << "Paragraph ended before ";
    display.name(input.status.subject);
    out << " was complete";
    input.back_up(names.par_token);
    errors.conclude("An argument of this macro has run into the end of a paragraph, so the call "
                    "has been dropped. Look for a missing right brace, or make the macro \\long.");
  }
  input.align_state -= open_braces;
}

void MacroCalls::report_extra_brace(Token brace) {
  input.back_up(brace);
  errors.headline() << "Argument of ";
  display.name(input.status.subject);
  out << " has an extra }";
  ++input.align_state;
  input.in_hand.par = ParPolicy::forbidden;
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

void MacroCalls::trace_argument(Token sign, std::ptrdiff_t number, const Argument& argument) {
  const std::int32_t deepest = equivalents[Integer::tracing_stack_levels];
  if (deepest != 0 && static_cast<std::int64_t>(input.depth()) >= deepest) return;
  errors.begin_diagnostic();
  out << fresh_line << visible(sign.character()) << number << "<-";
  display.tokens({argument.begin, argument.end}, 1000);
  errors.end_diagnostic(false);
}
}
