The second core is a thread.

@x
@ The plain program has one core, and does the work when its result is wanted.

@<The queue of tasks@>=
namespace weftex {
struct SecondCore::Task {
  Work work;
};

struct SecondCore::Queue {
  explicit Queue(ShortCuts) {}
  bool has_second_core() const { return false; }
  Ticket start(Work work, std::size_t) { return std::make_shared<Task>(Task{std::move(work)}); }
  std::string finish(Task& task) { return std::exchange(task.work, {})(0); }
};
}
@y
@ The second core is a thread, the |helper|. Tasks are begun in order, by whichever thread has
nothing better to do.

@<The queue of tasks@>=
#include <condition_variable>
#include <deque>
#include <mutex>
#include <signal.h>
#include <thread>

namespace weftex {
struct SecondCore::Task {
  Work work;
  std::size_t cost;
  std::string result{};
  std::exception_ptr trouble{};
  bool is_done = false;
};

struct SecondCore::Queue {
  explicit Queue(ShortCuts how) : eagerness(how) {}
  bool has_second_core() const { return eagerness != ShortCuts::never; }
  @<Starting and finishing tasks@>
  @<The second thread@>
  const ShortCuts eagerness;
  std::deque<Ticket> waiting;
  std::size_t backlog = 0;  // the cost of those
  std::mutex turn;
  std::condition_variable has_changed;
};
}

@ To wake a sleeping thread takes as long as to compress a few kilobytes. So the helper is left
asleep, or unborn, until there is enough for it to do: three or four pages, say.

@<Starting and finishing tasks@>=
Ticket start(Work work, std::size_t bytes) {
  constexpr std::size_t least_cost = 8192, worth_waking = 49152;
  Ticket ticket = std::make_shared<Task>(Task{std::move(work), least_cost + bytes});
  std::unique_lock lock(turn);
  waiting.push_back(ticket);
  backlog += ticket->cost;
  if (eagerness == ShortCuts::never || (eagerness == ShortCuts::usual && backlog < worth_waking))
    return ticket;
  lock.unlock();
  if (!std::exchange(has_sought_helper, true)) start_helper();
  has_changed.notify_one();
  return ticket;
}

@ The job's own thread works rather than wait. So all is well even if there is no helper. The lock
is not held while the work is done.

@<Starting and finishing tasks@>=
std::string finish(Task& task) {
  std::unique_lock lock(turn);
  while (!task.is_done)
    if (!waiting.empty()) do_next(lock, 0);
    else has_changed.wait(lock);
  if (task.trouble) std::rethrow_exception(task.trouble);
  return std::move(task.result);
}

void do_next(std::unique_lock<std::mutex>& lock, std::size_t core) {
  const Ticket task = std::move(waiting.front());
  waiting.pop_front();
  backlog -= task->cost;
  lock.unlock();
  try {
    task->result = std::exchange(task->work, {})(core);
  } catch (...) {
    task->trouble = std::current_exception();
  }
  lock.lock();
  task->is_done = true;
  if (core != 0) has_changed.notify_one();
}

@ The helper is deaf to signals, which are meant for the job.

@<The second thread@>=
void start_helper() {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  try {
    helper = std::thread([this] {
      for (std::unique_lock lock(turn); !is_closing;)
        if (!waiting.empty()) do_next(lock, 1);
        else has_changed.wait(lock);
    });
  } catch (const std::exception&) {
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}
~Queue() {
  if (const std::lock_guard lock(turn); !std::exchange(is_closing, true)) has_changed.notify_one();
  if (helper.joinable()) helper.join();
}
std::thread helper;
bool has_sought_helper = false, is_closing = false;
@z
