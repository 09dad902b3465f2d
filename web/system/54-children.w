@* Work in another process.
This module faces the system: it has a task done by a copy of this process, a {\it child}, and waits
for it. Whatever the task does to its memory, its environment or its life, the parent stays as it
was. A task gives a status, and may leave some words as its report; |run_in_child| returns both.
A child has no keyboard, so it cannot wait for an answer, and what it prints is kept for the parent
to show or to drop.

@(children.hpp@>=
#pragma once
#include "system/processes.hpp"
#include <functional>

namespace weftex {
@<How a child ends@>
using ChildsTask = std::function<int(Words& report)>;

bool has_children();
std::atomic<Request>& listen_as_parent();
ChildsEnd run_in_child(const ChildsTask& task, const std::atomic<Request>& requests);
std::string become(const Words& words, const std::string& folder);
}

@ A child that is killed has a |signal| and no report. If the parent gets any request while it
waits, such as Control-C, the child is ended with all that it has started, and |Stopped| is thrown.
A task can also |become| another program, working in a given folder; that call returns only with the
reason why it could not.

@<How a child ends@>=
struct ChildsEnd {
  int status = 0, signal = 0;
  std::string output, errors;  // what it wrote to its two streams
  Words report;
};

struct Stopped {};

@ ISO \CPLUSPLUS/ has only the one process.

@c
#include "system/children.hpp"

namespace weftex {
bool has_children() { return false; }
std::atomic<Request>& listen_as_parent() { return listen_for_signals(0); }
std::string become(const Words&, const std::string&) { return "this system starts no programs"; }
ChildsEnd run_in_child(const ChildsTask&, const std::atomic<Request>&) {
  throw FileFailure{"a new process", "this system cannot start one"};
}
}
