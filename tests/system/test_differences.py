"""The engine's result where pdfTeX's is no standard. doc/from-texlive.md lists the cases."""

from harness.engine import EngineTest


class ShowingGroups(EngineTest):
    def test_an_insertion_has_its_number(self):
        self.typeset(r"\insert100{\showgroups}\bye")
        self.assertIn(r"entered at line 1 (\insert100{)", self.read("job.log"))

    def test_an_adjustment_has_its_name(self):
        self.typeset(r"a\vadjust{\showgroups}\bye")
        self.assertIn(r"entered at line 1 (\vadjust{)", self.read("job.log"))


class Overflows(EngineTest):
    def test_a_page_that_cannot_shrink_is_infinitely_bad_however_far_over_its_goal(self):
        self.typeset(r"\tracingpages1 \vsize=-16350pt \advance\vsize\vsize \topskip0pt "
                     r"\hrule height200pt\vskip0pt minus-1pt\hrule\penalty0 \end")
        self.assertRegex(self.read("job.log"), r"minus -1\.0 g=-32700\.0\d* b=10000 ")

    def test_lines_keep_their_width_when_their_number_wraps(self):
        self.typeset(r"\setbox0\vbox{\hsize90pt \noindent\prevgraf2147483647 a\par"
                     r"\message{[\the\prevgraf]}}\message{[\the\wd0]}\bye")
        self.assertIn("[-2147483648] [90.0pt]", self.read("job.log"))

    def test_a_deviate_has_the_sign_of_its_bound(self):
        self.typeset(r"\count1=-2147483647 \advance\count1-1 \pdfsetrandomseed1 \count2=0 "
                     r"\loop\ifnum\pdfuniformdeviate\count1>0 \message{positive}\fi"
                     r"\advance\count2 1 \ifnum\count2<100 \repeat\message{done}\bye", "-ltx")
        self.assertIn("job.tex done", self.read("job.log"))


class Errors(EngineTest):
    def test_an_error_reaches_the_terminal_after_a_lost_hyphen_in_a_traced_paragraph(self):
        run = self.typeset(r"\tracingparagraphs1 \pretolerance-1 \hyphenchar\font200 "
                           r"a cabbage \hss b\par\bye")
        self.assertIn("Missing character", self.read("job.log"))
        self.assertIn("! Infinite glue shrinkage found in a paragraph.", run.terminal)

    def test_a_runaway_font_name_is_blamed_on_the_font(self):
        run = self.typeset(r"\font\mine={cmr10")
        self.assertIn(r"! File ended while scanning text of \mine.", run.terminal)

    def test_pre_is_not_sought_below_the_ltx_level(self):
        run = self.typeset(r"a\vadjust pre{}}\bye")
        self.assertIn("! Missing { inserted.", run.terminal)

    def test_the_document_goes_on_after_a_write_that_lost_its_end(self):
        run = self.typeset(r"\immediate\write1{\scantokens{a\noexpand}}\message{went on}\bye")
        self.assertIn("went on", run.terminal)
        run = self.typeset(r"\immediate\write1{\scantokens a\noexpand}}\relax\message{went on}\bye")
        self.assertIn("! Unbalanced write command.", run.terminal)
        self.assertIn("\nwent on )", run.terminal)

    def test_scanned_text_does_not_start_with_a_half_read_name(self):
        self.write("ab.tex", r"\message{found}")
        self.typeset(r"\input a\scantokens{b }\bye")
        self.assertIn("(./ab.tex found)", self.read("job.log"))
        self.typeset(r"\input a\scantokens{\oops b }\bye")
        self.assertIn("! Undefined control sequence.\nl.1 \\oops", self.read("job.log"))


class Destinations(EngineTest):
    def test_one_under_a_matrix_is_the_point_that_is_drawn(self):
        self.typeset(r"\pdfobjcompresslevel0 \pdfhorigin0pt \pdfvorigin0pt \pdfpageheight100bp "
                     r"\shipout\hbox{\pdfsave\pdfsetmatrix{0 -1 1 0}\rlap{\kern30bp"
                     r"\pdfdest name{a} xyz}\pdfrestore}\end", "-fmt=pdftex")
        self.assertIn("/XYZ 0 70 null", self.read("job.pdf"))


class PdfOddities(EngineTest):
    def test_a_link_may_come_before_a_change_of_direction(self):
        run = self.typeset(r"\pdfobjcompresslevel0 \TeXXeTstate1 \shipout\hbox{\beginR\hbox{\beginL"
                           r"\pdfstartlink goto page1{}b\pdfendlink\endL}\endR}\end", "-fmt=pdftex")
        self.assertEqual(run.status, 0)
        self.assertEqual(self.read("job.pdf").count("/Subtype /Link"), 1)

    def test_a_named_thread_goes_on_after_its_page(self):
        self.typeset(r"\pdfobjcompresslevel0 \pdfhorigin0pt \pdfvorigin0pt \pdfpageheight100bp "
                     r"\shipout\vbox{\vbox{\pdfstartthread name{a}\hbox{a}\pdfendthread}}"
                     r"\shipout\vbox{\pdfthread name{a}\vbox{\hrule width9bp height5bp}\kern5bp}"
                     r"\end", "-fmt=pdftex")
        self.assertEqual(self.read("job.pdf").count("/Title (a)"), 1)
        self.assertIn("[0 95 9 100]", self.read("job.pdf"))

    def test_a_fatal_error_spells_out_the_name_of_its_file(self):
        self.typeset(r"\pdfximage{caf^^c3^^a9.png}\end", "-fmt=pdftex")
        self.assertIn("cannot find image file caf\xc3\xa9.png", self.read("job.log"))
