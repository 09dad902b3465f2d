@* Evidence that nothing has changed.
A remembered answer is only as good as the evidence that nothing behind it has changed. |Evidence|
is a set of paths, each with what was |seen| there. It is told what to |watch| before the answers
are found, and is asked in a later run whether it |still_holds|. For the answer ``there is no
\.{a.sty}'', it would watch each folder in which that file was sought.

@(evidence.hpp@>=
#pragma once
#include "system/files.hpp"
#include <map>

namespace weftex {
@<A look at the disk@>

class Evidence {
public:
  bool watch(std::string path, std::int64_t since);
  bool watch_path(const std::vector<std::string>& folders, std::int64_t since);
  bool still_holds(DiskView& survey) const;
  std::map<std::string, std::string> seen;

private:
  bool watch_folder(const std::string& folder, bool with_those_below, std::int64_t since);
};
}

@ The evidence for many answers has the same paths in it, such as the user's own tree of packages. A
|DiskView| asks the system about each only once, until it is told that things may have changed.

@<A look at the disk@>=
class DiskView {
public:
  const FileStatus& of(const std::string& path);
  void forget() { seen.clear(); }

private:
  std::map<std::string, FileStatus> seen;
};

@ Usually what we have seen is a file's identity. Of some entries of a folder we want to know only
whether a search would accept them, and not whether they have been edited; for those we keep a
letter.

@c
#include "system/evidence.hpp"
#include <algorithm>

namespace weftex {
namespace {
constexpr std::size_t most_paths = 2000;

std::string presence(const FileStatus& status) {
  return status.is_readable ? "y" : status.kind == FileKind::folder ? "d" : "n";
}
}

const FileStatus& DiskView::of(const std::string& path) {
  const auto [place, is_new] = seen.try_emplace(path);
  if (is_new) place->second = status_of(path);
  return place->second;
}

bool Evidence::still_holds(DiskView& survey) const {
  return std::all_of(seen.begin(), seen.end(), [&](const auto& entry) {
    const auto& [path, before] = entry;
    const FileStatus& status = survey.of(path);
    return before == presence(status) || before == std::to_string(status.identity);
  });
}

@ Each of the functions that watch tells whether it could. Most of the folders on a path do not
exist, and to watch one missing ancestor will do for many of them. The answers will rest on what is
read from the moment |since| onwards. A file that has changed within two seconds of that is not to
be trusted: the clock of files is coarse, and it could change again without a trace.

@c
bool Evidence::watch(std::string path, std::int64_t since) {
  const FileStatus status = status_of(path);
  while (status.kind == FileKind::missing && is_absolute(path)) {
    const std::string parent = path.substr(0, path.rfind('/'));
    if (parent.empty() || status_of(parent).kind != FileKind::missing) break;
    path = parent;
  }
  seen[path] = std::to_string(status.identity);
  const std::int64_t age = since - status.touched;
  return is_absolute(path) && (age <= -2 || age >= 2) && seen.size() <= most_paths;
}

@ In a search path, the folders that matter are those that are read from the disk: not the ones
marked \.{!!}, for which an index speaks, nor the relative ones, which are the finder's business.

@c
bool Evidence::watch_path(const std::vector<std::string>& folders, std::int64_t since) {
  return std::all_of(folders.begin(), folders.end(), [&](const std::string& folder) {
    const std::size_t branching = folder.find("//", 1);
    return !is_absolute(folder)
           || watch_folder(folder.substr(0, branching), branching != folder.npos, since);
  });
}

@ A folder's identity changes when an entry comes or goes. It does not change when a file in it is
made readable, nor when something appears at the far end of a link. Such entries must therefore be
watched one by one.

@c
bool Evidence::watch_folder(const std::string& folder, bool with_those_below, std::int64_t since) {
  if (!watch(folder, since)) return false;
  for (const std::string& name : names_in(folder)) {
    const std::string path = in_folder(folder, name);
    const FileStatus status = status_of(path);
    if (status.kind == FileKind::folder && with_those_below && !name.starts_with('.')) {
      if (!watch_folder(path, true, since)) return false;
    } else if (is_link(path) || (status.kind != FileKind::folder && !status.is_readable))
      seen.try_emplace(path, presence(status));
  }
  return seen.size() <= most_paths;
}
}
