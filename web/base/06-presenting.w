@* Presenting a diagnostic.
This module writes a |Diagnostic| for a person, in the manner of a compiler, or for a program, as
one line of JSON. The names in the JSON are a promise to editors: more may come, but none may go.

@c
#include "base/safe-text.hpp"
#include "base/weftex.hpp"
#include <algorithm>
#include <array>

namespace weftex {
namespace {
std::string name_of(Severity severity) {
  return std::array{"warning", "error", "fatal"}[static_cast<std::size_t>(severity)];
}
@<Pieces of JSON@>
@<Pieces of text@>
}

@ The JSON has a member for each field of the diagnostic, and also the column where the marked text
ends.

@c
std::string to_json(const Diagnostic& diagnostic) {
  const Place& place = diagnostic.place;
  const Excerpt& source = diagnostic.source;
  const std::size_t end = place.column == 0 ? 0 : place.column + count_characters(source.marked);
  return object({
      {"severity", json_string(name_of(diagnostic.severity))},
      {"kind", json_string(diagnostic.kind)}, {"message", json_string(diagnostic.message)},
      {"file", json_string(place.file)}, {"line", std::to_string(place.line)},
      {"column", std::to_string(place.column)}, {"end_column", std::to_string(end)},
      {"source", object({{"before", json_string(source.before)},
                         {"marked", json_string(source.marked)},
                         {"after", json_string(source.after)}})},
      {"frames", list(diagnostic.frames, frame_object)},
      {"frames_omitted", std::to_string(diagnostic.frames_omitted)},
      {"included_from", list(diagnostic.included_from, place_object)},
      {"detail", json_string(diagnostic.detail)}, {"help", json_string(diagnostic.help)},
      {"suggestions", list(diagnostic.suggestions, json_string)}});
}

@ Every object has all its members, so that a reader need not test for them.

@<Pieces of JSON@>=
std::string object(std::initializer_list<std::pair<const char*, std::string>> members) {
  std::string text;
  for (const auto& [name, value] : members)
    text.append(text.empty() ? "{\"" : ",\"").append(name).append("\":").append(value);
  return text + '}';
}

template <class Item, class Write> std::string list(const std::vector<Item>& items, Write write) {
  std::string text = "[";
  for (const Item& item : items) text.append(text.size() > 1 ? "," : "").append(write(item));
  return text + ']';
}

std::string frame_object(const Frame& frame) {
  return object({{"name", json_string(frame.name)}, {"read", json_string(frame.read)},
                 {"unread", json_string(frame.unread)}});
}

std::string place_object(const Place& place) {
  return object({{"file", json_string(place.file)}, {"line", std::to_string(place.line)},
                 {"column", std::to_string(place.column)}});
}

@ A person gets the place and the message, the line with a mark under it, and then notes. We
leave out here the margin that holds the line's number.
$$\vbox{\halign{#\hfil\cr
\.{./story.tex:7:1: error: Undefined control sequence}\cr
\.{\ \ \ \ \\greet\{world\}}\cr
\.{\ \ \ \ \^\~\~\~\~\~\~\~\~\~\~\~\~}\cr
\.{\ \ in \\greet: Hello, \\hobx <HERE> \#1!}\cr
\.{\ \ did you mean: \\hbox}\cr}}$$

@c
std::string to_text(const Diagnostic& diagnostic, bool in_colour) {
  Sheet sheet{in_colour, {}};
  const char* const hue = diagnostic.severity == Severity::warning ? magenta : red;
  if (!diagnostic.place.file.empty()) sheet.put(spelled(diagnostic.place) + ": ", bold);
  sheet.put(diagnostic.severity == Severity::fatal ? "fatal error: "
                                                   : name_of(diagnostic.severity) + ": ", hue);
  sheet.put(indented(diagnostic.message), bold).put("\n");
  if (diagnostic.place.column > 0) show_source(sheet, diagnostic, hue);
  show_frames(sheet, diagnostic, hue);
  for (const Place& place : diagnostic.included_from) sheet.note("included from", spelled(place));
  sheet.note("note", diagnostic.detail);
  sheet.note("help", filled(diagnostic.help));
  std::string names;
  for (const std::string& name : diagnostic.suggestions)
    names.append(names.empty() ? "" : " or ").append(name);
  sheet.note("did you mean", one_line(names));
  return sheet.text;
}
}

@ All text passes through |put|, which makes it safe (\module{safe-text}), so the only escape
sequences are our own. If a text has several lines, all but the first are indented. A document
therefore cannot print a line that looks like the start of another diagnostic.

@<Pieces of text@>=
constexpr const char *bold = "1", *red = "1;31", *magenta = "1;35", *cyan = "36";

std::string replacing(std::string_view text, char old, std::string_view substitute) {
  std::string result;
  for (const char byte : text) byte == old ? result += substitute : result += byte;
  return result;
}

std::string indented(std::string_view text) { return replacing(text, '\n', "\n    "); }
std::string one_line(std::string_view text) {
  return tamed(replacing(replacing(text, '\n', "^^J"), '\t', " "));
}

struct Sheet {
  bool in_colour;
  std::string text;
  Sheet& put(std::string_view piece, const char* style = nullptr) {
    if (style == nullptr || !in_colour) text += tamed(piece);
    else text.append("\33[").append(style).append("m").append(tamed(piece)).append("\33[0m");
    return *this;
  }
  void note(const std::string& label, std::string_view content) {
    if (!content.empty()) put("  ").put(label + ": ", cyan).put(indented(content)).put("\n");
  }
};

@ A text that is too long is cut at one end, between two characters, and dots show where.

@<Pieces of text@>=
std::string start_of(std::string_view text, std::size_t room) {
  const std::string_view kept = first_characters(text, room);
  return one_line(kept) + (kept.size() < text.size() ? "..." : "");
}

std::string end_of(std::string_view text, std::size_t room) {
  const std::string_view kept = last_characters(text, room);
  return (kept.size() < text.size() ? "..." : "") + one_line(kept);
}

@ Our own help has no line breaks, and is given some between its words. A text that has any is the
document's, and is left alone.

@<Pieces of text@>=
std::string filled(std::string text) {
  constexpr std::size_t measure = 70;
  if (text.find('\n') != text.npos) return text;
  for (std::size_t start = 0; text.size() - start > measure;) {
    std::size_t end = text.rfind(' ', start + measure);
    if (end == text.npos || end < start) end = text.find(' ', start);
    if (end == text.npos) break;
    text[end] = '\n';
    start = end + 1;
  }
  return text;
}

std::string spelled(const Place& place) {
  std::string text = one_line(place.file);
  for (const int number : {place.line, place.column})
    if (number > 0) text.append(":").append(std::to_string(number));
  return text;
}

@ The mark under the source line must line up with what is shown, so it is measured after dangerous
bytes have been spelt out.

@<Pieces of text@>=
void show_source(Sheet& sheet, const Diagnostic& diagnostic, const char* hue) {
  const std::string marked = start_of(diagnostic.source.marked, 60);
  const std::size_t width = std::max<std::size_t>(count_characters(marked), 1);
  const std::string before = end_of(diagnostic.source.before, width < 40 ? 60 - width : 20);
  std::string number = std::to_string(diagnostic.place.line);
  number.insert(0, number.size() < 5 ? 5 - number.size() : 0, ' ');
  sheet.put(number + " | " + before).put(marked, hue).put(start_of(diagnostic.source.after, 30));
  sheet.put('\n' + std::string(number.size(), ' ') + " | ");
  sheet.put(std::string(count_characters(before), ' '));
  sheet.put('^' + std::string(width - 1, '~'), hue).put("\n");
}

void show_frames(Sheet& sheet, const Diagnostic& diagnostic, const char* hue) {
  std::size_t shown = 0;
  for (const Frame& frame : diagnostic.frames) {
    if (diagnostic.frames_omitted > 0 && shown++ == diagnostic.frames.size() / 2)
      sheet.put("  ... " + std::to_string(diagnostic.frames_omitted) + " more ...\n");
    sheet.put("  ").put("in " + start_of(frame.name, 40) + ": ", cyan).put(end_of(frame.read, 36));
    sheet.put("<HERE>", hue).put(start_of(frame.unread, 20)).put("\n");
  }
}
