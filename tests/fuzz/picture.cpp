// Any bytes as a picture of the kind that they start like, or else as a font in an included page.
#include "pdf/built-in-encodings.hpp"
#include "pdf/included-files.hpp"
#include "pdf/jbig2.hpp"
#include "pdf/jpeg.hpp"
#include "pdf/png.hpp"
#include <cstdlib>

using namespace weftex;

namespace {
void include_first_page(PictureFile& source, PdfFile& file) {
  IncludedFiles included;
  PageList& tree = included.declare("fuzzed", source);
  Inclusion job{file, file.reserve(), "fuzzed", "", 1, 2};
  job.say = job.warn = [](std::string_view) {};
  ObjectNumber name = 0;
  job.find_own_font = [&](std::string_view, std::optional<std::string_view>, double) {
    return OwnFont{file.reserve(), &name};
  };
  if (source.size() % 2 == 0) job.page = tree.page_named("name");
  included.write(job, {});
}

void include(const std::string& bytes, PdfFile& file) {
  PictureFile source(bytes);
  const ImageObject image{file, file.reserve(), ""};
  if (bytes.starts_with(jpeg_signature))
    write_jpeg(source, read_jpeg(source, file.options()), image);
  else if (bytes.starts_with(png_signature)) write_png(source, read_png(source), image);
  else if (bytes.starts_with(jbig2_signature)) {
    Jbig2File index(source);
    index.write_page(source, 1, image);
    index.write_globals(file);
  } else if (bytes.starts_with("%PDF")) include_first_page(source, file);
  else built_in_encoding(bytes);
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::int32_t compression = 1;
  PdfFile file({"objects", "", 1000000}, [] {});
  file.start(nullptr, {.minor_version = 5, .compression = &compression});
  try {
    include({reinterpret_cast<const char*>(data), size}, file);
  } catch (const BadPicture& trouble) {
    if (trouble.cause.empty()) std::abort();
  }
  return 0;
}
