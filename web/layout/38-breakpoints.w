@* Breakpoints.
This module defines the records of the search for the best way to break a paragraph, and prints them
for \.{\\tracingparagraphs}. The search is that of Knuth and Plass. Think of the places where a line
may end as the vertices of a graph, with an edge wherever the text between two of them makes an
acceptable line. Each edge costs some {\it demerits}, and we want the cheapest path from the start
of the paragraph to its end. All edges point forwards, so one sweep from left to right can find the
cheapest path to each vertex in turn.

\figure{breakpoints}

@(breakpoints.hpp@>=
#pragma once
#include "data/showing-boxes.hpp"
#include "layout/measuring-lines.hpp"

namespace weftex {
@<A place where a line may end@>
@<A place where a line may start@>
@<Showing the search@>
}

@ A line may end at glue, a kern, a math node, a penalty or a discretionary; the |node| is |nullptr|
for the end of the paragraph. A discretionary adds the |tail| of its |pre_break| to the line. The
end of the paragraph counts as hyphenated, which is how a hyphen in the line before it comes to be
noticed.

@<A place where a line may end@>=
struct Breakpoint {
  Node* node = nullptr;
  std::int32_t penalty = 0;
  bool hyphenated = false;
  Scaled tail{};

  bool is_forced() const { return penalty <= eject_penalty; }
};

@ The space at a break is not wanted at the start of the next line. Kerns that belong to characters
are not space in that sense.

@<A place where a line may end@>=
inline bool vanishes_at_break(const Node& node) {
  if (node.is(NodeKind::kern)) return node.as<KernNode>().origin == KernKind::explicit_kern;
  return node.is_discardable();
}

@ A break that can be reached by acceptable lines becomes {\it active}, and stays so until the sweep
is more than a line's length beyond it. The cost of the next line depends on the fitness of the one
before, and its length may depend on its number, so one place can be active several times over.

The |origin| is what to subtract from the sweep's running totals to get the extent of a line that
starts here. So nothing in an active break changes as the sweep moves on. Breaks are numbered from~1
as they become active, and the start of the paragraph is number~0.

@<A place where a line may start@>=
struct ActiveBreak {
  Extent origin{};
  std::int32_t line = 0;      // the number of the line that starts here
  std::int32_t demerits = 0;  // of the best path from the start of the paragraph
  std::uint32_t serial = 0;
  bool hyphenated = false;
  Verdict above{};            // on the line that ends here
};

@ The trace shows the text of the paragraph piece by piece. After each piece come the acceptable
lines that end there, marked \.{@@}, and the active breaks that result, marked \.{@@@@}. Demerits
are absent from a line that was taken for want of any other.

@<Showing the search@>=
class BreakTrace {
public:
  BreakTrace(Printer& printer, BoxDisplay& display) : out(printer), boxes(display) {}
  void start(const Node* before_paragraph);
  void show_line(const ActiveBreak& start, const Breakpoint& end, int badness,
                 std::optional<std::int32_t> demerits);
  void show_break(const ActiveBreak& made, std::uint32_t previous, bool fits_last_line,
                  bool is_last);

private:
  void catch_up(const Node* place);
  Printer& out;
  BoxDisplay& boxes;
  const Node* latest_place = nullptr;
  const Node* last_shown = nullptr;
  FontId font = FontId::null;
};

@ A discretionary is shown by its two halves, so what it would replace is passed over.

@c
#include "layout/breakpoints.hpp"

namespace weftex {
void BreakTrace::start(const Node* before_paragraph) {
  latest_place = last_shown = before_paragraph;
  font = FontId::null;
}

void BreakTrace::catch_up(const Node* place) {
  if (place == latest_place) return;
  out << fresh_line;
  boxes.show_briefly(last_shown->next, font, place);
  latest_place = last_shown = place;
  if (place == nullptr || !place->is(NodeKind::discretionary)) return;
  for (int count = place->as<DiscretionaryNode>().replace_count; count > 0; --count)
    last_shown = last_shown->next;
}

@ Glue is the usual place for a break, and goes without saying.

@c
void BreakTrace::show_line(const ActiveBreak& start, const Breakpoint& end, int badness,
                           std::optional<std::int32_t> demerits) {
  catch_up(end.node);
  out << fresh_line << '@@';
  if (end.node == nullptr) out << escaped("par");
  else if (end.node->is(NodeKind::penalty)) out << escaped("penalty");
  else if (end.node->is(NodeKind::discretionary)) out << escaped("discretionary");
  else if (end.node->is(NodeKind::kern)) out << escaped("kern");
  else if (end.node->is(NodeKind::math)) out << escaped("math");
  out << " via @@@@" << start.serial << " b=";
  if (badness > infinitely_bad) out << '*';
  else out << badness;
  out << " p=" << end.penalty << " d=";
  if (demerits) out << *demerits;
  else out << '*';
}

@ In \.{@@@@7: line 3.2- t=1250 -> @@@@4}, break~7 ends a third line of fitness class~2 with a
hyphen, and is best reached from break~4.

@c
void BreakTrace::show_break(const ActiveBreak& made, std::uint32_t previous, bool fits_last_line,
                            bool is_last) {
  out << fresh_line << "@@@@" << made.serial << ": line " << wrapped(std::int64_t{made.line} - 1)
      << '.' << static_cast<int>(made.above.fitness) << (made.hyphenated ? "-" : "")
      << " t=" << made.demerits;
  if (fits_last_line)
    out << " s=" << made.above.shortfall << (is_last ? " a=" : " g=") << made.above.glue;
  out << " -> @@@@" << previous;
}
}
