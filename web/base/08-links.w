@* Links that need no base.
This module packs a pointer into 32 bits. A |Link| holds the distance from itself to its
target, so a structure of links means the same wherever it lies in memory: a format can be
mapped at any address and used at once. Yet following a link needs no table and no base
address, and code that walks a list reads as it would with pointers:
|for (Node* node = list; node != nullptr; node = node->next)|.
@^links@>

The price is that a link must live in the same arena (part~9) as its target. A link cannot be
copy-constructed, so that none gets into a local variable by accident; variables hold ordinary
pointers.

@(links.hpp@>=
#pragma once
#include <cstddef>
#include <cstdint>

namespace weftex {
template <class Target> class Link {
public:
  Link() = default;
  Link(const Link&) = delete;
  ~Link() = default;
  @<Setting a link@>
  @<Following a link@>
private:
  std::uintptr_t own_address() const { return reinterpret_cast<std::uintptr_t>(this); }
  std::int32_t distance = 0;
};
}

@ Nothing points at itself, so a distance of zero is free to mean |nullptr|.

@<Setting a link@>=
Link& operator=(Target* target) {
  const std::uintptr_t gap = reinterpret_cast<std::uintptr_t>(target) - own_address();
  distance = target == nullptr ? 0 : static_cast<std::int32_t>(gap);
  return *this;
}
Link& operator=(const Link& other) {
  *this = other.get();
  return *this;
}

@ A link converts to a pointer by itself. |spans| asks whether the target lies just so many bytes
after the link. |take| hands the target over to a new owner, and leaves the link empty.

@<Following a link@>=
Target* get() const { return distance == 0 ? nullptr : operator->(); }
operator Target*() const { return get(); }
Target* operator->() const {
  return reinterpret_cast<Target*>(own_address() + static_cast<std::uintptr_t>(distance));
}
bool spans(std::size_t bytes) const { return static_cast<std::size_t>(distance) == bytes; }
Target* take() {
  Target* const target = get();
  distance = 0;
  return target;
}
