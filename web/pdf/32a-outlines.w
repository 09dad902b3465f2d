@* Outlines.
The {\it outline\/} is the table of contents that a viewer shows beside the pages. A document gives
its entries in reading order, and each says how many children it has:
$$\vbox{\halign{#\hfil\cr
\.{\\pdfoutline goto name\{a\} count -1 \{Chapter\}}\cr
\.{\\pdfoutline goto name\{b\} \{Its only section\}}\cr}}$$
A negative count means that the children are hidden at first. This module makes a tree of that.

@(outlines.hpp@>=
#pragma once
#include "pdf/targets.hpp"

namespace weftex {
class Outlines {
public:
  Outlines(PdfFile& objects, Targets& goals) : file(objects), targets(goals) {}
  void add(const Action& action, std::int32_t count, std::string_view title,
           std::string attributes);
  ObjectNumber write();  // gives the root, or zero
  void show_state(State& state);

private:
  @<The entries of an outline@>
};
}

@ Entries are linked by their places in a vector. Place~0 is the root, and as a link it means that
there is none. The next entry will be a child of the |open| one.

@<The entries of an outline@>=
struct Entry {
  ObjectNumber object = 0, action = 0, title = 0;
  std::string attributes{};
  std::int32_t count = 0, children = 0, visible = 0;
  std::size_t parent = 0, previous = 0, next = 0, first = 0, last = 0;
};
void write(const Entry& entry);
PdfFile& file;
Targets& targets;
std::vector<Entry> entries{1};
std::size_t open = 0;
ChangedRows rows{8};

@ An entry that announces children becomes the open one. An entry without any may be the last child
that its parent announced, and then the parent is closed; that may complete the grandparent, and so
on upwards.

@c
#include "pdf/outlines.hpp"

namespace weftex {
void Outlines::add(const Action& action, std::int32_t count, std::string_view title,
                   std::string attributes) {
  Entry entry{.action = file.reserve(), .attributes = std::move(attributes), .count = count,
              .parent = open, .previous = entries[open].last};
  targets.spell(file.begin(entry.action), action);
  file.end();
  entry.object = file.reserve();
  entry.title = file.add((PdfText() << UserString{title}).bytes);
  const std::size_t place = entries.size();
  (entry.previous != 0 ? entries[entry.previous].next : entries[open].first) = place;
  entries[open].last = place;
  ++entries[open].children;
  for (const std::size_t changed : {open, entry.previous}) rows.touch(changed);
  entries.push_back(std::move(entry));
  if (count != 0) open = place;
  else while (open != 0 && entries[open].children == magnitude(entries[open].count))
    open = entries[open].parent;
}

@ In the file, an entry's \.{/Count} is the number of lines that show below it when it is open.
Children come after their parents, so going backwards adds those up. If an entry never got
all the children that it announced, we do as pdf\TeX\ does: the root's \.{/Last} is the last entry
at the level that was still open, if that has any.

@c
ObjectNumber Outlines::write() {
  if (entries.size() == 1) return 0;
  entries[0].object = file.reserve();
  entries[0].count = 1;
  rows.touch(0);
  entries[0].last = entries[open].last;
  for (std::size_t place = entries.size(); place-- > 0;) {
    const Entry& entry = entries[place];
    if (place != 0) entries[entry.parent].visible += 1 + (entry.count > 0 ? entry.visible : 0);
    write(entry);
  }
  return entries[0].object;
}

@ An entry points to its parent, its two neighbours, and its first and last children. Only the root
has no title.

@c
void Outlines::write(const Entry& entry) {
  PdfText& text = file.begin(entry.object);
  if (entry.title == 0) text << "<<\n/Type /Outlines\n";
  else text << "<<\n/Title " << Reference{entry.title} << "\n/A " << Reference{entry.action}
            << "\n/Parent " << Reference{entries[entry.parent].object} << '\n';
  for (const auto& [key, place] : {std::pair{"/Prev ", entry.previous}, {"/Next ", entry.next},
                                   {"/First ", entry.first}, {"/Last ", entry.last}})
    if (place != 0) text << key << Reference{entries[place].object} << '\n';
  if (entry.visible != 0) text << "/Count " << (entry.count > 0 ? "" : "-") << entry.visible;
  text << '\n' << entry.attributes << "\n>>";
  file.end();
}
}
