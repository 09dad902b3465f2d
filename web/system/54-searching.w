@* Searching an installation.
This module faces the system: it is the authority on where a file is and on what a configuration
variable says. Without a change file it takes both from the environment alone; on a system with
\TeX~Live it is a thin coat over the kpathsea library.

@(searching.hpp@>=
#pragma once
#include "system/kinds-of-file.hpp"
#include "system/processes.hpp"

namespace weftex {
@<What is sought, and how@>
@<The searcher@>
}

@ A job's own searches go |everywhere|. The library has no current folder, and keeps to the
|absolute| ones. A standard format is made only from the trees that are |configured|: a chapter that
happens to be called \.{hyphen.tex} must not get into it by way of \.{TEXINPUTS}. Only the first
range runs scripts that make missing files.

@<What is sought, and how@>=
enum class SearchRange : std::uint8_t { everywhere, absolute, configured };

@ The name of the program selects among the values of a variable: \.{TEXINPUTS.latex} goes before
\.{TEXINPUTS}. |given| finds a value that the user has given for this run, on the command line or in
the environment. The |landmark| is a program of the installation, by whose place its trees are
found; see \module{landmark}.

@<What is sought, and how@>=
struct SearchOptions {
  std::string program_path, program_name, landmark;
  std::vector<std::pair<std::string, std::string>> assignments;
  std::optional<bool> make_documents, make_metrics, make_bitmaps;
  unsigned debugging = 0;
  SearchRange range = SearchRange::everywhere;
  std::optional<std::string> given(const std::string& name) const;
};

@ |find| gives a path, or an empty string. A search that |insists| may go to more trouble, and if
|can_make| it may run a script that makes the file. Bitmaps are sought only after a printer has been
chosen. A searcher that |has_configuration| reads the files \.{texmf.cnf} of an installation.

@<The searcher@>=
class Searcher {
public:
  explicit Searcher(const SearchOptions& wanted);
  ~Searcher();
  std::optional<std::string> variable(const std::string& name);
  std::string find(const std::string& name, Sought kind, bool insists);
  void choose_printer(const std::string& mode, int base_resolution);
  std::string find_bitmap(const BitmapFontWanted& font);
  bool can_make(Sought kind);
  static bool has_configuration();
  @<On what the answers depend@>

private:
  struct State;
  SearchOptions options;
  std::unique_ptr<State> state;
};

@ The remaining functions are for whoever would remember the answers. They give the folders of a
path, in which \.{//} stands for all folders below and a leading \.{!!} means that only an index is
consulted; the places where configuration files and indexes are looked for; and the files that give
fonts other names. |phantoms| lists the files that an index offers for a name but that cannot be
read, or gives nothing if the name could lead anywhere.

@<On what the answers depend@>=
static bool is_slow_to_start();
Words path(Sought kind);
Words configuration_files();
Words index_files();
Words alias_files();
std::optional<Words> phantoms(const std::string& name, Sought kind);
void forget_folders();

@ Most shells cannot put a dot into the name of a variable, so an underscore will do as well.

@c
#include "system/searching.hpp"
#include "system/files.hpp"
#include <algorithm>
#include <array>

namespace weftex {
std::optional<std::string> SearchOptions::given(const std::string& name) const {
  const std::array spellings{name + '.' + program_name, name + '_' + program_name, name};
  for (auto line = assignments.rbegin(); line != assignments.rend(); ++line)
    if (std::count(spellings.begin(), spellings.end(), line->first) != 0) return line->second;
  for (const std::string& spelling : spellings)
    if (auto value = environment_variable(spelling); value && !value->empty()) return value;
  return std::nullopt;
}

@ A path that is not given is just the current folder.

@c
struct Searcher::State {
  using Tree = std::vector<std::pair<std::string, std::string>>;  // names and their paths
  std::vector<std::pair<std::string, Tree>> trees;
  const Tree& tree_at(const std::string& root);
  static void gather(const std::string& folder, int depth, Tree& tree);
};

Searcher::Searcher(const SearchOptions& wanted) : options(wanted), state(new State) {}
Searcher::~Searcher() = default;
std::optional<std::string> Searcher::variable(const std::string& name) {
  return options.given(name);
}
bool Searcher::has_configuration() { return false; }
bool Searcher::is_slow_to_start() { return false; }
bool Searcher::can_make(Sought) { return false; }
Words Searcher::configuration_files() { return {}; }
Words Searcher::index_files() { return {}; }
Words Searcher::alias_files() { return {}; }
std::optional<Words> Searcher::phantoms(const std::string&, Sought) { return Words(); }
void Searcher::forget_folders() { state->trees.clear(); }
void Searcher::choose_printer(const std::string&, int) {}

@ With no configuration to go by, the user's absolute folders are the installation.

@c
Words Searcher::path(Sought kind) {
  const std::string list = options.given(variable_of(kind)).value_or(".");
  Words folders = split(list, path_separator);
  if (list.starts_with(path_separator)) folders.insert(folders.begin(), ".");
  if (list.ends_with(path_separator)) folders.emplace_back(".");
  if (options.range != SearchRange::everywhere)
    std::erase_if(folders, [](const std::string& folder) { return !is_absolute(folder); });
  return folders;
}

@ A folder that ends in \.{//} is walked once, when it is first needed. The depth is bounded because
links can make a circle.

@c
void Searcher::State::gather(const std::string& folder, int depth, Tree& tree) {
  for (const std::string& name : names_in(folder)) {
    const std::string path = in_folder(folder, name);
    if (status_of(path).kind == FileKind::file) tree.emplace_back(name, path);
    else if (depth < 12 && !name.starts_with('.')) gather(path, depth + 1, tree);
  }
}

const Searcher::State::Tree& Searcher::State::tree_at(const std::string& root) {
  for (const auto& [known, tree] : trees)
    if (known == root) return tree;
  Tree& tree = trees.emplace_back(root, Tree()).second;
  gather(root, 0, tree);
  std::sort(tree.begin(), tree.end());
  return tree;
}

@ All the spellings of a name are tried in one folder before any is tried in the next.

@c
std::string Searcher::find(const std::string& name, Sought kind, bool) {
  const Words names = spellings_of(name, kind);
  const bool is_explicit = is_absolute(name) || name.starts_with("./") || name.starts_with("../");
  for (std::string folder : is_explicit ? Words{""} : path(kind)) {
    const bool is_tree = folder.ends_with("//");
    if (is_tree) folder.pop_back();
    for (const std::string& wanted : names) {
      std::string here = is_explicit ? wanted : in_folder(folder, wanted);
      if (status_of(here).kind == FileKind::file) return here;
      if (!is_tree) continue;
      const State::Tree& tree = state->tree_at(folder);
      const std::pair first(std::string(base_name(wanted)), std::string());
      for (auto file = std::lower_bound(tree.begin(), tree.end(), first);
           file != tree.end() && file->first == first.first; ++file)
        if (file->second.ends_with('/' + wanted)) return file->second;
    }
  }
  return {};
}

std::string Searcher::find_bitmap(const BitmapFontWanted& font) {
  for (const std::string& name : bitmap_file_names(font))
    if (std::string found = find(name, Sought::bitmap, false); !found.empty()) return found;
  return {};
}
}
