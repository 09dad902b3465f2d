@* TrueType subsets.
A TrueType font may have tens of thousands of glyphs, of which a \TeX\ font can use 256. This module
makes a font of just those. If |glyphs[65]| is 36, then |truetype_subset| keeps glyph~36, under a
new number, and makes the code 65 lead to it.

The font's dictionary in the PDF file has no \.{/Encoding}. A viewer therefore looks up the bytes of
a string in the font's own character map, and we write that map to suit.

@(truetype-subsets.hpp@>=
#pragma once
#include "pdf/glyph-finding.hpp"

namespace weftex {
using GlyphChoice = std::array<int, 256>;  // 0 for a code that is not used
std::string truetype_subset(const FontTables& font, const GlyphFinder& finder,
                            const GlyphChoice& glyphs, bool keeps_names);
std::string whole_truetype(const FontTables& font, const GlyphFinder& finder);
}

@ The outlines lie end to end in the table \.{glyf}. The table \.{loca} says where each starts, in
bytes or in pairs of bytes, and \.{hmtx} says how wide each is.

@c
#include "pdf/truetype-subsets.hpp"
#include "pdf/to-unicode.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
namespace {
@<Checking a simple outline@>

class KeptGlyphs {
public:
  KeptGlyphs(const FontTables& tables, int count) : font(tables), numbers(count, not_kept) {}
  int keep(int glyph, int depth = 0);
  void keep_as_filler(int glyph) {
    keep(glyph);
    numbers[glyph] = not_kept;
  }
  void write(std::map<std::string, std::string>& tables) const;
  std::vector<int> originals;
private:
  static constexpr int not_kept = -1, in_hand = -2, deepest = 64;
  Fields outline_of(int glyph) const;
  void keep_parts(Fields parts, std::string& outline, int depth);
  const FontTables& font;
  std::vector<int> numbers;
  std::vector<std::string> outlines;
};
@<Keeping glyphs@>
@<The character maps of a subset@>
@<The table for Windows@>
}

@ An outline starts with its number of contours and a box. A negative number means that the glyph is
put together from others, as \'e is from e and an accent. A space has no outline at all.

@<Keeping glyphs@>=
Fields KeptGlyphs::outline_of(int glyph) const {
  const int size = font["head"].from(50).word() == 0 ? 2 : 4, unit = 4 / size;
  Fields places = font["loca"].from(glyph * size);
  const std::uint64_t start = places.number(size), end = places.number(size);
  return {font["glyf"].from(start * unit).take((end - start) * unit), "a glyph"};
}

int KeptGlyphs::keep(int glyph, int depth) {
  if (glyph >= std::ssize(numbers)) throw FontFault{"a part of a glyph does not exist"};
  if (numbers[glyph] == in_hand) throw FontFault{"a glyph is a part of itself"};
  if (depth > deepest) throw FontFault{"the parts of a glyph are nested too deeply"};
  if (numbers[glyph] != not_kept) return numbers[glyph];
  const int number = static_cast<int>(originals.size());
  numbers[glyph] = in_hand;
  originals.push_back(glyph);
  outlines.emplace_back();
  const Fields fields = outline_of(glyph);
  std::string outline(fields.rest());
  const int contours = outline.empty() ? 0 : fields.from(0).signed_number(2);
  if (contours > 0) check_points(fields.from(10), contours);
  if (contours < 0) keep_parts(fields.from(10), outline, depth);
  outlines[number] = std::move(outline);
  return numbers[glyph] = number;
}

@ The parts of a glyph are kept too, and it must call them by their new numbers. Each part has
flags, which say how many bytes give its place and its scale, and whether another part follows.

@<Keeping glyphs@>=
void KeptGlyphs::keep_parts(Fields parts, std::string& outline, int depth) {
  constexpr int far = 1, one_scale = 8, more = 32, two_scales = 64, matrix = 128;
  for (int flags = more; (flags & more) != 0;) {
    flags = parts.word();
    const std::size_t offset = outline.size() - parts.rest().size();
    set_field(outline, offset, 2, keep(parts.word(), depth + 1));
    parts.take((flags & far) != 0 ? 4 : 2);
    parts.take((flags & one_scale) != 0 ? 2 : (flags & two_scales) != 0 ? 4
               : (flags & matrix) != 0 ? 8 : 0);
  }
}

@ We do not draw, so all that we ask of a simple outline is that it is all there. It has the number
of the last point of each contour, a program of hints, a flag for each point or run of points, and
their coordinates. A coordinate has one byte if it is short, none if it is unchanged, or else two.

@<Checking a simple outline@>=
void check_points(Fields outline, int contours) {
  constexpr int short_x = 2, short_y = 4, repeated = 8, same_x = 16, same_y = 32;
  outline.take(2 * (contours - 1));
  int points = outline.word() + 1, coordinates = 0;
  outline.take(outline.word());
  while (points > 0) {
    const int flags = outline.byte(), run = (flags & repeated) != 0 ? outline.byte() + 1 : 1;
    coordinates += run * ((flags & short_x) != 0 ? 1 : (flags & same_x) != 0 ? 0 : 2);
    coordinates += run * ((flags & short_y) != 0 ? 1 : (flags & same_y) != 0 ? 0 : 2);
    points -= run;
  }
  outline.take(coordinates);
}

@ A glyph's metrics are its width and the space on its left. When the last glyphs of a font are
equally wide, the width is given only for the first of them. A subset gives every width, and has
offsets of four bytes.

@<Keeping glyphs@>=
void KeptGlyphs::write(std::map<std::string, std::string>& tables) const {
  const int widths = font["hhea"].from(34).word();
  if (widths == 0) throw FontFault{"its glyphs have no widths"};
  std::string &shapes = tables["glyf"], &places = tables["loca"], &metrics = tables["hmtx"];
  for (std::size_t number = 0; number < originals.size(); ++number) {
    const int glyph = originals[number];
    add_field(places, 4, shapes.size());
    shapes.append(outlines[number]).append(outlines[number].size() % 2, '\0');
    metrics += font["hmtx"].from(4 * std::min(glyph, widths - 1)).take(2);
    metrics += font["hmtx"].from(glyph < widths ? 4 * glyph + 2 : 2 * (widths + glyph)).take(2);
  }
  add_field(places, 4, shapes.size());
  set_field(tables["head"], 50, 2, 1);
  set_field(tables["hhea"], 34, 2, originals.size());
  set_field(tables["maxp"], 4, 2, originals.size());
}

@ Outlines that overlapped could make a small font into a huge subset.

@<Keeping glyphs@>=
void check_order(const FontTables& font, int glyph_count) {
  const int size = font["head"].from(50).word() == 0 ? 2 : 4;
  Fields places = font["loca"];
  for (std::uint32_t previous = 0; glyph_count-- >= 0;)
    if (const std::uint32_t place = places.number(size); place < std::exchange(previous, place))
      throw FontFault{"table `loca' is out of order"};
}

@ Viewers differ in the map that they consult, so there are two. That for the Macintosh, $(1,0)$, is
a plain list of format~6. That for symbol fonts under Windows, $(3,0)$, has the same list at the
codes from \.{F000} on, as one segment of format~4; a last, empty segment is compulsory.

@<The character maps of a subset@>=
std::string character_maps(const GlyphChoice& glyphs) {
  int first = 0, last = 255;
  while (last > 0 && glyphs[last] == 0) --last;
  while (first < last && glyphs[first] == 0) ++first;
  const int count = last - first + 1, symbols = 0xF000, end = 0xFFFF;
  std::string table;
  const auto add = [&](std::initializer_list<int> words) {
    for (const int word : words) add_field(table, 2, word);
  };
  add({0, 2, 1, 0, 0, 20, 3, 0, 0, 30 + 2 * count});  // two maps, and where they are
  add({6, 10 + 2 * count, 0, first, count});
  for (int code = first; code <= last; ++code) add({glyphs[code]});
  add({4, 32 + 2 * count, 0, 4, 4, 1, 0});  // two segments
  add({symbols + last, end, 0, symbols + first, end, 0, 1, 4, 0});
  for (int code = first; code <= last; ++code) add({glyphs[code]});
  return table;
}

@ The table \.{OS/2} has the font's weight and its terms of embedding, which we keep. It also says
which alphabets the font covers, and a subset is a font of symbols: it has only private codes.

@<The table for Windows@>=
std::string windows_table(const FontTables& font) {
  const int version = font["OS/2"].word();
  if (version > 3)
    throw FontFault{"unknown version of OS/2 table (" + in_hexadecimal(version, 4) + ')'};
  std::string table(font["OS/2"].rest().substr(0, 78));
  table.resize(86);
  set_field(table, 0, 2, 1);  // the version
  set_field(table, 42, 8, 1U << 28);  // the ranges of Unicode
  set_field(table, 50, 8, 0);
  set_field(table, 64, 4, 0xF000F0FF);  // the first and last code
  set_field(table, 78, 4, 1U << 31);  // the code pages
  return table;
}

@ By custom a font starts with the missing glyph and an empty one. A viewer may take the second
for granted, so a character that needs glyph~1 gets another copy. Hints need three tables, which are
copied, and so is \.{name}, since it has the copyright notice and the licence.

@c
std::string truetype_subset(const FontTables& font, const GlyphFinder& finder,
                            const GlyphChoice& glyphs, bool keeps_names) {
  check_order(font, finder.glyph_count);
  KeptGlyphs kept(font, finder.glyph_count);
  kept.keep(0);
  if (finder.glyph_count > 1) kept.keep_as_filler(1);
  GlyphChoice renumbered{};
  for (int code = 0; code < 256; ++code) renumbered[code] = kept.keep(glyphs[code]);
  std::map<std::string, std::string> tables;
  for (const char* name : {"head", "hhea", "maxp", "name"}) tables[name] = font[name].rest();
  for (const char* name : {"cvt ", "fpgm", "prep"})
    if (font.has(name)) tables[name] = font[name].rest();
  kept.write(tables);
  tables["cmap"] = character_maps(renumbered);
  tables["OS/2"] = windows_table(font);
  tables["post"] = finder.name_table(keeps_names ? kept.originals : std::vector<int>());
  return pack_tables(std::move(tables));
}

@ A whole font is packed anew, which takes it out of its collection. First we go through the motions
of keeping every glyph, to learn whether any is damaged.

@c
std::string whole_truetype(const FontTables& font, const GlyphFinder& finder) {
  check_order(font, finder.glyph_count);
  KeptGlyphs kept(font, finder.glyph_count);
  for (int glyph = 0; glyph < finder.glyph_count; ++glyph) kept.keep(glyph);
  return pack_tables(font.copies());
}
}
