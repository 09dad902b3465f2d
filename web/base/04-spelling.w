@* Near misses.
This module measures how far a mistaken word is from a known one, so that an error can suggest what
was meant. The distance is the least number of slips that lead from one to the other: a letter
added, dropped or changed, or two neighbours exchanged. So \.{hobx} is at a distance of 1 from
\.{hbox}, and of 2 from \.{vbox}.

@(spelling.hpp@>=
#pragma once
#include <cstddef>
#include <string_view>

namespace weftex {
std::size_t spelling_distance(std::string_view from, std::string_view to);
}

@ This is the usual dynamic programme. Entry~$j$ of row~$i$ is the distance from the first $i$
letters of |from| to the first $j$ of |to|. It follows from the entries to its left and above it; an
exchange looks two rows back.

@c
#include "base/spelling.hpp"
#include <algorithm>
#include <numeric>
#include <vector>

namespace weftex {
std::size_t spelling_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1), above(row), two_above(row);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t changed = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({changed, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}
}
