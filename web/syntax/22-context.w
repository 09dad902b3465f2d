@* The context of an error.
This module shows where the input has got to. Each level, from the innermost out to the current
file, gets two lines: what has been read, and below its end what has not.
@^context of an error@>
$$\vbox{\halign{#\hfil\cr
\.{\\greet \#1->Hello, \\oops}\cr
\.{\ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \#1!}\cr
\.{l.7 \\greet\{world\}}\cr}}$$
Between the first level and the last, \.{\\errorcontextlines} says how many are shown. A level that
holds only a token that was put back, and has been read again since, is left out unless it is the
first.

@c
#include "syntax/input.hpp"

namespace weftex {
void Input::show_context() {
  const std::int32_t wanted = equivalents[Integer::error_context_lines];
  std::int64_t shown = -1;
  auto source = sources.rbegin();
  std::int32_t line = here.line;
  for (std::size_t index = depth();; --index) {
    const InputLevel& level = levels[index];
    const LineSource* const text = level.source == Source::lines ? &*source++ : nullptr;
    const bool is_top = index == depth();
    const bool is_bottom = text != nullptr && (index == 0 || text->origin == LineOrigin::file);
    if (is_top || is_bottom || shown < wanted) {
      if (is_top || level.source != Source::backed_up || !level.is_finished()) {
        show_level(level, text, line);
        ++shown;
      }
    } else if (shown == wanted) {
      out << fresh_line << "...";
      ++shown;
    }
    if (is_bottom) return;
    if (text != nullptr) line = text->outer_position.line;
  }
}

@ The label says what kind of level this is: a macro's name, a line number, or a word in angle
brackets. A token that was put back is \.{<to be read again>} until it has been, and then
\.{<recently read>}. The scanner puts back the \.{x} here, since it cannot start a number:
\example
\setbox0=\hbox{\count1=x}
\gives
! Missing number, treated as zero.
<to be read again>
                   x
l.1 \setbox0=\hbox{\count1=x
                            }
\endexample

@c
void Input::label_level(const InputLevel& level, const LineSource* source, std::int32_t line) {
  if (level.source == Source::macro) {
    out << new_line;
    return display.control(level.own[0]);
  }
  out << fresh_line;
  if (level.source == Source::backed_up && level.is_finished()) out << "<recently read> ";
  else if (source == nullptr) out << '<' << name_of(level.source) << "> ";
  else if (source->is_file_like()) out << "l." << line << ' ';
  else if (source == &sources.front()) out << "<*> ";
  else if (source->origin == LineOrigin::terminal) out << "<insert>  ";
  else if (source->stream == 16) out << "<read *> ";
  else out << "<read " << source->stream << "> ";
}

@ The text of a level is printed into a string first, and cut to fit afterwards. Of a line we take
only as much on either side as could be shown, since a line may be megabytes long; its
\.{\\endlinechar} is left out.

@c
void Input::show_level(const InputLevel& level, const LineSource* source, std::int32_t line) {
  const std::size_t start = out.tally();
  label_level(level, source, line);
  const std::size_t label_width = out.tally() - start;
  const auto shown = [&](std::string_view text) {
    return out.capture([&] { out << visible(text); }, true);
  };
  if (source != nullptr) {
    std::string_view text = source->line;
    if (!text.empty() && code_of(text.back()) == equivalents[Integer::end_line_char])
      text.remove_suffix(1);
    const std::size_t split = std::min(source->position, text.size());
    const std::size_t reach = settings.error_line + 1, first = split - std::min(split, reach);
    return show_two_lines(label_width, shown(text.substr(first, split - first)),
                          shown(text.substr(split, reach)));
  }
  std::optional<std::size_t> mark;
  const std::string text = out.capture(
      [&] { mark = display.tokens({level.begin, level.end}, 100000, level.cursor); }, true);
  const std::size_t split = mark.value_or(text.size());
  show_two_lines(label_width, std::string_view(text).substr(0, split),
                 std::string_view(text).substr(split));
}

@ The first line may reach |half_error_line| and loses its beginning if it would go further. The
second may reach |error_line| and loses its end.

@c
void Input::show_two_lines(std::size_t label_width, std::string_view before,
                           std::string_view after) {
  const auto half = static_cast<std::size_t>(settings.half_error_line);
  const auto full = static_cast<std::size_t>(settings.error_line);
  std::size_t indent = label_width + before.size();
  if (indent > half) {
    out << "...";
    before.remove_prefix(std::min(before.size(), indent - half + 3));
    indent = half;
  }
  out << before << new_line << std::string(indent, ' ');
  if (indent + after.size() <= full) out << after;
  else out << after.substr(0, full - indent - 3) << "...";
}

@ A {\it runaway\/} is a definition or an argument that has gone on further than it may, usually for
want of a right brace. The context shows where it was stopped, but the mistake is near its start; so
that is shown too, before the error. @^runaway text@>
\example
\def\a#1{} \a{one {two} three\par
\gives
Runaway argument?
{one {two} three
! Paragraph ended before \a was complete.
...
\endexample

@c
void Input::show_runaway() {
  static constexpr std::array kinds{"", "", "definition", "argument", "preamble", "text"};
  if (status.what <= Scanning::skipping) return;
  out << fresh_line;
  if (errors.observer != nullptr) errors.observer->runaway_begins();
  out << "Runaway " << kinds[static_cast<std::size_t>(status.what)] << '?'
      << new_line;
  const std::size_t limit = settings.error_line - 10;
  if (status.what != Scanning::arguments) {
    display.tokens({collected.begin() + status.start, collected.end()}, limit);
    return;
  }
  std::vector<Token> text;
  if (in_hand.opener != no_token) text.push_back(in_hand.opener);
  text.insert(text.end(), in_hand.begin,
              in_hand.begin + std::min<std::size_t>(in_hand.end - in_hand.begin, limit + 1));
  display.tokens(text, limit);
}

@*1 Editing the input. The remaining functions serve the dialogue after an error (\module{errors}).
To answer `\.E' is to ask for an editor, at the current line of the innermost real file.

@c
std::optional<FileLine> Input::innermost_file() const {
  std::int32_t line = here.line;
  for (auto source = sources.rbegin(); source != sources.rend(); ++source) {
    if (source->origin == LineOrigin::file) return FileLine{source->name, line};
    line = source->outer_position.line;
  }
  return std::nullopt;
}

@ A line that the user inserted at an earlier error is dropped once it has been read. To answer with
a number is to delete so many tokens. They are simply read, under a fresh count of braces, so that a
deleted \.{\&} ends no cell and a deleted brace is not counted.

@c
void Input::drop_finished_terminal_lines() {
  while (depth() > 0 && top().source == Source::lines && lines->origin == LineOrigin::terminal &&
         lines->position >= lines->line.size())
    end_lines();
}

void Input::delete_tokens(int count) {
  const BraceCount before = std::exchange(braces, {});
  for (; count > 0; --count) next();
  braces = before;
}

@ When the terminal closes instead of answering, \TeX\ shows the line that it was reading as empty.

@c
void Input::forget_line() {
  if (top().source != Source::lines) return;
  lines->line.clear();
  lines->position = 0;
}

@ An inserted line gets no \.{\\endlinechar}. The `\.I' that asked for it is blanked out.

@c
void Input::insert_line(std::string line, std::size_t start) {
  LineSource& source = begin_lines(LineOrigin::terminal);
  source.line = std::move(line);
  source.position = start;
  if (start > 0) source.line[0] = ' ';
}
}
