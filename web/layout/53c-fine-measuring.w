@* Breaking lines with microtypography.
When \.{\\pdfprotrudechars} or \.{\\pdfadjustspacing} is 1, a paragraph is broken as usual and its
lines are touched up afterwards. At 2 the search for breaks takes account of what will be done, and
so finds better ones. The search itself hardly changes: it only has the shortfall of each line
|adjusted| by a |FineMeasure|. That follows the sweep along the list and keeps totals of its own,
so a paragraph without microtypography pays nothing for them.

@(fine-measuring.hpp@>=
#pragma once
#include "layout/breakpoints.hpp"
#include "layout/give.hpp"

namespace weftex {
struct FineMeasureUses {
  PdfErrors& pdf_errors;
  Fonts& fonts;
  const Equivalents& equivalents;
  FontVariants& variants;
};

class FineMeasure : FineMeasureUses {
public:
  explicit FineMeasure(FineMeasureUses uses)
      : FineMeasureUses(uses), meter(uses.fonts, uses.pdf_errors) {}
  @<Following the search@>
private:
  @<The ends of a line@>
  @<The state of the fine measure@>
};
}

@ |start_paragraph| answers whether there is anything to do. The search says when it has |arrived|
at a place where a line may end, and each time that it makes that place an active break. So we can
know those by their |serial| numbers.

@<Following the search@>=
bool start_paragraph();
void start_pass(const Node* first);
void arrive(const Breakpoint& point);
void activate(const Breakpoint& point);
Scaled adjusted(Scaled shortfall, std::uint32_t serial) {
  Start& start = starts[serial];
  Give give = at_end - start.origin;
  if (protrudes) {
    @<Add what the two edges contribute to |shortfall| and |give|@>
  }
  if (!expands || shortfall == zero_pt) return shortfall;
  return shortfall > zero_pt ? left_to_glue(shortfall, give.stretch, true)
                             : -left_to_glue(-shortfall, give.shrink, false);
}

@ Letters give first, and the glue does the rest. If they can do it all, what is left is put at half
of one step of expansion, since that is how nearly they can be expected to fit.

@<The state of the fine measure@>=
Scaled left_to_glue(Scaled needed, Scaled give, bool stretches) const {
  if (give <= zero_pt) return needed;
  return give > needed ? give / meter.steps(stretches) / 2 : needed - give;
}

@ A |Margin| is the character at one end of a line, and how far it protrudes. In a wider or narrower
font it may protrude by another amount, so the margin has some give. We remember that, and work it
out again if any font has since been made a variant of another, which changes its codes. Each active
break has a |Start|. The give of a line is the total so far less the |origin| of its start, just as
its width is.

@<The ends of a line@>=
struct Margin {
  const Node* edge = nullptr;
  Scaled protrusion{};
  Give give{};
  std::uint64_t adoptions = UINT64_MAX;
};
struct Start {
  const Node* node = nullptr;
  Give origin{};
  Margin left{};
  bool is_settled = false;
};
void find_left(Start& start, std::uint32_t serial);
Give give_of(Margin& margin) {
  if (std::exchange(margin.adoptions, variants.adoptions) != variants.adoptions)
    margin.give = try_extremes(margin.edge);
  return margin.give;
}
Give try_extremes(const Node* node);

@ The right edge is the same for all the lines that end here, except for those that start after it
and so have nothing opaque in them.

@<Add what the two edges...@>=
if (!start.is_settled) find_left(start, serial);
const bool has_right = serial < breaks_before_right;
shortfall += start.left.protrusion + (has_right ? right.protrusion : zero_pt);
if (expands && shortfall != zero_pt) {
  give += give_of(start.left);
  if (has_right) give += give_of(right);
}

@ The sweep has passed the nodes before |cursor|, and their give is the |total|. A line that ends
here also has its pre-break text, which |at_end| includes. Does a line contain the latest opaque
node? It does if its break was made before we passed that node, so we note how many breaks there
were by then; and likewise for the latest letter that no break can replace.

@<The state of the fine measure@>=
void catch_up(const Node* place);

GiveMeter meter;
bool protrudes = false, expands = false;
std::vector<Start> starts;
const Node* cursor = nullptr;
Give total, at_end;
const Node* latest_opaque = nullptr;
Margin right;
std::size_t breaks_before_opaque = 0, breaks_before_letter = 0, breaks_before_right = 0;

@ The start of the paragraph is break number zero.

@c
#include "layout/fine-measuring.hpp"

namespace weftex {
bool FineMeasure::start_paragraph() {
  protrudes = equivalents[Integer::protrude_chars] > 1;
  expands = equivalents[Integer::adjust_spacing] > 1;
  if (expands) meter.restart(true);
  return protrudes || expands;
}

void FineMeasure::start_pass(const Node* first) {
  starts.assign(1, {first});
  cursor = first;
  total = {};
  latest_opaque = nullptr;
  breaks_before_opaque = breaks_before_letter = 0;
}

@ Hyphenation changes the list only ahead of the sweep, so what we pass is final.

@c
void FineMeasure::catch_up(const Node* place) {
  const Node *before = nullptr, *opaque = nullptr;
  int replaceable = 0;
  Give sum = total;
  for (const Node* node = cursor; node != place; before = std::exchange(node, node->next.get())) {
    if (expands) sum += meter.of_node(*node, before);
    if (node->is(NodeKind::character) || node->is(NodeKind::ligature)) {
      opaque = node;
      if (replaceable <= 0) breaks_before_letter = starts.size();
    } else if (const Node* const found = protrudes ? last_opaque(node, node->next) : nullptr)
      opaque = found;
    if (node->is(NodeKind::discretionary))
      replaceable = node->as<DiscretionaryNode>().replace_count;
    else --replaceable;
  }
  total = sum;
  cursor = place;
  if (opaque == nullptr) return;
  latest_opaque = opaque;
  breaks_before_opaque = starts.size();
}

@ The last node of a pre-break text is the edge just as it is, with no search.

@c
void FineMeasure::arrive(const Breakpoint& point) {
  catch_up(point.node);
  Node* const tail = point.node != nullptr && point.hyphenated
                         ? point.node->as<DiscretionaryNode>().pre_break.get() : nullptr;
  at_end = total;
  if (expands && tail != nullptr) at_end += meter.of_list(tail);
  if (!protrudes) return;
  const Node* const edge = tail != nullptr ? last_of(tail) : latest_opaque;
  right = {edge, Edge(edge).protrusion(fonts, FontCode::right_protrusion)};
  breaks_before_right = tail != nullptr ? starts.size() : breaks_before_opaque;
}

@ After a discretionary, a line lacks the give of the replaced nodes and has that of the post-break
text. What else vanishes at a break has none.

@c
namespace {
const Node* after_replaced(const DiscretionaryNode& choice) {
  const Node* node = choice.next;
  for (int count = choice.replace_count; count > 0; --count) node = node->next;
  return node;
}
}

void FineMeasure::activate(const Breakpoint& point) {
  Give origin = total;
  if (expands && point.node != nullptr && point.hyphenated) {
    const auto& choice = point.node->as<DiscretionaryNode>();
    origin += meter.of_list(choice.next, after_replaced(choice));
    origin = origin - meter.of_list(choice.post_break);
  }
  starts.push_back({point.node, origin});
}

@ The search for the left edge first passes over discardable nodes. Its answer can change if the
first word of the line is hyphenated, as when a discretionary comes to stand before a ligature. So
it is repeated for each line that is tried, until the sweep has passed a letter.

@c
void FineMeasure::find_left(Start& start, std::uint32_t serial) {
  const Node* node = start.node;
  const Node* found = nullptr;
  if (node->is(NodeKind::discretionary)) {
    found = node->as<DiscretionaryNode>().post_break;
    node = after_replaced(node->as<DiscretionaryNode>());
  }
  if (found == nullptr) {
    while (node->next != nullptr && node->is_discardable()) node = node->next;
    found = first_opaque(node);
  }
  start.left = {found, Edge(found).protrusion(fonts, FontCode::left_protrusion)};
  start.is_settled = serial < breaks_before_letter;
}

@ The give of a margin is the change in its protrusion when the character is set in the widest or
the narrowest variant. pdf\TeX\ has two quirks here, and both decide breaks in real paragraphs. It
uses \.{\\lpcode} even at the right end; and for a ligature it takes the protrusion in the base font
to be zero. We must ask even where the answer will be zero, since asking can make a variant, and so
use up a font's number.

@c
Give FineMeasure::try_extremes(const Node* node) {
  const Edge edge(node);
  if (edge.empty() || fonts[edge.font].elasticity.step == 0) return {};
  const Scaled natural =
      node->is(NodeKind::ligature) ? zero_pt : edge.protrusion(fonts, FontCode::left_protrusion);
  const auto gain_at = [&](std::int32_t ratio) {
    const FontId font = variants.for_ratio(edge.font, edge.character, ratio);
    if (font == edge.font) return zero_pt;
    return Edge(font, edge.character).protrusion(fonts, FontCode::left_protrusion) - natural;
  };
  return {-gain_at(1000), gain_at(-1000)};
}
}
