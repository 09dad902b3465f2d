@* Streams that are made bit by bit.
A screenshot of a hundred kilobytes can decode to thirty megabytes, which need never be in memory
at once. Its rows are handed to |LongStream::add| as they come, and |write| makes an object of them.

Compressing them is nine tenths of the work of including such a picture. So they are cut into slices
(\module{deflating}), at which both cores can work. The last dozen slices are left to the second
core, while the job goes on to its next page.

@(long-streams.hpp@>=
#pragma once
#include "pdf/pdf-file.hpp"

namespace weftex {
class LongStream {
public:
  explicit LongStream(PdfFile& destination) : file(destination) {}
  void add(std::string_view bytes);
  void write(ObjectNumber object, const std::string& entries);

private:
  void send_slice(bool is_last);
  PdfFile& file;
  Slice slice{.bytes = {}, .level = file.level()};  // that is being filled
  Parcel parcel;
  std::uint32_t adler = 1;
  std::uint64_t sum = 0;
};
}

@ Where the cuts fall depends on the bytes alone. So the file is the same with one core as with two.
If the document wants no compression, there are no cuts.

@c
#include "pdf/long-streams.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
constexpr std::size_t slice_size = 1 << 18, most_pending_slices = 12;

void LongStream::add(std::string_view bytes) {
  while (slice.level > 0 && slice.bytes.size() + bytes.size() > slice_size) {
    const std::size_t room = slice_size - slice.bytes.size();
    slice.bytes += bytes.substr(0, room);
    bytes.remove_prefix(room);
    send_slice(false);
  }
  slice.bytes += bytes;
}

@ The end of each slice is the history of the next. Beside Adler's checksum we keep our own, by
which a later run can recognise the stream.

@c
void LongStream::send_slice(bool is_last) {
  const std::string_view fresh = std::string_view(slice.bytes).substr(slice.history);
  adler = adler_sum(fresh, adler);
  sum = checksum(fresh, sum);
  Slice next{{}, Slice::useful_history, slice.level};
  if (is_last) slice.final_sum = adler;
  else {
    next.bytes.reserve(slice_size);
    next.bytes.append(slice.bytes, slice_size - next.history);
  }
  file.writer.deflater.pack_slice(parcel, std::exchange(slice, std::move(next)));
  file.writer.deflater.catch_up(parcel, most_pending_slices);
}

@ The file is told roughly how much memory the stream still takes, so that it does not let too many
of them wait.

@c
void LongStream::write(ObjectNumber object, const std::string& entries) {
  if (slice.level <= 0 || slice.bytes.empty())
    return file.write_stream(object, entries, std::move(slice.bytes), PdfFile::Packing::as_given);
  const std::size_t last_size = slice.bytes.size();
  send_slice(true);
  const std::size_t size = parcel.size + (parcel.pending.size() - 1) * slice_size + last_size;
  const std::uint64_t key = checksum(bytes_of(slice.level), sum);
  file.write_parcel({PdfPiece::Kind::stream_to_pack, object, slice.level, entries, size, key},
                    std::move(parcel));
}
}
