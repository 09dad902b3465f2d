@* Displays in mixed-direction text.
This module handles the two places where a display meets the paragraph around it, both of which
depend on the direction of the text. Before the display, it measures how far the last line reaches.
Afterwards, it puts each line of the display on the vertical list. In right-to-left text everything
is mirrored, so that \.{\\eqno} is on the left; but the formula itself still reads from left to
right.
@^displays in mixed-direction text@>

@(display-lines.hpp@>=
#pragma once
#include "layout/packaging.hpp"
#include <vector>

namespace weftex {
struct DisplayLinesUses {
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Packager& packager;
  const StackGuard& stack;
};

@ When a display begins, \module{displays} asks for the |reach_of| the last line, and keeps its
prototype. When it ends, each of its lines is given to |append|.

@(display-lines.hpp@>=
class DisplayLines : DisplayLinesUses {
public:
  explicit DisplayLines(DisplayLinesUses uses) : DisplayLinesUses(uses) {}
  Scaled reach_of(const BoxNode& line, Direction direction);
  BoxNode* prototype_of(const BoxNode& line);
  void append(BoxNode* box, Scaled offset, const BoxNode* prototype);

private:
  @<Reading a line as the eye does@>
  Node* contents_of(BoxNode* box, bool is_mirrored);
  Node* padding(const Node* margin, Skip side, Scaled amount);
};
}

@ A line is stored in the order in which it was typed, which need not be the order in which it is
seen. To measure it we list its nodes as |items|, where each bracket knows its |partner|, and from
those make the list |in_view|. The line itself is not touched.

@<Reading a line as the eye does@>=
struct Item {
  const Node* node;
  std::ptrdiff_t partner = -1;
};
bool arrange(const Node* list, Direction direction);
void read(std::ptrdiff_t low, std::ptrdiff_t high, Direction text, Direction eye);
std::vector<Item> items;
std::vector<const Node*> in_view;

@*1 The line before a display. If that line is so short that the display starts beyond its end, less
space is needed between them. Its {\it reach}, which becomes \.{\\predisplaysize}, is the distance
from the margin where the text starts to the end of the last thing that can be seen, plus two quads.

Where glue has stretched or shrunk, the position depends on floating-point arithmetic, and that must
not decide where pages break. Anything visible after such glue makes the reach the largest
dimension.
\example
\everydisplay={\message{\the\predisplaysize}}
\setbox0=\vbox{\noindent\hbox to 30pt{}$$a$$\hfil b$$c$$}
\gives
50.00003pt 16383.99998pt
\endexample

@c
#include "layout/display-lines.hpp"
#include <algorithm>

namespace weftex {
namespace {
bool has_yielded(const Glue& glue, const BoxNode& line) {
  if (line.glue_sign == GlueSign::stretching)
    return glue.stretch_order == line.glue_order && glue.stretch != zero_pt;
  return line.glue_sign == GlueSign::shrinking && glue.shrink_order == line.glue_order &&
         glue.shrink != zero_pt;
}
}

@ In right-to-left text the distance is measured leftwards, so the line's starting edge is at minus
its shift and width.

@c
Scaled DisplayLines::reach_of(const BoxNode& line, Direction direction) {
  if (!arrange(line.list, direction)) return max_dimension;
  Scaled position = direction == Direction::left_to_right ? line.shift : -line.shift - line.width;
  position += 2 * fonts.parameter(equivalents.current_font(), font_parameter::quad);
  Scaled reach = -max_dimension;
  for (const Node* const node : in_view) {
    @<Find the |width| of |node| and whether it |is_visible|@>
    if (position < max_dimension) {
      position += width;
      if (is_visible) reach = position;
    } else if (is_visible) return max_dimension;
  }
  return reach;
}

@ Characters, boxes, rules and leaders count as visible, even an empty box. Plain space only moves
the position on.

@<Find the |width| of |node|...@>=
Scaled width;
bool is_visible = false;
switch (node->kind) {
case NodeKind::character: case NodeKind::ligature:
  width = fonts.glyph(node->as<CharNode>()).width;
  is_visible = true;
  break;
case NodeKind::hbox: case NodeKind::vbox: case NodeKind::rule:
  width = node->as<Rectangle>().width;
  is_visible = true;
  break;
case NodeKind::glue:
  width = node->as<GlueNode>().glue.width;
  is_visible = node->as<GlueNode>().is_leaders();
  if (has_yielded(node->as<GlueNode>().glue, line)) position = max_dimension;
  break;
case NodeKind::whatsit:
  if ((is_visible = room_of(*node) != nullptr)) width = room_of(*node)->width;
  break;
case NodeKind::kern: width = node->as<KernNode>().width; break;
case NodeKind::math: width = node->as<MathNode>().width; break;
default: break;
}

@ |arrange| pairs each bracket with its partner, and then has the line read. While \.{\\TeXXeTstate}
is positive, packing has made the brackets match. If it has been turned off since a segment began,
they need not; we then answer |false|, and the reach is taken to be the largest dimension.

@c
bool DisplayLines::arrange(const Node* list, Direction direction) {
  const bool mixes = equivalents.mixes_directions();
  if (!mixes && direction == Direction::right_to_left) return false;
  items.clear();
  in_view.clear();
  std::vector<std::ptrdiff_t> open;
  for (const Node* node = list; node != nullptr; node = node->next) {
    const auto here = static_cast<std::ptrdiff_t>(items.size());
    items.push_back({node});
    if (!node->is(NodeKind::math)) continue;
    const auto& math = node->as<MathNode>();
    if (!mixes) {
      if (math.bracket >= Bracket::begin_l) return false;
    } else if (!math.is_end()) open.push_back(here);
    else if (!open.empty()) {
      items[here].partner = open.back();
      items[open.back()].partner = here;
      open.pop_back();
    }
  }
  read(0, static_cast<std::ptrdiff_t>(items.size()) - 1, Direction::left_to_right, direction);
  return true;
}

@ The |eye| moves in the direction of the paragraph. It meets the items from |low| to |high|
forwards if their |text| runs the same way, and backwards if not. An inner segment is read as a
unit, by the same rule. So in a left-to-right paragraph, \.{a\\beginR bc\\endR d} is met as \.a,
\.c, \.b,~\.d.

@c
void DisplayLines::read(std::ptrdiff_t low, std::ptrdiff_t high, Direction text, Direction eye) {
  stack.check();
  const std::ptrdiff_t step = text == eye ? 1 : -1;
  for (std::ptrdiff_t at = step > 0 ? low : high; at >= low && at <= high; at += step) {
    const Item item = items[at];
    in_view.push_back(item.node);
    if (item.partner < 0) continue;
    read(std::min(at, item.partner) + 1, std::max(at, item.partner) - 1,
         direction_of(item.node->as<MathNode>().bracket), eye);
    at = item.partner;
    in_view.push_back(items[at].node);
  }
}

@*1 The lines of a display. Normally a display is a box of its own width, shifted to its place. But
in right-to-left text a shift is measured from the other side, and we cannot know yet in what text
the enclosing vbox will end up. So in mixed-direction text each line of the display is made to look
like a line of the paragraph, with the same width and shift, and with space inside it to put the
formula in place. The {\it prototype\/} for that is the line before the display, with nothing in it
but its \.{\\leftskip} and \.{\\rightskip}.

@c
BoxNode* DisplayLines::prototype_of(const BoxNode& line) {
  const auto margin = [&](Skip side) -> Node* {
    if (equivalents[side].is_the_zero()) return nodes.make<KernNode>(zero_pt);
    return equivalents.make_glue(side);
  };
  auto* const prototype = nodes.make<BoxNode>();
  prototype->width = line.width;
  prototype->shift = line.shift;
  prototype->glue_sign = line.glue_sign;
  prototype->glue_order = line.glue_order;
  prototype->glue_ratio = line.glue_ratio;
  prototype->list = margin(Skip::left);
  prototype->list->next = margin(Skip::right);
  return prototype;
}

@ The |box| is to be |offset| from the side of the display on which the text starts. The line that
holds it has the form
$$\hbox{\.{\\leftskip} \.{\\beginM} padding, contents, padding \.{\\endM} \.{\\rightskip},}$$
without the outer glue where there is none.

@c
void DisplayLines::append(BoxNode* box, Scaled offset, const BoxNode* prototype) {
  const Scaled indent = equivalents[Dimension::display_indent];
  const std::int32_t direction = equivalents[Integer::pre_display_direction];
  if (direction == 0) {
    box->shift = indent + offset;
    return packager.append_to_vlist(box);
  }
  @<Find the space to the |left| and |right| of |box|, and copy the prototype as |line|@>
  Node* const left_margin = line != nullptr ? line->list.take() : nullptr;
  Node* const right_margin = line != nullptr ? left_margin->next.take() : nullptr;
  NodeList list;
  const auto keep_if_glue = [&](Node* margin) {
    if (margin != nullptr && margin->is(NodeKind::glue)) list.append(margin);
    else nodes.discard_list(margin);
  };
  Node* const left_padding = padding(left_margin, Skip::left, left);
  keep_if_glue(left_margin);
  list.append(nodes.make<MathNode>(zero_pt, Bracket::begin_m));
  list.append(left_padding);
  list.splice(contents_of(box, direction < 0));
  list.append(padding(right_margin, Skip::right, right));
  list.append(nodes.make<MathNode>(zero_pt, Bracket::end_m));
  keep_if_glue(right_margin);
  if (line == nullptr) {
    line = packager.hpack(list.head);
    line->shift = indent;
  } else line->list = list.head;
  packager.append_to_vlist(line);
}

@ The prototype may be wider than the display, or start somewhere else.

@<Find the space to the |left|...@>=
const Scaled measure = equivalents[Dimension::display_width];
Scaled left = offset, right = measure - offset - box->width;
if (direction < 0) std::swap(left, right);
BoxNode* line = nullptr;
if (prototype != nullptr) {
  line = &nodes.copy_list(prototype)->as<BoxNode>();
  line->height = box->height;
  line->depth = box->depth;
  const Scaled inset = indent - line->shift;
  left += inset;
  right += line->width - measure - inset;
}

@ The space on one side is to be |amount| in all. If the margin there is glue, it may stretch or
shrink, since the line has the glue setting of the prototype. The padding then gets the opposite
stretch and shrink, so that the two always add up to |amount|.

@c
Node* DisplayLines::padding(const Node* margin, Skip side, Scaled amount) {
  if (margin == nullptr || !margin->is(NodeKind::glue)) return nodes.make<KernNode>(amount);
  const Glue& glue = margin->as<GlueNode>().glue;
  return nodes.make<GlueNode>(
      Glue{amount - glue.width, -glue.stretch, -glue.shrink, glue.stretch_order, glue.shrink_order},
      side);
}

@ A formula or an equation number stays in its box. A box that holds both is opened, so that they
can change places.

@c
Node* DisplayLines::contents_of(BoxNode* box, bool is_mirrored) {
  if (box->order == BoxOrder::display) return box;
  Node* list = box->list;
  nodes.release(box);
  if (!is_mirrored) return list;
  Node* mirrored = nullptr;
  while (list != nullptr) {
    Node* const node = std::exchange(list, list->next.get());
    node->next = std::exchange(mirrored, node);
  }
  return mirrored;
}
}
