"""Every example in the book's prose gives what the book says. There is a test for each."""

import contextlib
import functools
import re
import tempfile
import unittest
from pathlib import Path

from book import examples
from harness import engine

OPTIONS = {"etex": ["-fmt=etex"], "tex": ["-fmt=tex"], "ltx": ["-ltx"],
           "pdftex": ["-fmt=pdftex"], "ini": ["-ini", "-etex"]}
SOURCES = ("web/*/*.w", "doc/book/*.w", "changefiles/posix/**/*.w", "changefiles/posix/*.ch")
PRELUDE = (r"\catcode`{=1 \catcode`}=2 \catcode`#=6 \errorcontextlines=5 "
           r"\tracingonline=1 \showboxdepth=100 \showboxbreadth=100" "\n")
# An example is a file, read in a group. The pages that it has begun are shipped after it.
STEP = (r"\begingroup\input example-%d \endgroup\immediate\write16{end of example}"
        r"\par\vfill\penalty-20000 \prevdepth=-1000pt" "\n")
SHOWN = re.compile(r"\(\./example-(\d+)\.tex ?(.*?)(?:\)\s*\nend of example$|\Z)", re.S | re.M)


@functools.cache
def run_together(batch):
    """Return the terminal's text for each example of one job."""
    first = batch[0]
    with tempfile.TemporaryDirectory(prefix="weftex-examples-") as name:
        folder = Path(name)
        for number, example in enumerate(batch):
            (folder / f"example-{number}.tex").write_text("\n".join(example.source) + "\n")
        step = STEP.replace(r"\begingroup", "").replace(r"\endgroup", r"\relax") \
            if first.alone else STEP
        steps = "".join(step % number for number in range(len(batch)))
        (folder / "job.tex").write_text(PRELUDE + steps + "\\end\n")
        run = engine.run([*engine.command(), *OPTIONS[first.format], "-interaction=nonstopmode",
                          "job.tex"], folder, variables={"max_print_line": "1000"})
    if run.status not in (0, 1):
        raise AssertionError(f"the engine ended with status {run.status}\n{run.errors}")
    return {batch[int(number)]: text for number, text in SHOWN.findall(run.terminal)}


@functools.cache
def all_examples():
    with contextlib.chdir(engine.ROOT):
        return [example for pattern in SOURCES for path in sorted(Path().glob(pattern))
                for example in examples.find(path)]


class Shown(unittest.TestCase):
    def check(self, example):
        batch = (example,) if example.alone else tuple(
            it for it in all_examples() if it.format == example.format and not it.alone)
        terminal = run_together(batch).get(example, "(nothing: an earlier example ended the job)")
        if not example.fits(terminal):
            self.fail(f"{example.where}: the example gives\n{terminal}")


def add_test(example):
    setattr(Shown, "test_" + re.sub(r"[/:.]", "_", example.where), lambda it: it.check(example))


for each in all_examples():
    add_test(each)


class Checking(unittest.TestCase):
    def example(self, source, shown, options=""):
        return examples.read(f"\\example{options}\n{source}\n\\gives\n{shown}\n\\endexample",
                             0, "here")[0]

    def test_the_book_has_examples(self):
        self.assertTrue(all_examples())

    def test_only_the_whole_text_fits(self):
        for shown, fits in (("a\nb\nc", True), ("a\n...", True), ("...\nb\n...", True),
                            ("a\nb", False), ("b\nc", False), ("a\n b\nc", False),
                            ("a\n...\nb\nc", False), (".\nb\nc", False)):
            with self.subTest(shown):
                self.assertEqual(self.example("x", shown).fits("a \n\nb\nc"), fits)

    def test_examples_of_one_job_are_told_apart(self):
        batch = (self.example(r"\def\a{1}\message{(\a)}text", "(1)"),
                 self.example(r"\message{\meaning\a}", "undefined"))
        self.assertEqual(list(run_together(batch).values()), ["(1)", "undefined"])

    def test_each_format_is_started(self):
        source = r"\message{\meaning\numexpr\meaning\pdfstrcmp\meaning\pdfoutput\meaning\bye}"
        for name, undefined in (("tex", 3), ("etex", 2), ("ltx", 1), ("pdftex", 0), ("ini", 3)):
            example = self.example(source, "x", f"{{{name}}}")
            with self.subTest(name):
                self.assertEqual(run_together((example,))[example].count("undefined"), undefined)
