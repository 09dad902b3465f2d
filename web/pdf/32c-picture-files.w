@* Reading a picture's file.
Pictures come from anywhere, and some arrive damaged. This module gives their readers two tools
that cannot be made to look outside a file. |PictureFile::part| fetches some bytes, and |Octets|
takes numbers from them, so that |Octets{file.part(16, 8)}.number(4)| is the width of a PNG picture.
A reader that cannot go on throws a |BadPicture| with the cause, and \module{pictures} adds the name
of the file.

@(picture-files.hpp@>=
#pragma once
#include "base/host.hpp"
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

namespace weftex {
struct BadPicture {
  std::string cause;
};
using TakeBytes = std::function<void(std::string_view)>;
@<How large a picture may be@>
@<A file that is read in parts@>
@<Taking numbers from bytes@>
}

@ A few compressed bytes can claim to be a picture as large as a country. These bounds are far
beyond any camera or scanner, and are checked before the work that they would cause.

@<How large a picture may be@>=
inline constexpr std::uint64_t most_pixels_across = 1000000, most_pixels = 1000000000;
inline constexpr std::uint64_t most_sample_bytes = 1 << 30, most_decoded_bytes = 1 << 28;
inline constexpr std::uint64_t most_file_bytes = 0x7FFFFFFF;
inline constexpr int deepest_nesting = 400;

void check_limit(std::uint64_t count, std::uint64_t most, std::string_view things);

@ A photograph need never be in memory all at once. What |part| returns is good until the next call,
and |each_block| passes on a long stretch a little at a time. A file that must wait its turn can
|rest|, and then takes no memory. A source that cannot seek is read whole.

@<A file that is read in parts@>=
class PictureFile {
public:
  PictureFile(std::unique_ptr<ByteSource> opened, std::uint64_t length_if_seekable);
  explicit PictureFile(std::string bytes) : length(bytes.size()), window(std::move(bytes)) {}
  std::uint64_t size() const { return length; }
  void expect(std::uint64_t offset, std::uint64_t count) const;
  std::string_view part(std::uint64_t offset, std::uint64_t count);
  void each_block(std::uint64_t offset, std::uint64_t count, const TakeBytes& take);
  void rest();
  std::string whole();
  FileVersion version;

private:
  std::unique_ptr<SeekableSource> source;
  std::uint64_t length, window_start = 0;
  std::string window;
};

@ Nearly every format of picture puts the high byte of a number first.

@<Taking numbers from bytes@>=
struct Octets {
  std::string_view rest;
  bool is_low_byte_first = false;
  std::string_view bytes(std::uint64_t count);
  std::uint32_t number(int size);
  Octets from(std::uint64_t offset) const;
};

@ Every way of running out of bytes has the same complaint.

@c
#include "pdf/picture-files.hpp"
#include <algorithm>

namespace weftex {
constexpr std::uint64_t picture_block = 65536;
constexpr const char* cut_short = "the picture is damaged or cut short";

void check_limit(std::uint64_t count, std::uint64_t most, std::string_view things) {
  if (count > most)
    throw BadPicture{"over the limit of " + std::to_string(most) + ' ' + std::string(things)};
}

std::string_view Octets::bytes(std::uint64_t count) {
  if (count > rest.size()) throw BadPicture{cut_short};
  const std::string_view taken = rest.substr(0, count);
  rest.remove_prefix(count);
  return taken;
}

std::uint32_t Octets::number(int size) {
  const std::string_view digits = bytes(size);
  std::uint32_t value = 0;
  for (int i = 0; i < size; ++i)
    value = value << 8 | static_cast<std::uint8_t>(digits[is_low_byte_first ? size - 1 - i : i]);
  return value;
}

Octets Octets::from(std::uint64_t offset) const {
  Octets later = *this;
  later.bytes(offset);
  return later;
}

@ A source that cannot seek, such as one from a host that keeps its files in memory, is read whole
into the |window|.

@c
PictureFile::PictureFile(std::unique_ptr<ByteSource> opened, std::uint64_t length_if_seekable)
    : length(length_if_seekable) {
  if (length > 0 && dynamic_cast<SeekableSource*>(opened.get()) != nullptr)
    source.reset(static_cast<SeekableSource*>(opened.release()));
  else length = (window = read_all(*opened)).size();
  check_limit(length, most_file_bytes, "bytes in a picture's file");
}

void PictureFile::expect(std::uint64_t offset, std::uint64_t count) const {
  if (offset > length || count > length - offset) throw BadPicture{cut_short};
}

void PictureFile::rest() {
  if (source) std::string().swap(window);
}

@ The |window| is filled beyond what was asked for, since readers go forward in small steps.

@c
std::string_view PictureFile::part(std::uint64_t offset, std::uint64_t count) {
  expect(offset, count);
  if (offset < window_start || offset + count > window_start + window.size()) {
    window.resize(std::min(std::max<std::uint64_t>(count, 4096), length - offset));
    window_start = offset;
    if (source->read_at(offset, window) != window.size()) throw BadPicture{cut_short};
  }
  return std::string_view(window).substr(offset - window_start, count);
}

void PictureFile::each_block(std::uint64_t offset, std::uint64_t count, const TakeBytes& take) {
  expect(offset, count);
  for (std::uint64_t done = 0; done < count; done += picture_block)
    take(part(offset + done, std::min(picture_block, count - done)));
}

std::string PictureFile::whole() {
  std::string bytes;
  bytes.reserve(length);
  each_block(0, length, [&](std::string_view block) { bytes += block; });
  return bytes;
}
}
