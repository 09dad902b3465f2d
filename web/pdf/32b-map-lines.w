@* One line of a font map.
\TeX\ knows a font only by its metrics. A {\it font map\/} says where the shapes are, a font to a
line:
$$\.{ptmro8r NimbusRomNo9L-Regu ".167 SlantFont" <8r.enc <utmr8a.pfb}$$
The font whose metrics are \.{ptmro8r.tfm} is drawn with the outlines in \.{utmr8a.pfb}, slanted by
one in six, and \.{8r.enc} tells which outline belongs to each character code. The second word is
the font's own name in PostScript. This module turns such a line into a |MapEntry|.

@(map-lines.hpp@>=
#pragma once
#include "pdf/font-files.hpp"
#include <vector>

namespace weftex {
@<What a line of a map says@>
std::optional<MapEntry> parse_map_line(std::string_view line, const Warner& warn);
std::string_view lines_of_map(std::string_view map);
std::optional<std::int32_t> standard_font_flags(std::string_view postscript_name);
}

@ A file after \.< is cut down to the glyphs that the document uses, and one after \.{<<} goes in
whole. With no file, the viewer must find a font by its name, and the |flags| hint at what kind
would do. A line with neither name nor file gives an encoding to a font of bitmaps. The |slant| and
the |extend| are in thousandths, and are zero if the font is left as it is.

@<What a line of a map says@>=
enum class FontKind : std::uint8_t { bitmap, type1, truetype, opentype };
enum class Embedding : std::uint8_t { none, subset, whole };

struct MapEntry {
  std::string metrics, postscript_name, encoding, file;
  FontKind kind = FontKind::bitmap;
  Embedding embedding = Embedding::none;
  std::optional<std::int32_t> flags;
  std::int32_t slant = 0, extend = 0;
  std::int32_t platform = -1, platform_encoding = -1;  // of a table in a TrueType font
  std::vector<std::int32_t> subfont_codes;  // in that table; empty unless this is a subfont
  std::int64_t origin = 0;  // its line's place in the first map, or $-n$ for the $n$th later one
  bool is_in_use = false;

  bool is_embedded_type1() const { return kind == FontKind::type1 && !file.empty(); }
  std::string changes() const;
  std::string full_name() const { return postscript_name + changes(); }
};

@ The first three fields are known by their places, and the last two of those may be missing. A
comment gives no entry, and neither does a line that makes no sense.

@c
#include "pdf/map-lines.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
namespace {
@<Reading the fields of a map line@>
@<Judging a map line@>
}

std::optional<MapEntry> parse_map_line(std::string_view line, const Warner& warn) {
  skip_blanks(line);
  if (line.empty() || std::string_view("%#*;").find(line[0]) != line.npos) return std::nullopt;
  MapEntry entry;
  entry.metrics = take_field(line);
  if (!line.empty() && !is_decimal_digit(line[0])) entry.postscript_name = take_field(line);
  std::string_view rest = line;
  if (const std::int32_t flags = natural_number(take_field(rest)); flags >= 0) {
    entry.flags = flags;
    line = rest;
  }
  if (!take_other_fields(line, entry, warn)) return std::nullopt;
  entry.kind = kind_of(entry);
  if (!makes_sense(entry, warn)) return std::nullopt;
  return entry;
}

@ Nearly any line can be read as the entry of some font. A file of another kind would thus pass for
a map, and the job would fail much later, for want of bitmaps. The byte-order mark that some editors
put first would become part of a font's name, so it is dropped, as it is from a document.

@c
std::string_view lines_of_map(std::string_view map) {
  if (map.find('\0') != map.npos) throw FontFault{"it is not a font map, as it has null bytes"};
  take_prefix(map, "\xEF\xBB\xBF");
  return map;
}

@ A font that has been changed must not pass for the original, so its name says what was done.

@c
std::string MapEntry::changes() const {
  std::string name;
  if (slant != 0) name += "-Slant_" + std::to_string(slant);
  if (extend != 0) name += "-Extend_" + std::to_string(extend);
  return name;
}

@ Every viewer has fourteen {\it standard fonts}. Their flags are sums of 1 for a fixed width, 2 for
serifs, 4 for symbols or 32 for letters, 64 for italics and $2^{18}$ for bold.

@c
std::optional<std::int32_t> standard_font_flags(std::string_view name) {
  constexpr std::int32_t italic = 64, bold = 1 << 18;
  if (name == "Symbol" || name == "ZapfDingbats") return 4;
  const bool is_times = take_prefix(name, "Times");
  const std::int32_t family =
      is_times ? 34 : take_prefix(name, "Courier") ? 35 : take_prefix(name, "Helvetica") ? 32 : 0;
  if (family == 0) return std::nullopt;
  if (name == (is_times ? "-Roman" : "")) return family;
  if (name == "-Bold") return family + bold;
  if (name == (is_times ? "-Italic" : "-Oblique")) return family + italic;
  if (name == (is_times ? "-BoldItalic" : "-BoldOblique")) return family + bold + italic;
  return std::nullopt;
}
}

@ No space is needed before a bracket or a quotation mark.

@<Reading the fields of a map line@>=
std::string_view take_field(std::string_view& line) {
  const std::string_view field = take_until(line, " \t<\"");
  skip_blanks(line);
  return field;
}

bool has_suffix(std::string_view name, std::string_view suffix) {
  return name.size() >= suffix.size()
         && std::equal(suffix.rbegin(), suffix.rend(), name.rbegin(), [](char wanted, char c) {
              return c == wanted || (c >= 'A' && c <= 'Z' && c + 32 == wanted);
            });
}

std::string invalid(const MapEntry& entry) {
  return "invalid entry for " + in_quotes(entry.metrics) + ": ";
}

@ Between quotation marks stands PostScript, meant for \.{dvips}. We understand a number before
either of two words, and pass over words that follow no number.

@<Reading the fields of a map line@>=
bool take_instructions(std::string_view& line, MapEntry& entry, const Warner& warn) {
  for (skip_blanks(line); !line.empty() && line[0] != '"'; skip_blanks(line)) {
    const std::optional<float> number = take_real(line);
    const std::int32_t amount = truncated(std::round(number.value_or(0) * 1000));
    skip_blanks(line);
    if (!number) take_until(line, " \t\"");
    else if (take_prefix(line, "SlantFont")) entry.slant = amount;
    else if (take_prefix(line, "ExtendFont")) entry.extend = amount == 1000 ? 0 : amount;
    else warn(invalid(entry) + "unknown name " + in_quotes(take_until(line, " \t\"")) + " ignored");
    if (!line.empty() && !is_blank(line[0])) break;
  }
  if (take_prefix(line, "\"")) return true;
  warn(invalid(entry) + "closing quote missing");
  return false;
}

bool take_platform(std::string_view& line, MapEntry& entry) {
  std::string_view rest = line;
  const std::optional<float> first = take_prefix(rest, "PidEid=") ? take_real(rest) : std::nullopt;
  const std::optional<float> second = take_prefix(rest, ",") ? take_real(rest) : std::nullopt;
  if (!first || !second) return false;
  entry.platform = truncated(*first);
  entry.platform_encoding = truncated(*second);
  line = rest;
  return true;
}

@ An encoding is told from a font by its suffix. A space may stand between a bracket and its file.

@<Reading the fields of a map line@>=
bool take_other_fields(std::string_view line, MapEntry& entry, const Warner& warn) {
  Embedding announced = Embedding::none;
  for (skip_blanks(line); !line.empty(); skip_blanks(line)) {
    if (take_prefix(line, "\"")) {
      if (!take_instructions(line, entry, warn)) return false;
    } else if (take_prefix(line, "<<") || take_prefix(line, "<[")) announced = Embedding::whole;
    else if (take_prefix(line, "<")) announced = Embedding::subset;
    else if (!take_platform(line, entry)) {
      const std::string_view name = take_field(line);
      if (name.size() > 4 && has_suffix(name, ".enc")) entry.encoding = name;
      else {
        entry.file = name;
        if (entry.embedding != Embedding::subset && announced != Embedding::none)
          entry.embedding = announced;
      }
      announced = Embedding::none;
    }
  }
  return true;
}

@ A file with no known suffix is taken for a Type~1 font.

@<Judging a map line@>=
FontKind kind_of(const MapEntry& entry) {
  const std::string& file = entry.file;
  if (has_suffix(file, ".ttf") || has_suffix(file, ".ttc")) return FontKind::truetype;
  if (has_suffix(file, ".otf")) return FontKind::opentype;
  return file.size() > 3 || !entry.postscript_name.empty() ? FontKind::type1 : FontKind::bitmap;
}

@ Each thing that is wrong with a line gets a warning. A font file without its \.< is merely
dropped; any other fault makes us ignore the line.

@<Judging a map line@>=
bool makes_sense(MapEntry& entry, const Warner& warn) {
  if (!entry.file.empty() && entry.embedding == Embedding::none) {
    warn("ambiguous entry for " + in_quotes(entry.metrics) + ": font file present but not "
         "included, will be treated as font file not present");
    entry.file.clear();
  }
  bool is_sound = !entry.metrics.empty();
  if (!is_sound) warn("invalid map entry: tfm missing");
  const auto object = [&](const std::string& text) {
    warn(invalid(entry) + text);
    is_sound = false;
  };
  const bool is_truetype = entry.kind == FontKind::truetype, has_encoding = !entry.encoding.empty();
  if (is_truetype && has_encoding && entry.embedding == Embedding::whole)
    object("only subsetted TrueType fonts can be reencoded");
  if ((entry.slant != 0 || entry.extend != 0) && !entry.is_embedded_type1())
    object("SlantFont/ExtendFont can be used only with embedded Type1 fonts");
  if (std::abs(entry.slant) > 1000)
    object("SlantFont value too big: " + six_digits(entry.slant / 1000.0));
  if (std::abs(entry.extend) > 2000)
    object("ExtendFont value too big: " + six_digits(entry.extend / 1000.0));
  const bool may_choose = is_truetype && entry.embedding == Embedding::subset && !has_encoding;
  if (entry.platform != -1 && !may_choose)
    object("PidEid can be used only with subsetted non-reencoded TrueType fonts");
  if (entry.kind == FontKind::bitmap && !entry.file.empty())
    object("FontFile cannot be specified for bitmap PK font: " + entry.file);
  return is_sound;
}
