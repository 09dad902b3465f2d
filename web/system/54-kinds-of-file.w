@* Kinds of file.
Each kind of file that a job may want has its own search path, and suffixes that a name may leave
out. This module is the table of them. |sought_for| leads from the use that the engine has for a
file to its kind: a picture, for instance, is sought like a document. The last two kinds are
\.{bibtex}'s, and only \.{-build} seeks them.

@(kinds-of-file.hpp@>=
#pragma once
#include "base/host.hpp"
#include <vector>

namespace weftex {
enum class Sought : std::uint8_t {
  document, metrics, format, translation, font_map, encoding, type1, truetype, opentype,
  subfonts, virtual_font, bitmap, database, bibliography_style
};
inline constexpr std::size_t kinds_of_file =
    static_cast<std::size_t>(Sought::bibliography_style) + 1;

Sought sought_for(InputUse use);
std::string variable_of(Sought kind);
std::vector<std::string> spellings_of(const std::string& name, Sought kind);
std::string bitmap_file_name(const std::string& font, int resolution);
std::vector<std::string> bitmap_file_names(const BitmapFontWanted& font);
}

@ The rows are in the order of |Sought|. Some kinds are found only with a suffix: \.{\\font\\x=logo}
never loads a file called just \.{logo}.

@c
#include "system/kinds-of-file.hpp"
#include "system/files.hpp"
#include <array>

namespace weftex {
namespace {
struct KindOfFile {
  std::string_view variable, suffixes;
  bool needs_suffix;
};

constexpr std::array<KindOfFile, kinds_of_file> kinds{{
    {"TEXINPUTS", ".tex", false},
    {"TFMFONTS", ".tfm", true},
    {"TEXFORMATS", ".fmt", true},
    {"WEB2C", "", false},
    {"TEXFONTMAPS", ".map", false},
    {"ENCFONTS", ".enc", true},
    {"T1FONTS", ".pfa .pfb", false},
    {"TTFONTS", ".ttf .ttc .TTF .TTC .dfont", false},
    {"OPENTYPEFONTS", ".otf .OTF", true},
    {"SFDFONTS", ".sfd", true},
    {"VFFONTS", ".vf", true},
    {"PKFONTS", "", false},
    {"BIBINPUTS", ".bib", true},
    {"BSTINPUTS", ".bst", true}}};

const KindOfFile& row_of(Sought kind) { return kinds[static_cast<std::size_t>(kind)]; }
}

std::string variable_of(Sought kind) { return std::string(row_of(kind).variable); }

@ Whatever has no path of its own is sought like a document.

@c
Sought sought_for(InputUse use) {
  switch (use) {
  case InputUse::metrics: return Sought::metrics;
  case InputUse::font_map: return Sought::font_map;
  case InputUse::encoding: return Sought::encoding;
  case InputUse::type1: return Sought::type1;
  case InputUse::truetype: return Sought::truetype;
  case InputUse::opentype: return Sought::opentype;
  case InputUse::subfonts: return Sought::subfonts;
  case InputUse::virtual_font: return Sought::virtual_font;
  default: return Sought::document;
  }
}

@ The spellings of a name are the files that it may mean, in the order in which they are tried. For
the document \.{story} they are \.{story.tex} and \.{story}; but \.{story.tex} means only itself.

@c
std::vector<std::string> spellings_of(const std::string& name, Sought kind) {
  std::vector<std::string> spellings;
  for (const std::string& suffix : split(row_of(kind).suffixes, ' ')) {
    if (name.ends_with(suffix)) return {name};
    spellings.push_back(name + suffix);
  }
  if (!row_of(kind).needs_suffix) spellings.push_back(name);
  return spellings;
}

@ A font of bitmaps has its resolution in its name, as \.{logo10.600pk} has. Programs round that
number in different ways, so one that is off by a fifth of a percent and one dot will do. The exact
one comes first.

@c
std::string bitmap_file_name(const std::string& font, int resolution) {
  return font + '.' + std::to_string(resolution) + "pk";
}

std::vector<std::string> bitmap_file_names(const BitmapFontWanted& font) {
  std::vector<std::string> names{bitmap_file_name(font.name, font.resolution)};
  if (font.resolution > 1000000) return names;
  const int tolerance = font.resolution / 500 + 1;
  for (int error = -tolerance; error <= tolerance; ++error)
    if (error != 0) names.push_back(bitmap_file_name(font.name, font.resolution + error));
  return names;
}
}
