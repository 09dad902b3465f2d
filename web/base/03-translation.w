@* Translation files.
This module reads a \.{.tcx} file into a character set. Each line has up to three numbers, written
as in~C: the code of a byte outside, its code inside (the same, if left out), and 1 or~0 for
whether it is printable (it is, if left out). A percent sign starts a comment. So the line \.{0xA1
0x81} brings a Latin-2 letter to its place in the Cork encoding.

@(translation.hpp@>=
#pragma once
#include "base/characters.hpp"
#include "base/streams.hpp"

namespace weftex {
CharacterSet read_translation(std::unique_ptr<ByteSource> source, const std::string& name);
}

@ A line is read as a list of numbers. There is no result if it has anything else, or too many, or
one that is out of range.

@c
#include "base/translation.hpp"
#include <cstdlib>
#include <vector>

namespace weftex {
namespace {
std::optional<std::vector<Character>> codes_in(const std::string& line) {
  std::vector<Character> codes;
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t", at)) != line.npos;) {
    if (line[at] == '%') break;
    char* end = nullptr;
    const long code = std::strtol(&line[at], &end, 0);
    if (end == &line[at] || code < 0 || code > 255) return std::nullopt;
    codes.push_back(static_cast<Character>(code));
    at = static_cast<std::size_t>(end - line.data());
  }
  if (codes.size() > 3 || (codes.size() == 3 && codes[2] > 1)) return std::nullopt;
  return codes;
}
}

@ A faulty line throws |FileFailure|: a job that went on without it would typeset the wrong letters.

@c
CharacterSet read_translation(std::unique_ptr<ByteSource> source, const std::string& name) {
  CharacterSet characters;
  LineReader lines(std::move(source), Limits().line_length);
  std::string line;
  for (int number = 1; lines.read_line(line); ++number) {
    const auto codes = codes_in(line);
    if (!codes)
      throw FileFailure{name, "line " + std::to_string(number)
                                  + " should hold one or two codes from 0 to 255, then 0 or 1"};
    const std::vector<Character>& given = *codes;
    if (given.empty()) continue;
    characters.map(given[0], given[given.size() > 1 ? 1 : 0], given.size() < 3 || given[2] == 1);
  }
  return characters;
}
}
