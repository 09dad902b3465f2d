@* Finding files quickly.
A |Finder| answers the same questions as a |Searcher|, and gives the same answers, but starts a
searcher only when it must. What lies in the current folder it sees for itself; what lies in the
installation it has from the memo; and whenever there is room for doubt it asks.

@(finding.hpp@>=
#pragma once
#include "system/memo.hpp"
#include <unordered_set>

namespace weftex {
struct FoundFile {
  std::string path;  // empty if there is none
  FileStatus status;
};

class Finder {
public:
  Finder(SearchOptions wanted, const Cache& cache);
  const SearchOptions options;
  std::optional<std::string> variable(const std::string& name);
  FoundFile find(const std::string& name, Sought kind, bool insists);
  Words configuration_files();
  void expect_changes();
  void save() { if (memo) memo->save(); }

private:
  @<The finder's means@>
};
}

@ |expect_changes| is to be called when files may have come or gone: the job has created one, run a
command or waited for the user. The evidence is then looked at again before the next search.

@<The finder's means@>=
enum class Reach : char { installation = 'i', here_first = 'f', here_too = 'h', unknown = 'u' };
Searcher& searcher();
template <class Ask> std::string remembered(const std::string& question, Ask ask);
Reach reach_of(Sought kind);
FoundFile ask(const std::string& name, Sought kind, bool insists);
std::optional<FoundFile> look_at(const std::string& path, Sought kind);
bool has_lookalike(const std::string& path, Sought kind);

std::optional<Searcher> started;
std::optional<Memo> memo;
std::map<std::string, std::unordered_set<std::string>> listings;  // in lower case
bool may_have_changed = false;

@ Someone who has asked to watch kpathsea at work should see all of it.

@c
#include "system/finding.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
Finder::Finder(SearchOptions wanted, const Cache& cache) : options(std::move(wanted)) {
  if (!Searcher::is_slow_to_start() || !cache.exists() || options.debugging != 0
      || environment_variable("KPATHSEA_DEBUG"))
    return;
  memo.emplace(cache, options);
  if (!memo->is_sound()) memo->begin_afresh(searcher());
}

Searcher& Finder::searcher() { return started ? *started : started.emplace(options); }

void Finder::expect_changes() {
  may_have_changed = true;
  listings.clear();
}

template <class Ask> std::string Finder::remembered(const std::string& question, Ask ask) {
  if (const std::string* const known = memo ? memo->recall(question) : nullptr) return *known;
  std::string answer = ask();
  if (memo) memo->learn(question, answer);
  return answer;
}

std::optional<std::string> Finder::variable(const std::string& name) {
  std::string value =
      remembered('$' + name, [&] { return searcher().variable(name).value_or(""); });
  if (value.empty()) return std::nullopt;
  return value;
}

Words Finder::configuration_files() {
  return split(remembered("configuration", [&] {
    std::string list;
    for (const std::string& file : searcher().configuration_files())
      if (status_of(file).kind == FileKind::file) list.append(file).push_back('\n');
    return list;
  }), '\n');
}

@ The usual path is the current folder followed by the installation. A path with any other relative
folder is left to the searcher.

@c
Finder::Reach Finder::reach_of(Sought kind) {
  return static_cast<Reach>(remembered("reach" + std::string(suffix_of(kind)), [&] {
    Reach reach = Reach::installation;
    const Words folders = searcher().path(kind);
    for (const std::string& folder : folders)
      if (folder == "." && reach == Reach::installation)
        reach = &folder == folders.data() ? Reach::here_first : Reach::here_too;
      else if (folder != "." && !is_absolute(folder) && !folder.starts_with("!!/"))
        reach = Reach::unknown;
    return std::string(1, static_cast<char>(reach));
  })[0]);
}

FoundFile Finder::ask(const std::string& name, Sought kind, bool insists) {
  std::string path = searcher().find(name, kind, insists);
  if (insists && searcher().can_make(kind)) expect_changes();
  const FileStatus status = path.empty() ? FileStatus() : status_of(path);
  return {std::move(path), status};
}

@ |look_at| tells what a search of one place would find, or gives no answer if that depends on the
finer rules: whether \.{a.b} may mean \.{a.b.tex}, or \.{story} mean \.{Story.tex}.

@c
std::optional<FoundFile> Finder::look_at(const std::string& path, Sought kind) {
  const std::string_view suffix = suffix_of(kind);
  if (!path.ends_with(suffix)) {
    const std::string longer = path + std::string(suffix);
    if (const FileStatus status = status_of(longer); status.kind == FileKind::file) {
      if (base_name(path).find('.') != path.npos && kind == Sought::document) return std::nullopt;
      return FoundFile{longer, status};
    }
  }
  if (path.ends_with(suffix) || kind == Sought::document)
    if (const FileStatus status = status_of(path); status.kind == FileKind::file)
      return FoundFile{path, status};
  if (has_lookalike(path, kind)) return std::nullopt;
  return FoundFile();
}

@ A font may have aliases, so any metric file at all in the folder is a reason to ask. The listing
has the bare suffix as an entry in that case.

@c
bool Finder::has_lookalike(const std::string& path, Sought kind) {
  const auto lowered = [](std::string text) {
    for (char& letter : text)
      if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return text;
  };
  const std::string base(base_name(path)), suffix(suffix_of(kind));
  const std::string folder = path.substr(0, path.size() - base.size());
  const auto [place, is_new] = listings.try_emplace(folder);
  auto& names = place->second;
  if (is_new)
    for (const std::string& name : names_in(folder))
      if (names.insert(lowered(name)).first->ends_with(".tfm")) names.insert(".tfm");
  if (kind == Sought::metrics) return names.contains(suffix);
  return names.contains(lowered(base)) || names.contains(lowered(base) + suffix);
}

@ Here is the whole procedure. A name with a \.{\$} or a \.{\~} is subject to expansion, and one
with a folder in it could lead to places that no witness watches. That a file is missing is worth
remembering, since \LaTeX\ asks for many such, unless a script would try to make it. A remembered
file must still be there.

@c
FoundFile Finder::find(const std::string& name, Sought kind, bool insists) {
  if (memo && std::exchange(may_have_changed, false)) memo->check_evidence();
  if (!memo || !memo->is_sound() || name.empty() || name.find('$') != name.npos || name[0] == '~'
      || name[0] == '!')
    return ask(name, kind, insists);
  const bool is_explicit = is_absolute(name) || name.starts_with("./") || name.starts_with("../");
  const Reach reach = is_explicit ? Reach::here_first : reach_of(kind);
  if (reach == Reach::unknown) return ask(name, kind, insists);
  if (reach != Reach::installation) {
    const std::optional<FoundFile> here = look_at(is_explicit ? name : "./" + name, kind);
    if (!here || (!here->path.empty() && reach != Reach::here_first))
      return ask(name, kind, insists);
    if (!here->path.empty()) return *here;
  }
  @<Consult the memo about a file that is not here@>
}
}

@ A question to the memo is the kind of file, whether the search insists, and the name. Only an
answer with an absolute path is learnt, since a relative one depends on the current folder.

@<Consult the memo about a file that is not here@>=
const std::string suffix(suffix_of(kind));
const bool would_make = insists && !remembered("makes" + suffix, [&] {
  return std::string(searcher().can_make(kind) ? "yes" : "");
}).empty();
if (is_explicit && !would_make) return {};
if (base_name(name) != name) return ask(name, kind, insists);
const std::string question = suffix + (insists ? '!' : '?') + name;
if (const std::string* const known = memo->recall(question)) {
  if (known->empty()) return {};
  if (const FileStatus status = status_of(*known); status.kind == FileKind::file)
    return {*known, status};
  return ask(name, kind, insists);
}
FoundFile found = ask(name, kind, insists);
if (found.path.empty() ? !would_make : is_absolute(found.path)) memo->learn(question, found.path);
return found;
