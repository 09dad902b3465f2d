#include "system/permissions.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
CheckedCommand restricted(std::string_view command) {
  return check_command(command, ShellMode::restricted, {"bibtex", "kpsewhich"});
}
}

BOOST_AUTO_TEST_SUITE(permissions)

BOOST_AUTO_TEST_CASE(a_restricted_command_is_only_words) {
  const std::vector<std::pair<std::string, Words>> rows{
      {"  bibtex\tpaper ", {"bibtex", "paper"}},
      {"bibtex a; ls `b` $(c) >d", {"bibtex", "a;", "ls", "`b`", "$(c)", ">d"}},
      {R"(kpsewhich "a b" --x="c d" "")", {"kpsewhich", "a b", "--x=c d", ""}}};
  for (const auto& [command, words] : rows) {
    BOOST_CHECK(restricted(command).outcome == ShellOutcome::executed_safely);
    BOOST_TEST(restricted(command).words == words, boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(other_commands_do_not_run) {
  for (const char* command : {"", "ls", "bibtex;ls", "./bibtex", "\"bibtex\"", "bibtex8"}) {
    BOOST_CHECK_MESSAGE(restricted(command).outcome == ShellOutcome::refused, command);
    BOOST_TEST(restricted(command).words.empty());
  }
  for (const char* command : {"bibtex 'a'", "bibtex \"a", "bibtex \"a\"b"}) {
    BOOST_CHECK_MESSAGE(restricted(command).outcome == ShellOutcome::bad_quoting, command);
    BOOST_TEST(restricted(command).words.empty());
  }
  BOOST_TEST(check_command("bibtex a", ShellMode::disabled, {"bibtex"}).words.empty());
}

BOOST_AUTO_TEST_CASE(the_editor_gets_the_name_as_an_argument) {
  BOOST_CHECK(editor_command("vi +%d %s", "a';b", 7) == shell_words("vi +7 \"$1\"", "a';b"));
  BOOST_CHECK(editor_command("e '%s'", "-a", 1) == shell_words("e ''\"$1\"''", "./-a"));
  BOOST_CHECK(editor_command("e \"%s:%d\"", "a", 2) == shell_words("e \"${1}:2\"", "a"));
}

BOOST_AUTO_TEST_CASE(names_by_degree_of_caution) {
  struct Row {
    const char* name;
    bool restricted, paranoid;
  };
  for (const Row& row : {Row{"a.tex", true, true}, {"./sub/a..b", true, true}, {".tex", true, true},
                         {".profile", false, false}, {"a/.b/c", false, false},
                         {"../a", true, false}, {"a/../../b", true, false}, {"/a", true, false},
                         {"/out/a", true, true}, {"/outer/a", true, false},
                         {"/out/../a", true, false}}) {
    BOOST_TEST_CONTEXT(row.name) {
      BOOST_TEST(is_permitted(row.name, Caution::any, ""));
      BOOST_TEST(is_permitted(row.name, Caution::restricted, "/out") == row.restricted);
      BOOST_TEST(is_permitted(row.name, Caution::paranoid, "/out") == row.paranoid);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
