#include "programs/log-warnings.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
std::vector<std::string> found_in(const std::string& log, std::size_t width) {
  std::vector<std::string> found;
  const auto is_file = [](const std::string& word) { return word.ends_with(".tex"); };
  for (const Diagnostic& warning : warnings_in(log, width, is_file)) {
    const Place& place = warning.place;
    found.push_back(place.line == 0 ? warning.message : place.file + std::to_string(place.line));
  }
  return found;
}
}

BOOST_AUTO_TEST_SUITE(log_warnings)

BOOST_AUTO_TEST_CASE(what_is_a_warning_and_where_it_ends) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> rows{
      {"LaTeX Warning: A.\n\n(./b.tex) (./c.tex)\n", {"LaTeX Warning: A."}},
      {"LaTeX Warning: A.\n\nLaTeX Warning: A.\n", {"LaTeX Warning: A."}},
      {"LaTeX Font Warning: A\n(Font)    b.\n\n", {"LaTeX Font Warning: A b."}},
      {"Class c Warning: A\n     b.\n(./d.tex [1]) e\n", {"Class c Warning: A b."}},
      {"Package p Warning: this line i\ns broken\n", {"Package p Warning: this line is broken"}},
      {"[1]pdfTeX warning (dest): a\n b\n", {"pdfTeX warning (dest): a"}},
      {"Missing character: x", {"Missing character: x"}},
      {"l.3 LaTeX Warning: no\nPackage p Info: a Warning: no\n", {}}};
  for (const auto& [log, wanted] : rows) BOOST_TEST(found_in(log, 30) == wanted, log);
}

BOOST_AUTO_TEST_CASE(a_place_is_given_only_if_the_parentheses_are_even) {
  const std::string text = "LaTeX Warning: A on input line 7.", warning = '\n' + text + "\n\n";
  const std::vector<std::pair<std::string, std::vector<std::string>>> rows{
      {"(a.tex (b.tex) (c d.tex [1]" + warning + ')' + warning + ')', {"c d.tex7", "a.tex7"}},
      {"(a.tex (a remark" + warning + "))", {text}},
      {"(a.tex (b.tex\nOverfull \\hbox (1pt)\n:-)\n" + warning + "))", {"b.tex7"}},
      {"(a.tex (b.tex :-)" + warning + "))", {text}},
      {"(a.tex (b.tex :-( )" + warning + ')', {text}}};
  for (const auto& [log, wanted] : rows) BOOST_TEST(found_in(log, 79) == wanted, log);
}

BOOST_AUTO_TEST_SUITE_END()
