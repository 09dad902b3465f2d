#include "system/finding.hpp"
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <random>
#include <thread>

using namespace weftex;
namespace fs = std::filesystem;

namespace {
void put(const fs::path& file, const std::string& text) {
  fs::create_directories(file.parent_path());
  std::ofstream(file) << text;
}

// A small installation: a tree that is searched on the disk, and one with an index.
void install(const std::string& root) {
  put(root + "/cnf/texmf.cnf", "TEXMFDBS = " + root + "/dist\nTEXINPUTS = .;" + root + "/home//;!!"
                                   + root + "/dist//;$MORE_STYLES\nMORE_STYLES = /nowhere\n"
                                   + "texmf_casefold_search = 1\n");
  put(root + "/dist/ls-R", "./tex:\nold.sty\n");
  for (const char* file : {"dist/tex/old.sty", "dist/tex/new.sty", "home/a/b.sty", "more/new.sty",
                           "work/paper.tex"})
    put(root + '/' + file, "");
}

std::string scratch_folder() {
  return fs::temp_directory_path().string() + "/weftex-test-"
         + std::to_string(std::random_device()());
}

struct Change {
  const char *file, *text, *variable, *found;
};

boost::test_tools::assertion_result has_memo(boost::unit_test::test_unit_id) {
  return Searcher::is_slow_to_start();
}
}

BOOST_AUTO_TEST_SUITE(finding)

BOOST_AUTO_TEST_CASE(the_memo_follows_every_change, *boost::unit_test::precondition(has_memo)) {
  const std::vector<Change> changes{
      {"work/new.sty", "", nullptr, "./new.sty"},
      {"work/NEW.sty", "", nullptr, "./NEW.sty"},
      {"home/a/new.sty", "", nullptr, "/home/a/new.sty"},
      {"dist/ls-R", "./tex:\nnew.sty\nold.sty\n", nullptr, "/dist/tex/new.sty"},
      {"cnf/texmf.cnf", "TEXINPUTS = ../more\n", nullptr, "../more/new.sty"},
      {nullptr, nullptr, "TEXINPUTS", "/more/new.sty"},
      {nullptr, nullptr, "MORE_STYLES", "/more/new.sty"}};
  const fs::path before = fs::current_path();
  const std::string top = scratch_folder() + '/';
  for (std::size_t row = 0; row < changes.size(); ++row) install(top + std::to_string(row));
  std::this_thread::sleep_for(std::chrono::milliseconds(2100));  // fresh files are not trusted

  SearchOptions options;
  options.program_path = program_path("");
  options.program_name = "tex";
  const Cache cache(top + "cache");
  for (std::size_t row = 0; row < changes.size(); ++row) BOOST_TEST_CONTEXT("row " << row) {
    const std::string root = top + std::to_string(row);
    const Change& change = changes[row];
    fs::current_path(root + "/work");
    export_variable("TEXMFCNF", root + "/cnf");
    Finder first(options, cache);
    BOOST_TEST(first.find("old.sty", Sought::document, true).path == root + "/dist/tex/old.sty");
    BOOST_TEST(first.find("new.sty", Sought::document, true).path.empty());
    first.save();
    BOOST_TEST(Memo(cache, options).is_sound());

    if (change.file != nullptr) put(root + '/' + change.file, change.text);
    else export_variable(change.variable, root + "/more");
    const std::string found = Finder(options, cache).find("new.sty", Sought::document, true).path;
    BOOST_TEST(found == (change.found[0] == '/' ? root : "") + change.found);
    BOOST_TEST(found == Searcher(options).find("new.sty", Sought::document, true));
    if (change.variable != nullptr) export_variable(change.variable, "");
  }
  export_variable("TEXMFCNF", "");
  fs::current_path(before);
  fs::remove_all(top);
}

// A memo trusts no file that is less than two seconds old.
static SearchOptions install_and_let_age(const std::string& root) {
  install(root);
  std::this_thread::sleep_for(std::chrono::milliseconds(2100));
  export_variable("TEXMFCNF", root + "/cnf");
  SearchOptions options;
  options.program_name = "tex";
  options.program_path = program_path("");
  return options;
}

BOOST_AUTO_TEST_CASE(the_two_memos_of_a_job_never_share_a_file,
                     *boost::unit_test::precondition(has_memo)) {
  const std::string root = scratch_folder();
  SearchOptions options = install_and_let_age(root);
  Searcher searcher(options);
  const Cache cache(root + "/cache");
  int displaced = 0;
  for (int name = 0; name < 1500; ++name) {
    options.program_name = "tex" + std::to_string(name);
    for (const SearchRange range : {SearchRange::configured, SearchRange::everywhere}) {
      options.range = range;
      Memo memo(cache, options);
      memo.begin_afresh(searcher);
      memo.learn("question", "answer");
      memo.save();
    }
    options.range = SearchRange::configured;
    if (!Memo(cache, options).recall("question")) ++displaced;
  }
  BOOST_TEST(displaced == 0);
  export_variable("TEXMFCNF", "");
  fs::remove_all(root);
}

BOOST_AUTO_TEST_CASE(new_answers_join_and_replace_the_old,
                     *boost::unit_test::precondition(has_memo)) {
  const std::string root = scratch_folder();
  SearchOptions options = install_and_let_age(root);
  Searcher searcher(options);
  const Cache cache(root + "/cache");
  std::map<std::string, std::string> learnt;
  for (const Words& questions : {Words{"m", "\xE9", "b"}, {"z", "m", "a"}, {"mm", "b"}, {}}) {
    Memo memo(cache, options);
    if (learnt.empty()) memo.begin_afresh(searcher);
    for (const std::string& question : questions)
      memo.learn(question, learnt[question] = question == "a" ? "" : questions[0] + question);
    for (const auto& [question, answer] : learnt)
      BOOST_TEST(memo.recall(question).value_or("none") == answer);
    BOOST_TEST(!memo.recall("c").has_value());
    memo.save();
  }
  export_variable("TEXMFCNF", "");
  fs::remove_all(root);
}

BOOST_AUTO_TEST_SUITE_END()
