@* Utilities for strings and files.
This module expands the conversions of the ltx level, such as \.{\\pdfstrcmp} and \.{\\pdffilesize}.
Despite their names they have nothing to do with making PDF. Each reads its arguments with full
expansion, as the characters that they would print as, and gives characters.
\example{ltx}
\message{\pdfstrcmp{abc}{abd}, \pdfescapehex{Az}, \pdfescapestring{(a b)}}
\gives
-1, 417A, \(a\040b\)
\endexample

@ |convert| gives the characters, and \module{conversions} makes tokens of them.

@(utilities.hpp@>=
#pragma once
#include "syntax/collecting.hpp"
#include "syntax/job-facts.hpp"

namespace weftex {
struct UtilitiesUses {
  Host& host;
  Errors& errors;
  Scanner& scanner;
  Collector& collector;
  JobFacts& facts;
};

class Utilities : UtilitiesUses {
public:
  explicit Utilities(UtilitiesUses uses) : UtilitiesUses(uses) {}
  std::string convert(Lexeme command);

private:
  std::string file_name(Token command);
  InputFile named_file(Token command) {
    return host.open_input(file_name(command), InputUse::enquiry);
  }
  std::string dump_file(Token command);
  std::string digest(Token command);
  std::int32_t option(std::string_view name, std::string_view complaint);
};
}

@ In reading hexadecimal, other characters are passed over, and an odd digit at the end is the upper
half of a byte. So \.{4 1x5} is the two bytes \.{41} and \.{50}.

@c
#include "syntax/utilities.hpp"
#include "base/digest.hpp"

namespace weftex {
namespace {
std::string from_hex(std::string_view text) {
  std::string bytes;
  bool is_upper_half = true;
  for (const char character : text) {
    const std::size_t index = std::string_view("0123456789ABCDEFabcdef").find(character);
    if (index == std::string_view::npos) continue;
    const auto digit = static_cast<int>(index < 16 ? index : index - 6);
    if (is_upper_half) bytes += byte_of(16 * digit);
    else bytes.back() = byte_of(code_of(bytes.back()) + digit);
    is_upper_half = !is_upper_half;
  }
  return bytes;
}

@ In a PDF name, an awkward byte is written as \.{\#} and two hexadecimal digits. A zero byte cannot
be there at all.

@c
std::string escape_name(std::string_view text) {
  std::string name;
  for (const char byte : text) {
    const bool is_plain = code_of(byte) > ' ' && code_of(byte) < 127 &&
                          std::string_view("#%()/<>[]{}").find(byte) == std::string_view::npos;
    if (is_plain) name += byte;
    else if (byte != 0) name += '#' + to_hex({&byte, 1});
  }
  return name;
}

@ In a PDF string it is a backslash and three octal digits, and parentheses and backslashes get a
backslash.

@c
std::string escape_string(std::string_view text) {
  std::string string;
  for (const char byte : text) {
    const Character code = code_of(byte);
    if (code <= ' ' || code > '~')
      string +=
          {'\\', byte_of('0' + code / 64), byte_of('0' + code / 8 % 8), byte_of('0' + code % 8)};
    else if (byte == '(' || byte == ')' || byte == '\\') string += {'\\', byte};
    else string += byte;
  }
  return string;
}
}

@ Questions about a file that is not there, or may not be read, have an empty answer.

@c
std::string Utilities::convert(Lexeme command) {
  const Token subject = command.token;
  switch (command.as<Conversion>()) {
  case Conversion::compare_strings: {
    const std::string first = collector.text(subject);
    const int order = first.compare(collector.text(subject));
    return order < 0 ? "-1" : order > 0 ? "1" : "0";
  }
  case Conversion::escape_hex: return to_hex(collector.text(subject));
  case Conversion::unescape_hex: return from_hex(collector.text(subject));
  case Conversion::escape_name: return escape_name(collector.text(subject));
  case Conversion::escape_string: return escape_string(collector.text(subject));
  case Conversion::creation_date: return host.start_time().creation_date;
  case Conversion::file_date: return host.date_of(file_name(subject));
  case Conversion::file_size: {
    const std::optional<std::int64_t> size = host.size_of(file_name(subject));
    return size ? std::to_string(*size) : "";
  }
  case Conversion::file_dump: return dump_file(subject);
  case Conversion::md5: return digest(subject);
  case Conversion::uniform_deviate: return std::to_string(facts.random.uniform(scanner.integer()));
  default: return std::to_string(facts.random.normal());
  }
}

@ A file is sought as \.{\\input} would seek it, but its bytes are taken as they are.
\.{\\pdfmdfivesum} sums a text, or after the keyword \.{file}, a file.

@c
std::string Utilities::file_name(Token command) {
  std::string name = collector.text(command);
  std::erase(name, '"');
  return name;
}

std::string Utilities::digest(Token command) {
  if (!scanner.keyword("file")) return to_hex(md5(collector.text(command)));
  const InputFile file = named_file(command);
  return file.source ? to_hex(md5(read_all(*file.source))) : "";
}

@ \.{\\pdffiledump offset 4 length 2 \{name\}} gives two bytes of a file in hexadecimal. If no bytes
are wanted, the file is not even sought.

@c
std::int32_t Utilities::option(std::string_view name, std::string_view complaint) {
  return scanner.keyword(name) ? scanner.in_range(scanner.integer(), largest_integer, complaint)
                               : 0;
}

std::string Utilities::dump_file(Token command) {
  auto to_skip = static_cast<std::size_t>(option("offset", "Bad file offset"));
  const auto length = static_cast<std::size_t>(option("length", "Bad dump length"));
  if (length == 0) {
    collector.text(command);
    return "";
  }
  const InputFile file = named_file(command);
  std::string bytes;
  std::array<char, 4096> block{};
  while (file.source && bytes.size() < length) {
    const std::size_t count = file.source->read(block);
    if (count == 0) break;
    const std::size_t skipped = std::min(to_skip, count);
    to_skip -= skipped;
    bytes.append(block.data() + skipped, std::min(count - skipped, length - bytes.size()));
  }
  return to_hex(bytes);
}
}
