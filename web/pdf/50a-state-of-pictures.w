@* The state of the pictures.
This module shows the album of part~32c to a checkpoint. A picture that has been written is just a
few numbers. One that still waits may have its file open, and then the state says which version of
the file that is. So if a figure is redrawn, the checkpoints between its \.{\\pdfximage} and the
shipping of its page are all different, although its size may be the same.

@c
#include "data/states.hpp"
#include "pdf/album.hpp"
#include <algorithm>

namespace weftex {
namespace {
@<Opening a picture's file again@>
@<Showing one picture@>
}

void Pictures::show_state(State& state) {
  if (!album) album = std::make_unique<Album>(uses);
  album->show_state(state);
}

@ A file that was opened in a part of the job that has been skipped is opened without a search, and
is not listed again by \.{-recorder}.

@<Opening a picture's file again@>=
struct HeldFile {
  FileVersion version;
  std::uint64_t size = 0;
  void show_state(State& state) { state(version.path, version.fingerprint, size); }
  std::unique_ptr<PictureFile> open_again(Host& host) const {
    std::unique_ptr<ByteSource> source = host.open_again(version.path);
    if (!source) throw FileFailure{version.path, "it has vanished while this job was using it"};
    auto file = std::make_unique<PictureFile>(std::move(source), size);
    file->version = version;
    return file;
  }
};

@ Once a picture has been written, it no longer matters where it came from.

@<Showing one picture@>=
void show_picture(State& state, Picture& picture, Host& host) {
  auto& [file, attributes, page_name, page, colour_space, box, size] = picture.request;
  state(file, attributes, page_name, page, colour_space, box);
  state.plain(size);
  PictureFacts& facts = picture.facts;
  state.plain(facts.size);
  state(facts.name, facts.pages, facts.colour_depth, facts.bounds, facts.is_grey, facts.is_coloured,
        facts.is_indexed);
  PictureShape& shape = picture.shape;
  state(shape.across, shape.down, shape.horizontal_resolution, shape.vertical_resolution,
        shape.is_in_pixels);
  state(picture.kind, picture.group, picture.has_own_group, picture.is_written,
        picture.is_from_format);
  if (!picture.is_written) state(picture.path);
  if (state.number(picture.source != nullptr) == 0) return picture.source.reset();
  HeldFile held = picture.source ? HeldFile{picture.source->version, picture.source->size()}
                                 : HeldFile{};
  held.show_state(state);
  if (!picture.source) picture.source = held.open_again(host);
}

@ The |page_group| outlasts its page, as a PNG picture that is read later may take it.

@c
void Pictures::Album::show_state(State& state) {
  state(page_group, open_count, png_group, has_written_png_group, has_warned_of_forcing);
  oldest_first.resize(state.number(oldest_first.size()));
  rows.show(state, oldest_first.size(), [&](std::size_t older) {
    state(oldest_first[older]);
    Picture& picture = pictures[oldest_first[older]];
    picture.older = older;
    show_picture(state, picture, host);
  });
  jbig2_row.show(state, 1, [&](std::size_t) {
    state.each_entry(jbig2_files, [&](Jbig2File& index) { index.show_state(state); });
  });
  included.show_state(state, host);
}

void Jbig2File::show_state(State& state) {
  const auto show = [&](Segment& segment) {
    state(segment.number, segment.type, segment.page, segment.needs, segment.header,
          segment.header_length, segment.data, segment.length, segment.page_bytes);
  };
  state.each_entry(pages, [&](std::vector<Segment>& segments) { state.each(segments, show); });
  state.each_entry(globals, show);
  state(used_globals, globals_object);
}

@ The included PDF files make a single row. For each we show how many of its pictures are still
unwritten, and the numbers of the objects that have been copied from it.

@c
void IncludedFiles::show_state(State& state, Host& host) {
  row.show(state, 1, [&](std::size_t) {
    state.each_entry(uses, [&](Use& use) { state(use.unwritten, use.sum, use.numbers); });
    show_recent(state, host);
  });
}

@ It matters which of these files are open, because one that has been closed is sought again, and
\.{-recorder} lists that. But a file that has no picture waiting is open only to save time, and is
left out. In loading we keep the files that we have already; any other is read at once, since the
job may yet overwrite it.

@c
void IncludedFiles::show_recent(State& state, Host& host) {
  std::vector<std::pair<std::string, HeldFile>> shown;
  for (const Opened& file : recent)
    if (uses.contains(file.path)) shown.push_back({file.path, {file.version, file.bytes().size()}});
  state.each(shown, [&](auto& file) {
    state(file.first);
    file.second.show_state(state);
  });
  if (!state.is_loading()) return;
  std::list<Opened> in_hand = std::exchange(recent, {});
  for (const auto& file : shown) {
    const HeldFile& held = file.second;
    const auto found = std::find_if(in_hand.begin(), in_hand.end(), [&](const Opened& old) {
      return old.path == file.first && old.version.fingerprint == held.version.fingerprint;
    });
    if (found != in_hand.end()) recent.splice(recent.end(), in_hand, found);
    else recent.push_back({file.first, held.version, std::nullopt, held.open_again(host)->whole()});
  }
}
}
