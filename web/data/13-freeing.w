@* Freeing lists.
This module gives a list and all that hangs from it back to the pool. Boxes can be nested a
million deep, and freeing must work even when the job is ending for lack of stack, so there is
no recursion here.

@(freeing.hpp@>=
#pragma once
#include "data/node-types.hpp"

namespace weftex {
@<Finding the lists inside a node@>
}

@ Freeing and copying both need to know where a node keeps other lists. This is the one
place that does. It calls |visit| with each such link.

@<Finding the lists inside a node@>=
template <class Visitor> void visit_inner_lists(Node& node, Visitor visit) {
  switch (node.kind) {
  case NodeKind::hbox: case NodeKind::vbox: case NodeKind::unset:
    return visit(node.as<Container>().list);
  case NodeKind::insertion: return visit(node.as<InsertionNode>().list);
  case NodeKind::adjustment: return visit(node.as<AdjustmentNode>().list);
  case NodeKind::ligature: return visit(node.as<LigatureNode>().original);
  case NodeKind::glue: return visit(node.as<GlueNode>().leader);
  case NodeKind::discretionary:
    visit(node.as<DiscretionaryNode>().pre_break);
    return visit(node.as<DiscretionaryNode>().post_break);
  case NodeKind::choice:
    for (Link<Node>& branch : node.as<ChoiceNode>().branches) visit(branch);
    return;
  case NodeKind::fraction:
    visit(node.as<FractionNoad>().numerator.list);
    return visit(node.as<FractionNoad>().denominator.list);
  default:
    if (!is_noad(node)) return;
    auto& noad = node.as<Noad>();
    for (MathField* field : {&noad.nucleus, &noad.superscript, &noad.subscript})
      if (field->kind >= FieldKind::box) visit(field->list);
  }
}

@ Marks and whatsits hold references to token lists. There are many kinds of whatsit, so we let the
compiler find theirs: any struct with a field called |text|, |identifier| or |effect| has its lists
visited.

@<Finding the lists inside a node@>=
template <class Visitor> void visit_token_lists(Node& node, Visitor visit) {
  if (node.is(NodeKind::mark)) visit(node.as<MarkNode>().text);
  if (!node.is(NodeKind::whatsit)) return;
  visit_type(node.as<WhatsitNode>().action, [&](auto type) {
    [[maybe_unused]] auto& whatsit = node.as<typename decltype(type)::type>();
    if constexpr (requires { whatsit.text; }) visit(whatsit.text);
    if constexpr (requires { whatsit.identifier; }) visit(whatsit.identifier.name);
    if constexpr (requires { whatsit.effect; })
      for (TokenList* const text : whatsit.effect.texts()) visit(*text);
  });
}

@ We free along a |list|. When a node has an inner list, that must wait until the present one is
finished. A stack of waiting lists would need memory, so the nodes that own them serve as the stack:
such a node is not freed at once, but chained by its |next| field to the others that are |waiting|.
When the list is finished, we take an inner list from the first of those, and free the node itself
if it has no more.

@c
#include "data/freeing.hpp"
#include "data/node-pool.hpp"

namespace weftex {
namespace {
unsigned byte_after_kind(const Node& node) {
  return reinterpret_cast<const unsigned char*>(&node)[sizeof node.next + sizeof node.kind];
}
}

@ Each round frees the simple nodes at the front of the list, and then deals with one other node,
from the list or else from those that wait.

@c
void NodePool::discard_list(Node* list) {
  Node* waiting = nullptr;
  while (true) {
    @<Free the run of nodes that have nothing inside@>
    Node* const node = list != nullptr ? list : waiting;
    if (node == nullptr) return;
    if (node == list) list = node->next;
    else waiting = node->next;
    bool has_more = false;
    visit_inner_lists(*node, [&](Link<Node>& inner) {
      if (inner == nullptr) return;
      if (list == nullptr) list = inner.take();
      else has_more = true;
    });
    if (has_more) {
      node->next = waiting;
      waiting = node;
    } else {
      visit_token_lists(*node, [&](TokenList text) { tokens.release(text); });
      release(node);
    }
  }
}
}

@ A line of text is nearly all characters, kerns and glue, in an order that the processor cannot
predict. A |switch| on the kind would be guessed wrongly again and again, so we make one test serve
for all three.

Glue has an inner list only if it is leaders, that is, if its |role| is at least |aligned_leaders|;
and the role is the byte after the kind. So we compare that byte with a bound from a table. For
characters and kerns the bound is 256, which any byte is below. For all other kinds it is zero, and
they end the loop.

@<Free the run of nodes that have nothing inside@>=
static constexpr auto least_with_contents = [] {
  std::array<std::uint16_t, words_by<NodeKind>.size()> table{};
  table[static_cast<std::size_t>(NodeKind::character)] = 256;
  table[static_cast<std::size_t>(NodeKind::kern)] = 256;
  table[static_cast<std::size_t>(NodeKind::glue)] = static_cast<int>(GlueRole::aligned_leaders);
  return table;
}();
while (list != nullptr &&
       byte_after_kind(*list) < least_with_contents[static_cast<std::size_t>(list->kind)]) {
  Node* const plain = std::exchange(list, list->next.get());
  deallocate(plain, words_by<NodeKind>[static_cast<std::size_t>(plain->kind)]);
}
