@* The objects of another PDF file.
To include a page of a PDF file we must read that file: find its index, unpack its object streams,
perhaps decrypt it or repair it. That is a library's work. This module says what we ask of one. A
|PdfReader| hands out objects by number, as |Foreign| values of our own, so that
$$\hbox{|reader.resolve(reader.trailer()["Root"])["Pages"]|}$$
is the way from the end of the file to its pages.

@(foreign-objects.hpp@>=
#pragma once
#include "pdf/picture-files.hpp"
#include <utility>
#include <vector>

namespace weftex {
@<A value from another file@>
class KeyOrder;
class PdfReader {
public:
  PdfReader();
  virtual ~PdfReader();
  @<What a library does for us@>
  Foreign fetch(ForeignId id);
  Foreign resolve(const Foreign& value);

private:
  std::unique_ptr<KeyOrder> order;
};
std::unique_ptr<PdfReader> open_pdf_reader(std::string bytes);
}

@ An object is known by its number and its {\it generation}, which is nearly always zero. A value
that is a |reference| has only that |id|; a stream has its own, and its dictionary. The |text| of a
name lacks the slash. Dictionaries are sorted by their |keys|, and one that is missing gives null.
The |rank| of an entry is lower the earlier it stood in the file.

@<A value from another file@>=
using ForeignId = std::pair<int, int>;

struct Foreign {
  enum class Kind : std::uint8_t {
    null, boolean, integer, real, string, name, array, dictionary, stream, reference
  };
  Kind kind = Kind::null;
  double number = 0;
  ForeignId id = {};
  std::string text = {};
  std::vector<std::string> keys = {};
  std::vector<Foreign> items = {};
  std::int64_t rank = 0;

  bool is_number() const { return kind == Kind::integer || kind == Kind::real; }
  bool is_dictionary() const { return kind == Kind::dictionary; }
  bool is_name(std::string_view name) const { return kind == Kind::name && text == name; }
  std::string kind_name() const;
  const Foreign& operator[](std::string_view key) const;
  Foreign* find(std::string_view key);
  std::vector<std::string> ranked_keys() const;
  void set(const std::string& key, Foreign value);
};

@ The data of a stream comes as it is stored, but decrypted. |unfilter| undoes one filter, whose
|parameters| are a dictionary of integers. Any of these may throw a |BadPicture|.

@<What a library does for us@>=
virtual std::pair<int, int> version() = 0;
virtual std::string_view bytes() const = 0;
virtual Foreign trailer() = 0;
virtual Foreign fetch_sorted(ForeignId id) = 0;
virtual std::string stored_data(ForeignId stream) = 0;
virtual std::string unfilter(std::string_view data, const std::string& filter,
                             const Foreign& parameters) = 0;

@ Any value may be a reference to an object that holds the real one.

@c
#include "pdf/foreign-objects.hpp"
#include "pdf/key-order.hpp"
#include <algorithm>
#include <array>

namespace weftex {
PdfReader::PdfReader() = default;
PdfReader::~PdfReader() = default;

Foreign PdfReader::fetch(ForeignId id) {
  Foreign object = fetch_sorted(id);
  if (!order) order = std::make_unique<KeyOrder>(*this);
  order->restore(object);
  return object;
}

Foreign PdfReader::resolve(const Foreign& value) {
  return value.kind == Foreign::Kind::reference ? fetch(value.id) : value;
}

std::string Foreign::kind_name() const {
  constexpr std::array names{"null", "boolean", "integer",    "real",   "string",
                             "name", "array",   "dictionary", "stream", "ref"};
  return names[static_cast<std::size_t>(kind)];
}

@ Keys are found by bisection.

@c
const Foreign& Foreign::operator[](std::string_view key) const {
  static const Foreign nothing;
  const auto found = std::lower_bound(keys.begin(), keys.end(), key);
  return found != keys.end() && *found == key ? items[found - keys.begin()] : nothing;
}

Foreign* Foreign::find(std::string_view key) {
  const auto found = std::lower_bound(keys.begin(), keys.end(), key);
  return found != keys.end() && *found == key ? &items[found - keys.begin()] : nullptr;
}

@ |ranked_keys| gives the keys in the order of the file, and |set| keeps them in that of the
alphabet.

@c
std::vector<std::string> Foreign::ranked_keys() const {
  std::vector<std::string> ranked = keys;
  std::stable_sort(ranked.begin(), ranked.end(), [&](const std::string& a, const std::string& b) {
    return (*this)[a].rank < (*this)[b].rank;
  });
  return ranked;
}

void Foreign::set(const std::string& key, Foreign value) {
  const auto place = std::lower_bound(keys.begin(), keys.end(), key);
  const auto item = items.begin() + (place - keys.begin());
  if (place != keys.end() && *place == key) *item = std::move(value);
  else {
    items.insert(item, std::move(value));
    keys.insert(place, key);
  }
}
}

@ The plain program has no reader.

@c
std::unique_ptr<weftex::PdfReader> weftex::open_pdf_reader(std::string) {
  throw BadPicture{"this program was built without libqpdf, and cannot include a PDF file"};
}
