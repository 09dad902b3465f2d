@* The size of a picture.
A document may give any of the width, the height and the depth of a picture, as it may for a rule.
This module works out the rest. A photograph of 600 by 400 pixels, at 300 to the inch, is two inches
wide if nothing is said; with \.{width 3in} it is two inches high.

@(picture-sizes.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "pdf/images.hpp"

namespace weftex {
@<The shape of a picture@>
class PictureSizer {
public:
  explicit PictureSizer(PdfErrors& errors) : complaints(errors) {}
  Area fit(Area wanted, PictureShape shape, std::int32_t usual_resolution) const;
  Scaled scaled(std::int64_t length, std::int64_t numerator, std::int64_t denominator) const;

private:
  PdfErrors& complaints;
};
}

@ An image is measured in pixels, and a page of a PDF file in scaled points.

@<The shape of a picture@>=
struct PictureShape {
  std::int64_t across = 0, down = 0, horizontal_resolution = 0, vertical_resolution = 0;
  bool is_in_pixels = false;
};

@ These ratios are rounded as pdf\TeX\ rounds them, in floating point. One that does not fit becomes
the most negative number, with a warning.

@c
#include "pdf/picture-sizes.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
Scaled PictureSizer::scaled(std::int64_t length, std::int64_t numerator,
                            std::int64_t denominator) const {
  const double exact = static_cast<double>(length) * static_cast<double>(numerator)
                       / static_cast<double>(denominator);
  const double nudged = exact + (exact > 0 ? 0.5 : -0.5);
  if (std::abs(nudged) < largest_integer) return {static_cast<std::int32_t>(nudged)};
  complaints.warn_about("", "arithmetic: number too big");
  return {smallest_integer};
}

@ A missing side follows the ratio of the numbers of pixels, even if the pixels are not square. A
given depth is taken from the height, and so lowers the picture.

@c
Area PictureSizer::fit(Area wanted, PictureShape shape, std::int32_t usual_resolution) const {
  auto& [across, down, horizontal, vertical, is_in_pixels] = shape;
  @<Settle the resolution@>
  if (across <= 0 || down <= 0) complaints.fail("ext1", "invalid image dimensions");
  const Scaled depth = wanted.depth == running ? zero_pt : wanted.depth;
  if (wanted.width != running) {
    if (wanted.height == running) wanted.height = scaled(wanted.width.sp, down, across) - depth;
  } else if (wanted.height != running)
    wanted.width = scaled((wanted.height + depth).sp, across, down);
  else @<Use the natural size@>
  return {wanted.width, wanted.height, depth};
}
}

@ Failing the file's own resolution there is \.{\\pdfimageresolution}, and failing that a pixel is a
big point.

@<Settle the resolution@>=
if (horizontal > 65535 || vertical > 65535) {
  horizontal = 0;
  complaints.warn("ext1", "too large image resolution ignored");
}
if (horizontal == 0 || vertical == 0)
  horizontal = vertical = usual_resolution > 0 ? std::min(usual_resolution, 65535) : 72;

@ With neither width nor height given, a picture has its natural size: its pixels divided by its
resolution. An inch is no whole number of scaled points, but a hundred inches are 473628672.

@<Use the natural size@>= {
  const auto natural = [&](std::int64_t count, std::int64_t resolution) {
    return shape.is_in_pixels ? scaled(473628672, count, 100 * resolution) : Scaled{wrapped(count)};
  };
  wanted.width = natural(across, horizontal);
  const Scaled total = natural(down, vertical);
  if (wanted.depth != running) wanted.width = scaled(total.sp, across, down);
  wanted.height = total - depth;
}
