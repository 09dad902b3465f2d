@* Setting an alignment.
This module finishes an alignment. Its rows and cells have been kept {\it unset}, at their natural
sizes, and must now become boxes whose columns line up.

We first fix the width of each column. Then we pack a {\it model row}, of empty cells with those
widths and the \.{\\tabskip} glue between them, to the size that was asked for. Every real row
copies the model's size and glue setting. If the alignment is too wide or too loose, there is thus
one complaint rather than one for each row, and it shows the model: @^alignments, setting@>
\example
\setbox0=\vbox{\halign to 12pt{#&#\cr
  \kern5pt&\kern9pt\cr \kern7pt&\kern3pt\cr}}
\gives
Overfull \hbox (4.0pt too wide) in alignment at lines 1--2
...
\hbox(0.0+0.0)x12.0
.\glue(\tabskip) 0.0
.\unsetbox(0.0+0.0)x7.0
.\glue(\tabskip) 0.0
.\unsetbox(0.0+0.0)x9.0
.\glue(\tabskip) 0.0
\endexample

@ A setter is made for one alignment. It is told by |display_at| if that is the whole of a display,
and |set| then does all the work.

@(setting-alignments.hpp@>=
#pragma once
#include "layout/columns.hpp"
#include "layout/packaging.hpp"

namespace weftex {
struct AlignmentSetterUses {
  NodePool& nodes;
  Packager& packager;
};

class AlignmentSetter : AlignmentSetterUses {
public:
  AlignmentSetter(AlignmentSetterUses uses, Preamble& layout, bool is_halign)
      : AlignmentSetterUses(uses), preamble(layout),
        kind(is_halign ? NodeKind::hbox : NodeKind::vbox) {}
  void display_at(Scaled indent) {
    shift = indent;
    order = BoxOrder::display;
  }
  NodeList set(Node* rows, BoxSize size, std::int32_t first_line);

private:
  @<The steps of setting an alignment@>
};

@<Changing the kind of a box@>
}

@ Rows and cells are boxes of the same |kind|. Their |extent| is the dimension that is being lined
up.

@<The steps of setting an alignment@>=
Scaled& extent(Rectangle& box) const { return kind == NodeKind::hbox ? box.width : box.height; }
void fix_widths();
void pack_model(BoxSize size, std::int32_t first_line);
BoxNode* set_row(UnsetNode& unset);
void set_cell(UnsetNode& unset, const BoxNode& row, std::size_t first, NodeList& cells);
Scaled width_in_model(const Glue& glue) const;
Node* extend_rule(RuleNode& rule);

Preamble& preamble;
NodeKind kind;
Scaled shift;
BoxOrder order = BoxOrder::as_written;
BoxNode* model = nullptr;

@ An unset node and a box are different structs, so one becomes the other by handing over what they
have in common.

@<Changing the kind of a box@>=
inline void move_contents(Container& from, Container& to) {
  to.width = from.width;
  to.height = from.height;
  to.depth = from.depth;
  to.position = from.position;
  to.list = from.list.take();
}

@ Each row is set in turn, and a rule between rows is given its length. Anything else, such as glue
or a penalty, stays as it is.

The last line copies an oversight of \TeX's. In an indented display a rule is put into a box, so
that it can be shifted. If that rule is the last item, \TeX\ still takes the rule, and not the box,
for the end of the list. Whatever is appended next, beginning with the space below the display, then
lands inside the box. That changes pages, so our |tail| is the rule too.

@c
#include "layout/setting-alignments.hpp"
#include <algorithm>

namespace weftex {
NodeList AlignmentSetter::set(Node* rows, BoxSize size, std::int32_t first_line) {
  fix_widths();
  pack_model(size, first_line);
  NodeList result;
  bool last_is_rule = false;
  while (rows != nullptr) {
    Node* const node = std::exchange(rows, rows->next.take());
    last_is_rule = node->is(NodeKind::rule);
    if (node->is(NodeKind::unset)) result.append(set_row(node->as<UnsetNode>()));
    else result.append(last_is_rule ? extend_rule(node->as<RuleNode>()) : node);
  }
  nodes.discard(model);
  if (last_is_rule && shift != zero_pt) result.tail = result.tail->as<BoxNode>().list;
  return result;
}

@*1 The columns. Widths are fixed from left to right. A cell that spans several columns uses up what
the earlier ones offer, with the natural width of their glue, and the last must provide the rest.
Here the first column needs 10\thinspace pt and the glue gives 2\thinspace pt, so a cell of
30\thinspace pt over both columns makes the second 18\thinspace pt wide: @^spanned columns@>
\example
\setbox0=\vbox{\tabskip=2pt \halign{#&#\cr
  \kern10pt&\kern5pt\cr \kern30pt\span\cr}}\showbox0
\gives
...
..\hbox(0.0+0.0)x10.0
...
..\hbox(0.0+0.0)x18.0
...
..\hbox(0.0+0.0)x10.0
...
..\hbox(0.0+0.0)x18.0
...
\endexample

@ The spanning cells that end in one column are taken from the longest to the shortest. |need| is
the greatest width that any of them asks for, counted from where the latest one starts. A column in
which no cell ends gets no width, and the glue after it is dropped.

@c
void AlignmentSetter::fix_widths() {
  Scaled next_start;
  for (Column& column : preamble.columns) {
    std::optional<Scaled> need;
    Scaled measured_from;
    const auto include = [&](Scaled start, Scaled width) {
      need = need ? std::max(*need - (start - measured_from), width) : width;
      measured_from = start;
      return *need;
    };
    for (const auto& [first, width] : column.spans) include(preamble.columns[first].start, width);
    column.width = include(column.start = next_start, column.width);
    if (column.width == Column::unused) {
      column.width = zero_pt;
      column.tab_skip = zero_glue;
    }
    next_start += column.width + column.tab_skip.width;
  }
}

@ A negative |origin_line| makes a complaint say ``in alignment at lines \dots''. The model is never
printed, so an overfull one gets no black rule.

@c
void AlignmentSetter::pack_model(BoxSize size, std::int32_t first_line) {
  NodeList row;
  row.append(nodes.make<GlueNode>(preamble.first_tab_skip, Skip::tab));
  for (const Column& column : preamble.columns) {
    extent(*row.append(nodes.make<UnsetNode>())) = column.width;
    row.append(nodes.make<GlueNode>(column.tab_skip, Skip::tab));
  }
  packager.origin_line = -first_line;
  model = kind == NodeKind::hbox ? packager.hpack(row.head, size, nullptr, Complaints::without_rule)
                                 : packager.vpack(row.head, size);
  packager.origin_line = 0;
}

@*1 The rows. A row is glue and cells in turn, and may stop short of the last column.

@c
BoxNode* AlignmentSetter::set_row(UnsetNode& unset) {
  BoxNode* const row = nodes.make<BoxNode>(kind);
  move_contents(unset, *row);
  nodes.release(&unset);
  extent(*row) = extent(*model);
  row->glue_sign = model->glue_sign;
  row->glue_order = model->glue_order;
  row->glue_ratio = model->glue_ratio;
  row->shift = shift;
  row->order = order;
  NodeList cells;
  std::size_t column = 0;
  for (Node* rest = row->list; rest != nullptr;) {
    Node* const node = std::exchange(rest, rest->next.take());
    if (node->is(NodeKind::unset)) {
      auto& cell = node->as<UnsetNode>();
      set_cell(cell, *row, column, cells);
      column += cell.extra_columns + 1U;
      nodes.release(node);
    } else cells.append(node);
  }
  row->list = cells.head;
  return row;
}

@ The glue of a cell is set like that of any box, but a bad cell draws no complaint. Finite glue
does not shrink by more than it offers.

@c
namespace {
void set_glue(BoxNode& box, const UnsetNode& cell, Scaled natural, Scaled wanted) {
  if (wanted == natural) return;
  const bool is_short = wanted > natural;
  const Scaled change = is_short ? wanted - natural : natural - wanted;
  const Scaled available = is_short ? cell.stretch : cell.shrink;
  box.glue_sign = is_short ? GlueSign::stretching : GlueSign::shrinking;
  box.glue_order = is_short ? cell.stretch_order : cell.shrink_order;
  if (available == zero_pt) return;
  const bool is_overfull = !is_short && box.glue_order == GlueOrder::normal && change > available;
  box.glue_ratio = is_overfull ? 1 : static_cast<double>(change.sp) / available.sp;
}
}

@ A cell that spans columns has its glue set for their whole width, yet claims to be only as wide as
the first. Empty boxes and glue stand in for the others. Every row thus has the same glue in the
same order, and is rounded in the same way when it is shipped out.

@c
void AlignmentSetter::set_cell(UnsetNode& unset, const BoxNode& row, std::size_t first,
                               NodeList& cells) {
  BoxNode* const cell = cells.append(nodes.make<BoxNode>(kind));
  move_contents(unset, *cell);
  const std::vector<Column>& columns = preamble.columns;
  Scaled whole = columns[first].width;
  for (std::size_t index = first; index < first + unset.extra_columns; ++index) {
    cells.append(nodes.make<GlueNode>(columns[index].tab_skip, Skip::tab));
    extent(*cells.append(nodes.make<BoxNode>(kind))) = columns[index + 1].width;
    whole += width_in_model(columns[index].tab_skip) + columns[index + 1].width;
  }
  set_glue(*cell, unset, extent(*cell), whole);
  extent(*cell) = columns[first].width;
  if (kind == NodeKind::hbox) {
    cell->height = row.height;
    cell->depth = row.depth;
  } else cell->width = row.width;
}

@ The glue that a spanning cell covers has been stretched or shrunk with the rest of the model row.

@c
Scaled AlignmentSetter::width_in_model(const Glue& glue) const {
  if (model->glue_sign == GlueSign::stretching && glue.stretch_order == model->glue_order)
    return glue.width + rounded(model->glue_ratio * glue.stretch.sp);
  if (model->glue_sign == GlueSign::shrinking && glue.shrink_order == model->glue_order)
    return glue.width - rounded(model->glue_ratio * glue.shrink.sp);
  return glue.width;
}

@ A rule from \.{\\noalign} runs to the edges of the alignment, not of whatever box will enclose it.
Rules cannot be shifted, so in an indented display it is put in a box.

@c
Node* AlignmentSetter::extend_rule(RuleNode& rule) {
  if (rule.width == running) rule.width = model->width;
  if (rule.height == running) rule.height = model->height;
  if (rule.depth == running) rule.depth = model->depth;
  if (shift == zero_pt) return &rule;
  BoxNode* const box = packager.hpack(&rule);
  box->shift = shift;
  return box;
}
}
