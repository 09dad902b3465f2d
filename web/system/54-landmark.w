@* Which installation.
A machine may have several installations of \TeX: its distribution's, say, and one or two from
\TeX~Live's own installer. The programs of such an installation find its trees from their own place,
as \.{2026/bin/x86\_64-linux/pdftex} finds \.{2026/texmf-dist}. We may lie anywhere, so we borrow
the place of one of those programs, the {\it landmark}. This module finds it: it is the
\.{kpsewhich} that the user's shell would run, unless \.{WEFTEX\_TEXLIVE} names another
installation.

@(landmark.hpp@>=
#pragma once
#include "system/searching.hpp"

namespace weftex {
std::string find_landmark();
void put_first_on_path(const std::string& landmark);
std::string own_configuration_path(const std::string& programs);
}

@ The landmark must be sought at every start, since one may have been installed earlier on the
\.{PATH}. If there is none the result is empty, and our own place has to do.

@c
#include "system/landmark.hpp"
#include "system/files.hpp"
#include <algorithm>

namespace weftex {
namespace {
std::string landmark_in(const Words& folders) {
  for (const std::string& folder : folders)
    if (std::string program = in_folder(folder, "kpsewhich"); status_of(program).is_runnable)
      return is_absolute(program) ? program : in_folder(current_folder(), program);
  return {};
}

std::string chosen_installation() { return environment_variable("WEFTEX_TEXLIVE").value_or(""); }
@<The landmark of a chosen installation@>
}

std::string find_landmark() {
  if (!Searcher::has_configuration()) return {};
  if (const std::string chosen = chosen_installation(); !chosen.empty()) return landmark_of(chosen);
  return landmark_in(split(environment_variable("PATH").value_or(""), path_separator));
}

@ The user may name the folder of the programs, or the root of the installation. A name that leads
to none is an error: going on with another \TeX~Live would be a nasty surprise.

@<The landmark of a chosen installation@>=
std::string landmark_of(const std::string& root) {
  const std::string programs = in_folder(root, "bin");
  Words platforms = names_in(programs), folders{root, programs};
  std::sort(platforms.begin(), platforms.end());
  for (const std::string& platform : platforms) folders.push_back(in_folder(programs, platform));
  std::string landmark = landmark_in(folders);
  if (landmark.empty())
    throw FileFailure{root, "WEFTEX_TEXLIVE names this folder, but there is no kpsewhich in it or "
                            "below its bin"};
  return landmark;
}

@ The programs that we start should come from the chosen installation too. But a folder of links to
us, by which we stand in for its engines, stays in front of it: a document that calls \.{pdflatex}
to make a figure should still get us.

@c
void put_first_on_path(const std::string& landmark) {
  if (landmark.empty() || chosen_installation().empty()) return;
  Words folders = split(environment_variable("PATH").value_or(""), path_separator);
  const auto has_another = [](const std::string& folder) { return !landmark_in({folder}).empty(); };
  folders.insert(std::find_if(folders.begin(), folders.end(), has_another),
                 landmark.substr(0, landmark.rfind('/')));
  std::string path;
  for (const std::string& folder : folders)
    path.append(path.empty() ? 0 : 1, path_separator).append(folder);
  export_variable("PATH", path);
}

@ The kpathsea library that we are linked with knows where its own distribution keeps
\.{texmf.cnf}, and that is right for programs in \.{/usr/bin}. Other installations keep it somewhere
near their programs. Here are the places in the order in which \TeX~Live tries them, starting from
the folder of the |programs| and going up twice. The file at the root of an installation, such as
\.{2026/texmf.cnf}, has the administrator's changes.

@c
std::string own_configuration_path(const std::string& programs) {
  if (programs == "/usr/bin" || programs == "/bin") return {};
  const auto parent_of = [](const std::string& folder) {
    return folder.substr(0, folder.rfind('/'));
  };
  std::string path, base = programs;
  const auto add = [&](const std::string& folder) {
    if (!folder.empty()) path.append(path.empty() ? 0 : 1, path_separator).append(folder);
  };
  for (int steps = 0; steps <= 2; ++steps, base = parent_of(base)) {
    if (steps == 2) add(parent_of(base) + "/texmf-local/web2c");
    add(base);
    for (const char* share : {"/share/", "/"})
      for (const char* tree : {"texmf-local", "texmf-dist", "texmf"})
        add(base + share + tree + "/web2c");
  }
  return path;
}
}
