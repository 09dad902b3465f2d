@* Compressed files.
This module writes the \.{gzip} format of RFC~1952, which is what previewers expect of Sync\TeX.
Whatever is written to |gzip_into(file)| reaches the file in that form, and closing the one closes
the other. A system that has zlib uses it, by a change file.

@(compression.hpp@>=
#pragma once
#include "base/streams.hpp"

namespace weftex {
std::unique_ptr<ByteSink> gzip_into(std::unique_ptr<ByteSink> file);
}

@ The class that does the work has a section to itself, which is all that a change file need
replace.

@c
#include "base/compression.hpp"
#include <array>
@<The class |Gzip|@>

namespace weftex {
std::unique_ptr<ByteSink> gzip_into(std::unique_ptr<ByteSink> file) {
  return std::make_unique<Gzip>(std::move(file));
}
}

@ The format allows blocks that are merely stored, and the plain program writes no others: its
files are correct, though no smaller. The last block is empty, and is followed by the cyclic
checksum and the length of the whole.

@<The class |Gzip|@>=
namespace weftex {
namespace {
class Gzip final : public ByteSink {
public:
  explicit Gzip(std::unique_ptr<ByteSink> destination) : file(std::move(destination)) {
    file->write({"\x1F\x8B\x08\0\0\0\0\0\0\xFF", 10});
  }
  void write(std::string_view bytes) override {
    for (const char byte : bytes) {
      sum ^= static_cast<std::uint8_t>(byte);
      for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ (sum % 2 != 0 ? 0xEDB88320 : 0);
    }
    length += static_cast<std::uint32_t>(bytes.size());
    for (std::size_t start = 0; start < bytes.size(); start += 0xFFFF)
      store(bytes.substr(start, 0xFFFF), false);
  }
  void close() override {
    store({}, true);
    file->write(word(~sum) + word(length));
    file->close();
  }

private:
  static std::string word(std::uint32_t value) {
    std::string bytes;
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(value >> shift);
    return bytes;
  }
  void store(std::string_view block, bool is_last) {
    const auto size = static_cast<std::uint32_t>(block.size());
    file->write(((is_last ? '\1' : '\0') + word(size | ~size << 16)).append(block));
  }
  std::unique_ptr<ByteSink> file;
  std::uint32_t sum = 0xFFFFFFFF, length = 0;
};
}
}
