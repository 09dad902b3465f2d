@* Profiling a document.
This module is \.{-profile}, which tells a macro writer where a job's time goes. Ten thousand times
a second it looks at the input stack, and charges the time since the last look to the macros and
files that it finds there. The innermost of each has that as its {\it own\/} time, and all of them
as {\it cumulative\/} time. A macro whose last act is to call another has left the stack by then,
and is not charged for it.

The engine already pauses at every macro call, command and line to see whether the user wants it to
stop. The profiler only asks to be called at those pauses, so it costs nothing when it is off.

@(profiling.hpp@>=
#pragma once
#include "syntax/input.hpp"
#include <map>

namespace weftex {
struct ProfilerUses {
  Host& host;
  Printer& out;
  TokenDisplay& display;
  const Input& input;
};

class Profiler : ProfilerUses {
public:
  explicit Profiler(ProfilerUses uses) : ProfilerUses(uses), last_look(host.microseconds()) {}
  void paused();
  void report();

private:
  @<The accounts of a profile@>
};
}

@ A macro that calls itself is on the stack many times, but must be charged once; |last_charged|
sees to that.

@<The accounts of a profile@>=
struct Account {
  std::int64_t own = 0, cumulative = 0, last_charged = 0;
};
void charge(Account& account, std::int64_t time, bool is_innermost) const;
template <class Accounts, class Name>
void print_table(std::string_view heading, const Accounts& accounts, Name name_of);

std::map<Token, Account> macros;
std::map<std::string, Account> files;
std::int64_t last_look, total = 0;
unsigned pauses = 0;

@ Even reading the clock takes longer than calling a macro, so it is read at every seventh pause.
The time that a look takes is charged to nobody, and the deeper the stack the rarer the looks.

@c
#include "job/profiling.hpp"
#include <algorithm>

namespace weftex {
void Profiler::paused() {
  if (++pauses % 7 != 0) return;
  const std::int64_t time = host.microseconds() - last_look;
  if (time < 100 + static_cast<std::int64_t>(input.depth())) return;
  total += time;
  bool is_innermost = true;
  for (std::size_t index = input.depth(); index > 0; --index)
    if (const InputLevel& level = input.level(index); level.source == Source::macro)
      charge(macros[level.own[0]], time, std::exchange(is_innermost, false));
  is_innermost = true;
  for (auto source = input.line_sources().rbegin(); source != input.line_sources().rend(); ++source)
    if (source->origin == LineOrigin::file)
      charge(files[source->name], time, std::exchange(is_innermost, false));
  last_look = host.microseconds();
}

void Profiler::charge(Account& account, std::int64_t time, bool is_innermost) const {
  if (is_innermost) account.own += time;
  if (std::exchange(account.last_charged, total) != total) account.cumulative += time;
}

@ The report goes to the terminal, even in batch mode, and leaves the log as it would have been.

@c
void Profiler::report() {
  out.write_to_terminal("\nProfile of " + std::to_string(total / 1000) + " ms\n");
  const auto shown = [&](auto print) { return out.capture(print, true); };
  print_table("Macros", macros, [&](Token name) { return shown([&] { display.name(name); }); });
  print_table("Files", files,
              [&](const std::string& name) { return shown([&] { out << visible(name); }); });
}

@ Each table is printed twice, with the fifteen that cost most by either measure.

@c
namespace {
std::string in_milliseconds(std::int64_t microseconds, std::size_t width) {
  const std::string text =
      std::to_string(microseconds / 1000) + '.' + std::to_string(microseconds / 100 % 10);
  return std::string(width - std::min(width, text.size()), ' ') + text;
}
}

template <class Accounts, class Name>
void Profiler::print_table(std::string_view heading, const Accounts& accounts, Name name_of) {
  for (const auto measure : {&Account::own, &Account::cumulative}) {
    std::vector<const typename Accounts::value_type*> rows;
    for (const auto& entry : accounts)
      if (entry.second.*measure > 0) rows.push_back(&entry);
    std::stable_sort(rows.begin(), rows.end(),
                     [&](auto a, auto b) { return a->second.*measure > b->second.*measure; });
    rows.resize(std::min<std::size_t>(rows.size(), 15));
    std::string text = '\n' + std::string(heading) + " by " +
                       (measure == &Account::own ? "own" : "cumulative") +
                       " time\n    own ms  cumulative ms\n";
    for (const auto* const row : rows)
      text += in_milliseconds(row->second.own, 10) + in_milliseconds(row->second.cumulative, 15) +
              "  " + name_of(row->first) + '\n';
    out.write_to_terminal(text);
  }
}
}
