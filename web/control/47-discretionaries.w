@* Discretionaries.
This module carries out \.{\\-} and \.{\\discretionary}. That has three parts: what ends the line if
it is broken here, what starts the next, and what is used if there is no break. The first two hang
from the node. The third simply follows it in the list, and the node says how many items that is:
@^discretionaries@>
\example
\setbox0=\hbox{\discretionary{k-}{}{c}k}\showbox0
\gives
> \box0=
\hbox(6.94444+0.0)x9.72224
.\discretionary replacing 1
..\tenrm k
..\tenrm -
.\tenrm c
.\tenrm k
...
\endexample

@ The node goes on the list first, and its three parts are then read one after another, each as a
group and a list of its own. The main loop calls |finish_part| at each right brace.

@(discretionaries.hpp@>=
#pragma once
#include "control/words.hpp"

namespace weftex {
struct DiscretionariesUses {
  Printer& out;
  Errors& errors;
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  BoxDisplay& boxes;
  SaveStack& saves;
  Nest& nest;
  Input& input;
  Scanner& scanner;
  WordSetter& words;
};

class Discretionaries : DiscretionariesUses {
public:
  explicit Discretionaries(DiscretionariesUses uses) : DiscretionariesUses(uses) {}
  void begin(DiscretionaryKind kind);
  void finish_part();

private:
  void begin_part(int parts_done);
  int keep_rigid_items(NodeList& part);
};
}

@ \.{\\-} is a short way to say \.{\\discretionary\{-\}\{\}\{\}}, with whatever hyphen the current
font has. A font without one still allows the break.

@c
#include "control/discretionaries.hpp"

namespace weftex {
void Discretionaries::begin(DiscretionaryKind kind) {
  auto* const node = nest.append(nodes.make<DiscretionaryNode>());
  if (kind == DiscretionaryKind::general) return begin_part(0);
  const FontId font = equivalents.current_font();
  const std::int32_t hyphen = fonts[font].hyphen_char;
  if (hyphen < 0 || hyphen > 255) return;
  const auto code = static_cast<Character>(hyphen);
  node->pre_break = words.spacing.with_kerns(font, code, words.make_character(font, code));
}

void Discretionaries::begin_part(int parts_done) {
  saves.enter({.kind = GroupKind::discretionary, .number = static_cast<std::uint8_t>(parts_done)});
  scanner.left_brace();
  nest.push(Mode::restricted_horizontal).space_factor = 1000;
}

@ The line breaker assumes that a part has a fixed width. A part is cut off at its first item of any
other kind; the result is the number of items that remain.

@c
int Discretionaries::keep_rigid_items(NodeList& part) {
  int count = 0;
  Node *last = nullptr, *node = part.head;
  constexpr NodeKinds rigid{NodeKind::character, NodeKind::ligature, NodeKind::hbox, NodeKind::vbox,
                            NodeKind::rule, NodeKind::kern};
  for (; node != nullptr && rigid.has(node->kind); node = node->next, ++count)
    last = node;
  if (node == nullptr) return count;
  errors.report("Improper discretionary list",
                "A discretionary may hold only characters, boxes, rules and kerns. The rest of "
                "this part has been dropped; put it in an \\hbox.");
  errors.begin_diagnostic();
  out << fresh_line << "The following discretionary sublist has been deleted:";
  boxes.show(node);
  errors.end_diagnostic(true);
  nodes.discard_list(node);
  if (last == nullptr) part.head = nullptr;
  else last->next = nullptr;
  return count;
}

@ The record of the group says which part has ended. After the first or the second we open the next.
The third joins the enclosing list; in a formula it must be empty, since layout would change the
number of its items.

@c
void Discretionaries::finish_part() {
  const int part = input.leave_group().number;
  const int count = keep_rigid_items(nest.top().list);
  Node* const list = nest.pop();
  auto& node = nest.tail()->as<DiscretionaryNode>();
  if (part < 2) {
    (part == 0 ? node.pre_break : node.post_break) = list;
    return begin_part(part + 1);
  }
  if (count > 0 && is_math(nest.mode())) {
    errors.headline() << "Illegal math " << escaped("discretionary");
    nodes.discard_list(list);
    return errors.conclude(
        "In a formula the third part of a discretionary must be empty. It has been dropped.");
  }
  if (count <= 255) node.replace_count = static_cast<std::uint16_t>(count);
  else
    errors.report("Discretionary list is too long",
                  "The third part may have 255 items. This one will stay even if the line breaks "
                  "here; put it in an \\hbox.");
  nest.top().list.splice(list);
}
}
