"""What two transcripts may and may not differ in. The reference is a live run of pdfTeX."""

import re
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

import procedure
from harness import compare, engine, reference, transcript

SOURCE = rb"""\tracingstats=2 \tracingcommands=1
\immediate\openout1=note.txt \immediate\write1{noted}
\nosuchmacro
\errhelp{The document's own help, in several words.}\errmessage{Mine}
\ifx\pdfstrcmp\undefined \ifx\pdfoutput\undefined \message{hidden}\fi\fi
Text.\bye
"""
HELP = re.compile(r"(l\.3 .*\n.*\n)((?:.+\n)+)")


class Comparing(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            cls.outcome = compare.typeset(reference.command(reference.FORMATS["tex"]),
                                          compare.Document("job", SOURCE, "tex"), Path(folder))
        cls.log = cls.outcome.files["job.log"].decode("latin-1")

    def after(self, pattern, replacement):
        edited, count = re.subn(pattern, replacement, self.log, count=1)
        self.assertEqual(count, 1)
        return transcript.difference(self.log, edited)

    def test_the_reference_has_no_primitives_of_its_own(self):
        self.assertIn("\nhidden", self.log)

    def test_permitted_differences(self):
        for pattern, replacement in (
            ("This is pdfTeX", "This is WefTeX"),
            (r"Memory usage before.*", "Memory usage before: 1&2; after: 3&4"),
            (r" \d+ strings out of.*\n", " 7 names\n 8 arenas\n"),
            (HELP, r"\1Other words.\n"),
            (HELP, r"\1" + "x" * 79 + "\n\n"),
            (HELP, r"\1\nou lost a letter to the new-line character.\n"),
        ):
            with self.subTest(replacement):
                self.assertIsNone(self.after(pattern, replacement))

    def test_the_shortest_built_in_help_is_recognised(self):
        document = compare.Document("job", rb"\catcode`\{=1\catcode`\}=2\patterns{a?}\end", "ini")
        with tempfile.TemporaryDirectory() as folder:
            outcome = compare.typeset(reference.command(reference.FORMATS["ini"]), document,
                                      Path(folder))
        log = outcome.files["job.log"].decode("latin-1")
        edited, count = re.subn(r"(l\.1 .*\n.*\n).+", r"\1Other words.", log)
        self.assertEqual(count, 1)
        self.assertIsNone(transcript.difference(log, edited))

    def test_only_the_help_is_free_where_the_new_line_character_breaks_lines(self):
        for character, last_of_context in (("\\", "\nend\n"), ("e", "\nnd\n"), ("l", "ax\\end\n")):
            source = rf"\newlinechar={ord(character)} \relax\relax\oops\relax\relax\relax\relax\end"
            document = compare.Document("job", source.encode(), "ini")
            with self.subTest(character), tempfile.TemporaryDirectory() as folder:
                outcome = compare.typeset(reference.command(reference.FORMATS["ini"]), document,
                                          Path(folder))
                log = outcome.files["job.log"].decode("latin-1")
                head = log[:log.index(last_of_context + "Th") + len(last_of_context)]
                tail = log[log.rindex("\n\n )"):]
                self.assertIsNone(transcript.difference(log, head + "Two words." + tail))
                for wrong in (head + tail[1:], head[:-2] + "x\nTwo words." + tail,
                              head + "Two words.\n! Fault." + tail,
                              head + "Two words." + tail.replace(")", "]", 1)):
                    self.assertIsNotNone(transcript.difference(log, wrong), wrong)

    def test_other_differences(self):
        for pattern, replacement in (
            (HELP, r"\1"),
            (HELP, r"\1Other words.\n\n"),
            (HELP, r"\1Other words.\n\nMissing character: There is no x!\n"),
            (HELP, r"\1Other words.\n! Another error.\n"),
            (HELP, r"\1Other words.\n{\\relax}\n"),
            (r"(l\.3 .*\n) ", r"\1"),
            (r"\nThe document's own help", r"\nSome other help"),
            ("Undefined control", "Unknown control"),
            (r"\*\*job.tex", "**job"),
            (r"1 page", "2 pages"),
            (r"Output written.*\n", ""),
            (r"\Z", "More.\n"),
        ):
            with self.subTest(pattern=pattern, replacement=replacement):
                self.assertIsNotNone(self.after(pattern, replacement))

    def test_files_and_status_are_exact(self):
        wanted = self.outcome
        dvi = wanted.files["job.dvi"]
        self.assertEqual(compare.differences(wanted, wanted, "job.log"), [])
        for got, message in (
            (replace(wanted, run=engine.Run(0, "", "")), "exit status 0 should be 1"),
            (replace(wanted, run=engine.Run(1, "", "AddressSanitizer")), "AddressSanitizer"),
            (replace(wanted, files={**wanted.files, "job.dvi": dvi[:50]}), "job.dvi: byte 50"),
            (replace(wanted, files={**wanted.files, "note.txt": b"notes\n"}), "note.txt: byte 4"),
            (replace(wanted, files={**wanted.files, "core": b""}), "core: only the engine"),
            (replace(wanted, files={}), "job.dvi: the engine did not write it"),
        ):
            with self.subTest(message):
                self.assertIn(message, compare.differences(wanted, got, "job.log")[0])


class Rounding(unittest.TestCase):
    def test_only_glue_settings_and_vertical_moves_may_be_rounded(self):
        box = r".\vbox({}+0.0)x1.0, glue set {}"
        wanted = box.format("9000.0", "9000.0fil")
        for one, other, agree in (
            (wanted, box.format("9000.0", "8999.99998fil"), True),
            (wanted, box.format("9000.0", "8999.9fil"), False),
            (wanted, box.format("9000.0", "9000.0fill"), False),
            (wanted, box.format("8999.99998", "9000.0fil"), False),
            ("7: down4 600000000 ", "7: down4 600000030 ", True),
            ("7: down4 600000000 ", "7: y4 600000000 ", False),
            ("7: right4 600000000 ", "7: right4 600000030 ", False),
        ):
            with self.subTest(other):
                self.assertEqual(procedure.agree_but_for_rounding(one, other), agree)


class Running(unittest.TestCase):
    def test_an_endless_job_is_stopped(self):
        with tempfile.TemporaryDirectory() as folder, self.assertRaises(engine.TimedOut):
            engine.run(["sleep", "60"], Path(folder), timeout=0.1)
