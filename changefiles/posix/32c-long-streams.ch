The samples of pictures are packed by zlib.

@x
@ The plain program gathers the bytes, and leaves the rest to the file.

@c
#include "pdf/long-streams.hpp"

namespace weftex {
struct LongStream::Packer {};
LongStream::LongStream(PdfFile& destination) : file(destination) {}
LongStream::~LongStream() = default;
void LongStream::add(std::string_view bytes) { data += bytes; }

void LongStream::write(ObjectNumber object, std::string entries) {
  file.write_stream(object, entries, std::move(data));
}
}
@y
@ The bytes are deflated as they come, by zlib. The faster library that packs our pages must have
all its input at once, and on the long runs of a screenshot it can lose 7\% in size.

@c
#include "pdf/long-streams.hpp"
#include <algorithm>
#include <new>
#include <zlib.h>

namespace weftex {
struct LongStream::Packer {
  z_stream stream{};
  std::array<char, 16384> room;
  void feed(std::string_view bytes, int flushing, std::string& packed) {
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    do {
      stream.next_out = reinterpret_cast<Bytef*>(room.data());
      stream.avail_out = static_cast<uInt>(room.size());
      deflate(&stream, flushing);
      packed.append(room.data(), room.size() - stream.avail_out);
    } while (stream.avail_out == 0);
  }
};

@ There is no packer if the document wants no compression, or while there is nothing to pack.

@c
LongStream::LongStream(PdfFile& destination) : file(destination) {}

LongStream::~LongStream() {
  if (packer) deflateEnd(&packer->stream);
}

void LongStream::add(std::string_view bytes) {
  if (const int level = std::min(*file.options().compression, 9); level > 0 && !packer) {
    packer = std::make_unique<Packer>();
    if (deflateInit(&packer->stream, level) != Z_OK) throw std::bad_alloc();
  }
  if (packer) packer->feed(bytes, Z_NO_FLUSH, data);
  else data += bytes;
}

void LongStream::write(ObjectNumber object, std::string entries) {
  if (packer) packer->feed({}, Z_FINISH, data);
  if (packer) entries += "\n/Filter /FlateDecode";
  file.write_stream(object, entries, std::move(data), PdfFile::Packing::as_given);
}
}
@z
