@* Streams in memory.
This module lets a string stand in for a file, for jobs that are not to touch the disk.

@(memory-streams.hpp@>=
#pragma once
#include "base/streams.hpp"

namespace weftex {
@<A string as a source, and as a sink@>
}

@ A source has its own copy of the text, so that it does not matter what becomes of the original.

@<A string as a source, and as a sink@>=
class StringSource final : public ByteSource {
public:
  explicit StringSource(std::string content) : text(std::move(content)) {}
  std::size_t read(std::span<char> room) override {
    const std::size_t count = text.copy(room.data(), room.size(), position);
    position += count;
    return count;
  }

private:
  std::string text;
  std::size_t position = 0;
};

@ A sink writes to the caller's string. It starts by emptying that, as opening a file does.

@<A string as a source, and as a sink@>=
class StringSink final : public ByteSink {
public:
  explicit StringSink(std::string& destination) : text(destination) { text.clear(); }
  void write(std::string_view bytes) override { text += bytes; }
  void close() override {}

private:
  std::string& text;
};
