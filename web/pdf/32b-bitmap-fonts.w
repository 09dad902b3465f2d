@* Fonts of bitmaps.
A font that no map line names has no outlines that we know of, so we take its pixels from a PK file.
PDF has no such kind of font, but it has {\it Type~3\/} fonts, in which each glyph is a little page
description of its own. Ours paint one picture each. This is the full stop of \.{cmr10}:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{23.07 0 7 0 17 9 d1}&its width, and its box\cr
\.{q 9 0 0 9 7 0 cm}&make the unit square nine pixels wide and high\cr
\.{BI /W 9 /H 9 /IM true /BPC 1 /D [1 0]}&a stencil, in which 1 lets the ink through\cr
\.{ID} \dots\ \.{EI Q}&eighteen bytes of pixels\cr}}$$
Pixels do not scale well, so each size of a font has its own file, and is a font of its own.

@ A page asks only for the |advance| of a character. The pixels are fetched at the end of the job,
by |write|.

@(bitmap-fonts.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include "pdf/glyph-names.hpp"
#include "pdf/packed-bitmaps.hpp"
#include "pdf/pdf-file.hpp"

namespace weftex {
@<A font to be made of bitmaps@>
struct BitmapFontsUses {
  FontFiles files;
  PdfFile& file;
  const Fonts& fonts;
};

class BitmapFonts : BitmapFontsUses {
public:
  explicit BitmapFonts(BitmapFontsUses uses) : BitmapFontsUses(uses) {}
  void choose_printer(int dots_per_inch, std::string_view its_mode, int page_decimals);
  Scaled advance(FontId font, Scaled width) const;
  void write(const BitmapFont& font);
  void show_state(State& state);
private:
  std::int64_t pixel(Scaled size) const;
  Fixed in_pixels(Scaled size, Scaled width) const;
  std::vector<Bitmap> load(const BitmapFont& font);
  int resolution = 72, decimals = 3;
  std::string mode;
};
}

@ A glyph is called \.{a65} and so on, unless the |encoding| file gives it one of these |names|.
The |more_entries| go in the font's dictionary.

@<A font to be made of bitmaps@>=
struct BitmapFont {
  FontId id;
  ObjectNumber object;
  const CodeSet& used;
  GlyphNames* names;  // if it has an encoding
  std::string_view encoding;
  std::function<std::string()> more_entries;
};

@ The first page fixes \.{\\pdfpkresolution} and \.{\\pdfpkmode}, which say what printer Metafont is
to draw for.

@c
#include "pdf/bitmap-fonts.hpp"
#include "pdf/font-descriptors.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace weftex {
namespace {
@<Settling on a resolution@>
@<Describing the glyphs@>
}

void BitmapFonts::choose_printer(int dots_per_inch, std::string_view its_mode, int page_decimals) {
  resolution = std::clamp(dots_per_inch, 72, 8000);
  mode = its_mode;
  decimals = page_decimals;
}

@ Glyphs are drawn in pixels, and the font's matrix says what part of the font's size a |pixel| is,
to five decimals. For a font of 10\thinspace pt at 600 dots to the inch it is 0.01204. Widths are in
pixels too, with two decimals, and the pen moves by what a viewer makes of those rounded numbers.

@c
std::int64_t BitmapFonts::pixel(Scaled size) const {
  const std::int64_t fine = rounded_quotient(72 * power_of_ten(5 + decimals), resolution);
  const std::int64_t units = in_big_points(size, decimals).count;
  const std::int64_t part = units == 0 ? 0 : rounded_quotient(fine, units);
  if (part == 0) files.complaints.fail("arithmetic", "divided by zero");
  return part;
}

Fixed BitmapFonts::in_pixels(Scaled size, Scaled width) const {
  const std::int64_t part = pixel(size);
  return {rounded_quotient(rounded_quotient(width.sp * power_of_ten(7), size.sp), part), 2};
}

Scaled BitmapFonts::advance(FontId font, Scaled width) const {
  const Scaled size = size_in_file(fonts[font]);
  const double part = static_cast<double>(pixel(size)) / 100000;
  const double pixels = static_cast<double>(in_pixels(size, width).count) / 100;
  return {wrapped(static_cast<std::int64_t>(part * pixels * size.sp))};
}

@ A font at 1.2 times its design size is the same font drawn for 1.2 times the resolution. Most
sizes are {\it magsteps}, powers of $\sqrt{1.2}$, and every program should ask for those by the same
number. So a resolution within one dot of a magstep's is taken to mean it.

@<Settling on a resolution@>=
int near_magstep(int wanted, int base) {
  for (int halves = 0; halves < 40; ++halves) {
    const double factor = std::pow(1.2, halves / 2.0);
    const auto step = static_cast<int>(std::lround(wanted < base ? base / factor : base * factor));
    if (std::abs(step - wanted) <= 1) return step;
  }
  return wanted;
}

@ The host runs Metafont if it must and may. The ratio of the sizes has only the precision of a
|float|, since it decides the name of a file that pdf\TeX\ should find too.

@c
std::vector<Bitmap> BitmapFonts::load(const BitmapFont& font) {
  const std::string name(fonts.name(font.id));
  const float ratio = static_cast<float>(size_in_file(fonts[font.id]).sp)
                      / static_cast<float>(fonts[font.id].design_size.sp);
  const auto exact = static_cast<int>(std::lround(static_cast<float>(resolution) * ratio));
  const int wanted = near_magstep(exact, resolution);
  InputFile input = files.host.open_bitmap_font({name, mode, wanted, resolution});
  const std::string cause = input.problem.empty() ? "" : " (" + input.problem + ')';
  if (!input.source)
    files.complaints.fail_on(name, "Font " + name + " at " + std::to_string(wanted) + " not found"
                                       + cause);
  files.out << " <" << visible(input.name);
  return files.read(input, [&](std::string_view data) { return unpack_bitmaps(data, font.used); });
}

@ The box of a glyph is one pixel too wide, as pdf\TeX's is. A glyph without pixels, such as a
space, gets a box that is as wide as the character, and paints nothing.

@<Describing the glyphs@>=
using PixelBox = std::array<std::int64_t, 4>;

PixelBox box_of(const Bitmap& bitmap, Fixed width) {
  if (bitmap.rows.empty()) return {0, 0, rounded_quotient(width.count, 100) + 1, 1};
  return {bitmap.left, bitmap.bottom, bitmap.left + bitmap.width + 1,
          bitmap.bottom + bitmap.height};
}

std::string procedure_for(const Bitmap& bitmap, Fixed width) {
  PdfText text;
  text << width << " 0";
  for (const std::int64_t edge : box_of(bitmap, width)) text << ' ' << edge;
  text << " d1\n";
  if (!bitmap.rows.empty())
    text << "q\n" << bitmap.width << " 0 0 " << bitmap.height << ' ' << bitmap.left << ' '
         << bitmap.bottom << " cm\nBI\n/W " << bitmap.width << "\n/H " << bitmap.height
         << "\n/IM true\n/BPC 1\n/D [1 0]\nID " << bitmap.rows << "\nEI\nQ\n";
  return std::move(text.bytes);
}

@ A viewer goes from a code to a name by the font's \.{/Encoding}, and from the name to the glyph's
stream by its \.{/CharProcs}.

@c
void BitmapFonts::write(const BitmapFont& font) {
  const Font& metrics = fonts[font.id];
  const Scaled size = size_in_file(metrics);
  std::array<ObjectNumber, 256> procedures{};
  std::array<Fixed, 256> widths{};
  std::optional<PixelBox> bounds;
  if (font.names != nullptr) @<Strike out names that come twice@>
  for (const Bitmap& bitmap : load(font)) @<Write the glyph, and widen the |bounds| to hold it@>
  int first = metrics.first_char, last = metrics.last_char;
  while (first <= last && !font.used[first]) ++first;
  while (last > first && !font.used[last]) --last;
  PdfText width_list, differences, glyph_list;
  @<List the widths, names and streams of the codes from |first| to |last|@>
  @<Write the font's dictionary@>
  files.out << '>';
}
}

@ One name cannot lead to two streams, so only the first code with a name keeps it.

@<Strike out names that come twice@>= {
  std::set<std::string> seen;
  for (int code = 0; code < 256; ++code)
    if (std::string& name = (*font.names)[code]; !seen.insert(name).second && !name.empty())
      files.complaints.warn_about("", std::string(font.encoding)
                                          + ": duplicate glyph name at position "
                                          + std::to_string(code) + ": " + std::exchange(name, ""));
}

@ Each glyph is a stream of its own. The font's box is the least that holds them all.

@<Write the glyph, and widen the |bounds| to hold it@>= {
  const Fixed width = widths[bitmap.code] = in_pixels(size, metrics.glyphs[bitmap.code].width);
  file.write_stream(procedures[bitmap.code] = file.reserve(), "", procedure_for(bitmap, width));
  const PixelBox box = box_of(bitmap, width), old = bounds.value_or(box);
  bounds = {std::min(old[0], box[0]), std::min(old[1], box[1]), std::max(old[2], box[2]),
            std::max(old[3], box[3])};
}

@ In a list of differences a number says which code the next name is for. Using only A and~D gives
\.{[65/a65 66/.notdef 68/a68]}.

@<List the widths, names and streams of the codes from |first| to |last|@>=
for (int code = first; code <= last; ++code) {
  width_list << widths[code] << ' ';
  const bool exists = procedures[code] != 0;
  const bool starts_run = code == first || exists != (procedures[code - 1] != 0);
  if (starts_run) differences << ' ' << code << (exists ? "" : "/.notdef");
  if (!exists) continue;
  const bool has_name = font.names != nullptr && !(*font.names)[code].empty();
  const std::string name = as_pdf_name(has_name ? (*font.names)[code] : 'a' + std::to_string(code));
  differences << name;
  glyph_list << name << ' ' << Reference{procedures[code]} << '\n';
}

@ The widths, the encoding and the list of glyphs become three more objects on the way.

@<Write the font's dictionary@>=
const Fixed scale{pixel(size), 5};
PdfText text;
text << "<<\n/Type /Font\n/Subtype /Type3\n/Name /F" << static_cast<int>(font.id) << '\n'
     << font.more_entries()
     << "\n/FontMatrix [" << scale << " 0 0 " << scale << " 0 0]\n/FontBBox [";
for (const std::int64_t edge : bounds.value_or(PixelBox{})) text << ' ' << edge;
text << " ]\n/Resources << /ProcSet [ /PDF /ImageB ] >>\n/FirstChar " << first << "\n/LastChar "
     << last << "\n/Widths " << Reference{file.add('[' + width_list.bytes + ']')} << "\n/Encoding "
     << Reference{file.add("<<\n/Type /Encoding\n/Differences [" + differences.bytes + "]\n>>")}
     << "\n/CharProcs " << Reference{file.add("<<\n" + glyph_list.bytes + ">>")} << "\n>>";
file.write(font.object, text.bytes);
