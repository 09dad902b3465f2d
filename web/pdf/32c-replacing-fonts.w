@* Replacing the fonts of an included page.
A paper may have fifty figures, each with its own few letters of Computer Modern. If the font map
knows a font of the same name, the figure's copy is left behind, and its letters are added to the
subset that the job embeds anyway. A |FontReplacer| is asked to |consider| each font that a page
names in its resources, just before the |Copier| comes to it.

@(replacing-fonts.hpp@>=
#pragma once
#include "pdf/copying-objects.hpp"

namespace weftex {
@<Asking for a font of our own@>
class FontReplacer {
public:
  FontReplacer(Copier& its_copier, FindOwnFont find)
      : copier(its_copier), find_own_font(std::move(find)) {}
  void consider(const Foreign& link);
  void write_encodings();

private:
  Copier& copier;
  FindOwnFont find_own_font;
  std::vector<std::pair<ObjectNumber, std::string>> encodings;
};
}

@ The |glyphs| are a list like \.{/A/B/comma}; without one, all are wanted. The answer has two
objects that will be written at the end of the job: the descriptor, and the name of the subset.

@<Asking for a font of our own@>=
struct OwnFont {
  ObjectNumber descriptor;
  ObjectNumber* name;  // zero until someone needs it
};
using FindOwnFont =
    std::function<std::optional<OwnFont>(std::string_view name,
                                         std::optional<std::string_view> glyphs, double stem)>;

@ The new font program may put its glyphs at other codes than the old one did. So the font is given
an encoding that spells out every code. That is the old font's \.{/Differences}, laid over the
encoding that it names, or else over the one that is built into its program.

@c
#include "pdf/replacing-fonts.hpp"
#include "pdf/built-in-encodings.hpp"
#include "pdf/foreign-streams.hpp"

namespace weftex {
namespace {
using Kind = Foreign::Kind;

CodeNames encoding_of(PdfReader& reader, const Foreign& font, const Foreign& program) {
  const Foreign encoding = reader.resolve(font["Encoding"]);
  const Foreign base =
      encoding.is_dictionary() ? reader.resolve(encoding["BaseEncoding"]) : encoding;
  const std::optional<CodeNames> known = encoding_named(base.text);
  CodeNames names = known ? *known : built_in_encoding(decoded_data(reader, program));
  std::int64_t code = 0;
  for (const Foreign& link : reader.resolve(encoding["Differences"]).items) {
    const Foreign item = reader.resolve(link);
    if (item.kind == Kind::integer) code = static_cast<std::int64_t>(item.number);
    if (item.kind != Kind::name) continue;
    if (code >= 0 && code < 256) names[code] = item.text;
    ++code;
  }
  return names;
}

@ In such a list a number gives the code of the next name, as in \.{[65/A/B 97/a]}.

@c
std::string as_differences(const CodeNames& names) {
  PdfText text;
  text << "<< /Type /Encoding /Differences [";
  for (std::size_t code = 0; code < names.size(); ++code) {
    if (names[code].empty()) continue;
    if (code == 0 || names[code - 1].empty()) text << ' ' << code;
    put_name(text, names[code]);
  }
  return (text << "] >>").bytes;
}

@ Only an embedded Type~1 font can be replaced, be it in the old form or the compact one.

@c
Foreign type1_program(PdfReader& reader, const Foreign& descriptor) {
  Foreign program = reader.resolve(descriptor["FontFile"]);
  if (program.kind == Kind::stream) return program;
  program = reader.resolve(descriptor["FontFile3"]);
  return reader.resolve(program["Subtype"]).is_name("Type1C") ? program : Foreign{};
}
}

@ We pass over a font that an earlier page has brought in already. For a new one, we ask whether the
map has a font of its name.

@c
void FontReplacer::consider(const Foreign& link) {
  if (!find_own_font || link.kind != Kind::reference || copier.numbers.contains(link.id)) return;
  PdfReader& reader = copier.reader;
  const Foreign font = reader.resolve(link), name = reader.resolve(font["BaseFont"]);
  if (!reader.resolve(font["Subtype"]).is_name("Type1") || name.kind != Kind::name
      || font["FontDescriptor"].kind != Kind::reference) return;
  const Foreign descriptor = reader.resolve(font["FontDescriptor"]);
  const Foreign program = type1_program(reader, descriptor);
  if (program.kind != Kind::stream) return;
  const Foreign glyphs = reader.resolve(descriptor["CharSet"]);
  std::optional<std::string_view> charset;
  if (glyphs.kind == Kind::string) charset = glyphs.text;
  const double stem = reader.resolve(descriptor["StemV"]).number;
  if (const std::optional<OwnFont> found = find_own_font(name.text, charset, stem))
    @<Have the font written with our own descriptor@>
}

void FontReplacer::write_encodings() {
  for (; !encodings.empty(); encodings.pop_back())
    copier.file.write(encodings.back().first, encodings.back().second);
}
}

@ Its widths and everything else stay as they were. Any other font of the file that has the same
descriptor gets ours too.

@<Have the font written with our own descriptor@>= {
  copier.numbers.try_emplace(descriptor.id, found->descriptor);
  const ObjectNumber encoding = copier.file.reserve();
  encodings.emplace_back(encoding, as_differences(encoding_of(reader, font, program)));
  copier.substitute(link.id, [this, font, encoding, own = *found](PdfText& text) {
    text << "<<";
    for (const std::string& key : font.ranked_keys())
      if (key != "FontDescriptor" && key != "BaseFont" && key != "Encoding")
        copier.put_entry(text, key, font[key]);
    if (*own.name == 0) *own.name = copier.file.reserve();
    text << "/FontDescriptor " << Reference{own.descriptor} << "\n/BaseFont "
         << Reference{*own.name} << "\n/Encoding " << Reference{encoding} << "\n>>";
  });
}
