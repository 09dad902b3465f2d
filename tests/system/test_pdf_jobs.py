"""How a job in PDF mode ends, and what the flags do to it."""

import json

from harness import engine, pdfs
from harness.endings import EndingTest
from harness.pictures import png

PAGE = r"\shipout\hbox{a}"
OLD = "the file of an earlier run"


class PdfJobs(EndingTest):
    def pdftex(self, source, *options):
        return self.typeset(source, "-fmt=pdftex", *options)

    def assert_whole(self):
        self.assertIsNone(pdfs.faults((self.folder / "job.pdf").read_bytes()))

    def assert_old_file_is_left(self, job):
        self.assertEqual(job.status, 1, job.terminal)
        self.assertEqual(self.read("job.pdf"), OLD)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["job.log", "job.pdf", "job.tex"])
        self.assert_logged("no output PDF file produced!")

    def test_an_aborted_job_leaves_the_old_file(self):
        for ending in (r"\input missing", "", r"\pdfrefobj99", r"\pdfoutput=0 " + PAGE,
                       r"\def\a{\begingroup\a}\a", r"\pdfximage{missing.png}",
                       r"\shipout\hbox{a\pdfendlink}", r"\shipout\vbox{\pdfendthread}"):
            with self.subTest(ending):
                self.write("job.pdf", OLD)
                self.assert_old_file_is_left(self.pdftex(PAGE + ending))

    def test_running_out_of_time_leaves_the_old_file(self):
        for loop in (r"\def\a{\a}\a", r"\def\a{\a}\shipout\hbox{a\write-1{\a}}"):
            with self.subTest(loop):
                self.write("job.pdf", OLD)
                self.assert_old_file_is_left(self.pdftex(PAGE + loop, "-max-time=1"))

    def test_an_ordinary_error_still_gives_a_whole_file(self):
        self.write("job.pdf", OLD)
        self.assertEqual(self.pdftex(PAGE + r"\undefined" + PAGE + r"\end").status, 1)
        self.assert_logged("Output written on job.pdf (2 pages")
        self.assert_whole()

    def test_draft_mode_leaves_the_old_file(self):
        self.write("job.pdf", OLD)
        self.assertEqual(self.pdftex(PAGE + r"\end", "-draftmode").status, 0)
        self.assertEqual(self.read("job.pdf"), OLD)

    def test_a_job_without_pages_leaves_the_old_file(self):
        for text in (r"\immediate\pdfobj{1}", r"\immediate\pdfobj stream{1}"):
            with self.subTest(text):
                self.write("job.pdf", OLD)
                self.assertEqual(self.pdftex(text + r"\end").status, 0)
                self.assertEqual(self.read("job.pdf"), OLD)
                self.assertEqual(len(list(self.folder.iterdir())), 3)

    def test_a_format_forgets_stacks_map_lines_and_information(self):
        self.write("mine.tex", r"\input plain \pdfoutput=1 \pdfcompresslevel=0 \pdfinfo{/Mine 1}"
                   r"\pdfmapline{=cmr10 <cmbx10.pfb}\message{\pdfcolorstackinit page{7 w}}\dump")
        self.write("job.tex", r"\message{<\pdfcolorstackinit{}>}a\bye")
        for program, level in ((["pdftex"], "-etex"), (engine.command(), "-pdftex")):
            with self.subTest(level):
                engine.run([*program, "-ini", level, "mine"], self.folder)
                run = engine.run([*program, "-fmt=mine", "job"], self.folder)
                self.assertRegex(run.terminal.replace("\n", ""), r"<1>.*/cmr10\.pfb>")
                self.assertNotRegex(self.read("job.pdf"), r"/Mine|\n7 w\n")

    def test_an_error_of_the_back_end_is_a_diagnostic(self):
        job = self.pdftex("\n" + r"\pdfximage{missing.png}\end", "-diagnostics=json")
        reports = [json.loads(line) for line in job.errors.splitlines()]
        self.assertEqual([(report["file"], report["line"]) for report in reports
                          if "missing.png" in report["message"]], [("./job.tex", 2)])

    def test_the_recorder_lists_fonts_pictures_and_the_result(self):
        self.write("dot.png", png())
        self.pdftex(r"\pdfximage{dot.png}a\pdfrefximage\pdflastximage\bye", "-recorder")
        for line in (r"INPUT .*dot\.png", r"INPUT .*/cmr10\.pfb", r"INPUT .*/pdftex\.map",
                     r"OUTPUT job\.pdf"):
            self.assertRegex(self.read("job.fls"), f"(?m)^{line}$")
