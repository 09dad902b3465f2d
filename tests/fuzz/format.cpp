// Damage to a format. The input is a number of bytes to cut off, a place, and bits to flip there.
// Every change must be refused. With the checksum left unchecked, the header and the directory
// must still keep loading within the file and the tables; what the tables hold is not used.
// The same damage is done to a format of version 1 and to a description. Each must be refused, or
// give an engine that can show and ship all that it holds.
#include "job/dumping.hpp"
#include "job/engine.hpp"
#include "job/format-files.hpp"
#include "sandbox.hpp"
#include <cstring>
#include <fstream>

using namespace weftex;
using namespace fuzzing;

namespace {
void load_only(Format& format) {
  struct : LogOpener {
    void ensure_log_is_open() override {}
  } no_log;
  const auto host = empty_host();
  const Settings settings = small_settings();
  load_format(*std::make_unique<Engine>(*host, settings, false, no_log), format);
}

// One of the files that fuzzing.py puts in the fuzzer's folder.
std::string provided(const char* name) {
  std::ifstream file(name, std::ios::binary);
  require(file.good(), "the fuzzer runs in its own folder");
  return {std::istreambuf_iterator<char>(file), {}};
}

using Damage = std::array<std::uint32_t, 2>;  // bytes to cut off, and a place

std::string damaged(std::string image, Damage damage, std::string_view flips) {
  std::size_t place = damage[1] % image.size();
  for (const char bits : flips) {
    if (place == image.size()) image += '\0';
    image[place++] ^= bits;
  }
  if (damage[0] <= image.size()) image.resize(image.size() - damage[0]);
  return image;
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Damage damage{};
  if (size < sizeof damage) return 0;
  std::memcpy(damage.data(), data, sizeof damage);
  const std::string_view flips = text_of(data, size).substr(sizeof damage);

  const std::string image = damaged(bare_format(), damage, flips);
  const bool is_accepted = FormatFile("f", image).examine(true) == FormatFile::Fault::none;
  require(is_accepted == (image == bare_format()), "a format is accepted only as it was written");
  FormatFile unsummed("f", image);
  try {
    if (unsummed.examine(false) == FormatFile::Fault::none) load_only(unsummed);
  } catch (const FileFailure&) {
  } catch (const CapacityExceeded&) {
  }

  static const std::array others{provided("version-1.fmt"), provided("description.fmt")};
  static const Files job{{"job.tex", provided("use.tex")}};
  for (const std::string& other : others) typeset_with(damaged(other, damage, flips), job);
  return 0;
}
