The searcher is kpathsea, so texmf.cnf, ls-R and the mktex scripts work as in TeX Live.

@x
#include <array>
@y
#include <array>
#include "system/landmark.hpp"
#include <sstream>
#include <utility>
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
@y
@ Kpathsea hands over strings that we must free. It keeps some of its own for good, and puts others
into the environment, so an instance is never finished.

@c
struct Searcher::State {
  kpathsea library = kpathsea_new();
  std::optional<std::pair<std::string, int>> printer;
  Words signs;  // of an installation with a configuration of its own
  Words folders_of(kpse_file_format_type format) const {
    const char* const known = library->format_info[format].path;
    return split(known != nullptr ? known : kpathsea_init_format(library, format), path_separator);
  }
  Words expanded(const char* path) const;
  void settle_path(Sought kind, SearchRange range) const;
  Words files_in(kpse_file_format_type format, std::initializer_list<const char*> names) const;
};

namespace {
kpse_file_format_type format_of(Sought kind) {
  constexpr std::array<kpse_file_format_type, kinds_of_file> formats{
      kpse_tex_format,      kpse_tfm_format, kpse_fmt_format,   kpse_web2c_format,
      kpse_fontmap_format,  kpse_enc_format, kpse_type1_format, kpse_truetype_format,
      kpse_opentype_format, kpse_sfd_format, kpse_vf_format,    kpse_pk_format,
      kpse_bib_format,      kpse_bst_format};
  return formats[static_cast<std::size_t>(kind)];
}

std::optional<std::string> taken(char* text) {
  const std::unique_ptr<char, void (*)(void*)> owner(text, free);
  if (text == nullptr) return std::nullopt;
  return text;
}
}

@ The engine's name selects the folder \.{web2c/weftex} for formats, and keeps us out of pdf\TeX's.
The script that makes formats would run another engine, and is never called. The paths are worked
out at once, because they depend on the program name, which kpathsea keeps in the environment.

@c
Searcher::Searcher(const SearchOptions& wanted) : options(wanted), state(new State) {
  kpathsea library = state->library;
  library->debug = options.debugging;
  const std::string& place = options.landmark.empty() ? options.program_path : options.landmark;
  kpathsea_set_program_name(library, place.c_str(), options.program_name.c_str());
  export_variable("engine", "weftex");
  if (!options.landmark.empty()) @<Prefer the configuration that lies near the landmark@>
  for (const auto format : {kpse_tfm_format, kpse_pk_format})
    kpathsea_set_program_enabled(library, format, true, kpse_src_compile);
  const auto allow_making = [&](kpse_file_format_type format, std::optional<bool> choice) {
    if (options.range != SearchRange::everywhere) choice = false;
    if (choice) kpathsea_set_program_enabled(library, format, *choice, kpse_src_cmdline);
  };
  allow_making(kpse_tex_format, options.make_documents);
  allow_making(kpse_tfm_format, options.make_metrics);
  allow_making(kpse_pk_format, options.make_bitmaps);
  allow_making(kpse_fmt_format, false);
  for (std::size_t index = 0; index < kinds_of_file; ++index)
    if (const auto kind = static_cast<Sought>(index); kind != Sought::bitmap)
      state->settle_path(kind, options.range);
}

@ Kpathsea has followed the links that lead to the landmark. If there is a distribution's tree with
a \.{texmf.cnf} near it, the places near it replace those that the library was built with. The
variable \.{TEXMFCNF} still goes before either.

@<Prefer the configuration that lies near the landmark@>= {
  const std::string path = own_configuration_path(environment_variable("SELFAUTOLOC").value_or(""));
  for (const std::string& folder : split(path, path_separator))
    if (folder.ends_with("/texmf-dist/web2c")) state->signs.push_back(folder + "/texmf.cnf");
  const auto exists = [](const std::string& file) { return status_of(file).is_readable; };
  if (std::any_of(state->signs.begin(), state->signs.end(), exists))
    library->format_info[kpse_cnf_format].client_path = xstrdup(path.c_str());
}

@ In the narrower ranges the configured folders are always on the path: an installed format does not
stop working because \.{TEXINPUTS} is just a dot. The variable \.{TEXMFDOTDIR} is how the
configuration spells the project's own folders, so those are not among them.

@c
Words Searcher::State::expanded(const char* path) const {
  if (path == nullptr) return {};
  return split(taken(kpathsea_brace_expand(library, path)).value_or(""), path_separator);
}

void Searcher::State::settle_path(Sought kind, SearchRange range) const {
  Words folders = folders_of(format_of(kind));
  if (range == SearchRange::everywhere) return;
  kpse_format_info_type& format = library->format_info[format_of(kind)];
  const Words project = expanded("$TEXMFDOTDIR");
  const auto has = [](const Words& list, const std::string& folder) {
    return std::find(list.begin(), list.end(), folder) != list.end();
  };
  if (range == SearchRange::configured) folders.clear();
  for (const std::string& folder :
       expanded(format.cnf_path != nullptr ? format.cnf_path : format.default_path))
    if (!has(folders, folder) && !has(project, folder)) folders.push_back(folder);
  std::string list;
  for (const std::string& folder : folders)
    if (is_absolute(folder) || folder.starts_with("!!/"))
      list.append(list.empty() ? 0 : 1, path_separator).append(folder);
  free(format.path);
  format.path = xstrdup(list.c_str());
}

@ What the user has given goes before what is configured, but may mention other variables. A script
that makes a file should see our program name, and not that of a searcher that started later.

@c
std::optional<std::string> Searcher::variable(const std::string& name) {
  if (auto value = options.given(name); value && value->find_first_of("$~") == value->npos)
    return value;
  return taken(kpathsea_var_value(state->library, name.c_str()));
}

std::string Searcher::find(const std::string& name, Sought kind, bool insists) {
  if (insists && can_make(kind)) export_variable("progname", options.program_name);
  if (kind == Sought::bitmap) {
    const char* const path = kpathsea_init_format(state->library, kpse_pk_format);
    return taken(kpathsea_path_search(state->library, path, name.c_str(), insists)).value_or("");
  }
  return taken(kpathsea_find_file(state->library, name.c_str(), format_of(kind), insists))
      .value_or("");
}

Searcher::~Searcher() = default;
bool Searcher::has_configuration() { return true; }
bool Searcher::is_slow_to_start() { return true; }
Words Searcher::path(Sought kind) { return state->folders_of(format_of(kind)); }
bool Searcher::can_make(Sought kind) {
  return state->library->format_info[format_of(kind)].program_enabled_p != 0;
}

@ The printer's mode is part of the path of bitmaps. Kpathsea may offer another font in place of the
one that is wanted, or a size that is far off; we accept neither.

@c
void Searcher::choose_printer(const std::string& mode, int base_resolution) {
  if (state->printer == std::pair(mode, base_resolution)) return;
  state->printer = {mode, base_resolution};
  export_variable("progname", options.program_name);
  kpathsea_init_prog(state->library, "PDFTEX", static_cast<unsigned>(base_resolution),
                     mode.empty() ? nullptr : mode.c_str(), nullptr);
  free(std::exchange(state->library->format_info[kpse_pk_format].path, nullptr));
  state->settle_path(Sought::bitmap, options.range);
}

std::string Searcher::find_bitmap(const BitmapFontWanted& font) {
  kpse_glyph_file_type offer{};
  const auto resolution = static_cast<unsigned>(font.resolution);
  const auto path = taken(
      kpathsea_find_glyph(state->library, font.name.c_str(), resolution, kpse_pk_format, &offer));
  const bool is_right = path && font.name == offer.name
                        && kpathsea_bitmap_tolerance(state->library, offer.dpi, resolution) != 0;
  return is_right ? *path : "";
}

@ The indexes are the \.{ls-R} files and the aliases beside them; with them go the files that decide
which configuration is read. Kpathsea also keeps lists of the folders that it has walked, and the
aliases of fonts; emptied, those are read again when needed.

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
  files.insert(files.end(), state->signs.begin(), state->signs.end());
  return files;
}

void Searcher::forget_folders() {
  state->library->cache_length = 0;
  state->library->link_table.size = 0;
  state->library->map.size = 0;
}

@ Every \.{texfonts.map} on the path counts, but for those in relative folders, which the finder
looks out for. If one includes another file, that could be anywhere; we then give its bare name,
which nobody can watch.

@c
Words Searcher::alias_files() {
  std::string installed;
  for (const std::string& folder : path(Sought::font_map))
    if (is_absolute(folder) || folder.starts_with("!!/"))
      installed.append(installed.empty() ? 0 : 1, path_separator).append(folder);
  Words files = phantoms("texfonts.map", Sought::font_map).value_or(Words());
  char** const found = kpathsea_all_path_search(state->library, installed.c_str(), "texfonts.map");
  for (char** item = found; *item != nullptr; ++item) {
    files.push_back(taken(*item).value_or(""));
    const auto file = File::open(files.back(), File::Access::read);
    for (const std::string& line : split(file ? read_all(*file) : "", '\n'))
      if (std::string first; std::istringstream(line) >> first && first == "include")
        files.emplace_back("include");
  }
  free(found);
  return files;
}

@ Kpathsea's tables give a list of values for a key: the folders that an index has for a name, or
the names for which it is an alias.

@c
namespace {
Words values_for(const hash_table_type& table, const std::string& key) {
  Words values;
  const bool exists = table.size != 0 && table.buckets != nullptr;
  const char** const found = exists ? hash_lookup(table, key.c_str()) : nullptr;
  for (const char** item = found; item != nullptr && *item != nullptr; ++item)
    values.emplace_back(*item);
  free(found);
  return values;
}
@<Whether a folder may be on a path@>
}

std::optional<Words> Searcher::phantoms(const std::string& name, Sought kind) {
  kpathsea library = state->library;
  Words names = spellings_of(name, kind), missing;
  if (kind == Sought::metrics) @<Add the font's other names@>
  if (kind == Sought::format) names.push_back(name);
  for (const std::string& spelling : Words(names))
    for (std::string& real : values_for(library->alias_db, spelling))
      names.push_back(std::move(real));
  const Words folders = path(kind);
  for (const std::string& spelling : names)
    for (const std::string& folder : values_for(library->db, spelling))
      if (may_be_on(folders, folder) && !status_of(folder + spelling).is_readable)
        missing.push_back(folder + spelling);
  return missing;
}
}

@ The aliases of fonts are read by the first search for one. An alias that leads to another folder,
or to another kind of file, is beyond us.

@<Add the font's other names@>= {
  if (library->map.size == 0) find(name, kind, false);
  const std::string file = names[0];
  for (const std::string& key : {file, file.substr(0, file.rfind('.'))})
    for (const std::string& real : values_for(library->map, key)) {
      names.push_back(spellings_of(real, kind)[0]);
      if (names.back().find_first_of("./") + 4 != names.back().size()) return std::nullopt;
    }
}

@ It does no harm to count a folder that the path does not quite reach.

@<Whether a folder may be on a path@>=
bool may_be_on(const Words& path, std::string_view folder) {
  return std::any_of(path.begin(), path.end(), [&](std::string_view item) {
    if (item.starts_with("!!")) item.remove_prefix(2);
    return folder.starts_with(item.substr(0, item.find("//", 1)));
  });
}
@z
