// Any bytes as an encoding file. Its names then go into an /Encoding and a /ToUnicode.
#include "pdf/to-unicode.hpp"
#include "sandbox.hpp"
#include <algorithm>

using namespace weftex;
using namespace fuzzing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  GlyphNames names;
  try {
    names = read_encoding(text_of(data, size));
  } catch (const FontFault& fault) {
    require(!fault.reason.empty(), "a fault has a reason");
    return 0;
  }
  CodeSet all;
  all.fill(true);
  const std::string dictionary = encoding_dictionary(names, all);
  require(std::count(dictionary.begin(), dictionary.end(), '/') == 3 + 256, "a code has one name");
  require(dictionary.find_first_of("()%{}") == dictionary.npos, "no name breaks the dictionary");

  const Limits limits;
  StringPool strings(limits);
  GlyphMeanings meanings(limits, strings);
  for (std::uint32_t code = 0; code < 256; code += 2)
    if (const std::string digits = in_hexadecimal(code * code * 20, 4);
        GlyphMeanings::is_valid(names[code], digits)) {
      meanings.define(names[code], digits);
      require(meanings.find(names[code]) == digits, "a glyph means what was said last");
    }
  require(unicode_map(meanings, names, names[0], names[1]).ends_with("%%EOF\n"), "a CMap ends");
  return 0;
}
