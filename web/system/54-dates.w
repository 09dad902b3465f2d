@* Dates.
This module reads the calendar. People who want the same bytes from every run set
\.{SOURCE\_DATE\_EPOCH} to a number of seconds since 1970, which fixes the job's creation date. If
they also set \.{FORCE\_SOURCE\_DATE} to~1 it fixes \.{\\year} and its kin, and the time zone is
then UTC throughout.

@(dates.hpp@>=
#pragma once
#include "base/host.hpp"

namespace weftex {
struct Calendar {
  std::optional<std::int64_t> source_date;
  bool is_forced = false;
  JobTime now() const;
  std::string date_of_file(std::int64_t seconds) const;
};
}

@ ISO \CPLUSPLUS/ does not tell the offset of the time zone, but it is the difference between the
two readings of one moment, which are at most a day apart. A moment beyond the library's calendar
reads as the year 1900.

@c
#include "system/dates.hpp"
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>

namespace weftex {
namespace {
std::tm reading(std::int64_t seconds, bool is_universal) {
  const auto moment = static_cast<std::time_t>(seconds);
  const std::tm* const parts = is_universal ? std::gmtime(&moment) : std::localtime(&moment);
  return parts != nullptr ? *parts : std::tm();
}

std::string pdf_date(std::int64_t seconds, bool is_universal) {
  const std::tm here = reading(seconds, is_universal), utc = reading(seconds, true);
  const int days = here.tm_year != utc.tm_year ? here.tm_year - utc.tm_year
                                               : here.tm_yday - utc.tm_yday;
  const int offset = (24 * days + here.tm_hour - utc.tm_hour) * 60 + here.tm_min - utc.tm_min;
  std::array<char, 64> text{};
  const std::string date(text.data(),
                         std::strftime(text.data(), text.size(), "D:%Y%m%d%H%M%S", &here));
  if (offset == 0) return date + 'Z';
  std::snprintf(text.data(), text.size(), "%c%02d'%02d'", offset < 0 ? '-' : '+',
                std::abs(offset) / 60, std::abs(offset) % 60);
  return date + text.data();
}
}

@ The date of creation follows \.{SOURCE\_DATE\_EPOCH} whenever that is set. What the document sees
as \.{\\day} follows it only when forced.

@c
JobTime Calendar::now() const {
  const std::int64_t present = std::time(nullptr), created = source_date.value_or(present);
  const bool is_fixed = source_date && is_forced;
  const std::tm start = reading(is_fixed ? created : present, is_fixed);
  return {start.tm_year + 1900, start.tm_mon + 1, start.tm_mday, 60 * start.tm_hour + start.tm_min,
          pdf_date(created, source_date.has_value())};
}

std::string Calendar::date_of_file(std::int64_t seconds) const {
  return pdf_date(seconds, source_date && is_forced);
}
}
