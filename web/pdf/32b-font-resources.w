@* Fonts in a PDF file.
A \.{DVI} file only names its fonts. A PDF file must look the same on a machine that has none of
them, and so carries their shapes. This part of the program fetches those. The font map leads from
\TeX's name for a font to a file of outlines; the pages say which characters they draw; and at the
end of the job the outlines of just those are copied, with the objects that describe them.

\figure{font-files}

This module is all that the rest of the engine sees of that. A page calls |use| for a font, selects
it with \.{/F1 9.9626 Tf}, and marks the characters that it draws. |write_all| ends the job. A font
at two sizes has one name in the file:
\example{pdftex,alone}
\font\big=cmr10 at 20pt \edef\a{\pdffontname\tenrm}
\immediate\write16{\a, \pdffontname\big}
\gives
...
1, 1
\endexample

@(font-resources.hpp@>=
#pragma once
#include "data/showing-tokens.hpp"
#include "pdf/font-map.hpp"
#include "pdf/font-objects.hpp"

namespace weftex {
@<What pages know about a font@>
@<What the fonts of a PDF file use@>
class FontResources : FontResourcesUses {
public:
  explicit FontResources(FontResourcesUses uses) : FontResourcesUses(uses) {}
  FontResource& use(FontId font);
  Scaled bitmap_advance(FontId font, Scaled width) { return objects.bitmaps.advance(font, width); }
  BitmapFonts& bitmaps() { return objects.bitmaps; }
  void write_all();
  void show_state(State& state);
  @<The commands about fonts@>
  @<Lending fonts to included files@>
private:
  @<The fonts in use@>
};
}

@ The |host| has the maps and the files of fonts. The |meanings| are what \.{\\pdfglyphtounicode}
has said.

@<What the fonts of a PDF file use@>=
struct FontResourcesUses {
  Host& host;
  Printer& out;
  PdfErrors& complaints;
  const Fonts& fonts;
  Equivalents& equivalents;
  TokenDisplay& display;
  GlyphMeanings& meanings;
  PdfFile& file;
};

@ Outlines can be scaled, so \.{cmr10} at every size is one font to the PDF file. It is named by the
number of the first of \TeX's fonts that used it. The |size| is what is left of the font's after
rounding it for \.{Tf}. A resource stays at its address.

@<What pages know about a font@>=
struct FontResource {
  std::int32_t name;
  ObjectNumber object;
  CodeSet* used;
  Fixed size_for_tf;
  Scaled size;
  bool is_bitmap;
};

@ These are \.{\\pdfmapfile}, \.{\\pdfmapline}, \.{\\pdfglyphtounicode}, \.{\\pdffontattr},
\.{\\pdfnobuiltintounicode} and \.{\\pdfincludechars}. The last function is for the font of spaces,
which is there only to be copied as text.

@<The commands about fonts@>=
void map_file(std::string_view argument) { map.obey_file(argument); }
void map_line(std::string_view argument) { map.obey_line(argument); }
void glyph_to_unicode(std::string_view glyph, std::string_view digits);
void set_attributes(FontId font, std::string text) { record_of(font).attributes = std::move(text); }
void omit_built_in_unicode(FontId font) { record_of(font).unicode = UnicodeWish::never; }
void include_characters(FontId font, std::string_view characters);
void always_map_to_unicode(FontId font) { record_of(font).unicode = UnicodeWish::always; }

@ A figure that was made with \TeX\ brings its own subset of \.{cmr10}, and a hundred figures bring
a hundred. If the map knows the font by its |name|, with or without a tag, the figure can use ours
instead. The |charset| lists the glyphs that it needs, as in \.{/a/b}; without one it gets all. Its
font dictionary is then to refer to these two objects as \.{/FontDescriptor} and \.{/BaseFont}.

@<Lending fonts to included files@>=
struct Replacement {
  ObjectNumber descriptor;
  ObjectNumber* name;  // the borrower reserves it, if it is still zero
};
std::optional<Replacement> replace(std::string_view name, std::optional<std::string_view> charset,
                                   double stem_width);

@ Several of \TeX's fonts may lead to one |UsedFont|.

@<The fonts in use@>=
struct FontRecord {
  std::optional<FontResource> resource;
  UsedFont* shared = nullptr;
  std::string attributes;
  UnicodeWish unicode = UnicodeWish::as_asked;
};
FontRecord& record_of(FontId font);
FontResource resource_for(FontId font, UsedFont& shared) const;
UsedFont& find_or_make(FontId font);
void gather_attributes();
void show_used_fonts(State& state);

FontMap map{{host, out, complaints}, equivalents};
FontObjects objects{{{host, out, complaints}, fonts, equivalents, meanings, file}};
std::deque<FontRecord> records;
std::vector<std::unique_ptr<UsedFont>> used_fonts;  // oldest first
std::map<const MapEntry*, UsedFont*> scalable;
std::map<std::string, bool> file_exists;
ChangedRows record_rows{16}, used_rows{16};

@ A font gets its resource when it is first used. \.{\\pdfmovechars} once helped viewers that could
not show codes below~32; now it only draws a warning.

@c
#include "pdf/font-resources.hpp"
#include "pdf/to-unicode.hpp"

namespace weftex {
FontResources::FontRecord& FontResources::record_of(FontId font) {
  const auto index = static_cast<std::size_t>(font);
  if (index >= records.size()) records.resize(index + 1);
  record_rows.touch(index);
  return records[index];
}

FontResource& FontResources::use(FontId font) {
  FontRecord& record = record_of(font);
  if (record.resource) return *record.resource;
  record.shared = &find_or_make(font);
  if (equivalents[Integer::move_chars] > 0) {
    complaints.warn("", "Primitive \\pdfmovechars is obsolete.");
    equivalents.overwrite(Integer::move_chars, 0);
  }
  return record.resource.emplace(resource_for(font, *record.shared));
}

FontResource FontResources::resource_for(FontId font, UsedFont& shared) const {
  const Snapped size = snap(fonts[font].size, hundred_big_points, 6);
  return {static_cast<std::int32_t>(shared.font), shared.object, &shared.recent_codes,
          {size.count, 4}, size.covered, shared.is_bitmap()};
}

@ Fonts that have the same line of the map share one |UsedFont|, if they have outlines. An
automatically expanded font shares that of its base, and is stretched on the page. Bitmaps cannot be
scaled, so each size of such a font is on its own; nor can they be stretched.

@c
UsedFont& FontResources::find_or_make(FontId font) {
  const FontLineage& lineage = fonts[font].lineage;
  const bool is_stretched = lineage.kind == FontLineage::Kind::auto_expanded;
  MapEntry* const entry = map.find(fonts.name(is_stretched ? lineage.base : font));
  if (entry != nullptr) map.put_to_use(*entry);
  const bool is_scalable = entry != nullptr && entry->kind != FontKind::bitmap;
  if (is_stretched) {
    if (!is_scalable)
      complaints.fail("font expansion", "auto expansion is only possible with scalable fonts");
    use(lineage.base);
  }
  if (const auto known = scalable.find(entry); known != scalable.end()) return *known->second;
  used_fonts.push_back(std::make_unique<UsedFont>(UsedFont{font, file.reserve(), entry}));
  if (is_scalable) scalable[entry] = used_fonts.back().get();
  return *used_fonts.back();
}

@ \.{\\pdfincludechars} marks characters as if a page had drawn them.

@c
void FontResources::include_characters(FontId font, std::string_view characters) {
  CodeSet& used = *use(font).used;
  for (const char c : characters)
    if (const int code = static_cast<unsigned char>(c);
        code >= fonts[font].first_char && code <= fonts[font].last_char)
      used[code] = true;
}

@ In \.{\\pdfglyphtounicode}, digits with a space among them, as in \.{0066 0069}, are a text in
UTF-16. Without one, as in \.{1D400}, they are a single character.

@c
void FontResources::glyph_to_unicode(std::string_view glyph, std::string_view digits) {
  while (take_prefix(digits, " ")) continue;
  const std::string_view trimmed = digits.substr(0, digits.find_last_not_of(' ') + 1);
  if (!GlyphMeanings::is_valid(glyph, trimmed))
    return complaints.warn_about("", "ToUnicode: invalid parameter(s): " + in_quotes(glyph)
                                         + " => " + in_quotes(digits));
  if (trimmed.find(' ') == trimmed.npos && hexadecimal_value(trimmed) > last_unicode)
    complaints.warn_about("", "ToUnicode: value out of range [0,10FFFF]: "
                                  + in_hexadecimal(hexadecimal_value(trimmed), 1));
  meanings.define(glyph, trimmed);
}

@ Here an included file borrows one of our fonts. We drop the tag from a name like \.{ABCDEF+CMR10},
look it up in the map, and add the figure's glyphs to our subset. The |stem_width| that the figure
gives is used if the font's own file has none.

@c
std::optional<FontResources::Replacement>
FontResources::replace(std::string_view name, std::optional<std::string_view> charset,
                       double stem_width) {
  if (name.size() > 7 && name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 6
      && name[6] == '+')
    name.remove_prefix(7);
  MapEntry* const entry = map.find(name, MapKey::full_name);
  if (entry == nullptr) return std::nullopt;
  const auto [known, is_new] = file_exists.try_emplace(entry->file);
  if (is_new) known->second = host.open_input(entry->file, InputUse::type1).source != nullptr;
  if (!known->second) return std::nullopt;
  FontDescriptor& descriptor = objects.shared_descriptor(*entry);
  if (descriptor.object == 0) {
    map.put_to_use(*entry);
    descriptor.dimensions.stem_width = rounded(stem_width).sp;
    descriptor.object = file.reserve();
  }
  if (!charset || entry->embedding != Embedding::subset) descriptor.wants_all_glyphs = true;
  else
    for (std::string_view rest = *charset; take_until(rest, "/"), take_prefix(rest, "/");)
      if (const std::string_view glyph = take_until(rest, "/ \t\r\n"); !glyph.empty())
        descriptor.glyphs.emplace(glyph);
  return Replacement{descriptor.object, &descriptor.name_object};
}

@ A font that was only asked for its name has no characters, and gets no objects.

@c
void FontResources::write_all() {
  if (file.options().is_draft) return;
  gather_attributes();
  for (auto newest = used_fonts.rbegin(); newest != used_fonts.rend(); ++newest) {
    UsedFont& used = **newest;
    for (int code = 0; code < 256; ++code) used.codes[code] |= used.recent_codes[code];
    if (used.last_code() >= 0) objects.add(used);
  }
  objects.finish();
}

@ Fonts that share a dictionary must share its attributes. Those of the first font prevail, although
the warning, whose words are pdf\TeX's, says the opposite.

@c
void FontResources::gather_attributes() {
  for (const std::unique_ptr<UsedFont>& used : used_fonts) {
    used->attributes = records[static_cast<std::size_t>(used->font)].attributes;
    used->unicode = records[static_cast<std::size_t>(used->font)].unicode;
  }
  for (std::size_t font = 0; font < records.size(); ++font) {
    const FontRecord& record = records[font];
    if (record.shared == nullptr || record.attributes.empty()) continue;
    UsedFont& shared = *record.shared;
    if (shared.attributes.empty()) shared.attributes = record.attributes;
    if (shared.attributes == record.attributes) continue;
    complaints.begin_warning("\\pdffontattr") << "fonts ";
    display.font_identifier(shared.font);
    out << " and ";
    display.font_identifier(static_cast<FontId>(font));
    out << " have conflicting attributes; I will ignore the attributes assigned to ";
    display.font_identifier(shared.font);
    out << new_line << new_line;
  }
}
}
