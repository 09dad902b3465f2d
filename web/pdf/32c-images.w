@* Images.
A PDF file calls a picture made of pixels an {\it image}. It is a stream of {\it samples}, one for
each colour of each pixel, in rows from the top, with a dictionary that says how to read them:
$$\vbox{\halign{#\hfil\cr
\.{<< /Type /XObject /Subtype /Image /Width 640 /Height 480}\cr
\.{/BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /DCTDecode >>}\cr}}$$
The {\it filter\/} names the way in which the samples are compressed. PDF has borrowed its filters
from the common formats of pictures, so most files can be copied into a stream without being
decoded. This module has what those formats share.

@(images.hpp@>=
#pragma once
#include "pdf/pdf-file.hpp"
#include "pdf/picture-files.hpp"

namespace weftex {
@<What a file says about its pixels@>
@<Where an image goes@>
}

@ An image has no size of its own, but its file may state a resolution, in pixels to the inch. If it
does not, that is zero. The |depth| is the number of bits in a sample. {\it Alpha\/} is an extra
sample that says how opaque its pixel is.

@<What a file says about its pixels@>=
enum class Colours : std::uint8_t { grey, rgb, cmyk, palette };

struct Raster {
  std::uint32_t width = 0, height = 0;
  std::int64_t horizontal_resolution = 0, vertical_resolution = 0;
  int depth = 0;
  Colours colours = Colours::grey;
  bool has_alpha = false;
  void check_size() const;
  bool operator==(const Raster&) const = default;
};

@ The document may add |attributes| to the dictionary, and may name an object of its own as the
colour space, to be used instead of the |usual_space|.

@<Where an image goes@>=
struct ImageObject {
  PdfFile& file;
  ObjectNumber number;
  std::string_view attributes;
  ObjectNumber colour_space = 0;
  std::string entries(const Raster& raster, std::string_view usual_space = {}) const;
};

@ The device spaces take samples at face value, as amounts of light or of ink.

@c
#include "pdf/images.hpp"

namespace weftex {
void Raster::check_size() const {
  if (width == 0 || height == 0) throw BadPicture{"the picture has no pixels"};
  check_limit(std::max(width, height), most_pixels_across, "pixels on a side");
  check_limit(std::uint64_t{width} * height, most_pixels, "pixels in a picture");
}

std::string ImageObject::entries(const Raster& raster, std::string_view usual_space) const {
  PdfText text;
  if (!attributes.empty()) text << attributes << '\n';
  text << "/Type /XObject /Subtype /Image /Width " << raster.width << " /Height " << raster.height
       << " /BitsPerComponent " << raster.depth << " /ColorSpace ";
  if (colour_space != 0) text << Reference{colour_space};
  else if (!usual_space.empty()) text << usual_space;
  else if (raster.colours == Colours::grey) text << "/DeviceGray";
  else text << (raster.colours == Colours::cmyk ? "/DeviceCMYK" : "/DeviceRGB");
  return std::move(text.bytes);
}
}
