PNG pictures are decoded by libpng.

@x
@ The plain program has no decoder.

@c
#include "pdf/png-decoding.hpp"

namespace weftex {
std::unique_ptr<PngDecoder> open_png_decoder(PictureFile&) { return nullptr; }
}
@y
@ The decoder is libpng, which is loaded when the first picture needs it.

@c
#include "pdf/png-decoding.hpp"
#include "pdf/libraries.hpp"
#include <algorithm>
#include <csetjmp>
#include <exception>
#include <png.h>

namespace weftex {
namespace {
struct Libpng : SharedLibrary {
  Libpng() : SharedLibrary("libpng16.so.", 16, 16) {}
  WEFTEX_IMPORT(png_create_read_struct); WEFTEX_IMPORT(png_create_info_struct);
  WEFTEX_IMPORT(png_destroy_read_struct); WEFTEX_IMPORT(png_set_read_fn);
  WEFTEX_IMPORT(png_get_io_ptr); WEFTEX_IMPORT(png_get_error_ptr); WEFTEX_IMPORT(png_set_option);
  WEFTEX_IMPORT(png_read_info); WEFTEX_IMPORT(png_read_update_info); WEFTEX_IMPORT(png_read_row);
  WEFTEX_IMPORT(png_get_valid); WEFTEX_IMPORT(png_get_gAMA); WEFTEX_IMPORT(png_get_PLTE);
  WEFTEX_IMPORT(png_get_bit_depth); WEFTEX_IMPORT(png_get_channels);
  WEFTEX_IMPORT(png_get_color_type); WEFTEX_IMPORT(png_get_rowbytes);
  WEFTEX_IMPORT(png_set_tRNS_to_alpha); WEFTEX_IMPORT(png_set_strip_16);
  WEFTEX_IMPORT(png_set_gamma); WEFTEX_IMPORT(png_set_interlace_handling);
};

const Libpng& libpng() {
  static const Libpng library;
  return library;
}

@ Each picture has a decoder of its own.

@c
class LibpngDecoder final : public PngDecoder {
public:
  explicit LibpngDecoder(PictureFile& file) : source(file) {}
  LibpngDecoder(const LibpngDecoder&) = delete;
  LibpngDecoder& operator=(const LibpngDecoder&) = delete;
  ~LibpngDecoder() override { c.png_destroy_read_struct(&png, &info, nullptr); }
  @<Asking libpng@>

private:
  @<Being called back by libpng@>
  const Libpng& c = libpng();
  PictureFile& source;
  std::uint64_t offset = 0;
  png_structp png = nullptr;
  png_infop info = nullptr;
};
}

std::unique_ptr<PngDecoder> open_png_decoder(PictureFile& source) {
  auto decoder = std::make_unique<LibpngDecoder>(source);
  decoder->read_header();
  return decoder;
}
}

@ An exception must not pass through a library that is written in~\CEE/. So it is put aside as
|trouble|, and thrown after a jump back to |guarded|. Nothing that has a destructor is jumped over.

@<Being called back by libpng@>=
template <class Work> void guarded(Work work) {
  if (setjmp(way_out) != 0) std::rethrow_exception(trouble);
  work();
}
template <class Work> void called_back(Work work) {
  try {
    return work();
  } catch (...) {
    trouble = std::current_exception();
  }
  std::longjmp(way_out, 1);
}
static void on_error(png_structp png, const char* message) {
  static_cast<LibpngDecoder*>(libpng().png_get_error_ptr(png))->called_back([&] {
    throw BadPicture{std::string("the PNG picture is damaged: ") + message};
  });
}
static void on_hunger(png_structp png, png_bytep room, std::size_t count) {
  LibpngDecoder& self = *static_cast<LibpngDecoder*>(libpng().png_get_io_ptr(png));
  self.called_back([&] { std::copy_n(self.source.part(self.offset, count).data(), count, room); });
  self.offset += count;
}
std::jmp_buf way_out{};
std::exception_ptr trouble;

@ Warnings are about chunks that libpng has passed over, and do not concern the document. Some
files understate how far back their compressed data refers, so we allow the most.

@<Asking libpng@>=
void read_header() {
  guarded([&] {
    png = c.png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                   [](png_structp, const char*) {});
    if (png == nullptr || (info = c.png_create_info_struct(png)) == nullptr) throw std::bad_alloc();
    c.png_set_option(png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON);
    c.png_set_read_fn(png, this, on_hunger);
    c.png_read_info(png, info);
  });
}
bool is_plain() override {
  double gamma = 1;
  c.png_get_gAMA(png, info, &gamma);
  return gamma > 0.999995 && gamma < 1.000005
         && c.png_get_valid(png, info, PNG_INFO_tRNS | PNG_INFO_cHRM | PNG_INFO_iCCP | PNG_INFO_sBIT
                            | PNG_INFO_sRGB | PNG_INFO_bKGD | PNG_INFO_hIST | PNG_INFO_sPLT) == 0;
}
void read_row(char* row) override {
  guarded([&] { c.png_read_row(png, reinterpret_cast<png_bytep>(row), nullptr); });
}

@ The gamma of a picture with a palette is corrected in the palette.

@<Asking libpng@>=
PngRows prepare(const PngChanges& changes) override {
  int passes = 1, count = 0;
  png_colorp colours = nullptr;
  guarded([&] {
    if (c.png_get_valid(png, info, PNG_INFO_tRNS) != 0) c.png_set_tRNS_to_alpha(png);
    if (changes.halves_deep_samples) c.png_set_strip_16(png);
    double gamma = changes.assumed_gamma;
    c.png_get_gAMA(png, info, &gamma);
    if (changes.screen_gamma) c.png_set_gamma(png, *changes.screen_gamma, gamma);
    passes = c.png_set_interlace_handling(png);
    c.png_read_update_info(png, info);
  });
  if (c.png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE)
    c.png_get_PLTE(png, info, &colours, &count);
  std::string palette;
  for (const png_color& colour : std::span(colours, count))
    for (const png_byte part : {colour.red, colour.green, colour.blue})
      palette += static_cast<char>(part);
  return {c.png_get_bit_depth(png, info), c.png_get_channels(png, info), passes,
          c.png_get_rowbytes(png, info), palette};
}
@z
