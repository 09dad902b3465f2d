"""Under the names of TeX Live's engines, for tools that have not been told about us."""

import os
import re
from pathlib import Path

from harness import engine, pdfs
from harness.engine import EngineTest

LINKS = Path(engine.command()[-1]).parents[1] / "lib/weftex"
FIRST = {"PATH": f"{LINKS}{os.pathsep}{os.environ['PATH']}"}
PROBE = (r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6 "
         r"\def\q#1{\ifx#1\undefined-\else\number#1\fi/}"
         r"\message{[\q\eTeXversion\q\pdftexversion\q\pdfoutput\q\pdfdraftmode\q\pdfshellescape"
         r"\ifx\fmtname\undefined\else\fmtname\fi]}\csname @@end\endcsname\end")
# The index adds no page. If it did, the .aux file would change without changing its size, and
# latexmk would notice that only when the two passes end in different seconds.
PAPER = r"""\documentclass{article}\usepackage{makeidx,hyperref}\makeindex
\renewenvironment{theindex}{\itemize}{\enditemize}
\begin{document}\tableofcontents\section{One}\label{one}See \ref{one}.\index{gnat}\input{part}
\printindex\end{document}"""
FIGURE = r"""\documentclass{article}\usepackage{tikz}\usetikzlibrary{external}\tikzexternalize
\begin{document}\begin{tikzpicture}\draw(0,0)circle(1)node{Inside};\end{tikzpicture}
\end{document}"""
CHECK = r"""\input regression-test
\documentclass{article}\usepackage{tiny}\begin{document}
\START\showoutput\greeting\newpage\OMIT\end{document}
"""


class StandingIn(EngineTest):
    def tool(self, *words, ours=True, folder="."):
        (self.folder / folder).mkdir(exist_ok=True)
        run = engine.run(words, self.folder / folder, variables=FIRST if ours else {})
        self.assertEqual(run.status, 0, run.terminal[-2000:] + run.errors[-2000:])
        return run.terminal + run.errors

    def assert_same_pdf(self, wanted, got):
        wanted, got = ((self.folder / name).read_bytes() for name in (wanted, got))
        self.assertIsNone(pdfs.difference(wanted, got))
        self.assertIn("WefTeX", self.tool("pdfinfo", self.write("got.pdf", got)))

    def test_each_name_has_its_format_and_level(self):
        self.write("probe.tex", PROBE)
        self.write("first.tex", "%&latex\n" + PROBE)
        for words in (*([name, "probe"] for name in ("tex", "etex", "latex", "pdftex", "pdflatex")),
                      ["tex", "first"], ["pdflatex", "first"], ["pdftex", "&etex", "probe"],
                      ["pdftex", "-fmt=latex", "probe"], ["pdftex", "-progname=pdflatex", "probe"],
                      ["latex", "-output-format=pdf", "probe"], ["pdftex", "-draftmode", "probe"],
                      ["pdflatex", "-output-format=dvi", "probe"], ["tex", "-ini", "probe"],
                      ["pdftex", "-ini", "-etex", "probe"]):
            with self.subTest(words):
                words.insert(1, "-interaction=nonstopmode")
                wanted, got = self.tool(*words, ours=False), self.tool(*words)
                self.assertIn("This is WefTeX", got)
                for pattern in (r"\[.*/.*\]", r"\((?:preloaded format=\w+|INITEX)\)"):
                    self.assertEqual(re.findall(pattern, got)[0], re.findall(pattern, wanted)[0])

    def test_latexmk(self):
        runs = {}
        for side in ("theirs", "ours"):
            self.write(f"{side}/paper.tex", PAPER)
            runs[side] = []
            for text in ("Before.", "Before.", r"\section{After}"):
                self.write(f"{side}/part.tex", text)
                said = self.tool("latexmk", "-norc", "-pdf", "-synctex=1", "-outdir=out", "paper",
                                 ours=side == "ours", folder=side)
                runs[side].append(re.findall(r"Run number \d+ of rule '(\w+)", said))
        self.assertIn("makeindex", runs["theirs"][0])
        self.assertEqual(runs["ours"], runs["theirs"])
        self.assert_same_pdf("theirs/out/paper.pdf", "ours/out/paper.pdf")

    def test_pandoc(self):
        self.write("notes.md", "# Notes\n\n*Text*, $x^2$ and [a link](https://example.org/).\n")
        for side in ("theirs", "ours"):
            self.tool("pandoc", "--toc", "notes.md", "-o", f"{side}.pdf", ours=side == "ours")
        self.assert_same_pdf("theirs.pdf", "ours.pdf")

    def test_l3build(self):
        self.write("build.lua", 'module = "tiny"\nsourcefiles = {"tiny.dtx", "tiny.ins"}\n'
                   'checkengines = {"pdftex", "etex"}\n')
        self.write("tiny.dtx", "%<*package>\n\\def\\greeting{Hello $x$.}\n%</package>\n")
        self.write("tiny.ins", r"\input docstrip \askforoverwritefalse"
                   r"\generate{\file{tiny.sty}{\from{tiny.dtx}{package}}}\endbatchfile")
        self.write("testfiles/hello.lvt", CHECK)
        self.tool("l3build", "save", "-e", "pdftex,etex", "hello", ours=False)
        self.assertIn("Completed box being shipped out", self.read("testfiles/hello.tlg"))
        said = self.tool("l3build", "check")
        self.assertIn("All checks passed", said)
        self.assertIn("This is WefTeX", self.read("build/test/hello.log"))
        self.assertNotIn("This is pdfTeX", said)

    def test_tikz_externalises_with_us(self):
        for side in ("theirs", "ours"):
            self.write(f"{side}/job.tex", FIGURE)
            self.tool("pdflatex", "-shell-escape", "job", ours=side == "ours", folder=side)
        self.assertIn("This is WefTeX", self.read("ours/job-figure0.log"))
        self.assert_same_pdf("theirs/job-figure0.pdf", "ours/job-figure0.pdf")
        self.assertIn("<./job-figure0.pdf>", self.read("ours/job.log").replace("\n", ""))
        self.assertEqual(*(self.tool("pdftoppm", "-r", "50", f"{side}/job.pdf")
                           for side in ("theirs", "ours")))
