@* Assigning, saving and restoring.
This module carries out assignments so that they can be undone. The first time that a group
assigns to something, the old value goes on the {\it save stack}, and at the end of the group it
comes back. Reading a value therefore never involves a search: the tables always hold what is
current.
@^save stack@> @^global assignments@>

Each value is tagged with the depth of the group that assigned it. That tells a second assignment
in the same group that nothing need be saved. It also makes \.{\\global} cheap: a global value has
depth zero, and a saved value that finds such a one in its place is simply dropped.

\figure{save-stack}

@ \.{\\tracingrestores} shows what happens at the end of a group. The second assignment to
\.{\\count1} has saved nothing, and the old value of \.{\\count2} is not brought back:
\example{alone}
\count1=1 \tracingrestores=1
{\count1=2 \count1=3 \count2=4 \global\count2=5 }
\gives
{retaining \count2=5}
{restoring \count1=1}
\endexample

@ All assignments go through this class, which needs the displays of tokens and boxes only for such
traces.

@(save-stack.hpp@>=
#pragma once
#include "data/groups.hpp"
#include "data/showing-boxes.hpp"
#include <vector>

namespace weftex {
enum class Scope : std::uint8_t { local, global };

struct SaveStackUses {
  Printer& out;
  Errors& errors;
  Names& names;
  Equivalents& equivalents;
  TokenStore& store;
  NodePool& nodes;
  TokenDisplay& display;
  BoxDisplay& boxes;
  const SourcePosition& here;
};

class SaveStack : SaveStackUses {
public:
  SaveStack(SaveStackUses uses, const Limits& limits);
  @<Making assignments@>
  @<Entering and leaving groups@>
  void show_state(State& state);
  std::vector<TokenList> saved_macros() const;
private:
  @<What is saved@>
  std::int32_t magnification_in_force = 0;  // 0 until the job has used one
};
}

@ An assignment takes over the caller's reference to a macro or list, and the ownership of a box.
|checked_magnification| is here because it may have to correct \.{\\mag}.

@<Making assignments@>=
void define(Token name, Meaning meaning, Scope scope = Scope::local);
void assign(Slot place, std::int32_t value, Scope scope = Scope::local);
void assign(Slot place, Glue value, Scope scope = Scope::local);
void assign(Slot place, TokenList value, Scope scope = Scope::local) {
  assign(place, static_cast<std::int32_t>(value.index), scope);
}
void assign(Integer name, std::int32_t value, Scope scope = Scope::local) {
  assign(slot(name), value, scope);
}
void assign(Dimension name, Scaled value, Scope scope = Scope::local) {
  assign(slot(name), value.sp, scope);
}
void assign_box(int number, BoxNode* box, Scope scope) {
  assign(slot(Register::box, number), nodes.handle_of(box), scope);
}
std::int32_t checked_magnification();

@ Leaving a group takes two steps, because the input has work to do between them: |restore| brings
back the old values and returns the tokens of \.{\\aftergroup}, last first, and |pop| forgets the
group. Other modules call |Input::leave_group|, which does it all.

@<Entering and leaving groups@>=
void enter(Group record);
void enter(GroupKind kind) { enter(Group{.kind = kind}); }
void insert_after_group(Token token);
TokenSpan restore();
Group pop();

Group& current() const { return groups.back(); }
std::size_t depth() const { return groups.size() - 1; }
const Group& operator[](std::size_t level) const { return groups[level]; }
void describe_group(std::size_t level, bool entered);

@ An entry of the stack holds an old meaning, an old cell, or a token for \.{\\aftergroup}.

Values are restored in the reverse of the order in which they were saved, with one exception.
\eTeX\ restores all the registers above 255 together, at the point where the group first saved one
of them. \.{\\tracingrestores} shows the order, so we do the same: they have a stack of their own,
and one entry on the main stack stands for them all.

@<What is saved@>=
struct Saved {
  enum class Kind : std::uint8_t { meaning, cell, after_group, high_registers };
  Kind kind;
  std::uint32_t where;
  union {
    Meaning meaning;
    Cell cell;
  };
};

@ |forget| frees whatever a value owns, when it is dropped for good. The functions that trace are in
\module{tracing-assignments}.

@<What is saved@>=
std::uint16_t level() const { return static_cast<std::uint16_t>(depth()); }
void save(Slot place);
void forget(Meaning meaning) { if (is_macro(meaning.command())) store.release(meaning.list()); }
void forget(Cell cell);
void restore_meaning(Token name, Meaning old);
void restore_cell(Slot place, Cell old);
bool tracing_assignments() const { return equivalents[Integer::tracing_assigns] > 0; }
template <class Place> void trace_assignment(std::string_view verb, Place place) {
  if (tracing_assignments()) [[unlikely]] trace(verb, place);
}
void trace(std::string_view verb, Token name);
void trace(std::string_view verb, Slot place);
void trace_group(bool leaving);
void show_name(Slot place);
void show_value(Slot place);

Arena<Saved> saves, high_saves;
Arena<Group> groups;
std::vector<Token> after_group;

@ Group zero is the job itself, and a depth has to fit in the sixteen bits of a value's tag. A cell
owns its glue, its box or a reference to its list, so |forget| must see every value that is dropped.

@c
#include "data/save-stack.hpp"

namespace weftex {
SaveStack::SaveStack(SaveStackUses uses, const Limits& limits)
    : SaveStackUses(uses), saves(limits.saves), high_saves(limits.saves),
      groups(limits.groups.at_most(UINT16_MAX)) {
  groups.push({});
}

void SaveStack::forget(Cell cell) {
  if (cell.kind == CellKind::number || cell.value == 0) return;
  if (cell.kind == CellKind::list) store.release({static_cast<std::uint32_t>(cell.value)});
  else nodes.discard_list(nodes.at(cell.value));
}

@ In extended mode, a local assignment of the value that is already there does nothing at all.
Loops that keep resetting a flag inside a group would otherwise fill the stack.

@c
void SaveStack::define(Token name, Meaning meaning, Scope scope) {
  const Meaning old = names[name];
  const bool is_local = scope == Scope::local;
  if (is_local && old == meaning && equivalents.is_extended()) {
    trace_assignment("reassigning", name);
    return forget(meaning);
  }
  trace_assignment(is_local ? "changing" : "globally changing", name);
  meaning.give_to_name(is_local ? level() : 0);
  if (meaning.level() == 0 || meaning.level() == old.level()) forget(old);
  else saves.push({.kind = Saved::Kind::meaning, .where = name.code, .meaning = old});
  names.set(name, meaning);
  trace_assignment("into", name);
}

@ A variable is assigned like a name. Tracing is looked at before the change and again after it, so
an assignment that turns \.{\\tracingassigns} on or off gets only one of its two lines.

@c
void SaveStack::assign(Slot place, std::int32_t value, Scope scope) {
  Cell& cell = equivalents.cell(place);
  const bool is_local = scope == Scope::local;
  if (is_local && cell.value == value && equivalents.is_extended()) {
    trace_assignment("reassigning", place);
    return forget(cell);
  }
  trace_assignment(is_local ? "changing" : "globally changing", place);
  const std::uint16_t new_level = is_local ? level() : 0;
  if (new_level == 0 || new_level == cell.level) forget(cell);
  else save(place);
  cell.value = value;
  cell.level = new_level;
  trace_assignment("into", place);
}

@ The first high register that a group saves leaves an entry on the main stack, which says where the
group's part of the other stack begins.

@c
void SaveStack::save(Slot place) {
  const Saved entry{
      .kind = Saved::Kind::cell, .where = index_of(place), .cell = equivalents.cell(place)};
  if (place < slot(Register::count, classic_registers)) {
    saves.push(entry);
    return;
  }
  if (!std::exchange(current().has_high_registers, true))
    saves.push({.kind = Saved::Kind::high_registers,
                .where = static_cast<std::uint32_t>(high_saves.size()), .cell = {}});
  high_saves.push(entry);
}

@ A glue variable holds the handle of a node that has the glue in it. A new node would never equal
the old handle, so the test for an unchanged value is made here first; it compares identities
(\module{glue}) as well as amounts.

@c
void SaveStack::assign(Slot place, Glue value, Scope scope) {
  if (scope == Scope::local && value == equivalents.glue(place) && equivalents.is_extended())
    return trace_assignment("reassigning", place);
  equivalents.identify(value);
  assign(place, value.is_the_zero() ? 0 : nodes.handle_of(nodes.make<GlueNode>(value)), scope);
}

@ A job has one magnification. It is fixed by the first thing that depends on it: a \.{true}
dimension, or the first page. A format does not remember this. \.{pdftexconfig.tex} sets the paper's
size in \.{true} units, and a document may still begin with \.{\\magnification=1200}.

@c
std::int32_t SaveStack::checked_magnification() {
  std::int32_t& in_force = magnification_in_force;
  if (in_force > 0 && equivalents[Integer::mag] != in_force) {
    errors.headline() << "Incompatible magnification (" << equivalents[Integer::mag] << ");"
                      << fresh_line << " the previous value will be retained";
    errors.conclude_with_number(in_force, "A job has only one magnification, and this one has "
        "already used another, which stays in force. Set \\mag once, at the start.");
    assign(Integer::mag, in_force, Scope::global);
  }
  if (equivalents[Integer::mag] <= 0 || equivalents[Integer::mag] > 32768) {
    errors.headline() << "Illegal magnification has been changed to 1000";
    errors.conclude_with_number(equivalents[Integer::mag],
                                "Give \\mag a value from 1 to 32768; 1000 means natural size.");
    assign(Integer::mag, 1000, Scope::global);
  }
  return in_force = equivalents[Integer::mag];
}

@*1 Groups. An \.{\\aftergroup} outside all groups has no effect.

@c
void SaveStack::enter(Group record) {
  Group& group = groups.push(record);
  group.line = here.line;
  group.first_save = static_cast<std::uint32_t>(saves.size());
  group.has_high_registers = false;
  if (equivalents[Integer::tracing_groups] > 0) trace_group(false);
}

void SaveStack::insert_after_group(Token token) {
  if (depth() > 0) saves.push({.kind = Saved::Kind::after_group, .where = token.code, .cell = {}});
}

Group SaveStack::pop() {
  const Group group = current();
  groups.pop();
  return group;
}

@ Values come back in the reverse of the order in which they were saved.

@c
TokenSpan SaveStack::restore() {
  if (depth() == 0) errors.confusion("curlevel");
  after_group.clear();
  for (const Saved* const first = &saves[current().first_save]; saves.end() != first; saves.pop()) {
    const Saved& entry = saves.back();
    if (entry.kind == Saved::Kind::meaning) restore_meaning({entry.where}, entry.meaning);
    else if (entry.kind == Saved::Kind::cell) restore_cell(Slot{entry.where}, entry.cell);
    else if (entry.kind == Saved::Kind::after_group) after_group.push_back({entry.where});
    else
      for (; high_saves.size() > entry.where; high_saves.pop())
        restore_cell(Slot{high_saves.back().where}, high_saves.back().cell);
  }
  if (equivalents[Integer::tracing_groups] > 0) trace_group(true);
  return after_group;
}

@ A value that is global at the end of the group was assigned after the old one was saved, and
outlives it. In
$$\.{\{\\count1=2 \\global\\count1=3\}}$$
the old value is saved by the first assignment, and dropped here because of the second.

@c
void SaveStack::restore_meaning(Token name, Meaning old) {
  const bool is_global = names[name].level() == 0;
  forget(is_global ? old : names[name]);
  if (!is_global) names.set(name, old);
  if (equivalents[Integer::tracing_restores] > 0)
    trace(is_global ? "retaining" : "restoring", name);
}

void SaveStack::restore_cell(Slot place, Cell old) {
  Cell& cell = equivalents.cell(place);
  const bool is_global = cell.level == 0;
  forget(is_global ? old : std::exchange(cell, old));
  if (equivalents[Integer::tracing_restores] > 0)
    trace(is_global ? "retaining" : "restoring", place);
}
}
