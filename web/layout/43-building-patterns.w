@* Building the table of patterns.
This module collects the patterns that \.{\\patterns} reads, and when the last is in, packs them
into the table of part~42. A format for \LaTeX\ has those of dozens of languages, so both steps
must take time in proportion to the number of patterns.

@(building-patterns.hpp@>=
#pragma once
#include "layout/patterns.hpp"
#include <unordered_map>
#include <vector>

namespace weftex {
@<A trie that can grow@>
class PatternBuilder {
public:
  explicit PatternBuilder(const Limits& limits) : limit(limits.patterns), trie(1) {}
  bool add(std::uint8_t language, const Pattern& pattern);
  void pack_into(Patterns& table) const;

private:
  @<The patterns so far@>
};
}

@ Until it is packed, the trie keeps each family as a linked list, from the highest letter down.
Files of patterns are sorted, so the letter that is sought is nearly always first in its family, or
belongs there. Node zero stands for none.

@<A trie that can grow@>=
struct TrieBranch {
  std::uint32_t child = 0, sibling = 0;
  std::uint16_t digits = 0;
  Character letter = 0;
};

@ All languages share one vector of branches, and each has a root in it. The links of digits are
numbered within a language; |digit_numbers| finds a link by its contents, so that equal chains are
shared.

@<The patterns so far@>=
struct LanguagePatterns {
  std::uint32_t root = 0;
  std::vector<PatternDigit> digits;
  std::unordered_map<std::uint32_t, std::uint16_t> digit_numbers;
};
static std::uint16_t chain_of(LanguagePatterns& language, const Pattern& pattern);
std::uint32_t child_of(std::uint32_t parent, Character letter);
std::uint32_t add_branch(TrieBranch branch);

Limit limit;
std::vector<TrieBranch> trie;
std::array<LanguagePatterns, 256> languages;

@ |add| answers |false| if the same letters have been given digits before. The new digits then
replace the old.

@c
#include "layout/building-patterns.hpp"
#include <algorithm>
#include <bit>

namespace weftex {
bool PatternBuilder::add(std::uint8_t language, const Pattern& pattern) {
  LanguagePatterns& own = languages[language];
  if (own.root == 0) own.root = add_branch({});
  std::uint32_t node = own.root;
  for (int index = 0; index < pattern.length; ++index)
    node = child_of(node, pattern.letters[index]);
  return std::exchange(trie[node].digits, chain_of(own, pattern)) == 0;
}

@ This finds the child of a node for a given letter, and adds it to the family if it is not there.

@c
std::uint32_t PatternBuilder::child_of(std::uint32_t parent, Character letter) {
  std::uint32_t higher = 0, node = trie[parent].child;
  while (node != 0 && trie[node].letter > letter) higher = std::exchange(node, trie[node].sibling);
  if (node != 0 && trie[node].letter == letter) return node;
  const std::uint32_t added = add_branch({.sibling = node, .letter = letter});
  (higher == 0 ? trie[parent].child : trie[higher].sibling) = added;
  return added;
}

std::uint32_t PatternBuilder::add_branch(TrieBranch branch) {
  if (trie.size() > limit.value) throw CapacityExceeded{limit};
  trie.push_back(branch);
  return static_cast<std::uint32_t>(trie.size() - 1);
}

@ A chain is built from the right, so that patterns which end with the same digits share the links
for them; no link is made twice. A digit outside the edge of the word, as in \.{1.ab}, means nothing
and is dropped.

@c
std::uint16_t PatternBuilder::chain_of(LanguagePatterns& language, const Pattern& pattern) {
  const int first = pattern.letters[0] == 0 ? 1 : 0;
  const int last = pattern.length - (pattern.letters[pattern.length - 1] == 0 ? 1 : 0);
  std::uint16_t chain = 0;
  for (int gap = last; gap >= first; --gap) {
    if (pattern.digits[gap] == 0) continue;
    const PatternDigit digit{static_cast<std::uint8_t>(pattern.length - gap), pattern.digits[gap],
                             chain};
    std::uint16_t& number =
        language.digit_numbers[std::uint32_t{chain} << 16 | digit.distance << 8 | digit.value];
    if (number == 0) {
      if (language.digits.size() == most_pattern_digits)
        throw CapacityExceeded{{"pattern memory ops per language", "", most_pattern_digits}};
      language.digits.push_back(digit);
      number = static_cast<std::uint16_t>(language.digits.size());
    }
    chain = number;
  }
  return chain;
}

@*1 Packing. Many patterns end alike, so many subtrees are equal, and each need be stored only once.
After \.{a1tion} and \.{e1tion}, the nodes for \.a and for \.e can have the very same family.

We pack from the leaves upwards. When a family's turn comes its members' own families have their
bases, so it is just a short list of finished cells. If the same list has been packed before, in
whatever language, it gets the same base; otherwise we find it a place. @^trie, packing@>

@c
namespace {
@<A set of places@>
class TriePacker {
public:
  explicit TriePacker(const std::vector<TrieBranch>& branches)
      : trie(branches), known(std::bit_ceil(branches.size() + branches.size() / 4 + 1)) {
    bases.insert(0);
  }
  std::uint32_t pack(std::uint32_t first_member);
  std::vector<TrieCell> cells;

private:
  using Family = std::span<const TrieCell>;
  struct Packed {
    std::uint32_t base = 0;
    std::uint16_t size = 0, check = 0;
  };
  std::uint32_t base_of(Family family);
  std::uint32_t place(Family family);

  const std::vector<TrieBranch>& trie;
  std::vector<TrieCell> members;  // of the families on the way down, as a stack
  std::vector<Packed> known;      // a hash table
  PlaceSet bases, occupied;
};
@<Pack one family@>
}

@ One packer serves all the languages. A language's root is the base of its family of first letters.

@c
void PatternBuilder::pack_into(Patterns& table) const {
  TriePacker packer(trie);
  for (int number = 0; number < 256; ++number) {
    const LanguagePatterns& language = languages[number];
    table.set_language(static_cast<std::uint8_t>(number), packer.pack(trie[language.root].child),
                       language.digits);
  }
  table.set_cells(packer.cells);
}
}

@ The recursion is no deeper than a pattern is long.

@<Pack one family@>=
std::uint32_t TriePacker::pack(std::uint32_t first_member) {
  if (first_member == 0) return 0;
  const std::size_t start = members.size();
  for (std::uint32_t node = first_member; node != 0; node = trie[node].sibling) {
    const TrieCell cell{pack(trie[node].child), trie[node].letter, trie[node].digits};
    members.push_back(cell);
  }
  const std::uint32_t base = base_of(Family(members).subspan(start));
  members.resize(start);
  return base;
}

@ Families that have been packed are found again by hashing their cells. An entry of that table
holds only the base, since the members can be read from the cells there. Its |size| and sixteen more
bits of the hash, the |check|, let us pass over most wrong entries without reading them.

@<Pack one family@>=
std::uint32_t TriePacker::base_of(Family family) {
  std::uint64_t hash = 0;
  for (const TrieCell& cell : family) {
    hash ^= std::uint64_t{cell.family} << 32 | std::uint32_t{cell.digits} << 16 | cell.letter;
    hash = std::rotl(hash * 0x9E3779B97F4A7C15U, 29) * 0xBF58476D1CE4E5B9U;
  }
  const auto size = static_cast<std::uint16_t>(family.size());
  const auto check = static_cast<std::uint16_t>(hash >> 16);
  for (auto index = static_cast<std::size_t>(hash >> 32);; ++index) {
    Packed& entry = known[index & (known.size() - 1)];
    if (entry.base == 0) return (entry = {place(family), size, check}).base;
    const auto is_there = [&](const TrieCell& cell) {
      return cells[entry.base + cell.letter] == cell;
    };
    if (entry.check == check && entry.size == size &&
        std::all_of(family.begin(), family.end(), is_there))
      return entry.base;
  }
}

@ A family goes to the first base that is unused and puts all its members in vacant cells. With sets
of bits we try 64 bases at once. We look only at the last stretch of the table, since the holes
further back have been passed over many times and are unlikely ever to be filled.

@<Pack one family@>=
std::uint32_t TriePacker::place(Family family) {
  constexpr std::size_t stretch = 1024;
  std::size_t base = cells.size() > stretch ? cells.size() - stretch : 0;
  for (;; base += 64) {
    std::uint64_t possible = ~bases.from(base);
    for (auto cell = family.begin(); possible != 0 && cell != family.end(); ++cell)
      possible &= ~occupied.from(base + cell->letter);
    if (possible == 0) continue;
    base += std::countr_zero(possible);
    break;
  }
  bases.insert(base);
  cells.resize(std::max(cells.size(), base + 257));
  for (const TrieCell& cell : family) {
    cells[base + cell.letter] = cell;
    occupied.insert(base + cell.letter);
  }
  return static_cast<std::uint32_t>(base);
}

@ |from| tells which of 64 consecutive places are in the set.

@<A set of places@>=
class PlaceSet {
public:
  void insert(std::size_t place) {
    if (place / 64 >= words.size()) words.resize(place / 64 + 1);
    words[place / 64] |= std::uint64_t{1} << (place % 64);
  }
  std::uint64_t from(std::size_t place) const {
    return word(place / 64) >> (place % 64) | word(place / 64 + 1) << 1 << (63 - place % 64);
  }

private:
  std::uint64_t word(std::size_t index) const { return index < words.size() ? words[index] : 0; }
  std::vector<std::uint64_t> words;
};
