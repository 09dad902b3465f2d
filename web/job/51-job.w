@* The life of a job.
This module runs one job from its banner to its last message. It gets the first line of input, loads
a format, starts the main loop, and closes the files however that ends. Everything that a job knows
is in its |Engine|, so any number of them can run in one process.

@(job.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "job/formats.hpp"
#include "output/conversion.hpp"
#include <functional>

namespace weftex {
class Keeper;
struct Diagnostic;
@<How a job is to start@>
History run_job(Host& host, FormatStore& formats, const Settings& settings, const JobStart& start);
}

@ A job that |is_initex| may read patterns and dump a format. If it loads none, it starts from the
bare primitives of its |level|. The first line may name another format, as in \.{\&latex}; if the
line is empty the user is asked for one. Characters given here overrule those of the format.
Whoever wants diagnostics gives a function to |deliver| them to, and whoever wants checkpoints
(part~50a) a |keeper|.

@<How a job is to start@>=
struct JobStart {
  bool is_initex = false;
  bool dumps_a_cache = false;  // a format that no other program will load
  Level level = Level::compatibility;
  std::string first_line;
  std::string format_name;
  std::optional<CharacterSet> characters;
  std::string translation_file;
  Converter* converter = nullptr;  // to PDF, if that is wanted below the pdftex level
  std::function<void(const Diagnostic&)> deliver;
  bool diagnostics_replace_messages = false;  // on the terminal
  Keeper* keeper = nullptr;
};

@ A |Job| is an engine with its transcript, and goes through three stages: |prepare|, |typeset| and
|close_files|.

@c
#include "job/job.hpp"
#include "job/audit.hpp"
#include "job/checkpoints.hpp"
#include "job/diagnosing.hpp"
#include "job/dumping.hpp"
#include "job/engine.hpp"
#include "job/keys.hpp"
#include "job/latex-drivers.hpp"
#include "job/profiling.hpp"
#include "job/transcript.hpp"

namespace weftex {
namespace {
@<Before there is an engine@>

class Job {
public:
  Job(Host& outside, const Settings& settings, const JobStart& how, Checkpoints* kept)
      : host(outside), start(how), engine(outside, settings, how.is_initex, transcript),
        transcript(engine, outside, settings, how), checkpoints(kept) {}
  History run(Opening opening);

private:
  @<The steps and the parts of a job@>
};
}

@ Each step is run by |attempt|, which catches whatever cuts it short. Without checkpoints,
|pause_at| only notes the stage that the job has reached.

@<The steps and the parts of a job@>=
void prepare(Opening opening);
void load(Format& format);
void choose_output();
void attach_diagnoser();
void start_reading();
void typeset();
void report_unfinished();
void close_files();
void pause_at(Stage next) { stage = checkpoints != nullptr ? checkpoints->pause(next) : next; }
template <class Step> void attempt(Step step);
Host& host;
const JobStart& start;
Engine engine;
Transcript transcript;
std::function<void(const Diagnostic&)> deliver = start.deliver;
std::optional<Diagnoser> diagnoser;
std::optional<Profiler> profiler;
Checkpoints* checkpoints;
Stage stage = Stage::fresh;

@ A job with checkpoints has their journal for its host. There are none while a format is being
made, nor under \.{-profile}, which is there to watch the work being done.

@c
History run_job(Host& host, FormatStore& formats, const Settings& settings, const JobStart& start) {
  std::optional<Opening> opening = open_job(host, formats, start);
  if (!opening) return History::aborted;
  std::optional<Checkpoints> kept;
  if (start.keeper != nullptr && opening->format && !start.is_initex && !settings.profile)
    kept.emplace(host, *start.keeper,
                 key_of_job(settings, start, opening->line, opening->format->stated_checksum()));
  return std::make_unique<Job>(kept ? kept->journal() : host, settings, start,
                               kept ? &*kept : nullptr)->run(std::move(*opening));
}

@ The first line and the format are settled before the engine is built, because finding a format may
mean running another job to make it.

@<Before there is an engine@>=
struct Opening {
  std::string line;
  std::size_t position = 0;
  std::unique_ptr<Format> format;
};

std::optional<std::string> ask_for_first_line(Host& host, ByteSink& terminal) {
  while (true) {
    terminal.write("**");
    std::optional<std::string> line = host.read_terminal_line();
    if (line) drop_trailing_spaces(*line);
    if (!line || !line->empty()) return line;
    terminal.write("Type the name of a file to typeset, or a command.\n");
  }
}

@ If the format that the line asks for does not exist, we fall back on the usual one.

@<Before there is an engine@>=
std::optional<Opening> open_job(Host& host, FormatStore& formats, const JobStart& start) {
  const std::unique_ptr<ByteSink> terminal = host.open_terminal();
  terminal->write(terminal_banner(host, start));
  std::optional<std::string> line = start.first_line;
  drop_trailing_spaces(*line);
  if (line->empty() && !(line = ask_for_first_line(host, *terminal))) {
    terminal->write("\n! End of file on the terminal... why?\n");
    return std::nullopt;
  }
  Opening opening{*line, line->find_first_not_of(' '), nullptr};
  std::vector<std::string> candidates;
  if (opening.line[opening.position] == '&') {
    const std::size_t end = std::min(line->find(' ', opening.position), line->size());
    candidates.push_back(line->substr(opening.position + 1, end - opening.position - 1));
    opening.position = std::min(line->find_first_not_of(' ', end), line->size());
  }
  if (!start.format_name.empty()) candidates.push_back(start.format_name);
  for (const std::string& name : candidates) {
    OpenedFormat found = formats.open(name);
    if ((opening.format = std::move(found.archive))) break;
    const bool is_fatal = !found.is_missing || &name == &candidates.back();
    if (!start.diagnostics_replace_messages) terminal->write("! " + found.problem + '\n');
    if (start.deliver)
      start.deliver(unplaced(is_fatal ? Severity::fatal : Severity::warning, found.problem));
    if (is_fatal) return std::nullopt;
  }
  return opening;
}

@ Whatever stops the typesetting, the files are closed. Every exception of ours is caught here, and
explained if it has not been already; and since explaining can fail in its turn, that is attempted
in the same way.

@c
template <class Step> void Job::attempt(Step step) {
  Errors& errors = engine.errors;
  const auto explain = [&](const auto& trouble) {
    try {
      errors.announce(trouble);
    } catch (const JobAborted&) {
    } catch (const FileFailure&) {
    } catch (const CapacityExceeded&) {
    }
    errors.history = History::aborted;
  };
  try {
    step();
  } catch (const JobAborted&) {
    errors.history = std::max(errors.history, History::erred);
  } catch (const CapacityExceeded& overflow) {
    explain(overflow);
  } catch (const std::bad_alloc&) {
    explain(CapacityExceeded{{"memory of this machine", "", 0}});
  } catch (const FileFailure& failure) {
    explain(failure);
  }
}

@ The files are closed even if typesetting was cut short, but not if the engine could never be
prepared. Only a job that has reached its end is audited.

@c
History Job::run(Opening opening) {
  if (start.deliver) attach_diagnoser();
  bool is_prepared = false, has_reached_end = false;
  attempt([&] {
    prepare(std::move(opening));
    is_prepared = true;
  });
  if (is_prepared) {
    attempt([&] {
      typeset();
      has_reached_end = true;
    });
    close_files();
  }
  if (profiler) attempt([&] { profiler->report(); });
  attempt([&] { engine.out.flush_terminal(); });
  if (checkpoints != nullptr) attempt([&] { checkpoints->finish(); });
  const History history = engine.errors.history;
  if (has_reached_end) audit(engine);
  return history;
}

@ The diagnoser listens in three places: to the printer for the words, and to the reporters of
errors and of bad boxes for where each message begins and ends.

@c
void Job::attach_diagnoser() {
  LocatorUses uses{host, engine.characters, engine.out, engine.names, engine.equivalents,
                   engine.display, engine.input, engine.here};
  if (checkpoints != nullptr) {
    Journal& journal = checkpoints->journal();
    journal.deliver = std::exchange(deliver, [&](const auto& news) { journal.report(news); });
    uses.watched_line = [&](const auto& file, int line) { return journal.line_again(file, line); };
  }
  diagnoser.emplace(
      DiagnoserUses{engine.out, engine.input, deliver, start.diagnostics_replace_messages},
      std::move(uses));
  engine.out.eavesdropper = &*diagnoser;
  engine.errors.observer = &*diagnoser;
  engine.packager.observer = &*diagnoser;
}

@ Without a format, a star before the first line asks for \eTeX.

@c
void Job::prepare(Opening opening) {
  if (opening.format) load(*opening.format);
  else {
    const bool has_star = opening.line[opening.position] == '*';
    if (has_star) ++opening.position;
    engine.start_afresh(has_star ? std::max(start.level, Level::extended) : start.level);
  }
  if (start.characters) engine.characters = *start.characters;
  if (engine.equivalents.is_extended()) engine.out.write_to_terminal("entering extended mode\n");
  engine.errors.set_interaction(engine.settings.interaction.value_or(engine.errors.interaction()));
  const JobTime now = host.start_time();
  engine.equivalents.overwrite(Integer::time, now.minutes);
  engine.equivalents.overwrite(Integer::day, now.day);
  engine.equivalents.overwrite(Integer::month, now.month);
  engine.equivalents.overwrite(Integer::year, now.year);
  engine.equivalents.overwrite(Integer::synctex, engine.settings.synctex.value_or(0));
  choose_output();
  engine.characters.to_internal(opening.line);
  engine.input.begin_terminal(std::move(opening.line), opening.position);
}

@ What the user's wish for PDF means depends on the level, which is known only now. The pdftex level
has parameters for it, and the lower ones have their DVI file converted. The flag makes
\.{\\pdfoutput} 2, and not 1, in pdf\TeX\ too.

@c
void Job::choose_output() {
  const Settings& settings = engine.settings;
  if (engine.equivalents.level() == Level::pdftex) {
    if (settings.pdf_output)
      engine.equivalents.overwrite(Integer::pdf_output, *settings.pdf_output ? 2 : 0);
    if (settings.is_draft) engine.equivalents.overwrite(Integer::draft_mode, 1);
  } else if (start.converter != nullptr) {
    start.converter->prepare();
    engine.dvi.converter = start.converter;
  }
}

@ An engine with half a format in it cannot even open its log, so a table that does not fit is
reported as a fault of the file.

@c
void Job::load(Format& format) {
  try {
    load_format(engine, format);
  } catch (const CapacityExceeded& overflow) {
    const Limit& limit = overflow.limit;
    throw FileFailure{start.format_name.empty() ? "the format" : start.format_name + ".fmt",
                      "it needs a larger " + std::string(limit.resource) + " than "
                          + std::string(limit.setting) + '=' + std::to_string(limit.value)};
  }
}

@ A first line that does not begin with a command begins with the name of a file.

@c
void Job::start_reading() {
  if (engine.settings.profile) {
    profiler.emplace(ProfilerUses{host, engine.out, engine.display, engine.input});
    engine.errors.call_at_every_pause([this] { profiler->paused(); });
  }
  const LineSource& terminal = engine.input.terminal();
  if (terminal.position + 1 < terminal.line.size() &&
      engine.equivalents.category(code_of(terminal.line[terminal.position])) != Category::escape)
    engine.files.start_input(no_token);
  if (engine.dvi.converter != nullptr) brief_latex(engine.names, engine.input);
  engine.input.begin_parameter(Toks::every_job);
  stage = Stage::typesetting;
}

@ Without checkpoints this is simple: start reading, and run the main loop until it meets \.{\\end}
or \.{\\dump}. With them (part~50a) the loop returns now and then for a pause. There, or at the very
start, the job may be put into a saved state, which can even be one from after the typesetting.

@c
void Job::typeset() {
  if (checkpoints != nullptr)
    stage = checkpoints->begin(engine, [this](State& state) {
      transcript.show_state(state);
      if (diagnoser) diagnoser->show_state(state);
    });
  if (stage == Stage::fresh) start_reading();
  StopKind stop = StopKind::pause;
  while (stage == Stage::typesetting && (stop = engine.main_loop.run()) == StopKind::pause)
    pause_at(Stage::typesetting);
  if (stop == StopKind::pause) return;
  if (stop == StopKind::end) engine.equivalents.overwrite(Integer::new_line_char, -1);
  engine.job_files.job_name();
  engine.input.end_all();
  report_unfinished();
  if (stop == StopKind::end) return;
  if (start.is_initex) dump_format(engine, start.dumps_a_cache);
  else engine.out << fresh_line << "(\\dump is performed only by INITEX)";
}

@ Files, groups and conditionals that are still open at \.{\\end} are no error, but are worth a
mention.

@c
void Job::report_unfinished() {
  Printer& out = engine.out;
  for (; engine.input.open_parentheses > 0; --engine.input.open_parentheses) out << " )";
  if (const std::size_t depth = engine.saves.depth(); depth > 0) {
    out << fresh_line << '(' << escaped("end occurred ") << "inside a group at level " << depth
        << ')';
    if (engine.equivalents.is_extended()) engine.state_display.show_groups();
  }
  for (OpenConditionals& open = engine.open_conditionals; open.depth() > 0; open.pop()) {
    out << fresh_line << '(' << escaped("end occurred ") << "when ";
    open.print_test(open.top());
    if (open.top().line != 0) out << " on line " << open.top().line;
    out << " was incomplete)";
  }
  const History history = engine.errors.history;
  const bool has_missed_something = history == History::warned ||
      (history > History::warned && engine.errors.interaction() < Interaction::error_stop);
  if (has_missed_something && out.destination.terminal && out.destination.log)
    out.divert({.terminal = true}, [&] {
      out << fresh_line << "(see the transcript file for additional information)";
    });
}

@ One file that cannot be closed must not cost us the others.

@c
void Job::close_files() {
  if (stage < Stage::finishing) {
    for (int stream = 0; stream < 16; ++stream) attempt([&] { engine.extensions.close(stream); });
    engine.equivalents.overwrite(Integer::new_line_char, -1);
    if (engine.equivalents[Integer::tracing_stats] > 0 && !engine.pdf_errors.has_stopped_short)
      attempt([&] { transcript.write_statistics(); });
    attempt([&] { pause_at(Stage::finishing); });
  }
  if (stage < Stage::closing) {
    attempt([&] { engine.output.write_remainder(); });
    attempt([&] { pause_at(Stage::closing); });
  }
  attempt([&] { engine.output.finish(); });
  attempt([&] { engine.sync.finish(); });
  attempt([&] { transcript.close(); });
}
}
