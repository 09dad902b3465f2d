"""-watch builds again after each save. A test waits for the watch's lines, never for a time."""

import os
import queue
import signal
import subprocess
import threading
import time
from pathlib import Path

from harness import engine
from harness.building import WORKS, BuildTest


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except OSError:
        return False


class Watching(BuildTest):
    def start(self, *arguments):
        self.watch = subprocess.Popen(
            [*engine.command(), "-watch", *arguments, "job"], cwd=self.folder, text=True,
            env=engine.environment(self.variables), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT)
        self.lines = queue.Queue()
        reader = threading.Thread(target=lambda: [*map(self.lines.put, self.watch.stdout)])
        reader.start()
        for step in (self.watch.stdin.close, self.watch.stdout.close, reader.join, self.watch.wait,
                     self.watch.kill):
            self.addCleanup(step)

    def next_build(self):
        """Return all that the next build prints."""
        text = ""
        while ": built in " not in text and ": failed in " not in text:
            text += self.lines.get(timeout=engine.TIME_LIMIT)
        return text

    def save(self, name, text):
        """Save in one step, by renaming, and return what the build that follows prints."""
        self.write(name + ".new", text).rename(self.folder / name)
        said = self.next_build()
        self.assertIn(f", after a change to {name}\n", said)
        return said

    def until(self, is_so):
        deadline = time.monotonic() + engine.TIME_LIMIT
        while not is_so():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def interrupt(self, number=signal.SIGINT):
        self.watch.send_signal(number)
        return self.watch.wait(engine.TIME_LIMIT)

    def test_one_line_for_each_save(self):
        """A build that came of the watch's own output would name job.aux or job.bbl."""
        self.document(r"\input parts/one \cite{a}\references{works}")
        self.write("parts/one.tex", "First")
        self.start()
        self.assertRegex(self.next_build(), r"\Ajob.dvi: built in \S+ s \(2 passes, bibtex\)\n\Z")
        self.assertRegex(self.save("parts/one.tex", "Second"), r"\Ajob.dvi: .*\(1 pass\).*\n\Z")
        self.assertIn("Second", self.read("job.dvi"))
        self.assertIn("(2 passes, bibtex)", self.save("works.bib", WORKS.replace("Aard", "Eard")))
        self.assertEqual(self.read("job.bbl"), "Eardvark\n")
        self.write("unrelated.tex", "")
        self.assertIn("(1 pass)", self.save("works.bib", self.read("works.bib")))
        self.assertEqual(self.interrupt(), 0)
        self.assertTrue(self.lines.empty())

    def test_saves_in_place_through_links_and_into_a_new_folder(self):
        self.document(r"\input link \maybe{later/part}")
        self.write("far/text.tex", "First")
        (self.folder / "link.tex").symlink_to("far/text.tex")
        self.start()
        self.next_build()
        with open(self.folder / "far/text.tex", "r+") as file:
            file.write("Third")
        self.assertIn("after a change to link.tex", self.next_build())
        self.assertIn("Third", self.read("job.dvi"))
        self.save("later/part.tex", " Second")
        self.assertIn("Second", self.read("job.dvi"))

    def test_it_goes_on_after_failures(self):
        self.start()
        self.assertIn("I can't find file `job'", self.next_build())
        self.assertIn("job: failed", self.save("job.tex", r"\input part \bye"))
        self.assertIn("Undefined control sequence", self.save("part.tex", r"\hobx"))
        self.assertIn("job.dvi: built", self.save("part.tex", "Mended"))

    def test_a_missing_file_may_appear_on_the_path(self):
        self.document(r"\input style ")
        self.variables["TEXINPUTS"] = "styles:"
        self.start()
        self.assertIn("job: failed", self.next_build())
        self.assertIn("job.dvi: built", self.save("styles/style.tex", "Text"))

    def test_a_save_during_a_build(self):
        """The save is made while bibtex runs, and the product is as before, so no pass follows."""
        self.document(r"\input part \cite{a}\references{works}")
        self.write("part.tex", "First")
        self.start()
        self.next_build()
        self.wrap("bibtex", "echo Second > part.tex")
        self.assertIn("(1 pass, bibtex)", self.save("works.bib", WORKS + "\n"))
        self.assertIn("(1 pass), after a change to part.tex", self.next_build())
        self.assertIn("Second", self.read("job.dvi"))

    def test_a_document_that_never_settles_is_not_built_for_ever(self):
        self.document(r"\input part \ifx\a\undefined\label\a{}\fi")
        self.write("part.tex", "First")
        self.start()
        self.assertIn("does not settle", self.next_build())
        self.assertIn("does not settle", self.save("part.tex", "Second"))

    def test_nor_is_one_whose_commands_use_a_scratch_file(self):
        self.write("job.tex", r"\immediate\write18{echo A > a.tex}\input a "
                              r"\immediate\write18{echo B > a.tex}\input part \bye")
        self.write("part.tex", "First")
        self.start("-shell-escape")
        self.next_build()
        self.assertIn("after a change to a.tex", self.next_build())
        self.save("part.tex", "Second")

    def process_in(self, name):
        self.until(lambda: (self.folder / name).exists() and self.read(name).endswith("\n"))
        return int(self.read(name))

    def test_control_c_ends_a_pass_and_what_it_has_started(self):
        self.write("job.tex", r"\immediate\write18{sleep 600 & echo $! > sleeper}"
                              r"\immediate\write18{echo $PPID > pass}\def\a{\a}\a")
        self.start("-shell-escape")
        processes = [self.process_in("sleeper"), self.process_in("pass")]
        self.assertTrue(all(map(is_running, processes)))
        self.assertEqual(self.interrupt(), 0)
        self.until(lambda: not any(map(is_running, processes)))

    def test_a_program_that_will_not_stop_is_killed(self):
        self.document(r"\cite{a}\references{works}")
        self.wrap("bibtex", "trap '' TERM; echo $$ > stubborn; exec sleep 600")
        self.start()
        process = self.process_in("stubborn")
        self.assertEqual(self.interrupt(signal.SIGTERM), 0)
        self.assertFalse(is_running(process))

    def test_a_pass_does_not_outlive_a_watch_that_is_killed(self):
        self.write("job.tex", r"\immediate\write18{echo $PPID > pass}\def\a{\a}\a")
        self.start("-shell-escape")
        process = self.process_in("pass")
        os.kill(self.watch.pid, signal.SIGKILL)
        self.until(lambda: not is_running(process))
