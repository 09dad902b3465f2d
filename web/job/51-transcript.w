@* The transcript.
This module opens and closes the log file. The log is called after the job, and the job after its
first file, so the log is opened late, by whoever first needs it. It begins with what the terminal
has seen until then: the banner and the first line.

@(transcript.hpp@>=
#pragma once
#include "job/job.hpp"

namespace weftex {
struct Engine;

class Transcript final : public LogOpener {
public:
  Transcript(Engine& of, Host& outside, const Settings& chosen, const JobStart& how)
      : engine(of), host(outside), settings(chosen), start(how) {}
  void ensure_log_is_open() override;
  void write_statistics();
  void close();
  void show_state(State& state);

private:
  void write_heading();
  Engine& engine;
  Host& host;
  const Settings& settings;
  const JobStart& start;
  std::string name;
  bool has_been_tried = false;
};

std::string terminal_banner(Host& host, const JobStart& start);
}

@ Programs such as \.{latexmk} know a log by its first words, ``This is'' and a name.

@c
#include "job/transcript.hpp"
#include "job/engine.hpp"

namespace weftex {
namespace {
std::string banner() {
  return "This is WefTeX, Version " + std::string(tex_version) + '-' +
         std::to_string(etex_version) + std::string(etex_revision) + '-' +
         std::string(program_version);
}

std::string shell_notice(Host& host) {
  if (host.shell_mode() == ShellMode::disabled) return "";
  return host.shell_mode() == ShellMode::restricted ? " restricted \\write18 enabled."
                                                    : " \\write18 enabled.";
}
}

@ The terminal's banner is printed before there is an engine, so it cannot have the format's date.

@c
std::string terminal_banner(Host& host, const JobStart& start) {
  std::string text = banner();
  text +=
      start.format_name.empty() ? " (INITEX)\n" : " (preloaded format=" + start.format_name + ")\n";
  if (const std::string notice = shell_notice(host); !notice.empty()) text += notice + '\n';
  if (!start.translation_file.empty()) text += " (" + start.translation_file + ")\n";
  return text;
}

@ Failing to open the log is a fatal error, and a fatal error wants the log open; so there is only
one attempt.

@c
void Transcript::ensure_log_is_open() {
  if (std::exchange(has_been_tried, true)) return;
  Printer& out = engine.out;
  const Destination before = out.destination;
  OutputFile file = engine.job_files.open_for_job(".log", OutputUse::log);
  name = file.name;
  out.destination = before;
  out.open_log(std::move(file.sink));
  out.divert({.log = true}, [&] { write_heading(); });
}

@ The heading has the banner, the date, a line for each setting that changes how the job behaves,
and after \.{**} the first line of input.

@c
void Transcript::write_heading() {
  Printer& out = engine.out;
  const JobTime now = host.start_time();
  out.write_to_log(banner());
  out << visible(engine.strings[engine.format_identity]) << "  " << now.day << ' '
      << std::string_view("JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC").substr(3 * now.month - 3, 3)
      << ' ' << now.year << ' ';
  out.two_digits(now.minutes / 60) << ':';
  out.two_digits(now.minutes % 60);
  const auto note = [&](const std::string& text) {
    if (!text.empty()) out.write_to_log('\n' + text);
  };
  if (engine.equivalents.is_extended()) note("entering extended mode");
  note(shell_notice(host));
  if (settings.file_line_error) note(" file:line:error style messages enabled.");
  if (settings.parse_first_line) note(" %&-line parsing enabled.");
  if (!start.translation_file.empty()) note(" (" + start.translation_file + ')');
  std::string_view line = engine.input.terminal().line;
  if (!line.empty() && code_of(line.back()) == engine.equivalents[Integer::end_line_char])
    line.remove_suffix(1);
  out << fresh_line << "**" << visible(line) << new_line;
}

@ The figures are our own, in our own units; only the heading is \TeX's, since programs look for it.
How far the pools of nodes and tokens have grown is not among them: that depends on the road by
which the job got here, and a run from a checkpoint must write the same log.

@c
void Transcript::write_statistics() {
  const Limits& limits = settings.limits;
  const auto line = [&](std::size_t used, std::string_view what, const Limit& limit) {
    engine.out.write_to_log(' ' + std::to_string(used) + ' ' + std::string(what) + " out of " +
                            std::to_string(limit.value) + '\n');
  };
  engine.out.write_to_log(" \nHere is how much of TeX's memory you used:\n");
  line(engine.strings.size(), "string characters", limits.name_bytes);
  line(engine.names.size(), "multiletter control sequences", limits.names);
  line(engine.fonts.size() - 1, "fonts", limits.fonts);
  line(engine.hyphenation_tables.exception_count(), "hyphenation exceptions", limits.exceptions);
}

@ After a fatal error about a font or a picture, pdf\TeX\ says no more on the terminal.

@c
void Transcript::close() {
  Printer& out = engine.out;
  if (out.log_is_open()) {
    out.write_to_log("\n");
    out.close_log();
    if (!engine.pdf_errors.has_stopped_short) {
      print_file_name(out << fresh_line << "Transcript written on ", name);
      out << '.';
    }
  }
  out << new_line;
}
}
