@* Arenas.
This module provides the engine's growing tables. An |Arena| is an array that only ever
changes at its end, like a |std::vector|, with two differences. It never moves, so pointers
into it stay good and inner loops need not reload them. And it can be written to a format
and mapped back as it lies, provided that its elements hold no pointers.
@^arenas@>

@(arenas.hpp@>=
#pragma once
#include "base/memory.hpp"
#include "base/settings.hpp"
#include <new>
#include <span>
#include <type_traits>
#include <vector>

namespace weftex {
@<Saving and restoring state@>
inline constexpr std::size_t arena_block = 1024;
template <class Element> class Arena {
public:
  @<Making and growing an arena@>
  @<Using an arena as an array or a stack@>
  @<Noting changes@>
private:
  @<Where an arena lies@>
};
@<Guarding the native stack@>
}

@ A class with state that belongs in a format has one function, |transfer|, that shows each piece to
an |Archive|. The same function serves for dumping and for loading, so the two cannot drift apart:
|archive.value("par token", par_token)| writes that variable in the one case and fills it in the
other.

For the memory of an arena, |region| is told how many bytes are in use, and answers how many are in
use afterwards. If that is more than the region holds, the format is too big, and nothing was
loaded.

A dumped type must have no padding, which would carry stray bytes of the stack into the file and
make two dumps of one format differ. Where there would be a gap, a |spare| field fills it.

@<Saving and restoring state@>=
class Archive {
public:
  virtual ~Archive() = default;
  virtual bool is_loading() const = 0;
  virtual std::size_t region(std::string_view label, Region& memory, std::size_t used) = 0;
  virtual void bytes(std::string_view label, std::span<std::byte> object) = 0;

  template <class Value> void value(std::string_view label, Value& object) {
    static_assert(std::has_unique_object_representations_v<Value>);
    bytes(label, std::as_writable_bytes(std::span<Value>(&object, 1)));
  }
};

@ An arena can stay in place because it reserves addresses for its whole limit at the start; only
the pages that it touches cost memory. If the system grants fewer, the limit is lowered to match.

One limit may govern several tables of different sizes. The hash table of names, for instance, gets
four |elements| for each one of the limit's |units|. An overflow is still reported in the terms of
the limit.

@<Making and growing an arena@>=
explicit Arena(const Limit& bound, std::uint64_t elements = 1, std::uint64_t units = 1)
    : memory(addressable((bound.value * elements + units - 1) / units * sizeof(Element))),
      limit(bound), first(reinterpret_cast<Element*>(memory.data())), last(first), ready(first) {
  const std::uint64_t granted = memory.capacity() / sizeof(Element) * units / elements;
  if (granted < bound.value) limit = bound.at_most(addressable(granted), Limit::Cause::system);
}

@ |extend| adds elements at the end without initialising them, and returns the first.

@<Making and growing an arena@>=
Element* extend(std::size_t count) {
  ensure_room(count);
  last += count;
  return last - count;
}
void ensure_room(std::size_t count) {
  const auto room = static_cast<std::size_t>(reinterpret_cast<std::byte*>(ready) -
                                             reinterpret_cast<std::byte*>(last));
  if (std::uint64_t{count} * sizeof(Element) > room) [[unlikely]] prepare(size() + count);
}
void transfer(Archive& archive, std::string_view label) {
  static_assert(std::has_unique_object_representations_v<Element>);
  const std::size_t used = archive.region(label, memory, size() * sizeof(Element));
  if (used > memory.capacity()) throw CapacityExceeded{limit};
  ready = last = first + used / sizeof(Element);
}

@ |set_end| may also move the end forwards, over elements that have been written after a
call of |ensure_room|.

@<Using an arena as an array or a stack@>=
bool has_room() const { return last != ready; }
Element& push_uninitialised() {
  if (!has_room()) [[unlikely]] prepare(size() + 1);
  return *last++;
}
Element& push(const Element& element) { return *new (&push_uninitialised()) Element(element); }
void pop() { --last; }
void set_end(Element* end) { last = end; }
void truncate(std::size_t count) { last = first + count; }

const Limit& bound() const { return limit; }
std::size_t size() const { return static_cast<std::size_t>(last - first); }
bool empty() const { return last == first; }
Element* begin() const { return first; }
Element* end() const { return last; }
Element& back() const { return last[-1]; }
Element& operator[](std::size_t index) const { return first[index]; }

@ A checkpoint (part~50a) looks for changes in a large arena only in the blocks that have been
touched. An element may straddle two.

@<Noting changes@>=
void touch(const Element* element) {
  const std::size_t start = static_cast<std::size_t>(element - first) * sizeof(Element);
  const std::size_t last_block = (start + sizeof(Element) - 1) / arena_block;
  if (last_block >= touched.size()) touched.resize(last_block + 1);
  touched[start / arena_block] = touched[last_block] = true;
}
bool is_touched(std::size_t block) const { return block < touched.size() && touched[block]; }

@ The elements lie from |first| to |last|, and memory is known to be usable as far as |ready|. Only
on passing that do we ask for more, or find that the limit is reached. The slow path is kept out of
line, so that a |push| is a comparison and a store.

@<Where an arena lies@>=
static std::size_t addressable(std::uint64_t size) {
  return static_cast<std::size_t>(size < SIZE_MAX / 2 ? size : SIZE_MAX / 2);
}
[[gnu::noinline]] void prepare(std::size_t count) {
  if (count > memory.capacity() / sizeof(Element)) throw CapacityExceeded{limit};
  ready = first + memory.commit(count * sizeof(Element)) / sizeof(Element);
}

Region memory;
Limit limit;
Element *first, *last, *ready;
std::vector<bool> touched;

@ One table does not lie in an arena: the processor's stack. A document can nest
\.{\\csname}s or boxes as deeply as it likes, so every function that can recur at a
document's bidding calls |check| first. The guard notes where the stack stood when it was
made, and assumes only that stacks grow downwards. Whoever starts an engine sees to it that the
limit is really there.
@^recursion, limit on@>

@<Guarding the native stack@>=
class StackGuard {
public:
  explicit StackGuard(const Limit& bound)
      : limit(bound), floor(position() > bound.value ? position() - bound.value : 0) {}
  void check() const {
    if (position() < floor) [[unlikely]] overflow();
  }

private:
  static std::uintptr_t position() { return stack_position(); }
  [[noreturn, gnu::noinline]] void overflow() const { throw CapacityExceeded{limit}; }
  Limit limit;
  std::uintptr_t floor;
};
