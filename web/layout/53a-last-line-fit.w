@* Fitting the last line.
This module implements \.{\\lastlinefit}. The last line of a paragraph normally ends in glue of
infinite stretch, so its spaces have their natural width, however loose or tight the line above may
be. With \.{\\lastlinefit=1000} its spaces stretch or shrink in the same ratio as those of the line
above; with 500, half as much. The last line is then judged by that adjustment, so the feature can
change where the paragraph is broken. Here the first line has 4\thinspace pt too little and
8\thinspace pt of stretch, and the second is made to follow it: @^last line of a paragraph@>
\example
\lastlinefit=1000 \hsize=24pt \def\w{\hbox to 10pt{}}
\setbox0=\vbox{\noindent\w\hskip 0pt plus 8pt\w\break
  \w\hskip 0pt plus 6pt\hbox{}}\showbox0
\gives
...
.\hbox(0.0+0.0)x24.0, glue set 0.5
...
.\hbox(0.0+0.0)x24.0, glue set 0.5
...
\endexample

@ The line breaker asks |judge| for its verdict on each line that it tries, and at the end has the
\.{\\parfillskip} |adjusted|.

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
line |above|. That line had to make up a |shortfall| with a certain amount of |glue|: 4\thinspace pt
with 8\thinspace pt in the example, so the last line's 6\thinspace pt of stretch give 3\thinspace
pt.

The amount is zero if either line has no glue to give. It is also zero if the last line has infinite
stretch other than that of \.{\\parfillskip}, from an \.{\\hfil} perhaps: its author has then said
how it should be filled.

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

@ The last line may not be stretched beyond the margin, nor shrunk more than it can be. Its badness
is that of the amount that it is |given|.

The last two fields of a |Verdict| serve two purposes. For any line but the last they are its
shortfall and its stretch or shrink, in case it turns out to be the last but one. For the last line
they are its shortfall and the amount given, or zero if it is not adjusted.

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

@ Packaging needs to know nothing of all this. The \.{\\parfillskip} loses its stretch, and is made
just so wide that the line still lacks the amount that its other glue is to give. In the example it
becomes 11\thinspace pt.

@c
Glue LastLineFit::adjusted(const Glue& par_fill, const Verdict& last_line) {
  if (last_line.shortfall == zero_pt) return par_fill;
  Glue rigid = par_fill.with_width(par_fill.width + last_line.shortfall - last_line.glue);
  rigid.stretch = zero_pt;
  return rigid;
}
}
