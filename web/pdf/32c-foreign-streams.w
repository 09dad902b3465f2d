@* The streams of another PDF file.
Most streams of an included page are copied without being decoded, and |checked_data| only makes
sure that they could be. A few we have to read, and |decoded_data| undoes their filters. A kilobyte
that has been deflated twice can stand for a gigabyte, so nothing is decoded before we know how
large it will be.

@(foreign-streams.hpp@>=
#pragma once
#include "pdf/foreign-objects.hpp"

namespace weftex {
std::string checked_data(PdfReader& reader, const Foreign& stream);
std::string decoded_data(PdfReader& reader, const Foreign& stream);
void check_packed_objects(std::string_view file);
}

@ A stream has one filter or an array of them, and likewise for their parameters.

@c
#include "pdf/foreign-streams.hpp"
#include "pdf/inflating.hpp"
#include <algorithm>
#include <array>

namespace weftex {
namespace {
std::vector<Foreign> one_or_many(PdfReader& reader, const Foreign& entry) {
  Foreign value = reader.resolve(entry);
  if (value.kind == Foreign::Kind::null) return {};
  if (value.kind != Foreign::Kind::array) return {value};
  for (Foreign& item : value.items) item = reader.resolve(item);
  return std::move(value.items);
}

bool is_deflated(const Foreign& filter) {
  return filter.is_name("FlateDecode") || filter.is_name("Fl");
}

void check_decoded_size(std::uint64_t size) {
  check_limit(size, most_decoded_bytes, "decoded bytes in a stream of a PDF file");
}

@ Some programs leave off the last few bytes of deflated data, and viewers do not mind. So data that
merely stops is let pass.

@c
std::uint64_t inflated_size(std::string_view data, std::uint64_t most) {
  Inflater inflater(most);
  inflater.feed(data);
  if (inflater.state == Inflater::State::damaged)
    throw BadPicture{"the PDF file is damaged: a compressed stream cannot be inflated"};
  return inflater.total;
}

@ Older files use LZW. Each of its codes stands for a string that is one byte longer than some
earlier one, so the lengths can be added up without making the strings. Code 256 starts afresh and
257 is the end. Codes widen from 9 bits to 12 as the table fills, usually one code |early|.

@c
std::uint64_t lzw_size(std::string_view data, std::uint32_t early) {
  std::array<std::uint32_t, 4096> lengths{};
  std::uint64_t total = 0;
  std::uint32_t bits = 0, held = 0, next = 258, last = 0;
  for (const char byte : data) {
    bits = bits << 8 | static_cast<std::uint8_t>(byte);
    const std::uint32_t top = next + early;
    const std::uint32_t width = top < 512 ? 9 : top < 1024 ? 10 : top < 2048 ? 11 : 12;
    if ((held += 8) < width) continue;
    const std::uint32_t code = (bits >> (held -= width)) % (1U << width);
    if (code == 257) break;
    if (code == 256) next = 258;
    else if (last != 0 && next < lengths.size()) lengths[next++] = last + 1;
    total += last = code < 256 ? 1 : lengths[code];
  }
  return total;
}

@ For the other filters a bound will do. Run lengths can make 128 bytes from two; the rest count as
no larger than they are stored.

@c
std::uint64_t size_unfiltered(std::string_view data, const Foreign& filter,
                              const Foreign& settings) {
  if (is_deflated(filter)) return inflated_size(data, most_decoded_bytes);
  const Foreign& early = settings["EarlyChange"];
  if (filter.is_name("LZWDecode") || filter.is_name("LZW"))
    return lzw_size(data, early.is_number() && early.number == 0 ? 0 : 1);
  return data.size() * std::uint64_t{filter.text.starts_with('R') ? 64U : 1U};
}
}

@ The parameters that we pass on are sizes, and the library takes room in proportion to them.

@c
std::string decoded_data(PdfReader& reader, const Foreign& stream) {
  std::string data = reader.stored_data(stream.id);
  const std::vector<Foreign> filters = one_or_many(reader, stream["Filter"]);
  std::vector<Foreign> parameters = one_or_many(reader, stream["DecodeParms"]);
  check_limit(filters.size(), 16, "filters on a stream of a PDF file");
  parameters.resize(filters.size());
  for (std::size_t i = 0; i < filters.size() && !data.empty(); ++i) {
    for (const std::string& key : parameters[i].keys) {
      const double size = reader.resolve(parameters[i][key]).number;
      if (!(size >= 0 && size <= (key == "Columns" ? most_pixels_across : 32)))
        throw BadPicture{"the PDF file is damaged: a filter has an absurd /" + key};
      parameters[i].set(key, {Foreign::Kind::integer, size});
    }
    check_decoded_size(size_unfiltered(data, filters[i], parameters[i]));
    if (filters[i].is_name("Crypt")) continue;
    data = reader.unfilter(data, filters[i].text, parameters[i]);
  }
  return data;
}

@ A copied stream costs us no memory, however far it would swell. If its start is sound we do not
look at the rest.

@c
std::string checked_data(PdfReader& reader, const Foreign& stream) {
  std::string data = reader.stored_data(stream.id);
  const std::vector<Foreign> filters = one_or_many(reader, stream["Filter"]);
  if (!filters.empty() && is_deflated(filters.front())) inflated_size(data, most_decoded_bytes / 4);
  return data;
}

@ Object streams and the index are decoded by the library, unasked. So we look for them in the bytes
of the file before it does, and measure those that are long enough to matter.

@c
void check_packed_objects(std::string_view file) {
  for (const std::string_view type : {"/ObjStm", "/XRef"})
    for (std::size_t at = 0; (at = file.find(type, at)) != std::string_view::npos;) {
      const std::size_t word = file.find("stream", at);
      if (word == std::string_view::npos) break;
      const std::size_t start = std::min(file.find_first_not_of("\r\n", word + 6), file.size());
      at = std::min(file.find("endstream", start), file.size());
      if (at - start < most_decoded_bytes / 1032) continue;
      Inflater inflater(most_decoded_bytes);
      inflater.feed(file.substr(start, at - start));
      check_decoded_size(inflater.total);
    }
}
}
