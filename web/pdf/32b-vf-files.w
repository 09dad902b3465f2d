@* Reading virtual fonts.
A {\it virtual font\/} has metrics like any other, but no shapes. Its \.{VF} file says how to put
each character together from those of other fonts, its {\it local\/} fonts: an \'e may be an e from
one of them, with an accent moved over it. The recipe for a character is a {\it packet\/} of
\.{DVI} commands. |parse_vf(bytes, size)| turns such a file into lists of simple |Stroke|s, scaled
to the font's size. It checks everything, and throws a |BadVirtualFont| that names what is wrong.

@(vf-files.hpp@>=
#pragma once
#include "data/tfm.hpp"
#include <string>

namespace weftex {
@<What a packet does@>
@<The contents of a virtual font@>
struct BadVirtualFont {
  std::string cause;
};

VirtualFontFile parse_vf(std::string_view bytes, Scaled size);
}

@ A character or a rule |advances| by its width, or else leaves the position as it was. The |index|
of a character is that of its local font, and the |index| of a special is that of its text. A move
goes right by |width| and down by |height|.

@<What a packet does@>=
struct Stroke {
  enum class Kind : std::uint16_t { character, rule, move, push, pop, special };  // no padding
  Kind kind;
  bool advances = false;
  Character character = 0;
  std::uint32_t index = 0;
  Scaled width{}, height{};
};

struct Packet {
  std::uint32_t first = 0, end = 0;  // among the font's strokes
  std::optional<Scaled> width;       // none if the file has no such packet
};

@ The checksums, design sizes and widths repeat what metric files say, so that a mismatch can be
noticed.

@<The contents of a virtual font@>=
struct LocalFont {
  std::uint32_t number = 0, checksum = 0;
  Scaled size, design_size;
  std::string name;
};

struct VirtualFontFile {
  std::uint32_t checksum = 0;
  Scaled design_size;
  std::vector<LocalFont> fonts;
  std::array<Packet, 256> packets{};
  std::vector<Stroke> strokes;
  std::vector<std::string> specials;
};

@ All reading goes through |Bytes|, which refuses to pass the end of the file or of a packet.

@c
#include "pdf/vf-files.hpp"
#include "output/dvi-format.hpp"
#include <map>
#include <utility>

namespace weftex {
namespace {
void require(bool condition, const char* cause) {
  if (!condition) throw BadVirtualFont{cause};
}

@<The bytes of a virtual font@>
@<Reading a packet@>
@<Reading the definition of a local font@>
}

@ Numbers have from one to four bytes, the highest first.

@<The bytes of a virtual font@>=
class Bytes {
public:
  Bytes(std::string_view contents, const char* if_short) : rest(contents), complaint(if_short) {}
  bool empty() const { return rest.empty(); }
  std::string_view take(std::size_t count) {
    require(count <= rest.size(), complaint);
    return std::exchange(rest, rest.substr(count)).substr(0, count);
  }
  std::uint32_t number(int length) {
    std::uint32_t value = 0;
    for (const char byte : take(length)) value = value << 8 | code_of(byte);
    return value;
  }
  int byte() { return static_cast<int>(number(1)); }
  std::int32_t signed_number(int length) {
    const int unused = 32 - 8 * length;
    return static_cast<std::int32_t>(number(length) << unused) >> unused;
  }

private:
  std::string_view rest;
  const char* complaint;
};

@ A packet starts with the first local font selected and the four registers at zero. We follow both
here, so that drawing need not.

@<Reading a packet@>=
class PacketReader {
public:
  PacketReader(VirtualFontFile& into, const std::map<std::uint32_t, std::uint32_t>& numbers,
               Scaled font_size, std::string_view commands)
      : file(into), indices(numbers), size(font_size),
        bytes(commands, "a command runs past the end of its packet") {}
  void read() {
    while (!bytes.empty()) obey(bytes.byte());
    require(saved.empty(), "more PUSHs than POPs in character packet");
  }

private:
  @<The commands of a packet@>
  VirtualFontFile& file;
  const std::map<std::uint32_t, std::uint32_t>& indices;
  Scaled size;
  Bytes bytes;
  std::uint32_t font = 0;
  std::array<Scaled, 4> registers{};
  std::vector<std::array<Scaled, 4>> saved;
};

@ Most commands come in four forms, for operands of one to four bytes. \module{dvi-format} explains
them, all but |put|, which is |set| without the advance, and one that does nothing.

@<The commands of a packet@>=
void obey(int code) {
  constexpr int put = 133, nothing = 138;
  const auto is_form_of = [code](int first) { return code >= first && code < first + 4; };
  if (code < dvi::set) character(code, true);
  else if (is_form_of(dvi::set)) character(bytes.number(code - dvi::set + 1), true);
  else if (is_form_of(put)) character(bytes.number(code - put + 1), false);
  else if (code == dvi::set_rule || code == dvi::put_rule) rule(code == dvi::set_rule);
  else if (code == dvi::push) push();
  else if (code == dvi::pop) pop();
  else if (code >= dvi::right && code < dvi::font_zero) move(code);
  else if (code >= dvi::font_zero && code < dvi::font) select(code - dvi::font_zero);
  else if (is_form_of(dvi::font)) select(bytes.number(code - dvi::font + 1));
  else if (is_form_of(dvi::special)) special(bytes.number(code - dvi::special + 1));
  else require(code == nothing, "improper DVI command");
}

@ Dimensions are multiples of the size of the virtual font, as in a metric file.

@<The commands of a packet@>=
Scaled dimension(int length) { return scaled_to(size, bytes.signed_number(length)); }

void character(std::uint32_t code, bool advances) {
  require(code < 256, "a packet sets a character beyond 255");
  require(!file.fonts.empty(), "a packet sets a character, but there is no local font");
  file.strokes.push_back({Stroke::Kind::character, advances, static_cast<Character>(code), font});
}
void rule(bool advances) {
  const Scaled height = dimension(4), width = dimension(4);
  file.strokes.push_back({Stroke::Kind::rule, advances, 0, 0, width, height});
}
void select(std::uint32_t number) {
  const auto found = indices.find(number);
  require(found != indices.end(), "undefined local font");
  font = found->second;
}
void special(std::uint32_t length) {
  const auto index = static_cast<std::uint32_t>(file.specials.size());
  file.specials.emplace_back(bytes.take(length));
  file.strokes.push_back({Stroke::Kind::special, false, 0, index});
}

@ Each axis has fourteen codes: four plain moves, and five for each of its two registers.

@<The commands of a packet@>=
void move(int code) {
  const int axis = (code - dvi::right) / 14, form = (code - dvi::right) % 14;
  Scaled amount;
  if (form < 4) amount = dimension(form + 1);
  else {
    Scaled& kept = registers[2 * axis + (form - 4) / 5];
    if (const int length = (form - 4) % 5) kept = dimension(length);
    amount = kept;
  }
  Stroke& stroke = file.strokes.emplace_back(Stroke{Stroke::Kind::move});
  (axis == 0 ? stroke.width : stroke.height) = amount;
}
void push() {
  saved.push_back(registers);
  file.strokes.push_back({Stroke::Kind::push});
}
void pop() {
  require(!saved.empty(), "more POPs than PUSHs in character");
  registers = saved.back();
  saved.pop_back();
  file.strokes.push_back({Stroke::Kind::pop});
}

@ A local font is sought by its name alone, whatever area the file gives.

@<Reading the definition of a local font@>=
LocalFont read_local_font(Bytes& bytes, int number_length, Scaled size) {
  LocalFont font;
  font.number = bytes.number(number_length);
  font.checksum = bytes.number(4);
  const std::int32_t multiple = bytes.signed_number(4);
  font.size = scaled_to(size, multiple);
  require(multiple > 0 && multiple < 1 << 24 && font.size > zero_pt && font.size < points(2048),
          "a local font has an impossible size");
  font.design_size = {bytes.signed_number(4) / 16};
  const int area_length = bytes.byte(), name_length = bytes.byte();
  bytes.take(area_length);
  font.name = bytes.take(name_length);
  return font;
}

@ The file has a preamble with a comment, then the local fonts, then the packets. A packet starts
with its length, its character and its width, which take five bytes or, after a special code,
twelve.

@c
VirtualFontFile parse_vf(std::string_view contents, Scaled size) {
  constexpr int identification = 202, long_packet = 242;
  Bytes bytes(contents, "the file ends too soon");
  require(bytes.byte() == dvi::preamble, "PRE command expected");
  require(bytes.byte() == identification, "wrong id byte");
  bytes.take(bytes.byte());
  VirtualFontFile file;
  file.checksum = bytes.number(4);
  file.design_size = {bytes.signed_number(4) / 16};
  std::map<std::uint32_t, std::uint32_t> indices;
  int code = bytes.byte();
  for (; code >= dvi::define_font && code < dvi::define_font + 4; code = bytes.byte()) {
    file.fonts.push_back(read_local_font(bytes, code - dvi::define_font + 1, size));
    indices.emplace(file.fonts.back().number, static_cast<std::uint32_t>(file.fonts.size() - 1));
  }
  for (; code <= long_packet; code = bytes.byte()) {
    const bool is_long = code == long_packet;
    const std::uint32_t length = is_long ? bytes.number(4) : code;
    const std::uint32_t character = bytes.number(is_long ? 4 : 1);
    require(character < 256, "invalid character code");
    Packet& packet = file.packets[character];
    packet.width = scaled_to(size, static_cast<std::int32_t>(bytes.number(is_long ? 4 : 3)));
    packet.first = static_cast<std::uint32_t>(file.strokes.size());
    PacketReader(file, indices, size, bytes.take(length)).read();
    packet.end = static_cast<std::uint32_t>(file.strokes.size());
  }
  require(code == dvi::postamble, "POST command expected");
  return file;
}
}
