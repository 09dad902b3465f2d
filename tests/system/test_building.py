"""-build runs the fewest passes that will do, and the real bibtex, biber and makeindex."""

import json
import os
import pty
import re
import subprocess

from harness import engine
from harness.building import WORKS, BuildTest

INDEX = r"""\def\index#1{\immediate\write2{\string\indexentry{#1}{1}}}
\immediate\openout2=\jobname.idx \def\begin#1{}{\gdef\printindex{{\def\end##1{}%
\let\item\relax\let\indexspace\relax\maybe{\jobname.ind}}}}"""
PAPER = {
    "paper.tex": r"""\documentclass{article}\usepackage{makeidx}\makeindex
\begin{document}\tableofcontents
\section{One}See \ref{two} on page \pageref{two}.\index{gnat}
\include{parts/two}\bibliographystyle{plain}\bibliography{works}\printindex
\end{document}
""",
    "parts/two.tex": r"\section{Two}\label{two}Before \cite{book}.\index{gnu}",
    "works.bib": "@book{book, author={A. Writer}, title={Types}, publisher={P}, year=1999}",
}


class Building(BuildTest):
    def build(self, *arguments, status=0):
        """Return the number of passes and the other programs, and keep the run in self.last."""
        self.last = self.weftex("-build", *(arguments or ["job"]), variables=self.variables)
        self.said = self.last.terminal + self.last.errors
        self.assertEqual(self.last.status, status, self.said)
        line = self.last.terminal.splitlines()[-1]
        self.assertIn(": failed in " if status else ": built in ", line)
        return int(re.search(r"\((\d+) pass", line)[1]), self.programs_run()

    def files(self):
        return {str(path.relative_to(self.folder)) for path in self.folder.rglob("*")}


class Passes(Building):
    def test_a_document_that_reads_nothing_back_takes_one_pass(self):
        self.write("job.tex", r"Text.\bye")
        before = self.files()
        self.assertEqual(self.build(), (1, []))
        self.assertRegex(self.said, r"\Ajob\.dvi: built in \d+\.\d\d s \(1 pass\)\n\Z")
        self.assertEqual(self.files() - before, {"job.dvi", "job.log"})
        self.build("-recorder", "-synctex=1", "job")
        self.assertEqual(self.files() - before, {"job.dvi", "job.log", "job.fls", "job.synctex.gz"})

    def test_only_a_change_in_what_is_read_back_costs_a_pass(self):
        self.document(r"Word \ifx\a\undefined\else\a\fi \label\a{Alpha}")
        self.assertEqual(self.build(), (2, []))
        self.assertIn("Alpha", self.read("job.dvi"))
        self.assertEqual(self.build(), (1, []))
        self.edit("job.tex", "Word", "Verb")
        self.assertEqual(self.build(), (1, []))
        self.edit("job.tex", "Alpha", "Omega")
        self.assertEqual(self.build(), (2, []))
        self.assertIn("Omega", self.read("job.dvi"))

    def test_a_file_that_is_written_before_it_is_read_costs_none(self):
        self.write("job.tex", r"\def\use#1{\immediate\openout1=scratch \immediate\write1{#1}"
                              r"\immediate\closeout1 \input scratch }\use{a}\use{b}\bye")
        self.assertEqual(self.build(), (1, []))

    def counting(self, limit):
        self.document(r"\ifx\n\undefined\def\n{0}\fi \count1=\n\relax"
                      rf"\ifnum\count1<{limit} \advance\count1 1 \fi"
                      r"\immediate\write1{\def\string\n{\the\count1}}Text.")

    def test_a_document_that_settles_slowly(self):
        self.counting(9)
        self.assertEqual(self.build(), (10, []))

    def test_a_document_that_never_settles(self):
        self.counting(1000)
        self.assertEqual(self.build(status=1), (10, []))
        self.assertIn("error: the document does not settle: after 10 passes, job.aux is still "
                      "changing", self.said)

    def test_what_a_command_makes_is_read_back(self):
        self.write("job.tex", r"\openin1=made \ifeof1 \else \input made \fi"
                              r"\immediate\write18{echo Made > made.tex}Text.\bye")
        self.assertEqual(self.build("-shell-escape", "job"), (2, []))
        self.assertIn("Made", self.read("job.dvi"))
        self.assertEqual(self.build("-shell-escape", "job"), (1, []))

    def test_the_scratch_file_of_a_command_is_not(self):
        self.write("job.tex", r"\immediate\write18{echo A > s.tex}\input s "
                              r"\immediate\write18{rm s.tex}\bye")
        self.assertLessEqual(self.build("-shell-escape", "job")[0], 2)

    def test_every_kind_of_output(self):
        self.write("job.tex", r"Text.\bye")
        for flags, result in ((["-fmt=tex"], "job.dvi"), (["-fmt=pdftex"], "job.pdf"),
                              (["-output-format=pdf", "-jobname=other"], "other.pdf"),
                              (["-no-incremental", "-output-directory=new"], "new/job.dvi")):
            with self.subTest(flags):
                self.assertEqual(self.build(*flags, "job"), (1, []))
                self.assertTrue(self.last.terminal.startswith(result + ": built"), self.said)
                self.assertIn(result, self.files())

    def test_a_document_must_be_named(self):
        for flag in ("-build", "-watch"):
            run = self.weftex(flag)
            self.assertEqual(run.status, 1)
            self.assertIn(f"{flag} needs the name of a document", run.errors)


class Messages(Building):
    def test_errors_are_shown_once_in_the_style_asked_for(self):
        self.document(r"\hobx\label\a{A}")
        self.assertEqual(self.build(status=1), (2, []))
        self.assertEqual(self.said.count("./job.tex:2:1: error: Undefined control sequence"), 1)
        self.assertNotIn("This is", self.said)
        self.build("-diagnostics=tex", "job", status=1)
        self.assertEqual(self.last.terminal.count("! Undefined control sequence."), 1)
        self.build("-diagnostics=json", "job", status=1)
        self.assertEqual([json.loads(line)["kind"] for line in self.last.errors.splitlines()],
                         ["undefined-control-sequence"])

    def test_an_error_that_the_next_pass_cures_is_not_shown(self):
        self.document(r"Text.")
        self.write("job.aux", r"\stale")
        self.assertEqual(self.build(), (2, []))
        self.assertNotIn("error", self.said)

    def test_an_aborted_pass_is_not_repeated(self):
        for text, flag in ((r"\input absent ", "-interaction=errorstopmode"),
                           (r"\hobx", "-halt-on-error"), (r"\errorstopmode\hobx", "-8bit"),
                           (r"\def\a{\a}\a", "-max-time=1")):
            with self.subTest(text):
                (self.folder / "job.aux").unlink(missing_ok=True)
                self.document(text)
                self.assertEqual(self.build(flag, "job", status=1), (1, []))
                self.assertIn("error: ", self.said)

    def test_a_command_that_fails_is_a_warning(self):
        self.write("job.tex", r"\immediate\write18{echo chatter >&2; exit 3}Text.\bye")
        self.build("-shell-escape", "job")
        self.assertEqual(self.said.splitlines()[:-1], ["warning: a command ended with status 3"])

    def test_a_pass_that_is_killed(self):
        self.write("job.tex", r"\immediate\write18{kill -9 $PPID}\bye")
        self.build("-shell-escape", "job", status=1)
        self.assertIn("the pass was ended by signal 9", self.said)

    def test_the_warnings_of_latex(self):
        name = "a-label-with-such-a-long-name-that-the-log-must-break-the-line-within-it"
        self.write("job.tex", r"\documentclass{article}\begin{document}\ref{%s}\ref{b}\label{b}"
                   r"\input{a part}\PackageWarningNoLine{p}{One\MessageBreak two}"
                   r"\end{document}" % name)
        self.write("a part.tex", "\n\\ref{c}")
        self.assertEqual(self.build("-fmt=latex", "job"), (2, []))
        self.assertEqual(self.said.splitlines()[:-1], [
            f"./job.tex:1: warning: LaTeX Warning: Reference `{name}' on page 1 undefined on "
            "input line 1.",
            "./a part.tex:2: warning: LaTeX Warning: Reference `c' on page 1 undefined on "
            "input line 2.",
            "warning: Package p Warning: One two.",
            "warning: LaTeX Warning: There were undefined references."])

    def test_progress_is_shown_on_a_terminal_only(self):
        self.document(r"\cite{a}\references{works}")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([*engine.command(), "-build", "job"], cwd=self.folder, stdout=theirs,
                       env=engine.environment(self.variables), timeout=engine.TIME_LIMIT)
        os.close(theirs)
        shown = ""
        while "built" not in shown:
            shown += os.read(ours, 4096).decode()
        self.assertEqual(re.findall(r"\r([\w ]+)\.\.\.", shown),
                         ["pass 1", "running bibtex", "pass 2"])
        self.build()
        self.assertNotIn("\r", self.said)


class Bibtex(Building):
    def setUp(self):
        super().setUp()
        self.document(r"Word \cite{a}\references{works}")

    def test_it_runs_only_when_its_input_has_changed(self):
        self.assertEqual(self.build(), (2, ["bibtex"]))
        self.assertEqual(self.build(), (1, []))
        for name, old, new, wanted, text in (
                ("job.tex", "Word", r"\label\a{A}\cite{a}", (2, []), "Aardvark"),
                ("job.tex", r"\references", r"\cite{b}\references", (2, ["bibtex"]), "Badger"),
                ("works.bib", "Badger", "Baboon", (2, ["bibtex"]), "Baboon"),
                ("works.bib", "@book{a", "\n@book{a", (1, ["bibtex"]), "Baboon"),
                ("titles.bst", "title w", 'title "u" change.case$ w', (2, ["bibtex"]), "BABOON"),
                ("job.bbl", "BABOON", "EDITED", (2, ["bibtex"]), "BABOON")):
            with self.subTest(new):
                self.edit(name, old, new)
                self.assertEqual(self.build(), wanted)
                self.assertIn(text, self.read("job.bbl"))
        (self.folder / "job.bbl").unlink()
        self.assertEqual(self.build(), (2, ["bibtex"]))
        self.assertEqual(self.build("job.tex"), (1, []))

    def test_a_database_that_comes_to_hide_another(self):
        self.write("second/far.bib", WORKS)
        self.document(r"\cite{a}\references{far}")
        flags = ("-cnf-line=BIBINPUTS=first:second", "job")
        self.assertEqual(self.build(*flags), (2, ["bibtex"]))
        self.assertEqual(self.build(*flags), (1, []))
        self.write("first/far.bib", WORKS.replace("Aardvark", "Antelope"))
        self.assertEqual(self.build(*flags), (2, ["bibtex"]))
        self.assertEqual(self.read("job.bbl"), "Antelope\n")

    def test_names_stay_text(self):
        self.document(r"\cite{a}\references{works}", "my paper.tex")
        for flags, stem in ((["-jobname=-x;touch!y"], "-x;touch!y"),
                            (["-output-directory=../out/a b"], "../out/a b/my paper")):
            with self.subTest(flags):
                flags = [flag.replace("../out", f"../{self.folder.name}/out") for flag in flags]
                self.assertEqual(self.build(*flags, "my paper.tex"), (2, ["bibtex"]))
                self.assertEqual(self.read(stem.removeprefix("../") + ".bbl"), "Aardvark\n")

    def test_old_files_beside_the_document_do_not_mislead_it(self):
        self.write("part.aux", "\\citation{a}\n")
        self.write("job.bbl", "Stale")
        self.write("out/part.aux", "\\citation{b}\n")
        self.document(r"\aux\@input{part.aux}\references{works}")
        self.assertEqual(self.build("-output-directory=out", "job"), (2, ["bibtex"]))
        self.assertEqual(self.read("out/job.bbl"), "Badger\n")

    def test_a_failure_is_reported_until_it_is_mended(self):
        self.write("works.bib", "@book{a, title={Aardvark} year=1}")
        for _ in range(2):
            self.assertEqual(self.build(status=1)[1], ["bibtex"])
            self.assertEqual(self.said.count("error: bibtex failed on job.aux, with status 2"), 1)
            self.assertIn("line 1 of file works.bib", self.said)
        self.write("works.bib", WORKS)
        self.assertEqual(self.build()[1], ["bibtex"])

    def test_a_program_that_cannot_be_started(self):
        (self.programs / "bibtex").unlink()
        self.variables["PATH"] = str(self.programs)
        self.build(status=1)
        self.assertIn("error: cannot start bibtex: No such file or directory", self.said)

    def test_warnings_are_repeated_without_a_run(self):
        self.document(r"Text \cite{zebra}\references{works}")
        for programs in (["bibtex"], []):
            self.assertEqual(self.build()[1], programs)
            self.assertIn('warning: bibtex: I didn\'t find a database entry for "zebra"', self.said)

    def test_to_cite_nothing_is_no_failure(self):
        self.document(r"Text \references{works}")
        self.build()
        self.assertIn(r"warning: bibtex: I found no \citation commands", self.said)

    def test_a_bibliography_without_its_database_is_kept(self):
        self.document(r"\cite{a}\references{absent}")
        self.write("job.bbl", "Precious")
        self.assertEqual(self.build(), (2, []))
        self.assertEqual(self.read("job.bbl"), "Precious")
        self.assertIn("job.bbl is kept as it is, since absent.bib cannot be found", self.said)
        (self.folder / "job.bbl").unlink()
        for _ in range(2):
            self.build(status=1)
            self.assertIn("I couldn't open database file absent.bib", self.said)

    def test_a_product_that_halts_the_pass_is_made_again(self):
        """In the second document the pass halts before it has named the style."""
        for text in (r"\references{works}",
                     r"\aux\bibdata{works}\maybe{job.bbl}\aux\bibstyle{titles}"):
            with self.subTest(text):
                self.document(r"\cite{a}" + text)
                self.edit("works.bib", "Aardvark", r"\hobx")
                self.build("-halt-on-error", "job", status=1)
                self.edit("works.bib", r"\hobx", "Aardvark")
                self.build("-halt-on-error", "job")
                self.assertEqual(self.read("job.bbl"), "Aardvark\n")


class Makeindex(Building):
    def test_it_runs_only_when_its_input_has_changed(self):
        self.document(INDEX + r"Word \index{gnu}\printindex")
        self.assertEqual(self.build(), (2, ["makeindex"]))
        self.edit("job.tex", "Word", "Verb")
        self.assertEqual(self.build(), (1, []))
        self.edit("job.tex", "gnu", "gnat")
        self.assertEqual(self.build(), (2, ["makeindex"]))
        self.assertIn("gnat, 1", self.read("job.ind"))
        for style, mark in (("job.ist", ": "), ("job.mst", "; ")):
            self.write(style, f'delim_0 "{mark}"\n')
            self.assertEqual(self.build(), (2, ["makeindex"]))
            self.assertIn(f"gnat{mark}1", self.read("job.ind"))
        (self.folder / "job.ind").unlink()
        self.assertEqual(self.build(), (2, ["makeindex"]))

    def test_a_rejected_entry_and_a_failure(self):
        self.document(INDEX + r"Word \index{a@b@c}\printindex")
        self.build()
        self.assertRegex(self.said, r"warning: makeindex: Input index error .*Extra `@'")
        (self.folder / "job.ind").unlink()
        (self.folder / "job.ind").mkdir()
        self.build(status=1)
        self.assertIn("error: makeindex failed on job.idx", self.said)

    def test_an_index_that_the_document_makes_is_left_alone(self):
        self.write("own.ist", 'delim_0 ": "\n')
        self.document(INDEX + r"\index{gnu}\immediate\closeout2 "
                      r"\immediate\write18{makeindex -s own.ist job.idx}\printindex")
        self.assertEqual(self.build("-shell-escape", "job"), (2, ["makeindex"] * 2))
        self.assertIn("gnu: 1", self.read("job.ind"))


class Latex(Building):
    def test_the_result_is_that_of_latexmk(self):
        for name, content in PAPER.items():
            self.write(name, content)
        flags = ("-fmt=latex", "-output-directory=out", "paper")
        self.assertEqual(self.build(*flags), (3, ["bibtex", "makeindex"]))
        self.assertEqual(len(self.said.splitlines()), 1, self.said)
        self.edit("parts/two.tex", "Before", "Behind")
        self.assertEqual(self.build(*flags), (1, []))
        theirs = engine.run(["latexmk", "-norc", "-dvi", "-interaction=batchmode", "paper"],
                            self.folder)
        self.assertEqual(theirs.status, 0, theirs.errors)
        self.assertEqual(self.read("out/paper.dvi"), self.read("paper.dvi"))

    def test_biber(self):
        self.write("job.tex", r"\documentclass{article}\usepackage{biblatex}"
                              r"\addbibresource{works.bib}\begin{document}Word \cite{a}"
                              r"\printbibliography\end{document}")
        self.write("job.bcf", "An old file, which is not the one in the output folder.")
        flags = ("-fmt=latex", "-output-directory=o t", "job")
        self.assertEqual(self.build(*flags)[1], ["biber"])
        self.assertNotIn("undefined", self.said)
        self.edit("job.tex", "Word", "Verb")
        self.assertEqual(self.build(*flags), (1, []))
        self.edit("works.bib", "Aardvark", "Antelope")
        self.assertEqual(self.build(*flags)[1], ["biber"])
        self.assertIn("Antelope", self.read("o t/job.bbl"))
        self.edit("works.bib", "{Antelope}}", "{Antelope")
        self.assertEqual(self.build(*flags, status=1)[1], ["biber"])
        self.assertRegex(self.said, r"error: biber failed on o t/job.bcf.*\n.*syntax error")
