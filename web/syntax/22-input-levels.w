@* Input levels.
This module describes the places that tokens come from. The input stack has a level for each, and
tokens are taken from the top one until it is finished.
@^input stack@> @^levels of input@>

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

@ A |Lexeme| is a token together with what it means, which is what a reader of tokens gets. The
meaning is nearly always the one in the table of \module{names}. The exception is the token after
\.{\\noexpand}, which for that one reading means \.{\\relax} if it would have expanded.

@<A token and its meaning@>=
struct Lexeme {
  Meaning meaning;
  Token token;
  std::uint32_t spare = 0;  // or the compiler would take pains to keep the padding

  Command command() const { return meaning.command(); }
  bool is(Command wanted) const { return meaning.command() == wanted; }
  template <class Operand> Operand as() const { return meaning.as<Operand>(); }
};

@ Each level says what kind of place its tokens come from, and an error message calls it by that
name. An \.{<argument>} is a macro's; \.{<to be read again>} is a token that was put back;
\.{<inserted text>} comes from \.{\\the} or from recovery after an error.

A cell of an alignment is read between the two halves of its column's {\it template}: in
\.{\\hfil\#\\quad} the |u_template| is what stands before the \.{\#}, and the |v_template| what
stands after. The order of the list matters. A level of a kind before |u_template| can simply be
popped when it is finished, and those from |output| to |write| are announced by \.{\\tracingmacros}.
@^templates@>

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

@ A level is a run of tokens and a place in it, the |cursor|. A level that reads lines has an empty
run, so the common path need only test for the end of the run, and not for the kind of level.

The two tokens of |own| are for small things that would otherwise need memory elsewhere. A token
that has been put back is kept there, and the run points to it. A macro's level keeps there the
macro's name and the number of its arguments.

@<A level of the stack@>=
struct Argument;
struct InputLevel {
  const Token *cursor, *end, *begin;
  Argument* arguments;  // of a macro
  std::array<Token, 2> own;
  Source source;

  bool is_finished() const { return cursor == end; }
  bool holds_its_tokens() const { return begin == own.data(); }
  std::span<Argument> argument_list() const;
  const Argument& argument(Token reference) const;
};

@ An argument may not contain an \.{\\outer} token, nor a \.{\\par} unless its macro is \.{\\long}.
So it is searched for them as it is collected. But macros often just hand an argument on, as in
\.{\\def\\a\#1\{\\b\{\#1\}\}}, and it would be a waste to search it again for \.{\\b}.

A second search could find something new only if some token had become \.{\\outer} in between, or
had taken over the role of \.{\\par}. Each such event adds one to |Names::check_round|. An
argument's {\it clearance\/} is twice the round in which it was searched, plus one if it is known to
have no \.{\\par}. In round~7 a \.{\\long} macro asks for 14, and any other for~15. An argument can
be handed on unread to any macro that asks for no more than it has.
@^arguments of macros@> @^outer tokens@>

@<An argument@>=
inline constexpr std::uint64_t no_clearance = 0;

struct Argument {
  const Token *begin, *end;
  std::uint64_t clearance;
  void strip_braces();
};

inline std::span<Argument> InputLevel::argument_list() const {
  return source == Source::macro ? std::span(arguments, own[1].code) : std::span<Argument>();
}
inline const Argument& InputLevel::argument(Token reference) const {
  return arguments[reference.character() - 1];
}

@ A delimited argument that is one group and nothing else loses its braces. \.{\{x\}\{y\}} begins
and ends with a brace, but is two groups.

@<An argument@>=
inline void Argument::strip_braces() {
  if (begin == end || !begin->is(Category::left_brace) || !end[-1].is(Category::right_brace))
    return;
  const Token* place = begin + 1;
  for (int depth = 1; depth > 0; ++place) depth += brace_balance(*place);
  if (place != end) return;
  ++begin;
  --end;
}

@ The reading of a line is in one of three states, which differ in what a space or the end of the
line does (\module{tokenizing}). A {\it pseudo-file\/} is the text of a \.{\\scantokens}, read as if
it were a file. @^pseudo-files@>

@<A source of lines@>=
enum class LineState : std::uint8_t { new_line, mid_line, skipping_blanks };
enum class LineOrigin : std::uint8_t {
  terminal, read_stream, pseudo_file, traced_pseudo_file, file
};

@ A level that reads lines has one of these beside it. The |outer_position| is the file and line to
go back to when it ends. A file also remembers how deep in groups and conditionals it began, so that
\.{\\tracingnesting} can warn if it ends at another depth.

@<A source of lines@>=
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

@ A definition, an argument and a few other texts must not run past the end of a file or an
\.{\\outer} macro, since that nearly always means a missing brace. It is the input that meets those
two things, so whoever collects such a text first tells the input what it is doing. The error can
then name the |subject|, here \.{\\a}, and show the text so far.
\example
\outer\def\stop{} \def\a{one \stop
\gives
Runaway definition?
->one
! Forbidden control sequence found while scanning definition of \a.
...
\endexample
That text is the end of |Input::collected| from |start| on. An argument is collected elsewhere, and
is described by an |ArgumentInHand|.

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
