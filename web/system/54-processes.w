@* This process and others.
This module faces the system: it reads the environment, hears signals and starts other programs. A
program to be started is always given as a list of words, of which the first is its name. No shell
sees them, unless |shell_words| has made the list.

@(processes.hpp@>=
#pragma once
#include "base/host.hpp"
#include <cstdio>
#include <vector>

namespace weftex {
using Words = std::vector<std::string>;
@<Our own process@>
@<Other processes@>
}

@ |whole_environment| gives items of the form \.{NAME=value}, and |export_variable| sets one for the
programs that we start. |listen_for_signals| returns the place where signals will leave their
requests. Given a number of seconds, it also sets an alarm, if |has_alarms|. |reserve_error_stream|
gives the standard error stream to its caller alone: whatever else would have gone there, from a
library or another program, goes to the standard output.

@<Our own process@>=
std::optional<std::string> environment_variable(const std::string& name);
std::vector<std::string_view> whole_environment();
void export_variable(const std::string& name, const std::string& value);
std::string program_path(const std::string& invoked_as);
std::atomic<Request>& listen_for_signals(unsigned seconds_allowed);
bool has_alarms();
std::FILE* reserve_error_stream();

@ |run_program| waits, and returns the exit status, or nothing if the program could not be started.
Its second form collects what the program writes to its error stream. A pipe to or from a program
waits for it on being closed or destroyed; it is null if the program could not be started. In the
text given to a shell, \.{\$1} stands for |argument|.

@<Other processes@>=
bool has_processes();
Words shell_words(std::string_view text, std::string_view argument = {});
std::optional<int> run_program(const Words& words);
std::optional<int> run_program(const Words& words, std::string& errors);
std::unique_ptr<ByteSource> read_from_program(const Words& words);
std::unique_ptr<ByteSink> write_to_program(const Words& words);

@ A signal handler is given no object to work on, so here is the one variable that belongs to the
process and not to a job. An interruption must not displace a request to stop.

@c
#include "system/processes.hpp"
#include "system/files.hpp"
#include <csignal>
#include <cstdlib>

namespace weftex {
namespace {
std::atomic<Request>& signalled() {
  static std::atomic<Request> request{Request::none};
  return request;
}

void on_interrupt(int) {
  Request expected = Request::none;
  signalled().compare_exchange_strong(expected, Request::interrupt);
}

void on_termination(int) { signalled() = Request::terminate; }
}

@ An argument follows the shell's text as a word of its own, and so is never read as a command.

@c
std::optional<std::string> environment_variable(const std::string& name) {
  const char* const value = std::getenv(name.c_str());
  if (value == nullptr) return std::nullopt;
  return value;
}

Words shell_words(std::string_view text, std::string_view argument) {
  Words words{"/bin/sh", "-c", "--", std::string(text), "sh"};
  if (!argument.empty()) words.emplace_back(argument);
  return words;
}

@ A program that was started by its bare name finds itself as the shell found it.

@c
std::string program_path(const std::string& invoked_as) {
  if (base_name(invoked_as) != invoked_as)
    return is_absolute(invoked_as) ? invoked_as : in_folder(current_folder(), invoked_as);
  for (const auto& folder : split(environment_variable("PATH").value_or(""), path_separator))
    if (status_of(in_folder(folder, invoked_as)).kind == FileKind::file)
      return in_folder(folder, invoked_as);
  return invoked_as;
}

@ ISO \CPLUSPLUS/ knows two signals that matter to us, and may forget a handler once it has been
used. It has no alarm clock, and no way to start a program but through a shell whose quoting is
unknown; so we start none.

@c
namespace {
void on_interrupt_again(int number) {
  std::signal(number, on_interrupt_again);
  on_interrupt(number);
}
}

std::atomic<Request>& listen_for_signals(unsigned) {
  std::signal(SIGINT, on_interrupt_again);
  std::signal(SIGTERM, on_termination);
  return signalled();
}

bool has_alarms() { return false; }
bool has_processes() { return false; }
std::vector<std::string_view> whole_environment() { return {}; }
void export_variable(const std::string&, const std::string&) {}
std::FILE* reserve_error_stream() { return stderr; }
std::optional<int> run_program(const Words&) { return std::nullopt; }
std::optional<int> run_program(const Words&, std::string&) { return std::nullopt; }
std::unique_ptr<ByteSource> read_from_program(const Words&) { return nullptr; }
std::unique_ptr<ByteSink> write_to_program(const Words&) { return nullptr; }
}
