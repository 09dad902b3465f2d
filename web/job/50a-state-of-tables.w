@* The state of the tables.
Here the classes of the first two layers show their state (\module{states}). Strings are only ever
added. So are names, except that a font's identifier can be renamed; the hash table is not saved,
but follows from them.

@c
#include "data/states.hpp"
#include "data/nest.hpp"
#include "data/page-state.hpp"
#include "data/save-stack.hpp"
#include <bit>
#include <cstddef>

namespace weftex {
void StringPool::show_state(State& state) { state.arena(bytes, State::Changes::where_touched); }

void Names::show_state(State& state) {
  const Token first_new = end();
  state.arena(entries, State::Changes::where_touched);
  state(par_token);
  if (!state.is_loading()) return;
  while (meanings.size() < Token::first_frozen + entries.size()) meanings.push(Meaning());
  if (2 * entries.size() > buckets.size()) rebuild(std::bit_ceil(2 * entries.size()));
  else enter_from(first_new);
}

@ A font's glyphs are fixed once it has been loaded. Its other fields are few enough to be compared
every time. The |rows| that speed up ligatures are left out, and are made again when they are
wanted.

@c
void Fonts::show_state(State& state) {
  for (const std::size_t count = state.number(fonts.size()); fonts.size() < count;) fonts.push({});
  state.table(fonts.size(), [](std::size_t) { return false; },
              [&](std::size_t index) { state.plain(fonts[index].glyphs); });
  state.table(fonts.size(), [](std::size_t) { return true; }, [&](std::size_t index) {
    Font& font = fonts[index];
    static_assert(offsetof(Font, rows) + sizeof font.rows + sizeof font.links + sizeof font.glyphs
                  == sizeof font);
    state.bytes(&font, offsetof(Font, rows));
    state.plain(font.links);
    if (state.is_loading()) font.rows = {};
  });
  state.arena(parameters, State::Changes::where_touched);
  state.arena(steps, State::Changes::where_touched);
  state.arena(recipes, State::Changes::where_touched);
  state.arena(code_tables, State::Changes::anywhere);
}

@ The cells that hold numbers come first. They have a fixed size, so they stay in the same rows when
the list in some other cell grows.

@c
void Equivalents::show_state(State& state) {
  const auto count = static_cast<std::uint32_t>(state.number(cells.size()));
  provide(static_cast<int>(register_number(Slot{count - 1})));
  for (Cell& cell : cells)
    if (cell.kind == CellKind::number) state.plain(cell);
  for (Cell& cell : cells)
    if (cell.kind != CellKind::number) show_cell(state, cell);
}

@ Most other cells have never been used, and are shown by their level alone. The rest hold a list of
tokens, a box or some glue.

@c
void Equivalents::show_cell(State& state, Cell& cell) {
  bool is_set = cell.value != 0;
  if (state(cell.level, is_set); !is_set) return;
  if (cell.kind == CellKind::number) state(cell.value);
  else if (cell.kind == CellKind::list) {
    TokenList text{static_cast<std::uint32_t>(cell.value)};
    state.shared(text, false);
    cell.value = static_cast<std::int32_t>(text.index);
  } else {
    Node* node = nodes.at(cell.value);
    if (cell.kind == CellKind::box || state.pass == State::Pass::releasing) state.nodes(node);
    else {
      if (state.is_loading()) node = nodes.make<GlueNode>(zero_glue);
      state.glue(node->as<GlueNode>().glue);
    }
    cell.value = nodes.handle_of(node);
  }
}

@ An entry of the save stack is a meaning or a cell.

@c
void SaveStack::show_state(State& state) {
  const auto show_entry = [&](Saved& entry) {
    state(entry.kind, entry.where);
    if (entry.kind == Saved::Kind::meaning) @<Show a saved meaning@>
    else {
      if (state.is_loading()) entry.cell = {};
      state(entry.cell.kind);
      equivalents.show_cell(state, entry.cell);
    }
  };
  state.each(saves, show_entry);
  state.each(high_saves, show_entry);
  state.each(groups, [&](Group& group) {
    state(group.kind, group.number, group.before_line, group.size.kind, group.size.amount,
          group.line, group.first_save, group.has_high_registers);
    state.plain(group.destiny);
  });
  state(magnification_in_force);
}

@ A saved macro may share its list with a name (\module{state-of-meanings}).

@c
std::vector<TokenList> SaveStack::saved_macros() const {
  std::vector<TokenList> lists;
  for (const Saved& entry : saves)
    if (entry.kind == Saved::Kind::meaning && is_macro(entry.meaning.command()))
      lists.push_back(entry.meaning.list());
  return lists;
}

@ For a saved macro we show the list itself, not its place in the store.

@<Show a saved meaning@>= {
  Command command = entry.meaning.command();
  std::uint16_t saved_level = entry.meaning.level();
  TokenList operand = entry.meaning.list();
  state(command, saved_level);
  if (is_macro(command)) state.shared(operand, true);
  else state.plain(operand);
  entry.meaning = Meaning(command, operand.index);
  entry.meaning.give_to_name(saved_level);
}

@ A list's |waypoint| only saves time, and can start afresh.

@c
void Nest::show_state(State& state) {
  state.each(lists, [&](ListState& level) {
    state(level.mode, level.line, level.prev_depth, level.prev_graf, level.space_factor,
          level.language);
    state.plain(level.initial_language);
    state.nodes(level.list);
    state.nodes(level.open_segments);
  });
}

@ What is left is the page as a document can ask about it, and the marks.

@c
void PageState::show_state(State& state) {
  state(contents, dimensions, insert_penalties, dead_cycles, pages_shipped, last_penalty,
        last_node_type, last_kern, last_badness, saved_x, saved_y, grid_origin, pdf_results);
  state.maybe(last_glue, [&](Glue& glue) { state.glue(glue); });
  state.nodes(page_discards);
  state.nodes(split_discards);
}

void Marks::show_state(State& state) {
  state.each_entry(classes, [&](Texts& texts) {
    for (TokenList& text : texts) state.tokens(text);
  });
}
}
