@* The journal.
A job with checkpoints does not talk to its host directly, but through a {\it journal}. That passes
everything on, and notes it as the {\it events\/} of the current segment: the questions, with a
checksum of each answer, and the output in full. This module declares the journal, and notes the
questions; \module{outlets} notes the output; and \module{skipping} asks an old segment's questions
again, and repeats its output.

@(journal.hpp@>=
#pragma once
#include "base/weftex.hpp"
#include "job/records.hpp"
#include "output/dvi-output.hpp"
#include "pdf/pdf-writer.hpp"
#include <set>

namespace weftex {
@<An event@>
class Journal final : public Host, public PieceMemory, public ScriptMemory {
public:
  Journal(Host& real, Keeper& machine, const RunRecord& last, RunRecord& next);
  @<What a journal passes on@>
  @<What a journal notes@>
  @<What the checkpoints ask of a journal@>
private:
  @<The files in hand@>
  @<Noting and checking answers@>
};
}

@ The first five kinds are questions, and |sum| is the checksum of the answer. A file of text is not
one answer but many: an edit to line~900 of a chapter is no concern of the segment that read lines
100 to~140.

The other kinds are output. A |piece| is part of a PDF file (\module{pdf-writer}), and a |page| is
one of a \.{DVI} file (\module{dvi-scripts}). The |characters| that a segment has used, and its
|count| of Sync\TeX's records, are added to running totals; |characters_so_far| asks for the first
of these.

@<An event@>=
struct Event {
  enum class Kind : std::uint8_t {
    search, size, date,  // of a name; the text is the path that was found
    lines,               // of the file with that path; the numbers are the first and the count
    characters_so_far,
    open, write, close,  // the first number says which of the open files
    piece, page, diagnostic, characters, count
  };
  Kind kind = Kind::search;
  std::uint8_t use = 0;
  std::array<std::int64_t, 3> numbers{};
  std::uint64_t sum = 0;
  std::string_view name{}, text{};
  void show(Coder& coder) { coder(kind, use, numbers, sum, name, text); }
};

@ These calls make no events. Their answers are fixed by the job's key (\module{keys}), or are kept
from the last run, or concern a file about which a question has been noted already.

@<What a journal passes on@>=
std::string whole_path(std::string_view name) override { return host.whole_path(name); }
std::string derive_from(std::string_view name, const std::function<std::string()>& task) override {
  return host.derive_from(name, task);
}
std::unique_ptr<ByteSource> open_again(const std::string& path) override {
  return host.open_again(path);
}
void edit_afterwards(std::string_view file, int line) override { host.edit_afterwards(file, line); }
ShellMode shell_mode() override { return host.shell_mode(); }
std::string program_name() override { return host.program_name(); }
JobTime start_time() override { return record.time; }
std::int32_t random_seed() override { return record.seed; }
std::atomic<Request>& request() override { return host.request(); }

@ Each of the other calls makes an event. If no event can stand for it, as with a shell command, it
casts a {\it doubt\/} on the segment, which must then always be run.

@<What a journal notes@>=
InputFile open_input(std::string_view name, InputUse use) override;
InputFile open_bitmap_font(const BitmapFontWanted& font) override;
std::optional<std::int64_t> size_of(std::string_view name) override;
std::string date_of(std::string_view name) override;
std::string_view line_again(const std::string& path, int number);
OutputFile open_output(std::string_view name, OutputUse use) override;
std::unique_ptr<ByteSink> open_terminal() override;
std::optional<std::string> read_terminal_line() override;
ShellOutcome run_shell(std::string_view command) override;
std::int64_t microseconds() override;
void report(Diagnostic diagnostic);
void note_page(std::string_view script) override;
void note(const PdfPiece& piece) override;
std::optional<std::string_view> packed(std::uint64_t sum) override;
void keep(std::uint64_t sum, std::string bytes) override;

@ The journal raises |*wake| when a new line of a document has been read, or a file closed; these
are the moments for a checkpoint. |obstacle_to| says why a segment cannot be skipped, if it cannot.

@<What the checkpoints ask of a journal@>=
bool* wake = nullptr;
DviOutput* dvi = nullptr;
PdfWriter* pdf = nullptr;
std::function<void(const Diagnostic&)> deliver;
std::int32_t files_closed = 0;
bool is_noting = false, is_in_own_file = false;  // not in one of the installation's
void start_noting();
bool allows_checkpoint() const;
Segment end_segment();
void note_characters_so_far() { add({.kind = Event::Kind::characters_so_far, .sum = all_used()}); }
std::string obstacle_to(const Segment& segment);
void repeat(const Segment& segment);
bool has_failed() const { return failure.has_value(); }
void end_repeating();

@ The journal also saves and loads the open files and the running totals, on behalf of a |State|
(\module{states}).

@<What the checkpoints ask of a journal@>=
void show_reader(State& state, std::unique_ptr<LineReader>& reader);
std::size_t show_sink(State& state, std::unique_ptr<ByteSink>& sink);
void show_gathered(State& state, std::int32_t key, State::CharacterUse& recent,
                   State::CharacterUse& total);
void show_counted(State& state, std::int64_t& total);
Limit line_length = Limits().line_length;

@ The files that are being written belong to the journal, so that they stay open while the engine's
state is replaced. Each is an |Outlet|. The engine has only a |Slot|, which is an outlet's number;
slot zero is the terminal.

@<The files in hand@>=
class Reading;
class Slot;
struct Outlet {
  std::unique_ptr<ByteSink> sink;
  std::string name, held;
  std::optional<OutputUse> use;
};
std::size_t add_outlet(OutputFile& file, OutputUse use);
void write(std::size_t slot, std::string_view bytes);
void close(std::size_t slot);
bool is_being_written(std::string_view path) const;
void note_if_held(InputUse use, std::string_view path);
void watch_readings();
std::vector<Outlet> outlets;
std::vector<Reading*> readings;
std::set<std::string, std::less<>> held_inputs;
std::string for_terminal, dvi_name;
std::unique_ptr<ByteSink> dvi_file;
std::vector<std::string_view> dvi_pages;
std::optional<FileFailure> failure;

@ For each file that has been met we keep its latest version and, if they have been wanted, its
lines.

@<Noting and checking answers@>=
struct KnownFile {
  FileVersion version;
  std::optional<std::vector<std::string>> lines;
};
void add(Event event) { if (is_noting) event.show(events); }
void doubt(std::string_view reason) { doubt_of_segment = reason; }
void meet(const FileVersion& version);
bool is_unchanged(std::string_view path) const;
const std::vector<std::string>& lines_of(std::string_view path);
std::uint64_t sum_of_lines(std::string_view path, std::int64_t first, std::int64_t count);
std::uint64_t sum_of(Event::Kind question, InputUse use, InputFile& file);
InputFile ask(Event::Kind question, std::string_view name, InputUse use);
bool still_holds(const Event& question);
void perform(const Event& event);
static void show(Coder& coder, Diagnostic& diagnostic);

@ The |events| and the doubt are those of the present segment. The running totals are |used| and
|count_so_far|.

@<Noting and checking answers@>=
std::uint64_t all_used() const;
void add_used(std::int32_t key, std::string_view set);
Host& host;
Keeper& keeper;
const RunRecord& old;
RunRecord& record;
Coder events;
std::string_view doubt_of_segment;
std::map<std::string, KnownFile, std::less<>> known_files;
std::map<std::int32_t, State::CharacterUse> used;
std::int64_t count_so_far = 0;

@*1 Answers. The record keeps the identity of each file that has been asked about \see{FileVersion}.
If the next run finds the same identity, all the answers about that file hold, and it need not be
read. We keep zero, which matches nothing, for a file that is too new to have settled. We do the
same for one that is met in two versions during one run, as the \.{.aux} file is.

@c
#include "job/journal.hpp"
#include "base/checksums.hpp"
#include <algorithm>

namespace weftex {
Journal::Journal(Host& real, Keeper& machine, const RunRecord& last, RunRecord& next)
    : outlets(1), host(real), keeper(machine), old(last), record(next) {}

void Journal::meet(const FileVersion& version) {
  if (version.path.empty()) return;
  KnownFile& known = known_files[version.path];
  if (!version.is_settled || version.identity != known.version.identity) known.lines.reset();
  known.version = version;
  std::uint64_t& kept = record.identities.try_emplace(version.path, version.identity).first->second;
  if (!version.is_settled || kept != version.identity) kept = 0;
}

@ The answer to a search for text is only the name, since the lines are answers of their own. Any
other file counts as read whole. One that is large and has settled is known by its identity, so that
a font map or a photograph need not be read for the sake of its checksum.

@c
std::uint64_t Journal::sum_of(Event::Kind question, InputUse use, InputFile& file) {
  const std::uint64_t sum = checksum(file.problem, checksum(file.name, file.source ? 1 : 0));
  if (question == Event::Kind::size) return checksum(bytes_of(file.size), sum);
  if (question == Event::Kind::date) return checksum(file.date, sum);
  if (!file.source || use == InputUse::document || use == InputUse::stream) return sum;
  FileVersion& version = file.version;
  version.fingerprint = version.identity;
  if (file.size <= 1 << 20 || !version.is_settled) {
    version.fingerprint = 0;
    const std::unique_ptr<ByteSource> again = host.open_again(version.path);
    std::array<char, 16384> block{};
    while (const std::size_t count = again ? again->read(block) : 0)
      version.fingerprint = checksum({block.data(), count}, version.fingerprint);
  }
  return checksum(bytes_of(version.fingerprint), sum);
}

@ Here a question is put to the host, and noted. Some answers cannot be checked by asking again. A
pipe or a device, which has no path, may give something else each time; the search for a missing
font may have started a program to make it; and that for a name with a \.{\$} may print a warning.

@c
InputFile Journal::ask(Event::Kind question, std::string_view name, InputUse use) {
  InputFile file = host.open_input(name, use);
  if (name.starts_with('|') || (file.source && file.version.path.empty())) {
    doubt("it reads from a pipe or a device");
    watch_readings();
  } else if (!file.source && use == InputUse::metrics) doubt("it misses a font");
  else if (name.find('$') != name.npos) doubt("it has a variable in a file's name");
  else if (!file.source && !file.version.path.empty()) doubt("it cannot read a file");
  else if (is_being_written(file.version.path)) doubt("it reads a file that is being written");
  meet(file.version);
  add({question, static_cast<std::uint8_t>(use), {}, sum_of(question, use, file), name,
       file.version.path});
  return file;
}

@ \.{\\pdffilesize} and \.{\\pdffilemoddate} are questions of their own kinds, so an edit that
leaves a file's size alone does not disturb a segment that only asked for that.

@c
std::optional<std::int64_t> Journal::size_of(std::string_view name) {
  const InputFile file = ask(Event::Kind::size, name, InputUse::enquiry);
  return file.source ? std::optional(file.size) : std::nullopt;
}

std::string Journal::date_of(std::string_view name) {
  return ask(Event::Kind::date, name, InputUse::enquiry).date;
}

@*1 Lines. A |Reading| stands between a file of text and the engine, and makes a checksum of the
lines that have been read since the segment began: from |first| up to |next|. The end of the file
counts as a line, so that text which is added there is noticed. A reading |is_spoilt| if the disk no
longer has what it is reading, and no checkpoint can be taken until it ends.

@c
namespace {
std::uint64_t with_line(std::uint64_t sum, const std::string* line) {
  return line != nullptr ? checksum(*line, sum) : checksum("\n", sum);
}
}

class Journal::Reading final : public ByteSource, public LineWatcher {
public:
  Reading(Journal& of, std::unique_ptr<ByteSource> bytes, FileVersion which, bool is_document)
      : version(std::move(which)), wakes(is_document), journal(of), source(std::move(bytes)) {
    journal.readings.push_back(this);
  }
  @<Reading and noting lines@>
  FileVersion version;
  bool wakes, is_spoilt = false;
  std::int64_t first = 0, next = 0;
  std::uint64_t sum = 0;

private:
  Journal& journal;
  std::unique_ptr<ByteSource> source;
};

@ The event is made when the file or the segment ends.

@<Reading and noting lines@>=
std::size_t read(std::span<char> room) override { return source->read(room); }
LineWatcher* watcher() override { return this; }
void saw(const std::string* line) override {
  sum = with_line(sum, line);
  ++next;
  if (!wakes || !journal.is_noting) return;
  *journal.wake = true;
  journal.is_in_own_file = !version.path.starts_with('/');
}
void note_lines() {
  if (next > first)
    journal.add({Event::Kind::lines, 0, {first, next - first}, sum, {}, version.path});
  first = next;
  sum = 0;
}
~Reading() override {
  note_lines();
  std::erase(journal.readings, this);
}

@ Only the lines of a document, not those of a \.{\\read}, are a reason to pause.

@c
InputFile Journal::open_input(std::string_view name, InputUse use) {
  InputFile file = ask(Event::Kind::search, name, use);
  note_if_held(use, file.version.path);
  if (!file.source || (use != InputUse::document && use != InputUse::stream)) return file;
  auto reading = std::make_unique<Reading>(*this, std::move(file.source), file.version,
                                           use == InputUse::document);
  reading->is_spoilt = file.version.path.empty() || is_being_written(file.version.path);
  file.source = std::move(reading);
  return file;
}

@ An open file is saved as its path and the number of lines that have been read. To load it, we open
it again and read past that many. They are not noted as a question, since they belong to skipped
segments, whose answers have just been checked.

@c
void Journal::show_reader(State& state, std::unique_ptr<LineReader>& reader) {
  if (state.is_loading()) reader.reset();
  if (state.number(reader != nullptr) == 0) return;
  const auto* const present = reader ? static_cast<const Reading*>(reader->watcher) : nullptr;
  std::string path = present != nullptr ? present->version.path : "";
  std::int64_t lines = present != nullptr ? present->next : 0;
  bool wakes = present != nullptr && present->wakes;
  if (state(path, lines, wakes); !state.is_loading()) return;
  std::unique_ptr<ByteSource> bytes = host.open_again(path);
  if (!bytes) throw FileFailure{path, "it has gone while it was being read"};
  auto source =
      std::make_unique<Reading>(*this, std::move(bytes), known_files[path].version, wakes);
  Reading& reading = *source;
  reader = std::make_unique<LineReader>(std::move(source), line_length);
  for (std::string line; reading.next < lines;) reader->read_line(line);
  reading.first = lines;
  reading.sum = 0;
}

@ The old answers are checked against a copy of the file's lines, which is made when it is first
wanted.

@c
const std::vector<std::string>& Journal::lines_of(std::string_view path) {
  std::optional<std::vector<std::string>>& lines = known_files[std::string(path)].lines;
  if (lines) return *lines;
  std::vector<std::string> all;
  if (std::unique_ptr<ByteSource> bytes = host.open_again(std::string(path))) {
    LineReader reader(std::move(bytes), line_length);
    for (std::string line; reader.read_line(line);) all.push_back(line);
  }
  return lines.emplace(std::move(all));
}

std::uint64_t Journal::sum_of_lines(std::string_view path, std::int64_t first, std::int64_t count) {
  const std::vector<std::string>& lines = lines_of(path);
  std::uint64_t sum = 0;
  for (std::int64_t index = first; index < first + count; ++index)
    sum = with_line(sum, index < std::ssize(lines) ? &lines[index] : nullptr);
  return sum;
}

@ A diagnostic may quote a line that was read long ago (\module{locating}). That line is then an
answer of the present segment too. Here the lines are numbered from one.

@c
std::string_view Journal::line_again(const std::string& path, int number) {
  if (number < 1) return {};
  add({Event::Kind::lines, 0, {number - 1, 1}, sum_of_lines(path, number - 1, 1), {}, path});
  const std::vector<std::string>& lines = lines_of(path);
  return number <= std::ssize(lines) ? lines[number - 1] : std::string_view();
}

@*1 What cannot be repeated. While we wait for the user or for a command, any file may change; and
the job itself may open one for writing. After each of these we look whether the files that are
being read are still the same.

@c
void Journal::watch_readings() {
  for (Reading* const reading : readings)
    if (keeper.version_of(reading->version.path).identity != reading->version.identity) {
      reading->is_spoilt = true;
      doubt("it changes a file that is being read");
    }
}

std::optional<std::string> Journal::read_terminal_line() {
  std::optional<std::string> line = host.read_terminal_line();
  watch_readings();
  doubt("it reads the terminal");
  return line;
}

@ A command must find on the disk all that the document has written, so nothing is held back from
it.

@c
ShellOutcome Journal::run_shell(std::string_view command) {
  for (Outlet& outlet : outlets)
    if (outlet.sink && outlet.use == OutputUse::stream)
      outlet.sink->write(std::exchange(outlet.held, {}));
  const ShellOutcome outcome = host.run_shell(command);
  watch_readings();
  doubt("it runs a command");
  return outcome;
}

@ Bitmap fonts are sought only at the end of the job, and may be made on the way. The clock never
gives the same answer twice.

@c
InputFile Journal::open_bitmap_font(const BitmapFontWanted& font) {
  doubt("it uses a bitmap font");
  return host.open_bitmap_font(font);
}

std::int64_t Journal::microseconds() {
  doubt("it reads the clock");
  return host.microseconds();
}

@*1 The ends of a segment. The first segment begins when the format has been loaded. None can end
while a pipe is open, since a later run could not open it halfway.

@c
void Journal::start_noting() {
  is_noting = true;
  doubt_of_segment = {};
}

bool Journal::allows_checkpoint() const {
  const auto is_spoilt = [](const Reading* reading) { return reading->is_spoilt; };
  const auto is_pipe = [](const Outlet& file) { return file.sink && file.name.starts_with('|'); };
  return std::none_of(readings.begin(), readings.end(), is_spoilt)
         && std::none_of(outlets.begin(), outlets.end(), is_pipe);
}

Segment Journal::end_segment() {
  for (Reading* const reading : readings) reading->note_lines();
  const std::string_view noted = record.own(events.written);
  events.written.clear();
  return {{}, noted, {}, std::exchange(doubt_of_segment, {})};
}
}
