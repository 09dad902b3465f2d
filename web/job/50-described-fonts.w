@* Fonts, described.
This module puts fonts into a description, and takes them out again. A font is one record, which
holds all that its metric file said, already scaled, so that the file need not exist any more.
Fonts are numbered in the order of their records, from \.{\\nullfont} on; the \.{DVI} file shows
those numbers.

@(described-fonts.hpp@>=
#pragma once
#include "data/fonts.hpp"
#include "data/names.hpp"
#include "job/descriptions.hpp"
#include "pdf/glyph-meanings.hpp"

namespace weftex {
@<What describing fonts uses@>
class DescribedFonts : DescribedFontsUses {
public:
  explicit DescribedFonts(DescribedFontsUses uses) : DescribedFontsUses(uses) {}
  void describe();
  bool build(Record& record);

private:
  void describe_extras(FontId id);
  void build_extras(Record& record);
  void build_null_font(const FontMetrics& metrics, std::string_view identifier);
  bool has_null_font = false;
};

void describe_glyph_meanings(DescriptionWriter& writer, const GlyphMeanings& meanings);
bool build_glyph_meaning(Record& record, GlyphMeanings& meanings);
}

@ The |names| are for the identifiers of fonts, such as \.{\\tenrm}.

@<What describing fonts uses@>=
struct DescribedFontsUses {
  DescriptionWriter& writer;
  Names& names;
  Fonts& fonts;
};

@ A table of structs is described by its columns. Here |part| picks one number out of an element,
and a table that is being read must have its length already.

@c
#include "job/described-fonts.hpp"
#include <utility>

namespace weftex {
namespace {
template <class Table, class Part>
void column(Record& record, std::string_view name, Table&& table, Part part,
            std::int32_t least = INT32_MIN, std::int32_t most = INT32_MAX) {
  Integers values;
  if (!record.is_loading()) {
    for (auto& element : table) values.push_back(static_cast<std::int32_t>(part(element)));
    record.put(name, values);
    return;
  }
  values = record.row(name, table.size(), least, most);
  for (std::size_t index = 0; index < values.size(); ++index) {
    auto& place = part(table[index]);
    place = static_cast<std::remove_reference_t<decltype(place)>>(values[index]);
  }
}

template <class Element>
void length_from(Record& record, std::string_view name, std::vector<Element>& table) {
  if (record.is_loading()) table.resize(record.numbers(name).size());
}

@ The columns of the characters run from the first to the last. Tags, and the four bytes of a step,
have the numbers that they have in a metric file.

@c
static_assert(static_cast<int>(GlyphTag::program) == 1 && static_cast<int>(GlyphTag::larger) == 2 &&
              static_cast<int>(GlyphTag::extensible) == 3);

void character_fields(Record& record, Font& font) {
  record.field("first", font.first_char, 0, 255);
  record.field("last", font.last_char, -1, 255);
  insist(font.first_char <= font.last_char + 1, "a font that ends before it starts");
  const auto count = static_cast<std::size_t>(font.last_char + 1 - font.first_char);
  const auto glyphs = std::span(font.glyphs).subspan(font.first_char, count);
  const auto links = std::span(font.links).subspan(font.first_char, count);
  column(record, "exists", links, [](GlyphLinks& c) -> auto& { return c.exists; }, 0, 1);
  column(record, "tags", links, [](GlyphLinks& c) -> auto& { return c.tag; }, 0, 3);
  column(record, "remainders", links, [](GlyphLinks& c) -> auto& { return c.remainder; }, 0, 255);
  column(record, "widths", glyphs, [](Glyph& c) -> auto& { return c.width.sp; });
  column(record, "heights", glyphs, [](Glyph& c) -> auto& { return c.height.sp; });
  column(record, "depths", glyphs, [](Glyph& c) -> auto& { return c.depth.sp; });
  column(record, "italics", glyphs, [](Glyph& c) -> auto& { return c.italic.sp; });
}

@ A step that is a kern has the amount beside it. A font with no boundary character says 256, and
one with no program for the left edge of a word says~$-1$.

@c
void program_fields(Record& record, FontMetrics& metrics) {
  std::vector<LigKernStep>& steps = metrics.steps;
  length_from(record, "skips", steps);
  column(record, "skips", steps, [](LigKernStep& s) -> auto& { return s.skip; }, 0, 255);
  column(record, "nexts", steps, [](LigKernStep& s) -> auto& { return s.next; }, 0, 255);
  column(record, "operations", steps, [](LigKernStep& s) -> auto& { return s.operation; }, 0, 255);
  column(record, "ligatures", steps, [](LigKernStep& s) -> auto& { return s.ligature; }, 0, 255);
  column(record, "kerns", steps, [](LigKernStep& s) -> auto& { return s.kern.sp; });
  record.field("boundary", metrics.font.boundary, 0, 256);
  record.field("edge program", metrics.font.edge_program, -1,
               static_cast<std::int64_t>(steps.size()) - 1);

  std::vector<Recipe>& recipes = metrics.recipes;
  length_from(record, "tops", recipes);
  column(record, "tops", recipes, [](Recipe& r) -> auto& { return r.top; }, 0, 255);
  column(record, "middles", recipes, [](Recipe& r) -> auto& { return r.middle; }, 0, 255);
  column(record, "bottoms", recipes, [](Recipe& r) -> auto& { return r.bottom; }, 0, 255);
  column(record, "repeated", recipes, [](Recipe& r) -> auto& { return r.repeated; }, 0, 255);
}

@ A font that was made from another has that one's number as its \.{base}.

@c
std::string_view word_for(FontLineage::Kind kind) {
  switch (kind) {
  case FontLineage::Kind::original: return "original";
  case FontLineage::Kind::expanded: return "expanded";
  case FontLineage::Kind::auto_expanded: return "autoexpanded";
  case FontLineage::Kind::letterspaced: return "letterspaced";
  case FontLineage::Kind::copied: return "copied";
  }
  return {};
}

void lineage_fields(Record& record, FontLineage& lineage, FontId newest) {
  auto base = static_cast<int>(lineage.base);
  record.choice("lineage", lineage.kind, word_for);
  record.field("base", base, 0, static_cast<int>(newest));
  record.field("amount", lineage.amount, -1000, 1000);
  record.field("side room", lineage.side_room.sp);
  lineage.base = static_cast<FontId>(base);
}

@ A font's record can refer only to older fonts, but an expandable font also knows its variants,
which are younger. Such links go into a second record, \.{font extras}, after all the fonts.

@c
void elasticity_fields(Record& record, Font& described, FontId newest) {
  Elasticity& elasticity = described.elasticity;
  const auto font_field = [&](std::string_view name, FontId& font) {
    auto number = static_cast<int>(font);
    record.field(name, number, 0, static_cast<int>(newest));
    font = static_cast<FontId>(number);
  };
  record.field("step", elasticity.step, 0, 100);
  record.field("automatic", elasticity.is_automatic);
  font_field("base", described.lineage.base);
  font_field("widest", elasticity.widest);
  font_field("narrowest", elasticity.narrowest);
  font_field("next", elasticity.next);
}

@ The same record has a font's codes, \.{\\lpcode} and its kin. Fonts that share their codes or
their parameters name the oldest font that has them.

@c
void code_fields(Record& record, CharacterCodes& codes) {
  static constexpr std::array tables{"lp", "rp", "ef", "knbs", "stbs", "shbs", "knbc", "knac"};
  for (std::size_t table = 0; table < tables.size(); ++table)
    column(record, tables[table], codes[table], [](auto& code) -> auto& { return code; }, -1000,
           1000);
}

int oldest_with_same(const Fonts& fonts, FontId id, std::uint32_t Font::*part) {
  int oldest = 0;
  while (fonts[static_cast<FontId>(oldest)].*part != fonts[id].*part) ++oldest;
  return oldest;
}

@ The parameters are those of the moment, however many the document has added.

@c
void font_fields(Record& record, FontMetrics& metrics) {
  Font& font = metrics.font;
  record.field("checksum", font.checksum);
  record.field("size", font.size.sp, 0, points(2048).sp - 1);
  record.field("design size", font.design_size.sp, 0, points(2048).sp - 1);
  record.field("hyphen char", font.hyphen_char);
  record.field("skew char", font.skew_char);
  character_fields(record, font);
  program_fields(record, metrics);
  length_from(record, "parameters", metrics.parameters);
  column(record, "parameters", metrics.parameters, [](Scaled& value) -> auto& { return value.sp; });
}

@ No inner loop checks an index into a font, so a described font must keep the promises that
\module{tfm} makes: every tag leads somewhere, and no chain of larger variants is endless.

@c
bool has_sound_tags(const FontMetrics& metrics) {
  const Font& font = metrics.font;
  for (const GlyphLinks& links : font.links) {
    if (links.tag == GlyphTag::program && links.remainder >= metrics.steps.size()) return false;
    if (links.tag == GlyphTag::extensible && links.remainder >= metrics.recipes.size())
      return false;
    int length = 0;
    for (GlyphLinks link = links; link.tag == GlyphTag::larger; link = font.links[link.remainder])
      if (++length > 256) return false;
  }
  return std::all_of(metrics.recipes.begin(), metrics.recipes.end(), [&](const Recipe& recipe) {
    const auto may_be_used = [&](Character piece) { return piece == 0 || font.has(piece); };
    return may_be_used(recipe.top) && may_be_used(recipe.middle) && may_be_used(recipe.bottom) &&
           font.has(recipe.repeated);
  });
}

@ Nor may a program run past its end, or make a character that does not exist. A ligature step may
not pass over more characters than it keeps, unless its operation is 4 or~8: \module{tfm} gives
those two codes to the senseless steps that a metric file may have.

@c
bool has_sound_steps(const FontMetrics& metrics) {
  const std::size_t count = metrics.steps.size();
  for (std::size_t index = 0; index < count; ++index) {
    const LigKernStep& step = metrics.steps[index];
    if (step.skip > 128) {
      if (256U * step.operation + step.ligature >= count) return false;
      continue;
    }
    if (step.skip < 128 && index + step.skip + 1 >= count) return false;
    if (step.is_kern()) continue;
    const int kept = int{step.keeps_left()} + int{step.keeps_right()};
    if (step.passed_over() > kept && step.operation != 4 && step.operation != 8) return false;
    if (!metrics.font.has(step.ligature)) return false;
  }
  return count < 0x8000;
}
}

@ The identifier is the name by which a font was last defined.

@c
void DescribedFonts::describe() {
  for (std::size_t index = 0; index < fonts.size(); ++index) {
    const auto id = static_cast<FontId>(index);
    FontMetrics metrics = fonts.metrics_of(id);
    Record record("font");
    record.put("name", fonts.name(id)).put("area", fonts.area(id));
    record.put("identifier", names.name_of(fonts[id].identifier));
    font_fields(record, metrics);
    if (metrics.font.lineage.base >= id) metrics.font.lineage.base = FontId::null;
    lineage_fields(record, metrics.font.lineage, fonts.newest());
    writer.add(record);
  }
  for (std::size_t index = 0; index < fonts.size(); ++index)
    describe_extras(static_cast<FontId>(index));
}

@ Only a font that has codes, or may be expanded, needs the second record.

@c
void DescribedFonts::describe_extras(FontId id) {
  if (fonts[id].codes == 0 && fonts[id].elasticity.step == 0) return;
  Record record("font extras");
  const int owner = oldest_with_same(fonts, id, &Font::codes);
  record.put("font", static_cast<int>(id)).put("codes of", fonts[id].codes == 0 ? -1 : owner);
  record.put("parameters of", oldest_with_same(fonts, id, &Font::first_parameter));
  elasticity_fields(record, fonts[id], fonts.newest());
  if (fonts[id].codes != 0 && owner == static_cast<int>(id))
    code_fields(record, fonts.own_codes(id, {}));
  writer.add(record);
}

@ The extras are put into a font that is there already. If it names a widest variant, that must be
at least one step wider than itself, and likewise for the narrowest.

@c
void DescribedFonts::build_extras(Record& record) {
  int number = 0, codes_of = -1, parameters_of = 0;
  record.field("font", number, 0, static_cast<int>(fonts.newest()));
  record.field("codes of", codes_of, -1, number);
  record.field("parameters of", parameters_of, 0, number);
  const auto id = static_cast<FontId>(number);
  Font& font = fonts[id];
  if (codes_of == number) code_fields(record, fonts.own_codes(id, {}));
  else if (codes_of >= 0) font.codes = fonts[static_cast<FontId>(codes_of)].codes;
  if (const Font& owner = fonts[static_cast<FontId>(parameters_of)];
      owner.parameter_count == font.parameter_count)
    font.first_parameter = owner.first_parameter;
  elasticity_fields(record, font, fonts.newest());
  const auto is_sound = [&](FontId limit, int sign) {
    const int step = font.elasticity.step;
    return limit == FontId::null || (step > 0 && sign * fonts[limit].lineage.amount >= step);
  };
  insist(is_sound(font.elasticity.widest, 1) && is_sound(font.elasticity.narrowest, -1),
         "a font with impossible limits of expansion");
}

@ Every font but the first is added as if it had just been read from its file.

@c
bool DescribedFonts::build(Record& record) {
  if (record.kind() == "font extras") {
    build_extras(record);
    return true;
  }
  if (record.kind() != "font") return false;
  const std::string_view name = record.text("name"), area = record.text("area");
  const std::string_view identifier = record.text("identifier");
  FontMetrics metrics;
  Font& font = metrics.font;
  font_fields(record, metrics);
  lineage_fields(record, font.lineage, fonts.newest());
  if (!std::exchange(has_null_font, true)) {
    build_null_font(metrics, identifier);
    return true;
  }
  insist(name.size() < 256 && area.size() < 256 && font.size > zero_pt &&
             font.design_size >= points(1) && has_sound_tags(metrics) && has_sound_steps(metrics),
         "a font that no metric file can give");
  if (font.boundary != no_boundary && !font.has(font.boundary)) font.false_boundary = font.boundary;
  const FontId id = fonts.add(metrics, area, name);
  fonts[id].identifier = names.make_frozen(identifier, Meaning(Command::select_font, id));
  return true;
}

@ What \.{\\pdfglyphtounicode} has said of a glyph is kept in the digits that it used.

@c
void describe_glyph_meanings(DescriptionWriter& writer, const GlyphMeanings& meanings) {
  for (std::size_t index = 0; index < meanings.size(); ++index) {
    Record record("glyph meaning");
    writer.add(record.put("glyph", meanings.glyph(index)).put("digits", meanings.digits(index)));
  }
}

bool build_glyph_meaning(Record& record, GlyphMeanings& meanings) {
  if (record.kind() != "glyph meaning") return false;
  const std::string_view glyph = record.text("glyph"), digits = record.text("digits");
  insist(GlyphMeanings::is_valid(glyph, digits), "a glyph that means no characters");
  meanings.define(glyph, digits);
  return true;
}

@ The first font is there already, but a document can change it like any other.

@c
void DescribedFonts::build_null_font(const FontMetrics& metrics, std::string_view identifier) {
  Font& font = fonts[FontId::null];
  font.hyphen_char = metrics.font.hyphen_char;
  font.skew_char = metrics.font.skew_char;
  names.rename(font.identifier, identifier);
  fonts.extend_newest(static_cast<std::uint32_t>(metrics.parameters.size()));
  std::copy(metrics.parameters.begin(), metrics.parameters.end(),
            &fonts.parameter(FontId::null, 1));
}
}
