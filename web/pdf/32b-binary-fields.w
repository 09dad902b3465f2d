@* The fields of a binary font.
TrueType, OpenType and PK files are made of numbers, each with its highest byte first, and many of
the numbers say where other things are. None of them can be trusted. So our readers never touch a
font's bytes; they ask a |Fields|, which knows where its part of the file ends:
$$\hbox{|head.from(18).word()|}$$
is the two bytes at offset~18 of the table |head|, or else a |FontFault| is thrown.

@(binary-fields.hpp@>=
#pragma once
#include "base/characters.hpp"
#include "pdf/font-files.hpp"

namespace weftex {
class Fields {
public:
  Fields(std::string_view bytes, std::string_view part) : unread(bytes), what(part) {}
  @<Taking fields from the front@>
  @<Looking further on@>
private:
  [[noreturn]] void overrun() const;
  std::string_view unread, what;
};
@<Writing fields@>
}

@ A number has from one to four bytes.

@<Taking fields from the front@>=
std::string_view take(std::uint64_t count) {
  if (count > unread.size()) overrun();
  const std::string_view taken = unread.substr(0, count);
  unread.remove_prefix(count);
  return taken;
}
std::uint32_t number(int size) {
  std::uint32_t value = 0;
  for (const char next : take(size)) value = value << 8 | code_of(next);
  return value;
}
std::int32_t signed_number(int size) {
  const int spare = 32 - 8 * size;
  return static_cast<std::int32_t>(number(size) << spare) >> spare;
}
int byte() { return static_cast<int>(number(1)); }
int word() { return static_cast<int>(number(2)); }

@ Offsets have 64 bits, so that no sum of a font's numbers can wrap around.

@<Looking further on@>=
Fields from(std::uint64_t offset) const {
  Fields later = *this;
  later.take(offset);
  return later;
}
std::string_view rest() const { return unread; }

@ A subset is a new file, which we write in the same way. |set_field| changes a field of a table
that is otherwise copied.

@<Writing fields@>=
void add_field(std::string& bytes, int size, std::uint64_t value);
void set_field(std::string& bytes, std::size_t offset, int size, std::uint64_t value);

@ A field is written with its highest byte first. One that is changed must lie within its table.

@c
#include "pdf/binary-fields.hpp"

namespace weftex {
void Fields::overrun() const { throw FontFault{"unexpected end of " + std::string(what)}; }

void add_field(std::string& bytes, int size, std::uint64_t value) {
  while (size-- > 0) bytes += static_cast<char>(value >> 8 * size);
}

void set_field(std::string& bytes, std::size_t offset, int size, std::uint64_t value) {
  Fields(bytes, "a table").take(offset + size);
  while (size-- > 0) bytes[offset++] = static_cast<char>(value >> 8 * size);
}
}
