@* Deflating streams.
This module packs bytes in the zlib format of RFC~1950, which a PDF file calls \.{/FlateDecode}.
Packing a page takes about as long as typesetting it, so a |Deflater| leaves it to the second core
(\module{second-core}): |pack| hands over some bytes and gives a |Parcel|, which has the result once
we |catch_up| with it. A |level| runs from 1, the quickest, to~9.

@(deflating.hpp@>=
#pragma once
#include "base/second-core.hpp"
#include <optional>
#include <vector>

namespace weftex {
@<Parcels and slices@>
class Deflater {
public:
  explicit Deflater(ShortCuts eagerness);
  ~Deflater();
  Parcel pack(std::string bytes, int level, std::size_t enciphered = 0);
  void pack_slice(Parcel& parcel, Slice slice);
  void catch_up(Parcel& parcel, std::size_t most_pending = 0);

private:
  struct Packers;
  std::unique_ptr<Packers> packers;

public:
  SecondCore second_core;  // comes last, and so stops before the packers go
};
}

@ A packed stream is two bytes of heading, a row of {\it blocks}, and a checksum by Mark Adler's
rule. A block may refer to the 32 kilobytes before it. So a long stream can be cut into {\it
slices\/} that are packed independently, on both cores, at next to no cost in size: each comes with
that much |history| at the start of its |bytes|. The first slice has no history, and the last brings
the checksum of them all.

@<Parcels and slices@>=
struct Parcel {
  std::vector<std::string> parts;           // of the result so far
  std::vector<SecondCore::Ticket> pending;  // the rest, in order
  std::size_t size = 0;                     // of those parts
};

struct Slice {
  std::string bytes;
  std::size_t history = 0;
  int level = 9;
  std::optional<std::uint32_t> final_sum{};
  static constexpr std::size_t useful_history = 32768;
};
std::uint32_t adler_sum(std::string_view bytes, std::uint32_t so_far = 1);

@ A block can also just store its bytes, after their number and its complement. The first byte of a
block tells whether it is the last.

@c
#include "base/deflating.hpp"
#include <algorithm>
#include <array>
#include <utility>

namespace weftex {
namespace {
constexpr std::string_view zlib_heading = "\x78\xDA";

std::string stored_blocks(std::string_view bytes, bool are_last) {
  std::string blocks;
  do {
    const std::string_view block = bytes.substr(0, 0xFFFF);
    bytes.remove_prefix(block.size());
    blocks += are_last && bytes.empty() ? '\1' : '\0';
    for (const std::size_t length : {block.size(), ~block.size()})
      blocks += {static_cast<char>(length), static_cast<char>(length >> 8)};
    blocks += block;
  } while (!bytes.empty());
  return blocks;
}

std::string zlib_ending(std::uint32_t sum) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(sum >> shift);
  return bytes;
}
}
}
@<Making blocks@>

@ The last |enciphered| bytes of a stream are as good as random, like most of a Type~1 font. No time
is spent in looking for repetitions there.

@c
namespace weftex {
Deflater::Deflater(ShortCuts eagerness) : packers(new Packers), second_core(eagerness) {}
Deflater::~Deflater() = default;

Parcel Deflater::pack(std::string bytes, int level, std::size_t enciphered) {
  const std::size_t plain = bytes.size() - enciphered;
  auto work = [this, bytes = std::move(bytes), level, plain](std::size_t core) {
    const std::string_view all = bytes;
    if (plain == all.size()) return packers->whole(all, level, core);
    return std::string(zlib_heading) + blocks_of(all.substr(0, plain), 0, level, false)
           + stored_blocks(all.substr(plain), true) + zlib_ending(adler_sum(all));
  };
  return {{}, {second_core.start(std::move(work), plain)}};
}

@ Whoever adds slices faster than they are packed must |catch_up| now and then, or memory would
fill with them. The parts are never joined, which would take their room twice over.

@c
void Deflater::pack_slice(Parcel& parcel, Slice slice) {
  const std::size_t size = slice.bytes.size();
  auto work = [slice = std::move(slice)](std::size_t) {
    const auto& [bytes, history, level, sum] = slice;
    std::string part = blocks_of(bytes, history, level, sum.has_value());
    if (history == 0) part.insert(0, zlib_heading);
    if (sum) part += zlib_ending(*sum);
    part.shrink_to_fit();
    return part;
  };
  parcel.pending.push_back(second_core.start(std::move(work), size));
}

void Deflater::catch_up(Parcel& parcel, std::size_t most_pending) {
  for (; parcel.pending.size() > most_pending; parcel.pending.erase(parcel.pending.begin()))
    parcel.size += parcel.parts.emplace_back(second_core.finish(parcel.pending.front())).size();
}
}

@ This section is all that a change file need replace. The plain program only stores the bytes.
Adler's checksum is two sums modulo a prime.

@<Making blocks@>=
namespace weftex {
std::uint32_t adler_sum(std::string_view bytes, std::uint32_t so_far) {
  std::uint32_t low = so_far % 65536, high = so_far / 65536;
  for (const char byte : bytes) {
    low = (low + static_cast<std::uint8_t>(byte)) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

static std::string blocks_of(std::string_view bytes, std::size_t history, int, bool are_last) {
  return stored_blocks(bytes.substr(history), are_last);
}

struct Deflater::Packers {
  std::string whole(std::string_view bytes, int, std::size_t) {
    return std::string(zlib_heading) + stored_blocks(bytes, true) + zlib_ending(adler_sum(bytes));
  }
};
}
