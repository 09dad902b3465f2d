@* The warnings in a log.
To the engine, \LaTeX's warning of an undefined reference is just a \.{\\write}, and no diagnostic.
But a build that hides \TeX's terminal must not hide that. |warnings_in| picks the warnings out of a
log by their customary forms, and gives each once, on one line. The log's lines were broken after
|width| bytes.

@(log-warnings.hpp@>=
#pragma once
#include <string>
#include <string_view>
#include <vector>

namespace weftex {
std::vector<std::string> warnings_in(std::string_view log, std::size_t width);
}

@ A line that is full goes on in the next.

@c
#include "programs/log-warnings.hpp"
#include <algorithm>
#include <set>

namespace weftex {
namespace {
std::string take_line(std::string_view& log, std::size_t width) {
  std::string line;
  for (std::size_t length = width; length == width && !log.empty();) {
    length = std::min(log.find('\n'), log.size());
    line.append(log.substr(0, length));
    log.remove_prefix(std::min(length + 1, log.size()));
  }
  return line;
}

@ \LaTeX\ begins a warning on a new line, with one or two words that say whose it is. Its further
lines are indented, after the package's name if there is one:
$$\vbox{\halign{#\hfil\cr
\.{Package natbib Warning: Citation(s) may have changed.}\cr
\.{(natbib)\ \ \ \ \ \ \ \ \ \ \ \ \ \ \ \ Rerun to get citations correct.}\cr}}$$

@c
bool starts_latex_warning(std::string_view line) {
  const std::string_view whose = line.substr(0, line.find(" Warning: "));
  return whose.size() < line.size() && std::count(whose.begin(), whose.end(), ' ') <= 1
         && (whose.starts_with("LaTeX") || whose.starts_with("Package ")
             || whose.starts_with("Class "));
}

void add_further_lines(std::string& warning, std::string_view& log, std::size_t width) {
  while (log.starts_with('(') || log.starts_with(' ')) {
    std::string_view rest = log;
    const std::string line = take_line(rest, width);
    const std::size_t indent = line[0] == ' ' ? 0 : line.find(") ");
    if (indent == line.npos || (indent > 0 && line.find(' ') < indent)) return;
    const std::size_t start = line.find_first_not_of(' ', indent + 1);
    if (start != line.npos) warning.append(" ").append(line, start);
    log = rest;
  }
}
}

@ The engine's own warnings are of one line, and pdf\TeX's need not begin it.

@c
std::vector<std::string> warnings_in(std::string_view log, std::size_t width) {
  std::vector<std::string> warnings;
  std::set<std::string> known;
  while (!log.empty()) {
    std::string line = take_line(log, width);
    if (starts_latex_warning(line)) add_further_lines(line, log, width);
    else if (const std::size_t start = line.find("pdfTeX warning"); start != line.npos)
      line.erase(0, start);
    else if (!line.starts_with("Missing character: ") && !line.starts_with("dvipdfmx:warning: "))
      continue;
    if (known.insert(line).second) warnings.push_back(line);
  }
  return warnings;
}
}
