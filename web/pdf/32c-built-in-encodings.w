@* The encoding inside a font program.
A font of an included page need not say which glyph each code stands for; its program knows.
|built_in_encoding| digs that out of a Type~1 program, in either of its forms. Where it cannot make
sense of one it gives Adobe's standard encoding, as a viewer would.

@(built-in-encodings.hpp@>=
#pragma once
#include "pdf/named-encodings.hpp"

namespace weftex {
CodeNames built_in_encoding(std::string_view program);
}

@ The old form starts as PostScript text, with either \.{/Encoding StandardEncoding def} or
$$\.{/Encoding 256 array ... dup 65 /A put dup 8\#102 /B put ... readonly def}$$
A word ends at a space, or where a name begins.

@c
#include "pdf/built-in-encodings.hpp"
#include "pdf/picture-files.hpp"
#include <algorithm>
#include <charconv>

namespace weftex {
namespace {
std::string_view next_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n/", 1));
  text.remove_prefix(word.size());
  return word;
}

CodeNames encoding_in_postscript(std::string_view text) {
  const std::size_t start = text.find("/Encoding 256 array");
  if (start == std::string_view::npos) return standard_code_names();
  text.remove_prefix(start);
  CodeNames names;
  for (std::string_view word; !text.empty() && (word = next_word(text)) != "def";) {
    if (word != "dup") continue;
    const std::string_view number = next_word(text), name = next_word(text);
    const bool is_octal = number.starts_with("8#");
    std::size_t code = names.size();
    std::from_chars(number.data() + (is_octal ? 2 : 0), number.data() + number.size(), code,
                    is_octal ? 8 : 10);
    if (code < names.size() && name.starts_with('/')) names[code] = name.substr(1);
  }
  return names;
}

@*1 The compact form. After a short header come lists of names, of dictionaries and of strings. Each
list has a count, the width of its offsets, the offsets, which start from~1, and the items.

@c
std::vector<std::string_view> compact_list(Octets& data) {
  std::vector<std::string_view> items(data.number(2));
  if (items.empty()) return items;
  const int width = static_cast<int>(data.number(1));
  Octets offsets{data.bytes((items.size() + 1) * width)};
  std::uint32_t start = offsets.number(width);
  for (std::string_view& item : items) {
    const std::uint32_t end = offsets.number(width);
    item = data.bytes(end - std::exchange(start, end));
  }
  return items;
}

@ In a dictionary each key, a byte below 22, follows its value. We want three values, all of them
positive offsets, and only have to get past the rest. A real number ends with a half byte of~15.

@c
std::array<std::uint32_t, 22> compact_dictionary(Octets data) {
  std::array<std::uint32_t, 22> values{};
  for (std::uint32_t value = 0; !data.rest.empty();) {
    const std::uint32_t byte = data.number(1);
    if (byte == 12) data.bytes(1);
    else if (byte < values.size()) values[byte] = value;
    else if (byte == 28 || byte == 29) value = data.number(byte == 28 ? 2 : 4);
    else if (byte == 30) while (data.number(1) % 16 != 15) continue;
    else if (byte < 247) value = byte - 139;
    else value = (byte - 247) * 256 + data.number(1) + 108;
  }
  return values;
}

@ The {\it charset\/} names the glyphs after \.{.notdef}, by the numbers of strings: one by one, or
in runs. An offset below~3 stands for a charset that everyone knows.

@c
using GlyphRow = std::vector<std::string_view>;

GlyphRow compact_charset(Octets font, std::uint32_t offset, std::size_t count,
                         const GlyphRow& strings) {
  if (offset < 3) return known_charset(offset);
  Octets data = font.from(offset);
  const int run_bytes = static_cast<int>(data.number(1));
  GlyphRow glyphs{".notdef"};
  while (glyphs.size() < count) {
    const std::uint32_t first = data.number(2), last = first + data.number(run_bytes % 3);
    for (std::uint32_t string = first; string <= last && glyphs.size() < count; ++string)
      glyphs.push_back(string < strings.size() ? strings[string] : "");
  }
  return glyphs;
}

@ The encoding gives the codes of the glyphs in the same order, again one by one or in runs. If the
high bit of its first byte is set, further codes follow, each with the number of a string.

@c
CodeNames compact_encoding(Octets data, const GlyphRow& glyphs, const GlyphRow& strings) {
  CodeNames names;
  const std::uint32_t format = data.number(1);
  std::size_t glyph = 1;
  for (std::uint32_t left = data.number(1); left > 0; --left) {
    const std::uint32_t first = data.number(1), last = first + data.number(format % 2 != 0 ? 1 : 0);
    for (std::uint32_t code = first; code <= last && glyph < glyphs.size(); ++code, ++glyph)
      if (code < names.size()) names[code] = glyphs[glyph];
  }
  for (std::uint32_t left = format >= 128 ? data.number(1) : 0; left > 0; --left) {
    const std::uint32_t code = data.number(1), string = data.number(2);
    if (string < strings.size()) names[code] = strings[string];
  }
  return names;
}

@ Keys 15, 16 and 17 lead to the charset, the encoding and the list of outlines. Encodings 0 and~1
are the standard and the expert one.

@c
CodeNames encoding_in_compact_font(Octets font) {
  Octets data = font.from(font.from(2).number(1));
  compact_list(data);
  const GlyphRow dictionaries = compact_list(data);
  GlyphRow strings = known_strings();
  for (const std::string_view string : compact_list(data)) strings.push_back(string.substr(0, 255));
  const auto offsets = compact_dictionary({dictionaries.empty() ? "" : dictionaries.front()});
  if (offsets[16] < 2) return offsets[16] == 0 ? standard_code_names() : expert_code_names();
  const std::size_t count = font.from(offsets[17]).number(2);
  const GlyphRow glyphs = compact_charset(font, offsets[15], count, strings);
  return compact_encoding(font.from(offsets[16]), glyphs, strings);
}
}

@ A compact font starts with its version,~1. pdf\TeX\ fills the gaps in its encoding from the
standard one.

@c
CodeNames built_in_encoding(std::string_view program) try {
  if (!program.starts_with('\1')) return encoding_in_postscript(program);
  CodeNames names = encoding_in_compact_font({program});
  const CodeNames standard = standard_code_names();
  for (std::size_t code = 0; code < names.size(); ++code)
    if (names[code].empty()) names[code] = standard[code];
  return names;
} catch (const BadPicture&) {
  return standard_code_names();
}
}
