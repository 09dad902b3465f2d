#include "system/cache.hpp"
#include "job/format-files.hpp"
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <numeric>
#include <random>

using namespace weftex;
using Fault = FormatFile::Fault;

namespace {
struct Tables {
  explicit Tables(std::size_t room = 100000) : numbers({"numbers", "number_size", room}) {}
  void transfer(Archive& archive) {
    numbers.transfer(archive, "numbers");
    archive.value("answer", answer);
  }
  Arena<int> numbers;
  int answer = 0;
};

struct Image final : ByteSink {
  void write(std::string_view bytes) override { text += bytes; }
  void close() override {}
  std::string text;
};

std::string dumped(std::size_t count) {
  Tables tables;
  int* const first = tables.numbers.extend(count);
  std::iota(first, first + count, 0);
  tables.answer = 42;
  FormatWriter writer;
  tables.transfer(writer);
  Image image;
  writer.write_to(image);
  return image.text;
}

Fault fault_of(const std::string& image) { return FormatFile("test.fmt", image).examine(true); }
}

BOOST_AUTO_TEST_SUITE(format_files)

BOOST_AUTO_TEST_CASE(loading_from_a_file_leaves_it_unchanged) {
  const auto folder = std::filesystem::temp_directory_path()
                      / ("weftex-test-" + std::to_string(std::random_device()()));
  const Cache cache(folder.string());
  const std::string path = cache.path_of("test.fmt");
  for (const int count : {3, 50000}) {
    const std::string image = dumped(count);
    cache.store("test.fmt", image);
    FormatFile format(path, File::open(path, File::Access::read), image.size());
    BOOST_REQUIRE(format.examine(true) == Fault::none);
    Tables tables;
    tables.transfer(format);
    BOOST_TEST(tables.answer == 42);
    BOOST_TEST(tables.numbers.back() == count - 1);
    tables.numbers[0] = 7;
    for (int more = 0; more < 5000; ++more) tables.numbers.push(more);
    BOOST_CHECK(read_all(*File::open(path, File::Access::read)) == image);
  }
  std::filesystem::remove_all(folder);
}

BOOST_AUTO_TEST_CASE(any_changed_byte_is_noticed) {
  const std::string image = dumped(20000);
  BOOST_REQUIRE(fault_of(image) == Fault::none);
  for (std::size_t at = 0; at < image.size(); at += at < 300 ? 1 : 997) {
    std::string altered = image;
    altered[at] ^= 0x10;
    BOOST_CHECK_MESSAGE(fault_of(altered) != Fault::none, "byte " << at);
  }
}

BOOST_AUTO_TEST_CASE(faults_are_told_apart) {
  std::string image = dumped(3);
  for (const std::size_t length : {std::size_t{0}, std::size_t{20}, image.size() - 1})
    BOOST_CHECK(fault_of(image.substr(0, length)) == Fault::truncated);
  BOOST_CHECK(fault_of(image + 'x') == Fault::damaged);
  BOOST_CHECK(fault_of("W2TX" + image) == Fault::foreign);
  ++image[13];
  BOOST_CHECK(fault_of(image) == Fault::version);
  std::reverse(image.begin() + 8, image.begin() + 12);
  BOOST_CHECK(fault_of(image) == Fault::byte_order);
}

BOOST_AUTO_TEST_CASE(a_piece_must_fit_and_be_the_one_asked_for) {
  FormatFile large("test.fmt", dumped(100)), other("test.fmt", dumped(100));
  BOOST_REQUIRE(large.examine(true) == Fault::none && other.examine(true) == Fault::none);
  Tables small(10);
  BOOST_CHECK_THROW(small.transfer(large), CapacityExceeded);
  BOOST_CHECK_THROW(other.value("answer", small.answer), FileFailure);
}

BOOST_AUTO_TEST_SUITE_END()
