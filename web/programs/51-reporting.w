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

private:
  void say(Severity severity, std::string_view message) const;
  DiagnosticStyle style;
  std::FILE* objects = nullptr;  // where JSON goes, if it is wanted
};

DiagnosticStyle style_asked_for(const Words& arguments);
int show(const std::string& text);
}

@ A program that asks for JSON reads our standard error stream, and must find nothing else there.
Plain words, be they ours or those of kpathsea or of a command, then go to the terminal.

@c
#include "programs/reporting.hpp"
#include "job/diagnosing.hpp"
#include "system/console.hpp"
#include "system/terminal.hpp"

namespace weftex {
Reporter::Reporter(DiagnosticStyle wanted) : style(wanted) {
  if (style == DiagnosticStyle::json) objects = reserve_error_stream();
}

int show(const std::string& text) {
  return std::fputs(text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0 ? 0 : 1;
}

void Reporter::notify(std::string_view message) const {
  if (objects != nullptr) show("weftex: " + std::string(message) + '\n');
  else complain(message);
}

void Reporter::say(Severity severity, std::string_view message) const {
  if (objects != nullptr) deliver(unplaced(severity, std::string(message)));
  else complain(message);
}

@ Diagnostics for a person take the place of \TeX's messages, and are shown even in batch mode.

@c
void Reporter::deliver(const Diagnostic& diagnostic) const {
  if (style == DiagnosticStyle::pretty) show(to_text(diagnostic, screen_shows_colour()));
  if (objects == nullptr) return;
  std::fputs((to_json(diagnostic) + '\n').c_str(), objects);
  std::fflush(objects);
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
