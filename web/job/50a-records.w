@* The record of a run.
This module says what is kept of a run, and how it lies in the cache. A |RunRecord| is a list of
segments. Each has what the engine did during it, and the difference that it made to the state.

@(records.hpp@>=
#pragma once
#include "data/states.hpp"
#include "job/keepers.hpp"
#include <deque>
#include <map>

namespace weftex {
@<A segment, and where it ends@>
@<A record@>
class RecordFiles {
public:
  RecordFiles(Keeper& cache, std::string job);
  std::optional<RunRecord> read();
  void write(RunRecord& record);

private:
  @<The two files of a record@>
};
}

@ A job's last two checkpoints come after its main loop. At the stage |finishing| its fonts are
still to be written, and at |closing| only the index of its PDF file. A |Landmark| says how far a
job has got, in terms that a small edit does not change: a new word moves all later bytes of a file,
but no line.

@<A segment, and where it ends@>=
enum class Stage : std::int32_t { fresh, typesetting, finishing, closing };

struct Landmark {
  Stage stage = Stage::fresh;
  std::int32_t pages = 0, files_opened = 0, files_closed = 0, file = 0, line = 0;
  friend auto operator<=>(const Landmark&, const Landmark&) = default;
};

struct Segment {
  Landmark end;
  std::string_view events, difference;
  std::string_view doubt;  // why it must always be run, if it must
};

@ Compressed streams are kept by the checksum of their data. The |identities| are those of the files
that stood still during the run; while a file keeps its identity, it need not be read to see that
the answers about it hold. The views point into the cache's files, or into what the record owns.

@<A record@>=
struct RunRecord {
  JobTime time;
  std::int32_t seed = 0;
  std::vector<Segment> segments;
  std::map<std::uint64_t, std::string_view> packed;
  std::map<std::string, std::uint64_t, std::less<>> identities;

  std::string_view own(std::string bytes) {
    size += bytes.size();
    return owned.emplace_back(std::move(bytes));
  }
  std::deque<std::string> owned;
  std::size_t size = 0;
};

@ A re-run keeps nearly all of the last record, and should not have to write that again. So the bulk
lies in a {\it base\/} file, which is seldom replaced. The {\it index\/} is written by every run. It
lists the segments, and has the bytes of those that are not in the base.

@<The two files of a record@>=
void show(Coder& coder, RunRecord& record);
void show_bulk(Coder& coder, std::string_view& bytes) const;
bool is_in_base(std::string_view bytes) const;
void write_base(RunRecord& record);
Keeper& keeper;
std::string key, name;
std::string_view base;
std::uint64_t base_sum = 0;

@ The |key| spells out the job in full (\module{keys}), and the files are named after its checksum.
The {\it bulk\/} of a record is its events, its differences and its compressed streams.

@c
#include "job/records.hpp"
#include "base/checksums.hpp"
#include "base/digest.hpp"

namespace weftex {
namespace {
template <class Visitor> void each_bulk(RunRecord& record, Visitor visit) {
  for (Segment& segment : record.segments) {
    visit(segment.events);
    visit(segment.difference);
  }
  for (auto& [sum, bytes] : record.packed) visit(bytes);
}
}

RecordFiles::RecordFiles(Keeper& cache, std::string job)
    : keeper(cache), key(std::move(job)), name(to_hex(bytes_of(checksum(key)))) {}

@ One function both writes and reads the index.

@c
void RecordFiles::show(Coder& coder, RunRecord& record) {
  JobTime& time = record.time;
  coder(time.year, time.month, time.day, time.minutes, time.creation_date, record.seed);
  coder(record.identities);
  coder.each(record.segments, [&](Segment& segment) {
    coder.plain(segment.end);
    coder(segment.doubt);
  });
  coder.each_entry(record.packed, [](std::string_view) {});
  each_bulk(record, [&](std::string_view& bytes) { show_bulk(coder, bytes); });
}

@ What lies in the base is known by its offset and length.

@c
bool RecordFiles::is_in_base(std::string_view bytes) const {
  constexpr std::less<const char*> precedes;
  return !precedes(bytes.data(), base.data()) && precedes(bytes.data(), base.data() + base.size());
}

void RecordFiles::show_bulk(Coder& coder, std::string_view& bytes) const {
  const std::size_t place = coder.number(is_in_base(bytes) ? bytes.data() - base.data() + 1 : 0);
  if (place == 0) coder(bytes);
  else bytes = base.substr(std::min(place - 1, base.size()), coder.number(bytes.size()));
}

@ The index starts with the checksum of its base, and ends with one of itself and the key. So a file
that is damaged, or is another job's or another program's, is simply no record. Nor is an index
whose base has been replaced by a second run of the job at the same time.

@c
std::optional<RunRecord> RecordFiles::read() {
  constexpr std::size_t sum_size = sizeof base_sum;
  const std::string_view index = keeper.recall(name + ".index");
  if (index.size() < 2 * sum_size) return std::nullopt;
  Coder coder{Coder::Pass::loading, {}, index.substr(0, index.size() - sum_size)};
  if (!index.ends_with(bytes_of(checksum(coder.unread, checksum(key))))) return std::nullopt;
  coder(base_sum);
  const std::string_view found = keeper.recall(name + ".base");
  if (checksum(found) != base_sum) return std::nullopt;
  base = found;
  RunRecord record;
  show(coder, record);
  return record;
}

@ A new base is written when the bulk in the index would be more than an eighth of that in the base,
or when half of the old base has gone out of use.

@c
void RecordFiles::write(RunRecord& record) {
  std::size_t inside = 0, outside = 0;
  each_bulk(record, [&](std::string_view bytes) {
    (is_in_base(bytes) ? inside : outside) += bytes.size();
  });
  if (inside + outside > keeper.largest_record()) return;
  if (outside > inside / 8 || inside <= base.size() / 2) write_base(record);
  Coder coder;
  coder(base_sum);
  show(coder, record);
  const std::uint64_t sum = checksum(coder.written, checksum(key));
  keeper.keep(name + ".index", coder.written.append(bytes_of(sum)));
}

@ The record's views are moved into the new base.

@c
void RecordFiles::write_base(RunRecord& record) {
  std::size_t size = 0;
  each_bulk(record, [&](std::string_view bytes) { size += bytes.size(); });
  std::string& whole = record.owned.emplace_back();
  whole.reserve(size);
  each_bulk(record, [&](std::string_view& bytes) {
    whole += bytes;
    bytes = std::string_view(whole).substr(whole.size() - bytes.size());
  });
  base = whole;
  base_sum = checksum(base);
  keeper.keep(name + ".base", base);
}
}
