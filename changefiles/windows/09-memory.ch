Addresses are reserved and then paid for by the megabyte; formats are mapped; the job gets a stack.

@x
  std::size_t commit(std::size_t bytes);
@y
  std::size_t commit(std::size_t bytes);
  std::size_t map(void* file, std::size_t offset, std::size_t size);
@z

@x
  std::size_t length;
@y
  std::size_t length;
  std::size_t mapped = 0, usable = 0;  // how much is a view of a file, and how much may be touched
  void release();
@z

@x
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
@y
@ Windows promises no memory that it does not have, so addresses are reserved first and paid for as
the arena grows.

@c
#include "base/memory.hpp"
#include <algorithm>
#include <new>
#include <windows.h>

namespace weftex {
Region::Region(std::size_t wanted) : length(wanted) {
  void* place = nullptr;
  while ((place = VirtualAlloc(nullptr, length + 1, MEM_RESERVE, PAGE_READWRITE)) == nullptr) {
    if (length == 0) throw std::bad_alloc();
    length /= 2;
  }
  start = static_cast<std::byte*>(place);
}

Region::~Region() { release(); }

void Region::release() {
  if (mapped != 0) UnmapViewOfFile(start);
  if (start != nullptr) VirtualFree(start + mapped, 0, MEM_RELEASE);
  mapped = usable = 0;
}

std::size_t Region::commit(std::size_t bytes) {
  if (bytes <= usable) return usable;
  constexpr std::size_t step = 1 << 20;
  const std::size_t goal = std::min((bytes + step - 1) / step * step, length);
  if (goal > usable && !VirtualAlloc(start + usable, goal - usable, MEM_COMMIT, PAGE_READWRITE))
    throw std::bad_alloc();
  return usable = goal;
}

@ |map| makes the start of a region a private view of part of a file, and tells how many bytes that
came to; all else that the region held is lost. A view cannot be laid over reserved addresses, so
we give them up and claim again what the view has left. A claim starts at a multiple of 65536, which
is why the view may fall short. Should another thread take the addresses in that instant, the job
ends for want of memory.

@c
std::size_t Region::map(void* file, std::size_t offset, std::size_t size) {
  size -= size % 65536;
  const HANDLE section =
      size == 0 ? nullptr : CreateFileMappingW(file, nullptr, PAGE_WRITECOPY, 0, 0, nullptr);
  if (section == nullptr) return 0;
  release();
  if (MapViewOfFileEx(section, FILE_MAP_COPY, static_cast<DWORD>(offset >> 32),
                      static_cast<DWORD>(offset), size, start) != nullptr)
    mapped = usable = size;
  CloseHandle(section);
  if (VirtualAlloc(start + mapped, length + 1 - mapped, MEM_RESERVE, PAGE_READWRITE) != nullptr)
    return mapped;
  if (mapped != 0) UnmapViewOfFile(start);
  start = nullptr;
  length = mapped = usable = 0;
  throw std::bad_alloc();
}
@z

@x
@ Nor can ISO \CPLUSPLUS/ ask for a stack. The smallest that common systems give to a program is a
megabyte, and we count on half of that.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  task(std::min<std::size_t>(wanted, 500000));
@y
@ A thread can have a stack of any size; a megabyte is added for what the job does after its last
check. Without a thread we count on half of the smallest stack that a program is given.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  std::function<void()> errand = [&] { task(wanted); };
  const auto run = [](void* address) -> DWORD {
    (*static_cast<std::function<void()>*>(address))();
    return 0;
  };
  const HANDLE thread = CreateThread(nullptr, wanted + (1 << 20), run, &errand,
                                     STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  if (thread == nullptr) return task(std::min<std::size_t>(wanted, 500000));
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
@z
