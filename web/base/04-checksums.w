@* Checksums.
This module boils any number of bytes down to 64 bits, so that damage to a file, or a change in
its circumstances, can be noticed. It guards against accidents, not against forgery. A long text
may be summed in parts, each part being given the sum so far.

@(checksums.hpp@>=
#pragma once
#include <cstdint>
#include <string>
#include <string_view>

namespace weftex {
std::uint64_t checksum(std::string_view bytes, std::uint64_t so_far = 0);

template <class Value> std::string_view bytes_of(const Value& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}
}

@ Every step can be undone, so a change to a single word always shows. Four sums run side by side,
which keeps the multiplier busy. Every system must compute the same function if it is to read the
others' formats; that is why this one does not come from a library.

@c
#include "base/checksums.hpp"
#include <array>
#include <cstring>

namespace weftex {
namespace {
using Lanes = std::array<std::uint64_t, 4>;

std::uint64_t stir(std::uint64_t sum, std::uint64_t word) {
  sum = (sum ^ word) * 0x9E3779B97F4A7C15U;
  return sum ^ (sum >> 29);
}

void absorb(Lanes& sums, std::string_view bytes) {
  Lanes words{};
  std::memcpy(words.data(), bytes.data(), bytes.size());
  sums = {stir(sums[0], words[0]), stir(sums[1], words[1]), stir(sums[2], words[2]),
          stir(sums[3], words[3])};
}
}

std::uint64_t checksum(std::string_view bytes, std::uint64_t so_far) {
  Lanes sums{1, 2, 3, bytes.size()};
  for (; bytes.size() >= sizeof sums; bytes.remove_prefix(sizeof sums))
    absorb(sums, {bytes.data(), sizeof sums});
  if (!bytes.empty()) absorb(sums, bytes);
  for (const std::uint64_t sum : sums) so_far = stir(so_far, sum);
  return so_far;
}
}
