@* The main program.
Here the \.{weftex} command begins. It reads its arguments, settles which format is meant, puts a
host together and runs one job. The exit status is 0 if the job had no errors, and otherwise~1.

@c
#include "base/encodings.hpp"
#include "system/terminal.hpp"
#include "base/translation.hpp"
#include "base/weftex.hpp"
#include "programs/configuration.hpp"
#include "system/format-store.hpp"
#include "job/job.hpp"
#include "system/pdf-output.hpp"
#include <algorithm>

namespace weftex {
namespace {
@<Choosing the format@>
@<Running the job@>
}
}

int main(int count, char** arguments) {
  using namespace weftex;
  return reporting_failures([&] {
    const std::string invoked_as = count > 0 ? arguments[0] : "weftex";
    CommandLine line = parse_command_line({arguments + (count > 0 ? 1 : 0), arguments + count});
    if (line.wants_help) return show(usage_text());
    if (line.wants_version) return show(version_text());
    return typeset(line, invoked_as);
  });
}

@ The name under which we were started may stand for a format: \.{wefpdflatex} means \.{pdflatex},
and so does \.{pdflatex} itself, which a link can make our name. In \TeX~Live all of these programs
but \.{tex} are pdf\TeX, even those that write DVI, and under their names so are we.

@<Choosing the format@>=
std::string_view own_name(std::string_view invoked_as) {
  const std::string_view name = base_name(invoked_as);
  return name.substr(0, name.find('.'));
}

Level level_of_name(std::string_view name) {
  for (const char* known : {"etex", "latex", "pdftex", "pdflatex", "wefpdftex", "wefpdflatex"})
    if (name == known && standard_format("pdftex") != nullptr) return Level::pdftex;
  return Level::compatibility;
}

@ The format is named by \.{-fmt}, or else by \.{-progname} or our own name, if that is a standard
one. The format in turn gives the program name its default, so that \LaTeX\ finds its own files
first.

@<Choosing the format@>=
std::string default_format(const CommandLine& line, std::string_view name) {
  if (name.starts_with("wef") && name != "weftex") name.remove_prefix(3);
  if (standard_format(name) == nullptr) name = "etex";
  if (standard_format(line.search.program_name) != nullptr) name = line.search.program_name;
  if (!line.format.empty()) name = line.format;
  return std::string(name == "etex" && line.level == Level::ltx ? "ltx" : name);
}

std::string program_name_for(std::string_view format) {
  if (const FormatRecipe* recipe = standard_format(format))
    return std::string(recipe->program_name);
  if (format.ends_with(".fmt")) format.remove_suffix(4);
  return std::string(base_name(format));
}

@ A document can ask for a format and a translation in its first line, as in \.{\%\&latex
-translate-file=il2-t1}. The command line overrules it, and a format that does not exist is
ignored. The result is the format that is to be used, if any.

@<Choosing the format@>=
std::string obey_first_line(CommandLine& line, Finder& finder) {
  if (line.main_file.empty()) return {};
  if (!line.parse_first_line.value_or(is_switched_on(finder, "parse_first_line", false))) return {};
  const FoundFile found = finder.find(line.main_file, Sought::document, false);
  auto file = found.status.size > 0 ? File::open(found.path, File::Access::read) : nullptr;
  std::string text(1024, '\0');
  text.resize(file ? as_text(std::move(file))->read(text) : 0);
  if (!text.starts_with("%&")) return {};
  text = text.substr(2, text.find_first_of(std::string_view("\r\n\0", 3)) - 2);
  std::replace(text.begin(), text.end(), '\t', ' ');
  Words words = split(text, ' ');
  words.emplace_back();
  for (std::size_t index = 0; index + 1 < words.size() && line.translation_file.empty(); ++index) {
    const std::string_view word = words[index], flag = word.substr(0, word.find('='));
    if (flag == "-translate-file" || flag == "--translate-file")
      line.translation_file = flag == word ? words[index + 1] : word.substr(flag.size() + 1);
  }
  const std::string& format = words[0];
  if (!line.format.empty() || format.empty() || format[0] == '-') return {};
  const bool exists = standard_format(format) != nullptr
                      || !finder.find(format, Sought::format, false).path.empty();
  return exists ? format : std::string();
}

@ Whatever goes wrong outside the job is told in one line on the standard error stream.

@<Running the job@>=
template <class Task> int reporting_failures(Task task) {
  try {
    return task();
  } catch (const UsageError& error) {
    complain(error.message + ". Try weftex -help.");
  } catch (const FileFailure& failure) {
    complain(failure.file + ": " + failure.reason);
  } catch (const CapacityExceeded& overflow) {
    complain("the limit " + std::string(overflow.limit.setting) + " is too low to start");
  } catch (const std::bad_alloc&) {
    complain("there is not enough memory");
  }
  return 1;
}

int show(const std::string& text) {
  return std::fputs(text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0 ? 0 : 1;
}

std::string version_text() {
  return "WefTeX " + std::string(program_version) + " (TeX " + std::string(tex_version) + ", e-TeX "
         + std::to_string(etex_version) + std::string(etex_revision) + ")\n"
         "D. E. Knuth's TeX and the NTS team's e-TeX, written anew. MIT licence.\n";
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

@ Diagnostics for a person take the place of \TeX's messages, and are shown even in batch mode.
Those for a program go to the standard error stream, which the job itself does not use.

@<Running the job@>=
void choose_diagnostics(DiagnosticStyle style, JobStart& start) {
  start.diagnostics_replace_messages = style == DiagnosticStyle::pretty;
  if (style == DiagnosticStyle::pretty)
    start.deliver = [in_colour = screen_shows_colour()](const Diagnostic& diagnostic) {
      show(to_text(diagnostic, in_colour));
    };
  else if (style == DiagnosticStyle::json)
    start.deliver = [](const Diagnostic& diagnostic) {
      std::fputs((to_json(diagnostic) + '\n').c_str(), stderr);
    };
}

@ The first line of the document can be read only when there is a finder, and may then call for
another finder, with another program name. Variables set by \.{-cnf-line} are passed on to the
programs that the job starts.

@<Running the job@>=
int typeset(CommandLine& line, const std::string& invoked_as) {
  if (line.seconds_allowed != 0 && !has_alarms())
    throw UsageError{"this system has no clock for -max-time"};
  std::atomic<Request>& requests = listen_for_signals(line.seconds_allowed);
  line.level = std::max(line.level, level_of_name(own_name(invoked_as)));
  std::string format = default_format(line, own_name(invoked_as));
  SearchOptions search = line.search;
  search.program_path = program_path(invoked_as);
  if (search.program_name.empty()) search.program_name = program_name_for(format);
  for (const auto& [name, value] : search.assignments) export_variable(name, value);
  const Cache cache = Cache::of_user();
  auto finder = std::make_unique<Finder>(search, cache);
  if (line.is_initex) format.clear();
  if (const std::string wanted = obey_first_line(line, *finder); !wanted.empty()) {
    format = wanted;
    line.parse_first_line = true;
    if (line.search.program_name.empty()) search.program_name = program_name_for(format);
    finder->save();
    if (search.program_name != finder->options.program_name)
      finder = std::make_unique<Finder>(search, cache);
  }
  @<Put the host together, and run the job on a deep stack@>
}

@ Everything that a |Host| and a |JobStart| need is known by now. If the system gives a smaller
stack than was asked for, the limit is lowered to match, so that a deep recursion still ends in an
error message.

@<Put the host together, and run the job on a deep stack@>=
Settings settings = settings_for(line, *finder);
HostOptions options = host_options_for(line, *finder, settings);
options.program_name = own_name(invoked_as);
SystemHost host(std::move(options), *finder, requests);
SystemFormats formats({*finder, host, cache, settings, complain,
                       [&](std::string_view path) { host.record("INPUT", path); }, line.level});
PdfMaker pdf_maker(host, line.output_folder);
JobStart start{};
if (line.wants_pdf) start.converter = &pdf_maker;
start.is_initex = line.is_initex;
start.level = line.level;
start.first_line = line.first_line;
start.format_name = format;
choose_characters(line, *finder, host, start);
choose_diagnostics(line.diagnostics, start);
int status = 1;
run_on_stack(settings.limits.native_stack.value, [&](std::size_t room) {
  Limit& stack = settings.limits.native_stack;
  if (room < stack.value) stack = stack.at_most(room, Limit::Cause::system);
  status = reporting_failures([&] {
    return run_job(host, formats, settings, start) <= History::warned ? 0 : 1;
  });
});
finder->save();
host.finish();
return status;
