@* Fonts that are made of tables.
A TrueType or OpenType file is a small archive: a directory, and then {\it tables\/} with names of
four letters. The two kinds differ mainly in the table that has the outlines, \.{glyf} or \.{CFF}.
A PDF file holds a TrueType font as just such an archive, in a stream that the font's descriptor
calls \.{/FontFile2}. Of an OpenType font it holds the \.{CFF} table alone, as \.{/FontFile3}.

This module opens an archive, reads from it what a descriptor must say, and packs tables into a new
one. |FontTables(file)["head"]| is the fields of a table; the |file| must outlive them.

@(font-tables.hpp@>=
#pragma once
#include "pdf/binary-fields.hpp"
#include <array>
#include <map>
#include <optional>

namespace weftex {
class FontTables {
public:
  explicit FontTables(std::string_view file);
  bool has(std::string_view name) const { return tables.contains(name); }
  Fields operator[](std::string_view name) const;
  std::map<std::string, std::string> copies() const;
private:
  struct Table {
    std::string_view bytes;
    std::string title;
  };
  std::map<std::string_view, Table> tables;
};
@<What a font says of itself@>
std::string pack_tables(std::map<std::string, std::string> tables);
std::string_view compact_outlines(const FontTables& font);
}

@ These lengths are in thousandths of an em, as a descriptor has them. Few fonts have the table
that gives the last two; the others get them from their TFM files.

@<What a font says of itself@>=
struct TableFacts {
  std::array<int, 4> box{};
  int ascent = 0, descent = 0;
  std::optional<int> italic_angle, x_height, cap_height;
};
TableFacts facts_of(const FontTables& font);
std::optional<std::string> postscript_name(const FontTables& font);

@ The first four bytes tell the kind of file. A {\it collection\/} has several directories, which
share their tables, and a map line always means the first.

@c
#include "pdf/font-tables.hpp"
#include <bit>

namespace weftex {
FontTables::FontTables(std::string_view file) {
  const Fields whole(file, "the file");
  Fields directory = file.starts_with("ttcf") ? whole.from(whole.from(12).number(4)) : whole;
  const std::string_view kind = directory.take(4);
  if (kind != std::string_view("\0\1\0\0", 4) && kind != "true" && kind != "OTTO")
    throw FontFault{"not a TrueType or OpenType font"};
  int count = directory.word();
  directory.take(6);
  std::uint64_t total = 0;
  while (count-- > 0) @<Read one entry of the directory@>
}

@ An entry has a name, a checksum, an offset and a length. Many sound fonts have wrong checksums, so
we ignore them. Tables that overlapped could make a small file into a huge copy.

@<Read one entry of the directory@>= {
  const std::string_view name = directory.take(4);
  directory.take(4);
  const std::uint32_t offset = directory.number(4), length = directory.number(4);
  tables.emplace(name, Table{whole.from(offset).take(length), "table `" + std::string(name) + "'"});
  if ((total += length) > file.size()) throw FontFault{"its tables overlap"};
}

@ To ask for a table that the font lacks is a fault. A whole font is packed anew from |copies|.

@c
Fields FontTables::operator[](std::string_view name) const {
  const auto found = tables.find(name);
  if (found == tables.end()) throw FontFault{"can't find table `" + std::string(name) + "'"};
  return {found->second.bytes, found->second.title};
}

std::map<std::string, std::string> FontTables::copies() const {
  std::map<std::string, std::string> all;
  for (const auto& [name, table] : tables) all.emplace(name, table.bytes);
  return all;
}

@ Each font has its own number of units to the em, often 2048. The italic angle has sixteen bits of
fraction, of which we take no notice: $-14.04$ degrees become $-15$, as they do in pdf\TeX.

@c
TableFacts facts_of(const FontTables& font) {
  const int em = font["head"].from(18).word();
  if (em == 0) throw FontFault{"its em has no units"};
  const auto length = [&](std::string_view table, int offset) {
    return font[table].from(offset).signed_number(2) * 1000 / em;
  };
  TableFacts facts;
  facts.box = {length("head", 36), length("head", 38), length("head", 40), length("head", 42)};
  facts.ascent = length("hhea", 4);
  facts.descent = length("hhea", 6);
  if (font.has("post")) facts.italic_angle = font["post"].from(4).signed_number(2);
  if (font.has("PCLT")) {
    facts.x_height = length("PCLT", 10);
    facts.cap_height = length("PCLT", 16);
  }
  return facts;
}

@ The table \.{name} has texts for several {\it platforms}, and text~6 is the name for PostScript.
We prefer the Macintosh's, platform~1, to that of Windows, which has two bytes to a letter.

@c
std::optional<std::string> postscript_name(const FontTables& font) {
  const Fields table = font["name"];
  std::optional<std::string> name;
  for (int index = 0, count = table.from(2).word(); index < count; ++index) {
    Fields record = table.from(6 + 12 * index);
    const int platform = record.word(), encoding = record.word();
    const bool is_narrow = platform == 1 && encoding == 0, is_wide = platform == 3 && encoding < 2;
    if (record.from(2).word() != 6 || !(is_narrow || (is_wide && !name))) continue;
    const std::string_view text =
        table.from(table.from(4).word() + record.from(6).word()).take(record.from(4).word());
    if (is_narrow) return std::string(text);
    name.emplace();
    for (std::size_t low = 1; low < text.size(); low += 2) *name += text[low];
  }
  return name;
}

@*1 Packing. A table starts at a multiple of four bytes, and its checksum is the sum of its words of
that size.

@c
namespace {
std::uint32_t sum_of_words(std::string_view bytes) {
  std::uint32_t sum = 0;
  for (std::size_t index = 0; index < bytes.size(); ++index)
    sum += std::uint32_t{code_of(bytes[index])} << (24 - 8 * (index % 4));
  return sum;
}
}

@ The directory is sorted by name, and starts with three numbers that help a binary search. A field
of \.{head} is set last, so that the sum of the whole file comes to a fixed value.

@c
std::string pack_tables(std::map<std::string, std::string> tables) {
  const std::size_t count = tables.size(), power = std::bit_floor(count), start = 12 + 16 * count;
  set_field(tables["head"], 8, 4, 0);
  std::string file, bodies;
  for (const std::size_t field : std::array<std::size_t, 6>{
           1, 0, count, 16 * power, std::bit_width(power / 2), 16 * (count - power)})
    add_field(file, 2, field);
  std::size_t head = 0;
  for (const auto& [name, bytes] : tables) {
    if (name == "head") head = start + bodies.size();
    file += name;
    add_field(file, 4, sum_of_words(bytes));
    add_field(file, 4, start + bodies.size());
    add_field(file, 4, bytes.size());
    bodies.append(bytes).append(-bytes.size() % 4, '\0');
  }
  file += bodies;
  set_field(file, head + 8, 4, 0xB1B0AFBAU - sum_of_words(file));
  return file;
}

@*1 Compact outlines. The \.{CFF} table is a complete font, a Type~1 font in a compact form, and is
copied as it is. After a short header it has four lists, of names, dictionaries, strings and
subroutines. Each has a count, and the offsets of its items counted from~1. We walk over them, to
refuse a table that is plainly something else.

@c
std::string_view compact_outlines(const FontTables& font) {
  const Fields table = font["CFF "];
  if (table.from(0).byte() != 1) throw FontFault{"unknown version of table `CFF '"};
  Fields lists = table.from(table.from(2).byte());
  for (int list = 0; list < 4; ++list) {
    const int count = lists.word();
    if (count == 0 && list >= 2) continue;
    const int size = lists.byte();
    if (count == 0 || size < 1 || size > 4) throw FontFault{"bad list in table `CFF '"};
    lists.take(count * size);
    lists.take(lists.number(size) - 1);
  }
  return table.rest();
}
}
