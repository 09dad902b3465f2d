@* Arguments in haste.
This module takes a macro's arguments without reading them one token at a time, and mostly without
copying them. It is a short cut for \module{macro-calls}. @^arguments of macros@> @^short cuts@>

Suppose that \.{\\def\\b\#1\{\\a\{xy\}\{\#1\}\{x\#1y\}\}} is running, and has got to \.{\\a}. The
first argument of \.{\\a} lies in the body of \.{\\b}, so we just point at it there; we call that a
{\it view}. The second is a view of the argument of \.{\\b}. Only the third has to be pieced
together, in the scratch area.
\figure{views}
Two more words will recur. A {\it reference\/} is a \.{\#1} or the like in the body of a macro. A
token {\it needs care\/} if its meaning has one of the alerts of |alert::trouble|
(\module{commands}): it is a reference, is \.{\\outer}, could end a cell of an alignment, or is the
marker of a \.{\\noexpand}.

@ The short cut handles no errors, and reads no files. At anything unusual it gives up, with the
input as it was at the start of that argument, and the plain path takes over from there. So it
reports its |Progress|: the rest of the parameter text, and the next argument to be filled in.

@(quick-arguments.hpp@>=
#pragma once
#include "syntax/input.hpp"

namespace weftex {
struct Progress {
  const Token* pattern;
  Argument* argument;
};

inline bool is_delimiter(Token token) {
  return token.code - character_token(Category::parameter_slot, 0).code >= 2 * 256;
}
inline TokenSpan delimiter_at(const Token* pattern) {
  const Token* end = pattern;
  while (is_delimiter(*end)) ++end;
  return {pattern, end};
}
@<The rarer ways to an argument@>
@<Taking an undelimited argument@>
@<Matching a parameter text@>
}

@ We go through the parameter text, and take an argument for each parameter. Each is given its
|clearance| (\module{input-levels}) in advance. That is safe, since we give up at any token that the
clearance rules out: an \.{\\outer} one, or the |forbidden| \.{\\par} of a macro that is not
\.{\\long}.

@<Matching a parameter text@>=
[[gnu::always_inline]] inline Progress match_quickly(Input& input, Progress start, Token forbidden,
                                                     std::uint64_t clearance) {
  auto [pattern, argument] = start;
  if (is_delimiter(*pattern)) [[unlikely]] {
    pattern = pass_prefix(input, pattern);
    if (is_delimiter(*pattern)) return {pattern, argument};
  }
  for (; *pattern != body_start_token; ++argument) {
    argument->clearance = clearance;
    if (!is_delimiter(pattern[1])) [[likely]] {
      if (!take_undelimited(input, *argument, forbidden)) break;
      ++pattern;
    } else if (const Token* const rest = take_delimited(input, *argument, forbidden, pattern + 1))
      pattern = rest;
    else break;
  }
  return {pattern, argument};
}

@ These are not inlined. Those that are given a |pattern| return what is left of it, and
|take_delimited| returns |nullptr| if it gives up.

@<The rarer ways to an argument@>=
const Token* pass_prefix(Input& input, const Token* pattern);
bool piece_group(Input& input, Argument& argument, Token forbidden, const Token* place, int depth);
const Token* take_delimited(Input& input, Argument& argument, Token forbidden,
                            const Token* pattern);

@ This is the inner loop. It passes tokens that need nothing but their braces counted, and stops at
a right brace that closes none of the |depth| that are open.

@<Taking an undelimited argument@>=
[[gnu::always_inline]] inline const Token* pass_balanced(const Meaning* meanings, TokenSpan run,
                                                         Token forbidden, int& depth) {
  const Token* place = run.data();
  for (const Token* const end = place + run.size(); place != end && *place != forbidden; ++place) {
    const Meaning meaning = meanings[place->code];
    if (!meaning.has_any(alert::trouble | alert::brace)) [[likely]] continue;
    if (meaning.has_any(alert::trouble) || (depth == 0 && meaning.has_any(alert::closing))) break;
    depth += brace_balance(meaning.alerts());
  }
  return place;
}

@ In \.{\\a\{\#1\}} we would like to hand the \.{\#1} on without reading it. Its braces are
balanced, so it cannot close the group. Its clearance tells whether it might hold an \.{\\outer}
token or a forbidden \.{\\par}. The last danger is an \.{\&}, which ends a cell if the count of
braces is zero (\module{brace-count}). The group's own left brace makes the count positive, unless
it was negative before.

@<Taking an undelimited argument@>=
inline bool may_hand_on(const Input& input, const Argument& inner, const Argument& argument) {
  return inner.clearance >= argument.clearance && !input.braces.lacks_left_brace();
}

@ The two common kinds of group are \.{\{\#1\}}, and one that lies within a level and has no
reference in it. A group is balanced, so the count of braces need not be touched.

@<Taking an undelimited argument@>=
[[gnu::always_inline]] inline bool take_group(Input& input, InputLevel& level, Argument& argument,
                                              Token forbidden) {
  const Token *const start = level.cursor + 1, *const end = level.end;
  if (end - start >= 2 && start->is(Category::argument) && start[1].is(Category::right_brace) &&
      may_hand_on(input, level.argument(*start), argument)) {
    argument = level.argument(*start);
    level.cursor = start + 2;
    return true;
  }
  int depth = 0;
  const Token* const place = pass_balanced(input.meanings, {start, end}, forbidden, depth);
  if (place == end || !place->is(Category::right_brace))
    return piece_group(input, argument, forbidden, place, depth);
  argument.begin = start;
  argument.end = place;
  level.cursor = place + 1;
  return true;
}

@ An undelimited argument is a group or a single token. On the way to it we may pop finished levels,
enter an argument and pass spaces. The plain path would do the same, so none of that need be undone
if we then give up.

A single token is a view too, with one exception. A token that has been put back is stored in the
|InputLevel| itself, which the next push would overwrite; so it is copied to the scratch area.

@<Taking an undelimited argument@>=
[[gnu::always_inline]] inline bool take_undelimited(Input& input, Argument& argument,
                                                    Token forbidden) {
  for (InputLevel* level = &input.top();;) {
    if (!level->is_finished()) [[likely]] {
      const Token* const place = level->cursor;
      if (place->is(Category::left_brace)) return take_group(input, *level, argument, forbidden);
      if (!input.meanings[place->code].has_any(alert::trouble | alert::brace)) {
        if (*place == forbidden) return false;
        level->cursor = place + 1;
        if (*place == space_token) [[unlikely]] continue;
        argument.begin = level->holds_its_tokens() ? &input.scratch.push(*place) : place;
        argument.end = argument.begin + 1;
        return true;
      }
      @<Return if the token is a reference to one plain token@>
    }
    if (!input.shift(level)) return false;
  }
}

@ In \.{\\def\\b\#1\{\\a\#1\}} the \.{\#1} is mostly a single name, which then becomes the argument
of \.{\\a}. The plain path would push a level for it, read the one token, and pop the level again.
No error can come in between to show that level, so we leave it out.

@<Return if the token is a reference...@>=
if (place->is(Category::argument))
  if (const Argument& inner = level->argument(*place);
      inner.end - inner.begin == 1 && inner.clearance >= argument.clearance &&
      *inner.begin != space_token && !input.meanings[inner.begin->code].has_any(alert::ends_cell)) {
    argument = inner;
    level->cursor = place + 1;
    return true;
  }

@*1 Pieces. An argument may consist of several runs of tokens, as \.{x\#1y} has three. |Pieces|
joins them. It only points at the first, since that may be the only one, and starts to copy when a
second comes. From then on the argument ends where the scratch area does, so that it can grow in
place. A run that was put back will not last, and is copied at once.

@c
#include "syntax/quick-arguments.hpp"

namespace weftex {
namespace {
struct Pieces {
  Arena<Token>& scratch;
  const Token *begin = nullptr, *end = nullptr;

  [[gnu::always_inline]] void add(const Token* first, const Token* last, bool is_lasting) {
    if (first == last) return;
    if (begin == nullptr && is_lasting) {
      begin = first;
      end = last;
    } else {
      if (end != scratch.end()) begin = append({begin, end});
      append({first, last});
      end = scratch.end();
    }
  }
  [[gnu::always_inline]] const Token* append(TokenSpan run) {
    Token* const copy = scratch.extend(run.size());
    copy_tokens(run, copy);
    return copy;
  }
};

@ A \.{\#1} that cannot be handed on unread may still prove harmless when it is searched.

@c
bool is_harmless(const Input& input, const Argument& inner, const Argument& argument,
                 Token forbidden) {
  int depth = 0;
  return may_hand_on(input, inner, argument) ||
         pass_balanced(input.meanings, {inner.begin, inner.end}, forbidden, depth) == inner.end;
}
}

@ A group goes on from the |place| where |take_group| stopped. It may run into the levels below, as
after
\.{\\expandafter\\a\\expandafter\{\\b\}}: the left brace has been put back, the body of \.{\\b} is
under that, and the right brace under both. We walk down through them, and pop them only when we
have found the end.

@c
bool piece_group(Input& input, Argument& argument, Token forbidden, const Token* place, int depth) {
  InputLevel* level = &input.top();
  Pieces pieces{input.scratch};
  for (const Token* start = level->cursor + 1;;) {
    pieces.add(start, place, !level->holds_its_tokens());
    if (place == level->end) {
      if (level->source >= Source::u_template) return false;
      start = place = (--level)->cursor;
    } else if (place->is(Category::right_brace)) break;
    else @<Pass a reference, or an \.{\&} that ends no cell, or give up@>
    place = pass_balanced(input.meanings, {place, level->end}, forbidden, depth);
  }
  level->cursor = place + 1;
  input.make_top(level);
  argument.begin = pieces.begin;
  argument.end = pieces.end;
  return true;
}

@ The argument of a reference is added as a run of its own. An \.{\&} needs care only if it could
end a cell. Here it cannot, so it is taken as the first token of the next run.

@<Pass a reference, or...@>=
if (place->is(Category::argument)) {
  const Argument& inner = level->argument(*place);
  if (!is_harmless(input, inner, argument, forbidden)) return false;
  pieces.add(inner.begin, inner.end, true);
  start = ++place;
} else if (input.meanings[place->code].has_any(alert::ends_cell) && *place != forbidden &&
           !input.braces.lacks_left_brace())
  start = place++;
else return false;

@*1 Delimiters. After \.{\\def\\a(\#1)\{\}} a call must start with a parenthesis. We pass such text
for as long as the input agrees with it; if it does not, the plain path will report the error.

@c
const Token* pass_prefix(Input& input, const Token* pattern) {
  for (InputLevel* level = &input.top(); is_delimiter(*pattern);)
    if (!level->is_finished() && *level->cursor == *pattern &&
        !input.meanings[pattern->code].has_any(alert::trouble | alert::brace)) {
      ++level->cursor;
      ++pattern;
    } else if (!input.shift(level)) break;
  return pattern;
}

@ A delimiter can be split between levels: if it is \.{ab}, the \.a may end an argument and the \.b
follow in the body. So we look for its {\it last\/} token, outside braces. When that comes, all that
went before has been joined into one piece, and we can see if it ends with the rest of the
delimiter. This loop stops at the token that is |sought|, or at one that needs care.

@c
namespace {
[[gnu::always_inline]] inline const Token* seek(const Meaning* meanings, TokenSpan run,
                                                Token sought, Token forbidden, unsigned stops,
                                                int& depth) {
  const Token* place = run.data();
  for (const Token* const end = place + run.size(); place != end; ++place) {
    if (*place == sought) [[unlikely]] if (depth == 0) break;
    if (*place == forbidden) break;
    const Meaning meaning = meanings[place->code];
    if (!meaning.has_any(alert::trouble | alert::brace)) [[likely]] continue;
    if (meaning.has_any(stops) || (depth == 0 && meaning.has_any(alert::closing))) break;
    depth += brace_balance(meaning.alerts());
  }
  return place;
}
}

@ Here a \.{\#1} must be searched, since the delimiter may be in it. We do not push it yet, but read
it as the |inner| run, and note where to |resume| afterwards. A delimiter that ends with a brace or
with a token that needs care is left to the plain path.

@c
const Token* take_delimited(Input& input, Argument& argument, Token forbidden,
                            const Token* pattern) {
  const TokenSpan delimiter = delimiter_at(pattern);
  const Token last = delimiter.back();
  if (input.meanings[last.code].has_any(alert::trouble | alert::brace)) return nullptr;
  const unsigned harmless = input.braces.tab_cannot_end_cell() ? alert::ends_cell : 0;
  const unsigned stops = alert::trouble & ~harmless;
  InputLevel* level = &input.top();
  const Argument* inner = nullptr;
  const Token *start = level->cursor, *end = level->end, *resume = nullptr;
  Pieces pieces{input.scratch};
  for (int depth = 0;;) {
    const Token* const place = seek(input.meanings, {start, end}, last, forbidden, stops, depth);
    const bool is_lasting = inner != nullptr || !level->holds_its_tokens();
    if (place != end && *place == last && depth == 0) {
      @<Leave the loop if this is the end of the delimiter@>
    } else {
      pieces.add(start, place, is_lasting);
      @<Move to the next run, or give up@>
    }
  }
  @<Consume the input up to |start|@>
  argument.begin = pieces.begin;
  argument.end = pieces.end;
  argument.strip_braces();
  return pattern + delimiter.size();
}
}

@ If the rest of the delimiter is not there, its last token belongs to the argument after all.

@<Leave the loop if this is the end...@>=
pieces.add(std::exchange(start, place + 1), place, is_lasting);
const std::ptrdiff_t rest = std::ssize(delimiter) - 1;
std::ptrdiff_t agreed = 0;
if (pieces.end - pieces.begin >= rest)
  while (agreed < rest && pieces.end[agreed - rest] == pattern[agreed]) ++agreed;
if (agreed == rest) {
  pieces.end -= rest;
  break;
}
if (last == forbidden) return nullptr;
pieces.add(place, place + 1, is_lasting);

@ At a reference we go on in its argument, and at the end of that we come back. At the end of a
level we go on in the one below, if that is a plain list of tokens too.

@<Move to the next run, or give up@>=
if (place != end) {
  if (!place->is(Category::argument)) return nullptr;
  inner = &level->argument(*place);
  resume = place + 1;
  start = inner->begin;
  end = inner->end;
  continue;
}
if (std::exchange(inner, nullptr) != nullptr) start = resume;
else if (level->source >= Source::u_template) return nullptr;
else start = (--level)->cursor;
end = level->end;

@ If the delimiter ended in the midst of a \.{\#1}, that now gets its level.

@<Consume the input up to |start|@>=
level->cursor = inner != nullptr ? resume : start;
input.make_top(level);
if (inner != nullptr) input.push({inner->begin, inner->end}, Source::argument).cursor = start;
