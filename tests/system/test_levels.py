"""Each level has exactly its primitives."""

import re
import tomllib

from harness import engine, reference
from harness.engine import EngineTest

# How many primitives with letters for a name each level adds.
COUNTS = {"tex": 322, "etex": 66, "ltx": 35, "pdftex": 128}
OPTIONS = {"tex": ["-ini"], "etex": ["-ini", "-etex"], "ltx": ["-ini", "-ltx"],
           "pdftex": ["-ini", "-pdftex"]}


class Levels(EngineTest):
    def defined(self, words, names):
        lines = "".join(rf"\ifx\{name}\undefined\else\immediate\write1{{{name}}}\fi" + "\n"
                        for name in sorted(names - {"else", "fi"}))
        self.write("job.tex", r"\catcode`{=1 \catcode`}=2 \immediate\openout1=names.txt " + "\n"
                   + lines + r"\end")
        run = engine.run([*words, "-interaction=nonstopmode", "job"], self.folder)
        self.assertEqual(run.status, 0, run.terminal)
        return set(self.read("names.txt").split()) | {"else", "fi"}

    def test_each_level(self):
        listed = tomllib.loads(reference.PRIMITIVES.read_text())
        ltx, pdftex = ({*listed[level].split(), *listed["newer"][level].split()}
                       for level in ("ltx", "pdftex"))
        newer = set(" ".join(listed["newer"].values()).split())
        table = (engine.ROOT / "web/data/15-primitives.w").read_text()
        ours = set(re.findall(r'^\{"([A-Za-z]+)", (?:tex|etex|ltx|pdftex),', table, re.MULTILINE))
        candidates = ours | ltx | pdftex
        wanted = {"tex": self.defined(["tex", "-ini"], candidates),
                  "pdftex": self.defined(["pdftex", "-ini", "-etex"], candidates) | newer}
        wanted["ltx"] = wanted["pdftex"] - pdftex
        wanted["etex"] = wanted["ltx"] - ltx
        count = 0
        for level, options in OPTIONS.items():
            with self.subTest(level):
                count += COUNTS[level]
                self.assertEqual(self.defined([*engine.command(), *options], candidates),
                                 wanted[level])
                self.assertEqual(len(wanted[level]), count)

    def test_the_help_for_a_primitive_of_pdftex_names_the_program_that_has_it(self):
        for text, option, is_named in ((r"\pdfoutput", "-fmt=latex", True),
                                       (r"\pdfliteral", "-fmt=etex", True),
                                       (r"\pdfnothing", "-fmt=latex", False),
                                       (r"\catcode`+=13 +", "-fmt=etex", False),
                                       (r"\let\pdfoutput\oops\pdfoutput", "-fmt=pdftex", False)):
            with self.subTest(text):
                self.typeset(text + r"\csname @@end\endcsname\end", option)
                self.assertIn("! Undefined control sequence.", self.read("job.log"))
                self.assertEqual("wefpdflatex" in self.read("job.log"), is_named)

    def test_units_and_keywords_of_the_ltx_level(self):
        for text in (r"\dimen0=1px", r"\dimen0=1nd", r"\dimen0=1nc", r"a\vadjust pre{}"):
            with self.subTest(text):
                self.assertEqual(self.typeset(text + r"\bye", "-ltx").status, 0)
                self.assertEqual(self.typeset(text + r"\bye", "-fmt=etex").status, 1)
