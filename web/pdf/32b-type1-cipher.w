@* The cipher of Type 1 fonts.
Adobe once kept the shapes of its fonts secret, and although it published the key in 1990, every
Type~1 font is still enciphered: most of the file once, and each glyph inside that a second time. A
|Cipher| goes through a text from its start, a byte at a time, in either direction.

@(type1-cipher.hpp@>=
#pragma once
#include <cstdint>
#include <string>
#include <string_view>

namespace weftex {
struct Cipher {
  @<One step of the cipher@>
  std::string deciphered(std::string bytes) const;
  std::string enciphered(std::string bytes) const;
  Cipher after(std::string_view enciphered_bytes) const;
  std::uint16_t key;
};
inline constexpr Cipher file_cipher{55665}, glyph_cipher{4330};
}

@ The upper half of the key masks a byte. Then the enciphered byte~$c$ is stirred into the key,
which becomes $(k+c)m+i$ modulo $2^{16}$.

@<One step of the cipher@>=
static constexpr std::uint32_t multiplier = 52845, increment = 22719;
char masked(char byte) const { return static_cast<char>(byte ^ key >> 8); }
void stir(char byte) {
  key = static_cast<std::uint16_t>((key + std::uint32_t{static_cast<unsigned char>(byte)})
                                   * multiplier + increment);
}
char decipher(char byte) {
  const char plain = masked(byte);
  stir(byte);
  return plain;
}

@ A whole text is done a byte at a time. That is slow, since each step must wait for the
multiplication of the one before.

@c
#include "pdf/type1-cipher.hpp"
#include <array>

namespace weftex {
std::string Cipher::deciphered(std::string bytes) const {
  Cipher copy = *this;
  for (char& byte : bytes) byte = copy.decipher(byte);
  return bytes;
}

std::string Cipher::enciphered(std::string bytes) const {
  Cipher copy = *this;
  for (char& byte : bytes) copy.stir(byte = copy.masked(byte));
  return bytes;
}

@ But a document wants few of a font's glyphs, and to get past the others we need only the key at
their end. Sixteen steps turn $k$ into
$$km^{16}+c_0m^{16}+c_1m^{15}+\cdots+c_{15}m+i(m^{15}+\cdots+m+1),$$
and a processor can work out these products side by side.

@c
Cipher Cipher::after(std::string_view bytes) const {
  static constexpr auto powers = [] {
    std::array<std::uint16_t, 16> table{};
    std::uint32_t power = 1;
    for (int at = 16; at-- > 0;) table[at] = static_cast<std::uint16_t>(power *= multiplier);
    return table;
  }();
  static constexpr std::uint32_t increments = [] {
    std::uint32_t sum = 0;
    for (int step = 0; step < 16; ++step) sum = sum * multiplier + increment;
    return sum;
  }();
  Cipher copy = *this;
  for (; bytes.size() >= 16; bytes.remove_prefix(16)) {
    std::uint16_t sum = 0;
    for (std::size_t at = 0; at < 16; ++at)
      sum = static_cast<std::uint16_t>(sum + static_cast<unsigned char>(bytes[at]) * powers[at]);
    copy.key = static_cast<std::uint16_t>(std::uint32_t{copy.key} * powers[0] + sum + increments);
  }
  for (const char byte : bytes) copy.stir(byte);
  return copy;
}
}
