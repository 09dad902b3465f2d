@* Segments of mixed-direction text.
This module keeps track of the {\it brackets\/} that divide a horizontal list into {\it segments}:
\.{\\beginL}\dots\.{\\endL} around text that runs from left to right, \.{\\beginR}\dots\.{\\endR}
around text that runs from right to left, and the math nodes around a formula. Text is always built,
measured and broken into lines in the order in which it was typed; only when a page is shipped out
are right-to-left segments turned round. Until then all that matters is that the brackets of every
box match. So a segment that is broken across lines is closed at the end of one and opened again on
the next: @^mixed-direction text@> @^segments@>
\example
\TeXXeTstate=1
\setbox0=\vbox{\noindent\beginR a\hfil\break b\endR}\showbox0
\gives
...
.\hbox(4.30554+0.0)x469.75499, glue set 464.75497fil
..\beginR
..\tenrm a
...
..\endR
...
.\hbox(6.94444+0.0)x469.75499, glue set 464.19942fil
..\beginR
..\tenrm b
..\endR
...
\endexample

@ Whoever walks a list shows each math node to a |SegmentStack|, and can ask at any point for the
brackets that would close what is open, or open it again.

@(directions.hpp@>=
#pragma once
#include "data/node-pool.hpp"
#include <vector>

namespace weftex {
@<Brackets and directions@>
class SegmentStack {
public:
  @<Following the brackets of a list@>
  @<Closing and reopening segments@>
private:
  std::vector<Bracket> ends;  // those that are awaited, the innermost last
};
}

@ A formula always runs from left to right. Where one is broken across lines, it is closed and
opened again by \.{\\endM} and \.{\\beginM}, which no document can type. So for matching, its own
two brackets must count as the same as those. The numbers of |Bracket| are chosen so that setting
the two lowest bits of any bracket gives the end that it is matched by.

@<Brackets and directions@>=
enum class Direction : std::uint8_t { left_to_right, right_to_left };

constexpr Direction opposite(Direction way) {
  return way == Direction::left_to_right ? Direction::right_to_left : Direction::left_to_right;
}
constexpr Direction direction_of(Bracket bracket) {
  return bracket >= Bracket::begin_r ? Direction::right_to_left : Direction::left_to_right;
}
constexpr Bracket end_of(Bracket bracket) {
  return static_cast<Bracket>(static_cast<int>(bracket) | 3);
}
constexpr Bracket beginning_of(Bracket end) {
  return static_cast<Bracket>(static_cast<int>(end) & ~1);
}

@ An end that does not match the innermost open segment changes nothing, and |note| then
answers |false|.

@<Following the brackets of a list@>=
bool empty() const { return ends.empty(); }
std::size_t size() const { return ends.size(); }
Bracket innermost() const { return ends.back(); }
void push(Bracket bracket) { ends.push_back(end_of(bracket)); }
void pop() { ends.pop_back(); }
void clear() { ends.clear(); }

bool note(const MathNode& node) {
  if (!node.is_end()) push(node.bracket);
  else if (!empty() && innermost() == end_of(node.bracket)) pop();
  else return false;
  return true;
}

@ Each line of a paragraph must have matching brackets of its own. |openings| and |closings| put
new ones in front of |rest|, and return the longer list.

A display interrupts a paragraph, but not its segments. They wait in the enclosing list's
|open_segments|, as the list that |closings| makes; |resume| takes such a list and frees it.

@<Closing and reopening segments@>=
Node* openings(NodePool& nodes, Node* rest = nullptr) const;
Node* closings(NodePool& nodes, Node* rest = nullptr) const;
void resume(NodePool& nodes, Node* saved);

@ Lists grow at the front here, so the bracket that is to come last is made first.

@c
#include "layout/directions.hpp"
#include <algorithm>

namespace weftex {
namespace {
Node* prepend(NodePool& nodes, Bracket bracket, Node* rest) {
  Node* const node = nodes.make<MathNode>(zero_pt, bracket);
  node->next = rest;
  return node;
}
}

Node* SegmentStack::openings(NodePool& nodes, Node* rest) const {
  for (auto end = ends.rbegin(); end != ends.rend(); ++end)
    rest = prepend(nodes, beginning_of(*end), rest);
  return rest;
}

Node* SegmentStack::closings(NodePool& nodes, Node* rest) const {
  for (const Bracket end : ends) rest = prepend(nodes, end, rest);
  return rest;
}

@ The saved list has the innermost end first, which is the reverse of the stack's order.

@c
void SegmentStack::resume(NodePool& nodes, Node* saved) {
  clear();
  for (const Node* node = saved; node != nullptr; node = node->next)
    push(node->as<MathNode>().bracket);
  std::reverse(ends.begin(), ends.end());
  nodes.discard_list(saved);
}
}
