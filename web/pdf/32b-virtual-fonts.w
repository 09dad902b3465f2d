@* Drawing virtual characters.
A \.{DVI} file leaves virtual fonts to its driver, but a PDF file knows only real ones. So the back
end asks |is_virtual| about each font that it meets, and hands the characters of those that are to
|draw|, which takes them apart into real characters, rules and specials on a |Canvas|.

@(virtual-fonts.hpp@>=
#pragma once
#include "data/font-variants.hpp"
#include "data/missing-characters.hpp"
#include "output/back-end.hpp"
#include "pdf/changed-rows.hpp"
#include "pdf/vf-files.hpp"
#include <deque>

namespace weftex {
class Canvas {
public:
  virtual ~Canvas() = default;
  virtual void real_character(Point at, FontId font, Character character) = 0;
  virtual void rule(Point lower_left, Scaled width, Scaled height) = 0;
  virtual void special(Point at, std::string_view text) = 0;
};

@<What virtual fonts use@>
class VirtualFonts : VirtualFontsUses {
public:
  explicit VirtualFonts(VirtualFontsUses uses) : VirtualFontsUses(uses) {}
  @<Using virtual fonts@>
  void show_state(State& state);
private:
  @<What is known of each font@>
};
}

@ The fonts that a virtual font draws with are its {\it local\/} fonts (\module{vf-files}). They are
loaded like any others, and may be expanded.

@<What virtual fonts use@>=
struct VirtualFontsUses {
  Host& host;
  Printer& out;
  PdfErrors& pdf_errors;
  const Fonts& fonts;
  MissingCharacters& missing;
  FontLoader& loader;
  FontVariants& variants;
};

@ The first time that |is_virtual| is asked about a font, its \.{.vf} file is sought and all its
local fonts are loaded. |is_known_to_be_real| only tells what has been found so far. If a font is
known to be virtual, |pass_on_expansion| gives its limits of expansion to its local fonts.

@<Using virtual fonts@>=
bool is_virtual(FontId font) { return examined(font).file != nullptr; }
void draw(Point at, FontId font, Character character, Canvas& canvas);
bool is_known_to_be_real(FontId font) const;
void pass_on_expansion(FontId font, int depth = 0);

@ A local font may be virtual in its turn, and a faulty one may lead back to itself. Real fonts nest
two or three deep, and make a character in a dozen strokes.

@<What is known of each font@>=
static constexpr int deepest_nesting = 32, most_strokes = 100000;
struct Makeup {
  bool is_known = false;
  const VirtualFontFile* file = nullptr;
  std::vector<FontId> locals;
};
const Makeup& examined(FontId font) {
  const auto index = static_cast<std::size_t>(font);
  return index < makeups.size() && makeups[index].is_known ? makeups[index] : examine(font);
}
const Makeup& examine(FontId font);
Makeup read(FontId font);
FontId load_local(FontId font, const LocalFont& local);
void follow(Point at, FontId font, Character character, Canvas& canvas, int depth);
[[noreturn]] void refuse(FontId font, std::string_view cause);

std::deque<VirtualFontFile> files;
std::deque<Makeup> makeups;
ChangedRows file_rows{1}, makeup_rows{16};
int strokes_left = 0;

@ Two kinds of font are virtual without a file. A letterspaced one draws each character of its base
after a little move. An automatically expanded variant of a virtual font has the packets of its
base, and a new variant of each local font; its moves and rules are not expanded.

@c
#include "pdf/virtual-fonts.hpp"

namespace weftex {
namespace {
@<The packets of a letterspaced font@>
bool differ(std::uint32_t checksum, std::uint32_t other) {
  return checksum != 0 && other != 0 && checksum != other;
}
}

const VirtualFonts::Makeup& VirtualFonts::examine(FontId font) {
  if (makeups.size() < fonts.size()) makeups.resize(fonts.size());
  Makeup& makeup = makeups[static_cast<std::size_t>(font)];
  makeup.is_known = true;
  makeup_rows.touch(static_cast<std::size_t>(font));
  const FontLineage lineage = fonts[font].lineage;
  if (lineage.kind == FontLineage::Kind::letterspaced)
    makeup = {true, &files.emplace_back(spaced_packets(lineage.side_room)), {lineage.base}};
  else if (lineage.kind == FontLineage::Kind::auto_expanded && is_virtual(lineage.base)) {
    makeup = examined(lineage.base);
    for (FontId& local : makeup.locals)
      if (local != FontId::null) local = variants.fresh_variant(local, lineage.amount);
  } else makeup = read(font);
  return makeup;
}

@ The move after the character need not be made, since the position is restored after any packet.

@<The packets of a letterspaced font@>=
VirtualFontFile spaced_packets(Scaled room) {
  VirtualFontFile file{};
  for (std::uint32_t code = 0; code < 256; ++code) {
    file.packets[code] = {2 * code, 2 * code + 2, std::nullopt};
    file.strokes.push_back({.kind = Stroke::Kind::move, .width = room});
    file.strokes.push_back({Stroke::Kind::character, true, static_cast<Character>(code)});
  }
  return file;
}

@ A file that is there but cannot be used ends the job. One that merely disagrees with the metrics
is used all the same: it is the mismatch that the message calls ignored.

@c
VirtualFonts::Makeup VirtualFonts::read(FontId font) {
  const std::string name(fonts.name(font));
  const InputFile found = host.open_input(name + ".vf", InputUse::virtual_font);
  if (!found.source && !found.problem.empty()) refuse(font, found.problem);
  if (!found.source) return {true, nullptr, {}};
  const VirtualFontFile* file = nullptr;
  try {
    file = &files.emplace_back(parse_vf(read_all(*found.source), fonts[font].size));
  } catch (const BadVirtualFont& bad) {
    refuse(font, bad.cause);
  }
  const auto mismatch = [&](std::string_view what) {
    out << fresh_line << what << " mismatch in font " << visible(name) << ".vf ignored";
  };
  if (differ(file->checksum, fonts[font].checksum)) mismatch("checksum");
  if (file->design_size != fonts[font].design_size) mismatch("design size");
  Makeup makeup{true, file, {}};
  for (const LocalFont& local : file->fonts) makeup.locals.push_back(load_local(font, local));
  for (int code = 0; code < 256; ++code) {
    const std::optional<Scaled> width = file->packets[code].width;
    if (width && !fonts[font].has(code)) refuse(font, "invalid character code");
    if (width && *width != fonts[font].glyphs[code].width) mismatch("character width");
  }
  return makeup;
}

void VirtualFonts::refuse(FontId font, std::string_view cause) {
  pdf_errors.fail(std::string(fonts.name(font)) + ".vf", cause);
}

@ A local font is shared with any other font of that name and size, also one of the document's own.

@c
FontId VirtualFonts::load_local(FontId font, const LocalFont& local) {
  const FontId id = loader.obtain(local.name, local.size);
  if (id == FontId::null) return id;
  const auto mismatch = [&](std::string_view what) {
    out << fresh_line << what << " mismatch in local font " << visible(fonts.name(id))
        << " in virtual font " << visible(fonts.name(font)) << ".vf ignored.";
  };
  if (differ(local.checksum, fonts[id].checksum)) mismatch("checksum");
  if (local.design_size != fonts[id].design_size) mismatch("design size");
  if (fonts[font].elasticity.step != 0) variants.allow_expansion(id, variants.terms_of(font));
  return id;
}

@ A letterspaced font is virtual from birth, so looking at it seeks no file.

@c
bool VirtualFonts::is_known_to_be_real(FontId font) const {
  const auto index = static_cast<std::size_t>(font);
  return index < makeups.size() && makeups[index].is_known && makeups[index].file == nullptr;
}

void VirtualFonts::pass_on_expansion(FontId font, int depth) {
  const auto index = static_cast<std::size_t>(font);
  if (fonts[font].lineage.kind == FontLineage::Kind::letterspaced) examined(font);
  if (depth == 0) strokes_left = most_strokes;
  if (index >= makeups.size() || depth > deepest_nesting) return;
  for (const FontId local : makeups[index].locals) {
    if (local == FontId::null || --strokes_left < 0) continue;
    variants.allow_expansion(local, variants.terms_of(font));
    pass_on_expansion(local, depth + 1);
  }
}

@*1 Following a packet. The file has been checked, so every |pop| has its |push|.

@c
void VirtualFonts::draw(Point at, FontId font, Character character, Canvas& canvas) {
  strokes_left = most_strokes;
  follow(at, font, character, canvas, 0);
}

void VirtualFonts::follow(Point at, FontId font, Character character, Canvas& canvas, int depth) {
  const Makeup& makeup = examined(font);
  if (makeup.file == nullptr) return canvas.real_character(at, font, character);
  if (depth == deepest_nesting)
    refuse(font, "virtual fonts are nested more than " + std::to_string(deepest_nesting) + " deep");
  const Packet& packet = makeup.file->packets[character];
  std::vector<Point> saved;
  for (std::uint32_t index = packet.first; index < packet.end; ++index) {
    if (--strokes_left < 0)
      refuse(font, "a character takes more than " + std::to_string(most_strokes) + " commands");
    const Stroke& stroke = makeup.file->strokes[index];
    @<Make one |stroke|@>
  }
}
}

@ A character that its local font lacks takes no room, and nor does a rule that cannot be seen.

@<Make one |stroke|@>=
switch (stroke.kind) {
case Stroke::Kind::character:
  if (const FontId local = makeup.locals[stroke.index]; fonts[local].has(stroke.character)) {
    follow(at, local, stroke.character, canvas, depth + 1);
    if (stroke.advances) at.h += fonts[local].glyphs[stroke.character].width;
  } else missing.report(local, stroke.character);
  break;
case Stroke::Kind::rule:
  if (stroke.width <= zero_pt || stroke.height <= zero_pt) break;
  canvas.rule(at, stroke.width, stroke.height);
  if (stroke.advances) at.h += stroke.width;
  break;
case Stroke::Kind::move: at = {at.h + stroke.width, at.v + stroke.height}; break;
case Stroke::Kind::push: saved.push_back(at); break;
case Stroke::Kind::pop:
  at = saved.back();
  saved.pop_back();
  break;
case Stroke::Kind::special: canvas.special(at, makeup.file->specials[stroke.index]); break;
}
