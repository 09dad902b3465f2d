@* Input levels.
This module describes the places that tokens come from. The input stack has a level for each, and
tokens are taken from the top one until it is finished.

\figure{input-stack}

@(input-levels.hpp@>=
#pragma once
#include "base/streams.hpp"
#include "data/commands.hpp"
#include <array>
#include <memory>
#include <vector>

namespace weftex {
@<A token and its meaning@>
@<A level of the stack@>
@<An argument@>
@<A source of lines@>
@<What a scan is in the middle of@>
}

@ The meaning that travels with a token is nearly always the one in the table. The exception is a
token that \.{\\noexpand} has disarmed for this one reading.

@<A token and its meaning@>=
struct Lexeme {
  Meaning meaning;
  Token token;

  Command command() const { return meaning.command(); }
  bool is(Command wanted) const { return meaning.command() == wanted; }
  template <class Operand> Operand as() const { return meaning.as<Operand>(); }
};

@ A level is a run of tokens and a place in it. A level that reads lines has an empty run, so that
the test for the end of a run is the only test on the common path. A token that has been put back
lives in the level itself. A macro's level keeps there the macro's name and the number of its
arguments.

A cell of an alignment is read between the two halves of its column's {\it template}: in
\.{\\hfil\#\\quad} the |u_template| is what stands before the \.{\#}, and the |v_template| what
stands after. The sources before |u_template| can simply be popped when they are finished, and those
from |output| to |write| are announced by \.{\\tracingmacros}.

@<A level of the stack@>=
enum class Source : std::uint8_t {
  argument, backed_up, inserted, macro,
  output, every_par, every_math, every_display, every_hbox, every_vbox, every_job, every_cr,
  mark, every_eof, write, u_template, v_template, lines
};

constexpr std::string_view name_of(Source source) {
  constexpr std::array names{"argument", "to be read again", "inserted text", "",
      "output", "everypar", "everymath", "everydisplay", "everyhbox", "everyvbox", "everyjob",
      "everycr", "mark", "everyeof", "write", "template", "template", ""};
  return names[static_cast<std::size_t>(source)];
}

struct Argument;
struct InputLevel {
  const Token *cursor, *end, *begin;
  Argument* arguments;  // of a macro
  std::array<Token, 2> own;
  Source source;

  bool is_finished() const { return cursor == end; }
  bool holds_its_tokens() const { return begin == own.data(); }
  std::span<Argument> argument_list() const;
};

@ An argument is balanced, and was searched for \.{\\outer} tokens when it was collected. That
search holds for as long as |Names::check_round| stays at |checked_in|, so an argument that is only
handed on to another macro need not be looked at again.

@<An argument@>=
struct Argument {
  const Token *begin, *end;
  std::uint32_t checked_in;
  bool is_par_free;
};

inline std::span<Argument> InputLevel::argument_list() const {
  return source == Source::macro ? std::span(arguments, own[1].code) : std::span<Argument>();
}

@ The reading of a line is in one of three states, which differ in what a space or the end of the
line does. A {\it pseudo-file\/} is the text of a \.{\\scantokens}, read as if it were a file. A
file also remembers how deep in groups and conditionals it began, for \.{\\tracingnesting}.

@<A source of lines@>=
enum class LineState : std::uint8_t { new_line, mid_line, skipping_blanks };
enum class LineOrigin : std::uint8_t {
  terminal, read_stream, pseudo_file, traced_pseudo_file, file
};

struct LineSource {
  LineOrigin origin = LineOrigin::terminal;
  std::string line;
  std::size_t position = 0;
  LineState state = LineState::mid_line;

  std::unique_ptr<LineReader> reader;  // of a file
  std::string name;                    // likewise
  std::vector<std::string> pseudo_lines;  // those that remain, last first
  int stream = 0;                      // of a read; 16 is the terminal
  bool has_seen_end = false;

  SourcePosition outer_position;
  std::size_t group_depth = 0, conditional_depth = 0;
  bool is_file_like() const { return origin >= LineOrigin::pseudo_file; }
};

@ Some scans must not run past the end of a file or an \.{\\outer} macro: that nearly always means a
missing brace. Such a scan says what it is doing, so that the error can name the |subject| and show
the text so far. That text is the end of |Input::collected| from |start| on, or the argument in
hand.

@<What a scan is in the middle of@>=
enum class Scanning : std::uint8_t { nothing, skipping, definition, arguments, preamble, text };

struct ScanStatus {
  Scanning what = Scanning::nothing;
  Token subject{};
  std::size_t start = 0;
};

struct ArgumentInHand {
  Token opener{};  // a brace that is not part of the text
  const Token *begin = nullptr, *end = nullptr;
  bool has_run_away = false;
};
