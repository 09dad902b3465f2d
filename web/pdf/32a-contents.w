@* The contents of a page.
A page of a PDF file is drawn by a program, its {\it content stream}, in which operands come before
their operator. This module writes that program. For `Hello, world' it makes
$$\vbox{\halign{#\hfil\cr
\.{BT}\cr
\.{/F1 9.9626 Tf 91.925 759.927 Td [(Hello,)-333(w)28(orld)]TJ}\cr
\.{ET}\cr}}$$
Text stands between \.{BT} and \.{ET}. \.{Tf} chooses a font, and \.{Td} moves to the start of a
line. \.{TJ} shows an array of strings, between which a number moves the pen to the {\it left\/} by
so many thousandths of the font's size.

A viewer adds up rounded numbers, and must still put each letter where \TeX\ wants it. So we keep
track of where the viewer believes itself to be, and measure each move from there.

@(contents.hpp@>=
#pragma once
#include "output/back-end.hpp"
#include "pdf/pdf-text.hpp"
#include <functional>
#include <utility>

namespace weftex {
@<A font as a page sees it@>
class Contents {
public:
  Contents(int digits, Point lower_left, Point corner_of_page);
  @<Drawing on a page@>
private:
  @<Where the viewer stands@>
};
}

@ The |selection| is the text that chooses the font, and |size| is the size that a viewer will take
from that. A font may be drawn stretched by |expansion| thousandths. For each character \TeX\ moves
by one of the |widths|, and the viewer by one of the |advances|. A gap of more than |least_gap|,
or a rise of more than |least_rise|, counts as the end of a word.

@<A font as a page sees it@>=
struct Typeface {
  std::string selection;
  Scaled size;
  std::int32_t expansion = 0;
  std::array<Scaled, 256> widths{}, advances{};
  Scaled least_gap, least_rise;
};

Snapped in_parts_of_size(Scaled length, const Typeface& face, int decimals);

@ \TeX\ has no space character, so text that is copied out of a PDF file can run together. Given a
way to get a |space_face|, we put an invisible space wherever a word ends.

@<Drawing on a page@>=
void characters(Point at, const Typeface& face, std::string_view codes);
void phrase(const Phrase& line, const Typeface& face);
void fake_space(Point at, const Typeface& face);
void rule(Point lower_left, Scaled width, Scaled height);
void literal(Point at, std::string_view code, LiteralMode mode);
void end_text();
Fixed across(Scaled h) const { return in_big_points(h - origin.h, decimals); }
Fixed upwards(Scaled v) const { return in_big_points(origin.v - v, decimals); }
Point from_origin(Point at) const { return {at.h - origin.h, origin.v - at.v}; }
PdfText text;
std::function<const Typeface&()> space_face;

@ All places are in \TeX's terms, with |v| growing downwards. The viewer measures from its |origin|,
upwards. Within text it also has the |line_start|, and the |pen| on that line.

@<Where the viewer stands@>=
Snapped measure(Scaled length) const { return snap(length, hundred_big_points, decimals + 2); }
bool is_tiny(Scaled length) const { return abs(length) < least_length; }
void move_origin(Point to, bool for_good);
void approach(Point at, const Typeface& face);
void choose(const Typeface& face);
void start_line(Point at, const Typeface& face, Snapped rise);
void end_array(std::string_view after = "");

int decimals;
Scaled least_length;
Point page_corner, origin, line_start;
Scaled pen;
bool is_in_text = false, is_in_array = false;
const Typeface *current = nullptr, *chosen = nullptr;
std::int32_t expansion = 0;

@ A length is {\it tiny\/} if it is less than the last decimal that we write.

@c
#include "pdf/contents.hpp"
#include <algorithm>

namespace weftex {
Contents::Contents(int digits, Point lower_left, Point corner_of_page)
    : decimals(digits), least_length{wrapped(
          rounded_quotient(hundred_big_points.sp, power_of_ten(digits + 2)))},
      page_corner(corner_of_page), origin(lower_left) {}

@ The operator \.{cm} changes the viewer's coordinates by a matrix of six numbers, of which the last
two are a shift. Between \.q and \.Q such a change is undone again.

@c
void Contents::move_origin(Point to, bool for_good) {
  if (is_tiny(to.h - origin.h) && is_tiny(to.v - origin.v)) return;
  const Snapped right = measure(to.h - origin.h), up = measure(origin.v - to.v);
  text << "1 0 0 1 " << Fixed{right.count, decimals} << ' ' << Fixed{up.count, decimals} << " cm\n";
  if (for_good) origin = {origin.h + right.covered, origin.v - up.covered};
}

void Contents::end_array(std::string_view after) {
  if (std::exchange(is_in_array, false)) text << ")]TJ" << after;
}

void Contents::end_text() {
  end_array("\n");
  if (std::exchange(is_in_text, false)) text << "ET\n";
}

@ A literal is a piece of program that the document has written. Normally it is run outside text,
with the origin at its own place, so that it can draw there. In the mode |page| the origin stays
where it was, and in |direct| not even the text is ended; that is how a colour changes within a
line.

@c
void Contents::literal(Point at, std::string_view code, LiteralMode mode) {
  if (mode == LiteralMode::direct) end_array("\n");
  else end_text();
  if (mode == LiteralMode::at_origin) move_origin(at, true);
  text << code << '\n';
}

@ A rule that is no more than a big point thick is drawn as a line along its middle, because viewers
keep lines equally thick on a coarse screen. Any other is a filled rectangle.

@c
void Contents::rule(Point lower_left, Scaled width, Scaled height) {
  constexpr Scaled thin{65782};
  const auto middle = [](Scaled edge, Scaled thickness, int way) {
    return Scaled{wrapped((2 * std::int64_t{edge.sp} + way * (thickness.sp + 1)) / 2)};
  };
  const Fixed wide = in_big_points(width, decimals), high = in_big_points(height, decimals);
  end_text();
  text << "q\n";
  if (height <= thin) {
    move_origin({lower_left.h, middle(lower_left.v, height, -1)}, false);
    text << "[]0 d 0 J " << high << " w 0 0 m " << wide << " 0 l S\nQ\n";
  } else if (width <= thin) {
    move_origin({middle(lower_left.h, width, 1), lower_left.v}, false);
    text << "[]0 d 0 J " << wide << " w 0 0 m 0 " << high << " l S\nQ\n";
  } else {
    move_origin(lower_left, false);
    text << "0 0 " << wide << ' ' << high << " re f\nQ\n";
  }
}

@*1 Text. Distances along a line are in parts of the font's size. If the font is stretched they are
stretched with it, so we first shrink them by as much.

@c
Snapped in_parts_of_size(Scaled length, const Typeface& face, int decimals) {
  if (face.expansion == 0) return snap(length, face.size, decimals);
  const std::int64_t stretch = 1000 + face.expansion, parts = power_of_ten(decimals);
  const std::int64_t shrunk = rounded_quotient(std::int64_t{length.sp} * 1000, stretch);
  const std::int64_t count = rounded_quotient(shrunk * parts, face.size.sp);
  const std::int64_t unstretched = rounded_quotient(face.size.sp * count, parts);
  return {wrapped(count), {wrapped(rounded_quotient(unstretched * stretch, 1000))}};
}

@ A parenthesis, a backslash or an unprintable character is written in octal: \.( becomes
\.{\\050}. |spell| writes at |end|, and returns the new end.

@c
namespace {
constexpr std::size_t longest_spelling = 4;

char* spell(char* end, Character code) {
  if (code > ')' ? code < 128 && code != '\\' : code > ' ' && code < '(') *end++ = byte_of(code);
  else {
    *end++ = '\\';
    for (const int shift : {6, 3, 0}) *end++ = byte_of('0' + (code >> shift & 7));
  }
  return end;
}
@<How far the pen may be off@>
}

@ Within a word the viewer's pen is nearly always less than half a thousandth of the font's size
from where it should be. A step would then round to nothing, and there is only the character to
write. In a stretched font the step is rounded twice, so we allow a scaled point less.

@<How far the pen may be off@>=
std::int64_t tolerance_of(const Typeface& face) {
  return std::int64_t{(face.size.sp - 1) / 2000 - 1} * (1000 + face.expansion) / 1000;
}

@ Each character moves \TeX\ by its width, and the pen by nearly as much.

@c
void Contents::characters(Point at, const Typeface& face, std::string_view codes) {
  const std::int64_t tolerance = space_face ? -1 : tolerance_of(face);
  for (bool is_first = true; const char byte : codes) {
    const Character code = code_of(byte);
    if (std::exchange(is_first, false) || magnitude((at.h - pen).sp) > tolerance)
      approach(at, face);
    std::array<char, longest_spelling> spelling{};
    text.bytes.append(spelling.data(), spell(spelling.data(), code) - spelling.data());
    pen += face.advances[code];
    at.h += face.widths[code];
  }
}

@ |approach| leaves a string open, with the pen at the given place. A short step along the line is a
number in the array. Anything else starts a new line.

@c
void Contents::approach(Point at, const Typeface& face) {
  if (!is_in_text) @<Begin text, with the origin at the corner of the page@>
  if (&face != current) choose(face);
  Snapped step = in_parts_of_size(at.h - pen, face, 3);
  const Snapped rise = is_tiny(at.v - line_start.v) ? Snapped{} : measure(line_start.v - at.v);
  const bool ends_word = space_face && is_in_array &&
                         (step.covered > face.least_gap || abs(rise.covered) > face.least_rise);
  if (ends_word) {
    choose(space_face());
    text << "( )Tj";
    choose(face);
  }
  if (&face != current || ends_word || rise.count != 0 || magnitude(step.count) >= 32768) {
    start_line(at, face, rise);
    step = {};
  }
  if (!is_in_array) text << (step.count == 0 ? " [(" : " [");
  if (step.count != 0) {
    text << (is_in_array ? ")" : "") << -step.count << '(';
    pen += step.covered;
  }
  is_in_array = true;
}

@ \.{BT} puts the start of the line at the origin, and undoes any stretching.

@<Begin text, with the origin...@>= {
  move_origin(page_corner, true);
  text << "BT\n";
  is_in_text = true;
  line_start = origin;
  current = chosen = nullptr;
  expansion = 0;
}

@ Two of \TeX's fonts can be the same to a viewer, and then there is no need to tell it.

@c
void Contents::choose(const Typeface& face) {
  end_array();
  if (chosen == nullptr || chosen->selection != face.selection) text << face.selection;
  chosen = &face;
}

@ \.{\\pdffakespace} asks for one invisible space. The automatic ones are turned off meanwhile, or
the move to its place might add a second.

@c
void Contents::fake_space(Point at, const Typeface& face) {
  const auto real_spaces = std::exchange(space_face, {});
  approach(at, face);
  text << ' ';
  end_array("\n");
  space_face = real_spaces;
}

@ \.{Td} moves from the start of the last line. To begin or end a stretch we need \.{Tm}, which sets
a whole matrix for the text, and measures from the origin.

@c
void Contents::start_line(Point at, const Typeface& face, Snapped rise) {
  end_array();
  const bool needs_matrix = expansion != 0 || face.expansion != 0;
  if (needs_matrix) {
    text << ' ' << Fixed{1000 + face.expansion, 3} << " 0 0 1";
    line_start = origin;
    rise = measure(origin.v - at.v);
  }
  const Snapped right = measure(at.h - line_start.h);
  text << ' ' << Fixed{right.count, decimals} << ' ' << Fixed{rise.count, decimals}
       << (needs_matrix ? " Tm" : " Td");
  line_start = {line_start.h + right.covered, line_start.v - rise.covered};
  pen = line_start.h;
  expansion = face.expansion;
  current = &face;
}

@*1 Phrases. This is a short cut. Once the first character of a phrase (\module{back-end}) has been
approached, the font is chosen and a string is open on the right line. All that can follow is
characters and steps, and we gather those in a buffer that is large enough for the worst case.
@^short cuts@>

@c
void Contents::phrase(const Phrase& line, const Typeface& face) {
  constexpr std::size_t longest_step = 8;  // as in \.{)-32767(}
  std::array<char, Phrase::most_codes * (longest_step + longest_spelling)> buffer;
  char* end = buffer.data();
  const std::int64_t tolerance = tolerance_of(face);
  approach({line.runs.front().left, line.baseline}, face);
  Scaled viewer = pen;
  for (bool is_first = true; const Phrase::Run& run : line.runs)
    for (Scaled h = run.left; const char byte : line.codes_of(run)) {
      if (!std::exchange(is_first, false) && magnitude((h - viewer).sp) > tolerance)
        @<Bring the |viewer| to |h|@>
      end = spell(end, code_of(byte));
      viewer += face.advances[code_of(byte)];
      h += face.widths[code_of(byte)];
    }
  text.bytes.append(buffer.data(), end - buffer.data());
  pen = viewer;
}
}

@ A step that is too long for the array is left to |approach|.

@<Bring the |viewer| to |h|@>= {
  const Snapped step = face.expansion == 0 ? snap(h - viewer, face.size, 3)
                                           : in_parts_of_size(h - viewer, face, 3);
  if (magnitude(step.count) >= 32768) [[unlikely]] {
    text.bytes.append(buffer.data(), std::exchange(end, buffer.data()) - buffer.data());
    pen = viewer;
    approach({h, line.baseline}, face);
    viewer = pen;
  } else if (step.count != 0) {
    *end = ')';
    end = std::to_chars(end + 1, end + longest_step, -step.count).ptr;
    *end++ = '(';
    viewer += step.covered;
  }
}
