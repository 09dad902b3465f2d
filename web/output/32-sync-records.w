@* Relating a page to its sources.
This module describes a page in the terms of J\'er\^ome Laurens's Sync\TeX, by which a previewer
and an editor find each other's places. |describe_page| appends one line for each box, and for some
of the things within it. Thus \.{g2,14:983040,655360} says that some glue, made at line~14 of the
second file, ends 15\thinspace pt to the right of the origin and 10\thinspace pt below it.

We go through the page a second time for this, so that shipping out pays nothing for a feature
that is off. Readers guess a good deal from which records are there and which are not, and we
therefore choose them as pdf\TeX\ does.

@(sync-records.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/errors.hpp"
#include "data/fonts.hpp"
#include "output/back-end.hpp"

namespace weftex {
struct SyncRecordsUses {
  const Fonts& fonts;
  const StackGuard& stack;
  Errors& errors;
  TextWriter& file;
  bool is_extended;
};

struct SyncTotals {
  std::int64_t records = 0, bytes = 0;
};

SyncTotals describe_page(SyncRecordsUses uses, const BoxNode& page, Point at);
}

@ Characters have no position of their own, and borrow that of the last node that had one, the
|context|. The |mark| is where on the page that node was.

@c
#include "output/sync-records.hpp"
#include "layout/reversal.hpp"
#include "output/leaders.hpp"
#include <charconv>
#include <utility>

namespace weftex {
namespace {
class Describer : SyncRecordsUses {
public:
  explicit Describer(SyncRecordsUses uses) : SyncRecordsUses(uses) {}
  void box(const BoxNode& node, Point at, Direction way);
  SyncTotals totals;

private:
  Point row(const BoxNode& parent, Point origin, Direction way);
  void in_row(const BoxNode& parent, const PlacedNode& placed, const Node* next, Scaled baseline);
  void glue(const BoxNode& parent, const PlacedNode& placed, Scaled baseline);
  Point column(const BoxNode& parent, Point origin, Direction way);
  void empty_box(const BoxNode& node, Point at);
  void kern(const KernNode& node);
  void release_kern();
  void enter(char kind, SourcePosition position, Point at, std::initializer_list<Scaled> size = {});
  void write(char kind, SourcePosition position, Point at, std::initializer_list<Scaled> size = {});
  bool is_news(SourcePosition position) const {
    return position.file != context.file || position.line != context.line;
  }

  SourcePosition context;
  Point mark;
  const KernNode* held_kern = nullptr;
  bool is_at_start = false;  // of a box
};

bool is_known(SourcePosition position) { return position.file > 0 && position.line > 0; }

@ A record is a letter and two or three groups of numbers. |enter| also makes it the context.

@c
void Describer::write(char kind, SourcePosition position, Point at,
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
  file.write({line.data(), static_cast<std::size_t>(end - line.data())});
  totals.bytes += end - line.data();
  if (kind != 'x') ++totals.records;
}

void Describer::enter(char kind, SourcePosition position, Point at,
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
void Describer::box(const BoxNode& node, Point at, Direction way) {
  stack.check();
  errors.attend_to_requests();
  const bool is_row = node.is(NodeKind::hbox);
  enter(is_row ? '(' : '[', node.position, at, {node.width, node.height, node.depth});
  is_at_start = true;
  if (!is_row) mark = column(node, {at.h, at.v - node.height}, way);
  else if (way == Direction::left_to_right || node.order != BoxOrder::display)
    mark = row(node, at, way);
  else mark = row(node, {at.h - node.width, at.v}, Direction::left_to_right);
  file.write(is_row ? ")\n" : "]\n");
  totals.bytes += 2;
  ++totals.records;
  context = node.position;
  held_kern = nullptr;
  is_at_start = false;
}

void Describer::empty_box(const BoxNode& node, Point at) {
  const bool is_row = node.is(NodeKind::hbox);
  if (is_row) release_kern();
  enter(is_row ? 'h' : 'v', node.position, at, {node.width, node.height, node.depth});
}

@ Kerns are too many to record them all. One that comes from the same line as its predecessor, or
starts a box, is held back, and is written only if the line changes before anything else is.

@c
void Describer::release_kern() {
  if (const KernNode* const node = std::exchange(held_kern, nullptr))
    write('k', node->position, mark, {node->width});
}

void Describer::kern(const KernNode& node) {
  if (!is_known(node.position)) return;
  const bool has_moved_on = is_news(node.position);
  if (has_moved_on) release_kern();
  held_kern = &node;
  context = node.position;
  if (!std::exchange(is_at_start, false) && has_moved_on) release_kern();
}

@ A row is read as it stands until it turns out to hold mixed-direction text. The result is the
place where it ends.

@c
Point Describer::row(const BoxNode& parent, Point origin, Direction way) {
  GlueSetter setter(parent);
  Scaled h = origin.h;
  const Node* node = parent.list;
  for (; node != nullptr && way == Direction::left_to_right; node = node->next) {
    if (node->is(NodeKind::math) && node->as<MathNode>().bracket >= Bracket::begin_l) {
      in_row(parent, {node, h, zero_pt, origin.h, way}, nullptr, origin.v);
      break;
    }
    const Scaled width = width_of(*node, setter, fonts);
    in_row(parent, {node, h, width, origin.h, way}, node->next, origin.v);
    h += width;
  }
  const Scaled start = h;
  std::vector<PlacedNode> rest = arrange(node, way, origin.h - start, setter, fonts).nodes;
  for (PlacedNode& placed : rest) {
    placed.left += start;
    placed.anchor += start;
    in_row(parent, placed, &placed == &rest.back() ? nullptr : (&placed + 1)->node, origin.v);
    h = placed.left + placed.width;
  }
  return {h, origin.v};
}

@ A run of characters is recorded where it ends, and a ligature or the edge of a segment starts a
new run. Rules too are recorded at their right edge, and with their whole thickness for a height.

@c
void Describer::in_row(const BoxNode& parent, const PlacedNode& placed, const Node* next,
                       Scaled baseline) {
  const Node& node = *placed.node;
  const Point left{placed.left, baseline}, right{placed.left + placed.width, baseline};
  switch (node.kind) {
  case NodeKind::character: case NodeKind::ligature:
    if (next == nullptr || !next->is(NodeKind::character)
        || (node.next != next && next->next != &node))
      write('x', context, right);
    return;
  case NodeKind::hbox: case NodeKind::vbox: {
    const auto& inner = node.as<BoxNode>();
    const Scaled edge = placed.direction == Direction::left_to_right ? left.h : right.h;
    if (inner.list == nullptr) return empty_box(inner, left);
    return box(inner, {edge, baseline + inner.shift}, placed.direction);
  }
  case NodeKind::rule: {
    const auto& rule = node.as<RuleNode>();
    const Scaled height = rule.height == running ? parent.height : rule.height;
    const Scaled depth = rule.depth == running ? parent.depth : rule.depth;
    if (is_known(rule.position))
      enter('r', rule.position, right, {placed.width, height + depth, depth});
    return;
  }
  case NodeKind::math:
    if (is_news(node.as<MathNode>().position)) release_kern();
    return enter('$', node.as<MathNode>().position, left);
  case NodeKind::kern: return kern(node.as<KernNode>());
  case NodeKind::glue: return glue(parent, placed, baseline);
  default: return;
  }
}

@ Leaders appear as the boxes that they repeat. In extended mode, glue that takes part in the
stretching or shrinking of its box is recorded as a kern of the size that it has come to.

@c
void Describer::glue(const BoxNode& parent, const PlacedNode& placed, Scaled baseline) {
  const auto& node = placed.node->as<GlueNode>();
  if (node.is_leaders() && node.leader->is_box() && placed.width > zero_pt
      && node.leader->as<BoxNode>().width > zero_pt) {
    const auto& unit = node.leader->as<BoxNode>();
    const Repetition copies = repeat(node.role, placed.left, placed.width, unit.width,
                                     placed.anchor);
    Point at{copies.first, baseline + unit.shift};
    if (placed.direction == Direction::right_to_left) at.h += unit.width;
    for (std::int64_t copy = 0; copy < copies.count; ++copy, at.h += copies.step)
      box(unit, at, placed.direction);
    return;
  }
  if (!is_known(node.position)) return;
  const GlueOrder order =
      parent.glue_sign == GlueSign::stretching ? node.glue.stretch_order : node.glue.shrink_order;
  const Point right{placed.left + placed.width, baseline};
  if (is_extended && !node.is_leaders() && parent.glue_sign != GlueSign::rigid
      && order == parent.glue_order)
    enter('k', node.position, right, {placed.width});
  else enter('g', node.position, right);
}

@ In a column only the boxes are of interest.

@c
Point Describer::column(const BoxNode& parent, Point origin, Direction way) {
  GlueSetter setter(parent);
  Scaled v = origin.v;
  const auto put = [&](const BoxNode& inner, Scaled top) {
    const Scaled shift = way == Direction::left_to_right ? inner.shift : -inner.shift;
    box(inner, {origin.h + shift, top + inner.height}, way);
  };
  for (const Node* node = parent.list; node != nullptr; node = node->next) {
    if (node->is_box() && node->as<BoxNode>().list != nullptr) put(node->as<BoxNode>(), v);
    else if (node->is_box())
      empty_box(node->as<BoxNode>(), {origin.h, v + node->as<BoxNode>().height});
    if (node->is_box() || node->is(NodeKind::rule))
      v += node->as<Rectangle>().height + node->as<Rectangle>().depth;
    else if (node->is(NodeKind::kern)) v += node->as<KernNode>().width;
    else if (node->is(NodeKind::glue)) {
      @<Describe any leaders in this glue, and move past it@>
    }
  }
  return {origin.h, v};
}
}

SyncTotals describe_page(SyncRecordsUses uses, const BoxNode& page, Point at) {
  Describer describer(uses);
  describer.box(page, at, Direction::left_to_right);
  return describer.totals;
}
}

@ The copies are placed by the same |repeat| that shipping out uses, so the records agree with the
page.

@<Describe any leaders in this glue, and move past it@>=
const auto& space = node->as<GlueNode>();
const Scaled height = setter(space.glue);
if (space.is_leaders() && space.leader->is_box()) {
  const auto& unit = space.leader->as<BoxNode>();
  Repetition copies = repeat(space.role, v, height, unit.height + unit.depth, origin.v);
  for (; copies.count > 0; --copies.count, copies.first += copies.step) put(unit, copies.first);
}
v += height;
