@* Hyphenation exceptions.
This module remembers the words given to \.{\\hyphenation}, whose hyphens override the patterns.
Unlike patterns they can be added at any time, so they are kept in a hash table that grows. It holds
no pointers, and a format maps it as it lies.

@(exceptions.hpp@>=
#pragma once
#include "layout/patterns.hpp"

namespace weftex {
class Exceptions {
public:
  explicit Exceptions(const Limits& limits);
  void add(std::uint8_t language, Letters word, Hyphens hyphens);
  std::optional<Hyphens> find(std::uint8_t language, Letters word) const;
  std::size_t size() const { return entries.size(); }
  template <class Visitor> void for_each(Visitor visit) const {
    for (const Entry& entry : entries)
      visit(static_cast<std::uint8_t>(entry.language), word_of(entry), entry.hyphens);
  }
  void transfer(Archive& archive);
  void show_state(State& state);

private:
  @<The table of exceptions@>
};
}

@ The number of |buckets| is a power of two, and at least half of them are empty. A full one holds
the index of an entry plus one.

@<The table of exceptions@>=
struct Entry {
  Hyphens hyphens;
  std::uint32_t first_letter;
  std::uint16_t length, language;
};
Letters word_of(const Entry& entry) const {
  return {letters.begin() + entry.first_letter, entry.length};
}
std::uint32_t& bucket_for(std::uint8_t language, Letters word) const;
void grow();

Arena<Entry> entries;
Arena<Character> letters;
Arena<std::uint32_t> buckets;

@ The search starts where the word's FNV-1a hash says, and ends at the word or at the empty bucket
where it would go.

@c
#include "layout/exceptions.hpp"
#include <algorithm>

namespace weftex {
Exceptions::Exceptions(const Limits& limits)
    : entries(limits.exceptions), letters(limits.exceptions, longest_word),
      buckets(limits.exceptions, 4) {}

std::uint32_t& Exceptions::bucket_for(std::uint8_t language, Letters word) const {
  std::uint32_t hash = 2166136261U ^ (std::uint32_t{language} << 8);
  for (const Character letter : word) hash = (hash ^ letter) * 16777619U;
  for (hash ^= hash >> 15;; ++hash) {
    std::uint32_t& bucket = buckets[hash & (buckets.size() - 1)];
    if (bucket == 0) return bucket;
    const Entry& entry = entries[bucket - 1];
    const Letters known = word_of(entry);
    if (entry.language == language &&
        std::equal(word.begin(), word.end(), known.begin(), known.end()))
      return bucket;
  }
}

std::optional<Hyphens> Exceptions::find(std::uint8_t language, Letters word) const {
  const std::uint32_t bucket = buckets.empty() ? 0 : bucket_for(language, word);
  if (bucket == 0) return std::nullopt;
  return entries[bucket - 1].hyphens;
}

@ When a word is given again, the later hyphens replace the earlier.

@c
void Exceptions::add(std::uint8_t language, Letters word, Hyphens hyphens) {
  if (2 * entries.size() >= buckets.size()) grow();
  std::uint32_t& bucket = bucket_for(language, word);
  if (bucket == 0) {
    entries.push({0, static_cast<std::uint32_t>(letters.size()),
                  static_cast<std::uint16_t>(word.size()), language});
    std::copy(word.begin(), word.end(), letters.extend(word.size()));
    bucket = static_cast<std::uint32_t>(entries.size());
  }
  entries[bucket - 1].hyphens = hyphens;
}

@ When the table is half full we double it, and enter every word again.

@c
void Exceptions::grow() {
  buckets.extend(std::max<std::size_t>(buckets.size(), 2));
  std::fill(buckets.begin(), buckets.end(), 0);
  std::uint32_t number = 0;
  for (const Entry& entry : entries)
    bucket_for(static_cast<std::uint8_t>(entry.language), word_of(entry)) = ++number;
}

void Exceptions::transfer(Archive& archive) {
  entries.transfer(archive, "exceptions");
  letters.transfer(archive, "exception letters");
  buckets.transfer(archive, "exception buckets");
}
}
