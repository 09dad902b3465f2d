// Damage to a format. The input is a number of bytes to cut off, a place, and bits to flip there.
// Every change must be refused. With the checksum left unchecked, the header and the directory
// must still keep loading within the file and the tables; what the tables hold is not used.
#include "job/dumping.hpp"
#include "job/engine.hpp"
#include "job/format-files.hpp"
#include "sandbox.hpp"
#include <cstring>

using namespace weftex;
using namespace fuzzing;

namespace {
void load_only(Archive& format) {
  struct : LogOpener {
    void ensure_log_is_open() override {}
  } no_log;
  const auto host = empty_host();
  const Settings settings = small_settings();
  load_format(*std::make_unique<Engine>(*host, settings, false, no_log), format);
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::array<std::uint32_t, 2> numbers{};
  if (size < sizeof numbers) return 0;
  std::memcpy(numbers.data(), data, sizeof numbers);
  std::string image = bare_format();
  std::size_t place = numbers[1] % image.size();
  for (const char bits : text_of(data, size).substr(sizeof numbers)) {
    if (place == image.size()) image += '\0';
    image[place++] ^= bits;
  }
  if (numbers[0] <= image.size()) image.resize(image.size() - numbers[0]);

  const bool is_accepted = FormatFile("f", image).examine(true) == FormatFile::Fault::none;
  require(is_accepted == (image == bare_format()), "a format is accepted only as it was written");
  FormatFile unsummed("f", image);
  try {
    if (unsummed.examine(false) == FormatFile::Fault::none) load_only(unsummed);
  } catch (const FileFailure&) {
  } catch (const CapacityExceeded&) {
  }
  return 0;
}
