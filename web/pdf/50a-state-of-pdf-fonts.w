@* The state of the fonts of a PDF file.
This module shows a checkpoint which fonts the pages have used, what the map says about them, and
which are virtual. Nearly all else in part~32b happens at the very end of the job, in one step with
no checkpoint inside it.

These things point at one another. A pointer is shown as a {\it link}: the position of its object in
a sequence that has been shown before, counted from~1, or zero for a null pointer.

@c
#include "data/states.hpp"
#include "pdf/font-resources.hpp"
#include "pdf/virtual-fonts.hpp"

namespace weftex {
namespace {
template <class Sequence, class Pointer, class Address>
void link(State& state, Sequence& among, Pointer& pointer, Address address_of) {
  std::size_t position = pointer == nullptr || state.is_loading() ? 0 : among.size();
  while (position > 0 && address_of(among[position - 1]) != pointer) --position;
  position = state.number(position);
  pointer = position == 0 ? nullptr : address_of(among[position - 1]);
}
@<Showing a line of a map@>
}

void GlyphMeanings::show_state(State& state) {
  state.arena(entries, State::Changes::where_touched);
}

@*1 The map. An entry is shown with all its fields but |is_in_use|, which follows from the map's
list of the entries in use.

@<Showing a line of a map@>=
void show_entry(State& state, MapEntry& entry) {
  state(entry.metrics, entry.postscript_name, entry.encoding, entry.file, entry.kind,
        entry.embedding, entry.flags, entry.slant, entry.extend, entry.platform,
        entry.platform_encoding, entry.subfont_codes, entry.origin);
}

@ The first map of a job is usually the installation's, with tens of thousands of lines
(\module{map-index}). A state holds only which file it is. A large one is opened again, but its
index is not fetched until a new font is sought. A small one is read at once, as it was the first
time, since the job may yet overwrite it.

@c
void MapIndex::show_state(State& state) {
  state(file.name, file.size, file.version.path, file.version.fingerprint);
  if (!state.is_loading() || file.source || text) return;
  if (file.size == 0) index.assign(8, '\0');
  else if (!(file.source = host.open_again(file.version.path)))
    throw FileFailure{file.name, "it has vanished while this job was using it"};
  else if (!is_large()) prepare();
}

@ The later lines, which come from \.{\\pdfmapline} and from further files, are held whole. What
they have changed in the map is not saved; a line that has been loaded is applied again.

@c
void FontMap::show_state(State& state) {
  state(awaits_default);
  if (state.number(first_file.has_value()) != 0 && !first_file) first_file.emplace(files.host);
  if (first_file) first_file->show_state(state);
  const std::size_t applied = later_lines.size();
  later_lines.resize(state.number(applied));
  line_rows.show(state, later_lines.size(), [&](std::size_t index) {
    LaterLine& line = later_lines[index];
    show_entry(state, line.entry);
    state(line.removes, line.takes_name);
  });
  for (std::size_t index = applied; index < later_lines.size(); ++index) apply(later_lines[index]);
  subfonts.resize(state.number(subfonts.size()));
  subfont_rows.show(state, subfonts.size(), [&](std::size_t index) {
    state(subfonts[index].first);
    state.each(subfonts[index].second, [&](Subfont& one) { state(one.suffix, one.codes); });
  });
  @<Show the entries that are |in_use|@>
}

void FontMap::show_link(State& state, const MapEntry*& entry) const {
  link(state, in_use, entry, [](const MapEntry* candidate) { return candidate; });
}

@ An entry in use is known by its |origin|, which is negative for a later line. One from the first
map is held whole, so that loading it reads no file. The lines that have merely been looked at will
be parsed again if they are wanted.

@<Show the entries that are |in_use|@>=
in_use.resize(state.number(in_use.size()));
use_rows.show(state, in_use.size(), [&](std::size_t index) {
  std::int64_t origin = in_use[index] != nullptr ? in_use[index]->origin : 0;
  state(origin);
  in_use[index] = origin < 0 ? &later_lines[static_cast<std::size_t>(-1 - origin)].entry
                             : &first_file->entry_at(static_cast<std::uint32_t>(origin));
  if (origin >= 0) show_entry(state, *in_use[index]);
  in_use[index]->is_in_use = true;
});

@*1 The fonts in use. A resource follows from its font and the |UsedFont| that it shares.

@c
void FontResources::show_state(State& state) {
  map.show_state(state);
  objects.show_state(state, map);
  show_used_fonts(state);
  records.resize(state.number(records.size()));
  record_rows.show(state, records.size(), [&](std::size_t font) {
    FontRecord& record = records[font];
    link(state, used_fonts, record.shared, [](const auto& owner) { return owner.get(); });
    state(record.attributes, record.unicode);
    if (record.shared != nullptr && !record.resource)
      record.resource = resource_for(static_cast<FontId>(font), *record.shared);
  });
  state(file_exists);
}

@ The characters that a font has drawn are no part of the state. They are |gathered|
(\module{states}), under the number of its object.

@c
void FontResources::show_used_fonts(State& state) {
  used_fonts.resize(state.number(used_fonts.size()));
  used_rows.show(state, used_fonts.size(), [&](std::size_t index) {
    if (!used_fonts[index]) used_fonts[index] = std::make_unique<UsedFont>();
    UsedFont& used = *used_fonts[index];
    state(used.font, used.object);
    map.show_link(state, used.entry);
    if (!used.is_bitmap()) scalable[used.entry] = &used;
  });
  for (const std::unique_ptr<UsedFont>& used : used_fonts)
    state.gathered(used->object, used->recent_codes, used->codes);
}

@ Until the end of the job, the only descriptors are those that included PDF files have borrowed.
They make a single row, since they change only when such a file is written.

@c
void FontObjects::show_state(State& state, const FontMap& map) {
  bitmaps.show_state(state);
  const auto show_descriptor = [&](FontDescriptor* descriptor) {
    const MapEntry* entry = descriptor != nullptr ? &descriptor->entry : nullptr;
    map.show_link(state, entry);
    if (descriptor == nullptr) descriptor = &shared_descriptor(*entry);
    state(descriptor->object, descriptor->name_object, descriptor->dimensions.stem_width,
          descriptor->glyphs, descriptor->wants_all_glyphs);
  };
  descriptor_row.show(state, 1, [&](std::size_t) {
    std::size_t count = state.number(type1_descriptors.size());
    if (!state.is_loading())
      for (auto& [key, descriptor] : type1_descriptors) show_descriptor(&descriptor);
    else
      for (type1_descriptors.clear(); count > 0; --count) show_descriptor(nullptr);
  });
}

void BitmapFonts::show_state(State& state) { state(resolution, decimals, mode); }

@*1 Virtual fonts. Of a file we keep what is needed to draw. The rest was checked when it was read.

@c
void VirtualFonts::show_state(State& state) {
  files.resize(state.number(files.size()));
  file_rows.show(state, files.size(), [&](std::size_t index) {
    VirtualFontFile& file = files[index];
    for (Packet& packet : file.packets) state(packet.first, packet.end);
    static_assert(std::has_unique_object_representations_v<Stroke>);
    file.strokes.resize(state.number(file.strokes.size()));
    state.bytes(file.strokes.data(), file.strokes.size() * sizeof(Stroke));
    state(file.specials);
  });
  makeups.resize(state.number(makeups.size()));
  makeup_rows.show(state, makeups.size(), [&](std::size_t font) {
    Makeup& makeup = makeups[font];
    state(makeup.is_known, makeup.locals);
    link(state, files, makeup.file, [](const VirtualFontFile& file) { return &file; });
  });
}
}
