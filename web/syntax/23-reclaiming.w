@* Reclaiming tokens.
The input reads tokens where they lie, and counts no references. So in
\.{\\def\\a\{\\def\\a\{\}xyz\}\\a} the old body of \.{\\a} loses its last reference while \.{xyz} is
still to be read from it. The store therefore does not free such a list, but only {\it retires\/} it
(\module{token-store}). Nor does anyone free the scratch area, which only grows.

This module cleans up after both. Once enough has piled up, we look at what the levels and arguments
still point to, which is seldom more than a few dozen runs of tokens. Retired lists that nobody is
reading are freed, and the live parts of the scratch area slide down to its start.
@^garbage collection@>

The scratch area thus stays small enough for the processor's cache, and the cost of a reclamation is
spread over some tens of thousands of tokens.

@c
#include "syntax/input.hpp"
#include <algorithm>
#include <cstring>

namespace weftex {
namespace {
@<Runs that are still in use@>
}

@ Runs overlap, since an argument may be a part of another. We merge them into disjoint ones, in
order of address. Runs that are empty, or are part of the format, need no care and are left out.

@<Runs that are still in use@>=
struct LiveRun {
  const Token *begin, *end;
  std::ptrdiff_t shift = 0;
};
constexpr std::less<const Token*> precedes;

void merge_overlapping(std::vector<LiveRun>& runs) {
  std::sort(runs.begin(), runs.end(),
            [](const LiveRun& a, const LiveRun& b) { return precedes(a.begin, b.begin); });
  std::size_t count = 0;
  for (const LiveRun& run : runs) {
    if (count == 0 || !precedes(run.begin, runs[count - 1].end)) runs[count++] = run;
    else runs[count - 1].end = std::max(runs[count - 1].end, run.end, precedes);
  }
  runs.resize(count, {nullptr, nullptr});
}

@ Every retired list is looked up among the runs, by binary search. A processor cannot predict which
half such a search will take, and a wrong guess is slow. So this one picks the half by arithmetic
instead of by a branch.

@<Runs that are still in use@>=
auto first_ending_after(const std::vector<LiveRun>& runs, const Token* place) {
  auto first = runs.begin();
  for (std::ptrdiff_t count = std::ssize(runs); count > 0; count /= 2)
    first += (count - count / 2) * int{!precedes(place, first[count / 2].end)};
  return first;
}

@ The next reclamation is put off in proportion to what survived this one, so that a job with a deep
stack or huge arguments still does a bounded amount of work for each token.

@c
void Input::reclaim() {
  @<Keep only the arguments of macros that are still running@>
  std::vector<LiveRun> runs;
  runs.reserve(levels.size() + arguments.size());
  const auto note = [&](const auto& holder) {
    if (holder.begin != holder.end && !store.is_permanent(holder.begin))
      runs.push_back({holder.begin, holder.end});
  };
  for (const InputLevel& level : levels)
    if (!level.holds_its_tokens()) note(level);
  for (const Argument& argument : arguments) note(argument);
  merge_overlapping(runs);
  store.sweep([&](TokenSpan list) {
    const auto run = first_ending_after(runs, list.data());
    return run != runs.end() && precedes(run->begin, list.data() + list.size());
  });
  @<Slide the live part of the scratch area down@>
  const std::size_t work = levels.size() + arguments.size();
  const auto mark = [](const auto& arena, std::size_t allowance, const Limit& limit) {
    return arena.end() + std::min(allowance, (limit.value - arena.size()) / 2);
  };
  scratch_mark = mark(scratch, 16384 + scratch.size() + 32 * work, settings.limits.main_memory);
  argument_mark = mark(arguments, 4096 + 8 * work, settings.limits.arguments);
  garbage_mark = 32768 + scratch.size() + 64 * work;
}
}

@ The runs are in order of address, so each moves down over space that is already free. Then every
level and argument that points into such a run is moved by the same |shift|.

@<Slide the live part of the scratch area down@>=
const auto is_in_scratch = [&](const auto& run) {
  return !precedes(run.begin, scratch.begin()) && precedes(run.begin, scratch.end());
};
Token* free_space = scratch.begin();
for (LiveRun& run : runs) {
  if (!is_in_scratch(run)) continue;
  run.shift = run.begin - free_space;
  std::memmove(free_space, run.begin, (run.end - run.begin) * sizeof(Token));
  free_space += run.end - run.begin;
}
const auto relocate = [&](auto& holder) {
  const bool moves = holder.begin != holder.end && is_in_scratch(holder);
  const std::ptrdiff_t shift = moves ? first_ending_after(runs, holder.begin)->shift : 0;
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
