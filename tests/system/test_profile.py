"""-profile names the macros and files that the time went to."""

import re

from harness.engine import EngineTest

# All but a sliver of the work is in \spin, which only \driver calls, from work.tex.
MAIN = r"""
\def\spin{\advance\count255 1 \ifnum\count255<300000 \expandafter\spin\fi}
\def\driver{\count255=0 \spin\relax}
\def\unused{}
\input work
\end
"""


class Profile(EngineTest):
    def setUp(self):
        super().setUp()
        self.write("work.tex", "\\driver\n\\relax\n")

    def table(self, terminal, heading):
        text = terminal.split(heading + " time\n")[1].split("\n\n")[0]
        rows = re.findall(r"^ *([\d.]+) +([\d.]+)  (.*)$", text, re.MULTILINE)
        return {name: (float(own), float(cumulative)) for own, cumulative, name in rows}

    def test_time_is_charged_to_the_innermost_macro_and_its_callers(self):
        run = self.typeset(MAIN, "-profile")
        self.assertEqual(run.status, 0)
        macros = self.table(run.terminal, "Macros by cumulative")
        self.assertGreater(macros["\\spin"][0], 0)
        self.assertGreaterEqual(macros["\\driver"][1], macros["\\spin"][1])
        self.assertNotIn("\\unused", macros)
        files = self.table(run.terminal, "Files by cumulative")
        self.assertGreaterEqual(files["./work.tex"][0], macros["\\spin"][0])
        self.assertGreaterEqual(files["./job.tex"][1], files["./work.tex"][1])

    def test_the_log_is_the_same_and_batch_mode_still_reports(self):
        plain = self.typeset(MAIN, "-interaction=batchmode")
        log = self.read("job.log")
        profiled = self.typeset(MAIN, "-interaction=batchmode", "-profile")
        self.assertEqual(self.read("job.log"), log)
        self.assertNotIn("Profile of", plain.terminal)
        self.assertIn("\\spin", self.table(profiled.terminal, "Macros by own"))

    def test_an_endless_loop_is_found_with_a_time_limit(self):
        run = self.typeset(r"\def\again{\again}\again", "-profile", "-max-time=1")
        self.assertEqual(run.status, 1)
        self.assertIn("\\again", self.table(run.terminal, "Macros by own"))
