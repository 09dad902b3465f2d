#include "programs/command-line.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
std::string complaint_about(const Words& arguments) {
  try {
    parse_command_line(arguments);
  } catch (const UsageError& error) {
    return error.message;
  }
  return "none";
}
}

BOOST_AUTO_TEST_SUITE(command_line)

BOOST_AUTO_TEST_CASE(spellings_of_a_flag) {
  for (const Words& arguments : {Words{"-interaction=batchmode"}, Words{"--interaction=batchmode"},
                                 Words{"-interaction", "batchmode"}, Words{"-int=batchmode"}}) {
    const CommandLine line = parse_command_line(arguments);
    BOOST_CHECK(line.settings.interaction == Interaction::batch);
    BOOST_TEST(line.first_line.empty());
  }
}

BOOST_AUTO_TEST_CASE(values_reach_their_places) {
  const CommandLine line = parse_command_line(
      {"-ltx", "-etex", "-synctex=-1", "-jobname=\"a b\"", "-cnf-line=TEXINPUTS.tex = a",
       "-shell-escape", "-no-shell-escape", "-no-mktex=tfm", "-file-line"});
  BOOST_CHECK(line.level == Level::ltx);
  BOOST_CHECK(line.settings.synctex == -1);
  BOOST_CHECK(line.settings.job_name == "a b");
  BOOST_CHECK(line.shell_mode == ShellMode::disabled);
  BOOST_CHECK(line.search.make_metrics == false);
  BOOST_CHECK(line.file_line_error == true);
  SearchOptions search = line.search;
  search.program_name = "tex";
  BOOST_CHECK(search.given("TEXINPUTS") == "a");
}

BOOST_AUTO_TEST_CASE(flags_about_running_again) {
  BOOST_CHECK(!parse_command_line({}).incremental);
  BOOST_CHECK(parse_command_line({"-incremental"}).incremental == true);
  BOOST_CHECK(parse_command_line({"-incremental", "-no-incremental"}).incremental == false);
  BOOST_TEST(parse_command_line({"-explain-reuse"}).explains_reuse);
}

BOOST_AUTO_TEST_CASE(abbreviations_keep_their_meaning) {
  BOOST_CHECK(parse_command_line({"-e"}).level == Level::extended);
  BOOST_CHECK(parse_command_line({"-d=json"}).diagnostics == DiagnosticStyle::json);
}

BOOST_AUTO_TEST_CASE(the_first_line) {
  BOOST_TEST(parse_command_line({"my paper.tex"}).first_line == "\"my paper.tex\"");
  BOOST_TEST(parse_command_line({"my paper.tex"}).main_file == "my paper.tex");
  BOOST_TEST(parse_command_line({"&plain", "a", "-ini"}).first_line == "&plain a -ini");
  BOOST_TEST(parse_command_line({"\\input a \\bye"}).first_line == "\\input a \\bye");
  BOOST_TEST(parse_command_line({"--", "-odd"}).main_file == "-odd");
}

BOOST_AUTO_TEST_CASE(mistakes_are_explained) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"-recoder", "there is no flag -recoder; the nearest is -recorder"},
      {"-shell", "the flag -shell could be any of -shell-escape -shell-restricted"},
      {"-ini=1", "-ini takes no value"},
      {"-fmt", "-fmt needs a value: NAME"},
      {"-cnf-line=x", "-cnf-line takes NAME=VALUE, not `x'"},
      {"-max-time=1s", "-max-time must be a number from 1 to 100000000, not `1s'"}};
  for (const auto& [argument, message] : rows) BOOST_TEST(complaint_about({argument}) == message);
}

BOOST_AUTO_TEST_SUITE_END()
