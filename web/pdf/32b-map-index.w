@* Finding a line in a large map.
The map of a full installation has some 45,000 lines, of which a job wants a dozen. To parse them
all would take longer than to typeset a short paper. This module parses them once, and makes an {\it
index\/} that says where the line for each font starts. The host may keep the index for later jobs,
which then read only the lines that they use.

A line is found under two keys: the name of its metrics, and, for the sake of included PDF files,
the full name of the Type~1 font that it embeds.

@(map-index.hpp@>=
#pragma once
#include "pdf/map-lines.hpp"
#include <map>

namespace weftex {
enum class MapKey : std::uint8_t { metrics, full_name };
std::optional<std::string> key_of(const MapEntry& entry, MapKey kind);
std::string duplicate_warning(const MapEntry& entry);

class MapIndex {
public:
  explicit MapIndex(Host& its_host) : host(its_host) {}  // to be filled from a checkpoint
  MapIndex(InputFile map, Host& its_host) : host(its_host), file(std::move(map)) { prepare(); }
  void repeat_warnings(const Warner& warn, bool with_duplicates, const Warner& enter_family) const;
  MapEntry* find(MapKey kind, std::string_view key);
  const std::string& name() const { return file.name; }
  MapEntry& entry_at(std::uint32_t place) { return parsed[place]; }
  void show_state(State& state);

private:
  @<The index and its map@>
};
}

@ The index is a string of bytes: a count, that many {\it slots\/} of 64 bits in increasing order,
and the warnings that reading the map gave. A slot has the hash code of a key in its upper half, and
the place of the line in its lower. The |text| of the map is at hand only if we made the index
ourselves.

@<The index and its map@>=
bool is_large() const { return file.size > 16384; }
void prepare();
std::uint64_t word(std::size_t number) const;
std::string line_at(std::uint32_t place);

Host& host;
InputFile file;
std::string index;
std::size_t slot_count = 0;
std::optional<std::string> text;
std::map<std::uint32_t, MapEntry> parsed;

@ The index of a large map is asked of the host, which may have kept it. A small map is simply read
each time.

@c
#include "pdf/map-index.hpp"
#include "base/checksums.hpp"
#include "pdf/subfonts.hpp"
#include <algorithm>
#include <cstring>
#include <unordered_set>
#include <vector>

namespace weftex {
namespace {
@<Making the index of a map@>
}

void MapIndex::prepare() {
  const auto make = [&] { return index_of_map(text.emplace(whole_of(file))); };
  const bool can_seek = dynamic_cast<SeekableSource*>(file.source.get()) != nullptr;
  index = can_seek && is_large() ? host.derive_from(file.name, make) : make();
  if (text) file.source.reset();
  if (index.size() < 8 || word(0) >= index.size() / 8) throw FontFault{"its index is damaged"};
  slot_count = static_cast<std::size_t>(word(0));
}

@ Every entry has the first key. Only an embedded Type~1 font with a name has the second.

@c
std::optional<std::string> key_of(const MapEntry& entry, MapKey kind) {
  if (kind == MapKey::metrics) return entry.metrics;
  if (entry.postscript_name.empty() || !entry.is_embedded_type1()) return std::nullopt;
  return entry.full_name();
}

std::string duplicate_warning(const MapEntry& entry) {
  return "fontmap entry for " + in_quotes(entry.metrics) + " already exists, duplicates ignored";
}

@ If several lines have the same key, the first is the one that is found; and a line whose metrics
have been seen before is ignored altogether. After the slots come lines of text, each with a letter
in front:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.w&a warning;\cr
\.d&a warning about a duplicate, which a document can switch off;\cr
\.f&a line for subfonts, which depends on another file, and so is obeyed by each job.\cr}}$$

@<Making the index of a map@>=
std::uint64_t hash_of(MapKey kind, std::string_view key) {
  return checksum(key, static_cast<std::uint64_t>(kind)) >> 32;
}

std::string index_of_map(std::string_view map) {
  std::vector<std::uint64_t> slots;
  std::unordered_set<std::string> metrics, full_names;
  std::string warnings;
  const Warner warn = [&](const std::string& warning) { warnings += 'w' + warning + '\n'; };
  for (std::string_view rest = lines_of_map(map); !rest.empty();) {
    const std::size_t place = map.size() - rest.size();
    const std::string_view line = take_line(rest);
    const std::optional<MapEntry> entry = parse_map_line(line, warn);
    if (!entry) continue;
    if (!subfont_file(*entry).empty()) {
      warnings.append("f").append(line).append("\n");
      continue;
    }
    if (!metrics.insert(entry->metrics).second) {
      warnings += 'd' + duplicate_warning(*entry) + '\n';
      continue;
    }
    slots.push_back(hash_of(MapKey::metrics, entry->metrics) << 32 | place);
    if (const auto key = key_of(*entry, MapKey::full_name); key && full_names.insert(*key).second)
      slots.push_back(hash_of(MapKey::full_name, *key) << 32 | place);
  }
  std::sort(slots.begin(), slots.end());
  std::string index(bytes_of(std::uint64_t{slots.size()}));
  for (const std::uint64_t& slot : slots) index += bytes_of(slot);
  return index + warnings;
}

@ The warnings are printed from the index, so a job says the same whether it made the index or was
given it.

@c
void MapIndex::repeat_warnings(const Warner& warn, bool with_duplicates,
                               const Warner& enter_family) const {
  for (auto rest = std::string_view(index).substr(8 * (slot_count + 1)); !rest.empty();) {
    std::string_view line = take_line(rest);
    if (take_prefix(line, "f")) enter_family(std::string(line));
    else if (take_prefix(line, "w") || (take_prefix(line, "d") && with_duplicates))
      warn(std::string(line));
  }
}

std::uint64_t MapIndex::word(std::size_t number) const {
  std::uint64_t value = 0;
  std::memcpy(&value, index.data() + 8 * number, sizeof value);
  return value;
}

@ We bisect to the first slot with the key's hash code. Two keys can share a code, so we parse the
line to see whether it is the right one. If neither of its keys has that code, the file is no longer
the one that was indexed.

@c
MapEntry* MapIndex::find(MapKey kind, std::string_view key) {
  if (index.empty()) prepare();
  const std::uint64_t code = hash_of(kind, key);
  std::size_t low = 1;
  for (std::size_t high = slot_count + 1; low < high;)
    if (const std::size_t middle = (low + high) / 2; word(middle) >> 32 < code) low = middle + 1;
    else high = middle;
  for (; low <= slot_count && word(low) >> 32 == code; ++low) {
    const auto place = static_cast<std::uint32_t>(word(low));
    const auto [known, is_new] = parsed.try_emplace(place);
    MapEntry& entry = known->second;
    if (is_new) entry = parse_map_line(line_at(place), [](const auto&) {}).value_or(entry);
    entry.origin = place;
    if (key_of(entry, kind) == key) return &entry;
    if (hash_of(MapKey::metrics, entry.metrics) != code
        && hash_of(MapKey::full_name, entry.full_name()) != code)
      throw FontFault{"it has changed while this job was using it"};
  }
  return nullptr;
}

@ Nearly every line fits in the first piece that is read.

@c
std::string MapIndex::line_at(std::uint32_t place) {
  if (text) {
    std::string_view rest = std::string_view(*text).substr(place);
    return std::string(take_line(rest));
  }
  for (std::string piece(256, '\0');; piece.resize(2 * piece.size())) {
    const std::size_t count = dynamic_cast<SeekableSource&>(*file.source).read_at(place, piece);
    std::string_view rest(piece.data(), count);
    const std::string_view line = take_line(rest);
    if (line.size() < piece.size()) return std::string(line);
  }
}
}
