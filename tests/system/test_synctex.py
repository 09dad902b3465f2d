"""SyncTeX files are pdfTeX's, and the synctex program reads them alike."""

import gzip
import re

from harness import engine, reference
from harness.engine import EngineTest

PLAIN = r"""\hsize=150pt \hoffset=10pt \setbox1\hbox{a\vrule\kern1pt b $x$ c}
AV word, office \copy1
next $x^2$ y\kern3pt\kern4pt z\vrule width 1pt{}\kern1pt%
$x$\kern4pt\hbox{}\kern5pt\vbox{}\hbox{\kern6pt a%
\kern7pt b}\lower2pt\hbox{}q\penalty5 r\special{x}s hyphenation hyphenation
hyphenation\leaders\hbox{.}\hskip 12pt\leaders\hrule\hskip 5pt a

\kern 2pt \hrule \moveright5pt\hbox{}\vbox{}\leaders\hbox{.}\vskip 3pt
\input part
\eject \synctex=0 unrecorded\eject \synctex=1
\input part
\TeXXeTstate=1 \hbox{a \beginR bc de\hbox{f g}\endR h}
\bye
"""
MARGINS = r"\pdfprotrudechars=2 \lpcode\tenrm`h=100 \rpcode\tenrm`-=200 \rpcode\tenrm`n=50 " + PLAIN
PDF = r"""\pdfhorigin=20pt \pdfvorigin=30pt \mag=1200
x\pdfliteral{}y \pdfstartlink user{}z\pdfendlink
\bye
"""
FORM = r"""\setbox0\hbox{a\kern1pt b \vrule\hbox{c}}\pdfxform0
x\pdfrefxform\pdflastxform y

z\bye
"""
LATEX = r"""\documentclass{article}\usepackage{amsmath}
\begin{document}
\section{One}
Some text with a footnote\footnote{Down
here.} and \emph{emphasis}
\begin{align}
 a&=\frac12 \\
 b&=\sqrt{x_i^2}\left(\sum_1^2\right)
\end{align}
\[ x\,\hat y \overline z\eqno{3}
\]
\newpage
\begin{tabular}{|l|c|}
\hline a&b\\
\multicolumn2c{wide}\\
\end{tabular}
\begin{itemize}\item caf\'e
\item \input part
\end{itemize}
\end{document}
"""


class SyncTeX(EngineTest):
    def both(self, source, name, flag):
        """Run each engine in turn, and yield after each."""
        self.write("job.tex", source)
        self.write("part.tex", "Included\ntext.\n")
        format = reference.FORMATS[name]
        for words in (reference.command(format), [*engine.command(), *format.options]):
            for old in self.folder.glob("job.[as]*"):
                old.unlink()
            run = engine.run([*words, flag, "job"], self.folder)
            self.assertEqual(run.status, 0, run.terminal)
            yield

    def test_the_file_is_the_same(self):
        for source, name in ((PLAIN, "ltx"), (LATEX, "latex"), (PLAIN, "pdftex"), (PDF, "pdftex"),
                             (LATEX, "pdflatex"), (MARGINS, "pdftex")):
            with self.subTest(name):
                wanted, got = (self.read("job.synctex")
                               for _ in self.both(source, name, "-synctex=-1"))
                self.assertEqual(got.splitlines(), wanted.splitlines())

    def test_a_form_has_no_records(self):
        """The page's own records end with its box; pdfTeX's of the form come after that."""
        texts = [self.read("job.synctex") for _ in self.both(FORM, "pdftex", "-synctex=-1")]
        wanted, got = (text[text.index("\n{1\n"):text.rindex("\n]\n")] for text in texts)
        self.assertEqual(got, re.sub(r"\nf1:.*", "", wanted))

    def ask(self):
        questions = [["view", "-i", f"{line}:0:{name}", "-o", "job.dvi"] for name, line in
                     (("job.tex", 4), ("job.tex", 8), ("job.tex", 15), ("part.tex", 2))]
        questions += [["edit", "-o", f"{page}:160:{y}:job.dvi"]
                      for page in (1, 2) for y in (135, 155, 200)]
        return [engine.run(["synctex", *words], self.folder).terminal for words in questions]

    def test_view_and_edit(self):
        wanted, got = (self.ask() for _ in self.both(LATEX, "latex", "-synctex=1"))
        self.assertEqual(got, wanted)
        for answer in got:
            self.assertRegex(answer, r"\n(Page|Line):[1-9]")

    def written(self, source, *options):
        self.assertEqual(self.typeset(source, *options).status, 0)
        return [path.name for path in self.folder.glob("job.sync*")]

    def test_switching_on_and_off(self):
        self.assertEqual(self.written(r"a\bye", "-ltx"), [])
        self.assertEqual(self.written(r"\synctex=1 a\bye", "-ltx", "-synctex=0"), [])
        self.assertEqual(self.written(r"\end", "-synctex=1"), [])
        self.assertEqual(self.written(r"\synctex=1 a\bye", "-ltx"), ["job.synctex.gz"])
        self.assertEqual(self.written(r"a\bye", "-fmt=tex", "-synctex=-1"), ["job.synctex"])

    def test_a_long_file_is_compressed_whole(self):
        source = "Some words.\\par\n" * 5000 + r"\bye"
        self.written(source, "-synctex=-1")
        plain = self.read("job.synctex")
        self.assertEqual(self.written(source, "-synctex=1"), ["job.synctex.gz"])
        self.assertEqual(gzip.decompress(self.read("job.synctex.gz").encode("latin-1")).decode(),
                         plain)
