@* Assignments.
This module carries out the commands that give something a value, in any mode. They share the
prefixes \.{\\global}, \.{\\long}, \.{\\outer} and \.{\\protected}, and the token of
\.{\\afterassignment} follows any of them. Here we sort them out, and treat those that give meanings
to control sequences; variables and fonts have modules of their own.
\example
\def\a{\message{now \the\count2}}
\afterassignment\a \count2=5
\long\count2=6
\gives
now 5
! You can't use `\long' or `\outer' or `\protected' with `\count'.
...
\endexample

@(assignments.hpp@>=
#pragma once
#include "syntax/text-files.hpp"

namespace weftex {
class Boxes;
class FontCommands;
class FontDefinitions;
class HyphenationCommands;
class Recovery;

@<What assignments use@>
class Assignments : AssignmentsUses {
public:
  explicit Assignments(AssignmentsUses uses) : AssignmentsUses(uses) {}
  void perform(Lexeme command);
  Lexeme perform_all();
  Token after_assignment{};

private:
  @<Kinds of assignment@>
};
}

@ Nearly anything can be assigned to, so the list is long. The last four parts carry out the
assignments that make a box, a font or a table for hyphenation.

@<What assignments use@>=
struct AssignmentsUses {
  Printer& out;
  Errors& errors;
  Names& names;
  TokenStore& store;
  Fonts& fonts;
  Equivalents& equivalents;
  TokenDisplay& display;
  SaveStack& saves;
  Nest& nest;
  PageState& page;
  OpenConditionals& conditionals;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Collector& collector;
  TextFiles& files;
  Recovery& recovery;
  Boxes& boxes;
  FontDefinitions& font_definitions;
  FontCommands& font_commands;
  HyphenationCommands& hyphenation;
};

@ The first group of functions is defined here, and the other two in \module{variables}. Most take
the |Scope|, which has been worked out once from the prefixes.

@<Kinds of assignment@>=
bool read_prefixes(Lexeme& command, unsigned& prefixes);
void dispatch(Lexeme command, unsigned prefixes, Scope scope);
void define_macro(Definition kind, unsigned prefixes, Scope scope);
void let(LetKind kind, Scope scope);
void define_shorthand(Shorthand kind, Scope scope);
void read_line(ReadKind kind, Scope scope);
void name_par_token();

void assign_variable(Slot place, Command kind, Scope scope);
void assign_glue(Slot place, const Glue& glue, Scope scope);
void assign_tokens(Lexeme command, Scope scope);
void assign_code(CodeTable table, Scope scope);
void assign_shape(Shape shape, Scope scope);
void assign_box(Scope scope);
void calculate(Lexeme operation, Scope scope);
void advance(Slot place, Command kind, Scope scope);
void scale(Slot place, Command kind, Arithmetic operation, Scope scope);

void set_list_quantity(Lexeme command);
void set_page_integer(PageInteger which);
void set_box_dimension(BoxDimension which);
void set_font_quantity(Lexeme command);
void set_interaction(Interaction mode);
bool is_box_allowed = true;

@ \.{\\globaldefs} overrules what the assignment itself says.
\.{\\patterns} works only in INITEX, a job that is started to make a format. In any other it is no
assignment at all, and the token of \.{\\afterassignment} waits for the next one.

@c
#include "control/assignments.hpp"
#include "control/font-commands.hpp"
#include "control/hyphenation-commands.hpp"
#include "data/primitives.hpp"

namespace weftex {
void Assignments::perform(Lexeme command) {
  unsigned prefixes = 0;
  if (command.is(Command::prefix) && !read_prefixes(command, prefixes)) return;
  const std::int32_t forced = equivalents[Integer::global_defs];
  const auto kind = command.is(Command::define) ? command.as<Definition>() : Definition::def;
  const bool is_gdef = kind == Definition::gdef || kind == Definition::xdef;
  const bool is_global = forced != 0 ? forced > 0 : is_gdef || (prefixes & global_prefix) != 0;
  dispatch(command, prefixes, is_global ? Scope::global : Scope::local);
  if (after_assignment == no_token || command.is(Command::par_token_name)) return;
  if (command.meaning != Meaning(Command::hyphenation_data, HyphenationData::patterns) ||
      hyphenation.knows_patterns())
    input.back_up(std::exchange(after_assignment, no_token));
}

@ Assignments may stand after \.{\\accent} and after an alignment in a display. \.{\\setbox} may
not, since it would have to return to the main loop.

@c
Lexeme Assignments::perform_all() {
  while (true) {
    const Lexeme lexeme = expander.next_non_blank_non_relax();
    if (!is_assignment(lexeme.command())) return lexeme;
    is_box_allowed = false;
    perform(lexeme);
    is_box_allowed = true;
  }
}

@ Prefixes may come in any order and number, with spaces, \.{\\relax} and expansion between them.
Each is a bit, so repeating one changes nothing.

@c
bool Assignments::read_prefixes(Lexeme& command, unsigned& prefixes) {
  while (command.is(Command::prefix)) {
    prefixes |= command.meaning.operand();
    command = expander.next_non_blank_non_relax();
    if (!is_assignment(command.command())) {
      errors.headline() << "You can't use a prefix with `";
      display.command(command.meaning);
      out << '\'';
      input.back_up(command.token);
      errors.conclude(
          "Prefixes such as \\global and \\long go before an assignment. These have been ignored.");
      return false;
    }
    if (equivalents[Integer::tracing_commands] > 2 && equivalents.is_extended())
      conditionals.trace_command(command.meaning);
  }
  if ((prefixes & ~unsigned{global_prefix}) != 0 && !command.is(Command::define))
    @<Complain of a prefix that is only for macros@>
  return true;
}

@ The message names \.{\\protected} only where that exists, so that at the compatibility level it is
just as \TeX's.

@<Complain of a prefix that is only for macros@>=
{
  errors.headline() << "You can't use `" << escaped("long") << "' or `" << escaped("outer");
  if (equivalents.is_extended()) out << "' or `" << escaped("protected");
  out << "' with `";
  display.command(command.meaning);
  out << '\'';
  errors.conclude(
      "These prefixes are for \\def and its kind. The assignment will be made without them.");
}

@ Some quantities are not subject to grouping at all, and take no notice of the scope.

@c
void Assignments::dispatch(Lexeme command, unsigned prefixes, Scope scope) {
  switch (command.command()) {
  case Command::define: return define_macro(command.as<Definition>(), prefixes, scope);
  case Command::let: return let(command.as<LetKind>(), scope);
  case Command::shorthand: return define_shorthand(command.as<Shorthand>(), scope);
  case Command::read: return read_line(command.as<ReadKind>(), scope);
  case Command::define_font: return font_definitions.define(scope);
  case Command::derive_font: return font_commands.derive(command.as<FontDerivation>(), scope);
  case Command::select_font:
    return saves.assign(current_font_slot, command.as<std::int32_t>(), scope);
  case Command::family: {
    const Slot place = slot(command.as<MathSize>(), scanner.four_bits());
    scanner.optional_equals();
    return saves.assign(place, static_cast<std::int32_t>(scanner.font()), scope);
  }
  case Command::any_register: {
    const Slot place = slot(command.as<Register>(), scanner.register_number());
    return assign_variable(place, variable_at(place).command(), scope);
  }
  case Command::toks_register: case Command::toks_variable: return assign_tokens(command, scope);
  case Command::arithmetic: return calculate(command, scope);
  case Command::code_table: return assign_code(command.as<CodeTable>(), scope);
  case Command::shape: return assign_shape(command.as<Shape>(), scope);
  case Command::set_box: return assign_box(scope);
  @<Cases of assignment that are always global@>
  default: return assign_variable(command.as<Slot>(), command.command(), scope);
  }
}

@ These have no cell in the table of equivalents, so there is nothing that the save stack could
restore. \.{\{\\wd0=5pt\}} changes the box itself, for as long as it lasts.

@<Cases of assignment that are always global@>=
case Command::list_state: case Command::prev_graf: return set_list_quantity(command);
case Command::page_dimension:
  scanner.optional_equals();
  page[command.as<PageDimension>()] = scanner.dimension();
  return;
case Command::page_integer: return set_page_integer(command.as<PageInteger>());
case Command::box_dimension: return set_box_dimension(command.as<BoxDimension>());
case Command::font_dimension: case Command::font_integer: return set_font_quantity(command);
case Command::font_code: return font_commands.assign_code(command.as<FontCode>());
case Command::interaction: return set_interaction(command.as<Interaction>());
case Command::par_token_name: return name_par_token();
case Command::hyphenation_data:
  return command.as<HyphenationData>() == HyphenationData::patterns
             ? hyphenation.read_patterns(command.token)
             : hyphenation.read_exceptions();

@*1 Giving meanings. \.{\\let} shares a macro's list. \.{\\futurelet} looks two tokens ahead, and
puts both back.

@c
void Assignments::define_macro(Definition kind, unsigned prefixes, Scope scope) {
  const Token name = scanner.definable();
  const TokenList text =
      collector.macro(name, kind >= Definition::edef ? Expansion::full : Expansion::none);
  saves.define(name, Meaning(macro_command(prefixes), text.index), scope);
}

void Assignments::let(LetKind kind, Scope scope) {
  const Token name = scanner.definable();
  Lexeme model = input.next_in_lists();
  if (kind == LetKind::future_let) {
    const Token first = model.token;
    model = input.next();
    input.back_up(model.token);
    input.back_up(first);
  } else {
    while (model.is(Command::space)) model = input.next();
    if (model.token == other('=')) {
      model = input.next();
      if (model.is(Command::space)) model = input.next();
    }
  }
  if (is_macro(model.command())) store.retain(model.meaning.list());
  saves.define(name, model.meaning, scope);
}

@ The name means \.{\\relax} while its value is read, so that \.{\\chardef\\x=1\\x} does not expand
an old \.{\\x}.

@c
void Assignments::define_shorthand(Shorthand kind, Scope scope) {
  const Token name = scanner.definable();
  saves.define(name, relax_meaning, scope);
  scanner.optional_equals();
  const Meaning meaning =
      kind == Shorthand::character ? Meaning(Command::given_char, scanner.character_code())
      : kind == Shorthand::math_character
          ? Meaning(Command::given_math_char, scanner.math_character_code())
          : variable_at(slot(static_cast<Register>(kind), scanner.register_number()));
  saves.define(name, meaning, scope);
}

void Assignments::read_line(ReadKind kind, Scope scope) {
  const std::int32_t stream = scanner.integer();
  if (!scanner.keyword("to"))
    errors.report("Missing `to' inserted",
                  "The form is \\read <stream> to \\name. The name comes next.");
  const Token name = scanner.definable();
  saves.define(name, Meaning(Command::macro, files.read(stream, name, kind).index), scope);
}

@ Arguments that were found free of the old \.{\\par} may hold the new one, so they must be checked
again.

@c
void Assignments::name_par_token() {
  const Token name = input.next().token;
  if (!name.is_control()) return;
  names.par_token = name;
  ++names.check_round;
}
}
