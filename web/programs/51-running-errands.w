@* Running errands.
\.{biber} takes longer than many passes together, so a program is run only if its product could come
out differently. After each pass, a build asks its |ErrandRunner| to |see_to| each errand. The
runner keeps a {\it receipt\/} for every run, in the cache; if the request, the sources and the
product are all as the receipt has them, there is nothing to do. At the end, |report| gives what the
program had to say, even if it said it in an earlier build.

@(running-errands.hpp@>=
#pragma once
#include "programs/errands.hpp"
#include "programs/passes.hpp"

namespace weftex {
@<A receipt@>

class ErrandRunner : BuildUses {
public:
  using Announce = std::function<void(const std::string& program)>;
  ErrandRunner(const BuildUses& uses, Announce at_start)
      : BuildUses(uses), announce(std::move(at_start)) {}
  void see_to(const Errand& errand, const DonePass& pass);
  bool report(const Errand& errand) const;  // false if the program failed
  Sightings sources;                        // of all errands, as they were last seen

private:
  @<The steps of running an errand@>
};
}

@ Whatever changes the environment is done |apart|, in a child process.

@<The steps of running an errand@>=
Words find_wanted(const Errand& errand, const std::string& output_folder);
std::string sum_of_sources(const Errand& errand, Words paths);
void run(const Errand& errand, const std::string& output_folder, Receipt& receipt) const;
ChildsEnd apart(const ChildsTask& task) const {
  return run_in_child(
      [&](Words& said) { return reporter.status_of([&] { return task(said); }); }, requests);
}
Announce announce;
Cache cache = Cache::of_user();
std::map<std::string, Receipt> receipts;  // of this build, by control file

@ The first three fields are checksums. A failure is believed only during the build in which it
happened, since its cause may be one that we cannot see, such as a program that was not installed.

@<A receipt@>=
struct Receipt {
  std::string request, sources, product;
  std::string failure, last_words;  // empty if all went well
  Words warnings;
};

@ A receipt is kept as a note in the cache, under a name made from its control file's. There are
only so many names, so the note may turn out to be another file's. It is then ignored, which costs
one run of the program.

@c
#include "programs/running-errands.hpp"
#include "base/checksums.hpp"
#include "system/derivations.hpp"
#include <algorithm>

namespace weftex {
namespace {
std::string whole(const std::string& path) {
  return is_absolute(path) ? path : in_folder(current_folder(), path);
}

std::string note_for(const std::string& control) {
  return "errand-" + std::to_string(checksum(control) % 16381);
}

Receipt recall(const Cache& cache, const std::string& control) {
  const Words note = cache.read_note(note_for(control));
  if (note.size() < 5 || note[0] != control) return {};
  return {note[1], note[2], note[3], note[4], {}, {note.begin() + 5, note.end()}};
}

void remember(const Cache& cache, const std::string& control, const Receipt& receipt) {
  Words note{control, receipt.request, receipt.sources, receipt.product, receipt.failure};
  note.insert(note.end(), receipt.warnings.begin(), receipt.warnings.end());
  cache.write_note(note_for(control), note);
}
@<What a program has said@>
}

@ The sources are sought afresh every time, as \.{bibtex} would seek them, since a new file may have
come to hide the old one. What the job itself has put into the output folder comes first. The path
of a source that is nowhere is empty. The search changes the environment, so it is done |apart|, in
a child.

@c
Words ErrandRunner::find_wanted(const Errand& errand, const std::string& output_folder) {
  if (errand.wanted.empty()) return {};
  const auto find_all = [&](Words& paths) {
    CommandLine as_bibtex = line;
    as_bibtex.search.program_name = "bibtex";
    Finder finder(search(as_bibtex), cache);
    Dealings dealings;
    dealings.begin(output_folder, 0);
    for (const auto& [name, kind] : errand.wanted) {
      @<Find one source, and note where we looked@>
    }
    finder.save();
    const Words places = dealings.as_words();
    paths.insert(paths.end(), places.begin(), places.end());
    return 0;
  };
  Words paths = apart(find_all).report;
  paths.resize(std::max(paths.size(), errand.wanted.size()));
  for (const auto& [path, sighting] :
       Dealings::from_words(std::span(paths).subspan(errand.wanted.size())).read)
    sources[path] = sighting;
  paths.resize(errand.wanted.size());
  return paths;
}

@ \.{biber} also reads databases of other kinds than \.{.bib}, under their exact names.

@<Find one source, and note where we looked@>=
const bool is_exact = errand.helper == Helper::biber;
const std::string file = is_exact ? name : spellings_of(name, kind)[0];
FoundFile found{is_absolute(file) ? file : output_folder + file, {}};
if (is_exact && identity_of(found.path) == 0) found.path = file;
found.status = status_of(found.path);
if (!found.status.is_readable || (output_folder.empty() && !is_exact))
  found = finder.find(name, kind, true);
dealings.sought(name, kind, found, finder.options);
paths.push_back(found.path);

@ Some people keep all the literature of their field in one database. The checksum of such a file is
worth remembering.

@c
std::string ErrandRunner::sum_of_sources(const Errand& errand, Words paths) {
  for (const std::string& path : errand.extras) sources[path] = sight(path);
  paths.insert(paths.end(), errand.extras.begin(), errand.extras.end());
  std::uint64_t sum = 0;
  for (const std::string& path : paths) {
    const auto content = [&] { return std::to_string(content_of(path)); };
    const bool is_large = status_of(path).size > 1 << 20;
    sum = checksum(is_large ? recall_or_derive(cache, whole(path), content) : content(), sum);
  }
  return std::to_string(sum);
}

@ Here is the decision. A paper is often passed on with its \.{.bbl} file and without its database.
To run \.{bibtex} then would destroy the one copy of the bibliography; so if a source is missing, a
product that we have not made is kept.

@c
void ErrandRunner::see_to(const Errand& errand, const DonePass& pass) {
  const std::string& folder = pass.dealings.output_folder;
  const bool is_first = !receipts.contains(errand.control);
  Receipt& last = receipts[errand.control];
  if (is_first) last = recall(cache, whole(errand.control));
  const Words paths = find_wanted(errand, folder);
  Receipt now{std::to_string(checksum(errand.request)), sum_of_sources(errand, paths),
              std::to_string(content_of(errand.product)), {}, {}, {}};
  const bool is_ours = now.product == last.product;
  if (pass.is_aborted && !errand.is_whole) @<Remove a product that may be to blame@>
  const bool is_doubtful = is_first && (!last.failure.empty() || errand.has_unknown_sources);
  if (is_ours && now.request == last.request && now.sources == last.sources && !is_doubtful) return;
  const auto missing = std::find(paths.begin(), paths.end(), "");
  if (missing != paths.end() && !is_ours && identity_of(errand.product) != 0) {
    const auto& [name, kind] = errand.wanted[missing - paths.begin()];
    last = {};
    last.warnings = {errand.product + " is kept as it is, since " + spellings_of(name, kind)[0]
                     + " cannot be found"};
    return;
  }
  run(errand, folder, now);
  remember(cache, whole(errand.control), last = now);
}

@ Say that a mistake in \.{works.bib} has got into \.{paper.bbl}, and \.{-halt-on-error} ends each
pass there. The control file is then never finished, so no new product can be made from it, and to
mend the database would not help. The way out is to do without the old product for one pass.

@<Remove a product that may be to blame@>= {
  if (is_ours && now.sources != last.sources) std::remove(errand.product.c_str());
  return;
}

@ The program runs in the user's folder, where the names in the control file mean what the user
meant. It may write to the output folder wherever that is, since the names of its files are made
from one that the job was allowed to write.

@c
void ErrandRunner::run(const Errand& errand, const std::string& folder, Receipt& receipt) const {
  const std::string& program = errand.command[0];
  announce(program);
  const auto start = [&](Words& report) {
    CommandLine as_program = line;
    as_program.search.program_name = program;
    search(as_program);
    @<Tell the program of the output folder@>
    report = {become(errand.command, errand.needs_output_folder ? folder : ".")};
    return 1;
  };
  const ChildsEnd ending = apart(start);
  receipt.product = std::to_string(content_of(errand.product));
  if (ending.report.empty()) judge(errand, ending, receipt);
  else receipt.failure = "cannot start " + program + ": " + ending.report[0];
}

@ An empty item at the end of a path stands for the usual folders. Newer programs would take
\.{TEXMF\_OUTPUT\_DIRECTORY} as a prefix for a name that has it already.

@<Tell the program of the output folder@>=
export_variable("openout_any", "a");
if (environment_variable("TEXMF_OUTPUT_DIRECTORY")) export_variable("TEXMF_OUTPUT_DIRECTORY", "");
std::string first = folder + path_separator;
if (errand.needs_output_folder) first = "." + (path_separator + current_folder()) + path_separator;
if (!folder.empty())
  for (const char* path : {"BIBINPUTS", "BSTINPUTS"})
    export_variable(path, first + environment_variable(path).value_or(""));

@ Each program marks its warnings in its own way. \.{makeindex} has them only in its transcript, on
two lines each, and ends with status~0 even if it has dropped an entry.

@<What a program has said@>=
Words warnings_of(const Errand& errand, const Words& lines) {
  Words warnings;
  const auto add = [&](const std::string& line, std::string_view mark) {
    if (line.starts_with(mark))
      warnings.push_back(errand.command[0] + ": " + line.substr(mark.size()));
  };
  for (const std::string& line : lines)
    for (const char* mark : {"Warning--", "WARN - "}) add(line, mark);
  if (errand.helper == Helper::makeindex)
    for (const std::string& line : split(text_of(errand.stem + ".ilg").value_or(""), '\n')) {
      for (const char* mark : {"!! ", "## ", "** "}) add(line, mark);
      if (line.starts_with("   -- ") && !warnings.empty()) warnings.back() += line.substr(5);
    }
  return warnings;
}

@ To \.{bibtex} it is an error that nothing is cited, but every paper begins that way. Of a failure
we keep the first lines that are not mere news, since later errors tend to follow from the first.

@<What a program has said@>=
void judge(const Errand& errand, const ChildsEnd& ending, Receipt& receipt) {
  std::string text = ending.output + ending.errors;
  std::erase(text, '\0');
  Words lines = split(text, '\n');
  receipt.warnings = warnings_of(errand, lines);
  const bool cites_nothing = text.starts_with("I found no \\citation commands")
                             && text.find("(There was 1 error message)") != text.npos;
  if (cites_nothing) receipt.warnings.push_back("bibtex: " + lines[0]);
  if (ending.status == 0 || cites_nothing) return;
  receipt.failure = errand.command[0] + " failed on " + errand.control + ", with status "
                    + std::to_string(ending.status);
  std::erase_if(lines, [](const std::string& line) {
    return line.starts_with("INFO - ") || line.starts_with("WARN - ")
           || line.starts_with("Warning--");
  });
  lines.resize(std::min<std::size_t>(lines.size(), 20));
  for (const std::string& line : lines)
    receipt.last_words.append(receipt.last_words.empty() ? "" : "\n").append(line);
}

@ The warnings are given whether or not the program has failed.

@c
bool ErrandRunner::report(const Errand& errand) const {
  const Receipt& receipt = receipts.at(errand.control);
  for (const std::string& warning : receipt.warnings)
    reporter.tell(Severity::warning, "helper", warning);
  if (!receipt.failure.empty())
    reporter.tell(Severity::error, "helper", receipt.failure, receipt.last_words);
  return receipt.failure.empty();
}
}
