The searcher is kpathsea, so texmf.cnf, ls-R and the mktex scripts work as in TeX Live.

@x
#include <algorithm>
@y
#include <algorithm>
#include <kpathsea/kpathsea.h>
@z

@x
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
bool Searcher::is_slow_to_start() { return false; }
bool Searcher::can_make(Sought) { return false; }
Words Searcher::configuration_files() { return {}; }
Words Searcher::index_files() { return {}; }

Words Searcher::path(Sought kind) {
  constexpr std::array names{"TEXINPUTS", "TFMFONTS", "TEXFORMATS", "WEB2C"};
  const std::string list = options.given(names[static_cast<std::size_t>(kind)]).value_or(".");
  Words folders = split(list, path_separator);
  if (list.starts_with(path_separator)) folders.insert(folders.begin(), ".");
  if (list.ends_with(path_separator)) folders.emplace_back(".");
  if (options.installed_only)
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

@ In each folder the name is tried first with its suffix. Only a document may go without.

@c
std::string Searcher::find(const std::string& name, Sought kind, bool) {
  Words names{name.ends_with(suffix_of(kind)) ? name : name + std::string(suffix_of(kind))};
  if (kind == Sought::document && names[0] != name) names.push_back(name);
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
}
@y
@ Kpathsea hands over strings that we must free. It keeps some of its own for good, and puts others
into the environment, so an instance is never finished.

@c
struct Searcher::State {
  kpathsea library = kpathsea_new();
  Words folders_of(kpse_file_format_type format) const {
    const char* const known = library->format_info[format].path;
    return split(known != nullptr ? known : kpathsea_init_format(library, format), path_separator);
  }
  Words files_in(kpse_file_format_type format, std::initializer_list<const char*> names) const;
};

namespace {
kpse_file_format_type format_of(Sought kind) {
  constexpr std::array formats{kpse_tex_format, kpse_tfm_format, kpse_fmt_format,
                               kpse_web2c_format};
  return formats[static_cast<std::size_t>(kind)];
}

std::optional<std::string> taken(char* text) {
  const std::unique_ptr<char, void (*)(void*)> owner(text, free);
  if (text == nullptr) return std::nullopt;
  return text;
}

bool is_installed(const std::string& folder) {
  return is_absolute(folder) || folder.starts_with("!!/");
}
}

@ The engine's name selects the folder \.{web2c/weftex} for formats, and keeps us out of pdf\TeX's.
The script that makes formats would run another engine, and is never called. The paths are worked
out at once, because they depend on the program name, which kpathsea keeps in the environment.

@c
Searcher::Searcher(const SearchOptions& wanted) : options(wanted), state(new State) {
  kpathsea library = state->library;
  library->debug = options.debugging;
  kpathsea_set_program_name(library, options.program_path.c_str(), options.program_name.c_str());
  export_variable("engine", "weftex");
  kpathsea_set_program_enabled(library, kpse_tfm_format, true, kpse_src_compile);
  const auto allow_making = [&](kpse_file_format_type format, std::optional<bool> choice) {
    if (options.installed_only) choice = false;
    if (choice) kpathsea_set_program_enabled(library, format, *choice, kpse_src_cmdline);
  };
  allow_making(kpse_tex_format, options.make_documents);
  allow_making(kpse_tfm_format, options.make_metrics);
  allow_making(kpse_fmt_format, false);
  for (const Sought kind : all_sought) {
    Words folders = path(kind);
    if (options.installed_only) @<Keep only the installation's folders@>
  }
}

@ The configured folders are put after the user's, whose path need not mention them: an installed
format does not stop working because \.{TEXINPUTS} is just a dot.

@<Keep only the installation's folders@>=
{
  kpse_format_info_type& format = library->format_info[format_of(kind)];
  if (format.cnf_path != nullptr)
    for (const std::string& folder :
         split(taken(kpathsea_brace_expand(library, format.cnf_path)).value_or(""), path_separator))
      if (std::count(folders.begin(), folders.end(), folder) == 0) folders.push_back(folder);
  std::string list;
  for (const std::string& folder : folders)
    if (is_installed(folder)) list.append(list.empty() ? 0 : 1, path_separator).append(folder);
  free(format.path);
  format.path = xstrdup(list.c_str());
}

@ What the user has given goes before what is configured, but may mention other variables.

@c
std::optional<std::string> Searcher::variable(const std::string& name) {
  if (auto value = options.given(name); value && value->find_first_of("$~") == value->npos)
    return value;
  return taken(kpathsea_var_value(state->library, name.c_str()));
}

std::string Searcher::find(const std::string& name, Sought kind, bool insists) {
  return taken(kpathsea_find_file(state->library, name.c_str(), format_of(kind), insists))
      .value_or("");
}

Searcher::~Searcher() = default;
bool Searcher::is_slow_to_start() { return true; }
Words Searcher::path(Sought kind) { return state->folders_of(format_of(kind)); }
bool Searcher::can_make(Sought kind) {
  return state->library->format_info[format_of(kind)].program_enabled_p != 0;
}

@ The indexes are the \.{ls-R} files, the aliases beside them, and the aliases of fonts.

@c
Words Searcher::State::files_in(kpse_file_format_type format,
                                std::initializer_list<const char*> names) const {
  Words files;
  for (const std::string& folder : folders_of(format))
    for (const char* name : names)
      files.push_back(in_folder(folder.substr(folder.starts_with("!!") ? 2 : 0), name));
  return files;
}

Words Searcher::configuration_files() { return state->files_in(kpse_cnf_format, {"texmf.cnf"}); }

Words Searcher::index_files() {
  Words files = state->files_in(kpse_db_format, {"ls-R", "ls-r", "aliases"});
  const auto map =
      taken(kpathsea_find_file(state->library, "texfonts.map", kpse_fontmap_format, 0));
  if (map && is_absolute(*map)) files.push_back(*map);
  return files;
}
}
@z
