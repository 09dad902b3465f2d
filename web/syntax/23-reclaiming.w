@* Reclaiming tokens.
The input reads tokens where they lie, and counts no references. So in
\.{\\def\\a\{\\def\\a\{\}xyz\}\\a} the old body of \.{\\a} loses its last reference while \.{xyz} is
still to be read from it. The store therefore does not free such a list, but only {\it retires\/} it
(\module{token-store}). Nor does anyone free the scratch area, which only grows.

This module cleans up after both. Once enough has piled up, we look at what the levels and arguments
still point to, which is seldom more than a few dozen runs of tokens. Retired lists that nobody is
reading are freed, and the live parts of the scratch area slide down to its start. Both thus stay
small enough for the processor's cache. @^garbage collection@>

@c
#include "syntax/input.hpp"
#include <algorithm>
#include <cstring>

namespace weftex {
namespace {
@<Runs that are still in use@>
}

@ A job may retire millions of lists, so the question whether one is being read must be cheap. We
divide the store into {\it stretches\/} of 32 words, and mark each one in which a reader's run
begins. A list is kept if it touches a marked stretch. That spares a few neighbours needlessly, but
only until the reader is done.

The next sweep is put off in proportion to the number of readers, so that a job with a deep stack
still does a bounded amount of work for each list.

@c
void Input::free_retired_lists() {
  constexpr std::ptrdiff_t stretch = 32;
  is_read.resize(store.mortal_words() / stretch + 1);
  std::size_t readers = 0;
  @<Define |mark_readers|, which sets or clears the marks@>
  mark_readers(1);
  store.sweep([&](TokenSpan list) {
    const auto start = static_cast<std::size_t>(store.mortal_offset(list.data()));
    const std::size_t last = (start + list.size()) / stretch;
    std::uint8_t marks = is_read[start / stretch] | is_read[last];
    for (std::size_t index = start / stretch + 1; index < last; ++index) marks |= is_read[index];
    if (marks == 0) landings.forget(list);
    return marks != 0;
  });
  mark_readers(0);
  garbage_mark = 8192 + 64 * readers;
}

@ A run that is empty, or is a part of the format, needs no care.

@<Define |mark_readers|...@>=
const auto mark_readers = [&](std::uint8_t mark) {
  const auto note = [&](const auto& run) {
    ++readers;
    if (run.begin != run.end && store.holds(run.begin) && store.mortal_offset(run.begin) >= 0)
      is_read[static_cast<std::size_t>(store.mortal_offset(run.begin) / stretch)] = mark;
  };
  for (const InputLevel& level : levels) {
    note(level);
    for (const Argument& argument : level.argument_list()) note(argument);
  }
};

@ In the scratch area runs overlap, since an argument may be a part of another. We merge them into
disjoint ones, in order of address.

@<Runs that are still in use@>=
struct LiveRun {
  const Token *begin, *end;
  std::ptrdiff_t shift = 0;
};

void merge_overlapping(std::vector<LiveRun>& runs) {
  std::sort(runs.begin(), runs.end(),
            [](const LiveRun& a, const LiveRun& b) { return a.begin < b.begin; });
  std::size_t count = 0;
  for (const LiveRun& run : runs) {
    if (count == 0 || run.begin >= runs[count - 1].end) runs[count++] = run;
    else runs[count - 1].end = std::max(runs[count - 1].end, run.end);
  }
  runs.resize(count, {nullptr, nullptr});
}

@ The next reclamation, too, is put off in proportion to what survived this one.

@c
void Input::reclaim() {
  if (store.garbage() > garbage_mark) free_retired_lists();
  @<Keep only the arguments of macros that are still running@>
  const auto is_in_scratch = [&](const auto& run) {
    return run.begin != run.end && !precedes(run.begin, scratch.begin()) &&
           precedes(run.begin, scratch.end());
  };
  @<Slide the live part of the scratch area down@>
  const std::size_t work = levels.size() + arguments.size();
  const auto mark = [](const auto& arena, std::size_t allowance, const Limit& limit) {
    return arena.end() + std::min(allowance, (limit.value - arena.size()) / 2);
  };
  scratch_mark = mark(scratch, 4096 + scratch.size() + 32 * work, settings.limits.main_memory);
  argument_mark = mark(arguments, 512 + 8 * work, settings.limits.arguments);
}
}

@ The runs are in order of address, so each moves down over space that is already free. Then every
level and argument that points into such a run is moved by the same |shift|.

@<Slide the live part of the scratch area down@>=
std::vector<LiveRun> runs;
for (const InputLevel& level : levels)
  if (is_in_scratch(level)) runs.push_back({level.begin, level.end});
for (const Argument& argument : arguments)
  if (is_in_scratch(argument)) runs.push_back({argument.begin, argument.end});
merge_overlapping(runs);
Token* free_space = scratch.begin();
for (LiveRun& run : runs) {
  run.shift = run.begin - free_space;
  std::memmove(free_space, run.begin, (run.end - run.begin) * sizeof(Token));
  free_space += run.end - run.begin;
}
const auto relocate = [&](auto& holder) -> std::ptrdiff_t {
  if (!is_in_scratch(holder)) return 0;
  const auto is_before = [&](const LiveRun& run) { return run.end <= holder.begin; };
  const std::ptrdiff_t shift = std::partition_point(runs.begin(), runs.end(), is_before)->shift;
  holder.begin -= shift;
  holder.end -= shift;
  return shift;
};
for (InputLevel& level : levels) level.cursor -= relocate(level);
for (Argument& argument : arguments) relocate(argument);
scratch.set_end(free_space);

@ Arguments are not given back when their macro ends, which keeps popping a level down to one step.
Those of a deeper level were made earlier, so sliding them down in the order of the stack overwrites
nothing that is still wanted.

@<Keep only the arguments of macros that are still running@>=
Argument* kept = arguments.begin();
for (InputLevel& level : levels) {
  const std::span<Argument> live = level.argument_list();
  level.arguments = kept;
  for (const Argument& argument : live) *kept++ = argument;
}
arguments.set_end(kept);
