@* The page builder.
This module decides where pages end. Whatever is added to the outermost vertical list is at first a
{\it contribution}. At certain moments, such as the end of a paragraph, the main loop calls |build|,
which moves the contributions one by one to the {\it current page\/} and prices each legal break on
the way. When the page is too full, or a break is forced, the page is cut at the cheapest break so
far, and what lies beyond goes back among the contributions. @^page breaks@> @^contributions@>

\.{\\tracingpages} shows the search. At each break \.t is the height so far, \.g the goal, \.b the
badness, \.p the penalty and \.c the cost. The second break here is the best when the third turns
out to be too late:
\example{alone}
\vsize=50pt \topskip=0pt \tracingpages=1
\def\r{\hrule height 20pt \vskip 0pt plus 20pt}
\r\r\r\par \tracingpages=0
\gives
...
% t=20.0 g=50.0 b=10000 p=0 c=100000#
% t=40.0 plus 20.0 g=50.0 b=12 p=0 c=12#
% t=60.0 plus 40.0 g=50.0 b=* p=0 c=*
...
% t=20.0 g=50.0 b=10000 p=0 c=100000#
\endexample

@ The contributions are the bottom list of the |nest|. The |input|, the |scanner| and the |saves|
are needed only for the output routine.

@(page-builder.hpp@>=
#pragma once
#include "control/insertions.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
class Paragraphs;
class Shipper;

struct PageBuilderUses {
  Printer& out;
  Errors& errors;
  BoxDisplay& boxes;
  const TokenStore& store;
  NodePool& nodes;
  Equivalents& equivalents;
  Nest& nest;
  SaveStack& saves;
  PageState& page;
  Marks& marks;
  Input& input;
  Scanner& scanner;
  Packager& packager;
  Shipper& shipper;
  Paragraphs& paragraphs;
};

@ The accounts for footnotes are kept in \module{insertions}. The page is cut and the routine is run
in \module{output-routine}; the main loop hands its closing brace to |finish_output_routine|.

@(page-builder.hpp@>=
class PageBuilder : PageBuilderUses {
public:
  explicit PageBuilder(PageBuilderUses uses)
      : PageBuilderUses(uses),
        insertions({out, errors, boxes, nodes, equivalents, page, packager}) {}
  void build();
  void finish_output_routine(Lexeme brace);
  bool is_empty() const { return current.empty(); }
  void show();
  std::optional<Scaled> size_of_insertions(int number) const { return insertions.size_of(number); }
  void show_state(State& state);

private:
  @<Filling the page@>
  @<Sending the page out@>
  @<The state of the page@>
};
}

@ These steps bring one contribution at a time onto the page. |is_complete_at| prices a break and
says whether the search is over; |accept| adds a node to the totals.

@<Filling the page@>=
void note_last(const Node& node);
Node* take_contribution();
void start_page(PageContents contents);
void offer_at_top(Node& node);
bool is_complete_at(Node& node, std::int32_t penalty);
void accept(Node& node);
void accept_glue(Glue& glue);
void descend(Scaled height, Scaled depth);
void trace_break(std::int32_t fit, std::int32_t penalty, std::int32_t cost);
void print_totals();

@ The steps from a chosen break to the end of the output routine are in \module{output-routine}.

@<Sending the page out@>=
void complete_page();
void set_output_penalty();
void retire_marks();
void note_mark(const MarkNode& mark);
void fill_page_box();
void put_back(NodeList material);
void start_output_routine();
void leave_output_text();
void return_held_material();

@ The totals of the page are in the |PageState|, where documents can read and even change them. The
goal gets smaller as insertions arrive. Those that come after the best break will not be on the
page, so that break remembers the goal as it was then.

@<The state of the page@>=
struct Candidate {
  Node* node = nullptr;
  std::int32_t cost = awfully_bad;
  Scaled goal{};
};

NodeList current;
Scaled max_depth;
Candidate best;
Insertions insertions;

@ We look at the first contribution, and take it off that list only when it goes onto the page or is
discarded. If it turns out to complete the page, it stays where it is, and is looked at again for
the next page, after the output routine has run.

A kern is a legal break only if glue comes next. So if a kern is the last contribution, we must wait
to see what follows it.

@c
#include "control/page-builder.hpp"

namespace weftex {
void PageBuilder::build() {
  const NodeList& contributions = nest.contributions();
  while (!contributions.empty() && !page.output_active) {
    Node& node = *contributions.head;
    note_last(node);
    if (page.contents != PageContents::box_there && (has_height(node) || vanishes_at_top(node))) {
      offer_at_top(node);
      continue;
    }
    if (node.is(NodeKind::kern) && node.next == nullptr) return;
    const std::int32_t penalty = penalty_at(node, current.tail);
    if (penalty < infinite_penalty && is_complete_at(node, penalty)) complete_page();
    else accept(node);
  }
}

@ \.{\\lastskip} and its relatives must still answer after their node has left the contributions, so
we note each one that we look at.

@c
void PageBuilder::note_last(const Node& node) {
  page.last_node_type = static_cast<std::int32_t>(node.kind);
  page.last_penalty = node.is(NodeKind::penalty) ? node.as<PenaltyNode>().penalty : 0;
  page.last_kern = node.is(NodeKind::kern) ? node.as<KernNode>().width : zero_pt;
  if (node.is(NodeKind::glue)) page.last_glue = node.as<GlueNode>().glue;
  else page.last_glue.reset();
}

Node* PageBuilder::take_contribution() {
  NodeList& contributions = nest.contributions();
  Node* const node = contributions.head;
  contributions.head = node->next.take();
  if (contributions.empty()) contributions.tail = nullptr;
  return node;
}

@*1 The top of a page. Glue, kerns and penalties vanish until the first box or rule comes, though
\.{\\pagediscards} can have them. In front of that box we put \.{\\topskip} glue, less the height of
the box, so that the first baselines of all pages agree. The glue becomes the first contribution,
and the box is looked at again after it.

@c
void PageBuilder::offer_at_top(Node& node) {
  if (node.is(NodeKind::whatsit)) out << snap_notice;
  if (vanishes_at_top(node)) {
    take_contribution();
    if (equivalents[Integer::saving_vdiscards] > 0) page.page_discards.append(&node);
    else nodes.discard(&node);
    return;
  }
  if (page.contents == PageContents::empty) start_page(PageContents::box_there);
  page.contents = PageContents::box_there;
  Node* const glue =
      nodes.make<GlueNode>(glue_above(node.as<Rectangle>(), equivalents[Skip::top]), Skip::top);
  put_back({glue, glue});
}

@ \.{\\vsize} and \.{\\maxdepth} are read once, when the first box or insertion arrives.

@c
void PageBuilder::start_page(PageContents contents) {
  page.contents = contents;
  page.dimensions = {};
  page[PageDimension::goal] = equivalents[Dimension::vsize];
  max_depth = equivalents[Dimension::max_depth];
  best = {};
  if (equivalents[Integer::tracing_pages] <= 0) return;
  errors.begin_diagnostic();
  out << fresh_line << "%% goal height=" << page[PageDimension::goal]
      << ", max depth=" << max_depth;
  errors.end_diagnostic(false);
}

@*1 Breaks. The cost of a break is as in \module{vertical-breaks}, plus the penalties of the
insertions that have been split or put off. If those add up to 10000, the page counts as too full.

@c
bool PageBuilder::is_complete_at(Node& node, std::int32_t penalty) {
  const Flexibility stretch{{page[PageDimension::stretch], page[PageDimension::fil_stretch],
                             page[PageDimension::fill_stretch],
                             page[PageDimension::filll_stretch]}};
  const std::int32_t fit = vertical_badness(page[PageDimension::total], page[PageDimension::goal],
                                            stretch, page[PageDimension::shrink]);
  const std::int32_t cost = page.insert_penalties >= infinite_penalty
                                ? awfully_bad : break_cost(fit, penalty, page.insert_penalties);
  if (equivalents[Integer::tracing_pages] > 0) [[unlikely]] trace_break(fit, penalty, cost);
  if (cost <= best.cost) {
    best = {&node, cost, page[PageDimension::goal]};
    insertions.note_best_break();
  }
  return cost == awfully_bad || penalty <= eject_penalty;
}

@ A node that has not completed the page becomes part of it. The |total| runs to the baseline of the
last box; that box's depth is kept apart, and only what exceeds \.{\\maxdepth} counts as height.

@c
void PageBuilder::accept(Node& node) {
  if (has_height(node)) descend(node.as<Rectangle>().height, node.as<Rectangle>().depth);
  else if (const Area* const room = room_of(node)) descend(room->height, room->depth);
  else if (node.is(NodeKind::glue)) accept_glue(node.as<GlueNode>().glue);
  else if (node.is(NodeKind::kern)) descend(node.as<KernNode>().width, zero_pt);
  else if (node.is(NodeKind::insertion)) {
    if (page.contents == PageContents::empty) start_page(PageContents::insertions_only);
    insertions.admit(node.as<InsertionNode>());
  }
  if (Scaled& depth = page[PageDimension::depth]; depth > max_depth) {
    page[PageDimension::total] += depth - max_depth;
    depth = max_depth;
  }
  current.append(take_contribution());
}

void PageBuilder::descend(Scaled height, Scaled depth) {
  page[PageDimension::total] += std::exchange(page[PageDimension::depth], depth) + height;
}

@ Glue adds to what the page can stretch and shrink, but its shrink must be finite.

@c
void PageBuilder::accept_glue(Glue& glue) {
  add_flexibility(page, glue);
  if (shrinks_infinitely(glue)) {
    errors.report("Infinite glue shrinkage found on current page",
                  "With glue such as \\vss on it, a page would never be full. The shrink now "
                  "counts as so many points. Use \\vfil, or put the glue in a box.");
    glue = with_finite_shrink(glue);
  }
  descend(glue.width, zero_pt);
}

@*1 Watching the page. These are the lines of \.{\\tracingpages} that we saw at the start. A star
stands for |awfully_bad|, and \.{\#} marks the best break so far.

@c
void PageBuilder::trace_break(std::int32_t fit, std::int32_t penalty, std::int32_t cost) {
  const auto print = [&](std::string_view label, std::int32_t amount) {
    if (amount == awfully_bad) out << label << '*';
    else out << label << amount;
  };
  errors.begin_diagnostic();
  out << fresh_line << "% t=";
  print_totals();
  out << " g=" << page[PageDimension::goal];
  print(" b=", fit);
  out << " p=" << penalty;
  print(" c=", cost);
  if (cost <= best.cost) out << '#';
  errors.end_diagnostic(false);
}

@ The height is printed like glue, except that it can have stretch of all four orders at once.

@c
void PageBuilder::print_totals() {
  out << page[PageDimension::total];
  for (const GlueOrder order :
       {GlueOrder::normal, GlueOrder::fil, GlueOrder::fill, GlueOrder::filll})
    if (const Scaled amount = page[stretch_of_order(order)]; amount != zero_pt)
      print_flexibility(out << " plus ", amount, order, "");
  if (page[PageDimension::shrink] != zero_pt) out << " minus " << page[PageDimension::shrink];
}

@ This is the page's share of \.{\\showlists}. During the output routine the current page consists
of the insertions that found no room.

@c
void PageBuilder::show() {
  if (current.empty()) return;
  out << fresh_line << "### current page:";
  if (page.output_active) out << " (held over for next output)";
  boxes.show(current.head);
  if (page.contents == PageContents::empty) return;
  out << fresh_line << "total height ";
  print_totals();
  out << fresh_line << " goal height " << page[PageDimension::goal];
  insertions.show(current.head);
}
}
