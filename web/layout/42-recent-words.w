@* Words that have been seen before.
This module is a short cut. A text uses the same words again and again, and matching patterns is
slow by comparison with a lookup. So the hyphens of each word are kept in a hash table:
|recent.place_of(language, word)| gives the word's entry, which either |is_known| or is there to be
filled in. The key is the word itself with its language, so a wrong answer is impossible.
@^short cuts@>

@(recent-words.hpp@>=
#pragma once
#include "layout/patterns.hpp"
#include <cstring>
#include <vector>

namespace weftex {
class RecentWords {
public:
  @<A word and its hyphens@>
  static bool can_hold(Letters word) { return word.size() >= 4 && word.size() <= 15; }
  @<Finding the entry of a word@>
  void clear() {
    entries.clear();
    numbers.clear();
  }

private:
  void start_afresh();
  std::vector<Entry> entries;
  std::vector<std::uint16_t> numbers;  // one more than the index of an entry, or zero
};
}

@ A word of 4 to 15 letters is covered by four pieces of four letters, which may overlap. So its key
can be made without a loop. For `hyphenation' the pieces are \.{hyph}, \.{enat}, \.{hena} and
\.{tion}; for `table' they are \.{tabl} twice and \.{able} twice.

@<A word and its hyphens@>=
struct Entry {
  std::array<std::uint32_t, 4> pieces{};
  std::uint8_t size = 0, language = 0;
  std::uint16_t hyphens = 0;
};
static Entry key_of(std::uint8_t language, Letters word) {
  const auto piece = [&](std::size_t start) {
    std::uint32_t letters = 0;
    std::memcpy(&letters, &word[start], sizeof letters);
    return letters;
  };
  const std::size_t last = word.size() - 4, step = word.size() / 8 * 4;
  return {{piece(0), piece(step), piece(last - step), piece(last)},
          static_cast<std::uint8_t>(word.size()), language};
}

@ The entries lie close together in the order of their coming, so that the common words stay in the
processor's cache, and the hash table has only their |numbers|. Its size is a power of two. The
search goes on from the place that the hash picks until it meets the word or a vacancy.

@<Finding the entry of a word@>=
struct Place {
  std::uint16_t& hyphens;
  bool is_known;
};
Place place_of(std::uint8_t language, Letters word) {
  if (2 * entries.size() >= numbers.size()) [[unlikely]] start_afresh();
  const Entry key = key_of(language, word);
  const auto [first, second, third, fourth] = key.pieces;
  const std::uint64_t mixed = (std::uint64_t{first} << 32 | fourth) + std::uint64_t{second} * 31;
  for (std::uint64_t index = mixed * 0x9E3779B97F4A7C15U >> 48;; ++index) {
    std::uint16_t& number = numbers[static_cast<std::size_t>(index) & (numbers.size() - 1)];
    @<Return the place of |number|, if it is the word's or is vacant@>
  }
}

@ A vacancy becomes the word's at once, so the caller must fill in its hyphens.

@<Return the place of |number|...@>=
if (number == 0) {
  entries.push_back(key);
  number = static_cast<std::uint16_t>(entries.size());
  return {entries.back().hyphens, false};
}
Entry& entry = entries[number - 1];
if (entry.pieces[0] == first && entry.pieces[3] == fourth && entry.pieces[1] == second &&
    entry.pieces[2] == third && entry.size == key.size && entry.language == language)
  return {entry.hyphens, true};

@ The first table is small, so that a short job hardly pays for it. When a table is half full we
forget everything, and go on with a large one.

@c
#include "layout/recent-words.hpp"

namespace weftex {
void RecentWords::start_afresh() {
  numbers.assign(numbers.empty() ? 512 : 16384, 0);
  entries.clear();
  entries.reserve(numbers.size() / 2);
}
}
