Addresses are reserved without being paid for, and the job gets a stack of its own.

@x
#include <functional>
@y
#include <functional>
#include <memory>
@z

@x
  std::size_t length;
@y
  std::size_t length;
  int commitments = 0;
  struct Reservation;
  std::shared_ptr<Reservation> reservation;
@z

@x
@ The address of a local variable is as near as ISO \CPLUSPLUS/ comes to a stack pointer.
|run_on_stack| calls a task on as deep a stack as it can get, up to the depth that is wanted, and
tells the task how many bytes it may count on. The task must not throw.

@<Where the stack stands@>=
inline std::uintptr_t stack_position() {
  std::uintptr_t address = 0;
  address = reinterpret_cast<std::uintptr_t>(&address);
  return address;
}
@y
@ The compiler tells where the stack stands; a sanitizer may keep local variables somewhere else.
|run_on_stack| calls a task on as deep a stack as it can get, up to the depth that is wanted, and
tells the task how many bytes it may count on. The task must not throw.

@<Where the stack stands@>=
inline std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}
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
@ A mapping that reserves nothing costs only the pages that are touched. Regions are cut from such a
|Reservation|, which lasts until the last of them has gone.

@c
#include "base/memory.hpp"
#include "base/ledger.hpp"
#include <algorithm>
#include <cstdlib>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif
#include <signal.h>
#include <new>
#include <pthread.h>
#include <sys/mman.h>
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#include <ucontext.h>
#endif

namespace weftex {
struct Region::Reservation {
  explicit Reservation(std::size_t wanted) {
    void* const place = mmap(nullptr, wanted, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (place == MAP_FAILED) return;
    start = static_cast<std::byte*>(place);
    size = wanted;
  }
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() {
    if (start != nullptr) munmap(start, size);
  }
  std::byte* start = nullptr;
  std::size_t size = 0, used = 0;
};

@ An engine has some thirty arenas, which come and go together. To map and unmap each by itself
would take a twentieth of a short job's time. So where addresses are plentiful, each thread
remembers the |latest| reservation that it made, as the heap does with its blocks, and goes on
cutting from that. A region that does not fit gets a reservation to itself. Where even that is
refused we settle for less, and the arena meets its limit early.

@c
Region::Region(std::size_t wanted) : length(wanted) {
  constexpr std::size_t plenty = sizeof(void*) >= 8 ? UINT32_MAX : 0;
  const auto extent = [&] { return (length / 65536 + 1) * 65536; };
  thread_local std::weak_ptr<Reservation> latest;
  reservation = latest.lock();
  if (!reservation) latest = reservation = std::make_shared<Reservation>(plenty);
  while (reservation->size - reservation->used < extent()) {
    reservation = std::make_shared<Reservation>(extent());
    if (reservation->start != nullptr) break;
    if (length == 0) throw std::bad_alloc();
    length /= 2;
  }
  start = reservation->start + reservation->used;
  reservation->used += extent();
}

Region::~Region() = default;

@ The first touch of a page costs microseconds, and more in a virtual machine; loading a few
\LaTeX\ packages touches thousands. So a region is handed out in steps that double, which tells us
which ones keep growing. From a quarter of a megabyte on, those have each step's pages made in one
call, and from half a megabyte on get huge pages if the system has them. Both are only advice.

@c
std::size_t Region::commit(std::size_t bytes) {
  constexpr std::size_t alignment = 16384;
  constexpr int first_in_advance = 4, first_huge = 5;
  const int step = std::min(commitments++, first_huge);
  const std::size_t from = std::min(length, (bytes + alignment - 1) / alignment * alignment);
  const std::size_t to = std::min(length, from + (alignment << step));
#if defined(MADV_POPULATE_WRITE) && defined(MADV_HUGEPAGE)
  if (step == first_huge) madvise(start + from, length - from, MADV_HUGEPAGE);
  if (step >= first_in_advance) madvise(start + from, to - from, MADV_POPULATE_WRITE);
#endif
  return to;
}
@z

@x
@ The heap is as it is.

@c
void expect_large_heap() {}
@y
@ The heap can have huge pages too, if the C library can be told to keep its large blocks there and
never to give memory back.

@c
void expect_large_heap() {
#if defined(M_MMAP_THRESHOLD) && defined(MADV_HUGEPAGE)
  constexpr std::uintptr_t size = 24 << 20, huge_page = 2 << 20;
  mallopt(M_MMAP_THRESHOLD, size + huge_page);
  mallopt(M_TRIM_THRESHOLD, 4 * size);
  void* volatile const block = std::malloc(size);
  const std::uintptr_t start = (reinterpret_cast<std::uintptr_t>(block) | (huge_page - 1)) + 1;
  if (block != nullptr) madvise(reinterpret_cast<void*>(start), size - huge_page, MADV_HUGEPAGE);
  std::free(block);
#endif
}
@z

@x
@ Nor can ISO \CPLUSPLUS/ ask for a stack. The smallest that common systems give to a program is a
megabyte, and we count on half of that.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  task(std::min<std::size_t>(wanted, 500000));
}
}
@y
@ A thread can have a stack of any size; a megabyte is added for what the job does after its last
check. The first thread only waits, deaf to signals, so that they break into the job's own waits.
AddressSanitizer cannot follow an exception through more than 64 megabytes of stack, so the checked
build gets less.

@c
@<Changing stacks without a thread@>
namespace {
struct Errand {
  const std::function<void(std::size_t)>& task;
  std::size_t room;
  sigset_t signals;
};

void* run_errand(void* address) {
  const Errand& errand = *static_cast<Errand*>(address);
  pthread_sigmask(SIG_SETMASK, &errand.signals, nullptr);
  errand.task(errand.room);
  return nullptr;
}
}

void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  if (!is_checked && has_run_without_thread(wanted, task)) return;
  Errand errand{task, is_checked ? std::min(wanted, 60 * margin) : wanted, {}};
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &errand.signals);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_t thread;
  const auto started = [&] {
    return pthread_attr_setstacksize(&attributes, (errand.room / margin + 2) * margin) == 0
           && pthread_create(&thread, &attributes, run_errand, &errand) == 0;
  };
  bool is_running = started();
  for (; !is_running && errand.room > margin; is_running = started()) errand.room /= 2;
  pthread_attr_destroy(&attributes);
  if (is_running) pthread_join(thread, nullptr);
  pthread_sigmask(SIG_SETMASK, &errand.signals, nullptr);
  if (!is_running) task(errand.room);
}
}

@ A process with one thread starts and ends sooner, and its heap needs no locks. So if it has had no
other, and the \CEE/ library can, we just move to a new stack and back. The lowest part of that
stack may not be touched, so that an overflow cannot go unnoticed. Only numbers of 32 bits can
be passed to the new stack, so the address of the errand goes in two halves.

@<Changing stacks without a thread@>=
constexpr std::size_t margin = 1 << 20;

static bool has_run_without_thread([[maybe_unused]] std::size_t room,
                                   [[maybe_unused]] const std::function<void(std::size_t)>& task) {
#if __has_include(<sys/single_threaded.h>)
  const std::size_t size = (std::min(room, SIZE_MAX / 2) / margin + 3) * margin;
  ucontext_t here{}, there{};
  if (__libc_single_threaded == 0 || getcontext(&there) != 0) return false;
  void* const stack = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
  if (stack == MAP_FAILED) return false;
  mprotect(stack, margin, PROT_NONE);
  there.uc_stack.ss_sp = stack;
  there.uc_stack.ss_size = size;
  there.uc_link = &here;
  std::function<void()> errand = [&] { task(room); };
  const auto address = std::uint64_t{reinterpret_cast<std::uintptr_t>(&errand)};
  const auto begin = +[](std::uint32_t high, std::uint32_t low) {
    const auto joined = static_cast<std::uintptr_t>(std::uint64_t{high} << 32 | low);
    (*reinterpret_cast<std::function<void()>*>(joined))();
  };
  makecontext(&there, reinterpret_cast<void (*)()>(begin), 2,
              static_cast<std::uint32_t>(address >> 32), static_cast<std::uint32_t>(address));
  const bool has_run = swapcontext(&here, &there) == 0;
  munmap(stack, size);
  return has_run;
#else
  return false;
#endif
}
@z
