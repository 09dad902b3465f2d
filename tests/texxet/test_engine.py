"""weftex-xet: its lists, its complaints and its DVI-IVD."""

import re
from pathlib import Path

from harness import engine, reference
from harness.kept_formats import KeptFormatsTest
from pages import PagesTest

SHOW = r"\showboxdepth=9 \showboxbreadth=99 \hbadness=10000 \parindent=0pt "
POINT = 65536


class Lists(PagesTest):
    def shown(self, source):
        """Return the outline of box 0, without its dimensions, and with letters run together."""
        self.typeset(SHOW + source + r"\showbox0 \end")
        box = re.search(r"> \\box0=\n(.*?)\n\n! OK", self.read("job.log"), re.DOTALL)[1]
        items = (re.sub(r"^\.*(\\ten(rm|i) )?", "", line) for line in box.splitlines()[1:])
        items = (re.sub(r"^\\glue\((\\\w+)\).*|^(\\[a-zA-Z]+).*", r"\1\2", item) for item in items)
        return " ".join(item for item in items if item not in (r"\penalty", r"\baselineskip"))

    def test_brackets_are_whatsits(self):
        self.assertEqual(self.shown(r"\setbox0\hbox{\beginR a\beginL b\endL\endR}"),
                         r"\beginR a \beginL b \endL \endR")

    def test_a_formula_is_a_segment(self):
        self.assertEqual(self.shown(r"\setbox0\hbox{$x$}"), r"\mathon \beginL x \endL \mathoff")

    def test_lines_close_and_reopen_their_segments(self):
        self.assertEqual(
            self.shown(r"\setbox0\vbox{\leftskip1pt \beginR a\beginL b\break c\endL\break d}"),
            r"\hbox \leftskip \hbox \beginR a \beginL b \endL \endR \rightskip "
            r"\hbox \leftskip \beginR \beginL c \endL \endR \rightskip "
            r"\hbox \leftskip \beginR d \parfillskip \endR \rightskip")
        self.assertNotIn("problem", self.read("job.log"))

    def test_a_segment_outlasts_a_display_but_not_its_paragraph(self):
        lines = self.shown(r"\setbox0\vbox{\noindent\beginR a$$x$$b\par\noindent c}")
        self.assertRegex(lines, r"\\hbox x .*\\hbox \\beginR b \\parfillskip \\endR \\rightskip "
                                r".*\\hbox c \\parfillskip \\rightskip$")

    def test_packaging_mends_the_brackets(self):
        self.assertEqual(self.shown(r"\setbox0\hbox{\endL a\beginR\beginL\endR b\endR}"),
                         r"a \beginR \beginL b \endL \endR")
        self.assertIn("\n\\endL or \\endR problem (2 missing, 3 extra) detected at line 1\n",
                      self.read("job.log"))

    def test_a_box_may_be_left_empty(self):
        self.assertEqual(self.shown(r"\setbox0\hbox to 1pt{\endR}"), "")
        self.assertIn("(0 missing, 1 extra)", self.read("job.log"))

    def test_a_stray_end_in_a_paragraph(self):
        self.typeset("a\n\\endR b\\par\\end")
        self.assertIn("problem (0 missing, 1 extra) in paragraph at lines 1--2",
                      self.read("job.log"))

    def test_brackets_are_illegal_in_formulas(self):
        self.assertEqual(self.shown(r"\setbox0\hbox{$\beginR x$}"),
                         r"\mathon \beginL x \endL \mathoff")
        self.assertIn("! You can't use `\\beginR' in math mode.", self.read("job.log"))

    def test_brackets_survive_a_format(self):
        self.write("own.tex", r"\catcode`\{=1 \catcode`\}=2 \setbox0\hbox{\beginR\endR}\dump")
        self.assertEqual(self.weftex("-ini", "own").status, 0)
        self.typeset(r"\showboxdepth=1 \showboxbreadth=9 \showbox0 \end", "-fmt=own")
        self.assertIn("\n.\\beginR\n.\\endR\n", self.read("job.log"))


class KeptFormats(KeptFormatsTest):
    def test_each_release(self):
        self.check_archives(Path(__file__).with_name("formats"))


class Identity(PagesTest):
    def test_it_is_tex82_under_its_own_banner(self):
        run = self.typeset(r"\message{\meaning\beginL,\meaning\TeXXeTstate,\meaning\numexpr}\end")
        self.assertRegex(run.terminal, r"^This is WefTeX-XeT, .*format=tex\)")
        self.assertIn(r"\beginL,undefined,undefined", run.terminal)

    def test_there_is_no_way_into_a_higher_level(self):
        for flag in ("-etex", "-ltx"):
            self.assertIn(f"there is no flag {flag}", self.weftex("-ini", flag).errors)
        self.assertIn("can't find file `*x'", self.weftex("-ini", "*x").terminal)
        self.assertIn("There is no format etex", self.typeset("", "-fmt=etex").terminal)

    def test_pdf_is_not_to_be_had_in_one_step(self):
        self.assertIn("run weftex-ivd2dvi", self.typeset(r"a\bye", "-output-format=pdf").errors)

    def test_text_of_one_direction_comes_out_as_from_tex(self):
        self.assertEqual(self.typeset(r"\input story \beginL a $x^2$\endL\bye").status, 0)
        own = self.read("job.dvi")
        self.write("job.tex", r"\input story a $x^2$\bye")
        engine.run([*reference.command(reference.FORMATS["tex"]), "job"], self.folder)
        self.assertEqual(own, self.read("job.dvi"))


class Output(PagesTest):
    def shipped(self, source):
        self.typeset(source + r"\end")
        return self.marks("job.dvi", allow_reflections=True)

    def test_only_a_change_of_direction_is_written(self):
        marks = self.shipped(r"\shipout\hbox{\beginL a\beginR b\hbox{\beginR c\endR$d$}\endR\endL}")
        self.assertEqual([what.split()[-1] for *_, what in marks],
                         "a 250 b c 250 d 251 251".split())

    def test_both_coordinates_are_brought_up_to_date(self):
        marks = self.shipped(r"\shipout\hbox{\kern3pt\raise2pt\hbox{\beginR\kern4pt\endR}"
                             r"\vrule height 9pt width 0pt}")
        self.assertEqual(marks, [(1, 7 * POINT, 3 * POINT, "250"),
                                 (1, 7 * POINT, 7 * POINT, "251")])

    def test_a_page_that_is_cut_short_is_still_sound(self):
        run = self.typeset(r"\def\a{\a\a}\shipout\hbox{\beginR a\hbox{$b\write0{\a}$}\endR}")
        self.assertIn("capacity exceeded", run.terminal)
        self.assertEqual(self.convert().errors, "")
        self.assertEqual([what[-1] for *_, what in sorted(self.marks("plain.dvi"))], ["b", "a"])
