@* Text that stays text.
To \TeX\ a document is bytes, but a terminal takes some bytes for commands, and a reader of JSON
refuses any that are not UTF-8. This module makes any bytes fit for either. |tamed| writes the
dangerous ones in \TeX's own \.{\^\^} notation, so that the escape character which would clear the
screen comes out as \.{\^\^[}. It keeps line feeds and tabs. |taming| does the same to all that is
written to a sink.

@(safe-text.hpp@>=
#pragma once
#include "base/streams.hpp"

namespace weftex {
std::size_t count_characters(std::string_view text);
std::string_view first_characters(std::string_view text, std::size_t count);
std::string_view last_characters(std::string_view text, std::size_t count);
std::string tamed(std::string_view text);
std::unique_ptr<ByteSink> taming(std::unique_ptr<ByteSink> screen);
std::string json_string(std::string_view text);
}

@ A character here is a well-formed sequence of UTF-8, or else one |stray| byte. The first byte of a
sequence says how long it is.

@c
#include "base/safe-text.hpp"
#include "base/characters.hpp"
#include <algorithm>

namespace weftex {
namespace {
constexpr std::uint32_t stray = 0x110000;

struct Decoded {
  std::uint32_t code;
  std::size_t length;
};

bool is_continuation(char byte) { return code_of(byte) >> 6 == 2; }

std::size_t promised_length(char first) {
  const Character code = code_of(first);
  return code < 0xC2 || code > 0xF4 ? 1 : code < 0xE0 ? 2 : code < 0xF0 ? 3 : 4;
}

@ A sequence is not well-formed if it is cut short, or uses more bytes than its code needs, or gives
a code that belongs to UTF-16's surrogates.

@c
Decoded decode(std::string_view text) {
  const std::size_t length = promised_length(text[0]);
  std::uint32_t code = code_of(text[0]);
  if (length == 1 || length > text.size()) return {code < 128 ? code : stray, 1};
  code &= 127U >> length;
  for (const char byte : text.substr(1, length - 1)) {
    if (!is_continuation(byte)) return {stray, 1};
    code = code << 6 | (code_of(byte) & 63U);
  }
  const bool is_overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  if (is_overlong || code >= stray || (code >= 0xD800 && code < 0xE000)) return {stray, 1};
  return {code, length};
}

template <class Visit> void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Decoded next = decode(text);
    visit(next.code, text.substr(0, next.length));
    text.remove_prefix(next.length);
  }
}

@ Besides the two ranges of control codes we distrust the characters that end a line or reorder it,
since they can make a source line look like another.

@c
bool is_control(std::uint32_t code) {
  return code < 32 || (code >= 127 && code < 160) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}
}

std::string tamed(std::string_view text) {
  std::string result;
  for_each_character(text, [&](std::uint32_t code, std::string_view bytes) {
    if (code == '\n' || code == '\t' || (code != stray && !is_control(code))) result += bytes;
    else for (const char byte : bytes) result += caret_notation(code_of(byte));
  });
  return result;
}

@ A stray byte becomes the replacement character, so that it still counts as one column.

@c
std::string json_string(std::string_view text) {
  std::string result = "\"";
  for_each_character(text, [&](std::uint32_t code, std::string_view bytes) {
    if (code == stray) result += "\\ufffd";
    else if (code == '\n') result += "\\n";
    else if (code == '"' || code == '\\') result.append("\\").append(bytes);
    else if (!is_control(code)) result += bytes;
    else {
      result += "\\u";
      for (const int shift : {12, 8, 4, 0}) result += "0123456789abcdef"[code >> shift & 15U];
    }
  });
  return result + '"';
}

@ Text is cut only between characters.

@c
std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for_each_character(text, [&](std::uint32_t, std::string_view) { ++count; });
  return count;
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end += decode(text.substr(end)).length;
  return text.substr(0, end);
}

std::string_view last_characters(std::string_view text, std::size_t count) {
  const std::size_t all = count_characters(text);
  return text.substr(first_characters(text, all - std::min(all, count)).size());
}

@ The bytes of one character can arrive in two writes: \.{C3} in the first and \.{A9} in the second
make one \'e. So an unfinished character is |held| back until the next write.

@c
namespace {
class TamingSink final : public ByteSink {
public:
  explicit TamingSink(std::unique_ptr<ByteSink> destination) : sink(std::move(destination)) {}
  void write(std::string_view bytes) override {
    held += bytes;
    std::size_t end = held.size();
    for (std::size_t back = 1; back <= 3 && back <= held.size(); ++back) {
      const char byte = held[held.size() - back];
      if (promised_length(byte) > back) end -= back;
      if (!is_continuation(byte)) break;
    }
    sink->write(tamed(std::string_view(held).substr(0, end)));
    held.erase(0, end);
  }
  void close() override {
    sink->write(tamed(held));
    sink->close();
  }

private:
  std::unique_ptr<ByteSink> sink;
  std::string held;
};
}

std::unique_ptr<ByteSink> taming(std::unique_ptr<ByteSink> screen) {
  return std::make_unique<TamingSink>(std::move(screen));
}
}
