@* The clock, the shell and chance.
This module answers the few questions of the ltx level whose answers come from outside the document:
how long the job has been running, whether it may start programs, and what the next random number
is.

@(job-facts.hpp@>=
#pragma once
#include "base/host.hpp"
#include "base/random.hpp"

namespace weftex {
class JobFacts {
public:
  explicit JobFacts(Host& outside) : host(outside), timer_start(outside.microseconds()) {
    random.reseed(outside.random_seed());
  }
  ShellMode shell_mode() const { return host.shell_mode(); }
  void reset_timer() { timer_start = host.microseconds(); }
  @<Reading the timer@>
  RandomNumbers random;

private:
  Host& host;
  std::int64_t timer_start;
};
}

@ Time is counted in units of $2^{-16}$ seconds, and stands still after nine hours.

@<Reading the timer@>=
std::int32_t elapsed_time() const {
  const std::int64_t ticks = (host.microseconds() - timer_start) * unity / 1000000;
  return ticks > largest_integer ? largest_integer : static_cast<std::int32_t>(ticks);
}
