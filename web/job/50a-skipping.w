@* Skipping a segment.
A segment is skipped in two steps. First all its questions are asked again, and nothing is written;
if an answer differs, the segment will be run instead. Only then is its output repeated.

So a question is asked before the segment's own output is on the disk. If the segment writes a file
and then reads it, we look at the file as the last run left it. That is safe: the segment would
write what it wrote before, and so read what it read before. At worst we run it for nothing.

A file that an earlier segment has opened, and not closed, is another matter. We cannot tell how
much of it would be on the disk when it is read, so a question about it always fails. \LaTeX\ has
its \.{.aux} file open from \.{\\begin\{document\}} to the end, and then closes it and reads it
again. A checkpoint is taken just after a file is closed, so that this second reading starts a
segment, and can be skipped.

@c
#include "job/journal.hpp"
#include "base/memory-streams.hpp"

namespace weftex {
namespace {
template <class Visitor> void each_event(const Segment& segment, Visitor visit) {
  for (Coder coder{Coder::Pass::loading, {}, segment.events}; !coder.unread.empty();) {
    Event event;
    event.show(coder);
    if (!visit(event)) return;
  }
}
}

@ The first step gives the reason why a segment must be run, in a few words for the user. If it can
be skipped, the result is empty.

@c
std::string Journal::obstacle_to(const Segment& segment) {
  std::string obstacle(segment.doubt);
  if (!obstacle.empty()) return obstacle;
  each_event(segment, [&](const Event& event) {
    try {
      if (still_holds(event)) return true;
    } catch (const FileFailure&) {
    } catch (const CapacityExceeded&) {
    }
    @<Say which answer is the |obstacle|@>
    return false;
  });
  return obstacle;
}

@ A file is called by the path that it had, or by its name if it had none.

@<Say which answer is...@>=
const std::string_view path = event.text.substr(event.text.starts_with("./") ? 2 : 0);
const std::string file(path.empty() ? event.name : path);
switch (event.kind) {
case Event::Kind::characters_so_far: obstacle = "other characters are used"; break;
case Event::Kind::piece: obstacle = "the last run was cut short"; break;
case Event::Kind::open: obstacle = file + " cannot be written as before"; break;
case Event::Kind::size: obstacle = "the size of " + file + " changed"; break;
case Event::Kind::date: obstacle = "the date of " + file + " changed"; break;
default: obstacle = file + (event.text.empty() ? " appeared" : " changed");
}

@ Most files have the identity that they had, and are not even opened.

@c
bool Journal::is_unchanged(std::string_view path) const {
  const auto now = known_files.find(path);
  const auto then = old.identities.find(path);
  return now != known_files.end() && then != old.identities.end() && then->second != 0
         && then->second == now->second.version.identity;
}

@ Two kinds of output are checked as well. A file must still be writable under the same name, and
the compressed form of a stream must be in the record.

@c
bool Journal::still_holds(const Event& event) {
  switch (event.kind) {
  case Event::Kind::search: case Event::Kind::size: case Event::Kind::date:
    @<Seek the file again, and |return| whether the answer is the same@>
  case Event::Kind::lines:
    return is_unchanged(event.text)
           || sum_of_lines(event.text, event.numbers[0], event.numbers[1]) == event.sum;
  case Event::Kind::characters_so_far: return all_used() == event.sum;
  case Event::Kind::open: return keeper.would_write(event.name, OutputUse{event.use}) == event.text;
  case Event::Kind::piece:
    return PdfPiece::Kind{event.use} != PdfPiece::Kind::stream_to_pack
           || old.packed.contains(event.sum);
  default: return true;
  }
}

@ A new \.{article.cls} in the author's folder would hide the installed one, though that has not
changed. So the search itself is never left out.

@<Seek the file again...@>= {
  const InputUse use{event.use};
  InputFile file = keeper.look_for(event.name, use, false);
  meet(file.version);
  if (file.version.path != event.text || is_being_written(event.text)) return false;
  if (is_unchanged(event.text)) return true;
  if (!event.text.empty()) file = keeper.look_for(event.name, use, true);
  return sum_of(event.kind, use, file) == event.sum;
}

@ The second step repeats the output. If a file cannot be written after all, the rest of the segment
is still repeated. The failure is kept until the engine has been loaded, and has a state in which to
report it. The pages of a \.{DVI} file wait for the loading too, since their writer needs the fonts.

@c
void Journal::repeat(const Segment& segment) {
  each_event(segment, [&](const Event& event) {
    try {
      perform(event);
    } catch (const FileFailure& trouble) {
      failure = failure.value_or(trouble);
    }
    return true;
  });
}

void Journal::end_repeating() {
  write(0, std::exchange(for_terminal, {}));
  dvi->repeat(std::move(dvi_file), std::exchange(dvi_pages, {}));
  if (const std::optional<FileFailure> trouble = std::exchange(failure, std::nullopt))
    throw FileFailure(*trouble);
}

@ The terminal's text is gathered and written in one piece, since skipped pages go by too fast to be
read. It must only keep its order with the diagnostics. A search is repeated only for the sake of
\.{-recorder}.

@c
void Journal::perform(const Event& event) {
  const auto [first, second, third] = event.numbers;
  const auto slot = static_cast<std::size_t>(first);
  switch (event.kind) {
  case Event::Kind::search: case Event::Kind::size: case Event::Kind::date:
    note_if_held(InputUse{event.use}, event.text);
    return keeper.note_input(event.name, InputUse{event.use}, std::string(event.text));
  case Event::Kind::open: @<Open the file again@>
  case Event::Kind::write:
    return slot == 0 ? void(for_terminal += event.text) : write(slot, event.text);
  case Event::Kind::close: return close(slot);
  case Event::Kind::piece:
    return pdf->take_again({PdfPiece::Kind{event.use}, wrapped(first), wrapped(second), event.text,
                            static_cast<std::uint64_t>(third), event.sum});
  case Event::Kind::page: return dvi_pages.push_back(event.text);
  case Event::Kind::diagnostic: @<Deliver the diagnostic again@>
  case Event::Kind::characters: return add_used(wrapped(first), event.text);
  case Event::Kind::count: count_so_far += first; return;
  default: return;
  }
}
}

@ A file that fails to open is replaced by one that swallows everything.

@<Open the file again@>= {
  const OutputUse use{event.use};
  OutputFile file = host.open_output(event.name, use);
  if (!file.sink) {
    failure = failure.value_or(FileFailure{file.name, file.problem});
    file.sink = std::make_unique<StringSink>(record.owned.emplace_back());
  }
  if (use == OutputUse::pdf) pdf->open(std::move(file.sink));
  else if (use == OutputUse::dvi) {
    dvi_name = file.name;
    dvi_file = std::move(file.sink);
  } else add_outlet(file, use);
  return;
}

@ The text that came before a diagnostic is written first.

@<Deliver the diagnostic again@>= {
  Coder coder{Coder::Pass::loading, {}, event.text};
  Diagnostic diagnostic;
  show(coder, diagnostic);
  write(0, std::exchange(for_terminal, {}));
  return deliver(diagnostic);
}
