@* One pass.
A {\it pass\/} is one job of the several that a build may need. |run_pass| has it done by a child
process, which does just what the \.{weftex} command does, and comes back with a list of the files
that the job has read and written (\module{dealings}). Nothing is shown meanwhile: the undefined
references of a first pass are of no interest, and which pass is the last is known only afterwards.
Then |show_pass| prints what that one had to say.

@(passes.hpp@>=
#pragma once
#include "programs/reporting.hpp"
#include "system/children.hpp"
#include "system/dealings.hpp"

namespace weftex {
@<What a build is given@>

struct DonePass {
  bool has_failed = false, is_aborted = false;
  Dealings dealings;
  std::string diagnostics;  // as they are to be shown
  ChildsEnd ending;
};

DonePass run_pass(const BuildUses& uses);
void show_pass(const DonePass& pass, const BuildUses& uses);
}

@ The main program lends its way to |typeset| a job, and its way to get ready to |search| for files.
Both change the environment, so only children call them.

@<What a build is given@>=
struct BuildUses {
  const CommandLine& line;
  const Reporter& reporter;
  std::function<int(CommandLine&, const Reporter&, Dealings*)> typeset;
  std::function<SearchOptions(const CommandLine&)> search;
  std::atomic<Request>& requests = listen_as_parent();
};

@ A pass never stops to ask, and uses checkpoints (part~50a) unless it is told not to. A job that
has met a fatal error is {\it aborted\/}: it has written only a part of its files, and to run it
again would be to read those.

@c
#include "programs/passes.hpp"
#include "programs/log-warnings.hpp"
#include "system/console.hpp"

namespace weftex {
namespace {
int do_pass(const BuildUses& uses, Words& report) {
  CommandLine line = uses.line;
  line.incremental = line.incremental.value_or(true);
  if (line.settings.interaction != Interaction::batch)
    line.settings.interaction = Interaction::nonstop;
  std::string diagnostics;
  bool is_aborted = false;
  Reporter reporter = uses.reporter;
  reporter.collect = [&](const Diagnostic& diagnostic) {
    is_aborted = is_aborted || diagnostic.severity == Severity::fatal;
    diagnostics += reporter.spelled(diagnostic);
  };
  Dealings dealings;
  const int status = reporter.status_of([&] { return uses.typeset(line, reporter, &dealings); });
  is_aborted = is_aborted || (status != 0 && line.settings.halt_on_error);
  report = dealings.as_words();
  report.insert(report.end(), {diagnostics, is_aborted ? "aborted" : "ended"});
  return status;
}
}

@ A pass that leaves no report has been killed, perhaps for want of memory.

@c
DonePass run_pass(const BuildUses& uses) {
  DonePass pass;
  pass.ending = run_in_child([&](Words& report) { return do_pass(uses, report); }, uses.requests);
  const Words report = std::move(pass.ending.report);
  pass.has_failed = pass.ending.status != 0 || report.empty();
  pass.is_aborted = report.empty() || report.back() == "aborted";
  if (!report.empty()) {
    pass.diagnostics = report[report.size() - 2];
    pass.dealings = Dealings::from_words(report);
  }
  return pass;
}

@ In the style \.{pretty} we leave out all that is neither an error nor a warning, and the chatter
of other programs unless something went wrong. The other styles show the terminal as \TeX\ wrote it.

@c
void show_pass(const DonePass& pass, const BuildUses& uses) {
  const DiagnosticStyle style = uses.line.diagnostics;
  const Reporter& reporter = uses.reporter;
  const ChildsEnd& ending = pass.ending;
  const bool is_brief = style == DiagnosticStyle::pretty;
  if (!is_brief || uses.line.settings.profile) show(ending.output);
  if (!is_brief || pass.has_failed) show_on_error_stream(ending.errors);
  if (style != DiagnosticStyle::tex)
    for (const Diagnostic& warning : warnings_in(text_of(pass.dealings.log).value_or(""),
                                                 pass.dealings.log_width, is_ordinary_file))
      reporter.deliver(warning);
  reporter.put(pass.diagnostics);
  if (ending.signal != 0)
    reporter.tell(Severity::fatal, "error",
                  "the pass was ended by signal " + std::to_string(ending.signal));
}
}
