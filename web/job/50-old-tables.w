@* The tables of version 1.
The first release wrote formats that hold nothing but its tables, as they lay in memory. This module
is a copy of how they lay, and the next two turn them into a description. None of the three includes
a header of the engine's data, and none should ever need to change: what they read and what they
write are both fixed.

|Tables| fetches each piece of the file by its label. The file may be forged, so a |Table| checks
every index.

@(old-tables.hpp@>=
#pragma once
#include "job/descriptions.hpp"
#include <array>
#include <cstring>
#include <functional>

namespace weftex::version_one {
using std::int32_t, std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t;
using Pieces = std::function<std::string(std::string_view label)>;
@<A table that checks its indices@>
@<Old names and variables@>
@<Old fonts@>
@<Old hyphenation@>
@<All the old tables@>
}

@ Numbers are in the byte order of this machine, as the file's header has shown. An element is
copied out, since nothing says that it is aligned.

@<A table that checks its indices@>=
template <class Element> class Table {
public:
  explicit Table(std::string piece) : bytes(std::move(piece)) {
    insist(bytes.size() % sizeof(Element) == 0, "a table with half an entry");
  }
  std::size_t size() const { return bytes.size() / sizeof(Element); }
  Element operator[](uint64_t index) const { return read<Element>(index); }
  template <class Larger> Larger read(uint64_t index) const {
    Larger copy;
    constexpr std::size_t length = sizeof copy;
    std::memcpy(&copy, run(index, length / sizeof(Element)).data(), length);
    return copy;
  }
  std::string_view run(uint64_t first, uint64_t count) const {
    insist(first <= size() && count <= size() - first, "an index beyond its table");
    return {bytes.data() + first * sizeof(Element),
            static_cast<std::size_t>(count * sizeof(Element))};
  }

private:
  std::string bytes;
};

@ |word_at(1, "normal", "fil")| is |"fil"|: it turns an old code into its word, and refuses one that
has none.

@<A table that checks its indices@>=
template <class... Words> std::string_view word_at(unsigned code, Words... words) {
  const std::array<std::string_view, sizeof...(words)> all{words...};
  insist(code < all.size() && !all[code].empty(), "a code that stands for nothing");
  return all[code];
}

@ A token was an index into the meanings: 4096 characters, 256 active characters, 256 names of one
character, the empty name, and then those that have a |Name|. A meaning had its command in the low
byte and its operand in the high half. A token list was three words, of which the second was its
length, and then its tokens.

@<Old names and variables@>=
inline constexpr uint32_t first_active = 0x1000, first_single = 0x1100, empty_name = 0x1200;
inline constexpr uint32_t first_frozen = 0x1201, frozen_count = 11, list_header = 3;

struct String { uint32_t start, length; };
struct Name { String text; uint32_t hash; };  // the hash of a frozen token is zero

namespace command {
enum : uint8_t {
  relax = 0, end_cell = 9, other = 12, as_primitive = 42, given_char = 71, given_math_char = 72,
  toks_variable = 75, integer_variable, dimension_variable, glue_variable, mu_glue_variable,
  shape = 87, code_table, family, select_font, define_font,
  undefined = 103, macro = 114, last_macro = 121, end_template
};
}

@ The operand of a variable was its slot among the cells. The six registers with one number lay side
by side. Glue and boxes were given by the index of a node's first word.

@<Old names and variables@>=
namespace slots {
inline constexpr uint32_t skips = 192, shapes = 256, current_font = 271, families = 272;
inline constexpr uint32_t codes = 320, registers = 1856;
}
struct Cell { int32_t value; uint32_t grouping; };
struct Lasting { uint32_t last_glue_identity; int32_t magnification; uint8_t level, spare[3]; };
struct Characters { std::array<uint8_t, 256> inward, outward, printable; uint8_t translates; };

@ The steps and recipes of a font ran up to those of the next. The |rows| were only for speed.

@<Old fonts@>=
struct Glyph { int32_t width, height, depth, italic; };
struct GlyphLinks { uint8_t exists, tag, remainder; };
struct Step { uint8_t skip, next, operation, ligature; int32_t kern; };
struct Recipe { uint8_t top, middle, bottom, repeated; };

struct Font {
  String name, area;
  uint32_t identifier, checksum;
  int32_t size, design_size, hyphen_char, skew_char, first_char, last_char;
  int32_t boundary, false_boundary, edge_program;
  uint32_t first_parameter, parameter_count, first_step, first_recipe;
  std::array<uint32_t, 257> rows;
  std::array<GlyphLinks, 256> links;
  std::array<Glyph, 256> glyphs;
};
static_assert(sizeof(Font) == 5968);

@ Patterns were a packed trie. The cell at $b+c$ belonged to the family with base~$b$ if it held the
letter~$c$. A chain of digits was numbered from~1 within its language, and each digit was placed by
its distance from the end of the pattern.

@<Old hyphenation@>=
struct Language { uint32_t root, first_digit, digit_count; };
struct TrieCell { uint32_t family; uint16_t letter, digits; };
struct Digit { uint8_t distance, value; uint16_t next; };
struct Exception { uint64_t hyphens; uint32_t first_letter; uint16_t length, language; };

@ The hash tables are not needed. The piece \.{primitives} has a line for each, with its level,
command and operand, and then its name.

@<All the old tables@>=
struct Tables {
  const Pieces& piece;
  std::string_view text(String string) const { return strings.run(string.start, string.length); }

  std::string primitives = piece("primitives");
  uint8_t interaction = Table<uint8_t>(piece("interaction"))[0];
  String identity = Table<String>(piece("identity"))[0];
  Characters characters = Table<Characters>(piece("characters"))[0];
  Lasting lasting = Table<Lasting>(piece("level"))[0];
  uint32_t par_token = Table<uint32_t>(piece("par token"))[0];
  Table<char> strings{piece("strings")};
  Table<uint32_t> token_lists{piece("token lists")};
  Table<uint64_t> nodes{piece("nodes")}, meanings{piece("meanings")};
  Table<Name> names{piece("names")};
  Table<Cell> cells{piece("equivalents")};
  Table<Font> fonts{piece("fonts")};
  Table<int32_t> font_parameters{piece("font parameters")};
  Table<Step> steps{piece("ligature steps")};
  Table<Recipe> recipes{piece("recipes")};
  Table<Language> languages{piece("pattern languages")};
  Table<TrieCell> trie{piece("pattern trie")};
  Table<Digit> digits{piece("pattern digits")};
  Table<Exception> exceptions{piece("exceptions")};
  Table<char> exception_letters{piece("exception letters")};
  Table<std::array<uint8_t, 256>> hyphenation_codes{piece("hyphenation codes")};
  Table<uint16_t> code_numbers{piece("languages with codes")};
};
