@* From messages to diagnostics.
\TeX\ composes an error by printing it, in some hundreds of places. This module turns each such
message into a |Diagnostic| without any of them knowing: a |Diagnoser| overhears the printer, and
is told where a message begins and ends. A job that wants no diagnostics has no diagnoser, and pays
nothing.

If the diagnostics are to stand in for \TeX's messages, the terminal is muted while those are
printed. It still counts its columns, because they decide where the log has a blank line.

@(diagnosing.hpp@>=
#pragma once
#include "job/locating.hpp"
#include "layout/bad-boxes.hpp"
#include <functional>

namespace weftex {
struct DiagnoserUses {
  Printer& out;
  const Input& input;
  const std::function<void(const Diagnostic&)>& deliver;
  bool mutes_terminal;
};

class Diagnoser final : DiagnoserUses, public ByteSink, public ErrorObserver, public BoxObserver {
public:
  Diagnoser(DiagnoserUses uses, LocatorUses for_locator)
      : DiagnoserUses(uses), locator(std::move(for_locator)) {}
  @<What a diagnoser is told@>
  void show_state(State& state);

private:
  @<What a diagnoser remembers@>
};

Diagnostic unplaced(Severity severity, std::string message);
}

@ The text since the last of those calls has been |heard|. What came before the present message is
|earlier|.

@<What a diagnoser remembers@>=
static constexpr std::size_t look_back = 1024;
static std::size_t last_headline_in(std::string_view text);
void begin_listening();
std::string take_heard();
void send(const Diagnostic& diagnostic);
Locator locator;
std::string heard, earlier, runaway, headline;
bool is_in_message = false, is_in_runaway = false;

@ The diagnoser is a sink for all that is printed. The reporter of errors, and that of bad boxes,
call the other functions as they go.

@<What a diagnoser is told@>=
void write(std::string_view bytes) override;
void close() override {}
void runaway_begins() override;
void error_begins() override;
void headline_begins() override { heard.clear(); }
void headline_ends() override;
void error_ends(std::string_view help, ErrorEnding ending) override;
void complaint_begins() override;
void complaint_ends(const BadBox& complaint, SourcePosition start) override;

@ We hear everything that the job prints, and must not keep it all. Of a message we keep the first
4096 bytes. Between messages we keep only the last kilobyte or so, in case it has the true cause of
the next one.

@c
#include "job/diagnosing.hpp"
#include <algorithm>

namespace weftex {
void Diagnoser::write(std::string_view bytes) {
  constexpr std::size_t room = 4096;
  heard += is_in_message ? bytes.substr(0, room - std::min(room, heard.size())) : bytes;
  if (!is_in_message && heard.size() >= room) heard.erase(0, heard.size() - look_back);
}

std::size_t Diagnoser::last_headline_in(std::string_view text) {
  const std::size_t start = text.rfind("\n! ");
  return start != text.npos && text.size() - start <= look_back ? start : text.npos;
}

@ The terminal is muted, if at all, from the start of a message until its diagnostic is sent.

@c
void Diagnoser::begin_listening() {
  earlier = take_heard();
  is_in_message = true;
  out.mute_terminal(mutes_terminal);
}

std::string Diagnoser::take_heard() { return locator.external(std::exchange(heard, {})); }

void Diagnoser::send(const Diagnostic& diagnostic) {
  heard.clear();
  is_in_message = false;
  out.mute_terminal(false);
  out.flush_terminal();
  deliver(diagnostic);
}

@ The text of a runaway comes before the headline that it belongs to.

@c
void Diagnoser::runaway_begins() {
  begin_listening();
  is_in_runaway = true;
}

void Diagnoser::error_begins() {
  begin_listening();
  runaway = std::exchange(is_in_runaway, false) ? earlier : std::string();
}

void Diagnoser::headline_ends() { headline = is_in_message ? take_heard() : std::string(); }

@ Packages put advice after a blank line in their messages, and pad them with spaces.

@c
namespace {
std::string trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(" \n") + 1));
}

void set_message(Diagnostic& diagnostic, std::string_view text) {
  const std::size_t end = std::min(text.find("\n\n"), text.size());
  diagnostic.message = trimmed(text.substr(0, end));
  diagnostic.detail = trimmed(text.substr(end));
}
}

@ Some faults come before there is any input to point to.

@c
Diagnostic unplaced(Severity severity, std::string message) {
  Diagnostic diagnostic;
  diagnostic.severity = severity;
  diagnostic.kind = "error";
  diagnostic.message = std::move(message);
  return diagnostic;
}

@ A \.{\\show} is not a fault, and is left on the terminal as it was. When \LaTeX\ misses a file it
only prints something that looks like an error, and asks for another name; in nonstop mode it is the
question that proves fatal, but the line before it is what the user needs to hear.

@c
void Diagnoser::error_ends(std::string_view help, ErrorEnding ending) {
  if (ending == ErrorEnding::showing) {
    out.mute_terminal(false);
    if (std::exchange(is_in_message, false) && mutes_terminal && out.destination.terminal)
      out.write_to_terminal("! " + headline);
    return;
  }
  Diagnostic diagnostic =
      unplaced(ending == ErrorEnding::fatal ? Severity::fatal : Severity::error, {});
  set_message(diagnostic, headline);
  if (!runaway.empty()) diagnostic.detail = trimmed(runaway);
  diagnostic.help = trimmed(locator.external(help));
  locator.locate_error(diagnostic);
  if (headline == "Undefined control sequence") {
    diagnostic.kind = "undefined-control-sequence";
    diagnostic.suggestions = locator.names_like_the_last();
  }
  const bool is_asking = input.line_sources().back().origin == LineOrigin::read_stream;
  if (const std::size_t start = last_headline_in(earlier);
      ending == ErrorEnding::fatal && is_asking && start != earlier.npos) {
    diagnostic.message = earlier.substr(start + 3, earlier.find('\n', start + 1) - start - 3);
    diagnostic.detail = headline;
  }
  send(diagnostic);
}

@*1 Boxes. We look for the last word at the outer level of an overfull line, and for the last space
before it, which knows where in the input it was made. A hyphen that ends the line is no part of the
word.

@c
namespace {
struct LastWord {
  std::string text;
  SourcePosition near;
};

LastWord last_word_of(const BoxNode& box, SourcePosition start) {
  LastWord last{{}, start};
  std::optional<SourcePosition> space;
  const auto add = [&](const Node& node) {
    if (space) last = {{}, *std::exchange(space, std::nullopt)};
    last.text += byte_of(node.as<CharNode>().character);
  };
  for (const Node* node = box.list; node != nullptr; node = node->next)
    if (node->is(NodeKind::character)) add(*node);
    else if (node->is(NodeKind::ligature))
      for (const Node* part = node->as<LigatureNode>().original; part != nullptr; part = part->next)
        add(*part);
    else if (node->is(NodeKind::glue) && !last.text.empty()) space = node->as<GlueNode>().position;
  if (last.text.ends_with('-')) last.text.pop_back();
  return last;
}
}

@ The first line of a complaint is its message, and the second, if any, the text of the box.

@c
void Diagnoser::complaint_begins() { begin_listening(); }

void Diagnoser::complaint_ends(const BadBox& complaint, SourcePosition start) {
  static constexpr std::array kinds{"underfull-box", "loose-box", "tight-box", "overfull-box",
                                    "unmatched-direction"};
  Diagnostic diagnostic;
  diagnostic.severity = Severity::warning;
  diagnostic.kind = kinds[static_cast<std::size_t>(complaint.fault)];
  const std::string text = take_heard();
  const std::size_t end = std::min(text.find('\n'), text.size());
  diagnostic.message = trimmed(text.substr(0, end));
  diagnostic.detail = trimmed(text.substr(end));
  LastWord last{{}, start};
  if (complaint.fault == BoxFault::overfull && complaint.box->is(NodeKind::hbox)) {
    last = last_word_of(*complaint.box, start);
    diagnostic.help = "This sticks out on the right. Reword it, make it narrower, or allow a "
                      "hyphen with \\-; in a paragraph, \\emergencystretch allows looser lines.";
  } else if (complaint.fault == BoxFault::overfull)
    diagnostic.help = "This is taller than the room that it was given. Make it shorter, or let "
                      "it break.";
  else if (complaint.fault == BoxFault::underfull)
    diagnostic.help = "There is too little here to fill the box, so its spaces are stretched "
                      "too far. A forced break is the usual cause.";
  locator.locate_word(diagnostic, last.near, locator.external(last.text));
  send(diagnostic);
}
}
