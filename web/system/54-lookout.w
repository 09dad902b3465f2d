@* Waiting for a file to be saved.
This module faces the system. A |Lookout| is given some folders to |watch|, and then |wait|s until
something has happened in one of them, a signal has come, or the time is up. It does not say what
happened: whoever wakes must look at the files. So a system that cannot tell, a folder on another
machine, or one folder more than the system will watch, costs only some delay.

@(lookout.hpp@>=
#pragma once
#include <chrono>
#include <string>

namespace weftex {
class Lookout {
public:
  Lookout();
  Lookout(const Lookout&) = delete;
  Lookout& operator=(const Lookout&) = delete;
  ~Lookout();
  void watch(const std::string& folder) const;
  void wait(std::chrono::milliseconds longest) const;
};
}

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
