// Any bytes as a document. What follows a line `%typed' is the user's answers to its errors.
#include "sandbox.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace weftex::fuzzing;
  constexpr std::string_view divider = "\n%typed\n";
  const std::string_view all = text_of(data, size), document = all.substr(0, all.find(divider));
  typeset({{"job.tex", std::string(document)}},
          all.substr(std::min(size, document.size() + divider.size())));
  return 0;
}
