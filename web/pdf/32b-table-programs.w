@* Embedding TrueType and OpenType fonts.
This module turns the bytes of a font file into the program that a descriptor leads to, and corrects
the descriptor's guesses by what the font says of itself. The map line decides how:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{ec-serif <ec.enc <Serif.ttf}&a subset, whose glyphs are found by name;\cr
\.{song@@Unicode@@ <song.ttf}&a subset, whose glyphs are found by code;\cr
\.{serif <<Serif.ttf}&the whole font, with its own character maps;\cr
\.{ec-sans Sans <ec.enc <<Sans.otf}&the whole of the outlines.\cr}}$$
Unlike those of Type~1, these programs are not shared: each file of metrics gets its own. The
|names| are those of the encoding file, if there is one.

@(table-programs.hpp@>=
#pragma once
#include "pdf/font-descriptors.hpp"

namespace weftex {
FontProgram embed_truetype(std::string_view bytes, FontDescriptor& descriptor,
                           const GlyphNames* names, SubsetTags& tags, const Warner& warn);
FontProgram embed_opentype(std::string_view bytes, FontDescriptor& descriptor);
}

@ Neither kind of font tells the width of its stems, so that guess always stands.

@c
#include "pdf/table-programs.hpp"
#include "pdf/to-unicode.hpp"
#include "pdf/truetype-subsets.hpp"

namespace weftex {
namespace {
void take_dimensions(const FontTables& font, FontDimensions& dimensions) {
  const TableFacts facts = facts_of(font);
  dimensions.box = facts.box;
  dimensions.ascent = facts.ascent;
  dimensions.descent = facts.descent;
  if (facts.italic_angle) dimensions.italic_angle = facts.italic_angle;
  if (facts.x_height) dimensions.x_height = facts.x_height;
  if (facts.cap_height) dimensions.cap_height = facts.cap_height;
}
@<Choosing the glyphs of a subfont@>
}

FontProgram embed_opentype(std::string_view bytes, FontDescriptor& descriptor) {
  const FontTables font(bytes);
  take_dimensions(font, descriptor.dimensions);
  return {"/FontFile3", "/Subtype /Type1C", std::string(compact_outlines(font))};
}

@ A TrueType font is called by its own name, whatever the map says.

@c
FontProgram embed_truetype(std::string_view bytes, FontDescriptor& descriptor,
                           const GlyphNames* names, SubsetTags& tags, const Warner& warn) {
  const FontTables font(bytes);
  take_dimensions(font, descriptor.dimensions);
  GlyphFinder finder(font, warn);
  if (auto name = postscript_name(font); name && !name->empty()) descriptor.name = std::move(*name);
  std::string program;
  if (descriptor.entry.embedding == Embedding::whole) program = whole_truetype(font, finder);
  else {
    GlyphChoice glyphs{};
    if (names == nullptr) glyphs = subfont_glyphs(descriptor, finder, warn);
    for (int code = 0; code < 256 && names != nullptr; ++code)
      if (descriptor.codes[code] && !(*names)[code].empty())
        glyphs[code] = finder.named((*names)[code]);
    program = truetype_subset(font, finder, glyphs, names != nullptr);
    descriptor.name = tags.tagged(descriptor.name, descriptor.glyphs, warn);
  }
  return {"/FontFile2", "/Length1 " + std::to_string(program.size()), std::move(program)};
}
}

@ The codes of a subfont are looked up in the character map that \.{PidEid} names on the map line,
by default that of Unicode. The glyphs get names such as \.{/c4E00}, only to make the subset's tag.

@<Choosing the glyphs of a subfont@>=
GlyphChoice subfont_glyphs(FontDescriptor& descriptor, GlyphFinder& finder, const Warner& warn) {
  const MapEntry& entry = descriptor.entry;
  const std::vector<std::int32_t>& codes = entry.subfont_codes;
  for (int code = 0; code < 256; ++code)
    if (descriptor.codes[code] && codes[code] < 0)
      warn("character " + std::to_string(code) + " in subfont " + entry.metrics
           + " is not mapped to any charcode");
  GlyphChoice glyphs{};
  for (int code = 0; code < 256; ++code)
    if (descriptor.codes[code] && codes[code] >= 0) @<Look up the character with this |code|@>
  return glyphs;
}

@ A code that the font's map lacks draws a warning, and gets the missing glyph.

@<Look up the character with this |code|@>= {
  const CharacterMap* const map = finder.character_map(entry.platform, entry.platform_encoding);
  if (map == nullptr)
    throw FontFault{"cannot find cmap subtable for (pid,eid) = (" + std::to_string(entry.platform)
                    + ", " + std::to_string(entry.platform_encoding) + ')'};
  const std::string digits = in_hexadecimal(codes[code], 4);
  descriptor.glyphs.insert("/c" + digits);
  if (codes[code] < std::ssize(*map) && (*map)[codes[code]] >= 0)
    glyphs[code] = (*map)[codes[code]];
  else
    warn("subfont " + entry.metrics + ": wrong mapping: character " + std::to_string(code)
         + " --> 0x" + digits + " --> .notdef");
}
