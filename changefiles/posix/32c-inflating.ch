Deflated data is checked by zlib.

@x
@ It takes a library, so the plain program is |unable|, and trusts what it copies.

@c
#include "pdf/inflating.hpp"

namespace weftex {
struct Inflater::Work {};
Inflater::Inflater(std::uint64_t most_bytes) : state(State::unable), most(most_bytes) {}
Inflater::~Inflater() = default;
void Inflater::feed(std::string_view, const TakeBytes&) {}
}
@y
@ The work is zlib's, which needs only a little memory however long the data is.

@c
#include "pdf/inflating.hpp"
#include <array>
#include <new>
#include <zlib.h>

namespace weftex {
struct Inflater::Work {
  z_stream stream{};
  std::array<char, 65536> room;
};

Inflater::Inflater(std::uint64_t most_bytes) : work(new Work), most(most_bytes) {
  if (inflateInit(&work->stream) != Z_OK) throw std::bad_alloc();
}

Inflater::~Inflater() { inflateEnd(&work->stream); }

@ Whatever follows the end of the data is ignored.

@c
void Inflater::feed(std::string_view packed, const TakeBytes& take) {
  auto& [stream, room] = *work;
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
  stream.avail_in = static_cast<uInt>(packed.size());
  for (stream.avail_out = 0; state == State::hungry && stream.avail_out == 0;) {
    stream.next_out = reinterpret_cast<Bytef*>(room.data());
    stream.avail_out = static_cast<uInt>(room.size());
    const int outcome = inflate(&stream, Z_NO_FLUSH);
    const std::string_view bytes(room.data(), room.size() - stream.avail_out);
    if (outcome == Z_MEM_ERROR) throw std::bad_alloc();
    if ((total += bytes.size()) > most) state = State::too_long;
    else if (outcome == Z_STREAM_END) state = State::finished;
    else if (outcome != Z_OK && outcome != Z_BUF_ERROR) state = State::damaged;
    if (take) take(bytes);
  }
}
}
@z
