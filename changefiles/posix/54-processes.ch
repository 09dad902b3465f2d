Signals, the alarm clock, the environment, and other programs.

@x
#include <csignal>
#include <cstdlib>
@y
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif
@z

@x
std::string program_path(const std::string& invoked_as) {
@y
std::string program_path(const std::string& invoked_as) {
  std::array<char, 4096> told{};  // Linux knows, and says
  if (readlink("/proc/self/exe", told.data(), told.size() - 1) > 0) return told.data();
@z

@x
@ ISO \CPLUSPLUS/ knows two signals that matter to us, and may forget a handler once it has been
used. It has no alarm clock, and no way to start a program but through a shell whose quoting is
unknown; so we start none.

@c
namespace {
void on_interrupt_again(int number) {
  std::signal(number, on_interrupt_again);
  on_interrupt(number);
}
}

std::atomic<Request>& listen_for_signals(unsigned) {
  std::signal(SIGINT, on_interrupt_again);
  std::signal(SIGTERM, on_termination);
  return signalled();
}

bool has_alarms() { return false; }
bool has_processes() { return false; }
std::vector<std::string_view> whole_environment() { return {}; }
void export_variable(const std::string&, const std::string&) {}
std::FILE* reserve_error_stream() { return stderr; }
std::optional<int> run_program(const Words&) { return std::nullopt; }
std::optional<int> run_program(const Words&, std::string&) { return std::nullopt; }
std::unique_ptr<ByteSource> read_from_program(const Words&) { return nullptr; }
std::unique_ptr<ByteSink> write_to_program(const Words&) { return nullptr; }
}
@y
@ A request to stop breaks into a wait for the keyboard; an interruption does not. A signal that our
parent has chosen to ignore, as \.{nohup} does, stays ignored. A broken pipe or a file that is too
large should be a failed write and not our death; catching these signals, unlike ignoring them,
is not inherited. A standard stream that is closed is plugged, lest the log take its number.
A process that listens is the command, and one heap does for both its threads.

@c
namespace {
void handle(int number, void (*handler)(int), int flags) {
  struct sigaction action{}, before{};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaction(number, &action, &before);
  if (before.sa_handler == SIG_IGN && number != SIGALRM) sigaction(number, &before, nullptr);
}
@<Insist on being heard@>
}

std::atomic<Request>& listen_for_signals(unsigned seconds_allowed) {
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);
#endif
  for (int stream = 0; stream <= 2; ++stream)
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  handle(SIGINT, on_interrupt, SA_RESTART);
  for (const int number : {SIGTERM, SIGHUP}) handle(number, on_stop, 0);
  for (const int number : {SIGPIPE, SIGXFSZ}) handle(number, [](int) {}, SA_RESTART);
  if (seconds_allowed != 0) {
    handle(SIGALRM, on_stop, 0);
    alarm(seconds_allowed);
  }
  return signalled();
}

@ The environment is a list of strings, and the standard streams are numbers that can be made to
lead elsewhere.

@c
bool has_alarms() { return true; }
bool has_processes() { return true; }

std::vector<std::string_view> whole_environment() {
  std::vector<std::string_view> items;
  for (char** item = environ; *item != nullptr; ++item) items.emplace_back(*item);
  return items;
}

void export_variable(const std::string& name, const std::string& value) {
  setenv(name.c_str(), value.c_str(), 1);
}

std::FILE* reserve_error_stream() {
  const int copy = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  std::FILE* const stream = copy >= 0 ? fdopen(copy, "w") : nullptr;
  if (stream == nullptr) return stderr;
  dup2(STDOUT_FILENO, STDERR_FILENO);
  return stream;
}

@ A signal that comes just before a wait begins does not break into it. So the alarm rings again
every second, until the job has taken the request.

@<Insist on being heard@>=
void remind(int) {
  if (signalled() > Request::interrupt) alarm(1);
}

void on_stop(int number) {
  if (number == SIGALRM) signalled() = Request::out_of_time;
  else on_termination(number);
  handle(SIGALRM, remind, 0);
  alarm(1);
}

@ A child may have one of its standard streams replaced by the end of a pipe. If we are told to stop
while we wait for it, it is stopped first.

@c
namespace {
std::optional<pid_t> spawn(Words words, int pipe_end = -1, int stream = -1) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (pipe_end >= 0) posix_spawn_file_actions_adddup2(&actions, pipe_end, stream);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  return error == 0 ? std::optional(child) : std::nullopt;
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) kill(child, SIGTERM);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
}

std::optional<int> run_program(const Words& words) {
  const std::optional<pid_t> child = spawn(words);
  return child ? std::optional(wait_for(*child)) : std::nullopt;
}

@ Our end of a pipe is closed before we wait, or the child might wait for us.

@c
namespace {
class Pipe final : public ByteSource, public ByteSink {
public:
  Pipe(std::FILE* end, pid_t other, const std::string& name) : file(end, name), child(other) {}
  ~Pipe() override {
    try {
      Pipe::close();
    } catch (const FileFailure&) {
      return;
    }
  }
  std::size_t read(std::span<char> room) override { return file.read(room); }
  void write(std::string_view bytes) override { file.write(bytes); }
  void close() override {
    file.close();
    if (child != 0 && signalled() > Request::interrupt) kill(child, SIGTERM);
    if (child != 0) status = wait_for(std::exchange(child, 0));
  }
  int status = 0;

private:
  File file;
  pid_t child;
};

@ The child reads from a pipe only if that is its standard input.

@c
std::unique_ptr<Pipe> open_pipe(const Words& words, int childs_stream) {
  std::array<int, 2> ends{};  // for reading and for writing
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return nullptr;
  const bool we_read = childs_stream != STDIN_FILENO;
  const int theirs = ends[we_read ? 1 : 0], ours = ends[we_read ? 0 : 1];
  std::FILE* const end = fdopen(ours, we_read ? "rb" : "wb");
  const auto child = end != nullptr ? spawn(words, theirs, childs_stream) : std::nullopt;
  ::close(theirs);
  if (child) return std::make_unique<Pipe>(end, *child, "the pipe to " + words[0]);
  if (end != nullptr) std::fclose(end);
  else ::close(ours);
  return nullptr;
}
}

std::unique_ptr<ByteSource> read_from_program(const Words& words) {
  return open_pipe(words, STDOUT_FILENO);
}

std::unique_ptr<ByteSink> write_to_program(const Words& words) {
  return open_pipe(words, STDIN_FILENO);
}

std::optional<int> run_program(const Words& words, std::string& errors) {
  const std::unique_ptr<Pipe> pipe = open_pipe(words, STDERR_FILENO);
  if (!pipe) return std::nullopt;
  errors = read_all(*pipe);
  pipe->close();
  return pipe->status;
}
}
@z
