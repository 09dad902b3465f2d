@* The MD5 digest.
This module computes the checksum behind \.{\\pdfmdfivesum}, which packages use to notice that a
file has changed. A system that has a library for it uses that instead, by a change file; what
stands here keeps the plain program complete. It follows RFC~1321.

@(digest.hpp@>=
#pragma once
#include <string>
#include <string_view>

namespace weftex {
std::string md5(std::string_view message);  // sixteen bytes

inline std::string to_hex(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes)
    for (const int digit : {byte >> 4 & 15, byte & 15})
      text += "0123456789ABCDEF"[digit];
  return text;
}
}

@ The message is padded with a one bit, zeros and its length to a multiple of 64 bytes, and each
block is stirred into four words of state.

@c
#include "base/digest.hpp"
@<The implementation of MD5@>

@ The four words start with the values that the RFC gives, and are the digest at the end, lowest
byte first.

@<The implementation of MD5@>=
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace weftex {
namespace {
using Quartet = std::array<std::uint32_t, 4>;
@<Stirring in one block@>
}

std::string md5(std::string_view message) {
  std::string padded(message);
  padded += '\x80';
  padded.append((120 - padded.size() % 64) % 64, '\0');
  for (int shift = 0; shift < 64; shift += 8)
    padded += static_cast<char>(std::uint64_t{message.size()} * 8 >> shift);
  Quartet state{0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
  for (std::size_t start = 0; start < padded.size(); start += 64)
    stir(state, padded.data() + start);
  std::string digest;
  for (const std::uint32_t word : state)
    for (int shift = 0; shift < 32; shift += 8) digest += static_cast<char>(word >> shift);
  return digest;
}
}

@ There are four rounds of sixteen steps. Step~$i$ adds in
$\lfloor2^{32}\vert\sin(i+1)\vert\rfloor$.

@<Stirring in one block@>=
void stir(Quartet& state, const char* block) {
  static constexpr std::array turns{7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  auto [a, b, c, d] = state;
  for (int step = 0; step < 64; ++step) {
    const int round = step / 16;
    const Quartet mixes{(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
    const int index = std::array{step, 5 * step + 1, 3 * step + 5, 7 * step}[round] % 16;
    std::uint32_t word = 0;
    for (int byte = 3; byte >= 0; --byte)
      word = word << 8 | static_cast<std::uint8_t>(block[4 * index + byte]);
    const auto sine = static_cast<std::uint32_t>(std::ldexp(std::abs(std::sin(step + 1.0)), 32));
    const std::uint32_t stirred =
        b + std::rotl(a + mixes[round] + sine + word, turns[4 * round + step % 4]);
    a = d;
    d = c;
    c = b;
    b = stirred;
  }
  state = {state[0] + a, state[1] + b, state[2] + c, state[3] + d};
}
