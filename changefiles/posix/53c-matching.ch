Patterns are matched by the C library, as they are in pdfTeX.

@x
@ The standard library has the same syntax, but its own words for a faulty pattern.

@c
#include "base/matching.hpp"
#include <regex>

namespace weftex {
Match match(const std::string& pattern, const std::string& text, bool ignores_case) try {
  const auto syntax = std::regex::extended;
  std::smatch found;
  std::regex_search(text, found,
                    std::regex(pattern, ignores_case ? syntax | std::regex::icase : syntax));
  Match result;
  for (std::size_t group = 0; group < found.size(); ++group)
    result.groups.push_back({found[group].matched ? found.position(group) : -1, found.str(group)});
  return result;
} catch (const std::regex_error& error) {
  return {{}, error.what()};
}
}
@y
@ The C library does the work.

@c
#include "base/matching.hpp"
#include <array>
#include <regex.h>

namespace weftex {
Match match(const std::string& pattern, const std::string& text, bool ignores_case) {
  regex_t compiled;
  const int flags = REG_EXTENDED | (ignores_case ? REG_ICASE : 0);
  if (const int fault = regcomp(&compiled, pattern.c_str(), flags)) {
    std::array<char, 256> words{};
    regerror(fault, &compiled, words.data(), words.size());
    return {{}, words.data()};
  }
  std::vector<regmatch_t> places(compiled.re_nsub + 1);
  if (regexec(&compiled, text.c_str(), places.size(), places.data(), 0) != 0) places.clear();
  regfree(&compiled);
  Match result;
  for (const auto [start, end] : places)
    result.groups.push_back({start, start < 0 ? "" : text.substr(start, end - start)});
  return result;
}
}
@z
