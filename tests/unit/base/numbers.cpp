// Arithmetic, random numbers and digests. Badness and random numbers are as pdfTeX gives them, and
// digests as md5sum does.
#include "base/arithmetic.hpp"
#include "base/digest.hpp"
#include "base/random.hpp"
#include <boost/test/unit_test.hpp>
#include <vector>

using namespace weftex;

BOOST_AUTO_TEST_SUITE(arithmetic)

BOOST_AUTO_TEST_CASE(sums_wrap_around) {
  const Scaled most{largest_integer}, least{-largest_integer - 1};
  BOOST_TEST((most + Scaled{1}).sp == least.sp);
  BOOST_TEST((least - Scaled{1}).sp == most.sp);
  BOOST_TEST((-least).sp == least.sp);
  BOOST_TEST((least / -1).sp == least.sp);
}

BOOST_AUTO_TEST_CASE(halves_are_rounded) {
  for (const auto& [whole, part] : {std::pair{4, 2}, {3, 2}, {-3, -1}, {-1, 0}})
    BOOST_TEST(half({whole}).sp == part);
  for (const auto& [real, whole] : {std::pair{0.49, 0}, {2.5, 3}, {-2.5, -3},
                                    {1e12, largest_integer}, {-1e12, -largest_integer}})
    BOOST_TEST(rounded(real).sp == whole);
}

BOOST_AUTO_TEST_CASE(products_are_checked) {
  BOOST_TEST(multiply_add(2, Scaled{0x1FFFFFFF}, Scaled{1}).value().sp == max_dimension.sp);
  BOOST_TEST(!multiply_add(2, Scaled{0x1FFFFFFF}, Scaled{2}));
  BOOST_TEST(!multiply_add(-65536, 32768, 0, largest_integer));
  const Quotient inch = times_ratio(points(-1), 7227, 100);
  BOOST_TEST(inch.value.sp == -4736286);
  BOOST_TEST(inch.remainder == -72);
  BOOST_TEST(!times_ratio(max_dimension, 65536, 65536).overflow);
  BOOST_TEST(times_ratio(points(8192), 2, 1).overflow);
}

BOOST_AUTO_TEST_CASE(decimals_go_to_the_nearest_scaled_point) {
  for (const auto& [text, expected] : {std::pair{"", 0}, {"5", 32768}, {"1", 6554},
                                       {"00000762939453125", 1}, {"00000762939453124", 0},
                                       {"999999", 65536}}) {
    std::vector<std::uint8_t> digits;
    for (const char digit : std::string_view(text)) digits.push_back(digit - '0');
    BOOST_TEST(decimal_fraction(digits) == expected);
  }
}

BOOST_AUTO_TEST_CASE(badness_in_each_of_its_ranges) {
  const int rows[][3] = {
    {0, 0, 0}, {1, 0, 10000}, {100, 100, 100}, {100, 200, 12}, {200, 100, 800},
    {1290, 297, 8189}, {1291, 297, 10000}, {7230584, 7230584, 100}, {7230585, 1663497, 8189},
    {7230585, 1663496, 10000}, {1073741823, 536870912, 800},
  };
  for (const auto& [needed, available, expected] : rows)
    BOOST_TEST(badness({needed}, {available}) == expected);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_CASE(random_numbers_follow_the_seed) {
  const std::pair<int, std::vector<int>> rows[] = {
    {0, {241, -724, 754909400, 8903, 126093, 997763}},
    {1, {706, -96, 1164375111, 16464, -11991, 879839}},
    {12345, {709, -377, 432616648, -32937, -28583, 440530}},
    {largest_integer, {775, -352, 345443688, 1597, 41903, 115688}},
  };
  RandomNumbers numbers;
  for (const auto& [seed, expected] : rows) {
    numbers.reseed(seed);
    std::vector drawn{numbers.uniform(1000), numbers.uniform(-1000),
                      numbers.uniform(largest_integer), numbers.normal(), numbers.normal()};
    for (int skipped = 0; skipped < 200; ++skipped) numbers.uniform(9);
    drawn.push_back(numbers.uniform(1000000));
    BOOST_TEST(drawn == expected, boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(digests_on_both_sides_of_a_block_end) {
  for (const auto& [length, expected] : {std::pair{0, "d41d8cd98f00b204e9800998ecf8427e"},
                                         {3, "8597d4e7e65352a302b63e07bc01a7da"},
                                         {55, "fd696aa639acaba9ce0e0964028fbe81"},
                                         {56, "74444b7e7b01632f3277365c8ca35ec2"},
                                         {64, "aabd2b2a451504e119a243d8e775fdad"},
                                         {1000, "23cc517ae5734b068e21c92920a5ee02"}}) {
    std::string digits;
    for (const unsigned char byte : md5(std::string(length, '\xFF')))
      for (const int digit : {byte / 16, byte % 16}) digits += "0123456789abcdef"[digit];
    BOOST_TEST(digits == expected);
  }
}
