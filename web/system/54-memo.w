@* Remembering the searcher's answers.
Kpathsea takes longer to start than a short job takes to run. This module keeps its answers from
one run to the next, together with the evidence that they still hold. A |Memo| is a table from
questions to answers. It is either |is_sound|, and then the searcher would give every answer in it
again, or it knows nothing and learns nothing.

@(memo.hpp@>=
#pragma once
#include "system/cache.hpp"
#include "system/searching.hpp"
#include "system/evidence.hpp"

namespace weftex {
class Memo {
public:
  Memo(Cache place, const SearchOptions& options, std::shared_ptr<DiskView> shared = nullptr);
  Memo(const Memo&) = delete;
  Memo& operator=(const Memo&) = delete;
  void begin_afresh(Searcher& searcher) { begin_topic({}, searcher, {}); }
  bool is_sound(const std::string& topic = {});
  std::optional<std::string_view> recall(std::string_view question, const std::string& topic = {});
  void learn(const std::string& question, const std::string& answer, const std::string& topic = {});
  void doubt();
  void save();
  @<Topics@>

private:
  @<The evidence@>
};
}

@ The answers are sorted into {\it topics}, one for each kind of file, so that a job that embeds no
font does not pay for watching the folders of fonts. The topic with the empty name is the
foundation: it has the variables, and no other holds without it. A topic that is not sound can be
begun anew, but only once in a run. After |doubt|, the evidence is looked at again when it is next
needed.

@<Topics@>=
bool may_begin(const std::string& topic) { return is_sound() && !topics[topic].was_begun; }
void begin_topic(const std::string& name, Searcher& searcher, std::optional<Sought> kind);

@ Three things decide an answer. The {\it setup\/} is known before we start: the options, and those
variables of the environment that kpathsea may take for its own. Each setup has its own memo. Then
there are the other variables that the configuration files mention. Last comes the disk
(\module{evidence}): the configuration files, the indexes, and every folder that is searched without
an index. The current folder is no part of this; \module{finding} sees to it.

A memo may have thousands of answers, of which a short job wants twenty. So the |old_answers| are
left where they lie in the |note|, in the order of their questions.

@<The evidence@>=
struct Topic {
  enum class State : std::uint8_t { unsound, unchecked, sound } state = State::unsound;
  bool was_begun = false;
  Evidence evidence;
  std::vector<std::pair<std::string_view, std::string_view>> old_answers;
  std::map<std::string, std::string, std::less<>> new_answers;
};
void load();
void watch_variables_in(const std::string& file);

Cache cache;
std::shared_ptr<DiskView> survey;
std::string setup, note_name, note;
std::map<std::string, std::string> variables;
std::map<std::string, Topic> topics;
bool has_news = false;

@ Kpathsea's variables have \.{TEX} or the like in their names, or are in lower case. A few it sets
itself, from facts that we count anyway.

@c
#include "system/memo.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <cctype>
#include <ctime>
#include <utility>

namespace weftex {
namespace {
constexpr std::size_t most_answers = 10000, most_memos = 251;

bool is_set_by_searcher(std::string_view name) {
  for (const char* start : {"SELFAUTO", "MAKETEX_", "KPATHSEA_DPI", "KPATHSEA_NAME",
                            "KPATHSEA_FORMAT"})
    if (name.starts_with(start)) return true;
  return name == "progname" || name == "engine";
}

bool may_steer_search(std::string_view name, SearchRange range) {
  if (name == "TEXMF_OUTPUT_DIRECTORY" || (range == SearchRange::configured && name == "TEXINPUTS"))
    return false;
  for (const char* part : {"TEX", "FONT", "INPUTS", "HEADERS", "KPATHSEA", "KPSE", "WEB2C"})
    if (name.find(part) != name.npos) return true;
  return name == "HOME" || (!name.empty() && name[0] >= 'a' && name[0] <= 'z');
}

@ The setup is spelt out as one text. If a value mentions another variable, as in
\.{TEXINPUTS=\$MINE:}, it could depend on anything, and then the whole environment counts.

@c
std::string describe(const SearchOptions& options) {
  Words facts, others;
  for (const std::string_view item : whole_environment()) {
    const std::string_view name = item.substr(0, item.find('='));
    if (!is_set_by_searcher(name))
      (may_steer_search(name, options.range) ? facts : others).emplace_back(item);
  }
  for (const auto& [name, value] : options.assignments)
    facts.push_back(std::to_string(facts.size()).append(name).append("=").append(value));
  const auto has_dollar = [](const std::string& fact) { return fact.find('$') != fact.npos; };
  if (std::any_of(facts.begin(), facts.end(), has_dollar))
    facts.insert(facts.end(), others.begin(), others.end());
  std::sort(facts.begin(), facts.end());
  std::string text = options.program_path + '\n' + options.program_name + '\n' + options.landmark;
  for (const auto choice : {options.make_documents, options.make_metrics, options.make_bitmaps})
    text += !choice ? '?' : *choice ? 'y' : 'n';
  text += std::to_string(static_cast<int>(options.range));
  for (const std::string& fact : facts) text.append("\n").append(fact);
  return text;
}

@ Only checksums of the environment reach the disk, since it may hold secrets. There is a fixed
number of memo files, and a checksum of the job's options chooses one. If two projects get the same
file, each finds the other's checksum in it, ignores its contents and writes its own; that costs
time, and changes no answer. But one job has two memos, of which that for its format covers only the
configured trees. They would displace each other on every run, so they have files of different
names.

@c
std::string digest_of_variable(const std::string& name) {
  return std::to_string(checksum(environment_variable(name).value_or("")));
}
}

Memo::Memo(Cache place, const SearchOptions& options, std::shared_ptr<DiskView> shared)
    : cache(std::move(place)), survey(shared ? std::move(shared) : std::make_shared<DiskView>()) {
  const std::uint64_t sum = checksum(describe(options));
  setup = std::to_string(sum);
  for (const std::string& program : {options.program_path, options.landmark})
    setup.append(" ").append(std::to_string(survey->of(program).identity));
  note_name = (options.range == SearchRange::configured ? "search-installed-" : "search-") +
              std::to_string(sum % most_memos);
  load();
}

@ A topic's evidence is checked when the topic is first wanted.

@c
bool Memo::is_sound(const std::string& topic) {
  if (!topic.empty() && !is_sound()) return false;
  Topic& known = topics[topic];
  if (known.state == Topic::State::unchecked) {
    bool holds = known.evidence.still_holds(*survey);
    if (topic.empty())
      for (const auto& [name, digest] : variables)
        holds = holds && digest_of_variable(name) == digest;
    known.state = holds ? Topic::State::sound : Topic::State::unsound;
  }
  return known.state == Topic::State::sound;
}

void Memo::doubt() {
  survey->forget();
  for (auto& [name, topic] : topics)
    if (topic.state == Topic::State::sound) topic.state = Topic::State::unchecked;
}

@ A file may change while the searcher is at work. So a new answer reaches the disk only if its
topic's evidence still holds at the end of the run; |save| sees to that.

@c
std::optional<std::string_view> Memo::recall(std::string_view question, const std::string& topic) {
  if (!is_sound(topic)) return std::nullopt;
  const Topic& known = topics[topic];
  if (const auto found = known.new_answers.find(question); found != known.new_answers.end())
    return found->second;
  const auto found = std::lower_bound(known.old_answers.begin(), known.old_answers.end(), question,
                                      [](const auto& old, auto key) { return old.first < key; });
  if (found == known.old_answers.end() || found->first != question) return std::nullopt;
  return found->second;
}

void Memo::learn(const std::string& question, const std::string& answer, const std::string& topic) {
  if (!is_sound(topic)) return;
  topics[topic].new_answers[question] = answer;
  has_news = true;
}

@ The note starts with the setup. Pairs follow, the first letter of each saying what it is: a
variable, the heading of a topic, or a watched path or an answer of that topic. A memo that has
grown too big is left to be learnt again.

@c
void Memo::load() {
  note = cache.text_of_note(note_name);
  std::string_view rest = note;
  const auto next = [&] {
    const std::string_view item = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    return item;
  };
  if (next() != setup) return;
  Topic* topic = nullptr;
  for (std::size_t count = 1; !rest.empty(); ++count) {
    const std::string_view entry = next(), value = next();
    if (entry.empty() || count == most_answers) return topics.clear();
    const std::string_view key = entry.substr(1);
    if (entry[0] == 'v') variables.emplace(key, value);
    else if (entry[0] == 't') (topic = &topics[std::string(key)])->state = Topic::State::unchecked;
    else if (topic == nullptr) return;
    else if (entry[0] == 'a') topic->old_answers.emplace_back(key, value);
    else topic->evidence.seen.emplace(key, value);
  }
}

@ A topic that this run has not looked at goes back as it came, with its own evidence.

@c
void Memo::save() {
  if (!std::exchange(has_news, false)) return;
  doubt();
  if (!is_sound()) return;
  Words items{setup};
  const auto add = [&](char table, const auto& pairs) {
    for (const auto& [key, value] : pairs)
      items.insert(items.end(), {table + std::string(key), std::string(value)});
  };
  add('v', variables);
  for (const auto& [name, topic] : topics) {
    if (topic.state == Topic::State::unsound || (!topic.new_answers.empty() && !is_sound(name)))
      continue;
    items.insert(items.end(), {'t' + name, ""});
    add('w', topic.evidence.seen);
    std::map<std::string_view, std::string_view> answers(topic.new_answers.begin(),
                                                         topic.new_answers.end());
    answers.insert(topic.old_answers.begin(), topic.old_answers.end());
    add('a', answers);
  }
  cache.write_note(note_name, items);
}

@ The searcher must look at the disk after the evidence has been taken, and not go by what it saw
earlier. The name of a font may be an alias, so the topics of fonts also rest on the files of
aliases, and on the places where another such file could appear.

@c
void Memo::begin_topic(const std::string& name, Searcher& searcher, std::optional<Sought> kind) {
  if (!kind) {
    topics.clear();
    variables.clear();
  }
  Topic& topic = topics[name] = {};
  topic.was_begun = true;
  const std::int64_t now = std::time(nullptr);
  bool holds = !kind || topic.evidence.watch_path(searcher.path(*kind), now);
  if (kind == Sought::metrics)
    holds = holds && topic.evidence.watch_path(searcher.path(Sought::font_map), now);
  searcher.forget_folders();
  Words files = kind == Sought::metrics ? searcher.alias_files() : Words();
  if (!kind) @<Gather the files of the foundation@>
  for (const std::string& file : files) holds = holds && topic.evidence.watch(file, now);
  topic.state = holds ? Topic::State::sound : Topic::State::unsound;
  survey->forget();
}

@ The foundation rests on the indexes and the configuration files. A searcher reads those only when
it starts, so it must be one that has just started.

@<Gather the files of the foundation@>= {
  files = searcher.index_files();
  for (const std::string& file : searcher.configuration_files()) {
    files.push_back(file);
    watch_variables_in(file);
  }
}

@ Any variable that a configuration file mentions may come from the environment.

@c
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
