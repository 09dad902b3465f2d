@* Setting the lines.
This module cuts a paragraph at the breaks that have been chosen, and puts the lines on the vertical
list. Each is taken off the front of what hangs from the |anchor|. Segments of mixed-direction text
that are open at the end of a line are closed there and opened again on the next; if a display
interrupts the paragraph, they wait for its continuation in the enclosing list.

@c
#include "layout/line-breaking.hpp"
#include "layout/fine-lines.hpp"

namespace weftex {
BoxNode* LineBreaker::set_lines(const std::vector<Node*>& breaks, const LineShape& shape,
                                bool before_display) {
  ListState& list = nest.top();
  segments.clear();
  segments.resume(nodes, std::exchange(list.open_segments, nullptr));
  const bool mixes = equivalents.mixes_directions();
  const auto count = static_cast<std::int32_t>(breaks.size());
  BoxNode* box = nullptr;
  for (std::int32_t done = 1; done <= count; ++done) {
    @<Make the line that ends at |breaks[done - 1]|@>
  }
  list.prev_graf = wrapped(std::int64_t{list.prev_graf} + count);
  list.open_segments = segments.closings(nodes);
  return box;
}

@ A line's number counts from the start of the paragraph, displays included, and chooses its indent
and length. After each line but the last come a penalty for the page builder and the pruning of the
space at the break.

@<Make the line that ends...@>=
const std::int32_t line = wrapped(std::int64_t{list.prev_graf} + done);
middle = was_quick ? quick.middle_of_line(done - 1) : MeasuredPart{};
if (mixes) reopen_segments(breaks[done - 1]);
const LineEnd end = end_line(breaks[done - 1]);
if (equivalents[Integer::protrude_chars] > 0)
  fine_lines.protrude_right(*anchor, done < count ? breaks[done - 1] : par_fill, end.last);
if (mixes) close_segments(end.last);
box = append_line(end.last, shape[line], done == 1, done == count);
if (done < count) {
  append_penalty(line, done, count - done, end.at_discretionary, before_display);
  if (!end.starts_next) prune(breaks[done]);
}

@ Every line ends with \.{\\rightskip}. Glue at the break simply turns into it. Any other node stays
in the line, where \.{\\showbox} reveals it, but takes no room.

@c
LineBreaker::LineEnd LineBreaker::end_line(Node* place) {
  LineEnd end{place};
  if (place == nullptr) end.last = end_last_line();
  else if (place->is(NodeKind::glue)) {
    auto& space = place->as<GlueNode>();
    nodes.discard_list(space.leader.take());
    space.role = GlueRole::plain;
    space.parameter = Skip::right;
    space.glue = equivalents[Skip::right];
    return end;
  } else if (place->is(NodeKind::discretionary)) {
    end = take_discretionary(place->as<DiscretionaryNode>());
  } else if (place->is(NodeKind::kern)) {
    place->as<KernNode>().width = zero_pt;
  } else if (place->is(NodeKind::math)) {
    place->as<MathNode>().width = zero_pt;
    if (equivalents.mixes_directions()) segments.note(place->as<MathNode>());
  }
  Node* const margin = equivalents.make_glue(Skip::right);
  margin->next = end.last->next;
  end.last->next = margin;
  end.last = margin;
  return end;
}

@ Now is the time for the penalty that goes before \.{\\parfillskip}. After a forced break at the
very end of the text, both have vanished and the last line is empty.

@c
Node* LineBreaker::end_last_line() {
  Node* last = middle.end != nullptr ? middle.end : anchor;
  while (last->next != nullptr && (par_fill == nullptr || last->next.get() != par_fill))
    last = last->next;
  if (par_fill == nullptr) return last;
  last->next = nodes.make<PenaltyNode>(infinite_penalty);
  last->next->next = par_fill;
  return par_fill;
}

@ A discretionary that is taken is left empty, with its two halves after it in place of the nodes
that they replace.

@c
LineBreaker::LineEnd LineBreaker::take_discretionary(DiscretionaryNode& choice) {
  Node* rest = choice.next.take();
  for (; choice.replace_count > 0; --choice.replace_count) {
    Node* const replaced = std::exchange(rest, rest->next.get());
    nodes.discard(replaced);
  }
  NodeList text{&choice, &choice};
  text.splice(choice.pre_break.take());
  const LineEnd end{text.tail, true, choice.post_break != nullptr};
  text.splice(choice.post_break.take());
  text.tail->next = rest;
  return end;
}

@ The brackets that reopen segments are those that were open before this line; the line's own then
bring the stack up to date. The closing ones go just inside \.{\\rightskip}, which thus stays on the
right whatever the direction of the text.

@c
void LineBreaker::reopen_segments(const Node* place) {
  Node* const first = anchor->next;
  anchor->next = segments.openings(nodes, first);
  for (const Node* node = first; node != place; node = node->next)
    if (node->is(NodeKind::math)) segments.note(node->as<MathNode>());
}

void LineBreaker::close_segments(Node* right_skip) {
  if (segments.empty()) return;
  Node* before = anchor;
  while (before->next.get() != right_skip) before = before->next;
  before->next = segments.closings(nodes, right_skip);
}

@ Unlike \.{\\rightskip}, a \.{\\leftskip} that is the zero glue is left out. What |fine_lines|
adds belongs to the pdftex level, and is in \module{fine-lines}; it may fall within the |middle|
that a quick pass has measured.

@c
BoxNode* LineBreaker::append_line(Node* last, LineMeasure measure, bool is_first, bool is_last) {
  Node* text = anchor->next;
  anchor->next = last->next.take();
  if (equivalents[Integer::protrude_chars] > 0) {
    text = fine_lines.protrude_left(text);
    middle = {};
  }
  if (!equivalents[Skip::left].is_the_zero()) {
    Node* const margin = equivalents.make_glue(Skip::left);
    margin->next = text;
    text = margin;
  }
  Migrants migrants;
  BoxNode* const box = equivalents[Integer::adjust_spacing] > 0
                           ? fine_lines.pack(text, measure.length, migrants)
                           : packer.pack_line(text, measure.length, migrants, middle);
  if (equivalents.level() == Level::pdftex) fine_lines.impose_size(*box, is_first, is_last);
  box->shift = measure.indent;
  nest.top().list.splice(migrants.before.head);
  packer.append_to_vlist(box);
  nest.top().list.splice(migrants.after.head);
  return box;
}

@ The penalty for ending a page after a line has four parts. Three of them can be given by an array:
one is indexed by the number of the |line| in the whole paragraph, one by the lines |above| the
break since the last display, and one by the lines |below| it. Without an array, the last two apply
only where a single line would be left alone. Such a line is a {\it club\/} at the foot of a page
and a {\it widow\/} at the head of the next. The fourth part is for a line that ends in a divided
word.

@c
void LineBreaker::append_penalty(std::int32_t line, std::int32_t above, std::int32_t below,
                                 bool is_broken, bool before_display) {
  const auto part = [&](Shape array, std::int32_t index, Integer single, bool applies) {
    const Numbers listed = equivalents[array];
    if (!listed.empty()) return std::int64_t{listed.penalty(std::max(index, 1))};
    return std::int64_t{applies ? equivalents[single] : 0};
  };
  const std::int32_t penalty = wrapped(
      part(Shape::inter_line_penalties, line, Integer::inter_line_penalty, true) +
      part(Shape::club_penalties, above, Integer::club_penalty, above == 1) +
      part(before_display ? Shape::display_widow_penalties : Shape::widow_penalties, below,
           before_display ? Integer::display_widow_penalty : Integer::widow_penalty, below == 1) +
      (is_broken ? equivalents[Integer::broken_penalty] : 0));
  if (penalty != 0) nest.append(nodes.make<PenaltyNode>(penalty));
}

@ What vanishes after a break must stop short of the next break, which two forced ones in a row can
put among it. A bracket that vanishes still opens or closes its segment.

@c
void LineBreaker::prune(const Node* next_break) {
  Node* node = anchor->next;
  while (node != next_break && vanishes_at_break(*node)) {
    if (node->is(NodeKind::math) && equivalents.mixes_directions())
      segments.note(node->as<MathNode>());
    if (node == par_fill) par_fill = nullptr;
    nodes.discard(std::exchange(node, node->next.get()));
  }
  anchor->next = node;
}
}
