"""Odd jobs in PDF mode, each compared with pdfTeX: no pages, late settings, extreme places."""

from harness.compare import Document, compare
from harness.engine import EngineTest

PAGE = r"\shipout\hbox{a}"
FORM = r"\setbox0\hbox{}\immediate\pdfxform0 "
OBJECT = r"\immediate\pdfobj{1}"
# \dimen0 becomes -2^31 sp.
EXTREME = (r"\dimen0=-16383pt \advance\dimen0\dimen0 \advance\dimen0-2pt "
           r"\pdfhorigin0pt \pdfpagewidth100pt \pdfpageheight100pt ")


class Corners(EngineTest):
    def agrees(self, source, format="pdftex"):
        with self.subTest(source[:200]):
            document = Document("job", (source + r"\end").encode(), format)
            self.assertEqual(compare(document, self.folder), [])
        return self.read("engine/job.log").replace("\n", "")

    def test_objects_without_a_page(self):
        def unpacked(length):
            return r"\pdfobjcompresslevel0 \immediate\pdfobj{%s}" % ("1" * length)

        for source, dangles in (
                (OBJECT, False), (OBJECT * 99, False), (OBJECT * 100, True), (FORM, True),
                (unpacked(16353), False), (unpacked(16354), True),
                (r"\immediate\pdfobj stream{}", True), (r"\pdfdraftmode1 " + FORM, True),
                (r"\pdfdraftmode1 " + OBJECT * 100, False),
                (r"\pdfdraftmode1 " + unpacked(16353), False),
                (r"\pdfdraftmode1 " + unpacked(16354), True),
                (r"\voffset\maxdimen" + PAGE, False)):
            self.assertEqual("dangling objects" in self.agrees(source), dangles, source[:200])

    def test_a_wrong_version_is_reported_after_the_headline_of_the_trace(self):
        for sheet in (PAGE, FORM):
            log = self.agrees(r"\tracingoutput1 \pdfminorversion12 \mag0 " + sheet)
            self.assertIn("being shipped out! pdfTeX error (invalid pdfminorversion)", log)

    def test_a_setting_that_changes_too_late(self):
        for first in (PAGE, OBJECT):
            for change in (r"\pdfminorversion7 ", r"\pdfoutput2 ", r"\pdfdraftmode1 "):
                for second in (PAGE, FORM, OBJECT, ""):
                    self.agrees(r"\tracingoutput1 " + first + change + second)

    def test_draft_mode(self):
        shown = r"\pdfobj{}\message{\the\pdfcompresslevel, \the\pdflastobj}"
        for start in (r"\pdfdraftmode1 ", r"\pdfdraftmode2 ", r"\pdfoutput0 \pdfdraftmode1 "):
            for first in (PAGE, OBJECT):
                self.agrees(start + first + shown)
        self.agrees(r"\pdfoutput0 " + PAGE + r"\pdfdraftmode1 " + PAGE)

    def test_places_at_the_end_of_the_range(self):
        turned = r"\pdfsave\pdfsetmatrix{%s}\pdfannot width%s{}\pdfrestore"
        far = (r"\kern\dimen0 a\pdfliteral{}\vrule height3pt width3pt\kern-3pt",
               r"\kern\dimen0 \pdfdest name{a} xyz\pdfliteral{}\kern\dimen0 a",
               r"\pdfannot width\dimen0{}\pdfannot width10000pt{}\pdfannot width-10000pt{}",
               turned % ("2 0 0 .5", r"\dimen0"), turned % ("-3 0 0 .5", "-16000pt"))
        for setting in ("", r"\mag500 ", r"\mag2000 ", r"\pdfdecimaldigits0 "):
            self.agrees(EXTREME + setting + "".join(
                rf"\shipout\hbox to0pt{{{text}\hss}}" for text in far))

    def test_including_characters(self):
        log = self.agrees(r"\font\times=ptmr8t \pdfincludechars\times{abc}" + PAGE)
        self.assertIn("cannot be used with virtual font", log)
        self.agrees(r"\pdfincludechars\tenrm{b\oops}" + PAGE)
