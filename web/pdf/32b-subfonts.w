@* Subfonts.
A Chinese font has far more than 256 characters, so \TeX\ knows it as a family of {\it subfonts}.
One map line speaks for them all, by naming a file of definitions between two \.{@@} signs:
$$\.{song@@Unicode@@ <song.ttf}$$
The file \.{Unicode.sfd} has lines such as \.{4e 0x4E00\_0x4EFF}, which says that the characters of
the TFM file \.{song4e} are those with the codes from \.{4E00} on in the TrueType font. This module
reads such a file, and makes the entry of each |member| of the family.

@(subfonts.hpp@>=
#pragma once
#include "pdf/map-lines.hpp"
#include <array>

namespace weftex {
struct Subfont {
  std::string suffix;
  std::array<std::int32_t, 256> codes;  // $-1$ where there is no character
};
std::vector<Subfont> read_subfonts(std::string_view file);
std::string subfont_file(const MapEntry& entry);  // empty unless the line is for a family
MapEntry member(const MapEntry& family, const Subfont& subfont);
}

@ A line that starts with \.{\#} is a comment, and one that ends with a backslash is continued.

@c
#include "pdf/subfonts.hpp"
#include <algorithm>
#include <cstdlib>

namespace weftex {
namespace {
constexpr std::size_t most_subfonts = 10000;
@<Reading the codes of a subfont@>
}

std::vector<Subfont> read_subfonts(std::string_view file) {
  std::vector<Subfont> subfonts;
  int next = 0;
  bool is_continued = false;
  while (!file.empty()) {
    std::string line = tidied(take_line(file));
    if (line.empty() || line[0] == '#') continue;
    if (!is_continued) @<Begin a subfont, with the first word of the |line| as its suffix@>
    is_continued = read_codes(line, subfonts.back(), next);
  }
  if (is_continued) throw FontFault{"unexpected end of file"};
  return subfonts;
}

@ A member has no name or encoding of its own. Unless the line says otherwise, its codes are
Unicode.

@c
std::string subfont_file(const MapEntry& entry) {
  const std::string& name = entry.metrics;
  const std::size_t first = name.find('@@');
  if (first == 0 || first == name.npos || first + 2 >= name.size()) return {};
  if (name.find('@@', first + 1) != name.size() - 1) return {};
  return name.substr(first + 1, name.size() - first - 2) + ".sfd";
}

MapEntry member(const MapEntry& family, const Subfont& subfont) {
  MapEntry entry;
  entry.metrics = family.metrics.substr(0, family.metrics.find('@@')) + subfont.suffix;
  entry.file = family.file;
  entry.kind = family.kind;
  entry.embedding = family.embedding;
  entry.platform = family.platform < 0 ? 3 : family.platform;
  entry.platform_encoding = family.platform < 0 ? 1 : family.platform_encoding;
  entry.subfont_codes.assign(subfont.codes.begin(), subfont.codes.end());
  return entry;
}
}

@ At first no character of a subfont has a code; that is what $-1$ means.

@<Begin a subfont, with the first word of the |line| as its suffix@>= {
  if (subfonts.size() == most_subfonts) throw FontFault{"too many subfonts"};
  Subfont& subfont = subfonts.emplace_back();
  subfont.suffix = line.substr(0, line.find(' '));
  subfont.codes.fill(-1);
  line.erase(0, subfont.suffix.size());
  next = 0;
}

@ Numbers are written as in \CEE/. Each code, or each code of a range, goes to the |next| character;
a number before a colon says which that is. So \.{10: 65\_67} gives A, B and C to the characters 10,
11 and~12.

@<Reading the codes of a subfont@>=
bool read_codes(const std::string& line, Subfont& subfont, int& next) {
  std::size_t place = 0;
  const auto peek = [&] {
    place = std::min(line.find_first_not_of(' ', place), line.size());
    return line[place];
  };
  const auto number = [&] {
    char* end = nullptr;
    const long value = std::strtol(&line[place], &end, 0);
    if (end == &line[place] || value < 0 || value > 0xFFFFFF)
      throw FontFault{"invalid token: " + line.substr(place, 40)};
    place = end - line.data();
    return static_cast<int>(value);
  };
  while (peek() != '\0' && peek() != '\\') @<Read a code, a range, or a character's number@>
  return peek() == '\\';
}

@ A single code is taken as a range of one. No range may run past character~255.

@<Read a code, a range, or a character's number@>= {
  const int first = number();
  const char sign = peek();
  if (sign == ':' || sign == '_') ++place;
  const int last = sign == '_' ? number() : first;
  if (sign == ':') next = first;
  if (last < first || next + last - first > 255)
    throw FontFault{"invalid range in subfont " + subfont.suffix};
  for (int code = first; code <= last && sign != ':'; ++code) subfont.codes[next++] = code;
}
