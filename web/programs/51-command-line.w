@* The command line.
This module turns the program's arguments into a |CommandLine|, and looks at nothing else. The
flags are those of \TeX~Live's engines, so that a tool that runs \.{latex} can run us instead.
What a flag leaves unsaid stays empty here, for the configuration to fill in.

@(command-line.hpp@>=
#pragma once
#include "system/searching.hpp"

namespace weftex {
@<What the arguments say@>
struct UsageError {
  std::string message;
};

CommandLine parse_command_line(const Words& arguments);
std::string usage_text();
std::int64_t parse_number(std::string_view text, std::string_view what, std::int64_t least,
                          std::int64_t most);
}

@ The arguments that follow the flags make up the job's first line. If that begins with a file's
name, the name is also in |main_file|.

@<What the arguments say@>=
enum class DiagnosticStyle : std::uint8_t { tex, pretty, json };
enum class Plan : std::uint8_t { one_job, build, watch };

struct CommandLine {
  bool wants_help = false, wants_version = false;
  bool is_initex = false, is_eight_bit = false, is_recording = false, wants_pdf = false;
  Level level = Level::compatibility;
  std::string format, translation_file, default_translation_file, output_folder;
  std::optional<bool> file_line_error, parse_first_line, incremental;
  bool explains_reuse = false, has_chosen_style = false;
  Plan plan = Plan::one_job;
  std::optional<ShellMode> shell_mode;
  unsigned seconds_allowed = 0;
  DiagnosticStyle diagnostics = DiagnosticStyle::tex;
  Settings settings;
  SearchOptions search;
  std::string first_line, main_file;
};

@ A number must fill its whole argument and lie in range, so that \.{-max-time=5m} is refused and
not taken for five seconds.

@c
#include "programs/command-line.hpp"
#include "system/files.hpp"
#include "base/spelling.hpp"
#include <algorithm>
#include <charconv>

namespace weftex {
std::int64_t parse_number(std::string_view text, std::string_view what, std::int64_t least,
                          std::int64_t most) {
  std::int64_t number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error == std::errc() && stop == end && number >= least && number <= most) return number;
  throw UsageError{std::string(what) + " must be a number from " + std::to_string(least) + " to "
                   + std::to_string(most) + ", not `" + std::string(text) + "'"};
}

@ The modes are listed in the order of |Interaction|.

@c
namespace {
using Line = CommandLine;
using Value = const std::string&;

void set_interaction(Line& line, Value value) {
  constexpr std::array modes{"batchmode", "nonstopmode", "scrollmode", "errorstopmode"};
  const auto index = std::find(modes.begin(), modes.end(), value) - modes.begin();
  if (index == 4)
    throw UsageError{"-interaction takes batchmode, nonstopmode, scrollmode or errorstopmode, not `"
                     + value + "'"};
  line.settings.interaction = static_cast<Interaction>(index);
}

@ A flag that takes one of a few words names them all when it is given another. \.{-mktex=fmt} is
accepted for the sake of the tools that pass it, and does nothing.

@c
void set_diagnostics(Line& line, Value value) {
  constexpr std::array styles{"tex", "pretty", "json"};
  const auto index = std::find(styles.begin(), styles.end(), value) - styles.begin();
  if (index == 3) throw UsageError{"-diagnostics takes tex, pretty or json, not `" + value + "'"};
  line.diagnostics = static_cast<DiagnosticStyle>(index);
  line.has_chosen_style = true;
}

void set_output_format(Line& line, Value value) {
  if (value != "dvi" && value != "pdf")
    throw UsageError{"-output-format takes dvi or pdf, not `" + value + "'"};
  line.wants_pdf = value == "pdf";
  line.settings.pdf_output = line.wants_pdf;
}

template <bool wanted> void set_making(Line& line, Value value) {
  if (value == "tex") line.search.make_documents = wanted;
  else if (value == "tfm") line.search.make_metrics = wanted;
  else if (value == "pk") line.search.make_bitmaps = wanted;
  else if (value != "fmt") throw UsageError{"-mktex takes tex, tfm or pk, not `" + value + "'"};
}

std::string unquoted(std::string name) {
  std::erase(name, '"');
  return name;
}

@ A line of \.{texmf.cnf} has a name, an optional equals sign and a value, in which a semicolon
separates folders on every system.

@c
void add_assignment(Line& line, Value text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
  const std::size_t end = text.find_first_of(" \t=", start);
  const std::size_t value_start = text.find_first_not_of(" \t=", end);
  if (end == start || value_start == text.npos)
    throw UsageError{"-cnf-line takes NAME=VALUE, not `" + text + "'"};
  std::string value = text.substr(value_start);
  drop_trailing_spaces(value);
  std::replace(value.begin(), value.end(), ';', path_separator);
  line.search.assignments.emplace_back(text.substr(start, end - start), value);
}

@ A flag is one row of this table, from which the help is also made. A row without a description
is an older spelling that some tools still use, or an abbreviation that scripts may rely on.

@c
struct Flag {
  std::string_view name, value, description;
  void (*apply)(Line&, Value);
};

constexpr auto flags = std::to_array<Flag>({
  @<Flags that choose the language and the format@>
  @<Flags about errors and output@>
  @<Flags about running again@>
  @<Flags about commands and searching@>
  {"help", "", "show this text", [](Line& line, Value) { line.wants_help = true; }},
  {"version", "", "show the version", [](Line& line, Value) { line.wants_version = true; }},
});

@ These flags decide what the engine is before it reads a line. The level can only rise, so
\.{-ltx -etex} is \.{-ltx}.

@<Flags that choose the language and the format@>=
{"fmt", "NAME", "the format: tex, etex, latex, pdftex, pdflatex, or your own",
 [](Line& line, Value name) { line.format = name; }},
{"efmt", "NAME", "", [](Line& line, Value name) { line.format = name; }},
{"ini", "", "start with no format, and allow \\dump",
 [](Line& line, Value) { line.is_initex = true; }},
{"etex", "", "with -ini: add the primitives of e-TeX",
 [](Line& line, Value) { line.level = std::max(line.level, Level::extended); }},
{"e", "", "", [](Line& line, Value) { line.level = std::max(line.level, Level::extended); }},
{"ltx", "", "add also the primitives that LaTeX needs",
 [](Line& line, Value) { line.level = std::max(line.level, Level::ltx); }},
{"pdftex", "", "add all the primitives of pdfTeX",
 [](Line& line, Value) { line.level = Level::pdftex; }},
{"parse-first-line", "", "obey %&FORMAT in the file's first line",
 [](Line& line, Value) { line.parse_first_line = true; }},
{"no-parse-first-line", "", "do not", [](Line& line, Value) { line.parse_first_line = false; }},
{"translate-file", "TCX", "translate characters as this file says",
 [](Line& line, Value name) { line.translation_file = name; }},
{"default-translate-file", "TCX", "",
 [](Line& line, Value name) { line.default_translation_file = name; }},
{"8bit", "", "print every character as it is", [](Line& line, Value) { line.is_eight_bit = true; }},

@ These are the flags that editors and build tools pass, to keep a job from waiting for an answer
and to say what it should leave behind.

@<Flags about errors and output@>=
{"interaction", "MODE", "batchmode, nonstopmode, scrollmode or errorstopmode", set_interaction},
{"diagnostics", "STYLE", "show errors as tex, pretty or json", set_diagnostics},
{"d", "STYLE", "", set_diagnostics},
{"profile", "", "show the macros and files that take most time",
 [](Line& line, Value) { line.settings.profile = true; }},
{"halt-on-error", "", "stop at the first error",
 [](Line& line, Value) { line.settings.halt_on_error = true; }},
{"file-line-error", "", "start error messages with FILE:LINE:",
 [](Line& line, Value) { line.file_line_error = true; }},
{"no-file-line-error", "", "do not", [](Line& line, Value) { line.file_line_error = false; }},
{"file-line-error-style", "", "", [](Line& line, Value) { line.file_line_error = true; }},
{"max-time", "SECONDS", "end the job after so long", [](Line& line, Value number) {
   line.seconds_allowed = static_cast<unsigned>(parse_number(number, "-max-time", 1, 100000000));
 }},
{"jobname", "NAME", "name the output files so",
 [](Line& line, Value name) { line.settings.job_name = unquoted(name); }},
{"output-directory", "FOLDER", "write files there, and look there first for input",
 [](Line& line, Value folder) { line.output_folder = folder; }},
{"output-format", "FORMAT", "write dvi or pdf", set_output_format},
{"draftmode", "", "at the pdftex level: write everything but the PDF file",
 [](Line& line, Value) { line.settings.is_draft = true; }},
{"output-comment", "TEXT", "put this in the DVI file in place of the date",
 [](Line& line, Value text) { line.settings.output_comment = text; }},
{"recorder", "", "list the files read and written in JOB.fls",
 [](Line& line, Value) { line.is_recording = true; }},
{"synctex", "NUMBER", "write SyncTeX data for previewers, unless 0", [](Line& line, Value number) {
   line.settings.synctex = static_cast<int>(parse_number(number, "-synctex", -32767, 32767));
 }},

@ A document is typeset many times while it is being written, and these flags make that quick.
A watch includes a build, so \.{-watch -build} is \.{-watch}.

@<Flags about running again@>=
{"build", "", "run all the passes, and bibtex, biber and makeindex",
 [](Line& line, Value) { line.plan = std::max(line.plan, Plan::build); }},
{"watch", "", "build again whenever a file is saved, until Ctrl-C",
 [](Line& line, Value) { line.plan = Plan::watch; }},
{"incremental", "", "skip the work that an earlier run has done",
 [](Line& line, Value) { line.incremental = true; }},
{"no-incremental", "", "do not", [](Line& line, Value) { line.incremental = false; }},
{"explain-reuse", "", "say what was skipped, and why no more",
 [](Line& line, Value) { line.explains_reuse = true; }},

@ The rest concern what the job may run and where it finds its files. Of two flags that contradict
each other the later wins.

@<Flags about commands and searching@>=
{"shell-escape", "", "let \\write18 run any command",
 [](Line& line, Value) { line.shell_mode = ShellMode::enabled; }},
{"shell-restricted", "", "let it run only the shell_escape_commands",
 [](Line& line, Value) { line.shell_mode = ShellMode::restricted; }},
{"no-shell-escape", "", "let it run none",
 [](Line& line, Value) { line.shell_mode = ShellMode::disabled; }},
{"enable-write18", "", "", [](Line& line, Value) { line.shell_mode = ShellMode::enabled; }},
{"disable-write18", "", "", [](Line& line, Value) { line.shell_mode = ShellMode::disabled; }},
{"progname", "NAME", "search for files as this program would",
 [](Line& line, Value name) { line.search.program_name = name; }},
{"cnf-line", "NAME=VALUE", "set a variable of texmf.cnf, or a limit", add_assignment},
{"mktex", "KIND", "try to make missing tex, tfm or pk files", set_making<true>},
{"no-mktex", "KIND", "do not", set_making<false>},
{"kpathsea-debug", "BITS", "trace the search for files", [](Line& line, Value bits) {
   line.search.debugging |= static_cast<unsigned>(parse_number(bits, "-kpathsea-debug", -1, 65535));
 }},

@ A flag may be cut short, and for a mistaken one we name the nearest.

@c
const Flag& flag_named(const std::string& name) {
  std::vector<const Flag*> matches;
  for (const Flag& flag : flags) {
    if (flag.name == name) return flag;
    if (flag.name.starts_with(name) && !flag.description.empty()) matches.push_back(&flag);
  }
  if (matches.size() == 1) return *matches[0];
  std::string message = "the flag -" + name + " could be any of";
  for (const Flag* match : matches) message.append(" -").append(match->name);
  if (!matches.empty()) throw UsageError{message};
  const Flag& nearest = *std::min_element(flags.begin(), flags.end(), [&](auto& a, auto& b) {
    return spelling_distance(name, a.name) < spelling_distance(name, b.name);
  });
  throw UsageError{"there is no flag -" + name + "; the nearest is -" + std::string(nearest.name)};
}

@ The shell has taken the quotes from a name with spaces, and \TeX\ needs them back.

@c
void take_first_line(Line& line, std::span<const std::string> words) {
  for (std::string word : words) {
    if (line.first_line.empty() && !word.empty() && word.find_first_of("&\\*") != 0) {
      line.main_file = unquoted(word);
      if (word.find(' ') != word.npos) word = '"' + line.main_file + '"';
    }
    line.first_line.append(word).push_back(' ');
  }
  drop_trailing_spaces(line.first_line);
}
}

@ Flags end at the first argument that is not one, or after \.{--}. A build has another style
than a single job, unless one was chosen.

@c
CommandLine parse_command_line(const Words& arguments) {
  CommandLine line;
  std::size_t next = 0;
  while (next < arguments.size() && arguments[next].size() > 1 && arguments[next][0] == '-') {
    const std::string& argument = arguments[next++];
    if (argument == "--") break;
    const std::size_t start = argument[1] == '-' ? 2 : 1, equals = argument.find('=');
    const Flag& flag = flag_named(argument.substr(start, equals - start));
    const std::string name = '-' + std::string(flag.name);
    if (flag.value.empty() && equals != argument.npos) throw UsageError{name + " takes no value"};
    if (flag.value.empty()) flag.apply(line, {});
    else if (equals != argument.npos) flag.apply(line, argument.substr(equals + 1));
    else if (next < arguments.size()) flag.apply(line, arguments[next++]);
    else throw UsageError{std::string(name).append(" needs a value: ").append(flag.value)};
  }
  take_first_line(line, std::span<const std::string>(arguments).subspan(next));
  if (line.plan != Plan::one_job && !line.has_chosen_style)
    line.diagnostics = DiagnosticStyle::pretty;
  return line;
}

@ The help is the table of flags, set in two columns.

@c
std::string usage_text() {
  std::string text = "Usage: weftex [FLAG]... [&FORMAT] [FILE] [\\COMMANDS]\n"
                     "Typeset FILE, or FILE.tex, into DVI or PDF. With no FILE, ask for one.\n"
                     "weflatex, wefpdftex and wefpdflatex choose the formats of those names.\n\n";
  for (const Flag& flag : flags) {
    if (flag.description.empty()) continue;
    std::string usage = "  -" + std::string(flag.name);
    if (!flag.value.empty()) usage.append("=").append(flag.value);
    usage.resize(std::max<std::size_t>(usage.size() + 1, 28), ' ');
    text.append(usage).append(flag.description).push_back('\n');
  }
  return text + "\nA flag may have one dash or two, and may be cut short.\n";
}
}
