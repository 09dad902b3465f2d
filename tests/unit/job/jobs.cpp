// Whole jobs: how they start and end, the dialogue after an error, and the main loop's commands.
#include "memory-job.hpp"

using namespace weftex;
using namespace weftex::testing;

namespace {
bool contains(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

struct Conversation : MemoryJob {
  Conversation() { settings.interaction = Interaction::error_stop; }
};
}

BOOST_FIXTURE_TEST_SUITE(dialogue, Conversation)

BOOST_AUTO_TEST_CASE(answers_steer_the_job) {
  const std::string error = "! Undefined control sequence.";
  const struct {
    std::deque<std::string> answers;
    std::string after_the_error;
  } rows[] = {
    {{"", ""}, "|a|" + error + "|b"},
    {{"2", "", ""}, "|" + error + "|b"},
    {{"10", ""}, ""},
    {{"i\\say x", ""}, "|x|a|" + error + "|b"},
    {{"I", "\\say y", ""}, "|y|a|" + error + "|b"},
    {{"h", "H", "?", "", ""}, "|a|" + error + "|b"},
    {{"s"}, "|a|" + error + "|b"},
    {{"r"}, "|a|" + error + "|b"},
    {{"q"}, ""},
    {{"x"}, ""},
    {{}, "|! Emergency stop."},
  };
  for (const auto& row : rows) {
    BOOST_TEST_CONTEXT("first answer: " << (row.answers.empty() ? "none" : row.answers[0])) {
      Conversation job;
      job.host.answers = row.answers;
      BOOST_TEST(job.run(R"(\oops\say a\oops\say b\relax\relax\relax\relax\relax\relax\end)") ==
                 error + row.after_the_error);
      BOOST_TEST(job.host.answers.empty());
      BOOST_TEST((job.history >= History::erred));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_context_shows_every_level) {
  host.answers = {"x"};
  run(R"(\errorcontextlines=9 \def\a#1{(#1)})" "\n" R"(\a{\oops x}y)");
  BOOST_TEST(contains(host.terminal, "<argument> \\oops \n"
                                     "                 x\n"
                                     "\\a #1->(#1\n"
                                     "          )\n"
                                     "l.3 \\a{\\oops x}\n"
                                     "               y\n? "), host.terminal);
}

BOOST_AUTO_TEST_CASE(help_may_come_from_the_document) {
  host.answers = {"h", ""};
  BOOST_TEST(run(R"(\errhelp{Try this.}\errmessage{Mine})") == "! Mine.");
  BOOST_TEST(contains(host.terminal, "? h\nTry this.\n"), host.terminal);
}

BOOST_AUTO_TEST_CASE(the_editor_is_sent_to_the_line) {
  host.answers = {"e"};
  run("\n\\oops");
  BOOST_TEST(host.edited == "job.tex:3");
}

BOOST_AUTO_TEST_CASE(batch_mode_still_writes_the_log) {
  host.answers = {"q"};
  run(R"(\oops\say{later})");
  BOOST_TEST(contains(host.files["job.log"], "\n= later\n"));
}

BOOST_AUTO_TEST_CASE(a_missing_file_is_asked_for_again) {
  host.files["right.tex"] = R"(\say{found})";
  host.answers = {"right"};
  BOOST_TEST(run(R"(\input wrong )") == "! I can't find file `wrong'.|found");
}

BOOST_AUTO_TEST_CASE(a_document_can_read_the_terminal) {
  host.answers = {"typed"};
  BOOST_TEST(run(R"(\read16to\a\say{[\a]})") == "[typed ]");
}

BOOST_AUTO_TEST_CASE(a_job_goes_on_after_an_interrupt) {
  host.pending = Request::interrupt;
  host.answers = {""};
  BOOST_TEST(run(R"(\say{on})") == "! Interruption.|on");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(jobs, MemoryJob)

BOOST_AUTO_TEST_CASE(the_history_is_the_worst_that_happened) {
  for (const auto& [input, worst] : {
           std::pair{R"(\say{fine})", History::spotless},
           {R"(\tracingonline=0 \say{}\tracingcommands=1 \relax)", History::warned},
           {R"(\oops)", History::erred},
           {R"(\def\a{\oops\a}\a)", History::aborted},
           {R"(\input missing )", History::aborted}}) {
    MemoryJob job;
    job.run(input);
    BOOST_TEST((job.history == worst), input);
  }
}

BOOST_AUTO_TEST_CASE(a_level_hides_the_primitives_of_later_ones) {
  for (const auto& [level, expected] : {std::pair{Level::compatibility, "undefined,undefined"},
                                        {Level::extended, R"(\numexpr,undefined)"},
                                        {Level::ltx, R"(\numexpr,\expanded)"}}) {
    MemoryJob job;
    job.start.level = level;
    BOOST_TEST(job.run(R"(\say{\meaning\numexpr,\meaning\expanded})") == expected);
  }
}

BOOST_AUTO_TEST_CASE(only_tail_calls_escape_the_limit_on_input_levels) {
  settings.limits.input_levels.value = 20;
  BOOST_TEST(run(R"(\def\a{\advance\count1 1 \ifnum\count1<999 \expandafter\a\fi}\a)"
                 R"(\say{\the\count1}\def\a{\a\relax}\a)") ==
             "999|! TeX capacity exceeded, sorry [input stack size=20].");
}

BOOST_AUTO_TEST_CASE(files_are_complete_when_the_job_halts) {
  settings.halt_on_error = true;
  BOOST_TEST(run(R"(\immediate\openout1=notes.txt \immediate\write1{kept}\oops\say{on})") ==
             "! Undefined control sequence.");
  BOOST_TEST(host.files["notes.txt"] == "kept\n");
}

BOOST_AUTO_TEST_SUITE_END()

// What each row expects is what pdfTeX says.
BOOST_AUTO_TEST_SUITE(commands)

BOOST_AUTO_TEST_CASE(arithmetic_on_variables) {
  check_rows({
    {R"(\count1=2147483647 \advance\count1 1 \say{\the\count1})", "-2147483648"},
    {R"(\count1=65536 \multiply\count1 by 32768 \divide\count1 0 \say{\the\count1})",
     "! Arithmetic overflow.|! Arithmetic overflow.|65536"},
    {R"(\count1=-7 \divide\count1 2 \say{\the\count1})", "-3"},
    {R"(\skip1=1pt plus1fil minus1fill \advance\skip1 1pt plus2fill minus1pt \say{\the\skip1})",
     "2.0pt plus 2.0fill minus 1.0fill"},
    {R"(\advance\relax\say{on})", R"(! You can't use `\relax' after \advance.|on)"},
  });
}

BOOST_AUTO_TEST_CASE(definitions) {
  check_rows({
    {R"(\chardef\a=65 \mathchardef\b="1234 \countdef\c=7 \say{\meaning\a,\meaning\b,\meaning\c})",
     R"(\char"41,\mathchar"1234,\count7)"},
    {R"(\long\count1=1 \global\say{on})",
     R"(! You can't use `\long' or `\outer' or `\protected' with `\count'.|)"
     R"(! You can't use a prefix with `\immediate'.|on)"},
    {R"(\catcode`?=16 \sfcode`a=32768 \delcode`a=-1 \say{\the\sfcode`a})",
     "! Invalid code (16), should be in the range 0..15.|"
     "! Invalid code (32768), should be in the range 0..32767.|0"},
    {R"(\def\a{\say{\the\count1}}\afterassignment\a\count1=5)", "5"},
  });
}

BOOST_AUTO_TEST_CASE(boxes) {
  check_rows({
    {R"(\setbox0\hbox{\vrule width2pt height3pt depth1pt\kern1pt)"
     R"(\raise2pt\hbox{\vrule height2pt}}\say{\the\wd0,\the\ht0,\the\dp0})",
     "3.4pt,4.0pt,1.0pt"},
    {R"(\hbadness=10000 \setbox0\hbox to3pt{\hskip0pt plus6pt}\say{\the\badness})", "12"},
    {R"(\setbox0\vbox{\kern1pt\penalty7 \count1=\lastpenalty\unpenalty\say{\the\count1,)"
     R"(\the\lastkern}})",
     "7,0.0pt"},
    {R"(\setbox1\hbox{}\unvbox1 \raise\say{on})",
     R"(! Incompatible list can't be unboxed.|! You can't use `\raise' in vertical mode.|on)"},
  });
}

BOOST_AUTO_TEST_CASE(streams) {
  check_rows({
    {R"(\immediate\openout1=f.tex \immediate\write1{a{b}}\immediate\write1{c})"
     R"(\immediate\closeout1 \openin1=f \read1to\a\readline1to\b\say{\a,\b})",
     "a{b} ,c^^M"},
  });
}

BOOST_AUTO_TEST_SUITE_END()
