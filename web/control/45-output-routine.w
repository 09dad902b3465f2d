@* The output routine.
This module takes over when the best break of a page is known. It puts the page into \.{\\box255},
the insertions into their boxes and the marks where \.{\\topmark} and its relatives find them, and
then lets the document's \.{\\output} routine add headlines and footnotes and ship the result out.

The routine is not called: its tokens are put in front of the input, and the main loop carries on.
The page builder rests until the routine's group ends. If there is no routine, or if it has run
too often without shipping anything, the page is shipped out as it is. A run that ships nothing is
called a {\it dead cycle}.

@c
#include "control/page-builder.hpp"
#include "control/paragraphs.hpp"
#include "output/shipping.hpp"

namespace weftex {
namespace {
constexpr int page_box = 255;
}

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

@ A penalty at the break is passed to the routine and disarmed. If the routine returns the page to
the contributions, it is then not broken at the same place again.

@c
void PageBuilder::set_output_penalty() {
  std::int32_t penalty = infinite_penalty;
  if (best.node->is(NodeKind::penalty)) std::swap(penalty, best.node->as<PenaltyNode>().penalty);
  saves.assign(Integer::output_penalty, penalty, Scope::global);
}

@*1 Marks. The bottom mark of one page is the top mark of the next, and also its first unless it has
one of its own. In \eTeX's additional classes a mark with no text lapses at this point, which only
\.{\\tracingmacros} can tell.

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

@*1 Cutting the page. Afterwards the current page holds just the insertions that are still waiting.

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

@ The break may be at the node in hand, which has not reached the page; the loop then takes
everything. Under \.{\\holdinginserts} the insertions stay in the page like any other node. During
the output routine, \.{\\insertpenalties} is the number of those that were held over.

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

@ Material that is put back comes before the contributions that are waiting. By the time that the
next page begins, the last one's discards are no longer on offer.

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
read once and put back. If it is not, we skip to the end of some list, in the hope that it is the
routine's.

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
