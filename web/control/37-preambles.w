@* Reading a preamble.
This module reads the first line of an \.{\\halign} or \.{\\valign}, up to its \.{\\cr}, and
makes of it the |Preamble| of \module{columns}. For \.{\\bf\#\\hfil\&\#\\cr} that is two columns,
the first with \.{\\bf} before its text and \.{\\hfil} after. @^preamble of an alignment@>

@ A reader is made for one preamble. |give_up_on_tangle| is the fatal error for the end of a cell
that turns up where none can end.

@(preambles.hpp@>=
#pragma once
#include "layout/columns.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
struct PreambleReaderUses {
  Errors& errors;
  TokenStore& store;
  const Equivalents& equivalents;
  SaveStack& saves;
  Input& input;
  Expander& expander;
  Scanner& scanner;
};

class PreambleReader : PreambleReaderUses {
public:
  explicit PreambleReader(PreambleReaderUses uses) : PreambleReaderUses(uses) {}
  Preamble read(Token command);

private:
  Lexeme next();
  bool ends_template(Lexeme lexeme) const;
  void read_before(Preamble& preamble);
  Lexeme read_after();
  TokenList take_collected();
};

[[noreturn]] void give_up_on_tangle(Errors& errors);
}

@ Each column is read in two halves, up to its \.{\#} and from there to the \.{\&} or \.{\\cr}. Its
\.{\\tabskip} is the one in force at that point.

@c
#include "control/preambles.hpp"

namespace weftex {
Preamble PreambleReader::read(Token command) {
  Preamble preamble{equivalents[Skip::tab]};
  preamble.columns.reserve(4);
  input.status = {Scanning::preamble, command, input.collected.size()};
  input.braces.begin_preamble();
  for (bool is_last = false; !is_last;) {
    read_before(preamble);
    const TokenList before = take_collected();
    is_last = read_after().is(Command::end_row);
    preamble.columns.push_back({before, take_collected(), equivalents[Skip::tab]});
  }
  input.status = {};
  return preamble;
}

@ While a preamble is being read, the input counts braces from a large negative number, so that no
tab mark is taken for the end of a cell. A tab mark ends a template if it is outside all braces.

@c
bool PreambleReader::ends_template(Lexeme lexeme) const {
  return (lexeme.is(Command::alignment_tab) || lexeme.is(Command::end_row)) &&
         input.braces.tab_ends_template();
}

TokenList PreambleReader::take_collected() {
  const TokenSpan tokens(input.collected.begin() + input.status.start, input.collected.end());
  input.collected.truncate(input.status.start);
  return store.make(tokens);
}

@ A preamble is not expanded, except for the one token after a \.{\\span}. So a macro that holds a
whole template, with its \.{\#}, must be written with \.{\\span} before it:
\example
\def\t{\message{(}##\message{)}}
\setbox0=\vbox{\halign{\span\t\cr \message{a}\cr}}
\gives
( a )
\endexample
Assignments to \.{\\tabskip} are carried out on the spot, and do not become part of a template.

@c
Lexeme PreambleReader::next() {
  while (true) {
    Lexeme lexeme = input.next();
    while (lexeme.meaning == Meaning(Command::alignment_tab, CellEnd::span)) {
      lexeme = input.next();
      if (!is_expandable(lexeme.command())) continue;
      expander.expand(lexeme);
      lexeme = input.next();
    }
    if (lexeme.is(Command::end_cell)) give_up_on_tangle(errors);
    if (lexeme.meaning != Meaning(Command::glue_variable, slot(Skip::tab))) return lexeme;
    scanner.optional_equals();
    const Glue glue = scanner.glue(Units::points);
    saves.assign(slot(Skip::tab), glue,
                 equivalents[Integer::global_defs] > 0 ? Scope::global : Scope::local);
  }
}

@ If the end of a cell turns up in a preamble, a template of one alignment has begun another. We
cannot tell how to go on.

@c
void give_up_on_tangle(Errors& errors) {
  errors.fatal("The end of a cell has turned up where no cell can end: the templates or preambles "
               "of two alignments have become entangled.");
}

@ Spaces at the start of a template are dropped, so that a preamble can be typed on several lines.
An \.{\&} there is the second of \.{\&\&}, or the very first token of the preamble, and marks the
place from which the columns repeat.

@c
void PreambleReader::read_before(Preamble& preamble) {
  for (Lexeme lexeme = next(); !lexeme.is(Command::parameter); lexeme = next()) {
    const bool is_at_start = input.collected.size() == input.status.start;
    if (!ends_template(lexeme)) {
      if (!is_at_start || !lexeme.is(Command::space)) input.collected.push(lexeme.token);
    } else if (is_at_start && lexeme.is(Command::alignment_tab) && !preamble.next_to_repeat)
      preamble.next_to_repeat = preamble.columns.size();
    else {
      input.back_up(lexeme.token);
      return errors.report("Missing # inserted in alignment preamble",
                           "Every template needs a # to show where the text of a cell goes. One "
                           "has been supplied at the end of this template.");
    }
  }
}

@ The second half of a template gets a last token that will tell the main loop that the cell is
complete. The result is the tab mark or \.{\\cr} that ended the template.

@c
Lexeme PreambleReader::read_after() {
  Lexeme lexeme = next();
  for (; !ends_template(lexeme); lexeme = next()) {
    if (!lexeme.is(Command::parameter)) input.collected.push(lexeme.token);
    else errors.report("Only one # is allowed per tab",
                       "This template has had its # already, so this one has been dropped. "
                       "Perhaps an & is missing before it.");
  }
  input.collected.push(frozen::end_template);
  return lexeme;
}
}
