@* What a document wants of other programs.
A bibliography and an index are made outside \TeX. A pass writes a {\it control file}, another
program turns that and some {\it sources\/} into a {\it product}, and the next pass reads the
product.
$$\vbox{\halign{#\hfil&\quad#\hfil&\quad#\hfil&\quad#\hfil\cr
{\it program\/}&{\it control file\/}&{\it sources\/}&{\it product\/}\cr
\.{bibtex}&\.{paper.aux}&\.{works.bib}, \.{plain.bst}&\.{paper.bbl}\cr
\.{biber}&\.{paper.bcf}&\.{works.bib}&\.{paper.bbl}\cr
\.{makeindex}&\.{paper.idx}&\.{paper.mst}&\.{paper.ind}\cr}}$$
We call one such piece of work an {\it errand}. |errands_of| works them out from the dealings of a
pass. This module knows the three programs' files; \module{running-errands} decides when to run.

@(errands.hpp@>=
#pragma once
#include "system/dealings.hpp"

namespace weftex {
enum class Helper : std::uint8_t { bibtex, biber, makeindex };
@<An errand@>
std::vector<Errand> errands_of(const Dealings& dealings);
}

@ The |request| is all of the control file that matters to the program. The sources are the files
that are |wanted| by name and must be sought, and the |extras|, which count if they are there. A
control file may not be whole if its pass was aborted.

@<An errand@>=
struct Errand {
  Helper helper = Helper::bibtex;
  std::string stem, control, product, request;  // the stem is the path without a suffix
  std::vector<std::pair<std::string, Sought>> wanted;
  Words extras, command;
  bool is_whole = true;
  bool has_unknown_sources = false;  // such as a database on the network
  bool needs_output_folder = false;  // to be its current one
};

@ A path that we hand to a program begins with a slash or a dot, so that a job called \.{-x} does
not become a flag.

@c
#include "programs/errands.hpp"
#include <algorithm>

namespace weftex {
namespace {
std::string as_argument(const std::string& path) { return is_absolute(path) ? path : "./" + path; }

std::optional<std::string> argument_of(std::string_view command, const std::string& line) {
  if (!line.starts_with(command)) return std::nullopt;
  return line.substr(command.size(), line.find('}') - command.size());
}

@ Of an \.{.aux} file, \.{bibtex} heeds four commands: \.{\\citation}, \.{\\bibdata}, \.{\\bibstyle}
and \.{\\@@input}. So a label that moves to another page is no reason to run it, nor is a second
citation of the same work. The last command names the \.{.aux} file of an \.{\\include}, which we
read in turn.

@c
void read_aux(const std::string& path, const Dealings& dealings, Errand& errand,
              std::set<std::string>& seen) {
  for (const std::string& line : split(text_of(path).value_or(""), '\n')) {
    const auto part = argument_of("\\@@input{", line), databases = argument_of("\\bibdata{", line),
               style = argument_of("\\bibstyle{", line);
    const bool is_new = (part || line.starts_with("\\citation{")) && seen.insert(line).second;
    if (is_new || databases || style) errand.request.append(line).push_back('\n');
    for (const std::string& name : split(databases.value_or(""), ','))
      errand.wanted.emplace_back(name, Sought::database);
    if (style) errand.wanted.emplace_back(*style, Sought::bibliography_style);
    if (!part || !is_new) continue;
    const std::string folder = is_absolute(*part) ? "" : dealings.output_folder;
    if (!folder.empty() && identity_of(*part) != 0) errand.needs_output_folder = true;
    read_aux(folder + *part, dealings, errand, seen);
  }
}

@ There is work for \.{bibtex} if a database is named. It looks for an included \.{.aux} file in the
current folder first. If an old one lies there, and the new one in the output folder, we must run
the program in the output folder.

@c
bool plan_bibtex(Errand& errand, const Dealings& dealings) {
  std::set<std::string> seen;
  read_aux(errand.control, dealings, errand, seen);
  errand.is_whole = errand.request.find("\\bibstyle{") != std::string::npos;
  const std::string& folder = dealings.output_folder;
  errand.needs_output_folder = errand.needs_output_folder && errand.control.starts_with(folder);
  const std::size_t start = errand.needs_output_folder ? folder.size() : 0;
  errand.command = {"bibtex", "-terse", as_argument(errand.control.substr(start))};
  return errand.request.find("\\bibdata{") != std::string::npos;
}

@ The control file of \.{biber} is XML, with a line for each database, such as
$$\.{<bcf:datasource type="file" ...>works.bib</bcf:datasource>}$$
A name may also be a pattern or an address on the network.

@c
bool plan_biber(Errand& errand, const Dealings&) {
  const std::string& text = errand.request = text_of(errand.control).value_or("");
  for (std::size_t at = 0; (at = text.find("<bcf:datasource ", at)) != text.npos;) {
    const std::size_t start = text.find('>', at), end = text.find("</", start);
    if (end == text.npos) break;
    const std::string name = text.substr(start + 1, end - start - 1);
    if (name.find_first_of("*?[{&") != name.npos || name.find("://") != name.npos)
      errand.has_unknown_sources = true;
    else errand.wanted.emplace_back(name, Sought::database);
    at = end;
  }
  errand.is_whole = text.rfind("</bcf:controlfile>") != text.npos;
  errand.extras = {"biber.conf", ".biber.conf"};
  const std::string name(base_name(errand.control));
  const std::string folder = errand.control.substr(0, errand.control.size() - name.size());
  errand.command = {"biber", as_argument(name)};
  if (!folder.empty())
    errand.command.insert(errand.command.begin() + 1, "--output-directory=" + as_argument(folder));
  return true;
}

@ The style of \.{paper.idx} is \.{paper.mst}, which is \.{makeindex}'s own custom, or else
\.{paper.ist}. But an \.{.ist} file that the job has written is meant for a glossary.

@c
bool plan_makeindex(Errand& errand, const Dealings& dealings) {
  errand.request = text_of(errand.control).value_or("");
  errand.command = {"makeindex", "-q", as_argument(errand.control)};
  Words stems{errand.stem};
  if (const std::string& folder = dealings.output_folder;
      !folder.empty() && errand.stem.starts_with(folder))
    stems.push_back(errand.stem.substr(folder.size()));
  for (const std::string& stem : stems) errand.extras.push_back(stem + ".mst");
  if (!dealings.written.contains(errand.stem + ".ist"))
    for (const std::string& stem : stems) errand.extras.push_back(stem + ".ist");
  for (const std::string& style : errand.extras)
    if (identity_of(style) != 0) {
      errand.command.insert(errand.command.begin() + 1, {"-s", as_argument(style)});
      break;
    }
  return true;
}
}

@ There is an errand for each control file that the pass has written and whose product it has looked
for. That covers a bibliography for each chapter, and several indexes. A product that the document
makes for itself, as with \.{imakeidx}, is left to it.

@c
std::vector<Errand> errands_of(const Dealings& dealings) {
  std::vector<Errand> errands;
  for (const std::string& control : dealings.written) {
    const bool is_index = control.ends_with(".idx"), is_biber = control.ends_with(".bcf");
    if (!is_index && !is_biber && !control.ends_with(".aux")) continue;
    Errand errand;
    errand.helper = is_index ? Helper::makeindex : is_biber ? Helper::biber : Helper::bibtex;
    errand.control = control;
    errand.stem = control.substr(0, control.size() - 4);
    errand.product = errand.stem + (is_index ? ".ind" : ".bbl");
    const auto has_product = [&](const Errand& other) { return other.product == errand.product; };
    if (!dealings.read.contains(errand.product) || dealings.written.contains(errand.product)
        || dealings.command_has_made(errand.product)
        || std::any_of(errands.begin(), errands.end(), has_product))
      continue;
    const auto plan = is_index ? plan_makeindex : is_biber ? plan_biber : plan_bibtex;
    if (plan(errand, dealings)) errands.push_back(std::move(errand));
  }
  return errands;
}
}
