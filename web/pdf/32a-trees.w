@* The tree of pages.
A viewer should find page 5000 without reading the 4999 before it. So the pages are the leaves of a
tree, in which each node lists its \.{/Kids} and the \.{/Count} of pages below it. This module
builds that tree. Each page names its \.{/Parent}, so the lowest nodes get their numbers as the
pages come.

@(trees.hpp@>=
#pragma once
#include "pdf/changed-rows.hpp"
#include "pdf/pdf-file.hpp"
#include <algorithm>

namespace weftex {
@<Growing a tree from its leaves@>
class PageTree {
public:
  explicit PageTree(PdfFile& objects) : file(objects) {}
  ObjectNumber add(ObjectNumber page);  // gives its parent
  std::int32_t size() const { return count; }
  ObjectNumber first_page() const { return twigs.front().kids.front(); }
  ObjectNumber write(std::string_view attributes);  // gives the root
  void show_state(State& state);

private:
  @<The branches of the tree@>
};
}

@ A branch counts the |pages| below it. Only the lowest level is kept while the job runs.

@<The branches of the tree@>=
struct Branch {
  ObjectNumber object;
  std::vector<ObjectNumber> kids;
  std::int32_t pages;
};
void write(const Branch& branch, std::string_view more);
PdfFile& file;
std::vector<Branch> twigs;
ChangedRows rows{4};
std::int32_t count = 0;

@ Our trees have six children to a node, and are filled from the left. |parents_of| makes one level
from the level below.

@<Growing a tree from its leaves@>=
inline constexpr std::size_t children_of_a_node = 6;

template <class Branch, class Maker>
std::vector<Branch> parents_of(const std::vector<Branch>& level, Maker make_parent) {
  std::vector<Branch> parents;
  for (std::span<const Branch> rest(level); !rest.empty();) {
    const std::size_t count = std::min(rest.size(), children_of_a_node);
    parents.push_back(make_parent(rest.first(count)));
    rest = rest.subspan(count);
  }
  return parents;
}

@ The lowest nodes are the |twigs|. Every sixth page starts a new one.

@c
#include "pdf/trees.hpp"

namespace weftex {
ObjectNumber PageTree::add(ObjectNumber page) {
  if (count++ % children_of_a_node == 0) twigs.push_back({file.reserve(), {}, 0});
  twigs.back().kids.push_back(page);
  ++twigs.back().pages;
  rows.touch(twigs.size() - 1);
  return twigs.back().object;
}

@ A node can be written once its parent has a number. The root has no parent, and takes the
document's \.{\\pdfpagesattr} instead, which every page inherits.

@c
ObjectNumber PageTree::write(std::string_view attributes) {
  std::vector<Branch> level = twigs;
  while (level.size() > 1)
    level = parents_of(level, [&](std::span<const Branch> children) {
      Branch parent{file.reserve(), {}, 0};
      for (const Branch& child : children) {
        write(child, (PdfText() << "/Parent " << Reference{parent.object}).bytes);
        parent.kids.push_back(child.object);
        parent.pages += child.pages;
      }
      return parent;
    });
  write(level[0], attributes);
  return level[0].object;
}

void PageTree::write(const Branch& branch, std::string_view more) {
  PdfText& text = file.begin(branch.object);
  text << "<<\n/Type /Pages\n/Count " << branch.pages << "\n/Kids [ ";
  for (const ObjectNumber kid : branch.kids) text << Reference{kid} << ' ';
  text << "]\n" << more << "\n>>";
  file.end();
}
}
