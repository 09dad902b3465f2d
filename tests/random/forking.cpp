// Preloaded into a TeX engine, this stops it early and forks a copy for each job, which spares a
// long campaign the cost of starting. FORKING="REQUESTS REPLIES WHEN" names two descriptors. A
// byte on the first asks for a job of at most so many tenths of a second, and its wait status is
// written to the second. WHEN is `m` to stop before main, or `f` to stop where the first .tex file
// is sought, with the format loaded.
#include <cstdlib>
#include <fcntl.h>
#include <string_view>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {
// Returns in each copy. The first reply says that the original is ready.
void serve(char moment) {
  char* rest = std::getenv("FORKING");
  if (rest == nullptr) return;
  const int requests = static_cast<int>(std::strtol(rest, &rest, 10));
  const int replies = static_cast<int>(std::strtol(rest, &rest, 10));
  if (rest[1] != moment) return;
  unsetenv("FORKING");
  int status = 0;
  unsigned char tenths = 0;
  while (write(replies, &status, sizeof status) > 0 && read(requests, &tenths, 1) == 1) {
    const pid_t copy = fork();
    if (copy == 0) {
      const itimerval time{{}, {tenths / 10, tenths % 10 * 100000L}};
      setitimer(ITIMER_PROF, &time, nullptr);
      return;
    }
    if (waitpid(copy, &status, 0) != copy) break;
  }
  _exit(0);
}

[[gnu::constructor]] void before_main() { serve('m'); }
}

extern "C" int access(const char* name, int type) noexcept {
  if (std::string_view(name).ends_with(".tex")) serve('f');
  return faccessat(AT_FDCWD, name, type, 0);
}
