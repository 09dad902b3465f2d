@* Finding files quickly.
A |Finder| answers the same questions as a |Searcher|, and gives the same answers, but starts a
searcher only when it must. What lies in the current folder it sees for itself; what lies in the
installation it has from the memo; and whenever there is room for doubt it asks. A second finder of
the same job may name the first as its |sibling|, and then does not look again at what that has
seen.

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
  Finder(SearchOptions wanted, const Cache& cache, const Finder* sibling = nullptr);
  const SearchOptions options;
  std::optional<std::string> variable(const std::string& name);
  FoundFile find(const std::string& name, Sought kind, bool insists);
  FoundFile find_bitmap(const BitmapFontWanted& font);
  Words configuration_files();
  Words alias_files();
  void export_variables();
  void expect_changes();
  void save() { if (memo) memo->save(); }
  @<Searching in haste@>

private:
  @<The finder's means@>
};
}

@ An ordinary search looks at the disk afresh, since a document may be waiting for some other
program to make a file. But a job that checks its old answers (\module{skipping}) asks a thousand
questions in a few milliseconds, most of them thrice. It may go by what has been seen since changes
were last expected.

@<Searching in haste@>=
bool is_hasty = false;
FileStatus status_now(const std::string& path) {
  return is_hasty ? survey->of(path) : status_of(path);
}

@ |expect_changes| is to be called when files may have come or gone: the job has created one, run a
command or waited for the user. The evidence is then looked at again before the next search.

@<The finder's means@>=
enum class Reach : char { installation = 'i', here_first = 'f', here_too = 'h', unknown = 'u' };
Searcher& searcher();
template <class Ask> std::string remembered(const std::string& question, Ask ask);
std::string topic_of(Sought kind) const;
Reach reach_of(Sought kind);
bool is_in_hand(const std::string& name, Sought kind);
FoundFile ask(const std::string& name, Sought kind, bool insists);
std::optional<FoundFile> look_at(const std::string& path, Sought kind);
const std::unordered_set<std::string>& listing_of(const std::string& folder);
bool stays_in_sight(const std::string& name, Sought kind);
std::string open_topic(Sought kind);
FoundFile consult_memo(const std::string& name, Sought kind, bool insists, bool would_make);

std::shared_ptr<DiskView> survey;
std::optional<Searcher> started;
std::optional<Memo> memo;
std::map<std::string, std::unordered_set<std::string>> listings;  // in lower case
std::optional<BitmapFontWanted> printer;

@ There is no memo if the searcher is quick anyway, or there is no cache. Nor is there one under
\.{-kpathsea-debug}, whose user wants to see every search.

@c
#include "system/finding.hpp"
#include "base/characters.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
Finder::Finder(SearchOptions wanted, const Cache& cache, const Finder* sibling)
    : options(std::move(wanted)),
      survey(sibling != nullptr ? sibling->survey : std::make_shared<DiskView>()) {
  if (!Searcher::is_slow_to_start() || !cache.exists() || options.debugging != 0
      || environment_variable("KPATHSEA_DEBUG"))
    return;
  memo.emplace(cache, options, survey);
  if (!memo->is_sound()) memo->begin_afresh(searcher());
}

Searcher& Finder::searcher() {
  if (!started) started.emplace(options);
  if (printer) started->choose_printer(printer->mode, printer->base_resolution);
  return *started;
}

void Finder::expect_changes() {
  if (memo) memo->doubt();
  survey->forget();
  listings.clear();
}

@ What depends on the configuration alone is asked once and for all.

@c
template <class Ask> std::string Finder::remembered(const std::string& question, Ask ask) {
  if (const auto known = memo ? memo->recall(question) : std::nullopt) return std::string(*known);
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

@ A searcher that starts puts some variables into the environment, and the commands that a document
runs have come to rely on them: a script may look for \.{kpsewhich} in \.{\$SELFAUTOLOC}. They must
be there whether or not a searcher has had to start.

@c
void Finder::export_variables() {
  for (const char* name : {"SELFAUTOLOC", "SELFAUTODIR", "SELFAUTOPARENT", "SELFAUTOGRANDPARENT"})
    if (const auto value = variable(name)) export_variable(name, *value);
  export_variable("progname", options.program_name);
  export_variable("engine", "weftex");
}

@ The usual path is the current folder followed by the installation. A path with any other relative
folder is left to the searcher. The path of bitmaps depends on the printer.

@c
std::string Finder::topic_of(Sought kind) const {
  return variable_of(kind) + (kind == Sought::bitmap && printer ? ' ' + printer->mode : "");
}

Finder::Reach Finder::reach_of(Sought kind) {
  return static_cast<Reach>(remembered("reach " + topic_of(kind), [&] {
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

@ A listing of a folder has the names in lower case. If there is any metric file among them, it also
has the bare suffix as an entry.

@c
namespace {
std::string lowered(std::string text) {
  for (char& letter : text)
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  return text;
}
}

const std::unordered_set<std::string>& Finder::listing_of(const std::string& folder) {
  const auto [place, is_new] = listings.try_emplace(folder);
  auto& names = place->second;
  if (is_new)
    for (const std::string& name : names_in(folder))
      if (names.insert(lowered(name)).first->ends_with(".tfm")) names.insert(".tfm");
  return names;
}

@ |look_at| tells what a search of one place would find, or gives no answer if that depends on the
finer rules: whether \.{a.b} may mean \.{a.b.tex}, or \.{story} mean \.{Story.tex}. A font may have
aliases, so any metric file at all in the folder is a reason to ask.

@c
std::optional<FoundFile> Finder::look_at(const std::string& path, Sought kind) {
  const std::string base(base_name(path));
  const auto has_lookalike = [&](const std::unordered_set<std::string>& names) {
    Words lookalikes = spellings_of(base, kind);
    lookalikes.push_back(kind == Sought::metrics ? ".tfm" : base);
    return std::any_of(lookalikes.begin(), lookalikes.end(),
                       [&](const std::string& name) { return names.contains(lowered(name)); });
  };
  const std::string folder = path.substr(0, path.size() - base.size());
  @<In haste, believe a listing that has nothing like the name@>
  for (const std::string& spelling : spellings_of(path, kind))
    if (const FileStatus status = status_now(spelling); status.is_readable) {
      if (spelling != path && base.find('.') != base.npos && kind != Sought::metrics)
        return std::nullopt;
      return FoundFile{spelling, status};
    }
  if (has_lookalike(listing_of(folder))) return std::nullopt;
  return FoundFile();
}

@ In haste, a name that the listing of the current folder lacks is taken to be missing there. We do
not believe an empty listing, which is also what an unreadable folder gives. Nor do we for a name
beyond ASCII, which some systems can spell in several ways.

@<In haste, believe a listing...@>=
const auto is_ascii = [](char byte) { return code_of(byte) < 128; };
if (is_hasty && folder == "./" && std::all_of(base.begin(), base.end(), is_ascii))
  if (const auto& names = listing_of(folder); !names.empty() && !has_lookalike(names))
    return FoundFile();

@ Some searches must be left to the searcher from the start. It would expand a name such as
\.{\$HOME/a} or \.{\~/a}. And a file of font aliases in the current folder can change what any
font's name means.

@c
bool Finder::is_in_hand(const std::string& name, Sought kind) {
  if (!memo || !memo->is_sound() || name.empty() || name.find_first_of("$\n") != name.npos
      || name[0] == '~' || name[0] == '!')
    return false;
  if (kind != Sought::metrics) return true;
  const Reach reach = reach_of(Sought::font_map);
  return reach == Reach::installation
         || (reach != Reach::unknown && !listing_of("./").contains("texfonts.map"));
}

@ A name with a folder in it, such as \.{figures/map.png}, could lead to places that the memo does
not watch. It cannot if it goes only downwards and through no hidden folder, and if every folder
that is read from the disk is watched with all those below it.

@c
bool Finder::stays_in_sight(const std::string& name, Sought kind) {
  if (base_name(name) == name) return true;
  if (kind == Sought::metrics || is_absolute(name) || name.starts_with('.') || name.ends_with('/')
      || name.find("/.") != name.npos || name.find("//") != name.npos)
    return false;
  return !remembered("deep " + topic_of(kind), [&] {
    const Words folders = searcher().path(kind);
    const bool is_deep = std::all_of(folders.begin(), folders.end(), [](const std::string& folder) {
      return !is_absolute(folder) || folder.find("//", 1) != folder.npos;
    });
    return std::string(is_deep ? "yes" : "");
  }).empty();
}

@ Here is the whole procedure. A name that starts from the root or with a dot is sought in that one
place.

@c
FoundFile Finder::find(const std::string& name, Sought kind, bool insists) {
  if (!is_in_hand(name, kind)) return ask(name, kind, insists);
  const bool is_explicit = is_absolute(name) || name.starts_with("./") || name.starts_with("../");
  const Reach reach = is_explicit ? Reach::here_first : reach_of(kind);
  if (reach == Reach::unknown) return ask(name, kind, insists);
  if (reach != Reach::installation) {
    const std::optional<FoundFile> here = look_at(is_explicit ? name : "./" + name, kind);
    if (!here || (!here->path.empty() && reach != Reach::here_first))
      return ask(name, kind, insists);
    if (!here->path.empty()) return *here;
  }
  const bool would_make = insists && !remembered("makes " + topic_of(kind), [&] {
    return std::string(searcher().can_make(kind) ? "yes" : "");
  }).empty();
  if (is_explicit && !would_make) return {};
  if (!stays_in_sight(name, kind)) return ask(name, kind, insists);
  return consult_memo(name, kind, insists, would_make);
}

@ A question to the memo is whether the search insists, and the name. The answer has the path on its
first line, which is empty for a file that is missing; that is worth remembering, since \LaTeX\ asks
for many such. The other lines are {\it phantoms}: files that an index lists, but that the search
had to pass over because they were not there or not readable. The memo does not notice when one of
those comes back. So the answer holds only while its file can be read and its phantoms cannot.

@c
std::string Finder::open_topic(Sought kind) {
  std::string topic = topic_of(kind);
  if (!memo->is_sound(topic) && memo->may_begin(topic)) memo->begin_topic(topic, searcher(), kind);
  return topic;
}

FoundFile Finder::consult_memo(const std::string& name, Sought kind, bool insists,
                               bool would_make) {
  const std::string topic = open_topic(kind), question = (insists ? '!' : '?') + name;
  if (const std::optional<std::string_view> known = memo->recall(question, topic)) {
    const std::string path(known->substr(0, known->find('\n')));
    const FileStatus status = path.empty() ? FileStatus() : status_now(path);
    const Words phantoms = split(known->substr(path.size()), '\n');
    const auto is_back = [](const std::string& file) { return status_of(file).is_readable; };
    if ((path.empty() || status.is_readable)
        && std::none_of(phantoms.begin(), phantoms.end(), is_back))
      return {path, status};
  }
  @<Ask, and learn the answer if it can last@>
}

@ We list the phantoms before we search. If one comes back between the two steps, it is then on the
list, and the next run finds it readable and drops the answer. Two kinds of answer are not kept: a
relative path, which depends on the current folder, and ``missing'' for a file that a script would
try to make.

@<Ask, and learn the answer if it can last@>=
const std::optional<Words> phantoms = searcher().phantoms(std::string(base_name(name)), kind);
FoundFile found = ask(name, kind, insists);
const bool can_last = found.path.empty() ? !would_make : is_absolute(found.path);
if (!phantoms || !can_last || found.path.find('\n') != found.path.npos) return found;
std::string answer = found.path;
for (const std::string& phantom : *phantoms) answer.append("\n").append(phantom);
memo->learn(question, answer, topic);
return found;

@ The files of font aliases are wanted only for the recorder's list.

@c
Words Finder::alias_files() {
  const std::string topic = memo ? open_topic(Sought::metrics) : "";
  const auto known = memo ? memo->recall("aliases", topic) : std::nullopt;
  std::string list(known.value_or(""));
  if (!known) {
    for (const std::string& file : searcher().alias_files())
      if (is_absolute(file)) list.append(file).push_back('\n');
    if (memo) memo->learn("aliases", list, topic);
  }
  if (Searcher::has_configuration() && reach_of(Sought::font_map) != Reach::installation)
    list.insert(0, "./texfonts.map\n");
  Words files = split(list, '\n');
  std::erase_if(files, [](const std::string& file) { return !status_of(file).is_readable; });
  return files;
}

@ A font of bitmaps is nearly always there under its exact name, which the memo can know. Only
otherwise does the searcher try the neighbouring sizes, and have the font made.

@c
FoundFile Finder::find_bitmap(const BitmapFontWanted& font) {
  printer = font;
  FoundFile found = find(bitmap_file_name(font.name, font.resolution), Sought::bitmap, false);
  if (!found.path.empty()) return found;
  found.path = searcher().find_bitmap(font);
  expect_changes();
  if (!found.path.empty()) found.status = status_of(found.path);
  return found;
}
}
