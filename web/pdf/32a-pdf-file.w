@* The objects of a PDF file.
A PDF file is a heap of numbered {\it objects}, in any order, with an index at the end that says
where each one starts. Most are dictionaries, and refer to others by number. This is a page:
$$\vbox{\halign{#\hfil\cr
\.{3 0 obj}\cr
\.{<< /Type /Page /Parent 6 0 R /Resources 1 0 R /Contents 4 0 R >>}\cr
\.{endobj}\cr}}$$
A {\it stream\/} is a dictionary with any number of bytes after it, usually compressed; drawings,
fonts and pictures are streams. Since a number can be used before its object exists, the file can be
written as the job goes. This module hands out the numbers and writes the objects.

@(pdf-file.hpp@>=
#pragma once
#include "base/deflating.hpp"
#include "base/streams.hpp"
#include "pdf/pdf-text.hpp"
#include <deque>
#include <functional>

namespace weftex {
@<What is fixed when the file is begun@>
class PdfFile {
public:
  PdfFile(const Limit& most_objects, std::function<void()> call_owner)
      : limit(most_objects), tell_owner(std::move(call_owner)) {}
  @<Numbering and writing objects@>
  @<The start and the end of the file@>
private:
  @<Where the objects are@>
};
}

@ A document can change these parameters until something is written. The file tells its owner of
each object that is coming; for the first, the owner calls |start|, and they are fixed. In a draft
the objects are numbered, but there is no file.

@<What is fixed when the file is begun@>=
struct PdfOptions {
  int major_version = 1, minor_version = 4;
  int object_packing = 0;  // from 0 to 3
  bool is_draft = false;
  int gamma = 1000, image_gamma = 2200;
  bool has_high_colour = true, applies_gamma = false, copies_fonts = false;
  const std::int32_t* compression = nullptr;  // this one is read anew for each stream
  bool is_at_least(int minor) const { return major_version > 1 || minor_version >= minor; }
};

@ From PDF~1.5 on, objects other than streams can be packed together in an {\it object stream}, and
so be compressed too. An object goes there if its |Rank| is no higher than |object_packing|.

Documents can see the numbers, so they are given out in pdf\TeX's order, and an object stream takes
its own when its first object is {\it begun}. So an object that reserves numbers while it is being
composed is written between |begin| and |end|, and no other object may be written in between.

@<Numbering and writing objects@>=
enum class Rank : std::uint8_t { ordinary = 1, copied, information };
ObjectNumber reserve();
ObjectNumber count() const { return static_cast<ObjectNumber>(places.size() - 1); }
PdfText& begin(ObjectNumber object, Rank rank = Rank::ordinary);
void end();
void write(ObjectNumber object, std::string_view body, Rank rank = Rank::ordinary);
ObjectNumber add(std::string_view body, Rank rank = Rank::ordinary);

@ The |entries| of a stream's dictionary come without its brackets, and we add the \.{/Length}. Data
that is |as_given| is not compressed; its entries name any filter that it has been through.

@<Numbering and writing objects@>=
enum class Packing : std::uint8_t { deflated, as_given };
void write_stream(ObjectNumber object, std::string entries, std::string data,
                  Packing packing = Packing::deflated);

@ A long stream whose |length| is known need not be held in memory. Its bytes are |put| in pieces,
as they are, between |begin_stream| and |end_stream|.

@<Numbering and writing objects@>=
void begin_stream(ObjectNumber object, std::string_view entries, std::uint64_t length);
void put(std::string_view bytes);
void end_stream() { put("\nendstream\nendobj\n"); }

@ Asking for the |options| fixes them. The |trailer| has the entries that lead a reader to the
catalogue, and |finish| returns the length of the file. A file that is dropped unfinished never
takes the place of the old one.

@<The start and the end of the file@>=
const PdfOptions& options() {
  if (!fixed) expect_object();
  return *fixed;
}
void expect_object() const { tell_owner(); }
bool has_started() const { return fixed.has_value(); }
void start(std::unique_ptr<ByteSink> sink, const PdfOptions& chosen);
std::int64_t finish(std::string_view trailer);
void drop() { writer.reset(); }
std::int32_t packed_objects = 0, object_streams = 0;

@ pdf\TeX\ holds its output back until it has a stream to write, or more than $2^{14}$ bytes. What
it says of a job without pages depends on whether that point was passed.

@<The start and the end of the file@>=
bool has_substance() const { return has_stream || position > 16384; }

@ An object is either at an |offset| in the file, or is number |offset| in the object stream
|container|. A few streams are |waiting| to be compressed at any time.

@<Where the objects are@>=
struct Place {
  std::int64_t offset = -1;
  ObjectNumber container = 0;
};
struct Waiting {
  ObjectNumber object;
  std::string entries;
  std::size_t size;
};
void put_stream(ObjectNumber object, std::string_view entries, std::string_view data);
void put_waiting(std::size_t most_left);
void close_container();
void put_index_table(std::string_view trailer);
void put_index_stream(std::string_view trailer);
std::vector<std::int64_t> free_list() const;

Limit limit;
std::function<void()> tell_owner;
std::optional<PdfOptions> fixed;
std::optional<TextWriter> writer;
std::int64_t position = 0;
bool has_stream = false;
std::vector<Place> places{1};
ObjectNumber in_hand = 0, container = 0;
PdfText body, container_index, container_bodies;
int contained = 0;
Deflater deflater;
std::deque<Waiting> waiting;
std::size_t waiting_bytes = 0;

@ The second line of a file has some bytes above 127, so that nobody takes it for plain text.

@c
#include "pdf/pdf-file.hpp"
#include <utility>

namespace weftex {
void PdfFile::start(std::unique_ptr<ByteSink> sink, const PdfOptions& chosen) {
  fixed = chosen;
  if (sink) writer.emplace(std::move(sink));
  put((PdfText() << "%PDF-" << chosen.major_version << '.' << chosen.minor_version).bytes);
  put("\n%\xD0\xD4\xC5\xD8\n");
}

void PdfFile::put(std::string_view bytes) {
  position += std::ssize(bytes);
  if (writer) writer->write(bytes);
}

ObjectNumber PdfFile::reserve() {
  if (places.size() > limit.value) throw CapacityExceeded{limit};
  places.emplace_back();
  return count();
}

@ An object stream holds a hundred objects.

@c
PdfText& PdfFile::begin(ObjectNumber object, Rank rank) {
  expect_object();
  const bool is_packed = static_cast<int>(rank) <= options().object_packing;
  if (is_packed && container == 0) container = reserve();
  places[in_hand = object].container = is_packed ? container : 0;
  body.bytes.clear();
  return body;
}

void PdfFile::end() {
  Place& place = places[in_hand];
  if (place.container == 0) {
    place.offset = position;
    put((PdfText() << in_hand << " 0 obj\n" << body.bytes << "\nendobj\n").bytes);
    return;
  }
  place.offset = contained++;
  ++packed_objects;
  container_index << in_hand << ' ' << container_bodies.bytes.size() << ' ';
  container_bodies << body.bytes << '\n';
  if (contained == 100) close_container();
}

@ It starts with the number and the offset of each.

@c
void PdfFile::close_container() {
  if (contained == 0) return;
  PdfText entries;
  entries << "/Type /ObjStm /N " << std::exchange(contained, 0) << " /First "
          << container_index.bytes.size();
  ++object_streams;
  write_stream(std::exchange(container, 0), std::move(entries.bytes),
               std::exchange(container_index, {}).bytes + container_bodies.bytes);
  container_bodies.bytes.clear();
}

void PdfFile::write(ObjectNumber object, std::string_view text, Rank rank) {
  begin(object, rank) << text;
  end();
}

ObjectNumber PdfFile::add(std::string_view text, Rank rank) {
  const ObjectNumber object = reserve();
  write(object, text, rank);
  return object;
}

@ A stream is written only when eight later ones have been handed to the deflater, or when those
that wait have grown large. The order in the file thus depends on the job alone, and not on how
fast the compressing went.

@c
void PdfFile::write_stream(ObjectNumber object, std::string entries, std::string data,
                           Packing packing) {
  expect_object();
  has_stream = true;
  const int level = std::min(*options().compression, 9);
  if (packing == Packing::as_given || level <= 0 || !writer)
    return put_stream(object, entries, data);
  waiting.push_back({object, std::move(entries), data.size()});
  waiting_bytes += data.size();
  deflater.submit(std::move(data), level);
  put_waiting(8);
}

void PdfFile::put_waiting(std::size_t most_left) {
  while (waiting.size() > most_left || waiting_bytes > 2000000) {
    const Waiting oldest = std::move(waiting.front());
    waiting.pop_front();
    waiting_bytes -= oldest.size;
    put_stream(oldest.object, oldest.entries + "\n/Filter /FlateDecode", deflater.take());
  }
}

void PdfFile::put_stream(ObjectNumber object, std::string_view entries, std::string_view data) {
  begin_stream(object, entries, data.size());
  put(data);
  end_stream();
}

void PdfFile::begin_stream(ObjectNumber object, std::string_view entries, std::uint64_t length) {
  has_stream = true;
  places[object] = {position, 0};
  put((PdfText() << object << " 0 obj\n<<\n" << entries << "\n/Length " << length
                 << "\n>>\nstream\n").bytes);
}

@*1 The index. A reader starts at the last lines of the file, which say where the index is.

@c
std::int64_t PdfFile::finish(std::string_view trailer) {
  close_container();
  put_waiting(0);
  const std::int64_t index_start = position;
  if (options().object_packing > 0) put_index_stream(trailer);
  else put_index_table(trailer);
  put((PdfText() << "startxref\n" << index_start << "\n%%EOF\n").bytes);
  if (writer) writer->close();
  return position;
}

@ A number that was reserved but never used is {\it free}. In place of an offset, it has the next
free number, and object~0 starts the chain.

@c
std::vector<std::int64_t> PdfFile::free_list() const {
  std::vector<std::int64_t> next(places.size());
  for (std::size_t object = places.size(), later = 0; object-- > 0;)
    if (places[object].offset < 0)
      next[object] = static_cast<std::int64_t>(std::exchange(later, object));
  return next;
}

@ The classic index is a table with a line of exactly twenty bytes for each object.

@c
void PdfFile::put_index_table(std::string_view trailer) {
  const std::vector<std::int64_t> next_free = free_list();
  put((PdfText() << "xref\n0 " << places.size() << '\n').bytes);
  for (std::size_t object = 0; object < places.size(); ++object) {
    const bool is_free = places[object].offset < 0;
    const std::string digits = std::to_string(is_free ? next_free[object] : places[object].offset);
    if (digits.size() > 10) throw CapacityExceeded{{"bytes in a PDF file", "", SIZE_MAX}};
    put(std::string(10 - digits.size(), '0') + digits);
    put(object == 0 ? " 65535 f \n" : is_free ? " 00000 f \n" : " 00000 n \n");
  }
  put((PdfText() << "trailer\n<< /Size " << places.size() << '\n' << trailer << " >>\n").bytes);
}

@ With object streams the index is itself a stream, with three binary fields for each object: 0 and
the next free number, 1 and an offset, or 2, a container and a place in it.

@c
void PdfFile::put_index_stream(std::string_view trailer) {
  const ObjectNumber index = reserve();
  places[index].offset = position;
  const std::vector<std::int64_t> next_free = free_list();
  int width = 1;
  while (std::max<std::int64_t>(position, index) >> 8 * width != 0) ++width;
  std::string rows;
  for (std::size_t object = 0; object < places.size(); ++object) {
    const auto [offset, holder] = places[object];
    const int type = offset < 0 ? 0 : holder == 0 ? 1 : 2;
    const std::int64_t field = type == 0 ? next_free[object] : type == 1 ? offset : holder;
    rows += byte_of(type);
    for (int byte = width; byte-- > 0;) rows += static_cast<char>(field >> 8 * byte);
    rows += static_cast<char>(type == 0 ? 255 : type == 1 ? 0 : offset);
  }
  PdfText entries;
  entries << "/Type /XRef /Size " << places.size() << " /W [1 " << width << " 1]\n" << trailer;
  write_stream(index, std::move(entries.bytes), std::move(rows));
  put_waiting(0);
}
}
