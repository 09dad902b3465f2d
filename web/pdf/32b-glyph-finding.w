@* Finding a glyph in a TrueType font.
The glyphs of a TrueType font are numbered, and \TeX's characters reach them in one of two ways. An
encoding file gives each character a name, such as \.{eacute}, \.{uni00E9} or \.{index171}; or a
subfont gives it a code in one of the font's own character maps. Either way the answer is a number,
and 0, the glyph that means ``missing'', comes with a warning.

@(glyph-finding.hpp@>=
#pragma once
#include "pdf/font-tables.hpp"
#include <vector>

namespace weftex {
using CharacterMap = std::vector<std::int32_t>;  // a glyph for each of 65536 codes, or $-1$

class GlyphFinder {
public:
  GlyphFinder(const FontTables& tables, Warner warning);
  int named(const std::string& name);
  const CharacterMap* character_map(int platform, int encoding);
  std::string name_table(const std::vector<int>& kept) const;
  const int glyph_count;
private:
  int with_unicode(unsigned long code);
  void read_names();
  void read_segments(const Fields& table, CharacterMap& map) const;
  const FontTables& font;
  Warner warn;
  std::vector<std::string_view> names;
  std::map<std::pair<int, int>, CharacterMap> maps;
  bool lacks_unicode = false;
};
}

@ The table \.{maxp} says how many glyphs there are. Their names are read at once.

@c
#include "pdf/glyph-finding.hpp"
#include "pdf/to-unicode.hpp"
#include <algorithm>
#include <cstdlib>

namespace weftex {
namespace {
@<The names that need no spelling out@>
@<Reading the number in a name@>
}

GlyphFinder::GlyphFinder(const FontTables& tables, Warner warning)
    : glyph_count(tables["maxp"].from(4).word()), font(tables), warn(std::move(warning)) {
  if (glyph_count == 0) throw FontFault{"it has no glyphs"};
  read_names();
}

@ Names are in the table \.{post}. In version~1 the glyphs are just the 258 of the first Macintosh.
In version~2 each has a number, and those from 258 on stand for the strings that follow. Version~3
has no names.

@c
void GlyphFinder::read_names() {
  const std::uint32_t version = font["post"].number(4);
  Fields post = font["post"].from(32);
  std::vector<std::string_view> known(standard_names.begin(), standard_names.end());
  if (version == 0x10000) names = known;
  else if (version == 0x20000) {
    Fields numbers(post.take(2 * post.word()), "table `post'");
    while (!numbers.rest().empty()) {
      const std::size_t number = numbers.word();
      while (known.size() <= number) known.push_back(post.take(post.byte()));
      names.push_back(known[number]);
    }
  } else if (version != 0x30000)
    warn("unsupported format (" + in_hexadecimal(version, 8)
         + ") of `post' table, assuming 3.0");
  if (!names.empty()) names.resize(glyph_count, standard_names[0]);
}

@ Seven of these are not as Apple lists them: \.{CR}, \.{Sigma}, \.{Pi}, \.{nbspace}, \.{applelogo},
\.{Idot} and \.{dmacron}. They are the names that encoding files written for pdf\TeX\ rely on.

@<The names that need no spelling out@>=
constexpr std::array<std::string_view, 258> standard_names{
  ".notdef", ".null", "CR", "space", "exclam", "quotedbl", "numbersign", "dollar", "percent",
  "ampersand", "quotesingle", "parenleft", "parenright", "asterisk", "plus", "comma", "hyphen",
  "period", "slash", "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
  "colon", "semicolon", "less", "equal", "greater", "question", "at", "A", "B", "C", "D", "E", "F",
  "G", "H", "I", "J", "K", "L", "M", "N", "O", "P", "Q", "R", "S", "T", "U", "V", "W", "X", "Y",
  "Z", "bracketleft", "backslash", "bracketright", "asciicircum", "underscore", "grave", "a", "b",
  "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r", "s", "t", "u",
  "v", "w", "x", "y", "z", "braceleft", "bar", "braceright", "asciitilde", "Adieresis", "Aring",
  "Ccedilla", "Eacute", "Ntilde", "Odieresis", "Udieresis", "aacute", "agrave", "acircumflex",
  "adieresis", "atilde", "aring", "ccedilla", "eacute", "egrave", "ecircumflex", "edieresis",
  "iacute", "igrave", "icircumflex", "idieresis", "ntilde", "oacute", "ograve", "ocircumflex",
  "odieresis", "otilde", "uacute", "ugrave", "ucircumflex", "udieresis", "dagger", "degree", "cent",
  "sterling", "section", "bullet", "paragraph", "germandbls", "registered", "copyright",
  "trademark", "acute", "dieresis", "notequal", "AE", "Oslash", "infinity", "plusminus",
  "lessequal", "greaterequal", "yen", "mu", "partialdiff", "Sigma", "Pi", "pi", "integral",
  "ordfeminine", "ordmasculine", "Omega", "ae", "oslash", "questiondown", "exclamdown",
  "logicalnot", "radical", "florin", "approxequal", "Delta", "guillemotleft", "guillemotright",
  "ellipsis", "nbspace", "Agrave", "Atilde", "Otilde", "OE", "oe", "endash", "emdash",
  "quotedblleft", "quotedblright", "quoteleft", "quoteright", "divide", "lozenge", "ydieresis",
  "Ydieresis", "fraction", "currency", "guilsinglleft", "guilsinglright", "fi", "fl", "daggerdbl",
  "periodcentered", "quotesinglbase", "quotedblbase", "perthousand", "Acircumflex", "Ecircumflex",
  "Aacute", "Edieresis", "Egrave", "Iacute", "Icircumflex", "Idieresis", "Igrave", "Oacute",
  "Ocircumflex", "applelogo", "Ograve", "Uacute", "Ucircumflex", "Ugrave", "dotlessi", "circumflex",
  "tilde", "macron", "breve", "dotaccent", "ring", "cedilla", "hungarumlaut", "ogonek", "caron",
  "Lslash", "lslash", "Scaron", "scaron", "Zcaron", "zcaron", "brokenbar", "Eth", "eth", "Yacute",
  "yacute", "Thorn", "thorn", "minus", "multiply", "onesuperior", "twosuperior", "threesuperior",
  "onehalf", "onequarter", "threequarters", "franc", "Gbreve", "gbreve", "Idot", "Scedilla",
  "scedilla", "Cacute", "cacute", "Ccaron", "ccaron", "dmacron"};

@ A name that the font knows wins over one that we can work out.

@c
int GlyphFinder::named(const std::string& name) {
  if (name == standard_names[0]) return 0;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  if (const auto code = number_after("uni", name, 16)) return with_unicode(*code);
  const auto index = number_after("index", name, 0);
  if (index && *index < static_cast<unsigned>(glyph_count)) return static_cast<int>(*index);
  warn(index ? '`' + name + "' out of valid range [0.." + std::to_string(glyph_count) + ')'
             : "glyph `" + name + "' not found");
  return 0;
}

@ Base~0 means a number as \CEE/ writes it, so \.{index010} is glyph~8.

@<Reading the number in a name@>=
std::optional<unsigned long> number_after(std::string_view prefix, const std::string& name,
                                          int base) {
  if (!name.starts_with(prefix) || name == prefix) return {};
  char* end = nullptr;
  const unsigned long number = std::strtoul(name.c_str() + prefix.size(), &end, base);
  return *end == '\0' ? std::optional(number) : std::nullopt;
}

@*1 Character maps. The table \.{cmap} has a map for each of several pairs of platform and encoding.
Unicode is $(3,1)$ for Windows, and $(0,3)$ for everyone.

@c
int GlyphFinder::with_unicode(unsigned long code) {
  if (lacks_unicode) return 0;
  const CharacterMap* map = character_map(3, 1);
  if (map == nullptr) map = character_map(0, 3);
  lacks_unicode = map == nullptr;
  if (lacks_unicode) warn("no unicode mapping found, all `uniXXXX' names will be ignored");
  else if (code < map->size() && (*map)[code] >= 0) return (*map)[code];
  else warn("`unicode uni" + in_hexadecimal(code, 4) + "' is not mapped to any glyph");
  return 0;
}

const CharacterMap* GlyphFinder::character_map(int platform, int encoding) {
  CharacterMap& map = maps[{platform, encoding}];
  const Fields table = font["cmap"];
  for (int index = 0, count = table.from(2).word(); map.empty() && index < count; ++index) {
    Fields entry = table.from(4 + 8 * index);
    if (entry.word() == platform && entry.word() == encoding)
      read_segments(table.from(entry.number(4)), map);
  }
  return map.empty() ? nullptr : &map;
}

@ A map of format~4 cuts the codes into segments, and has four arrays: their last codes, their first
codes, an amount to add, and a detour. Without a detour a code's glyph is the code plus the amount.
A detour is the distance from its own place to a list of glyphs.

Segments should not overlap. We bear with a little of that, but not with a font that would make us
go over the same codes thousands of times.

@c
void GlyphFinder::read_segments(const Fields& table, CharacterMap& map) const {
  if (const int format = table.from(0).word(); format != 4)
    throw FontFault{"cmap format " + std::to_string(format) + " unsupported"};
  map.assign(65536, -1);
  const int stride = table.from(6).word();
  for (int segment = 0, repeats = 0; segment < stride; segment += 2) {
    const int last = std::min(table.from(14 + segment).word(), 65534);
    const int first = table.from(16 + stride + segment).word();
    const int amount = table.from(16 + 2 * stride + segment).word();
    const Fields place = table.from(16 + 3 * stride + segment);
    const int detour = place.from(0).word();
    for (int code = first; code <= last && detour != 65535; ++code) @<Enter the glyph of |code|@>
  }
}

@ If two segments have the same code, the first counts.

@<Enter the glyph of |code|@>= {
  int glyph = detour == 0 ? code : place.from(detour + 2 * (code - first)).word();
  if (glyph != 0 || detour == 0) glyph = (glyph + amount) % 65536;
  if (glyph >= glyph_count)
    throw FontFault{"cmap: glyph index " + std::to_string(glyph) + " out of range [0.."
                      + std::to_string(glyph_count) + ')'};
  if (map[code] < 0) map[code] = glyph;
  else if (++repeats > 1000) throw FontFault{"the segments of table `cmap' overlap"};
  else
    warn("cmap: multiple glyphs are mapped to unicode " + in_hexadecimal(code, 4) + ", only "
         + std::to_string(map[code]) + " will be used (glyph " + std::to_string(glyph)
         + " being ignored)");
}

@*1 Names for a subset. This is a new table \.{post}, for the glyphs that are |kept|. The seven odd
names go back to their numbers, and so mean to a viewer what they meant in the original. With no
glyphs it is a table without names.

@c
std::string GlyphFinder::name_table(const std::vector<int>& kept) const {
  const bool has_names = !names.empty() && !kept.empty();
  std::string table(font["post"].take(16)), strings;
  table.resize(32);
  set_field(table, 0, 4, has_names ? 0x20000 : 0x30000);
  if (!has_names) return table;
  add_field(table, 2, kept.size());
  std::size_t next = standard_names.size();
  for (const int glyph : kept) {
    const std::string_view name = names[glyph];
    const auto* const standard = std::find(standard_names.begin(), standard_names.end(), name);
    const bool is_spelled = standard == standard_names.end();
    add_field(table, 2, is_spelled ? next++ : standard - standard_names.begin());
    if (is_spelled) strings.append(1, static_cast<char>(name.size())).append(name);
  }
  return table + strings;
}
}
