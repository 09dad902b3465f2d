@* Keeping account of a pool.
AddressSanitizer watches the heap, but our nodes and token lists are not on it: to the sanitizer a
pool is one large block, every byte of which may be touched. This module lets it see inside. In the
{\it checked\/} build a pool does not use freed memory again by itself, but gets each block from a
|Ledger| and returns it there. In every other build |is_checked| is false, and the ledger stays
empty and costs nothing.

@(ledger.hpp@>=
#pragma once
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace weftex {
#ifdef WEFTEX_CHECKED
inline constexpr bool is_checked = true;
#else
inline constexpr bool is_checked = false;
#endif
@<The ledger@>
}

@ A ledger is told where its pool starts. |lend| gives out a block, and calls |fresh| for a new one
if it has none of that size to use again. A block that has been taken back is {\it poisoned}: the
sanitizer is told to stop the program at the first use of it. |forget_free_blocks| lifts the poison,
as is needed before the pool is dumped as a whole. Blocks that came with a format may be taken back
without having been lent.

@<The ledger@>=
class Ledger {
public:
  explicit Ledger(void* pool);
  ~Ledger();
  void* lend(std::size_t bytes, const std::function<void*()>& fresh);
  void take_back(void* block, std::size_t bytes);
  void forget_free_blocks();
  std::vector<void*> outstanding() const;

private:
  struct Accounts;
  std::unique_ptr<Accounts> accounts;
};

@ The first two functions belong to the sanitizer's library, and only the checked build refers to
them. Blocks begin at multiples of four bytes, and a bit for each such place says whether one
|is_lent| there. Those that have been taken back are |resting|, in a queue for each size.

@c
#include "base/ledger.hpp"
#include <deque>
#include <map>

extern "C" {
void __asan_poison_memory_region(const volatile void*, std::size_t);
void __asan_unpoison_memory_region(const volatile void*, std::size_t);
}

namespace weftex {
struct Ledger::Accounts {
  static constexpr std::size_t grain = 4;
  std::byte* pool = nullptr;
  std::vector<bool> is_lent;
  std::map<std::size_t, std::deque<void*>> resting;

  void mark(void* block, bool lent) {
    const auto place = static_cast<std::size_t>(static_cast<std::byte*>(block) - pool) / grain;
    if (place >= is_lent.size()) is_lent.resize(2 * place + 1);
    is_lent[place] = lent;
  }
};

@ In an ordinary build there are no accounts at all.

@c
Ledger::Ledger(void* pool) : accounts(is_checked ? std::make_unique<Accounts>() : nullptr) {
  if (accounts) accounts->pool = static_cast<std::byte*>(pool);
}

Ledger::~Ledger() { forget_free_blocks(); }

@ An ordinary pool would hand out the block that was freed last, and a stale pointer to it would at
once look healthy again. Here a block rests until 16 kilobytes of others of its size have been freed
after it.

@c
void* Ledger::lend(std::size_t bytes, const std::function<void*()>& fresh) {
  constexpr std::size_t quarantine = 16384;
  std::deque<void*>& queue = accounts->resting[bytes];
  const bool reuses = queue.size() * bytes > quarantine + bytes;
  void* const block = reuses ? queue.front() : fresh();
  if (reuses) queue.pop_front();
  if constexpr (is_checked) __asan_unpoison_memory_region(block, bytes);
  accounts->mark(block, true);
  return block;
}

void Ledger::take_back(void* block, std::size_t bytes) {
  accounts->mark(block, false);
  accounts->resting[bytes].push_back(block);
  if constexpr (is_checked) __asan_poison_memory_region(block, bytes);
}

@ Once the poison is lifted the resting blocks are forgotten, and are never lent again. What is
|outstanding| was lent and has not come back. At the end of a checked job everything that has an
owner is freed, so such a block is a leak.

@c
void Ledger::forget_free_blocks() {
  if constexpr (is_checked) {
    for (const auto& [bytes, queue] : accounts->resting)
      for (void* const block : queue) __asan_unpoison_memory_region(block, bytes);
    accounts->resting.clear();
  }
}

std::vector<void*> Ledger::outstanding() const {
  std::vector<void*> blocks;
  for (std::size_t place = 0; accounts && place < accounts->is_lent.size(); ++place)
    if (accounts->is_lent[place]) blocks.push_back(accounts->pool + place * Accounts::grain);
  return blocks;
}
}

@ The sanitizers ask a program for their default options. Left to themselves they would end it with
status~1, like any job that had an error, and no test would notice. The stack guard needs local
variables to be on the real stack; and kpathsea never frees its memory, so the only leaks that we
look for are those of the pools.

@c
#ifdef WEFTEX_CHECKED
extern "C" {
const char* __asan_default_options() {
  return "abort_on_error=1:detect_stack_use_after_return=0:detect_leaks=0";
}
const char* __ubsan_default_options() { return "abort_on_error=1:print_stacktrace=1"; }
}
#endif
