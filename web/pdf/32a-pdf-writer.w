@* The bytes of a PDF file.
This module lays the objects of \module{pdf-file} end to end, compresses streams, and notes where
each object falls, for the index. It is handed one |PdfPiece| after another.

Nothing that it knows can affect the typesetting, until |finish| returns the length of the file. So
it is no part of a checkpoint. A job that skips some pages hands it the pieces that those pages
made last time, and they fall into their new places.

@(pdf-writer.hpp@>=
#pragma once
#include "base/deflating.hpp"
#include "base/streams.hpp"
#include "pdf/pdf-text.hpp"
#include <deque>
#include <vector>

namespace weftex {
@<A piece of a file@>
@<Remembering pieces@>
class PdfWriter {
public:
  explicit PdfWriter(ShortCuts eagerness) : deflater(eagerness) {}
  void open(std::unique_ptr<ByteSink> sink) { file.emplace(std::move(sink)); }
  void take(PdfPiece piece, std::string data = {}, std::size_t enciphered = 0);
  void take_parcel(const PdfPiece& piece, Parcel parcel);
  void take_again(const PdfPiece& piece);
  std::int64_t finish(ObjectNumber highest, ObjectNumber index, int level,
                      std::string_view trailer);
  void drop() { file.reset(); }
  PieceMemory* memory = nullptr;
  Deflater deflater;

private:
  @<Where the objects are@>
};
}

@ A piece is some plain bytes, a whole object, the start of a stream whose data will follow as
bytes, a stream that is to be compressed or {\it packed}, or the news that an object stream is full.
For an object, the |detail| is the object stream that it goes into, or zero; for the last two kinds,
it is the level of compression. The |text| of a stream is the entries of its dictionary.

@<A piece of a file@>=
struct PdfPiece {
  enum class Kind : std::uint8_t { bytes, object, start_of_stream, stream_to_pack, full_container };
  Kind kind = Kind::bytes;
  ObjectNumber object = 0;
  std::int32_t detail = 0;
  std::string_view text{};
  std::uint64_t size = 0, sum = 0;  // of a stream's data
};

@ A job with checkpoints notes each piece. It also keeps what has been compressed, under the
checksum of the data.

@<Remembering pieces@>=
class PieceMemory {
public:
  virtual ~PieceMemory() = default;
  virtual void note(const PdfPiece& piece) = 0;
  virtual std::optional<std::string_view> packed(std::uint64_t sum) = 0;
  virtual void keep(std::uint64_t sum, std::string packed) = 0;
};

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
  std::uint64_t size, sum;
  std::optional<std::string_view> known;
  Parcel parcel{};
};
std::optional<TextWriter> file;
std::int64_t position = 0;
std::vector<Place> places;
PdfText container_index, container_bodies;
int contained = 0;
std::deque<Waiting> waiting;
std::uint64_t waiting_bytes = 0;

@ These do the writing.

@<Where the objects are@>=
void put(std::string_view bytes);
void place(ObjectNumber object, Place where);
void put_object(const PdfPiece& piece);
void put_container(ObjectNumber object, int level);
void start_stream(ObjectNumber object, std::string_view entries, std::uint64_t length);
void put_stream(ObjectNumber object, std::string_view entries, std::string_view data);
void measure(PdfPiece& piece, std::string_view data, std::size_t enciphered) const;
void put_own_stream(ObjectNumber object, int level, std::string_view entries, std::string data);
void enqueue(const PdfPiece& piece, std::string data, std::size_t enciphered = 0);
Waiting& join_waiting(const PdfPiece& piece);
void put_waiting(std::size_t most_left);
void put_parcel(Waiting& stream);
void put_index_table(std::string_view trailer);
void put_index_stream(ObjectNumber index, int level, std::string_view trailer);
std::vector<std::int64_t> free_list() const;

@ A draft has no file, and nothing need be compressed for it.

@c
#include "pdf/pdf-writer.hpp"
#include "base/checksums.hpp"
#include <utility>

namespace weftex {
void PdfWriter::take(PdfPiece piece, std::string data, std::size_t enciphered) {
  const bool has_data = piece.kind == PdfPiece::Kind::stream_to_pack;
  if (has_data && !file) return;
  if (has_data) measure(piece, data, enciphered);
  if (memory != nullptr) memory->note(piece);
  if (has_data) enqueue(piece, std::move(data), enciphered);
  else take_again(piece);
}

void PdfWriter::measure(PdfPiece& piece, std::string_view data, std::size_t enciphered) const {
  piece.size = data.size();
  if (memory != nullptr) piece.sum = checksum(data, std::uint64_t{enciphered} * 10 + piece.detail);
}

@ A piece of a skipped page comes straight here. If it is a stream to pack, it comes without its
data, and the |memory| must have the packed form.

@c
void PdfWriter::take_again(const PdfPiece& piece) {
  switch (piece.kind) {
  case PdfPiece::Kind::bytes: return put(piece.text);
  case PdfPiece::Kind::object: return put_object(piece);
  case PdfPiece::Kind::start_of_stream: return start_stream(piece.object, piece.text, piece.size);
  case PdfPiece::Kind::stream_to_pack: return enqueue(piece, {});
  case PdfPiece::Kind::full_container: return put_container(piece.object, piece.detail);
  }
}

@ All bytes go through |put|, so that we know where in the file each object starts.

@c
void PdfWriter::put(std::string_view bytes) {
  position += std::ssize(bytes);
  if (file) file->write(bytes);
}

void PdfWriter::place(ObjectNumber object, Place where) {
  if (object >= std::ssize(places)) places.resize(static_cast<std::size_t>(object) + 1);
  places[object] = where;
}

@ An object stream starts with the number and the offset of each of its objects.

@c
void PdfWriter::put_object(const PdfPiece& piece) {
  if (piece.detail == 0) {
    place(piece.object, {position, 0});
    return put((PdfText() << piece.object << " 0 obj\n" << piece.text << "\nendobj\n").bytes);
  }
  place(piece.object, {contained++, piece.detail});
  container_index << piece.object << ' ' << container_bodies.bytes.size() << ' ';
  container_bodies << piece.text << '\n';
}

void PdfWriter::put_container(ObjectNumber object, int level) {
  PdfText entries;
  entries << "/Type /ObjStm /N " << std::exchange(contained, 0) << " /First "
          << container_index.bytes.size();
  put_own_stream(object, level, entries.bytes,
                 std::exchange(container_index, {}).bytes + container_bodies.bytes);
  container_bodies.bytes.clear();
}

@ We add the \.{/Length} to a stream's entries.

@c
void PdfWriter::start_stream(ObjectNumber object, std::string_view entries, std::uint64_t length) {
  place(object, {position, 0});
  put((PdfText() << object << " 0 obj\n<<\n" << entries << "\n/Length " << length
                 << "\n>>\nstream\n").bytes);
}

void PdfWriter::put_stream(ObjectNumber object, std::string_view entries, std::string_view data) {
  start_stream(object, entries, data.size());
  put(data);
  put("\nendstream\nendobj\n");
}

@ Object streams and the index are made here, and are no pieces: what they hold depends on where the
other objects have fallen.

@c
void PdfWriter::put_own_stream(ObjectNumber object, int level, std::string_view entries,
                               std::string data) {
  if (level <= 0 || !file) return put_stream(object, entries, data);
  PdfPiece piece{PdfPiece::Kind::stream_to_pack, object, level, entries};
  measure(piece, data, 0);
  enqueue(piece, std::move(data));
}

@ Streams are compressed on another thread, while the job goes on. A stream is written only when
eight later ones have been handed over, or when those that wait have grown large. The order in the
file thus depends on the job alone: not on how fast the compressing went, nor on whether its result
was |known| already.

@c
PdfWriter::Waiting& PdfWriter::join_waiting(const PdfPiece& piece) {
  const auto known = memory != nullptr ? memory->packed(piece.sum) : std::nullopt;
  waiting.push_back({piece.object, std::string(piece.text) + "\n/Filter /FlateDecode", piece.size,
                     piece.sum, known});
  waiting_bytes += piece.size;
  return waiting.back();
}

void PdfWriter::put_waiting(std::size_t most_left) {
  while (waiting.size() > most_left || waiting_bytes > 5000000) {
    Waiting oldest = std::move(waiting.front());
    waiting.pop_front();
    waiting_bytes -= oldest.size;
    if (oldest.known) put_stream(oldest.object, oldest.entries, *oldest.known);
    else put_parcel(oldest);
  }
}

@ A parcel is written part by part. It is put together only for a later run to use.

@c
void PdfWriter::put_parcel(Waiting& stream) {
  deflater.catch_up(stream.parcel);
  start_stream(stream.object, stream.entries, stream.parcel.size);
  for (const std::string& part : stream.parcel.parts) put(part);
  put("\nendstream\nendobj\n");
  if (memory == nullptr) return;
  std::string whole;
  whole.reserve(stream.parcel.size);
  for (const std::string& part : stream.parcel.parts) whole += part;
  memory->keep(stream.sum, std::move(whole));
}

@ A stream joins those that wait either with its data, or as a parcel that is being packed already.

@c
void PdfWriter::enqueue(const PdfPiece& piece, std::string data, std::size_t enciphered) {
  if (Waiting& newest = join_waiting(piece); !newest.known)
    newest.parcel = deflater.pack(std::move(data), piece.detail, enciphered);
  put_waiting(8);
}

void PdfWriter::take_parcel(const PdfPiece& piece, Parcel parcel) {
  if (!file) return;
  if (memory != nullptr) memory->note(piece);
  join_waiting(piece).parcel = std::move(parcel);
  put_waiting(8);
}

@*1 The index. A reader starts at the last lines of the file, which say where the index is. If it is
a stream, |index| is its number.

@c
std::int64_t PdfWriter::finish(ObjectNumber highest, ObjectNumber index, int level,
                               std::string_view trailer) {
  put_waiting(0);
  places.resize(static_cast<std::size_t>(highest) + 1);
  const std::int64_t index_start = position;
  if (index != 0) put_index_stream(index, level, trailer);
  else put_index_table(trailer);
  put((PdfText() << "startxref\n" << index_start << "\n%%EOF\n").bytes);
  file->close();
  return position;
}

@ A number that was reserved but never used is {\it free}. In place of an offset, it has the next
free number, and object~0 starts the chain.

@c
std::vector<std::int64_t> PdfWriter::free_list() const {
  std::vector<std::int64_t> next(places.size());
  for (std::size_t object = places.size(), later = 0; object-- > 0;)
    if (places[object].offset < 0)
      next[object] = static_cast<std::int64_t>(std::exchange(later, object));
  return next;
}

@ The classic index is a table with a line of exactly twenty bytes for each object.

@c
void PdfWriter::put_index_table(std::string_view trailer) {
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

@ An index that is a stream has three binary fields for each object: 0 and the next free number, 1
and an offset, or 2, a container and a place in it.

@c
void PdfWriter::put_index_stream(ObjectNumber index, int level, std::string_view trailer) {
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
  put_own_stream(index, level, entries.bytes, std::move(rows));
  put_waiting(0);
}
}
