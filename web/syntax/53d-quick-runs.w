@* Runs in haste.
This module has the short cuts of three more readers that pass over many tokens. They skip a branch
(\module{conditionals}), collect a text (\module{collecting}), and spell a name for \.{\\csname}.
Each is a tight loop over the top level. When it stops, |Input::shift| may give it another level to
go on with. Otherwise the next token needs care, and the loop returns for the plain path to read it.
@^short cuts@>

@(quick-runs.hpp@>=
#pragma once
#include "syntax/input.hpp"

namespace weftex {
@<Jumping to a landing@>
@<Skipping in haste@>
@<Collecting in haste@>
@<Spelling in haste@>
}

@ A skip may jump to its landing (\module{landings}) if the arguments on the way hold nothing that
would have stopped it. Their braces are balanced, so they add nothing to the count.

@<Jumping to a landing@>=
inline bool is_inert(const Meaning* meanings, const Argument& argument) {
  for (const Token token : TokenSpan(argument.begin, argument.end))
    if (meanings[token.code].has_any(alert::conditional | alert::trouble)) return false;
  return true;
}

inline BranchEnd jump(Input& input, InputLevel& level) {
  const Landing* const landing = input.landings.find(level);
  if (landing == nullptr) return BranchEnd::none;
  for (unsigned left = landing->references; left != 0; left &= left - 1)
    if (!is_inert(input.meanings, level.arguments[std::countr_zero(left)])) return BranchEnd::none;
  level.cursor += landing->distance;
  input.braces.add(landing->balance);
  return landing->ending;
}

@ The result is what ended the branch, or |none| if the plain path has to go on. It is then told how
many conditionals are open in the skipped text, by |nesting|.

@<Skipping in haste@>=
[[gnu::always_inline]] inline BranchEnd skip_quickly(Input& input, int& nesting) {
  const Meaning* const meanings = input.meanings;
  InputLevel* level = &input.top();
  do {
    if (level->is_finished()) continue;
    BranchEnd ending = BranchEnd::none;
    if (level->source == Source::macro && nesting == 0) ending = jump(input, *level);
    if (ending == BranchEnd::none) @<Skip to the |ending|, or as far as this level allows@>
    if (ending != BranchEnd::none) return ending;
  } while (input.shift(level));
  return BranchEnd::none;
}

@ Without a landing we go through the tokens, but look only at their alerts. A test adds one to the
|nesting|, and a \.{\\fi} takes one off. The branch ends at an \.{\\else}, \.{\\or} or \.{\\fi} when
that is zero.

@<Skip to the |ending|...@>= {
  const Token* place = level->cursor;
  int balance = 0;
  for (const Token* const end = level->end; place != end; ++place) {
    const Meaning meaning = meanings[place->code];
    balance += brace_balance(meaning.alerts());
    if (!meaning.has_any(alert::conditional | alert::trouble)) [[likely]] continue;
    if (meaning.has_any(alert::trouble)) break;
    if (meaning.command() == Command::if_test) ++nesting;
    else if (nesting > 0) nesting -= int{meaning.as<BranchEnd>() == BranchEnd::fi};
    else {
      ending = meaning.as<BranchEnd>();
      ++place;
      break;
    }
  }
  level->cursor = place;
  input.braces.add(balance);
}

@ This copies tokens to the end of |Input::collected|, and says whether it has met the brace that
ends the text. It stops at any token with one of the alerts in |stops|, and, if the text |expands|,
at any that is expandable. A long level is taken a part at a time, so that we never ask for much
more room than is needed.

@<Collecting in haste@>=
template <bool expands>
[[gnu::always_inline]] inline bool collect_quickly(Input& input, unsigned stops, int& depth) {
  const Meaning* const meanings = input.meanings;
  InputLevel* level = &input.top();
  do {
    if (level->is_finished()) continue;
    const Token* place = level->cursor;
    const std::ptrdiff_t most = std::min<std::ptrdiff_t>(level->end - place, 256);
    input.collected.ensure_room(static_cast<std::size_t>(most));
    Token* copy = input.collected.end();
    const int depth_before = depth;
    @<Copy tokens from |place| on, while they need no care and a brace is open@>
    input.collected.set_end(copy);
    input.braces.add(depth - depth_before);
    level->cursor = place + int{depth == 0};
    if (depth == 0) return true;
  } while (input.shift(level));
  return false;
}

@ The closing brace is consumed but not kept.

@<Copy tokens from |place| on...@>=
for (const Token* const end = place + most; place != end; ++place) {
  const Token token = *place;
  const Meaning meaning = meanings[token.code];
  if (expands && is_expandable(meaning.command())) break;
  if (meaning.has_any(stops | alert::brace)) [[unlikely]]
    if (meaning.has_any(stops) || (depth += brace_balance(meaning.alerts())) == 0) break;
  *copy++ = token;
}

@ A name is spelled with spaces, letters and other characters, whose tokens are numbered
consecutively. We write up to |room| of them to the |text|, and return their number.

@<Spelling in haste@>=
[[gnu::always_inline]] inline std::size_t spell_quickly(Input& input, char* text,
                                                        std::ptrdiff_t room) {
  constexpr Token lowest = character_token(Category::space, 0);
  char* written = text;
  InputLevel* level = &input.top();
  do {
    const Token* place = level->cursor;
    const Token* const end = place + std::min(level->end - place, text + room - written);
    for (; place != end && place->code - lowest.code < 3 * 256; ++place)
      *written++ = byte_of(place->character());
    level->cursor = place;
  } while (input.shift(level));
  return static_cast<std::size_t>(written - text);
}
