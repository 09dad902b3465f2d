@* Looking into deflated data.
Compressed data that we copy from a picture may be damaged, and nobody would know until a viewer
showed half a page. So we inflate it on the way, only to see that it can be done. An |Inflater| is
fed the data in pieces of any size, and passes what comes out to |take|.

@(inflating.hpp@>=
#pragma once
#include "pdf/picture-files.hpp"

namespace weftex {
class Inflater {
public:
  enum class State : std::uint8_t { hungry, finished, damaged, too_long, unable };
  explicit Inflater(std::uint64_t most_bytes);
  ~Inflater();
  void feed(std::string_view packed, const TakeBytes& take = {});
  State state = State::hungry;
  std::uint64_t total = 0;

private:
  struct Work;
  std::unique_ptr<Work> work;
  std::uint64_t most;
};
}

@ It takes a library, so the plain program is |unable|, and trusts what it copies.

@c
#include "pdf/inflating.hpp"

namespace weftex {
struct Inflater::Work {};
Inflater::Inflater(std::uint64_t most_bytes) : state(State::unable), most(most_bytes) {}
Inflater::~Inflater() = default;
void Inflater::feed(std::string_view, const TakeBytes&) {}
}
