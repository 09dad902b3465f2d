@* The font map.
This module is the map as a job sees it: \.{pdftex.map}, with whatever the document has done to it.
|map.find("cmr10")| gives the entry of a font, or a null pointer if it has none. A document says
$$\.{\\pdfmapfile\{+extra.map\}\ \ \\pdfmapline\{=cmr10 CMR10 <mine.pfb\}}$$
where \.+ adds lines for fonts that have none yet, \.= replaces lines and \.- removes them. With no
sign the lines are added too, but \.{pdftex.map} is then never read, unless it has been already.

@(font-map.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "pdf/changed-rows.hpp"
#include "pdf/map-index.hpp"
#include "pdf/subfonts.hpp"
#include <deque>
#include <utility>

namespace weftex {
class FontMap {
public:
  FontMap(const FontFiles& where, const Equivalents& parameters)
      : files(where), equivalents(parameters) {}
  void obey_file(std::string_view argument);
  void obey_line(std::string_view argument);
  MapEntry* find(std::string_view key, MapKey kind = MapKey::metrics);
  void put_to_use(MapEntry& entry) {
    if (!std::exchange(entry.is_in_use, true)) in_use.push_back(&entry);
  }
  void show_state(State& state);
  void show_link(State& state, const MapEntry*& entry) const;

private:
  @<The layers of the map@>
};
}

@ The first file is usually large, and is left to an index. All that comes later goes into the
|changes|, which are asked first; a null pointer there hides a line of the index.

@<The layers of the map@>=
enum class Mode : std::uint8_t { add, replace, remove };
struct LaterLine {
  MapEntry entry;
  bool removes = false, takes_name = false;
};
Mode take_mode(std::string_view& argument);
void read_default();
void read(std::string_view name, Mode mode);
void enter(std::string_view line, Mode mode, const Warner& warn);
void enter(MapEntry parsed, Mode mode, const Warner& warn);
void apply(LaterLine& line);
const std::vector<Subfont>* subfonts_in(const std::string& file);
bool reports_duplicates() const { return equivalents[Integer::allow_duplicate_map_lines] <= 0; }

FontFiles files;
const Equivalents& equivalents;
bool awaits_default = true;
std::optional<MapIndex> first_file;
std::map<std::pair<MapKey, std::string>, MapEntry*> changes;
std::deque<LaterLine> later_lines;
std::deque<std::pair<std::string, std::vector<Subfont>>> subfonts;
std::vector<MapEntry*> in_use;
ChangedRows line_rows{32}, subfont_rows{1}, use_rows{8};

@ The default map is read as late as possible, so that a document has time to turn it down.

@c
#include "pdf/font-map.hpp"

namespace weftex {
MapEntry* FontMap::find(std::string_view key, MapKey kind) {
  read_default();
  if (const auto changed = changes.find({kind, std::string(key)}); changed != changes.end())
    return changed->second;
  if (!first_file) return nullptr;
  return files.blaming(first_file->name(), [&] { return first_file->find(kind, key); });
}

void FontMap::read_default() {
  if (std::exchange(awaits_default, false)) read("pdftex.map", Mode::add);
}

@ The argument of \.{\\pdfmapfile} or \.{\\pdfmapline} starts with its sign. If there is one, the
default map is read first, so that there is something to add to or to change.

@c
FontMap::Mode FontMap::take_mode(std::string_view& argument) {
  take_prefix(argument, " ");
  Mode mode = Mode::add;
  if (take_prefix(argument, "=")) mode = Mode::replace;
  else if (take_prefix(argument, "-")) mode = Mode::remove;
  else if (!take_prefix(argument, "+")) awaits_default = false;
  take_prefix(argument, " ");
  read_default();
  return mode;
}

void FontMap::obey_file(std::string_view argument) {
  const Mode mode = take_mode(argument);
  if (const std::string_view name = take_until(argument, " "); !name.empty()) read(name, mode);
}

void FontMap::obey_line(std::string_view argument) {
  const Mode mode = take_mode(argument);
  enter(argument, mode, files.warner(""));
}

@ The log shows a map's name in braces, with its warnings inside them. A map that is missing is no
disaster, as fonts without an entry are sought as bitmaps.

@c
void FontMap::read(std::string_view name, Mode mode) {
  InputFile input = files.host.open_input(name, InputUse::font_map);
  if (!input.source) {
    const std::string cause = input.problem.empty() ? "" : " (" + input.problem + ')';
    return files.complaints.warn_about(name, "cannot open font map file" + cause);
  }
  const std::string path = input.name;
  const Warner warn = files.warner(path);
  files.out << '{' << visible(path);
  if (mode == Mode::add && !first_file && changes.empty()) {
    files.blaming(path, [&] { first_file.emplace(std::move(input), files.host); });
    first_file->repeat_warnings(warn, reports_duplicates(),
                                [&](const std::string& line) { enter(line, mode, warn); });
  } else
    files.read(input, [&](std::string_view text) {
      for (text = lines_of_map(text); !text.empty();) enter(take_line(text), mode, warn);
    });
  files.out << '}';
}

@ A line for a family of subfonts stands for a line for each member. The file that lists them is
read once.

@c
void FontMap::enter(std::string_view line, Mode mode, const Warner& warn) {
  std::optional<MapEntry> parsed = parse_map_line(line, warn);
  if (!parsed) return;
  const std::string file = subfont_file(*parsed);
  const std::vector<Subfont>* const family = file.empty() ? nullptr : subfonts_in(file);
  if (family == nullptr) return enter(std::move(*parsed), mode, warn);
  for (auto subfont = family->rbegin(); subfont != family->rend(); ++subfont)
    enter(member(*parsed, *subfont), mode, warn);
}

const std::vector<Subfont>* FontMap::subfonts_in(const std::string& file) {
  for (const auto& [name, family] : subfonts)
    if (name == file) return &family;
  InputFile input = files.host.open_input(file, InputUse::subfonts);
  if (!input.source) {
    files.complaints.warn_about(file, "cannot open SFD file for reading");
    return nullptr;
  }
  files.out << '{' << visible(file);
  subfonts.emplace_back(file, files.read(input, read_subfonts));
  files.out << '}';
  return &subfonts.back().second;
}

@ Here a line is entered under its first key, the name of its metrics. An old entry with that key
stays if we are only adding, or if it is in use, since pages that have been shipped rely on it. If
the line is accepted, the same test decides whether it |takes_name|: whether it gets its second key,
the font's full name (\module{map-index}).

@c
void FontMap::enter(MapEntry parsed, Mode mode, const Warner& warn) {
  if (const MapEntry* const old = find(parsed.metrics)) {
    if (mode == Mode::add) return reports_duplicates() ? warn(duplicate_warning(*old)) : void();
    if (old->is_in_use)
      return warn("fontmap entry for " + in_quotes(old->metrics)
                  + " has been used, replace/delete not allowed");
  }
  const bool has_name = !parsed.postscript_name.empty();
  const MapEntry* const namesake = has_name ? find(parsed.full_name(), MapKey::full_name) : nullptr;
  const bool is_taken = namesake != nullptr && (mode == Mode::add || namesake->is_in_use);
  parsed.origin = -1 - std::ssize(later_lines);
  later_lines.push_back({std::move(parsed), mode == Mode::remove, has_name && !is_taken});
  apply(later_lines.back());
}

@ Only an embedded Type~1 font can be found by its full name. A line for any other kind still hides
the line that had that name before.

@c
void FontMap::apply(LaterLine& line) {
  MapEntry& entry = line.entry;
  MapEntry* const successor = line.removes ? nullptr : &entry;
  changes[{MapKey::metrics, entry.metrics}] = successor;
  if (!line.takes_name) return;
  changes[{MapKey::full_name, entry.full_name()}] = entry.is_embedded_type1() ? successor : nullptr;
}
}
