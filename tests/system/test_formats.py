"""A user's own formats, and the cache of the standard ones."""

from pathlib import Path

from harness import engine
from harness.engine import EngineTest

PAPER = r"""\documentclass{article}\usepackage{amsmath}\def\mine{Mine}\typeout{PREAMBLE}
\begin{document}\mine\ $\binom12$\end{document}
"""


class OwnFormats(EngineTest):
    def test_dump_and_load(self):
        self.write("mine.tex", r"\input plain \def\x{\message{[\the\numexpr6*7]}}\dump")
        self.assertEqual(self.weftex("-ini", "-etex", "mine").status, 0)
        self.write("job.tex", "%&mine\n" r"\x a\bye")
        for arguments in (["-fmt=mine"], ["-fmt", "./mine.fmt"], ["&mine"], ["-parse-first-line"]):
            with self.subTest(arguments):
                run = self.weftex(*arguments, "job")
                self.assertEqual(run.status, 0, run.terminal)
                self.assertIn("[42]", run.terminal)

    def test_a_format_does_not_fix_the_magnification(self):
        self.weftex("-ini", "-jobname=mine", r"\hsize=1truein \dump")
        for name in ("mine", "pdftex"):
            run = self.typeset(r"\mag=2000 \hsize=2truein \showthe\hsize \end", f"-fmt={name}")
            self.assertIn("> 72.26999pt.", run.terminal)
            self.assertNotIn("magnification", run.terminal)

    def test_two_dumps_have_the_same_bytes(self):
        for folder in ("one", "two"):
            (self.folder / folder).mkdir()
            self.weftex("-ini", "-etex", f"-output-directory={folder}", r"\input plain \dump")
        self.assertTrue(self.read("one/plain.fmt") == self.read("two/plain.fmt"))

    def test_mylatexformat(self):
        self.typeset(PAPER, "-fmt=latex")
        wanted = self.read("job.dvi")
        (self.folder / "job.dvi").unlink()
        made = self.weftex("-ini", "-jobname=preamble", "&latex", "mylatexformat.ltx", "job.tex")
        self.assertEqual(made.status, 0, made.terminal)
        run = self.weftex("-fmt=preamble", "job")
        self.assertEqual(run.status, 0, run.terminal)
        self.assertNotIn("PREAMBLE", run.terminal.split())
        self.assertEqual(self.read("job.dvi"), wanted)

    def test_another_engines_format(self):
        self.write("etex.tex", r"\dump")
        engine.run(["pdftex", "-ini", "etex"], self.folder)
        self.assertEqual(self.typeset(r"a\bye", "-fmt=etex").status, 0)
        (self.folder / "etex.fmt").rename(self.folder / "theirs.fmt")
        run = self.typeset(r"a\bye", "-fmt=theirs")
        self.assertEqual(run.status, 1)
        self.assertIn("theirs.fmt", run.terminal)


class Cache(EngineTest):
    def start(self, makes, says="[]"):
        run = self.weftex("-fmt=tex", r"\message{[\ifx\extra\undefined\else\extra\fi]}\end",
                          variables={"XDG_CACHE_HOME": str(self.folder / "cache"),
                                     "TEXMFHOME": f"{self.folder}/tree"})
        self.assertEqual(run.status, 0, run.terminal + run.errors)
        self.assertEqual(run.errors.count("making the format tex"), int(makes), run.errors)
        self.assertIn(says, run.terminal)

    def test_a_format_is_made_once_and_elsewhere(self):
        self.write("hyphen.tex", r"\def\extra{local}")
        self.start(makes=True)
        self.start(makes=False)
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {"cache", "hyphen.tex", "texput.log"})

    def test_an_ingredient_comes_changes_and_goes(self):
        self.write("tree/tex/plain/other.tex", "")
        self.start(makes=True)
        ingredient = self.write("tree/tex/plain/hyphen.tex", r"\def\extra{one}")
        self.start(makes=True, says="[one]")
        self.write("tree/tex/plain/hyphen.tex", r"\def\extra{two}")
        self.start(makes=True, says="[two]")
        self.write("tree/tex/plain/other.tex", "changed")
        self.start(makes=False, says="[two]")
        ingredient.unlink()
        self.start(makes=True)

    def test_a_damaged_format_is_made_again(self):
        self.start(makes=True)
        self.start(makes=False)
        (cached,) = self.folder.glob("cache/weftex/tex-*.fmt")
        content = bytearray(cached.read_bytes())
        content[len(content) // 2] ^= 1
        cached.write_bytes(content)
        self.start(makes=True)

    def test_a_changed_program_makes_its_format_again(self):
        copy = self.write("weftex", Path(engine.command()[-1]).read_bytes())
        copy.chmod(0o755)
        for touch, makes in ((False, True), (False, False), (True, True)):
            if touch:
                copy.write_bytes(copy.read_bytes() + b"\0")
            run = engine.run([str(copy), "-fmt=tex", r"\end"], self.folder,
                             variables={"XDG_CACHE_HOME": str(self.folder / "cache")})
            self.assertEqual((run.status, "making the format" in run.errors), (0, makes))
