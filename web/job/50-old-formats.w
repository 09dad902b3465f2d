@* Converting version 1.
This module makes a description of a format of version~1, which has none of its own. It checks only
what it needs in order to read the tables and to come to an end. Whether what they say makes sense
is for the builder to judge, as with any description.

@(old-formats.hpp@>=
#pragma once
#include "base/settings.hpp"
#include "job/old-tables.hpp"

namespace weftex::version_one {
std::string describe(const Pieces& pieces, const Limit& pattern_limit);
}

@ One class converts the names and variables. Fonts and patterns need less context, and are done
apart.

@c
#include "job/old-formats.hpp"
#include "job/old-nodes.hpp"
#include <algorithm>
#include <charconv>
#include <set>
#include <unordered_map>
#include <utility>

namespace weftex::version_one {
namespace {
@<The class |Converter|@>
@<Converting names and meanings@>
@<Converting variables@>
@<Converting fonts@>
@<Converting hyphenation@>
}

@ The order of the records is that of \module{describing}.

@c
std::string describe(const Pieces& pieces, const Limit& pattern_limit) {
  const Tables tables{pieces};
  Converter converter(tables);
  converter.describe_format();
  for (std::size_t font = 0; font < tables.fonts.size(); ++font)
    describe_font(converter, tables, font);
  converter.describe_meanings();
  converter.describe_parameters();
  converter.describe_registers();
  converter.nodes.describe_lists();
  PatternWalk(tables, pattern_limit).describe(converter.writer);
  describe_exceptions_and_codes(converter.writer, tables);
  return converter.writer.take();
}
}

@ In a sound file no two strings overlap, nor any two token lists. We keep count of how much of each
table has been used, so that a small forgery cannot become a vast description.

@<The class |Converter|@>=
using Code = std::pair<uint32_t, uint32_t>;  // a command and its operand

class Converter {
public:
  explicit Converter(const Tables& old);
  void describe_format();
  void describe_meanings();
  void describe_parameters();
  void describe_registers();
  std::string_view spelling(uint32_t token);
  std::string_view use(String string);

  const Tables& tables;
  DescriptionWriter writer;
  OldNodes nodes;

private:
  Record name_record(uint32_t token);
  int32_t token_number(uint32_t token);
  int32_t list_number(uint32_t index, std::string_view field);
  void put_meaning(Record& record, Code meaning);
  void put_value(Record& record, uint32_t kind, uint32_t slot);
  Integers values(uint32_t first_slot, uint32_t count) const;
  std::string_view primitive(Code meaning) const;

  std::map<Code, std::string_view> primitives;
  std::set<std::string_view> names_of_primitives;
  std::unordered_map<uint32_t, int32_t> name_numbers, list_numbers;
  uint64_t bytes_used = 0, tokens_used = 0;
};

@ The file's own list says which primitive each code was, so a format of a variant with more
primitives converts too. Those above the format's level are passed over.

@<Converting names and meanings@>=
Converter::Converter(const Tables& old)
    : tables(old),
      nodes({writer, tables, [this](uint32_t index) { return list_number(index, "text"); },
             [this](uint32_t slot) {
               const bool is_mu = slot >= slots::skips + 15;
               return primitive({is_mu ? command::mu_glue_variable : command::glue_variable, slot});
             }}) {
  for (std::string_view rest = tables.primitives; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    std::array<uint32_t, 3> codes{};
    for (uint32_t& code : codes) {
      const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), code);
      line.remove_prefix(static_cast<std::size_t>(end - line.data()));
      insist(error == std::errc() && line.starts_with(' '), "a bad list of primitives");
      line.remove_prefix(1);
    }
    if (codes[0] > tables.lasting.level) continue;
    primitives[{codes[1], codes[2]}] = line;
    names_of_primitives.insert(line);
  }
}

std::string_view Converter::primitive(Code meaning) const {
  const auto found = primitives.find(meaning);
  insist(found != primitives.end(), "a meaning that is no primitive's");
  return found->second;
}

@ The first record is about the format as a whole.

@<Converting names and meanings@>=
template <class Bytes> Integers integers(const Bytes& row) { return {row.begin(), row.end()}; }

void Converter::describe_format() {
  Record record("format");
  record.put("level", word_at(tables.lasting.level, "compatibility", "extended", "ltx"))
      .put("interaction", word_at(tables.interaction, "batch", "nonstop", "scroll", "error stop"))
      .put("identity", use(tables.identity))
      .put("inward", integers(tables.characters.inward))
      .put("outward", integers(tables.characters.outward))
      .put("printable", integers(tables.characters.printable));
  writer.add(record);
}

std::string_view Converter::use(String string) {
  insist((bytes_used += string.length) <= 2 * uint64_t{tables.strings.size()},
         "names that overlap");
  return tables.text(string);
}

std::string_view Converter::spelling(uint32_t token) {
  return use(tables.names[uint64_t{token} - first_frozen].text);
}

@ After the first eleven, a frozen token was the identifier of a font or the twin of a primitive.

@<Converting names and meanings@>=
Record Converter::name_record(uint32_t token) {
  Record record("name");
  if (token < first_single) return record.put("active", token - first_active);
  if (token < first_frozen)
    return record.put("text", std::string(token == empty_name ? 0 : 1, static_cast<char>(token)));
  if (tables.names[token - first_frozen].hash != 0) return record.put("text", spelling(token));
  if (token < first_frozen + frozen_count)
    return record.put("frozen", word_at(token - first_frozen, "inaccessible", "cr", "endgroup",
        "right", "fi", "relax", "end of template", "end of cell", "end of write", "",
        "as primitive"));
  const uint64_t meaning = tables.meanings[token], font = meaning >> 32;
  if (meaning % 256 == command::select_font && tables.fonts[font].identifier == token)
    return record.put("font", static_cast<std::int64_t>(font));
  return record.put("twin", spelling(token));
}

@ The numbers of character tokens were already those of a description.

@<Converting names and meanings@>=
int32_t Converter::token_number(uint32_t token) {
  if (token < first_active) return static_cast<int32_t>(token);
  const auto next = static_cast<int32_t>(4096 + name_numbers.size());
  const auto [entry, is_new] = name_numbers.try_emplace(token, next);
  if (is_new) writer.add(name_record(token));
  return entry->second;
}

int32_t Converter::list_number(uint32_t index, std::string_view field) {
  if (index == 0) return 0;
  const auto next = static_cast<int32_t>(list_numbers.size() + 1);
  const auto [entry, is_new] = list_numbers.try_emplace(index, next);
  if (!is_new) return entry->second;
  const uint64_t start = index, length = tables.token_lists[start + 1];
  insist((tokens_used += length) <= tables.token_lists.size(), "token lists that overlap");
  Integers numbers;
  for (uint64_t place = 0; place < length; ++place)
    numbers.push_back(token_number(tables.token_lists[start + list_header + place]));
  writer.add(Record("tokens").put(field, numbers));
  return next;
}

@ The three prefixes of a macro were the bits of its distance from |command::macro|.

@<Converting names and meanings@>=
void Converter::put_meaning(Record& record, Code meaning) {
  const auto [kind, operand] = meaning;
  if (kind >= command::macro && kind <= command::last_macro) {
    record.put("macro", list_number(operand, "macro"));
    for (unsigned bit = 0; bit < 3; ++bit)
      if (((kind - command::macro) >> bit & 1) != 0)
        record.put(word_at(bit, "long", "protected", "outer"), 1);
  } else if (primitives.contains(meaning)) record.put("primitive", primitive(meaning));
  else if (kind == command::undefined) record.put("special", "undefined");
  else if (kind == command::relax) record.put("special", "not expanded");
  else if (kind == command::end_template) record.put("special", "end of template");
  else if (kind == command::end_cell) record.put("special", "end of cell");
  else if (kind == command::as_primitive) record.put("special", "as primitive");
  else if (kind == command::select_font) record.put("font", operand);
  else if (kind == command::given_char) record.put("char", operand);
  else if (kind == command::given_math_char) record.put("mathchar", operand);
  else if (kind <= command::other && operand < 256) record.put("character", 256 * kind + operand);
  else {
    insist(kind >= command::toks_variable && kind <= command::mu_glue_variable &&
           operand >= slots::registers, "a meaning that no document can give");
    record.put("register", register_word(operand)).put("number", (operand - slots::registers) / 6);
  }
}

@ An undefined name is worth a record only if it began as a primitive.

@<Converting names and meanings@>=
void Converter::describe_meanings() {
  for (uint32_t token = first_active; token < tables.meanings.size(); ++token) {
    const bool has_entry = token >= first_frozen;
    if (token > first_frozen && tables.names[token - first_frozen].hash == 0) continue;
    const uint64_t bits = tables.meanings[token];
    const Code meaning{static_cast<uint8_t>(bits), static_cast<uint32_t>(bits >> 32)};
    if (meaning.first == command::undefined) {
      const char single = static_cast<char>(token);
      const std::string_view name = has_entry ? spelling(token) : std::string_view(&single, 1);
      if (token < first_single || !names_of_primitives.contains(name)) continue;
    }
    Record record("meaning");
    put_meaning(record.put("name", token_number(token)), meaning);
    writer.add(record);
  }
  writer.add(Record("par token").put("name", token_number(tables.par_token)));
}

@ A register's kind follows from its slot.

@<The class |Converter|@>=
std::string_view register_word(uint32_t slot) {
  return word_at((slot - slots::registers) % 6, "count", "dimen", "skip", "muskip", "toks", "box");
}

@ What a cell holds depends on the |kind| of command that names it. No command names a box.

@<Converting variables@>=
void Converter::put_value(Record& record, uint32_t kind, uint32_t slot) {
  const int32_t value = tables.cells[slot].value;
  const auto index = static_cast<uint32_t>(value);
  switch (kind) {
  case command::integer_variable: case command::dimension_variable:
    record.put("value", value);
    break;
  case command::glue_variable: case command::mu_glue_variable:
    nodes.put_glue_at(record, index);
    break;
  case command::toks_variable: record.put("text", list_number(index, "text")); break;
  default: record.put("list", nodes.list_at(index));
  }
}

@ The six kinds of register alternated in the table. One that is zero or empty needs no record.

@<Converting variables@>=
void Converter::describe_registers() {
  constexpr std::array kinds{command::integer_variable, command::dimension_variable,
      command::glue_variable, command::mu_glue_variable, command::toks_variable, command::relax};
  for (uint32_t slot = slots::registers; slot < tables.cells.size(); ++slot) {
    if (tables.cells[slot].value == 0) continue;
    Record record("register");
    record.put("kind", register_word(slot)).put("number", (slot - slots::registers) / 6);
    put_value(record, kinds[(slot - slots::registers) % 6], slot);
    writer.add(record);
  }
}

@ The numbers of a shape were kept like the tokens of a list.

@<Converting variables@>=
Integers Converter::values(uint32_t first_slot, uint32_t count) const {
  Integers row;
  while (row.size() < count) row.push_back(tables.cells[uint64_t{first_slot} + row.size()].value);
  return row;
}

void Converter::describe_parameters() {
  for (const auto& [meaning, name] : primitives) {
    const auto [kind, operand] = meaning;
    Record record("parameter");
    record.put("name", name);
    if (kind >= command::toks_variable && kind <= command::mu_glue_variable)
      put_value(record, kind, operand);
    else if (kind == command::code_table)
      record.put("values", values(slots::codes + 256 * operand, 256));
    else if (kind == command::family)
      record.put("values", values(slots::families + 16 * operand, 16));
    else if (kind == command::define_font) record.put("values", values(slots::current_font, 1));
    else if (kind == command::shape && operand < 5) {
      const uint64_t start = static_cast<uint32_t>(tables.cells[slots::shapes + operand].value);
      Integers row;
      for (const uint32_t count = tables.token_lists[start + 1]; row.size() < count;)
        row.push_back(static_cast<int32_t>(tables.token_lists[start + list_header + row.size()]));
      record.put("values", row);
    } else continue;
    writer.add(record);
  }
}

@*1 Fonts and hyphenation. A column is one member of each element in a stretch of a table.

@<Converting fonts@>=
struct Stretch {
  uint64_t first, end;
  template <class Elements, class Member> Integers of(const Elements& table, Member member) const {
    insist(first <= end && end <= table.size(), "a part of a font beyond its table");
    Integers column;
    for (auto index = static_cast<std::size_t>(first); index < end; ++index)
      column.push_back(std::invoke(member, table[index]));
    return column;
  }
};

void put_characters(Record& record, const Font& font) {
  const Stretch codes{static_cast<uint32_t>(font.first_char),
                      static_cast<uint32_t>(font.last_char) + 1};
  record.put("first", font.first_char).put("last", font.last_char)
      .put("exists", codes.of(font.links, &GlyphLinks::exists))
      .put("tags", codes.of(font.links, &GlyphLinks::tag))
      .put("remainders", codes.of(font.links, &GlyphLinks::remainder))
      .put("widths", codes.of(font.glyphs, &Glyph::width))
      .put("heights", codes.of(font.glyphs, &Glyph::height))
      .put("depths", codes.of(font.glyphs, &Glyph::depth))
      .put("italics", codes.of(font.glyphs, &Glyph::italic));
}

@ The parts of the last font run to the ends of their tables. The operation~4 of a ligature stood
for any code from 5 on that made no sense, and 8 is one of those.

@<Converting fonts@>=
int operation_of(Step step) { return step.skip <= 128 && step.operation == 4 ? 8 : step.operation; }

void describe_font(Converter& converter, const Tables& tables, std::size_t number) {
  const Font font = tables.fonts[number];
  const bool is_last = number + 1 == tables.fonts.size();
  const Font next = tables.fonts[is_last ? number : number + 1];
  const Stretch steps{font.first_step, is_last ? tables.steps.size() : next.first_step};
  const Stretch recipes{font.first_recipe, is_last ? tables.recipes.size() : next.first_recipe};
  const Stretch parameters{font.first_parameter,
                           is_last ? tables.font_parameters.size() : next.first_parameter};
  Record record("font");
  record.put("name", converter.use(font.name)).put("area", converter.use(font.area))
      .put("identifier", converter.spelling(font.identifier)).put("checksum", font.checksum)
      .put("size", font.size).put("design size", font.design_size)
      .put("hyphen char", font.hyphen_char).put("skew char", font.skew_char)
      .put("boundary", font.boundary).put("edge program", font.edge_program)
      .put("parameters", parameters.of(tables.font_parameters, [](int32_t sp) { return sp; }))
      .put("skips", steps.of(tables.steps, &Step::skip))
      .put("nexts", steps.of(tables.steps, &Step::next))
      .put("operations", steps.of(tables.steps, operation_of))
      .put("ligatures", steps.of(tables.steps, &Step::ligature))
      .put("kerns", steps.of(tables.steps, &Step::kern))
      .put("tops", recipes.of(tables.recipes, &Recipe::top))
      .put("middles", recipes.of(tables.recipes, &Recipe::middle))
      .put("bottoms", recipes.of(tables.recipes, &Recipe::bottom))
      .put("repeated", recipes.of(tables.recipes, &Recipe::repeated));
  put_characters(record, font);
  converter.writer.add(record);
}

@ The patterns are found by walking the trie. First each family is made a linked list, in the order
of its letters, so that we need not try all 256. Equal subtrees were shared, so a small trie can
stand for any number of patterns; we stop where the builder would.

@<Converting hyphenation@>=
class PatternWalk {
public:
  PatternWalk(const Tables& old, const Limit& bound)
      : tables(old), limit(bound), first(old.trie.size()), next(old.trie.size()) {
    for (std::size_t index = first.size(); index-- > 0;)
      if (const uint16_t letter = tables.trie[index].letter; letter < 256 && letter < index)
        next[index] = std::exchange(first[index - letter], static_cast<uint32_t>(index));
  }
  void describe(DescriptionWriter& writer) {
    for (int number = 0; number < 256; ++number) {
      language = tables.languages[number];
      walk(language.root);
      if (!text.empty()) writer.add(Record("patterns").put("language", number).put("text", text));
      text.clear();
    }
  }

private:
  void walk(uint32_t base);
  void add_pattern(uint16_t chain);
  const Tables& tables;
  const Limit& limit;
  std::vector<uint32_t> first, next;
  Language language{};
  std::string text, letters;
  std::size_t shared = 0, steps = 0;
};

@ Of the |letters| on the way down, the first so many are |shared| with the last pattern that was
written.

@<Converting hyphenation@>=
void PatternWalk::walk(uint32_t base) {
  if (base == 0) return;
  insist(base < first.size() && letters.size() < 63, "a pattern with no end");
  for (uint32_t index = first[base]; index != 0; index = next[index]) {
    if (++steps > limit.value) throw CapacityExceeded{limit};
    const TrieCell cell = tables.trie[index];
    letters += static_cast<char>(cell.letter);
    if (cell.digits != 0) add_pattern(cell.digits);
    walk(cell.family);
    letters.pop_back();
    shared = std::min(shared, letters.size());
  }
}

@ A pattern is spelt as \module{described-languages} reads it. The old digits were counted from the
end of the pattern, and the new ones are counted from its start.

@<Converting hyphenation@>=
void PatternWalk::add_pattern(uint16_t chain) {
  std::string digits;
  while (chain != 0) {
    const Digit digit = tables.digits[uint64_t{language.first_digit} + chain - 1];
    insist(digit.distance <= letters.size() && digits.size() < 128, "a digit outside its pattern");
    digits += {static_cast<char>(letters.size() - digit.distance), static_cast<char>(digit.value)};
    chain = digit.next;
  }
  text += {static_cast<char>(shared), static_cast<char>(letters.size() - shared)};
  text += letters.substr(shared) + static_cast<char>(digits.size() / 2) + digits;
  shared = letters.size();
}

@ Bit $k$ of an exception was a hyphen after $k$ letters. A language with saved codes had their
index plus one.

@<Converting hyphenation@>=
void describe_exceptions_and_codes(DescriptionWriter& writer, const Tables& tables) {
  for (int language = 0; language < 256; ++language)
    if (const uint16_t number = tables.code_numbers[language]; number != 0)
      writer.add(Record("hyphenation codes").put("language", language)
                     .put("codes", integers(tables.hyphenation_codes[number - 1U])));
  for (std::size_t index = 0; index < tables.exceptions.size(); ++index) {
    const Exception entry = tables.exceptions[index];
    insist(entry.length < 64, "a bad hyphenation exception");
    Integers gaps;
    for (int gap = 0; gap < 64; ++gap)
      if ((entry.hyphens >> gap & 1) != 0) gaps.push_back(gap);
    writer.add(Record("exception").put("language", entry.language).put("hyphens", gaps)
                   .put("word", tables.exception_letters.run(entry.first_letter, entry.length)));
  }
}
