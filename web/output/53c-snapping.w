@* Keeping to a grid.
Lines that stand back to back on the two sides of a sheet look best at the same height.
\.{\\pdfsnaprefpoint} marks a place on the page, and \.{\\pdfsnapy 12pt plus 3pt minus 2pt} then
moves to a multiple of 12\thinspace pt from there: if one is less than 3\thinspace pt below or less
than 2\thinspace pt above. This happens while the page is shipped, so the box does not grow. A
|Snapper| follows the walk down one vbox, and says how far each whatsit moves it.

@(snapping.hpp@>=
#pragma once
#include "layout/glue-setting.hpp"
#include <utility>

namespace weftex {
class Snapper {
public:
  Scaled move_at(const WhatsitNode& node, Scaled v, Scaled grid_origin, const BoxNode& box);

private:
  std::optional<Scaled> promised;  // what is left of the next move
};
}

@ The nearer line of the grid wins, and the lower one if they are equally near.

@c
#include "output/snapping.hpp"

namespace weftex {
namespace {
Scaled gap_to_grid(const Glue& grid, Scaled from_origin) {
  if (grid.width == zero_pt) return zero_pt;
  const Scaled up{from_origin.sp % grid.width.sp}, down = grid.width - up;
  const bool may_rise = grid.shrink_order != GlueOrder::normal || up < grid.shrink;
  const bool may_sink = grid.stretch_order != GlueOrder::normal || down < grid.stretch;
  return may_sink && (!may_rise || down <= up) ? down : may_rise ? -up : zero_pt;
}

Scaled height_of(const Node& node, GlueSetter& glue) {
  if (node.is_box() || node.is(NodeKind::rule))
    return node.as<Rectangle>().height + node.as<Rectangle>().depth;
  if (const Area* const room = room_of(node)) return room->height + room->depth;
  if (node.is(NodeKind::glue)) return glue(node.as<GlueNode>().glue);
  return node.is(NodeKind::kern) ? node.as<KernNode>().width : zero_pt;
}
}

@ \.{\\pdfsnapycomp500} before a display makes half of the next move in advance, so that the display
stays in the middle of its space. It has to look ahead, to where that move will be made.

@c
Scaled Snapper::move_at(const WhatsitNode& node, Scaled v, Scaled grid_origin, const BoxNode& box) {
  if (node.action == Whatsit::snap)
    return std::exchange(promised, {}).value_or(
        gap_to_grid(node.as<SnapNode>().grid, v - grid_origin));
  if (node.action != Whatsit::snap_early) return zero_pt;
  GlueSetter glue(box);
  const Node* ahead = &node;
  for (; ahead != nullptr && !is_whatsit(*ahead, Whatsit::snap); ahead = ahead->next)
    v += height_of(*ahead, glue);
  if (ahead == nullptr) return zero_pt;
  const Scaled whole = gap_to_grid(ahead->as<SnapNode>().grid, v - grid_origin);
  const Scaled early{
      wrapped(rounded_quotient(std::int64_t{whole.sp} * node.as<EarlySnapNode>().share, 1000))};
  promised = whole == early ? Scaled{1} : whole - early;
  return early;
}
}
