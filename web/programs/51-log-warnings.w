@* The warnings in a log.
To the engine, \LaTeX's warning of an undefined reference is just a \.{\\write}, and no diagnostic.
But a build that hides \TeX's terminal must not hide that. |warnings_in| picks the warnings out of a
log by their customary forms, and gives each once, on one line. The log's lines were broken after
|width| bytes. A warning that names an input line also gets its |place|, if the log shows in which
file that was; |is_file| tells the name of a file from any other word.

@(log-warnings.hpp@>=
#pragma once
#include "base/weftex.hpp"
#include <functional>

namespace weftex {
using IsFile = std::function<bool(const std::string& word)>;
std::vector<Diagnostic> warnings_in(std::string_view log, std::size_t width, const IsFile& is_file);
}

@ \TeX\ breaks a long line of the log wherever it reaches the |width|, even within a word. So we
join a line of just that length to the next.

@c
#include "programs/log-warnings.hpp"
#include "job/diagnosing.hpp"
#include <algorithm>
#include <cstdlib>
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

@ The further lines are joined to the first by single spaces. A line such as \.{(./two.tex [1]) x}
starts with a parenthesis too, but has a space before the closing one.

@c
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

@ \TeX\ prints \.{(./two.tex} when it opens a file and \.) when it closes it. Other messages have
parentheses too, but mostly in pairs. So we keep the text after each one that is open. If they do
not come out even in the end, we have been misled, and no place is better than a wrong one.

@c
struct Parentheses {
  std::vector<std::string> open;
  bool has_one_too_many = false;
  bool are_even() const { return open.empty() && !has_one_too_many; }
  void follow(std::string_view line) {
    for (std::size_t at = 0; (at = line.find_first_of("()")) != line.npos;) {
      const bool opens = line[at] == '(';
      line.remove_prefix(at + 1);
      if (opens) open.emplace_back(line.substr(0, line.find_first_of("()")));
      else if (open.empty()) has_one_too_many = true;
      else open.pop_back();
    }
  }
};

@ A file's name may have spaces in it, and may be followed by other words. In \.{(./my part.tex [1]}
we try all three words, then two, then one.

@c
Place place_of(const std::string& warning, const Parentheses& parentheses, const IsFile& is_file) {
  constexpr std::string_view mark = " on input line ";
  const std::size_t at = warning.rfind(mark);
  if (at == warning.npos || parentheses.open.empty()) return {};
  std::string file = parentheses.open.back();
  std::erase(file, '"');
  while (!is_file(file)) {
    if (file.find(' ') == file.npos) return {};
    file.resize(file.rfind(' '));
  }
  return {file, static_cast<int>(std::strtol(&warning[at + mark.size()], nullptr, 10)), 0};
}

@ The engine's own warnings are of one line, and pdf\TeX's need not begin it. The text of a bad box
is the document's, and may hold anything; it goes on to an empty line.

@c
std::string take_warning(std::string_view& log, std::size_t width, Parentheses& parentheses) {
  std::string line = take_line(log, width);
  if (starts_latex_warning(line)) {
    add_further_lines(line, log, width);
    return line;
  }
  if (line.starts_with("Missing character: ") || line.starts_with("dvipdfmx:warning: "))
    return line;
  if (line.starts_with("Overfull \\hbox") || line.starts_with("Underfull \\hbox"))
    while (!line.empty()) line = take_line(log, width);
  const std::size_t start = std::min(line.find("pdfTeX warning"), line.size());
  parentheses.follow(std::string_view(line).substr(0, start));
  return line.substr(start);
}
}

@ The same words about two different files are two warnings.

@c
std::vector<Diagnostic> warnings_in(std::string_view log, std::size_t width,
                                    const IsFile& is_file) {
  std::vector<Diagnostic> warnings;
  std::set<std::pair<std::string, std::string>> known;
  Parentheses parentheses;
  while (!log.empty()) {
    std::string text = take_warning(log, width, parentheses);
    if (text.empty()) continue;
    Diagnostic warning = unplaced(Severity::warning, std::move(text));
    warning.kind = "logged-warning";
    warning.place = place_of(warning.message, parentheses, is_file);
    if (known.emplace(warning.place.file, warning.message).second)
      warnings.push_back(std::move(warning));
  }
  if (!parentheses.are_even())
    for (Diagnostic& warning : warnings) warning.place = {};
  return warnings;
}
}
