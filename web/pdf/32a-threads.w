@* Article threads.
An article in a magazine can run through columns on several pages. A {\it thread\/} lets a viewer
follow it: it is a ring of {\it beads}, each a rectangle on some page. \.{\\pdfthread} adds one
bead. After \.{\\pdfstartthread} with a running depth, every later vbox of the page at the same
nesting depth adds one too, until \.{\\pdfendthread}.

@(threads.hpp@>=
#pragma once
#include "pdf/paper.hpp"
#include "pdf/targets.hpp"

namespace weftex {
struct ThreadsUses {
  PdfErrors& complaints;
  PdfFile& file;
  const Equivalents& equivalents;
  const Paper& paper;
  Targets& targets;
};

class Threads : ThreadsUses {
public:
  explicit Threads(ThreadsUses uses) : ThreadsUses(uses) {}
  void place(const ThreadNode& node, const Setting& setting, int depth);
  void column_begins(const Setting& setting, int depth);
  void end_thread(Point at, int depth);
  void list(PdfText& page) const;
  void write_rectangles();
  ObjectNumber write();  // gives the array of all threads, or zero
  void show_state(State& state);

private:
  @<Beads and their threads@>
};
}

@ The last attributes that are given for a thread replace its title.

@<Beads and their threads@>=
struct Bead {
  ObjectNumber object, page;
  Bounds bounds;
  std::string rectangle{};
};
struct Thread {
  std::vector<Bead> beads;
  std::string attributes;
};
void add_bead(const Label& label, const Area& size, const Setting& setting);
void write(const Label& label, ObjectNumber object);
Bead& bead(std::size_t index) { return on_page[index].first->beads[on_page[index].second]; }

std::map<ObjectNumber, Thread> threads;
std::vector<std::pair<Thread*, std::size_t>> on_page;
Label started;
Area started_size{zero_pt, zero_pt, zero_pt};
int started_depth = 0;
bool may_go_on = false;

@ A bead gets its number as soon as the walk meets it, but is written only at the end of the job,
when its neighbours are known.

@c
#include "pdf/threads.hpp"

namespace weftex {
void Threads::add_bead(const Label& label, const Area& size, const Setting& setting) {
  Thread& thread = threads[targets.threads[label].object];
  const Bounds bounds = paper.transforms.applied_to(paper.bounds_of(size, setting));
  on_page.emplace_back(&thread, thread.beads.size());
  thread.beads.push_back(
      {file.reserve(), paper.page, bounds.widened(equivalents[Dimension::thread_margin])});
  may_go_on = true;
}

@ A page lists its beads under \.{/B}. A bead's rectangle is an object of its own, and is written
with the page.

@c
void Threads::list(PdfText& page) const {
  if (on_page.empty()) return;
  page << "/B [ ";
  for (const auto& [thread, index] : on_page) page << Reference{thread->beads[index].object} << ' ';
  page << "]\n";
}

void Threads::write_rectangles() {
  for (std::size_t index = 0; index < on_page.size(); ++index) {
    const ObjectNumber rectangle = file.add('[' + paper.spell(bead(index).bounds) + ']');
    bead(index).rectangle = (PdfText() << Reference{rectangle}).bytes;
  }
  on_page.clear();
  may_go_on = false;
}

@ \.{\\pdfthread} and \.{\\pdfstartthread} both add a bead. The second also notes its size and depth
of nesting, for the vboxes that follow.

@c
void Threads::place(const ThreadNode& node, const Setting& setting, int depth) {
  const Label label = targets.label_of(node.identifier);
  if (node.action == Whatsit::start_thread) {
    started = label;
    started_size = node.size;
    started_depth = depth;
  }
  add_bead(label, node.size, setting);
  if (node.text.index != 0) on_page.back().first->attributes = targets.text_of(node.text) + '\n';
}

void Threads::column_begins(const Setting& setting, int depth) {
  if (may_go_on && started_size.depth == running && depth == started_depth)
    add_bead(started, started_size, setting);
}

@ The end of a thread raises the bottom of the latest bead to its own place.

@c
void Threads::end_thread(Point at, int depth) {
  if (depth != started_depth)
    complaints.fail("ext4",
                    "\\pdfendthread ended up in different nesting level than \\pdfstartthread");
  if (std::exchange(may_go_on, false) && started_size.depth == running)
    bead(on_page.size() - 1).bounds.bottom =
        paper.height - at.v - equivalents[Dimension::thread_margin];
}

@ The threads are written at the end of the job, when all their beads are known.

@c
ObjectNumber Threads::write() {
  const std::vector<const TargetTable::Entry*> all = targets.threads.newest_first();
  if (all.empty()) return 0;
  PdfText array;
  for (const TargetTable::Entry* const entry : all) {
    array << Reference{entry->second.object} << ' ';
    write(entry->first, entry->second.object);
  }
  return file.add('[' + array.bytes + ']');
}

@ A thread points to its first bead. Each bead points to the one before, \.{/V}, and the next,
\.{/N}.

@c
void Threads::write(const Label& label, ObjectNumber object) {
  auto& [beads, attributes] = threads[object];
  if (beads.empty()) @<Give a thread that never came one bead, on the first page@>
  if (attributes.empty())
    attributes = "/I << /Title (" + (label.is_named() ? label.name : std::to_string(label.number))
                 + ") >>\n";
  file.write(object, (PdfText() << "<<\n" << attributes << "/F " << Reference{beads[0].object}
                                << "\n>>").bytes);
  for (std::size_t index = 0, count = beads.size(); index < count; ++index) {
    PdfText& text = file.begin(beads[index].object) << "<<\n";
    if (index == 0) text << "/T " << Reference{object} << '\n';
    text << "/V " << Reference{beads[(index + count - 1) % count].object} << "\n/N "
         << Reference{beads[(index + 1) % count].object} << "\n/P " << Reference{beads[index].page}
         << "\n/R " << beads[index].rectangle << "\n>>";
    file.end();
  }
}
}

@ An action may have named a thread that has no beads. That gets one, which covers the first page.

@<Give a thread that never came...@>= {
  complaints.begin_warning("thread") << "destination " << visible(label.shown())
      << " has been referenced but does not exist, replaced by a fixed one" << new_line << new_line;
  PdfText whole;
  whole << "[0 0 " << in_big_points(equivalents[Dimension::page_width], paper.decimals) << ' '
        << in_big_points(equivalents[Dimension::page_height], paper.decimals) << ']';
  beads.push_back({file.reserve(), targets.pages[1].object, {}, whole.bytes});
}
