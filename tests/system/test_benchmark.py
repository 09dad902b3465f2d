"""The benchmark writes the documents that its patterns mean, and times only right results."""

import re
import sys

from harness.engine import ROOT, EngineTest

sys.path.append(str(ROOT / "tests/bench"))
import english  # noqa: E402
import patterns  # noqa: E402
import racing  # noqa: E402


class Benchmark(EngineTest):
    def stage(self, pattern, size=0):
        return patterns.stage(self.write("job.tex", pattern), self.folder / "staged",
                              ["One of the two."], size)

    def test_the_training_shares_no_sentence_with_the_workloads(self):
        trained, timed = set(english.for_training()), set(english.for_timing())
        self.assertGreater(min(len(trained), len(timed)), 400)
        self.assertEqual(trained & timed, set())

    def test_text_stays_text(self):
        risky = " ".join(f"This one has a{sign}b in it." for sign in "\\{}$&#^_~%<\x00\xe9")
        self.assertEqual(english.sentences([risky + ' Only "this" one\nwill be kept.']),
                         ["Only ``this'' one will be kept."])

    def test_repeats_and_included_files(self):
        files = self.stage("% repeat: size\n% include: c<<n>>\n% repeat: 2\n"
                           "<<n>> <<words 2>>: <<text 5>>\n% end\n% end\n% end\n", size=2)
        self.assertEqual([path.name for path in files], ["c1.tex", "c2.tex"])
        self.assertEqual(self.read("staged/job.tex"), "\\include{c1}\n\\include{c2}\n")
        line = " One of: One of the two. One of the two.\n"
        self.assertEqual(self.read("staged/c2.tex"), f"3{line}4{line}")
        patterns.add_word(files, 0)
        self.assertEqual(self.read("staged/c2.tex"), f"3{line}4{line}".replace("the", "the new", 1))

    def test_a_faulty_pattern_is_refused(self):
        for pattern, complaint in (("a\n% repeat: 2\nb\n", "job.tex:2: this has no `% end`"),
                                   ("<<txet 5>>\n", "<<txet 5>> has no meaning")):
            with self.assertRaisesRegex(SystemExit, re.escape(complaint)):
                self.stage(pattern)

    def test_results_that_differ_are_not_timed(self):
        race = racing.Race(self.write("same.tex", "<<text 20>>\n\\bye\n"), "etex")
        (race.own.folder / "same.tex").write_text("Other words of the text.\\bye\n")
        (race.peer.folder / "same.tex").write_text("Some words of the text.\\bye\n")
        with self.assertRaisesRegex(SystemExit, r"(?s)nothing to time.*same\.dvi: byte"):
            race.edited(1)
