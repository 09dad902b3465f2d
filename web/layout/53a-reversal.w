@* Turning segments round.
This module puts mixed-direction text into the order in which it appears on paper. Given the list
of \.{\\hbox\{a\\beginR bc\\beginL de\\endL f\\endR g\}}, |arrange| yields the characters
\.{a f d e c b g}, each with its distance from the start. The list itself is not touched, so a box
that is repeated as leaders needs no special care, and the work is linear however deeply the
segments nest.
@^mixed-direction text@>

\figure{reversal}

@(reversal.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include "layout/directions.hpp"
#include "layout/glue-setting.hpp"

namespace weftex {
@<Text in the order of the page@>
Arrangement arrange(const Node* list, Direction way, Scaled anchor, GlueSetter glue,
                    const Fonts& fonts);
}

@ All distances are from the point where the list starts, and grow to the right; so if the list as a
whole runs from right to left they are negative. A node is given by its left edge. It also carries
the direction of its segment, which a box hands on to its contents.

Aligned leaders are counted from an |anchor|, normally the starting edge of the enclosing box. In a
reversed segment they must be the mirror image of what they would have been, so the anchor is
reflected too.

Brackets can fail to match even here, if they were boxed while \.{\\TeXXeTstate} was zero. Those are
counted.

@<Text in the order of the page@>=
struct PlacedNode {
  const Node* node;
  Scaled left, width, anchor;
  Direction direction;
};

struct Arrangement {
  std::vector<PlacedNode> nodes;
  int missing = 0, extra = 0;  // ends of segments
};

@ There are two passes. The first goes in the order of typing, because that is the order in which
glue is rounded. It notes where each node would be if nothing were reversed, and pairs the brackets.

@c
#include "layout/reversal.hpp"

namespace weftex {
namespace {
struct Item {
  const Node* node;  // none for a bracket that was missing
  Scaled start, width;
  std::ptrdiff_t partner = -1;  // of a matched bracket
  Direction inside = Direction::left_to_right;
  Scaled end() const { return start + width; }
};

@<Pairing the brackets@>
}

@ An end that matches nothing is treated as a space, and a segment that is still open at the end of
the list is closed there. Either is counted as a fault if the bracket is an \.L or an~\.R, or lies
in text that has to be reversed. A lone bracket of a formula in ordinary text is no fault: without
\.{\\TeXXeTstate}, every formula that is broken across lines leaves two.

@<Pairing the brackets@>=
class Pairing {
public:
  Pairing(Direction way, Arrangement& faults)
      : result(faults), reversals(way == Direction::right_to_left ? 1 : 0) {}
  @<Adding an item@>
  std::vector<Item> finish() {
    while (!open.empty()) {
      if (matters(open.innermost())) ++result.missing;
      items.push_back({nullptr, length, zero_pt});
      close();
    }
    return std::move(items);
  }

private:
  bool matters(Bracket bracket) const { return reversals > 0 || bracket >= Bracket::begin_l; }
  @<Closing a segment@>
  Arrangement& result;
  int reversals;  // how many right-to-left segments are open
  std::vector<Item> items;
  Scaled length;
  SegmentStack open;
  std::vector<std::ptrdiff_t> beginnings;
};

@ Every node becomes an item, and brackets are matched as they come. An end counts only if it is
that of the innermost open segment.

@<Adding an item@>=
void add(const Node& node, Scaled width) {
  items.push_back({&node, length, width});
  length += width;
  if (!node.is(NodeKind::math)) return;
  const Bracket bracket = node.as<MathNode>().bracket;
  if (!node.as<MathNode>().is_end()) {
    open.push(bracket);
    beginnings.push_back(std::ssize(items) - 1);
    if (direction_of(bracket) == Direction::right_to_left) ++reversals;
  } else if (!open.empty() && open.innermost() == end_of(bracket)) close();
  else if (matters(bracket)) ++result.extra;
}

@ The newest item is the end of the innermost segment.

@<Closing a segment@>=
void close() {
  Item &first = items[beginnings.back()], &last = items.back();
  first.partner = std::ssize(items) - 1;
  last.partner = beginnings.back();
  first.inside = last.inside = direction_of(open.innermost());
  if (first.inside == Direction::right_to_left) --reversals;
  beginnings.pop_back();
  open.pop();
}

@ The second pass crosses the page from left to right. It reads the items forwards in left-to-right
text and backwards in the other kind. A |Sweep| is such a reading of one segment, from |next| up to
but not including |stop|; those of the enclosing segments wait on a stack.

@c
Arrangement arrange(const Node* list, Direction way, Scaled anchor, GlueSetter glue,
                    const Fonts& fonts) {
  struct Sweep {
    std::ptrdiff_t next, stop;
    Direction direction;
    Scaled anchor;
  };
  Arrangement result;
  Pairing pairing(way, result);
  for (const Node* node = list; node != nullptr; node = node->next)
    pairing.add(*node, width_of(*node, glue, fonts));
  const std::vector<Item> items = pairing.finish();
  if (items.empty()) return result;

  const bool forwards = way == Direction::left_to_right;
  const std::ptrdiff_t count = std::ssize(items);
  std::vector<Sweep> sweeps{{forwards ? 0 : count - 1, forwards ? count : -1, way, anchor}};
  Scaled left = forwards ? zero_pt : -items.back().end();
  while (!sweeps.empty()) {
    if (sweeps.back().next == sweeps.back().stop) sweeps.pop_back();
    else {
      @<Place the next item of the innermost sweep@>
    }
  }
  return result;
}
}

@ A sweep meets one bracket of an inner segment first, the near one. If that segment runs the other
way, a new sweep starts from its far bracket and goes back towards the near one. The old sweep will
resume at the far bracket, and must not start again there; it can tell, because that bracket's
partner lies behind it. The new anchor is the old one reflected in the middle of the segment.

@<Place the next item of the innermost sweep@>=
Sweep& sweep = sweeps.back();
const std::ptrdiff_t index = sweep.next;
const std::ptrdiff_t step = sweep.direction == Direction::left_to_right ? 1 : -1;
const Item& item = items[index];
sweep.next += step;
if (item.partner < 0)
  result.nodes.push_back({item.node, left, item.width, sweep.anchor, sweep.direction});
left += item.width;
if (item.partner >= 0 && item.inside != sweep.direction && (item.partner - index) * step > 0) {
  const Scaled extent = items[std::max(index, item.partner)].start -
                        items[std::min(index, item.partner)].end();
  sweep.next = item.partner;
  const Scaled reflected = left + extent + (left - sweep.anchor);
  sweeps.push_back({item.partner - step, index, item.inside, reflected});
}
