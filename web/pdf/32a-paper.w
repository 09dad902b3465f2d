@* The paper.
Links, destinations and threads all mark out rectangles on the page in hand. This module knows that
page, and turns the size of a whatsit into a rectangle as the file spells it.

@(paper.hpp@>=
#pragma once
#include "pdf/pdf-text.hpp"
#include "pdf/transforms.hpp"

namespace weftex {
struct Paper {
  const Transforms& transforms;
  ObjectNumber page = 0;
  Scaled width{}, height{};
  std::int32_t magnification = 1000;
  int decimals = 3;

  Point from_corner(Point at) const { return {at.h, height - at.v}; }
  Bounds bounds_of(const Area& size, const Setting& setting) const;
  Fixed magnified(Scaled length) const;
  std::string spell(Bounds bounds) const;
  void show_state(State& state);
};
}

@ A rectangle starts at the place of its whatsit. A side that is |running| reaches to the edge of
the enclosing box.

@c
#include "pdf/paper.hpp"

namespace weftex {
Bounds Paper::bounds_of(const Area& size, const Setting& setting) const {
  const BoxNode& box = setting.box;
  const Point at = setting.at;
  const Scaled baseline = setting.origin.v + (box.is(NodeKind::vbox) ? box.height : zero_pt);
  return {at.h, height - (size.depth == running ? baseline + box.depth : at.v + size.depth),
          size.width == running ? setting.origin.h + box.width : at.h + size.width,
          height - (size.height == running ? baseline - box.height : at.v - size.height)};
}

@ The drawing of a page is magnified by the viewer, but these rectangles are not part of it. We
scale them as \TeX\ would, overflows included, and then round.

@c
Fixed Paper::magnified(Scaled length) const {
  if (magnification == 1000) return in_big_points(length, decimals);
  const Quotient scaled = times_ratio(length, magnification, 1000);
  const std::int32_t way = length < zero_pt ? -1 : 1;
  return in_big_points(scaled.value + Scaled{way * scaled.remainder >= 500 ? way : 0}, decimals);
}

std::string Paper::spell(Bounds bounds) const {
  return (PdfText() << magnified(bounds.left) << ' ' << magnified(bounds.bottom) << ' '
                    << magnified(bounds.right) << ' ' << magnified(bounds.top)).bytes;
}
}
