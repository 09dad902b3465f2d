@* Placing leaders.
This module works out where the copies of a box go when it is repeated to fill some glue, as the
dots in a table of contents are. Suppose that the box is 10\thinspace pt wide, and the glue runs
from 3\thinspace pt to 38\thinspace pt within its line. The copies then start at these places:
@^leaders@>
$$\vbox{\halign{#\hfil&\quad#\hfil&\quad#\hfil\cr
\.{\\leaders}&10, 20&at multiples of the width\cr
\.{\\cleaders}&5.5, 15.5, 25.5&side by side, centred\cr
\.{\\xleaders}&4.25, 15.5, 26.75&spread out evenly\cr}}$$
The sums are the same across the page and down it.

@(leaders.hpp@>=
#pragma once
#include "data/nodes.hpp"

namespace weftex {
struct Repetition {
  Scaled first{}, step{};  // where the first copy starts, and how far on the next one does
  std::int64_t count = 0;
};

inline constexpr Scaled leader_slack{10};
Repetition repeat(GlueRole role, Scaled start, Scaled space, Scaled size, Scaled anchor);
}

@ The glue begins at |start| and is |space| long; a copy takes |size|. Rounding may have left the
glue a hair too short for a copy that was meant to fit, so it is taken to be |leader_slack| longer.

\.{\\leaders} keep to a grid through the |anchor|, an edge of the enclosing box, so that those of
different lines are aligned. \.{\\cleaders} put half of the spare room at each end, and
\.{\\xleaders} share it among the ends and all the gaps.

@c
#include "output/leaders.hpp"

namespace weftex {
Repetition repeat(GlueRole role, Scaled start, Scaled space, Scaled size, Scaled anchor) {
  const Scaled room = space + leader_slack;
  if (size <= zero_pt || space <= zero_pt || room < size) return {};
  const std::int32_t fitting = room.sp / size.sp;
  const Scaled spare = room - size * fitting;
  if (role == GlueRole::aligned_leaders) {
    Scaled first = anchor + size * ((start - anchor).sp / size.sp);
    if (first < start) first += size;
    return {first, size, first - start <= spare ? fitting : fitting - 1};
  }
  const Scaled gap{role == GlueRole::expanded_leaders
                       ? wrapped(spare.sp / (std::int64_t{fitting} + 1)) : 0};
  return {start + (spare - gap * (fitting - 1)) / 2, size + gap, fitting};
}
}
