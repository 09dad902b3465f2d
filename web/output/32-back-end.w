@* What a back end must do.
This module draws the line between working out where things go on a page and writing that down in
some file format. The walk over a page (\module{page-walk}) deals with boxes, glue, leaders and
directions. A {\it back end\/} hears only of characters, rules and specials, each at a known place.
For \.{\\hbox\{to be\\vrule\}} it is told, in effect: a box begins; `to' goes here; `be' goes here;
a rule of this size goes here; the box ends. @^back ends@>

@(back-end.hpp@>=
#pragma once
#include "data/pdf-whatsits.hpp"
#include <array>
#include <span>
#include <string_view>

namespace weftex {
@<Places and pages@>
@<A phrase@>
@<The duties of a back end@>
@<An output file@>
}

@ Places are measured rightwards and downwards from \TeX's origin. The size of a page includes
\.{\\hoffset} and \.{\\voffset}.

@<Places and pages@>=
struct Point {
  Scaled h, v;
};

struct PageFacts {
  std::array<std::int32_t, 10> counts{};
  Scaled width{}, height{};
};

enum class Axis : std::uint8_t { horizontal, vertical };

@ The whatsits of the pdftex level go to the back end as they are, with their |Setting|. A link, for
one, may take its size from the box that it is in. The |origin| of that box is on the baseline of an
hbox, and at the top of a vbox.

@<Places and pages@>=
struct Setting {
  Point at;
  const BoxNode& box;
  Point origin;
  bool is_in_leaders;
};

@ As a short cut, the walk hands over as much of a line as it can at once. A {\it phrase\/} is text
in one font on one baseline, with nothing but kerns and spaces among it. In the phrase `to work' the
|codes| are \.{towork}, and the {\it runs\/} are `to', `w' and `ork', since there is a kern after
the~`w'. A back end may read |spare| bytes from the start of any run, however short that is.
@^short cuts@>

@<A phrase@>=
struct Phrase {
  static constexpr std::size_t most_codes = 128, spare = 16;
  struct Run {
    Scaled left, right;
    std::uint16_t start, size;  // among the codes
  };
  FontId font;
  Scaled baseline;
  std::string_view codes;
  std::span<const Run> runs;  // at least one, and none of them empty
  bool is_ascii;              // no code is above 127

  std::string_view codes_of(const Run& run) const { return {codes.data() + run.start, run.size}; }
};

@ Characters come in runs of one font, with their total width; a phrase means the same as its runs
one by one. A rule is given by its lower left corner, and by the axis of the list that it is in.

The calls in the second group are for formats such as \.{DVI}, which move from place to place and
can save their position on a stack. They tell how the boxes nest, and |approach| says that it is
worth moving to a certain coordinate now, before the next box is entered. A format with absolute
positions can ignore them.

@<The duties of a back end@>=
class BackEnd {
public:
  virtual ~BackEnd() = default;
  virtual void characters(Point at, FontId font, std::string_view codes, Scaled width) = 0;
  virtual void phrase(const Phrase& text) {
    for (const Phrase::Run& run : text.runs) put_run(text, run);
  }
  virtual void rule(Point at, Scaled width, Scaled height, Axis list) = 0;
  virtual void special(Point at, std::string_view text) = 0;
  virtual void whatsit(const WhatsitNode& node, const Setting& setting) = 0;

  virtual void begin_box(const BoxNode& box, Point at) = 0;
  virtual void end_box() = 0;
  virtual void approach(Axis axis, Scaled coordinate) = 0;

protected:
  void put_run(const Phrase& text, const Phrase::Run& run) {
    characters({run.left, text.baseline}, text.font, text.codes_of(run), run.right - run.left);
  }
};

@ An |Output| is the file that pages go to. It is told to |expect_page| before anything is said of
the page, and to |prepare_page| before the page's number is printed; either may raise errors.
|begin_page| says who will draw it, where the top left corner of its box goes, and where the lower
left corner of the paper then is. A job may be cut short at any moment, so |finish| can come in the
middle of a page; it says what has become of the file.

@<An output file@>=
struct Sheet {
  BackEnd& back_end;
  Point start, paper_corner;
  std::string_view format;  // that the user will see: \.{dvi} or \.{pdf}
};

class Output {
public:
  virtual ~Output() = default;
  virtual void expect_page() {}
  virtual void prepare_page() {}
  virtual Sheet begin_page(const BoxNode& box, const PageFacts& facts) = 0;
  virtual void end_page() = 0;
  virtual void write_remainder() {}  // all that can be written without knowing where it will lie
  virtual void finish() = 0;
};
