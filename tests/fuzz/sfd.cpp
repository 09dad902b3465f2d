// Any bytes as the definitions of subfonts.
#include "pdf/subfonts.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    for (const Subfont& subfont : read_subfonts(text_of(data, size)))
      for (const std::int32_t code : subfont.codes)
        require(code >= -1 && code < 1 << 24, "a code has at most three bytes");
  } catch (const FontFault& damage) {
    require(!damage.reason.empty(), "a refusal has a cause");
  }
  return 0;
}
