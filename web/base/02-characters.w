@* The character set.
This module says how the bytes of the outside world become \TeX's 256 character codes,
and which codes can be shown as they are. Normally a byte is its own code, and only visible
ASCII is printable. A {\it translation file}, whose name ends in \.{.tcx}, lists exceptions to both
rules, and a format remembers them.
@^character set@> @^translation files@>

@(characters.hpp@>=
#pragma once
#include <array>
#include <cstdint>
#include <string>

namespace weftex {
using Character = std::uint8_t;

constexpr Character code_of(char byte) { return static_cast<Character>(byte); }
constexpr char byte_of(int code) { return static_cast<char>(code); }

@<Translating characters@>
}

@ Nearly every \.{.tcx} file in use only declares characters printable. The flag
|translates| lets whole lines pass untouched in that case.

@<Translating characters@>=
class CharacterSet {
public:
  struct Tables {
    std::array<Character, 256> inward, outward;
    std::array<bool, 256> printable;
  };
  CharacterSet();
  explicit CharacterSet(const Tables& tables);
  Tables all_tables() const { return {inward, outward, printable}; }
  void map(Character external, Character internal, bool is_printable);
  void make_all_printable() { printable.fill(true); }

  bool is_printable(Character code) const { return printable[code]; }
  bool translates() const { return translating; }
  char to_external(char code) const { return byte_of(outward[code_of(code)]); }
  void to_internal(std::string& line) const;

private:
  std::array<Character, 256> inward{}, outward{};
  std::array<bool, 256> printable{};
  bool translating = false;
};

std::string caret_notation(Character code);

@ Visible ASCII stays printable whatever a file says, because the notation for the
other characters is written in it.

@c
#include "base/characters.hpp"

namespace weftex {
namespace {
constexpr bool is_visible_ascii(int code) { return code >= ' ' && code <= '~'; }
}

CharacterSet::CharacterSet() {
  for (int code = 0; code < 256; ++code) {
    inward[code] = outward[code] = static_cast<Character>(code);
    printable[code] = is_visible_ascii(code);
  }
}

@ The tables can come from a format, or be changed an entry at a time as a \.{.tcx} file is read.
Either way we note whether any code differs from its byte.

@c
CharacterSet::CharacterSet(const Tables& tables) : inward(tables.inward), outward(tables.outward) {
  for (int code = 0; code < 256; ++code) {
    printable[code] = tables.printable[code] || is_visible_ascii(code);
    translating = translating || inward[code] != code || outward[code] != code;
  }
}

void CharacterSet::map(Character external, Character internal, bool is_printable) {
  inward[external] = internal;
  outward[internal] = external;
  printable[internal] = is_printable || is_visible_ascii(internal);
  translating = translating || external != internal;
}

void CharacterSet::to_internal(std::string& line) const {
  if (!translating) return;
  for (char& byte : line) byte = byte_of(inward[code_of(byte)]);
}

@ An unprintable character is shown the way it could be typed: \.{\^\^M} for code~13,
\.{\^\^e9} for code~233. Without a translation file, that goes for all codes outside visible ASCII:
@^caret notation@>
\example{tex}
\message{^^41 ^^e9 ^^02}
\gives
A ^^e9 ^^B
\endexample

@c
std::string caret_notation(Character code) {
  if (code < 128) return {'^', '^', byte_of(code ^ 64)};
  const char* const digits = "0123456789abcdef";
  return {'^', '^', digits[code / 16], digits[code % 16]};
}
}
