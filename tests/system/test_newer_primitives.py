"""What pdfTeX gained after the version that the other tests compare with."""

from harness.engine import EngineTest

READABLE = r"\pdfcompresslevel=0 \pdfobjcompresslevel=0 "
SPLIT = r"\setbox0\vbox{a\par\vss b}\setbox1\vsplit0 to\maxdimen"
SHRINKAGE = "Infinite glue shrinkage found in box being split"


class NewerPrimitives(EngineTest):
    def pdf(self, source):
        job = self.typeset(READABLE + source + r"\end", "-fmt=pdftex")
        self.assertEqual(job.status, 0, job.terminal)
        return self.read("job.pdf")

    def test_shipout_puts_off_the_expansion(self):
        made = self.pdf(r"""\def\a{1}\setbox0\hbox{\special shipout{pdf:direct:\a\space w}%
            \pdfliteral shipout direct{\a\space j}\pdfliteral direct{\a\space J}}
            \def\a{2}\shipout\copy0 \def\a{0}\shipout\box0""")
        self.assertIn("2 w\n2 j\n1 J\n", made)
        self.assertIn("0 w\n0 j\n1 J\n", made)

    def test_shipout_in_a_dvi_file(self):
        self.typeset(r"""\def\a{early}\setbox0\hbox{\special shipout{x:\a}\special{y:\a}}
            \def\a{late}\shipout\box0\end""", "-ltx")
        self.assertIn("\xef\x06x:late\xef\x07y:early", self.read("job.dvi"))

    def test_shipout_is_no_keyword_at_a_lower_level(self):
        job = self.typeset(r"\special shipout{x}}\end")
        self.assertIn("! Missing { inserted.", job.terminal)

    def test_only_an_odd_value_ignores_infinite_shrinkage(self):
        for value, status, line in ((1, 0, "ignored: "), (3, 0, "ignored: "), (2, 1, "! ")):
            job = self.typeset(rf"\ignoreprimitiveerror={value} {SPLIT}\end", "-ltx")
            self.assertEqual(job.status, status)
            self.assertIn("\n" + line + SHRINKAGE, self.read("job.log"))

    def test_parts_that_may_be_left_out(self):
        for settings, key, is_there in (
                ("", "/Info", True), (r"\pdfomitinfodict=1", "/Info", False),
                ("", "/ProcSet", True), (r"\pdfomitprocset=1", "/ProcSet", False),
                (r"\pdfmajorversion=2", "/ProcSet", False),
                (r"\pdfmajorversion=2 \pdfomitprocset=-1", "/ProcSet", True),
                ("", "/PTEX.Fullbanner", True), (r"\pdfmajorversion=2", "/PTEX_Fullbanner", True),
                (r"\pdfptexuseunderscore=1", "/PTEX_Fullbanner", True),
                (r"\pdfptexuseunderscore=1", "/PTEX.Fullbanner", False)):
            with self.subTest(settings=settings, key=key):
                self.assertEqual(key in self.pdf(settings + r" \shipout\hbox{}"), is_there)

    def test_the_font_of_spaces(self):
        page = r"\shipout\hbox{a\pdffakespace b}"
        self.assertNotIn("+CMTT10", self.pdf(page))
        self.assertIn("+CMTT10", self.pdf(r"\pdfspacefont{cmtt10}" + page))
