@* Text as editors save it.
\TeX\ reads bytes, and so do we: Latin-1, UTF-8 and their like pass through untouched. But some
editors begin a file with a {\it byte-order mark}, which its author cannot see, and some save it in
UTF-16. This module undoes both, so that such a file reads as the same text in plain UTF-8 would.
Only a mark at the very start of a file counts, and without one nothing is guessed.
@^byte-order mark@> @^UTF-16@>

@(encodings.hpp@>=
#pragma once
#include "base/streams.hpp"

namespace weftex {
std::unique_ptr<ByteSource> as_text(std::unique_ptr<ByteSource> bytes);
std::string_view why_not_text(std::string_view start_of_file);
}

@ The decision waits for the first read. A pipe may deliver its bytes one at a time, so we read on
for as long as what has come could still turn into a mark, and no longer.

@c
#include "base/encodings.hpp"
#include <algorithm>
#include <array>

namespace weftex {
namespace {
class Text final : public ByteSource {
public:
  explicit Text(std::unique_ptr<ByteSource> bytes) : source(std::move(bytes)) {}
  std::size_t read(std::span<char> room) override;

private:
  enum class Encoding : std::uint8_t { bytes, little_endian, big_endian, unknown };
  bool fetch(std::span<char> buffer);
  bool find_mark(std::span<char> buffer);
  void convert(bool is_at_end);
  std::unique_ptr<ByteSource> source;
  Encoding encoding = Encoding::unknown;
  std::string raw, ready;
};

bool Text::fetch(std::span<char> buffer) {
  const std::size_t count = source->read(buffer);
  raw.append(buffer.data(), count);
  return count > 0;
}

@ The marks are listed in the order of |Encoding|. That of UTF-8 is just dropped; after either of
the others, every byte has to be converted.

@c
bool Text::find_mark(std::span<char> buffer) {
  constexpr std::array<std::string_view, 3> marks{"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"};
  const auto may_follow = [&](std::string_view mark) {
    return raw.size() < mark.size() && mark.starts_with(raw);
  };
  while (std::any_of(marks.begin(), marks.end(), may_follow) && fetch(buffer)) {}
  if (raw.empty()) return false;
  encoding = Encoding::bytes;
  for (std::size_t index = 0; index < marks.size(); ++index)
    if (raw.starts_with(marks[index])) {
      encoding = static_cast<Encoding>(index);
      raw.erase(0, marks[index].size());
      break;
    }
  if (encoding == Encoding::bytes) ready.swap(raw);
  return true;
}

@ After its first block an ordinary file is read straight into the caller's room. If nothing came at
all we must not ask twice: a signal may just have broken a wait for the keyboard.

@c
std::size_t Text::read(std::span<char> room) {
  if (encoding == Encoding::unknown && !find_mark(room)) return 0;
  if (encoding == Encoding::bytes && ready.empty()) return source->read(room);
  for (bool has_more = true; ready.empty() && has_more;) {
    has_more = fetch(room);
    convert(!has_more);
  }
  const std::size_t count = ready.copy(room.data(), room.size());
  ready.erase(0, count);
  return count;
}

@ UTF-8 writes a character in one to four bytes. The first says how many more there are, and each of
those carries six bits.

@c
void append_utf8(std::string& text, std::uint32_t code) {
  constexpr std::array<std::uint32_t, 4> leads{0, 0xC0, 0xE0, 0xF0};
  std::size_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(leads[more] | code >> 6 * more);
  while (more-- > 0) text += static_cast<char>(0x80 | (code >> 6 * more & 0x3F));
}

@ UTF-16 spells a character beyond \.{FFFF} with two units, called {\it surrogates}, which may lie
in different blocks. So we keep the last unit back until more has come. Half a pair, or half a unit
at the end of the file, becomes the replacement character.

@c
void Text::convert(bool is_at_end) {
  constexpr std::uint32_t high = 0xD800, low = 0xDC00, replacement = 0xFFFD;
  const auto unit = [&](std::size_t at) -> std::uint32_t {
    const std::size_t upper = encoding == Encoding::big_endian ? 0 : 1;
    return static_cast<std::uint8_t>(raw[at + upper]) << 8
           | static_cast<std::uint8_t>(raw[at + 1 - upper]);
  };
  std::size_t at = 0;
  for (; at + (is_at_end ? 2 : 4) <= raw.size(); at += 2) {
    std::uint32_t code = unit(at);
    if (code - high < 1024 && at + 4 <= raw.size() && unit(at + 2) - low < 1024) {
      at += 2;
      code = 0x10000 + (code - high) * 1024 + (unit(at) - low);
    }
    append_utf8(ready, code - high < 2048 ? replacement : code);
  }
  if (is_at_end && at < raw.size()) append_utf8(ready, replacement);
  raw.erase(0, is_at_end ? raw.size() : at);
}
}

std::unique_ptr<ByteSource> as_text(std::unique_ptr<ByteSource> bytes) {
  return std::make_unique<Text>(std::move(bytes));
}

@ A few other things are given to \.{\\input} by mistake, and would bring a flood of errors that
name no cause. The first kilobyte of a file is enough to know them by. A PDF file begins with what
\TeX\ takes for a comment, so it must also have an object in it.

@c
std::string_view why_not_text(std::string_view start) {
  const auto begins = [&](const auto& magic) {
    return start.starts_with(std::string_view(magic, sizeof magic - 1));
  };
  if (begins("%PDF-") && start.find(" 0 obj") != start.npos)
    return "it is a PDF file, not TeX input";
  if (begins("\xF7\x02\x01\x83\x92\xC0")) return "it is a DVI file, not TeX input";
  if (begins("PK\x03\x04")) return "it is a zip archive or an office document, not TeX input";
  // The linter fears that these end at their first zero; the lambda takes their whole length.
  @=/* NOLINTNEXTLINE(bugprone-string-literal-with-embedded-nul) */@>
  if (begins("\xFF\xFE\0\0") || begins("\0\0\xFE\xFF")) return "it is in UTF-32; save it as UTF-8";
  for (std::size_t side = 0; side < 2 && start.size() >= 16; ++side) {
    bool alternates = true;
    for (std::size_t at = 0; at < 16; ++at)
      alternates = alternates && (start[at] == '\0') == (at % 2 == side);
    if (alternates) return "it is in UTF-16 without a byte-order mark; save it as UTF-8";
  }
  return {};
}
}
