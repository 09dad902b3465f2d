@* What a Type 1 font says of itself.
Before its charstrings, a font gives its name, some dimensions and its encoding. This module reads
those, and writes them again as an embedded font needs them: under a new name, perhaps slanted, and
with an encoding that mentions only the glyphs that are left. Like pdf\TeX, it knows a key such as
\.{/ItalicAngle} only at the start of a line.

@(type1-headers.hpp@>=
#pragma once
#include "pdf/font-descriptors.hpp"
#include "pdf/type1-fonts.hpp"

namespace weftex {
void read_keys(std::string_view text, FontDescriptor& descriptor);
std::string rewritten_header(std::string_view text, const FontDescriptor& descriptor);

struct BuiltInEncoding {
  GlyphNames names;
  bool is_standard = false;
  std::string_view before, after;  // the rest of the open part
};
BuiltInEncoding read_built_in_encoding(std::string_view open_part);
std::string rewritten_encoding(const BuiltInEncoding& encoding, GlyphSet glyphs);
}

@ A number may be the first of an array. Slanting by $s$ tilts the uprights by the angle whose
tangent is~$s$, and angles count anticlockwise.

@c
#include "pdf/type1-headers.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
namespace {
float take_number(std::string_view& rest, std::string_view line) {
  skip_blanks(rest);
  if (!take_prefix(rest, "[")) take_prefix(rest, "{");
  const std::optional<float> number = take_real(rest);
  if (!number) throw FontFault{"a number expected: " + in_quotes(tidied(line))};
  return *number;
}

std::string_view take_font_name(std::string_view& rest, std::string_view line) {
  skip_blanks(rest);
  if (!take_prefix(rest, "/")) throw FontFault{"a name expected: " + in_quotes(tidied(line))};
  return take_until(rest, " \t");
}

float slanted(float angle, const MapEntry& entry) {
  return static_cast<float>(angle - std::atan(entry.slant / 1000.0) * (45 / std::atan(1.0)));
}
@<Transforming a font's matrix@>
@<Reading the words of an encoding@>
}

@ What the file says replaces what has been guessed from the metrics. The angle of a font that is
extended but not slanted is passed over, as it is by pdf\TeX.

@c
void read_keys(std::string_view text, FontDescriptor& descriptor) {
  FontDimensions& sizes = descriptor.dimensions;
  const MapEntry& entry = descriptor.entry;
  for (skip_blanks(text); !text.empty(); skip_blanks(text)) {
    const std::string_view line = take_line(text);
    std::string_view rest = line;
    if (!take_prefix(rest, "/")) continue;
    const auto number = [&] { return truncated(take_number(rest, line)); };
    if (take_prefix(rest, "FontName")) descriptor.name = take_font_name(rest, line);
    else if (take_prefix(rest, "FontBBox")) sizes.box = {{number(), number(), number(), number()}};
    else if (take_prefix(rest, "Ascender")) sizes.ascent = number();
    else if (take_prefix(rest, "Descender")) sizes.descent = number();
    else if (take_prefix(rest, "CapHeight")) sizes.cap_height = number();
    else if (take_prefix(rest, "XHeight")) sizes.x_height = number();
    else if (take_prefix(rest, "StdVW")) sizes.stem_width = number();
    else if (take_prefix(rest, "ItalicAngle")) {
      if (entry.slant != 0)
        sizes.italic_angle = truncated(std::round(slanted(take_number(rest, line), entry)));
      else if (entry.extend == 0) sizes.italic_angle = number();
    } else if (take_prefix(rest, "FontType"))
      if (const std::int32_t type = number(); type != 1)
        throw FontFault{"Type" + std::to_string(type) + " fonts unsupported by pdfTeX"};
  }
}

@ Printers remember glyphs under a font's \.{/UniqueID}. A subset is another font, and must not keep
it. Lines are tidied, since spaces in the closed part cannot be compressed.

@c
std::string rewritten_header(std::string_view text, const FontDescriptor& descriptor) {
  const MapEntry& entry = descriptor.entry;
  PdfText header;
  for (skip_blanks(text); !text.empty(); skip_blanks(text)) {
    const std::string line = tidied(take_line(text));
    std::string_view rest = line;
    if (entry.embedding == Embedding::subset && line.starts_with("/UniqueID")
        && line.ends_with("def"))
      continue;
    if (take_prefix(rest, "/FontName")) {
      take_font_name(rest, line);
      header << "/FontName /" << descriptor.name;
    } else if (entry.slant != 0 && take_prefix(rest, "/ItalicAngle"))
      header << "/ItalicAngle " << six_digits(slanted(take_number(rest, line), entry));
    else if ((entry.slant != 0 || entry.extend != 0) && take_prefix(rest, "/FontMatrix"))
      header << "/FontMatrix " << transformed_matrix(rest, line, entry);
    header << rest << '\n';
  }
  return std::move(header.bytes);
}

@ The matrix \.{[}$a\ b\ c\ d\ e\ f$\.] takes a point $(x,y)$ of a glyph to $(ax+cy+e,bx+dy+f)$ in a
font of size~1. So slanting and extending need touch no glyph: they change the first coordinate.

@<Transforming a font's matrix@>=
std::string transformed_matrix(std::string_view& rest, std::string_view line,
                               const MapEntry& entry) {
  std::string matrix = rest.find('[') != rest.npos ? "[" : "{";
  for (int pair = 0; pair < 3; ++pair) {
    const float across = take_number(rest, line), up = take_number(rest, line);
    const auto leaning = static_cast<float>(across + up * (entry.slant / 1000.0));
    const double factor = entry.extend == 0 ? 1 : entry.extend / 1000.0;
    matrix += six_digits(static_cast<float>(leaning * factor)) + ' ' + six_digits(up) + ' ';
  }
  return matrix;
}

@*1 The built-in encoding. It is given in one of three ways, each ended by \.{def}: as the word
\.{StandardEncoding}; as names in brackets; or as an empty array that is then filled by commands
like \.{dup 65 /A put}.

@c
BuiltInEncoding read_built_in_encoding(std::string_view open_part) {
  BuiltInEncoding encoding;
  std::string_view rest = open_part;
  for (skip_blanks(rest); !rest.starts_with("/Encoding"); skip_blanks(rest))
    if (take_line(rest).empty()) throw FontFault{"it has no line that starts with /Encoding"};
  encoding.before = open_part.substr(0, open_part.size() - rest.size());
  take_word(rest);
  std::vector<std::string_view> words;
  while (words.emplace_back(take_word(rest)) != "def")
    if (words.back() == "put" || words.back() == "putinterval") obey_last(words, encoding.names);
  encoding.after = rest;
  encoding.is_standard = words[0] == "StandardEncoding";
  if (encoding.is_standard) encoding.names = standard_encoding();
  else if (words[0] == "[")
    for (std::size_t code = 0; words[code + 1].starts_with('/'); ++code) {
      if (code == 256) throw FontFault{"encoding vector contains more than 256 names"};
      encoding.names[code] = glyph_name(words[code + 1]);
    }
  else if (natural_number(words[0]) < 0)
    throw FontFault{"cannot subset font (unknown predefined encoding " + in_quotes(words[0]) + ')'};
  return encoding;
}

@ A glyph may have several codes: \.{cmsy10} has \.{lessequal} at 20 and at~183. Like pdf\TeX, we
keep only the lowest, which is the one that \TeX's metrics use.

@c
std::string rewritten_encoding(const BuiltInEncoding& encoding, GlyphSet glyphs) {
  if (encoding.is_standard) return "/Encoding StandardEncoding def\n";
  PdfText lines;
  for (int code = 0; code < 256; ++code)
    if (glyphs.erase(encoding.names[code]) != 0)
      lines << "dup " << code << " /" << encoding.names[code] << " put\n";
  return "/Encoding 256 array\n0 1 255 {1 index exch /.notdef put} for\n"
         + (lines.bytes.empty() ? "dup 0 /.notdef put\n" : lines.bytes) + "readonly def\n";
}
}

@ A bracket is a word by itself, and a slash starts a new one. A code may be in octal, as in
\.{8\#101}.

@<Reading the words of an encoding@>=
std::string_view take_word(std::string_view& text) {
  for (skip_blanks(text); text.starts_with('%'); skip_blanks(text)) take_line(text);
  if (text.empty()) throw FontFault{"its encoding has no end"};
  const bool is_bracket = std::string_view("[]{}").find(text[0]) != text.npos;
  const std::size_t length = is_bracket ? 1 : text.find_first_of(" \t\r\n/[]{}%", 1);
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(word.size());
  return word;
}

std::string_view glyph_name(std::string_view word) {
  return word.substr(1) == no_glyph ? "" : word.substr(1);
}

int code_in(std::string_view word) {
  const bool is_octal = take_prefix(word, "8#");
  int code = natural_number(word);
  if (is_octal && code >= 0) code = code / 100 * 64 + code / 10 % 10 * 8 + code % 10;
  return code < 256 ? code : -1;
}

@ A few fonts also copy names from one place in the array to another, singly or in a row. In our
patterns a question mark stands for any word.

@<Reading the words of an encoding@>=
void obey_last(const std::vector<std::string_view>& words, GlyphNames& names) {
  std::vector<std::string_view> operands;
  const auto matches = [&](std::initializer_list<std::string_view> pattern) {
    if (pattern.size() > words.size()) return false;
    operands.clear();
    auto word = words.end() - std::ssize(pattern);
    for (const std::string_view wanted : pattern)
      if (wanted == "?") operands.push_back(*word++);
      else if (wanted != *word++) return false;
    return true;
  };
  const auto copy = [&](int from, int count, int to) {
    if (std::min({from, count, to}) < 0 || std::max(from, to) + count > 256) return;
    const std::vector<std::string> row(names.begin() + from, names.begin() + from + count);
    std::copy(row.begin(), row.end(), names.begin() + to);
  };
  if (matches({"dup", "?", "?", "put"})) {
    if (const int code = code_in(operands[0]); code >= 0 && operands[1].starts_with('/'))
      names[code] = glyph_name(operands[1]);
  } else if (matches({"dup", "dup", "?", "exch", "?", "get", "put"}))
    copy(code_in(operands[1]), 1, code_in(operands[0]));
  else if (matches({"dup", "dup", "?", "?", "getinterval", "?", "exch", "putinterval"}))
    copy(code_in(operands[0]), code_in(operands[1]), code_in(operands[2]));
}
