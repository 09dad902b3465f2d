@* Measuring lines.
This module supplies the two things that must be compared to judge a line of a paragraph: how
long the line ought to be, which is the paragraph's |LineShape|, and how long and how flexible its
material is, which is an |Extent|. The comparison yields a |Verdict|.

@(measuring-lines.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "data/fonts.hpp"

namespace weftex {
@<The size of a stretch of material@>
@<The shape of a paragraph@>
@<Judging a line@>
}

@ Stretch is summed by order. Shrink has one sum, because infinite shrink is not allowed in a
paragraph: any text at all would fit on one line. The four orders are spelt out so that the sums
can stay in the processor's registers, which an index would forbid.

@<The size of a stretch of material@>=
struct Extent {
  Scaled width, shrink;
  Flexibility stretch;

  void add(const Glue& glue) {
    width += glue.width;
    shrink += glue.shrink;
    if (glue.stretch_order == GlueOrder::normal) stretch[GlueOrder::normal] += glue.stretch;
    else if (glue.stretch_order == GlueOrder::fil) stretch[GlueOrder::fil] += glue.stretch;
    else if (glue.stretch_order == GlueOrder::fill) stretch[GlueOrder::fill] += glue.stretch;
    else stretch[GlueOrder::filll] += glue.stretch;
  }
  Scaled finite_stretch() const { return stretch[GlueOrder::normal]; }
  bool stretches_infinitely() const {
    return (stretch.sums[1].sp | stretch.sums[2].sp | stretch.sums[3].sp) != 0;
  }
};

@ The extent of a line will be found as the difference of two totals that are counted from the
start of the paragraph. In a long paragraph those overflow many times, which does no harm: sums
wrap around, so a difference is right whenever the true one fits.

@<The size of a stretch of material@>=
inline Extent operator-(const Extent& end, const Extent& start) {
  const auto& more = end.stretch.sums;
  const auto& less = start.stretch.sums;
  return {end.width - start.width, end.shrink - start.shrink,
          {{more[0] - less[0], more[1] - less[1], more[2] - less[2], more[3] - less[3]}}};
}

@ The three parts of a discretionary can hold only characters, boxes, rules and kerns. Nothing in
them is flexible, so a width is all that they have.

@<The size of a stretch of material@>=
inline Scaled rigid_width(const Fonts& fonts, const Node& node) {
  if (node.is(NodeKind::character) || node.is(NodeKind::ligature))
    return fonts.glyph(node.as<CharNode>()).width;
  if (node.is(NodeKind::kern)) return node.as<KernNode>().width;
  return node.is_box() || node.is(NodeKind::rule) ? node.as<Rectangle>().width : zero_pt;
}

inline Scaled rigid_list_width(const Fonts& fonts, const Node* list) {
  Scaled width;
  for (; list != nullptr; list = list->next) width += rigid_width(fonts, *list);
  return width;
}

@ Whether by \.{\\parshape} or by \.{\\hangindent}, a paragraph has some {\it special\/} lines at
its top, and after them all lines are alike. Lines are numbered from~1, and the count goes on
across a display.

@<The shape of a paragraph@>=
struct LineMeasure {
  Scaled indent, length;
};

class LineShape {
public:
  LineShape() = default;
  explicit LineShape(const Equivalents& equivalents);
  std::int64_t last_special_line() const { return special_lines; }
  LineMeasure operator[](std::int32_t line) const {
    if (line > special_lines || line < 1) return usual;
    return listed.empty() ? special : LineMeasure{listed.indent(line), listed.length(line)};
  }

private:
  std::int64_t special_lines = 0;
  LineMeasure special, usual;
  Numbers listed{TokenSpan{}};
};

@ Besides its badness a line has a {\it fitness class}, so that a tight line next to a loose one can
be discouraged. The numbers of the classes appear in traces. A line that cannot shrink enough is
worse than infinitely bad. The last two fields serve \.{\\lastlinefit}: they say by how much the
line falls short, and how much finite glue it has to make that up.

@<Judging a line@>=
enum class Fitness : std::uint8_t { very_loose, loose, decent, tight };
inline constexpr int overfull_badness = infinitely_bad + 1;

struct Verdict {
  int badness = 0;
  Fitness fitness = Fitness::decent;
  Scaled shortfall{}, glue{};
};

@ A line stops being decent when it uses more than half of its flexibility, and is very loose when
it needs all of its stretch.

@<Judging a line@>=
inline Verdict judge_stretching(Scaled needed, Scaled stretch) {
  const int bad = badness(needed, stretch);
  return {bad, bad > 99 ? Fitness::very_loose : bad > 12 ? Fitness::loose : Fitness::decent};
}

inline Verdict judge_shrinking(Scaled needed, Scaled shrink) {
  const int bad = needed > shrink ? overfull_badness : badness(needed, shrink);
  return {bad, bad > 12 ? Fitness::tight : Fitness::decent};
}

inline Verdict judge_line(const Extent& line, Scaled shortfall) {
  if (shortfall <= zero_pt) return judge_shrinking(-shortfall, line.shrink);
  if (line.stretches_infinitely()) return {};
  return judge_stretching(shortfall, line.finite_stretch());
}

@ A \.{\\parshape} overrides hanging indentation. A negative \.{\\hangindent} takes its bite from
the right margin, and a negative \.{\\hangafter} from the first lines instead of the later ones.

@c
#include "layout/measuring-lines.hpp"

namespace weftex {
LineShape::LineShape(const Equivalents& equivalents)
    : usual{zero_pt, equivalents[Dimension::hsize]}, listed(equivalents[Shape::paragraph]) {
  const Scaled hang = equivalents[Dimension::hang_indent];
  if (!listed.empty()) {
    special_lines = listed.lines() - 1;
    usual = {listed.indent(listed.lines()), listed.length(listed.lines())};
  } else if (hang != zero_pt) {
    const std::int32_t after = equivalents[Integer::hang_after];
    special_lines = magnitude(after);
    special = {std::max(hang, zero_pt), usual.length - abs(hang)};
    if (after >= 0) std::swap(special, usual);
  }
}
}
