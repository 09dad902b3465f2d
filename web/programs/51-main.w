@* The main program.
Here the \.{weftex} command begins. It reads its arguments, settles which format is meant, puts a
host together and runs one job. The exit status is 0 if the job had no errors, and otherwise~1.

@c
#include "base/safe-text.hpp"
#include "base/translation.hpp"
#include "programs/building.hpp"
#include "programs/choosing-formats.hpp"
#include "programs/reporting.hpp"
#include "programs/watching.hpp"
#include "system/format-store.hpp"
#include "system/keeping.hpp"
#include "system/landmark.hpp"
#include "job/job.hpp"
#include "system/pdf-output.hpp"
#include <algorithm>

namespace weftex {
namespace {
@<Finding our bearings@>
@<Running the job@>
@<Running many jobs@>
}
}

@ The |Reporter| comes first, so that even a mistake in the arguments is told in the style that they
ask for.

@c
int main(int count, char** arguments) {
  using namespace weftex;
  const std::string invoked_as = count > 0 ? arguments[0] : "weftex";
  const Words words(arguments + (count > 0 ? 1 : 0), arguments + count);
  const Reporter reporter(style_asked_for(words));
  return reporter.status_of([&] {
    CommandLine line = parse_command_line(words);
    if (line.wants_help) return show(usage_text());
    if (line.wants_version) return show(version_text() + installation_text(line, invoked_as));
    if (line.plan != Plan::one_job) return build_or_watch(line, invoked_as, reporter);
    return typeset(line, invoked_as, reporter, nullptr);
  });
}

@ Variables set by \.{-cnf-line} go into the environment, where kpathsea and the programs that the
job starts will find them. Each is also exported under the names that are special to our program,
or else an inherited \.{TEXINPUTS\_latex} would overrule \.{-cnf-line=TEXINPUTS=...}.

@<Finding our bearings@>=
SearchOptions search_options(const CommandLine& line, const std::string& invoked_as,
                             std::string_view format) {
  SearchOptions search = line.search;
  search.program_path = program_path(invoked_as);
  if (search.program_name.empty()) search.program_name = program_name_for(format);
  const std::string dotted = '.' + search.program_name;
  for (const auto& [name, value] : search.assignments) {
    export_variable(name, value);
    if (name.find('.') != name.npos) continue;
    export_variable(name + '_' + search.program_name, value);
    if (environment_variable(name + dotted)) export_variable(name + dotted, value);
  }
  search.landmark = find_landmark();
  put_first_on_path(search.landmark);
  return search;
}

@ The output folder goes both ways: it may come from the environment, and the commands that the job
runs find it there.

@<Finding our bearings@>=
void settle_output_folder(CommandLine& line) {
  const std::string name = "TEXMF_OUTPUT_DIRECTORY";
  if (!line.output_folder.empty()) export_variable(name, line.output_folder);
  else line.output_folder = environment_variable(name).value_or("");
}

@ The version is followed by the installation that is in use.

@<Finding our bearings@>=
std::string version_text() {
  return "WefTeX " + std::string(program_version) + " (TeX " + std::string(tex_version) + ", e-TeX "
         + std::to_string(etex_version) + std::string(etex_revision) + ")\n"
         "D. E. Knuth's TeX and the NTS team's e-TeX, written anew. MIT licence.\n";
}

std::string installation_text(const CommandLine& line, const std::string& invoked_as) {
  if (!Searcher::has_configuration()) return "Files are sought along TEXINPUTS and its kin.\n";
  Finder finder(search_options(line, invoked_as, "tex"), Cache(""));
  const Words files = finder.configuration_files();
  if (files.empty()) return std::string(no_installation) + '\n';
  std::string text = "TeX installation: " + finder.variable("TEXMFDIST").value_or(files.back());
  if (!finder.options.landmark.empty()) text += ", found through " + finder.options.landmark;
  return text + '\n';
}

@ A translation file may be named without its suffix, and may lie in the current folder.

@<Running the job@>=
void choose_characters(const CommandLine& line, Finder& finder, SystemHost& host, JobStart& start) {
  std::string name = line.translation_file;
  if (name.empty()) name = line.default_translation_file;
  if (!name.empty()) {
    if (base_name(name).find('.') == name.npos) name += ".tcx";
    const std::string found = finder.find(name, Sought::translation, true).path;
    start.translation_file = found.empty() ? name : found;
    auto file = File::open(start.translation_file, File::Access::read);
    if (!file) throw FileFailure{name, last_failure()};
    host.record("INPUT", start.translation_file);
    start.characters = read_translation(std::move(file), start.translation_file);
  }
  if (!line.is_eight_bit) return;
  if (!start.characters) start.characters.emplace();
  start.characters->make_all_printable();
}

@ The first line of the document can be read only when there is a finder, and may then call for
another finder, with another program name.

@<Running the job@>=
int typeset(CommandLine& line, const std::string& invoked_as, const Reporter& reporter,
            Dealings* dealings) {
  if (line.seconds_allowed != 0 && !has_alarms())
    throw UsageError{"this system has no clock for -max-time"};
  std::atomic<Request>& requests = listen_for_signals(line.seconds_allowed);
  line.level = std::max(line.level, level_of_name(own_name(invoked_as)));
  std::string format = default_format(line, own_name(invoked_as));
  const SearchOptions search = search_options(line, invoked_as, format);
  settle_output_folder(line);
  const Cache cache = Cache::of_user();
  auto finder = std::make_unique<Finder>(search, cache);
  if (line.is_initex) format.clear();
  if (const std::string wanted = obey_first_line(line, *finder); !wanted.empty()) {
    format = wanted;
    line.parse_first_line = true;
    finder->save();
    if (line.search.program_name.empty() && program_name_for(format) != search.program_name)
      finder = std::make_unique<Finder>(search_options(line, invoked_as, format), cache);
  }
  @<Put the host together@>
  @<Keep checkpoints, if they are wanted and there is a cache@>
  @<Run the job on a deep stack@>
}

@ Everything that a |Host| and a |JobStart| need is known by now.

@<Put the host together@>=
Settings settings = settings_for(line, *finder);
HostOptions options = host_options_for(line, *finder, settings);
options.program_name = own_name(invoked_as);
options.warn = [&](std::string_view message) { reporter.warn(message); };
options.cache = cache;
options.dealings = dealings;
if (dealings != nullptr) dealings->begin(line.output_folder, settings.max_print_line);
SystemHost host(std::move(options), *finder, requests);
SystemFormats formats({*finder, host, cache, settings,
                       [&](std::string_view message) { reporter.notify(message); },
                       [&](std::string_view path) { host.record("INPUT", path); }, line.level});
PdfMaker pdf_maker(host, line.output_folder);
JobStart start{};
if (line.wants_pdf) start.converter = &pdf_maker;
start.is_initex = line.is_initex;
start.level = line.level;
start.first_line = line.first_line;
start.format_name = format;
choose_characters(line, *finder, host, start);
start.diagnostics_replace_messages = line.diagnostics == DiagnosticStyle::pretty;
if (reporter.wants_diagnostics())
  start.deliver = [&](const Diagnostic& diagnostic) { reporter.deliver(diagnostic); };

@ What \.{-explain-reuse} says can have a file's name in it, which must not steer the terminal.

@<Keep checkpoints...@>=
std::optional<SystemKeeper> keeper;
if (const ReuseOptions reuse = reuse_options_for(line, *finder);
    reuse.is_incremental && cache.exists()) {
  start.keeper = &keeper.emplace(host, cache, [explains = reuse.explains](std::string_view text) {
    if (explains) complain(tamed(text));
  });
  keeper->most_bytes = reuse.cache_bytes;
  keeper->share = reuse.share;
}

@ If the system gives a smaller stack than was asked for, the limit is lowered to match, so that a
deep recursion still ends in an error message.

@<Run the job on a deep stack@>=
int status = 1;
run_on_stack(settings.limits.native_stack.value, [&](std::size_t room) {
  Limit& stack = settings.limits.native_stack;
  if (room < stack.value) stack = stack.at_most(room, Limit::Cause::system);
  status = reporter.status_of([&] {
    return run_job(host, formats, settings, start) <= History::warned ? 0 : 1;
  });
});
finder->save();
host.finish();
return status;

@ Each pass of a build is a job like any other, in a process of its own (\module{building}).

@<Running many jobs@>=
int build_or_watch(const CommandLine& line, const std::string& invoked_as,
                   const Reporter& reporter) {
  check_can_build(line);
  const BuildUses uses{line, reporter,
                       [&](CommandLine& of_pass, const Reporter& collector, Dealings* dealings) {
                         return typeset(of_pass, invoked_as, collector, dealings);
                       },
                       [&](const CommandLine& of_helper) {
                         return search_options(of_helper, invoked_as, "");
                       }};
  return line.plan == Plan::watch ? watch(uses) : build(uses);
}
