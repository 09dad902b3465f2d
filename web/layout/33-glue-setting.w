@* The final size of glue.
This module says how wide a piece of glue turns out to be in its box. A box records only a ratio,
and applying it to each piece separately would let the roundings pile up along a line. So a
|GlueSetter| is shown the glue of one box in order, and applies the ratio to the {\it sum\/} of the
flexibility so far; each piece gets what that adds to the rounded total.

@(glue-setting.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include "data/pdf-whatsits.hpp"
#include <algorithm>

namespace weftex {
class GlueSetter {
public:
  explicit GlueSetter(const BoxNode& box)
      : ratio(box.glue_ratio), sign(box.glue_sign), order(box.glue_order) {}
  @<Setting the next piece of glue@>
private:
  double ratio, flexibility = 0;
  GlueSign sign;
  GlueOrder order;
  Scaled given;
};
@<The width of any node@>
}

@ A ratio can be enormous when positive and negative stretch nearly cancel. The total is therefore
held within a billion scaled points.

@<Setting the next piece of glue@>=
Scaled operator()(const Glue& glue) {
  if (sign == GlueSign::stretching && glue.stretch_order == order) flexibility += glue.stretch.sp;
  else if (sign == GlueSign::shrinking && glue.shrink_order == order) flexibility -= glue.shrink.sp;
  else return glue.width;
  const Scaled before = given;
  given = rounded(std::clamp(ratio * flexibility, -1e9, 1e9));
  return glue.width + given - before;
}

@ With that we can tell how far any node of an hbox moves us on.

@<The width of any node@>=
inline Scaled width_of(const Node& node, GlueSetter& glue, const Fonts& fonts) {
  switch (node.kind) {
  case NodeKind::character: case NodeKind::ligature: return fonts.glyph(node.as<CharNode>()).width;
  case NodeKind::hbox: case NodeKind::vbox: case NodeKind::rule: return node.as<Rectangle>().width;
  case NodeKind::glue: return glue(node.as<GlueNode>().glue);
  case NodeKind::kern: return node.as<KernNode>().width;
  case NodeKind::math: return node.as<MathNode>().width;
  case NodeKind::whatsit: return room_of(node) != nullptr ? room_of(node)->width : zero_pt;
  default: return zero_pt;
  }
}
