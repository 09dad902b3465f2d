@* Copying objects from another PDF file.
An included page brings its fonts, images and patterns with it, and whatever those refer to in turn.
Their numbers mean nothing in our file. So when a |Copier| is asked to |put| a value, it gives a new
number to each object that the value refers to, and makes a note to copy that too. |write_waiting|
works through the notes, which may lead to more, until everything that can be reached is there.

@(copying-objects.hpp@>=
#pragma once
#include "pdf/foreign-objects.hpp"
#include "pdf/pdf-file.hpp"
#include <map>

namespace weftex {
using Renumbering = std::map<ForeignId, ObjectNumber>;
void put_name(PdfText& text, std::string_view name);
void put_string(PdfText& text, std::string_view string);

class Copier {
public:
  Copier(PdfReader& from, PdfFile& to, Renumbering& known)
      : reader(from), file(to), numbers(known) {}
  void put(PdfText& text, const Foreign& value);
  void put_entry(PdfText& text, std::string_view key, const Foreign& value);
  void write(ObjectNumber object, const Foreign& value);
  void write_waiting();
  void substitute(ForeignId id, std::function<void(PdfText&)> put_instead);
  PdfReader& reader;
  PdfFile& file;
  Renumbering& numbers;

private:
  std::deque<ForeignId> waiting;
  std::map<ForeignId, std::function<void(PdfText&)>> substitutes;
};
}

@ In a name, a byte that could be taken for punctuation is written in hexadecimal, as in
\.{/Pantone\#20Red}. In a string only four bytes need a backslash.

@c
#include "pdf/copying-objects.hpp"
#include "pdf/foreign-streams.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
void put_name(PdfText& text, std::string_view name) {
  constexpr std::string_view punctuation = "#%()/<>[]{}", digits = "0123456789ABCDEF";
  text << '/';
  for (const char byte : name) {
    const auto code = static_cast<std::uint8_t>(byte);
    if (code > ' ' && code < 127 && punctuation.find(byte) == std::string_view::npos) text << byte;
    else text << '#' << digits[code / 16] << digits[code % 16];
  }
}

void put_string(PdfText& text, std::string_view string) {
  text << '(';
  for (const char byte : string) {
    if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') text << '\\';
    text << (byte == '\r' ? 'r' : byte);
  }
  text << ')';
}

@ Real numbers keep six decimals. A stream is never part of another value.

@c
void Copier::put(PdfText& text, const Foreign& value) {
  using Kind = Foreign::Kind;
  switch (value.kind) {
    case Kind::null: case Kind::stream: text << "null"; break;
    case Kind::boolean: text << value.text; break;
    case Kind::integer: case Kind::real:
      text << Fixed{std::llround(std::clamp(value.number, -9e12, 9e12) * 1e6), 6};
      break;
    case Kind::string: put_string(text, value.text); break;
    case Kind::name: put_name(text, value.text); break;
    case Kind::array: @<Put the items of an array@> break;
    case Kind::dictionary:
      text << "<<";
      for (const std::string& key : value.ranked_keys()) put_entry(text, key, value[key]);
      text << ">>";
      break;
    case Kind::reference: @<Put the new number of an object@>
  }
}

@ Spaces go only between items.

@<Put the items of an array@>=
text << '[';
for (const Foreign& item : value.items) put(text << (&item == value.items.data() ? "" : " "), item);
text << ']';

@ An object is copied only once, so loops of references do no harm.

@<Put the new number of an object@>= {
  const auto [place, is_new] = numbers.try_emplace(value.id);
  if (is_new) {
    place->second = file.reserve();
    waiting.push_back(value.id);
  }
  text << Reference{place->second};
}

@ A stream keeps its filters, and its bytes are not touched. The file gives it a new \.{/Length}. If
the old one was an object of its own, pdf\TeX\ copies that, so we take a number for it too.

@c
void Copier::put_entry(PdfText& text, std::string_view key, const Foreign& value) {
  put_name(text, key);
  put(text << ' ', value);
  text << '\n';
}

void Copier::write(ObjectNumber object, const Foreign& value) {
  PdfText text, unused;
  if (value.kind != Foreign::Kind::stream) {
    put(file.begin(object, PdfFile::Rank::copied), value);
    return file.end();
  }
  for (const std::string& key : value.ranked_keys())
    put_entry(key == "Length" ? unused : text, key, value[key]);
  file.write_stream(object, text.bytes, checked_data(reader, value),
                    PdfFile::Packing::as_given);
}

@ The caller may have something else written in place of an object, as \module{replacing-fonts}
does. Such a substitute waits its turn like any other object, so the numbers come out the same.

@c
void Copier::substitute(ForeignId id, std::function<void(PdfText&)> put_instead) {
  substitutes[id] = std::move(put_instead);
}

void Copier::write_waiting() {
  for (; !waiting.empty(); waiting.pop_front()) {
    const ForeignId id = waiting.front();
    if (const auto found = substitutes.find(id); found != substitutes.end()) {
      found->second(file.begin(numbers.at(id), PdfFile::Rank::copied));
      file.end();
    } else write(numbers.at(id), reader.fetch(id));
  }
}
}
