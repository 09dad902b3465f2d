@* The pool of nodes.
This module makes nodes and takes them back: |nodes.make<KernNode>(points(2))| gives a kern,
and |nodes.discard_list(list)| frees a list with everything that hangs from it. Every node has
exactly one owner, a list or a box register, so nothing is counted and nothing is searched.

@(node-pool.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/ledger.hpp"
#include "data/node-types.hpp"
#include "data/token-store.hpp"
#include <utility>
#include <vector>

namespace weftex {
class NodePool {
public:
  NodePool(const Limits& limits, TokenStore& store, const SourcePosition& input_position,
           const StackGuard& guard);
  @<Making and freeing nodes@>
  @<Nodes known by number@>
private:
  @<Slabs of nodes@>
};
}

@ |release| frees one node and nothing that it points to; |discard| frees one node with its
contents, but not its successors. A node's |kind| may be changed only to another of the
same struct.

@<Making and freeing nodes@>=
template <class Kind, class... Arguments> Kind* make(Arguments&&... arguments) {
  Kind* const node = new (allocate(words_in<Kind>)) Kind(std::forward<Arguments>(arguments)...);
  if constexpr (requires { node->position; }) node->position = here;
  return node;
}
void release(Node* node) { deallocate(node, words_of(*node)); }
void discard(Node* node) {
  node->next = nullptr;
  discard_list(node);
}
void discard_list(Node* list);
Node* copy_list(const Node* list);
Node* copy_node(const Node& node);

@ The table of variables (part~17) lies in another arena, and a link cannot reach from one arena to
another. So the table knows a node by a {\it handle}, its distance from the start of the pool. The
first node of the pool holds the zero glue, so that is what handle zero means in a glue variable. In
a box register it means that the register is {\it void}, holding no box at all.

@<Nodes known by number@>=
std::int32_t handle_of(const Node* node) const {
  if (node == nullptr) return 0;
  return static_cast<std::int32_t>(reinterpret_cast<const Word*>(node) - words.begin());
}
Node* at(std::int32_t handle) const { return reinterpret_cast<Node*>(words.begin() + handle); }
std::size_t words_used() const { return words.size(); }
const Limit& limit() const { return words.bound(); }
const Ledger& accounts() const { return ledger; }
void transfer(Archive& archive);

@ Every stage of typesetting walks a list from end to end, and that is quickest if its nodes lie in
memory in the same order. The usual chain of free nodes for each size would soon shuffle them. So
nodes of all sizes are cut one after another from the |room| that is left in a {\it slab\/} of 64
words. The checked build leaves all this to \module{ledger}. @^slabs@>

@<Slabs of nodes@>=
struct alignas(8) Word {
  std::array<std::byte, 8> bytes;
};
static constexpr std::uint32_t slab_size = 64;
void* allocate(std::size_t size) {
  if constexpr (is_checked)
    return ledger.lend(size * sizeof(Word), [&] { return words.extend(size); });
  if (room_end - room < static_cast<std::ptrdiff_t>(size)) [[unlikely]] open_slab();
  return std::exchange(room, room + size);
}

@ A freed node is not used again by itself. We only count the words of each slab that are not yet
free, and use the whole slab again when there are none. Nodes that are made together nearly always
die together, on the same page; one that does not keeps at most its own slab from being used.

@<Slabs of nodes@>=
void deallocate(void* node, std::size_t size) {
  if constexpr (is_checked) return ledger.take_back(node, size * sizeof(Word));
  const std::uint32_t number =
      static_cast<std::uint32_t>(handle_of(static_cast<Node*>(node))) / slab_size;
  Slab& slab = slabs[number];
  if ((slab.in_use -= static_cast<std::uint32_t>(size)) == 0) [[unlikely]]
    slab.next_free = std::exchange(first_free, number);
}

@ The free slabs are chained by number. Slab zero is never among them, since it holds the zero glue.

@<Slabs of nodes@>=
struct Slab {
  std::uint32_t in_use = slab_size, next_free = 0;
};
void open_slab();

Arena<Word> words;
std::vector<Slab> slabs;
Word *room = nullptr, *room_end = nullptr;
std::uint32_t first_free = 0;
TokenStore& tokens;
const SourcePosition& here;
const StackGuard& stack;
Ledger ledger{words.begin()};

@ A link reaches two gigabytes either way, which bounds the pool whatever the user asks for.

@c
#include "data/node-pool.hpp"

namespace weftex {
NodePool::NodePool(const Limits& limits, TokenStore& store, const SourcePosition& input_position,
                   const StackGuard& guard)
    : words(limits.main_memory.at_most(largest_integer / 8)), tokens(store), here(input_position),
      stack(guard) {
  make<GlueNode>(zero_glue);
}

@ A slab counts as wholly in use from the moment that it is opened. So when we leave one, the few
words at its end that were too short for the node in hand must be counted as freed.

@c
void NodePool::open_slab() {
  if (room != room_end) deallocate(room, static_cast<std::size_t>(room_end - room));
  room = room_end;
  if (first_free == 0) {
    slabs.resize(words.size() / slab_size + 1);
    room = words.extend(slab_size);
  } else {
    room = words.begin() + std::size_t{first_free} * slab_size;
    first_free = std::exchange(slabs[first_free], Slab()).next_free;
  }
  room_end = room + slab_size;
}

@ The nodes of a format can be freed like any others, but their slabs are never used again, since
they are given a count that cannot come down to zero. The format's pages of memory then need not be
copied in order to be written to.

@c
void NodePool::transfer(Archive& archive) {
  ledger.forget_free_blocks();
  words.transfer(archive, "nodes");
  if (!archive.is_loading()) return;
  words.extend((slab_size - words.size() % slab_size) % slab_size);
  slabs.assign(words.size() / slab_size, {.in_use = UINT32_MAX});
  room = room_end = nullptr;
  first_free = 0;
}
}
