@* From codes to Unicode.
A font may come with a \.{/ToUnicode} stream, which gives the text for each character code. It is a
small PostScript program, a {\it CMap}, whose heart is lines like these:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{<61> <7A> <0061>}&the codes 61 to 7A mean U+0061 and its successors;\cr
\.{<0E> <006600660069>}&the code 0E means the three letters ffi.\cr}}$$
This module works them out from the names of the glyphs. The |metrics| are the name of the font, and
the |encoding| is the name of that file less its suffix, or \.{builtin}.

@(to-unicode.hpp@>=
#pragma once
#include "pdf/glyph-meanings.hpp"
#include "pdf/glyph-names.hpp"

namespace weftex {
inline constexpr std::uint32_t last_unicode = 0x10FFFF;
std::uint32_t hexadecimal_value(std::string_view digits);
std::string in_hexadecimal(std::uint32_t value, int least_digits);
std::string unicode_map(const GlyphMeanings& meanings, const GlyphNames& names,
                        std::string_view metrics, std::string_view encoding);
}

@ A CMap has its numbers in hexadecimal. In reading one, a value that is too large for 32~bits
becomes the largest that fits.

@c
#include "pdf/to-unicode.hpp"

namespace weftex {
std::uint32_t hexadecimal_value(std::string_view digits) {
  std::uint64_t value = 0;
  for (const char digit : digits)
    value = std::min<std::uint64_t>(16 * value + hexadecimal_digit(digit), UINT32_MAX);
  return static_cast<std::uint32_t>(value);
}

std::string in_hexadecimal(std::uint32_t value, int least_digits) {
  std::string digits;
  for (; value != 0 || least_digits > 0; value /= 16, --least_digits)
    digits.insert(digits.begin(), "0123456789ABCDEF"[value % 16]);
  return digits;
}

namespace {
@<The text of one glyph@>
@<The parts of a CMap@>
}

@ A run of codes whose single characters follow each other too is a {\it range}.

@c
std::string unicode_map(const GlyphMeanings& meanings, const GlyphNames& names,
                        std::string_view metrics, std::string_view encoding) {
  const std::string own_prefix = "tfm:" + std::string(metrics) + '/';
  std::array<Text, 257> texts;
  for (int code = 0; code < 256; ++code) texts[code] = text_of(names[code], meanings, own_prefix);
  PdfText ranges, singles;
  for (std::uint32_t first = 0, last = 0; first < 256; first = ++last) {
    while (texts[last].single && texts[last + 1].single == *texts[last].single + 1) ++last;
    if (!texts[first].digits) continue;
    PdfText& lines = first == last ? singles : ranges;
    lines << '<' << in_hexadecimal(first, 2) << "> <";
    if (first != last) lines << in_hexadecimal(last, 2) << "> <";
    lines << *texts[first].digits << ">\n";
  }
  PdfText map;
  put_opening(map, as_pdf_name(std::string(metrics) + '-' + std::string(encoding)).substr(1));
  put_blocks(map, ranges.bytes, "bfrange");
  put_blocks(map, singles.bytes, "bfchar");
  map << "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n%%EndResource\n%%EOF\n";
  return std::move(map.bytes);
}
}

@ Text is written in UTF-16, where a character beyond FFFF takes two {\it surrogates}. These are no
characters themselves.

@<The text of one glyph@>=
struct Text {
  std::optional<std::string> digits;
  std::optional<std::uint32_t> single;
};

Text one_character(std::uint32_t value) {
  if (value > last_unicode) return {};
  if (value <= 0xFFFF) return {in_hexadecimal(value, 4), value};
  const std::uint32_t beyond = value - 0x10000;
  return {in_hexadecimal(0xD800 + beyond / 1024, 4) + in_hexadecimal(0xDC00 + beyond % 1024, 4),
          value};
}

bool is_character(std::string_view digits) {
  if (digits.find_first_not_of("0123456789ABCDEF") != digits.npos) return false;
  const std::uint32_t value = hexadecimal_value(digits);
  return value < 0xD800 || (value >= 0xE000 && value <= last_unicode);
}

@ What the document has said of \.{tfm:cmr10/a} holds for one font, and beats what it has said
of~\.a. Failing both, a name can explain itself: \.{uni00660069} in groups of four digits, and
\.{u1D400} with four to six.

@<The text of one glyph@>=
Text text_of_part(std::string_view name, const GlyphMeanings& meanings, const std::string& prefix) {
  std::optional<std::string_view> given = meanings.find(prefix + std::string(name));
  if (given || (given = meanings.find(name))) {
    if (given->find(' ') == given->npos) return one_character(hexadecimal_value(*given));
    std::string digits(*given);
    std::erase(digits, ' ');
    return {digits, {}};
  }
  if (take_prefix(name, "uni")) {
    if (name.empty() || name.size() % 4 != 0) return {};
    for (std::size_t at = 0; at < name.size(); at += 4)
      if (!is_character(name.substr(at, 4))) return {};
    return name.size() == 4 ? one_character(hexadecimal_value(name)) : Text{std::string(name), {}};
  }
  if (take_prefix(name, "u") && name.size() >= 4 && name.size() <= 6 && is_character(name))
    return one_character(hexadecimal_value(name));
  return {};
}

@ By Adobe's convention \.{a.sc} is a variant of~\.a, and \.{f\_i} is a ligature of \.f and~\.i.

@<The text of one glyph@>=
Text text_of(std::string_view name, const GlyphMeanings& meanings, const std::string& prefix) {
  name = take_until(name, ".");
  if (name.empty()) return {};
  if (name.find('_') == name.npos) return text_of_part(name, meanings, prefix);
  std::string digits;
  do digits += text_of_part(take_until(name, "_"), meanings, prefix).digits.value_or("");
  while (take_prefix(name, "_"));
  return {digits, {}};
}

@ Every CMap opens with these lines, which Adobe prescribes. They give it a name, and say that its
codes have one byte.

@<The parts of a CMap@>=
void put_opening(PdfText& map, std::string name) {
  std::erase(name, '\\');
  map << "%!PS-Adobe-3.0 Resource-CMap\n%%DocumentNeededResources: ProcSet (CIDInit)\n"
      << "%%IncludeResource: ProcSet (CIDInit)\n%%BeginResource: CMap (TeX-" << name << "-0)\n"
      << "%%Title: (TeX-" << name << "-0 TeX " << name << " 0)\n%%Version: 1.000\n%%EndComments\n"
      << "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n/CIDSystemInfo\n"
      << "<< /Registry (TeX)\n/Ordering (" << name << ")\n/Supplement 0\n>> def\n"
      << "/CMapName /TeX-" << name << "-0 def\n/CMapType 2 def\n"
      << "1 begincodespacerange\n<00> <FF>\nendcodespacerange\n";
}

@ A block may hold a hundred lines.

@<The parts of a CMap@>=
void put_blocks(PdfText& map, std::string_view lines, std::string_view kind) {
  do {
    std::size_t count = 0, end = 0;
    for (; count < 100 && end < lines.size(); ++count) end = lines.find('\n', end) + 1;
    map << count << " begin" << kind << '\n' << lines.substr(0, end) << "end" << kind << '\n';
    lines.remove_prefix(end);
  } while (!lines.empty());
}
