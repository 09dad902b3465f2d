// Work on a second core, and the streams that are packed there.
#include "base/deflating.hpp"
#include "pdf/inflating.hpp"
#include <array>
#include <boost/test/unit_test.hpp>
#include <random>

using namespace weftex;

namespace {
constexpr std::array every_eagerness{ShortCuts::never, ShortCuts::usual, ShortCuts::always};

std::string noise(std::size_t size, unsigned letters) {
  std::minstd_rand random(size);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random() / 7 % letters);
  return bytes;
}

std::string inflated(const std::string& packed) {
  Inflater inflater(1 << 24);
  std::string bytes;
  inflater.feed(packed, [&](std::string_view part) { bytes += part; });
  BOOST_CHECK(inflater.state == Inflater::State::finished);
  return bytes;
}

std::string taken(Deflater& deflater, Parcel parcel) {
  deflater.catch_up(parcel);
  std::string packed;
  for (const std::string& part : parcel.parts) packed += part;
  BOOST_TEST(packed.size() == parcel.size);
  return packed;
}

boost::test_tools::assertion_result can_inflate(boost::unit_test::test_unit_id) {
  return Inflater(0).state != Inflater::State::unable;
}
}

BOOST_AUTO_TEST_SUITE(second_core)

BOOST_AUTO_TEST_CASE(each_ticket_has_its_own_result_or_exception) {
  for (const ShortCuts eagerness : every_eagerness) {
    SecondCore helper(eagerness);
    std::vector<SecondCore::Ticket> tickets(300);
    for (int task = 0; task < 300; ++task)
      tickets[task] = helper.start([task](std::size_t) {
        if (task % 7 == 0) throw std::range_error("a multiple of seven");
        return std::to_string(task);
      }, task);
    for (int task = 200; task-- > 0;)  // the other hundred are dropped
      if (task % 7 == 0) BOOST_CHECK_THROW(helper.finish(tickets[task]), std::range_error);
      else BOOST_TEST(helper.finish(tickets[task]) == std::to_string(task));
  }
}

BOOST_AUTO_TEST_CASE(without_short_cuts_there_is_one_core) {
  SecondCore helper(ShortCuts::never);
  BOOST_TEST(!helper.exists());
  std::vector<SecondCore::Ticket> tickets(1000);
  for (auto& ticket : tickets)
    ticket = helper.start([](std::size_t core) { return std::to_string(core); }, 1 << 20);
  for (const auto& ticket : tickets) BOOST_TEST(helper.finish(ticket) == "0");
}

BOOST_AUTO_TEST_CASE(adlers_sum_can_be_taken_in_parts) {
  BOOST_TEST(adler_sum("Wikipedia") == 0x11E60398U);
  BOOST_TEST(adler_sum("pedia", adler_sum({}, adler_sum("Wiki"))) == 0x11E60398U);
}

BOOST_AUTO_TEST_CASE(an_enciphered_end_of_any_length_comes_back,
                     *boost::unit_test::precondition(can_inflate)) {
  Deflater deflater(ShortCuts::always);
  for (const std::size_t plain : {0, 1, 6999, 7000, 100000})
    for (const std::size_t enciphered : {0, 1, 65535, 65536, 140000}) {
      const std::string bytes = noise(plain, 4) + noise(enciphered, 256);
      const std::string packed = taken(deflater, deflater.pack(bytes, 9, enciphered));
      BOOST_TEST((inflated(packed) == bytes), plain << " and " << enciphered);
      BOOST_TEST(packed.size() < plain / 2 + enciphered + 40);
    }
}

BOOST_AUTO_TEST_CASE(a_slice_draws_on_its_history, *boost::unit_test::precondition(can_inflate)) {
  Deflater deflater(ShortCuts::always);
  const std::string half = noise(20000, 256), whole = half + half;
  Parcel parcel;
  deflater.pack_slice(parcel, {half});
  deflater.pack_slice(parcel, {whole, half.size(), 9, adler_sum(whole)});
  const std::string packed = taken(deflater, parcel);
  BOOST_TEST((inflated(packed) == whole));
  BOOST_TEST(packed.size() < half.size() + 500);
}

BOOST_AUTO_TEST_SUITE_END()
