@* Reading font metrics.
This module turns the bytes of a \.{TFM} (\TeX\ font metric) file into a font of a given size. For
\.{\\font\\big=cmr10 at 12pt} the caller finds the file and asks for
|parse_tfm(bytes, {.at = points(12)})|. Everything that the rest of the engine will rely on is
checked here, once, so that no inner loop need check an index. A file that fails any check gives no
font at all.

@(tfm.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include <optional>

namespace weftex {
struct FontSize {
  Scaled at{};                        // if positive, the size itself
  std::int32_t magnification = 1000;  // otherwise, thousandths of the design size
};

std::optional<FontMetrics> parse_tfm(std::string_view bytes, FontSize wanted);
Scaled scaled_to(Scaled font_size, std::int32_t multiple);  // as a dimension in the file is
std::int32_t multiple_of(Scaled font_size, Scaled length);  // the inverse, rounded down
}

@ The file is a sequence of four-byte words. The first six hold twelve 16-bit numbers: the length
of the file, the length of the header, the first and last character, and the lengths of eight
tables. The header, one word for each character, and those tables follow in that order.

@c
#include "data/tfm.hpp"
#include <algorithm>

namespace weftex {
namespace {
using Word = std::array<std::uint8_t, 4>;

struct BadFile {};
void require(bool condition) {
  if (!condition) throw BadFile{};
}

@<A table of words@>
@<The parts of a file@>
@<Scaling to the size of the font@>
@<Checking what the tables say@>
}

@ Nearly every check is that some index lies within some table, so that is what indexing does.

@<A table of words@>=
class Table {
public:
  Table() = default;
  explicit Table(std::string_view contents) : bytes(contents) {}
  int size() const { return static_cast<int>(bytes.size() / 4); }
  Word operator[](int index) const {
    require(index >= 0 && index < size());
    const char* const word = bytes.data() + 4 * static_cast<std::size_t>(index);
    return {code_of(word[0]), code_of(word[1]), code_of(word[2]), code_of(word[3])};
  }
  Table take(int count) {
    require(count >= 0 && count <= size());
    const Table front(bytes.substr(0, 4 * static_cast<std::size_t>(count)));
    bytes.remove_prefix(front.bytes.size());
    return front;
  }

private:
  std::string_view bytes;
};

std::uint32_t unsigned_value(Word word) {
  return std::uint32_t{word[0]} << 24 | word[1] << 16 | word[2] << 8 | word[3];
}
std::int32_t signed_value(Word word) { return static_cast<std::int32_t>(unsigned_value(word)); }

@ The parts must fill the declared length exactly. Bytes beyond that length are ignored, since some
systems pad their files.

@<The parts of a file@>=
struct Parts {
  int first_char = 0, last_char = 0;
  Table header, characters, widths, heights, depths, italics, steps, kerns, recipes, parameters;
};

Parts divide(Table file) {
  std::array<int, 12> numbers{};
  for (int index = 0; index < 12; ++index) {
    const Word pair = file[index / 2];
    numbers[index] = index % 2 == 0 ? 256 * pair[0] + pair[1] : 256 * pair[2] + pair[3];
    require(numbers[index] < 0x8000);
  }
  Table rest = file.take(numbers[0]);
  rest.take(6);
  Parts parts;
  parts.first_char = numbers[2];
  parts.last_char = numbers[3];
  require(parts.last_char < 256);
  parts.header = rest.take(numbers[1]);
  parts.characters = rest.take(parts.last_char + 1 - parts.first_char);
  const int* length = &numbers[4];
  for (Table* table : {&parts.widths, &parts.heights, &parts.depths, &parts.italics, &parts.steps,
                       &parts.kerns, &parts.recipes, &parts.parameters})
    *table = rest.take(*length++);
  require(rest.size() == 0);
  return parts;
}

@ A dimension in the file is a multiple of the font's size, less than 16 in magnitude, with twenty
bits after the binary point. The product is rounded down. \TeX\ keeps only the leading 23~bits of
the size when it multiplies, which matters from 128\thinspace pt on; a \.{DVI} driver does the same
to arrive at the same widths, and so must we.

@<Scaling to the size of the font@>=
class Scaler {
public:
  explicit Scaler(Scaled font_size) : size(font_size.sp) {
    int dropped = 0;
    while (size >> dropped >= 1 << 23) ++dropped;
    size = size >> dropped << dropped;
  }
  Scaled times(std::int32_t multiple) const { return {wrapped(multiple * size >> 20)}; }
  std::int32_t divide(Scaled length) const {
    const std::int64_t shifted = std::int64_t{length.sp} * (1 << 20);
    return wrapped(shifted / size - (shifted % size < 0 ? 1 : 0));
  }
  Scaled operator()(Word word) const {
    require(word[0] == 0 || word[0] == 255);
    return times(signed_value(word));
  }
  std::vector<Scaled> operator()(const Table& table) const {
    std::vector<Scaled> lengths(table.size());
    for (int index = 0; index < table.size(); ++index) lengths[index] = (*this)(table[index]);
    return lengths;
  }

private:
  std::int64_t size;
};

@ The header gives a checksum and the design size, which is at least one point. No font can be used
at 2048\thinspace pt or more, where its dimensions might not fit in a word.

@<Scaling to the size of the font@>=
void read_header(const Table& header, FontSize wanted, Font& font) {
  font.checksum = unsigned_value(header[0]);
  font.design_size = {signed_value(header[1]) >> 4};
  require(font.design_size >= points(1));
  const std::int64_t size = wanted.at > zero_pt
                                ? wanted.at.sp
                                : std::int64_t{font.design_size.sp} * wanted.magnification / 1000;
  require(size > 0 && size < points(2048).sp);
  font.size = {wrapped(size)};
}

@ A character's word holds indices into the four tables of dimensions, each of which starts with a
zero, and then its tag and remainder. A width index of zero means that there is no such character.

@<Checking what the tables say@>=
void read_characters(const Parts& parts, const Scaler& scale, Font& font) {
  const std::array tables{scale(parts.widths), scale(parts.heights), scale(parts.depths),
                          scale(parts.italics)};
  const auto entry = [&](std::size_t table, std::size_t index) {
    require(index < tables[table].size());
    return tables[table][index];
  };
  for (std::size_t table = 0; table < tables.size(); ++table) require(entry(table, 0) == zero_pt);
  for (int code = parts.first_char; code <= parts.last_char; ++code) {
    const auto [width, vertical, italic_and_tag, remainder] =
        parts.characters[code - parts.first_char];
    const Glyph glyph{entry(0, width), entry(1, vertical / 16), entry(2, vertical % 16),
                      entry(3, italic_and_tag / 4)};
    font.links[code] = {width != 0, static_cast<GlyphTag>(italic_and_tag % 4), remainder};
    if (width != 0) font.glyphs[code] = glyph;
  }
}

@ A chain of ever larger variants must come to an end, which it does within 256 steps if at all.
Its members need only be in the font's range: the search for a delimiter passes over those that do
not exist.

@<Checking what the tables say@>=
void check_tags(const Parts& parts, const Font& font) {
  for (const GlyphLinks& links : font.links) {
    if (links.tag == GlyphTag::program) require(links.remainder < parts.steps.size());
    if (links.tag == GlyphTag::extensible) require(links.remainder < parts.recipes.size());
    int length = 0;
    for (GlyphLinks link = links; link.tag == GlyphTag::larger; link = font.links[link.remainder])
      require(link.remainder >= parts.first_char && link.remainder <= parts.last_char &&
              ++length <= 256);
  }
}

std::vector<Recipe> read_recipes(const Table& table, const Font& font) {
  std::vector<Recipe> recipes;
  for (int index = 0; index < table.size(); ++index) {
    const auto [top, middle, bottom, repeated] = table[index];
    for (const Character piece : {top, middle, bottom}) require(piece == 0 || font.has(piece));
    require(font.has(repeated));
    recipes.push_back({top, middle, bottom, repeated});
  }
  return recipes;
}

@ A step whose |skip| exceeds 128 is not an instruction, and its last two bytes are the number of
another step. With a |skip| of 255, the first step of all names the boundary character, and the
last one points to the program for the left edge of a word.

@<Checking what the tables say@>=
std::vector<LigKernStep> read_steps(const Parts& parts, const Scaler& scale, Font& font) {
  const std::vector<Scaled> kerns = scale(parts.kerns);
  const int count = parts.steps.size();
  std::vector<LigKernStep> steps;
  steps.reserve(count);
  for (int index = 0; index < count; ++index) {
    const auto [skip, next, operation, remainder] = parts.steps[index];
    LigKernStep& step = steps.emplace_back(LigKernStep{skip, next, operation, remainder, zero_pt});
    const int number = 256 * operation + remainder;
    if (skip > 128) {
      require(number < count);
      if (skip == 255 && index == 0) font.boundary = next;
      if (skip == 255 && index == count - 1) font.edge_program = number;
    } else {
      @<Check an instruction, and look up its kern@>
    }
  }
  if (font.boundary != no_boundary && !font.has(font.boundary)) font.false_boundary = font.boundary;
  return steps;
}

@ A ligature cannot be done with more characters than it keeps. \TeX\ takes an operation that says
otherwise for a plain replacement of both characters, and we rewrite it as one. It still says
whether its code was 4 or higher, which \module{ligatures} has a use for.

@<Check an instruction, and look up its kern@>=
require(next == font.boundary || font.has(next));
require(skip == 128 || index + skip + 1 < count);
if (step.is_kern()) {
  const auto kern = static_cast<std::size_t>(number - 256 * 128);
  require(kern < kerns.size());
  step.kern = kerns[kern];
} else {
  require(font.has(remainder));
  if (step.passed_over() > int{step.keeps_left()} + int{step.keeps_right()})
    step.operation = operation == 4 ? 4 : 8;
}

@ The first parameter, the slant, is a pure number and does not depend on the size.

@<Checking what the tables say@>=
std::vector<Scaled> read_parameters(const Table& table, const Scaler& scale) {
  std::vector<Scaled> parameters(table.size());
  for (int index = 0; index < table.size(); ++index)
    parameters[index] = index == 0 ? Scaled{signed_value(table[0]) >> 4} : scale(table[index]);
  return parameters;
}

@ A font with no characters may say so with a range that starts at 256, which is no character code.

@c
std::optional<FontMetrics> parse_tfm(std::string_view bytes, FontSize wanted) {
  try {
    const Parts parts = divide(Table(bytes));
    std::optional<FontMetrics> metrics = FontMetrics{};
    Font& font = metrics->font;
    if (parts.first_char < 256) {
      font.first_char = parts.first_char;
      font.last_char = parts.last_char;
    }
    read_header(parts.header, wanted, font);
    const Scaler scale(font.size);
    read_characters(parts, scale, font);
    check_tags(parts, font);
    metrics->steps = read_steps(parts, scale, font);
    metrics->recipes = read_recipes(parts.recipes, font);
    metrics->parameters = read_parameters(parts.parameters, scale);
    return metrics;
  } catch (const BadFile&) {
    return std::nullopt;
  }
}

@ Other modules that have a multiple of a font's size must scale it with the same rounding.

@c
Scaled scaled_to(Scaled font_size, std::int32_t multiple) {
  return Scaler(font_size).times(multiple);
}
std::int32_t multiple_of(Scaled font_size, Scaled length) {
  return Scaler(font_size).divide(length);
}
}
