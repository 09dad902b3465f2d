@* Speaking outside the job.
The command has things of its own to say, apart from the job's transcript: that a flag is wrong,
that a format is being made, that a command has failed. This module says them, in the style that
\.{-diagnostics} asks for, and delivers the job's diagnostics in that style too.

@(reporting.hpp@>=
#pragma once
#include "base/weftex.hpp"
#include "programs/command-line.hpp"
#include <functional>

namespace weftex {
class Reporter {
public:
  explicit Reporter(DiagnosticStyle wanted);
  void notify(std::string_view message) const;
  void warn(std::string_view message) const { say(Severity::warning, message); }
  void deliver(const Diagnostic& diagnostic) const;
  int status_of(const std::function<int()>& task) const;
  @<Reporting for a build@>

private:
  void say(Severity severity, std::string_view message) const;
  DiagnosticStyle style;
  bool in_colour = false;
  std::FILE* objects = nullptr;  // where JSON goes, if it is wanted
};

DiagnosticStyle style_asked_for(const Words& arguments);
int show(const std::string& text);
}

@ The passes of a build |collect| their diagnostics, and the text of the last one's is |put| out
later. The build has things to |tell| as well, which are diagnostics without a place.

@<Reporting for a build@>=
std::function<void(const Diagnostic&)> collect;
bool wants_diagnostics() const { return style != DiagnosticStyle::tex || collect; }
std::string spelled(const Diagnostic& diagnostic) const;
void put(const std::string& text) const;
void tell(Severity severity, const char* kind, const std::string& message,
          const std::string& detail = {}) const;

@ A program that asks for JSON reads our standard error stream, and must find nothing else there.
Plain words, be they ours or those of kpathsea or of a command, then go to the terminal.

@c
#include "programs/reporting.hpp"
#include "base/safe-text.hpp"
#include "job/diagnosing.hpp"
#include "system/console.hpp"
#include "system/terminal.hpp"

namespace weftex {
Reporter::Reporter(DiagnosticStyle wanted) : style(wanted) {
  if (style == DiagnosticStyle::json) objects = reserve_error_stream();
  if (style == DiagnosticStyle::pretty) in_colour = screen_shows_colour();
}

int show(const std::string& text) {
  const bool is_written = std::fwrite(text.data(), 1, text.size(), stdout) == text.size();
  return is_written && std::fflush(stdout) == 0 ? 0 : 1;
}

void Reporter::notify(std::string_view message) const {
  if (objects != nullptr) show("weftex: " + std::string(message) + '\n');
  else complain(message);
}

void Reporter::say(Severity severity, std::string_view message) const {
  if (objects != nullptr || (collect && style == DiagnosticStyle::pretty))
    deliver(unplaced(severity, std::string(message)));
  else complain(message);
}

@ Diagnostics for a person take the place of \TeX's messages, and are shown even in batch mode.

@c
void Reporter::deliver(const Diagnostic& diagnostic) const {
  if (collect) collect(diagnostic);
  else put(spelled(diagnostic));
}

std::string Reporter::spelled(const Diagnostic& diagnostic) const {
  if (style == DiagnosticStyle::pretty) return to_text(diagnostic, in_colour);
  return style == DiagnosticStyle::json ? to_json(diagnostic) + '\n' : std::string();
}

void Reporter::put(const std::string& text) const {
  std::FILE* const stream = objects != nullptr ? objects : stdout;
  std::fputs(text.c_str(), stream);
  std::fflush(stream);
}

@ \TeX\ has no words for what a build has to tell, so in its style we use plain ones.

@c
void Reporter::tell(Severity severity, const char* kind, const std::string& message,
                    const std::string& detail) const {
  Diagnostic diagnostic = unplaced(severity, message);
  diagnostic.kind = kind;
  diagnostic.detail = detail;
  if (style != DiagnosticStyle::tex) deliver(diagnostic);
  else complain(tamed(detail.empty() ? message : message + '\n' + detail));
}

@ Whatever goes wrong outside the job is told in one line, and makes the exit status~1.

@c
int Reporter::status_of(const std::function<int()>& task) const {
  std::string problem;
  try {
    return task();
  } catch (const UsageError& error) {
    problem = error.message + ". Try weftex -help.";
  } catch (const FileFailure& failure) {
    problem = failure.file + ": " + failure.reason;
  } catch (const CapacityExceeded& overflow) {
    problem = "the limit " + std::string(overflow.limit.setting) + " is too low to start";
  } catch (const std::bad_alloc&) {
    problem = "there is not enough memory";
  }
  say(Severity::fatal, problem);
  return 1;
}

@ A mistake among the flags should be reported in the style that they ask for. So if they cannot be
read together, each is tried alone, and with the argument that follows it.

@c
DiagnosticStyle style_asked_for(const Words& arguments) {
  const auto style_of = [](const Words& some) -> std::optional<DiagnosticStyle> {
    try {
      return parse_command_line(some).diagnostics;
    } catch (const UsageError&) {
      return std::nullopt;
    }
  };
  if (const auto style = style_of(arguments)) return *style;
  for (auto word = arguments.begin(); word != arguments.end(); ++word)
    if (style_of({*word}) == DiagnosticStyle::json
        || (word + 1 != arguments.end() && style_of({word, word + 2}) == DiagnosticStyle::json))
      return DiagnosticStyle::json;
  return DiagnosticStyle::tex;
}
}
