@* Deflating streams.
This module packs bytes in the zlib format of RFC~1950, which a PDF file calls \.{/FlateDecode}.
Packing a page takes about as long as typesetting it, so a |Deflater| takes the work in advance:
|submit| hands it some bytes, and |take| later gives back the oldest result. A system with threads
does the work in between. The results never depend on when that is.

@(deflating.hpp@>=
#pragma once
#include <memory>
#include <string>

namespace weftex {
class Deflater {
public:
  Deflater();
  ~Deflater();
  void submit(std::string bytes, int level);  // from 1, the quickest, to 9
  std::string take();

private:
  struct Queue;
  std::unique_ptr<Queue> queue;
};
}

@ The queue has a section to itself, which is all that a change file need replace.

@c
#include "base/deflating.hpp"
#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>
@<The queue of a deflater@>

namespace weftex {
Deflater::Deflater() : queue(new Queue) {}
Deflater::~Deflater() = default;
void Deflater::submit(std::string bytes, int level) { queue->submit(std::move(bytes), level); }
std::string Deflater::take() { return queue->take(); }
}

@ The plain program only stores the bytes, in blocks that each begin with their length and its
complement. Mark Adler's checksum, two sums modulo a prime, comes last.

@<The queue of a deflater@>=
struct weftex::Deflater::Queue {
  void submit(std::string_view bytes, int) {
    std::string& packed = results.emplace_back("\x78\x01");
    std::uint32_t low = 1, high = 0;
    do {
      const std::string_view block = bytes.substr(0, 0xFFFF);
      bytes.remove_prefix(block.size());
      packed += bytes.empty() ? '\1' : '\0';
      for (const std::size_t length : {block.size(), ~block.size()})
        packed += {static_cast<char>(length), static_cast<char>(length >> 8)};
      packed += block;
      for (const char byte : block) {
        low = (low + static_cast<std::uint8_t>(byte)) % 65521;
        high = (high + low) % 65521;
      }
    } while (!bytes.empty());
    for (const std::uint32_t byte : {high >> 8, high, low >> 8, low})
      packed += static_cast<char>(byte);
  }
  std::string take() {
    std::string oldest = std::move(results.front());
    results.pop_front();
    return oldest;
  }
  std::deque<std::string> results;
};
