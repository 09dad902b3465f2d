// The bytes that the DVI writer chooses.
#include "output/dvi-writer.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
using Bytes = std::vector<int>;

struct MemorySink : ByteSink {
  explicit MemorySink(Bytes& where) : bytes(where) {}
  void write(std::string_view more) override {
    for (const char byte : more) bytes.push_back(code_of(byte));
  }
  void close() override {}
  Bytes& bytes;
};

// A file with its first page open.
struct Page {
  static constexpr int start = 15 + 45;
  explicit Page(const DviOptions& options = {})
      : writer(std::make_unique<MemorySink>(file), fonts, options) {
    writer.begin_page({});
    writer.begin_box(BoxNode(), {});
  }
  void move_by(std::initializer_list<int> distances) {
    for (const int distance : distances) writer.approach(Axis::horizontal, h += Scaled{distance});
  }
  int number_at(std::size_t place) const {
    std::uint32_t number = 0;
    for (std::size_t index = 0; index < 4; ++index) number = number << 8 | file.at(place + index);
    return static_cast<int>(number);
  }
  // Ends the file, and finds the page's commands by way of the trailer.
  Bytes commands() {
    totals = writer.finish();
    std::size_t version = file.size() - 1;
    while (file.at(version) == dvi::padding) --version;
    const int postamble = number_at(version - 4);
    BOOST_REQUIRE(file.at(postamble) == dvi::postamble);
    BOOST_REQUIRE(file.at(postamble - 1) == dvi::end_page);
    BOOST_TEST(file.size() % 4 == 0U);
    BOOST_TEST(totals.bytes == std::ssize(file));
    return {file.begin() + start, file.begin() + postamble - 1};
  }

  Limits limits;
  StringPool strings{limits};
  Fonts fonts{limits, strings};
  Bytes file;
  DviWriter writer;
  Scaled h;
  OutputTotals totals;
};

void expect(const Bytes& got, const Bytes& wanted) {
  BOOST_TEST(got == wanted, boost::test_tools::per_element());
}
Bytes tail(const Bytes& bytes, int count) { return {bytes.end() - count, bytes.end()}; }
constexpr int right1 = 143, w0 = 147, w1 = 148, x0 = 152, x1 = 153;
}

BOOST_AUTO_TEST_SUITE(dvi_writer)

BOOST_AUTO_TEST_CASE(a_move_takes_the_fewest_bytes_for_its_magnitude) {
  Page page;
  page.move_by({127, -128, 32768, -8388608});
  expect(page.commands(), {143, 127, 144, 255, 128, 145, 0, 128, 0, 146, 255, 128, 0, 0});
}

BOOST_AUTO_TEST_CASE(two_registers_serve_two_distances_but_not_three) {
  Page page;
  page.move_by({1, 2, 3, 1, 2, 3, 1});
  expect(page.commands(), {w1, 1, x1, 2, right1, 3, w0, x0, right1, 3, w0});
}

BOOST_AUTO_TEST_CASE(a_box_sees_the_registers_and_restores_them) {
  Page page;
  page.move_by({5});
  page.writer.begin_box(BoxNode(), {});
  page.move_by({5, 7});
  page.writer.end_box();
  page.h = {5};
  page.move_by({7, 5});
  expect(page.commands(), {w1, 5, dvi::push, w0, right1, 7, dvi::pop, right1, 7, w0});
}

BOOST_AUTO_TEST_CASE(a_move_that_has_left_the_buffer_is_not_changed) {
  for (const int buffer_size : {800, 16384}) {
    Page page({.buffer_size = buffer_size});
    page.move_by({9});
    page.writer.special({page.h, {}}, std::string(800, '.'));
    page.move_by({9});
    BOOST_TEST(page.commands().front() == (buffer_size == 800 ? right1 : w1));
  }
}

BOOST_AUTO_TEST_CASE(an_empty_box_vanishes_unless_the_buffer_wraps_there) {
  for (const int push_at : {399, 798, 799, 800}) {
    Page page({.buffer_size = 800});
    page.writer.special({}, std::string(push_at - Page::start - 5, '.'));
    page.writer.begin_box(BoxNode(), {});
    page.writer.end_box();
    expect(tail(page.commands(), 2), push_at == 799 ? Bytes{dvi::push, dvi::pop} : Bytes{'.', '.'});
  }
}

BOOST_AUTO_TEST_CASE(font_numbers_grow_to_two_bytes) {
  for (const auto& [font, selection] : std::vector<std::pair<int, Bytes>>{
           {1, {171}}, {64, {234}}, {65, {235, 64}}, {256, {235, 255}}, {257, {236, 1, 0}}}) {
    Page page;
    for (int count = 0; count < font; ++count) page.fonts.add({}, "", "f");
    page.writer.characters({}, static_cast<FontId>(font), "a\x80", {});
    const Bytes commands = page.commands();
    Bytes wanted = selection;
    wanted.insert(wanted.end(), {'a', dvi::set, 128});
    expect(tail(commands, static_cast<int>(wanted.size())), wanted);
    BOOST_TEST(commands.front() == (font > 256 ? 244 : 243));
  }
}

BOOST_AUTO_TEST_CASE(a_page_that_is_cut_short_is_closed) {
  Page page;
  page.writer.begin_box(BoxNode(), {});
  page.writer.begin_box(BoxNode(), {});
  expect(page.commands(), {dvi::push, dvi::push, dvi::pop, dvi::pop});
  BOOST_TEST(page.totals.pages == 1);
}

BOOST_AUTO_TEST_CASE(a_full_file_can_still_be_completed) {
  Page page({.longest_file = 5000});
  const auto fill = [&] {
    for (int count = 0; count < 5000; ++count) page.writer.special({}, "text");
  };
  BOOST_CHECK_THROW(fill(), DviFault);
  BOOST_TEST(page.commands().size() > 3000U);
  BOOST_TEST(page.totals.bytes <= 5000);
}

BOOST_AUTO_TEST_SUITE_END()
