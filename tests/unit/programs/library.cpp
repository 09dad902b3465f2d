#include "system/processes.hpp"
#include "base/weftex.hpp"
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>

using namespace weftex;

namespace {
Order order_for(const std::string& source) {
  export_variable("XDG_CACHE_HOME", std::filesystem::absolute("library-cache").string());
  Order order;
  order.format = "tex";
  order.date = 1600000000;
  order.files["job.tex"] = source;
  return order;
}

bool has(const std::string& text, const std::string& part) { return text.find(part) != text.npos; }

std::string fatal_message(const Order& order) {
  const Outcome outcome = typeset(order);
  BOOST_TEST(!outcome.succeeded);
  BOOST_REQUIRE(!outcome.diagnostics.empty());
  BOOST_TEST((outcome.diagnostics.back().severity == Severity::fatal));
  return outcome.diagnostics.back().message;
}
}

BOOST_AUTO_TEST_SUITE(library)

BOOST_AUTO_TEST_CASE(a_job_gives_its_files_back) {
  const Order order = order_for(R"(\input story \immediate\openout1=notes
      \immediate\write1{\noexpand\message{<\the\year>}}\immediate\closeout1 \input ./notes \bye)");
  const Outcome outcome = typeset(order);
  BOOST_TEST(outcome.succeeded);
  BOOST_TEST(outcome.diagnostics.empty());
  BOOST_TEST(has(outcome.log, "(1 page, " + std::to_string(outcome.dvi.size()) + " bytes)"));
  BOOST_TEST(has(outcome.dvi, "TeX output 2020.09.13:1226"));
  BOOST_TEST(has(outcome.terminal, "<2020>"));
  BOOST_TEST(outcome.files.size() == 1U);
  BOOST_TEST(outcome.files.at("notes.tex") == "\\message {<2020>}\n");
  BOOST_TEST(typeset(order).dvi == outcome.dvi);
  BOOST_TEST(!std::filesystem::exists("notes.tex"));
}

BOOST_AUTO_TEST_CASE(given_files_hide_installed_ones) {
  Order order = order_for("");
  order.main_file = "my paper";
  order.files = {{"my paper.tex", R"(\input story \bye)"}, {"story.tex", R"(\message{mine})"}};
  BOOST_TEST(has(typeset(order).log, "(./story.tex mine)"));
}

BOOST_AUTO_TEST_CASE(errors_are_returned) {
  const Outcome outcome = typeset(order_for("\n a \\hobx{b}\\bye"));
  BOOST_TEST(!outcome.succeeded);
  BOOST_TEST(!outcome.dvi.empty());
  BOOST_REQUIRE(outcome.diagnostics.size() == 1U);
  BOOST_TEST(to_text(outcome.diagnostics[0]).starts_with("./job.tex:2:4: error: Undefined"));
  BOOST_TEST(has(to_json(outcome.diagnostics[0]), R"("suggestions":["\\hbox"])"));
}

BOOST_AUTO_TEST_CASE(the_disk_is_out_of_reach) {
  std::ofstream("secret.tex") << "\\end\n";
  const std::string folder = std::filesystem::current_path().generic_string();
  for (const std::string& name : {std::string("secret"), std::string("./secret"),
                                  folder + "/secret", "../../../../../../.." + folder + "/secret"})
    BOOST_TEST(fatal_message(order_for("\\input " + name + ' ')) == "Emergency stop");
  BOOST_TEST(fatal_message(order_for(R"(\immediate\openout1=../up \end)")) == "Emergency stop");
}

BOOST_AUTO_TEST_CASE(runaway_jobs_end) {
  BOOST_TEST(has(fatal_message(order_for(R"(\def\a{\number\a}\a)")), "capacity exceeded"));
  for (const std::string loop : {R"(\message{more})", R"(\wlog{more})", R"(\shipout\hbox{a})"}) {
    Order order = order_for("\\def\\a{" + loop + "\\a}\\a");
    order.most_output = 100000;
    BOOST_TEST(has(fatal_message(order), "most_output"));
  }
  Stopper stopper;
  Order order = order_for(R"(\def\a{\a}\a)");
  order.stopper = &stopper;
  stopper.stop();
  BOOST_TEST(fatal_message(order) == "Emergency stop");
}

BOOST_AUTO_TEST_CASE(bad_orders_are_explained) {
  Order order = order_for(R"(\end)");
  order.format = "mine";
  BOOST_TEST(has(fatal_message(order), "no format mine"));
  order.files["mine.fmt"] = "not a format";
  BOOST_TEST(has(fatal_message(order), "mine.fmt"));
  order.format = "";
  BOOST_TEST(has(fatal_message(order), "names no format"));
  order = order_for(R"(\end)");
  order.main_file = R"(job\end)";
  BOOST_TEST(has(fatal_message(order), "main_file"));
  order = order_for(R"(\end)");
  order.date = -1;
  BOOST_TEST(has(fatal_message(order), "date must be"));
}

BOOST_AUTO_TEST_CASE(a_pdf_file_comes_whole_or_not_at_all) {
  Order order = order_for(R"(\pdfcompresslevel=0 \pdfobjcompresslevel=0 \pdfmapfile{own.map}
      \immediate\pdfobj stream file{data} a\vfill\eject \input part \bye)");
  order.format = "pdftex";
  order.files["own.map"] = "cmr10 CMR10 <cmr10.pfb\n";
  order.files["data"] = "given in memory";
  const Outcome failed = typeset(order);
  BOOST_TEST(!failed.succeeded);
  BOOST_TEST(failed.pdf.empty());
  order.files["part.tex"] = "b";
  const Outcome outcome = typeset(order);
  BOOST_TEST(outcome.succeeded);
  BOOST_TEST(has(outcome.log, "(2 pages, " + std::to_string(outcome.pdf.size()) + " bytes)"));
  BOOST_TEST((outcome.pdf.starts_with("%PDF-1.5") && outcome.pdf.ends_with("%%EOF\n")));
  BOOST_TEST(has(outcome.pdf, "given in memory"));
  BOOST_TEST(has(outcome.pdf, "+CMR10"));
  BOOST_TEST((outcome.dvi.empty() && outcome.files.empty()));
}

BOOST_AUTO_TEST_SUITE_END()
