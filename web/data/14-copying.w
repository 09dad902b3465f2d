@* Copying lists.
This module duplicates a list for \.{\\copy} and \.{\\unhcopy}. The copy shares nothing with the
original except token lists, which never change.

A node is first copied as bytes. A link is a distance (\module{links}), so the copy's links now
point to nowhere in particular. For each of them we find the same link in the original, and copy the
list that this one points to.

A rule that is copied gets the present position in the source, for Sync\TeX. It is usually a
{\it strut}, an invisible rule that keeps lines apart, and the place where it was first made would
be of no use.

@c
#include "data/freeing.hpp"
#include "data/node-pool.hpp"
#include <cstring>

namespace weftex {
Node* NodePool::copy_node(const Node& node) {
  const std::size_t size = words_of(node);
  void* const block = allocate(size);
  std::memcpy(block, static_cast<const void*>(&node), size * sizeof(Word));
  Node* const copy = static_cast<Node*>(block);
  copy->next = nullptr;
  if (node.is(NodeKind::rule)) copy->as<RuleNode>().position = here;
  visit_inner_lists(*copy, [&](Link<Node>& link) {
    const auto offset = reinterpret_cast<std::byte*>(&link) - static_cast<std::byte*>(block);
    const std::byte* const original = reinterpret_cast<const std::byte*>(&node) + offset;
    link = copy_list(*reinterpret_cast<const Link<Node>*>(original));
  });
  visit_token_lists(*copy, [&](TokenList text) { tokens.retain(text); });
  return copy;
}

@ Characters are common enough to deserve the short way.

@c
Node* NodePool::copy_list(const Node* list) {
  stack.check();
  NodeList copy;
  for (const Node* node = list; node != nullptr; node = node->next) {
    if (node->is(NodeKind::character))
      copy.append(make<CharNode>(node->as<CharNode>().font, node->as<CharNode>().character));
    else copy.append(copy_node(*node));
  }
  return copy.head;
}
}
