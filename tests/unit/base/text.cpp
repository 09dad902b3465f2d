// Text on its way in, as lines, and on its way out, through the printer.
#include "base/printing.hpp"
#include "memory-host.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;
using namespace weftex::testing;

namespace {
std::string bracketed_lines(const std::string& bytes, std::size_t step, std::size_t longest = 99) {
  LineReader reader(std::make_unique<StringSource>(bytes, step), {"line", "line_size", longest});
  std::string all;
  for (std::string line; reader.read_line(line);) all += '[' + line + ']';
  return all;
}

// A printer whose lines are twenty columns wide.
struct NarrowPrinter {
  static Settings narrow() {
    Settings settings;
    settings.max_print_line = 20;
    return settings;
  }
  NarrowPrinter() { out.follow({&escape, &line_end, &online}); }
  std::string shown() {
    out.flush_terminal();
    return std::exchange(terminal, "");
  }
  template <class Item> std::string shown(Item item) {
    return out.capture([&] { out << item; }, true);
  }
  std::int32_t escape = '\\', line_end = -1, online = 0;
  std::string terminal, log;
  CharacterSet characters;
  Printer out{narrow(), characters, std::make_unique<StringSink>(terminal)};
};
}

BOOST_AUTO_TEST_SUITE(line_reading)

BOOST_AUTO_TEST_CASE(lines_do_not_depend_on_where_blocks_end) {
  for (const auto& [bytes, expected] : {std::pair{"", ""}, {"a", "[a]"}, {"a\n", "[a]"},
                                        {"a\r\nb\rc\n\nd", "[a][b][c][][d]"},
                                        {"\n\r\r\n\n", "[][][][]"},
                                        {" a  \n  \nb\t \n ", "[ a][][b\t][]"}})
    for (const std::size_t step : {1, 2, 3, 99})
      BOOST_TEST(bracketed_lines(bytes, step) == expected);
}

BOOST_AUTO_TEST_CASE(a_line_may_be_as_long_as_the_limit) {
  BOOST_TEST(bracketed_lines("abc\r\ndef", 2, 3) == "[abc][def]");
  BOOST_CHECK_THROW(bracketed_lines("abcd", 2, 3), CapacityExceeded);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(printing, NarrowPrinter)

BOOST_AUTO_TEST_CASE(numbers) {
  for (const auto& [sp, text] : {std::pair{0, "0.0"}, {1, "0.00002"}, {6554, "0.1"},
                                 {21845, "0.33333"}, {65535, "0.99998"}, {-98304, "-1.5"},
                                 {max_dimension.sp, "16383.99998"}})
    BOOST_TEST(shown(Scaled{sp}) == text);
  BOOST_TEST(shown(-largest_integer - 1) == "-2147483648");
  BOOST_TEST(shown(hexadecimal(0xA0F)) == "\"A0F");
  BOOST_TEST(roman_numeral(3949) == "mmmcmxlix");
  BOOST_TEST(roman_numeral(0).empty());
}

BOOST_AUTO_TEST_CASE(every_fraction_reads_back_as_it_was) {
  int wrong = 0;
  for (std::int32_t sp = 0; sp < unity; ++sp) {
    std::vector<std::uint8_t> digits;
    for (const char digit : shown(Scaled{sp}).substr(2)) digits.push_back(digit - '0');
    wrong += decimal_fraction(digits) != sp || digits.size() > 5;
  }
  BOOST_TEST(wrong == 0);
}

BOOST_AUTO_TEST_CASE(unprintable_characters_are_disguised) {
  BOOST_TEST(shown(visible("a\r\x7F\xE9")) == "a^^M^^?^^e9");
  BOOST_TEST(out.capture([&] { out << visible("\r"); }) == "\r");
  characters.make_all_printable();
  BOOST_TEST(shown(visible("\xE9")) == "\xE9");
}

BOOST_AUTO_TEST_CASE(the_document_chooses_two_characters) {
  for (const auto& [code, text] : {std::pair{47, "/a"}, {1, "^^Aa"}, {-1, "a"}, {256, "a"}}) {
    escape = code;
    BOOST_TEST(shown(escaped("a")) == text);
  }
  line_end = 'M';
  out << "aMb" << visible("M\r");
  BOOST_TEST(shown() == "a\nb\n^^M");
}

BOOST_AUTO_TEST_CASE(terminal_and_log_count_their_own_columns) {
  out << "0123456789";
  out.open_log(std::make_unique<StringSink>(log));
  out << "abcdefghijklmnopqrst" << fresh_line << fresh_line << 'x';
  out.close_log();
  BOOST_TEST(shown() == "0123456789abcdefghij\nklmnopqrst\nx");
  BOOST_TEST(log == "abcdefghijklmnopqrst\n\nx");
}

BOOST_AUTO_TEST_CASE(an_exception_ends_a_diversion) {
  BOOST_CHECK_THROW(out.capture([] { throw FileFailure{}; }), FileFailure);
  out << "back";
  BOOST_TEST(shown() == "back");
}

BOOST_AUTO_TEST_SUITE_END()
