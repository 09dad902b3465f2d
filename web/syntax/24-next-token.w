@* The next token, with care.
This module takes over when |Input::next| meets anything but a plain token in a list: the end of a
level, a reference to an argument, a line that must be cut into tokens, or a token with an alert. It
has three functions, each slower and more general than the one before, and each passes on what it
cannot do.

The first is |next_in_lists|, which we have seen, made into a function. It calls another only in its
|return| statement, where a call is just a jump. The compiler therefore need not save any registers
on entering it. That is also why it gives up if the stack would have to grow.

@c
#include "syntax/input.hpp"

namespace weftex {
[[gnu::noinline]] Lexeme Input::next_with_care() { return next_in_lists(); }

[[gnu::noinline]] Lexeme Input::next_outside_scan() {
  const Scanning before = std::exchange(status.what, Scanning::nothing);
  const Lexeme lexeme = next_from_line();
  status.what = before;
  return lexeme;
}

@ The second does what files need all the time. A letter, a digit or a punctuation mark in the
current line becomes a token with no further questions, and so does the space after a word.

@c
[[gnu::noinline]] Lexeme Input::next_from_line() {
  LineSource& source = *lines;
  if (top().source != Source::lines || source.position >= source.line.size())
    return next_with_all_checks();
  const Character code = code_of(source.line[source.position]);
  const Category category = equivalents.category(code);
  if (category == Category::space && source.state == LineState::mid_line) {
    ++source.position;
    source.state = LineState::skipping_blanks;
    return lexeme_of(space_token);
  }
  if (category != Category::letter && category != Category::other) return next_with_all_checks();
  ++source.position;
  source.state = LineState::mid_line;
  return lexeme_of(character_token(category, code));
}

@ The third takes one token from any kind of level, and looks at each of its alerts. A reference
starts its argument, and a brace is counted. An \.{\&} or \.{\\cr} outside the braces of a cell is
not delivered at all: it ends the cell, and we go on to read the rest of the cell's template.

@c
[[gnu::noinline]] Lexeme Input::next_with_all_checks() {
  while (true) {
    InputLevel& level = top();
    Token token;
    if (!level.is_finished()) token = *level.cursor++;
    else if (level.source != Source::lines) {
      pop();
      continue;
    } else if (const std::optional<Token> read = tokenize()) token = *read;
    else continue;
    Meaning meaning = meanings[token.code];
    if ((meaning.alerts() & (alert::brace | alert::trouble)) == 0) return {meaning, token};
    if ((meaning.alerts() & alert::argument) != 0) {
      const Argument& text = level.argument(token);
      push({text.begin, text.end}, Source::argument);
      continue;
    }
    braces.add(brace_balance(meaning.alerts()));
    if ((meaning.alerts() & alert::brace) != 0) return {meaning, token};
    @<Attend to a marker or an outer token@>
    if ((meaning.alerts() & alert::ends_cell) == 0 || !braces.tab_ends_cell())
      return {meaning, token};
    end_cell(meaning);
  }
}

@ The marker that \.{\\noexpand} left is followed by its token, in the same level. An \.{\\outer}
token is an error if a text is being collected or skipped. The collector gets a space in its stead,
and the token is put back, to be read again when the text has been ended. @^outer tokens@>

@<Attend to a marker or an outer token@>=
if ((meaning.alerts() & alert::marker) != 0) {
  token = *level.cursor++;
  meaning = meanings[token.code];
  if (is_expandable(meaning.command()))
    return {Meaning(Command::relax, RelaxKind::not_expanded), token};
} else if ((meaning.alerts() & alert::outer) != 0 && status.what != Scanning::nothing) {
  forbid(token);
  return lexeme_of(space_token);
}

@ An \.{\\outer} token in the line of a \.{\\read} is not put back, and so is lost.

@c
void Input::forbid(Token outer_token) {
  if (top().source != Source::lines || lines->origin != LineOrigin::read_stream)
    push_own(Source::backed_up, outer_token);
  report_forbidden(false);
}

@ We recover by inserting whatever will end the scan. If a branch of a conditional is being skipped,
that is a \.{\\fi}:
\example
\outer\def\stop{} \iffalse a\stop
\gives
! Incomplete \iffalse; all text was ignored after line 1.
<inserted text>
                \fi
...
\endexample

@c
void Input::report_forbidden(bool is_end_of_file) {
  errors.deletions_allowed = false;
  if (status.what == Scanning::skipping) {
    errors.headline() << "Incomplete ";
    conditionals.print_test(conditionals.top());
    out << "; all text was ignored after line " << skipping_since;
    insert(frozen::fi);
    errors.conclude(is_end_of_file
        ? "The file ended in a branch that was being skipped, so a \\fi has been inserted. "
          "Look for a missing \\fi after the line named above."
        : "An \\outer macro cannot stand in a branch that is being skipped, so a \\fi has been "
          "inserted before it. Look for a missing \\fi after the line named above.");
  } else {
    @<Report a runaway text, and insert its end@>
  }
  errors.deletions_allowed = true;
}

@ A definition or other text in braces is ended by a right brace. A {\it preamble}, the row of
templates at the head of an alignment, needs a \.{\\cr} as well. An argument gets a \.{\\par}, which
makes its macro give up; |has_run_away| tells the macro that the error has been reported already.

@<Report a runaway text, and insert its end@>=
static constexpr std::array kinds{"", "", "definition", "use", "preamble", "text"};
static constexpr std::array end_of_preamble{frozen::cr, right_brace_token};
show_runaway();
errors.headline() << (is_end_of_file ? "File ended" : "Forbidden control sequence found")
                  << " while scanning " << kinds[static_cast<std::size_t>(status.what)] << " of ";
display.name(status.subject);
if (status.what == Scanning::arguments) {
  push_own(Source::inserted, names.par_token);
  in_hand.has_run_away = true;
} else if (status.what == Scanning::preamble) {
  push(end_of_preamble, Source::inserted);
  braces.begin_preamble();
} else push_own(Source::inserted, right_brace_token);
errors.conclude("The text shown above has run on further than it may, most likely for want of a "
                "right brace. It has been ended here. Look for the missing brace near its start.");

@*1 The edges of a cell. A cell proper begins when the first half of its template has been read, and
from then on braces are counted from zero. So the template \.{\\hbox\{\#\}} does not hide the \.{\&}
that ends its cell, although it leaves a brace open.

The count should be near a million at that moment. If it is not, a template has begun another
alignment and not finished that one's preamble or cell. \TeX\ cannot recover from that.
@^alignments, interwoven@>

@c
namespace {
constexpr std::string_view interwoven =
    "The templates or preambles of two alignments have become entangled.";
}

void Input::enter_cell() {
  if (!braces.is_between_cells()) errors.fatal(interwoven);
  braces.begin_cell();
}

void Input::drop_finished_template() {
  while (top().is_finished() && top().source < Source::v_template) pop();
}

@ At the other edge, the second half of the template is read in place of the \.{\&} or \.{\\cr}.
That must not happen in the middle of another alignment's preamble.

@c
void Input::end_cell(Meaning terminator) {
  std::optional<TokenSpan> rest_of_template;
  if (status.what != Scanning::preamble && cell_ender != nullptr)
    rest_of_template = cell_ender->end_cell(terminator);
  if (!rest_of_template) errors.fatal(interwoven);
  push(*rest_of_template, Source::v_template);
  braces.end_cell();
}
}
