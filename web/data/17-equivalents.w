@* The table of equivalents.
This module holds the current value of every variable, which \TeX\ calls its {\it equivalent}. A
{\it parameter}, such as \.{\\hsize}, steers the engine; a {\it code\/} belongs to a character; a
{\it register}, such as \.{\\count7}, is for the document's own use. The table is for reading: an
assignment must be undone at the end of its group, and so goes through the save stack of part~19.
@^equivalents@> @^parameters@> @^registers@>

@(equivalents.hpp@>=
#pragma once
#include "base/printing.hpp"
#include "data/node-pool.hpp"

namespace weftex {
@<A cell of the table@>
@<Lists of numbers@>
class Equivalents {
public:
  Equivalents(NodePool& pool, TokenStore& store);
  @<Reading parameters@>
  @<Reading codes and registers@>
  @<The level of the language, and other lasting state@>
  void show_state(State& state);
  void show_cell(State& state, Cell& cell);
private:
  @<The cells@>
};
}

@ Every value fits in 32 bits: glue and boxes are handles into the pool of nodes, and lists
are references to the store. In each case zero is the initial value: the zero glue, a void box,
no list. The |level| is the depth of the group in which the value was assigned, and zero for a
global one.

@<A cell of the table@>=
enum class CellKind : std::uint8_t { number, glue, list, box };

struct Cell {
  std::int32_t value = 0;
  std::uint16_t level = 0;
  CellKind kind = CellKind::number;
  std::uint8_t spare = 0;
};

@ A \.{\\parshape} or an array of penalties is a list of numbers. Tokens are 32-bit numbers too, so
it is kept in the store of token lists, and |Numbers| reads it from there. A paragraph shape has two
numbers for each line, an indent and a length. Lines and penalties are counted from~1, and the last
entry stands for all later ones.

@<Lists of numbers@>=
class Numbers {
public:
  explicit Numbers(TokenSpan run) : words(run) {}
  bool empty() const { return words.empty(); }
  std::int32_t size() const { return static_cast<std::int32_t>(words.size()); }
  std::int32_t penalty(std::int32_t n) const { return at((n < size() ? n : size()) - 1); }
  std::int32_t lines() const { return size() / 2; }
  Scaled indent(std::int32_t line) const { return {at(2 * clamp(line) - 2)}; }
  Scaled length(std::int32_t line) const { return {at(2 * clamp(line) - 1)}; }

private:
  std::int32_t at(std::int32_t index) const { return static_cast<std::int32_t>(words[index].code); }
  std::int32_t clamp(std::int32_t line) const { return line < lines() ? line : lines(); }
  TokenSpan words;
};

@ The type of the index chooses the type of the result, so no caller sees a raw cell unless it asks
for one. |make_glue| gives a node that remembers which parameter it came from.

@<Reading parameters@>=
std::int32_t number(Slot place) const { return cell(place).value; }
const Glue& glue(Slot place) const { return nodes.at(number(place))->as<GlueNode>().glue; }
TokenList list(Slot place) const { return {static_cast<std::uint32_t>(number(place))}; }
Cell& cell(Slot place) const { return cells[index_of(place)]; }
std::span<Cell> all_cells() const { return {cells.begin(), cells.size()}; }

std::int32_t operator[](Integer name) const { return number(slot(name)); }
Scaled operator[](Dimension name) const { return {number(slot(name))}; }
const Glue& operator[](Skip name) const { return glue(slot(name)); }
TokenList operator[](Toks name) const { return list(slot(name)); }
Numbers operator[](Shape name) const { return Numbers(tokens[list(slot(name))]); }
GlueNode* make_glue(Skip name) const { return nodes.make<GlueNode>((*this)[name], name); }

@ Codes are looked up by character, and the fonts of formulas by size and family.

@<Reading codes and registers@>=
std::int32_t code(CodeTable table, int character) const { return number(slot(table, character)); }
Category category(Character character) const {
  return static_cast<Category>(code(CodeTable::category, character));
}
FontId current_font() const { return static_cast<FontId>(number(current_font_slot)); }
FontId family_font(MathSize size, int family) const {
  return static_cast<FontId>(number(slot(size, family)));
}

@ A register above 255 must be |provide|d before it is touched, which the scanner of register
numbers sees to.

\.{\\box} and the page builder empty or refill a box register in place, with |exchange_box|. That is
no assignment, so nothing is saved, and the end of a group does not undo it:
\example
\setbox1=\hbox{a} {\setbox2=\box1 } \message{\ifvoid1 void\fi}
\gives
void
\endexample

@<Reading codes and registers@>=
void provide(int register_index) {
  if (index_of(slot(Register::box, register_index)) >= cells.size()) add_registers(register_index);
}
std::int32_t count(int index) const { return number(slot(Register::count, index)); }
Scaled dimen(int index) const { return {number(slot(Register::dimen, index))}; }
const Glue& skip(int index) const { return glue(slot(Register::skip, index)); }
BoxNode* box(int index) const {
  const std::int32_t handle = number(slot(Register::box, index));
  return handle == 0 ? nullptr : &nodes.at(handle)->as<BoxNode>();
}
BoxNode* exchange_box(int index, BoxNode* replacement) {
  BoxNode* const old = box(index);
  cell(slot(Register::box, index)).value = nodes.handle_of(replacement);
  return old;
}

@ |overwrite| changes a parameter without saving or tracing, for the few cases where the engine
borrows one for a moment. |identify| gives anonymous glue an identity of its own (\module{glue}). It
is called when glue goes into a variable or is fetched by \.{\\lastskip}, since from then on a
document can mention the same glue twice.

@<The level of the language, and other lasting state@>=
Level level() const { return lasting.level; }
bool is_extended() const { return lasting.level >= Level::extended; }
void set_level(Level wanted) { lasting.level = wanted; }
bool mixes_directions() const { return (*this)[Integer::texxet_state] > 0; }

void overwrite(Integer name, std::int32_t value) { cell(slot(name)).value = value; }
void overwrite(Dimension name, Scaled value) { cell(slot(name)).value = value.sp; }
void identify(Glue& value) {
  if (value.identity != Glue::anonymous) return;
  if (++lasting.last_glue_identity <= Glue::anonymous) lasting.last_glue_identity = 2;
  value.identity = lasting.last_glue_identity;
}
PrintingParameters printing_parameters() const;
void transfer(Archive& archive);

@ What is |lasting| goes into a format with the cells, but no group ever restores it.

@<The cells@>=
void add_registers(int highest);
NodePool& nodes;
TokenStore& tokens;
Arena<Cell> cells;
struct {
  std::uint32_t last_glue_identity = Glue::anonymous;
  Level level = Level::compatibility;
  std::uint8_t spare[3] = {};
} lasting;

@ A fresh engine knows little: letters, digits, the backslash, the percent sign, spaces and
line ends, and a handful of parameters that must not be zero.

@c
#include "data/equivalents.hpp"

namespace weftex {
Equivalents::Equivalents(NodePool& pool, TokenStore& store)
    : nodes(pool), tokens(store),
      cells({"registers", "", slots::registers + register_kinds * all_registers}) {
  for (std::uint32_t index = 0; index < slots::registers; ++index) {
    const bool is_glue = index >= slots::skips && index < slots::token_lists;
    const bool is_list = index >= slots::token_lists && index < slots::current_font;
    cells.push({.kind = is_glue ? CellKind::glue : is_list ? CellKind::list : CellKind::number});
  }
  add_registers(classic_registers - 1);
  @<Fill in the code tables@>
  overwrite(Integer::mag, 1000);
  overwrite(Integer::tolerance, 10000);
  overwrite(Integer::hang_after, 1);
  overwrite(Integer::max_dead_cycles, 25);
  overwrite(Integer::escape_char, '\\');
  overwrite(Integer::end_line_char, '\r');
  overwrite(Integer::show_stream, -1);
  @<Give the parameters of the pdftex level their first values@>
}

@ Lower levels have no names for these, so there they keep their first values for good.

@<Give the parameters of the pdftex level their first values@>=
for (const auto& [name, value] : {std::pair{Integer::compress_level, 9}, {Integer::gamma, 1000},
         {Integer::decimal_digits, 3}, {Integer::major_version, 1}, {Integer::minor_version, 4},
         {Integer::image_resolution, 72}, {Integer::image_gamma, 2200},
         {Integer::image_high_colour, 1}})
  overwrite(name, value);
for (const Dimension name : {Dimension::ignored, Dimension::first_line_height,
         Dimension::last_line_depth, Dimension::each_line_height, Dimension::each_line_depth})
  overwrite(name, points(-1000));
overwrite(Dimension::horizontal_origin, {4736287});
overwrite(Dimension::vertical_origin, {4736287});
overwrite(Dimension::pixel, {65782});

@ In hexadecimal a math code is a digit for the class of the symbol, a digit for its family, and two
for its place in the font. Digits start out in family~0 and letters in family~1, but both have
class~7, which lets \.{\\fam} choose another. The space factor of a capital is 999, which keeps the
full stop after an initial from ending a sentence.

@<Fill in the code tables@>=
const auto set = [&](CodeTable table, int character, auto value) {
  cell(slot(table, character)).value = static_cast<std::int32_t>(value);
};
for (int character = 0; character < 256; ++character) {
  const int lower = character | 32, upper = lower - 32;
  const bool is_letter = lower >= 'a' && lower <= 'z';
  const bool is_digit = character >= '0' && character <= '9';
  set(CodeTable::category, character, is_letter ? Category::letter : Category::other);
  set(CodeTable::lower_case, character, is_letter ? lower : 0);
  set(CodeTable::upper_case, character, is_letter ? upper : 0);
  set(CodeTable::space_factor, character, is_letter && character == upper ? 999 : 1000);
  set(CodeTable::math, character, character + (is_letter ? 0x7100 : is_digit ? 0x7000 : 0));
  set(CodeTable::delimiter, character, character == '.' ? 0 : -1);
}
set(CodeTable::category, '\\', Category::escape);
set(CodeTable::category, '%', Category::comment);
set(CodeTable::category, ' ', Category::space);
set(CodeTable::category, '\r', Category::end_of_line);
set(CodeTable::category, 0, Category::ignored);
set(CodeTable::category, 127, Category::invalid);

@ The cells never move, so the printer can keep pointers to the three that it obeys.

@c
void Equivalents::add_registers(int highest) {
  while (cells.size() <= index_of(slot(Register::box, highest)))
    for (const CellKind kind : {CellKind::number, CellKind::number, CellKind::glue, CellKind::glue,
                                CellKind::list, CellKind::box})
      cells.push({.kind = kind});
}

PrintingParameters Equivalents::printing_parameters() const {
  return {&cell(slot(Integer::escape_char)).value, &cell(slot(Integer::new_line_char)).value,
          &cell(slot(Integer::tracing_online)).value};
}

void Equivalents::transfer(Archive& archive) {
  cells.transfer(archive, "equivalents");
  archive.value("level", lasting);
}
}
