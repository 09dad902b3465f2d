@* Writing a DVI file.
This module is the back end that writes the format of part~31. It tracks where the \.{DVI} machine
stands and which font it has, and emits a command only when something is to be put elsewhere or in
another font. The result is the same, byte for byte, as that of \TeX~Live.

@ A job has one writer, made in \module{dvi-output}, which calls |begin_page|, |end_page| and
|finish|. The walk over each page calls the rest.

@(dvi-writer.hpp@>=
#pragma once
#include "base/streams.hpp"
#include "data/fonts.hpp"
#include "output/back-end.hpp"
#include "output/dvi-format.hpp"
#include "output/movements.hpp"
#include <functional>

namespace weftex {
@<What is fixed for a whole file@>
class DviWriter final : public BackEnd {
public:
  DviWriter(std::unique_ptr<ByteSink> file, const Fonts& all_fonts, DviOptions options);
  void begin_page(const PageFacts& facts);
  void characters(Point at, FontId font, std::string_view codes, Scaled width) override;
  void phrase(const Phrase& text) override;
  void rule(Point at, Scaled width, Scaled height, Axis list) override;
  void special(Point at, std::string_view text) override;
  void whatsit(const WhatsitNode&, const Setting&) override { refuse(DviFault::pdf_whatsit); }
  void end_page();
  OutputTotals finish();
  void begin_box(const BoxNode& box, Point at) override;
  void end_box() override;
  void approach(Axis axis, Scaled coordinate) override;

private:
  @<The bytes on their way to the file@>
  @<The state of the DVI machine@>
};
}

@ The magnification and the comment go into the preamble, so they must be known before the first
page. The greatest length is an option so that a test can reach it without writing two gigabytes.
What the file cannot hold is passed to |refuse|, which must throw; |finish| still leaves a sound
file after that.

@<What is fixed for a whole file@>=
enum class DviFault : std::uint8_t { too_long, pdf_whatsit };

struct OutputTotals {
  std::int64_t pages = 0, bytes = 0;
};

struct DviOptions {
  std::int32_t magnification = 1000;
  std::string comment{};
  int buffer_size = 16384;
  std::int64_t longest_file = dvi::longest_file;
  std::function<void(DviFault)> refuse = [](DviFault fault) { throw fault; };
};

@ The latest bytes wait in a buffer, because a move among them may still be changed into one that
loads a register (\module{movements}). Whenever the buffer is full, its older half goes to the file,
and the moves in that half are final. So the size of the buffer affects the bytes of the file: a
larger one would let a few more moves be reused. That is why we keep to \TeX's size, and to its way
of writing by halves. @^DVI buffer@>

@<The bytes on their way to the file@>=
std::int64_t position() const { return written + (next_byte - waiting.data()); }
void put(int byte) {
  char* const place_of_byte = next_byte++;
  const bool is_last = place_of_byte == &waiting.back();
  *place_of_byte = byte_of(byte);
  if (is_last) [[unlikely]] write_out(waiting.size() / 2);
}
void put_number(std::int64_t number, int size) {
  while (size-- > 0) put(static_cast<std::uint8_t>(number >> 8 * size));
}
void put_text(std::string_view text) {
  for (const char byte : text) put(byte);
}
void write_out(std::size_t count);
bool has_room_in_file(std::size_t bytes) const;
void ensure_room(std::size_t bytes) const {
  if (!has_room_in_file(bytes)) [[unlikely]] refuse(DviFault::too_long);
}

std::unique_ptr<ByteSink> sink;
std::vector<char> waiting;
char* next_byte = waiting.data();
std::int64_t longest_file, written = 0;

@ The |place| is where the \.{DVI} machine stands. For each open box we keep what its |pop| will
restore: the place, and how many moves had been made on each axis. We also keep the position in the
file where its contents start.

@<The state of the DVI machine@>=
struct OpenBox {
  Point place;
  std::int64_t start;
  std::size_t horizontal_moves, vertical_moves;
};
void move_to(Point target) {
  if (target.h != place.h) move(horizontal, dvi::right, target.h - place.h);
  if (target.v != place.v) move(vertical, dvi::down, target.v - place.v);
  place = target;
}
void move(Movements& earlier, int plain_command, Scaled distance);
char* write_move(char* command, MovePlan plan, int plain_command, Scaled distance);
void select(FontId font);
void put_font_command(int command, FontId font);
void define(FontId font);
void put_units();
void put_postamble();

@ The postamble will need some facts about the whole file: which fonts were defined, how deep the
stack got, and the size of the largest page.

@<The state of the DVI machine@>=
std::function<void(DviFault)> refuse;
const Fonts& fonts;
std::int32_t magnification;
Point place;
FontId current_font = FontId::null;
Movements horizontal, vertical;
std::vector<OpenBox> open_boxes;
bool is_in_page = false;

std::vector<std::uint8_t> is_defined;  // for each font
std::int64_t definition_bytes = 0, pages = 0, last_page = -1;
std::size_t deepest_push = 0;
Scaled widest, tallest;

@ A comment's length has to fit in a byte.

@c
#include "output/dvi-writer.hpp"
#include <algorithm>
#include <cstring>
#include <utility>

namespace weftex {
DviWriter::DviWriter(std::unique_ptr<ByteSink> file, const Fonts& all_fonts,
                     DviOptions options)
    : sink(std::move(file)), waiting(std::max(options.buffer_size, 8)),
      longest_file(options.longest_file), refuse(std::move(options.refuse)), fonts(all_fonts),
      magnification(options.magnification) {
  const std::string_view comment = std::string_view(options.comment).substr(0, 255);
  put(dvi::preamble);
  put(dvi::version);
  put_units();
  put(static_cast<int>(comment.size()));
  put_text(comment);
}

void DviWriter::put_units() {
  for (const std::int32_t number : {dvi::unit_numerator, dvi::unit_denominator, magnification})
    put_number(number, 4);
}

@ A file may not exceed |longest_file|, and one that is cut short there should still be valid. So
before each operation we check that there is room for its |bytes| and for all that |finish| would
then write: a |pop| for each open box, the definitions of the fonts over again, and a |margin|. The
margin is enough for the operation's own moves and font definition, and the fixed part of the
postamble.

@c
bool DviWriter::has_room_in_file(std::size_t bytes) const {
  constexpr std::int64_t margin = 1200;
  const auto needed = static_cast<std::int64_t>(bytes + open_boxes.size());
  return position() + needed + definition_bytes + margin <= longest_file;
}

@ If the file cannot be written, the job still tries to finish it. So the buffer must have room
again whether or not the write succeeds.

@c
void DviWriter::write_out(std::size_t count) {
  const std::string leaving(waiting.data(), count);
  next_byte = std::copy(waiting.data() + count, next_byte, waiting.data());
  written += static_cast<std::int64_t>(count);
  sink->write(leaving);
}

@*1 Pages and boxes. A page starts at the origin, with no font.

@c
void DviWriter::begin_page(const PageFacts& facts) {
  ensure_room(0);
  const std::int64_t start = position();
  put(dvi::begin_page);
  for (const std::int32_t count : facts.counts) put_number(count, 4);
  put_number(std::exchange(last_page, start), 4);
  widest = std::max(widest, facts.width);
  tallest = std::max(tallest, facts.height);
  place = {};
  current_font = FontId::null;
  is_in_page = true;
}

void DviWriter::end_page() {
  put(dvi::end_page);
  ++pages;
  is_in_page = false;
}

@ Every box but the page itself is put between |push| and |pop|. The postamble has only two bytes in
which to say how deep the stack gets.

@c
void DviWriter::begin_box(const BoxNode&, Point) {
  ensure_room(0);
  if (open_boxes.size() > UINT16_MAX)
    throw CapacityExceeded{{"box nesting in a DVI file", "", UINT16_MAX}};
  if (!open_boxes.empty()) put(dvi::push);
  deepest_push = std::max(deepest_push, open_boxes.size());
  OpenBox& box = open_boxes.emplace_back();
  box.place = place;
  box.start = position();
  box.horizontal_moves = horizontal.size();
  box.vertical_moves = vertical.size();
}

@ If nothing has been written since the |push|, as for a box that holds only glue, we take the
|push| back instead of writing a |pop|. \TeX's buffer is a ring, and \TeX\ does not step back from
its first byte to its last. So when the |push| has filled the last byte of the ring, the useless
pair stays in the file, and it must in ours.

@c
void DviWriter::end_box() {
  const OpenBox box = open_boxes.back();
  open_boxes.pop_back();
  horizontal.forget_since(box.horizontal_moves);
  vertical.forget_since(box.vertical_moves);
  place = box.place;
  if (open_boxes.empty()) return;
  if (position() == box.start && box.start % static_cast<std::int64_t>(waiting.size()) != 0)
    --next_byte;
  else put(dvi::pop);
}

@ |Movements| decides how a move is to be written, and here we write it. A plain move takes the
fewest bytes that hold its magnitude and a sign; as in \TeX, a distance that has wrapped round to
$-2^{31}$ counts as small.

To reuse a distance we write the one-byte command of a register, and perhaps first change an earlier
plain move into the command of the same length that loads it. The commands of the two axes are
numbered alike, so one |offset| leads from a plain move to either.

@c
inline char* DviWriter::write_move(char* command, MovePlan plan, int plain_command,
                                   Scaled distance) {
  static_assert(dvi::w - dvi::right == dvi::y - dvi::down && dvi::x - dvi::w == dvi::z - dvi::y);
  if (plan.kind == MovePlan::Kind::plain) {
    const std::int32_t reach = abs(distance).sp;
    const int size = 1 + int{reach >= 1 << 7} + int{reach >= 1 << 15} + int{reach >= 1 << 23};
    const std::uint32_t operand = static_cast<std::uint32_t>(distance.sp) << 8 * (4 - size);
    command[0] = byte_of(plain_command + size - 1);
    command[1] = static_cast<char>(operand >> 24);
    command[2] = static_cast<char>(operand >> 16);
    command[3] = static_cast<char>(operand >> 8);
    command[4] = static_cast<char>(operand);
    return command + 1 + size;
  }
  const int offset = (plan.which == 0 ? dvi::w : dvi::x) - dvi::right;
  if (plan.kind == MovePlan::Kind::load_earlier_and_reuse) {
    char& earlier = waiting[static_cast<std::size_t>(plan.earlier - written)];
    earlier = byte_of(code_of(earlier) + offset + 1);
  }
  *command = byte_of(plain_command + offset);
  return command + 1;
}

@ |write_move| needs room for the longest command, and returns the end of the one that it has
written. Near the end of the buffer it must write elsewhere.

@c
namespace {
constexpr std::ptrdiff_t longest_move = 5;
}

void DviWriter::move(Movements& earlier, int plain_command, Scaled distance) {
  const MovePlan plan = earlier.plan(distance, position(), written);
  if (&waiting.back() - next_byte >= longest_move) [[likely]] {
    next_byte = write_move(next_byte, plan, plain_command, distance);
    return;
  }
  std::array<char, longest_move> aside{};
  const char* const end = write_move(aside.data(), plan, plain_command, distance);
  put_text({aside.data(), static_cast<std::size_t>(end - aside.data())});
}

@ To approach a coordinate is to move along that one axis.

@c
void DviWriter::approach(Axis axis, Scaled coordinate) {
  ensure_room(0);
  move_to(axis == Axis::horizontal ? Point{coordinate, place.v} : Point{place.h, coordinate});
}

@*1 Marks on the page. A character's code is its own command if it is below 128, and needs
|dvi::set| before it otherwise. The machine advances by each character's width, and we note that it
has.

@c
void DviWriter::characters(Point at, FontId font, std::string_view codes, Scaled width) {
  ensure_room(2 * codes.size());
  move_to(at);
  if (font != current_font) select(font);
  for (const char code : codes) {
    if (code_of(code) >= dvi::set) put(dvi::set);
    put(code);
  }
  place.h += width;
}

@ This is a short cut. The first run of a phrase settles the font and the baseline. If the rest
cannot fill the buffer or the file, and each of its characters is its own command, nothing remains
to be tested. We copy a fixed number of bytes for each short run, which is quicker than copying the
right number; the next command overwrites the excess. @^short cuts@>

@c
void DviWriter::phrase(const Phrase& text) {
  constexpr std::ptrdiff_t longest = (1 + longest_move) * Phrase::most_codes + Phrase::spare;
  if (text.runs.size() == 1 || !text.is_ascii) return BackEnd::phrase(text);
  put_run(text, text.runs.front());
  const std::span rest = text.runs.subspan(1);
  if (&waiting.back() - next_byte >= longest && has_room_in_file(longest)) {
    @<Write the |rest| of the runs straight into the buffer@>
  } else for (const Phrase::Run& run : rest) put_run(text, run);
}

@ The end of the bytes is kept in a variable meanwhile, since a compiler must fear that any byte
that is stored has changed |next_byte|.

@<Write the |rest| of the runs...@>=
char* end = next_byte;
const char* const buffer = waiting.data();
for (const Phrase::Run& run : rest) {
  if (const Scaled distance = run.left - std::exchange(place.h, run.right); distance != zero_pt)
    end = write_move(end, horizontal.plan(distance, written + (end - buffer), written), dvi::right,
                     distance);
  const char* const codes = text.codes.data() + run.start;
  if (run.size <= Phrase::spare) std::memcpy(end, codes, Phrase::spare);
  else std::memcpy(end, codes, run.size);
  end += run.size;
}
next_byte = end;

@ In a horizontal list the next thing is likely to come just after a rule, so we use the command
that advances past it. In a vertical list the next thing comes below it, and we use the one that
stays.

@c
void DviWriter::rule(Point at, Scaled width, Scaled height, Axis list) {
  ensure_room(0);
  move_to(at);
  put(list == Axis::horizontal ? dvi::set_rule : dvi::put_rule);
  put_number(height.sp, 4);
  put_number(width.sp, 4);
  if (list == Axis::horizontal) place.h += width;
}

void DviWriter::special(Point at, std::string_view text) {
  ensure_room(text.size());
  move_to(at);
  const int size = text.size() < 256 ? 1 : 4;
  put(dvi::special + size - 1);
  put_number(static_cast<std::int64_t>(text.size()), size);
  put_text(text);
}

@ Fonts are numbered in the order of loading. \.{\\nullfont} has no characters, and gets no number.

@c
void DviWriter::put_font_command(int command, FontId font) {
  const int number = static_cast<int>(font) - 1, size = number < 256 ? 1 : 2;
  put(command + size - 1);
  put_number(number, size);
}

void DviWriter::select(FontId font) {
  const auto index = static_cast<std::size_t>(font);
  if (index >= is_defined.size()) is_defined.resize(index + 1);
  if (is_defined[index] == 0) [[unlikely]] {
    const std::int64_t start = position();
    define(font);
    definition_bytes += position() - start;
    is_defined[index] = 1;
  }
  if (index <= dvi::one_byte_fonts) put(dvi::font_zero + static_cast<int>(index) - 1);
  else put_font_command(dvi::font, font);
  current_font = font;
}

@ A name too long for its one-byte length is cut short; the driver will then miss the font, but can
still read the file.

@c
void DviWriter::define(FontId font) {
  const std::string_view area = fonts.area(font).substr(0, 255);
  const std::string_view name = fonts.name(font).substr(0, 255);
  put_font_command(dvi::define_font, font);
  put_number(fonts[font].checksum, 4);
  put_number(fonts[font].size.sp, 4);
  put_number(fonts[font].design_size.sp, 4);
  put(static_cast<int>(area.size()));
  put(static_cast<int>(name.size()));
  put_text(area);
  put_text(name);
}

@*1 The end of the file. A page that was cut short is closed as it stands, and counts.

@c
OutputTotals DviWriter::finish() {
  for (; open_boxes.size() > 1; open_boxes.pop_back()) put(dvi::pop);
  if (is_in_page) end_page();
  put_postamble();
  write_out(static_cast<std::size_t>(next_byte - waiting.data()));
  sink->close();
  return {pages, written};
}

@ The postamble repeats the definition of each font that was used, from the highest number down.

@c
void DviWriter::put_postamble() {
  const std::int64_t start = position();
  put(dvi::postamble);
  put_number(last_page, 4);
  put_units();
  put_number(tallest.sp, 4);
  put_number(widest.sp, 4);
  put_number(static_cast<std::int64_t>(deepest_push), 2);
  put_number(pages, 2);
  for (std::size_t index = is_defined.size(); index-- > 0;)
    if (is_defined[index] != 0) define(static_cast<FontId>(index));
  put(dvi::trailer);
  put_number(start, 4);
  put(dvi::version);
  for (int count = 0; count < 4 || position() % 4 != 0; ++count) put(dvi::padding);
}
}
