@* The preamble of an alignment.
This module reads the first line of an \.{\\halign} or \.{\\valign}, and is the record of its
columns from then on. In
$$\.{\\halign\{\\bf\#\\hfil\\tabskip=1em\&\&\\hfil\#\\cr}$$
there are two columns. Each has a {\it template}, which the \.\# divides into what goes before the
text of a cell and what goes after it, and each is followed by the \.{\\tabskip} glue that was
current when its template ended. The second \.\& says that the columns from there on repeat as often
as needed.

We speak of rows, columns and widths throughout. A \.{\\valign} is the same thing on its side.

@(preambles.hpp@>=
#pragma once
#include "syntax/scanner.hpp"
#include <map>

namespace weftex {
@<A column@>
@<A preamble@>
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

@ The |width| is that of the widest cell so far. A cell that spans several columns is noted in the
last of them, under the number of the first.

@<A column@>=
struct Column {
  static constexpr Scaled unused = running;
  TokenList before, after;
  Glue tab_skip;
  Scaled width = unused;
  std::map<std::size_t, Scaled> spans{};
};

@ The templates are lists in the store, and each column has a reference to its own two. Repeating is
copying: |next_to_repeat| trails the end of the preamble by one period.

@<A preamble@>=
struct Preamble {
  Glue first_tab_skip;
  std::vector<Column> columns{};
  std::optional<std::size_t> next_to_repeat{};

  bool lengthen(TokenStore& store) {
    if (!next_to_repeat) return false;
    const Column& model = columns[(*next_to_repeat)++];
    columns.push_back({store.retain(model.before), store.retain(model.after), model.tab_skip});
    return true;
  }
  void release_templates(TokenStore& store) const {
    for (const Column& column : columns) {
      store.release(column.before);
      store.release(column.after);
    }
  }
};

@ While a preamble is being read, the input counts braces from a large negative number, so that no
tab mark is taken for the end of a cell. A tab mark ends a template if it is outside all braces.

@c
#include "control/preambles.hpp"

namespace weftex {
Preamble PreambleReader::read(Token command) {
  Preamble preamble{equivalents[Skip::tab]};
  input.status = {Scanning::preamble, command, input.collected.size()};
  input.align_state = -Input::outside_cells;
  for (bool is_last = false; !is_last;) {
    read_before(preamble);
    const TokenList before = take_collected();
    is_last = read_after().is(Command::end_row);
    preamble.columns.push_back({before, take_collected(), equivalents[Skip::tab]});
  }
  input.status = {};
  return preamble;
}

bool PreambleReader::ends_template(Lexeme lexeme) const {
  return (lexeme.is(Command::alignment_tab) || lexeme.is(Command::end_row)) &&
         input.align_state == -Input::outside_cells;
}

TokenList PreambleReader::take_collected() {
  const TokenSpan tokens(input.collected.begin() + input.status.start, input.collected.end());
  input.collected.truncate(input.status.start);
  return store.make(tokens);
}

@ A preamble is not expanded, except for the one token after a \.{\\span}. Assignments to
\.{\\tabskip} are carried out on the spot and do not become part of a template.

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

void give_up_on_tangle(Errors& errors) {
  errors.fatal("The end of a cell has turned up where no cell can end: the templates or preambles "
               "of two alignments have become entangled.");
}

@ Spaces at the start of a template are dropped, so that a preamble can be typed on several lines.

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
