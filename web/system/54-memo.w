@* Remembering the searcher's answers.
Kpathsea takes longer to start than a short job takes to run. This module keeps its answers from
one run to the next, together with the evidence that they still hold. A |Memo| is a table from
questions to answers. It is either |is_sound|, and then the searcher would give every answer in it
again, or it knows nothing and learns nothing.

@(memo.hpp@>=
#pragma once
#include "system/cache.hpp"
#include "system/searching.hpp"
#include <map>
#include <unordered_map>

namespace weftex {
class Memo {
public:
  Memo(Cache place, const SearchOptions& options);
  void begin_afresh(Searcher& searcher);
  bool is_sound() const { return sound; }
  const std::string* recall(const std::string& question) const;
  void learn(const std::string& question, const std::string& answer);
  void check_evidence();
  void save();

private:
  @<The evidence@>
};
}

@ Three things decide an answer. The {\it circumstances\/} are known before we start: the options,
and those variables of the environment that kpathsea may take for its own. Each set of
circumstances has its own memo. Then there are the other variables that the configuration files
mention. Last come the {\it witnesses}: the configuration files, the indexes, and every folder
that is searched without an index. The current folder is no part of this; \module{finding} sees to
it.

@<The evidence@>=
bool load();
void watch_variables_in(const std::string& file);
void watch_folder(const std::string& folder, bool with_those_below);
void watch(std::string path);

Cache cache;
std::string circumstances, note_name;
std::map<std::string, std::string> variables, witnesses;
std::unordered_map<std::string, std::string> answers;
bool sound = false, has_news = false;

@ Kpathsea's variables have \.{TEX} or the like in their names, or are in lower case. A few it sets
itself, from facts that we count anyway. A value that mentions another variable could depend on
anything, and then the whole environment counts.

@c
#include "system/memo.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <cctype>
#include <ctime>

namespace weftex {
namespace {
constexpr std::size_t most_witnesses = 2000, most_answers = 10000, most_memos = 251;

bool is_set_by_searcher(std::string_view name) {
  return name.starts_with("SELFAUTO") || name == "progname" || name == "engine";
}

bool may_steer_search(std::string_view name) {
  for (const char* part : {"TEX", "FONT", "KPATHSEA", "KPSE", "WEB2C"})
    if (name.find(part) != name.npos) return true;
  return name == "HOME" || (!name.empty() && name[0] >= 'a' && name[0] <= 'z');
}

std::string describe(const SearchOptions& options) {
  Words facts, others;
  for (const std::string_view item : whole_environment()) {
    const std::string_view name = item.substr(0, item.find('='));
    if (!is_set_by_searcher(name)) (may_steer_search(name) ? facts : others).emplace_back(item);
  }
  for (const auto& [name, value] : options.assignments)
    facts.push_back(std::to_string(facts.size()).append(name).append("=").append(value));
  const auto has_dollar = [](const std::string& fact) { return fact.find('$') != fact.npos; };
  if (std::any_of(facts.begin(), facts.end(), has_dollar))
    facts.insert(facts.end(), others.begin(), others.end());
  std::sort(facts.begin(), facts.end());
  std::string text = options.program_path + '\n' + options.program_name + '\n';
  for (const auto choice : {options.make_documents, options.make_metrics})
    text += !choice ? '?' : *choice ? 'y' : 'n';
  text += options.installed_only ? 'y' : 'n';
  for (const std::string& fact : facts) text.append("\n").append(fact);
  return text;
}

@ Only checksums of the environment reach the disk, since it may hold secrets. The number of memos
is bounded: two sets of circumstances that share a file merely take turns. But a job also has a memo
of the installation alone, for its format, and those two must never share one.

@c
std::string testimony(const std::string& path) { return std::to_string(status_of(path).identity); }

std::string digest_of_variable(const std::string& name) {
  return std::to_string(checksum(environment_variable(name).value_or("")));
}
}

Memo::Memo(Cache place, const SearchOptions& options) : cache(std::move(place)) {
  const std::uint64_t sum = checksum(describe(options));
  circumstances = std::to_string(sum) + ' ' + testimony(options.program_path);
  note_name = (options.installed_only ? "search-installed-" : "search-") +
              std::to_string(sum % most_memos);
  sound = load();
  check_evidence();
}

const std::string* Memo::recall(const std::string& question) const {
  const auto found = answers.find(question);
  return sound && found != answers.end() ? &found->second : nullptr;
}

void Memo::learn(const std::string& question, const std::string& answer) {
  if (!sound) return;
  answers[question] = answer;
  has_news = true;
}

void Memo::check_evidence() {
  for (const auto& [name, digest] : variables) sound = sound && digest_of_variable(name) == digest;
  for (const auto& [path, seen] : witnesses) sound = sound && testimony(path) == seen;
}

@ The note starts with the circumstances. Pairs follow, the first letter of each saying which
table it belongs to. A memo that has grown too big is left to be learnt again.

@c
bool Memo::load() {
  Words note = cache.read_note(note_name);
  if (note.empty() || note[0] != circumstances || note.size() > 2 * most_answers) return false;
  answers.reserve(note.size() / 2);
  for (std::size_t index = 1; index + 1 < note.size(); index += 2) {
    std::string& key = note[index];
    const char table = key[0];
    key.erase(0, 1);
    if (table == 'a') answers.emplace(std::move(key), std::move(note[index + 1]));
    else (table == 'v' ? variables : witnesses).emplace(key, note[index + 1]);
  }
  return true;
}

void Memo::save() {
  if (!has_news) return;
  has_news = false;
  check_evidence();
  if (!sound) return;
  Words note{circumstances};
  const auto add = [&](char table, const auto& pairs) {
    for (const auto& [key, value] : pairs) note.insert(note.end(), {table + key, value});
  };
  add('v', variables);
  add('w', witnesses);
  add('a', answers);
  cache.write_note(note_name, note);
}

@ Relative folders are not watched, so whoever uses the memo must not let it learn what they decide.
For a relative configuration file, or for more folders than can be checked quickly, we give up.

@c
void Memo::begin_afresh(Searcher& searcher) {
  variables.clear();
  witnesses.clear();
  answers.clear();
  sound = true;
  for (const std::string& file : searcher.configuration_files()) {
    watch(file);
    watch_variables_in(file);
  }
  for (const std::string& file : searcher.index_files()) watch(file);
  for (const Sought kind : all_sought)
    for (const std::string& folder : searcher.path(kind)) {
      const std::size_t branching = folder.find("//", 1);
      if (is_absolute(folder)) watch_folder(folder.substr(0, branching), branching != folder.npos);
    }
}

void Memo::watch_folder(const std::string& folder, bool with_those_below) {
  watch(folder);
  if (!with_those_below) return;
  for (const std::string& name : names_in(folder)) {
    const std::string path = in_folder(folder, name);
    if (sound && !name.starts_with('.') && status_of(path).kind == FileKind::folder)
      watch_folder(path, true);
  }
}

@ Most of the folders on a path do not exist, and one missing ancestor speaks for many of them. A
witness that has changed in the last two seconds is not to be trusted: the clock of files is coarse,
and it could change again without a trace.

@c
void Memo::watch(std::string path) {
  const FileStatus status = status_of(path);
  while (status.kind == FileKind::missing && is_absolute(path)) {
    const std::string parent = path.substr(0, path.rfind('/'));
    if (parent.empty() || status_of(parent).kind != FileKind::missing) break;
    path = parent;
  }
  witnesses[path] = std::to_string(status.identity);
  const std::int64_t age = std::time(nullptr) - status.touched;
  if (!is_absolute(path) || (age > -2 && age < 2) || witnesses.size() > most_witnesses)
    sound = false;
}

void Memo::watch_variables_in(const std::string& file) {
  const auto source = File::open(file, File::Access::read);
  if (!source) return;
  for (const std::string& line : split(read_all(*source), '\n'))
    for (std::size_t at = line.find('$'); at != line.npos && line[0] != '%';
         at = line.find('$', at + 1)) {
      std::string name;
      for (const char* letter = &line[at + (line[at + 1] == '{' ? 2 : 1)];
           *letter == '_' || std::isalnum(static_cast<unsigned char>(*letter)) != 0; ++letter)
        name += *letter;
      if (!is_set_by_searcher(name)) variables[name] = digest_of_variable(name);
    }
}
}
