@* Showing what is unfinished.
This module prints the three stacks that a puzzled user may want to see: the lists that are being
built for \.{\\showlists}, the open groups for \.{\\showgroups}, and the open conditionals for
\.{\\showifs}. Each report starts after a blank line, with the innermost entry. The caller has
chosen where it goes.

@(showing-state.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "syntax/open-conditionals.hpp"

namespace weftex {
class PageBuilder;

struct StateDisplayUses {
  Printer& out;
  TokenDisplay& display;
  BoxDisplay& boxes;
  const Equivalents& equivalents;
  const Nest& nest;
  SaveStack& saves;
  OpenConditionals& conditionals;
  PageBuilder& page_builder;
};

class StateDisplay : StateDisplayUses {
public:
  explicit StateDisplay(StateDisplayUses uses) : StateDisplayUses(uses) {}
  void show_lists();
  void show_groups();
  void show_ifs();

private:
  @<The steps of showing a stack@>
};
}

@ A list is shown with its heading and the state of its mode. A group is shown by the command that
opened it, which has to be worked out from the group and the list that it began.

@<The steps of showing a stack@>=
void print_heading(const ListState& list);
void print_mode_state(const ListState& list);
void print_opening(std::size_t group_level, std::size_t list_level);
void print_alignment(std::size_t group_level, Mode mode);
void print_math_shift(const Group& group, std::size_t list_level);
void print_destiny(const BoxDestiny& destiny, Mode outer_mode);
void print_box(std::string_view command, BoxSize size);
std::size_t lists_opened_by(std::size_t group_level) const;
bool is_between_rows(std::size_t group_level) const;

@ Conditionals are the simplest.

@c
#include "control/showing-state.hpp"
#include "control/alignments.hpp"
#include "control/page-builder.hpp"

namespace weftex {
void StateDisplay::show_ifs() {
  out << fresh_line << new_line;
  if (conditionals.depth() == 0) out << fresh_line << "### no active conditionals";
  for (std::size_t level = conditionals.depth(); level > 0; --level) {
    out << fresh_line << "### level " << level << ": ";
    conditionals.describe(conditionals[level]);
  }
}

@*1 Lists. The outermost list is in two parts: what the page builder has taken, and what it has yet
to see.

@c
void StateDisplay::show_lists() {
  out << fresh_line << new_line;
  for (std::size_t level = nest.depth() + 1; level-- > 0;) {
    const ListState& list = nest[level];
    print_heading(list);
    if (level == 0) {
      page_builder.show();
      if (!list.list.empty()) out << fresh_line << "### recent contributions:";
    }
    boxes.show(list.list.head);
    print_mode_state(list);
  }
}

@ A paragraph's language is mentioned unless it is plain \TeX's English.

@c
void StateDisplay::print_heading(const ListState& list) {
  out << fresh_line << "### " << name_of(list.mode) << " entered at line " << magnitude(list.line);
  const Language& language = list.initial_language;
  const bool is_usual =
      language.number == 0 && language.left_minimum == 2 && language.right_minimum == 3;
  if (list.mode == Mode::horizontal && !is_usual)
    out << " (language" << int{language.number} << ":hyphenmin" << int{language.left_minimum} << ','
        << int{language.right_minimum} << ')';
  if (list.line < 0) out << " (\\output routine)";
}

void StateDisplay::print_mode_state(const ListState& list) {
  if (is_vertical(list.mode)) {
    out << fresh_line << "prevdepth ";
    if (list.prev_depth <= equivalents[Dimension::ignored]) out << "ignored";
    else out << list.prev_depth;
    if (list.prev_graf != 0)
      out << ", prevgraf " << list.prev_graf << (list.prev_graf == 1 ? " line" : " lines");
  } else if (is_horizontal(list.mode)) {
    out << fresh_line << "spacefactor " << list.space_factor;
    if (list.mode == Mode::horizontal && list.language > 0)
      out << ", current language " << int{list.language};
  } else if (list.unfinished_fraction != nullptr) {
    out << "this will begin denominator of:";
    boxes.show(list.unfinished_fraction);
  }
}

@*1 Groups. Each group is shown with the input that might have opened it, as in
$$\.{\#\#\# hbox group (level 1) entered at line 7 (\\raise2.0pt\\hbox to9.0pt\{)}$$
Some of that is known only to the nest, so we go down both stacks together. A paragraph is the one
list that belongs to no group.

@c
void StateDisplay::show_groups() {
  out << fresh_line << new_line;
  std::size_t list_level = nest.depth();
  for (std::size_t level = saves.depth();; --level) {
    out << fresh_line << "### ";
    saves.describe_group(level, true);
    if (level == 0) return;
    while (nest[list_level].mode == Mode::horizontal) --list_level;
    out << " (";
    print_opening(level, list_level);
    out << ')';
    list_level -= lists_opened_by(level);
  }
}

@ The inner group of an alignment accounts for the lists of a cell and of its row, except during a
\.{\\noalign}, when there are none.

@c
bool StateDisplay::is_between_rows(std::size_t group_level) const {
  return group_level < saves.depth() && saves[group_level + 1].kind == GroupKind::no_align;
}

std::size_t StateDisplay::lists_opened_by(std::size_t group_level) const {
  const Group& group = saves[group_level];
  switch (group.kind) {
  case GroupKind::simple: case GroupKind::semi_simple: case GroupKind::no_align: return 0;
  case GroupKind::alignment:
    return group.number != cell_group.number ? 1 : is_between_rows(group_level) ? 0 : 2;
  default: return 1;
  }
}

@ The parts of a \.{\\discretionary} or \.{\\mathchoice} that are done appear as empty braces.

@c
void StateDisplay::print_opening(std::size_t group_level, std::size_t list_level) {
  const Group& group = saves[group_level];
  switch (group.kind) {
  case GroupKind::hbox: case GroupKind::adjusted_hbox: case GroupKind::vbox: case GroupKind::vtop:
    print_destiny(group.destiny, nest[list_level - 1].mode);
    return print_box(group.kind == GroupKind::adjusted_hbox ? "hbox" : name_of(group.kind),
                     group.size);
  case GroupKind::vcenter: return print_box("vcenter", group.size);
  case GroupKind::alignment: return print_alignment(group_level, nest[list_level].mode);
  case GroupKind::math_shift: return print_math_shift(group, list_level);
  case GroupKind::math_left:
    out << escaped(nest[list_level].last_fence->is_middle ? "middle" : "left");
    return;
  case GroupKind::output: out << escaped("output"); return;
  case GroupKind::semi_simple: out << escaped("begingroup"); return;
  case GroupKind::no_align: out << escaped("noalign"); break;
  case GroupKind::insertion:
    if (group.number == Group::adjustment) out << escaped("vadjust");
    else out << escaped("insert") << int{group.number};
    break;
  case GroupKind::discretionary: case GroupKind::math_choice:
    out << escaped(group.kind == GroupKind::discretionary ? "discretionary" : "mathchoice");
    for (int part = 0; part < group.number; ++part) out << "{}";
    break;
  default: break;
  }
  out << '{';
}

@ An equation number is a formula directly inside a display.

@c
void StateDisplay::print_math_shift(const Group& group, std::size_t list_level) {
  if (nest[list_level].mode == Mode::display_math) out << "$$";
  else if (nest[list_level - 1].mode != Mode::display_math) out << '$';
  else display.command(Meaning(Command::equation_number, group.number));
}

void StateDisplay::print_alignment(std::size_t group_level, Mode mode) {
  const Group& group = saves[group_level];
  if (group.number != cell_group.number)
    print_box(is_vertical(mode) ? "halign" : "valign", group.size);
  else if (is_between_rows(group_level)) out << escaped("cr");
  else out << "align entry";
}

@ A size of zero is left out, even in \.{\\hbox to 0pt}. The direction of a shift depends on the
list that the box will join.

@c
void StateDisplay::print_box(std::string_view command, BoxSize size) {
  out << escaped(command);
  if (size.amount != zero_pt)
    out << (size.kind == BoxSize::Kind::exactly ? " to" : " spread") << size.amount << "pt";
  out << '{';
}

void StateDisplay::print_destiny(const BoxDestiny& destiny, Mode outer_mode) {
  switch (destiny.kind) {
  case BoxDestiny::Kind::append:
    if (destiny.shift == zero_pt) return;
    display.command(
        Meaning(is_vertical(outer_mode) ? Command::horizontal_move : Command::vertical_move,
                destiny.shift > zero_pt ? MoveSign::forward : MoveSign::backward));
    out << abs(destiny.shift) << "pt";
    return;
  case BoxDestiny::Kind::global_register: out << escaped("global"); [[fallthrough]];
  case BoxDestiny::Kind::local_register:
    out << escaped("setbox") << destiny.register_number << '=';
    return;
  case BoxDestiny::Kind::ship_out: out << escaped("shipout"); return;
  case BoxDestiny::Kind::leaders: return display.command(Meaning(Command::leaders, destiny.role));
  }
}
}
