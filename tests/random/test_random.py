"""The engine agrees with pdfTeX on a fixed run of random programs, and on those kept in cases/."""

import re
import string
import unittest
from pathlib import Path

import generator
from bench import Bench
from excuses import Tally
from program import Program
from shrinker import shrink

JOBS, PDF_JOBS, TOGETHER = 1200, 300, 4


class Agreement(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bench = cls.enterClassContext(Bench())

    def check_generated(self, count, together, level=""):
        tally = Tally()
        for number in range(count):
            verdict = self.bench.judge(generator.generate(number, together, level))
            self.assertEqual(verdict.differences, [], f"shrink it: make random FIRST={number} "
                             f"COUNT=1 TOGETHER={together} LEVEL={level}")
            tally.add(verdict.excuses, together)
        print(f"\n{tally}")
        self.assertEqual(tally.overused(), [])

    def test_generated_programs(self):
        self.check_generated(JOBS, TOGETHER)

    def test_generated_programs_that_make_pdf(self):
        self.check_generated(PDF_JOBS, 2, "pdftex")

    def test_an_input_that_a_job_overwrites_is_restored(self):
        # Both names are refused, and the answer to each prompt is I.
        text = r"\input absent \immediate\openout1 .a \immediate\write1{\string\oops}\end"
        program = Program("tex", False, "errorstopmode", {"job": (text,), "part": ()})
        for _ in range(2):
            self.assertEqual(self.bench.judge(program).differences, [])
            for outcome in self.bench.outcomes.values():
                self.assertEqual(outcome.files["I.tex"], b"\\oops\n")
                self.assertNotIn("Undefined", outcome.run.terminal)

    def test_a_job_does_not_see_the_files_of_the_one_before(self):
        self.bench.judge(Program("tex", False, "batchmode", {"job": (r"\end",), "other": ("a",)}))
        reader = Program("tex", False, "batchmode", {"job": (r"\input other \end",)})
        log = self.bench.run_reference(reader).files["job.log"]
        self.assertIn(b"! I can't find file `other'", log)

    def test_help_is_found_whatever_breaks_its_lines(self):
        text = (r" \relax\relax\relax\relax\count1=\numexpr1/0\relax\relax\relax\relax\oops"
                r"\relax\relax\relax\relax\hskip1\relax}\endgroup\end")
        for character in string.ascii_letters + "\\.1 ":
            words = (f"\\newlinechar={ord(character)}", text)
            with self.subTest(character):
                verdict = self.bench.judge(Program("etex", False, "batchmode", {"job": words}))
                self.assertEqual((verdict.differences, verdict.excuses), ([], set()))

    def test_a_difference_is_noticed(self):
        # Only pdfTeX has this unit below the ltx level, and the grammar keeps it to that.
        words = (r"\shipout\hbox{\kern1", r"px\vrule}\end")
        verdict = self.bench.judge(Program("etex", False, "batchmode", {"job": words}))
        self.assertEqual([text[:7] for text in verdict.differences],
                         ["job.log", "exit st", "job.dvi"])


def make_test(path):
    def test(self):
        verdict = self.bench.judge(Program.parse(path.read_text("latin-1")))
        self.assertEqual((verdict.differences, verdict.excuses), ([], set()))
    return test


for case in Path(__file__).with_name("cases").glob("*.tex"):
    setattr(Agreement, f"test_{case.stem}", make_test(case))


class Tester(unittest.TestCase):
    def test_the_grammar_has_a_use_for_every_primitive(self):
        rules = "".join(path.read_text() for path in generator.GRAMMAR.glob("*.txt"))
        named = {*re.findall(r"\\([A-Za-z]+|[-/])", rules), " "}
        self.assertGreater(len(generator.primitives()), 400)
        self.assertEqual(generator.primitives().keys() - named, set())

    def test_a_program_survives_being_written_down(self):
        for number in range(20):
            text = str(generator.generate(number, 2))
            self.assertEqual(str(Program.parse(text)), text)

    def test_the_shrinker_leaves_only_what_matters(self):
        program = Program("tex", False, "batchmode", {"job": tuple("ab{cXd}e{f}Y"), "part": ("g",)})
        small = shrink(program, lambda trial: {"X", "Y"} <= set(trial.files["job"]))
        self.assertEqual(small.files, {"job": ("X", "Y"), "part": ()})
