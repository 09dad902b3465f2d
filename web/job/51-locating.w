@* Where a diagnostic points.
This module fills in the parts of a |Diagnostic| that say where: the file, line and column, the
macros that were being expanded, and the names that a mistyped one may have been meant for. It
reads the same input stack as \TeX's display of the context, and changes nothing.

@(locating.hpp@>=
#pragma once
#include "base/weftex.hpp"
#include "syntax/input.hpp"

namespace weftex {
@<What a locator uses@>
class Locator : LocatorUses {
public:
  explicit Locator(LocatorUses uses) : LocatorUses(std::move(uses)) {}
  void locate_error(Diagnostic& diagnostic);
  void locate_word(Diagnostic& diagnostic, SourcePosition near, std::string_view word);
  std::vector<std::string> names_like_the_last() const;
  std::string external(std::string_view text) const;

private:
  @<The locator's means@>
};
}

@ The |host| is asked for a file again when a line that was read long ago must be shown. A job with
checkpoints gives |watched_line| for that instead.

@<What a locator uses@>=
struct LocatorUses {
  Host& host;
  const CharacterSet& characters;
  Printer& out;
  const Names& names;
  const Equivalents& equivalents;
  TokenDisplay& display;
  const Input& input;
  const SourcePosition& here;
  std::function<std::string_view(const std::string& file, int number)> watched_line{};
};

@ The lines of the file that was last read again are kept, since one bad box is usually followed by
others.

@<The locator's means@>=
void trace_frames(Diagnostic& diagnostic);
Frame frame_of(const InputLevel& level);
std::string_view text_of(const LineSource& source) const;
std::size_t start_of_last_token(std::string_view read) const;
void mark(Diagnostic& diagnostic, std::string_view line, std::size_t start, std::size_t end) const;
std::string_view line_again(const std::string& file, int number);
bool is(Category wanted, char byte) const { return equivalents.category(code_of(byte)) == wanted; }

std::pair<std::string, std::int32_t> file_at_hand;  // and when it was read
std::vector<std::string> lines_at_hand;

@ A diagnostic has the bytes of the file as they were before any translation. A line may be
megabytes long, and only the neighbourhood of the mark is kept.

@c
#include "job/locating.hpp"
#include "base/safe-text.hpp"
#include "base/spelling.hpp"
#include <algorithm>

namespace weftex {
std::string Locator::external(std::string_view text) const {
  std::string result(text);
  for (char& byte : result) byte = characters.to_external(byte);
  return result;
}

void Locator::mark(Diagnostic& diagnostic, std::string_view line, std::size_t start,
                   std::size_t end) const {
  constexpr std::size_t reach = 200;
  const std::string_view before = line.substr(0, start);
  diagnostic.place.column = static_cast<int>(count_characters(before)) + 1;
  diagnostic.source = {std::string(last_characters(before, reach)),
                       std::string(first_characters(line.substr(start, end - start), reach)),
                       std::string(first_characters(line.substr(end), reach))};
}

std::string_view Locator::text_of(const LineSource& source) const {
  std::string_view text = source.line;
  if (!text.empty() && code_of(text.back()) == equivalents[Integer::end_line_char])
    text.remove_suffix(1);
  return text;
}

@ The input does not remember where its last token began, which would cost every token something.
We work it out backwards, by today's category codes.

@c
std::size_t Locator::start_of_last_token(std::string_view read) const {
  std::size_t start = read.size();
  while (start > 0 && is(Category::letter, read[start - 1])) --start;
  if (start == read.size() && start > 0) --start;
  if (start > 0 && is(Category::escape, read[start - 1])) return start - 1;
  return read.size() - last_characters(read, 1).size();
}

@ An error is placed in the innermost real file. If a macro is at work and its name can be found
in the line, the whole call is marked; otherwise the token that was read last.

@c
void Locator::locate_error(Diagnostic& diagnostic) {
  trace_frames(diagnostic);
  std::int32_t number = here.line;
  const auto& sources = input.line_sources();
  for (auto source = sources.rbegin(); source != sources.rend(); ++source) {
    const std::int32_t line = std::exchange(number, source->outer_position.line);
    if (source->origin != LineOrigin::file) continue;
    const std::string_view text = text_of(*source), read = text.substr(0, source->position);
    std::size_t start = start_of_last_token(read);
    if (!diagnostic.place.file.empty()) {
      diagnostic.included_from.push_back({source->name, line, 0});
      continue;
    }
    const std::string shown = external(text);
    if (!diagnostic.frames.empty() && diagnostic.frames.back().name.starts_with('\\'))
      start = std::min(start, shown.substr(0, read.size()).rfind(diagnostic.frames.back().name));
    diagnostic.place = {source->name, line, 0};
    mark(diagnostic, shown, start, read.size());
  }
}

@ The chain runs from the top of the stack down to that file, whatever \.{\\errorcontextlines} says.
A token that was merely put back is left out. After a runaway recursion there may be a million
levels, of which the first and the last few tell the story.

@c
void Locator::trace_frames(Diagnostic& diagnostic) {
  constexpr std::size_t most = 8;
  std::vector<const InputLevel*> chain;
  auto source = input.line_sources().rbegin();
  for (std::size_t index = input.depth(); index > 0; --index) {
    const InputLevel& level = input.level(index);
    if (level.source == Source::lines && (source++)->origin == LineOrigin::file) break;
    if (level.source != Source::lines && level.source != Source::backed_up) chain.push_back(&level);
  }
  diagnostic.frames_omitted = chain.size() - std::min(chain.size(), most);
  if (diagnostic.frames_omitted > 0) chain.erase(chain.begin() + most / 2, chain.end() - most / 2);
  for (const InputLevel* level : chain) diagnostic.frames.push_back(frame_of(*level));
}

@ A frame shows thirty tokens on each side of the cursor. Of a macro it shows only the body.

@c
Frame Locator::frame_of(const InputLevel& level) {
  constexpr std::ptrdiff_t reach = 30;
  const Token* first = level.begin;
  std::string name = '<' + std::string(name_of(level.source)) + '>';
  if (level.source == Source::macro) {
    name = out.capture([&] { display.name(level.own[0]); });
    const Token* const arrow = std::find(level.begin, level.cursor, body_start_token);
    if (arrow != level.cursor) first = arrow + 1;
  }
  const TokenSpan read(level.cursor - std::min(reach, level.cursor - first), level.cursor);
  const TokenSpan unread(level.cursor, level.cursor + std::min(reach, level.end - level.cursor));
  return {external(name), external(display.text(read)), external(display.text(unread))};
}

@ A paragraph is broken long after its lines were read, so to show one we read the file again. The
word that sticks out follows a space that was seen |near|, on the same line or the next. Where it
cannot be found, the whole line is marked.

@c
void Locator::locate_word(Diagnostic& diagnostic, SourcePosition near, std::string_view word) {
  SourcePosition position = here;
  const auto& sources = input.line_sources();
  for (auto source = sources.rbegin(); source != sources.rend(); ++source) {
    const SourcePosition at = std::exchange(position, source->outer_position);
    if (source->origin != LineOrigin::file) continue;
    if (diagnostic.place.file.empty()) diagnostic.place = {source->name, at.line, 0};
    if (at.file == near.file && near.line <= at.line) {
      diagnostic.place = {source->name, near.line, 0};
      break;
    }
  }
  Place& place = diagnostic.place;
  if (place.file.empty()) return;
  for (const int number : {place.line, place.line + 1}) {
    const std::string_view line = line_again(place.file, number);
    if (const std::size_t start = line.find(word); start != line.npos && !word.empty()) {
      place.line = number;
      return mark(diagnostic, line, start, start + word.size());
    }
  }
  if (const std::string_view line = line_again(place.file, place.line); !line.empty())
    mark(diagnostic, line, 0, line.size());
}

@ Only an ordinary file is read again: a pipe or a device might not say the same twice. A job
that keeps checkpoints has its own way, so as to depend on the one line and not on the whole file.

@c
std::string_view Locator::line_again(const std::string& file, int number) {
  if (watched_line) return watched_line(file, number);
  if (const std::pair wanted(file, input.files_so_far()); wanted != file_at_hand) {
    file_at_hand = wanted;
    lines_at_hand.clear();
    if (std::unique_ptr<ByteSource> again = host.open_again(file)) {
      LineReader reader(std::move(again), {"", "", SIZE_MAX});
      for (std::string line; reader.read_line(line);) lines_at_hand.push_back(line);
    }
  }
  if (number < 1 || static_cast<std::size_t>(number) > lines_at_hand.size()) return {};
  return lines_at_hand[number - 1];
}

@ For an undefined name we offer up to three of the nearest that are defined and could be typed
here, which leaves out the internals of \LaTeX. A short name is allowed only one slip, or anything
would be near it. A name that \.{\\csname} has only mentioned does not count as defined.

@c
std::vector<std::string> Locator::names_like_the_last() const {
  @<Find the name that was read last, |wrong|@>
  std::size_t least = wrong.size() < 6 ? 1 : 2;
  std::vector<std::string> nearest;
  const auto is_letter = [&](char byte) { return is(Category::letter, byte); };
  for (Token token{Token::first_frozen}; token < names.end() && wrong.size() > 1; ++token.code) {
    const std::string_view name = names.name_of(token);
    if (name.size() > wrong.size() + least || wrong.size() > name.size() + least ||
        names.is_frozen(token) || names[token].command() == Command::undefined ||
        (names[token].command() == Command::relax && name != "relax") ||
        !std::all_of(name.begin(), name.end(), is_letter))
      continue;
    const std::size_t distance = spelling_distance(wrong, name);
    if (distance < least) nearest.clear();
    least = std::min(least, distance);
    if (distance == least) nearest.push_back('\\' + external(name));
  }
  std::sort(nearest.begin(), nearest.end());
  nearest.resize(std::min<std::size_t>(nearest.size(), 3));
  return nearest;
}
}

@ If the name came from a file it is the end of what has been read of the line, less its backslash.
Otherwise it is the token before the cursor. Nobody mistypes a name of 200 letters.

@<Find the name that was read last, |wrong|@>=
std::string_view wrong;
if (const InputLevel& top = input.top(); top.source == Source::lines) {
  const LineSource& source = input.line_sources().back();
  wrong = std::string_view(source.line).substr(0, source.position);
  wrong.remove_prefix(std::min(start_of_last_token(wrong) + 1, wrong.size()));
} else if (top.cursor != top.begin && top.cursor[-1].code >= Token::first_frozen)
  wrong = names.name_of(top.cursor[-1]);
if (wrong.size() > 200) return {};
