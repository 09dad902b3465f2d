@* Tracing assignments and groups.
This module prints the lines that \.{\\tracingassigns}, \.{\\tracingrestores} and
\.{\\tracinggroups} ask for. Each says what is being done, to what, and the value that it has at
that moment. Only the first few characters of a macro or token list are shown.
@^tracing assignments@>
\example
\tracingrestores=1 {\tracingassigns=1 \def\a#1{(#1)}}
\tracingrestores=0
\gives
{into \tracingassigns=1}
{changing \a=undefined}
{into \a=macro:#1->(#1)}
{restoring \a=undefined}
{restoring \tracingassigns=0}
\endexample

@c
#include "data/primitives.hpp"
#include "data/save-stack.hpp"

namespace weftex {
namespace {
constexpr std::size_t shown_of_a_list = 32;
}

void SaveStack::trace(std::string_view verb, Token name) {
  errors.begin_diagnostic();
  out << '{' << verb << ' ';
  display.name(name);
  out << '=';
  const Meaning meaning = names[name];
  display.command(meaning);
  if (is_macro(meaning.command()) || meaning.command() == Command::end_template) {
    out << ':';
    display.list(meaning.list(), shown_of_a_list);
  }
  out << '}';
  errors.end_diagnostic(false);
}

@ A variable is traced in the same form.

@c
void SaveStack::trace(std::string_view verb, Slot place) {
  errors.begin_diagnostic();
  out << '{' << verb << ' ';
  show_name(place);
  out << '=';
  show_value(place);
  out << '}';
  errors.end_diagnostic(false);
}

@ A slot is called what a document would write to assign to it.

@c
void SaveStack::show_name(Slot place) {
  const std::uint32_t index = index_of(place);
  if (is_register(place) && register_kind(place) == Register::box)
    out << escaped("box") << register_number(place);
  else if (is_register(place) || index < slots::shapes) display.command(variable_at(place));
  else if (index < slots::current_font)
    display.command(Meaning(Command::shape, index - slots::shapes));
  else if (index == slots::current_font) out << "current font";
  else if (index < slots::codes) {
    display.command(Meaning(Command::family, (index - slots::families) / 16));
    out << (index - slots::families) % 16;
  } else {
    display.command(Meaning(Command::code_table, (index - slots::codes) / 256));
    out << (index - slots::codes) % 256;
  }
}

@ Of a shape we show the size, and of an array of penalties the first entry too.

@c
void SaveStack::show_value(Slot place) {
  const std::uint32_t index = index_of(place);
  const Cell cell = equivalents.cell(place);
  if (cell.kind == CellKind::box) {
    if (cell.value == 0) out << "void";
    else boxes.show_outline(nodes.at(cell.value));
  } else if (is_register(place) || index < slots::shapes) {
    const Command command = variable_at(place).command();
    if (command == Command::integer_variable) out << cell.value;
    else if (command == Command::dimension_variable) out << Scaled{cell.value} << "pt";
    else if (command == Command::toks_variable)
      display.list(equivalents.list(place), shown_of_a_list);
    else print_glue(out, equivalents.glue(place), command == Command::glue_variable ? "pt" : "mu");
  } else if (index < slots::current_font) {
    const Numbers numbers(store[equivalents.list(place)]);
    if (place == slot(Shape::paragraph) || numbers.empty()) out << numbers.lines();
    else out << numbers.size() << ' ' << numbers.penalty(1);
    if (place != slot(Shape::paragraph) && numbers.size() > 1) out << escaped("ETC.");
  } else if (index < slots::codes) display.font_identifier(static_cast<FontId>(cell.value));
  else out << cell.value;
}

@ A group that was opened from the terminal has no line to name.

@c
void SaveStack::describe_group(std::size_t level, bool entered) {
  const Group& group = groups[level];
  out << name_of(group.kind);
  if (level == 0) return;
  out << " group (level " << level << ')';
  if (group.line != 0) out << (entered ? " entered at line " : " at line ") << group.line;
}

void SaveStack::trace_group(bool leaving) {
  errors.begin_diagnostic();
  out << '{' << (leaving ? "leaving " : "entering ");
  describe_group(depth(), leaving);
  out << '}';
  errors.end_diagnostic(false);
}
}
