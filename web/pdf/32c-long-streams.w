@* Streams that are made bit by bit.
A screenshot of a hundred kilobytes can decode to thirty megabytes, which need never be in memory
at once. Its rows are handed to |LongStream::add| as they come, and |write| makes an object of them.

@(long-streams.hpp@>=
#pragma once
#include "pdf/pdf-file.hpp"

namespace weftex {
class LongStream {
public:
  explicit LongStream(PdfFile& destination);
  ~LongStream();
  void add(std::string_view bytes);
  void write(ObjectNumber object, std::string entries);

private:
  struct Packer;
  PdfFile& file;
  std::unique_ptr<Packer> packer;
  std::string data;
};
}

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
