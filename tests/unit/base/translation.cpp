#include "base/translation.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
struct TableText final : ByteSource {
  explicit TableText(std::string_view text) : rest(text) {}
  std::size_t read(std::span<char> room) override {
    const std::size_t count = rest.copy(room.data(), room.size());
    rest.remove_prefix(count);
    return count;
  }
  std::string_view rest;
};

CharacterSet table(std::string_view text) {
  return read_translation(std::make_unique<TableText>(text), "test.tcx");
}
}

BOOST_AUTO_TEST_SUITE(translation)

BOOST_AUTO_TEST_CASE(codes_in_three_bases) {
  const CharacterSet characters = table("% comment\n\n0xA1 0x81 % Aogonek\r\n0310\n201 201 0");
  std::string line = "a\xA1";
  characters.to_internal(line);
  BOOST_TEST(line == "a\x81");
  BOOST_TEST(characters.to_external('\x81') == '\xA1');
  BOOST_TEST(characters.is_printable(0x81));
  BOOST_TEST(characters.is_printable(200));
  BOOST_TEST(!characters.is_printable(201));
  BOOST_TEST(!characters.is_printable(202));
}

BOOST_AUTO_TEST_CASE(a_faulty_line_is_named) {
  const auto names_line = [](const auto& fault) { return fault.reason.starts_with("line 2"); };
  for (const char* text : {"1\n256", "1\n-1", "1\nx", "1\n1 2 3", "1\n1 1 1 1"})
    BOOST_CHECK_EXCEPTION(table(text), FileFailure, names_line);
}

BOOST_AUTO_TEST_SUITE_END()
