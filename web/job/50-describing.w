@* An engine, described.
This module turns the lasting state of an engine into a description, and builds a new engine from
one. The builder works through the functions that the commands of a document use, so whatever those
keep for the sake of speed comes right by itself. Describing an engine that has been built gives the
same description again.

To make something new last, give it a record or a field here or in one of the modules that follow.
A test fails for a piece of a format, or a member of a node or a font, that it has not been told of.

@(describing.hpp@>=
#pragma once
#include <string>
#include <string_view>

namespace weftex {
struct Engine;
std::string describe(Engine& engine);
void build_from(std::string_view description, Engine& fresh_engine);
}

@ A record refers only to what has come before it, except that lists of nodes come after their
owners.

@c
#include "job/describing.hpp"
#include "data/primitives.hpp"
#include "job/described-fonts.hpp"
#include "job/described-languages.hpp"
#include "job/described-nodes.hpp"
#include "job/described-objects.hpp"
#include "job/engine.hpp"

namespace weftex {
namespace {
@<Describing the format itself@>
@<The parts of a description@>
@<Describing variables@>
}

std::string describe(Engine& engine) {
  Parts parts(engine);
  Record format("format");
  format_fields(format, engine);
  parts.writer.add(format);
  parts.fonts.describe();
  describe_glyph_meanings(parts.writer, engine.glyph_meanings);
  parts.tokens.describe();
  parts.describe_parameters();
  parts.describe_registers();
  parts.objects.describe();
  parts.nodes.describe();
  describe_languages(parts.writer, engine.hyphenation_tables);
  return parts.writer.take();
}

@ After |BadDescription| or |CapacityExceeded| the engine is of no further use.

@c
void build_from(std::string_view description, Engine& engine) {
  DescriptionReader reader(description);
  std::optional<Record> record = reader.next();
  insist(record && record->kind() == "format", "a description with no beginning");
  format_fields(*record, engine);
  record->finish();
  Parts parts(engine);
  while ((record = reader.next())) {
    if (!parts.tokens.build(*record) && !parts.build_variable(*record) &&
        !parts.fonts.build(*record) && !parts.nodes.build(*record) &&
        !build_glyph_meaning(*record, engine.glyph_meanings) &&
        !parts.objects.build(*record) &&
        !build_language(*record, engine.hyphenation_tables))
      refuse_unknown("record", record->kind());
    record->finish();
  }
  parts.nodes.finish_building();
  parts.tokens.finish_building();
  engine.hyphenation_tables.freeze();
}
}

@ Levels and modes have words, as all enumerations do.

@<Describing the format itself@>=
std::string_view word_for(Level level) {
  switch (level) {
  case Level::compatibility: return "compatibility";
  case Level::extended: return "extended";
  case Level::ltx: return "ltx";
  case Level::pdftex: return "pdftex";
  }
  return {};
}

std::string_view word_for(Interaction mode) {
  switch (mode) {
  case Interaction::batch: return "batch";
  case Interaction::nonstop: return "nonstop";
  case Interaction::scroll: return "scroll";
  case Interaction::error_stop: return "error stop";
  }
  return {};
}

@ The character set is three tables of 256 entries.

@<Describing the format itself@>=
template <class Entry>
void table_field(Record& record, std::string_view name, std::array<Entry, 256>& table) {
  if (!record.is_loading()) {
    record.put(name, Integers(table.begin(), table.end()));
    return;
  }
  const Integers entries = record.row(name, 256, 0, std::numeric_limits<Entry>::max());
  std::copy(entries.begin(), entries.end(), table.begin());
}

void character_fields(Record& record, CharacterSet& characters) {
  CharacterSet::Tables tables = characters.all_tables();
  table_field(record, "inward", tables.inward);
  table_field(record, "outward", tables.outward);
  table_field(record, "printable", tables.printable);
  if (record.is_loading()) characters = CharacterSet(tables);
}

@ The first record gives the level, and the builder starts as INITEX does at that level today. Hence
a parameter that is younger than the format has its initial value.

@<Describing the format itself@>=
void format_fields(Record& record, Engine& engine) {
  Level level = engine.equivalents.level();
  Interaction interaction = engine.errors.interaction();
  record.choice("level", level, word_for);
  record.choice("interaction", interaction, word_for);
  if (record.is_loading()) {
    engine.start_afresh(level);
    engine.errors.set_interaction(interaction);
    engine.format_identity = engine.strings.store(record.text("identity"));
  } else record.put("identity", engine.strings[engine.format_identity]);
  character_fields(record, engine.characters);
}

@ Variables hold token lists, glue and boxes, so they are described here, where all the parts are at
hand.

@<The parts of a description@>=
struct Parts {
  explicit Parts(Engine& whole) : engine(whole) {}
  void describe_parameters();
  void describe_registers();
  bool build_variable(Record& record);
  bool parameter_fields(Record& record, Meaning meaning);
  void value_fields(Record& record, Slot place);
  void shape_field(Record& record, Shape shape);
  void row_field(Record& record, Slot first, std::size_t count, int least, int most);

  Engine& engine;
  Equivalents& equivalents = engine.equivalents;
  DescriptionWriter writer;
  DescribedFonts fonts{{writer, engine.names, engine.fonts}};
  DescribedTokens tokens{{writer, engine.names, engine.store, engine.fonts, equivalents}};
  DescribedNodes nodes{{writer, engine.nodes, engine.store, engine.fonts, equivalents, tokens,
                        [this](const WhatsitNode& node) { return objects.has_object_for(node); }}};
  DescribedObjects objects{
      {writer, tokens, nodes, engine.page, engine.pdf_file, engine.pdf.own, engine.pictures}};
};

@*1 Variables. A parameter is known by the name of its primitive, and so are the tables of codes and
of families; \.{\\font} stands for the current font. So a new parameter is described as soon as it
has a row in the table of primitives. The answer is |false| for a primitive that is no parameter.

@<Describing variables@>=
bool Parts::parameter_fields(Record& record, Meaning meaning) {
  const int newest = static_cast<int>(engine.fonts.newest());
  switch (meaning.command()) {
  case Command::integer_variable: case Command::dimension_variable: case Command::glue_variable:
  case Command::mu_glue_variable: case Command::toks_variable:
    value_fields(record, meaning.as<Slot>());
    return true;
  case Command::shape: shape_field(record, meaning.as<Shape>()); return true;
  case Command::define_font:
    if (meaning != Meaning(Command::define_font)) return false;
    row_field(record, current_font_slot, 1, 0, newest);
    return true;
  case Command::family:
    row_field(record, slot(meaning.as<MathSize>(), 0), 16, 0, newest);
    return true;
  case Command::code_table: {
    const auto table = meaning.as<CodeTable>();
    row_field(record, slot(table, 0), 256, table == CodeTable::delimiter ? INT32_MIN : 0,
              largest_code(table));
    return true;
  }
  default: return false;
  }
}

@ Parameters go in alphabetical order. A register that has its initial value is left out.

@<Describing variables@>=
void Parts::describe_parameters() {
  std::map<std::string_view, Meaning> by_name;
  for (const Primitive& primitive : primitives())
    if (primitive.level <= equivalents.level()) by_name[primitive.name] = primitive.meaning;
  for (const auto& [name, meaning] : by_name)
    if (Record record("parameter"); parameter_fields(record.put("name", name), meaning))
      writer.add(record);
}

void Parts::describe_registers() {
  const std::span<const Cell> cells = equivalents.all_cells();
  for (std::uint32_t index = slots::registers; index < cells.size(); ++index) {
    if (cells[index].value == 0) continue;
    const Slot place{index};
    Record record("register");
    record.put("kind", weftex::word_for(register_kind(place)));
    value_fields(record.put("number", register_number(place)), place);
    writer.add(record);
  }
}

@ A parameter that a release has once had must stay, under its name and at its level.

@<Describing variables@>=
bool Parts::build_variable(Record& record) {
  if (record.kind() == "parameter") {
    const std::string_view name = record.text("name");
    const Primitive* const primitive = find_primitive(name, equivalents.level());
    if (primitive == nullptr || !parameter_fields(record, primitive->meaning))
      refuse_unknown("parameter", name);
  } else if (record.kind() == "register") {
    const auto kind = Record::chosen<Register>(record.text("kind"), weftex::word_for);
    const auto number = static_cast<int>(record.number("number", 0, all_registers - 1));
    equivalents.provide(number);
    value_fields(record, slot(kind, number));
  } else return false;
  return true;
}

@ Values are put straight into their cells, not assigned by way of the save stack: if the format
sets \.{\\tracingassigns}, that would trace all the later ones. A cell that owns what it holds is
empty in a fresh engine, and is filled only once.

@<Describing variables@>=
void fill(Cell& cell, std::int32_t value) {
  insist(cell.value == 0, "a variable with two values");
  cell.value = value;
}

void Parts::value_fields(Record& record, Slot place) {
  Cell& cell = equivalents.cell(place);
  switch (cell.kind) {
  case CellKind::number: return record.field("value", cell.value);
  case CellKind::box: return nodes.box_field(record, static_cast<int>(register_number(place)));
  case CellKind::list: {
    TokenList list = equivalents.list(place);
    tokens.list_field(record, "text", list);
    if (record.is_loading()) fill(cell, static_cast<std::int32_t>(list.index));
    return;
  }
  case CellKind::glue: {
    Glue glue = equivalents.glue(place);
    nodes.glue_fields(record, glue);
    if (!record.is_loading()) return;
    equivalents.identify(glue);
    fill(cell, glue.is_the_zero() ? 0 : engine.nodes.handle_of(engine.nodes.make<GlueNode>(glue)));
  }
  }
}

@ A shape, such as \.{\\parshape} or \.{\\clubpenalties}, is a row of numbers that is stored like a
token list. Those of \.{\\parshape} come in pairs.

@<Describing variables@>=
void Parts::shape_field(Record& record, Shape shape) {
  if (!record.is_loading()) {
    Integers numbers;
    for (const Token word : engine.store[equivalents.list(slot(shape))])
      numbers.push_back(static_cast<std::int32_t>(word.code));
    record.put("values", numbers);
    return;
  }
  std::vector<Token> words;
  for (const std::int32_t number : record.numbers("values"))
    words.push_back({static_cast<std::uint32_t>(number)});
  insist(shape != Shape::paragraph || words.size() % 2 == 0, "half a line of a paragraph's shape");
  const TokenList list = words.empty() ? TokenList{} : engine.store.make(words);
  fill(equivalents.cell(slot(shape)), static_cast<std::int32_t>(list.index));
}

@ A table such as \.{\\catcode} is one row, of a fixed length.

@<Describing variables@>=
void Parts::row_field(Record& record, Slot first, std::size_t count, int least, int most) {
  const std::span<Cell> cells = equivalents.all_cells().subspan(index_of(first), count);
  Integers values;
  if (!record.is_loading()) {
    for (const Cell& cell : cells) values.push_back(cell.value);
    record.put("values", values);
    return;
  }
  values = record.row("values", count, least, most);
  for (std::size_t index = 0; index < count; ++index) cells[index].value = values[index];
}
