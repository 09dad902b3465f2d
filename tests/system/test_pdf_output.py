"""-output-format=pdf, judged by what Poppler makes of the file."""

import re

from harness import engine
from harness.engine import EngineTest

PDF = "-output-format=pdf"
COLOURS = r"""\documentclass{article}
\usepackage[paperwidth=600bp,paperheight=100bp,margin=0pt]{geometry}
\usepackage[pdftex]{graphicx}\usepackage{xcolor,tikz}\usepackage[pdftex]{hyperref}
\setkeys{Gin}{width=100bp,height=90bp}\parindent=0pt
\begin{document}\includegraphics{red.png}\includegraphics{red.jpg}\includegraphics{red.pdf}%
\textcolor[rgb]{0,1,0}{\rule{100bp}{90bp}}%
\tikz\fill[blue](0,0)rectangle(99bp,90bp);\href{https://example.org/}{a}%
\ExplSyntaxOn\typeout{[\c_sys_backend_str]}\ExplSyntaxOff
\end{document}
"""
ARTICLE = r"\documentclass{article}\usepackage{graphicx}%s\begin{document}a%s\end{document}"


class PdfOutput(EngineTest):
    def tool(self, *words):
        run = engine.run(words, self.folder)
        self.assertEqual(run.status, 0, run.errors)
        return run.terminal

    def latex(self, source):
        run = self.typeset(source, "-fmt=latex", PDF)
        self.assertEqual((run.status, run.errors.count("dvipdfmx")), (0, 0), run.terminal)
        self.assertNotIn("Unused global option", run.terminal)
        return run

    def picture(self, stem):
        self.typeset(r"a\bye", PDF, "-jobname=model")
        self.tool("pdftoppm", "-png", "-singlefile", "-r", "5", "model.pdf", stem)

    def sizes(self):
        found = re.findall(r"Page +\d+ size: +([\d.]+) x ([\d.]+)",
                           self.tool("pdfinfo", "-l", "9", "job.pdf"))
        return [(round(float(width)), round(float(height))) for width, height in found]

    def test_packages_get_their_drivers(self):
        self.write("red.tex", r"\pdfpagewidth=1in \pdfpageheight=1in \hoffset=-1in \voffset=-1in "
                   r"\shipout\hbox{\special{color rgb 1 0 0}\vrule width 1in height 1in}\end")
        self.weftex("-ltx", PDF, "red")
        for kind in ("-png", "-jpeg"):
            self.tool("pdftoppm", kind, "-singlefile", "-r", "20", "red.pdf", "red")
        self.assertIn("[dvipdfmx]", self.latex(COLOURS).terminal)
        self.assertEqual(self.sizes(), [(600, 100)])
        row = self.tool("pdftoppm", "-r", "72", "-y", "50", "-H", "1", "job.pdf")[-1800:]
        seen = [tuple(round(ord(part) / 255) for part in row[3 * x:3 * x + 3])
                for x in range(50, 600, 100)]
        self.assertEqual(seen, [(1, 0, 0)] * 3 + [(0, 1, 0), (0, 0, 1), (1, 1, 1)])
        self.assertIn("https://example.org/", self.tool("pdfinfo", "-url", "job.pdf"))

    def test_paper_sizes(self):
        for preamble, size in (
                (r"\documentclass[a5paper]{article}", (420, 595)),
                (r"\RequirePackage{color}\documentclass[dvips,landscape]{article}", (792, 612)),
                (r"\documentclass{article}\pdfpagewidth=200bp \pdfpageheight=300bp", (200, 300))):
            with self.subTest(preamble):
                self.latex(preamble + r"\begin{document}a\newpage b\end{document}")
                self.assertEqual(self.sizes(), [size] * 2)

    def test_the_size_may_change_and_is_magnified(self):
        self.typeset(r"\mag=2000 \pdfpagewidth=100bp \pdfpageheight=200bp \shipout\hbox{a}"
                     r"\pdfpagewidth=150bp \shipout\hbox{b}\end", "-ltx", PDF)
        self.assertEqual(self.sizes(), [(200, 400), (300, 400)])

    def test_the_log_names_the_pdf_and_a_dvi_file_is_left_alone(self):
        self.write("-a b;c.dvi", "mine")
        self.assertEqual(self.typeset(r"a\bye", PDF, "-jobname=-a b;c").status, 0)
        size = len(self.read("-a b;c.pdf"))
        self.assertIn(f'on "-a b;c.pdf" (1 page, {size} bytes)', self.read("-a b;c.log"))
        self.assertEqual(self.read("-a b;c.dvi"), "mine")
        self.assertEqual(len(list(self.folder.iterdir())), 4)

    def test_what_dvipdfmx_leaves_out_is_an_error(self):
        self.picture("open(1")
        for body, warning in ((r"\includegraphics{open(1.png}", "Unbalanced parens"),
                              (r"\special{ps: 1 nonsense}", "Output might be broken")):
            run = self.typeset(ARTICLE % ("", body), "-fmt=latex", PDF)
            self.assertEqual(run.status, 1)
            for words in (warning, "! dvipdfmx has left out", "wefpdflatex", "written on job.pdf"):
                self.assertIn(words, self.read("job.log").replace("\n", ""))

    def test_its_lesser_warnings_are_shown(self):
        run = self.typeset(r"a\special{color pop}\special{header=none.pro}\bye", PDF)
        self.assertEqual(run.status, 0)
        self.assertIn("dvipdfmx:warning: Color stack underflow", run.terminal)

    def test_its_reason_for_failing_is_shown(self):
        run = self.typeset(r"a\special{pdf:image (none.png)}\bye", PDF)
        self.assertEqual(run.status, 1)
        self.assertIn("Could not find file: none.png); wefpdflatex", run.terminal.replace("\n", ""))

    def test_a_picture_in_the_output_folder(self):
        (self.folder / "out").mkdir()
        self.picture("out/red")
        run = self.typeset(ARTICLE % ("", r"\includegraphics{red}"), "-fmt=latex", PDF,
                           "-output-directory=out")
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn(" image ", self.tool("pdfimages", "-list", "out/job.pdf"))

    def test_document_metadata_gets_the_back_end(self):
        for _ in range(2):
            self.latex(r"\DocumentMetadata{}" + ARTICLE % (r"\usepackage{hyperref}",
                                                           r"\href{https://example.org/}{a}"))
        self.assertIn("https://example.org/", self.tool("pdfinfo", "-url", "job.pdf"))

    def test_a_users_format_of_the_pdftex_level_needs_no_dvipdfmx(self):
        self.weftex("-ini", "-pdftex", "-jobname=mine", r"\input plain \dump")
        self.write("job.tex", r"a\bye")
        run = self.weftex("-fmt=mine", PDF, "job", variables={"PATH": str(self.folder)})
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn("WefTeX", self.tool("pdfinfo", "job.pdf"))

    def test_a_missing_or_failing_dvipdfmx(self):
        self.write("job.tex", r"a\bye")
        self.write("job.pdf", "older")
        self.write("bin/dvipdfmx", '#!/bin/sh\necho half > "$2"; exit 3\n').chmod(0o755)
        for folder, complaint in (("none", "cannot be started"), ("bin", "failed with status 3")):
            run = self.weftex(PDF, "job", variables={"PATH": str(self.folder / folder)})
            self.assertEqual(run.status, 1)
            self.assertIn(f"dvipdfmx {complaint}", run.terminal.replace("\n", ""))
            self.assertIn("Output written on job.dvi", run.terminal)
            self.assertEqual([self.read(path.name) for path in self.folder.glob("*.pdf")],
                             ["older"])
            self.tool("dvitype", "job.dvi")
            (self.folder / "job.dvi").unlink()
