@* Checksums.
This module boils any number of bytes down to 64 bits, so that we can notice when a format has been
damaged, or a file that it was made from has changed. It guards against accidents, not against
forgery. A long text may be summed in parts, as |checksum(second, checksum(first))|.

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

@ |stir| mixes a word into a sum. For a given sum, different words give different results, and so do
different sums for a given word; a change to a single word therefore always shows. Four sums run
side by side, so that the processor need not wait for one multiplication before it starts the next.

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

inline Lanes absorbed(const Lanes& sums, const char* bytes, std::size_t count) {
  Lanes words{};
  std::memcpy(words.data(), bytes, count);
  return {stir(sums[0], words[0]), stir(sums[1], words[1]), stir(sums[2], words[2]),
          stir(sums[3], words[3])};
}
}

@ Every system must compute the same function if it is to read the others' formats; that is why this
one does not come from a library.

@c
std::uint64_t checksum(std::string_view bytes, std::uint64_t so_far) {
  Lanes sums{1, 2, 3, bytes.size()};
  for (; bytes.size() >= sizeof sums; bytes.remove_prefix(sizeof sums))
    sums = absorbed(sums, bytes.data(), sizeof sums);
  if (!bytes.empty()) sums = absorbed(sums, bytes.data(), bytes.size());
  for (const std::uint64_t sum : sums) so_far = stir(so_far, sum);
  return so_far;
}
}
