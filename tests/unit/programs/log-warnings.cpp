#include "programs/log-warnings.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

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
  for (const auto& [log, wanted] : rows) BOOST_TEST(warnings_in(log, 30) == wanted, log);
}

BOOST_AUTO_TEST_SUITE_END()
