// Any bytes as a translation file, and as lines of text that arrive in pieces of any size.
#include "base/translation.hpp"
#include "sandbox.hpp"
#include <vector>

using namespace weftex;
using namespace fuzzing;

namespace {
std::vector<std::string> lines_of(std::string_view bytes, std::size_t step) {
  LineReader reader(source_of(bytes, step), Limits().line_length);
  std::vector<std::string> lines;
  for (std::string line; reader.read_line(line);) lines.push_back(line);
  return lines;
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = text_of(data, size);
  require(lines_of(bytes, 1 + size % 5) == lines_of(bytes, SIZE_MAX),
          "lines are the same however their bytes arrive");
  try {
    std::string text(bytes);
    read_translation(source_of(bytes), "fuzzed.tcx").to_internal(text);
  } catch (const FileFailure& failure) {
    require(failure.reason.starts_with("line "), "a fault is reported with its line");
  }
  return 0;
}
