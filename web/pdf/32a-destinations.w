@* Destinations.
A {\it destination\/} is a page with a way of looking at it: \.{[3 0 R /XYZ 72 720 null]} puts the
point $(72,720)$ of that page at the top left of the window, and leaves the zoom alone. This module
writes one for each \.{\\pdfdest}, and at the end the tree in which a viewer looks up their names.

@(destinations.hpp@>=
#pragma once
#include "pdf/paper.hpp"
#include "pdf/targets.hpp"

namespace weftex {
@<What destinations use@>
class Destinations : DestinationsUses {
public:
  explicit Destinations(DestinationsUses uses) : DestinationsUses(uses) {}
  bool is_duplicate(const DestinationNode& node);
  void place(const DestinationNode& node, const Setting& setting);
  void write_those_of_page();
  void supply_missing(ObjectNumber first_page);
  ObjectNumber write_name_tree();
  void show_state(State& state);
  std::size_t named_count = 0;

private:
  TargetTable& table_for(const DestinationNode& node) const {
    return node.object != 0 ? targets.structures : targets.destinations;
  }
  std::string view_of(const DestinationNode& node, Bounds bounds) const;
  std::vector<std::pair<ObjectNumber, std::string>> on_page;
};
}

@ The |targets| give each label its object, and the |paper| turns a place into numbers. The |input|
is shown after the warning about a duplicate.

@<What destinations use@>=
struct DestinationsUses {
  Printer& out;
  ErrorScene& input;
  PdfErrors& complaints;
  PdfFile& file;
  const Equivalents& equivalents;
  const Paper& paper;
  Targets& targets;
};

@ Of two destinations with one label, the first to be shipped out counts.

@c
#include "pdf/destinations.hpp"
#include "pdf/trees.hpp"
#include <algorithm>

namespace weftex {
bool Destinations::is_duplicate(const DestinationNode& node) {
  const Label label = targets.label_of(node.identifier);
  if (!table_for(node).has_shipped(label)) return false;
  if (equivalents[Integer::allow_duplicate_destinations] > 0) return true;
  complaints.warn("ext4", "destination with the same identifier (" + label.shown()
                              + ") has been already used, duplicate ignored");
  input.show_context();
  return true;
}

@ Most destinations are a single point, and have no margin unless a matrix is in force. One that
has a name is wrapped in a dictionary.

@c
void Destinations::place(const DestinationNode& node, const Setting& setting) {
  if (is_duplicate(node)) return;
  const Label label = targets.label_of(node.identifier);
  Target& target = table_for(node)[label];
  target.exists = true;
  const bool has_size = node.fit == Fit::rectangle;
  Bounds bounds = paper.bounds_of(has_size ? node.size : Area{zero_pt, zero_pt, zero_pt}, setting);
  if (has_size || paper.transforms.is_in_force())
    bounds =
        paper.transforms.applied_to(bounds).widened(equivalents[Dimension::destination_margin]);
  const bool is_wrapped = label.is_named() && node.object == 0;
  PdfText text;
  text << (is_wrapped ? "<<\n/D [" : "[") << Reference{node.object != 0 ? node.object : paper.page}
       << ' ' << view_of(node, bounds) << (is_wrapped ? "]\n>>" : "]");
  on_page.emplace_back(target.object, std::move(text.bytes));
}

void Destinations::write_those_of_page() {
  for (const auto& [object, text] : std::exchange(on_page, {})) file.write(object, text);
}

@ The thousandths of a zoom are not padded with zeros, so \.{zoom 1050} comes out as 1.50 and not
1.050. pdf\TeX\ does the same, and the reader must see the same page.

@c
std::string Destinations::view_of(const DestinationNode& node, Bounds bounds) const {
  const Fixed left = paper.magnified(bounds.left), top = paper.magnified(bounds.top);
  PdfText text;
  switch (node.fit) {
  case Fit::xyz:
    text << "/XYZ " << left << ' ' << top << ' ';
    if (node.has_zoom) text << node.zoom / 1000 << '.' << node.zoom % 1000;
    else text << "null";
    break;
  case Fit::page: return "/Fit";
  case Fit::ink: return "/FitB";
  case Fit::width: text << "/FitH " << top; break;
  case Fit::ink_width: text << "/FitBH " << top; break;
  case Fit::height: text << "/FitV " << left; break;
  case Fit::ink_height: text << "/FitBV " << left; break;
  case Fit::rectangle: text << "/FitR " << paper.spell(bounds);
  }
  return text.bytes;
}

@ A link to a destination that never came leads to the first page.

@c
void Destinations::supply_missing(ObjectNumber first_page) {
  const auto complain = [&](std::string_view kind, const Label& label, std::string_view remedy) {
    complaints.begin_warning(kind, false) << visible(label.shown())
        << " has been referenced but does not exist" << remedy << new_line << new_line;
  };
  for (const TargetTable::Entry* const entry : targets.destinations.newest_first())
    if (!entry->second.exists) {
      out << new_line;
      complain("dest", entry->first, ", replaced by a fixed one");
      file.write(entry->second.object,
                 (PdfText() << '[' << Reference{first_page} << " /Fit]").bytes);
    }
  for (const TargetTable::Entry* const entry : targets.structures.newest_first())
    if (!entry->second.exists) complain("structure dest", entry->first, "");
}

@*1 The tree of names. A viewer searches the names by halving, so they must be sorted as it will
read them: \.{\\101} is an \.A.

@c
namespace {
std::string unescaped(std::string_view name) {
  constexpr std::string_view letters = "nrtbf", meanings = "\n\r\t\b\f";
  std::string bytes;
  for (std::size_t at = 0; at < name.size(); ++at) {
    char byte = name[at];
    if (byte == '\\' && at + 1 < name.size()) {
      const std::size_t end =
          std::min({name.find_first_not_of("01234567", ++at), at + 3, name.size()});
      const std::size_t letter = letters.find(byte = name[at]);
      if (letter != letters.npos) byte = meanings[letter];
      else if (end > at) {
        byte = static_cast<char>(std::stoi(std::string(name.substr(at, end - at)), nullptr, 8));
        at = end - 1;
      }
    }
    bytes += byte;
  }
  return bytes;
}
}

@ Each node of the tree gives the first and the last name below it, as its \.{/Limits}. The result
is the root, or zero if there are no names.

@c
ObjectNumber Destinations::write_name_tree() {
  struct Branch {
    ObjectNumber object;
    std::string_view first, last;
  };
  @<Make a |level| of all the named destinations, in order@>
  named_count = level.size();
  for (bool are_names = true; level.size() > (are_names ? 0 : 1); are_names = false)
    level = parents_of(level, [&](std::span<const Branch> children) {
      const Branch parent{file.reserve(), children.front().first, children.back().last};
      PdfText& text = file.begin(parent.object) << (are_names ? "<<\n/Names [" : "<<\n/Kids [");
      for (const Branch& child : children) {
        if (are_names) text << UserString{child.first} << ' ';
        text << Reference{child.object} << ' ';
      }
      text << "]\n/Limits [" << UserString{parent.first} << ' ' << UserString{parent.last}
           << "]\n>>";
      file.end();
      return parent;
    });
  return level.empty() ? 0 : level[0].object;
}
}

@ The names stay in the table of targets, and the branches are views of them.

@<Make a |level| of all...@>=
std::vector<std::pair<std::string, const TargetTable::Entry*>> sorted;
for (const TargetTable::Entry* const entry : targets.destinations.newest_first())
  if (entry->first.is_named()) sorted.emplace_back(unescaped(entry->first.name), entry);
std::stable_sort(sorted.begin(), sorted.end(),
                 [](const auto& a, const auto& b) { return a.first < b.first; });
std::vector<Branch> level;
level.reserve(sorted.size());
for (const auto& [key, entry] : sorted)
  level.push_back({entry->second.object, entry->first.name, entry->first.name});
