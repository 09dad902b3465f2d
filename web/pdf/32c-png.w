@* PNG pictures.
PNG and PDF compress samples in the same way: each byte is replaced by its difference from a
{\it prediction\/} made from its neighbours, and the result is deflated. So a simple picture can be
copied as it stands. But PDF has no interlacing, and keeps alpha in an image of its own, the
{\it soft mask}; such pictures must be decoded. |write_png| does the one or the other.

@(png.hpp@>=
#pragma once
#include "pdf/png-chunks.hpp"

namespace weftex {
struct PngOutcome {
  bool is_plain_copy = false, has_mask = false;
};
PngOutcome write_png(PictureFile& source, const PngHeader& header, const ImageObject& image);
}

@ The samples of a picture with a palette are indices into a stream of colours, which is written
after the image.

@c
#include "pdf/png.hpp"
#include "pdf/inflating.hpp"
#include "pdf/long-streams.hpp"
#include "pdf/png-decoding.hpp"
#include <algorithm>

namespace weftex {
namespace {
struct Palette {
  Palette(PdfFile& destination, std::string bytes)
      : file(destination), colours(std::move(bytes)),
        object(colours.empty() ? 0 : file.reserve()) {}
  std::string colour_space() const {
    if (object == 0) return {};
    return (PdfText() << "[/Indexed /DeviceRGB " << colours.size() / 3 - 1 << ' '
                      << Reference{object} << ']').bytes;
  }
  void write() {
    if (object != 0) file.write_stream(object, "", std::move(colours));
  }
  PdfFile& file;
  std::string colours;
  ObjectNumber object;
};

@*1 Copying. The data of the \.{IDAT} chunks, put end to end, is one deflated stream. Predictor~10
says that each row starts with a byte that names its way of predicting, as in PNG.

@c
@<Checking copied samples@>

void copy_png(PictureFile& source, const PngHeader& header, const ImageObject& image) {
  const Raster& raster = header.raster;
  const PngChunk first(source, header.first_samples);
  std::uint64_t length = 0;
  for (PngChunk chunk = first; chunk.name == "IDAT"; chunk = {source, chunk.next()})
    length += chunk.length;
  Palette palette(image.file, raster.colours == Colours::palette ? header.palette : "");
  PdfText entries;
  entries << image.entries(raster, palette.colour_space())
          << " /Filter /FlateDecode /DecodeParms << /Predictor 10 /Colors " << header.channels()
          << " /Columns " << raster.width << " /BitsPerComponent " << raster.depth << " >>";
  image.file.begin_stream(image.number, entries.bytes, length);
  copy_samples(source, header, image.file);
  image.file.end_stream();
  palette.write();
}

@ We inflate the samples as we copy them, only to check them: there must be enough rows, and each
must start with one of the five ways of predicting. A little too much data does no harm. If this
system cannot inflate, we test the checksums of the chunks instead.

@<Checking copied samples@>=
void copy_samples(PictureFile& source, const PngHeader& header, PdfFile& file) {
  const std::uint64_t pitch = header.row_bytes() + 1, wanted = pitch * header.raster.height;
  Inflater inflater(wanted + 1000000);
  const bool can_inflate = inflater.state != Inflater::State::unable;
  std::uint64_t row = 0;
  bool is_sound = true;
  const TakeBytes check_rows = [&](std::string_view bytes) {
    for (; row < std::min(inflater.total, wanted); row += pitch)
      is_sound &= static_cast<std::uint8_t>(bytes[bytes.size() - (inflater.total - row)]) < 5;
  };
  for (PngChunk chunk(source, header.first_samples); chunk.name == "IDAT";
       chunk = {source, chunk.next()}) {
    if (!can_inflate) is_sound &= chunk.is_intact(source);
    source.each_block(chunk.start, chunk.length, [&](std::string_view block) {
      inflater.feed(block, check_rows);
      file.put(block);
    });
  }
  if (can_inflate) is_sound &= inflater.state == Inflater::State::finished && row == wanted;
  if (!is_sound) throw BadPicture{"the samples of the PNG picture are damaged or cut short"};
}

@*1 Decoding. Only an interlaced picture has to be in memory all at once.

@c
void each_row(PngDecoder& decoder, const PngRows& rows, std::size_t count, const TakeBytes& take) {
  const std::size_t pitch = rows.passes > 1 ? rows.length : 0;
  std::string room(std::max(rows.length, pitch * count), '\0');
  for (int pass = 1; pass <= rows.passes; ++pass)
    for (std::size_t row = 0; row < count; ++row) {
      decoder.read_row(&room[row * pitch]);
      if (pass == rows.passes) take({&room[row * pitch], rows.length});
    }
}

@ Alpha is the last sample of each pixel. Only its high byte is kept.

@c
template <std::size_t ColourBytes, std::size_t AlphaBytes>
void split_row(std::string_view row, std::string& colours, std::string& alphas) {
  const std::size_t count = row.size() / (ColourBytes + AlphaBytes);
  colours.resize(count * ColourBytes);
  alphas.resize(count);
  char *colour = colours.data(), *alpha = alphas.data();
  for (const char* pixel = row.data(); pixel != row.data() + row.size();
       pixel += ColourBytes + AlphaBytes) {
    colour = std::copy_n(pixel, ColourBytes, colour);
    *alpha++ = pixel[ColourBytes];
  }
}

auto splitter_for(const PngRows& rows) {
  if (rows.channels == 2) return rows.depth == 8 ? split_row<1, 1> : split_row<2, 2>;
  return rows.depth == 8 ? split_row<3, 1> : split_row<6, 2>;
}

@ Transparency came with PDF~1.4. In an older file the alpha is dropped, and all pixels show.

@c
PngOutcome decode_png(PngDecoder& decoder, const PngChanges& changes, Raster raster,
                      const ImageObject& image) {
  PdfFile& file = image.file;
  const PngRows rows = decoder.prepare(changes);
  check_limit(std::uint64_t{rows.length} * raster.height, most_sample_bytes, "bytes of samples");
  const bool has_alpha = rows.channels % 2 == 0;
  const bool has_mask = has_alpha && file.options().is_at_least(4);
  LongStream samples(file), mask(file);
  std::string colours, alphas;
  each_row(decoder, rows, raster.height, [&](std::string_view row) {
    if (has_alpha) splitter_for(rows)(row, colours, alphas);
    samples.add(has_alpha ? colours : row);
    if (has_mask) mask.add(alphas);
  });
  @<Write the decoded image, and its palette or its mask@>
  return {.has_mask = has_mask};
}
}

@ A soft mask is a grey image, in which white is opaque.

@<Write the decoded image, and its palette or its mask@>=
raster.depth = rows.depth;
raster.colours = rows.channels > 2 ? Colours::rgb : Colours::grey;
Palette palette(file, rows.palette);
const ImageObject soft_mask{file, has_mask ? file.reserve() : 0, {}};
PdfText entries;
entries << image.entries(raster, palette.colour_space());
if (has_mask) entries << " /SMask " << Reference{soft_mask.number};
samples.write(image.number, entries.bytes);
palette.write();
raster.depth = 8;
raster.colours = Colours::grey;
if (has_mask) mask.write(soft_mask.number, soft_mask.entries(raster));

@*1 Choosing. Samples of sixteen bits came with PDF~1.5.

pdf\TeX\ copies less than it could: nothing with a palette or with advice on colours, and nothing
into a file older than PDF~1.4. Its log says when it has copied, and deflating afresh often gives a
smaller file, so we do as it does. Whether a chunk of advice is sound enough to count is for the
decoder to say. Without a decoder we copy whatever can be copied.

@c
PngOutcome write_png(PictureFile& source, const PngHeader& header, const ImageObject& image) {
  const PdfOptions& options = image.file.options();
  const Raster& raster = header.raster;
  PngChanges changes;
  changes.halves_deep_samples =
      raster.depth == 16 && !(options.has_high_colour && options.is_at_least(5));
  if (options.applies_gamma) changes.screen_gamma = options.gamma / 1000.0;
  changes.assumed_gamma = 1000.0 / std::max(options.image_gamma, 1);
  const bool fits = !header.is_interlaced && !raster.has_alpha && !changes.halves_deep_samples
                    && !changes.screen_gamma;
  const bool is_usual = fits && raster.colours != Colours::palette && options.is_at_least(4);
  bool is_plain = !header.has_advice && !header.has_clear_colours;
  if (!is_usual || !is_plain) {
    @<Decode the picture and return, unless it can be copied after all@>
  }
  copy_png(source, header, image);
  return {.is_plain_copy = is_usual && is_plain};
}
}

@ Deflating never gains more than a factor of 1032. So a short file that claims many pixels is
refused before any room is found for them.

@<Decode the picture and return, unless it can be copied after all@>=
source.expect(header.first_samples, header.row_bytes() * raster.height / 1032);
if (const std::unique_ptr<PngDecoder> decoder = open_png_decoder(source)) {
  is_plain = decoder->is_plain();
  if (!is_usual || !is_plain) return decode_png(*decoder, changes, raster, image);
} else if (!fits || header.has_clear_colours)
  throw BadPicture{"this program was built without libpng, and cannot decode a PNG picture "
                   "that has transparency or interlacing, or needs a change of depth or gamma"};
