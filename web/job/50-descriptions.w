@* Descriptions.
A format that a user has dumped must load in every later release, whatever has become of the
engine's tables by then. So beside those tables it holds a {\it description\/} of the same state, in
which nothing depends on how they are laid out. This module is the notation, and knows nothing of
\TeX. A description is a sequence of {\it records}. Each has a kind and some named fields:
$$\.{writer.add(Record("kern").put("width", 65536).put("origin", "explicit"))}$$
A |DescriptionReader| hands the records back in the same order.

The notation never changes, and neither does the sense of a word that a release has written. A new
release may add kinds and fields. A field that an old description lacks keeps its initial value; a
kind or field that the reader does not know makes it refuse the whole, so that nothing is ever
dropped in silence.

@(descriptions.hpp@>=
#pragma once
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weftex {
@<Refusing a description@>
using Integers = std::vector<std::int32_t>;

class Record {
public:
  explicit Record(std::string_view what) : own_kind(what) {}
  std::string_view kind() const { return own_kind; }
  @<Putting and taking fields@>
  @<Fields that go both ways@>
private:
  @<The fields of a record@>
};
@<Writing and reading records@>
}

@ Anyone can forge a description, so whoever reads one |insist|s on all that the engine will rely
on. The |reason| is meant to follow the name of the file.

@<Refusing a description@>=
struct BadDescription {
  std::string reason;
};
[[noreturn]] void refuse_damaged(std::string_view what);
[[noreturn]] void refuse_unknown(std::string_view what, std::string_view name);

inline void insist(bool condition, std::string_view what) {
  if (!condition) refuse_damaged(what);
}

@ A field is a number, a text, or a row of 32-bit numbers. To take one that is absent, of another
type or out of bounds is a fault, and |finish| objects to any that has not been taken. The kind and
the names are not copied, and must outlive the record.

@<Putting and taking fields@>=
Record& put(std::string_view name, std::int64_t value);
Record& put(std::string_view name, std::string_view value);
Record& put(std::string_view name, const Integers& values);

bool has(std::string_view name) const;
std::int64_t number(std::string_view name, std::int64_t least, std::int64_t most);
std::string_view text(std::string_view name);
Integers numbers(std::string_view name, std::int32_t least = INT32_MIN,
                 std::int32_t most = INT32_MAX);
Integers row(std::string_view name, std::size_t count, std::int32_t least = INT32_MIN,
             std::int32_t most = INT32_MAX);
void finish() const;

@ Where a field stands for a variable, one call serves in both directions, as with an |Archive|. A
record that has been read sets the variable, and any other takes its value.

@<Fields that go both ways@>=
bool is_loading() const { return has_been_read; }

template <class Number>
void field(std::string_view name, Number& value,
           std::int64_t least = std::numeric_limits<Number>::min(),
           std::int64_t most = std::numeric_limits<Number>::max()) {
  if (!is_loading()) put(name, std::int64_t{value});
  else if (has(name)) value = static_cast<Number>(number(name, least, most));
}

@ The value of an enumeration is written as a word, since its number may change. The function
|word_for| should be a |switch| with no |default|: the compiler then points out a new value that has
no word.

@<Fields that go both ways@>=
template <class Choice>
void choice(std::string_view name, Choice& value, std::string_view (*word_for)(Choice)) {
  if (!is_loading()) put(name, word_for(value));
  else if (has(name)) value = chosen(text(name), word_for);
}

template <class Choice>
static Choice chosen(std::string_view word, std::string_view (*word_for)(Choice)) {
  for (int code = 0; code < 256 && !word.empty(); ++code)
    if (word_for(static_cast<Choice>(code)) == word) return static_cast<Choice>(code);
  refuse_unknown("word", word);
}

@ A field keeps its value in the bytes in which it is written.

@<The fields of a record@>=
friend class DescriptionWriter;
friend class DescriptionReader;
enum class Type : std::uint8_t { number, text, numbers };
struct Field {
  std::string_view name;
  Type type;
  std::string bytes;
  bool is_taken = false;
};
std::string_view take(std::string_view name, Type type);
[[noreturn]] void refuse(std::string_view name) const;

std::string_view own_kind;
std::vector<Field> fields;
bool has_been_read = false;

@ Kinds and names are the {\it words\/} of a description. Each is spelt out once, and is known by
its number from then on.

@<Writing and reading records@>=
class DescriptionWriter {
public:
  void add(const Record& record);
  std::string take() { return std::move(bytes); }

private:
  void add_word(std::string_view word);
  std::string bytes;
  std::map<std::string, std::size_t, std::less<>> words;
};

class DescriptionReader {
public:
  explicit DescriptionReader(std::string_view description) : rest(description) {}
  std::optional<Record> next();

private:
  std::string_view next_word();
  std::string_view rest;
  std::vector<std::string_view> words;
};

@*1 The bytes. A {\it count\/} is written seven bits to a byte, lowest first, with the top bit set
in all but the last. A number that has a sign is first made a count, in the order $0$, $-1$, $1$,
$-2$, \dots, so that small numbers are short. A {\it run\/} is a count and so many bytes.

@c
#include "job/descriptions.hpp"
#include <algorithm>

namespace weftex {
namespace {
void add_count(std::string& bytes, std::uint64_t count) {
  for (; count >= 128; count >>= 7) bytes += static_cast<char>(count | 128);
  bytes += static_cast<char>(count);
}
void add_number(std::string& bytes, std::int64_t number) {
  const std::uint64_t doubled = static_cast<std::uint64_t>(number) << 1;
  add_count(bytes, number < 0 ? ~doubled : doubled);
}
void add_run(std::string& bytes, std::string_view run) {
  add_count(bytes, run.size());
  bytes += run;
}

@ Each of these takes its item off the front of |rest|.

@c
std::uint64_t take_count(std::string_view& rest) {
  std::uint64_t count = 0;
  for (int shift = 0;; shift += 7) {
    insist(!rest.empty() && shift < 64, "a number with no end");
    const auto byte = static_cast<std::uint8_t>(rest.front());
    rest.remove_prefix(1);
    count |= std::uint64_t{byte & 127U} << shift;
    if (byte < 128) return count;
  }
}
std::int64_t take_number(std::string_view& rest) {
  const std::uint64_t count = take_count(rest);
  return static_cast<std::int64_t>(count % 2 != 0 ? ~(count >> 1) : count >> 1);
}
std::string_view take_run(std::string_view& rest) {
  const std::uint64_t length = take_count(rest);
  insist(length <= rest.size(), "a text with no end");
  const std::string_view run = rest.substr(0, static_cast<std::size_t>(length));
  rest.remove_prefix(run.size());
  return run;
}

@ A name that comes from the file is tamed before it goes into a message.

@c
std::string quoted(std::string_view name) {
  std::string shown(name.substr(0, 40));
  std::replace_if(shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return '`' + shown + '\'';
}
}

void refuse_damaged(std::string_view what) {
  throw BadDescription{"it is damaged (" + std::string(what) + ')'};
}

void refuse_unknown(std::string_view what, std::string_view name) {
  throw BadDescription{"it has the " + std::string(what) + ' ' + quoted(name)
                       + ", which this version does not know"};
}

@ A record is its kind and a count of fields; a field is its name, its type and a run. A word is its
number, and the first number that has not been used yet is followed by a run that spells it.

@c
void DescriptionWriter::add_word(std::string_view word) {
  if (const auto known = words.find(word); known != words.end())
    return add_count(bytes, known->second);
  add_count(bytes, words.size());
  add_run(bytes, word);
  words.emplace(word, words.size());
}

void DescriptionWriter::add(const Record& record) {
  add_word(record.kind());
  add_count(bytes, record.fields.size());
  for (const Record::Field& field : record.fields) {
    add_word(field.name);
    add_count(bytes, static_cast<std::uint64_t>(field.type));
    add_run(bytes, field.bytes);
  }
}

@ The reader's words are views of the description, which must outlive its records.

@c
std::string_view DescriptionReader::next_word() {
  const std::uint64_t number = take_count(rest);
  insist(number <= words.size(), "a word that was never spelt");
  if (number == words.size()) words.push_back(take_run(rest));
  return words[static_cast<std::size_t>(number)];
}

std::optional<Record> DescriptionReader::next() {
  if (rest.empty()) return std::nullopt;
  Record record(next_word());
  record.has_been_read = true;
  for (std::uint64_t count = take_count(rest); count > 0; --count) {
    const std::string_view name = next_word();
    const std::uint64_t type = take_count(rest);
    if (type > static_cast<std::uint64_t>(Record::Type::numbers)) record.refuse(name);
    record.fields.push_back({name, static_cast<Record::Type>(type), std::string(take_run(rest))});
  }
  return record;
}

@*1 Fields. A number is written just like a row that holds only it.

@c
Record& Record::put(std::string_view name, std::int64_t value) {
  fields.push_back({name, Type::number, {}});
  add_number(fields.back().bytes, value);
  return *this;
}

Record& Record::put(std::string_view name, std::string_view value) {
  fields.push_back({name, Type::text, std::string(value)});
  return *this;
}

Record& Record::put(std::string_view name, const Integers& values) {
  fields.push_back({name, Type::numbers, {}});
  for (const std::int32_t value : values) add_number(fields.back().bytes, value);
  return *this;
}

@ Of two fields with one name only the first can be taken, so |finish| finds the second.

@c
bool Record::has(std::string_view name) const {
  return std::any_of(fields.begin(), fields.end(), [&](auto& field) { return field.name == name; });
}

void Record::refuse(std::string_view name) const {
  refuse_damaged("the field " + quoted(name) + " of a record " + quoted(kind()));
}

std::string_view Record::take(std::string_view name, Type type) {
  for (Field& field : fields)
    if (field.name == name && field.type == type) {
      field.is_taken = true;
      return field.bytes;
    }
  refuse(name);
}

void Record::finish() const {
  for (const Field& field : fields)
    if (!field.is_taken) refuse_unknown("field", field.name);
}

@ A |row| must have just so many numbers.

@c
std::string_view Record::text(std::string_view name) { return take(name, Type::text); }

std::int64_t Record::number(std::string_view name, std::int64_t least, std::int64_t most) {
  std::string_view bytes = take(name, Type::number);
  const std::int64_t value = take_number(bytes);
  if (value < least || value > most || !bytes.empty()) refuse(name);
  return value;
}

Integers Record::numbers(std::string_view name, std::int32_t least, std::int32_t most) {
  Integers values;
  for (std::string_view bytes = take(name, Type::numbers); !bytes.empty();) {
    const std::int64_t value = take_number(bytes);
    if (value < least || value > most) refuse(name);
    values.push_back(static_cast<std::int32_t>(value));
  }
  return values;
}

Integers Record::row(std::string_view name, std::size_t count, std::int32_t least,
                     std::int32_t most) {
  Integers values = numbers(name, least, most);
  if (values.size() != count) refuse(name);
  return values;
}
}
