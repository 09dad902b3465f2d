"""A job that runs away ends in order, with the pages that it had finished."""

import unittest
from pathlib import Path

from harness.endings import EndingTest
from harness.engine import command

PROGRAM = Path(command()[-1])
needs_a_deep_stack = unittest.skipIf(
    PROGRAM.is_file() and b"__asan_init" in PROGRAM.read_bytes(),
    "AddressSanitizer cannot follow an exception through more than 64 MB of stack")

PAGE = r"\shipout\hbox{first} "
DEEP_BOX = r"\setbox0\hbox{x}\loop\setbox0%s\advance\count1 1 \ifnum\count1<5000 \repeat"

LIMITS = [
    ("main_memory", 100000, r"\setbox0\hbox{x}\def\a{\setbox0\hbox{\unhcopy0\unhcopy0}\a}\a"),
    ("main_memory", 100000, r"\def\a#1{\a{#1#1}}\a x"),
    ("main_memory", 100000, r"\def\a{x\a}\edef\b{\a}"),
    ("main_memory", 100000, r"\def\a{x\a}\a"),
    ("main_memory", 100000, r"\def\a{x\a}$\a"),
    ("main_memory", 100000, r"\def\a{\mark{xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx}\a}\vbox{\a"),
    ("main_memory", 100000, r"\def\a{x\a}\immediate\write0{\a}"),
    ("main_memory", 100000, r"\def\a{x\a}\message{\a}"),
    ("main_memory", 100000, r"\def\a{&\a}\halign{&#\cr\a"),
    ("main_memory", 100000, r"\def\a{##&\span\a}\halign{\span\a"),
    ("main_memory", 100000, r"\def\a{1pt\a}\parshape 2000000000 \a"),
    ("hash_size", 20000, r"\loop\advance\count1 1 \csname\the\count1\endcsname\iftrue\repeat"),
    ("pool_size", 50000, r"\loop\advance\count1 1 \csname\the\count1\endcsname\iftrue\repeat"),
    ("font_mem_size", 300000, r"\font\f=cmr10 at 3pt \fontdimen 2000000000\f=1pt"),
    ("font_mem_size", 50000, r"\loop\advance\count1 1 \font\f=cmr10 at\count1sp \iftrue\repeat"),
    ("font_max", 300, r"\loop\advance\count1 1 \font\f=cmr10 at\count1sp \iftrue\repeat"),
    ("hyph_size", 500, r"\loop\advance\count1 1 \hyphenation{a-\romannumeral\count1}"
                       r"\iftrue\repeat"),
    ("stack_size", 1000, r"\def\a{\a x}\a"),
    ("stack_size", 1000, r"\everyhbox{\hbox{}}\hbox{}"),
    ("param_size", 1000, r"\def\a#1#2#3{\a123x}\a123"),
    ("max_in_open", 20, r"\def\a{\scantokens{\a}}\a"),
    ("buf_size", 1000, "x" * 2000),
    ("buf_size", 1000, r"\def\a{x\a}\csname\a"),
    ("buf_size", 1000, r"\def\a{x\a}\input\a"),
    ("save_size", 1000, r"\def\a{\aftergroup\a\a}{\a"),
    ("save_size", 1000, r"\def\a{\global\count300=1 \count300=2 \a}{\a"),
    ("max_group_depth", 1000, r"\def\a{\begingroup\a}\a"),
    ("nest_size", 1000, r"\def\a{\hbox\bgroup\a}\a"),
    ("max_if_depth", 1000, r"\def\a{\iftrue\a}\a"),
]

RECURSIONS = [
    *(rf"\def\a{{{start}\a}}\a" for start in (
        r"\csname", r"\ifcsname", r"\number", r"\romannumeral", r"\ifnum", r"\ifdim", r"\if",
        r"\ifcat", r"\ifcase", r"\ifvoid", r"\unless\ifodd", r"\the", r"\fontname", r"\topmarks",
        r"\detokenize", r"\unexpanded", r"\scantokens", r"\input\bgroup\number", r"\count",
        r"\catcode", r"\wd", r"\fontdimen", r"\fontdimen1\textfont", r"\expanded\bgroup",
        r"\pdfstrcmp\bgroup", r"\expandafter\relax\expandafter\relax\number")),
    *(rf"\def\a{{{step}\a}}\count1={start}\a" for start, step in (
        ("", r"\numexpr"), ("", r"\dimexpr"), ("", r"\glueexpr"), (r"\numexpr", "("),
        ("", r"\gluestretch"), ("", r"\gluetomu\mutoglue"), ("", r"\dimexpr1\dimen"),
        ("", r"\parshapelength"), ("", r"\fontcharwd\font"))),
    r"\toks0{\expandafter\expandafter}\loop\edef\a{\the\toks0 \the\toks0}"
    r"\toks0\expandafter{\a}\advance\count1 1 \ifnum\count1<15 \repeat\a\relax\relax",
    DEEP_BOX % r"\hbox{\box0}" + r"\copy0",
    DEEP_BOX % r"\vbox{\box0}" + r"\showboxdepth\maxdimen\batchmode\showbox0",
    *(r"\def\a{\ifnum\count1<5000 \advance\count1 1 %s\expandafter\a\fi}" % opening
      + r"\def\b{\ifnum\count1>0 \advance\count1-1 %s\expandafter\b\fi}" % closing
      + r"$\globaldefs1 \a x\b$"
      for opening, closing in ((r"\bgroup x", r"\egroup"), (r"x^\bgroup", r"\egroup"),
                               (r"\sqrt\bgroup", r"\egroup"), (r"\left(", r"\right)"),
                               (r"\bgroup x\over", r"\egroup"))),
]

ENDLESS = [
    r"\def\a{\a}\a",
    r"\toksdef\t0 \t{\expandafter\the\t}\the\t",
    r"\toksdef\t0 \t{\expandafter\the\t}\count1=\the\t",
    r"\toksdef\t0 \t{\ignorespaces\expandafter\the\t}\the\t",
    r"\toks0{\expandafter\splitbotmarks\z}\chardef\z0 "
    r"\setbox0\vbox{\mark{\the\toks0}}\setbox0\vsplit0 to0pt \splitbotmark",
    r"\output{\setbox0\box255 \deadcycles0 \penalty-10000 \null\penalty-10000}x\end",
    r"\def\l#1{\hbox to1sp{\leaders#1\hskip\maxdimen\hss}}\shipout\l{\l{\hbox to1sp{}}}",
    r"\hsize\maxdimen\tolerance10000 \pretolerance-1 \looseness1 \rightskip0pt plus1fil"
    r"\setbox0\hbox{\penalty0\kern1sp\null}"
    r"\loop\setbox0\hbox{\unhcopy0\unhcopy0}\advance\count1 1 \ifnum\count1<18 \repeat"
    r"\noindent\unhbox0\par",
]

WRITES = [
    r"\expandafter\eat\meaning", r"\expandafter\noexpand\string", r"\expandafter\meaning\string",
    r"\expandafter\ifx\string", r"\expandafter\string\string", r"\iffalse", r"\csname",
    r"\expandafter\expandafter\expandafter\noexpand\expandafter\eat\string",
    r"\expandafter\expandafter\expandafter\meaning\expandafter\eat\string",
    r"\expandafter\expandafter\expandafter\ifx\expandafter\eat\string",
    r"\iffalse{\fi}\noexpand", r"\iffalse{\fi}\string", r"{\iffalse}\fi", r"\input job ",
    r"\scantokens\bgroup", r"\detokenize\bgroup", r"\number", r"\endinput\eat"]

OUTPUTS = [r"\egroup", r"\egroup\egroup x", r"\bgroup", r"\endgroup", r"\end", r"\dump", "$",
           r"\string", r"\expandafter\eat\string", r"\aftergroup\egroup", r"\halign\bgroup",
           r"\iffalse", r"\def\x", r"\afterassignment\egroup\let\x", r"\output{}\global\output{}",
           r"\scantokens{\egroup}", r"\futurelet\x\egroup", r"\noexpand", r"\cr", r"\hbox"]

LEAST = r"\count1=-2147483647 \advance\count1-1 \dimen1=-\maxdimen \advance\dimen1\dimen1 " \
        r"\advance\dimen1-2sp \skip1=0pt plus-\maxdimen minus-\maxdimen \advance\skip1\skip1 " \
        r"\advance\skip1 0pt plus-2sp minus-2sp \advance\skip1\dimen1 "


class Runaways(EndingTest):
    def start(self, source, *options):
        return self.typeset(PAGE + source + "\n\\bye", "-ltx", *options)

    def test_each_limit_is_reported_with_its_setting(self):
        for setting, value, source in LIMITS:
            with self.subTest(setting=setting, source=source[:80]):
                self.assert_orderly(self.start("\n" + source, f"-cnf-line={setting}={value}"))
                self.assert_logged("! TeX capacity exceeded, sorry [")
                self.assert_logged(f"={value}].")
                self.assert_logged(f"raise {setting} in the environment")

    def test_patterns_have_a_limit(self):
        self.write("job.tex", r"\catcode`{1 \catcode`}2 \shipout\hbox{}"
                   r"\def\a{\advance\count1 1 \patterns{a1\romannumeral\count1}\a}\a")
        self.assert_orderly(self.weftex("-ini", "-interaction=nonstopmode", "job",
                                        variables={"trie_size": "2000"}))
        self.assert_logged("[pattern memory=2000]")

    def test_a_limit_that_cannot_be_raised_says_so(self):
        self.assert_orderly(self.start(r"\def\a{\begingroup\a}\a",
                                       "-cnf-line=max_group_depth=100000"))
        self.assert_logged("[grouping levels=65535]")
        self.assert_logged("the most that max_group_depth can be")

    def test_a_limit_that_the_format_exceeds_is_named(self):
        job = self.start("", "-cnf-line=font_max=5")
        self.assertEqual(job.status, 1)
        self.assertIn("font_max=5", job.terminal.replace("\n", ""))

    def test_an_installed_value_does_not_lower_a_limit(self):
        self.assert_orderly(self.start(r"\def\a{\advance\count1 1 \ifnum\count1<50000 \a\fi}\a"), 0)

    def test_every_recursion_is_guarded(self):
        for source in RECURSIONS:
            with self.subTest(source=source):
                self.assert_orderly(self.start(source, "-cnf-line=recursion_size=200000"))
                self.assert_logged("[recursion stack size=200000]")

    def test_shipping_is_guarded(self):
        for box in (r"\hbox{\box0}", r"\vbox{\box0}", r"\hbox{\leaders\box0\hskip6pt}"):
            with self.subTest(box=box):
                job = self.start(DEEP_BOX % box + r"\shipout\box0",
                                 "-cnf-line=recursion_size=200000")
                self.assertEqual(job.status, 1)
                self.assert_logged("[recursion stack size=200000]")
                self.assert_logged("Output written on job.dvi (2 pages")

    @needs_a_deep_stack
    def test_the_whole_native_stack_is_there(self):
        self.assert_orderly(self.start(r"\def\a{(\a}\count1=\numexpr\a"))
        self.assert_logged("[recursion stack size=128000000]")

    @needs_a_deep_stack
    def test_a_page_is_no_deeper_than_a_dvi_file_can_say(self):
        job = self.start(DEEP_BOX.replace("5000", "66000") % r"\hbox{\box0}" + r"\shipout\box0")
        self.assertEqual(job.status, 1)
        self.assert_logged("[box nesting in a DVI file=65535]")
        self.assert_logged("Output written on job.dvi (2 pages")

    def test_max_time_stops_every_loop(self):
        self.start("")
        for source in ENDLESS:
            with self.subTest(source=source):
                job = self.start(source, "-max-time=1", "-cnf-line=stack_size=100")
                self.assertEqual(job.status, 1)
                self.assertRegex(job.terminal, r"exceeded, sorry \[time in seconds=1\]")
                self.assert_logged("raise -max-time")
                self.assertRegex(self.log_text(), "Outputwrittenon|Nopagesofoutput")

    def test_every_way_out_of_a_write(self):
        for text in WRITES:
            for when in (r"\immediate\write16{a%s}", r"\shipout\hbox{\write16{a%s}x}"):
                with self.subTest(text=text, when=when):
                    job = self.start(r"\def\eat#1{}" + when % text + "\nmore} text}\n")
                    self.assertIn(job.status, (0, 1), job.errors)
                    self.assert_orderly(job, job.status, pages=None)

    def test_every_way_out_of_the_output_routine(self):
        for text in OUTPUTS:
            with self.subTest(text=text):
                job = self.start(r"\def\eat#1{}\output{\shipout\box255 %s}a\eject b}" % text)
                self.assert_orderly(job, pages=None)

    def test_the_least_integer(self):
        for step, result in ((r"\divide\count1-1", "-2147483648"), (r"\count1-\count1", None),
                             (r"\multiply\count1-1", None), (r"\divide\count1\count1", "1")):
            with self.subTest(step=step):
                job = self.start(LEAST + step + r"\message{[\the\count1]}")
                self.assertIn(f"[{result or -2**31}]", job.terminal)

    def test_the_least_integer_everywhere(self):
        integers = ("tolerance looseness hangafter linepenalty adjdemerits hyphenpenalty "
                    "interlinepenalty clubpenalty widowpenalty brokenpenalty finalhyphendemerits "
                    "doublehyphendemerits delimiterfactor binoppenalty floatingpenalty time "
                    "lastlinefit predisplaydirection hbadness vbadness errorcontextlines "
                    "showboxdepth showboxbreadth insertpenalties deadcycles count100").split()
        lengths = ("hsize vsize hangindent parindent maxdepth boxmaxdepth lineskiplimit hoffset "
                   "mathsurround scriptspace delimitershortfall nulldelimiterspace hfuzz "
                   "emergencystretch splitmaxdepth dimen100 fontdimen6\\tensy "
                   "fontdimen22\\tensy fontdimen8\\tenex fontdimen2\\tenrm").split()
        skips = ("baselineskip leftskip parfillskip spaceskip tabskip topskip splittopskip "
                 "abovedisplayskip skip100").split()
        text = (r"{\tracingparagraphs1 \tracingpages1 Some hy\-phens. $a+\left(x\over y\right)$"
                r"\insert100{\hbox{x}}$$\sqrt x^2\mskip3mu\eqno1$$ more\par}\setbox0\vbox{a\par b}"
                r"\vsplit0 to1pt \halign{#&#\cr a\span b\cr}\hbox to9pt{\leaders\hbox{.}\hskip"
                r"\skip1}\message{\romannumeral\count1 \the\numexpr\count1/-1}\eject")
        for names, value in ((integers, r"\count1"), (lengths, r"\dimen1"), (skips, r"\skip1")):
            for name in names:
                unit = "" if names is integers else "sp"
                for nudge in ("", rf"\advance\{name}-1{unit} "):
                    if nudge and "fontdimen" in name:
                        continue
                    with self.subTest(name=name, nudge=nudge):
                        job = self.start(
                            rf"{LEAST}\{name}=0{'' if names is integers else 'pt'} "
                            + (rf"\{name}=" if "fontdimen" in name else rf"\advance\{name}")
                            + f"{value} {nudge}{text}")
                        self.assertIn(job.status, (0, 1), job.errors)
                        self.assertEqual(job.errors, "")
                        self.assert_logged("Output written on job.dvi")
