@* Reclaiming tokens.
This module pays for the freedom with which the input borrows tokens. Levels and arguments point
into lists that may have been released since, and into a scratch area that only ever grows. Once
enough has piled up, we look at what is still pointed to, which is seldom more than a few dozen
runs. Retired lists that nobody is reading are freed, and the live parts of the scratch area slide
down to its start.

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
order of address. An empty run needs no memory and is left out.

@<Runs that are still in use@>=
struct LiveRun {
  const Token *begin, *end;
  std::ptrdiff_t shift = 0;
};
constexpr std::less<const Token*> precedes;

void merge_overlapping(std::vector<LiveRun>& runs) {
  std::erase_if(runs, [](const LiveRun& run) { return run.begin == run.end; });
  std::sort(runs.begin(), runs.end(),
            [](const LiveRun& a, const LiveRun& b) { return precedes(a.begin, b.begin); });
  std::size_t count = 0;
  for (const LiveRun& run : runs) {
    if (count == 0 || !precedes(run.begin, runs[count - 1].end)) runs[count++] = run;
    else runs[count - 1].end = std::max(runs[count - 1].end, run.end, precedes);
  }
  runs.resize(count, {nullptr, nullptr});
}

auto first_ending_after(const std::vector<LiveRun>& runs, const Token* place) {
  return std::partition_point(runs.begin(), runs.end(),
                              [&](const LiveRun& run) { return !precedes(place, run.end); });
}

@ The next reclamation is put off in proportion to what survived this one, so that a job with a deep
stack or huge arguments still does a bounded amount of work for each token.

@c
void Input::reclaim() {
  @<Keep only the arguments of macros that are still running@>
  std::vector<LiveRun> runs;
  runs.reserve(levels.size() + arguments.size());
  for (const InputLevel& level : levels) runs.push_back({level.begin, level.end});
  for (const Argument& argument : arguments) runs.push_back({argument.begin, argument.end});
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
  scratch_mark = mark(scratch, 8192 + scratch.size() + 32 * work, settings.limits.main_memory);
  argument_mark = mark(arguments, 2048 + 8 * work, settings.limits.arguments);
  garbage_mark = 16384 + scratch.size() + 64 * work;
}
}

@ @<Slide the live part of the scratch area down@>=
Token* free_space = scratch.begin();
for (LiveRun& run : runs) {
  if (precedes(run.begin, scratch.begin()) || !precedes(run.begin, scratch.end())) continue;
  run.shift = run.begin - free_space;
  std::memmove(free_space, run.begin, (run.end - run.begin) * sizeof(Token));
  free_space += run.end - run.begin;
}
scratch.set_end(free_space);
const auto relocate = [&](auto& holder) {
  const std::ptrdiff_t shift =
      holder.begin == holder.end ? 0 : first_ending_after(runs, holder.begin)->shift;
  holder.begin -= shift;
  holder.end -= shift;
  return shift;
};
for (InputLevel& level : levels) level.cursor -= relocate(level);
for (Argument& argument : arguments) relocate(argument);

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
