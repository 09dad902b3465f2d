@* Decoding a PNG picture.
Some PNG pictures must be taken apart before a PDF file can hold them. That is work for a library,
and this module says what we ask of one: |open_png_decoder|, then |prepare|, then |read_row| for
each row of each pass. Later passes add to the rows that earlier ones have left.

@(png-decoding.hpp@>=
#pragma once
#include "pdf/picture-files.hpp"

namespace weftex {
@<What a decoder is asked for, and what it gives@>
class PngDecoder {
public:
  virtual ~PngDecoder() = default;
  virtual bool is_plain() = 0;  // no sound chunk has transparency or advice, but for a gamma of 1
  virtual PngRows prepare(const PngChanges& changes) = 0;
  virtual void read_row(char* row) = 0;
};
std::unique_ptr<PngDecoder> open_png_decoder(PictureFile& source);
}

@ Transparent colours always become alpha, and a palette that has them becomes red, green and blue.
{\it Gamma\/} is the power that relates a sample to an amount of light. It is corrected only if that
of the screen is given.

@<What a decoder is asked for, and what it gives@>=
struct PngChanges {
  bool halves_deep_samples = false;  // from sixteen bits to eight
  std::optional<double> screen_gamma;
  double assumed_gamma = 1;          // for a file that states none
};

struct PngRows {
  int depth, channels, passes;
  std::size_t length;
  std::string palette;  // empty unless the samples are indices
};

@ The plain program has no decoder.

@c
#include "pdf/png-decoding.hpp"

namespace weftex {
std::unique_ptr<PngDecoder> open_png_decoder(PictureFile&) { return nullptr; }
}
