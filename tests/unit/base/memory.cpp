// Regions, and the deep stack.
#include "base/memory.hpp"
#include <boost/test/unit_test.hpp>
#include <list>

using namespace weftex;

BOOST_AUTO_TEST_SUITE(memory)

BOOST_AUTO_TEST_CASE(regions_keep_apart_and_outlive_their_neighbours) {
  std::list<Region> regions;
  for (int round = 0; round < 4; ++round)
    for (const std::size_t size : {1, 65535, 65536, 65537, 1000000}) regions.emplace_back(size);
  const auto ends_of = [](Region& region) {
    region.commit(region.capacity());
    return std::pair(region.data(), region.data() + region.capacity() - 1);
  };
  int mark = 0;
  for (Region& region : regions) {
    const auto [first, last] = ends_of(region);
    *first = *last = static_cast<std::byte>(++mark);
  }
  for (mark = 1; !regions.empty(); ++mark, regions.pop_front()) {
    const auto [first, last] = ends_of(regions.front());
    BOOST_TEST(static_cast<int>(*first) == mark);
    BOOST_TEST(static_cast<int>(*last) == mark);
  }
}

BOOST_AUTO_TEST_CASE(a_task_on_a_deep_stack_can_catch_its_exceptions) {
  int caught = 0;
  run_on_stack(400000, [&](std::size_t room) {
    try {
      throw std::range_error(std::to_string(room));
    } catch (const std::range_error& error) {
      caught = std::stoi(error.what());
    }
  });
  BOOST_TEST(caught == 400000);
}

BOOST_AUTO_TEST_SUITE_END()
