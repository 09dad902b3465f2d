@* Printing.
This module writes \TeX's messages. Their layout is part of the language, since editors and
test suites read it, so everything goes through one |Printer|, which breaks long lines and
knows whether the terminal and the log are at the start of one. A message is put together
like this: |out << fresh_line << "Tight " << escaped("hbox") << ' ' << width|. |fresh_line| starts a
new line unless we are at the start of one, and |new_line| does so in any case. @^printing@>

@(printing.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include "base/characters.hpp"
#include "base/streams.hpp"
#include <concepts>
#include <optional>
#include <utility>

namespace weftex {
@<Things that can be printed@>
@<Where printing goes@>
class Printer {
public:
  Printer(const Settings& settings, const CharacterSet& set, std::unique_ptr<ByteSink> screen);
  @<Printing text and numbers@>
  @<Choosing the destination@>
  @<The terminal and the log@>
  void show_state(State& state);
private:
  @<The state of a printer@>
};
std::string roman_numeral(std::int32_t number);
}

@ Our own words are printed as they stand. Whatever came from the document is wrapped in
|visible|, which turns unprintable characters into their \.{\^\^} form; |escaped| does the
same and puts the current \.{\\escapechar} in front.

@<Things that can be printed@>=
struct Visible { std::string_view text; };
struct VisibleCharacter { Character code; };
struct Escaped { std::string_view name; };
struct Hexadecimal { std::int32_t value; };
enum class LineBreak : std::uint8_t { always, unless_at_start };

constexpr Visible visible(std::string_view text) { return {text}; }
constexpr VisibleCharacter visible(Character code) { return {code}; }
constexpr Escaped escaped(std::string_view name) { return {name}; }
constexpr Hexadecimal hexadecimal(std::int32_t value) { return {value}; }
inline constexpr LineBreak new_line = LineBreak::always;
inline constexpr LineBreak fresh_line = LineBreak::unless_at_start;

@ A |Scaled| is a length (part~7), and is printed in points, without the unit. The |tally| counts
the characters printed so far, for callers that cut a long display short.

@<Printing text and numbers@>=
Printer& operator<<(std::string_view text);
Printer& operator<<(char character) { return *this << std::string_view(&character, 1); }
Printer& operator<<(Visible text);
Printer& operator<<(VisibleCharacter character);
Printer& operator<<(Escaped name);
Printer& operator<<(Hexadecimal number);
Printer& operator<<(LineBreak kind);
Printer& operator<<(Scaled length);
template <std::integral Number> Printer& operator<<(Number number) {
  return print_integer(static_cast<std::int64_t>(number));
}
Printer& two_digits(int number);
std::size_t tally() const { return printed; }

@ Text goes to the terminal, the log, both or neither, unless it has been diverted to a \.{\\write}
file or a string. A string normally takes the characters as they are, since \.{\\string} and its
like will make tokens of them again. With |as_shown| it gets the \.{\^\^} forms that the terminal
would.

@<Where printing goes@>=
struct Destination {
  bool terminal = false, log = false;
  TextWriter* file = nullptr;
  std::string* string = nullptr;
  bool as_shown = false;
};

@ The printer obeys three of the document's parameters. They live in a later layer, which
tells it where to look.

@<Where printing goes@>=
struct PrintingParameters {
  const std::int32_t* escape_character;
  const std::int32_t* new_line_character;
  const std::int32_t* tracing_online;
};

@ A diversion lasts for one call of |print|, and is undone even if that call throws.

@<Choosing the destination@>=
Destination destination;

template <class Print> void divert(Destination elsewhere, Print print) {
  struct Restorer {
    Destination& place;
    Destination value;
    ~Restorer() { place = value; }
  } const restorer{destination, std::exchange(destination, elsewhere)};
  print();
}
template <class Print> std::string capture(Print print, bool as_shown = false) {
  std::string text;
  divert({.string = &text, .as_shown = as_shown}, print);
  return text;
}
void follow(PrintingParameters where) { parameters = where; }
bool tracing_online() const { return *parameters.tracing_online > 0; }

@ Short items such as page numbers and file names share a line: |make_room| starts a new
one if an item would not fit, and otherwise puts a space before it.

@<The terminal and the log@>=
void open_log(std::unique_ptr<ByteSink> sink);
void close_log();
bool log_is_open() const { return log.has_value(); }
void flush_terminal() { terminal.writer.flush(); }
void make_room(std::size_t length);
int terminal_column() const { return terminal.column; }
int log_column() const { return log ? log->column : 0; }
void note_typed_return() { terminal.column = 0; }
void write_to_terminal(std::string_view text) { terminal.writer.write(text); }
void write_to_log(std::string_view text) { if (log) log->writer.write(text); }
int line_width() const { return width; }

@ An |eavesdropper| gets a copy of all that is meant for the terminal or the log, before its lines
are broken. A muted terminal shows nothing, but counts its columns as if it did.

@<The terminal and the log@>=
ByteSink* eavesdropper = nullptr;
void mute_terminal(bool is_wanted) { terminal.is_muted = is_wanted; }

@ The terminal and the log are each a |Channel|, which knows how full its current line is. The two
|write_to| functions above bypass that count, as \TeX\ does when it writes the first line of a job.

@<The state of a printer@>=
struct Channel {
  TextWriter writer;
  int column = 0;
  bool is_muted = false;
  void write(std::string_view text) { if (!is_muted) writer.write(text); }
};
Printer& print_integer(std::int64_t number);
void emit(std::string_view text);
void wrap(Channel& channel, std::string_view text) const;

static constexpr std::int32_t no_character = -1, backslash = '\\';
const CharacterSet& characters;
int width;
Channel terminal;
std::optional<Channel> log;
PrintingParameters parameters{&backslash, &no_character, &no_character};
std::size_t printed = 0;

@ A job starts out talking to the terminal alone.

@c
#include "base/printing.hpp"
#include <algorithm>
#include <array>
#include <charconv>

namespace weftex {
Printer::Printer(const Settings& settings, const CharacterSet& set,
                 std::unique_ptr<ByteSink> screen)
    : destination{.terminal = true}, characters(set), width(settings.max_print_line),
      terminal{TextWriter(std::move(screen))} {}

void Printer::open_log(std::unique_ptr<ByteSink> sink) {
  log.emplace(Channel{TextWriter(std::move(sink))});
  destination.log = true;
}

void Printer::close_log() {
  destination.log = false;
  if (std::optional<Channel> closing = std::exchange(log, std::nullopt)) closing->writer.close();
}

@ A line is broken as soon as it is full, wherever that falls; the terminal and the log
count their columns separately.

@c
void Printer::wrap(Channel& channel, std::string_view text) const {
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, width - channel.column);
    channel.write(piece);
    text.remove_prefix(piece.size());
    channel.column += static_cast<int>(piece.size());
    if (channel.column < width) break;
    channel.write("\n");
    channel.column = 0;
  }
}

@ All text ends up in |emit|, by which time no character is special any more. A string gets the
internal codes; anything that leaves the program is translated back to the outside world's bytes.

@c
void Printer::emit(std::string_view text) {
  printed += text.size();
  if (destination.string != nullptr) {
    *destination.string += text;
    return;
  }
  if (eavesdropper != nullptr && destination.file == nullptr) eavesdropper->write(text);
  std::string translated;
  if (characters.translates()) {
    for (const char code : text) translated += characters.to_external(code);
    text = translated;
  }
  if (destination.file != nullptr) destination.file->write(text);
  if (destination.terminal) wrap(terminal, text);
  if (destination.log && log) wrap(*log, text);
}

@ The \.{\\newlinechar} ends a line wherever it occurs, even in our own words. But it is an ordinary
character in a string.
\example
\newlinechar=`+ \message{one+two}
\gives
one
two
\endexample

@c
Printer& Printer::operator<<(std::string_view text) {
  const std::int32_t line_end = *parameters.new_line_character;
  if (destination.string == nullptr && line_end >= 0 && line_end < 256) {
    for (std::size_t end = 0; (end = text.find(byte_of(line_end))) != std::string_view::npos;) {
      emit(text.substr(0, end));
      *this << new_line;
      text.remove_prefix(end + 1);
    }
  }
  emit(text);
  return *this;
}

@ If either the terminal or the log is in the middle of a line, |fresh_line| ends the line in both.
That is why \TeX's log has empty lines in odd places.

@c
Printer& Printer::operator<<(LineBreak kind) {
  const bool amid_line = (destination.terminal && terminal.column > 0) ||
                         (destination.log && log_column() > 0) || destination.file != nullptr;
  if (kind == fresh_line && !amid_line) return *this;
  const auto end_line = [](Channel& channel) {
    channel.write("\n");
    channel.column = 0;
  };
  if (destination.file != nullptr) destination.file->write("\n");
  else if (eavesdropper != nullptr && destination.string == nullptr) eavesdropper->write("\n");
  if (destination.terminal) end_line(terminal);
  if (destination.log && log) end_line(*log);
  return *this;
}

@ The document's text is passed on in the longest spans that can be shown as they are. The \.{\^\^}
form of any other character goes straight to |emit|, so it stays in one piece even if the
\.{\\newlinechar} happens to be one of its letters.

@c
Printer& Printer::operator<<(Visible text) {
  std::string_view rest = text.text;
  if (destination.string != nullptr && !destination.as_shown) return *this << rest;
  const std::int32_t line_end = destination.string == nullptr ? *parameters.new_line_character : -1;
  const auto is_plain = [&](char byte) {
    return characters.is_printable(code_of(byte)) && code_of(byte) != line_end;
  };
  while (true) {
    const auto length = static_cast<std::size_t>(
        std::find_if_not(rest.begin(), rest.end(), is_plain) - rest.begin());
    emit(rest.substr(0, length));
    if (length == rest.size()) return *this;
    const Character special = code_of(rest[length]);
    if (special == line_end) *this << new_line;
    else emit(caret_notation(special));
    rest.remove_prefix(length + 1);
  }
}

@ The names of commands are printed with the \.{\\escapechar} of the moment, and with none if that
is not the code of a character.
\example
\escapechar=`/ \message{\meaning\hbox} \escapechar=-1 \message{\meaning\hbox}
\gives
/hbox hbox
\endexample

@c
Printer& Printer::operator<<(VisibleCharacter character) {
  const char byte = byte_of(character.code);
  return *this << visible(std::string_view(&byte, 1));
}

Printer& Printer::operator<<(Escaped name) {
  const std::int32_t escape = *parameters.escape_character;
  if (escape >= 0 && escape < 256) *this << visible(static_cast<Character>(escape));
  return *this << visible(name.name);
}

void Printer::make_room(std::size_t length) {
  if (terminal.column + length + 2 > static_cast<std::size_t>(width)) *this << new_line;
  else if (terminal.column > 0 || log_column() > 0) *this << ' ';
}

@ Hexadecimal numbers are marked as a document would mark them.

@c
Printer& Printer::print_integer(std::int64_t number) {
  std::array<char, 24> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  return *this << std::string_view(digits.data(), end - digits.data());
}

Printer& Printer::operator<<(Hexadecimal number) {
  std::string digits;
  auto rest = static_cast<std::uint32_t>(number.value);
  do digits.insert(digits.begin(), "0123456789ABCDEF"[rest % 16]);
  while ((rest /= 16) != 0);
  return *this << '"' << digits;
}

Printer& Printer::two_digits(int number) {
  const auto last_two = static_cast<int>(magnitude(number) % 100);
  return *this << last_two / 10 << last_two % 10;
}

@ A length is printed with the fewest decimals that would be read back as the same number of scaled
points. One scaled point is 0.0000153\thinspace pt, so five are always enough: @^lengths, printing@>
\example
\message{\the\dimexpr 6554sp\relax, \the\dimexpr 6555sp\relax, \the\dimexpr 1sp\relax}
\gives
0.1pt, 0.10002pt, 0.00002pt
\endexample
The decimals that read back correctly form an interval. We take digits from its upper |edge|, and
stop when what is left of that is within the interval's width, the |slack|. A fifth digit is taken
from the middle instead. The most negative length is its own negative, and \TeX\ shows it as
\.{--32768.0}.

@c
Printer& Printer::operator<<(Scaled length) {
  if (length < zero_pt) *this << '-';
  const std::int32_t size = abs(length).sp;
  *this << size / unity << '.';
  std::int32_t edge = 10 * (size % unity) + 5;
  for (std::int32_t slack = 10;;) {
    if (slack > unity) edge += unity / 2 - 50000;
    *this << byte_of('0' + edge / unity);
    edge = 10 * (edge % unity);
    slack *= 10;
    if (edge <= slack) return *this;
  }
}

@ A number that is not positive has an empty roman numeral. Macro writers put that to daily use:
\.{\\romannumeral0} expands what follows in search of more digits, and leaves nothing of its own.

@c
std::string roman_numeral(std::int32_t number) {
  static constexpr std::array<std::pair<int, std::string_view>, 13> numerals{{
      {1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"}, {90, "xc"}, {50, "l"},
      {40, "xl"}, {10, "x"}, {9, "ix"}, {5, "v"}, {4, "iv"}, {1, "i"}}};
  std::string text;
  for (const auto& [value, letters] : numerals)
    for (; number >= value; number -= value) text += letters;
  return text;
}
}
