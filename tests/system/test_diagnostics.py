"""-diagnostics=json and -diagnostics=pretty."""

import json
import re

from harness.engine import ROOT, EngineTest, command
from harness.terminal import converse

MISTYPED = r"""\def\greet#1{Hello, \hobx{#1}!}
\def\twice#1{\greet{#1}.}
A \twice{you} B
\bye
"""
WIDE = ("\\hsize=3cm \\hbadness=10000 \\hfuzz=30pt\nSome words and\n"
        "then a NNNNNNNNNNNNNNNNNNNN word,\n"
        "and\nso on.\n\n\\bye\n")
ALL_BYTES = "".join(chr(code) for code in range(256) if chr(code) not in "\n\r")


class Json(EngineTest):
    def diagnose(self, source, *options):
        run = self.typeset(source, "-diagnostics=json", *options)
        text = run.errors.encode("latin-1").decode("utf-8")
        return [json.loads(line) for line in text.splitlines()
                if not line.startswith("weftex: making")]

    def only(self, source, *options):
        found = self.diagnose(source, *options)
        self.assertEqual(len(found), 1, found)
        return found[0]

    def test_a_clean_job_has_none(self):
        self.assertEqual(self.diagnose(r"Text.\bye"), [])

    def test_all_the_members(self):
        found = self.only(MISTYPED)
        self.assertIn(found.pop("help").split()[-1], self.read("job.log"))
        self.assertEqual(found, {
            "severity": "error", "kind": "undefined-control-sequence",
            "message": "Undefined control sequence", "file": "./job.tex", "line": 3, "column": 3,
            "end_column": 14, "source": {"before": "A ", "marked": r"\twice{you}", "after": " B"},
            "frames": [{"name": r"\greet", "read": r"Hello, \hobx ", "unread": "{#1}!"},
                       {"name": r"\twice", "read": r"\greet {#1}", "unread": "."}],
            "frames_omitted": 0, "included_from": [], "detail": "", "suggestions": [r"\hbox"]})

    def test_columns_count_characters(self):
        found = self.only("\u00e9\u20ac\U0001F600 \\vskp 1\\bye".encode())
        self.assertEqual((found["column"], found["end_column"]), (5, 10))
        self.assertEqual(found["suggestions"], [r"\vskip"])

    def test_only_names_that_can_be_used_are_suggested(self):
        for source in (r"\maketh", r"\csname abcdef\endcsname \abcdeg", r"{\def\abcdef{}}\abcdeg",
                       r"\sixtan", r"\qqqqqqqq"):
            with self.subTest(source):
                self.assertEqual(self.only(source + r"\bye")["suggestions"], [])

    def test_included_files(self):
        self.write("one.tex", "\n\\input two\n")
        self.write("two.tex", "\n\n\\scantokens{\\oops}\n")
        found = self.only(r"\input one \bye")
        self.assertEqual((found["file"], found["line"]), ("./two.tex", 3))
        self.assertEqual([(place["file"], place["line"]) for place in found["included_from"]],
                         [("./one.tex", 2), ("./job.tex", 1)])

    def test_a_long_message_is_not_wrapped(self):
        for flag in ("-8bit", "-file-line-error", "-interaction=batchmode", "-halt-on-error"):
            found = self.only(rf"\errhelp{{Mend it.}}\errmessage{{{'word ' * 50}end}}\bye", flag)
            self.assertEqual((found["message"], found["help"]), ("word " * 50 + "end", "Mend it."))

    def test_any_bytes_make_valid_json(self):
        ill_formed = "\xc0\x80 \xed\xa0\x80 \xf4\x90\x80\x80 \xe0\x80\x80 \xe2\x82"
        for text in (ALL_BYTES[:128], ALL_BYTES[128:], ill_formed, "\xe2\x80\xa8\xc2\x85"):
            found = self.only(f"\\oops%{text}\n\\bye", "-8bit")
            expected = ("%" + text).encode("latin-1").decode("utf-8", "surrogateescape")
            self.assertEqual(found["source"]["after"],
                             re.sub("[\udc80-\udcff]", "\ufffd", expected))

    def test_a_huge_line_is_cut(self):
        found = self.only(" " * 100000 + r"\oops" + "%" * 100000 + "\n\\bye")
        self.assertEqual((found["column"], found["source"]["marked"]), (100001, r"\oops"))
        self.assertLess(len(json.dumps(found)), 2000)

    def test_a_runaway(self):
        found = self.only("\\def\\m#1{}\\m{left open\n\n\\bye")
        self.assertEqual(found["message"], r"Paragraph ended before \m was complete")
        self.assertEqual(found["detail"], "Runaway argument?\n{left open")

    def test_endless_recursion(self):
        found = self.only(r"\def\a{\a.}\def\b{\a!}\b", "-cnf-line=stack_size=5000")
        self.assertEqual(found["severity"], "fatal")
        self.assertEqual([frame["name"] for frame in found["frames"]], [r"\a"] * 7 + [r"\b"])
        self.assertGreater(found["frames_omitted"], 4900)

    def test_a_missing_file(self):
        self.assertEqual([(each["severity"], each["message"], each["line"])
                          for each in self.diagnose(r"\input missing \bye")],
                         [("error", "I can't find file `missing'", 1),
                          ("fatal", "Emergency stop", 1)])

    def test_a_missing_format(self):
        found = self.only(r"\bye", "-fmt=missing")
        self.assertEqual((found["severity"], found["file"], found["line"]), ("fatal", "", 0))

    def test_showing_is_no_error(self):
        self.assertEqual(self.only(r"\show\par\showbox0 \oops\bye")["source"]["marked"], r"\oops")

    def test_an_overfull_line_points_at_its_last_word(self):
        found = self.only(WIDE)
        self.assertEqual((found["severity"], found["kind"], found["line"], found["column"]),
                         ("warning", "overfull-box", 3, 8))
        self.assertEqual(found["source"]["marked"], "N" * 20)
        self.assertIn(found["message"] + "\n", self.read("job.log"))

    def test_other_boxes(self):
        found = self.diagnose("\\hbox to 9cm{a b}\n\\vbox to 1pt{\\hbox{A}}\n\\bye")
        self.assertEqual([(each["kind"], each["line"]) for each in found],
                         [("underfull-box", 1), ("overfull-box", 2)])

    def test_latex(self):
        found = self.diagnose("\\documentclass{article}\\begin{document}\n\\sectoin{A}\n"
                              "\\begin{nothing}\\end{nothing}\\end{document}", "-fmt=latex")
        self.assertEqual(found[0]["suggestions"], [r"\section"])
        self.assertEqual(found[1]["message"], "LaTeX Error: Environment nothing undefined.")
        found = self.only("\\documentclass{article}\\usepackage{nothing}\\relax", "-fmt=latex")
        self.assertEqual(found["message"], "LaTeX Error: File `nothing.sty' not found.")


class Pretty(EngineTest):
    def test_an_error_takes_the_place_of_the_usual_one(self):
        screen = self.typeset(MISTYPED, "-diagnostics=pretty").terminal
        self.assertIn("./job.tex:3:3: error: Undefined control sequence\n"
                      "    3 | A \\twice{you} B\n"
                      "      |   ^~~~~~~~~~~\n"
                      "  in \\greet: Hello, \\hobx <HERE>{#1}!\n"
                      "  in \\twice: \\greet {#1}<HERE>.\n  help: ", screen)
        self.assertIn("\n  did you mean: \\hbox\n", screen)
        self.assertNotRegex(screen, r"\n! |\nl\.3|\x1b")

    def test_batch_mode_shows_the_diagnostics_alone(self):
        screen = self.typeset(WIDE, "-diagnostics=pretty", "-interaction=batchmode").terminal
        self.assertIn("./job.tex:3:8: warning: Overfull \\hbox", screen)
        self.assertNotIn("Output written", screen)

    def test_showing_is_left_alone(self):
        source = r"\show\par\showbox0 \bye"
        self.assertEqual(self.typeset(source, "-diagnostics=pretty").terminal,
                         self.typeset(source).terminal)

    def test_escape_sequences_are_not_passed_on(self):
        attack = "\x1b]0;title\x07\xc2\x9b2J\x9b2J\xe2\x80\xae"
        source = (f"\\def\\m{{\\oops {attack}}}\\errhelp{{{attack}}}"
                  f"\\message{{{attack} \xc3\xa9}}\n"
                  f"\\setbox0\\hbox{{\\m}}\\errmessage{{{attack}}}%{attack}\n\\bye")
        self.assertIn("\x1b]0", self.typeset(source, "-8bit").terminal)
        for style in ("pretty", "json"):
            run = self.typeset(source, "-8bit", f"-diagnostics={style}")
            shown = (run.terminal + run.errors).encode("latin-1").decode("utf-8")
            self.assertNotRegex(shown, "[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]")
            self.assertIn("^^[]0;title^^G^^c2^^9b2J^^9b2J^^e2^^80^^ae \u00e9", shown)

    def test_the_mark_is_under_its_text(self):
        screen = self.typeset("\\relax\t\x1b\xc3\xa9 \\oops\\bye", "-diagnostics=pretty").terminal
        line, mark = re.findall(r"(?m)^ +1? \| .*", screen.encode("latin-1").decode())
        self.assertEqual(line.index(r"\oops"), mark.index("^~~~~"))

    def test_colour_and_the_dialogue_on_a_terminal(self):
        self.write("job.tex", MISTYPED)
        for term, declined, is_coloured in (("xterm", None, True), ("xterm", "1", False),
                                            ("dumb", None, False)):
            run = converse([*command(), "-diagnostics=pretty", "job"], self.folder, [("\n? ", "")],
                           {"TERM": term, "NO_COLOR": declined})
            self.assertEqual("\x1b[1;31merror: " in run.terminal, is_coloured)
            self.assertIn("Output written", run.terminal)


class Unchanged(EngineTest):
    def test_the_log_the_pages_and_the_status(self):
        documents = [path.read_bytes() for path in sorted((ROOT / "tests/documents").glob("*.tex"))]
        sources = [MISTYPED, WIDE, r"a\vfill\eject\input missing",
                   *(text for text in documents if text.startswith(b"% format: etex"))]
        errors = 0
        for source in sources[:12]:
            results = []
            for style in ("tex", "pretty", "json"):
                run = self.typeset(source, f"-diagnostics={style}")
                files = {path.name: path.read_bytes() for path in self.folder.iterdir()}
                results.append((run.status, files))
            errors += run.errors.count("\n")
            self.assertTrue(results[0] == results[1] == results[2], source[:200])
        self.assertGreater(errors, 3)

    def test_json_leaves_the_terminal_as_it_is(self):
        self.assertEqual(self.typeset(MISTYPED, "-diagnostics=json").terminal,
                         self.typeset(MISTYPED).terminal)
