@* Reporting errors.
This module tells the user that something is wrong, and lets the user answer. An error has three
parts: a {\it headline}, the {\it context\/} that shows how far the input has been read, and some
{\it help}. The help goes to the log, and to the terminal if the user asks for it. @^errors@>
\example
\count1=1 \fi \count1=2
\gives
! Extra \fi.
l.1 \count1=1 \fi
                  \count1=2
\endexample
Most errors are one call, |errors.report("Missing $ inserted", help)|. A headline with variable
parts is printed in steps, |errors.headline() << "Extra " << escaped("fi")|, and completed by
|errors.conclude(help)|. Both normally return, and the caller carries out the recovery that its help
text has promised.

@ Nearly every class has a reference to the one |Errors| of its engine. |remedy_for| words the
advice for a job that has met a limit.

@(errors.hpp@>=
#pragma once
#include "base/host.hpp"
#include "base/printing.hpp"
#include <functional>

namespace weftex {
@<How a job has gone@>
@<What errors need from later layers@>
struct ErrorsUses {
  const Settings& settings;
  const CharacterSet& characters;
  Host& host;
  Printer& out;
};

class Errors : ErrorsUses {
public:
  explicit Errors(ErrorsUses uses) : ErrorsUses(uses), request(uses.host.request()) {}
  @<Reporting and recovering@>
  @<Giving up@>
  @<Talking to the user@>
  void show_state(State& state);
private:
  @<The state of error reporting@>
};

std::string remedy_for(const Limit& limit);
}

@ The worst thing that has happened so far decides the exit status. |JobAborted| is thrown
when all has been said, and what remains is to close the files.

@<How a job has gone@>=
enum class History : std::uint8_t { spotless, warned, erred, aborted };
struct JobAborted {};

@ An error shows where the input has got to, and the user may edit the input on the spot. But the
input belongs to a later layer, so we know it only as an |ErrorScene|. The log too is opened by a
later layer, since it cannot be opened until the job has a name.

@<What errors need from later layers@>=
struct FileLine {
  std::string file;
  int line = 0;
};

class ErrorScene {
public:
  virtual ~ErrorScene() = default;
  virtual void show_context() = 0;
  virtual std::optional<FileLine> innermost_file() const = 0;
  virtual void drop_finished_terminal_lines() = 0;
  virtual void forget_line() = 0;
  virtual void delete_tokens(int count) = 0;
  virtual void insert_line(std::string line, std::size_t start) = 0;
};

class LogOpener {
public:
  virtual ~LogOpener() = default;
  virtual void ensure_log_is_open() = 0;
};

@ An editor wants the facts of an error, and not just its words. An observer is told when each part
of the message begins and ends, so that it can cut the printed text into the fields of a
|Diagnostic|.

@<What errors need from later layers@>=
enum class ErrorEnding : std::uint8_t { recovery, fatal, showing };

class ErrorObserver {
public:
  virtual ~ErrorObserver() = default;
  virtual void runaway_begins() = 0;
  virtual void error_begins() = 0;
  virtual void headline_begins() = 0;
  virtual void headline_ends() = 0;
  virtual void error_ends(std::string_view help, ErrorEnding ending) = 0;
};

@ A help text is one paragraph, which is broken into lines here. \.{\\errhelp} replaces it
with whatever the document wants printed. The \.{\\show} commands stop like errors, but do
not count towards the limit of a hundred errors in one paragraph, at which the job is given up.

@<Reporting and recovering@>=
void attach(ErrorScene& input, LogOpener& opener) { scene = &input; log_opener = &opener; }
Printer& headline();
void conclude(std::string_view help);
void conclude_with_number(std::int32_t culprit, std::string_view help);
void conclude_with_document_help(std::string_view help);
void conclude_showing(std::string_view help);
void report(std::string_view message, std::string_view help);
void reset_count() { count = 0; }
void end_headline(std::string_view help, bool shows_context);  // if no conclusion follows

@ A {\it diagnostic\/} here is \TeX's word for tracing and other reports that are no errors. They
are printed between these two calls. |deletions_allowed| is turned off for an error that comes while
a token is being read, since the user cannot delete tokens then.

@<Reporting and recovering@>=
void begin_diagnostic();
void end_diagnostic(bool blank_line);

History history = History::spotless;
bool deletions_allowed = true;
ErrorObserver* observer = nullptr;

@ A fatal error ends the job by throwing |JobAborted|. |confusion| is for a state that the program
should never be in. |announce| is for the top level, which has caught some other exception and is
ending the job anyway.

@<Giving up@>=
[[noreturn]] void fatal(std::string_view reason);
void prepare_last_words();
[[noreturn]] void conclude_and_abort(std::string_view help);
[[noreturn]] void confusion(std::string_view where);
void announce(const CapacityExceeded& overflow);
void announce(const FileFailure& failure);

@ \TeX\ forgets an error's help once it has written it to the log. If the user answers the error
instead, the help stays behind, {\it unspent}. A fatal error of pdf\TeX's has no help of its own,
but prints any that is left over; so we must know whether there is some.

@<Giving up@>=
bool has_unspent_help = false;

@ The user's interrupt, or a signal to stop, arrives as a |Request| (\module{host}). The engine
calls |attend_to_requests| wherever it could safely pause. That costs one load, so it can be done in
inner loops. @^interrupts@>

@<Talking to the user@>=
Interaction interaction() const { return mode; }
void set_interaction(Interaction wanted);
std::string prompt(std::string_view question);
void attend_to_requests() {
  if (watched->load(std::memory_order_relaxed) != Request::none) [[unlikely]] serve_request();
}

@ The profiler wants to be called at each of those places, and we do not want a second test there.
So the test looks at whichever request is |watched|. For the profiler we make that a dummy, which
always seems to be waiting; |serve_request| then calls the profiler, and looks at the real one.

@<Talking to the user@>=
void call_at_every_pause(std::function<void()> observer) {
  pause_observer = std::move(observer);
  watched = &standing_request;
}

@ The |scene| and the |log_opener| are made later than we are, and an error can come before they
have been attached; so each use of them is guarded. The |count| is of the errors since the last
paragraph ended.

@<The state of error reporting@>=
struct Help {
  std::string_view text;
  bool from_document = false;
};
void stop(Help help);
void print_help(Help help);
void converse(Help help);
void print_menu();
void change_mode(Interaction wanted);
void serve_request();
void last_words(std::string_view help);

std::atomic<Request>& request;
const std::atomic<Request> standing_request{Request::interrupt};
const std::atomic<Request>* watched = &request;
std::function<void()> pause_observer;
ErrorScene* scene = nullptr;
LogOpener* log_opener = nullptr;
Interaction mode = Interaction::error_stop;
int count = 0;
bool conversing = false;
ErrorEnding ending = ErrorEnding::recovery;
Destination before_diagnostic;

@ With \.{-file-line-error} the exclamation mark gives way to a place that an editor can
jump to.

@c
#include "base/errors.hpp"
#include <algorithm>
#include <cctype>

namespace weftex {
Printer& Errors::headline() {
  out << fresh_line;
  if (observer != nullptr) observer->error_begins();
  const auto place =
      settings.file_line_error && scene != nullptr ? scene->innermost_file() : std::nullopt;
  if (place) out << place->file << ':' << place->line << ": ";
  else out << "! ";
  if (observer != nullptr) observer->headline_begins();
  return out;
}

@ A headline ends with a full stop and the context. An observer hears the end of a \.{\\show} before
that context is printed, and the end of a real error after it.

@c
void Errors::end_headline(std::string_view help, bool shows_context) {
  const ErrorEnding how = std::exchange(ending, ErrorEnding::recovery);
  if (observer != nullptr) observer->headline_ends();
  if (observer != nullptr && how == ErrorEnding::showing) observer->error_ends(help, how);
  out << '.';
  if (scene != nullptr && shows_context) scene->show_context();
  if (observer != nullptr && how != ErrorEnding::showing) observer->error_ends(help, how);
}

@ All the ways to conclude lead to |stop|, which counts an error if it does not wait for the user. A
\.{\\show} is not to be counted, so it takes one off in advance.

@c
void Errors::report(std::string_view message, std::string_view help) {
  headline() << message;
  conclude(help);
}

void Errors::conclude(std::string_view help) { stop({help}); }
void Errors::conclude_with_document_help(std::string_view help) { stop({help, true}); }

void Errors::conclude_with_number(std::int32_t culprit, std::string_view help) {
  out << " (" << culprit << ')';
  conclude(help);
}

void Errors::conclude_showing(std::string_view help) {
  if (mode != Interaction::error_stop) --count;
  ending = ErrorEnding::showing;
  conclude(mode == Interaction::error_stop ? help : "");
}

@ |stop| finishes the message, and then asks the user what to do. When nobody is there to ask for
help, it is written to the log unasked; and a hundred errors without the end of a paragraph are
taken to mean that the job is in a loop.

@c
void Errors::stop(Help help) {
  history = std::max(history, History::erred);
  end_headline(help.text, true);
  if (settings.halt_on_error) {
    history = History::aborted;
    throw JobAborted{};
  }
  if (!help.from_document) has_unspent_help = mode == Interaction::error_stop && !help.text.empty();
  if (mode == Interaction::error_stop) return converse(help);
  if (++count == 100) {
    out << fresh_line << "(That makes 100 errors; please try again.)";
    history = History::aborted;
    throw JobAborted{};
  }
  out.divert({.log = out.destination.log}, [&] { print_help(help); out << new_line; });
  out << new_line;
}

@ Help is broken between words, into lines that fit even the narrow transcript of TRIP, Knuth's test
of whether a program may be called \TeX.

@c
void Errors::print_help(Help help) {
  constexpr std::size_t measure = 70;
  if (help.from_document) {
    out << new_line << visible(help.text);
    return;
  }
  for (std::string_view rest = help.text; !rest.empty();) {
    const std::size_t end = rest.size() <= measure ? rest.size() : rest.rfind(' ', measure);
    out << fresh_line << rest.substr(0, end);
    rest.remove_prefix(end < rest.size() ? end + 1 : rest.size());
  }
}

@ Tracing goes to the log alone unless \.{\\tracingonline} is positive. The user is then
told at the end that there is something to read there.

@c
void Errors::begin_diagnostic() {
  before_diagnostic = out.destination;
  if (out.tracing_online() || !out.destination.terminal || !out.destination.log) return;
  out.destination.terminal = false;
  history = std::max(history, History::warned);
}

void Errors::end_diagnostic(bool blank_line) {
  out << fresh_line;
  if (blank_line) out << new_line;
  out.destination = before_diagnostic;
}

@*1 The dialogue. What the user types has already appeared on the terminal, and is copied to
the log.

@c
std::string Errors::prompt(std::string_view question) {
  out << question;
  out.flush_terminal();
  std::optional<std::string> line = host.read_terminal_line();
  if (!line && request > Request::interrupt) serve_request();
  if (!line && scene != nullptr) scene->forget_line();
  if (!line) fatal("The terminal has closed, so no answer can come.");
  drop_trailing_spaces(*line);
  characters.to_internal(*line);
  out.note_typed_return();
  out.divert({.log = out.destination.log}, [&] { out << visible(*line) << new_line; });
  return *line;
}

void Errors::set_interaction(Interaction wanted) {
  mode = wanted;
  out.destination = {.terminal = mode != Interaction::batch, .log = out.log_is_open()};
}

@ The first character of an answer says what to do. Deleting tokens can itself raise an
error whose dialogue changes the mode, so the mode is checked on every round.

@c
void Errors::converse(Help help) {
  while (mode == Interaction::error_stop) {
    if (scene != nullptr) scene->drop_finished_terminal_lines();
    out << new_line;
    const std::string answer = prompt("? ");
    if (answer.empty()) return;
    const int choice = std::toupper(code_of(answer[0]));
    if (std::isdigit(choice) != 0 && deletions_allowed && scene != nullptr) {
      @<Delete as many tokens as the answer says@>
    } else if (choice == 'H') {
      @<Give the help, once@>
    } else if (choice == 'I' && scene != nullptr) {
      return answer.size() > 1 ? scene->insert_line(answer, 1)
                               : scene->insert_line(prompt("insert>"), 0);
    } else if (choice >= 'Q' && choice <= 'S') {
      return change_mode(static_cast<Interaction>(choice - 'Q'));
    } else if (choice == 'X' || (choice == 'E' && scene != nullptr && scene->innermost_file())) {
      @<End the job, perhaps in favour of an editor@>
    } else print_menu();
  }
}

@ An interrupt must not start a second dialogue in the midst of this one.

@<Delete as many tokens as the answer says@>=
int tokens = choice - '0';
if (answer.size() > 1 && std::isdigit(code_of(answer[1])) != 0)
  tokens = 10 * tokens + (answer[1] - '0');
const bool was_conversing = std::exchange(conversing, true);
scene->delete_tokens(tokens);
conversing = was_conversing;
help = {"The tokens are gone. You can delete more, insert some, or go on."};
has_unspent_help = true;
scene->show_context();

@ A second request for help gets some general advice instead of the same words again.

@<Give the help, once@>=
if (help.from_document) out << visible(help.text);
else {
  print_help({help.text.empty() ? "There is no help for this message." : help.text});
  out << new_line;
}
help = {"That was all the help there is for this error. Look at the context above: "
        "the first line of each pair ends with the token that was read last."};
has_unspent_help = true;

@ The user who ends the job wants no more questions, so we leave the mode that asks them.

@<End the job, perhaps in favour of an editor@>=
if (choice == 'E')
  if (const auto place = scene->innermost_file()) host.edit_afterwards(place->file, place->line);
mode = Interaction::scroll;
throw JobAborted{};

@ The menu offers only what can be done just now.

@c
void Errors::print_menu() {
  out << "Return: go on.  H: help.  I: insert some input.  X: end the job.";
  out << fresh_line << "S: scroll past errors.  R: never stop.  Q: never stop, and be silent.";
  if (deletions_allowed) out << fresh_line << "1 to 99: delete that many tokens of input.";
  if (scene != nullptr && scene->innermost_file())
    out << fresh_line << "E: end the job and edit the file.";
}

void Errors::change_mode(Interaction wanted) {
  count = 0;
  out << "OK, entering "
      << escaped(wanted == Interaction::batch     ? "batchmode"
                 : wanted == Interaction::nonstop ? "nonstopmode"
                                                  : "scrollmode");
  set_interaction(wanted);
  out << "..." << new_line;
  out.flush_terminal();
}

@ An interrupt is an error that the user has asked for. The other requests end the job, and
show where it was.

@c
void Errors::serve_request() {
  if (pause_observer) pause_observer();
  if (request == Request::none || (conversing && request == Request::interrupt)) return;
  const Request asked = request.exchange(Request::none);
  if (asked == Request::terminate) fatal("*** (job aborted, told to terminate)");
  if (asked == Request::out_of_time)
    throw CapacityExceeded{{"time in seconds", "-max-time", settings.seconds_allowed}};
  set_interaction(Interaction::error_stop);
  const bool were_allowed = std::exchange(deletions_allowed, false);
  report("Interruption", "You have paused the job. Press Return to go on, type `I\\showlists' "
                         "or the like to look around, or type X to end it.");
  deletions_allowed = were_allowed;
}

@*1 Last words. A fatal error must reach the log even if it is the first thing that the job
has to say, and must not wait for an answer.

@c
void Errors::prepare_last_words() {
  out.destination = {.terminal = true, .log = out.log_is_open()};
  if (log_opener != nullptr) log_opener->ensure_log_is_open();
  set_interaction(std::min(mode, Interaction::scroll));
}

void Errors::last_words(std::string_view help) {
  ending = ErrorEnding::fatal;
  if (out.log_is_open()) conclude(help);
  else if (observer != nullptr) end_headline(help, false);
  history = History::aborted;
}

@ An ``emergency stop'' has its reason for help.

@c
void Errors::fatal(std::string_view reason) {
  prepare_last_words();
  headline() << "Emergency stop";
  conclude_and_abort(reason);
}

void Errors::conclude_and_abort(std::string_view help) {
  mode = std::min(mode, Interaction::scroll);
  last_words(help);
  throw JobAborted{};
}

@ The help for an overflow names the setting, and says whether raising it can do any good.

@c
std::string remedy_for(const Limit& limit) {
  const std::string name(limit.setting);
  if (name.empty()) return "No setting raises this limit.";
  if (limit.cause == Limit::Cause::design) return "This is the most that " + name + " can be.";
  if (limit.cause == Limit::Cause::system)
    return "The system gave less room than " + name + " asks for; ulimit may say why.";
  return "If the job really needs more, raise " + name
         + (name.starts_with('-') ? "." : " in the environment or with -cnf-line.");
}

@ These two exceptions can be thrown from anywhere. A file that fails is not the document's fault,
so no context is shown for it.

@c
void Errors::announce(const CapacityExceeded& overflow) {
  const Limit& limit = overflow.limit;
  prepare_last_words();
  headline() << "TeX capacity exceeded, sorry [" << limit.resource << '=' << limit.value << ']';
  last_words("This usually means that a macro calls itself without end. " + remedy_for(limit));
}

void Errors::announce(const FileFailure& failure) {
  history = History::aborted;
  out.destination = {.terminal = true, .log = out.log_is_open()};
  headline() << "I can't go on with file `" << visible(failure.file) << "': " << failure.reason;
  ending = ErrorEnding::fatal;
  end_headline("", false);
  out << new_line;
}

@ |confusion| is called when something is found that should be impossible. After earlier errors,
that may be the doing of their recovery. In a job that has had none, it is a fault of ours.

@c
void Errors::confusion(std::string_view where) {
  prepare_last_words();
  if (history < History::erred) {
    headline() << "This can't happen (" << where << ')';
    last_words("This is a fault in WefTeX. Please report it with your input.");
  } else {
    headline() << "I can't go on meeting you like this";
    last_words("An earlier error has left the job in a state that it cannot go on from. "
               "Mend the first error and run it again.");
  }
  throw JobAborted{};
}
}
