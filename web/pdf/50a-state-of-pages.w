@* The state of a PDF document.
This module shows the parts of a |PdfDocument| to a checkpoint. One is never taken while a page or a
form is being drawn, so whatever lasts only for a page is left out. Nor are the bytes of the file
here, but only what decides the numbers of later objects.

The state that is loaded is always a later one of the same job. So a sequence that only grows can be
loaded in place: its old elements stay where they are, and pointers to them stay good.

@c
#include "data/states.hpp"
#include "pdf/output-choice.hpp"
#include "pdf/pdf-document.hpp"

namespace weftex {
void OutputChoice::show_state(State& state) { state(fixed, fixed_draft); }

void PdfFile::show_state(State& state, const std::int32_t& compression) {
  state.maybe(fixed, [&](PdfOptions& chosen) {
    state(chosen.major_version, chosen.minor_version, chosen.object_packing, chosen.is_draft,
          chosen.gamma, chosen.image_gamma, chosen.has_high_colour, chosen.applies_gamma,
          chosen.copies_fonts);
    chosen.compression = &compression;
  });
  state(highest, container, contained, room_for_holding, packed_objects, object_streams);
}

@ The parts whose size changes most often come last, so that they do not move the others' bytes.

@c
void PdfDocument::show_state(State& state) {
  state(suffix, has_real_spaces, file_name, trailer, has_begun_drawing);
  paper.show_state(state);
  typefaces.show_state(state);
  for (TargetTable* const table :
       {&targets.pages, &targets.destinations, &targets.structures, &targets.threads})
    table->show_state(state);
  destinations.show_state(state);
  outlines.show_state(state);
  pages.show_state(state);
  catalogue.show_state(state);
  own.show_state(state);
  threads.show_state(state);
  transforms.show_state(state);
  colours.show_state(state);
  annotations.show_state(state);
}

@ A form is drawn with the height of the latest page, so the paper outlasts its page. A |Typeface|
can be worked out again from its font.

@c
void Paper::show_state(State& state) { state(page, width, height, magnification, decimals); }

void Typefaces::show_state(State& state) {
  state(space_font_name, space_font);
  if (state.is_loading()) known.clear();
}

void Destinations::show_state(State& state) { named_count = state.number(named_count); }

void Catalogue::show_state(State& state) {
  state(entries, information, trailer, names, identity, open_action);
}

@ Targets are shown in the order of their first mention, in which a new one moves no other.

@c
void TargetTable::show_state(State& state) {
  oldest_first.resize(state.number(oldest_first.size()));
  rows.show(state, oldest_first.size(), [&](std::size_t older) {
    Entry*& entry = oldest_first[older];
    Label label = entry != nullptr ? entry->first : Label{};
    state(label.name, label.number);
    if (entry == nullptr)
      entry = &*entries.emplace(std::move(label), Target{0, false, older}).first;
    state(entry->second.object, entry->second.exists);
  });
}

@ The outline and the tree of pages grow with the book.

@c
void Outlines::show_state(State& state) {
  entries.resize(state.number(entries.size()));
  state(open);
  rows.show(state, entries.size(), [&](std::size_t place) {
    Entry& entry = entries[place];
    state(entry.object, entry.action, entry.title, entry.attributes, entry.count, entry.children,
          entry.parent, entry.previous, entry.next, entry.first, entry.last);
  });
}

void PageTree::show_state(State& state) {
  twigs.resize(state.number(twigs.size()));
  state(count);
  rows.show(state, twigs.size(), [&](std::size_t index) {
    state(twigs[index].object, twigs[index].kids, twigs[index].pages);
  });
}

@ Objects that have not been written yet own their texts and boxes.

@c
void OwnObjects::show_state(State& state) {
  state.each_entry(raw, [&](RawObject& entry) {
    state(entry.is_defined, entry.is_written, entry.is_stream, entry.is_file);
    state.tokens(entry.attributes);
    state.tokens(entry.data);
  });
  state.each_entry(forms, [&](Form& form) {
    state(form.name);
    state.plain(form.size);
    state.nodes(form.box);
    state.tokens(form.attributes);
    state.tokens(form.resources);
  });
}

@ A bead's bounds matter no more once its page has been written.

@c
void Threads::show_state(State& state) {
  state(started.name, started.number, started_depth);
  state.plain(started_size);
  state.each_entry(threads, [&](Thread& thread) {
    state(thread.attributes);
    state.each(thread.beads, [&](Bead& bead) { state(bead.object, bead.page, bead.rectangle); });
  });
}

@ Three things can run on from one page to the next: a matrix that was set outside any
\.{\\pdfsave}, a colour, and a link.

@c
void Transforms::show_state(State& state) {
  state.each(matrices, [&](Matrix& m) { state(m.a, m.b, m.c, m.d, m.e, m.f); });
}

void ColourStacks::show_state(State& state) {
  state.each(stacks, [&](Stack& stack) {
    state(stack.on_pages, stack.in_forms, stack.mode, stack.starts_pages);
  });
}

void Annotations::show_state(State& state) {
  state(links_run_on);
  is_taken.resize(state.number(is_taken.size()));
  rows.show(state, is_taken.size(), [&](std::size_t object) {
    bool flag = is_taken[object];
    state(flag);
    is_taken[object] = flag;
  });
  state.each(open_links, [&](OpenLink& link) {
    state.nodes(link.node);
    state(link.depth);
  });
}
}
