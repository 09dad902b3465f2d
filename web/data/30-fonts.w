@* Fonts.
This module holds what \TeX\ knows about each font: the sizes of its characters, its ligatures
and kerns, and its parameters. It knows nothing of shapes. Everything is unpacked and scaled when
the font is loaded, so |fonts[font].glyphs[c].width| is a width and costs one load.

@(fonts.hpp@>=
#pragma once
#include "base/strings.hpp"
#include "data/nodes.hpp"
#include <vector>

namespace weftex {
@<What is known about a character@>
@<Ligatures and kerns@>
@<Fonts made from others@>
@<One font@>
@<The names of font parameters@>
class Fonts {
public:
  Fonts(const Limits& limits, StringPool& pool);
  @<Finding fonts and their parameters@>
  @<Finding what happens between two characters@>
  @<What the pdftex level asks of fonts@>
  void show_state(State& state);
private:
  @<The arenas of fonts@>
};
}

@ Besides its box, a character has an {\it italic correction}, the room that it needs on the right
because it leans. It may also carry a tag. That can start a program of ligatures and kerns; or name
the next larger variant, as one parenthesis does of another; or give a {\it recipe\/} for building
it to any height from pieces, of which any but the repeated one can be absent, which is written as
zero. A character that does not exist has no size.

@<What is known about a character@>=
struct Glyph {
  Scaled width, height, depth, italic;
};

enum class GlyphTag : std::uint8_t { none, program, larger, extensible };

struct GlyphLinks {
  bool exists = false;
  GlyphTag tag = GlyphTag::none;
  Character remainder = 0;  // the larger variant, or the number of a recipe or step
};

struct Recipe {
  Character top, middle, bottom, repeated;
};

@ A step of a program applies when the following character is |next|. It either puts a kern
between the two or puts in a |ligature|; three small numbers then say whether the left and the
right character stay, and how many of the resulting characters are done with. The edge of a word
acts as a character: |word_edge| on the left, and the font's boundary character on the right.

@<Ligatures and kerns@>=
inline constexpr int word_edge = 256, no_boundary = 256;

struct LigKernStep {
  std::uint8_t skip = 0;  // steps to pass over; 128 ends the program
  Character next = 0;
  std::uint8_t operation = 0;
  Character ligature = 0;
  Scaled kern;

  bool is_kern() const { return operation >= 128; }
  bool keeps_right() const { return (operation & 1) != 0; }
  bool keeps_left() const { return (operation & 2) != 0; }
  int passed_over() const { return operation >> 2; }
};

@ At the pdftex level a font can be made from another, its |base|. An expanded font is wider by
|amount| thousandths, and a letterspaced one has that many thousandths of a quad between its
letters, of which |side_room| comes before each. An |auto_expanded| font has no files of its own,
and is drawn by stretching its base. \module{font-variants} makes all these.

@<Fonts made from others@>=
struct FontLineage {
  enum class Kind : std::uint16_t { original, expanded, auto_expanded, letterspaced, copied };
  Kind kind = Kind::original;
  FontId base = FontId::null;
  std::int32_t amount = 0;
  Scaled side_room{};

  bool is_expanded() const { return kind == Kind::expanded || kind == Kind::auto_expanded; }
};

@ A font that may be expanded does so in multiples of |step| thousandths, as far as its |widest| and
|narrowest| variants. The variants that exist so far are chained by |next|. One that was not read
from a file shares the tables of its |model|.

The |CharacterCodes| of a font are eight tables, such as that of \.{\\lpcode}; see
\module{font-codes}.

@<Fonts made from others@>=
struct Elasticity {
  std::uint8_t step = 0;
  bool is_automatic = false, borrows_steps = false, spare = false;
  FontId widest = FontId::null, narrowest = FontId::null, next = FontId::null, model = FontId::null;
};

using CharacterCodes = std::array<std::array<std::int16_t, 256>, 8>;

@ A font has the |design_size| for which it was drawn, and the |size| at which it is used. The
|skew_char| is a character whose kerns are borrowed to say where accents go in formulas. The
|false_boundary| is the boundary character if no real character has its code: a document that types
that code must not be taken for the edge of a word.

@<One font@>=
struct Font {
  StoredString name, area;
  Token identifier;
  std::uint32_t checksum = 0;
  Scaled size, design_size;
  std::int32_t hyphen_char = '-', skew_char = -1;
  int first_char = 1, last_char = 0;
  int boundary = no_boundary, false_boundary = no_boundary;
  std::int32_t edge_program = -1;  // the first step for the left edge of a word
  std::uint32_t first_parameter = 0, parameter_count = 0, first_step = 0, first_recipe = 0;
  std::uint32_t step_count = 0, recipe_count = 0;
  FontLineage lineage;
  Elasticity elasticity;
  std::uint32_t codes = 0;  // one more than an index, or zero if none has been set
  std::array<std::uint32_t, 257> rows{};
  std::array<GlyphLinks, 256> links{};
  std::array<Glyph, 256> glyphs{};

  bool has(int character) const { return links[character].exists; }
};

@ A font's steps, recipes and parameters lie in tables that all fonts share. Until it has been added
to those, it carries them with it.

@<One font@>=
struct FontMetrics {
  Font font;
  std::vector<LigKernStep> steps;
  std::vector<Recipe> recipes;
  std::vector<Scaled> parameters;
};

@ Every font has at least these seven parameters. Three of them make the glue between words, and
|extra_space| is added after a sentence; |x_height| and |quad| are the units \.{ex} and \.{em}. They
are numbered as \.{\\fontdimen} numbers them; the fonts of formulas have more.

@<The names of font parameters@>=
namespace font_parameter {
inline constexpr int slant = 1, space = 2, space_stretch = 3, space_shrink = 4, x_height = 5;
inline constexpr int quad = 6, extra_space = 7;
}

@ The parameters of all fonts lie in one arena, in the order of loading. So the newest font, and
only it, can be given more of them, which macro packages use to make large arrays.

@<Finding fonts and their parameters@>=
Font& operator[](FontId id) const { return fonts[static_cast<std::size_t>(id)]; }
const Glyph& glyph(const CharNode& node) const { return (*this)[node.font].glyphs[node.character]; }
std::size_t size() const { return fonts.size(); }
FontId newest() const { return static_cast<FontId>(fonts.size() - 1); }
std::string_view name(FontId id) const { return strings[(*this)[id].name]; }
std::string_view area(FontId id) const { return strings[(*this)[id].area]; }

Scaled& parameter(FontId id, std::int32_t number) const {
  return parameters[(*this)[id].first_parameter + number - 1];
}
const Recipe& recipe(FontId id, Character character) const {
  return recipes[(*this)[id].first_recipe + (*this)[id].links[character].remainder];
}
void set_parameter(Scaled* place, Scaled value) {
  *place = value;
  parameters.touch(place);
}
void extend_newest(std::uint32_t parameter_count);
FontId add(const FontMetrics& metrics, std::string_view area, std::string_view name);
FontMetrics metrics_of(FontId id) const;
std::size_t words_used() const { return parameters.size() + steps.size(); }
void transfer(Archive& archive);

@ A font file gives each left character a program to be searched for the right one. We run
through that program once, the first time that the character is met, and note the result for all
256 right characters in a {\it row}. After that a pair costs two loads. The answer is |nullptr|
when nothing happens between them.

@<Finding what happens between two characters@>=
const LigKernStep* between(Font& font, int left, Character right) {
  if (font.rows[left] == 0) [[unlikely]] make_row(font, left);
  const std::uint16_t step = rows[font.rows[left] - 1][right];
  return step == 0 ? nullptr : &steps[font.first_step + step - 1];
}

@ |add_widened| makes a font that is |amount| thousandths wider than its |model|. |kern_between|
gives the kern that a font has for two characters, even if a ligature takes precedence.

@<What the pdftex level asks of fonts@>=
FontId add_widened(FontId model, std::int32_t amount, std::string_view name);
void rename(FontId id, std::string_view name) { (*this)[id].name = strings.store(name); }
Scaled kern_between(FontId id, Character left, Character right);
const CharacterCodes* codes(FontId id) const {
  return (*this)[id].codes == 0 ? nullptr : &code_tables[(*this)[id].codes - 1];
}
CharacterCodes& own_codes(FontId id, const CharacterCodes& initial);

@ A font refers to its parts by index, never by pointer, so all these arenas can go into a format as
they lie. The entries of |Font::rows| and of a |Row| are one more than an index, which leaves zero
for a row not yet made and for a pair with no step.

@<The arenas of fonts@>=
using Row = std::array<std::uint16_t, 256>;
void make_row(Font& font, int left);
std::int32_t start_of_program(const Font& font, int left) const;
std::vector<LigKernStep> steps_of(const Font& font) const;

StringPool& strings;
Arena<Font> fonts;
Arena<Scaled> parameters;
Arena<LigKernStep> steps;
Arena<Recipe> recipes;
Arena<Row> rows;
Arena<CharacterCodes> code_tables;

@ A font's share of a common table is known by its first index. |append| puts it there, and
|part_of| copies it out again.

@c
#include "data/fonts.hpp"

namespace weftex {
namespace {
template <class Element>
std::uint32_t append(Arena<Element>& arena, const std::vector<Element>& elements) {
  const auto first = static_cast<std::uint32_t>(arena.size());
  std::copy(elements.begin(), elements.end(), arena.extend(elements.size()));
  return first;
}

template <class Element>
std::vector<Element> part_of(const Arena<Element>& arena, std::size_t first, std::size_t count) {
  return {arena.begin() + first, arena.begin() + first + count};
}

Scaled widened(Scaled length, std::int32_t amount) {
  return {wrapped(rounded_quotient(std::int64_t{length.sp} * (1000 + amount), 1000))};
}
}

@ Font zero is \.{\\nullfont}, which has no characters. Row zero is blank, and is shared by all
characters without a program.

@c
Fonts::Fonts(const Limits& limits, StringPool& pool)
    : strings(pool), fonts(limits.fonts.at_most(UINT16_MAX)), parameters(limits.font_memory),
      steps(limits.font_memory, 1, 4), recipes(limits.font_memory, 1, 64),
      rows(limits.font_memory, 1, 256), code_tables(limits.fonts.at_most(UINT16_MAX)) {
  rows.push({});
  add({}, "", "nullfont");
}

@ A new font's parts go at the ends of the arenas. Parameters that it shares with an older font must
move there before they can grow.

@c
FontId Fonts::add(const FontMetrics& metrics, std::string_view area, std::string_view name) {
  Font& font = fonts.push(metrics.font);
  font.name = strings.store(name);
  font.area = strings.store(area);
  font.first_step = append(steps, metrics.steps);
  font.first_recipe = append(recipes, metrics.recipes);
  font.first_parameter = append(parameters, metrics.parameters);
  font.parameter_count = static_cast<std::uint32_t>(metrics.parameters.size());
  font.step_count = static_cast<std::uint32_t>(metrics.steps.size());
  font.recipe_count = static_cast<std::uint32_t>(metrics.recipes.size());
  font.rows = {};
  extend_newest(font_parameter::extra_space);
  return newest();
}

void Fonts::extend_newest(std::uint32_t parameter_count) {
  Font& font = fonts.back();
  if (parameter_count <= font.parameter_count) return;
  if (font.first_parameter + font.parameter_count != parameters.size())
    font.first_parameter =
        append(parameters, part_of(parameters, font.first_parameter, font.parameter_count));
  const std::size_t added = parameter_count - font.parameter_count;
  std::fill_n(parameters.extend(added), added, zero_pt);
  font.parameter_count = parameter_count;
}

@ |metrics_of| gives back what was added, as it is now.

@c
FontMetrics Fonts::metrics_of(FontId id) const {
  const Font& font = (*this)[id];
  return {font, steps_of(font), part_of(recipes, font.first_recipe, font.recipe_count),
          part_of(parameters, font.first_parameter, font.parameter_count)};
}

@ A character can point only at one of the first 256 steps. If that step's |skip| is above 128,
it is a signpost to where the program really starts. The answer is $-1$ for a character with no
program.

@c
std::int32_t Fonts::start_of_program(const Font& font, int left) const {
  if (left == word_edge) return font.edge_program;
  if (font.links[left].tag != GlyphTag::program) return -1;
  const LigKernStep& first = steps[font.first_step + font.links[left].remainder];
  return first.skip > 128 ? 256 * first.operation + first.ligature : font.links[left].remainder;
}

@ To make a row we run through the program once, and note each step under the character on its
right. Where two steps name the same one, the first counts.

@c
void Fonts::make_row(Font& font, int left) {
  if (font.elasticity.borrows_steps) {
    font.first_step = append(steps, steps_of(font));
    font.elasticity.borrows_steps = false;
  }
  const LigKernStep* const program = steps.begin() + font.first_step;
  std::int32_t index = start_of_program(font, left);
  if (index < 0) {
    font.rows[left] = 1;
    return;
  }
  Row& row = rows.push({});
  font.rows[left] = static_cast<std::uint32_t>(rows.size());
  for (;; index += program[index].skip + 1) {
    const LigKernStep& step = program[index];
    if (step.skip <= 128 && row[step.next] == 0)
      row[step.next] = static_cast<std::uint16_t>(index + 1);
    if (step.skip >= 128) return;
  }
}

@ A format holds all the tables, with the rows that have been made so far.

@c
void Fonts::transfer(Archive& archive) {
  fonts.transfer(archive, "fonts");
  parameters.transfer(archive, "font parameters");
  steps.transfer(archive, "ligature steps");
  recipes.transfer(archive, "recipes");
  rows.transfer(archive, "ligature rows");
  code_tables.transfer(archive, "character codes");
}

@*1 Widened fonts. A document may make hundreds of these, and hardly ever looks at their programs,
since they come into use only when a paragraph has been set. So such a font borrows the steps of its
model until its first row is made.

@c
FontId Fonts::add_widened(FontId model, std::int32_t amount, std::string_view name) {
  Font& font = fonts.push((*this)[model]);
  font.name = strings.store(name);
  font.checksum = 0;
  font.lineage = {FontLineage::Kind::auto_expanded, model, amount};
  font.elasticity = {.borrows_steps = true, .model = model};
  font.rows = {};
  for (Glyph& glyph : font.glyphs) {
    glyph.width = widened(glyph.width, amount);
    glyph.italic = widened(glyph.italic, amount);
  }
  return newest();
}

std::vector<LigKernStep> Fonts::steps_of(const Font& font) const {
  if (!font.elasticity.borrows_steps) return part_of(steps, font.first_step, font.step_count);
  std::vector<LigKernStep> program = steps_of((*this)[font.elasticity.model]);
  for (LigKernStep& step : program) step.kern = widened(step.kern, font.lineage.amount);
  return program;
}

@ The row has the answer, unless a ligature hides it.

@c
Scaled Fonts::kern_between(FontId id, Character left, Character right) {
  Font& font = (*this)[id];
  if (font.elasticity.borrows_steps)
    return widened(kern_between(font.elasticity.model, left, right), font.lineage.amount);
  for (const LigKernStep* step = between(font, left, right); step != nullptr;
       step = step->skip >= 128 ? nullptr : step + step->skip + 1)
    if (step->next == right && step->skip <= 128 && step->is_kern()) return step->kern;
  return zero_pt;
}

CharacterCodes& Fonts::own_codes(FontId id, const CharacterCodes& initial) {
  Font& font = (*this)[id];
  if (font.codes == 0) {
    code_tables.push(initial);
    font.codes = static_cast<std::uint32_t>(code_tables.size());
  }
  return code_tables[font.codes - 1];
}
}
