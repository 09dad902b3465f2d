@* Watching a document.
\.{wefpdflatex -watch paper} builds the document, waits until one of its sources is saved, and
builds it again, until Control-C ends it. There is a line for each build:
$$\.{paper.pdf: built in 0.05 s (1 pass), after a change to two.tex}$$
The system tells us when something has happened in a folder (\module{lookout}), but that only wakes
us. What counts is whether a file is still as it was when the build read it (\module{sightings}). So
there is no moment, during a build or between two, at which a save could go unnoticed.

@(watching.hpp@>=
#pragma once
#include "programs/passes.hpp"

namespace weftex {
int watch(const BuildUses& uses);
}

@ A |Watcher| has a sighting of each of the document's |sources|, and a |lookout| on their folders.

@c
#include "programs/watching.hpp"
#include "programs/building.hpp"
#include "system/lookout.hpp"
#include <thread>

namespace weftex {
namespace {
class Watcher : BuildUses {
public:
  explicit Watcher(const BuildUses& uses) : BuildUses(uses) {}
  void run();

private:
  void adopt(Build build);
  void discount_scratch_files();
  void watch_folders() const;
  Words saved_files();
  std::string wait_for_save();
  Lookout lookout;
  Sightings sources;
  std::map<std::string, std::uint64_t> changed_under_way;  // in the last build, and to what
};
@<Keeping the list of sources@>
@<Waiting for a save@>
}

@ A watch that ends by Control-C has status~0. One that ends because its line cannot be printed, as
when the reader of a pipe has left, has status~1.

@c
int watch(const BuildUses& uses) {
  try {
    Watcher(uses).run();
    return 1;
  } catch (const Stopped&) {
    return 0;
  }
}
}

@ A build that fails may not get as far as most of its files, or even the first. So after a failure
we go on watching all that we watched before, as it was when that build began.

@<Keeping the list of sources@>=
void Watcher::run() {
  if (!line.main_file.empty())
    for (const std::string& name : spellings_of(line.main_file, Sought::document))
      sources[name] = sight(name);
  for (std::string cause;; cause = ", after a change to " + wait_for_save()) {
    Build build = build_once(*this, cause);
    if (!build.was_heard) return;
    adopt(std::move(build));
  }
}

void Watcher::adopt(Build build) {
  for (const std::string& name : build.written) sources.erase(name);
  if (!build.has_succeeded) build.sources.merge(sources);
  sources = std::move(build.sources);
  if (build.has_run_commands) discount_scratch_files();
}

@ A document may have a shell command make \.{tmp.tex}, read it, and then have it overwritten or
removed. That looks as if the author had saved the file during the build; so we would build again,
and so on for ever. We can tell such a scratch file because it changes during two builds in a row,
and ends with the same contents both times. Its change is then not counted.

@<Keeping the list of sources@>=
void Watcher::discount_scratch_files() {
  std::map<std::string, std::uint64_t> changed;
  for (auto& [name, sighting] : sources) {
    if (!sighting.was_saved(name)) continue;
    const Sighting now = sight(name);
    const std::uint64_t content = changed[name] = content_of(name);
    const auto before = changed_under_way.find(name);
    if (before != changed_under_way.end() && before->second == content) sighting = now;
  }
  changed_under_way = std::move(changed);
}

@ A source may be a link, which is saved at its far end. A missing one may lack its folder too, and
then we watch the nearest that exists.

@<Waiting for a save@>=
void Watcher::watch_folders() const {
  const auto folder_of = [](const std::string& path) {
    return path.substr(0, path.size() - base_name(path).size());
  };
  std::set<std::string> folders;
  for (const auto& [name, sighting] : sources) {
    folders.insert(folder_of(name));
    if (sighting.identity != 0) folders.insert(folder_of(behind_links(name)));
  }
  for (std::string folder : folders) {
    while (!folder.empty() && status_of(folder).kind != FileKind::folder)
      folder = folder_of(folder.substr(0, folder.size() - 1));
    lookout.watch(folder.empty() ? "." : folder);
  }
}

@ Here we find which sources have been saved since we last looked. A file's new sighting is taken
before its contents are compared, so that a save between the two steps is seen, now or next time.

@<Waiting for a save@>=
Words Watcher::saved_files() {
  if (requests != Request::none) throw Stopped();
  Words saved;
  for (auto& [name, sighting] : sources) {
    const Sighting now = sight(name);
    if (now.identity != sighting.identity || (sighting.content && sighting.differs(name)))
      saved.push_back(name);
    sighting = now;
  }
  return saved;
}

@ A save can take several steps: an editor may move the old file aside, create a new one and fill
it. So we wait until nothing has moved for ten milliseconds, and a little longer for a file that is
gone or empty. Once a second we look without being woken, for the disks that send no news.

@<Waiting for a save@>=
std::string Watcher::wait_for_save() {
  Words saved;
  for (watch_folders(); (saved = saved_files()).empty(); watch_folders())
    lookout.wait(std::chrono::seconds(1));
  std::string name = saved[0];
  for (int round = 0; round < 20; ++round) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    if (saved_files().empty() && status_of(name).size > 0) break;
  }
  return name;
}
