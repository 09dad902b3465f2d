@* Finding a page in another PDF file.
The pages of a PDF file are the leaves of a tree, and may inherit their size, rotation and resources
from the nodes above them. A |PageList| finds a |page| by its number, with all that it inherits, and
|page_named| finds the number that belongs to a destination, for
$$\.{\\pdfximage named\{intro\}\{book.pdf\}}$$

@(page-trees.hpp@>=
#pragma once
#include "pdf/foreign-objects.hpp"
#include <array>
#include <optional>
#include <set>

namespace weftex {
@<A page of another file@>
class PageList {
public:
  explicit PageList(std::unique_ptr<PdfReader> opened);
  PdfReader& reader() const { return *source; }
  std::int32_t page_count();
  ForeignPage page(std::int32_t number);
  std::int32_t page_named(const std::string& name);

private:
  @<How much of the tree has been seen@>
};
}

@ A box has its left, bottom, right and top, in big points. The {\it media\/} box is the paper, and
the {\it crop\/} box is what a viewer shows. The bleed, trim and art boxes are for printers. They
are numbered from 1 to~5 in that order, and the |rotation| is clockwise, from 0 to 359 degrees.

@<A page of another file@>=
using ForeignBox = std::array<double, 4>;

struct ForeignPage {
  Foreign entries, resources;
  std::array<std::optional<ForeignBox>, 5> boxes{ForeignBox{0, 0, 612, 792}};
  int rotation = 0;
  ForeignBox box(int which) const;
};

@ The tree is walked from the left, and only as far as has been needed. Each step on the |way| down
is a node, with the number of its children that have been visited.

@<How much of the tree has been seen@>=
using Ancestor = std::shared_ptr<const ForeignPage>;
struct Step {
  Ancestor node;
  std::vector<Foreign> children;
  std::size_t visited = 0;
};
struct Leaf {
  ForeignId id;
  Ancestor parent;
};
bool find_another_page();
ForeignPage inherit(const ForeignPage& parent, Foreign entries) const;
Foreign merged(const Foreign& older, const Foreign& newer) const;
Foreign seek_name(const Foreign& start, const std::string& name) const;

std::unique_ptr<PdfReader> source;
Foreign catalogue;
double stated_count = 0;
std::vector<Step> way;
std::vector<Leaf> leaves;
std::set<ForeignId> branches;

@ A box that is not given is the crop box, or failing that the media box. No box reaches beyond the
paper.

@c
#include "pdf/page-trees.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
using Kind = Foreign::Kind;

ForeignBox ForeignPage::box(int which) const {
  if (which < 1 || which > 5) throw BadPicture{"PDF inclusion: unknown value of pagebox spec"};
  const ForeignBox paper = *boxes[0];
  ForeignBox chosen = boxes[which - 1].value_or(boxes[1].value_or(paper));
  for (int side = 0; side < 4; ++side)
    chosen[side] = std::clamp(chosen[side], paper[side % 2], paper[side % 2 + 2]);
  return chosen;
}

@ A file may name any two opposite corners.

@c
static std::optional<ForeignBox> read_box(PdfReader& reader, const Foreign& entry) {
  const Foreign array = reader.resolve(entry);
  if (array.kind != Kind::array || array.items.size() != 4) return std::nullopt;
  ForeignBox box{};
  for (int side = 0; side < 4; ++side) {
    const Foreign item = reader.resolve(array.items[side]);
    if (!item.is_number()) return std::nullopt;
    box[side] = std::clamp(item.number, -1e9, 1e9);
  }
  return ForeignBox{std::min(box[0], box[2]), std::min(box[1], box[3]),
                    std::max(box[0], box[2]), std::max(box[1], box[3])};
}

@ Only the first two boxes are inherited.

@c
ForeignPage PageList::inherit(const ForeignPage& parent, Foreign entries) const {
  ForeignPage heir;
  constexpr std::array names{"MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox"};
  for (std::size_t i = 0; i < names.size(); ++i)
    if (!(heir.boxes[i] = read_box(*source, entries[names[i]])) && i < 2)
      heir.boxes[i] = parent.boxes[i];
  const Foreign turn = source->resolve(entries["Rotate"]);
  heir.rotation = turn.kind == Kind::integer ? (static_cast<int>(turn.number) % 360 + 360) % 360
                                             : parent.rotation;
  heir.resources = source->resolve(entries["Resources"]);
  if (!heir.resources.is_dictionary()) heir.resources = parent.resources;
  else if (parent.resources.is_dictionary())
    heir.resources = merged(parent.resources, heir.resources);
  heir.entries = std::move(entries);
  return heir;
}

@ By the standard, a page's own resources replace those of its parent. But some files count on
having both, so pdf\TeX\ merges the fonts with the fonts, and so on; what is no dictionary is then
lost.

@c
Foreign PageList::merged(const Foreign& older, const Foreign& newer) const {
  const auto append = [](Foreign& dictionary, const std::string& key, Foreign value) {
    const Foreign* const old = dictionary.find(key);
    value.rank = old != nullptr ? old->rank : std::ssize(dictionary.keys);
    dictionary.set(key, std::move(value));
  };
  Foreign all{Kind::dictionary};
  for (const Foreign* const resources : {&older, &newer})
    for (const std::string& key : resources->ranked_keys()) {
      const Foreign added = source->resolve((*resources)[key]);
      if (!added.is_dictionary()) continue;
      if (all.find(key) == nullptr) append(all, key, {Kind::dictionary});
      for (const std::string& name : added.ranked_keys()) append(*all.find(key), name, added[name]);
    }
  return all;
}

@ The walk starts above the root, at a node that has only the default values.

@c
PageList::PageList(std::unique_ptr<PdfReader> opened)
    : source(std::move(opened)), catalogue(source->resolve(source->trailer()["Root"])) {
  const Foreign root = source->resolve(catalogue["Pages"]);
  if (!root.is_dictionary()) throw BadPicture{"the PDF file is damaged: it has no tree of pages"};
  stated_count = source->resolve(root["Count"]).number;
  way.push_back({std::make_shared<ForeignPage>(), {catalogue["Pages"]}});
}

@ We believe the count of pages that the root states, if it is plausible. Otherwise we walk the
whole tree.

@c
std::int32_t PageList::page_count() {
  if (stated_count >= 1 && stated_count <= 50000) return static_cast<std::int32_t>(stated_count);
  while (find_another_page()) continue;
  return static_cast<std::int32_t>(leaves.size());
}

@ A node without children is a page. A damaged tree may have a loop, so no branch is entered twice.

@c
bool PageList::find_another_page() {
  while (!way.empty()) {
    Step& step = way.back();
    if (step.visited == step.children.size()) {
      way.pop_back();
      continue;
    }
    const Foreign& link = step.children[step.visited++];
    Foreign node = source->resolve(link);
    Foreign children = source->resolve(node["Kids"]);
    if (link.kind != Kind::reference || !node.is_dictionary() || branches.contains(link.id))
      throw BadPicture{"the PDF file is damaged: its tree of pages is broken"};
    if (children.kind != Kind::array) {
      leaves.push_back({link.id, step.node});
      return true;
    }
    branches.insert(link.id);
    check_limit(way.size(), deepest_nesting, "levels of nesting in a PDF file");
    way.push_back({std::make_shared<ForeignPage>(inherit(*step.node, std::move(node))),
                   std::move(children.items)});
  }
  return false;
}

@ The message for a page that is not there gives the number of pages that are.

@c
ForeignPage PageList::page(std::int32_t number) {
  while (std::ssize(leaves) < number && find_another_page()) continue;
  if (number < 1 || number > std::min<std::int64_t>(page_count(), std::ssize(leaves)))
    throw BadPicture{"PDF inclusion: required page does not exist <" + std::to_string(page_count())
                     + '>'};
  const Leaf& leaf = leaves[number - 1];
  return inherit(*leaf.parent, source->fetch(leaf.id));
}

@*1 Named pages. Old files keep their destinations in a dictionary, and newer ones in a tree of
names. A destination is an array that starts with its page, or a dictionary that has one as \.{/D}.

@c
std::int32_t PageList::page_named(const std::string& name) {
  Foreign place = source->resolve(source->resolve(catalogue["Dests"])[name]);
  if (place.kind == Kind::null)
    place = seek_name(source->resolve(catalogue["Names"])["Dests"], name);
  if (place.is_dictionary()) place = source->resolve(place["D"]);
  if (place.kind != Kind::array || place.items.empty())
    throw BadPicture{"PDF inclusion: invalid destination <" + name + '>'};
  for (std::size_t index = 0; index < leaves.size() || find_another_page(); ++index)
    if (leaves[index].id == place.items.front().id) return static_cast<std::int32_t>(index + 1);
  throw BadPicture{"PDF inclusion: destination is not a page <" + name + '>'};
}

@ Each node of that tree has the first and last of its names as its \.{/Limits}, and a leaf has
names and values by turns.

@c
Foreign PageList::seek_name(const Foreign& start, const std::string& name) const {
  std::set<ForeignId> seen;
  for (std::vector<Foreign> waiting{start}; !waiting.empty();) {
    const Foreign link = std::move(waiting.back());
    waiting.pop_back();
    if (link.kind == Kind::reference && !seen.insert(link.id).second) continue;
    const Foreign node = source->resolve(link);
    const auto list = [&](const char* key) { return source->resolve(node[key]).items; };
    const auto text = [&](const Foreign& item) { return source->resolve(item).text; };
    const std::vector<Foreign> limits = list("Limits"), names = list("Names");
    if (limits.size() == 2 && (name < text(limits[0]) || name > text(limits[1]))) continue;
    for (std::size_t i = 0; i + 1 < names.size(); i += 2)
      if (text(names[i]) == name) return source->resolve(names[i + 1]);
    if (node["Kids"].kind == Kind::reference && !seen.insert(node["Kids"].id).second) continue;
    for (Foreign& child : list("Kids")) waiting.push_back(std::move(child));
  }
  return {};
}
}
