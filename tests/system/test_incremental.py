"""With -incremental a job reuses what it can, and always gives a cold run's results."""

import os
import random
import re
import shlex
import shutil
import struct
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from harness import engine, reference, reruns
from harness.compare import Document
from harness.engine import EngineTest

PDFTEX, PDFLATEX, DVI = ("-fmt=pdftex",), ("-fmt=pdflatex",), ("-fmt=etex",)
JOB = ("-interaction=nonstopmode", "job.tex")
PAGE = "Page %s has a few words,\nand here are some more.\n\\vfill\\eject\n"
BOOK = {"job.tex": PAGE % "one" + "\\input middle\n" + PAGE % "five" + "\\bye\n",
        "middle.tex": PAGE % "two" + PAGE % "three" + PAGE % "four"}
# Macros that fill 280 kB of a checkpoint, and leave no trace in the output.
BULK = r"\def\a{0123456}" + r"\edef\a{\a\a\a\a\a\a\a\a\a\a}" * 4 + "\n"
PAPER = {"job.tex": r"""\documentclass{report}
\begin{document}
\tableofcontents
\include{one}
\include{two}
\include{three}
\end{document}
""", **{f"{name}.tex": f"\\chapter{{{name}}}\\label{{{name}}}\nSee \\ref{{three}} for a few words,"
                       f"\nand here are some more.\n" for name in ("one", "two", "three")}}


class Rerunning(EngineTest):
    """Each run is made twice, and compared. There is a checkpoint at every line."""

    format = PDFTEX
    files = BOOK

    def setUp(self):
        super().setUp()
        self.twins = reruns.Twins(self.folder, [self.format])
        for name, text in self.files.items():
            self.save(name, text)

    def save(self, name, text, **how):
        self.twins.write(name, text.encode(), **how)

    def edit(self, name, old, new, **how):
        text = (self.twins.cold / name).read_text()
        self.assertIn(old, text)
        self.save(name, text.replace(old, new, 1), **how)

    def rerun(self, *options, variables=None, **how):
        result = self.twins.run([*self.format, *options, *JOB],
                                {**reruns.EVERY_LINE, **(variables or {})}, **how)
        self.assertFalse(result.differences, "\n".join(["", *result.differences]))
        self.last = result.run
        return result.reuse

    def assert_reuses_all(self, reuse):
        self.assertGreater(reuse.segments, 5, reuse.text)
        self.assertEqual(reuse.reused, reuse.segments, reuse.text)

    def assert_reuses_nothing(self, reuse):
        self.assertIn("weftex: nothing to reuse", reuse.text)
        self.assertEqual(reuse.reused, 0, reuse.text)

    def kept(self):
        return {path.name: path.read_bytes() for path in self.twins.checkpoints.glob("*")}

    def start(self, place, *options):
        """Start an incremental run, with nothing to compare it with."""
        variables = {**reruns.EVERY_LINE, "XDG_CACHE_HOME": str(self.twins.cache)}
        return subprocess.Popen([*engine.command(), "-incremental", *self.format, *options, *JOB],
                                cwd=place, env=engine.environment(variables), encoding="latin-1",
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)


class Reuse(Rerunning):
    def test_the_first_run_keeps_two_files_and_the_second_reuses_them(self):
        self.assertIn("weftex: nothing to reuse: this job has no checkpoints\n", self.rerun().text)
        self.assertEqual(sorted(name.partition(".")[2] for name in self.kept()), ["base", "index"])
        self.assert_reuses_all(self.rerun())
        self.assertEqual(sorted(reruns.contents(self.twins.incremental)),
                         ["job.log", "job.pdf", "job.tex", "middle.tex"])

    def test_a_run_resumes_at_an_edit_and_rejoins_after_it(self):
        self.rerun()
        self.edit("middle.tex", "three has a few", "three has a few more")
        reuse = self.rerun()
        self.assertRegex(reuse.text,
                         r"resumed at page \d \(middle.tex, line 3\): middle.tex changed")
        self.assertRegex(reuse.text, r"rejoined the last run at page 4 \(middle.tex, line [67]\)")
        self.assertGreater(reuse.reused, reuse.segments / 2)
        self.assert_reuses_all(self.rerun())

    def test_what_keeps_two_runs_apart_is_named(self):
        self.edit("middle.tex", "Page two", r"\def\foo{1}Page two")
        self.rerun()
        self.edit("middle.tex", "{1}", "{2}")
        self.assertIn("weftex: did not rejoin the last run: \\foo differs\n", self.rerun().text)

    def test_a_new_character_is_in_the_font_although_later_pages_are_skipped(self):
        self.rerun()
        for old, new in (("two", "ZZ"), ("ZZ", "two")):
            self.edit("middle.tex", old, new)
            self.assertTrue(self.rerun().has_rejoined)

    def test_a_dvi_job_rejoins_although_its_later_pages_have_moved(self):
        self.format = DVI
        reruns.private_cache(self.twins.cache, [DVI])
        self.rerun()
        self.edit("middle.tex", "three has", "three now has")
        reuse = self.rerun()
        self.assertEqual((reuse.has_resumed, reuse.has_rejoined), (True, True), reuse.text)

    def test_a_file_that_has_grown_old_changes_under_the_same_size_and_date(self):
        path = self.twins.incremental / "middle.tex"
        time.sleep(max(int(path.stat().st_ctime) + 2.1 - time.time(), 0))
        self.rerun()
        self.assert_reuses_all(self.rerun())
        self.edit("middle.tex", "three", "there", date=int(path.stat().st_mtime))
        self.assertIn("middle.tex changed", self.rerun().text)

    def test_lost_and_spoilt_outputs_are_written_again(self):
        self.rerun("-synctex=1", "-recorder")
        for name in ("job.log", "job.fls", "job.synctex.gz"):
            self.twins.remove(name)
        self.save("job.pdf", "spoilt")
        self.assert_reuses_all(self.rerun("-synctex=1", "-recorder"))

    def test_a_diagnostic_quotes_what_a_skipped_segment_has_written(self):
        self.save("job.tex", r"""$\immediate\openout1=x.tex
            \immediate\write1{\relax}\immediate\write1{\string\vbox\string{\string}$}
            \immediate\write1{\relax}\immediate\write1{\hbox to1pt{fresh words}}
            \immediate\closeout1 \input x
            \bye""")
        self.rerun("-diagnostics=json")
        self.edit("x.tex", "fresh", "stale")
        self.assertGreater(self.rerun("-diagnostics=json").reused, 0)
        self.assertIn("fresh", self.last.errors)
        self.assertNotIn("stale", self.last.errors)

    def test_the_comparison_can_fail(self):
        (self.twins.incremental / "middle.tex").write_text("\\oops")
        found = self.twins.run([*PDFTEX, *JOB], flags=["-recorder"]).differences
        self.assertEqual([re.split("[:,]", each)[0] for each in found], [
            "exit status", "terminal", "job.fls", "job.log", "job.pdf", "middle.tex"])

    def test_nothing_is_explained_unless_asked(self):
        for _ in range(2):
            run = self.twins.run_one(self.twins.incremental,
                                     [*engine.command(), "-incremental", *PDFTEX, *JOB])
            self.assertEqual((run.status, run.errors), (0, ""))
        self.assertTrue(self.kept())


class Switches(Rerunning):
    def test_the_variable(self):
        self.save("settings/texmf.cnf", "incremental = t\n")
        for flags, variables in (((), {"incremental": "t"}), (("-cnf-line=incremental=t",), {}),
                                 ((), {"TEXMFCNF": "settings:"})):
            with self.subTest(flags=flags, variables=variables):
                shutil.rmtree(self.twins.checkpoints, ignore_errors=True)
                self.rerun(flags=flags, variables=variables)
                self.assert_reuses_all(self.rerun(flags=flags, variables=variables))

    def test_jobs_that_take_no_checkpoints(self):
        self.rerun(flags=())
        self.rerun(flags=(), variables={"incremental": "f"})
        self.rerun(flags=("-no-incremental",), variables={"incremental": "t"})
        for options in (("-profile", *PDFTEX, *JOB), ("-ini", r"\end")):
            run = self.twins.run_one(self.twins.incremental,
                                     [*engine.command(), "-incremental", *options])
            self.assertEqual(run.status, 0, run.errors)
        self.assertEqual(self.kept(), {})


class Unrepeatable(Rerunning):
    def runs_again(self, line, cause, *options, **how):
        self.edit("middle.tex", "Page three", line + "\nPage three")
        self.rerun(*options, **how)
        reuse = self.rerun(*options, **how)
        self.assertRegex(reuse.text, rf"resumed at page \d \(middle.tex, line \d\): {cause}")
        self.assertTrue(reuse.has_rejoined, reuse.text)

    def test_a_command(self):
        self.runs_again(r"\immediate\write18{echo ran >>count.txt}", "it runs a command",
                        "-shell-escape")
        self.assertEqual((self.twins.incremental / "count.txt").read_text(), "ran\nran\n")

    def test_what_a_command_writes_is_read(self):
        self.edit("middle.tex", "Page three", "\\immediate\\write18{cp data made.tex}\nPage three")
        self.edit("job.tex", "Page five", "\\input made\nPage five")
        for word in ("old", "old", "new"):
            self.save("data", rf"\message{{{word}}}")
            self.rerun("-shell-escape")
            self.assertIn(f"made.tex {word})", self.last.terminal.replace("\n", " "))

    def test_reading_a_pipe(self):
        self.save("data", r"\message{old}")
        self.runs_again(r'\input"|cat data" ', "it reads from a pipe", "-shell-escape")
        self.save("data", r"\message{new}")
        self.rerun("-shell-escape")
        self.assertIn("new", self.last.terminal)

    def test_writing_to_a_pipe(self):
        self.runs_again('\\immediate\\openout1="|cat >>count.txt"\n\\immediate\\write1{ran}\n'
                        "\\immediate\\closeout1 ", "it writes to a pipe", "-shell-escape")
        self.assertEqual((self.twins.incremental / "count.txt").read_text(), "ran\nran\n")

    def test_a_warning_of_the_searcher_comes_once(self):
        self.edit("middle.tex", "Page three", "\\openin1=a$\\string{b\nPage three")
        self.rerun()
        self.edit("middle.tex", "string{b", "string{b %aside")
        self.rerun()
        self.assertEqual(self.last.errors.count("No matching }"), 1)

    def test_the_terminal(self):
        self.runs_again(r"\scrollmode\read-1 to\typed \message{(\typed)}", "it reads the terminal",
                        typed="old\n")
        self.rerun(typed="new\n")
        self.assertIn("(new )", self.last.terminal)

    def test_the_clock(self):
        self.runs_again(r"\ifnum\pdfelapsedtime<0 \fi", "it reads the clock")


class TimeAndChance(Rerunning):
    files = {**BOOK, "job.tex": "% first\n\\message{(\\the\\time,\\the\\pdfrandomseed)}\n"
                                + BOOK["job.tex"]}

    def time_and_seed(self, flag, hour):
        """Run in a zone where it is about that hour."""
        zone = self.write("zone", b"TZif" + bytes(32) + struct.pack(
            ">IIiH4s", 1, 4, 3600 * (hour - self.utc_hour), 0, b"OWN"))
        variables = {"SOURCE_DATE_EPOCH": None, "FORCE_SOURCE_DATE": None, "TZ": f":{zone}"}
        run = self.twins.run_one(self.twins.incremental, [*engine.command(), flag, *PDFTEX, *JOB],
                                 variables)
        return tuple(map(int, re.search(r"\((\d+),(\d+)\)", run.terminal).groups()))

    def test_the_time_of_day_and_the_seed_are_kept(self):
        self.utc_hour = time.gmtime().tm_hour
        first = self.time_and_seed("-incremental", 10)
        self.edit("job.tex", "% first", "% second")
        self.assertEqual(self.time_and_seed("-incremental", 14), first)
        minutes, seed = self.time_and_seed("-no-incremental", 14)
        self.assertGreater(minutes, first[0] + 120)
        self.assertNotEqual(seed, first[1])

    def test_a_given_date_or_time_is_obeyed(self):
        self.edit("job.tex", r"\the\pdfrandomseed", r"\the\day")
        self.rerun()
        for later in (600, 86400):
            self.rerun(variables={"SOURCE_DATE_EPOCH": str(engine.EPOCH + later)})


class Mishaps(Rerunning):
    def test_damaged_checkpoints_are_ignored_and_replaced(self):
        def flipped(at):
            return lambda old: old[:at] + bytes([old[at] ^ 4]) + old[at:][1:]

        self.rerun()
        for name in self.kept():
            for number, damage in enumerate((
                    lambda old: b"", lambda old: old[:5], lambda old: old[:len(old) // 2],
                    lambda old: old[:-1], lambda old: old + b"\0", lambda old: bytes(len(old)),
                    flipped(0), flipped(100), flipped(-20), flipped(-1), None)):
                with self.subTest(name=name, damage=number):
                    path = self.twins.checkpoints / name
                    path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
                    self.assert_reuses_nothing(self.rerun())
        self.assert_reuses_all(self.rerun())

    def test_the_checkpoints_of_another_job_are_ignored(self):
        self.rerun("-jobname=other")
        foreign = self.kept()
        self.rerun()
        for name in self.kept().keys() - foreign.keys():
            (self.twins.checkpoints / name).write_bytes(
                next(content for other, content in foreign.items() if other[-4:] == name[-4:]))
        self.assert_reuses_nothing(self.rerun())

    def test_outdated_checkpoints_are_no_harm(self):
        self.rerun()
        old = self.kept()
        self.edit("job.tex", "Page one", BULK + "Page zero")
        for name in old:
            self.rerun()
            (self.twins.checkpoints / name).write_bytes(old[name])
            self.assert_reuses_nothing(self.rerun())
        for name, content in old.items():
            (self.twins.checkpoints / name).write_bytes(content)
        self.assertIn("job.tex changed", self.rerun().text)

    def test_a_format_that_is_dumped_again_starts_afresh(self):
        self.format = ("-fmt=./own",)
        self.edit("job.tex", "Page five", r"\message{\word}Page five")
        for word in ("old", "new"):
            for side in (self.twins.cold, self.twins.incremental):
                self.twins.run_one(side, [*engine.command(), "-ini", "-jobname=own",
                                          rf"\input plain \def\word{{{word}}}\dump"])
            self.assert_reuses_nothing(self.rerun())
            self.assertIn(word, self.last.terminal)
            self.assert_reuses_all(self.rerun())

    def test_a_kill_at_any_moment_loses_nothing(self):
        self.edit("job.tex", "Page one", BULK + "Page one")
        chance, span = random.Random(0), 0.0
        for round in range(16):
            self.edit("job.tex", f"{{{round % 2}", f"{{{1 - round % 2}")
            with self.twins.in_place(self.twins.incremental) as place, self.start(place) as job:
                begun = time.monotonic()
                if round > 1:
                    time.sleep(chance.uniform(0, span))
                    job.kill()
                job.communicate()
                span = span if round > 1 else time.monotonic() - begun
            for name in reruns.contents(self.twins.incremental).keys() - BOOK.keys():
                self.twins.remove(name)
            self.rerun()
        self.assert_reuses_all(self.rerun())

    def test_a_full_disk_loses_only_the_checkpoints(self):
        self.rerun()
        old = self.kept()
        self.edit("job.tex", "Page five", BULK + "Page five")
        words = ["-incremental", *PDFTEX, *JOB]
        cramped = self.twins.run_one(
            self.twins.incremental, ["/bin/sh", "-c", 'ulimit -f 200; exec "$@"', "sh",
                                     *engine.command(), *words], reruns.EVERY_LINE)
        self.assertEqual(cramped, self.twins.run_one(self.twins.cold,
                                                     [*engine.command(), *words[1:]]))
        self.assertEqual(reruns.contents(self.twins.incremental), reruns.contents(self.twins.cold))
        self.assertEqual(self.kept().keys(), old.keys())
        self.rerun()
        self.assert_reuses_all(self.rerun())

    def test_a_write_that_fails_is_reported_in_its_place(self):
        self.edit("middle.tex", "Page three", "\\immediate\\openout1=notes.tmp\n"
                  "\\immediate\\write1{note}\n\\immediate\\closeout1\nPage three")
        self.rerun()
        self.twins.remove("notes.tmp")
        for side in (self.twins.cold, self.twins.incremental):
            (side / "notes.tmp").symlink_to("/dev/full")
        self.rerun()
        self.assertIn("I can't go on with file `notes.tmp'", self.last.terminal)

    def test_memory_that_fills_line_by_line_runs_out_in_the_same_place(self):
        self.edit("middle.tex", "Page three", "\\def\\a{x}\n" + "\\edef\\a{\\a\\a}\n" * 20)
        for _ in range(2):
            self.rerun("-cnf-line=main_memory=30000")
            self.assertIn("[main memory size=30000]", self.last.terminal)

    def test_a_cache_that_cannot_be_written(self):
        self.twins.checkpoints.write_text("in the way")
        for _ in range(2):
            self.assert_reuses_nothing(self.rerun())
        self.assertEqual(self.twins.checkpoints.read_text(), "in the way")

    def test_jobs_at_once(self):
        self.edit("job.tex", "Page one", BULK + "Page one")
        for round in range(4):
            self.edit("job.tex", f"{{{round % 2}", f"{{{1 - round % 2}")
            cold = self.twins.run_one(self.twins.cold, [*engine.command(), *PDFTEX, *JOB])
            with self.twins.in_place(self.twins.incremental) as place:
                for job in [self.start(place) for _ in range(3)]:
                    self.assertEqual((job.communicate()[0], job.wait()), (cold.terminal, 0))
            self.assertEqual(reruns.contents(self.twins.incremental),
                             reruns.contents(self.twins.cold))
            self.rerun()
        self.assert_reuses_all(self.rerun())
        self.assertEqual(len(self.kept()), 2)


class SizeLimit(Rerunning):
    files = {**BOOK, "job.tex": BULK + BOOK["job.tex"]}

    def run_as(self, name):
        reuse = self.rerun(f"-jobname={name}", variables={"checkpoint_cache_size": "1"})
        self.assertLessEqual(sum(map(len, self.kept().values())), 2**20)
        return reuse

    def test_the_job_that_was_least_recently_used_is_dropped(self):
        self.run_as("first")
        self.assertEqual(2**20 // sum(map(len, self.kept().values())), 2, "two jobs should fit")
        self.run_as("second")
        self.assert_reuses_all(self.run_as("first"))
        self.run_as("third")
        self.assert_reuses_all(self.run_as("first"))
        self.assert_reuses_all(self.run_as("third"))
        self.assert_reuses_nothing(self.run_as("second"))

    def test_a_job_that_is_too_large_runs_all_the_same(self):
        self.edit("job.tex", "Page five", "\\edef\\b{\\a\\a\\a\\a}\nPage five")
        for _ in range(2):
            self.assertEqual(self.run_as("job").reused, 0)


class Latex(Rerunning):
    format = PDFLATEX
    files = PAPER

    def test_an_edit_costs_part_of_one_chapter(self):
        for _ in range(3):
            self.rerun(variables={"checkpoint_share": None})
        for _ in range(2):
            self.rerun()
        self.edit("two.tex", "some more", "some few more")
        reuse = self.rerun()
        self.assertRegex(reuse.text, r"resumed at page 3 \(two.tex, line \d\): two.tex changed")
        self.assertRegex(reuse.text, r"two.tex changed\nweftex: rejoined the last run at page [34]")
        self.assertGreater(reuse.reused, 0.9 * reuse.segments)

    def test_latexmk(self):
        def make(side, *flags):
            ours = shlex.join([*engine.command(), *flags, *PDFLATEX])
            run = self.twins.run_one(side, ["latexmk", "-norc", "-pdf", f"-pdflatex={ours} %O %S",
                                            *JOB], reruns.EVERY_LINE)
            self.assertEqual(run.status, 0, run.terminal + run.errors)
            return (len(re.findall(r"Run number \d+ of", run.terminal + run.errors)),
                    [(side / name).read_bytes() for name in ("job.pdf", "job.log", "job.fls")],
                    run.errors)

        for round in range(2):
            *wanted, _ = make(self.twins.cold)
            *got, errors = make(self.twins.incremental, "-incremental", "-explain-reuse")
            self.assertEqual(got, wanted)
            self.edit("two.tex", "some", "quite some")
        self.assertEqual(got[0], 1)
        self.assertIn("two.tex changed", errors)


class Documents(EngineTest):
    def differences(self, path):
        """Run a document from nothing, unchanged, and with a comment changed in its middle."""
        document = Document.read(path)
        options = reference.FORMATS[document.format].options
        twins = reruns.Twins(self.folder / path.stem)
        for name, content in document.inputs.items():
            twins.write(name, content)
        text = document.source
        middle = text.index(b"\n", len(text) // 2) + 1
        found, reused = [], 0
        for comment in (b"% old\n", None, b"% new\n"):
            if comment:
                twins.write(path.name, text[:middle] + comment + text[middle:])
            result = twins.run([*options, "-interaction=nonstopmode", path.name], reruns.EVERY_LINE)
            found += [f"{path.name}, {comment}: {each}" for each in result.differences]
            reused += result.reuse.reused
        return found, bool(reused) or "-ini" in options

    def test_the_regression_documents(self):
        paths = sorted((engine.ROOT / "tests/documents").glob("*.tex"))
        formats = {reference.FORMATS[Document.read(path).format].options for path in paths}
        reruns.private_cache(self.folder / "cache", formats)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = dict(zip(paths, pool.map(self.differences, paths)))
        found = [each for differences, _ in results.values() for each in differences]
        self.assertFalse(found, "\n".join(["", *found]))
        self.assertEqual([path.name for path, (_, reuses) in results.items() if not reuses], [])
