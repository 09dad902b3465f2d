Streams are packed by libdeflate, on a second thread.

@x
@ The plain program only stores the bytes, in blocks that each begin with their length and its
complement. Mark Adler's checksum, two sums modulo a prime, comes last.

@<The queue of a deflater@>=
struct weftex::Deflater::Queue {
  void submit(std::string_view bytes, int) {
    std::string& packed = results.emplace_back("\x78\x01");
    std::uint32_t low = 1, high = 0;
    do {
      const std::string_view block = bytes.substr(0, 0xFFFF);
      bytes.remove_prefix(block.size());
      packed += bytes.empty() ? '\1' : '\0';
      for (const std::size_t length : {block.size(), ~block.size()})
        packed += {static_cast<char>(length), static_cast<char>(length >> 8)};
      packed += block;
      for (const char byte : block) {
        low = (low + static_cast<std::uint8_t>(byte)) % 65521;
        high = (high + low) % 65521;
      }
    } while (!bytes.empty());
    for (const std::uint32_t byte : {high >> 8, high, low >> 8, low})
      packed += static_cast<char>(byte);
  }
  std::string take() {
    std::string oldest = std::move(results.front());
    results.pop_front();
    return oldest;
  }
  std::deque<std::string> results;
};
@y
@ The packing is done by Eric Biggers's libdeflate. Its level~7 packs as tightly as zlib's~9, in a
fraction of the time. An empty result means that there was no memory for it.

@<The queue of a deflater@>=
#include <condition_variable>
#include <signal.h>
#include <libdeflate.h>
#include <mutex>
#include <thread>

namespace weftex {
class Packer {
public:
  std::string pack(const std::string& bytes, int level) noexcept try {
    if (std::exchange(last_level, level) != level)
      compressor.reset(libdeflate_alloc_compressor(std::min(level, 7)));
    if (!compressor) return {};
    std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
    packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                           packed.data(), packed.size()));
    return packed;
  } catch (const std::bad_alloc&) {
    return {};
  }

private:
  using Release = void (*)(libdeflate_compressor*);
  std::unique_ptr<libdeflate_compressor, Release> compressor{nullptr, libdeflate_free_compressor};
  int last_level = 0;
};

@ Tasks are started in order, by whichever thread has nothing better to do. The lock is not held
while one is packed.

@<The queue of a deflater@>=
struct Deflater::Queue {
  struct Task {
    std::string bytes;
    int level;
    bool is_done = false;
  };
  void do_next(std::unique_lock<std::mutex>& lock, Packer& packer) {
    Task& task = tasks[started++];
    lock.unlock();
    task.bytes = packer.pack(task.bytes, task.level);
    lock.lock();
    task.is_done = true;
    has_changed.notify_all();
  }
  @<Submitting and taking tasks@>
  @<The second thread@>
  std::deque<Task> tasks;
  std::size_t started = 0;
  std::mutex turn;
  std::condition_variable has_changed;
  Packer own_packer;
};
}

@ The job's own thread helps rather than wait. So all is well even if there is no second thread.

@<Submitting and taking tasks@>=
void submit(std::string bytes, int level) {
  const std::lock_guard lock(turn);
  tasks.push_back({std::move(bytes), level});
  if (!std::exchange(has_tried_to_start, true)) start_worker();
  has_changed.notify_all();
}
std::string take() {
  std::unique_lock lock(turn);
  while (!tasks.front().is_done)
    if (started < tasks.size()) do_next(lock, own_packer);
    else has_changed.wait(lock);
  std::string packed = std::move(tasks.front().bytes);
  tasks.pop_front();
  --started;
  if (packed.empty()) throw std::bad_alloc();
  return packed;
}

@ The worker is deaf to signals, which are meant for the job.

@<The second thread@>=
void start_worker() {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  try {
    worker = std::thread([this] {
      Packer packer;
      for (std::unique_lock lock(turn); !is_closing;)
        if (started < tasks.size()) do_next(lock, packer);
        else has_changed.wait(lock);
    });
  } catch (const std::system_error&) {
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}
~Queue() {
  if (const std::lock_guard lock(turn); !std::exchange(is_closing, true)) has_changed.notify_all();
  if (worker.joinable()) worker.join();
}
std::thread worker;
bool has_tried_to_start = false, is_closing = false;
@z
