@* Witnesses.
A remembered answer is only as good as the evidence that nothing behind it has changed. This module
gathers that evidence. A {\it witness\/} is a path, with what it showed when it was called: its {\it
testimony}. |Witnesses| is a set of them; it is told what to watch before the answers are found, and
is asked in a later run whether they all |still_agree|.

@(witnesses.hpp@>=
#pragma once
#include "system/files.hpp"
#include <map>

namespace weftex {
@<A look at the disk@>

class Witnesses {
public:
  bool watch(std::string path, std::int64_t since);
  bool watch_path(const std::vector<std::string>& folders, std::int64_t since);
  bool still_agree(Survey& survey) const;
  std::map<std::string, std::string> testimonies;

private:
  bool watch_folder(const std::string& folder, bool with_those_below, std::int64_t since);
};
}

@ Many sets have the same witnesses, such as the user's own tree of packages. A |Survey| asks the
system about each only once, until it is told that things may have changed.

@<A look at the disk@>=
class Survey {
public:
  const FileStatus& of(const std::string& path);
  void forget() { seen.clear(); }

private:
  std::map<std::string, FileStatus> seen;
};

@ Usually the testimony is a file's identity. Of some entries of a folder we want to know only
whether a search would accept them, and not whether they have been edited; their testimony is a
letter.

@c
#include "system/witnesses.hpp"
#include <algorithm>

namespace weftex {
namespace {
constexpr std::size_t most_witnesses = 2000;

std::string presence(const FileStatus& status) {
  return status.is_readable ? "y" : status.kind == FileKind::folder ? "d" : "n";
}
}

const FileStatus& Survey::of(const std::string& path) {
  const auto [place, is_new] = seen.try_emplace(path);
  if (is_new) place->second = status_of(path);
  return place->second;
}

bool Witnesses::still_agree(Survey& survey) const {
  return std::all_of(testimonies.begin(), testimonies.end(), [&](const auto& witness) {
    const auto& [path, testimony] = witness;
    const FileStatus& status = survey.of(path);
    return testimony == presence(status) || testimony == std::to_string(status.identity);
  });
}

@ Each of the functions that watch tells whether it could. Most of the folders on a path do not
exist, and one missing ancestor speaks for many of them. The answers will rest on what is read from
the moment |since| onwards. A witness that has changed within two seconds of that is not to be
trusted: the clock of files is coarse, and it could change again without a trace.

@c
bool Witnesses::watch(std::string path, std::int64_t since) {
  const FileStatus status = status_of(path);
  while (status.kind == FileKind::missing && is_absolute(path)) {
    const std::string parent = path.substr(0, path.rfind('/'));
    if (parent.empty() || status_of(parent).kind != FileKind::missing) break;
    path = parent;
  }
  testimonies[path] = std::to_string(status.identity);
  const std::int64_t age = since - status.touched;
  return is_absolute(path) && (age <= -2 || age >= 2) && testimonies.size() <= most_witnesses;
}

@ In a search path, the folders that matter are those that are read from the disk: not the ones
marked \.{!!}, for which an index speaks, nor the relative ones, which are the finder's business.

@c
bool Witnesses::watch_path(const std::vector<std::string>& folders, std::int64_t since) {
  return std::all_of(folders.begin(), folders.end(), [&](const std::string& folder) {
    const std::size_t branching = folder.find("//", 1);
    return !is_absolute(folder)
           || watch_folder(folder.substr(0, branching), branching != folder.npos, since);
  });
}

@ A folder's identity changes when an entry comes or goes. It does not change when a file in it is
made readable, nor when something appears at the far end of a link. Such entries must therefore
speak for themselves.

@c
bool Witnesses::watch_folder(const std::string& folder, bool with_those_below, std::int64_t since) {
  if (!watch(folder, since)) return false;
  for (const std::string& name : names_in(folder)) {
    const std::string path = in_folder(folder, name);
    const FileStatus status = status_of(path);
    if (status.kind == FileKind::folder && with_those_below && !name.starts_with('.')) {
      if (!watch_folder(path, true, since)) return false;
    } else if (is_link(path) || (status.kind != FileKind::folder && !status.is_readable))
      testimonies.try_emplace(path, presence(status));
  }
  return testimonies.size() <= most_witnesses;
}
}
