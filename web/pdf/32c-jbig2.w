@* JBIG2 pictures.
JBIG2 is a format for scanned pages in black and white. A file may have many pages, and saves room
by keeping the shapes of letters in {\it global\/} dictionaries that they all use. In a PDF file
each page is an image, and the global parts are one more stream, to which all those images point.
A |Jbig2File| is an index of such a file. |write_page| may be called for any pages, and then
|write_globals| once.

@(jbig2.hpp@>=
#pragma once
#include "pdf/images.hpp"
#include <map>
#include <vector>

namespace weftex {
inline constexpr std::string_view jbig2_signature = "\x97JB2\r\n\x1A\n";

class Jbig2File {
public:
  Jbig2File() = default;
  explicit Jbig2File(PictureFile& source);
  std::int32_t page_count() const { return static_cast<std::int32_t>(pages.size()); }
  Raster read_page(PictureFile& source, std::int32_t page) const;
  void write_page(PictureFile& source, std::int32_t page, const ImageObject& image);
  void write_globals(PdfFile& file);
  void show_state(State& state);

private:
  @<The index of a JBIG2 file@>
};
}

@ Everything in the file is a numbered {\it segment}, which has a header and some data. It belongs
to a page, or to page~0 if it is global, and lists the earlier segments that it |needs|.

@<The index of a JBIG2 file@>=
struct Segment {
  std::uint32_t number = 0, type = 0, page = 0;
  std::vector<std::uint32_t> needs;
  std::uint64_t header = 0, header_length = 0, data = 0, length = 0;
  int page_bytes = 1;
};
static Segment read_header(PictureFile& source, std::uint64_t& offset);
static std::string embedded(PictureFile& source, const Segment& segment);
const std::vector<Segment>& segments_of(std::int32_t page) const;
void gather_globals(PictureFile& source, std::vector<std::uint32_t> wanted);

std::map<std::uint32_t, std::vector<Segment>> pages;
std::map<std::uint32_t, Segment> globals;
std::map<std::uint32_t, std::string> used_globals;
ObjectNumber globals_object = 0;

@ A header has the segment's number, its type, the segments that it needs, its page and its length.
Up to four needs are counted in three bits; a larger count takes four bytes, followed by a bit for
each need that we can skip. A needed segment is an earlier one, so its number has one, two or four
bytes according to the size of this segment's own.

@c
#include "pdf/jbig2.hpp"
#include <algorithm>

namespace weftex {
constexpr std::uint32_t page_information = 48, end_of_page = 49, end_of_pages = 51;

Jbig2File::Segment Jbig2File::read_header(PictureFile& source, std::uint64_t& offset) {
  const auto field = [&](int size) {
    return Octets{source.part(std::exchange(offset, offset + size), size)}.number(size);
  };
  Segment segment;
  segment.header = offset;
  segment.number = field(4);
  const std::uint32_t flags = field(1), first = field(1);
  segment.type = flags % 64;
  segment.page_bytes = (flags & 64) != 0 ? 4 : 1;
  std::uint32_t count = first >> 5;
  if (count == 7) {
    count = (first % 32) << 24 | field(3);
    offset += count / 8 + 1;
  }
  for (const int size = segment.number <= 256 ? 1 : segment.number <= 65536 ? 2 : 4; count-- > 0;)
    segment.needs.push_back(field(size));
  segment.page = field(segment.page_bytes);
  segment.length = field(4);
  segment.header_length = offset - segment.header;
  @<Refuse a segment of an unknown type@>
  return segment;
}

@ The types are dictionaries, regions of a page, and marks of structure.

@<Refuse a segment of an unknown type@>=
constexpr std::array<std::uint32_t, 21> types{0,  4,  6,  7,  16, 20, 22, 23, 36, 38, 39,
                                              40, 42, 43, 48, 49, 50, 51, 52, 53, 62};
if (std::find(types.begin(), types.end(), segment.type) == types.end())
  throw BadPicture{"unknown segment type in JBIG2 image file"};

@ In a {\it sequential\/} file each header is followed by its data. Otherwise all the headers come
first. The marks for the end of a page and of the file have no place in a PDF file.

@c
Jbig2File::Jbig2File(PictureFile& source) {
  if (source.part(0, 8) != jbig2_signature) throw BadPicture{"this is not a JBIG2 file"};
  const std::uint32_t flags = Octets{source.part(8, 1)}.number(1);
  const bool is_sequential = (flags & 1) != 0, counts_pages = (flags & 2) == 0;
  std::uint64_t offset = counts_pages ? 13 : 9;
  const auto place_data = [&](Segment& segment) {
    source.expect(offset, segment.length);
    segment.data = std::exchange(offset, offset + segment.length);
  };
  std::vector<Segment> segments;
  while (offset < source.size() && (segments.empty() || segments.back().type != end_of_pages)) {
    segments.push_back(read_header(source, offset));
    if (is_sequential) place_data(segments.back());
  }
  for (Segment& segment : segments) {
    if (!is_sequential) place_data(segment);
    if (segment.type == end_of_page || segment.type == end_of_pages) continue;
    if (segment.page == 0) globals[segment.number] = std::move(segment);
    else pages[segment.page].push_back(std::move(segment));
  }
}

@ A page starts with its size, and its resolution in pixels to the metre. A scanner that sends a
page in {\it stripes\/} may not know its height yet; the last stripe then ends with its last row.

@c
const std::vector<Jbig2File::Segment>& Jbig2File::segments_of(std::int32_t page) const {
  const auto found = pages.find(page);
  if (found == pages.end() || found->second.front().type != page_information)
    throw BadPicture{"page " + std::to_string(page) + " not found in JBIG2 image file"};
  return found->second;
}

Raster Jbig2File::read_page(PictureFile& source, std::int32_t page) const {
  const std::vector<Segment>& segments = segments_of(page);
  Octets data{source.part(segments.front().data, segments.front().length)};
  const auto per_inch = [&] { return rounded_quotient(data.number(4) * 254LL, 10000); };
  Raster raster{data.number(4), data.number(4), per_inch(), per_inch(), 1};
  constexpr std::uint32_t unknown = 0xFFFFFFFF, end_of_stripe = 50;
  if (raster.height == unknown)
    for (const Segment& segment : segments)
      if (segment.type == end_of_stripe)
        raster.height = Octets{source.part(segment.data, segment.length)}.number(4) + 1;
  raster.check_size();
  return raster;
}

@ Inside a PDF file every page is page~1.

@c
std::string Jbig2File::embedded(PictureFile& source, const Segment& segment) {
  std::string bytes(source.part(segment.header, segment.header_length));
  std::string page(segment.page_bytes, '\0');
  page.back() = segment.page == 0 ? '\0' : '\1';
  bytes.replace(bytes.size() - 4 - page.size(), page.size(), page);
  return bytes.append(source.part(segment.data, segment.length));
}

void Jbig2File::write_page(PictureFile& source, std::int32_t page, const ImageObject& image) {
  PdfText entries;
  entries << ImageObject{image.file, 0, image.attributes}.entries(read_page(source, page))
          << " /Filter [/JBIG2Decode]";
  if (!globals.empty()) {
    if (globals_object == 0) globals_object = image.file.reserve();
    entries << " /DecodeParms [<< /JBIG2Globals " << Reference{globals_object} << " >>]";
  }
  std::string data;
  for (const Segment& segment : segments_of(page)) {
    data += embedded(source, segment);
    gather_globals(source, segment.needs);
  }
  image.file.write_stream(image.number, entries.bytes, std::move(data), PdfFile::Packing::as_given);
}

@ Only those global segments are kept that some included page needs, at first or second hand.

@c
void Jbig2File::gather_globals(PictureFile& source, std::vector<std::uint32_t> wanted) {
  while (!wanted.empty()) {
    const auto found = globals.find(wanted.back());
    wanted.pop_back();
    if (found == globals.end() || used_globals.contains(found->first)) continue;
    used_globals[found->first] = embedded(source, found->second);
    wanted.insert(wanted.end(), found->second.needs.begin(), found->second.needs.end());
  }
}

void Jbig2File::write_globals(PdfFile& file) {
  std::string data;
  for (const auto& [number, bytes] : std::exchange(used_globals, {})) data += bytes;
  if (globals_object != 0)
    file.write_stream(globals_object, "", std::move(data), PdfFile::Packing::as_given);
}
}
