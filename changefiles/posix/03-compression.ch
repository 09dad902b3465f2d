Files are compressed by zlib.

@x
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
@y
@ A Sync\TeX\ file is rewritten on every run, so speed counts for more than size. Adding 16 to the
size of the window is zlib's way of asking for the wrapping of \.{gzip}.

@<The class |Gzip|@>=
#include <new>
#include <zlib.h>

namespace weftex {
namespace {
class Gzip final : public ByteSink {
public:
  explicit Gzip(std::unique_ptr<ByteSink> destination) : file(std::move(destination)) {
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 15 + 16, 8, Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
  }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip() override { deflateEnd(&stream); }
  void write(std::string_view bytes) override { feed(bytes, Z_NO_FLUSH); }
  void close() override {
    feed({}, Z_FINISH);
    file->close();
  }

private:
  void feed(std::string_view bytes, int flushing) {
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    do {
      stream.next_out = reinterpret_cast<Bytef*>(room.data());
      stream.avail_out = static_cast<uInt>(room.size());
      deflate(&stream, flushing);
      file->write({room.data(), room.size() - stream.avail_out});
    } while (stream.avail_out == 0);
  }
  std::unique_ptr<ByteSink> file;
  z_stream stream{};
  std::array<char, 16384> room{};
};
}
}
@z
