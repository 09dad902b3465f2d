#include "system/system-host.hpp"
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <random>

using namespace weftex;
namespace fs = std::filesystem;

namespace {
void put(const fs::path& file, const std::string& text = "") { std::ofstream(file) << text; }

std::string contents_of(const std::string& path) {
  return read_all(*File::open(path, File::Access::read));
}

SearchOptions search_options() {
  SearchOptions options;
  options.program_path = program_path("");
  options.program_name = "pdftex";
  options.make_bitmaps = false;
  return options;
}

// An empty folder to stand in, and a host there.
struct Scene {
  Scene() {
    fs::create_directories(folder / "out");
    fs::current_path(folder);
  }
  ~Scene() {
    std::error_code error;
    fs::current_path(before, error);
    fs::remove_all(folder, error);
  }
  SystemHost host() { return {options, finder, requests}; }
  fs::path before = fs::current_path();
  fs::path folder =
      fs::temp_directory_path() / ("weftex-test-" + std::to_string(std::random_device()()));
  HostOptions options;
  Finder finder{search_options(), Cache("")};
  std::atomic<Request> requests{};
};

struct Row {
  InputUse use;
  const char *file, *asked, *shown;
};

const std::vector<Row> rows{
    {InputUse::font_map, "a.map", "a", "a.map"},
    {InputUse::encoding, "b.enc", "b", "b.enc"},
    {InputUse::type1, "c.pfb", "c.pfb", "./c.pfb"},
    {InputUse::truetype, "d.ttf", "d.ttf", "d.ttf"},
    {InputUse::opentype, "e.otf", "e.otf", "e.otf"},
    {InputUse::virtual_font, "f.vf", "f", "f.vf"},
    {InputUse::picture, "g.png", "g.png", "./g.png"},
    {InputUse::raw, "h.tex", "h", "h"}};
}

BOOST_FIXTURE_TEST_SUITE(system_host, Scene)

BOOST_AUTO_TEST_CASE(each_kind_is_named_as_in_the_log_of_pdftex) {
  for (const Row& row : rows) {
    put(row.file, row.file);
    const InputFile file = host().open_input(row.asked, row.use);
    BOOST_REQUIRE(file.source);
    BOOST_TEST(file.name == row.shown);
    BOOST_TEST(read_all(*file.source) == row.file);
  }
}

BOOST_AUTO_TEST_CASE(openin_any_binds_each_kind) {
  put("k.600pk");
  for (const Caution caution : {Caution::any, Caution::paranoid}) {
    options.reading = caution;
    for (const Row& row : rows) {
      put(row.file);
      const InputFile file = host().open_input((folder / row.asked).string(), row.use);
      BOOST_TEST((file.source != nullptr) == (caution == Caution::any));
      BOOST_TEST(file.problem.empty() == (caution == Caution::any));
    }
    const InputFile font = host().open_bitmap_font({(folder / "k").string(), "", 600, 600});
    BOOST_TEST((font.source != nullptr) == (caution == Caution::any));
  }
}

BOOST_AUTO_TEST_CASE(bitmaps_may_be_nearly_the_right_size) {
  put("near.602pk");
  put("far.603pk");
  BOOST_TEST(host().open_bitmap_font({"near", "", 600, 600}).name == "./near.602pk");
  BOOST_TEST(!host().open_bitmap_font({"far", "", 600, 600}).source);
}

BOOST_AUTO_TEST_CASE(a_pdf_file_is_replaced_only_when_it_is_closed) {
  options.output_folder = "out";
  put("out/job.pdf", "old");
  fs::permissions("out/job.pdf", fs::perms::owner_read | fs::perms::owner_write);
  for (const bool is_closed : {false, true}) {
    OutputFile file = host().open_output("job.pdf", OutputUse::pdf);
    BOOST_TEST(file.name == "out/job.pdf");
    file.sink->write("new");
    BOOST_TEST(contents_of("out/job.pdf") == "old");
    if (is_closed) file.sink->close();
    file.sink.reset();
    BOOST_TEST(contents_of("out/job.pdf") == (is_closed ? "new" : "old"));
    BOOST_TEST(names_in("out") == Words{"job.pdf"});
  }
  BOOST_CHECK((fs::status("out/job.pdf").permissions() & fs::perms::all & ~fs::perms::owner_all)
              == fs::perms::none);
}

BOOST_AUTO_TEST_CASE(a_link_to_a_pdf_file_stays_and_a_folder_is_refused) {
  fs::create_symlink("out/real.pdf", "job.pdf");
  const OutputFile file = host().open_output("job.pdf", OutputUse::pdf);
  file.sink->write("new");
  file.sink->close();
  BOOST_TEST(fs::is_symlink("job.pdf"));
  BOOST_TEST(contents_of("out/real.pdf") == "new");
  BOOST_TEST(!host().open_output("out", OutputUse::pdf).problem.empty());
}

BOOST_AUTO_TEST_CASE(a_size_that_is_asked_again_follows_the_file) {
  SystemHost asked = host();
  BOOST_TEST(asked.size_of("a.sty").value_or(-1) == -1);
  for (const std::string text : {"one", "one", "three", "", "four"}) {
    put("a.sty", text);
    for (int time = 0; time < 2; ++time)
      BOOST_TEST(asked.size_of("a.sty").value_or(-1) == std::ssize(text));
  }
  fs::remove("a.sty");
  BOOST_TEST(asked.size_of("a.sty").value_or(-1) == -1);
}

BOOST_AUTO_TEST_CASE(a_file_that_is_written_anew_is_the_same_file_and_empty) {
  put("job.aux", "old");
  fs::create_hard_link("job.aux", "twin.aux");
  const OutputFile file = host().open_output("job.aux", OutputUse::stream);
  BOOST_TEST(contents_of("twin.aux").empty());
  file.sink->write("new text");
  file.sink->close();
  BOOST_TEST(contents_of("twin.aux") == "new text");
}

BOOST_AUTO_TEST_SUITE_END()
