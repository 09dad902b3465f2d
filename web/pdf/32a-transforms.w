@* Rotated and scaled material.
\.{\\rotatebox} says \.{\\pdfsave\\pdfsetmatrix\{0 1 -1 0\}}, then its text, then \.{\\pdfrestore}.
The viewer does the turning, and \TeX\ goes on placing things as if nothing had happened. But a link
is not part of the drawing, and has to be given the rectangle where its text has ended up. So this
module follows the matrices, and can tell what becomes of a rectangle.

@(transforms.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "output/back-end.hpp"
#include <vector>

namespace weftex {
@<A rectangle on the paper@>
class Transforms {
public:
  explicit Transforms(PdfErrors& errors) : complaints(errors) {}
  void save(Point at);
  void restore(Point at, bool is_on_page);
  void multiply(const std::string& numbers, Point centre);
  void end_sheet(bool is_on_page);
  bool is_in_force() const { return !matrices.empty(); }
  Bounds applied_to(Bounds plain) const;
  void show_state(State& state);

private:
  @<The stack of matrices@>
};
}

@ Rectangles and centres are measured as the viewer measures them, from the lower left corner of the
paper, but in scaled points.

@<A rectangle on the paper@>=
struct Bounds {
  Scaled left, bottom, right, top;
  Bounds widened(Scaled margin) const {
    return {left - margin, bottom - margin, right + margin, top + margin};
  }
};

@ A matrix takes $(x,y)$ to $(ax+cy+e,\;bx+dy+f)$. Each one on the stack includes those below it.

@<The stack of matrices@>=
struct Matrix {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;
};
struct Saved {
  Point at;
  std::size_t matrix_count;
};
PdfErrors& complaints;
std::vector<Matrix> matrices;
std::vector<Saved> saves;

@ At a \.{\\pdfrestore} the viewer's origin goes back to where it was at the \.{\\pdfsave}, while we
go on measuring from the present point. So the two must stand at the same point, which is why
\.{\\rotatebox} puts its text in a box of no width. If they do not, all that follows is displaced,
and we warn.
\example{pdftex,alone}
\shipout\hbox{\pdfsave\kern1pt\pdfrestore}
\gives
[1
pdfTeX warning: weftex: Misplaced \pdfrestore by (65536sp, 0sp)
]
\endexample

@c
#include "pdf/transforms.hpp"
#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace weftex {
void Transforms::save(Point at) { saves.push_back({at, matrices.size()}); }

void Transforms::restore(Point at, bool is_on_page) {
  if (saves.empty()) return complaints.warn_about("", "\\pdfrestore: missing \\pdfsave");
  const Saved saved = saves.back();
  saves.pop_back();
  const auto shown = [](Scaled gap) { return std::to_string(static_cast<std::uint32_t>(gap.sp)); };
  if (at.h != saved.at.h || at.v != saved.at.v)
    complaints.warn_about("", "Misplaced \\pdfrestore by (" + shown(at.h - saved.at.h) + "sp, "
                                  + shown(at.v - saved.at.v) + "sp)");
  if (is_on_page) matrices.resize(saved.matrix_count);
}

void Transforms::end_sheet(bool is_on_page) {
  if (saves.empty()) return;
  complaints.fail_on("", std::to_string(saves.size()) + " unmatched \\pdfsave after "
                             + (is_on_page ? "page" : "form") + " shipout");
}

@ The document gives four numbers. The other two are chosen so that the |centre| stays where it is.

@c
void Transforms::multiply(const std::string& numbers, Point centre) {
  Matrix m;
  const char* rest = numbers.c_str();
  for (double* const entry : {&m.a, &m.b, &m.c, &m.d}) {
    char* end = nullptr;
    *entry = std::strtod(rest, &end);
    if (std::exchange(rest, end) == end) rest = "?";
  }
  if (std::string_view(rest).find_first_not_of(" \t\n\v\f\r") != std::string_view::npos)
    complaints.fail("\\pdfsetmatrix", "Unrecognized format.");
  m.e = centre.h.sp * (1 - m.a) - centre.v.sp * m.c;
  m.f = centre.v.sp * (1 - m.d) - centre.h.sp * m.b;
  const Matrix n = matrices.empty() ? Matrix() : matrices.back();
  matrices.push_back({m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c,
                      m.c * n.b + m.d * n.d, m.e * n.a + m.f * n.c + n.e,
                      m.e * n.b + m.f * n.d + n.f});
}

@ A link's rectangle must be upright, so it is the least that holds all four corners. A coordinate
that does not fit in 32~bits becomes $-2^{31}$, as it does in pdf\TeX.

@c
Bounds Transforms::applied_to(Bounds plain) const {
  if (matrices.empty()) return plain;
  const Matrix& m = matrices.back();
  const auto whole = [](double sp) {
    return std::abs(sp) < largest_integer + 0.5 ? rounded(sp) : Scaled{smallest_integer};
  };
  Bounds hull{{largest_integer}, {largest_integer}, {smallest_integer}, {smallest_integer}};
  for (const double x : {plain.left.sp, plain.right.sp})
    for (const double y : {plain.bottom.sp, plain.top.sp}) {
      const Scaled h = whole(x * m.a + y * m.c + m.e), v = whole(x * m.b + y * m.d + m.f);
      hull = {std::min(hull.left, h), std::min(hull.bottom, v), std::max(hull.right, h),
              std::max(hull.top, v)};
    }
  return hull;
}
}
