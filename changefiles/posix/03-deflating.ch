Streams are packed by libdeflate, and slices by zlib.

@x
@ This section is all that a change file need replace. The plain program only stores the bytes.
Adler's checksum is two sums modulo a prime.

@<Making blocks@>=
namespace weftex {
std::uint32_t adler_sum(std::string_view bytes, std::uint32_t so_far) {
  std::uint32_t low = so_far % 65536, high = so_far / 65536;
  for (const char byte : bytes) {
    low = (low + static_cast<std::uint8_t>(byte)) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

static std::string blocks_of(std::string_view bytes, std::size_t history, int, bool are_last) {
  return stored_blocks(bytes.substr(history), are_last);
}

struct Deflater::Packers {
  std::string whole(std::string_view bytes, int, std::size_t) {
    return std::string(zlib_heading) + stored_blocks(bytes, true) + zlib_ending(adler_sum(bytes));
  }
};
}
@y
@ A whole stream is packed by Eric Biggers's libdeflate. On text its level~7 packs as tightly as
zlib's~9, in a fraction of the time. Each core keeps a compressor, which is slow to make.

@<Making blocks@>=
#include <libdeflate.h>
#include <new>
#include <zlib.h>

namespace weftex {
struct Deflater::Packers {
  using Release = void (*)(libdeflate_compressor*);
  struct Packer {
    std::unique_ptr<libdeflate_compressor, Release> compressor{nullptr, libdeflate_free_compressor};
    int level = 0;
  };
  std::array<Packer, 2> of_core;

  std::string whole(std::string_view bytes, int level, std::size_t core) {
    auto& [compressor, last_level] = of_core[core];
    if (std::exchange(last_level, level) != level || !compressor)
      compressor.reset(libdeflate_alloc_compressor(std::min(level, 7)));
    if (!compressor) throw std::bad_alloc();
    std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
    packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                           packed.data(), packed.size()));
    return packed;
  }
};

std::uint32_t adler_sum(std::string_view bytes, std::uint32_t so_far) {
  return bytes.empty() ? so_far : libdeflate_adler32(so_far, bytes.data(), bytes.size());
}
}

@ Slices are left to zlib. The faster library takes no history, and on the long runs of a screenshot
it can lose a tenth in size. A short text gets small tables, which are quicker to clear. A negative
size of window is zlib's way of asking for bare blocks, and |Z_SYNC_FLUSH| makes them end with a
whole byte, so that others can follow.

@<Making blocks@>=
namespace weftex {
static std::string blocks_of(std::string_view bytes, std::size_t history, int level,
                             bool are_last) {
  z_stream stream{};
  const int bits = bytes.size() < 7000 ? 13 : 15;
  if (deflateInit2(&stream, level, Z_DEFLATED, -bits, bits - 7, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, deflateEnd);
  auto* const start = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  if (history != 0) deflateSetDictionary(&stream, start, static_cast<uInt>(history));
  stream.next_in = start + history;
  stream.avail_in = static_cast<uInt>(bytes.size() - history);
  std::string blocks;
  std::array<char, 16384> room;
  do {
    stream.next_out = reinterpret_cast<Bytef*>(room.data());
    stream.avail_out = static_cast<uInt>(room.size());
    deflate(&stream, are_last ? Z_FINISH : Z_SYNC_FLUSH);
    blocks.append(room.data(), room.size() - stream.avail_out);
  } while (stream.avail_out == 0);
  return blocks;
}
}
@z
