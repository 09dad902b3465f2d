@* Breaking ordinary paragraphs.
This module is a short cut for \module{break-search}, and finds the same breaks. That search stops
at every place where a line may end, and looks back at all the active breaks; nearly all of those
lines are far too short. Here the two loops change places. We go through the stops of a survey
(\module{surveying}), and do nothing at most of them. From one that has turned out to be active we
look {\it forwards}. A tight loop runs over the stops that are too near to end a line. To each of
the few that follow we {\it offer\/} a line, and the stop keeps the cheapest offer in each fitness
class. @^short cuts@>

Say that a line holds nine or ten words. From the start of the paragraph we run over eight stops,
offer lines to the ninth and tenth, and find the eleventh overfull. The first eight have had no
offer, and cost nothing more. The ninth is active, and offers lines to the eighteenth and
nineteenth; and so on.

A stop gets its offers in the order in which their lines start, just as in the plain search, so ties
are settled alike. When we come to a stop, it has had them all.

\figure{offers}

@(quick-breaking.hpp@>=
#pragma once
#include "layout/break-search.hpp"
#include "layout/surveying.hpp"

namespace weftex {
class QuickSearch {
public:
  explicit QuickSearch(SurveyUses uses)
      : survey(uses), errors(uses.errors), fonts(uses.fonts), equivalents(uses.equivalents) {}
  @<Making a quick pass@>
private:
  @<The steps of the quick search@>
};
}

@ A pass that has succeeded leaves the nodes at which the lines end in |path|. One that is
|abandoned| must be made again in the plain way.

@<Making a quick pass@>=
enum class Outcome : std::uint8_t { succeeded, failed, abandoned };
bool suits(const Pass& terms) const;
Outcome make_pass(const Pass& terms, Node& anchor, const Node& par_fill);
MeasuredPart middle_of_line(std::size_t index) const {
  return survey.middle_of(ends[index], ends[index + 1]);
}
std::vector<Node*> path;
Survey survey;

@ An active break is a stop and a fitness class, and is known by one number: four times the stop's,
plus the class. It is {\it dropped\/} at the first stop where its line would be overfull, or must
end. The furthest stop at which any has been dropped is the |reach|; no line ends beyond it. The
|resort| is the last break that was dropped there.

@<The steps of the quick search@>=
static constexpr std::size_t classes = 4;
struct Resort {
  std::size_t from = 0, fitness = 0;
  bool is_only = false;
};
bool has_stop(std::size_t index) {
  return index < survey.count || survey.advance(pass->hyphenates);
}
bool try_lines_from(std::size_t first, std::int32_t bound);
bool offer_lines(std::size_t from, const Extent& origin, std::size_t index);
void retrace(std::size_t last);

Errors& errors;
const Fonts& fonts;
const Equivalents& equivalents;
const Pass* pass = nullptr;
Prices prices;
Scaled room;
HopelessRatio hopeless;
std::size_t reach = 0;
Resort resort;
std::vector<std::size_t> ends;  // the stops of the path, with the start of the paragraph

@ A paragraph is ordinary if all its lines are alike, so that their numbers do not matter, and no
trace or refinement is wanted. A pass with hyphens must also be the final one, since the survey
would hyphenate beyond the place where the pass fails.

@c
#include "layout/quick-breaking.hpp"
#include <algorithm>

namespace weftex {
namespace {
inline std::int32_t fewest_at(const Stop& stop) {
  const auto [very_loose, loose, decent, tight] = stop.demerits;
  return std::min(std::min(very_loose, loose), std::min(decent, tight));
}
}

bool QuickSearch::suits(const Pass& terms) const {
  return terms.trace == nullptr && terms.fine == nullptr && !terms.last_line_fit.applies() &&
         terms.shape.last_special_line() == 0 && equivalents[Integer::looseness] == 0 &&
         terms.first_line > 0 && terms.first_line < largest_integer / 2 &&
         (terms.is_final || !terms.hyphenates);
}

@ The start of the paragraph counts as the end of a decent line. A pass fails when it goes beyond
the reach of all active breaks.

@c
QuickSearch::Outcome QuickSearch::make_pass(const Pass& terms, Node& anchor, const Node& par_fill) {
  pass = &terms;
  prices = Prices(equivalents);
  room = terms.shape[1].length;
  hopeless.set(terms.threshold);
  survey.start(anchor, par_fill);
  survey.stops[0].demerits[static_cast<std::size_t>(Fitness::decent)] = 0;
  reach = 0;
  resort = {};
  for (std::size_t index = 0; index <= reach; ++index) {
    Stop& stop = survey.stops[index];
    if (index == reach && resort.is_only && terms.is_final)
      @<Take the line of the last resort@>
    const std::int32_t fewest = fewest_at(stop);
    if (fewest == unreachable) continue;
    if (index > 0 && stop.point.node == nullptr) {
      retrace(index);
      return Outcome::succeeded;
    }
    if (!try_lines_from(index, prices.worth_keeping(fewest))) return Outcome::abandoned;
  }
  return Outcome::failed;
}

@ The final pass must not fail. Suppose that a word is wider than the line: no acceptable line ends
at the stop after it, and all active breaks are dropped there. \TeX\ then takes the line from the
last of them, overfull as it is, and charges no demerits for it. It does so only if no other break
has made an offer to this stop, which is what |is_only| says.

@<Take the line of the last resort@>= {
  stop.demerits.fill(unreachable);
  stop.demerits[resort.fitness] =
      survey.stops[resort.from / classes].demerits[resort.from % classes];
  stop.from[resort.fitness] = static_cast<std::uint16_t>(resort.from);
}

@ The stop |first| can be up to four active breaks, one for each class whose demerits are within the
|bound|. Their lines all start at the same place, so we pass over those that are far too short only
once.

@c
inline bool QuickSearch::try_lines_from(std::size_t first, std::int32_t bound) {
  errors.attend_to_requests();
  const Stop* const stops = survey.stops.data();
  const Extent& totals = stops[first].totals;
  const Extent origin = origin_after(stops[first].point, totals - pass->margins, fonts);
  std::size_t index = first + 1;
  if (pass->threshold < infinitely_bad && !(totals - origin).stretches_infinitely())
    @<Move |index| past the stops that are far too near@>
  for (std::size_t fitness = 0; fitness < classes; ++fitness)
    if (stops[first].demerits[fitness] <= bound &&
        !offer_lines(first * classes + fitness, origin, index))
      return false;
  return true;
}

@ A stop is too near if the line would have to stretch hopelessly to end there
(\module{breakpoints}). That test knows only of finite stretch and optional breaks, so we also halt
at a notable stop.

@<Move |index| past the stops...@>= {
  const Scaled full = origin.width + room, stretch = origin.finite_stretch();
  const auto may_matter = [=, ratio = hopeless](const Stop& stop) {
    return stop.is_notable || !ratio.rules_out(full - stop.totals.width - stop.point.tail,
                                               stop.totals.finite_stretch() - stretch);
  };
  const Stop* stop = stops + index;
  for (const Stop* end = stop; stop == end && has_stop(index); index = stop - stops)
    for (end = stops + survey.count; stop != end && !may_matter(*stop);) ++stop;
}

@ The active break number |from| offers its lines, from stop |index| to the one where it is dropped.
The answer is |false| if the survey has given out.

@c
inline bool QuickSearch::offer_lines(std::size_t from, const Extent& origin, std::size_t index) {
  const Stop& start = survey.stops[from / classes];
  const std::int32_t so_far = start.demerits[from % classes];
  const std::int32_t threshold = std::min(pass->threshold, infinitely_bad);
  for (; has_stop(index); ++index) {
    Stop& stop = survey.stops[index];
    const Extent line = stop.totals - origin;
    const Verdict verdict = judge_line(line, room - stop.point.tail - line.width);
    const auto fitness = static_cast<std::size_t>(verdict.fitness);
    const bool is_dropped = verdict.badness > infinitely_bad || stop.point.is_forced();
    if (is_dropped && index >= reach) {
      reach = index;
      resort = {from, fitness, fewest_at(stop) == unreachable};
    }
    if (verdict.badness <= threshold) @<Offer the line to |stop|@>
    if (is_dropped) return true;
  }
  return false;
}

@ Among equally cheap offers the last one wins.

@<Offer the line to |stop|@>= {
  const std::int32_t cost = prices.of_line(static_cast<Fitness>(from % classes),
                                           start.point.hyphenated, stop.point, verdict);
  if (const std::int32_t total = wrapped(std::int64_t{so_far} + cost);
      total <= stop.demerits[fitness]) {
    stop.demerits[fitness] = total;
    stop.from[fitness] = static_cast<std::uint16_t>(from);
  }
}

@ Of equally cheap ways to end the paragraph, on the other hand, the first wins.

@c
void QuickSearch::retrace(std::size_t last) {
  const auto& demerits = survey.stops[last].demerits;
  const auto fitness = std::min_element(demerits.begin(), demerits.end()) - demerits.begin();
  ends.clear();
  for (std::size_t number = last * classes + fitness; number >= classes;
       number = survey.stops[number / classes].from[number % classes])
    ends.push_back(number / classes);
  ends.push_back(0);
  std::reverse(ends.begin(), ends.end());
  path.clear();
  for (const std::size_t end : std::span(ends).subspan(1))
    path.push_back(survey.stops[end].point.node);
}
}
