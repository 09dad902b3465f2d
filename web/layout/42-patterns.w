@* Hyphenation patterns.
This module finds the hyphens of a word by Frank Liang's method. A {\it pattern\/} is a few letters
with digits between them, like \.{hy3ph}, \.{he2n} or \.{hen5at}; a dot stands for an edge of the
word. Every pattern that occurs in the word lays its digits on the gaps between the letters, and
each gap keeps the highest digit that it gets. An odd one allows a hyphen, so a 2 can overrule a~1,
and a 3 can overrule that. With plain \TeX's patterns, @^hyphenation patterns@> @^Liang, Frank@>
\.{hy3ph}, \.{he2n}, \.{hena4}, \.{hen5at},
\.{1na}, \.{n2at}, \.{1tio}, \.{2io} and \.{o2n}
all occur in `hyphenation', and together they make \.{hy3phe2n5a4t2io2n}.
\example
\showhyphens{hyphenation}
\gives
...
[] \tenrm hy-phen-ation
...
\endexample

@ The table here is only for reading. It is made by part~43, and lies in a format just as it is
used. |match| gives the hyphens of a word.

@(patterns.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/printing.hpp"
#include <array>
#include <functional>

namespace weftex {
@<Words and their hyphens@>
@<A pattern as it was read@>
@<The parts of a packed trie@>
class Patterns {
public:
  explicit Patterns(const Limits& limits) : cells(limits.patterns), digits(limits.patterns) {}
  void set_language(std::uint8_t language, std::uint32_t root, std::span<const PatternDigit> list);
  void set_cells(std::span<const TrieCell> packed);
  Hyphens match(std::uint8_t language, Letters word) const;
  void for_each(const std::function<void(std::uint8_t, const Pattern&)>& visit) const;
  void print_statistics(Printer& out) const;
  void transfer(Archive& archive);

private:
  struct Entry {
    std::uint32_t root = 0, first_digit = 0, digit_count = 0;
  };
  std::array<Entry, 256> languages{};
  Arena<TrieCell> cells;
  Arena<PatternDigit> digits;
};
}

@ \TeX\ looks at no more than 63 letters of a word, so a set of hyphens fits in one machine word:
bit $k$ is the gap after $k$ letters. The |Letters| are lower-case codes, none of them zero; zero is
the code of the edge.

@<Words and their hyphens@>=
inline constexpr int longest_word = 63;
using Letters = std::span<const Character>;
using Hyphens = std::uint64_t;

constexpr Hyphens hyphen_after(int letters) { return Hyphens{1} << letters; }

@ Digit $k$ of a pattern stands after $k$ letters.

@<A pattern as it was read@>=
struct Pattern {
  int length = 0;
  std::array<Character, longest_word> letters{};
  std::array<std::uint8_t, longest_word + 1> digits{};
};

@ The patterns of a language form a {\it trie}, a tree in which each step down adds a letter. The
children of a node are a {\it family}, and a family is an array indexed by letter that starts at
some {\it base}. Such arrays are nearly empty, so they are all laid over one another, with bases
chosen so that their members do not collide. No two families have the same base. Hence the cell at
$b+c$ belongs to the family at~$b$ exactly if it holds the letter~$c$, and a step costs one load and
one comparison. Base zero is the family with no members.
@^trie@>

\figure{trie}

@<The parts of a packed trie@>=
struct TrieCell {
  static constexpr std::uint16_t vacant = 0xFFFF;
  std::uint32_t family = 0;
  std::uint16_t letter = vacant;
  std::uint16_t digits = 0;
  friend bool operator==(const TrieCell&, const TrieCell&) = default;
};

@ A cell at which a pattern ends has the number of a chain of that pattern's digits. A link of the
chain gives one digit, and its |distance| in letters from the end of the pattern. So \.{hy3ph} has
the one link (2,~3), and so has every other pattern whose only digit is a~3 before its last two
letters; they all share it. Links are numbered from~1 in each language.

@<The parts of a packed trie@>=
struct PatternDigit {
  std::uint8_t distance, value;
  std::uint16_t next;
};
inline constexpr std::size_t most_pattern_digits = 65535;

@ From each letter we go down the trie as far as the word allows. The word is followed by its edge
and then by a code that no cell holds, so the descent needs no other test to stop it.

@c
#include "layout/patterns.hpp"
#include <algorithm>
#include <utility>
#include <vector>

namespace weftex {
Hyphens Patterns::match(std::uint8_t language, Letters word) const {
  const Entry& entry = languages[language];
  if (entry.root == 0) return 0;
  std::array<std::uint16_t, longest_word + 3> text{};
  std::copy(word.begin(), word.end(), text.begin() + 1);
  text[word.size() + 2] = 256;
  std::array<std::uint8_t, longest_word + 2> highest{};
  for (std::size_t start = 0; start <= word.size(); ++start) {
    TrieCell cell = cells[entry.root + text[start]];
    for (std::size_t end = start; cell.letter == text[end]; cell = cells[cell.family + text[++end]])
      @<Lay the digits of |cell| on the gaps up to |end|@>
  }
  Hyphens hyphens = 0;
  for (std::size_t gap = 1; gap < word.size(); ++gap) hyphens |= Hyphens{highest[gap] & 1U} << gap;
  return hyphens;
}

@ A digit is placed by counting back from the gap after the pattern's last letter. Thus in `hyphen'
the pattern \.{hy3ph} ends after four letters, and its~3, at a distance of two, lands after `hy'.

@<Lay the digits of |cell|...@>=
for (std::uint32_t number = cell.digits; number != 0;) {
  const PatternDigit digit = digits[entry.first_digit + number - 1];
  std::uint8_t& level = highest[end - digit.distance];
  level = std::max(level, digit.value);
  number = digit.next;
}

@ The builder hands in each language's root and digits, and then the cells of all languages. Those
must reach 256 beyond the highest base, so that |match| can look up any code without a test.

@c
void Patterns::set_language(std::uint8_t language, std::uint32_t root,
                            std::span<const PatternDigit> list) {
  languages[language] = {root, static_cast<std::uint32_t>(digits.size()),
                         static_cast<std::uint32_t>(list.size())};
  std::copy(list.begin(), list.end(), digits.extend(list.size()));
}

void Patterns::set_cells(std::span<const TrieCell> packed) {
  std::copy(packed.begin(), packed.end(), cells.extend(packed.size()));
}

void Patterns::transfer(Archive& archive) {
  archive.value("pattern languages", languages);
  cells.transfer(archive, "pattern trie");
  digits.transfer(archive, "pattern digits");
}

@ |for_each| recovers the patterns of each language, in alphabetical order. It first links the
members of every family, so that it need not try all 256 letters at each step.

@c
void Patterns::for_each(const std::function<void(std::uint8_t, const Pattern&)>& visit) const {
  std::vector<std::uint32_t> first(cells.size() + 1), next(cells.size());
  for (auto index = static_cast<std::uint32_t>(cells.size()); index-- > 0;)
    if (cells[index].letter != TrieCell::vacant)
      next[index] = std::exchange(first[index - cells[index].letter], index);
  Pattern pattern;
  const auto descend = [&](auto& self, int language, std::uint32_t base, int length) -> void {
    for (std::uint32_t index = first[base]; index != 0; index = next[index]) {
      pattern.letters[length - 1] = static_cast<Character>(cells[index].letter);
      pattern.length = length;
      pattern.digits = {};
      for (std::uint32_t number = cells[index].digits; number != 0;) {
        const PatternDigit digit = digits[languages[language].first_digit + number - 1];
        pattern.digits[length - digit.distance] = digit.value;
        number = digit.next;
      }
      if (cells[index].digits != 0) visit(static_cast<std::uint8_t>(language), pattern);
      self(self, language, cells[index].family, length + 1);
    }
  };
  for (int language = 0; language < 256; ++language)
    descend(descend, language, languages[language].root, 1);
}

@ \TeX's name for a link in a chain of digits is an ``op''.

@c
void Patterns::print_statistics(Printer& out) const {
  out << fresh_line << "Hyphenation trie of length " << cells.size() << " has " << digits.size()
      << (digits.size() == 1 ? " op" : " ops") << " out of "
      << most_pattern_digits * languages.size();
  for (int language = 255; language >= 0; --language)
    if (const std::uint32_t count = languages[language].digit_count)
      out << fresh_line << "  " << count << " for language " << language;
}
}
