@* Moving from line to line.
This module feeds the tokenizer. It starts and ends the levels that read lines, and fetches the next
line from a file, from the text of a \.{\\scantokens}, or from the user.

The current line number belongs to the innermost file, and stays as it is while the terminal or a
\.{\\read} is on top.

@c
#include "syntax/input.hpp"

namespace weftex {
LineSource& Input::begin_lines(LineOrigin origin) {
  if (sources.size() > settings.limits.open_files.value)
    throw CapacityExceeded{settings.limits.open_files};
  push({}, Source::lines);
  lines = &sources.emplace_back();
  lines->origin = origin;
  lines->outer_position = here;
  lines->group_depth = saves.depth();
  lines->conditional_depth = conditionals.depth();
  if (lines->is_file_like()) here.line = 0;
  return *lines;
}

@ Ending such a level brings back the position in the file outside it. |end_all| is for the end of
the job, which can come in the midst of any number of files and macros.

@c
void Input::end_lines() {
  here = lines->outer_position;
  pop();
  sources.pop_back();
  lines = &sources.back();
}

void Input::end_all() {
  while (depth() > 0) top().source == Source::lines ? end_lines() : pop();
}

bool Input::is_at_end_of_line() const {
  return top().source == Source::lines && lines->position >= lines->line.size();
}

@ A file is started in two steps, because its name is printed between them. Even an empty file has a
first line.

@c
void Input::begin_file(InputFile file) {
  LineSource& source = begin_lines(LineOrigin::file);
  source.reader = std::make_unique<LineReader>(std::move(file.source), settings.limits.line_length);
  source.name = std::move(file.name);
  here.file = ++files_opened;
}

void Input::read_first_line() {
  here.line = 1;
  lines->reader->read_line(lines->line);
  characters.to_internal(lines->line);
  offer_to_change(lines->line);
  finish_line(*lines);
}

@ Every line gets the \.{\\endlinechar} at its end, normally a carriage return; it is the category
of that character that makes the end of a line act as a space. It is added as the line is fetched,
so a change takes effect only on the next line: @^end of a line@>
\example
\endlinechar=`* \message{a
b
c}\endlinechar=13 %
\gives
a b*c
\endexample

@c
void Input::finish_line(LineSource& source) {
  const std::int32_t ending = equivalents[Integer::end_line_char];
  if (ending >= 0 && ending < 256) source.line += byte_of(ending);
  source.position = 0;
  source.state = LineState::new_line;
}

@ The result is |true| if the same source has a new line to be read. A line that the user inserted
after an error is all that its level has.

@c
bool Input::next_line() {
  LineSource& source = *lines;
  if (source.is_file_like()) {
    if (!next_file_line(source)) return false;
  } else if (depth() > 0) {
    end_lines();
    return false;
  } else next_terminal_line(source);
  finish_line(source);
  const std::size_t level = depth();
  errors.attend_to_requests();
  return depth() == level;
}

@ When a file runs out, \.{\\everyeof} is read before the file is closed. That lets a macro take the
whole of a file as its argument, which it otherwise could not, since no argument may run past the
end of one: @^end of a file@>
\example
\def\grab#1\stop{\message{(#1)}} \everyeof{\stop}
\expandafter\grab\scantokens{text}\everyeof{}
\gives
(text )
\endexample
A file that is ended by \.{\\endinput} gets no \.{\\everyeof}. The old line is kept until there is a
new one, since a warning at the end of the file shows it.

@c
bool Input::next_file_line(LineSource& source) {
  ++here.line;
  if (!end_requested) {
    const bool is_real = source.origin == LineOrigin::file;
    if (is_real ? source.reader->read_line(spare_line) : !source.pseudo_lines.empty()) {
      source.line.swap(is_real ? spare_line : source.pseudo_lines.back());
      if (is_real) characters.to_internal(source.line);
      else source.pseudo_lines.pop_back();
      offer_to_change(source.line);
      return true;
    }
    if (equivalents[Toks::every_eof].exists() && !std::exchange(source.has_seen_end, true)) {
      source.line.clear();
      begin_parameter(Toks::every_eof);
      return false;
    }
  }
  end_file();
  return false;
}

@ The right parenthesis on the terminal matches the one that announced the file. A definition or an
argument may not run on past the end of a file, and this is where that is noticed.

@c
void Input::end_file() {
  if (equivalents[Integer::tracing_nesting] > 0) warn_of_unfinished(*lines);
  if (lines->origin != LineOrigin::pseudo_file) {
    out << ')';
    --open_parentheses;
    out.flush_terminal();
  }
  end_requested = false;
  end_lines();
  if (status.what != Scanning::nothing) report_forbidden(true);
}

@ When all files have ended and \.{\\end} has not come, the user is asked for more.

@c
void Input::next_terminal_line(LineSource& source) {
  log.ensure_log_is_open();
  if (errors.interaction() <= Interaction::nonstop)
    errors.fatal("*** (job aborted, no legal \\end found)");
  const std::int32_t ending = equivalents[Integer::end_line_char];
  if (source.line.size() == (ending >= 0 && ending < 256 ? 1U : 0U))
    out << fresh_line << "(Please type a command or say `\\end')";
  out << new_line;
  source.line.clear();
  source.line = errors.prompt("*");
}

@ With \.{\\pausing} the user sees each line first, and may type another in its place.

@c
void Input::offer_to_change(std::string& line) {
  if (equivalents[Integer::pausing] <= 0 || errors.interaction() <= Interaction::nonstop) return;
  out << new_line << visible(line);
  std::string answer = errors.prompt("=>");
  if (!answer.empty()) line = std::move(answer);
}
}
