"""weftex-ivd2dvi: against e-TeX's TeX--XeT, against the rule of reflection, and on bad files."""

import re
import struct

from harness import engine, reference
from pages import CONVERTER, PagesTest

WORDS = "incomprehensibilities notwithstanding, the difficult hyphenation of extraordinarily "


class AgainstETeX(PagesTest):
    def assert_same_places(self, source):
        source = r"\hsize=150pt \tolerance=10000 \hbadness=10000 " + source + r"\bye"
        self.assertEqual(self.typeset(source).status, 0)
        self.assertIn("250", [what for *_, what in self.marks("job.dvi", allow_reflections=True)])
        self.assertEqual(self.convert().errors, "")
        self.write("peer.tex", r"\TeXXeTstate=1 " + source)
        peer = engine.run([*reference.command(reference.FORMATS["etex"]), "peer"], self.folder)
        self.assertEqual(peer.status, 0, peer.terminal)
        marks = sorted(self.marks("plain.dvi"))
        self.assertEqual(marks, sorted(self.marks("peer.dvi")))
        return marks

    def test_three_levels_over_several_lines(self):
        self.assert_same_places(rf"one \beginR two {WORDS}\beginL three {WORDS}\beginR four "
                                rf"{WORDS}five\endR\ six\endL\ seven\endR\ eight")

    def test_hyphenated_words(self):
        marks = self.assert_same_places(r"\pretolerance=-1 \hyphenpenalty=-500 \noindent\beginR "
                                        + WORDS * 4)
        self.assertGreater(sum(what == "cmr10 -" for *_, what in marks), 3)

    def test_formulas(self):
        self.assert_same_places(r"\mathsurround=2pt \beginR if $a^2+b_1=\sqrt{c\over d}$ then "
                                r"$\left(\sum_i x_i\right)\hbox{\beginR so\endR}$ holds.\endR")

    def test_a_formula_that_is_broken(self):
        self.assert_same_places(r"\beginR sum $" + "a+b=" * 12 + r"c$ done\endR")

    def test_accents(self):
        self.assert_same_places(r"""\beginR na\"\i ve \'Etude gar\c con {\it \^ile \v S}\endR""")

    def test_boxes_rules_and_specials(self):
        self.assert_same_places(r"""\beginR a\vrule width 3pt\special{here}b\raise2pt\hbox{cd}
            \vbox{\hbox{long one}\hrule width 9pt\moveright4pt\hbox{ef}}\llap{g}\kern-9pt h\endR""")

    def test_several_pages(self):
        marks = self.assert_same_places(r"\beginR ab\endR\vfill\eject cd\vfill\eject"
                                        r"\beginR{\bf ef}\endR")
        self.assertEqual({page for page, *_ in marks}, {1, 2, 3})


def four(*numbers):
    return struct.pack(f">{len(numbers)}i", *numbers)


def font(name=b"cmr10", checksum=0, size=10 << 16):
    return b"\xf3\0" + four(checksum, size, 10 << 16) + bytes([0, len(name)]) + name


def right(distance):
    return b"\x92" + four(distance)


def rule(width, code=b"\x84"):
    return code + four(1, width)


UNITS = four(25400000, 473628672, 1000)
BEGIN, END, PUSH, POP, SELECT = b"\xfa", b"\xfb", b"\x8d", b"\x8e", b"\xab"
PAGE_START = 60
WIDTH_OF_A = 327681


def dvi(page, fonts=b""):
    head = b"\xf7\2" + UNITS + b"\0\x8b" + bytes(40) + four(-1) + page + b"\x8c"
    whole = (head + b"\xf8" + four(15) + UNITS + four(1 << 30, 1 << 30) + b"\0\x09\0\1" + fonts
             + b"\xf9" + four(len(head)) + b"\2")
    return whole + b"\xdf" * (4 + -len(whole) % 4)


class MadeByHand(PagesTest):
    def places(self, page, fonts=b""):
        self.write("job.dvi", dvi(fonts + page, fonts))
        self.assertEqual(self.convert().errors, "")
        return [(h, what) for _, _, h, what in sorted(self.marks("plain.dvi"))]

    def test_nested_reflections(self):
        page = (right(100) + BEGIN + rule(10) + BEGIN + rule(20) + rule(30) + END + right(40) + END
                + rule(5))
        self.assertEqual(self.places(page), [(140, "rule 1 20"), (160, "rule 1 30"),
                                             (190, "rule 1 10"), (200, "rule 1 5")])

    def test_marks_that_do_not_move(self):
        page = SELECT + BEGIN + b"\x85a" + rule(7, b"\x89") + right(1000000) + END
        self.assertEqual(self.places(page, font()),
                         [(1000000 - WIDTH_OF_A, "cmr10 a"), (999993, "rule 1 7")])

    def test_registers_outlast_a_reflection_but_not_a_box(self):
        load_w, w = b"\x94", b"\x93"
        page = BEGIN + load_w + b"\x0a" + PUSH + load_w + b"\x63" + POP + END + w + rule(1)
        self.assertEqual(self.places(page), [(20, "rule 1 1")])

    def test_ordinary_dvi_is_copied_and_needs_no_fonts(self):
        self.write("job.dvi", dvi(font(b"nosuchfont") + SELECT + b"a", font(b"nosuchfont")))
        self.assertEqual(self.convert().status, 0)
        self.assertEqual(self.read("plain.dvi"), self.read("job.dvi"))

    def test_the_output_may_replace_the_input(self):
        self.write("job.dvi", dvi(BEGIN + rule(1) + right(9) + END))
        self.assertEqual(self.convert(target="job.dvi").status, 0)
        self.assertEqual(self.marks("job.dvi"), [(1, 0, 9, "rule 1 1")])


class BadFiles(PagesTest):
    def refusal(self, content):
        """Return the offset and the words of the complaint; an older output must be left alone."""
        self.write("job.dvi", content)
        self.write("plain.dvi", "older")
        run = self.convert()
        self.assertEqual((run.status, self.read("plain.dvi")), (1, "older"))
        found = re.fullmatch(r"weftex-ivd2dvi: job.dvi: byte (\d+): (.*)\n", run.errors)
        self.assertTrue(found, run.errors)
        return int(found[1]), found[2]

    def test_faults_in_a_page(self):
        text = SELECT + BEGIN + b"a" + END
        for sound, rest, words in (
                (b"", END, "did not begin"), (BEGIN, b"", "page ends within"),
                (BEGIN + PUSH, END + POP, "did not begin"), (PUSH + BEGIN, POP + END, "box ends"),
                (b"", POP, "no push"), (b"", b"\xfc", "no command 252"),
                (b"", b"a", "before any font"), (b"", SELECT, "not been defined"),
                (b"", b"\xf2\xff\xff\xff\xff", "cut short"), (b"", b"\xf7", "not belong in a page"),
                (b"", font(size=0), "impossible size"), (font(), font(b"cmr9"), "otherwise"),
                (b"", font(b"nosuchfont") + text, "nosuchfont has no TFM"),
                (b"", font(checksum=1) + text, "checksum"),
                (font() + SELECT + BEGIN, b"\x80\xc8" + END, "no character 200"),
                (BEGIN + right(2**31 - 1), right(1) + END, "too far")):
            with self.subTest(words):
                offset, problem = self.refusal(dvi(sound + rest))
                self.assertEqual(offset, PAGE_START + len(sound))
                self.assertIn(words, problem)

    def test_faults_in_the_frame(self):
        postamble, trailer = PAGE_START + 1, PAGE_START + 30
        for place, command, words in (
                (0, 0, "not a DVI file"), (1, 0, "version"), (PAGE_START - 1, 15, "pointer"),
                (postamble + 4, postamble, "pointer"), (postamble + 8, postamble, "units"),
                (postamble + 28, postamble, "number of pages"), (trailer + 4, trailer, "pointer"),
                (trailer + 5, trailer, "version"), (trailer + 7, trailer, "padding")):
            with self.subTest(place):
                content = bytearray(dvi(b""))
                content[place] ^= 1
                offset, problem = self.refusal(bytes(content))
                self.assertEqual(offset, command)
                self.assertIn(words, problem)

    def test_a_file_cut_anywhere(self):
        whole = dvi(font() + SELECT + BEGIN + b"a" + right(5) + END, font())
        for length in range(len(whole.rstrip(b"\xdf")) + 4):
            self.assertLessEqual(self.refusal(whole[:length])[0], length)

    def test_files_that_cannot_be_opened(self):
        self.assertIn("job.dvi: No such file", self.convert().errors)
        self.write("job.dvi", dvi(b""))
        self.assertIn("no/out.dvi: No such file", self.convert(target="no/out.dvi").errors)

    def test_usage(self):
        run = engine.run([CONVERTER, "job.dvi"], self.folder)
        self.assertEqual(run.status, 1)
        self.assertIn("Usage: weftex-ivd2dvi IN OUT", run.errors)
