@* Noting the output.
This module is the half of the journal (\module{journal}) that sees what a job writes. All of it is
noted, and it takes the same road to the disk whether it is new or repeated. The engine writes to a
|Slot|, which makes an event and hands the bytes to its outlet.

@c
#include "job/journal.hpp"
#include "base/checksums.hpp"
#include <algorithm>

namespace weftex {
static std::string_view last_part(std::string_view name) {
  return name.substr(name.rfind('/') + 1);
}

class Journal::Slot final : public ByteSink {
public:
  Slot(Journal& of, std::size_t which) : number(which), journal(of) {}
  void write(std::string_view bytes) override {
    journal.add({Event::Kind::write, 0, {static_cast<std::int64_t>(number)}, 0, {}, bytes});
    journal.write(number, bytes);
  }
  void close() override {
    journal.add({Event::Kind::close, 0, {static_cast<std::int64_t>(number)}});
    journal.close(number);
  }
  const std::size_t number;

private:
  Journal& journal;
};

@ A PDF or \.{DVI} file gets no slot. Its bytes depend on where in the file they fall, so we note
what they are made from: the pieces of the one, and the scripts of the other's pages.

@c
std::unique_ptr<ByteSink> Journal::open_terminal() {
  outlets[0].sink = host.open_terminal();
  return std::make_unique<Slot>(*this, 0);
}

OutputFile Journal::open_output(std::string_view name, OutputUse use) {
  OutputFile file = host.open_output(name, use);
  watch_readings();
  if (name.starts_with('|')) doubt("it writes to a pipe");
  if (!file.sink) doubt("it cannot write a file");
  if (held_inputs.contains(last_part(file.name))) doubt("it overwrites a font map or a picture");
  add({Event::Kind::open, static_cast<std::uint8_t>(use), {}, 0, name, file.name});
  if (use == OutputUse::dvi) dvi_name = file.name;
  else if (file.sink && use != OutputUse::pdf)
    file.sink = std::make_unique<Slot>(*this, add_outlet(file, use));
  return file;
}

@ A file takes the lowest free slot, so two runs with the same files open agree about the next.

@c
std::size_t Journal::add_outlet(OutputFile& file, OutputUse use) {
  std::size_t slot = 1;
  while (slot < outlets.size() && outlets[slot].sink) ++slot;
  if (slot == outlets.size()) outlets.emplace_back();
  outlets[slot] = {std::move(file.sink), file.name, {}, use};
  return slot;
}

@ In a state, a file that is being written is the number of its slot plus one, or zero if it is
closed.

@c
std::size_t Journal::show_sink(State& state, std::unique_ptr<ByteSink>& sink) {
  const bool is_open = sink != nullptr;
  const std::size_t slot = state.number(is_open ? static_cast<Slot&>(*sink).number + 1 : 0);
  if (state.is_loading()) sink = slot == 0 ? nullptr : std::make_unique<Slot>(*this, slot - 1);
  return slot == 0 ? 0 : outlets[slot - 1].held.size();
}

@ A document can read a file that it has not yet closed, and sees as much as has reached the disk.
In a cold run that is a whole number of a |TextWriter|'s batches. But a checkpoint makes the writer
hand over a part of a batch, so that the text is noted in the right segment. That part is |held|
here until the batch is full; otherwise what the document sees would depend on where the checkpoints
fall.

@c
void Journal::write(std::size_t slot, std::string_view bytes) {
  Outlet& outlet = outlets[slot];
  if (outlet.use != OutputUse::stream && outlet.use != OutputUse::log)
    return outlet.sink->write(bytes);
  const std::size_t size = outlet.held.append(bytes).size(), rest = size % TextWriter::batch_size;
  if (size == rest) return;
  const std::string all = std::exchange(outlet.held, outlet.held.substr(size - rest));
  outlet.sink->write(std::string_view(all).substr(0, size - rest));
}

@ When a file has been written and closed, any copy that we hold of its lines is out of date, and is
dropped. This is also a good moment for a checkpoint.

@c
void Journal::close(std::size_t slot) {
  const Outlet closing = std::exchange(outlets[slot], {});
  for (auto& [path, known] : known_files)
    if (known.lines && last_part(path) == last_part(closing.name)) known.lines.reset();
  ++files_closed;
  if (is_noting) *wake = true;
  closing.sink->write(closing.held);
  closing.sink->close();
}

@ One file may be called \.{a.aux} or \.{./out/../a.aux}, so only the last parts of the names are
compared. A false alarm merely makes a segment run.

@c
bool Journal::is_being_written(std::string_view path) const {
  const auto is_it = [&](const Outlet& file) { return last_part(file.name) == last_part(path); };
  return !path.empty() && (last_part(dvi_name) == last_part(path)
                           || std::any_of(outlets.begin(), outlets.end(), is_it));
}

@ A state does not have the bytes of a font map or a picture; these are read from the disk again
when the state is loaded. Suppose that a job reads \.{a.map}, and later overwrites it. If both
segments were skipped, the output would be repeated first, and the loading would find the wrong map.
So we remember the names of such files, and a segment that writes to one is never skipped.

@c
void Journal::note_if_held(InputUse use, std::string_view path) {
  if (use == InputUse::font_map || use == InputUse::picture) held_inputs.emplace(last_part(path));
}

@ The two back ends tell the journal of each page or piece that they write.

@c
void Journal::note_page(std::string_view script) {
  add({.kind = Event::Kind::page, .text = script});
}

void Journal::note(const PdfPiece& piece) {
  add({Event::Kind::piece, static_cast<std::uint8_t>(piece.kind),
       {piece.object, piece.detail, static_cast<std::int64_t>(piece.size)}, piece.sum, {},
       piece.text});
}

@ The bulk of a PDF file is its compressed streams. They are kept apart from the events, under the
checksum of their data, so even a page that is typeset again need not be compressed again. Only
those that this run asks for pass from the old record to the new.

@c
std::optional<std::string_view> Journal::packed(std::uint64_t sum) {
  const auto found = old.packed.find(sum);
  if (found == old.packed.end()) return std::nullopt;
  return record.packed[sum] = found->second;
}

void Journal::keep(std::uint64_t sum, std::string bytes) {
  if (is_noting) record.packed[sum] = record.own(std::move(bytes));
}

@ A diagnostic (\module{diagnosing}) is output too, and is noted with all its fields.

@c
void Journal::show(Coder& coder, Diagnostic& diagnostic) {
  auto& [severity, kind, message, detail, help, place, source, frames, omitted, from, suggestions] =
      diagnostic;
  const auto show_place = [&](Place& at) { coder(at.file, at.line, at.column); };
  coder(severity, kind, message, detail, help, source.before, source.marked, source.after, omitted,
        suggestions);
  show_place(place);
  coder.each(frames, [&](Frame& frame) { coder(frame.name, frame.read, frame.unread); });
  coder.each(from, show_place);
}

void Journal::report(Diagnostic diagnostic) {
  Coder coder;
  show(coder, diagnostic);
  add({.kind = Event::Kind::diagnostic, .text = coder.written});
  deliver(diagnostic);
}

@*1 What only adds up. A font in a PDF file has just the characters that the pages have used. That
set is kept out of the state, for a reason that \module{states} gives. Each segment notes the
characters that it has used itself, and the journal keeps the total for each font, whose |key| is
the number of its object.

@c
void Journal::add_used(std::int32_t key, std::string_view set) {
  State::CharacterUse& total = used[key];
  for (std::size_t code = 0; code < total.size(); ++code) total[code] |= set[code] != 0;
}

void Journal::show_gathered(State& state, std::int32_t key, State::CharacterUse& recent,
                            State::CharacterUse& total) {
  if (state.is_saving() && recent != State::CharacterUse{}) {
    add({Event::Kind::characters, 0, {key}, 0, {}, bytes_of(recent)});
    add_used(key, bytes_of(recent));
  } else if (!state.is_loading()) return;
  recent = {};
  total = used[key];
}

@ The answer to |characters_so_far| is a checksum of all the totals. Empty ones do not count, since
merely looking one up creates it.

@c
std::uint64_t Journal::all_used() const {
  std::uint64_t sum = 0;
  for (const auto& [key, set] : used)
    if (set != State::CharacterUse{}) sum = checksum(bytes_of(set), checksum(bytes_of(key), sum));
  return sum;
}

@ Of Sync\TeX's count of records, a segment notes by how much it has grown.

@c
void Journal::show_counted(State& state, std::int64_t& total) {
  if (state.is_loading()) total = count_so_far;
  if (!state.is_saving() || total == count_so_far) return;
  add({Event::Kind::count, 0, {total - std::exchange(count_so_far, total)}});
}
}
