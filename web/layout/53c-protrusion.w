@* Protrusion.
A line that ends in a hyphen or a comma looks shorter than its neighbours, because those signs have
so little ink. With \.{\\pdfprotrudechars} positive, the first and last character of each line stick
out into the margin by their \.{\\lpcode} and \.{\\rpcode}. That is done by a negative {\it margin
kern\/} at each end. This module finds the characters at the edges, and the kerns beside them.

@(protrusion.hpp@>=
#pragma once
#include "data/font-codes.hpp"
#include "data/node-pool.hpp"

namespace weftex {
@<The character at an edge@>
@<Looking for edges@>
}

@ An |Edge| is a copy of what matters about a node. It is empty if that is no character, and is then
in \.{\\nullfont}.

@<The character at an edge@>=
struct Edge {
  FontId font = FontId::null;
  Character character = 0;

  Edge() = default;
  Edge(FontId in_font, Character code) : font(in_font), character(code) {}
  explicit Edge(const Node* node) {
    if (node != nullptr && (node->is(NodeKind::character) || node->is(NodeKind::ligature)))
      *this = {node->as<CharNode>().font, node->as<CharNode>().character};
  }
  bool empty() const { return font == FontId::null; }
  Scaled protrusion(const Fonts& fonts, FontCode side) const {
    return empty() ? zero_pt : coded_length(fonts, side, font, character);
  }
};

@ The search for an edge looks through whatever leaves no mark and takes no room, and into hboxes.
Any other node is {\it opaque}. The two searches cover the nodes from |list| up to |end|, and answer
|nullptr| if none is opaque.

|margin_kern| is for \.{\\leftmarginkern} and \.{\\rightmarginkern}. When a line is unboxed its
margin kerns have lost their purpose, and it goes |without_margin_kerns|.

@<Looking for edges@>=
const Node* first_opaque(const Node* list, const Node* end = nullptr);
const Node* last_opaque(const Node* list, const Node* end);
const KernNode* margin_kern(const BoxNode& line, bool is_left);
Node* without_margin_kerns(Node* list, NodePool& nodes);

inline bool is_margin_kern(const Node& node) {
  return node.is(NodeKind::kern) && node.as<KernNode>().origin >= KernKind::left_margin;
}

@ A kern from the font is transparent although it takes room. Glue is so only if it is the shared
zero.

@c
#include "layout/protrusion.hpp"
#include "data/pdf-whatsits.hpp"

namespace weftex {
namespace {
bool is_transparent(const Node& node) {
  switch (node.kind) {
  case NodeKind::insertion: case NodeKind::mark: case NodeKind::adjustment: case NodeKind::penalty:
    return true;
  case NodeKind::whatsit: return room_of(node) == nullptr;
  case NodeKind::discretionary: {
    const auto& choice = node.as<DiscretionaryNode>();
    return choice.pre_break == nullptr && choice.post_break == nullptr && choice.replace_count == 0;
  }
  case NodeKind::math: return node.as<MathNode>().width == zero_pt;
  case NodeKind::kern: {
    const auto& kern = node.as<KernNode>();
    return kern.origin == KernKind::implicit || kern.origin == KernKind::automatic ||
           (kern.width == zero_pt && !is_margin_kern(kern));
  }
  case NodeKind::glue: return node.as<GlueNode>().glue.is_the_zero();
  case NodeKind::hbox: {
    const auto& box = node.as<BoxNode>();
    return box.list == nullptr && (box.width.sp | box.height.sp | box.depth.sp) == 0;
  }
  default: return false;
  }
}
@<Walking over the opaque nodes@>
}

@ Lists have no links backwards, so both searches go from left to right. The size of a box that has
contents plays no part: the last character of \.{\\hbox to 1in\{a,\}} is at its edge.

@<Walking over the opaque nodes@>=
const Node* find_opaque(const Node* node, const Node* end, bool wants_first) {
  const Node* found = nullptr;
  std::vector<const Node*> entered;
  while (node != end || !entered.empty()) {
    if (node == nullptr) {
      node = entered.back();
      entered.pop_back();
    } else if (node->is(NodeKind::hbox) && node->as<BoxNode>().list != nullptr) {
      entered.push_back(node);
      node = node->as<BoxNode>().list;
      continue;
    } else if (node->is(NodeKind::character) || !is_transparent(*node)) {
      found = node;
      if (wants_first) break;
    }
    node = node->next;
  }
  return found;
}

@ A margin kern counts only if nothing opaque lies between it and its end of the line, apart from
\.{\\leftskip} or \.{\\rightskip}.

@c
const Node* first_opaque(const Node* list, const Node* end) { return find_opaque(list, end, true); }
const Node* last_opaque(const Node* list, const Node* end) { return find_opaque(list, end, false); }

const KernNode* margin_kern(const BoxNode& line, bool is_left) {
  const Node* outermost = nullptr;
  for (const Node* node = line.list; node != nullptr; node = node->next) {
    const bool is_margin = node->is(NodeKind::glue) &&
                           node->as<GlueNode>().parameter == (is_left ? Skip::left : Skip::right);
    if (is_margin || is_transparent(*node)) continue;
    outermost = node;
    if (is_left) break;
  }
  if (outermost == nullptr || !outermost->is(NodeKind::kern)) return nullptr;
  const auto& kern = outermost->as<KernNode>();
  return kern.origin == (is_left ? KernKind::left_margin : KernKind::right_margin) ? &kern
                                                                                   : nullptr;
}

@ \.{\\unhbox} drops the margin kerns, since the characters may no longer be at a margin.

@c
Node* without_margin_kerns(Node* list, NodePool& nodes) {
  NodeList kept;
  while (list != nullptr) {
    Node* const node = std::exchange(list, list->next.get());
    if (!is_margin_kern(*node)) kept.append(node);
    else nodes.release(node);
  }
  if (!kept.empty()) kept.tail->next = nullptr;
  return kept.head;
}
}
