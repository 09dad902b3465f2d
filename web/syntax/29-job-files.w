@* File names, and the job's own files.
This module opens files by name, and asks the user for another name when one will not do. It also
knows the name of the job, which the log and the DVI file are called after: that of the first file
that was read, or \.{texput} if they are needed before there is one.
@^file names@> @^job name@>

@(job-files.hpp@>=
#pragma once
#include "syntax/input.hpp"

namespace weftex {
@<The parts of a file name@>
struct JobFilesUses {
  const Settings& settings;
  Host& host;
  Printer& out;
  Errors& errors;
  LogOpener& log;
  Input& input;
};

class JobFiles : JobFilesUses {
public:
  explicit JobFiles(JobFilesUses uses) : JobFilesUses(uses) {}
  @<Opening files, with persistence@>
  void show_state(State& state);
private:
  enum class Access : std::uint8_t { read, write };
  FileName ask_again(const FileName& failed, std::string_view problem, Access access,
                     std::string_view what, std::string_view suffix);
  std::optional<std::string> name_of_job;
};
}

@ In \.{doc/paper.v1.tex} the |area| is \.{doc/}, the |stem| is \.{paper.v1} and the |extension| is
\.{.tex}. Quotation marks let a name have spaces in it, and are no part of it.

@<The parts of a file name@>=
struct FileName {
  std::string area, stem, extension;
  FileName() = default;
  explicit FileName(std::string_view text);
  std::string whole() const { return area + stem + extension; }
};

std::string_view first_word(std::string_view line);

@ These functions return only with an open file. |open_document| may change the name that it is
given.

@<Opening files, with persistence@>=
InputFile open_document(FileName& name);
OutputFile open_output(FileName& name, OutputUse use, std::string_view suffix);
OutputFile open_for_job(std::string_view suffix, OutputUse use);
bool has_job_name() const { return name_of_job.has_value(); }
void name_job(std::string_view name) {
  name_of_job = settings.job_name.value_or(std::string(name));
}
std::string_view job_name();

@ Without a slash, |rfind| gives |npos|, and adding one makes that an empty area.

@c
#include "syntax/job-files.hpp"

namespace weftex {
FileName::FileName(std::string_view text) : stem(text) {
  std::erase(stem, '"');
  const std::size_t stem_start = stem.rfind('/') + 1;
  area = stem.substr(0, stem_start);
  stem.erase(0, stem_start);
  const std::size_t dot = std::min(stem.rfind('.'), stem.size());
  extension = stem.substr(dot);
  stem.erase(dot);
}

@ A name that the user types ends at the first space outside quotation marks.

@c
std::string_view first_word(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  bool is_quoted = false;
  std::size_t end = 0;
  for (; end < line.size() && (is_quoted || line[end] != ' '); ++end)
    if (line[end] == '"') is_quoted = !is_quoted;
  return line.substr(0, end);
}

@ Asking for the job's name fixes it: a document that says \.{\\jobname} before any file is read is
\.{texput} for good.

@c
std::string_view JobFiles::job_name() {
  if (!name_of_job) {
    name_job("texput");
    log.ensure_log_is_open();
  }
  return *name_of_job;
}

@ A file that cannot be opened is asked for again and again, until one can or the job ends.

@c
InputFile JobFiles::open_document(FileName& name) {
  while (true) {
    InputFile file = host.open_input(name.whole(), InputUse::document);
    if (file.source) return file;
    name = ask_again(name, file.problem, Access::read, "input file name", "");
  }
}

@ If it is the log that cannot be opened, the complaint must go to the terminal, even in batch mode.

@c
OutputFile JobFiles::open_output(FileName& name, OutputUse use, std::string_view suffix) {
  const std::string_view what = use == OutputUse::log      ? "transcript file name"
                                : use == OutputUse::dvi    ? "file name for output"
                                : use == OutputUse::format ? "format file name"
                                                           : "output file name";
  while (true) {
    OutputFile file = host.open_output(name.whole(), use);
    if (file.sink) return file;
    if (use == OutputUse::log) out.destination = {.terminal = true};
    name = ask_again(name, file.problem, Access::write, what, suffix);
  }
}

OutputFile JobFiles::open_for_job(std::string_view suffix, OutputUse use) {
  FileName name(std::string(job_name()) + std::string(suffix));
  return open_output(name, use, suffix);
}

@ An empty answer means to try the same name again. If the file is there but cannot be used, the
terminal is told why; the log stays as \TeX\ would write it.

@c
FileName JobFiles::ask_again(const FileName& failed, std::string_view problem, Access access,
                             std::string_view what, std::string_view suffix) {
  if (!problem.empty())
    out.write_to_terminal(out.terminal_column() > 0 ? '\n' + std::string(problem)
                                                    : std::string(problem) + '\n');
  errors.headline() << (access == Access::read ? "I can't find file `" : "I can't write on file `");
  print_file_name(out, failed.whole());
  out << '\'';
  errors.end_headline(problem.empty() ? "Check the name, and the folder that you are in." : problem,
                      suffix.empty() || suffix == ".tex");
  out << new_line << "(Press Enter to retry, or Control-D to exit";
  if (!suffix.empty()) out << "; default file extension is `" << suffix << '\'';
  out << ')' << new_line << fresh_line << "Please type another " << what;
  if (errors.interaction() < Interaction::scroll)
    errors.fatal("*** (job aborted, file error in nonstop mode)");
  const std::string answer = errors.prompt(": ");
  FileName name(first_word(answer));
  if (name.whole().empty()) return failed;
  if (name.extension.empty()) name.extension = suffix;
  return name;
}
}
