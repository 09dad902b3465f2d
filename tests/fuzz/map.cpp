// Any bytes as a font map. Its index must answer as reading it from the top does.
#include "memory-host.hpp"
#include "pdf/map-index.hpp"
#include "pdf/subfonts.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = text_of(data, size);
  testing::MemoryHost host;
  host.files["a.map"] = bytes;
  std::optional<MapIndex> index;
  try {
    index.emplace(host.open_input("a.map", InputUse::font_map), host);
  } catch (const FontFault&) {
    require(bytes.find('\0') != bytes.npos, "only a null byte makes a map unreadable");
    return 0;
  }
  std::string said, repeated;
  int families = 0;
  const Warner say = [&](const std::string& warning) { said += warning + '\n'; };
  std::map<std::pair<MapKey, std::string>, MapEntry> firsts;
  for (std::string_view rest = lines_of_map(bytes); !rest.empty();)
    if (const std::optional<MapEntry> entry = parse_map_line(take_line(rest), say)) {
      if (!subfont_file(*entry).empty()) ++families;
      else if (!firsts.try_emplace({MapKey::metrics, entry->metrics}, *entry).second)
        say(duplicate_warning(*entry));
      else if (const auto key = key_of(*entry, MapKey::full_name))
        firsts.try_emplace({MapKey::full_name, *key}, *entry);
    }
  index->repeat_warnings([&](const std::string& warning) { repeated += warning + '\n'; }, true,
                         [&](const std::string&) { --families; });
  require(families == 0, "the index hands on every family of subfonts");
  require(said == repeated, "the index repeats every warning");
  for (const auto& [key, wanted] : firsts) {
    const MapEntry* const found = index->find(key.first, key.second);
    require(found != nullptr && found->metrics == wanted.metrics && found->file == wanted.file
                && found->encoding == wanted.encoding,
            "a key leads to its first line");
  }
  require(index->find(MapKey::metrics, "no such font") == nullptr, "nothing else is found");
  return 0;
}
