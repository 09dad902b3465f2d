@* Reading a DVI-IVD file.
This module cuts a file into its commands, and trusts nothing in it. |read_dvi(bytes)| either
returns commands that are known to form a whole file, or throws a |Damage| that says where the first
fault lies. What the commands do to the page is the next module's business.

@(dvi-reading.hpp@>=
#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace weftex {
struct Damage {
  std::size_t offset;
  std::string problem;
};

@<A command of the file@>
@<What a definition says of a font@>
std::vector<DviCommand> read_dvi(std::string_view file);
}

@ The |operand| is a character's code, a rule's width, the length of a move or a font's number. A
move by a register has its length filled in. A command whose effect we need not know, such as a
move down the page, is just |other|.

@<A command of the file@>=
struct DviCommand {
  enum class Kind : std::uint8_t {
    set_character, put_character, set_rule, put_rule, right, push, pop, begin_reflection,
    end_reflection, special, select_font, define_font, other,
    preamble, begin_page, end_page, postamble, trailer
  };
  Kind kind;
  std::size_t offset;
  std::string_view bytes;
  std::int64_t operand = 0;
};

@ @<What a definition says of a font@>=
struct FontDefinition {
  std::uint32_t checksum;
  std::int32_t size;
  std::string_view name;  // with its area
};

FontDefinition definition_in(const DviCommand& command);

@ A |Cursor| reads one command, and blames that command for any byte that is not there.

@c
#include "output/dvi-reading.hpp"
#include "output/dvi-format.hpp"
#include <array>
#include <map>

namespace weftex {
namespace {
using Kind = DviCommand::Kind;

struct Cursor {
  std::string_view file;
  std::size_t start, next = start;

  void require(bool condition, const std::string& problem) const {
    if (!condition) throw Damage{start, problem};
  }
  std::string_view take(std::int64_t count) {
    require(count <= static_cast<std::int64_t>(file.size() - next), "the file is cut short");
    next += static_cast<std::size_t>(count);
    return file.substr(next - static_cast<std::size_t>(count), static_cast<std::size_t>(count));
  }
  std::int64_t natural(int size) {
    std::int64_t number = 0;
    for (const char byte : take(size)) number = number << 8 | static_cast<std::uint8_t>(byte);
    return number;
  }
  std::int64_t integer(int size) {
    const std::int64_t number = natural(size), range = std::int64_t{1} << 8 * size;
    return number < range / 2 ? number : number - range;
  }
};

@<The reader@>
@<Decoding a command@>
@<Checking a command's place@>
@<Checking the frame of the file@>
}

FontDefinition definition_in(const DviCommand& command) {
  Cursor cursor{command.bytes, 0};
  cursor.take(cursor.natural(1) - dvi::define_font + 1);
  const auto checksum = static_cast<std::uint32_t>(cursor.natural(4));
  const auto size = static_cast<std::int32_t>(cursor.integer(4));
  cursor.take(6);
  return {checksum, size, command.bytes.substr(cursor.next)};
}

std::vector<DviCommand> read_dvi(std::string_view file) { return Reader(file).read(); }
}

@ Boxes and reflections wait on one stack, since each must end before what encloses it does.

@<The reader@>=
class Reader {
public:
  explicit Reader(std::string_view file) : cursor{file, 0} {}
  std::vector<DviCommand> read();

private:
  using Registers = std::array<std::int64_t, 2>;  // $w$ and $x$
  struct Opening {
    Kind kind;
    Registers registers;
  };
  Kind decode(int code, std::int64_t& operand);
  Kind decode_frame(int code);
  void check_in_page(const DviCommand& command);
  void check_definition(const DviCommand& command);

  Cursor cursor;
  Registers registers{};
  std::vector<Opening> open;
  std::map<std::int64_t, std::string_view> fonts;
  std::string_view units;
  bool is_in_page = false, has_font = false;
  std::int64_t pages = 0, last_page = -1, postamble = -1;
};

std::vector<DviCommand> Reader::read() {
  cursor.require(cursor.file.starts_with(static_cast<char>(dvi::preamble)),
                 "this is not a DVI file");
  std::vector<DviCommand> commands;
  do {
    cursor.start = cursor.next;
    std::int64_t operand = 0;
    const Kind kind = decode(static_cast<int>(cursor.natural(1)), operand);
    commands.push_back({kind, cursor.start,
                        cursor.file.substr(cursor.start, cursor.next - cursor.start), operand});
    if (kind == Kind::define_font) check_definition(commands.back());
    else if (kind < Kind::preamble) check_in_page(commands.back());
  } while (commands.back().kind != Kind::trailer);
  return commands;
}

@ Most commands come in a family of four sizes; |size| tells which member a code is, if any.

@<Decoding a command@>=
constexpr int put = dvi::set_rule + 1, no_operation = dvi::put_rule + 1;

Kind Reader::decode(int code, std::int64_t& operand) {
  const auto size = [code](int first) {
    return code >= first && code < first + 4 ? code - first + 1 : 0;
  };
  const auto as = [&](Kind kind, std::int64_t value) {
    operand = value;
    return kind;
  };
  @<Decode a command that makes a mark@>
  @<Decode a command that moves@>
  @<Decode a command about fonts@>
  return decode_frame(code);
}

@ @<Decode a command that makes a mark@>=
if (code < dvi::set) return as(Kind::set_character, code);
if (size(dvi::set) != 0) return as(Kind::set_character, cursor.natural(size(dvi::set)));
if (size(put) != 0) return as(Kind::put_character, cursor.natural(size(put)));
if (code == dvi::set_rule || code == dvi::put_rule) {
  cursor.take(4);
  return as(code == dvi::set_rule ? Kind::set_rule : Kind::put_rule, cursor.integer(4));
}
if (size(dvi::special) != 0) {
  cursor.take(cursor.natural(size(dvi::special)));
  return Kind::special;
}

@ @<Decode a command that moves@>=
if (size(dvi::right) != 0) return as(Kind::right, cursor.integer(size(dvi::right)));
for (const int first : {dvi::w, dvi::x}) {
  std::int64_t& held = registers[first == dvi::w ? 0 : 1];
  if (size(first + 1) != 0) held = cursor.integer(size(first + 1));
  if (code == first || size(first + 1) != 0) return as(Kind::right, held);
}
if (code >= dvi::down && code < dvi::font_zero) {
  cursor.take(size(dvi::down) + size(dvi::y + 1) + size(dvi::z + 1));
  return Kind::other;
}
if (code == no_operation) return Kind::other;
if (code == dvi::push) return Kind::push;
if (code == dvi::pop) return Kind::pop;
if (code == dvi::begin_reflection) return Kind::begin_reflection;
if (code == dvi::end_reflection) return Kind::end_reflection;

@ @<Decode a command about fonts@>=
if (code >= dvi::font_zero && code < dvi::font) return as(Kind::select_font, code - dvi::font_zero);
if (size(dvi::font) != 0) return as(Kind::select_font, cursor.natural(size(dvi::font)));
if (size(dvi::define_font) != 0) {
  operand = cursor.natural(size(dvi::define_font));
  cursor.take(12);
  const std::int64_t area_length = cursor.natural(1);
  cursor.take(area_length + cursor.natural(1));
  return Kind::define_font;
}

@ Between pages there may be only definitions of fonts, and the command that does nothing.

@<Checking a command's place@>=
void Reader::check_in_page(const DviCommand& command) {
  cursor.require(is_in_page || static_cast<std::uint8_t>(command.bytes[0]) == no_operation,
                 "this command belongs in a page");
  switch (command.kind) {
  case Kind::set_character: case Kind::put_character:
    return cursor.require(has_font, "a character comes before any font is selected");
  case Kind::select_font:
    has_font = true;
    return cursor.require(fonts.contains(command.operand), "this font has not been defined");
  case Kind::push: case Kind::begin_reflection: return open.push_back({command.kind, registers});
  case Kind::pop:
    cursor.require(!open.empty(), "this pop has no push");
    cursor.require(open.back().kind == Kind::push, "a box ends before a reflection within it");
    registers = open.back().registers;
    return open.pop_back();
  case Kind::end_reflection:
    cursor.require(!open.empty() && open.back().kind == Kind::begin_reflection,
                   "a reflection ends that did not begin in this box");
    return open.pop_back();
  default: return;
  }
}

@ The postamble defines every font again, and must say the same.

@<Checking a command's place@>=
void Reader::check_definition(const DviCommand& command) {
  const FontDefinition font = definition_in(command);
  cursor.require(font.size > 0 && font.size < 1 << 27, "this font has an impossible size");
  const std::string_view facts = command.bytes.substr(command.bytes.size() - font.name.size() - 14);
  cursor.require(fonts.try_emplace(command.operand, facts).first->second == facts,
                 "this font has been defined otherwise before");
}

@ What a file says twice is its best guard against damage, so every pointer is compared with the
place where we met its target.

@<Checking the frame of the file@>=
Kind Reader::decode_frame(int code) {
  const auto here = static_cast<std::int64_t>(cursor.start);
  cursor.require(code <= dvi::trailer, "there is no command " + std::to_string(code));
  if (code == dvi::end_page) {
    cursor.require(is_in_page, "a page ends that did not begin");
    cursor.require(open.empty(), "the page ends within a box or a reflection");
    is_in_page = false;
    return Kind::end_page;
  }
  cursor.require(!is_in_page, "this command does not belong in a page");
  if (code == dvi::preamble) {
    cursor.require(here == 0, "there is a second preamble");
    cursor.require(cursor.natural(1) == dvi::version, "this is not version 2 of the DVI format");
    units = cursor.take(12);
    cursor.take(cursor.natural(1));
    return Kind::preamble;
  }
  if (code == dvi::trailer) {
    @<Check the trailer@>
    return Kind::trailer;
  }
  @<Check the start of a page, or the postamble@>
}

@ @<Check the start of a page, or the postamble@>=
cursor.require(postamble < 0, "this command does not belong in the postamble");
if (code == dvi::begin_page) cursor.take(40);
cursor.require(cursor.integer(4) == last_page, "the pointer to the page before is wrong");
if (code == dvi::begin_page) {
  last_page = here;
  ++pages;
  is_in_page = true;
  has_font = false;
  registers = {};
  return Kind::begin_page;
}
postamble = here;
cursor.require(cursor.take(12) == units, "the units differ from those of the preamble");
cursor.take(10);
cursor.require(cursor.natural(2) == pages % 65536, "the number of pages is wrong");
return Kind::postamble;

@ @<Check the trailer@>=
cursor.require(postamble >= 0, "there is no postamble");
cursor.require(cursor.integer(4) == postamble, "the pointer to the postamble is wrong");
cursor.require(cursor.natural(1) == dvi::version, "the version differs from that of the preamble");
const std::string_view rest = cursor.file.substr(cursor.next);
cursor.take(4);
cursor.require(rest.find_first_not_of(static_cast<char>(dvi::padding)) == rest.npos,
               "the file does not end with its padding");
