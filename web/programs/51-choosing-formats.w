@* Choosing the format.
This module works out which format the user means. There are four ways of saying it, and each
overrules the one before: the name of the program, a line such as \.{\%\&latex} at the top of the
document, the flag \.{-fmt}, and \.{\&latex} before the document's name. The last is the job's own
business.

@(choosing-formats.hpp@>=
#pragma once
#include "programs/configuration.hpp"

namespace weftex {
std::string_view own_name(std::string_view invoked_as);
Level level_of_name(std::string_view name);
std::string default_format(const CommandLine& line, std::string_view name);
std::string program_name_for(std::string_view format);
std::string obey_first_line(CommandLine& line, Finder& finder);
}

@ The name under which we were started may stand for a format: \.{wefpdflatex} means \.{pdflatex},
and so does \.{pdflatex} itself, which a link can make our name. In \TeX~Live all of these programs
but \.{tex} are pdf\TeX, even those that write DVI, and under their names so are we.

@c
#include "programs/choosing-formats.hpp"
#include "base/encodings.hpp"
#include "system/making-formats.hpp"
#include <algorithm>

namespace weftex {
std::string_view own_name(std::string_view invoked_as) {
  const std::string_view name = base_name(invoked_as);
  return name.substr(0, name.find('.'));
}

Level level_of_name(std::string_view name) {
  for (const char* known : {"etex", "latex", "pdftex", "pdflatex", "wefpdftex", "wefpdflatex"})
    if (name == known) return Level::pdftex;
  return Level::compatibility;
}

@ The format is named by \.{-fmt}, or else by \.{-progname} or our own name, if that is a standard
one. The format in turn gives the program name its default, so that \LaTeX\ finds its own files
first.

@c
std::string default_format(const CommandLine& line, std::string_view name) {
  if (name.starts_with("wef") && name != "weftex") name.remove_prefix(3);
  if (standard_format(name) == nullptr) name = "etex";
  if (standard_format(line.search.program_name) != nullptr) name = line.search.program_name;
  if (!line.format.empty()) name = line.format;
  return std::string(name == "etex" && line.level == Level::ltx ? "ltx" : name);
}

std::string program_name_for(std::string_view format) {
  if (const FormatRecipe* recipe = standard_format(format))
    return std::string(recipe->program_name);
  if (format.ends_with(".fmt")) format.remove_suffix(4);
  return std::string(base_name(format));
}

@ A document can ask for a format and a translation in its first line, as in \.{\%\&latex
-translate-file=il2-t1}. The command line overrules it, and a format that does not exist is
ignored. The result is the format that is to be used, if any.

@c
std::string obey_first_line(CommandLine& line, Finder& finder) {
  if (line.main_file.empty()) return {};
  if (!line.parse_first_line.value_or(is_switched_on(finder, "parse_first_line", false))) return {};
  const FoundFile found = finder.find(line.main_file, Sought::document, false);
  auto file = found.status.size > 0 ? File::open(found.path, File::Access::read) : nullptr;
  std::string text(1024, '\0');
  text.resize(file ? as_text(std::move(file))->read(text) : 0);
  if (!text.starts_with("%&")) return {};
  text = text.substr(2, text.find_first_of(std::string_view("\r\n\0", 3)) - 2);
  std::replace(text.begin(), text.end(), '\t', ' ');
  Words words = split(text, ' ');
  words.emplace_back();
  for (std::size_t index = 0; index + 1 < words.size() && line.translation_file.empty(); ++index) {
    const std::string_view word = words[index], flag = word.substr(0, word.find('='));
    if (flag == "-translate-file" || flag == "--translate-file")
      line.translation_file = flag == word ? words[index + 1] : word.substr(flag.size() + 1);
  }
  const std::string& format = words[0];
  if (!line.format.empty() || format.empty() || format[0] == '-') return {};
  const bool exists = standard_format(format) != nullptr
                      || !finder.find(format, Sought::format, false).path.empty();
  return exists ? format : std::string();
}
}
