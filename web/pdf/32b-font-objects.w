@* The objects of a font.
The name \.{/F1} on a page leads to a {\it font dictionary}, and that to as many as five more
objects:
$$\vbox{\halign{#\hfil&\quad#\hfil&\quad#\hfil\cr
{\it object}&{\it tells}&{\it one for each}\cr
font dictionary&where the others are&file of metrics\cr
\.{/Widths}&how far each code moves the pen&file of metrics\cr
\.{/ToUnicode}&what text each code is&file of metrics\cr
\.{/Encoding}&which glyph each code draws&encoding file\cr
\.{/FontDescriptor}&what the glyphs are like&font file, slant and extend\cr
\.{/FontFile}&how to draw them&font file, slant and extend\cr}}$$
None can be written until the last page has shown which characters are used. At the end of the job
each font is given to |add|, which writes what belongs to that font alone, and then |finish| writes
what is shared. The log names each file as it is read.

@ The descriptors are shared with the fonts of included pages, which ask for them by
|shared_descriptor|.

@(font-objects.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "pdf/bitmap-fonts.hpp"
#include "pdf/changed-rows.hpp"
#include "pdf/font-descriptors.hpp"
#include "pdf/glyph-meanings.hpp"
#include <map>

namespace weftex {
class EarlySubsets;
class FontMap;
@<A font that pages have used@>
struct FontObjectsUses {
  FontFiles files;
  const Fonts& fonts;
  const Equivalents& equivalents;
  const GlyphMeanings& meanings;
  PdfFile& file;
};

class FontObjects : FontObjectsUses {
public:
  explicit FontObjects(FontObjectsUses uses) : FontObjectsUses(uses) {}
  FontDescriptor& shared_descriptor(const MapEntry& entry, FontId font = FontId::null);
  void add(const UsedFont& used);
  void finish();
  void show_state(State& state, const FontMap& map);
  BitmapFonts bitmaps{{files, file, fonts}};

private:
  @<What fonts share@>
};
}

@ The |attributes| are what \.{\\pdffontattr} adds to the dictionary. A font is mapped to Unicode if
\.{\\pdfgentounicode} is positive, unless it has a wish of its own. Pages mark their characters
among the |recent_codes|, and the |codes| are complete only at the end of the job.

@<A font that pages have used@>=
enum class UnicodeWish : std::uint8_t { as_asked, never, always };

struct UsedFont {
  FontId font;
  ObjectNumber object;
  const MapEntry* entry;  // null if the map has none
  CodeSet codes{}, recent_codes{};
  std::string attributes{};
  UnicodeWish unicode = UnicodeWish::as_asked;

  bool is_bitmap() const { return entry == nullptr || entry->kind == FontKind::bitmap; }
  int first_code() const;  // 256 if none is used
  int last_code() const;
};

@ The dictionary of a Type~1 font is |waiting| for its descriptor, which has the name.

@<What fonts share@>=
struct Encoding {
  GlyphNames names;
  CodeSet used{};
  ObjectNumber object = 0;
};
struct Dictionary {
  const UsedFont& used;
  const FontDescriptor& descriptor;
  const Encoding* encoding;
  ObjectNumber widths;
};
Encoding& encoding_named(const std::string& name);
ObjectNumber write_widths(const UsedFont& used);
void add_bitmap_font(const UsedFont& used);
std::optional<FontProgram> embed(FontDescriptor& descriptor, EarlySubsets* early);
InputFile open_program(const MapEntry& entry) const;
void describe(FontDescriptor& descriptor, EarlySubsets* early = nullptr);
ObjectNumber write_unicode_map(const UsedFont& used, const GlyphNames* names);
void write(const Dictionary& dictionary);

std::map<std::string, Encoding> encodings;
std::map<std::tuple<std::string, std::int32_t, std::int32_t>, FontDescriptor> type1_descriptors;
ChangedRows descriptor_row{1};
std::vector<std::unique_ptr<FontDescriptor>> own_descriptors;
std::multimap<std::string, Dictionary> waiting;
SubsetTags tags;
bool has_missed_meanings = false;

@ A dictionary covers the codes from the first that is used to the last.

@c
#include "pdf/font-objects.hpp"
#include "pdf/early-subsets.hpp"
#include "pdf/table-programs.hpp"
#include "pdf/to-unicode.hpp"
#include "pdf/type1-subsets.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
int UsedFont::first_code() const {
  return static_cast<int>(std::find(codes.begin(), codes.end(), true) - codes.begin());
}

int UsedFont::last_code() const {
  return static_cast<int>(codes.rend() - std::find(codes.rbegin(), codes.rend(), true)) - 1;
}

@ Descriptors and encodings are shared, and each is made when it is first wanted. The first font to
ask for a descriptor supplies the guesses at its dimensions.

@c
FontDescriptor& FontObjects::shared_descriptor(const MapEntry& entry, FontId font) {
  const auto [place, is_new] =
      type1_descriptors.try_emplace({entry.file, entry.slant, entry.extend}, entry);
  descriptor_row.touch(0);
  if (is_new && font != FontId::null) place->second.dimensions = guess_dimensions(fonts, font);
  return place->second;
}

FontObjects::Encoding& FontObjects::encoding_named(const std::string& name) {
  const auto [place, is_new] = encodings.try_emplace(name);
  if (is_new) {
    InputFile input = files.open(name, InputUse::encoding, "encoding");
    files.out << '{' << visible(input.name);
    place->second.names = files.read(input, read_encoding);
    files.out << '}';
  }
  return place->second;
}

@ A TrueType font has its encoding built into the subset, and so needs no object for it.

@c
void FontObjects::add(const UsedFont& used) {
  if (used.is_bitmap()) return add_bitmap_font(used);
  const MapEntry& entry = *used.entry;
  Encoding* const encoding = entry.encoding.empty() ? nullptr : &encoding_named(entry.encoding);
  const bool shows_encoding = encoding != nullptr && entry.kind != FontKind::truetype;
  if (shows_encoding && encoding->object == 0) encoding->object = file.reserve();
  const bool is_shared = entry.is_embedded_type1();
  FontDescriptor& descriptor =
      is_shared ? shared_descriptor(entry, used.font)
                : *own_descriptors.emplace_back(std::make_unique<FontDescriptor>(entry));
  @<Note the glyphs that this font wants@>
  const Dictionary dictionary{used, descriptor, encoding, write_widths(used)};
  if (!is_shared) {
    descriptor.dimensions = guess_dimensions(fonts, used.font);
    describe(descriptor);
  }
  if (entry.file.empty() && !standard_font_flags(entry.postscript_name))
    files.complaints.warn_about("", "font " + in_quotes(descriptor.name) + " is not a standard "
                                "font; I suppose it is available to your PDF viewer then");
  if (entry.kind == FontKind::type1) waiting.emplace(entry.metrics, dictionary);
  else write(dictionary);
}

@ Two fonts with different encodings can draw on one file, and its subset has the glyphs of both.

@<Note the glyphs that this font wants@>=
for (int code = 0; code < 256; ++code) {
  if (!used.codes[code]) continue;
  if (shows_encoding) encoding->used[code] = true;
  if (encoding == nullptr || !is_shared) descriptor.codes[code] = true;
  if (encoding != nullptr && entry.embedding == Embedding::subset && !encoding->names[code].empty())
    descriptor.glyphs.insert(encoding->names[code]);
}

@ The widths are \TeX's and not the font program's, so a viewer's pen goes where \TeX\ expects.
They are in thousandths of the size, with one decimal.

@c
ObjectNumber FontObjects::write_widths(const UsedFont& used) {
  const Font& font = fonts[used.font];
  const Scaled size = size_in_file(font);
  PdfText text;
  for (int code = used.first_code(), last = used.last_code(); code <= last; ++code)
    text << (text.bytes.empty() ? '[' : ' ')
         << Fixed{snap(font.glyphs[code].width, size, 4).count, 1};
  return file.add((text << ']').bytes);
}

@ A font of bitmaps has no descriptor, and shares nothing.

@c
void FontObjects::add_bitmap_font(const UsedFont& used) {
  const std::string encoding = used.entry != nullptr ? used.entry->encoding : "";
  GlyphNames* const names = encoding.empty() ? nullptr : &encoding_named(encoding).names;
  bitmaps.write({used.font, used.object, used.codes, names, encoding, [&] {
    PdfText text;
    if (const ObjectNumber unicode = write_unicode_map(used, names))
      text << "/ToUnicode " << Reference{unicode} << '\n';
    return text.bytes + used.attributes;
  }});
}

@ Without an encoding or a subfont, nothing says which glyphs a TrueType subset is to have. We do
not take OpenType fonts apart at all.

@c
InputFile FontObjects::open_program(const MapEntry& entry) const {
  const bool is_subset = entry.embedding == Embedding::subset;
  if (entry.kind == FontKind::type1) return files.open(entry.file, InputUse::type1, "Type 1 font");
  if (entry.kind == FontKind::opentype) {
    if (is_subset) files.complaints.fail_on(entry.file, "OTF fonts must be included entirely");
    return files.open(entry.file, InputUse::opentype, "OpenType font");
  }
  if (is_subset && entry.encoding.empty() && entry.subfont_codes.empty())
    files.complaints.fail_on(entry.file, "Subset TrueType must be a reencoded or a subfont");
  return files.open(entry.file, InputUse::truetype, "TrueType font");
}

@ The log has a subset's file in single angle brackets, and a whole font's in double ones. The
subset may have been made already (\module{early-subsets}).

@c
std::optional<FontProgram> FontObjects::embed(FontDescriptor& descriptor, EarlySubsets* early) {
  const MapEntry& entry = descriptor.entry;
  if (entry.file.empty()) return std::nullopt;
  InputFile input = open_program(entry);
  const bool is_subset = entry.embedding == Embedding::subset;
  files.out << (is_subset ? "<" : "<<") << visible(input.name);
  FontProgram program = files.read(input, [&](std::string bytes) {
    if (auto ready = early != nullptr ? early->claim(bytes, descriptor, tags) : std::nullopt)
      return std::move(*ready);
    const Warner warn = files.warner(input.name);
    if (entry.kind == FontKind::type1) return embed_type1(std::move(bytes), descriptor, tags, warn);
    if (entry.kind == FontKind::opentype) return embed_opentype(bytes, descriptor);
    const auto* names = entry.encoding.empty() ? nullptr : &encoding_named(entry.encoding).names;
    return embed_truetype(bytes, descriptor, names, tags, warn);
  });
  files.out << (is_subset ? ">" : ">>");
  return program;
}

@ When every font has been added, we write what they share: the Type~1 descriptors with their
programs, the encodings, and last the dictionaries, which needed the names of the subsets.

@c
void FontObjects::describe(FontDescriptor& descriptor, EarlySubsets* early) {
  write_descriptor(file, descriptor, embed(descriptor, early),
                   equivalents[Integer::omit_charset] == 0, files.warner(""));
}

void FontObjects::finish() {
  std::vector<const FontDescriptor*> in_order;
  in_order.reserve(type1_descriptors.size());
  for (const auto& [key, descriptor] : type1_descriptors) in_order.push_back(&descriptor);
  EarlySubsets early(files.host, file.writer.deflater.second_core, std::move(in_order));
  for (auto& [key, descriptor] : type1_descriptors) describe(descriptor, &early);
  for (const auto& [name, encoding] : encodings)
    if (encoding.object != 0)
      file.write(encoding.object, encoding_dictionary(encoding.names, encoding.used));
  for (const auto& [name, dictionary] : std::exchange(waiting, {})) write(dictionary);
  type1_descriptors.clear();
  descriptor_row.touch(0);
}

@ A \.{/ToUnicode} stream is made from the names of the glyphs: those of the encoding file, or else
those that were found in making a subset. For a Type~1 font that has neither, pdf\TeX\ ends the job,
and so do we. The result is the stream's number, or zero if there is none.

@c
ObjectNumber FontObjects::write_unicode_map(const UsedFont& used, const GlyphNames* names) {
  const bool is_asked = equivalents[Integer::generate_to_unicode] > 0 && !has_missed_meanings;
  if (used.unicode != UnicodeWish::always && (used.unicode == UnicodeWish::never || !is_asked))
    return 0;
  if (names == nullptr && used.entry != nullptr && used.entry->kind == FontKind::type1)
    files.complaints.fail_on("", "builtin glyph names is empty");
  if (names == nullptr) return 0;
  if (meanings.size() == 0) {
    has_missed_meanings = true;
    files.complaints.warn_about("", "no GlyphToUnicode entry has been inserted yet!");
    return 0;
  }
  std::string encoding = used.entry->encoding;
  if (encoding.empty()) encoding = "builtin";
  else if (encoding.ends_with(".enc")) encoding.resize(encoding.size() - 4);
  else files.complaints.warn_about("", "Dubious encoding file name: " + in_quotes(encoding));
  const ObjectNumber object = file.reserve();
  file.write_stream(object, "", unicode_map(meanings, *names, used.entry->metrics, encoding));
  return object;
}

@ An OpenType font with PostScript outlines counts as Type~1.

@c
void FontObjects::write(const Dictionary& dictionary) {
  const auto& [used, descriptor, encoding, widths] = dictionary;
  const bool is_truetype = used.entry->kind == FontKind::truetype;
  const ObjectNumber unicode =
      write_unicode_map(used, encoding != nullptr ? &encoding->names : descriptor.built_in.get());
  PdfText& text = file.begin(used.object);
  text << "<<\n/Type /Font\n/Subtype " << (is_truetype ? "/TrueType" : "/Type1") << "\n/BaseFont "
       << as_pdf_name(descriptor.name) << "\n/FontDescriptor " << Reference{descriptor.object}
       << "\n/FirstChar " << used.first_code() << "\n/LastChar " << used.last_code()
       << "\n/Widths " << Reference{widths};
  if (encoding != nullptr && !is_truetype) text << "\n/Encoding " << Reference{encoding->object};
  if (unicode != 0) text << "\n/ToUnicode " << Reference{unicode};
  if (!used.attributes.empty()) text << '\n' << used.attributes;
  text << "\n>>";
  file.end();
}
}
