"""Talking to the engine on a pseudo-terminal, side by side with TeX Live's tex."""

import re

from harness.engine import EngineTest, command
from harness.terminal import CONTROL_C, CONTROL_D, converse

FAULTY = "\\message{one}\\oops abcdefghijklmnop\\message{two}\n\\again\\message{three}\\end\n"
ENDLESS = "\\def\\spin{\\spin}\\message{spinning}\\spin\\message{free}\\end\n"


def after_banner(text):
    return text.split("\n", 1)[1]


def without_help(log):
    """Drop the help of an error, which stands between its context and a blank line or prompt."""
    context = r"(?m)^((?:l\.\d+|<\*>|<read \*>) .*\n.*\n)"
    return re.sub(context + r"(?:(?![?(*]|Please ).+\n)+", r"\1", log)


class Dialogue(EngineTest):
    def talk(self, source, *exchanges, arguments=("job",), program=None, variables=None):
        if source is not None:
            self.write("job.tex", source)
        words = program or [*command(), "-fmt=tex"]
        return converse([*words, *arguments], self.folder, exchanges, variables)

    def setUp(self):
        super().setUp()
        self.weftex("-fmt=tex", r"\end")  # the format is made, and announced, here
        (self.folder / "texput.log").unlink()

    def same(self, source, *exchanges, log="job.log", ours_for_theirs=("", ""), **options):
        """See that the screen, the log and the status are those of tex, and return the screen.

        The screen may have one sentence of ours in the place of one of tex's, which is a pattern.
        """
        results = []
        for program in (["tex"], None):
            run = self.talk(source, *exchanges, program=program, **options)
            written = after_banner(without_help(self.read(log))) if log else ""
            results.append((after_banner(run.terminal), written, run.status))
        sentence, pattern = ours_for_theirs
        if sentence:
            results[0] = (re.sub(pattern, sentence, results[0][0]), *results[0][1:])
        self.maxDiff = None
        for theirs, ours in zip(*results):
            self.assertEqual(theirs, ours)
        return results[1][0]


class AfterAnError(Dialogue):
    def test_return_goes_on(self):
        self.assertIn("three", self.same(FAULTY, ("? ", ""), ("? ", "")))

    def test_insertion_on_the_same_line(self):
        self.assertIn("\nnew two", self.same(FAULTY, ("? ", r"I\message{new}"), ("? ", "")))

    def test_insertion_on_request(self):
        self.same(FAULTY, ("? ", "i"), ("insert>", r"\message{new}"), ("? ", ""))

    def test_an_error_in_an_insertion(self):
        self.same(FAULTY, ("? ", r"i\wrong x"), ("? ", r"I\worse"), ("? ", r"i\bad"), ("? ", "s"))

    def test_deleting_tokens(self):
        screen = self.same(FAULTY, ("? ", "1"), ("? ", "12"), ("? ", "0"), ("? ", "4x"),
                           ("? ", ""), ("? ", ""))
        self.assertNotIn("\ntwo", screen)

    def test_deleting_within_a_macro_and_past_the_end_of_a_line(self):
        self.same("\\def\\m#1{\\oops{#1}b}\\m{xy}c\nde\\end\n",
                  ("? ", "2"), ("? ", "6"), ("? ", ""))

    def test_changing_the_mode(self):
        for answer in "SRQsrq":
            with self.subTest(answer):
                self.assertEqual("three" in self.same(FAULTY, ("? ", answer)).split("again")[-1],
                                 answer not in "Qq")

    def test_quitting(self):
        self.assertNotIn("again", self.same(FAULTY, ("? ", "x")))

    def test_quitting_keeps_the_finished_pages(self):
        self.assertIn("(1 page", self.same("a\\vfill\\eject b\\oops\\end\n", ("? ", "X")))

    def test_editing(self):
        self.same("\n" + FAULTY, ("? ", "E"), variables={"TEXEDIT": "echo %d %s >>edited"})
        self.assertEqual(self.read("edited"), "2 job.tex\n2 ./job.tex\n")

    def test_the_terminal_closes(self):
        self.assertIn("! Emergency stop.", self.same(FAULTY, ("? ", CONTROL_D)))

    def test_showing(self):
        self.same("\\show\\par\\showthe\\hsize\\showbox0\\end\n", *[("? ", "")] * 3)

    def test_the_document_gives_help(self):
        self.same("\\errhelp{Do this.}\\errmessage{Bad}\\end\n", ("? ", "h"), ("? ", ""))

    def test_help_is_given_once(self):
        screen = self.talk(FAULTY, ("? ", "h"), ("? ", "H"), ("? ", "x")).terminal
        first, second = re.findall(r"(?s)\? [hH]\n(.*?)\n\n", screen)
        self.talk(FAULTY, arguments=("-interaction=nonstopmode", "job"))
        self.assertIn(first, self.read("job.log"))
        self.assertIn("all the help there is", second)

    def test_the_menu_offers_what_can_be_done(self):
        screen = self.talk(FAULTY, ("? ", "?"), ("? ", "x")).terminal
        self.assertRegex(screen, r"(?s)H: help.*1 to 99.*E: end the job and edit")
        screen = self.talk(None, ("? ", "e"), ("? ", "x"), arguments=[r"\oops"]).terminal
        self.assertIn("H: help", screen)
        self.assertNotIn("E: end", screen)


class Prompts(Dialogue):
    def test_the_first_line(self):
        self.assertIn("hello", self.same("\\message{hello}\\end\n", ("**", "job"), arguments=()))

    def test_an_empty_first_line_is_asked_for_again(self):
        self.same("\\end\n", ("**", ""), ("**", "  "), ("**", "job"), arguments=(),
                  ours_for_theirs=("Type the name of a file to typeset, or a command.", "Please.*"))

    def test_no_first_line(self):
        self.same(None, ("**", CONTROL_D), arguments=(), log=None)

    def test_typing_a_document(self):
        self.same(None, ("**", r"\relax"), ("\n*", "text"), ("\n*", ""), ("\n*", r"\oops"),
                  ("? ", ""), ("\n*", r"\end"), arguments=(), log="texput.log")

    def test_a_file_without_an_end(self):
        self.same("text\n", ("\n*", r"\end"))
        self.same("text\n", ("\n*", CONTROL_D))

    def test_pausing(self):
        screen = self.same("\\pausing=1\n\\message{kept}\n\\message{old}\n\\end\n",
                           ("=>", ""), ("=>", r"\message{new}"), ("=>", ""))
        self.assertIn("\nnew", screen)

    def test_reading(self):
        screen = self.same("\\read16 to\\a \\read-1 to\\b \\message{[\\a|\\b]}\\end\n",
                           ("\\a=", "one {two"), ("two\n", "three}"), ("three}\n", "four"))
        self.assertIn("[one {two three} |four ]", screen)

    def test_another_input_file(self):
        self.write("other.tex", "\\message{found}\n")
        self.assertIn("found", self.same("\\input missing \\end\n", ("name: ", "neither"),
                                         ("name: ", ""), ("name: ", " other more")))

    def test_another_first_file(self):
        self.same("\\end\n", ("name: ", "job"), arguments=["missing"])

    def test_no_other_file(self):
        self.same("\\input missing \\end\n", ("name: ", CONTROL_D))

    def test_another_output_file(self):
        self.same("\\immediate\\openout1=no/such \\immediate\\write1{text}\\end\n",
                  ("name: ", "such"), ours_for_theirs=("No such file or directory\n!", "!"))
        self.assertEqual(self.read("such.tex"), "text\n")

    def test_another_log_and_dvi_file(self):
        for name in ("job.log", "job.dvi"):
            (self.folder / name).mkdir()
        self.same("text\\end\n", ("name: ", "other"), ("output: ", "other"), log="other.log",
                  ours_for_theirs=("Is a directory\n!", "!"))


class Interrupts(Dialogue):
    def test_a_loop_can_be_inspected_and_left(self):
        run = self.talk(ENDLESS, ("spinning", CONTROL_C), ("? ", r"I\let\spin\relax"))
        self.assertRegex(run.terminal, r"(?s)\n! Interruption\.\n.*l\.1 .*\nfree")
        self.assertEqual(run.status, 1)

    def test_a_loop_goes_on_and_can_be_ended(self):
        run = self.talk(ENDLESS, ("spinning", CONTROL_C), ("? ", r"I\message{again}"),
                        ("\nagain", CONTROL_C), ("? ", "x"))
        self.assertEqual(run.terminal.count("! Interruption."), 2)
        self.assertIn("Transcript written on job.log.", run.terminal)

    def test_every_kind_of_loop_is_interrupted_even_in_nonstop_mode(self):
        for loop in (r"\def\a{\relax\a}\a", r"\def\a{\a}\edef\b{\a}", r"\def\a{\a}\count0=\a",
                     r"\def\a#1{\a{#1}}\a x", r"\loop\iftrue\repeat",
                     r"\everypar{\par\indent}\vsize=0pt\output{\setbox0\box255\deadcycles0}x"):
            with self.subTest(loop):
                run = self.talk(f"\\nonstopmode\\message{{spinning}}{loop}\n",
                                ("spinning", CONTROL_C), ("? ", "x"))
                self.assertIn("! Interruption.", run.terminal)
