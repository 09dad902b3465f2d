// Any bytes as a font of packed bitmaps.
#include "pdf/packed-bitmaps.hpp"
#include "sandbox.hpp"
#include <utility>

using namespace weftex;
using namespace fuzzing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::array<bool, 256> unseen{};
  unseen.fill(true);
  try {
    for (const Bitmap& bitmap : unpack_bitmaps(text_of(data, size), unseen)) {
      require(std::exchange(unseen.at(bitmap.code), false), "no character comes twice");
      require(bitmap.rows.size() == bitmap.row_size() * bitmap.height, "every row is there");
    }
  } catch (const FontFault& damage) {
    require(!damage.reason.empty(), "a refusal has a cause");
  }
  return 0;
}
