@* Checkpoints.
An author changes a word on page~112 and runs the job again. Nearly all that it does, it did a
minute ago. With \.{-incremental} that part is not done twice. @^checkpoints@> @^segments@>

A job is cut into {\it segments}, each of a page or so. A segment starts from a state, puts
questions to the host, writes some output, and ends in a state. The same state and the same answers
give the same result. So a run that is in the state in which a segment of the last run began, and
finds that its answers still hold, can skip it: it repeats the output, and takes on the state that
the segment ended in.

\figure{checkpoints}

@ That one rule does everything. Two runs start in the same state, so segments are skipped until one
has read the line that was edited. The job {\it resumes\/} there, and typesets. At each place where
the last run had a checkpoint, the two states are compared; usually they are equal again when the
page is out, and the job {\it rejoins\/} the last run and skips to the end. \LaTeX\ asks for the
size of a chapter before reading it, and forgets the answer, so there is one more short segment to
run and rejoin.

If the new word adds a line, and so moves all later page breaks, the states differ until the chapter
ends. Nothing needs to know why. A job gives the same result wherever its checkpoints fall.

@ This module decides where they fall, and when to skip. A job talks to the |journal| as its host,
calls |begin| when its format is loaded, and |pause| whenever it could take a checkpoint. Both
return the stage that the job is then at, which may be a much later one.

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

@ Of the last run's segments, the first |followed| are behind us: they have been skipped, or
compared with. |landmarks| finds a segment by where it ends.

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

@ Times are in microseconds.

@<Choosing the moment@>=
Landmark landmark(Stage stage) const;
bool is_possible() const;
bool is_due(const Landmark& here);
void take(const Landmark& here);
Landmark last_chance;
std::int64_t started = 0, last_taken = 0, last_cost = 0, total_cost = 0;

@ \LaTeX\ reads \.{\\time} and the random seed as it starts. If they were new in every run, no
checkpoint would live for a minute. So a run keeps those of the last, as long as the date is the
same. This is the one way in which its result can differ from that of a cold run.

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

@ The first state is the format's.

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

@ The differences of the skipped segments are only added up, and the engine loads their sum.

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

@*1 Taking a checkpoint. We wait until nothing is half built that has no way to show its state. A
job that has been aborted takes no more, since the cause may have been no answer of the host's.

@c
bool Checkpoints::is_possible() const {
  for (std::size_t level = 0; level <= engine->nest.depth(); ++level)
    if (is_math(engine->nest[level].mode)) return false;
  return notes.is_noting && notes.allows_checkpoint() && !engine->page.output_active
         && !engine->alignments.is_in_progress() && !engine->words.spacing.remembers_a_kern()
         && engine->errors.history != History::aborted;
}

Landmark Checkpoints::landmark(Stage stage) const {
  return {stage, engine->page.pages_shipped, engine->input.files_so_far(), notes.files_closed,
          engine->here.file, engine->here.line};
}

@ Checkpoints may take a certain share of the time. The best moment is just after a page or at the
edge of a file, when the state is small; for any other line we wait four times as long.

Two moments are so useful that we do not wait at all, unless they come too often. One is when a file
has been closed (\module{skipping}). The other is the edge of one of the author's own files, which
keeps short the segment that asks for its size.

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

@ Where the last run had a checkpoint we always take one, in the hope of rejoining it.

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

@ What kept the runs apart is told when it is too late for them to meet among the pages.

@<Rejoin the last run...@>= {
  for (; followed <= twin->second; ++followed) rows.follow(old.segments[followed].difference);
  if (const std::optional<RowId> row = rows.unequal_row(); !row) {
    explain("rejoined the last run");
    return skip();
  } else if (stage != Stage::closing) unequal = row;
  if (stage == Stage::finishing)
    story.push_back("did not rejoin the last run: " + snapshots->name_of(*unequal) + " differs");
}

@ A job whose state cannot be saved, or whose record has outgrown the cache, goes on without
checkpoints. So does one that has used a quarter of its memory, since a state that has been loaded
lies differently there, and we should not want that to decide whether the job fits.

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

@*1 The end of the job. What comes after the last checkpoint is run every time.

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
