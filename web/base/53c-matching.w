@* Regular expressions.
This module is behind \.{\\pdfmatch}. |match("(a)(x)?b", "cab", false)| finds the pattern in the
text, and says where the whole and each group in parentheses came to lie: here at 1, at 1, and
nowhere. Patterns are the extended ones of POSIX.

@(matching.hpp@>=
#pragma once
#include <string>
#include <vector>

namespace weftex {
struct Submatch {
  std::ptrdiff_t start = -1;
  std::string text;
};

struct Match {
  std::vector<Submatch> groups;  // none if the pattern is not found
  std::string problem;           // with the pattern
};

Match match(const std::string& pattern, const std::string& text, bool ignores_case);
}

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
