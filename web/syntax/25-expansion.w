@* Expansion.
This module delivers the tokens that commands are made of. |expander.next()| keeps expanding until
it meets a token that does not expand, and returns that. The primitives that only rearrange tokens
are carried out here, and the others are passed to the classes that know them.

@(expansion.hpp@>=
#pragma once
#include "data/page-state.hpp"
#include "syntax/macro-calls.hpp"

namespace weftex {
class Conditionals;
class Conversions;
class Scanner;
class TextFiles;

struct ExpanderUses {
  const Limit& name_limit;
  Printer& out;
  Errors& errors;
  const StackGuard& stack;
  Names& names;
  const Equivalents& equivalents;
  SaveStack& saves;
  TokenDisplay& display;
  const Marks& marks;
  OpenConditionals& open_conditionals;
  Input& input;
  MacroCalls& macros;
  Scanner& scanner;
  Conditionals& conditionals;
  Conversions& conversions;
  TextFiles& files;
};

class Expander : ExpanderUses {
public:
  explicit Expander(ExpanderUses uses) : ExpanderUses(uses) {}
  @<Reading with expansion@>
  @<Expanding one token@>
private:
  @<Expandable primitives@>
};
}

@ |finish| is for a caller that has read a token already. |look_ahead| is how words and formulas
look past a character; it differs from |next| only in leaving a level behind at the end of a
template. Alignments look ahead with |next_or_protected|, which leaves \.{\\protected} macros alone.

@<Reading with expansion@>=
[[gnu::always_inline]] Lexeme next() { return finish(input.next()); }
[[gnu::always_inline]] Lexeme finish(Lexeme lexeme) {
  return is_expandable(lexeme.command()) ? expand_fully(lexeme) : lexeme;
}
Lexeme look_ahead() {
  Lexeme lexeme = input.next();
  while (is_expandable(lexeme.command())) lexeme = expand_and_read(lexeme);
  return lexeme;
}
Lexeme next_non_blank() {
  while (true)
    if (const Lexeme lexeme = next(); !lexeme.is(Command::space)) return lexeme;
}
Lexeme next_non_blank_non_relax();
Lexeme next_or_protected();

@ |expand| does one step, and leaves the result in the input. |expand_and_read| also reads the first
token of that result. A name for \.{\\csname} or \.{\\ifcsname} is read by |read_name|, and is valid
until the next expansion. |insert_relax| fends off a token that has come too early.

@<Expanding one token@>=
void expand(Lexeme lexeme);
Lexeme expand_and_read(Lexeme lexeme);
std::string_view read_name();
bool is_reading_name() const { return names_in_progress > 0; }
void insert_relax(Token premature);
Lexeme read_as_primitive();

@ A private function that returns a |Token| hands back one that is to be read next, or |no_token|. A
name can be made in the midst of another, as in
$$\.{\\csname a\\csname b\\endcsname\\endcsname}$$
so the names share one buffer as a stack.

@<Expandable primitives@>=
Lexeme expand_fully(Lexeme lexeme);
Token expand_primitive(Lexeme lexeme);
Token expand_after();
void negate_test();
Token make_control_sequence();
void use_primitive();
void insert_mark(std::uint32_t operand);
void report_undefined();

std::string name_text;  // of all names in progress, an inner one after an outer
std::size_t name_length = 0;
int names_in_progress = 0;

@ The end of a template is an \.{\\outer} token while it is being passed over, and becomes a command
once it is really reached.

@c
#include "syntax/expansion.hpp"
#include "data/primitives.hpp"
#include "syntax/conditionals.hpp"
#include "syntax/conversions.hpp"
#include "syntax/scanner.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
Lexeme Expander::expand_fully(Lexeme lexeme) {
  do {
    if (lexeme.is(Command::end_template)) return input.lexeme_of(frozen::end_cell);
    lexeme = expand_and_read(lexeme);
  } while (is_expandable(lexeme.command()));
  return lexeme;
}

Lexeme Expander::next_non_blank_non_relax() {
  while (true)
    if (const Lexeme lexeme = next_non_blank(); !lexeme.is(Command::relax)) return lexeme;
}

Lexeme Expander::next_or_protected() {
  while (true) {
    const Lexeme lexeme = input.next();
    const Command command = lexeme.command();
    if (!is_expandable(command) || (is_macro(command) && macro_has(command, protected_prefix)))
      return lexeme;
    expand(lexeme);
  }
}

@ \.{\\expandafter} and \.{\\csname} end by putting one token in front of the input, and usually
that token is expanded straight away. So |expand_primitive| returns it, and |expand_and_read| saves
the round trip. The level that is left out would be finished by now, and would show only if the
token raised an error before anything else was read, or if \.{\\tracingmacros} counted the levels.

@c
void Expander::expand(Lexeme lexeme) {
  if (is_macro(lexeme.command())) macros.call(lexeme);
  else if (const Token front = expand_primitive(lexeme); front != no_token) input.back_up(front);
}

Lexeme Expander::expand_and_read(Lexeme lexeme) {
  if (is_macro(lexeme.command())) macros.call(lexeme);
  else if (const Token front = expand_primitive(lexeme); front != no_token) {
    const Lexeme first = input.lexeme_of(front);
    if (first.command() > Command::undefined && first.meaning.alerts() == 0 &&
        equivalents[Integer::tracing_macros] <= 0) {
      input.drop_finished();
      return first;
    }
    input.back_up(front);
  }
  return input.next();
}

@ An endless loop needs some text that is read again and again. Apart from macros and files, only
\.{\\the} and the marks can supply one, so they too look for a request to stop.

@c
[[gnu::always_inline]] inline Token Expander::expand_primitive(Lexeme lexeme) {
  stack.check();
  if (lexeme.is(Command::end_template)) return frozen::end_cell;
  if (equivalents[Integer::tracing_commands] > 1) [[unlikely]]
    open_conditionals.trace_command(lexeme.meaning);
  switch (lexeme.command()) {
  case Command::expand_after:
    if (lexeme.as<ExpandAfter>() == ExpandAfter::expand_after) return expand_after();
    negate_test();
    break;
  case Command::csname: return make_control_sequence();
  case Command::primitive: use_primitive(); break;
  case Command::no_expand: input.back_up_not_expanded(input.next_unchecked().token); break;
  case Command::if_test: conditionals.begin(lexeme.meaning); break;
  case Command::fi_or_else: conditionals.end_branch(lexeme); break;
  case Command::convert: conversions.convert(lexeme); break;
  case Command::the:
    errors.attend_to_requests();
    conversions.insert_the(lexeme);
    break;
  case Command::input: files.expand(lexeme); break;
  case Command::mark_text: insert_mark(lexeme.meaning.operand()); break;
  default: report_undefined();
  }
  return no_token;
}

@ \.{\\expandafter\\a\\b} expands \.{\\b} by one step and then puts \.{\\a} in front of the result.
It is how a macro gets to see the expansion of its argument instead of its name.

@c
Token Expander::expand_after() {
  const Token first = input.next().token;
  const Lexeme second = input.next();
  if (is_expandable(second.command())) expand(second);
  else input.back_up(second.token);
  return first;
}

@ \.{\\ifcase} has no two branches for \.{\\unless} to exchange.

@c
void Expander::negate_test() {
  Lexeme test = input.next();
  if (test.is(Command::if_test) && test.as<Test>() != Test::cases) {
    test.meaning = Meaning(Command::if_test, test.meaning.operand() + negated_test);
    return expand(test);
  }
  errors.headline() << "You can't use `" << escaped("unless") << "' before `";
  display.command(test.meaning);
  out << '\'';
  input.back_up(test.token);
  errors.conclude("\\unless reverses a test that is true or false, and must stand right before "
                  "one. It has been ignored.");
}

void Expander::report_undefined() {
  errors.report("Undefined control sequence",
                "The control sequence at the end of the first line above has no meaning, and has "
                "been skipped. Check its spelling, and that whatever defines it has been loaded.");
}

void Expander::insert_mark(std::uint32_t operand) {
  errors.attend_to_requests();
  const int mark_class = operand >= numbered_mark ? scanner.register_number() : 0;
  const TokenList text = marks.get(mark_class, static_cast<MarkKind>(operand % numbered_mark));
  if (text.exists()) input.begin_list(text, Source::mark);
}

void Expander::insert_relax(Token premature) {
  input.back_up(premature);
  input.insert(frozen::relax);
}

@*1 Making names. \.{\\csname ab\\endcsname} is the token \.{\\ab}: what lies between is expanded,
and must come to characters only. Those mostly come in runs, from a macro's body or argument, and
are copied without going through |next|.

@c
std::string_view Expander::read_name() {
  const std::size_t start = name_length;
  const auto make_room = [&](std::size_t more) {
    if (name_length + more <= name_text.size()) return;
    if (name_length > name_limit.value) throw CapacityExceeded{name_limit};
    name_text.resize(2 * (name_length + more));
  };
  ++names_in_progress;
  while (true) {
    InputLevel& level = input.top();
    const Token* place = level.cursor;
    const Token* const end = place + std::min<std::ptrdiff_t>(level.end - place, 256);
    make_room(256);
    char* text = name_text.data() + name_length;
    for (; place != end && *place >= character_token(Category::space, 0) && !place->is_control();
         ++place)
      *text++ = byte_of(place->character());
    name_length += place - level.cursor;
    level.cursor = place;
    const Lexeme lexeme = next();
    if (lexeme.token.is_control()) {
      if (!lexeme.is(Command::end_csname)) @<Complain that the name does not end properly@>
      break;
    }
    make_room(1);
    name_text[name_length++] = byte_of(lexeme.token.character());
  }
  --names_in_progress;
  return {name_text.data() + start, std::exchange(name_length, start) - start};
}

@ The offending token is put back before the error is concluded, so that the context shows it. Most
recoveries in this layer go in that order.

@<Complain that the name does not end properly@>=
{
  errors.headline() << "Missing " << escaped("endcsname") << " inserted";
  input.back_up(lexeme.token);
  errors.conclude("Only characters can be part of a name, and the token to be read again is not "
                  "one. The name ends before it. Perhaps it needs a \\string.");
}

@ A name that had no meaning comes to mean \.{\\relax}, within the current group.

@c
Token Expander::make_control_sequence() {
  const Token name = names.intern(read_name());
  if (names[name].command() == Command::undefined) saves.define(name, relax_meaning);
  return name;
}

@*1 Original meanings. \.{\\pdfprimitive} gives the next control sequence the meaning that it was
born with, and swallows one that was born with none. An expandable primitive acts at once. Any other
is put back behind a marker, which whoever executes it will hand to |read_as_primitive|.

@c
Lexeme Expander::read_as_primitive() {
  const Token name = input.next_unchecked().token;
  const Primitive* const primitive = name.is_control() && !name.is_active()
      ? find_primitive(names.name_of(name), equivalents.level()) : nullptr;
  if (primitive == nullptr) return {relax_meaning, no_token};
  return {primitive->meaning, name};
}

void Expander::use_primitive() {
  const Lexeme original = read_as_primitive();
  if (original.token == no_token) return;
  if (is_expandable(original.command()))
    return expand({original.meaning, names.frozen_primitive(original.meaning)});
  input.drop_finished();
  input.push_copy(std::array{frozen::primitive, original.token}, Source::backed_up);
}
}
