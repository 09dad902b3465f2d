@* Strings that last.
This module stores the strings that a format must remember, such as the names of control
sequences and fonts. Strings that come and go are ordinary |std::string|s. A stored string
is never changed or freed, so it can be known by its place and length, and a view of it stays
valid for the whole job.

@(strings.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include <algorithm>
#include <string_view>

namespace weftex {
struct StoredString {
  std::uint32_t start = 0, length = 0;
};

class StringPool {
public:
  explicit StringPool(const Limits& limits) : bytes(limits.name_bytes) {}
  StoredString store(std::string_view text) {
    const auto start = static_cast<std::uint32_t>(bytes.size());
    std::copy(text.begin(), text.end(), bytes.extend(text.size()));
    return {start, static_cast<std::uint32_t>(text.size())};
  }
  std::string_view operator[](StoredString string) const {
    return {bytes.begin() + string.start, string.length};
  }
  std::size_t size() const { return bytes.size(); }
  void transfer(Archive& archive) { bytes.transfer(archive, "strings"); }
  void show_state(State& state);

private:
  Arena<char> bytes;
};
}
