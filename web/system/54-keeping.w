@* Keeping checkpoints.
This module is the |Keeper| (\module{keepers}) of the \.{weftex} command. Records lie in the folder
\.{checkpoints} of the user's cache. Each file is written aside and then renamed, so a job that is
killed, or two that run at once, leave only whole ones.

@(keeping.hpp@>=
#pragma once
#include "job/keepers.hpp"
#include "system/system-host.hpp"
#include <deque>

namespace weftex {
class SystemKeeper final : public Keeper {
public:
  SystemKeeper(SystemHost& files, const Cache& cache, std::function<void(std::string_view)> tell);
  @<What the host answers for a keeper@>
  std::string_view recall(const std::string& name) override;
  void keep(const std::string& name, std::string_view content) override;
  void explain(const std::string& sentence) override { listener(sentence); }

private:
  void make_room();
  SystemHost& host;
  Cache shelf;
  std::function<void(std::string_view)> listener;
  std::deque<Region> recalled;
};
}

@ Only the host knows how files are sought, and where they may be written.

@<What the host answers for a keeper@>=
InputFile look_for(std::string_view name, InputUse use, bool opens) override {
  return host.seek(name, use, opens);
}
void note_input(std::string_view name, InputUse use, const std::string& path) override {
  host.record_input(name, use, path);
}
std::string would_write(std::string_view name, OutputUse use) override {
  return host.would_write(name, use);
}
FileVersion version_of(const std::string& path) override {
  return host.version_of({path, status_of(path)});
}

@ A record is mapped into memory where the system can do that.

@c
#include "system/keeping.hpp"
#include <algorithm>

namespace weftex {
SystemKeeper::SystemKeeper(SystemHost& files, const Cache& cache,
                           std::function<void(std::string_view)> tell)
    : host(files), shelf(cache.path_of("checkpoints")), listener(std::move(tell)) {
  setting = host.describe();
  expect_large_heap();
}

std::string_view SystemKeeper::recall(const std::string& name) try {
  const auto file = File::open(shelf.path_of(name), File::Access::read);
  const std::size_t size = file ? file->length() : 0;
  if (size == 0 || recalled.emplace_back(size).capacity() < size) return {};
  recalled.back().commit(size);
  file->place(0, size, recalled.back());
  return {reinterpret_cast<const char*>(recalled.back().data()), size};
} catch (const FileFailure&) {
  return {};
}

void SystemKeeper::keep(const std::string& name, std::string_view content) {
  shelf.store(name, content);
  if (name.ends_with(".index")) make_room();
}

@ When the folder has outgrown \.{checkpoint\_cache\_size}, jobs are dropped whole, the oldest
first. Every run of a job writes its index, so the newest of its files tells when it was last used.

@c
void SystemKeeper::make_room() {
  struct Job {
    std::int64_t last_used = 0, size = 0;
    Words paths;
  };
  std::map<std::string, Job> jobs;
  std::int64_t total = 0;
  for (const std::string& name : names_in(shelf.path_of(""))) {
    Job& job = jobs[name.substr(0, name.find('.'))];
    const FileStatus status = status_of(job.paths.emplace_back(shelf.path_of(name)));
    job.last_used = std::max(job.last_used, status.modified * 1000000000 + status.nanoseconds);
    job.size += status.size;
    total += status.size;
  }
  @<Drop the oldest |jobs| until the |total| is within the limit@>
}
}

@ A run that has mapped a file keeps it, even if another removes it meanwhile.

@<Drop the oldest...@>=
while (total > most_bytes) {
  const auto oldest = std::min_element(jobs.begin(), jobs.end(), [](const auto& a, const auto& b) {
    return a.second.last_used < b.second.last_used;
  });
  for (const std::string& path : oldest->second.paths) std::remove(path.c_str());
  total -= oldest->second.size;
  jobs.erase(oldest);
}
