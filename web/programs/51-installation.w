@* The installation, shared.
This module is how the jobs of the library reach the installed macros, fonts and formats. Jobs share
nothing of their own, but a process has only one environment and one calendar, and kpathsea writes
to the first and never gives back what it has read. So there is one |Installation| for the process,
with a finder for each program name, and jobs take turns to ask it. Reading a file once it is open
needs no turn.

@(installation.hpp@>=
#pragma once
#include "system/finding.hpp"
#include "job/formats.hpp"
#include <mutex>

namespace weftex {
class Installation {
public:
  static Installation& of_this_process();
  Settings begin_job(const std::string& program);
  JobTime time(std::optional<std::int64_t> date);
  InputFile open_input(const std::string& program, const std::string& name, Sought kind);
  InputFile open_bitmap_font(const std::string& program, const BitmapFontWanted& font);
  OpenedFormat open_format(const std::string& program, std::string_view name, Host& host,
                           const Settings& settings);
  void end_job(const std::string& program);

private:
  Finder& finder_for(const std::string& program, SearchRange range = SearchRange::absolute);
  std::mutex turn;
  Cache cache = Cache::of_user();
  std::map<std::pair<std::string, SearchRange>, Finder> finders;
};
}

@ The object is never destroyed, since a job may still be running when the program ends. Its finders
see nothing of the current folder, and run no scripts.

@c
#include "programs/installation.hpp"
#include "programs/configuration.hpp"
#include "system/format-store.hpp"
#include "system/landmark.hpp"

namespace weftex {
Installation& Installation::of_this_process() {
  @=/* NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables) */@>
  static Installation* const only = new Installation;
  return *only;
}

Finder& Installation::finder_for(const std::string& program, SearchRange range) {
  const std::pair key(program, range);
  if (const auto known = finders.find(key); known != finders.end()) return known->second;
  SearchOptions options;
  options.program_path = program_path("weftex");
  options.landmark = find_landmark();
  options.program_name = program;
  options.range = range;
  return finders.try_emplace(key, options, cache).first->second;
}

@ A job starts by having the finder look at the disk afresh, and ends by saving what it has learnt.
Each of these holds the lock |turn|.

@c
Settings Installation::begin_job(const std::string& program) {
  const std::lock_guard lock(turn);
  Finder& finder = finder_for(program);
  finder.expect_changes();
  return settings_for(CommandLine(), finder);
}

void Installation::end_job(const std::string& program) {
  const std::lock_guard lock(turn);
  finder_for(program).save();
}

JobTime Installation::time(std::optional<std::int64_t> date) {
  const std::lock_guard lock(turn);
  return Calendar{date, true}.now();
}

@ A document may name an installed file, but no other: it cannot start from the root, climb out with
\.{..}, or have a variable expanded.

@c
namespace {
bool may_be_installed(const std::string& name) {
  return !name.empty() && !name.starts_with("./") && name[0] != '!' && name[0] != '~' &&
         name.find_first_of(std::string_view("$\0", 2)) == name.npos &&
         is_permitted(name, Caution::paranoid, "");
}

InputFile opened(const FoundFile& found) {
  if (found.path.empty()) return {};
  return {File::open(found.path, File::Access::read), found.path, {}, found.status.size,
          Calendar().date_of_file(found.status.modified)};
}
}

InputFile Installation::open_input(const std::string& program, const std::string& name,
                                   Sought kind) {
  const std::lock_guard lock(turn);
  return may_be_installed(name) ? opened(finder_for(program).find(name, kind, false)) : InputFile();
}

InputFile Installation::open_bitmap_font(const std::string& program, const BitmapFontWanted& font) {
  const std::lock_guard lock(turn);
  return may_be_installed(font.name) ? opened(finder_for(program).find_bitmap(font)) : InputFile();
}

@ Formats come from the same cache as the command's, and are made in silence. A second job that
wants the same one waits, and then finds it there.

@c
OpenedFormat Installation::open_format(const std::string& program, std::string_view name,
                                       Host& host, const Settings& settings) {
  const std::lock_guard lock(turn);
  const auto ignore = [](std::string_view) {};
  SystemFormatsUses uses{finder_for(program), host, cache, settings, ignore, ignore};
  if (standard_format(name) != nullptr) {
    uses.configured = &finder_for(program, SearchRange::configured);
    uses.configured->expect_changes();
  }
  return SystemFormats(std::move(uses)).open(name);
}
}
