@* A job's dealings with files.
To decide whether a document needs another pass, one must know more than \.{-recorder} tells: which
files the job sought in vain, and what each file held {\it when it was read}. A host that is given a
|Dealings| tells it of every search and of every file that it is about to write. Afterwards the
files that are |unsettled| are those that would not be the same for a second job as they were for
the first.

@(dealings.hpp@>=
#pragma once
#include "system/finding.hpp"
#include "system/sightings.hpp"
#include <set>

namespace weftex {
class Dealings {
public:
  @<What the host tells@>
  @<What is known afterwards@>
  Words as_words() const;
  static Dealings from_words(std::span<const std::string> words);

private:
  std::string shortest(std::string_view path) const;
  void look_at(const std::string& path, const FileStatus* status = nullptr);
  std::string working_folder;
};
}

@ A job |begin|s by saying where its files go, and how long the lines of its log are. The host also
passes on the recorder's lines, which cover the files that need no search, such as the format.

@<What the host tells@>=
void begin(const std::string& folder, int line_length);
void sought(const std::string& name, Sought kind, const FoundFile& found,
            const SearchOptions& search);
void recorded(std::string_view action, std::string_view path);
void will_write(const std::string& path, OutputUse use);
void will_run_command();

@ \LaTeX\ reads \.{paper.aux} at \.{\\begin\{document\}}, writes it anew, and reads it again at the
end. Only the first reading depends on an earlier job, and that is the one in |read|; a file that
was written before it was read is not there at all. The files that are |read_back| are those that
the job, or a command of the job's, may have changed after reading them.

A document may run \.{makeindex} or \.{bibtex} itself. To tell whether it did, we note the identity
that their products had |before_commands|.

@<What is known afterwards@>=
Words unsettled() const;
bool command_has_made(const std::string& product) const;

Sightings read, before_commands;
std::set<std::string> written, read_back;
std::string output_folder, log;
std::size_t log_width = 0;
bool has_run_commands = false;

@ One file should have one name, though the job writes \.{paper.aux} and reads \.{./paper.aux}.

@c
#include "system/dealings.hpp"
#include <algorithm>
#include <charconv>
#include <tuple>

namespace weftex {
void Dealings::begin(const std::string& folder, int line_length) {
  working_folder = in_folder(current_folder(), "");
  if (!folder.empty()) output_folder = shortest(in_folder(folder, ""));
  log_width = static_cast<std::size_t>(line_length);
}

std::string Dealings::shortest(std::string_view path) const {
  std::string name(path);
  for (const std::string_view idle : {"//", "/./"})
    for (std::size_t at = 0; (at = name.find(idle, at)) != name.npos;)
      name.erase(at, idle.size() - 1);
  if (name.starts_with(working_folder)) name.erase(0, working_folder.size());
  return name.starts_with("./") ? name.substr(2) : name;
}

@ Only the first sight of a file counts, and none after the job has written it.

@c
void Dealings::look_at(const std::string& path, const FileStatus* status) {
  const std::string name = shortest(path);
  if (!read.contains(name) && !written.contains(name))
    read.emplace(name, status != nullptr ? sight(name, *status) : sight(name));
}

void Dealings::recorded(std::string_view action, std::string_view path) {
  if (action == "INPUT") look_at(std::string(path));
  if (action == "OUTPUT") written.insert(shortest(path));
}

@ A search depends on the places where it found nothing, too: a new \.{article.cls} beside the
document would hide the installed one. We look out for that in the output folder and the current
one, for all but the files of fonts. For a file that is missing altogether, of whatever kind, we add
the folders that the user has put on its path.

@c
void Dealings::sought(const std::string& name, Sought kind, const FoundFile& found,
                      const SearchOptions& search) {
  const bool is_missing = found.path.empty();
  if (!is_missing) look_at(found.path, &found.status);
  if (!is_missing && kind != Sought::document && kind < Sought::database) return;
  Words folders;
  if (is_missing) folders = split(search.given(variable_of(kind)).value_or(""), path_separator);
  if (!output_folder.empty()) folders.push_back(output_folder);
  for (const std::string& spelling : spellings_of(name, kind)) {
    look_at(spelling);
    if (!is_absolute(spelling))
      for (const std::string& folder : folders) look_at(in_folder(folder, spelling));
  }
}

@ This is the last moment at which the old content of a file can be had. The file may have been read
under another name, by way of a link, but then its identity is the same. A log or a PDF file never
counts as unsettled, even if the document has asked whether it exists: it has the time of day in it,
and would differ after every pass.

@c
void Dealings::will_write(const std::string& path, OutputUse use) {
  const std::string name = shortest(path);
  const std::uint64_t identity = identity_of(name);
  if (use == OutputUse::log) log = name;
  for (auto& [other, sighting] : read)
    if (other == name || (identity != 0 && sighting.identity == identity)) {
      written.insert(other);
      if (use != OutputUse::stream) continue;
      sighting.learn_content(other);
      read_back.insert(other);
    }
  @<Make the folder that the file needs@>
}

@ A build should succeed in a fresh copy of a project. So the output folder is made if it is
missing, and so is \.{out/parts} when the job says \.{\\include\{parts/one\}}.

@<Make the folder that the file needs@>=
if (identity == 0 && !output_folder.empty() && name.starts_with(output_folder)) {
  const std::string folder = name.substr(0, name.size() - base_name(name).size());
  if (status_of("./" + folder.substr(output_folder.size())).kind == FileKind::folder)
    make_folders(folder);
}

@ A shell command can change any file, though hardly one of the installation's. If it changes a file
that was read before the first command, another pass is needed. But a file that is read between two
commands may be a scratch file, which one has made and the next will overwrite or remove; if that
counted, the document would never settle. So of those we count only the ones that were missing.

@c
void Dealings::will_run_command() {
  for (auto& [name, sighting] : read) {
    const bool is_output = !output_folder.empty() && name.starts_with(output_folder);
    if (written.contains(name) || (is_absolute(name) && !is_output)) continue;
    sighting.learn_content(name);
    if (!has_run_commands || sighting.identity == 0) read_back.insert(name);
  }
  has_run_commands = true;
  for (const std::string& name : written)
    for (const char* suffix : {".bbl", ".ind"}) {
      const std::string product = name.substr(0, name.rfind('.')) + suffix;
      before_commands.try_emplace(product, Sighting{identity_of(product), {}});
    }
}

@ Both questions are answered after the job, by comparing the disk with what was noted.

@c
bool Dealings::command_has_made(const std::string& product) const {
  const auto before = before_commands.find(product);
  return before != before_commands.end() && before->second.was_saved(product);
}

Words Dealings::unsettled() const {
  Words names;
  for (const std::string& name : read_back)
    if (const auto known = read.find(name); known != read.end() && known->second.differs(name))
      names.push_back(name);
  return names;
}

@*1 From one process to another. The dealings travel as rows of four words: a letter for the kind of
fact, a name, and two numbers that may be empty.

@c
Words Dealings::as_words() const {
  Words words{"f", output_folder, has_run_commands ? "1" : "", "",
              "l", log, std::to_string(log_width), ""};
  for (const auto& [kind, sightings] : {std::pair("r", &read), std::pair("c", &before_commands)})
    for (const auto& [name, seen] : *sightings)
      words.insert(words.end(), {kind, name, std::to_string(seen.identity),
                                 seen.content ? std::to_string(*seen.content) : ""});
  for (const std::string& name : written) words.insert(words.end(), {"w", name, "", ""});
  for (const std::string& name : read_back) words.insert(words.end(), {"b", name, "", ""});
  return words;
}

@ The other process is a copy of this one, so the rows need no checking.

@c
Dealings Dealings::from_words(std::span<const std::string> words) {
  const auto number_in = [](const std::string& word) {
    std::uint64_t number = 0;
    std::from_chars(word.data(), word.data() + word.size(), number);
    return word.empty() ? std::nullopt : std::optional(number);
  };
  Dealings all;
  for (; words.size() >= 4; words = words.subspan(4)) {
    const std::string &kind = words[0], &name = words[1];
    const std::uint64_t number = number_in(words[2]).value_or(0);
    if (kind == "r") all.read[name] = {number, number_in(words[3])};
    else if (kind == "c") all.before_commands[name] = {number, {}};
    else if (kind == "w") all.written.insert(name);
    else if (kind == "b") all.read_back.insert(name);
    else if (kind == "l") std::tie(all.log, all.log_width) = std::pair(name, number);
    else std::tie(all.output_folder, all.has_run_commands) = std::pair(name, number != 0);
  }
  return all;
}
}
