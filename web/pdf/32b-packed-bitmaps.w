@* Packed bitmaps.
Metafont draws a font for one printer at one size, and the result is kept in a PK file, such as
\.{cmr10.600pk} for 600 dots to the inch. This module unpacks the characters that a document has
used: |unpack_bitmaps(file, used)| gives their pixels, in the order of the file.

@(packed-bitmaps.hpp@>=
#pragma once
#include "pdf/binary-fields.hpp"
#include <array>
#include <vector>

namespace weftex {
@<One character's pixels@>
std::vector<Bitmap> unpack_bitmaps(std::string_view file, const std::array<bool, 256>& used);
}

@ The rows go from the top down. Each fills a whole number of bytes, with the leftmost pixel in the
highest bit and 1 for black, which is just how a PDF file wants them. The lower left corner is
|left| pixels to the right of the character's reference point, and |bottom| above it.

@<One character's pixels@>=
struct Bitmap {
  int code = 0, width = 0, height = 0, left = 0, bottom = 0;
  std::string rows;
  std::size_t row_size() const { return (width + 7) / 8; }
};

@ A few bytes can describe a vast black square, so there are limits. An inch-high letter for a
typesetter of 2540 dots to the inch takes under a megabyte.

@c
#include "pdf/packed-bitmaps.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
namespace {
constexpr int longest_side = 1 << 20;
constexpr std::uint64_t most_bytes = 256 << 20;  // in all the used characters of one font
@<Reading the lengths of runs@>
@<Painting the rows@>
@<Reading one character@>
}

@ The file starts with a comment and four numbers that we do not need. Then a byte below 240 begins
a character, and the others are commands: four kinds of string and one of number for other programs
to read, the end, and a filler.

@c
std::vector<Bitmap> unpack_bitmaps(std::string_view file, const std::array<bool, 256>& used) {
  constexpr int string = 240, number = 244, end = 245, filler = 246, start = 247, version = 89;
  Fields fields(file, "the file");
  if (fields.byte() != start) throw FontFault{"bad pk file, expected pre"};
  if (fields.byte() != version) throw FontFault{"bad version of pk file"};
  fields.take(fields.byte() + 16);
  Unpacker unpacker{.wanted = used, .bitmaps = {}};
  for (int command = fields.byte(); command != end; command = fields.byte()) {
    if (command < string) unpacker.read_character(command, fields);
    else if (command < number) fields.take(fields.number(command - string + 1));
    else if (command == number) fields.take(4);
    else if (command != filler)
      throw FontFault{"unexpected command (" + std::to_string(command) + ')'};
  }
  return std::move(unpacker.bitmaps);
}
}

@ The lowest three bits of a character's first byte say whether its numbers have one, two or four
bytes. In the first two cases they also hold the top of its length.

@<Reading one character@>=
struct Unpacker {
  std::array<bool, 256> wanted;
  std::vector<Bitmap> bitmaps;
  std::uint64_t bytes = 0;
  void read_character(int flags, Fields& file);
};

void Unpacker::read_character(int flags, Fields& file) {
  const int size = flags % 8 == 7 ? 4 : flags % 8 >= 4 ? 2 : 1;
  const std::uint32_t length = file.number(size) + (size == 4 ? 0 : flags % 4 << 8 * size);
  const std::uint32_t code = file.number(size == 4 ? 4 : 1);
  Fields packet(file.take(length), "a character");
  if (code > 255 || !wanted[code]) return;
  wanted[code] = false;
  Bitmap& bitmap = bitmaps.emplace_back();
  bitmap.code = static_cast<int>(code);
  @<Read the box of the |bitmap|, and make it white@>
  if (bitmap.rows.empty()) return;
  if (flags / 16 == 14) paint_bits(bitmap, packet);
  else paint_runs(bitmap, Runs(packet, flags / 16), (flags & 8) != 0);
}

@ We pass over the character's widths, since the TFM file has the one that counts. The file places
the reference point by its distance from the upper left pixel.

@<Read the box of the |bitmap|, and make it white@>=
packet.take(size == 4 ? 12 : 3 + size);
const std::int64_t width = packet.number(size), height = packet.number(size);
const std::int64_t across = packet.signed_number(size), down = packet.signed_number(size);
if (std::max({width, height, across, -across, down, -down}) > longest_side
    || (bytes += (width + 7) / 8 * height) > most_bytes)
  throw FontFault{"character " + std::to_string(code) + " has too many pixels"};
bitmap.width = static_cast<int>(width);
bitmap.height = static_cast<int>(height);
bitmap.left = static_cast<int>(-across);
bitmap.bottom = static_cast<int>(down - height + 1);
bitmap.rows.resize(bitmap.row_size() * bitmap.height);

@ A small or speckled character is stored bit by bit, with no gaps between the rows.

@<Painting the rows@>=
void blacken(Bitmap& bitmap, int row, int column, int count) {
  char* const bytes = bitmap.rows.data() + row * bitmap.row_size();
  while (count > 0) {
    const int bits = std::min(count, 8 - column % 8);
    bytes[column / 8] |= byte_of(((1 << bits) - 1) << (8 - column % 8 - bits));
    column += bits;
    count -= bits;
  }
}

void paint_bits(Bitmap& bitmap, Fields packet) {
  for (int row = 0, bits = 0, mask = 0; row < bitmap.height; ++row)
    for (int column = 0; column < bitmap.width; ++column, mask /= 2) {
      if (mask == 0) bits = packet.byte(), mask = 128;
      if ((bits & mask) != 0) blacken(bitmap, row, column, 1);
    }
}

@ Otherwise the pixels come in runs, black and white by turns, which go on from one row into the
next. A row can also be marked to be repeated, as it is all down the stem of an `l'.

@<Painting the rows@>=
void paint_runs(Bitmap& bitmap, Runs runs, bool is_black) {
  const std::size_t size = bitmap.row_size();
  for (int row = 0, column = 0; row < bitmap.height; is_black = !is_black)
    for (std::int64_t run = runs.next(); run > 0;) {
      if (row + runs.repeats >= bitmap.height)
        throw FontFault{"error while unpacking; more bits than required"};
      const int count = static_cast<int>(std::min<std::int64_t>(run, bitmap.width - column));
      if (is_black) blacken(bitmap, row, column, count);
      run -= count;
      if ((column += count) < bitmap.width) continue;
      for (column = 0, ++row; runs.repeats > 0; --runs.repeats, ++row)
        std::copy_n(&bitmap.rows[(row - 1) * size], size, &bitmap.rows[row * size]);
    }
}

@ Lengths are written in half bytes, and each character chooses how many of them, |shortest|, stand
for themselves. Those from there to 13 take one more half byte. A length that starts with $n$ zeros
has $n+1$ more digits. Before a length, 15 repeats the row once, and 14 brings a number of repeats.

@<Reading the lengths of runs@>=
class Runs {
public:
  Runs(Fields bytes, int short_count) : packet(bytes), shortest(short_count) {}
  std::int64_t next() {
    const int first = half_byte();
    if (first < 14) return length(first);
    repeats = first == 15 ? 1 : length(half_byte());
    return length(half_byte());
  }
  std::int64_t repeats = 0;
private:
  int half_byte() { return held < 0 ? (held = packet.byte()) / 16 : std::exchange(held, -1) % 16; }
  std::int64_t length(int first);
  Fields packet;
  int shortest, held = -1;
};

@ Each form of length starts where the one before it leaves off.

@<Reading the lengths of runs@>=
std::int64_t Runs::length(int first) {
  if (first >= 14) throw FontFault{"a row is repeated twice over"};
  if (first > shortest) return (first - shortest - 1) * 16 + half_byte() + shortest + 1;
  if (first > 0) return first;
  int digits = 1;
  std::int64_t value = 0;
  while ((value = half_byte()) == 0)
    if (++digits > 8) throw FontFault{"a run of pixels is too long"};
  while (digits-- > 0) value = value * 16 + half_byte();
  return value - 15 + (13 - shortest) * 16 + shortest;
}
