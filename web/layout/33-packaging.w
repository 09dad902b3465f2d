@* Packaging.
This module puts a list into a box. |packer.hpack(list)| gives an hbox just wide enough for the
list; given a |BoxSize| as well, it works out how far the glue must stretch or shrink to fill
\.{\\hbox to} or \.{\\hbox spread}, and complains if that is too far. Every line of every paragraph
and every piece of every formula comes through here. Here 10\thinspace pt are lacking and the glue
can give 20, so each piece uses half of its stretch:
\example
\setbox0=\hbox to20pt{\hskip10pt plus5pt\hskip0pt plus15pt}\showbox0
\gives
> \box0=
\hbox(0.0+0.0)x20.0, glue set 0.5
.\glue 10.0 plus 5.0
.\glue 0.0 plus 15.0
...
\endexample

@(packaging.hpp@>=
#pragma once
#include "data/groups.hpp"
#include "data/nest.hpp"
#include "data/page-state.hpp"
#include "data/showing-boxes.hpp"
#include "layout/directions.hpp"

namespace weftex {
@<What a caller can ask of packaging@>
struct BadBox;
class BoxObserver;
@<What packaging uses@>
class Packager : PackagerUses {
public:
  explicit Packager(PackagerUses uses) : PackagerUses(uses) {}
  @<Making boxes@>
private:
  @<The steps of packaging@>
};
}

@ The |fonts| have the sizes of characters. Most of the other parts are needed only to complain of a
bad box.

@<What packaging uses@>=
struct PackagerUses {
  Printer& out;
  Errors& errors;
  BoxDisplay& boxes;
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Nest& nest;
  PageState& page;
  const SourcePosition& here;
};

@ Insertions, marks and the contents of \.{\\vadjust} leave a box that is bound for a vertical
list. They are appended to the caller's |Migrants|; |before| is for \.{\\vadjust pre}.

Two callers want less than the usual complaints. The preamble of an alignment is reported like any
box, but must not grow an overfull rule. The page for \.{\\box255} is packed as if \.{\\vbadness}
and \.{\\vfuzz} were as large as can be, since the output routine has yet to see it.

@<What a caller can ask of packaging@>=
struct Migrants {
  NodeList before, after;
};

enum class Complaints : std::uint8_t { all, without_rule, none };

@ As a short cut, the line breaker can tell us about a part of a line that it has measured already
(\module{surveying}). The part starts with the glue |first|, and stops before |end|; we have its
size, and the stretch and shrink of its glue. All that shrink is finite, and the part has no marks,
insertions or adjustments. @^short cuts@>

@<What a caller can ask of packaging@>=
struct MeasuredPart {
  Node *first = nullptr, *end = nullptr;
  Scaled width{}, height{}, depth{}, shrink{};
  Flexibility stretch{};
};

@ Complaints say where the material began: |origin_line| is the first line of the paragraph, or
minus that of the alignment, or zero. The totals |stretch| and |shrink| describe the list that was
packed last.

@<Making boxes@>=
BoxNode* hpack(Node* list, BoxSize size = natural_size, Migrants* migrants = nullptr,
               Complaints complaints = Complaints::all);
BoxNode* vpack(Node* list, BoxSize size = natural_size, Scaled max_depth = max_dimension,
               Complaints complaints = Complaints::all);
BoxNode* pack_line(Node* list, Scaled width, Migrants& migrants, const MeasuredPart& middle);
void append_to_vlist(Container* box);
Scaled natural_width(Node* list);

std::int32_t origin_line = 0;
Flexibility stretch, shrink;
BoxObserver* observer = nullptr;

@ Packaging has three steps: {\it measure\/} the list at its natural size, {\it fit\/} it to the
size that is wanted by choosing a glue ratio, and {\it judge\/} whether the result deserves a
complaint.

@<The steps of packaging@>=
void add_flexibility(const Glue& glue) {
  stretch[glue.stretch_order] += glue.stretch;
  shrink[glue.shrink_order] += glue.shrink;
}
bool measure_hlist(BoxNode& box);
const MeasuredPart* known = nullptr;
void measure_vlist(BoxNode& box);
void extract_migrants(BoxNode& box, Migrants& migrants);
void fit(BoxNode& box, Scaled& extent, BoxSize size, Complaints complaints);
void judge(BoxNode& box, Scaled excess, Complaints complaints);
int remove_extra_ends(BoxNode& box, SegmentStack& open);
void fit_mixed_text(BoxNode& box, BoxSize size, Complaints complaints);
void report(const BadBox& complaint);
void print_origin(const BoxNode& box);

@ Measuring is the hot loop, so it only reads. The rare jobs that change the list get passes of
their own.

@c
#include "layout/packaging.hpp"
#include "layout/bad-boxes.hpp"
#include <algorithm>

namespace weftex {
BoxNode* Packager::hpack(Node* list, BoxSize size, Migrants* migrants, Complaints complaints) {
  BoxNode* const box = nodes.make<BoxNode>(NodeKind::hbox);
  box->list = list;
  if (measure_hlist(*box) && migrants != nullptr) extract_migrants(*box, *migrants);
  if (equivalents.mixes_directions()) fit_mixed_text(*box, size, complaints);
  else fit(*box, box->width, size, complaints);
  return box;
}

@ A line of a paragraph is packed like any hbox, except that its |middle| may be known.
|natural_width| only measures.

@c
BoxNode* Packager::pack_line(Node* list, Scaled width, Migrants& migrants,
                             const MeasuredPart& middle) {
  known = &middle;
  return hpack(list, exactly(width), &migrants);
}

Scaled Packager::natural_width(Node* list) {
  BoxNode* const box = nodes.make<BoxNode>(NodeKind::hbox);
  box->list = list;
  measure_hlist(*box);
  const Scaled width = box->width;
  nodes.release(box);
  return width;
}

@ A box is never less than zero high or deep, which is also why the running dimensions of a
rule, being very negative, need no attention. The result says whether anything would migrate.

@c
bool Packager::measure_hlist(BoxNode& box) {
  Scaled width, height, depth;
  const auto cover = [&](Scaled above, Scaled below) {
    height.sp = std::max(height.sp, above.sp);
    depth.sp = std::max(depth.sp, below.sp);
  };
  bool has_migrants = false;
  const MeasuredPart* const part = std::exchange(known, nullptr);
  stretch = shrink = {};
  for (const Node* node = box.list; node != nullptr;) {
    if (node->is(NodeKind::character) || node->is(NodeKind::ligature)) [[likely]] {
      const Glyph& glyph = fonts.glyph(node->as<CharNode>());
      width += glyph.width;
      cover(glyph.height, glyph.depth);
      node = node->as<CharNode>().following();
      continue;
    }
    if (node->is_box()) {
      const auto& item = node->as<BoxNode>();
      width += item.width;
      cover(item.height - item.shift, item.depth + item.shift);
    } else if (node->is(NodeKind::glue)) @<Measure glue in an hlist@>
    else if (node->is(NodeKind::kern)) width += node->as<KernNode>().width;
    else @<Measure one of the rarer nodes of an hlist@>
    node = node->next;
  }
  box.width = width;
  box.height = height;
  box.depth = depth;
  return has_migrants;
}

@ Leaders count with the height and depth of their box, even if no copy of it will fit.

@<Measure glue in an hlist@>= {
  if (part != nullptr && node == part->first) @<Add the known |part|, and go on after it@>
  const auto& space = node->as<GlueNode>();
  width += space.glue.width;
  add_flexibility(space.glue);
  if (space.is_leaders())
    cover(space.leader->as<Rectangle>().height, space.leader->as<Rectangle>().depth);
}

@ A whatsit has a size if it is a form or a picture.

@<Measure one of the rarer nodes of an hlist@>=
switch (node->kind) {
case NodeKind::rule: case NodeKind::unset:
  width += node->as<Rectangle>().width;
  cover(node->as<Rectangle>().height, node->as<Rectangle>().depth);
  break;
case NodeKind::math: width += node->as<MathNode>().width; break;
case NodeKind::whatsit:
  if (const Area* const room = room_of(*node)) {
    width += room->width;
    cover(room->height, room->depth);
  }
  break;
case NodeKind::insertion: case NodeKind::mark: case NodeKind::adjustment:
  has_migrants = true;
  break;
default: break;
}

@ Only the two ends of most lines are measured here.

@<Add the known |part|...@>= {
  width += part->width;
  cover(part->height, part->depth);
  shrink[GlueOrder::normal] += part->shrink;
  for (std::size_t order = 0; order < stretch.sums.size(); ++order)
    stretch.sums[order] += part->stretch.sums[order];
  node = part->end;
  continue;
}

@ Insertions and marks move as they are; an adjustment is only a wrapper.

@c
void Packager::extract_migrants(BoxNode& box, Migrants& migrants) {
  for (Link<Node>* place = &box.list; *place != nullptr;) {
    Node* const node = *place;
    if (node->is(NodeKind::insertion) || node->is(NodeKind::mark)) {
      *place = node->next.take();
      migrants.after.append(node);
    } else if (node->is(NodeKind::adjustment)) {
      auto& adjustment = node->as<AdjustmentNode>();
      *place = node->next;
      (adjustment.before_line ? migrants.before : migrants.after).splice(adjustment.list);
      nodes.release(node);
    } else place = &node->next;
  }
}

@ A vbox has the depth of its last box or rule, unless glue or a kern follows that. Depth beyond
|max_depth| is turned into height by moving the reference point down.

@c
BoxNode* Packager::vpack(Node* list, BoxSize size, Scaled max_depth, Complaints complaints) {
  BoxNode* const box = nodes.make<BoxNode>(NodeKind::vbox);
  box->list = list;
  measure_vlist(*box);
  if (box->depth > max_depth) {
    box->height += box->depth - max_depth;
    box->depth = max_depth;
  }
  fit(*box, box->height, size, complaints);
  return box;
}

@ The depth of each item is held back until the next one comes, and only then added to the height.
So the baseline of the box is that of its last item.

@c
void Packager::measure_vlist(BoxNode& box) {
  const auto descend = [&](Scaled height, Scaled depth) {
    box.height += box.depth + height;
    box.depth = depth;
  };
  stretch = shrink = {};
  for (const Node* node = box.list; node != nullptr; node = node->next) switch (node->kind) {
    case NodeKind::hbox: case NodeKind::vbox: case NodeKind::rule: case NodeKind::unset: {
      const auto& item = node->as<Rectangle>();
      const Scaled shift = node->is_box() ? node->as<BoxNode>().shift : zero_pt;
      descend(item.height, item.depth);
      box.width = std::max(box.width, item.width + shift);
      break;
    }
    case NodeKind::glue: {
      const auto& space = node->as<GlueNode>();
      descend(space.glue.width, zero_pt);
      add_flexibility(space.glue);
      if (space.is_leaders()) box.width = std::max(box.width, space.leader->as<Rectangle>().width);
      break;
    }
    case NodeKind::kern: descend(node->as<KernNode>().width, zero_pt); break;
    case NodeKind::whatsit:
      if (const Area* const room = room_of(*node)) {
        descend(room->height, room->depth);
        box.width = std::max(box.width, room->width);
      }
      break;
    case NodeKind::character: errors.confusion("vpack");
    default: break;
  }
}

@*1 Setting the glue. From here on the two kinds of box are alike. The |extent| is the natural
width or height, and becomes the one that was asked for. Only finite glue can be bad, and an empty
box never is.

@c
void Packager::fit(BoxNode& box, Scaled& extent, BoxSize size, Complaints complaints) {
  const Scaled excess = size.kind == BoxSize::Kind::exactly ? size.amount - extent : size.amount;
  extent += excess;
  page.last_badness = 0;
  if (excess == zero_pt) return;
  const bool is_short = excess > zero_pt;
  const Flexibility& available = is_short ? stretch : shrink;
  box.glue_order = available.dominant_order();
  if (const Scaled total = available[box.glue_order]; total != zero_pt) {
    box.glue_sign = is_short ? GlueSign::stretching : GlueSign::shrinking;
    box.glue_ratio = static_cast<double>(abs(excess).sp) / total.sp;
  }
  if (box.glue_order == GlueOrder::normal && box.list != nullptr) judge(box, excess, complaints);
}

@ Glue stretches as far as it must, at a price in badness. It never shrinks by more than it
offers: the box is then overfull.

@c
void Packager::judge(BoxNode& box, Scaled excess, Complaints complaints) {
  const bool is_hbox = box.is(NodeKind::hbox), is_lenient = complaints == Complaints::none;
  const std::int32_t tolerance =
      is_lenient ? infinitely_bad : equivalents[is_hbox ? Integer::hbadness : Integer::vbadness];
  const bool is_short = excess > zero_pt;
  const Scaled available = (is_short ? stretch : shrink)[GlueOrder::normal];
  if (!is_short && available < -excess) {
    @<Deal with an overfull box@>
    return;
  }
  const int cost = page.last_badness = badness(abs(excess), available);
  if (cost <= tolerance) return;
  const BoxFault fault = !is_short    ? BoxFault::tight
                         : cost > 100 ? BoxFault::underfull
                                      : BoxFault::loose;
  report({.fault = fault, .box = &box, .badness = cost});
}

@ An overhang within the {\it fuzz}, \.{\\hfuzz} or \.{\\vfuzz}, is let pass, unless the document
wants to hear even of boxes that are merely tight. Beyond it, an hbox gets a black bar of width
\.{\\overfullrule} at its end, to catch the proofreader's eye.

@<Deal with an overfull box@>=
page.last_badness = 1000000;
box.glue_ratio = 1;
const Scaled overhang = -excess - available, rule = equivalents[Dimension::overfull_rule];
const Scaled fuzz =
    is_lenient ? max_dimension : equivalents[is_hbox ? Dimension::hfuzz : Dimension::vfuzz];
if (overhang > fuzz && is_hbox && rule > zero_pt && complaints == Complaints::all) {
  RuleNode* const slug = nodes.make<RuleNode>();
  slug->width = rule;
  last_of(box.list)->next = slug;
}
if (overhang > fuzz || tolerance < 100)
  report({.fault = BoxFault::overfull, .box = &box, .overhang = overhang});

@*1 Brackets. Shipping out relies on the brackets of mixed-direction text being matched within
each box. An end without a beginning becomes a kern, and missing ends are supplied. A complaint
about the glue comes first, and already shows those kerns but not the new ends; so that repair
comes before |fit|, and the other after it.

@c
int Packager::remove_extra_ends(BoxNode& box, SegmentStack& open) {
  int extra = 0;
  for (Link<Node>* place = &box.list; *place != nullptr; place = &(*place)->next) {
    Node* const node = *place;
    if (!node->is(NodeKind::math) || open.note(node->as<MathNode>())) continue;
    *place = nodes.make<KernNode>(node->as<MathNode>().width, KernKind::explicit_kern);
    (*place)->next = node->next;
    nodes.release(node);
    ++extra;
  }
  return extra;
}

void Packager::fit_mixed_text(BoxNode& box, BoxSize size, Complaints complaints) {
  SegmentStack open;
  const int extra = remove_extra_ends(box, open), missing = static_cast<int>(open.size());
  fit(box, box.width, size, complaints);
  if (missing > 0) last_of(box.list)->next = open.closings(nodes);
  if (missing > 0 || extra > 0)
    report({.fault = BoxFault::unmatched, .box = &box, .missing = missing, .extra = extra});
}

@*1 Stacking boxes. Glue goes between the boxes of a vertical list so that their baselines are
\.{\\baselineskip} apart. If that would bring them closer than \.{\\lineskiplimit}, they are
separated by \.{\\lineskip} instead.

@c
void Packager::append_to_vlist(Container* box) {
  ListState& current = nest.top();
  if (current.prev_depth > equivalents[Dimension::ignored]) {
    const Glue& baseline = equivalents[Skip::baseline];
    const Scaled gap = baseline.width - current.prev_depth - box->height;
    current.list.append(gap < equivalents[Dimension::line_skip_limit]
                            ? equivalents.make_glue(Skip::line)
                            : nodes.make<GlueNode>(baseline.with_width(gap), Skip::baseline));
  }
  current.list.append(box);
  current.prev_depth = box->depth;
}
}
