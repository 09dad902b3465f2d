@* The nest of unfinished lists.
This module keeps the lists that are being built. In the midst of a formula in a box in a paragraph
there are four: the formula's, the box's, the paragraph's, and at the bottom the material on its way
to the page. Each has a {\it mode}, which decides what the next command does. \.{\\showlists} prints
them, the innermost first: @^nest@> @^modes@>
\example{alone}
a\hbox{b$c\showlists$}
\gives
### math mode entered at line 1
...
### restricted horizontal mode entered at line 1
...
### horizontal mode entered at line 1
...
### vertical mode entered at line 0
...
\endexample

@ |nest.push(mode)| starts a list, |nest.append(node)| adds to it, and |nest.pop()| returns it.

@(nest.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "data/noads.hpp"

namespace weftex {
@<The six modes@>
@<The state of one list@>
class Nest {
public:
  Nest(const Limits& limits, const SourcePosition& input_position);
  @<Working with the nest@>
  void show_state(State& state);
private:
  Arena<ListState> lists;
  const SourcePosition& here;
};
}

@ There are three directions of work, and an outer and an inner mode for each. The outer ones build
the page, a paragraph and a displayed formula. The inner ones build a vbox, an hbox and a formula
within text. While the text of a \.{\\write} is expanded there is no mode at all.

@<The six modes@>=
enum class Mode : std::uint8_t {
  none, vertical = 2, internal_vertical, horizontal, restricted_horizontal, display_math, math
};

constexpr bool is_vertical(Mode mode) { return static_cast<int>(mode) / 2 == 1; }
constexpr bool is_horizontal(Mode mode) { return static_cast<int>(mode) / 2 == 2; }
constexpr bool is_math(Mode mode) { return static_cast<int>(mode) / 2 == 3; }
constexpr bool is_inner(Mode mode) { return static_cast<int>(mode) % 2 == 1; }
std::string_view name_of(Mode mode);

@ Beside its nodes, a list has some state that depends on its mode.

\item{$\bullet$} A vertical list knows the depth of its last box, so as to put the next baseline at
the right distance, or else has |ignored_depth|. |prev_graf| is how many lines its latest paragraph
had.

\item{$\bullet$} A horizontal list has a {\it space factor}, in thousandths, which rises after
punctuation and makes the next space wider. A paragraph knows the language that it began in and the
one it is in now. @^space factor@>

\item{$\bullet$} A formula may be the denominator of an unfinished fraction, or follow a \.{\\left}.

\item{$\bullet$} The last two fields carry the state of mixed-direction text across a display.

@<The state of one list@>=
inline constexpr Scaled ignored_depth = points(-1000);

struct ListState {
  Mode mode = Mode::vertical;
  NodeList list{};
  Node* waypoint = nullptr;  // a node of the list from which to look for its end
  std::int32_t line = 0;  // where it began; negative in the output routine

  Scaled prev_depth = ignored_depth;
  std::int32_t prev_graf = 0;

  std::int32_t space_factor = 1000;
  Language initial_language{};
  std::uint8_t language = 0;

  FractionNoad* unfinished_fraction = nullptr;
  FenceNoad* last_fence = nullptr;

  Node* open_segments = nullptr;   // math nodes, innermost first
  BoxNode* display_prototype = nullptr;
};

@ A new list starts with its parent's |prev_depth| and |space_factor|, which is what an
alignment wants; others set their own. |pop| returns the finished list.

@<Working with the nest@>=
ListState& top() const { return lists.back(); }
Mode mode() const { return top().mode; }
Node* tail() const { return top().list.tail; }
template <class Kind> Kind* append(Kind* node) { return top().list.append(node); }

ListState& push(Mode mode);
Node* pop();
std::size_t depth() const { return lists.size() - 1; }
ListState& operator[](std::size_t level) const { return lists[level]; }
ListState& parent() const { return lists[depth() - 1]; }
ListState& innermost_vertical() const;
NodeList& contributions() const { return lists[0].list; }
Node* last_visible() const;

@ The bottom list is made here and lasts for the whole job. It holds the {\it contributions}: what
has been finished but not yet taken by the page builder.

@c
#include "data/nest.hpp"

namespace weftex {
Nest::Nest(const Limits& limits, const SourcePosition& input_position)
    : lists(limits.nest), here(input_position) {
  lists.push({});
}

ListState& Nest::push(Mode mode) {
  return lists.push({.mode = mode, .line = here.line, .prev_depth = top().prev_depth,
                     .space_factor = top().space_factor});
}

Node* Nest::pop() {
  Node* const list = top().list.head;
  lists.pop();
  return list;
}

@ \.{\\prevgraf} belongs to the nearest vertical list, even when it is asked for in a paragraph or a
formula.

@c
ListState& Nest::innermost_vertical() const {
  std::size_t level = depth();
  while (level > 0 && !is_vertical(lists[level].mode)) --level;
  return lists[level];
}

@ When a formula in mixed-direction text is broken across lines, the line breaker ends the first
line with an \.{\\endM}. A document that unpacks that line did not put it there. So \.{\\lastskip},
\.{\\unskip} and their like look at the node before it.

@c
Node* Nest::last_visible() const {
  Node* const last = tail();
  if (last == nullptr || !last->is(NodeKind::math) ||
      last->as<MathNode>().bracket != Bracket::end_m)
    return last;
  Node* before = nullptr;
  for (Node* node = top().list.head; node != last; node = node->next) before = node;
  return before;
}

@ The modes have these names in messages.

@c
std::string_view name_of(Mode mode) {
  switch (mode) {
  case Mode::vertical: return "vertical mode";
  case Mode::internal_vertical: return "internal vertical mode";
  case Mode::horizontal: return "horizontal mode";
  case Mode::restricted_horizontal: return "restricted horizontal mode";
  case Mode::display_math: return "display math mode";
  case Mode::math: return "math mode";
  default: return "no mode";
  }
}
}
