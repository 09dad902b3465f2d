@* The names of glyphs.
A page says ``draw character 233,'' but an outline font knows its shapes, or {\it glyphs}, by name:
\.{eacute}. An {\it encoding\/} leads from one to the other. Every Type~1 font has one built in, and
a map can name another, in a file like this:
$$\.{/TeXBase1Encoding [ /.notdef /dotaccent /fi /fl }\ldots\.{ ] def}$$
This module reads such files, and writes the object that tells a viewer of an encoding.

@(glyph-names.hpp@>=
#pragma once
#include "pdf/font-files.hpp"
#include "pdf/pdf-text.hpp"
#include <array>

namespace weftex {
using GlyphNames = std::array<std::string, 256>;  // empty where a code has no glyph
using CodeSet = std::array<bool, 256>;
inline constexpr std::string_view no_glyph = ".notdef";

GlyphNames read_encoding(std::string_view text);
GlyphNames standard_encoding();
std::string encoding_dictionary(const GlyphNames& names, const CodeSet& used);
std::string as_pdf_name(std::string_view name);
}

@ The name of the array and its bracket share a line. There may be fewer than 256 names, but no
more; what follows the \.{def} is not looked at.

@c
#include "pdf/glyph-names.hpp"

namespace weftex {
namespace {
std::string take_useful_line(std::string_view& text) {
  for (skip_blanks(text); !text.empty(); skip_blanks(text))
    if (const std::string_view line = take_line(text); line[0] != '%') return tidied(line);
  throw FontFault{"unexpected end of file"};
}
}

GlyphNames read_encoding(std::string_view text) {
  std::string line = take_useful_line(text);
  if (!line.starts_with('/') || line.find('[') == line.npos)
    throw FontFault{"invalid encoding vector (a name or `[' missing): " + in_quotes(line)};
  GlyphNames names;
  std::size_t count = 0;
  std::string_view rest = std::string_view(line).substr(line.find('[') + 1);
  for (skip_blanks(rest); !rest.starts_with("] def"); skip_blanks(rest))
    if (rest.empty() || rest[0] == '%') rest = line = take_useful_line(text);
    else if (take_prefix(rest, "/")) {
      if (count == names.size()) throw FontFault{"encoding vector contains more than 256 names"};
      if (const std::string_view name = take_until(rest, " ]/"); name != no_glyph)
        names[count] = name;
      ++count;
    } else
      throw FontFault{"invalid encoding vector: a name or `] def' expected: " + in_quotes(line)};
  return names;
}

@ Adobe's {\it standard encoding\/} is built into most text fonts. In our table a number says where
the next name goes, and the letters, which are their own names, are left out.

@c
GlyphNames standard_encoding() {
  std::string_view table =
      "32 space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft "
      "parenright asterisk plus comma hyphen period slash zero one two three four five six seven "
      "eight nine colon semicolon less equal greater question at 91 bracketleft backslash "
      "bracketright asciicircum underscore quoteleft 123 braceleft bar braceright asciitilde "
      "161 exclamdown cent sterling fraction yen florin section currency quotesingle quotedblleft "
      "guillemotleft guilsinglleft guilsinglright fi fl 177 endash dagger daggerdbl periodcentered "
      "182 paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis "
      "perthousand 191 questiondown 193 grave acute circumflex tilde macron breve dotaccent "
      "dieresis 202 ring cedilla 205 hungarumlaut ogonek caron emdash 225 AE 227 ordfeminine "
      "232 Lslash Oslash OE ordmasculine 241 ae 245 dotlessi 248 lslash oslash oe germandbls";
  GlyphNames names;
  for (int code = 0; !table.empty(); skip_blanks(table))
    if (is_decimal_digit(table[0])) code = truncated(*take_real(table));
    else names[code++] = take_until(table, " ");
  for (int letter = 0; letter < 26; ++letter)
    for (const int code : {'A' + letter, 'a' + letter}) names[code] = byte_of(code);
  return names;
}

@ A PDF file has the same idea: \.{[97/a/b 233/eacute]} gives names to the codes 97, 98 and 233.

@c
std::string encoding_dictionary(const GlyphNames& names, const CodeSet& used) {
  PdfText text;
  text << "<< /Type /Encoding /Differences [";
  for (int code = 0; code < 256; ++code) {
    if (!used[code]) continue;
    if (code == 0 || !used[code - 1]) text << ' ' << code;
    text << as_pdf_name(names[code].empty() ? no_glyph : names[code]);
  }
  return (text << "] >>").bytes;
}

@ A character that would end a name is written as \.\# and two hexadecimal digits. So no name in a
map or a font can break the PDF file. One that is spelt that way already is left alone.

@c
std::string as_pdf_name(std::string_view name) {
  std::string spelt = "/";
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto code = static_cast<unsigned char>(name[at]);
    const bool is_escape = at + 2 < name.size() && hexadecimal_digit(name[at + 1]) >= 0
                           && hexadecimal_digit(name[at + 2]) >= 0 && name.substr(at, 3) != "#00";
    const bool is_special = std::string_view("()<>[]{}/%").find(name[at]) != name.npos;
    if (code == 0) continue;
    if (code > ' ' && !is_special && (code != '#' || is_escape)) spelt += name[at];
    else spelt += {'#', "0123456789ABCDEF"[code / 16], "0123456789ABCDEF"[code % 16]};
  }
  return spelt;
}
}
