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
    vacancies = 0;
  }

private:
  void start_afresh();
  std::vector<Entry> entries;
  std::size_t vacancies = 0;  // that may still be filled
};
}

@ A word of 4 to 15 letters is covered by four pieces of four letters, which may overlap. So its key
can be made without a loop. For `hyphenation' the pieces are \.{hyph}, \.{enat}, \.{hena} and
\.{tion}; for `table' they are \.{tabl} twice and \.{able} twice. A vacant entry has the size zero.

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

@ The search goes on from the place that the hash picks until it meets the word or a vacancy. The
size of the table is a power of two.

@<Finding the entry of a word@>=
struct Place {
  std::uint16_t& hyphens;
  bool is_known;
};
Place place_of(std::uint8_t language, Letters word) {
  if (vacancies == 0) [[unlikely]] start_afresh();
  const Entry key = key_of(language, word);
  const auto [first, second, third, fourth] = key.pieces;
  const std::uint64_t mixed = (std::uint64_t{first} << 32 | fourth) + std::uint64_t{second} * 31;
  for (std::uint64_t index = mixed * 0x9E3779B97F4A7C15U >> 48;; ++index) {
    Entry& entry = entries[static_cast<std::size_t>(index) & (entries.size() - 1)];
    @<Return the place of |entry|, if it is the word's or is vacant@>
  }
}

@ A vacant entry becomes the word's at once, so the caller must fill it in.

@<Return the place of |entry|...@>=
if (entry.pieces[0] == first && entry.pieces[3] == fourth && entry.pieces[1] == second &&
    entry.pieces[2] == third && entry.size == key.size && entry.language == language)
  return {entry.hyphens, true};
if (entry.size == 0) {
  --vacancies;
  return {(entry = key).hyphens, false};
}

@ The table starts small, so that a short job hardly pays for it. When it is half full we forget
everything, and go on with one that is eight times as large, up to a limit.

@c
#include "layout/recent-words.hpp"
#include <algorithm>

namespace weftex {
void RecentWords::start_afresh() {
  entries.assign(std::clamp<std::size_t>(8 * entries.size(), 256, 16384), {});
  vacancies = entries.size() / 2;
}
}
