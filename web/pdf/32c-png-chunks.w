@* The chunks of a PNG file.
After its signature a PNG file is a row of {\it chunks}, each with a length, a name of four letters,
some data and a checksum. \.{IHDR} has the size, and the samples are in one or more \.{IDAT}s.
|read_png| reads as far as the first of those, and needs no library.

@(png-chunks.hpp@>=
#pragma once
#include "pdf/images.hpp"
#include <vector>

namespace weftex {
inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";
@<What comes before the samples@>
PngHeader read_png(PictureFile& source);
@<A chunk@>
}

@ An {\it interlaced\/} picture sends its pixels in seven passes, coarse to fine. \.{tRNS} makes
certain colours transparent. Other chunks give {\it advice\/} on colours, such as a profile or a
background; we follow none of it, but pdf\TeX\ treats such a picture differently.

@<What comes before the samples@>=
struct PngHeader {
  Raster raster;
  bool is_interlaced = false, has_clear_colours = false, has_advice = false;
  std::string palette;  // red, green and blue for each index
  std::uint64_t first_samples = 0;
  int channels() const { return (raster.colours == Colours::rgb ? 3 : 1) + raster.has_alpha; }
  std::uint64_t row_bytes() const {
    return (std::uint64_t{raster.width} * channels() * raster.depth + 7) / 8;
  }
};

@ A chunk is known to lie within the file, but its checksum is worked out only on request.

@<A chunk@>=
struct PngChunk {
  PngChunk(PictureFile& source, std::uint64_t offset);
  std::uint64_t next() const { return start + length + 4; }
  bool is_intact(PictureFile& source) const;
  std::string name;
  std::uint64_t start, length;
};

@ The checksum covers the name and the data. It is the remainder of a division of polynomials, taken
a byte at a time with the help of a table.

@c
#include "pdf/png-chunks.hpp"
#include <algorithm>

namespace weftex {
PngChunk::PngChunk(PictureFile& source, std::uint64_t offset) : start(offset + 8) {
  Octets fields{source.part(offset, 8)};
  length = fields.number(4);
  name = fields.bytes(4);
  source.expect(start, length + 4);
}

bool PngChunk::is_intact(PictureFile& source) const {
  static constexpr auto remainders = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
      std::uint32_t& sum = table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ (sum % 2 != 0 ? 0xEDB88320 : 0);
    }
    return table;
  }();
  std::uint32_t sum = 0xFFFFFFFF;
  source.each_block(start - 4, length + 4, [&](std::string_view block) {
    for (const char byte : block) sum = sum >> 8 ^ remainders[(sum ^ byte) % 256];
  });
  return ~sum == Octets{source.part(start + length, 4)}.number(4);
}

@ The {\it type\/} of a picture adds 1 for a palette, 2 for colour and 4 for alpha. Only grey and
palettes may have fewer than eight bits to a sample.

@c
static PngHeader read_png_size(Octets data) {
  PngHeader header;
  Raster& raster = header.raster;
  raster.width = data.number(4);
  raster.height = data.number(4);
  const std::uint32_t depth = data.number(1), type = data.number(1);
  const std::uint32_t methods = data.number(2), interlacing = data.number(1);
  const std::uint32_t least = type == 0 || type == 3 ? 1 : 8, most = type == 3 ? 8 : 16;
  if (type == 1 || type == 5 || type > 6 || depth < least || depth > most
      || (depth & (depth - 1)) != 0 || methods != 0 || interlacing > 1)
    throw BadPicture{"the PNG header describes no known kind of picture"};
  raster.depth = static_cast<int>(depth);
  raster.colours = type == 3 ? Colours::palette : (type & 2) != 0 ? Colours::rgb : Colours::grey;
  raster.has_alpha = type >= 4;
  header.is_interlaced = interlacing == 1;
  raster.check_size();
  check_limit(header.row_bytes() * raster.height, most_sample_bytes, "bytes of samples");
  return header;
}

@ A name that starts with a capital marks a chunk that the picture cannot do without. Any other may
be passed over if it is damaged.

@c
PngHeader read_png(PictureFile& source) {
  if (source.part(0, 8) != png_signature) throw BadPicture{"this is not a PNG file"};
  PngChunk chunk(source, 8);
  if (chunk.name != "IHDR" || chunk.length != 13 || !chunk.is_intact(source))
    throw BadPicture{"the PNG header is damaged"};
  PngHeader header = read_png_size({source.part(chunk.start, chunk.length)});
  bool has_resolution = false;
  while ((chunk = PngChunk(source, chunk.next())).name != "IDAT") {
    const std::string& name = chunk.name;
    @<Note what the chunk says@>
  }
  if (header.raster.colours == Colours::palette && header.palette.empty())
    throw BadPicture{"the PNG picture lacks its palette"};
  header.first_samples = chunk.start - 8;
  return header;
}
}

@ The resolution is in pixels to the metre, if the last byte of \.{pHYs} is~1. A palette may have
more colours than the samples can name, and then loses the rest.

@<Note what the chunk says@>=
if (name == "PLTE") {
  if (chunk.length % 3 != 0 || chunk.length > 768 || !chunk.is_intact(source))
    throw BadPicture{"the PNG palette is damaged"};
  header.palette = source.part(chunk.start, chunk.length).substr(0, 3 << header.raster.depth);
} else if ((name[0] & 0x20) == 0)
  throw BadPicture{"the PNG file has a damaged or misplaced chunk before its samples"};
else if (name == "pHYs" && chunk.length == 9 && !has_resolution && chunk.is_intact(source)) {
  has_resolution = true;
  Octets data{source.part(chunk.start, chunk.length)};
  const auto per_inch = [&] { return rounded_quotient(data.number(4) * 254LL, 10000); };
  if (data.rest.back() != 1) continue;
  header.raster.horizontal_resolution = per_inch();
  header.raster.vertical_resolution = per_inch();
} else if (name == "tRNS") header.has_clear_colours = true;
else for (const char* const advice : {"gAMA", "cHRM", "iCCP", "sBIT", "sRGB", "bKGD", "hIST",
                                      "sPLT"})
  header.has_advice = header.has_advice || name == advice;
