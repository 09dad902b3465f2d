#include "system/dealings.hpp"
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <random>

using namespace weftex;
namespace fs = std::filesystem;

namespace {
// A job that has read job.aux, which is too old for its checksum to be taken then.
struct AfterReading {
  AfterReading() {
    fs::create_directories(folder);
    std::ofstream(aux) << "old";
    fs::create_symlink(aux, link);
    dealings.begin("", 79);
    FoundFile found{aux, status_of(aux)};
    found.status.touched -= 100;
    dealings.sought(aux, Sought::document, found, {});
  }
  ~AfterReading() { fs::remove_all(folder); }

  Words unsettled_after(const std::string& path, const std::string& text,
                        OutputUse use = OutputUse::stream) {
    BOOST_TEST(!dealings.read.at(aux).content);
    dealings.will_write(path, use);
    std::ofstream(path) << text;
    dealings.recorded("OUTPUT", path);
    return Dealings::from_words(dealings.as_words()).unsettled();
  }

  std::string folder = fs::temp_directory_path().string() + "/weftex-test-"
                       + std::to_string(std::random_device()());
  std::string aux = folder + "/job.aux", link = folder + "/link.aux";
  Dealings dealings;
};
}

BOOST_FIXTURE_TEST_SUITE(dealings_with_files, AfterReading)

BOOST_AUTO_TEST_CASE(the_same_text_is_settled) { BOOST_TEST(unsettled_after(aux, "old").empty()); }
BOOST_AUTO_TEST_CASE(another_text_is_not) { BOOST_TEST(unsettled_after(aux, "new") == Words{aux}); }
BOOST_AUTO_TEST_CASE(nor_by_way_of_a_link) {
  BOOST_TEST(unsettled_after(link, "new") == Words{aux});
}
BOOST_AUTO_TEST_CASE(the_pages_are_never_waited_for) {
  BOOST_TEST(unsettled_after(aux, "new", OutputUse::pdf).empty());
}

BOOST_AUTO_TEST_SUITE_END()
