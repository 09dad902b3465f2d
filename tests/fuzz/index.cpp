// Any bytes as the memo of file searches: first as the file itself, and then as the items of a note
// whose checksum and setup are right. The cache is a folder in the current one.
#include "system/memo.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

namespace {
struct Scene {
  Scene() {
    options.program_path = program_path("");
    options.program_name = "tex";
    Searcher searcher(options);
    Memo memo(cache, options);
    memo.begin_afresh(searcher);
    memo.learn("question", "answer");
    memo.save();
    const Words names = names_in(cache.path_of(""));
    require(names.size() == 1, "the cache starts empty, and a memo can be saved in it");
    name = names[0];
    setup = cache.read_note(name).at(0);
  }
  void use_memo() const {
    Memo memo(cache, options);
    const bool was_sound = memo.is_sound();
    memo.learn("question", "new answer");
    memo.save();
    Memo again(cache, options);
    const auto answer = again.recall("question");
    require(!answer || (was_sound && *answer == "new answer"), "no answer is stale");
  }
  Cache cache{in_folder(current_folder(), "cache")};
  SearchOptions options;
  std::string name, setup;
};
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Scene scene;
  scene.cache.store(scene.name, text_of(data, size));
  scene.use_memo();
  Words note{scene.setup, ""};
  for (const char byte : text_of(data, size))
    if (byte == '\0') note.emplace_back();
    else note.back() += byte;
  scene.cache.write_note(scene.name, note);
  require(scene.cache.read_note(scene.name) == note, "a note reads back as it was written");
  scene.use_memo();
  return 0;
}
