@* Memory from the system.
This module is where arenas get their addresses, and the first that a port is likely to
change. A |Region| is a range of addresses that stays in one place for life. Its owner calls
|commit| before it touches more of it, and learns how much it may touch.

@(memory.hpp@>=
#pragma once
#include <cstddef>
#include <cstdint>
#include <functional>

namespace weftex {
class Region {
public:
  explicit Region(std::size_t wanted);
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region();
  std::byte* data() const { return start; }
  std::size_t capacity() const { return length; }
  std::size_t commit(std::size_t bytes);

private:
  std::byte* start = nullptr;
  std::size_t length;
};
void expect_large_heap();  // mere advice, for a job that will allocate megabytes at once
@<Where the stack stands@>
}

@ The address of a local variable is as near as ISO \CPLUSPLUS/ comes to a stack pointer.
|run_on_stack| calls a task on as deep a stack as it can get, up to the depth that is wanted, and
tells the task how many bytes it may count on. The task must not throw.

@<Where the stack stands@>=
inline std::uintptr_t stack_position() {
  std::uintptr_t address = 0;
  address = reinterpret_cast<std::uintptr_t>(&address);
  return address;
}

void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task);

@ ISO \CPLUSPLUS/ cannot reserve addresses without asking for memory, but most systems
supply a large block only as it is touched. Where the request is refused we settle for
less, and the arena meets its limit early.

@c
#include "base/memory.hpp"
#include <algorithm>
#include <cstdlib>
#include <new>

namespace weftex {
Region::Region(std::size_t wanted) : length(wanted) {
  while ((start = static_cast<std::byte*>(std::malloc(length + 1))) == nullptr) {
    if (length == 0) throw std::bad_alloc();
    length /= 2;
  }
}

Region::~Region() { std::free(start); }

std::size_t Region::commit(std::size_t) { return length; }

@ The heap is as it is.

@c
void expect_large_heap() {}

@ Nor can ISO \CPLUSPLUS/ ask for a stack. The smallest that common systems give to a program is a
megabyte, and we count on half of that.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  task(std::min<std::size_t>(wanted, 500000));
}
}
