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
@<The price of a line@>
@<Lines that are far too short@>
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

@ A discretionary that adds nothing to the line comes from a hyphen that the author typed, and has a
penalty of its own.

@<A place where a line may end@>=
inline Breakpoint breakpoint_at(DiscretionaryNode& choice, const Fonts& fonts,
                                const Equivalents& equivalents) {
  const std::int32_t penalty = equivalents[choice.pre_break == nullptr ? Integer::ex_hyphen_penalty
                                                                       : Integer::hyphen_penalty];
  return {&choice, penalty, true, rigid_list_width(fonts, choice.pre_break)};
}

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

@ The line after a break does not start where the totals stand. Glue, penalties, math nodes and
explicit kerns vanish at a break, so its origin lies beyond them. After a discretionary it lies
beyond the replaced nodes, but is set back by the width of |post_break|; and if there is such text,
nothing after it vanishes. The |origin| that is given is the totals less the margins.

@<A place where a line may start@>=
inline Extent origin_after(const Breakpoint& point, Extent origin, const Fonts& fonts) {
  const Node* node = point.node;
  if (node != nullptr && point.hyphenated) {
    const auto& choice = node->as<DiscretionaryNode>();
    node = node->next;
    for (int count = choice.replace_count; count > 0; --count, node = node->next)
      origin.width += rigid_width(fonts, *node);
    origin.width -= rigid_list_width(fonts, choice.post_break);
    if (choice.post_break != nullptr) return origin;
  }
  for (; node != nullptr && vanishes_at_break(*node); node = node->next) {
    if (node->is(NodeKind::glue)) origin.add(node->as<GlueNode>().glue);
    else if (node->is(NodeKind::math)) origin.width += node->as<MathNode>().width;
    else if (node->is(NodeKind::kern)) origin.width += node->as<KernNode>().width;
  }
  return origin;
}

@ Four parameters set the demerits of a line. A path that costs as much as |unreachable| is no path.

@<The price of a line@>=
inline constexpr std::int32_t unreachable = 0x3FFFFFFF;

struct Prices {
  Prices() = default;
  explicit Prices(const Equivalents& equivalents)
      : line(equivalents[Integer::line_penalty]), unlike(equivalents[Integer::adj_demerits]),
        double_hyphen(equivalents[Integer::double_hyphen_demerits]),
        final_hyphen(equivalents[Integer::final_hyphen_demerits]) {}
  @<Working out demerits@>
  std::int64_t line = 0, unlike = 0, double_hyphen = 0, final_hyphen = 0;
};

@ Badness is squared so that one dreadful line costs more than several mediocre ones. A penalty is
squared too but keeps its sign, unless it forces the break and so is the same for every path. The
rest is for faults of two lines together: two hyphens in a row, or unlike spacing.

@<Working out demerits@>=
std::int32_t of_line(Fitness above, bool follows_hyphen, const Breakpoint& end,
                     const Verdict& verdict) const {
  const std::int64_t base = std::min<std::int64_t>(magnitude(line + verdict.badness), 10000);
  std::int64_t sum = base * base;
  if (!end.is_forced()) sum += end.penalty * magnitude(end.penalty);
  if (end.hyphenated && follows_hyphen) sum += end.node == nullptr ? final_hyphen : double_hyphen;
  if (magnitude(static_cast<int>(verdict.fitness) - static_cast<int>(above)) > 1) sum += unlike;
  return wrapped(sum);
}

@ The only advantage that one fitness class can have over another is to save the next line its
\.{\\adjdemerits}. A path that is further than that behind the best to its place can never catch up.

@<Working out demerits@>=
std::int32_t worth_keeping(std::int32_t fewest) const {
  return wrapped(std::min<std::int64_t>(fewest + magnitude(unlike), unreachable - 1));
}

@ Most of the lines that are tried have only a few words and are absurdly loose. They can be
dismissed without the division that |badness| makes. It works with the ratio of need to stretch in
297ths, and its approximations to that ratio are never less than the true one rounded down. So once
we know the least ratio that is too bad, two multiplications settle most cases. They are made in
64~bits, where they cannot overflow.

@<Lines that are far too short@>=
class HopelessRatio {
public:
  void set(std::int32_t threshold);
  bool rules_out(Scaled shortfall, Scaled stretch) const {
    return shortfall > zero_pt && std::int64_t{shortfall.sp} * 297 >= ratio * stretch.sp;
  }

private:
  std::int64_t ratio = 0;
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

@ The ratio at which badness passes a threshold is found by bisection. Beyond 1290 every line is
infinitely bad.

@c
#include "layout/breakpoints.hpp"

namespace weftex {
void HopelessRatio::set(std::int32_t threshold) {
  std::int32_t low = 0, high = 1291;
  while (low < high) {
    const std::int32_t middle = (low + high) / 2;
    if (badness(Scaled{middle}, Scaled{297}) > threshold) high = middle;
    else low = middle + 1;
  }
  ratio = low;
}

@ In a trace a discretionary is shown by its two halves, so what it would replace is passed over.

@c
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

@ Each acceptable line is shown by its end, the break from which it starts, and its badness, penalty
and demerits. An end at glue, the usual place, has no name. Here the first line ends at the space
after `five':
\example
\hsize=100pt \parindent=0pt \tracingparagraphs=1
\setbox0=\vbox{One two three four five six seven.}
\gives
@@firstpass
[]\tenrm One two three four five
@@ via @@@@0 b=3 p=0 d=169
@@@@1: line 1.2 t=169 -> @@@@0
six seven.
@@\par via @@@@1 b=0 p=-10000 d=100
@@@@2: line 2.2- t=269 -> @@@@1
\endexample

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
