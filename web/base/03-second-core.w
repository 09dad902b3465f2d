@* Work for a second core.
Typesetting must be done in order, but some of a job's work need not be. This module takes such work
in advance:
$$\vbox{\halign{#\hfil\cr
\.{ticket = second\_core.start(work, bytes);}\cr
\dots\cr
\.{result = second\_core.finish(ticket);}\cr}}$$
A system with threads does the work in between. So the work must have its own copy of all that it
reads; its result then never depends on when it is done. If the work throws, |finish| does.

@(second-core.hpp@>=
#pragma once
#include "base/settings.hpp"
#include <functional>
#include <memory>
#include <string>

namespace weftex {
class SecondCore {
public:
  @<Work and tickets@>
  explicit SecondCore(ShortCuts eagerness);
  ~SecondCore();
  Ticket start(Work work, std::size_t bytes);
  std::string finish(const Ticket& ticket);
  bool exists() const;

private:
  struct Queue;
  std::unique_ptr<Queue> queue;
};
}

@ The work is told which |core| it is on, 0 or~1, so that each can have tools of its own. The number
of |bytes| is only a guide to how long it will take. A ticket can be finished once; if it is dropped
instead, the work may or may not be done. Work whose result may not be needed, as in
\module{early-subsets}, should be started only if a second core |exists|.

@<Work and tickets@>=
using Work = std::function<std::string(std::size_t core)>;
struct Task;
using Ticket = std::shared_ptr<Task>;

@ The queue has a section to itself, which is all that a change file need replace.

@c
#include "base/second-core.hpp"
#include <utility>
@<The queue of tasks@>

namespace weftex {
SecondCore::SecondCore(ShortCuts eagerness) : queue(new Queue(eagerness)) {}
SecondCore::~SecondCore() = default;
std::string SecondCore::finish(const Ticket& ticket) { return queue->finish(*ticket); }
bool SecondCore::exists() const { return queue->has_second_core(); }
SecondCore::Ticket SecondCore::start(Work work, std::size_t bytes) {
  return queue->start(std::move(work), bytes);
}
}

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
