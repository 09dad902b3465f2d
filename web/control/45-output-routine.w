@* The output routine.
This module takes over when the best break of a page is known. It puts the page into \.{\\box255},
the insertions into their boxes and the marks where \.{\\topmark} and its relatives find them. Then
it lets the document's \.{\\output} routine add headlines and footnotes and ship the result out.
This routine just looks at the page and throws it away: @^output routine@>
\example{alone}
\vsize=100pt
\output={\message{\the\ht255, \the\outputpenalty, \botmark}%
  \setbox0=\box255 \deadcycles=0 }
\hrule\mark{m}\penalty-10001
\gives
100.0pt, -10001, m
\endexample

@ The routine is not called: its tokens are put in front of the input, and the main loop carries on.
The page builder rests until the routine's group ends. A run that ships nothing out is called a
{\it dead cycle}. If there is no routine, or if it has had too many dead cycles in a row, the page
is shipped out as it is. @^dead cycles@>

@c
#include "control/page-builder.hpp"
#include "control/paragraphs.hpp"
#include "output/shipping.hpp"

namespace weftex {
namespace {
constexpr int page_box = 255;
}

@ These are the steps, in order. If the routine is started, the rest is left to
|finish_output_routine|.

@c
void PageBuilder::complete_page() {
  set_output_penalty();
  retire_marks();
  fill_page_box();
  if (equivalents[Toks::output].exists()) {
    if (page.dead_cycles < equivalents[Integer::max_dead_cycles]) return start_output_routine();
    errors.headline() << "Output loop---" << page.dead_cycles << " consecutive dead cycles";
    errors.conclude("The output routine has run \\maxdeadcycles times without a \\shipout, so "
                    "\\box255 is being shipped out as it is. Make the routine ship its page, or "
                    "raise \\maxdeadcycles if it does need so many turns.");
  }
  return_held_material();
  shipper.ship_out(equivalents.box(page_box));
  equivalents.exchange_box(page_box, nullptr);
}

@ If the page is broken at a penalty, its value goes to \.{\\outputpenalty}, and the node itself is
changed to 10000. So if the routine puts the page back, it is not broken at the same place again,
unless the routine also puts back the penalty.

@c
void PageBuilder::set_output_penalty() {
  std::int32_t penalty = infinite_penalty;
  if (best.node->is(NodeKind::penalty)) std::swap(penalty, best.node->as<PenaltyNode>().penalty);
  saves.assign(Integer::output_penalty, penalty, Scope::global);
}

@*1 Marks. \.{\\firstmark} and \.{\\botmark} are the first and last marks on the page, and
\.{\\topmark} is the last one before it. So the old bottom mark becomes the top mark; and on a page
with no marks all three are the same. @^marks@>

In \eTeX's additional classes, a bottom mark with an empty text is forgotten at this point. It would
have expanded to nothing anyway, so only \.{\\tracingmacros} can tell.

@c
void PageBuilder::retire_marks() {
  marks.for_each_class([&](int mark_class) {
    TokenList text = marks.get(mark_class, MarkKind::bottom);
    if (mark_class != 0 && store[text].empty()) text = {};
    marks.set(mark_class, MarkKind::top, text);
    marks.set(mark_class, MarkKind::first, {});
    marks.set(mark_class, MarkKind::bottom, text);
  });
}

void PageBuilder::note_mark(const MarkNode& mark) {
  if (!marks.get(mark.mark_class, MarkKind::first).exists())
    marks.set(mark.mark_class, MarkKind::first, mark.text);
  marks.set(mark.mark_class, MarkKind::bottom, mark.text);
}

@*1 Cutting the page. What lies above the break becomes \.{\\box255}, as high as the goal was when
the break was found. What lies below goes back to the contributions. Afterwards the current page
holds just the insertions that are {\it held over\/} for want of room.

@c
void PageBuilder::fill_page_box() {
  if (equivalents.box(page_box) != nullptr) {
    errors.headline() << escaped("box") << "255 is not void";
    errors.conclude("\\box255 is where a finished page is put, so what it held has been deleted. "
                    "Use another register outside the output routine.");
    insertions.delete_box(page_box);
  }
  NodeList body, held;
  @<Sort the nodes above the break into |body| and |held|@>
  marks.for_each_class([&](int mark_class) {
    if (!marks.get(mark_class, MarkKind::first).exists())
      marks.set(mark_class, MarkKind::first, marks.get(mark_class, MarkKind::top));
  });
  put_back(std::exchange(current, held));
  equivalents.exchange_box(
      page_box, packager.vpack(body.head, exactly(best.goal), max_depth, Complaints::none));
  @<Make the page empty again@>
}

@ The break may be at the node that |build| is looking at, which is still among the contributions;
the loop then takes the whole page. Under \.{\\holdinginserts} the insertions stay in the page like
any other node. During the output routine, \.{\\insertpenalties} is the number of those that were
held over.

@<Sort the nodes above the break...@>=
const bool delivers = equivalents[Integer::holding_inserts] <= 0;
if (delivers) insertions.open_boxes();
page.insert_penalties = 0;
while (!current.empty() && current.head != best.node) {
  Node* const node = std::exchange(current.head, current.head->next.take());
  if (node->is(NodeKind::mark)) note_mark(node->as<MarkNode>());
  if (!node->is(NodeKind::insertion) || !delivers) body.append(node);
  else if (insertions.deliver(node->as<InsertionNode>())) nodes.release(node);
  else {
    held.append(node);
    ++page.insert_penalties;
  }
}

@ The totals other than the depth are left as they were, for the output routine to read.

@<Make the page empty again@>=
insertions.clear();
page.contents = PageContents::empty;
page[PageDimension::depth] = max_depth = zero_pt;
page.last_glue.reset();
page.last_penalty = 0;
page.last_kern = zero_pt;
page.last_node_type = -1;

@ Material that is put back comes before the contributions that are waiting. What was discarded from
the top of the last page could be had from \.{\\pagediscards} during its output routine, and is now
freed.

@c
void PageBuilder::put_back(NodeList material) {
  if (material.empty()) return;
  NodeList& contributions = nest.contributions();
  material.tail->next = contributions.head;
  contributions = {material.head, contributions.empty() ? material.tail : contributions.tail};
}

void PageBuilder::return_held_material() {
  put_back(std::exchange(current, {}));
  nodes.discard_list(page.page_discards.take());
}

@*1 Running the routine. The text of \.{\\output} was given a pair of braces when it was assigned.
The left one is read here.

@c
void PageBuilder::start_output_routine() {
  page.output_active = true;
  ++page.dead_cycles;
  ListState& list = nest.push(Mode::internal_vertical);
  list.prev_depth = equivalents[Dimension::ignored];
  list.line = -list.line;
  input.begin_parameter(Toks::output);
  saves.enter(GroupKind::output);
  paragraphs.reset_shape();
  scanner.left_brace();
}

@ Whatever the routine has left on its own list starts the next page, after the insertions that
were held over.

@c
void PageBuilder::finish_output_routine(Lexeme brace) {
  if (paragraphs.insert_par_token(brace, ListEnd::other)) return;
  leave_output_text();
  paragraphs.end();
  input.leave_group();
  page.output_active = false;
  page.insert_penalties = 0;
  if (equivalents.box(page_box) != nullptr) {
    errors.headline() << "Output routine didn't use all of " << escaped("box") << page_box;
    errors.conclude("What the output routine left in \\box255 has been deleted. The routine should "
                    "empty it, for instance by \\shipout\\box255 or \\unvbox255.");
    insertions.delete_box(page_box);
  }
  put_back(nest.top().list);
  nest.pop();
  return_held_material();
  build();
}

@ The brace that ends the group should be the last token of the routine, though it may have been
read once and put back. If it is not, a macro has closed the group too early. We then skip tokens
until some level of the input ends, in the hope that it is the routine's.

@c
void PageBuilder::leave_output_text() {
  const auto is_at_end_of_list = [&] {
    return input.top().source != Source::lines && input.top().is_finished();
  };
  const Source source = input.top().source;
  if (!is_at_end_of_list() || (source != Source::output && source != Source::backed_up)) {
    errors.report("Unbalanced output routine",
                  "The group of the output routine has been closed by a brace other than its own. "
                  "The rest of the routine is being skipped. Check that its groups are balanced.");
    do input.next();
    while (!is_at_end_of_list());
  }
  input.pop();
}
}
