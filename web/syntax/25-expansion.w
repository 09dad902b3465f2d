@* Expansion.
This module delivers the tokens that commands are made of. To {\it expand\/} a token is to replace
it by other tokens: a macro by its body, \.{\\number\\count1} by digits, a conditional by nothing or
by one of its branches. |expander.next()| keeps expanding until it meets a token that does not
expand, and returns that. \.{\\message} reads its text in this way: @^expansion@>
\example
\def\a{\b c} \def\b{ab} \count1=12
\message{\a\number\count1 \iftrue d\else e\fi\hbox}
\gives
abc12d\hbox
\endexample
Expansion never assigns and never builds anything, with one small exception that we shall meet at
\.{\\csname}.

@ The primitives that only rearrange tokens are carried out here. The others are passed to the
classes that know them, and those call the expander in their turn, so they are only declared in
advance.

@(expansion.hpp@>=
#pragma once
#include "data/page-state.hpp"
#include "syntax/macro-calls.hpp"

namespace weftex {
class Conditionals;
class Conversions;
class Scanner;
class TextFiles;

class PdfConverter {  // for the conversions of the pdftex level
public:
  virtual ~PdfConverter() = default;
  virtual std::string convert(Lexeme command) = 0;
};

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
  PdfConverter& pdf_converter;
};

@ The expander's only state is the names that \.{\\csname} is in the middle of.

@(expansion.hpp@>=
class Expander : ExpanderUses {
public:
  explicit Expander(ExpanderUses uses) : ExpanderUses(uses) {}
  @<Reading with expansion@>
  @<Expanding one token@>
private:
  @<Expandable primitives@>
};
}

@ |finish| is for a caller that has read a token already: it expands that one if it can, and goes on
like |next|. The busiest readers call |next_inlined|, which is longer and quicker.

@<Reading with expansion@>=
[[gnu::always_inline]] Lexeme next() { return finish(input.next()); }
[[gnu::always_inline]] Lexeme next_inlined() { return finish(input.next_in_lists()); }
[[gnu::always_inline]] Lexeme finish(Lexeme lexeme) {
  return is_expandable(lexeme.command()) ? expand_fully(lexeme) : lexeme;
}

@ The other ways to read differ in where they stop. |look_ahead| is how a word finds out whether
another letter follows. It delivers the same tokens as |next|; but at the end of an alignment's
template it puts the token that ends the cell back and reads it again, which an error's context can
show. Alignments look for \.{\\omit} with |next_or_protected|, which leaves \.{\\protected} macros
alone.

@<Reading with expansion@>=
Lexeme look_ahead() {
  const Lexeme lexeme = input.next();
  return is_expandable(lexeme.command()) ? expand_ahead(lexeme) : lexeme;
}
Lexeme next_non_blank() {
  while (true)
    if (const Lexeme lexeme = next_inlined(); !lexeme.is(Command::space)) return lexeme;
}
Lexeme next_non_blank_non_relax();
Lexeme next_or_protected();

@ |expand| does one step, and leaves the result in the input. |expand_for_text| goes on until it
meets a token that an \.{\\edef} does not expand in the usual way: \.{\\the}, a \.{\\protected}
macro, or one that is not expandable. A name for \.{\\csname} or \.{\\ifcsname} is read by
|read_name|, and is valid until the next expansion. |insert_relax| puts a token back with a
\.{\\relax} in front of it, to end a number or a file name that is still being read.

@<Expanding one token@>=
void expand(Lexeme lexeme);
Lexeme expand_for_text(Lexeme lexeme);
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
Lexeme expand_ahead(Lexeme lexeme);
Lexeme expand_and_read(Lexeme lexeme);
Token expand_primitive(Lexeme lexeme);
Token expand_after();
void negate_test();
Token make_control_sequence();
void use_primitive();
void insert_mark(std::uint32_t operand);
void report_undefined(Token token);

const std::int32_t& tracing_commands = equivalents.cell(slot(Integer::tracing_commands)).value;
const std::int32_t& tracing_macros = equivalents.cell(slot(Integer::tracing_macros)).value;
std::string name_text;  // of all names in progress, an inner one after an outer
std::size_t name_length = 0;
int names_in_progress = 0;

@ Each template of an alignment ends with a hidden token, |end_template|. It is \.{\\outer}, so a
macro that looks for an argument cannot swallow it unnoticed. When it is expanded instead, the cell
has really ended, and it turns into the command |end_cell| for the main loop.

@c
#include "syntax/expansion.hpp"
#include "data/primitives.hpp"
#include "syntax/conditionals.hpp"
#include "syntax/conversions.hpp"
#include "syntax/quick-runs.hpp"
#include "syntax/scanner.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
[[gnu::noinline]] Lexeme Expander::expand_fully(Lexeme lexeme) {
  stack.check();
  do {
    if (lexeme.is(Command::end_template)) [[unlikely]] return input.lexeme_of(frozen::end_cell);
    lexeme = expand_and_read(lexeme);
  } while (is_expandable(lexeme.command()));
  return lexeme;
}

@ The other two loops differ only in where they stop.

@c
[[gnu::noinline]] Lexeme Expander::expand_for_text(Lexeme lexeme) {
  stack.check();
  while (is_expandable(lexeme.command()) && !lexeme.is(Command::the) &&
         !(is_macro(lexeme.command()) && macro_has(lexeme.command(), protected_prefix)))
    lexeme = expand_and_read(lexeme);
  return lexeme;
}

Lexeme Expander::expand_ahead(Lexeme lexeme) {
  stack.check();
  while (is_expandable(lexeme.command())) lexeme = expand_and_read(lexeme);
  return lexeme;
}

@ Where \TeX\ wants a left brace or a box, it lets spaces and \.{\\relax} come first. And a
\.{\\protected} macro is left alone at the start of a cell, so that it is not expanded before the
cell's template has been read.

@c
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

@ Two primitives end by putting one token in front of the input: \.{\\csname a\\endcsname} leaves
\.{\\a} there, and so does \.{\\expandafter\\a\\b}. Their code does not push that token, but returns
it as |front|, and |expand| pushes it.

@c
[[gnu::noinline]] void Expander::expand(Lexeme lexeme) {
  stack.check();
  if (is_macro(lexeme.command())) macros.call(lexeme);
  else if (const Token front = expand_primitive(lexeme); front != no_token) input.back_up(front);
}

@ Here we would push |front| only to read it again at once. If it is going to be expanded in its
turn, we skip both steps and just return it.

\TeX\ does push it, so its stack has one more level than ours until the next token is read. That
level can be seen in two ways. It is shown as \.{<recently read>} if the token raises an error
before reading anything, as an undefined one does. And it is counted in the depth that
\.{\\tracingmacros} can print. In those cases, and for a token with alerts, we push it too. Here is
the first case:
\example
\expandafter\oops\relax
\gives
! Undefined control sequence.
<recently read> \oops
<to be read again>
                   \relax
l.1 \expandafter\oops\relax
\endexample

@c
[[gnu::always_inline]] inline Lexeme Expander::expand_and_read(Lexeme lexeme) {
  if (is_macro(lexeme.command())) macros.call(lexeme);
  else if (const Token front = expand_primitive(lexeme); front != no_token) {
    const Lexeme first = input.lexeme_of(front);
    if (first.command() > Command::undefined && first.meaning.alerts() == 0 &&
        tracing_macros <= 0) {
      input.drop_finished();
      return first;
    }
    input.back_up(front);
  }
  return input.next_in_lists();
}

@ This is the list of all that expands, other than macros.

The user must be able to interrupt an endless loop, so every loop has to pass a call of
|attend_to_requests|. A loop needs some text that is read again and again. Macros and files have
their own calls; the only other sources are \.{\\the}, as in
\.{\\toks0=\{\\the\\toks0\}\\the\\toks0}, and the marks.

@c
[[gnu::always_inline]] inline Token Expander::expand_primitive(Lexeme lexeme) {
  if (tracing_commands > 1 && !lexeme.is(Command::end_template)) [[unlikely]]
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
  case Command::pdf_convert: input.insert_text(pdf_converter.convert(lexeme)); break;
  case Command::the:
    errors.attend_to_requests();
    conversions.insert_the(lexeme);
    break;
  case Command::input: files.expand(lexeme); break;
  case Command::mark_text: insert_mark(lexeme.meaning.operand()); break;
  case Command::end_template: return frozen::end_cell;
  default: report_undefined(lexeme.token);
  }
  return no_token;
}

@ \.{\\expandafter\\a\\b} expands \.{\\b} by one step and then puts \.{\\a} in front of the result.
It is how a macro gets to see the expansion of its argument instead of its name:
\example
\def\a#1{(#1)} \def\b{xy}
\message{\a\b, \expandafter\a\b}
\gives
(xy), (x)y
\endexample

@c
[[gnu::noinline]] Token Expander::expand_after() {
  const Token first = input.next_in_lists().token;
  const Lexeme second = input.next_in_lists();
  if (is_macro(second.command())) macros.call(second);
  else if (is_expandable(second.command())) expand(second);
  else input.back_up(second.token);
  return first;
}

@ \.{\\unless} exchanges the two branches of the conditional that follows it. It does so by adding
|negated_test| to that one's operand. \.{\\ifcase} has no two branches to exchange.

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

@ An undefined control sequence counts as expandable: it expands to nothing, with an error. If
its name is that of a primitive that only the pdftex level has, the user has probably run the wrong
program.

@c
void Expander::report_undefined(Token token) {
  if (const Primitive* const meant = find_primitive(names.name_of(token), Level::pdftex);
      meant != nullptr && meant->level == Level::pdftex && equivalents.level() < Level::pdftex)
    return errors.report("Undefined control sequence", "This is a primitive of pdfTeX, which this "
                         "format lacks, so it has been skipped. Run the document with wefpdflatex, "
                         "or with wefpdftex if it is in plain TeX.");
  errors.report("Undefined control sequence",
                "The control sequence at the end of the first line above has no meaning, and has "
                "been skipped. Check its spelling, and that whatever defines it has been loaded.");
}

@ \.{\\topmark} and its relatives expand to the text of a mark. \eTeX's forms, such as
\.{\\topmarks}, are followed by the number of a class.

@c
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

@*1 Making names. \.{\\csname ab\\endcsname} is the token \.{\\ab}. What lies between is expanded,
and must come to characters only. A short cut (\module{quick-runs}) takes those that come in runs.
@^names, made by expansion@>

@c
std::string_view Expander::read_name() {
  const std::size_t start = name_length;
  ++names_in_progress;
  while (true) {
    if (name_length + 256 > name_text.size()) [[unlikely]] {
      if (name_length > name_limit.value) throw CapacityExceeded{name_limit};
      name_text.resize(2 * (name_length + 256));
    }
    if (input.takes_short_cuts) name_length += spell_quickly(input, &name_text[name_length], 255);
    const Lexeme lexeme = next();
    if (lexeme.token.is_control()) {
      if (!lexeme.is(Command::end_csname)) @<Complain that the name does not end properly@>
      break;
    }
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

@ A name that had no meaning comes to mean \.{\\relax}, within the current group. This is the one
assignment that expansion can make.
\example
{\message{\meaning\new, \expandafter\meaning\csname new\endcsname,}}
\message{\meaning\new}
\gives
undefined, \relax, undefined
\endexample

@c
Token Expander::make_control_sequence() {
  const Token name = names.intern(read_name());
  if (names[name].command() == Command::undefined) saves.define(name, relax_meaning);
  return name;
}

@*1 Original meanings. \.{\\pdfprimitive} gives the next control sequence the meaning that it has in
a fresh engine, whatever the document has made of it since. If it has none there, it is dropped.
\example{ltx}
\def\number{mine} \message{\number5, \pdfprimitive\number5}
\gives
mine5, 5
\endexample

@c
Lexeme Expander::read_as_primitive() {
  const Token name = input.next_unchecked().token;
  const Primitive* const primitive = name.is_control() && !name.is_active()
      ? find_primitive(names.name_of(name), equivalents.level()) : nullptr;
  if (primitive == nullptr) return {relax_meaning, no_token};
  return {primitive->meaning, name};
}

@ An expandable primitive acts at once. Any other has to wait for the main loop or the scanner, and
a token cannot carry a meaning of its own while it waits. So it is put back behind a marker, and
whoever meets the marker calls |read_as_primitive| again.

@c
void Expander::use_primitive() {
  const Lexeme original = read_as_primitive();
  if (original.token == no_token) return;
  if (is_expandable(original.command()))
    return expand({original.meaning, names.frozen_primitive(original.meaning)});
  input.drop_finished();
  input.push_copy(std::array{frozen::primitive, original.token}, Source::backed_up);
}
}
