@* The parts of a Type 1 font.
A Type~1 font is a PostScript program that builds a dictionary. Fortunately Adobe asks that it be
written in so fixed a form that it can be taken apart without being run:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{/FontName /CMR10 def}&the {\it open part\/}: names, sizes, the encoding\cr
\.{currentfile eexec}&from here on all is enciphered: the {\it closed part}\cr
\.{/StdVW [69] def}&hints for drawing at small sizes\cr
\.{/Subrs 547 array}&pieces that glyphs share\cr
\.{dup 5 23 RD }\dots\.{ NP}&one of those, 23 bytes long\cr
\.{/CharStrings 132 dict dup begin}&the glyphs\cr
\.{/A 186 RD }\dots\.{ ND}&one of those\cr
\.{mark currentfile closefile}&the end\cr}}$$
The bytes of a glyph or a subroutine are called a {\it charstring}. This module finds them all, but
deciphers none until it is asked to.

@(type1-fonts.hpp@>=
#pragma once
#include "pdf/font-files.hpp"
#include "pdf/type1-cipher.hpp"
#include <vector>

namespace weftex {
@<Where a charstring lies@>
class Type1Font {
public:
  explicit Type1Font(std::string file);
  std::string_view open_part() const { return std::string_view(bytes).substr(0, open_length); }
  std::string_view text(std::size_t from, std::size_t to) const {
    return std::string_view(closed_text).substr(from, to - from);
  }
  std::string_view preamble() const { return text(0, charstrings[0].start); }
  std::string_view name_of(const Charstring& glyph) const;
  std::string code_of(const Charstring& charstring) const;

  std::string closed_text;
  std::vector<Charstring> charstrings;  // never empty
  std::size_t padding = 4;  // meaningless bytes at the start of each

private:
  @<Finding the parts of a Type 1 font@>
};
}

@ The |closed_text| is the closed part deciphered, with the charstrings left out. What defines one
of them runs from |start| to |end| in that text; its length is written at |length_at|, and it would
itself stand at |code_at|. To get it, we note its place in the file and the state of the cipher
there. |code_of| undoes that cipher, but not the charstring's own.

@<Where a charstring lies@>=
struct Charstring {
  std::uint32_t start = 0, length_at = 0, code_at = 0, end = 0;
  std::uint32_t offset = 0, length = 0;
  std::int32_t number = -1;  // of a subroutine
  Cipher cipher{};
  bool is_glyph() const { return number < 0; }
};

@ These are the steps of reading.

@<Finding the parts of a Type 1 font@>=
std::size_t join_segments();
void decode_hexadecimal(std::size_t from);
void read_closed_part(std::size_t from);
std::optional<Charstring> heading() const;
void find_ends();

std::string bytes;
std::size_t open_length = 0;

@ There are two kinds of file. A \.{pfb} file starts with the byte 128. A \.{pfa} file is plain
text, with its closed part in hexadecimal, which is known by its first four characters.

@c
#include "pdf/type1-fonts.hpp"
#include <algorithm>

namespace weftex {
Type1Font::Type1Font(std::string file) : bytes(std::move(file)) {
  std::size_t closed_start = bytes.starts_with('\x80') ? join_segments() : bytes.npos;
  constexpr std::string_view divider = "currentfile eexec";
  open_length = std::string_view(bytes).substr(0, closed_start).find(divider);
  if (open_length == bytes.npos)
    throw FontFault{bytes.starts_with("%!") ? "unexpected end of file" : "it is not a Type 1 font"};
  open_length += divider.size();
  if (closed_start == bytes.npos) {
    closed_start = std::min(bytes.find_first_not_of(" \t\r\n", open_length), bytes.size());
    const std::string first = bytes.substr(closed_start, 4);
    if (std::all_of(first.begin(), first.end(), [](char c) { return hexadecimal_digit(c) >= 0; }))
      decode_hexadecimal(closed_start);
  }
  read_closed_part(closed_start);
  if (charstrings.empty()) throw FontFault{"it has no glyphs"};
  find_ends();
  @<Find out how much padding a charstring has@>
}

@ A \.{pfb} file is cut into segments, each after six bytes: 128, a type, and a length with its low
byte first. The types are 1 for text, 2 for binary data and 3 for the end. We close the gaps, and
return the place where the binary data starts. The text after it is only zeros for printers.

@c
std::size_t Type1Font::join_segments() {
  std::size_t joined = 0, binary_start = bytes.npos;
  for (std::size_t at = 0; bytes.size() - at >= 6;) {
    const char type = bytes[at + 1];
    if (bytes[at] != '\x80' || type < 1 || type > 3) throw FontFault{"invalid marker"};
    if (type == 3 || (type == 1 && binary_start != bytes.npos)) break;
    if (type == 2) binary_start = std::min(binary_start, joined);
    std::size_t length = 0;
    for (int byte = 5; byte >= 2; --byte)
      length = length << 8 | static_cast<unsigned char>(bytes[at + byte]);
    at += 6;
    if (length > bytes.size() - at) throw FontFault{"unexpected end of file"};
    std::copy_n(bytes.data() + at, length, bytes.data() + joined);
    at += length;
    joined += length;
  }
  bytes.resize(joined);
  return binary_start;
}

@ In a \.{pfa} file two digits make a byte. The bytes are written over the digits, which they never
overtake.

@c
void Type1Font::decode_hexadecimal(std::size_t from) {
  std::size_t halves = 0;
  for (std::size_t at = from; at < bytes.size(); ++at) {
    if (is_blank(bytes[at])) continue;
    const int digit = hexadecimal_digit(bytes[at]);
    if (digit < 0) break;
    char& byte = bytes[from + halves / 2];
    byte = byte_of(halves++ % 2 == 0 ? 16 * digit : static_cast<unsigned char>(byte) + digit);
  }
  bytes.resize(from + halves / 2);
}

@ The first four bytes only set the cipher going. The word before a charstring, usually \.{RD}, has
two spellings, and exactly one space follows it.

@c
void Type1Font::read_closed_part(std::size_t from) {
  const std::string_view all = bytes;
  Cipher cipher = file_cipher.after(all.substr(from, 4));
  closed_text.reserve(all.size() / 2);
  std::uint32_t recent = 0;  // the last four characters
  const auto are = [&](const char* word) {
    return recent == static_cast<std::uint32_t>(word[0] << 24 | word[1] << 16 | word[2] << 8
                                                | word[3]);
  };
  for (std::size_t at = from + 4; at < all.size();) {
    const char c = cipher.decipher(all[at++]);
    closed_text += c;
    recent = recent << 8 | static_cast<unsigned char>(c);
    if (are("file") && closed_text.ends_with(" closefile")) return;
    if (!are(" RD ") && !are(" -| ")) continue;
    std::optional<Charstring> found = heading();
    if (!found) continue;
    if (found->length > all.size() - at) break;
    found->offset = static_cast<std::uint32_t>(at);
    found->cipher = cipher;
    cipher = cipher.after(all.substr(at, found->length));
    at += found->length;
    charstrings.push_back(*found);
    recent = 0;
  }
  throw FontFault{"unexpected end of file"};
}

@ Having met that word, we read backwards: a length, and before it either a name, as in
\.{/A 186 RD}, or \.{dup} and a number, as in \.{dup 5 23 RD}. If there is no length, the word
starts no charstring; it may be in its own definition.

@c
std::optional<Charstring> Type1Font::heading() const {
  const std::size_t floor = charstrings.empty() ? 0 : charstrings.back().code_at;
  std::string_view before = text(floor, closed_text.size() - 4);
  const auto here = [&] { return static_cast<std::uint32_t>(floor + before.size()); };
  const auto take_last_word = [&] {
    while (!before.empty() && is_blank(before.back())) before.remove_suffix(1);
    const std::uint32_t end = here();
    for (bool is_name = false; !is_name && !before.empty() && !is_blank(before.back());
         before.remove_suffix(1))
      is_name = before.back() == '/';
    return text(here(), end);
  };
  Charstring found;
  found.code_at = static_cast<std::uint32_t>(closed_text.size());
  const std::int32_t length = natural_number(take_last_word());
  if (length < 0) return std::nullopt;
  found.length = length;
  found.length_at = here();
  const std::string_view label = take_last_word();
  found.number = natural_number(label);
  if (!label.starts_with('/') && (found.number < 0 || take_last_word() != "dup"))
    throw FontFault{"a charstring has neither a name nor a number"};
  found.start = here();
  return found;
}

@ A definition ends with one word such as \.{ND}, or two such as \.{noaccess put}. If the word is
anything else, the length was wrong.

@c
void Type1Font::find_ends() {
  for (std::size_t index = 0; index < charstrings.size(); ++index) {
    const std::size_t next =
        index + 1 < charstrings.size() ? charstrings[index + 1].start : closed_text.size();
    std::string_view rest = text(charstrings[index].code_at, next);
    skip_blanks(rest);
    if (take_prefix(rest, "noaccess") || take_prefix(rest, "readonly")) skip_blanks(rest);
    if (!take_prefix(rest, "ND") && !take_prefix(rest, "NP") && !take_prefix(rest, "|-")
        && !take_prefix(rest, "|") && !take_prefix(rest, "def") && !take_prefix(rest, "put"))
      throw FontFault{"a charstring does not end where its length says"};
    skip_blanks(rest);
    charstrings[index].end = static_cast<std::uint32_t>(next - rest.size());
  }
}

std::string_view Type1Font::name_of(const Charstring& glyph) const {
  std::string_view name = text(glyph.start + 1, glyph.length_at);
  while (!name.empty() && is_blank(name.back())) name.remove_suffix(1);
  return name;
}

std::string Type1Font::code_of(const Charstring& charstring) const {
  return charstring.cipher.deciphered(bytes.substr(charstring.offset, charstring.length));
}
}

@ Each charstring starts with some meaningless bytes. There are four, unless the font gives another
number as its \.{/lenIV}.

@<Find out how much padding a charstring has@>=
if (const std::size_t key = preamble().find("/lenIV"); key != bytes.npos) {
  std::string_view rest = preamble().substr(key + 6);
  const float value = take_real(rest).value_or(4);
  if (value < 0) throw FontFault{"negative value of lenIV is not supported"};
  if (value > 255) throw FontFault{"its lenIV is absurd"};
  padding = static_cast<std::size_t>(value);
}
