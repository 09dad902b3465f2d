@* The pool of nodes.
This module makes nodes and takes them back: |nodes.make<KernNode>(points(2))| gives a kern,
and |nodes.discard_list(list)| frees a list with everything that hangs from it. Every node has
exactly one owner, a list or a box register, so nothing is counted and nothing is searched.

@(node-pool.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/ledger.hpp"
#include "data/noads.hpp"
#include "data/token-store.hpp"
#include <utility>

namespace weftex {
@<The size of each kind@>
class NodePool {
public:
  NodePool(const Limits& limits, TokenStore& store, const SourcePosition& input_position,
           const StackGuard& guard);
  @<Making and freeing nodes@>
  @<Nodes known by number@>
private:
  @<The free lists@>
};
}

@ Nodes are measured in words of eight bytes. A node does not record its size, so freeing and
copying look it up by kind, in a table that the compiler works out from the structs themselves. The
{\it noads\/} among these are the nodes of formulas (part~34).

@<The size of each kind@>=
template <class Kind> inline constexpr std::size_t words_in = (sizeof(Kind) + 7) / 8;
static_assert(sizeof(CharNode) == 8);

template <class Visitor> constexpr auto visit_type(NodeKind kind, Visitor visit) {
  switch (kind) {
  case NodeKind::character: return visit(std::type_identity<CharNode>{});
  case NodeKind::hbox: case NodeKind::vbox: return visit(std::type_identity<BoxNode>{});
  case NodeKind::rule: return visit(std::type_identity<RuleNode>{});
  case NodeKind::insertion: return visit(std::type_identity<InsertionNode>{});
  case NodeKind::mark: return visit(std::type_identity<MarkNode>{});
  case NodeKind::adjustment: return visit(std::type_identity<AdjustmentNode>{});
  case NodeKind::ligature: return visit(std::type_identity<LigatureNode>{});
  case NodeKind::discretionary: return visit(std::type_identity<DiscretionaryNode>{});
  case NodeKind::whatsit: return visit(std::type_identity<WhatsitNode>{});
  case NodeKind::math: return visit(std::type_identity<MathNode>{});
  case NodeKind::glue: return visit(std::type_identity<GlueNode>{});
  case NodeKind::kern: return visit(std::type_identity<KernNode>{});
  case NodeKind::penalty: return visit(std::type_identity<PenaltyNode>{});
  case NodeKind::unset: return visit(std::type_identity<UnsetNode>{});
  case NodeKind::style: return visit(std::type_identity<StyleNode>{});
  case NodeKind::choice: return visit(std::type_identity<ChoiceNode>{});
  case NodeKind::radical: return visit(std::type_identity<RadicalNoad>{});
  case NodeKind::fraction: return visit(std::type_identity<FractionNoad>{});
  case NodeKind::accent: return visit(std::type_identity<AccentNoad>{});
  case NodeKind::left: case NodeKind::right: return visit(std::type_identity<FenceNoad>{});
  default: return visit(std::type_identity<Noad>{});
  }
}

inline constexpr auto words_by_kind = [] {
  std::array<std::uint8_t, static_cast<std::size_t>(NodeKind::right) + 1> table{};
  for (std::size_t kind = 0; kind < table.size(); ++kind)
    table[kind] = visit_type(static_cast<NodeKind>(kind), [](auto type) {
      return static_cast<std::uint8_t>(words_in<typename decltype(type)::type>);
    });
  return table;
}();

@ |release| frees one node and nothing that it points to; |discard| frees one node with its
contents, but not its successors. A node's |kind| may be changed only to another of the
same struct.

@<Making and freeing nodes@>=
template <class Kind, class... Arguments> Kind* make(Arguments&&... arguments) {
  Kind* const node = new (allocate(words_in<Kind>)) Kind(std::forward<Arguments>(arguments)...);
  if constexpr (requires { node->position; }) node->position = here;
  return node;
}
void release(Node* node) { deallocate(node, words_by_kind[static_cast<std::size_t>(node->kind)]); }
void discard(Node* node) {
  node->next = nullptr;
  discard_list(node);
}
void discard_list(Node* list);
Node* copy_list(const Node* list);

@ The table of variables (part~17) lies in another arena, and cannot hold links. It knows a node by
a {\it handle}, its distance from the start of the pool. Handle zero is the zero glue, which stands
there; a box register uses that same number to say that it is {\it void}, holding no box at all.

@<Nodes known by number@>=
std::int32_t handle_of(const Node* node) const {
  if (node == nullptr) return 0;
  return static_cast<std::int32_t>(reinterpret_cast<const Word*>(node) - words.begin());
}
Node* at(std::int32_t handle) const { return reinterpret_cast<Node*>(words.begin() + handle); }
std::size_t words_used() const { return words.size(); }
const Ledger& accounts() const { return ledger; }
void transfer(Archive& archive);

@ There is a chain of free blocks for each size. A block is never split or merged: a job
that has needed many nodes of one size will need them again on its next page. The checked build
leaves all this to the ledger of part~52.

@<The free lists@>=
struct alignas(8) Word {
  std::array<std::byte, 8> bytes;
};
struct FreeBlock {
  FreeBlock* next;
};
void* allocate(std::size_t size) {
  if constexpr (is_checked)
    return ledger.lend(size * sizeof(Word), [&] { return words.extend(size); });
  FreeBlock* const block = free_blocks[size];
  if (block == nullptr) return words.extend(size);
  free_blocks[size] = block->next;
  return block;
}
void deallocate(void* block, std::size_t size) {
  if constexpr (is_checked) return ledger.take_back(block, size * sizeof(Word));
  free_blocks[size] = new (block) FreeBlock{free_blocks[size]};
}
Node* copy_node(const Node& node);

Arena<Word> words;
std::array<FreeBlock*, words_in<FractionNoad> + 1> free_blocks{};
TokenStore& tokens;
const SourcePosition& here;
const StackGuard& stack;
Ledger ledger{words.begin()};

@ A link reaches two gigabytes either way, which bounds the pool whatever the user asks
for. Blocks that were free when a format was dumped are forgotten, since to use them would be
to write on pages that can otherwise stay shared.

@c
#include "data/node-pool.hpp"

namespace weftex {
NodePool::NodePool(const Limits& limits, TokenStore& store, const SourcePosition& input_position,
                   const StackGuard& guard)
    : words(limits.main_memory.at_most(largest_integer / 8)), tokens(store), here(input_position),
      stack(guard) {
  make<GlueNode>(zero_glue);
}

void NodePool::transfer(Archive& archive) {
  ledger.forget_free_blocks();
  words.transfer(archive, "nodes");
  if (archive.is_loading()) free_blocks = {};
}
}
