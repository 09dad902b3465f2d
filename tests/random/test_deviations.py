"""Each rule excuses its own case, and neither a look-alike nor a second difference.

The cases are run on both engines. A faulty engine is then imitated by editing the results.
"""

import re
import signal
import unittest
from dataclasses import dataclass, replace

import deviations
import excuses
from bench import Bench
from harness.compare import Outcome
from harness.engine import Run
from program import WORD, Program

PAGES = r"\shipout\hbox{A}\shipout\hbox{B}\immediate\openout3 note \immediate\write3{n}" + "\n"
ENDING = "\n\\message{later}\\end\n"


@dataclass(frozen=True)
class Case:
    """A look-alike is a side, and a pattern and its replacement in that side's transcripts."""

    rule: str
    text: str
    look_alikes: tuple = ()
    level: str = "etex"
    answers: tuple = ()

    def program(self):
        words = tuple(WORD.findall(PAGES + self.text + ENDING))
        return Program(self.level, False, "errorstopmode", {"job": words}, self.answers)


def rule_named(words):
    rule, = (rule for rule in deviations.RULES if words in rule.name)
    return rule


TWO_STREAMS = (r"\immediate\openout1 out \immediate\write1{a long line}%s"
               r"\immediate\openout2 out \immediate\write2{b}")
IN_MARGIN = r"\oops\tracingparagraphs1 \leftskip0pt minus1fil a\par"
CASES = (
    Case("\\insert0", r"\insert100{\showgroups}", (
        ("ours", r"level 1\)", "level 2)"), ("theirs", r"insert0\{", "insert1{"),
        ("ours", r"insert100\{", "vbox{"))),
    Case("\\insert0", r"a\vadjust pre{\showgroups}", level="ltx"),
    Case("blames", r"\marks1{\forbidden}", (
        ("ours", r"of \\marks", r"of \\message"), ("ours", r"of \\marks", r"of \\topmarks"),
        ("ours", "Forbidden control sequence found", "File ended"))),
    Case("stale", r"\errorcontextlines9 \expandafter\oops\scantokens{a}", (
        ("theirs", r"l\.0 .*\n *", "l.0 abc\n       "), ("ours", r"l\.0 \n", "l.0 a\n "))),
    Case("menu", r"\oops", (
        ("ours", r"1 to 99.*\n", ""), ("ours", r"(E: .*\n)", r"\1More.\n")), answers=("?",)),
    Case("told why", r"\immediate\openout1 .a ", (
        ("ours", "the setting .* it", "stray words"), ("ours", r"file `\.a'", "file `.b'"))),
    Case("told why", r"\input . ", (("ours", "it is a folder", "it is a folder\nstray words"),)),
    Case("missing character", r"\tracinglostchars3 \char200 ", (
        ("ours", r"no \^\^c8", "no ^^c9"), ("ours", r"Missing character.*\n", ""))),
    Case("nd and nc", r"\kern1nd", (("ours", r"(again> \n +)n", r"\1m"),)),
    Case("nd and nc", r"\kern1nx"),
    Case("`pre`", r"\tracinggroups1 \tracingmacros1 a\vadjust\empty{}", (
        ("ours", "entering insert", "entering vbox"),)),
    Case("half-read", r"\input em\scantokens{\oops pty }", (("ours", r"l\.1 \\oops", r"l.1 \\o"),)),
    Case("\\the\\ignorespaces", r"\message{\the\ignorespaces\count1}", (
        ("ours", r"after \\the", r"after \\advance"),)),
    Case("into an expression", r"\da\mindimen\da\dimexpr\da\relax", (
        ("ours", r"\\dimexpr", r"\\numexpr"), ("ours", "Arithmetic overflow", "Too large"))),
    Case("partokenname", r"\global\partokenname\y", (
        ("theirs", r"\(prefix\)", "(vpack)"), ("theirs", r"partokenname\n", "relax\n")), "ltx"),
    Case("lost end", r"\immediate\write1{\scantokens a\noexpand}}\relax", (
        ("both", r"(write command\.\n)", "\\1<write> a\n         \n"),)),
    Case("wrong sign", r"\message{\pdfuniformdeviate\minint}", (
        ("ours", r"-(\d{6})", r"1\1"), ("ours", r"(-\d{6})", r"x \1")), "ltx"),
    Case("infinite shrinkage", IN_MARGIN + r"\leftskip0pt minus1fil b\par", (
        ("both", r"(?m)^@.*\n", ""), ("both", r"@firstpass\n", ""))),
    Case("infinite shrinkage", r"\oops\tracingparagraphs1 \pretolerance-1 \tracinglostchars1 "
         r"\hyphenchar\font200 a cabbage \hss b\par", (("both", r"Missing character.*\n", ""),)),
    # This is more than pdfTeX's buffer holds, and less than ours.
    Case("two streams", TWO_STREAMS % (r"\immediate\write1{" + "x" * 5000 + "}")),
)


def edited(outcome, pattern, replacement):
    log = re.sub(pattern, replacement, outcome.files["job.log"].decode("latin-1"))
    run = replace(outcome.run, terminal=re.sub(pattern, replacement, outcome.run.terminal))
    return replace(outcome, run=run, files={**outcome.files, "job.log": log.encode("latin-1")})


def with_file(outcome, name, content):
    return replace(outcome, files={**outcome.files, name: content})


def with_other_first_page(outcome):
    return with_file(outcome, "job.dvi", outcome.files["job.dvi"].replace(b"\xabA", b"\xabC", 1))


class Rules(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bench = cls.enterClassContext(Bench())

    def results(self, program):
        return self.bench.run_reference(program), self.bench.run_engine(program)

    def weigh(self, program, wanted, got, judge=None):
        return excuses.weigh(program, wanted, got, self.bench.run_reference,
                             judge or self.bench.judge)

    def test_every_rule_for_a_finished_job_has_a_case(self):
        self.assertEqual(set(deviations.RULES) - {rule_named(case.rule) for case in CASES},
                         {deviations.ENDLESS, deviations.EXHAUSTED, deviations.CRASH})

    def test_a_case_is_excused_by_its_rule_alone(self):
        for case in CASES:
            with self.subTest(case.text):
                verdict = self.bench.judge(case.program())
                self.assertEqual((verdict.differences, verdict.excuses),
                                 ([], {rule_named(case.rule)}))

    def test_a_look_alike_is_not_excused(self):
        for case in CASES:
            results = self.results(program := case.program())
            for side, *edit in case.look_alikes:
                with self.subTest(case.text, edit=edit):
                    pair = tuple(edited(outcome, *edit) if side in (name, "both") else outcome
                                 for name, outcome in zip(("theirs", "ours"), results))
                    self.assertNotEqual(pair, results)
                    self.assertNotEqual(self.weigh(program, *pair).differences, [])

    def test_the_rest_is_still_compared(self):
        for case in CASES:
            rule = rule_named(case.rule)
            wanted, got = self.results(program := case.program())
            faults = [("job.dvi", with_other_first_page(got))]
            if not isinstance(rule, deviations.Fork) or rule.is_for_terminal:
                log = got.files["job.log"].replace(b"Output written", b"Output lost")
                faults += [("exit status", replace(got, run=replace(got.run, status=2))),
                           ("note.tex", with_file(got, "note.tex", b"m\n")),
                           ("job.log", with_file(got, "job.log", log))]
            if not isinstance(rule, deviations.Fork):
                run = replace(got.run, terminal=got.run.terminal + "More.\n")
                faults.append(("terminal", replace(got, run=run)))
            for place, faulty in faults:
                with self.subTest(case.text, place=place):
                    found = self.weigh(program, wanted, faulty).differences
                    self.assertTrue(found and found[0].startswith(place), found)

    def test_after_a_fork_the_program_must_agree_without_the_cause(self):
        for case in CASES:
            if isinstance(rule := rule_named(case.rule), deviations.Fork):
                with self.subTest(case.text):
                    program = case.program()
                    verdict = self.weigh(program, *self.results(program),
                                         lambda other: excuses.Verdict(other, ["a fault"]))
                    self.assertEqual(verdict.differences, ["a fault"])
                    self.assertEqual(verdict.program, rule.avoid(program))
                    self.assertEqual(str(rule.avoid(verdict.program)), str(verdict.program))

    def test_a_fault_is_found_behind_a_fork(self):
        # Only pdfTeX has the unit px at this level, and no rule excuses that.
        verdict = self.bench.judge(Case("", r"\message{\the\ignorespaces}\kern1px").program())
        self.assertNotEqual(verdict.differences, [])
        self.assertIn(r"\the\relax", str(verdict.program))

    def test_one_job_can_need_several_rules(self):
        text = r"\insert100{\showgroups}\marks1{\forbidden}\message{\the\ignorespaces\count1}"
        verdict = self.bench.judge(Case("", text).program())
        self.assertEqual((verdict.differences, len(verdict.excuses)), ([], 3))

    def test_the_rules_for_lower_levels_do_not_hold_at_the_ltx_level(self):
        for case in CASES:
            if "below the ltx level" in rule_named(case.rule).name:
                with self.subTest(case.text):
                    results = self.results(program := case.program())
                    verdict = self.weigh(replace(program, level="ltx"), *results)
                    self.assertNotEqual(verdict.differences, [])

    def test_streams_that_take_turns_are_no_excuse(self):
        for between in (r"\immediate\closeout1 ", r"\immediate\openout1 other ",
                        r"\count2=1 \immediate\closeout\count2 ", r"\shipout\hbox{\closeout1 }"):
            with self.subTest(between):
                wanted, got = self.results(program := Case("", TWO_STREAMS % between).program())
                verdict = self.weigh(program, wanted, with_file(got, "out.tex", b"wrong\n"))
                self.assertEqual([text[:7] for text in verdict.differences], ["out.tex"])

    def test_jobs_that_pdftex_does_not_finish(self):
        for text, rule in ((r"\def\a{\a}\a", deviations.ENDLESS),
                           (r"\def\a{\a a}\a", deviations.EXHAUSTED),
                           (r"\divide\minint-1 ", deviations.CRASH)):
            with self.subTest(text):
                verdict = self.bench.judge(Case("", text).program())
                self.assertEqual((verdict.differences, verdict.excuses), ([], {rule}))

    def test_to_speak_of_capacity_is_not_to_exceed_it(self):
        text = r"\immediate\write16{\string! TeX capacity exceeded, sorry [a=1].}"
        for program in (Case("", text).program(), Case("", text + r"\oops").program()):
            self.assertEqual(self.bench.judge(program).excuses, set())

    def test_a_signal_from_outside_is_no_crash(self):
        self.assertIsNone(deviations.breakdown(Outcome(Run(-signal.SIGTERM, "", ""), {})))


class Caps(unittest.TestCase):
    def tally(self, excused, together):
        tally = excuses.Tally()
        for number in range(1000):
            tally.add([deviations.CRASH] * (number < excused), together)
        return tally

    def test_a_rule_may_reach_its_cap_but_not_pass_it(self):
        for together, most in ((1, 7), (4, 7), (16, 22)):
            self.assertEqual(self.tally(most, together).overused(), [])
            self.assertEqual(self.tally(most + 1, together).overused(), ["pdfTeX crashes"])

    def test_the_table_has_the_count_and_the_cap(self):
        self.assertRegex(str(self.tally(3, 1)), r"\n +3 +7 +pdfTeX crashes\n")
