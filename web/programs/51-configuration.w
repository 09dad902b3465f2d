@* The configuration.
This module folds the command line, the environment and \.{texmf.cnf} into the settings of the
engine and the instructions of the host. They count in that order. A value that makes no sense is
a |UsageError|, and no job starts.

@(configuration.hpp@>=
#pragma once
#include "system/system-host.hpp"
#include "programs/command-line.hpp"

namespace weftex {
bool is_switched_on(Finder& finder, const std::string& name, bool otherwise);
Settings settings_for(const CommandLine& line, Finder& finder);
HostOptions host_options_for(const CommandLine& line, Finder& finder, const Settings& settings);

struct ReuseOptions {
  bool is_incremental = false, explains = false;
  std::int64_t cache_bytes = 0;  // the most that all checkpoints together may take
  int share = 15;                // of a job's time that they may take, in percent
};
ReuseOptions reuse_options_for(const CommandLine& line, Finder& finder);
}

@ A switch goes by its first character, as in \TeX~Live: \.t, \.y or \.1 turns it on, and anything
else off.

@c
#include "programs/configuration.hpp"
#include <algorithm>
#include <cstdlib>

namespace weftex {
bool is_switched_on(Finder& finder, const std::string& name, bool otherwise) {
  const std::optional<std::string> value = finder.variable(name);
  return value ? value->find_first_of("ty1") == 0 : otherwise;
}

namespace {
constexpr std::int64_t largest_setting = 2147483647;

void read_number(Finder& finder, const std::string& name, int& number, int least) {
  if (const auto value = finder.variable(name))
    number = static_cast<int>(parse_number(*value, name, least, largest_setting));
}

@ The sizes in an installed \.{texmf.cnf} were chosen for engines that allocate them in full, so
they may raise one of our limits but not lower it. The user's own word holds either way.

@c
void read_limits(Finder& finder, Limits& limits) {
  for (Limit* const limit : limits.all()) {
    const std::string name(limit->setting);
    if (const auto given = finder.options.given(name))
      limit->value = static_cast<std::size_t>(parse_number(*given, name, 1, largest_setting));
    else if (const auto installed = finder.variable(name))
      limit->value = static_cast<std::size_t>(std::clamp<std::int64_t>(
          std::strtoll(installed->c_str(), nullptr, 10), limit->value, largest_setting));
  }
}

ShortCuts read_short_cuts(Finder& finder) {
  const std::string value = finder.variable("short_cuts").value_or("usual");
  if (value == "never") return ShortCuts::never;
  if (value == "always") return ShortCuts::always;
  if (value != "usual") throw UsageError{"short_cuts must be never, usual or always"};
  return ShortCuts::usual;
}
}

@ The bounds on the widths are those that the display of an error's context relies on. Like
\TeX~Live, we quietly cut |error_line| and the size of the DVI buffer to fit.

@c
Settings settings_for(const CommandLine& line, Finder& finder) {
  Settings settings = line.settings;
  settings.seconds_allowed = line.seconds_allowed;
  read_limits(finder, settings.limits);
  read_number(finder, "error_line", settings.error_line, 45);
  read_number(finder, "half_error_line", settings.half_error_line, 30);
  read_number(finder, "max_print_line", settings.max_print_line, 60);
  read_number(finder, "dvi_buf_size", settings.dvi_buffer_size, 0);
  settings.error_line = std::min(settings.error_line, 255);
  settings.dvi_buffer_size = std::clamp(settings.dvi_buffer_size, 800, 65536);
  if (settings.half_error_line > settings.error_line - 15)
    throw UsageError{"half_error_line must be at least 15 less than error_line"};
  if (settings.dvi_buffer_size % 8 != 0) throw UsageError{"dvi_buf_size must be a multiple of 8"};
  settings.short_cuts = read_short_cuts(finder);
  settings.log_openout = is_switched_on(finder, "log_openout", settings.log_openout);
  settings.file_line_error =
      line.file_line_error.value_or(is_switched_on(finder, "file_line_error_style", false));
  settings.parse_first_line =
      line.parse_first_line.value_or(is_switched_on(finder, "parse_first_line", false));
  if (!settings.output_comment) settings.output_comment = finder.variable("output_comment");
  if (settings.output_comment && settings.output_comment->size() > 255)
    throw UsageError{"a DVI file has room for an output comment of only 255 bytes"};
  return settings;
}

@ Where nothing is configured, a document may read anything, write only below the current folder,
and run nothing.

@c
HostOptions host_options_for(const CommandLine& line, Finder& finder, const Settings& settings) {
  const auto value = [&](const char* name, const char* otherwise) {
    return finder.variable(name).value_or(otherwise);
  };
  HostOptions options;
  options.output_folder = line.output_folder;
  options.spare_folder = value("TEXMFOUTPUT", "");
  options.reading = caution_from(value("openin_any", "a"));
  options.writing = caution_from(value("openout_any", "p"));
  if (is_switched_on(finder, "shell_escape", false)) options.shell_mode = ShellMode::enabled;
  if (value("shell_escape", "f").starts_with('p')) options.shell_mode = ShellMode::restricted;
  options.shell_mode =
      has_processes() ? line.shell_mode.value_or(options.shell_mode) : ShellMode::disabled;
  options.allowed_commands = split(value("shell_escape_commands", ""), ',');
  options.editor = value("TEXEDIT", "${VISUAL:-${EDITOR:-vi}} +%d %s");
  options.is_recording = line.is_recording;
  options.tames_terminal = line.diagnostics != DiagnosticStyle::tex;
  options.line_length = settings.limits.line_length;
  if (const auto date = environment_variable("SOURCE_DATE_EPOCH"); date && !date->empty())
    options.calendar.source_date = parse_number(*date, "SOURCE_DATE_EPOCH", 0, 253402300799);
  options.calendar.is_forced = environment_variable("FORCE_SOURCE_DATE") == "1";
  return options;
}

@ The room for checkpoints is given in megabytes.

@c
ReuseOptions reuse_options_for(const CommandLine& line, Finder& finder) {
  int megabytes = 500, share = ReuseOptions().share;
  read_number(finder, "checkpoint_share", share, 1);
  read_number(finder, "checkpoint_cache_size", megabytes, 0);
  return {line.incremental.value_or(is_switched_on(finder, "incremental", false)),
          line.explains_reuse, std::int64_t{megabytes} << 20, std::min(share, 100)};
}
}
