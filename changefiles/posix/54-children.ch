A child is made by fork, in a session of its own.

@x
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
@y
@ A parent must hear of its children's ends, even if it was started with that signal ignored. The
same goes for an interruption, which is how a watch is ended: a script's shell has it ignored in
every command that it starts with~\.{\&}.

@c
#include "system/children.hpp"
#include "system/files.hpp"
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace weftex {
bool has_children() { return true; }

std::atomic<Request>& listen_as_parent() {
  for (const int number : {SIGCHLD, SIGINT}) std::signal(number, SIG_DFL);
  return listen_for_signals(0);
}

std::string become(const Words& words, const std::string& folder) {
  Words copies = words;
  std::vector<char*> arguments;
  for (std::string& word : copies) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  if (chdir(folder.c_str()) == 0) execvp(arguments[0], arguments.data());
  return last_failure();
}

@ A child writes to files that have no name and lie in memory. Unlike pipes, they never fill up, and
nobody need wait for a previewer that the document has started and that still holds one open.

@c
namespace {
[[noreturn]] void fail() { throw FileFailure{"a new process", last_failure()}; }

std::FILE* nameless_stream(int number) {
  std::FILE* const stream = number >= 0 ? fdopen(number, "w+") : nullptr;
  if (stream == nullptr) fail();
  return stream;
}

struct Tray {
  int number = memfd_create("weftex", MFD_CLOEXEC);
  File file{nameless_stream(number), "the output of a process"};
  std::string content() {
    lseek(number, 0, SEEK_SET);
    return read_all(file);
  }
};

struct Trays {
  Tray output, errors, report;
};

@ In its own session a child has no terminal, so Control-C reaches the parent alone, and one signal
can reach all of the child's descendants. It is told to stop if its parent is killed. Each word of
the report ends with a null byte, and a full stop after the last shows that none is missing. No
exception may leave, since it would land in the parent's code.

@c
[[noreturn]] void live_as_child(const ChildsTask& task, Trays& trays, pid_t parent) noexcept {
  setsid();
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) std::_Exit(1);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(trays.output.number, STDOUT_FILENO);
  dup2(trays.errors.number, STDERR_FILENO);
  Words report;
  const int status = task(report);
  std::string text;
  for (const std::string& word : report) text.append(word).push_back('\0');
  text.push_back('.');
  std::exit(write(trays.report.number, text.data(), text.size()) < 0 ? 1 : status);
}

Words words_in(std::string_view text) {
  Words words;
  for (std::size_t end = 0; (end = text.find('\0')) != text.npos; text.remove_prefix(end + 1))
    words.emplace_back(text.substr(0, end));
  return text == "." ? words : Words();
}

@ The wait is broken by the child's end and by a request. One that comes just before the wait begins
is seen a tenth of a second later.

@c
std::optional<int> wait_for(pid_t child, const std::function<bool()>& gives_up) {
  sigset_t endings, before;
  sigemptyset(&endings);
  sigaddset(&endings, SIGCHLD);
  sigprocmask(SIG_BLOCK, &endings, &before);
  const timespec tenth{0, 100000000};
  int status = 0;
  pid_t ended = 0;
  while ((ended = waitpid(child, &status, WNOHANG)) == 0 && !gives_up())
    sigtimedwait(&endings, nullptr, &tenth);
  sigprocmask(SIG_SETMASK, &before, nullptr);
  return ended == child ? std::optional(status) : std::nullopt;
}

@ A child that is told to stop has two seconds in which to close its files. It may be too young to
have its session yet.

@c
void put_an_end_to(pid_t child) {
  const auto send = [&](int number) { return kill(-child, number) == 0 || kill(child, number); };
  send(SIGTERM);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  if (!wait_for(child, [&] { return std::chrono::steady_clock::now() > deadline; })) {
    send(SIGKILL);
    wait_for(child, [] { return false; });
  }
  kill(-child, SIGKILL);
}
}

@ What lies in our buffers must go out first, or the child would write it too.

@c
ChildsEnd run_in_child(const ChildsTask& task, const std::atomic<Request>& requests) {
  const auto is_told_to_stop = [&] { return requests != Request::none; };
  if (is_told_to_stop()) throw Stopped();
  Trays trays;
  std::fflush(nullptr);
  const pid_t parent = getpid(), child = fork();
  if (child < 0) fail();
  if (child == 0) live_as_child(task, trays, parent);
  const std::optional<int> status = wait_for(child, is_told_to_stop);
  if (!status) {
    put_an_end_to(child);
    throw Stopped();
  }
  const int signal = WIFSIGNALED(*status) ? WTERMSIG(*status) : 0;
  return {signal != 0 ? 128 + signal : WEXITSTATUS(*status), signal, trays.output.content(),
          trays.errors.content(), words_in(trays.report.content())};
}
}
@z
