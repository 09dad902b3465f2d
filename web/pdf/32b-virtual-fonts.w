@* Virtual fonts.
A {\it virtual font\/} has metrics like any other, but no shapes. Its \.{.vf} file gives each
character a {\it packet}, a scrap of DVI that draws it with other fonts, the {\it local\/} ones.
That is how the Times of \LaTeX\ gets its letters into \TeX's order, and how an accent that a font
lacks is put together. A DVI driver unpacks such fonts; for a PDF file we have to.
|virtual_fonts.draw(at, font, code, canvas)| reduces a character to real characters and rules.

@(virtual-fonts.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "data/font-loading.hpp"
#include "data/missing-characters.hpp"
#include "output/back-end.hpp"
#include <map>

namespace weftex {
class Fields;
@<Where a virtual character is drawn@>
@<A virtual font, unpacked@>
struct VirtualFontsUses {
  Host& host;
  Printer& out;
  PdfErrors& complaints;
  const Fonts& fonts;
  FontLoader& loader;
  MissingCharacters& missing;
};

class VirtualFonts : VirtualFontsUses {
public:
  explicit VirtualFonts(VirtualFontsUses uses) : VirtualFontsUses(uses) {}
  bool is_virtual(FontId font) { return find(font) != nullptr; }
  void draw(Point at, FontId font, Character code, Canvas& canvas, int depth = 0);

private:
  @<Reading virtual fonts@>
};
}

@ These are the three kinds of mark that a packet can make.

@<Where a virtual character is drawn@>=
class Canvas {
public:
  virtual ~Canvas() = default;
  virtual void real_character(Point at, FontId font, Character code) = 0;
  virtual void rule(Point lower_left, Scaled width, Scaled height) = 0;
  virtual void special(Point at, std::string_view text) = 0;
};

@ A packet is run once, when the font is read. What we keep is each mark with its |offset| from the
reference point of the virtual character.

@<A virtual font, unpacked@>=
struct VirtualMark {
  enum class Kind : std::uint8_t { character, rule, special };
  Kind kind;
  Point offset;
  FontId font = FontId::null;
  Character code = 0;
  Scaled width{}, height{};
  std::string text{};
};

struct VirtualFont {
  std::string file;
  std::array<std::vector<VirtualMark>, 256> characters;
};

@ Each font is sought once. The file numbers its local fonts as it likes, and a packet starts in the
first of them.

@<Reading virtual fonts@>=
struct LocalFonts {
  std::map<std::int32_t, FontId> by_number;
  FontId first = FontId::null;
};
const VirtualFont* find(FontId font);
void read(FontId font, Fields file, VirtualFont& result);
void define_local(FontId font, Fields& file, int number_size, LocalFonts& locals);
std::vector<VirtualMark> run(Fields packet, Scaled size, const LocalFonts& locals) const;

std::vector<std::optional<std::unique_ptr<VirtualFont>>> known;

@ Local fonts are virtual in their turn often enough, but never very deep unless they go round in a
circle.

@c
#include "pdf/virtual-fonts.hpp"
#include "output/dvi-format.hpp"
#include "pdf/binary-fields.hpp"

namespace weftex {
void VirtualFonts::draw(Point at, FontId font, Character code, Canvas& canvas, int depth) {
  constexpr int deepest = 10;
  const VirtualFont* const found = find(font);
  if (found == nullptr) return canvas.real_character(at, font, code);
  if (depth == deepest)
    complaints.fail_on(found->file, "virtual fonts are nested more than 10 deep");
  for (const VirtualMark& mark : found->characters[code]) {
    const Point place{at.h + mark.offset.h, at.v + mark.offset.v};
    if (mark.kind == VirtualMark::Kind::rule) canvas.rule(place, mark.width, mark.height);
    else if (mark.kind == VirtualMark::Kind::special) canvas.special(place, mark.text);
    else if (fonts[mark.font].has(mark.code)) draw(place, mark.font, mark.code, canvas, depth + 1);
    else missing.report(mark.font, mark.code);
  }
}

@ A font is virtual if there is a file for it, whatever the font map says.

@c
const VirtualFont* VirtualFonts::find(FontId font) {
  const auto index = static_cast<std::size_t>(font);
  if (index >= known.size()) known.resize(index + 1);
  if (const auto& entry = known[index]) return entry->get();
  std::unique_ptr<VirtualFont> result;
  if (const InputFile file = host.open_input(fonts.name(font), InputUse::virtual_font); file.source)
    try {
      result = std::make_unique<VirtualFont>();
      result->file = file.name;
      read(font, Fields(read_all(*file.source), "the virtual font"), *result);
    } catch (const FontFault& fault) {
      complaints.fail_on(file.name, fault.reason);
    }
  return known[index].emplace(std::move(result)).get();
}

@*1 The file. It has a preamble, the definitions of the local fonts, and the packets. A short packet
starts with its length and a long one with the byte 242; both then give the character and its width.

@c
namespace {
void insist(bool condition, const char* fault) {
  if (!condition) throw FontFault{fault};
}
bool differ(std::uint32_t sum, std::uint32_t other) {
  return sum != 0 && other != 0 && sum != other;
}
}

void VirtualFonts::read(FontId font, Fields file, VirtualFont& result) {
  constexpr int identity = 202, long_packet = 242;
  insist(file.byte() == dvi::preamble && file.byte() == identity, "it is not a virtual font");
  file.take(file.byte());
  const auto warn = [&](std::string_view what) {
    out << fresh_line << what << " mismatch in font " << visible(fonts.name(font)) << ".vf ignored";
  };
  if (differ(file.number(4), fonts[font].checksum)) warn("checksum");
  if (file.signed_number(4) / 16 != fonts[font].design_size.sp) warn("design size");
  LocalFonts locals;
  int command = file.byte();
  for (; command >= dvi::define_font && command < dvi::preamble; command = file.byte())
    define_local(font, file, command - dvi::define_font + 1, locals);
  for (; command <= long_packet; command = file.byte()) {
    const bool is_long = command == long_packet;
    const std::uint32_t length = is_long ? file.number(4) : command;
    const std::uint32_t code = file.number(is_long ? 4 : 1);
    insist(code < 256, "invalid character code");
    file.take(is_long ? 4 : 3);
    result.characters[code] = run(Fields(file.take(length), "a packet"), fonts[font].size, locals);
  }
  insist(command == dvi::postamble, "POST command expected");
}

@ A local font's size is a multiple of the virtual font's. All are loaded at once, and so take the
next numbers, unless the job has them at that size already.

@c
void VirtualFonts::define_local(FontId font, Fields& file, int number_size, LocalFonts& locals) {
  const auto number = static_cast<std::int32_t>(file.number(number_size));
  const std::uint32_t checksum = file.number(4);
  const Scaled size = scale_fix_word(file.signed_number(4), fonts[font].size);
  const Scaled design_size{file.signed_number(4) / 16};
  const int area_length = file.byte(), name_length = file.byte();
  const std::string name(file.take(area_length + name_length).substr(area_length));
  const auto local = size > zero_pt ? loader.load("", name, {.at = size}) : std::nullopt;
  if (!local) throw FontFault{"its local font " + name + " cannot be loaded"};
  const auto warn = [&](std::string_view what) {
    out << fresh_line << what << " mismatch in local font " << visible(name) << " in virtual font "
        << visible(fonts.name(font)) << ".vf ignored.";
  };
  if (differ(checksum, fonts[*local].checksum)) warn("checksum");
  if (design_size != fonts[*local].design_size) warn("design size");
  locals.by_number.emplace(number, *local);
  if (locals.first == FontId::null) locals.first = *local;
}

@*1 Packets. A packet has the commands of part~31, but its lengths are multiples of the font's size,
as in a TFM file.

@c
std::vector<VirtualMark> VirtualFonts::run(Fields packet, Scaled size,
                                           const LocalFonts& locals) const {
  struct Registers {
    Point at;
    std::array<Scaled, 4> wxyz;
  };
  std::vector<VirtualMark> marks;
  std::vector<Registers> stack(1);
  FontId font = locals.first;
  const auto length = [&](int bytes) { return scale_fix_word(packet.signed_number(bytes), size); };
  while (!packet.rest().empty()) {
    const int command = packet.byte();
    Point& at = stack.back().at;
    if (command <= dvi::put_rule) @<Note a character or a rule@>
    else if (command == dvi::push) stack.push_back(stack.back());
    else if (command == dvi::pop && stack.size() > 1) stack.pop_back();
    else if (command >= dvi::right && command < dvi::font_zero) @<Move within a packet@>
    else if (command >= dvi::font_zero && command < dvi::special) @<Choose a local font@>
    else if (command >= dvi::special && command < dvi::define_font) {
      const std::string_view text = packet.take(packet.number(command - dvi::special + 1));
      if (text.starts_with("pdf:") || text.starts_with("PDF:"))
        marks.push_back(
            {.kind = VirtualMark::Kind::special, .offset = at, .text = std::string(text)});
    } else insist(command == dvi::put_rule + 1, "improper DVI command");
  }
  return marks;
}
}

@ The five commands after |set_rule| are like the five before them and it, but do not advance.

@<Note a character or a rule@>= {
  const bool advances = command <= dvi::set_rule;
  const int like = advances ? command : command - 5;
  VirtualMark mark{VirtualMark::Kind::character, at, font};
  if (like == dvi::set_rule) {
    mark.kind = VirtualMark::Kind::rule;
    mark.height = length(4);
    mark.width = length(4);
  } else {
    const std::uint32_t code = like < dvi::set ? like : packet.number(like - dvi::set + 1);
    insist(code < 256, "invalid character code");
    mark.width = fonts[font].glyphs[mark.code = static_cast<Character>(code)].width;
  }
  if (advances) at.h += mark.width;
  if (like != dvi::set_rule || (mark.width > zero_pt && mark.height > zero_pt))
    marks.push_back(mark);
}

@ Each axis has four plain moves, and then five commands for each of its two registers.

@<Move within a packet@>= {
  const bool is_down = command >= dvi::down;
  const int code = command - (is_down ? dvi::down : dvi::right);
  Scaled& coordinate = is_down ? at.v : at.h;
  if (code < 4) coordinate += length(code + 1);
  else {
    Scaled& kept = stack.back().wxyz[(is_down ? 2 : 0) + (code - 4) / 5];
    if (const int bytes = (code - 4) % 5) kept = length(bytes);
    coordinate += kept;
  }
}

@ The first 64 numbers have commands of their own.

@<Choose a local font@>= {
  const auto found = locals.by_number.find(command < dvi::font ? command - dvi::font_zero
      : static_cast<std::int32_t>(packet.number(command - dvi::font + 1)));
  insist(found != locals.by_number.end(), "undefined local font");
  font = found->second;
}
