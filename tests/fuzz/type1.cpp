// Any bytes as a Type 1 font. A change to enciphered bytes garbles all that follows, so the input
// is also taken as a font in the clear, and enciphered here.
#include "pdf/type1-fonts.hpp"
#include "pdf/type1-subsets.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

namespace {
// A charstring is written between braces after RD, and gets its length here.
std::string enciphered(std::string_view clear) {
  constexpr std::string_view divider = "currentfile eexec\n";
  const std::size_t start = clear.find(divider);
  if (start == clear.npos) return {};
  std::string closed(4, '\0');
  std::string_view rest = clear.substr(start + divider.size());
  for (std::size_t word = 0; (word = rest.find("RD{")) != rest.npos;) {
    closed += rest.substr(0, word);
    rest.remove_prefix(word + 3);
    const std::string code = "pad." + std::string(take_until(rest, "}"));
    take_prefix(rest, "}");
    closed += std::to_string(code.size()) + " RD " + glyph_cipher.enciphered(code);
  }
  return std::string(clear.substr(0, start + divider.size()))
         + file_cipher.enciphered(closed.append(rest));
}

void embed(const std::string& file, Embedding embedding, std::int32_t slant) {
  MapEntry entry;
  entry.embedding = embedding;
  entry.slant = entry.extend = slant;
  FontDescriptor descriptor(entry);
  descriptor.glyphs = {"a", "b", "aacute"};
  descriptor.codes.fill(true);
  SubsetTags tags;
  try {
    const FontProgram program = embed_type1(file, descriptor, tags, [](const std::string&) {});
    require(program.data.size() <= 300 * file.size() + 1000, "a subset's size is bounded");
    require(as_pdf_name(descriptor.name).find_first_of(" \n()<>[]/%", 1) == std::string::npos,
            "a font's name is one word");
  } catch (const FontFault& fault) {
    require(!fault.reason.empty(), "a fault has a reason");
  }
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = text_of(data, size);
  for (const std::string& file : {std::string(bytes), enciphered(bytes)}) {
    embed(file, Embedding::subset, 0);
    embed(file, Embedding::whole, 167);
  }
  return 0;
}
