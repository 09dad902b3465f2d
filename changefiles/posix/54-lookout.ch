Linux tells of changes in a folder, through inotify.

@x
  void wait(std::chrono::milliseconds longest) const;
@y
  void wait(std::chrono::milliseconds longest) const;

private:
  int events;  // negative if the system will not tell
@z

@x
@ In ISO \CPLUSPLUS/ the time is all there is to wait for.

@c
#include "system/lookout.hpp"
#include <thread>

namespace weftex {
Lookout::Lookout() = default;
Lookout::~Lookout() = default;
void Lookout::watch(const std::string&) const {}
void Lookout::wait(std::chrono::milliseconds longest) const {
  std::this_thread::sleep_for(longest);
}
}
@y
@ Many editors save by writing a new file and giving it the old name, which is why we watch folders
and not files. A file that is written in place is of no interest until it is closed. To watch a
folder again costs nothing.

@c
#include "system/lookout.hpp"
#include <array>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

namespace weftex {
Lookout::Lookout() : events(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {}
Lookout::~Lookout() {
  if (events >= 0) close(events);
}

void Lookout::watch(const std::string& folder) const {
  inotify_add_watch(events, folder.c_str(), IN_CLOSE_WRITE | IN_MOVE | IN_CREATE | IN_DELETE
                                                | IN_ATTRIB | IN_MOVE_SELF | IN_ONLYDIR);
}

void Lookout::wait(std::chrono::milliseconds longest) const {
  pollfd wanted{events, POLLIN, 0};
  poll(&wanted, 1, static_cast<int>(longest.count()));
  std::array<char, 16384> unread{};
  while (read(events, unread.data(), unread.size()) > 0) continue;
}
}
@z
