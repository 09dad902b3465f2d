@* Glue.
This module describes space that can stretch and shrink, such as
\.{3pt plus 1fil minus 2pt}. That glue is 3\thinspace pt wide if left alone, and may shrink to
1\thinspace pt. When a line must be made wider, each piece of glue in it takes a share in proportion
to its stretch.
@^glue@> @^infinite glue@>

The unit \.{fil} is infinite: where there is any, finite glue does not stretch at all, which is how
a title is centred. There are three such orders, \.{fil}, \.{fill} and \.{filll}, and any amount of
a higher one outweighs all of a lower.

@(glue.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include <array>
#include <cstddef>

namespace weftex {
enum class GlueOrder : std::uint8_t { normal, fil, fill, filll };
@<Glue as a value@>
@<Adding up flexibility@>
}

@ Glue is small enough to be copied, which spares us counting references. But \TeX\ keeps one record
for each glue value and shares it, and two of its messages show whether values are the same record
or only equal. The short display of a box has no space for the one {\it zero glue\/} that variables
start with, though it has for other glue of no size. And \.{\\tracingassigns} says ``reassigning''
only of the very same glue: @^identity of glue@>
\example
\skip0=1pt \skip2=\skip0 \tracingassigns=1
\skip2=\skip0 \skip2=1pt \tracingassigns=0
\gives
...
{reassigning \skip2=1.0pt}
{changing \skip2=1.0pt}
{into \skip2=1.0pt}
...
\endexample

@ So a value carries an |identity|, which copies keep. Glue made by the engine is |anonymous| until
it is assigned to a variable. A copy that is changed must become anonymous again: use |with_width|,
or build a new value.

@<Glue as a value@>=
struct Glue {
  static constexpr std::uint32_t the_zero = 0, anonymous = 1;
  Scaled width{}, stretch{}, shrink{};
  GlueOrder stretch_order = GlueOrder::normal, shrink_order = GlueOrder::normal;
  std::uint32_t identity = anonymous;

  friend constexpr bool operator==(const Glue&, const Glue&) = default;
  constexpr bool is_the_zero() const { return identity == the_zero; }
  constexpr bool is_nothing() const { return (width.sp | stretch.sp | shrink.sp) == 0; }
  constexpr Glue with_width(Scaled other) const {
    return {other, stretch, shrink, stretch_order, shrink_order};
  }
};

@ These are the zero glue, and the glue of \.{\\hfil}, \.{\\hfill}, \.{\\hfilneg} and \.{\\hss}.

@<Glue as a value@>=
constexpr bool shrinks_infinitely(const Glue& glue) {
  return glue.shrink_order != GlueOrder::normal && glue.shrink != zero_pt;
}

inline constexpr Glue zero_glue{.identity = Glue::the_zero};
inline constexpr Glue fil_glue{.stretch = points(1), .stretch_order = GlueOrder::fil};
inline constexpr Glue fill_glue{.stretch = points(1), .stretch_order = GlueOrder::fill};
inline constexpr Glue fil_negative_glue{.stretch = points(-1), .stretch_order = GlueOrder::fil};
inline constexpr Glue stretch_or_shrink_glue{zero_pt, points(1), points(1), GlueOrder::fil,
                                             GlueOrder::fil};

@ The stretch or the shrink of a whole list is kept as one sum for each order. The highest
order whose sum is not zero is the one that acts.

@<Adding up flexibility@>=
struct Flexibility {
  std::array<Scaled, 4> sums{};
  constexpr Scaled& operator[](GlueOrder order) { return sums[static_cast<std::size_t>(order)]; }
  constexpr Scaled operator[](GlueOrder order) const {
    return sums[static_cast<std::size_t>(order)];
  }
  constexpr GlueOrder dominant_order() const {
    std::size_t order = 3;
    while (order > 0 && sums[order] == zero_pt) --order;
    return static_cast<GlueOrder>(order);
  }
};
