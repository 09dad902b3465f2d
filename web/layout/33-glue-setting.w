@* The final size of glue.
This module says how wide a piece of glue turns out to be in its box. A box records only a ratio,
and applying it to each piece separately would let the roundings pile up along a line. So a
|GlueSetter| is shown the glue of one box in order, and applies the ratio to the {\it sum\/} of the
flexibility so far; each piece gets what that adds to the rounded total.

@(glue-setting.hpp@>=
#pragma once
#include "data/nodes.hpp"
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
