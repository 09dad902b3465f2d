@* Font descriptors.
A {\it font descriptor\/} is the object that stands for a set of shapes, whatever their size or
encoding. It leads to the font program, if that is embedded, and has some dimensions by which a
viewer could choose a substitute:
$$\vbox{\halign{#\hfil\cr
\.{<< /Type /FontDescriptor /FontName /BGWWRR+CMR6 /Flags 4}\cr
\.{/FontBBox [-20 -250 1193 750] /Ascent 694 /CapHeight 683 /Descent -194}\cr
\.{/ItalicAngle 0 /StemV 83 /XHeight 431 /CharSet (/a) /FontFile 23 0 R >>}\cr}}$$
This module has what we gather for one during a job, and writes it. The module of each kind of font
completes it, and supplies the |FontProgram|.

@(font-descriptors.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include "pdf/glyph-names.hpp"
#include "pdf/map-lines.hpp"
#include "pdf/pdf-file.hpp"
#include <set>

namespace weftex {
@<The dimensions of a font@>
@<What is gathered for a descriptor@>
@<Embedded programs and their names@>
void write_descriptor(PdfFile& file, FontDescriptor& descriptor,
                      std::optional<FontProgram> program, bool lists_glyphs, const Warner& warn);
}

@ All are in thousandths of the font's size. The |box| encloses every glyph, and the |stem_width| is
that of an upright stroke. What is not known is left out.

@<The dimensions of a font@>=
struct FontDimensions {
  std::optional<std::array<std::int32_t, 4>> box;
  std::optional<std::int32_t> ascent, cap_height, descent, italic_angle, stem_width, x_height;
};
FontDimensions guess_dimensions(const Fonts& fonts, FontId font);
Scaled size_in_file(const Font& font);

@ Glyphs are wanted by name if their font has an encoding file, and otherwise by their |codes|. The
|name| is at first the map's, and in the end the one that the PDF file uses. An included PDF file
may need it before it is known, and so refers to a |name_object|.

@<What is gathered for a descriptor@>=
using GlyphSet = std::set<std::string, std::less<>>;

struct FontDescriptor {
  explicit FontDescriptor(const MapEntry& line)
      : entry(line), name(line.postscript_name.empty() ? line.metrics : line.postscript_name) {}
  const MapEntry& entry;
  std::string name;
  ObjectNumber object = 0, name_object = 0;
  FontDimensions dimensions;
  GlyphSet glyphs;
  CodeSet codes{};
  bool wants_all_glyphs = false;
  std::unique_ptr<GlyphNames> built_in;  // the encoding of a Type 1 subset
};

@ The descriptor's |key| for the program tells what kind it is. The name of a subset starts with a
{\it tag\/} of six capitals, so that two subsets of one font are not confused when PDF files are
merged.

@<Embedded programs and their names@>=
struct FontProgram {
  std::string_view key;
  std::string entries, data;   // of the stream
  std::size_t enciphered = 0;  // bytes at the end of the data
};

class SubsetTags {
public:
  std::string tagged(const std::string& name, const GlyphSet& glyphs, const Warner& warn);
  bool adopt(const SubsetTags& other);  // its one tag, if it has any; false if that is taken

private:
  std::set<std::string> taken;
};

@ The tag comes from a digest of the names, so the same job always gives the same one. Fonts
with one name can clash, and pdf\TeX\ mentions it if they do so twice.

@c
#include "pdf/font-descriptors.hpp"
#include "base/digest.hpp"

namespace weftex {
std::string SubsetTags::tagged(const std::string& name, const GlyphSet& glyphs,
                               const Warner& warn) {
  std::string names;
  for (const std::string& glyph : glyphs) names.append(glyph).push_back(' ');
  for (std::uint32_t attempt = 0;; ++attempt) {
    std::string message = names + name, tag;
    for (int shift = 0; shift < 32; shift += 8) message += static_cast<char>(attempt >> shift);
    const std::string digest = md5(message);
    for (int letter = 0; letter < 6; ++letter) {
      int sum = 0;
      for (int at = 0; at < 13; ++at) sum += static_cast<unsigned char>(digest[(letter + at) % 16]);
      tag += byte_of('A' + sum % 26);
    }
    if (!taken.insert(tag).second) continue;
    if (attempt >= 2)
      warn("\nmake_subset_tag(): subset-tag collision, resolved in round "
           + std::to_string(attempt + 1) + ".\n");
    return tag.append("+").append(name);
  }
}

@ A subset that was made in advance (\module{early-subsets}) got its tag from an empty set of its
own. We can |adopt| that tag unless another font has it already.

@c
bool SubsetTags::adopt(const SubsetTags& other) {
  return other.taken.empty() || taken.insert(*other.taken.begin()).second;
}

@ The metrics allow a guess, if the letters are in their usual places: a full stop is about three
stems wide. A size is written with four decimals, and it is that size by which we divide.

@c
Scaled size_in_file(const Font& font) {
  return std::max(snap(font.size, hundred_big_points, 6).covered, Scaled{1});
}

FontDimensions guess_dimensions(const Fonts& fonts, FontId font) {
  const auto& glyphs = fonts[font].glyphs;
  const Scaled size = size_in_file(fonts[font]);
  const auto share = [&](Scaled length) { return snap(length, size, 3).count; };
  const std::int32_t ascent = share(glyphs['h'].height), capital = share(glyphs['H'].height);
  const std::int32_t descent = std::min(share(-glyphs['y'].depth), 0);
  const std::int32_t quad = share(fonts.parameter(font, font_parameter::quad));
  return {{{0, descent, quad, std::max(ascent, capital)}}, ascent, capital, descent, 0,
          share(glyphs['.'].width / 3), share(fonts.parameter(font, font_parameter::x_height))};
}

@ An embedded font is called symbolic, which makes a viewer trust its encoding. For another the
flags matter, and the map should have given them.

@c
namespace {
std::int32_t flags_of(const FontDescriptor& descriptor, bool is_embedded, const Warner& warn) {
  const MapEntry& entry = descriptor.entry;
  if (entry.flags || is_embedded) return entry.flags.value_or(4);
  const std::int32_t flags = standard_font_flags(entry.postscript_name).value_or(34);
  warn("No flags specified for non-embedded font " + in_quotes(descriptor.name) + " ("
       + entry.metrics + ") (I'm using " + std::to_string(flags) + "): fix your map entry.");
  return flags;
}

@ A font that only an included file uses has no metrics to guess from. Its ascent, descent and
height of capitals are then taken from its box.

@c
void put_dimensions(PdfText& text, FontDimensions sizes) {
  if (sizes.box) {
    const auto [left, bottom, right, top] = *sizes.box;
    text << "\n/FontBBox [" << left << ' ' << bottom << ' ' << right << ' ' << top << ']';
    sizes.ascent = sizes.ascent.value_or(top);
    sizes.cap_height = sizes.cap_height.value_or(top);
    sizes.descent = sizes.descent.value_or(bottom);
  }
  const auto put = [&](std::string_view key, std::optional<std::int32_t> value) {
    if (value) text << '\n' << key << ' ' << *value;
  };
  put("/Ascent", sizes.ascent);
  put("/CapHeight", sizes.cap_height);
  put("/Descent", sizes.descent);
  put("/ItalicAngle", sizes.italic_angle);
  put("/StemV", sizes.stem_width);
  put("/XHeight", sizes.x_height);
}
}

@ A Type~1 subset may list its glyphs, in a string.

@c
void write_descriptor(PdfFile& file, FontDescriptor& descriptor,
                      std::optional<FontProgram> program, bool lists_glyphs, const Warner& warn) {
  const std::string name = as_pdf_name(descriptor.name);
  PdfText text;
  text << "<<\n/Type /FontDescriptor\n/FontName " << name << "\n/Flags "
       << flags_of(descriptor, program.has_value(), warn);
  if (!descriptor.dimensions.box)
    warn("font " + in_quotes(descriptor.entry.file) + " doesn't have a BoundingBox");
  put_dimensions(text, descriptor.dimensions);
  if (lists_glyphs && descriptor.built_in) {
    text << "\n/CharSet (";
    for (const std::string& glyph : descriptor.glyphs)
      for (const char c : '/' + glyph) text << (c == '(' || c == ')' || c == '\\' ? "\\" : "") << c;
    text << ')';
  }
  if (program) {
    const ObjectNumber stream = file.reserve();
    file.write_stream(stream, program->entries, std::move(program->data),
                      PdfFile::Packing::deflated, program->enciphered);
    text << '\n' << program->key << ' ' << Reference{stream};
  }
  if (descriptor.name_object != 0) file.write(descriptor.name_object, name);
  if (descriptor.object == 0) descriptor.object = file.reserve();
  file.write(descriptor.object, (text << "\n>>").bytes);
}
}
