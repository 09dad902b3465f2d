// Any bytes as a TrueType or OpenType font. A subset that is made must itself be a sound font.
#include "pdf/truetype-subsets.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

namespace {
void ignore(const std::string&) {}

template <class Step> void attempt(Step step) {
  try {
    step();
  } catch (const FontFault& damage) {
    require(!damage.reason.empty(), "a refusal has a cause");
  }
}

void check_subset(const std::string& subset, const GlyphChoice& glyphs) {
  try {
    const FontTables font(subset);
    GlyphFinder finder(font, ignore);
    whole_truetype(font, finder);
    const CharacterMap& map = *finder.character_map(3, 0);
    for (int code = 0; code < 256; ++code)
      require((map[0xF000 + code] > 0) == (glyphs[code] > 0), "just the chosen codes have glyphs");
  } catch (const FontFault&) {
    require(false, "a subset can be read again");
  }
}

void use_glyphs(const FontTables& font) {
  GlyphFinder finder(font, ignore);
  attempt([&] { whole_truetype(font, finder); });
  GlyphChoice glyphs{};
  int code = 60;
  for (const char* name : {"A", "eacute", "uni0042", "uni00E9", "index3", "index5"})
    attempt([&] { glyphs[code++] = finder.named(name); });
  check_subset(truetype_subset(font, finder, glyphs, true), glyphs);
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  attempt([&] {
    const FontTables font(text_of(data, size));
    attempt([&] { facts_of(font); });
    attempt([&] { postscript_name(font); });
    attempt([&] { compact_outlines(font); });
    use_glyphs(font);
  });
  return 0;
}
