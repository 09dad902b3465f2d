@* The order of the keys.
The order of a dictionary's keys means nothing, and the library that reads a PDF file sorts them.
But objects are numbered as they are met, and we want the numbers that pdf\TeX\ gives. So
|KeyOrder::restore| glances at the text of an object that the library has read, and ranks its keys
as they stand there. It is only a glance: if it finds the wrong text or none, the values are still
right.

@(key-order.hpp@>=
#pragma once
#include "pdf/foreign-objects.hpp"
#include <deque>
#include <map>

namespace weftex {
class KeyOrder {
public:
  explicit KeyOrder(PdfReader& source);
  void restore(Foreign& object);

private:
  void unpack(ForeignId container);
  void rank(std::string_view& text, Foreign* value, int depth);
  void rank_entries(std::string_view& text, Foreign* value, int depth);
  PdfReader& reader;
  std::map<ForeignId, std::string_view> texts;
  std::deque<ForeignId> containers;  // the object streams that we have not looked into
  std::deque<std::string> unpacked;
  std::uint64_t unpacked_bytes = 0;
  bool is_busy = false;              // unpacking may itself fetch objects
};
}

@ A {\it token\/} is a bracket, a string, a name, or a word such as a number. We need not understand
a string, but must get past the parentheses in it.

@c
#include "pdf/key-order.hpp"
#include "pdf/foreign-streams.hpp"
#include <algorithm>
#include <charconv>

namespace weftex {
namespace {
constexpr std::string_view pdf_stops{" \t\r\n\f\0()<>[]/%", 14};
constexpr std::string_view pdf_spaces = pdf_stops.substr(0, 6);

std::string_view next_pdf_token(std::string_view& text) {
  const auto skip_to = [&](std::size_t place) { text.remove_prefix(std::min(place, text.size())); };
  while (skip_to(text.find_first_not_of(pdf_spaces)), text.starts_with('%'))
    skip_to(text.find_first_of("\r\n"));
  std::size_t end = 1;
  if (text.starts_with("<<") || text.starts_with(">>")) end = 2;
  else if (text.starts_with('<')) end = std::min(text.find('>'), text.size()) + 1;
  else if (text.starts_with('('))
    for (int depth = 1; depth > 0 && end < text.size(); end += text[end] == '\\' ? 2 : 1)
      depth += (text[end] == '(') - (text[end] == ')');
  else if (!text.starts_with('[') && !text.starts_with(']')) end = text.find_first_of(pdf_stops, 1);
  const std::string_view token = text.substr(0, end);
  skip_to(end);
  return token;
}

@ Two numbers and a |word| make a reference, as in \.{12 0 R}, or start an object, as in
\.{12 0 obj}. In a name, \.{\#20} is a space.

@c
int number_in(std::string_view digits, int base = 10) {
  int number = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  return number;
}

std::optional<ForeignId> take_id(std::string_view& text, std::string_view word) {
  std::string_view rest = text;
  ForeignId id;
  if ((id.first = number_in(next_pdf_token(rest))) <= 0
      || (id.second = number_in(next_pdf_token(rest))) < 0 || next_pdf_token(rest) != word)
    return std::nullopt;
  text = rest;
  return id;
}

std::string key_in(std::string_view name) {
  std::string key;
  for (std::size_t at = 1; at < name.size(); ++at) {
    const int code = name[at] == '#' ? number_in(name.substr(at + 1, 2), 16) : -1;
    key += code < 0 ? name[at] : static_cast<char>(code);
    if (code >= 0) at += 2;
  }
  return key;
}
}

@ One pass over the file finds the objects that stand in the open. Of two with one number, the later
is the newer.

@c
KeyOrder::KeyOrder(PdfReader& source) : reader(source) {
  const std::string_view file = reader.bytes();
  for (std::size_t at = 1; (at = file.find("obj", at)) != std::string_view::npos; at += 3) {
    std::size_t start = at;
    for (const char* const part : {" \r\n", "0123456789", " \r\n", "0123456789"})
      if (start > 0) start = file.find_last_not_of(part, start - 1) + 1;
    std::string_view text = file.substr(start, at + 3 - start);
    const std::optional<ForeignId> id = take_id(text, "obj");
    if (!id) continue;
    const std::size_t end = std::min(file.find("endobj", at + 3), file.size());
    text = texts[*id] = file.substr(at + 3, end - at - 3);
    if (text.substr(0, 400).find("/ObjStm") != std::string_view::npos) containers.push_back(*id);
    at = end + 3;
  }
}

@ An object stream starts with the number and the offset of each object in it. One that is damaged
may have nothing to do with our page.

@c
void KeyOrder::unpack(ForeignId container) try {
  const Foreign stream = reader.fetch_sorted(container);
  if (stream.kind != Foreign::Kind::stream || unpacked_bytes > most_decoded_bytes) return;
  const std::string_view all = unpacked.emplace_back(decoded_data(reader, stream));
  unpacked_bytes += all.size();
  const auto first = static_cast<std::size_t>(std::clamp(stream["First"].number, 0.0, 1e9));
  for (std::string_view index = all.substr(0, first); !index.empty();) {
    const int number = number_in(next_pdf_token(index)), offset = number_in(next_pdf_token(index));
    if (offset >= 0 && first + offset < all.size())
      texts.try_emplace({number, 0}, all.substr(first + offset));
  }
} catch (const BadPicture&) {
}

@ Object streams are opened only until the object turns up. Some objects are never copied, and are
not worth the search.

@c
void KeyOrder::restore(Foreign& object) {
  if (is_busy || object.kind < Foreign::Kind::array || object["Type"].is_name("Catalog")
      || (object["Type"].is_name("Pages") && !object["Resources"].is_dictionary())) return;
  for (is_busy = true; !texts.contains(object.id) && !containers.empty(); containers.pop_front())
    unpack(containers.front());
  is_busy = false;
  std::string_view text = texts[object.id];
  rank(text, &object, 0);
}

@ The text and the |value| are gone through side by side. Where they disagree the value is null, and
the text is merely passed over.

@c
void KeyOrder::rank(std::string_view& text, Foreign* value, int depth) {
  if (depth > deepest_nesting) text = {};
  if (take_id(text, "R")) return;
  const std::string_view token = next_pdf_token(text);
  if (token == "<<") return rank_entries(text, value, depth);
  for (std::size_t index = 0; token == "[" && !text.empty(); ++index) {
    if (std::string_view rest = text; next_pdf_token(rest) == "]") {
      text = rest;
      return;
    }
    const bool has_item = value != nullptr && index < value->items.size();
    rank(text, has_item ? &value->items[index] : nullptr, depth + 1);
  }
}

@ The library also leaves out an entry that refers to a missing object. pdf\TeX\ spends a number on
that, so we put it back.

@c
void KeyOrder::rank_entries(std::string_view& text, Foreign* value, int depth) {
  if (value != nullptr && !value->is_dictionary() && value->kind != Foreign::Kind::stream)
    value = nullptr;
  for (std::string_view name; (name = next_pdf_token(text)).starts_with('/');) {
    const std::string key = key_in(name);
    std::string_view rest = text;
    if (value != nullptr && value->find(key) == nullptr)
      if (const std::optional<ForeignId> id = take_id(rest, "R"))
        if (reader.fetch_sorted(*id).kind == Foreign::Kind::null)
          value->set(key, {Foreign::Kind::reference, 0, *id});
    Foreign* const entry = value != nullptr ? value->find(key) : nullptr;
    if (entry != nullptr) entry->rank = -std::ssize(text);
    rank(text, entry, depth + 1);
  }
}
}
