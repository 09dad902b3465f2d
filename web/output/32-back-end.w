@* What a back end must do.
This module draws the line between working out where things go on a page and writing that down in
some file format. On the near side are boxes, glue, leaders and directions. On the far side there
are only characters, rules and specials, each at a known place.

@(back-end.hpp@>=
#pragma once
#include "data/nodes.hpp"
#include <array>
#include <string_view>

namespace weftex {
@<Places and pages@>
@<The duties of a back end@>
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

struct OutputTotals {
  std::int64_t pages = 0, bytes = 0;
};

struct OutputTooLong {};

@ Characters come in runs of one font, with their total width. A rule is given by its lower left
corner, and by the axis of the list that it is in.

The calls in the second group are hints, which a format with absolute positions can ignore. They
tell how the boxes nest, and that what comes next will be near a certain line.

A job may be cut short at any moment, so |finish| must leave a sound file even in the middle of a
page. A back end whose format can hold no more throws |OutputTooLong| while it can still do that.

@<The duties of a back end@>=
class BackEnd {
public:
  virtual ~BackEnd() = default;
  virtual void begin_page(const PageFacts& facts) = 0;
  virtual void characters(Point at, FontId font, std::string_view codes, Scaled width) = 0;
  virtual void rule(Point at, Scaled width, Scaled height, Axis list) = 0;
  virtual void special(Point at, std::string_view text) = 0;
  virtual void end_page() = 0;
  virtual OutputTotals finish() = 0;

  virtual void begin_box() = 0;
  virtual void end_box() = 0;
  virtual void approach(Axis axis, Scaled coordinate) = 0;
};
