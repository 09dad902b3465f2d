@* JPEG pictures.
A JPEG file is the easiest picture to include, since the whole of it is what the filter
\.{/DCTDecode} expects. |read_jpeg| looks only for the size, the colours and the resolution, and
|write_jpeg| copies the bytes.

@(jpeg.hpp@>=
#pragma once
#include "pdf/images.hpp"

namespace weftex {
inline constexpr std::string_view jpeg_signature = "\xFF\xD8";
Raster read_jpeg(PictureFile& source, const PdfOptions& options);
void write_jpeg(PictureFile& source, const Raster& raster, const ImageObject& image);
}

@ The file is a row of {\it segments}. Each starts with a {\it marker\/}: one or more bytes 255, and
a code. All but a few then have a length, which counts its own two bytes.

@c
#include "pdf/jpeg.hpp"

namespace weftex {
namespace {
enum class Marker : std::uint8_t {
  baseline_frame = 0xC0, extended_frame, progressive_frame, scan = 0xDA, jfif = 0xE0, exif
};

struct JpegSegment {
  Marker marker;
  Octets data;
};

JpegSegment next_jpeg_segment(PictureFile& source, std::uint64_t& offset) {
  const auto byte = [&] { return Octets{source.part(offset++, 1)}.number(1); };
  if (byte() != 0xFF) throw BadPicture{"reading JPEG image failed (no marker found)"};
  std::uint32_t code = byte();
  while (code == 0xFF) code = byte();
  if (code == 1 || (code >= 0xD0 && code <= 0xD9)) return {static_cast<Marker>(code), {}};
  const std::uint32_t length = Octets{source.part(offset, 2)}.number(2);
  return {static_cast<Marker>(code),
          Octets{source.part(std::exchange(offset, offset + length), length)}.from(2)};
}

@ The resolution is taken from the first segment only. Most programs put a JFIF segment there, whose
unit is 1 for the inch and 2 for the centimetre. Any other unit means that the numbers give only the
shape of a pixel.

@c
void read_jfif(Octets data, Raster& raster) {
  if (!data.rest.starts_with({"JFIF\0", 5}) || data.rest.size() < 12) return;
  data.bytes(7);
  const std::uint32_t unit = data.number(1);
  const double scale = unit == 1 ? 1 : unit == 2 ? 2.54 : 0;
  const auto across = static_cast<std::int64_t>(data.number(2) * scale);
  const auto down = static_cast<std::int64_t>(data.number(2) * scale);
  raster.horizontal_resolution = across != 0 ? across : down;
  raster.vertical_resolution = down != 0 ? down : across;
}

@ Cameras put an Exif segment there instead. It holds a small TIFF file, in either order of bytes,
whose directory has twelve bytes for each fact: a tag, a type, a count, and a value or its offset.
The resolutions are fractions. A muddled directory is no reason to refuse the picture.

@c
void read_exif(Octets data, Raster& raster) try {
  if (data.bytes(5) != std::string_view("Exif\0", 5)) return;
  while (data.rest.starts_with('\0')) data.bytes(1);
  if (!data.rest.starts_with("II") && !data.rest.starts_with("MM")) return;
  data.is_low_byte_first = data.rest.starts_with("II");
  if (data.from(2).number(2) != 42) return;
  Octets directory = data.from(data.from(4).number(4));
  double across = 72, down = 72, scale = 1;
  for (std::uint32_t left = directory.number(2); left > 0; --left) {
    const std::uint32_t tag = directory.number(2), type = directory.number(2);
    Octets value = Octets{directory.bytes(8), data.is_low_byte_first}.from(4);
    @<Note a resolution, or its unit@>
  }
  raster.horizontal_resolution = static_cast<std::int64_t>(across * scale);
  raster.vertical_resolution = static_cast<std::int64_t>(down * scale);
} catch (const BadPicture&) {
}

@ The fraction is rounded down before the unit is applied: $1181/10$ to the centimetre is 299 to the
inch.

@<Note a resolution, or its unit@>=
constexpr std::uint32_t across_tag = 282, down_tag = 283, unit_tag = 296;
if ((tag == across_tag || tag == down_tag) && (type == 5 || type == 10)) {
  Octets fraction = data.from(value.number(4));
  const std::uint32_t numerator = fraction.number(4), denominator = fraction.number(4);
  const std::uint32_t quotient = denominator == 0 ? 0 : numerator / denominator;
  if (denominator != 0) (tag == across_tag ? across : down) = quotient;
} else if (tag == unit_tag && value.number(type == 1 ? 1 : type == 3 ? 2 : 4) == 3) scale = 2.54;

@ The segment that starts the {\it frame\/} has the size. Its code also tells how the samples are
compressed, and PDF knows only the first three of the thirteen ways.

@c
bool starts_frame(Marker marker) {
  const int code = static_cast<int>(marker);
  return code / 16 == 12 && code != 0xC4 && code != 0xC8 && code != 0xCC;
}

void read_frame(JpegSegment frame, const PdfOptions& options, Raster& raster) {
  if (frame.marker > Marker::progressive_frame) throw BadPicture{"unsupported type of compression"};
  if (frame.marker == Marker::progressive_frame && !options.is_at_least(3))
    throw BadPicture{"cannot use progressive DCT with PDF-1.2"};
  raster.depth = static_cast<int>(frame.data.number(1));
  raster.height = frame.data.number(2);
  raster.width = frame.data.number(2);
  const std::uint32_t count = frame.data.number(1);
  if (count != 1 && count != 3 && count != 4)
    throw BadPicture{"Unsupported color space " + std::to_string(count)};
  if (raster.depth != 8) throw BadPicture{"a JPEG picture in a PDF file must have 8-bit samples"};
  raster.colours = count == 1 ? Colours::grey : count == 3 ? Colours::rgb : Colours::cmyk;
  raster.check_size();
}
}

@ So a picture is understood as soon as its frame has been found.

@c
Raster read_jpeg(PictureFile& source, const PdfOptions& options) {
  if (source.part(0, 2) != jpeg_signature)
    throw BadPicture{"reading JPEG image failed (no JPEG header found)"};
  Raster raster;
  std::uint64_t offset = 2;
  JpegSegment segment = next_jpeg_segment(source, offset);
  if (segment.marker == Marker::jfif) read_jfif(segment.data, raster);
  if (segment.marker == Marker::exif) read_exif(segment.data, raster);
  while (!starts_frame(segment.marker)) segment = next_jpeg_segment(source, offset);
  read_frame(segment, options, raster);
  return raster;
}

@ The samples follow the first \.{scan} segment. They never hold the bytes of the closing marker, so
if those do not turn up the file has been cut short. Photoshop stores the four inks as negatives,
and other programs have followed it; \.{/Decode} turns them back.

@c
void write_jpeg(PictureFile& source, const Raster& raster, const ImageObject& image) {
  std::uint64_t samples = 2;
  while (next_jpeg_segment(source, samples).marker != Marker::scan) continue;
  std::string entries = image.entries(raster) + " /Filter /DCTDecode";
  if (raster.colours == Colours::cmyk && image.colour_space == 0)
    entries += " /Decode [1 0 1 0 1 0 1 0]";
  image.file.begin_stream(image.number, entries, source.size());
  source.each_block(0, samples, [&](std::string_view block) { image.file.put(block); });
  bool has_ended = false, is_in_marker = false;
  source.each_block(samples, source.size() - samples, [&](std::string_view block) {
    has_ended = has_ended || (is_in_marker && block.front() == '\xD9')
                || block.find("\xFF\xD9") != std::string_view::npos;
    is_in_marker = block.back() == '\xFF';
    image.file.put(block);
  });
  if (!has_ended) throw BadPicture{"reading JPEG image failed (premature file end)"};
  image.file.end_stream();
}
}
