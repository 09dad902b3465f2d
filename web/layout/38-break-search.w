@* The search for the best breaks.
This module finds the cheapest path through a paragraph. Its caller walks the list, adds what it
passes to |totals|, and calls |consider| at each place where a line may end. The search then tries
the line from every active break to that place. An active break from which the line is already too
long is dropped; if any line is acceptable, the place becomes active itself. Only a line's worth of
breaks is active at a time, so the work is proportional to the length of the paragraph.

@(break-search.hpp@>=
#pragma once
#include "layout/breakpoints.hpp"
#include "layout/last-line-fit.hpp"
#include <vector>

namespace weftex {
class FineMeasure;
@<The terms of a pass@>
class BreakSearch {
public:
  BreakSearch(const Fonts& metrics, const Equivalents& parameters)
      : fonts(metrics), equivalents(parameters) {}
  @<Driving the search@>
private:
  @<The steps of the search@>
  @<The state of the search@>
};
}

@ A paragraph may be swept up to three times, on easier terms each time. A line is acceptable if its
badness does not exceed the |threshold|. The |margins| are what every line has besides its text. The
final pass is not allowed to fail. A paragraph with microtypography has a |fine| measure, which
is the subject of \module{fine-measuring}.

@<The terms of a pass@>=
struct Pass {
  LineShape shape{};
  Extent margins{};
  LastLineFit last_line_fit{};
  std::int32_t first_line = 1;
  std::int32_t threshold = 0;
  bool hyphenates = false, is_final = false;
  BreakTrace* trace = nullptr;
  FineMeasure* fine = nullptr;
};

@ |finish| considers the end of the paragraph and returns the best break there, or |nullptr| if
another pass is called for. |path_to| lists the nodes at which the lines end.

@<Driving the search@>=
void start(const Pass& terms);
void consider(Breakpoint point);
bool has_failed() const { return active.empty(); }
const ActiveBreak* finish();
const std::vector<Node*>& path_to(const ActiveBreak& end);

Extent totals;

@ For each active break, |is_far_too_short| tries to dismiss the line cheaply, and |weigh| otherwise
prices it. |activate| turns the best approaches into {\it newcomers}, which join the active breaks
only when the loop over those has ended.

@<The steps of the search@>=
template <bool is_fine> void try_lines_to(const Breakpoint& point);
bool is_far_too_short(const Extent& line, Scaled shortfall) const;
bool weigh(const ActiveBreak& start, const Breakpoint& end, const Extent& line, Scaled shortfall,
           bool is_only_hope);
void activate(const Breakpoint& point, std::size_t position);
void merge_newcomers(std::size_t kept);

@ The active breaks lie side by side, in the order of their line numbers. Of a break that is no
longer active only its |Footprint| is kept, which is enough to retrace a path. While a place is
being considered, |best| holds the cheapest way found to reach it in each fitness class. The vectors
keep their memory from one paragraph to the next.

@<The state of the search@>=
struct Footprint {
  Node* node;
  std::uint32_t previous;
};
struct Approach {
  std::int32_t demerits = unreachable, line = 0;
  std::uint32_t from = 0;
  Verdict verdict{};
};
struct Newcomer {
  ActiveBreak made;
  std::size_t position;
};

const Fonts& fonts;
const Equivalents& equivalents;
Pass pass;
Prices prices;
HopelessRatio hopeless;
std::int64_t last_distinct_line = 0;
std::vector<ActiveBreak> active;
std::vector<Newcomer> newcomers;
std::vector<Footprint> footprints;
std::vector<Node*> path;
std::array<Approach, 4> best;
std::int32_t fewest_demerits = unreachable;

@ Two paths to one place are rivals only if what follows is the same for both. Beyond the special
lines it is, whatever their line numbers, and only the cheaper need be kept. But \.{\\looseness}
asks for a certain number of lines, and then all line numbers stay distinct.

@c
#include "layout/break-search.hpp"
#include "layout/fine-measuring.hpp"
#include <algorithm>
#include <limits>

namespace weftex {
namespace {
constexpr std::int64_t beyond_all_lines = std::numeric_limits<std::int64_t>::max();
}

void BreakSearch::start(const Pass& terms) {
  pass = terms;
  pass.threshold = std::min(pass.threshold, infinitely_bad);
  prices = Prices(equivalents);
  hopeless.set(pass.threshold);
  last_distinct_line =
      equivalents[Integer::looseness] == 0 ? pass.shape.last_special_line() : beyond_all_lines;
  totals = {};
  active.assign(1, {.origin = totals - pass.margins, .line = pass.first_line});
  footprints.assign(1, {nullptr, 0});
}

@ A line with infinite stretch is never too short.

@c
inline bool BreakSearch::is_far_too_short(const Extent& line, Scaled shortfall) const {
  return hopeless.rules_out(shortfall, line.finite_stretch()) && !line.stretches_infinitely();
}

@ Here is the inner loop of line breaking. The active breaks are taken in groups whose lines are
rivals; at the end of each group the best approaches found in it become active breaks, which belong
just there in the order. The last special line is in one group with all later ones, since the lines
that follow them are alike. Survivors are moved up over the breaks that are dropped.

@c
void BreakSearch::consider(Breakpoint point) {
  if (point.penalty >= infinite_penalty) return;
  point.penalty = std::max(point.penalty, eject_penalty);
  if (pass.fine == nullptr) [[likely]] return try_lines_to<false>(point);
  pass.fine->arrive(point);
  try_lines_to<true>(point);
}

template <bool is_fine> inline void BreakSearch::try_lines_to(const Breakpoint& point) {
  const bool may_dismiss = !point.is_forced() && pass.threshold < infinitely_bad;
  ActiveBreak* const breaks = active.data();
  const std::size_t count = active.size();
  std::size_t kept = 0;
  std::int64_t group = std::numeric_limits<std::int64_t>::min();
  Scaled room;
  for (std::size_t index = 0; index < count; ++index) {
    const ActiveBreak& start = breaks[index];
    if (start.line > group) {
      if (fewest_demerits < unreachable && group != last_distinct_line) activate(point, kept);
      group = start.line > last_distinct_line ? beyond_all_lines : start.line;
      room = pass.shape[start.line].length - point.tail;
    }
    @<Try the line from |start|, and keep |start| if a later line may begin there@>
  }
  if (fewest_demerits < unreachable) activate(point, kept);
  if (kept != count || !newcomers.empty()) merge_newcomers(kept);
}

@ The |shortfall| is how much the line must stretch, or if negative, shrink. A break is the only
hope if it is the last in the list and none before it has been kept.

@<Try the line from |start|...@>=
const Extent line = totals - start.origin;
Scaled shortfall = room - line.width;
if constexpr (is_fine) shortfall = pass.fine->adjusted(shortfall, start.serial);
if ((may_dismiss && is_far_too_short(line, shortfall)) ||
    weigh(start, point, line, shortfall, kept == 0 && index + 1 == count)) {
  if (kept != index) breaks[kept] = start;
  ++kept;
}

@ |weigh| answers whether |start| stays active. It does not if the line is overfull, since later
ones would presumably be longer still, or if the break is forced. On the final pass the very last
active break must not go without leaving a successor, so its line is taken however bad it is. That
is where overfull boxes come from. Such a line costs nothing, lest the totals overflow: all paths
will share it anyway.

Among equally cheap approaches the last one wins.

@c
bool BreakSearch::weigh(const ActiveBreak& start, const Breakpoint& end, const Extent& line,
                        Scaled shortfall, bool is_only_hope) {
  const Verdict verdict =
      pass.last_line_fit.applies()
          ? pass.last_line_fit.judge(line, shortfall, start.above, end.node == nullptr)
          : judge_line(line, shortfall);
  const bool stays = verdict.badness <= infinitely_bad && !end.is_forced();
  const bool is_desperate = !stays && pass.is_final && is_only_hope && newcomers.empty() &&
                            fewest_demerits == unreachable;
  if (!is_desperate && verdict.badness > pass.threshold) return stays;
  const std::int32_t cost =
      is_desperate ? 0 : prices.of_line(start.above.fitness, start.hyphenated, end, verdict);
  if (pass.trace != nullptr) [[unlikely]]
    pass.trace->show_line(start, end, verdict.badness,
                          is_desperate ? std::nullopt : std::optional(cost));
  const std::int32_t total = wrapped(std::int64_t{start.demerits} + cost);
  Approach& rival = best[static_cast<std::size_t>(verdict.fitness)];
  if (total <= rival.demerits) {
    rival = {total, start.line, start.serial, verdict};
    fewest_demerits = std::min(fewest_demerits, total);
  }
  return stays;
}

@ Of the best approaches in each fitness class, those that are worth keeping become active.

@c
void BreakSearch::activate(const Breakpoint& point, std::size_t position) {
  const std::int32_t bound = prices.worth_keeping(fewest_demerits);
  const Extent origin = origin_after(point, totals - pass.margins, fonts);
  for (Approach& approach : best) {
    if (approach.demerits <= bound) {
      const ActiveBreak made{origin, wrapped(std::int64_t{approach.line} + 1), approach.demerits,
                             static_cast<std::uint32_t>(footprints.size()), point.hyphenated,
                             approach.verdict};
      newcomers.push_back({made, position});
      footprints.push_back({point.node, approach.from});
      if (pass.fine != nullptr) pass.fine->activate(point);
      if (pass.trace != nullptr) [[unlikely]]
        pass.trace->show_break(made, approach.from, pass.last_line_fit.applies(),
                               point.node == nullptr);
    }
    approach.demerits = unreachable;
  }
  fewest_demerits = unreachable;
}

@ A newcomer's |position| counts the survivors that precede it. Merging from the back moves each
survivor at most once, and usually none, since newcomers nearly always go last.

@c
void BreakSearch::merge_newcomers(std::size_t kept) {
  std::size_t vacant = kept + newcomers.size();
  active.resize(vacant);
  for (; !newcomers.empty(); newcomers.pop_back()) {
    while (kept > newcomers.back().position) active[--vacant] = active[--kept];
    active[--vacant] = newcomers.back().made;
  }
}

@ The end of the paragraph is a forced break, so afterwards every active break is a complete
solution. With \.{\\looseness} we want the one whose number of lines differs from that of the
cheapest by as nearly the given amount as possible, without going past it. Falling short is a reason
to try the next pass, if there is one.

@c
const ActiveBreak* BreakSearch::finish() {
  consider({nullptr, eject_penalty, true});
  if (active.empty()) return nullptr;
  const ActiveBreak* chosen = &active.front();
  for (const ActiveBreak& end : active)
    if (end.demerits < chosen->demerits) chosen = &end;
  const std::int64_t wanted = equivalents[Integer::looseness], natural = chosen->line;
  if (wanted == 0) return chosen;
  for (const ActiveBreak& end : active) {
    const std::int64_t offered = end.line - natural, reached = chosen->line - natural;
    if ((wanted <= offered && offered < reached) || (reached < offered && offered <= wanted) ||
        (offered == reached && end.demerits < chosen->demerits))
      chosen = &end;
  }
  return chosen->line - natural == wanted || pass.is_final ? chosen : nullptr;
}

const std::vector<Node*>& BreakSearch::path_to(const ActiveBreak& end) {
  path.clear();
  for (std::uint32_t serial = end.serial; serial != 0; serial = footprints[serial].previous)
    path.push_back(footprints[serial].node);
  std::reverse(path.begin(), path.end());
  return path;
}
}
