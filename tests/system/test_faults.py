"""Full disks, signals, crowds and missing homes."""

import os
import pty
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from harness.endings import EndingTest
from harness.engine import TIME_LIMIT, Run, command, environment, run

ENDLESS = (r"\shipout\hbox{x}\immediate\openout1=kept \immediate\write1{work}"
           r"\immediate\openout2=started \def\a{\a}\a")
DUMP = r"\catcode`{1 \catcode`}2 \def\which{\message{%s}}\dump"


class Faults(EndingTest):
    def with_room_for(self, size, *arguments, variables=None):
        """Run on what acts as a full disk: no file may grow beyond `size` bytes."""
        done = subprocess.run(
            ["prlimit", f"--fsize={size}", *command(), "-interaction=nonstopmode", *arguments],
            cwd=self.folder, env=environment(variables), stdin=subprocess.DEVNULL,
            capture_output=True, encoding="latin-1", timeout=TIME_LIMIT)
        return Run(done.returncode, done.stdout.replace("\n", ""), done.stderr)

    def launch(self, *arguments, variables=None, **streams):
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, **streams}
        job = subprocess.Popen([*command(), *arguments], cwd=self.folder,
                               env=environment(variables), stderr=subprocess.DEVNULL, **streams)
        self.addCleanup(job.communicate)
        self.addCleanup(job.kill)
        return job

    def wait_for(self, pattern, job):
        deadline = time.monotonic() + TIME_LIMIT
        while not any(self.folder.glob(pattern)) and job.poll() is None:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.0005)

    def ending(self, job):
        return Run(job.wait(TIME_LIMIT), "", "")

    def test_a_full_disk_is_reported_with_the_file(self):
        self.typeset(r"\end")
        for name, step in (("job.dvi", r"\shipout\hbox{\special{\jobname\jobname}}"),
                           ("job.log", r"\wlog{some words for the log}"),
                           ("out.tex", r"\immediate\write1{some words for the file}")):
            for count, size in ((10000, 60000), (60, 1200)):
                with self.subTest(name=name, count=count):
                    self.write("job.tex", r"\immediate\openout1=out \loop" + step
                               + rf"\advance\count1 1 \ifnum\count1<{count} \repeat\end")
                    job = self.with_room_for(size, "job")
                    self.assertEqual(job.status, 1)
                    self.assertIn(f"`{name}': File too large", job.terminal + job.errors)

    def test_a_failed_write_costs_no_other_file(self):
        self.typeset(r"\end")
        self.write("job.tex", r"\shipout\hbox{x}\immediate\openout1=out \immediate\openout2=kept "
                   r"\immediate\write2{work}\def\a{\immediate\write1{words}\a}\a")
        self.assert_orderly(self.with_room_for(50000, "job"))
        self.assertEqual(self.read("kept.tex"), "work\n")

    def test_a_failed_dump_leaves_the_old_format(self):
        self.weftex("-ini", "-jobname=mine", DUMP % "old")
        job = self.with_room_for(20000, "-ini", "-jobname=mine", DUMP % "new")
        self.assertEqual(job.status, 1)
        self.assertIn("mine.fmt': File too large", job.terminal)
        self.assertEqual(sorted(os.listdir(self.folder)), ["mine.fmt", "mine.log"])
        self.assertIn("old", self.weftex("-fmt=mine", r"\which\end").terminal)

    def test_a_kill_during_a_dump_leaves_a_whole_format(self):
        self.weftex("-ini", "-jobname=mine", DUMP % "whole")
        job = self.launch("-ini", "-jobname=mine", r"\fontdimen 9000000\nullfont=1pt "
                          + DUMP % "whole")
        self.wait_for("mine.fmt.*", job)
        job.kill()
        job.wait()
        self.assertIn("whole", self.weftex("-fmt=mine", r"\which\end").terminal)

    def test_a_kill_while_the_cache_is_filled(self):
        for number, moment in enumerate(("*", "*.fmt*", "*.fmt", "*.sources*")):
            cache = {"XDG_CACHE_HOME": str(self.folder / f"cache{number}")}
            job = self.launch("-fmt=tex", r"\end", variables=cache)
            self.wait_for(f"cache{number}/weftex/{moment}", job)
            job.kill()
            self.assert_orderly(self.weftex("-fmt=tex", "-jobname=job", r"\noindent x\bye",
                                            variables=cache), 0)

    def test_twenty_first_runs_at_once(self):
        cache = {"XDG_CACHE_HOME": str(self.folder / "cache")}

        def typeset(number):
            return self.weftex("-fmt=tex", f"-jobname={number}", r"\noindent x\bye",
                               variables=cache, timeout=5 * TIME_LIMIT)
        with ThreadPoolExecutor(20) as pool:
            self.assertEqual([job.status for job in pool.map(typeset, range(20))], [0] * 20)
        self.assertEqual(len({self.read(f"{number}.dvi") for number in range(20)}), 1)
        self.assertEqual(list(self.folder.glob("cache/weftex/*.part*")), [])
        self.assertEqual(typeset(20).errors, "")

    def test_a_home_that_cannot_be_written_only_costs_time(self):
        self.write("home/.cache", "a file is in the way, even of the superuser")
        (self.folder / "home").chmod(0o555)
        for home in (str(self.folder / "home"), str(self.folder / "missing"), None):
            with self.subTest(home):
                job = self.weftex("-fmt=tex", "-jobname=job", r"\noindent x\bye",
                                  variables={"HOME": home, "XDG_CACHE_HOME": None})
                self.assert_orderly(job, 0)
        self.assertFalse((self.folder / "missing").exists())

    def test_a_full_cache_only_costs_time(self):
        cache = {"XDG_CACHE_HOME": str(self.folder / "cache")}
        self.assert_orderly(self.with_room_for(20000, "-fmt=tex", "-jobname=job",
                                               r"\noindent x\bye", variables=cache), 0)
        self.assertEqual(list(self.folder.glob("cache/weftex/*.fmt*")), [])

    def test_signals_end_the_job_in_order(self):
        for number in (signal.SIGTERM, signal.SIGHUP):
            for source in (ENDLESS, ENDLESS.replace(r"\def\a{\a}", "")):
                with self.subTest(signal=number, source=source):
                    (self.folder / "started.tex").unlink(missing_ok=True)
                    self.write("job.tex", source)
                    job = self.launch("job", preexec_fn=lambda: signal.signal(number,
                                                                              signal.SIG_DFL))
                    self.wait_for("started.tex", job)
                    job.send_signal(number)
                    self.assert_orderly(self.ending(job))
                    self.assert_logged("told to terminate")
                    self.assertEqual(self.read("kept.tex"), "work\n")

    def test_max_time_ends_a_wait_for_the_user(self):
        self.typeset(r"\end")
        self.write("job.tex", r"\undefined")
        self.assertEqual(self.launch("-max-time=1", "job").wait(TIME_LIMIT), 1)
        self.assert_logged("[time in seconds=1]")

    def test_a_closed_terminal(self):
        for ending in (r"\a", r"\def\a{\message{chatter}\a}\a"):
            with self.subTest(ending):
                (self.folder / "started.tex").unlink(missing_ok=True)
                self.write("job.tex", ENDLESS.replace(r"\def\a{\a}\a", ending))
                ours, theirs = pty.openpty()
                job = self.launch("job", stdin=theirs, stdout=theirs)
                os.close(theirs)
                self.wait_for("started.tex", job)
                os.close(ours)
                self.assert_orderly(self.ending(job))
                self.assertEqual(self.read("kept.tex"), "work\n")

    def test_a_job_started_without_a_terminal(self):
        self.write("job.tex", r"x\bye")
        self.assert_orderly(run(["sh", "-c", 'exec "$@" <&- >&- 2>&-', "sh", *command(), "job"],
                                self.folder), 0)
