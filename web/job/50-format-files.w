@* Format files.
This module lays a format out in a file and reads it back. The engine's tables hold no pointers,
so they are stored just as they lie in memory, and loading decodes nothing. A |FormatFile| is
first asked to |examine| itself, and may serve as a |Format| if it finds no fault.

@(format-files.hpp@>=
#pragma once
#include "job/formats.hpp"
#include <array>

namespace weftex {
@<The layout of a format@>
class FormatFile final : public Format {
public:
  FormatFile(std::string path, std::unique_ptr<SeekableSource> opened, std::size_t length);
  FormatFile(std::string path, std::string whole);
  @<Examining a format@>
  bool is_loading() const override { return true; }
  std::size_t region(std::string_view label, Region& memory, std::size_t used) override;
  void bytes(std::string_view label, std::span<std::byte> object) override;
  std::optional<std::string> description_to_use(const Limits& limits) override;
  void refuse(const std::string& reason) const override;

private:
  @<The state of a format file@>
};
}

@ A file starts with a header and a directory of labelled pieces. The small pieces follow at once,
so that one read fetches them all; this much is the {\it front}. Each large piece starts at a
multiple of 65536, where any system can map it. The checksum covers all that comes after it.

\figure{format-file}

The first piece is the signature of the program that made the file, and the last is the description.
The header, the directory, the checksum and these two are all that another release looks at, so the
version need not change when the tables do. Version~1 had neither of the two.

@<The layout of a format@>=
struct FormatHeader {
  std::array<char, 8> magic{'W', 'e', 'f', 'T', 'e', 'X', '\x1A', '\n'};
  std::uint32_t byte_order = 0x01020304, version = 2;
  std::uint64_t checksum = 0;
  std::uint64_t file_size = 0, front_size = 0, piece_count = 0;
};

struct FormatPiece {
  std::array<char, 48> label{};
  std::uint64_t offset = 0, size = 0;
};

@ Summing a whole format would bring in every page of it, which takes longer than a short job. A
caller who knows that the file is the very one that was summed before can skip that.

@<Examining a format@>=
enum class Fault : std::uint8_t { none, foreign, byte_order, version, truncated, damaged };
Fault examine(bool with_checksum);
std::string explain(Fault fault) const;
std::uint64_t stated_checksum() const override { return header.checksum; }

@ A format that is held in memory has no file, and is all front.

@<The state of a format file@>=
void fetch(std::size_t offset, std::span<char> room);
bool checksum_holds();
FormatPiece piece_at(std::size_t index) const;
FormatPiece next_piece(std::string_view label);
std::optional<FormatPiece> find_piece(std::string_view label) const;
std::string contents(const FormatPiece& piece);

std::string name, front;
std::unique_ptr<SeekableSource> file;
std::size_t size, pieces_taken = 0;
FormatHeader header;
bool has_our_tables = false;

@ A piece of less than 16~kilobytes is not worth mapping, and goes in the front.

@c
#include "job/format-files.hpp"
#include "base/checksums.hpp"
#include "job/old-formats.hpp"
#include "job/signature.hpp"
#include <algorithm>
#include <cstddef>
#include <cstring>

namespace weftex {
namespace {
constexpr std::size_t block_size = 65536, large_piece = 16384;
constexpr std::size_t summed_from = offsetof(FormatHeader, file_size);
constexpr std::string_view remedy = ". Make it again with weftex -ini.";

FormatPiece labelled(std::string_view label) {
  FormatPiece piece;
  label.copy(piece.label.data(), piece.label.size());
  return piece;
}
}

@ The sum is taken block by block, as a reader will take it.

@c
void FormatWriter::write_to(ByteSink& sink) const {
  const Piece first{"signature", has_all_in_tables ? program_signature() : "none"};
  FormatHeader header;
  header.piece_count = pieces.size() + 1;
  std::string image(sizeof header + header.piece_count * sizeof(FormatPiece), '\0');
  for (const bool large : {false, true}) {
    header.front_size = image.size();
    for (std::size_t index = 0; index <= pieces.size(); ++index) {
      const Piece& piece = index == 0 ? first : pieces[index - 1];
      if ((index != 0 && piece.content.size() >= large_piece) != large) continue;
      if (large) image.resize((image.size() + block_size - 1) / block_size * block_size);
      FormatPiece entry = labelled(piece.label);
      entry.offset = image.size();
      entry.size = piece.content.size();
      std::memcpy(&image[sizeof header + index * sizeof entry], &entry, sizeof entry);
      image += piece.content;
    }
  }
  header.file_size = image.size();
  std::memcpy(image.data(), &header, sizeof header);
  for (std::size_t at = summed_from; at < image.size(); at += block_size)
    header.checksum = checksum(std::string_view(image).substr(at, block_size), header.checksum);
  std::memcpy(image.data(), &header, sizeof header);
  sink.write(image);
}

@ |fetch| hides whether the bytes are in the front or still on the disk. Entries of the directory
are copied out, since nothing says that they are aligned.

@c
FormatFile::FormatFile(std::string path, std::unique_ptr<SeekableSource> opened, std::size_t length)
    : name(std::move(path)), file(std::move(opened)), size(length) {}

FormatFile::FormatFile(std::string path, std::string whole)
    : name(std::move(path)), front(std::move(whole)), size(front.size()) {}

void FormatFile::fetch(std::size_t offset, std::span<char> room) {
  if (offset + room.size() <= front.size()) front.copy(room.data(), room.size(), offset);
  else if (file->read_at(offset, room) != room.size())
    throw FileFailure{name, "it has become shorter"};
}

bool FormatFile::checksum_holds() {
  std::uint64_t sum = 0;
  std::string block;
  for (std::size_t at = summed_from; at < size; at += block_size) {
    block.resize(std::min(block_size, size - at));
    fetch(at, block);
    sum = checksum(block, sum);
  }
  return sum == header.checksum;
}

FormatPiece FormatFile::piece_at(std::size_t index) const {
  FormatPiece piece;
  std::memcpy(&piece, &front[sizeof header + index * sizeof piece], sizeof piece);
  return piece;
}

@ No number in the file is used before it has been held against the file's size.

@c
FormatFile::Fault FormatFile::examine(bool with_checksum) {
  const FormatHeader ours;
  header.magic = {};
  fetch(0, {reinterpret_cast<char*>(&header), std::min(size, sizeof header)});
  if (size == 0) return Fault::truncated;
  if (header.magic != ours.magic) return Fault::foreign;
  if (size < sizeof header) return Fault::truncated;
  if (header.byte_order != ours.byte_order)
    return header.byte_order == 0x04030201 ? Fault::byte_order : Fault::damaged;
  if (header.version == 0 || header.version > ours.version) return Fault::version;
  if (size < header.file_size) return Fault::truncated;
  if (size > header.file_size || header.front_size > size || header.front_size < sizeof header
      || header.piece_count > (header.front_size - sizeof header) / sizeof(FormatPiece)
      || header.piece_count == 0 || (with_checksum && !checksum_holds()))
    return Fault::damaged;
  if (file) {
    std::string bytes(header.front_size, '\0');
    fetch(0, bytes);
    front = std::move(bytes);
  }
  for (std::size_t index = 0; index < header.piece_count; ++index)
    if (const FormatPiece piece = piece_at(index);
        piece.offset > size || piece.size > size - piece.offset)
      return Fault::damaged;
  @<See whether there is a way to load the file@>
}

@ The checksum leaves out the version, so the label of the first piece must bear that out. A cached
format of another program has nothing that we can use.

@<See whether there is a way...@>=
const FormatPiece first = piece_at(0);
if (first.label != labelled(header.version == 1 ? "primitives" : "signature").label)
  return Fault::damaged;
if (header.version == 1) return Fault::none;
pieces_taken = 1;
has_our_tables = contents(first) == program_signature();
return has_our_tables || find_piece("description") ? Fault::none : Fault::version;

@ Whatever the fault, the remedy is the same.

@c
std::string FormatFile::explain(Fault fault) const {
  constexpr std::array reasons{"is sound", "was not made by WefTeX",
      "was made on a machine with the other byte order", "was made by another version of WefTeX",
      "has been cut short", "is damaged"};
  return "The format " + name + ' ' + reasons[static_cast<std::size_t>(fault)]
         + std::string(remedy);
}

void FormatFile::refuse(const std::string& reason) const {
  throw FileFailure{name, reason + std::string(remedy)};
}

@ Whoever does not use the tables as they lie asks for pieces by their labels.

@c
std::optional<FormatPiece> FormatFile::find_piece(std::string_view label) const {
  for (std::size_t index = 0; index < header.piece_count; ++index)
    if (piece_at(index).label == labelled(label).label) return piece_at(index);
  return std::nullopt;
}

std::string FormatFile::contents(const FormatPiece& piece) {
  std::string bytes(static_cast<std::size_t>(piece.size), '\0');
  fetch(piece.offset, bytes);
  return bytes;
}

std::optional<std::string> FormatFile::description_to_use(const Limits& limits) {
  if (has_our_tables) return std::nullopt;
  const auto piece = [&](std::string_view label) {
    const std::optional<FormatPiece> found = find_piece(label);
    if (!found) refuse_damaged("a piece is missing");
    return contents(*found);
  };
  return header.version == 1 ? version_one::describe(piece, limits.patterns) : piece("description");
}

@ Our own tables are asked for in the order in which they were dumped.

@c
FormatPiece FormatFile::next_piece(std::string_view label) {
  if (pieces_taken == header.piece_count || piece_at(pieces_taken).label != labelled(label).label)
    throw FileFailure{name, explain(Fault::version)};
  return piece_at(pieces_taken++);
}

void FormatFile::bytes(std::string_view label, std::span<std::byte> object) {
  const FormatPiece piece = next_piece(label);
  if (piece.size != object.size()) throw FileFailure{name, explain(Fault::version)};
  fetch(piece.offset, {reinterpret_cast<char*>(object.data()), object.size()});
}

std::size_t FormatFile::region(std::string_view label, Region& memory, std::size_t) {
  const FormatPiece piece = next_piece(label);
  const auto length = static_cast<std::size_t>(piece.size);  // no more than the file's
  if (length > memory.capacity()) return length;
  memory.commit(length);
  if (piece.offset + length > front.size()) file->place(piece.offset, length, memory);
  else fetch(piece.offset, {reinterpret_cast<char*>(memory.data()), length});
  return length;
}
}
