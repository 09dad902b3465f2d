@* Building a document.
A document with references needs more than one job. \.{wefpdflatex -build paper} runs as many as it
takes, with \.{bibtex}, \.{biber} and \.{makeindex} in between, and ends with a line such as
$$\.{paper.pdf: built in 0.84 s (3 passes, bibtex)}$$
Each of those jobs is a {\it pass\/} (\module{passes}). We do not look for ``Rerun'' in the log, and
know nothing of \LaTeX's files. There is one rule: the document has {\it settled\/} when each file
that the latest pass has read is still as that pass found it, so that another would only do the same
again. What a pass has read and written is known from its {\it dealings\/} (\module{dealings}), and
a run of another program is an {\it errand\/} (\module{errands}).

@(building.hpp@>=
#pragma once
#include "programs/passes.hpp"

namespace weftex {
@<What a build leaves@>
void check_can_build(const CommandLine& line);
Build build_once(const BuildUses& uses, const std::string& cause = {});
int build(const BuildUses& uses);
}

@ The |sources| are the files on which the result depends, and which are not the job's own work.
Each comes with a {\it sighting}, a note of what it looked like (\module{sightings}). The build
|was_heard| if its last line could be printed. A watch gives a |cause| to be added to that line,
such as ``after a change to \.{two.tex}''.

@<What a build leaves@>=
struct Build {
  bool has_succeeded = false, has_run_commands = false, was_heard = false;
  Sightings sources;
  std::set<std::string> written;
};

@ A pass has no keyboard, and cannot ask for the document's name.

@c
#include "programs/building.hpp"
#include "base/safe-text.hpp"
#include "programs/running-errands.hpp"
#include "system/console.hpp"
#include "system/terminal.hpp"
#include <algorithm>
#include <chrono>
#include <utility>

namespace weftex {
void check_can_build(const CommandLine& line) {
  const std::string flag = line.plan == Plan::watch ? "-watch" : "-build";
  if (!has_children()) throw UsageError{"this system cannot start the passes of " + flag};
  if (line.first_line.empty()) throw UsageError{flag + " needs the name of a document"};
}

@ A |Builder| lasts for one build. It keeps the latest pass, the errands that this calls for, and
the files that are still |unsettled|. The names of the |programs| that have been run are for the
last line.

@c
namespace {
@<The line of progress@>

class Builder : BuildUses {
public:
  explicit Builder(const BuildUses& uses) : BuildUses(uses) {}
  Build run(const std::string& cause);

private:
  bool needs_another_pass();
  bool report();
  std::string summary(bool has_succeeded) const;
  Sightings sources() const;
  Progress progress;
  ErrandRunner runner{*this, [this](const std::string& program) {
                        progress.show("running " + program);
                        if (std::count(programs.begin(), programs.end(), program) == 0)
                          programs.push_back(program);
                      }};
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  int passes = 0;
  DonePass pass;  // the latest
  std::vector<Errand> errands;
  Words unsettled, programs;
};

@ Five passes are a great many for a real document. One that is still changing after ten is most
likely going round in a circle, as when a reference is short enough to fit on a page only if it says
that it is on the next. Somebody who has asked for \.{-explain-reuse} hears from every pass.

@c
Build Builder::run(const std::string& cause) {
  constexpr int most_passes = 10;
  do {
    progress.show("pass " + std::to_string(++passes));
    pass = run_pass(*this);
    if (line.explains_reuse) {
      progress.show("");
      show_on_error_stream(std::exchange(pass.ending.errors, {}));
    }
  } while (needs_another_pass() && passes < most_passes);
  progress.show("");
  Build build{report(), pass.dealings.has_run_commands, false, sources(), pass.dealings.written};
  build.was_heard = show(tamed(summary(build.has_succeeded) + cause) + '\n') == 0;
  return build;
}

@ An error does not end the build, since it may come from a file that the pass has now rewritten: a
mistake in a title lives on in the table of contents for one pass after it was mended. But a pass
that has met a fatal error has written only a part of its files. It is repeated only if an errand
has since changed a file that it read, such as the bibliography.

@c
bool Builder::needs_another_pass() {
  const Dealings& dealings = pass.dealings;
  unsettled = pass.is_aborted ? Words() : dealings.unsettled();
  errands = errands_of(dealings);
  for (const Errand& errand : errands) {
    Sighting seen = dealings.read.at(errand.product);
    if (pass.is_aborted && seen.identity == 0) continue;
    seen.learn_content(errand.product);
    runner.see_to(errand, pass);
    if (seen.differs(errand.product)) unsettled.push_back(errand.product);
  }
  return !unsettled.empty();
}

@ The other programs speak last, where they will be seen: if \.{bibtex} has failed, that is the
cause of the undefined citations above. After an aborted pass, they had only half of their input.

@c
bool Builder::report() {
  show_pass(pass, *this);
  bool is_well = !pass.has_failed;
  if (!pass.is_aborted)
    for (const Errand& errand : errands) is_well = runner.report(errand) && is_well;
  if (unsettled.empty()) return is_well;
  std::string names;
  for (const std::string& name : unsettled) names.append(names.empty() ? "" : ", ").append(name);
  reporter.tell(Severity::error, "unsettled",
                "the document does not settle: after " + std::to_string(passes) + " passes, "
                    + names + (unsettled.size() == 1 ? " is" : " are") + " still changing");
  return false;
}

@ The line begins with the result, or with the document if there is none.

@c
std::string Builder::summary(bool has_succeeded) const {
  const Dealings& dealings = pass.dealings;
  std::string text = line.main_file.empty() ? dealings.log : line.main_file;
  for (const char* suffix : {".dvi", ".pdf"})
    if (std::string result = dealings.log.substr(0, dealings.log.rfind('.')) + suffix;
        has_succeeded && dealings.written.contains(result))
      text = std::move(result);
  const auto taken = std::chrono::steady_clock::now() - start;
  const auto hundredths = taken / std::chrono::milliseconds(10);
  text.append(text.empty() ? "weftex" : "").append(has_succeeded ? ": built in " : ": failed in ");
  text += std::to_string(hundredths / 100) + '.' + std::to_string(100 + hundredths % 100).substr(1);
  text += " s (" + std::to_string(passes) + (passes == 1 ? " pass" : " passes");
  for (const std::string& program : programs) text.append(", ").append(program);
  return text + ')';
}

@ Only a watch needs the sources. Each keeps the sighting from when it was read, so that if the
author saves it during the build, the watch will build again. But the build's own changes must not
start another. So the products of errands, and the files that a pass has read and then changed, are
sighted as they are now.

@c
Sightings Builder::sources() const {
  if (line.plan != Plan::watch) return {};
  const Dealings& dealings = pass.dealings;
  Sightings all = dealings.read;
  all.insert(runner.sources.begin(), runner.sources.end());
  for (const std::string& name : dealings.read_back)
    if (const Sighting now = sight(name); !all[name].differs(name)) all[name] = now;
  for (const Errand& errand : errands) all[errand.product] = sight(errand.product);
  for (const std::string& name : unsettled) all[name] = sight(name);
  for (const std::string& name : dealings.written) all.erase(name);
  return all;
}
}

@ A watch calls the first of these, and \.{-build} the second, whose result is the program's exit
status.

@c
Build build_once(const BuildUses& uses, const std::string& cause) {
  return Builder(uses).run(cause);
}

int build(const BuildUses& uses) {
  try {
    return build_once(uses).has_succeeded ? 0 : 1;
  } catch (const Stopped&) {
    uses.reporter.tell(Severity::fatal, "error", "the build was interrupted");
    return 1;
  }
}
}

@ Progress is one line that is written over, and is gone before anything else is printed. A file or
a pipe gets none of it.

@<The line of progress@>=
class Progress {
public:
  ~Progress() { show(""); }
  void show(const std::string& step) {
    const std::string text = step.empty() ? step : step + "...";
    if (!is_wanted || (text.empty() && length == 0)) return;
    weftex::show('\r' + std::string(std::exchange(length, text.size()), ' ') + '\r' + text);
  }

private:
  bool is_wanted = screen_is_terminal();
  std::size_t length = 0;
};
