@* Things that can be pointed at.
A table of contents points at pages and destinations that do not exist yet. So whoever first
mentions one gets an object number for it, and the object is written when its turn comes. This
module keeps those numbers, and spells the {\it actions\/} that use them. \.{goto num 7} may become
\.{<< /S /GoTo /D 20 0 R >>}.

@(targets.hpp@>=
#pragma once
#include "data/showing-tokens.hpp"
#include "pdf/changed-rows.hpp"
#include "pdf/pdf-file.hpp"
#include <map>

namespace weftex {
@<The targets of one kind@>
struct TargetsUses {
  PdfFile& file;
  const TokenStore& store;
  TokenDisplay& display;
};

class Targets : TargetsUses {
public:
  explicit Targets(TargetsUses uses) : TargetsUses(uses) {}
  TargetTable pages{file}, destinations{file}, structures{file}, threads{file};
  std::string text_of(TokenList text) const { return display.text(store[text]); }
  Label label_of(const Identifier& identifier) const;
  void spell(PdfText& text, const Action& action);

private:
  void spell_goal(PdfText& text, const Action& action);
};
}

@ A document calls a target by a name or a number, as in \.{name\{intro\}} or \.{num 7}. In a
whatsit the name is a list of tokens; in a |Label| it is a string. A target |exists| once it has
been shipped out.

@<The targets of one kind@>=
struct Label {
  std::string name;
  std::int32_t number = 0;  // zero if it has a name
  bool is_named() const { return number == 0; }
  std::string shown() const {
    return is_named() ? "name{" + name + '}' : "num" + std::to_string(number);
  }
  bool operator<(const Label& other) const {
    return number != other.number ? number < other.number : name < other.name;
  }
};

struct Target {
  ObjectNumber object = 0;
  bool exists = false;
  std::size_t older = 0;  // how many of its kind were mentioned before it
};

@ Asking for a label makes its entry. Complaints about missing targets go from the newest to the
oldest, or, for pages, from the highest label to the lowest.

@<The targets of one kind@>=
class TargetTable {
public:
  using Entry = std::pair<const Label, Target>;
  explicit TargetTable(PdfFile& numbers) : file(numbers) {}
  Target& operator[](const Label& label);
  Target& operator[](std::int32_t number) { return (*this)[Label{"", number}]; }
  bool has_shipped(const Label& label) const;
  std::vector<const Entry*> highest_first() const;
  std::vector<const Entry*> newest_first() const {
    return {oldest_first.rbegin(), oldest_first.rend()};
  }
  void show_state(State& state);

private:
  PdfFile& file;
  std::map<Label, Target> entries;
  std::vector<Entry*> oldest_first;
  ChangedRows rows{16};
};

@ A new target gets its object number at once. The caller may change the target, so its row counts
as changed for the next checkpoint (\module{changed-rows}).

@c
#include "pdf/targets.hpp"

namespace weftex {
Target& TargetTable::operator[](const Label& label) {
  auto found = entries.lower_bound(label);
  if (found == entries.end() || label < found->first) {
    found = entries.emplace_hint(found, label, Target{file.reserve(), false, oldest_first.size()});
    oldest_first.push_back(&*found);
  }
  rows.touch(found->second.older);
  return found->second;
}

@ These only look, and make no entry.

@c
bool TargetTable::has_shipped(const Label& label) const {
  const auto found = entries.find(label);
  return found != entries.end() && found->second.exists;
}

std::vector<const TargetTable::Entry*> TargetTable::highest_first() const {
  std::vector<const Entry*> list;
  list.reserve(entries.size());
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) list.push_back(&*entry);
  return list;
}

Label Targets::label_of(const Identifier& identifier) const {
  return {text_of(identifier.name), identifier.number};
}

@ An action in another file says so with \.{/F}. A {\it structure destination}, \.{/SD}, leads a
reader of tagged text to the same place as \.{/D} leads the eye.

@c
void Targets::spell(PdfText& text, const Action& action) {
  if (action.kind == ActionKind::user) {
    text << text_of(action.text);
    return;
  }
  const bool is_remote = action.file.index != 0;
  text << "<< ";
  if (is_remote) text << "/F " << UserString{text_of(action.file)} << ' ';
  if (action.window != Window::unspecified)
    text << "/NewWindow " << (action.window == Window::fresh ? "true " : "false ");
  text << "/S /" << (action.kind == ActionKind::thread ? "Thread" : is_remote ? "GoToR" : "GoTo");
  spell_goal(text << " /D ", action);
  if (action.has_structure && is_remote) text << " /SD " << text_of(action.structure.name);
  else if (action.has_structure)
    text << " /SD " << Reference{structures[label_of(action.structure)].object};
  text << " >>";
}

@ A named destination is written as its name, which the viewer looks up. We make its entry all the
same, so that there is a warning if it never comes. The pages of another file are counted from zero.

@c
void Targets::spell_goal(PdfText& text, const Action& action) {
  const bool is_remote = action.file.index != 0;
  const Label label = label_of(action.target);
  if (action.kind == ActionKind::page) {
    if (is_remote) text << '[' << label.number - 1;
    else text << '[' << Reference{pages[label].object};
    text << ' ' << text_of(action.text) << ']';
    return;
  }
  TargetTable& table = action.kind == ActionKind::thread ? threads : destinations;
  const ObjectNumber object = is_remote ? 0 : table[label].object;
  if (label.is_named()) text << UserString{label.name};
  else if (is_remote) text << label.number;
  else text << Reference{object};
}
}
