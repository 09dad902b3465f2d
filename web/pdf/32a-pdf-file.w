@* The objects of a PDF file.
A PDF file is a heap of numbered {\it objects}, in any order, with an index at the end that says
where each one starts. Most are dictionaries, and refer to others by number. This is a page:
$$\vbox{\halign{#\hfil\cr
\.{3 0 obj}\cr
\.{<< /Type /Page /Parent 6 0 R /Resources 1 0 R /Contents 4 0 R >>}\cr
\.{endobj}\cr}}$$
A {\it stream\/} is a dictionary with any number of bytes after it, usually compressed; drawings,
fonts and pictures are streams. Since a number can be used before its object exists, the file can be
written as the job goes. This module hands out the numbers, and has \module{pdf-writer} write the
objects.

@(pdf-file.hpp@>=
#pragma once
#include "pdf/pdf-writer.hpp"
#include <functional>

namespace weftex {
@<What is fixed when the file is begun@>
class PdfFile {
public:
  PdfFile(const Limit& most_objects, std::function<void()> call_owner,
          ShortCuts eagerness = ShortCuts::usual)
      : writer(eagerness), limit(most_objects), tell_owner(std::move(call_owner)) {}
  @<Numbering and writing objects@>
  @<The start and the end of the file@>
  void show_state(State& state, const std::int32_t& compression);
private:
  @<The object in hand@>
};
}

@ A document can change these parameters until the first object is written. The file's owner is
\module{pdf-document}, and is called before each object. The first time, it reads the parameters and
calls |start|, which fixes them. Under \.{\\pdfdraftmode} the objects are numbered, but there is no
file.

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
ObjectNumber count() const { return highest; }
PdfText& begin(ObjectNumber object, Rank rank = Rank::ordinary);
void end();
void write(ObjectNumber object, std::string_view body, Rank rank = Rank::ordinary);
ObjectNumber add(std::string_view body, Rank rank = Rank::ordinary);

@ The |entries| of a stream's dictionary come without its brackets, and we add the \.{/Length}. Data
that is |as_given| is not compressed; its entries name any filter that it has been through. Of
other data, the last |enciphered| bytes are not worth compressing. A stream that the deflater has
been given already comes as a |parcel|.

@<Numbering and writing objects@>=
enum class Packing : std::uint8_t { deflated, as_given };
void write_stream(ObjectNumber object, const std::string& entries, std::string data,
                  Packing packing = Packing::deflated, std::size_t enciphered = 0);
void write_parcel(const PdfPiece& piece, Parcel parcel);
int level() { return std::min(*options().compression, 9); }

@ A long stream whose |length| is known need not be held in memory. Its bytes are |put| in pieces,
as they are, between |begin_stream| and |end_stream|.

@<Numbering and writing objects@>=
void begin_stream(ObjectNumber object, std::string_view entries, std::uint64_t length);
void put(std::string_view bytes) { writer.take({.text = bytes}); }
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
void drop() { writer.drop(); }
PdfWriter writer;
std::int32_t packed_objects = 0, object_streams = 0;

@ If a job has written objects but no page, pdf\TeX\ warns of ``dangling objects'', but only if some
of them had left its buffer. That happens with the first stream, or after $2^{14}$ bytes. To give
the same warning we count the room that its buffer would have left.

@<The start and the end of the file@>=
bool has_substance() const { return room_for_holding < 0; }

@ The writer has the bytes; we keep only what decides the numbers of objects. The |container| is the
object stream that is being filled. The |room_for_holding| is what pdf\TeX's buffer would have left.

@<The object in hand@>=
void close_container();
void hold(std::size_t bytes) {
  room_for_holding -= std::min(static_cast<std::int64_t>(bytes), room_for_holding + 1);
}

Limit limit;
std::function<void()> tell_owner;
std::optional<PdfOptions> fixed;
ObjectNumber highest = 0, in_hand = 0, container = 0;
bool is_packed = false;
std::int64_t room_for_holding = 16384;
PdfText body;
int contained = 0;

@ The second line of a file has some bytes above 127, so that nobody takes it for plain text.

@c
#include "pdf/pdf-file.hpp"
#include <utility>

namespace weftex {
void PdfFile::start(std::unique_ptr<ByteSink> sink, const PdfOptions& chosen) {
  fixed = chosen;
  if (sink) writer.open(std::move(sink));
  PdfText head;
  head << "%PDF-" << chosen.major_version << '.' << chosen.minor_version << "\n%\xD0\xD4\xC5\xD8\n";
  put(head.bytes);
  hold(head.bytes.size());
}

ObjectNumber PdfFile::reserve() {
  if (static_cast<std::size_t>(highest) >= limit.value) throw CapacityExceeded{limit};
  return ++highest;
}

@ An object stream holds a hundred objects.

@c
PdfText& PdfFile::begin(ObjectNumber object, Rank rank) {
  expect_object();
  is_packed = static_cast<int>(rank) <= options().object_packing;
  if (is_packed && container == 0) container = reserve();
  in_hand = object;
  body.bytes.clear();
  return body;
}

void PdfFile::end() {
  writer.take({PdfPiece::Kind::object, in_hand, is_packed ? container : 0, body.bytes});
  constexpr std::string_view wrapping = " 0 obj\n\nendobj\n";
  if (!is_packed) return hold(std::to_string(in_hand).size() + wrapping.size() + body.bytes.size());
  ++packed_objects;
  if (++contained == 100) close_container();
}

void PdfFile::close_container() {
  if (std::exchange(contained, 0) == 0) return;
  ++object_streams;
  room_for_holding = -1;
  writer.take({PdfPiece::Kind::full_container, std::exchange(container, 0), level()});
}

@ An object whose text is known beforehand is written in one step.

@c
void PdfFile::write(ObjectNumber object, std::string_view text, Rank rank) {
  begin(object, rank) << text;
  end();
}

ObjectNumber PdfFile::add(std::string_view text, Rank rank) {
  const ObjectNumber object = reserve();
  write(object, text, rank);
  return object;
}

@ The level of compression is the one in force when the stream is handed over.

@c
void PdfFile::write_stream(ObjectNumber object, const std::string& entries, std::string data,
                           Packing packing, std::size_t enciphered) {
  expect_object();
  room_for_holding = -1;
  if (level() > 0 && packing == Packing::deflated)
    return writer.take({PdfPiece::Kind::stream_to_pack, object, level(), entries}, std::move(data),
                       enciphered);
  begin_stream(object, entries, data.size());
  put(data);
  end_stream();
}

void PdfFile::write_parcel(const PdfPiece& piece, Parcel parcel) {
  expect_object();
  room_for_holding = -1;
  writer.take_parcel(piece, std::move(parcel));
}

void PdfFile::begin_stream(ObjectNumber object, std::string_view entries, std::uint64_t length) {
  room_for_holding = -1;
  writer.take({PdfPiece::Kind::start_of_stream, object, 0, entries, length});
}

@ With object streams the index is itself a stream, and so takes the last number.

@c
std::int64_t PdfFile::finish(std::string_view trailer) {
  close_container();
  const ObjectNumber index = options().object_packing > 0 ? reserve() : 0;
  return writer.finish(highest, index, level(), trailer);
}
}
