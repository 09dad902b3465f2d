// From characters to expanded tokens and values. What each row expects is what pdfTeX says.
#include "memory-job.hpp"

using namespace weftex::testing;

BOOST_AUTO_TEST_SUITE(tokenizing)

BOOST_AUTO_TEST_CASE(spaces_and_line_ends) {
  check_rows({
    {R"(\say{a   b\relax   c\ \ d\/  e})", R"(a b\relax c\ \ d\/ e)"},
    {"\\def\\a{x\n   y%\n  z\n\nw}\\say{\\meaning\\a}", R"(macro:->x yz \par w)"},
    {"\\endlinechar=`!\n\\def\\a{x\ny}\\endlinechar=-1 \\say{\\a}%\n\\def\\a{x\ny}\\say{\\a}",
     "x!y|xy"},
    {"\\endlinechar=-1\n\\def\\a{\\\n}\\say{\\meaning\\a}", R"(macro:->\csname\endcsname)"},
  });
}

BOOST_AUTO_TEST_CASE(carets) {
  check_rows({
    {R"(\say{^^41^^7a^^:^^4g})", "Azztg"},
    {R"(\def\abc{found}\say{\a^^62c\^^61bc})", "foundfound"},
    {R"(\say{^^5e^41})", "A"},
    {R"(\say{\number`^^ff,\number`\^^M,\number`\^^?})", "255,13,127"},
  });
}

BOOST_AUTO_TEST_CASE(categories) {
  check_rows({
    {R"(\catcode`\x=9 \say{axb})", "ab"},
    {R"(\catcode`\?=15 \say{a?b})", "! Text line contains an invalid character.|ab"},
    {R"(\catcode`\~=13 \def~{tie}\say{~\string~\meaning~})", "tie~macro:->tie"},
    {R"(\def\a{@}\catcode`\@=11 \say{\expandafter\meaning\a,\meaning @})",
     "the character @,the letter @"},
    {R"(\catcode`\/=0 /say{/string/x}\escapechar=-1 \say{\string\x})", R"(\x|x)"},
  });
}

BOOST_AUTO_TEST_CASE(pseudo_files) {
  check_rows({
    {R"(\def\a{\catcode`\!=13 \scantokens{\def!{bang}\say{!}}}\a)", "bang"},
    {R"(\everyeof{\noexpand}\edef\a{\scantokens{x}}\say{[\a]})", "[x ]"},
    {R"(\newlinechar=`\; \scantokens{\say{\the\inputlineno};\say{\the\inputlineno}})", "1|2"},
    {"\\say{a}\\endinput\\say{b}\\end\n\\say{c}", "a|b"},
  });
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(macros)

BOOST_AUTO_TEST_CASE(undelimited_arguments) {
  check_rows({
    {R"(\def\a#1#2{[#2,#1]}\say{\a x y\a{xy} {{z}}\a{}{}})", "[y,x][{z},xy][,]"},
    {R"(\def\a#1#2#3#4#5#6#7#8#9{#9#5#1}\say{\a abcdefghi})", "iea"},
    {R"(\def\a#1{\def\b##1{#1##1####}}\a x\say{\meaning\b})", "macro:#1->x#1##"},
  });
}

BOOST_AUTO_TEST_CASE(delimited_arguments) {
  check_rows({
    {R"(\def\a#1.{[#1]}\say{\a.\a{x}.\a{x}{y}.\a {.} .\a{{x}}.})", "[][x][{x}{y}][{.} ][{x}]"},
    {R"(\def\a#1aab{[#1]}\say{\a aaab\a abaab\a aa{}aab})", "[a][ab][aa{}]"},
    {R"(\def\a#1abac{[#1]}\say{\a ababac\a abaabababac})", "[ab][abaabab]"},
    {R"(\def\a(#1,#2){#2#1}\say{\a(x,y)\a({,},{)} )})", "yx{)} ,"},
    {R"(\def\a#1#{[#1]}\say{\a xy{z}\meaning\a})", "[xy]{z}macro:#1{->[#1]{"},
    {R"(\def\a#1.{[#1]}\def\b#1{\a x#1}\say{\b{y}z.\b{y.z}})", "[xyz][xy]z"},
  });
}

BOOST_AUTO_TEST_CASE(calls_that_fail) {
  check_rows({
    {R"(\def\a.{}\a,\say{on})", R"(! Use of \a doesn't match its definition.|on)"},
    {R"(\def\a#1{}\a{x\par}\say{on})",
     R"({x|! Paragraph ended before \a was complete.|! Too many }'s.|on)"},
    {R"(\long\def\a#1{\def\b{#1}}\a\par\say{\meaning\b})", R"(macro:->\par)"},
    {R"(\def\a#1{}{\a}\say{on})",
     R"(! Argument of \a has an extra }.|! Paragraph ended before \a was complete.|on)"},
    {R"(\def\a#1{}\outer\def\b{}\a{\b}\say{on})",
     R"({|! Forbidden control sequence found while scanning use of \a.|! Too many }'s.|on)"},
    {R"(\def\a#1{}\def\c#1{\outer\def\b{}\a{#1}}\c\b\say{on})",
     R"({|! Forbidden control sequence found while scanning use of \a.|! Too many }'s.|on)"},
    {R"(\long\def\a#1{\b{#1}}\def\b#1{}\a\par\say{on})",
     R"({|! Paragraph ended before \b was complete.|! Too many }'s.|on)"},
    {R"(\def\a#2{}\say{\meaning\a})", "! Parameters must be numbered consecutively.|macro:#12->"},
    {R"(\def\a#1{#2}\say{\meaning\a})",
     R"(! Illegal parameter number in definition of \a.|macro:#1->##2)"},
  });
}

BOOST_AUTO_TEST_CASE(a_macro_may_be_redefined_while_it_runs) {
  check_rows({
    {R"(\def\a{\def\a{new}\say{old}\say{\a}}\a)", "old|new"},
    {R"(\def\a#1{\let\a\relax\def\b{12345678}\say{#1}}\a{kept})", "kept"},
    {R"(\toks0{\toks0{}\toks2{overwritten}\say{kept}}\the\toks0)", "kept"},
  });
}

BOOST_AUTO_TEST_CASE(borrowed_tokens_survive_reclaiming) {
  // \churn retires lists and fills the scratch area, enough for many reclamations.
  const std::string prelude =
      R"(\def\churn{\count1=0 \step.}\def\step#1.{\edef\junk{\the\count1 abc})"
      R"(\advance\count1 1 \ifnum\count1<20000 \expandafter\again\fi}\def)"
      R"(\again{\expandafter\step\junk\junk.})";
  check_rows(prelude, {
    {R"(\def\a{\let\a\relax\churn\say{body}}\a)", "body"},
    {R"(\def\b#1{\let\a\relax\churn\say{#1}}\def\a{\b{slice}}\a)", "slice"},
    {R"(\def\a#1{\churn\say{#1}}\a{from the file})", "from the file"},
    {R"(\def\c#1{\churn\say{#1}}\def\b#1#2.{\c{#2}\say{#1#2}}\def\a#1{\b{x}#1y}\churn\a{pie}ced.)",
     "pieyced|xpieyced"},
  });
}

BOOST_AUTO_TEST_CASE(expansion_control) {
  check_rows({
    {R"(\def\a{A}\def\b{\a}\edef\c{\noexpand\a\unexpanded\expandafter{\b}\b}\say{\meaning\c})",
     R"(macro:->\a \a A)"},
    {R"(\toks0{\a#}\edef\b{\the\toks0}\say{\meaning\b})", R"(macro:->\a ##)"},
    {R"(\protected\def\a{A}\edef\b{\a\expandafter\relax\a}\say{\meaning\b,\meaning\a})",
     R"(macro:->\a \relax A,\protected macro:->A)"},
    {R"(\say{\expandafter\meaning\csname a b\endcsname,\detokenize{\a#\!}})", R"(\relax,\a ##\!)"},
    {R"(\csname a\relax\say{on})", R"(! Missing \endcsname inserted.|on)"},
    {R"(\def\a{\say{\meaning\b}}\futurelet\b\a\relax)", R"(\relax)"},
    {R"(\def\a{x}\say{\expanded{\a\noexpand\noexpand\noexpand\a}})", R"(x\a)"},
    {R"(\lccode`A=`z \lowercase{\say{AB\noexpand\A}})", R"(zb\A)"},
  });
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(scanning)

BOOST_AUTO_TEST_CASE(integers) {
  check_rows({
    {R"(\say{\number-+ -12,\number'777,\number"7FFFFFFF,\number`a,\number`\%,\number007})",
     "12,511,2147483647,97,37,7"},
    {R"(\count1=2147483648 \say{\the\count1})", "! Number too big.|2147483647"},
    {R"(\count1=\relax\say{\the\count1})", "! Missing number, treated as zero.|0"},
    {R"(\count1=`\relax\say{\the\count1})", "! Improper alphabetic constant.|48"},
    {R"(\dimen0=1pt \skip0=2pt plus1fil \say{\number\dimen0,\number-\skip0})", "65536,-131072"},
    {R"(\count32767=5 \count32768=6 \say{\the\count32767,\the\count0})",
     "! Bad register code (32768).|5,6"},
    {R"(\say{\romannumeral1984,\romannumeral-1,\romannumeral4999})", "mcmlxxxiv,,mmmmcmxcix"},
  });
}

BOOST_AUTO_TEST_CASE(dimensions) {
  check_rows({
    {R"(\def\a#1 {\dimen0=#1\say{\number\dimen0}}\a1pt \a1in \a1pc \a1cm \a1mm \a1bp \a1dd )"
     R"(\a1cc \a1sp \a-,5PT %)",
     "65536|4736286|786432|1864679|186467|65781|70124|841489|1|-32768"},
    {R"(\dimen0=.00000762939453125pt \dimen1=.0000076293pt \say{\number\dimen0,\number\dimen1})",
     "1,0"},
    {R"(\dimen0=16383.99999pt \say{\the\dimen0}\dimen0=-16384pt \say{\the\dimen0})",
     "16383.99998pt|! Dimension too large.|-16383.99998pt"},
    {R"(\dimen1=3pt \dimen0=-1.5\dimen1 \say{\the\dimen0})", "-4.5pt"},
    {R"(\mag=2000 \dimen0=1truein \say{\the\dimen0}\mag=1000 \dimen0=1truept)",
     "36.135pt|! Incompatible magnification (1000);"},
    {R"(\dimen0=2\relax\say{\the\dimen0})", "! Illegal unit of measure (pt inserted).|2.0pt"},
  });
}

BOOST_AUTO_TEST_CASE(glue) {
  check_rows({
    {R"(\skip0=1pt plus 2fil l minus-3fill \say{\the\skip0}\skip1=-\skip0 \say{\the\skip1})",
     "1.0pt plus 2.0fill minus -3.0fill|-1.0pt plus -2.0fill minus 3.0fill"},
    {R"(\skip0=0pt plus1fillll \say{\the\skip0})",
     "! Illegal unit of measure (replaced by filll).|0.0pt plus 1.0filll"},
    {R"(\muskip0=1mu plus2fil \skip0=\muskip0 \say{\the\muskip0,\the\skip0})",
     "! Incompatible glue units.|1.0mu plus 2.0fil,1.0pt plus 2.0fil"},
    {R"(\muskip0=1\relax\say{\the\muskip0})", "! Illegal unit of measure (mu inserted).|1.0mu"},
    {R"(\skip0=1pt plus2fill minus3pt \say{\the\gluestretch\skip0,\the\gluestretchorder\skip0,)"
     R"(\the\gluetomu\skip0})",
     "2.0pt,2,1.0mu plus 2.0fill minus 3.0mu"},
  });
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(expressions)

BOOST_AUTO_TEST_CASE(precedence_and_rounding) {
  check_rows({
    {R"(\say{\the\numexpr1+2*3,\the\numexpr(1+2)*3,\the\numexpr 8-2-1\relax,)"
     R"(\the\numexpr2*(3+(4-5))})",
     "7,9,5,4"},
    {R"(\say{\the\numexpr7/2,\the\numexpr-7/2,\the\numexpr7/-2,\the\numexpr4/3,)"
     R"(\the\numexpr7/2*2})",
     "4,-4,-4,1,8"},
    {R"(\say{\the\numexpr2147483647*2147483647/2147483647})", "2147483647"},
    {R"(\say{\the\dimexpr1pt/3,\the\dimexpr(1pt+2pt)*3/2,\the\dimexpr16000pt*7/8})",
     "0.33333pt,4.5pt,14000.0pt"},
    {R"(\say{\the\glueexpr(1pt plus1fil)*2+1pt plus1fill minus2pt,\the\muexpr3mu plus6mu/3})",
     "3.0pt plus 1.0fill minus 2.0pt,1.0mu plus 2.0mu"},
  });
}

BOOST_AUTO_TEST_CASE(faults) {
  check_rows({
    {R"(\count1=\numexpr1/0\relax\say{\the\count1})", "! Arithmetic overflow.|0"},
    {R"(\count1=\numexpr2147483647+1\relax\say{\the\count1})", "! Arithmetic overflow.|0"},
    {R"(\dimen1=\dimexpr16000pt*2\relax\say{\the\dimen1})", "! Arithmetic overflow.|0.0pt"},
    {R"(\count1=\numexpr(1+2\relax\say{\the\count1})", "! Missing ) inserted for expression.|3"},
  });
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(conditionals)

BOOST_AUTO_TEST_CASE(comparisons) {
  const std::string prelude =
      R"(\def\t#1{\say{#1T\else F\fi}})";
  check_rows(prelude, {
    {R"(\t{\ifnum1<2 }\t{\ifnum1>2 }\t{\ifdim1in=72.26999pt }\t{\ifodd-3 })", "T|F|T|T"},
    {R"(\t{\if aa}\t{\if\relax\def}\t{\ifcat a1}\t{\ifcat ab})", "T|T|F|T"},
    {R"(\def\a{x}\def\b{x}\long\def\c{x}\t{\ifx\a\b}\t{\ifx\a\c}\t{\ifx\u\v})", "T|F|T"},
    {R"(\t{\ifdefined\u}\t{\ifcsname u\endcsname}\t{\ifdefined\u}\t{\unless\ifdefined\u})",
     "F|F|F|T"},
    {R"(\setbox1\hbox{}\t{\ifvoid0 }\t{\ifhbox1 }\t{\ifvbox1 }\t{\ifeof3 })", "T|T|F|T"},
    {R"(\def\m{\edef\a{\ifvmode v\fi\ifhmode h\fi\ifinner i\fi}\say)"
     R"(\a}\m\setbox0\hbox{\m\vbox{\m}})",
     "v|hi|vi"},
  });
}

BOOST_AUTO_TEST_CASE(skipping) {
  check_rows({
    {R"(\def\a#1{\ifcase#1 a\or b\or c\else d\fi}\say{\a0\a2\a3\a{-1}})", "acdd"},
    {R"(\say{\iffalse\ifx a\else b\fi c\else d\fi})", "d"},
    {R"(\let\endif\fi\def\hidden{\fi}\say{\iffalse\hidden a\endif b})", "b"},
    {R"(\say{\ifnum1=1\fi,\ifnum1=\iftrue1\else2\fi a\fi})", R"(\relax ,a)"},
    {R"(\iftrue\unless\iftrue\else\say{\the\currentiflevel,\the\currentiftype,)"
     R"(\the\currentifbranch}\fi\fi)",
     "2,-15,-1"},
  });
}

BOOST_AUTO_TEST_CASE(faults) {
  check_rows({
    {R"(\fi\else\or\say{on})", R"(! Extra \fi.|! Extra \else.|! Extra \or.|on)"},
    {R"(\iftrue\or\fi\say{on})", R"(! Extra \or.|on)"},
    {R"(\ifnum1 1 \say{equal}\fi)", R"(! Missing = inserted for \ifnum.|equal)"},
    {R"(\outer\def\a{}\iffalse\a\say{on})",
     R"(! Incomplete \iffalse; all text was ignored after line 2.|on)"},
    {R"(\unless\relax\say{on})", R"(! You can't use `\unless' before `\relax'.|on)"},
  });
}

BOOST_AUTO_TEST_SUITE_END()
