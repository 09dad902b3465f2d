@* Checkpoints.
An author changes a word on page~112 and runs the job again. Nearly all that it does, it did a
minute ago. With \.{-incremental} that part is not done twice. @^checkpoints@> @^segments@>

A job is cut into {\it segments}, each of a page or so, and the cut between two is a {\it
checkpoint}. A segment starts from a {\it state}, which is all that the engine knows at that moment.
It puts questions to the host, such as ``where is \.{article.cls}?'' or ``what are the next forty
lines?''; it writes some output; and it ends in a state. The same state and the same answers give
the same result. So a run that is in the state in which a segment of the last run began, and finds
that its answers still hold, can skip it: it repeats the output, and takes on the state that the
segment ended in.

\figure{checkpoints}

@ That one rule does everything. Two runs start in the same state, so segments are skipped up to the
one that read the line which has been edited. The job {\it resumes\/} there, and typesets. At each
place where the last run had a checkpoint, the two states are compared. Usually they are equal again
when the page is out; the job then {\it rejoins\/} the last run, and skips to the end.

This can happen several times in a run. \LaTeX\ asks for the size of a chapter before reading it, so
after an edit the segment that asked must be run too. But \LaTeX\ forgets the answer, and the job
rejoins at once.

If the new word adds a line, and so moves all later page breaks, the states differ until the chapter
ends. Nothing needs to know why. Wherever its checkpoints fall, a job gives the result of a {\it
cold run}, one that has no checkpoints and skips nothing.

@ This module decides where checkpoints fall, and when to skip. A job uses the |journal| as its
host, so that its questions and output are noted (\module{journal}). It calls |begin| when its
format is loaded, |pause| whenever it could take a checkpoint, and |finish| to keep the record for
the next run. The first two may skip. They return the |Stage| that the job is then at: if all the
pages have been skipped, it must not start its main loop.

@(checkpoints.hpp@>=
#pragma once
#include "job/snapshots.hpp"

namespace weftex {
class Checkpoints {
public:
  Checkpoints(Host& outside, Keeper& cache, std::string key);
  Stage begin(Engine& job, std::function<void(State&)> show_job);
  Stage pause(Stage stage);
  void finish();
  Journal& journal() { return notes; }

private:
  @<The two runs@>
  @<Choosing the moment@>
};
}

@ The record of the last run is |old|, and this run makes a new |record| (\module{records}). Of the
old segments, the first |followed| are behind us: they have been skipped, or compared with. A
|Landmark| is a place in a job, such as ``111 pages out, at line 1059 of the ninth file'', and
|landmarks| finds the old segment that ends at one. The |story| is what \.{-explain-reuse} will
print.

@<The two runs@>=
Stage skip();
void stop_noting();
void explain(const std::string& what, const std::string& why = "");
Host& host;
Keeper& keeper;
RecordFiles files;
RunRecord old, record;
Journal notes{host, keeper, old, record};
Rows rows;
Engine* engine = nullptr;
std::optional<Snapshots> snapshots;
std::multimap<Landmark, std::size_t> landmarks;
std::size_t followed = 0, skipped = 0;
std::optional<RowId> unequal;
std::vector<std::string> story;

@ The |last_chance| is where the job last paused, whether or not it took a checkpoint. The other
variables say when the job started, when it last took one, and how long that one and all together
have taken, in microseconds.

@<Choosing the moment@>=
Landmark landmark(Stage stage) const;
bool is_possible() const;
bool is_due(const Landmark& here);
void take(const Landmark& here);
Landmark last_chance;
std::int64_t started = 0, last_taken = 0, last_cost = 0, total_cost = 0;

@ \LaTeX\ reads \.{\\time} and the random seed as it starts. If they were new in every run, no
checkpoint would live for a minute. So a run keeps those of the last, as long as the date is the
same. This is the one exception to the rule that its result is a cold run's.

@c
#include "job/checkpoints.hpp"
#include "job/engine.hpp"

namespace weftex {
Checkpoints::Checkpoints(Host& outside, Keeper& cache, std::string key)
    : host(outside), keeper(cache), files(cache, std::move(key)) {
  record.time = host.start_time();
  record.seed = host.random_seed();
  std::optional<RunRecord> found = files.read();
  const auto date_of = [](const JobTime& at) { return std::array{at.year, at.month, at.day}; };
  if (!found) story.emplace_back("nothing to reuse: this job has no checkpoints");
  else if (date_of(found->time) != date_of(record.time))
    story.emplace_back("nothing to reuse: the date has changed");
  else {
    old = std::move(*found);
    record.time = old.time;
    record.seed = old.seed;
  }
  for (std::size_t index = 0; index < old.segments.size(); ++index)
    landmarks.emplace(old.segments[index].end, index);
}

@ The first state is the format's. We connect the journal to the main loop and to the two back ends,
and skip as far as we can. The function |show_job| shows the little state that lies outside the
engine.

@c
Stage Checkpoints::begin(Engine& job, std::function<void(State&)> show_job) {
  engine = &job;
  notes.wake = &job.main_loop.is_pause_wanted;
  notes.dvi = &job.dvi;
  notes.pdf = &job.pdf_file.writer;
  notes.line_length = job.limits.line_length;
  job.dvi.memory = &notes;
  job.pdf_file.writer.memory = &notes;
  snapshots.emplace(job, rows, notes, std::move(show_job));
  notes.start_noting();
  started = host.microseconds();
  return skip();
}

@ A segment does not hold the whole state in which it ended, but only its {\it difference\/} from
the state before (\module{rows}). While we skip, these differences are just added up. The engine is
loaded once, with their sum, when we meet an obstacle or run out of segments.

@c
Stage Checkpoints::skip() {
  std::string obstacle;
  const std::size_t first = followed;
  for (; followed < old.segments.size() && !notes.has_failed(); ++followed, ++skipped) {
    const Segment& segment = old.segments[followed];
    if (!(obstacle = notes.obstacle_to(segment)).empty()) break;
    notes.repeat(segment);
    rows.add_skipped(segment.difference);
    record.segments.push_back(segment);
  }
  if (followed > first) snapshots->load();
  rows.has_rival = followed < old.segments.size();
  last_chance = record.segments.empty() ? Landmark() : record.segments.back().end;
  last_taken = host.microseconds();
  if (!obstacle.empty()) explain("resumed", obstacle);
  if (last_chance.stage == Stage::finishing) notes.note_characters_so_far();
  notes.end_repeating();
  return last_chance.stage;
}

@*1 Taking a checkpoint. Formulas, alignments and the output routine cannot save their state, so we
wait until none is in progress. We also wait while \module{letter-spacing} remembers a kern for the
next space. A job that has been aborted takes no more checkpoints: the cause may have been an
interrupt or a limit of time, which the next run need not meet.

@c
bool Checkpoints::is_possible() const {
  for (std::size_t level = 0; level <= engine->nest.depth(); ++level)
    if (is_math(engine->nest[level].mode)) return false;
  return notes.is_noting && notes.allows_checkpoint() && !engine->page.output_active
         && !engine->alignments.is_in_progress() && !engine->words.spacing.remembers_a_kern()
         && engine->errors.history != History::aborted;
}

@ Two runs can be compared only where they have shipped as many pages, have opened and closed as
many files, and are at the same line.

@c
Landmark Checkpoints::landmark(Stage stage) const {
  return {stage, engine->page.pages_shipped, engine->input.files_so_far(), notes.files_closed,
          engine->here.file, engine->here.line};
}

@ Checkpoints may take a certain share of the time. If that is 15\% and the last one cost
3~milliseconds, the next is due after~20. The best moment is just after a page or at the edge of a
file, when the state is small; for any other line we wait four times as long.

Two moments are so useful that we do not wait at all, unless checkpoints have overrun their share by
8\% of the job's time and 5~milliseconds. One is when a file has been closed (\module{skipping}).
The other is the edge of one of the author's own files, which keeps short the segment that asks for
its size.

@c
bool Checkpoints::is_due(const Landmark& here) {
  const Landmark before = std::exchange(last_chance, here);
  if (here.stage != Stage::typesetting || keeper.share >= 100) return true;
  const std::int64_t now = host.microseconds();
  const bool is_at_edge = here.file != before.file;
  if (here.files_closed != before.files_closed || (is_at_edge && notes.is_in_own_file))
    return 100 * (total_cost - 5000) <= (keeper.share + 8) * (now - started);
  const int patience = is_at_edge || here.pages != before.pages ? 100 : 400;
  return keeper.share * (now - last_taken) >= patience * std::max<std::int64_t>(last_cost, 100);
}

@ Where the last run had a checkpoint we always take one, in the hope of rejoining it. The old
segment that ended here is our |twin|. The segment that writes the fonts depends on which characters
the pages have used, so it begins by noting that as a question (\module{outlets}).

@c
Stage Checkpoints::pause(Stage stage) {
  engine->main_loop.is_pause_wanted = false;
  if (stage == Stage::finishing && !is_possible()) stop_noting();
  if (!is_possible()) return stage;
  const Landmark here = landmark(stage);
  auto [twin, end] = landmarks.equal_range(here);
  while (twin != end && twin->second < followed) ++twin;
  if (!is_due(here) && twin == end) return stage;
  take(here);
  if (notes.is_noting && twin != end) @<Rejoin the last run, if its state here was the same@>
  if (stage == Stage::finishing) notes.note_characters_so_far();
  return stage;
}

@ We follow the last run up to the twin, and compare. If the states differ, we remember one row in
which they do. The user is told of it only if they still differ after the last page.

@<Rejoin the last run...@>= {
  for (; followed <= twin->second; ++followed) rows.follow(old.segments[followed].difference);
  if (const std::optional<RowId> row = rows.unequal_row(); !row) {
    explain("rejoined the last run");
    return skip();
  } else if (stage != Stage::closing) unequal = row;
  if (stage == Stage::finishing)
    story.push_back("did not rejoin the last run: " + snapshots->name_of(*unequal) + " differs");
}

@ To take a checkpoint is to end the present segment. A job whose state cannot be saved, or whose
record has outgrown the cache, goes on without checkpoints. So does one that has used a quarter of
its memory. A loaded state is packed more tightly than one that has grown, and near the limit that
could decide whether the job fits.

@c
void Checkpoints::take(const Landmark& here) {
  const std::int64_t before = host.microseconds();
  try {
    const std::string_view difference = record.own(snapshots->save());
    Segment& segment = record.segments.emplace_back(notes.end_segment());
    segment.end = here;
    segment.difference = difference;
    rows.add_made(difference);
  } catch (const CannotSave&) {
    stop_noting();
  }
  const std::size_t words = std::max(engine->nodes.words_used(), engine->store.words_used());
  if (record.size > keeper.largest_record() || words > engine->limits.main_memory.value / 4)
    stop_noting();
  last_taken = host.microseconds();
  total_cost += last_cost = last_taken - before;
}

void Checkpoints::stop_noting() {
  if (std::exchange(notes.is_noting, false)) snapshots->let_go();
}

@*1 The end of the job. What comes after the last checkpoint belongs to no segment, and is run every
time. Then the record is kept, and the story told, in sentences like this:
$$\.{resumed at page 110 (chapter5.tex, line 1059): chapter5.tex changed}$$

@c
void Checkpoints::explain(const std::string& what, const std::string& why) {
  std::string sentence = what + " at page " + std::to_string(engine->page.pages_shipped + 1);
  if (const std::optional<FileLine> place = engine->input.innermost_file())
    sentence += " (" + place->file.substr(place->file.starts_with("./") ? 2 : 0) + ", line "
                + std::to_string(place->line) + ')';
  story.push_back(why.empty() ? sentence : sentence + ": " + why);
}

void Checkpoints::finish() {
  if (!snapshots) return;
  stop_noting();
  files.write(record);
  for (const std::string& sentence : story) keeper.explain(sentence);
  keeper.explain("reused " + std::to_string(skipped) + " of "
                 + std::to_string(record.segments.size()) + " segments");
}
}
