@* Relating a page to its sources.
This module describes a page in the terms of J\'er\^ome Laurens's Sync\TeX, by which a previewer and
an editor find each other's places. A |PageRecords| follows the walk over a page, and writes a line,
a {\it record}, for each box and for some of the things within it. Thus \.{g2,14:983040,655360} says
that some glue, made at line~14 of the second file, ends 15\thinspace pt to the right of the origin
and 10\thinspace pt below it. The first character tells what the record is of: @^SyncTeX@>
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{(} and \.{)}, \.{[} and \.{]}&the start and end of an hbox, and of a vbox\cr
\.{h}, \.{v}&an empty hbox or vbox\cr
\.{g}, \.{k}, \.{r}, \.{\$}&glue, a kern, a rule, an edge of a formula\cr
\.{x}&the end of a run of characters\cr}}$$

@ The programs that read the file guess a good deal from which records are there and which are not.
We therefore choose them as pdf\TeX\ does, even where a simpler choice would seem as good.

@(sync-records.hpp@>=
#pragma once
#include "output/page-walk.hpp"

namespace weftex {
class PageRecords final : public PageObserver {
public:
  using Writer = std::function<void(std::string_view line, bool counts_as_record)>;
  PageRecords(Writer writer, bool extended) : put_line(std::move(writer)), is_extended(extended) {}
  void box_begins(const BoxNode& box, Point at) override;
  void box_ends(const BoxNode& box, Point end) override;
  void empty_box(const BoxNode& box, Point at) override;
  void in_row(const BoxNode& row, const Node& node, Point at, Scaled width,
              const Node* next) override;
  void close_open_boxes();

private:
  @<What the records so far have left behind@>
};
}

@ A character's node has no room to say which line of the source it came from. Its record borrows
the file and line of the last node that did say, which we call the |context|. The |mark| is the
place on the page of the last box, glue, rule or formula that was recorded. A position |is_news| if
it differs from the context.

@<What the records so far have left behind@>=
void glue(const BoxNode& row, const GlueNode& node, Point right, Scaled width);
void kern(const KernNode& node);
void release_kern();
void close_box();
void enter(char kind, SourcePosition position, Point at, std::initializer_list<Scaled> size = {});
void write(char kind, SourcePosition position, Point at, std::initializer_list<Scaled> size = {});
bool is_news(SourcePosition position) const {
  return position.file != context.file || position.line != context.line;
}
static bool is_known(SourcePosition position) { return position.file > 0 && position.line > 0; }

Writer put_line;
bool is_extended;
SourcePosition context;
Point mark;
const KernNode* held_kern = nullptr;
bool is_at_start = false;  // of a box
std::string closers;       // of the open boxes

@ A record is a letter and two or three groups of numbers: the file and line, the place on the page,
and perhaps a size. The file's postamble gives a count of its records, in which those of characters
are not included.

@c
#include "output/sync-records.hpp"
#include "layout/protrusion.hpp"
#include <charconv>
#include <utility>

namespace weftex {
void PageRecords::write(char kind, SourcePosition position, Point at,
                        std::initializer_list<Scaled> size) {
  std::array<char, 96> line{};
  char* end = line.data();
  const auto put = [&](char before, std::int32_t number) {
    *end = before;
    end = std::to_chars(end + 1, end + 12, number).ptr;
  };
  put(kind, position.file);
  put(',', position.line);
  put(':', at.h.sp);
  put(',', at.v.sp);
  for (const Scaled& length : size) put(&length == size.begin() ? ':' : ',', length.sp);
  *end++ = '\n';
  put_line({line.data(), static_cast<std::size_t>(end - line.data())}, kind != 'x');
}

@ |enter| writes a record, and makes its node the context.

@c
void PageRecords::enter(char kind, SourcePosition position, Point at,
                        std::initializer_list<Scaled> size) {
  write(kind, position, at, size);
  context = position;
  mark = at;
  held_kern = nullptr;
  is_at_start = false;
}

@ The records of a box's contents stand between brackets, round for an hbox and square for a vbox.
After the closing one the box itself is the context again.

@c
void PageRecords::box_begins(const BoxNode& box, Point at) {
  const bool is_row = box.is(NodeKind::hbox);
  enter(is_row ? '(' : '[', box.position, at, {box.width, box.height, box.depth});
  closers += is_row ? ')' : ']';
  is_at_start = true;
}

void PageRecords::box_ends(const BoxNode& box, Point end) {
  close_box();
  mark = end;
  context = box.position;
  held_kern = nullptr;
  is_at_start = false;
}

@ A job can be cut short in the middle of a page, and the boxes that are open must then be closed.

@c
void PageRecords::close_box() {
  put_line(closers.back() == ')' ? ")\n" : "]\n", true);
  closers.pop_back();
}

void PageRecords::close_open_boxes() {
  while (!closers.empty()) close_box();
}

void PageRecords::empty_box(const BoxNode& box, Point at) {
  const bool is_row = box.is(NodeKind::hbox);
  if (is_row) release_kern();
  enter(is_row ? 'h' : 'v', box.position, at, {box.width, box.height, box.depth});
}

@ Kerns are too many to record them all. What a previewer needs is the place where the text passes
from one line of the source to the next. So a kern is not written when it is met, but held, and each
displaces the one before. When a kern comes from a new line, we write both the held one and the new
one. If the kerns of a row come from lines 5, 5, 5 and~6, the third and the fourth are written when
the fourth arrives.

Any other record makes us forget the held kern, except that an empty hbox, or a formula from a new
line, has it written first. A kern that starts a box is only held, even if its line is new. And a
kern's record gives the |mark| as its place, not the kern's own. Margin kerns do not count.

@c
void PageRecords::release_kern() {
  if (const KernNode* const node = std::exchange(held_kern, nullptr))
    write('k', node->position, mark, {node->width});
}

void PageRecords::kern(const KernNode& node) {
  if (!is_known(node.position)) return;
  const bool has_moved_on = is_news(node.position);
  if (has_moved_on) release_kern();
  held_kern = &node;
  context = node.position;
  if (!std::exchange(is_at_start, false) && has_moved_on) release_kern();
}

@ A run of characters is recorded where it ends. That is before anything but a plain character, so a
ligature starts a new run; and also where the next character on the paper is not a neighbour in the
list, as happens at the edge of a reversed segment. A rule is recorded at its right edge, with its
height plus depth for a height.

@c
void PageRecords::in_row(const BoxNode& row, const Node& node, Point at, Scaled width,
                         const Node* next) {
  const Point right{at.h + width, at.v};
  switch (node.kind) {
  case NodeKind::character: case NodeKind::ligature:
    if (next == nullptr || !next->is(NodeKind::character)
        || (node.next != next && next->next != &node))
      write('x', context, right);
    return;
  case NodeKind::rule: {
    const auto& rule = node.as<RuleNode>();
    const Scaled height = rule.height == running ? row.height : rule.height;
    const Scaled depth = rule.depth == running ? row.depth : rule.depth;
    if (is_known(rule.position)) enter('r', rule.position, right, {width, height + depth, depth});
    return;
  }
  case NodeKind::math:
    if (is_news(node.as<MathNode>().position)) release_kern();
    return enter('$', node.as<MathNode>().position, at);
  case NodeKind::kern:
    if (!is_margin_kern(node)) kern(node.as<KernNode>());
    return;
  case NodeKind::glue: return glue(row, node.as<GlueNode>(), right, width);
  default: return;
  }
}

@ Leaders of boxes get no record, since each copy of the box has its own. In extended mode, glue
that takes part in the stretching or shrinking of its box is recorded as a kern of the size that it
has come to. That is because \eTeX\ turns such glue into kerns as it ships a box out.

@c
void PageRecords::glue(const BoxNode& row, const GlueNode& node, Point right, Scaled width) {
  const bool repeats_box = node.is_leaders() && node.leader->is_box() && width > zero_pt
                           && node.leader->as<BoxNode>().width > zero_pt;
  if (repeats_box || !is_known(node.position)) return;
  const GlueOrder order =
      row.glue_sign == GlueSign::stretching ? node.glue.stretch_order : node.glue.shrink_order;
  const bool gives = row.glue_sign != GlueSign::rigid && order == row.glue_order;
  if (is_extended && !node.is_leaders() && gives) enter('k', node.position, right, {width});
  else enter('g', node.position, right);
}
}
