"""The real latexmk drives weflatex as it drives latex."""

import re
import shlex

from harness import engine
from harness.engine import EngineTest

FILES = {
    "paper.tex": r"""\documentclass{article}\usepackage{makeidx}\makeindex
\begin{document}\tableofcontents
\section{One}See \ref{two} on page \pageref{two}, and \cite{book}.\index{gnat}
\input{parts/two}\bibliographystyle{plain}\bibliography{works}\printindex
\end{document}
""",
    "parts/two.tex": r"\section{Two}\label{two}Before.\index{gnu}",
    "works.bib": "@book{book, author={D. E. Knuth}, title={Digital Typography},"
                 " publisher={CSLI}, year=1999}",
}


class Latexmk(EngineTest):
    def setUp(self):
        super().setUp()
        for name, content in FILES.items():
            self.write(name, content)
        ours = shlex.join([*engine.command(), "-fmt=latex"])
        self.options = [f"-latex={ours} %O %S", f"-pdflatex={ours} -output-format=pdf %O %S"]

    def runs(self, *options):
        """Return the programs that latexmk runs, in order."""
        run = engine.run(["latexmk", "-norc", "-interaction=nonstopmode", *options, "paper"],
                         self.folder)
        self.assertEqual(run.status, 0, run.terminal + run.errors)
        self.assertNotIn("extensions differ", run.terminal + run.errors)
        return re.findall(r"Run number \d+ of rule '(\w+)", run.terminal + run.errors)

    def settles_and_notices_changes(self, kind):
        wanted = self.runs(kind, "-outdir=theirs")
        self.assertLessEqual({"bibtex", "makeindex"}, set(wanted))
        ours = [kind, *self.options, "-outdir=out"]
        self.assertEqual(self.runs(*ours), wanted)
        self.assertIn("This is WefTeX", self.read("out/paper.log"))
        self.assertEqual(self.runs(*ours), [])
        self.write("parts/two.tex", FILES["parts/two.tex"].replace("Before", "Afterwards"))
        self.assertEqual(self.runs(*ours), wanted[:1])

    def test_to_dvi(self):
        self.settles_and_notices_changes("-dvi")
        self.runs("-dvi", "-outdir=theirs")
        self.assertEqual(self.read("out/paper.dvi"), self.read("theirs/paper.dvi"))

    def test_to_pdf(self):
        self.settles_and_notices_changes("-pdf")
        text = engine.run(["pdftotext", "out/paper.pdf", "-"], self.folder).terminal
        for words in ("See 2 on page 1, and [1].", "Afterwards", "Digital Typography", "gnu, 1"):
            self.assertIn(words, text)
