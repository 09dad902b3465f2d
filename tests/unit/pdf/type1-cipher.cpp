// The cipher of Type 1 fonts.
#include "pdf/type1-cipher.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

BOOST_AUTO_TEST_SUITE(type1_cipher)

BOOST_AUTO_TEST_CASE(zeros_give_the_start_that_most_fonts_have) {
  BOOST_TEST(file_cipher.enciphered(std::string(4, '\0')) == "\xD9\xD6\x6F\x63");
  BOOST_TEST(file_cipher.deciphered("\xD9\xD6\x6F\x63") == std::string(4, '\0'));
}

BOOST_AUTO_TEST_CASE(passing_over_bytes_is_like_deciphering_them) {
  std::string bytes;
  Cipher slow = glyph_cipher;
  for (int count = 0; count < 300; ++count) {
    BOOST_TEST(glyph_cipher.after(bytes).key == slow.key);
    bytes += static_cast<char>(255 - count * count);
    slow.decipher(bytes.back());
  }
}

BOOST_AUTO_TEST_SUITE_END()
