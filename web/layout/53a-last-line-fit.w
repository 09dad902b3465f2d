@* Fitting the last line.
This module implements \.{\\lastlinefit}. The last line of a paragraph normally ends in glue of
infinite stretch, so its spaces have their natural width, however loose or tight the line above may
be. With \.{\\lastlinefit=1000} its spaces stretch or shrink in the same ratio as those of the line
above; with 500, half as much. The last line is then judged by that adjustment, so the feature can
change where the paragraph is broken.

@(last-line-fit.hpp@>=
#pragma once
#include "layout/measuring-lines.hpp"

namespace weftex {
class LastLineFit {
public:
  LastLineFit() = default;
  LastLineFit(std::int32_t per_mille, const Glue& par_fill, const Extent& margins);
  bool applies() const { return strength > 0; }
  Verdict judge(const Extent& line, Scaled shortfall, const Verdict& above, bool is_last) const;
  static Glue adjusted(const Glue& par_fill, const Verdict& last_line);

private:
  Scaled imitation(const Extent& line, const Verdict& above) const;
  std::int32_t strength = 0;
  Flexibility fill;
};
}

@ The feature is in force only if \.{\\parfillskip} stretches infinitely, and \.{\\leftskip} and
\.{\\rightskip} together do not.

@c
#include "layout/last-line-fit.hpp"

namespace weftex {
LastLineFit::LastLineFit(std::int32_t per_mille, const Glue& par_fill, const Extent& margins) {
  if (par_fill.stretch <= zero_pt || par_fill.stretch_order == GlueOrder::normal) return;
  if (margins.stretches_infinitely()) return;
  strength = per_mille;
  fill[par_fill.stretch_order] = par_fill.stretch;
}

@ Ratios are applied with rounding to the nearest scaled point, halves away from zero. The
denominator is always positive here.

@c
namespace {
std::optional<Scaled> in_ratio(Scaled length, std::int32_t numerator, std::int32_t denominator) {
  const std::int64_t product = std::int64_t{length.sp} * numerator;
  const std::int64_t size = (magnitude(product) + denominator / 2) / denominator;
  if (size > max_dimension.sp) return std::nullopt;
  return Scaled{wrapped(product < 0 ? -size : size)};
}
}

@ The |imitation| is the amount by which the last line's finite glue would give if it followed the
line |above|. It is zero when there is nothing to follow or nothing to follow with, and also when
the line has infinite stretch of its own, from an \.{\\hfil} perhaps: its author has then said how
it should be filled.

@c
Scaled LastLineFit::imitation(const Extent& line, const Verdict& above) const {
  if (above.shortfall == zero_pt || above.glue <= zero_pt) return zero_pt;
  for (const GlueOrder order : {GlueOrder::fil, GlueOrder::fill, GlueOrder::filll})
    if (line.stretch[order] != fill[order]) return zero_pt;
  const bool stretches = above.shortfall > zero_pt;
  const Scaled available = stretches ? line.finite_stretch() : line.shrink;
  if (available <= zero_pt) return zero_pt;
  std::optional<Scaled> amount = in_ratio(available, above.shortfall.sp, above.glue.sp);
  if (amount && strength < 1000) amount = in_ratio(*amount, strength, 1000);
  return amount.value_or(stretches ? max_dimension : -max_dimension);
}

@ The imitation may not push the text beyond the margin, nor shrink it more than it can. In the
verdict on a last line |glue| is the adjustment, and |shortfall| is zero if there is none. Any other
line records its own ratio, in case it turns out to be the last but one.

@c
Verdict LastLineFit::judge(const Extent& line, Scaled shortfall, const Verdict& above,
                           bool is_last) const {
  const bool is_filled = shortfall > zero_pt && line.stretches_infinitely();
  const Scaled wanted = is_last && is_filled ? imitation(line, above) : zero_pt;
  if (wanted != zero_pt) {
    const Scaled given = std::clamp(wanted, std::min(-line.shrink, zero_pt), shortfall);
    const Verdict verdict = wanted > zero_pt ? judge_stretching(given, line.finite_stretch())
                                             : judge_shrinking(-given, line.shrink);
    return {verdict.badness, verdict.fitness, shortfall, given};
  }
  const Verdict verdict = judge_line(line, shortfall);
  if (is_last || is_filled || shortfall == zero_pt) return verdict;
  return {verdict.badness, verdict.fitness, shortfall,
          shortfall > zero_pt ? line.finite_stretch() : line.shrink};
}

@ Packaging needs to know nothing of all this. The \.{\\parfillskip} becomes rigid, and just so wide
that the other glue is left with the adjustment to make.

@c
Glue LastLineFit::adjusted(const Glue& par_fill, const Verdict& last_line) {
  if (last_line.shortfall == zero_pt) return par_fill;
  Glue rigid = par_fill.with_width(par_fill.width + last_line.shortfall - last_line.glue);
  rigid.stretch = zero_pt;
  return rigid;
}
}
