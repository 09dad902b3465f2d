"""Run a program on pdfTeX and on the engine, as cheaply as two processes can be run.

Both see a small installation of their own: a texmf.cnf, a few fonts, and a format for each level.
Most programs stop at their errors and are told to go on. No help is printed then, and so the
transcripts can be compared as bytes.
"""

import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import deviations
import fonts
from excuses import Verdict, weigh
from harness import compare, engine, pdf_log, reference
from launcher import Conditions, Launcher, NotForking
from program import LEVELS, Program, text_of

INPUTS = Path(__file__).with_name("inputs")
STANDARD_FONTS = ("cmr10", "cmti10", "cmmi10", "cmsy10", "cmex10", "dummy-space")
# The sizes are pdfTeX's: in this file they cannot lower the engine's limits.
CONFIGURATION = """\
TEXMFDBS = {home}/none
TEXINPUTS = .
TFMFONTS = {home}/fonts
T1FONTS = {home}/fonts
TEXFONTMAPS = {home}/fonts
TEXFORMATS = {home}/formats
log_openout = t
openout_any = p
main_memory = 100000
font_mem_size = 50000
font_max = 200
pool_size = 200000
string_vacancies = 8000
pool_free = 8000
max_strings = 6000
trie_size = 8000
buf_size = 20000
save_size = 4000
stack_size = 300
param_size = 300
nest_size = 100
"""
# What is typed once a program's own answers have run out. After an error the I inserts nothing; it
# also names a file when one is asked for.
MORE_ANSWERS = "\n" * 40 + "I\n\n"
LARGEST_FILE = 2**20
STARTS = {"tex": (), "etex": ("-etex",), "ltx": ("-etex",), "pdftex": ("-etex",)}


class Bench:
    """To be used in a `with` statement. `forking` is the library made from forking.cpp."""

    def __init__(self, forking: Path | None = None) -> None:
        self.scratch = tempfile.TemporaryDirectory(prefix="weftex-random-")
        home = Path(self.scratch.name)
        self.folder = home / "job"
        self.commands = {"reference": [shutil.which("pdftex") or "pdftex"],
                         "engine": engine.command()}
        variables = engine.environment({"TEXMFCNF": str(home), "XDG_CACHE_HOME": f"{home}/cache"})
        self.conditions = {
            "reference": Conditions(self.folder, variables, 0.2, LARGEST_FILE, forking, "f"),
            "engine": Conditions(self.folder, variables, 20, 4 * LARGEST_FILE, forking, "m")}
        self.launchers: dict[tuple[str, ...], Launcher] = {}
        self.outcomes: dict[str, compare.Outcome] = {}
        self.standing = {path.name: path.read_bytes() for path in INPUTS.iterdir()}
        for level in LEVELS:
            hiding = reference.FORMATS[level].hiding()
            self.standing[f"start-{level}.tex"] = (
                f"{hiding}\\input setup\n" + "\\input pdf-setup\n" * (level == "pdftex")).encode()
        self.folder.mkdir()
        self.inputs: dict[str, bytes] = {}
        (home / "texmf.cnf").write_text(CONFIGURATION.format(home=home))
        try:
            Launcher([*engine.command(), "-version"], self.conditions["engine"]).close()
        except NotForking:
            self.conditions["engine"] = replace(self.conditions["engine"], forking=None)
        self._install_fonts(home / "fonts")
        self._dump_formats(home / "formats")

    def __enter__(self) -> "Bench":
        return self

    def __exit__(self, *exception: object) -> None:
        for launcher in self.launchers.values():
            launcher.close()
        self.scratch.cleanup()

    def _install_fonts(self, folder: Path) -> None:
        folder.mkdir()
        found = engine.run(["kpsewhich", *(f"{name}.{kind}" for name in STANDARD_FONTS
                                           for kind in ("tfm", "pfb"))], folder)
        for path in found.terminal.splitlines():
            shutil.copy(path, folder)
        (folder / "pdftex.map").write_text("".join(
            [*(f"{name} <{name}.pfb\n" for name in STANDARD_FONTS),
             *(f"{name} <cmr10.pfb\n" for name in fonts.ODD_FONTS)]))
        for name, boundary in fonts.ODD_FONTS.items():
            (folder / f"{name}.pl").write_text(fonts.property_list(name, boundary))
            done = engine.run(["pltotf", f"{name}.pl", f"{name}.tfm"], folder)
            if done.status != 0 or "loop" in done.terminal + done.errors:
                raise RuntimeError(f"pltotf refused {name}: {done.terminal}{done.errors}")

    def _dump_formats(self, folder: Path) -> None:
        folder.mkdir()
        for side in self.commands:
            for level in LEVELS:
                self._provide(self.standing)
                outcome = self._run(side, [*self._initex(side, level),
                                           f"\\input start-{level} \\dump"])
                if outcome.run.status != 0:
                    raise RuntimeError(f"the {side} made no format:\n{outcome.run}")
                (folder / f"{side}-{level}.fmt").write_bytes(outcome.files["job.fmt"])

    @staticmethod
    def _initex(side: str, level: str) -> list[str]:
        is_our_own = side == "engine" and level in ("ltx", "pdftex")
        return ["-ini", *([f"-{level}"] if is_our_own else STARTS[level])]

    def _provide(self, inputs: dict[str, bytes]) -> None:
        """Make the folder hold these files and no others."""
        for name in self.inputs.keys() - inputs.keys():
            os.unlink(self.folder / name)
        for name, content in inputs.items() - self.inputs.items():
            (self.folder / name).write_bytes(content)
        self.inputs = dict(inputs)

    def _run(self, side: str, arguments: list[str], typed: str = "") -> compare.Outcome:
        """Run one job, and take away what it wrote.

        That may be an input: a job that cannot write a file is told to write I.tex instead.
        """
        command = (*self.commands[side], "-no-shell-escape", "-jobname=job", *arguments)
        if command not in self.launchers:
            self.launchers[command] = Launcher(command, self.conditions[side])
        run = self.launchers[command].run(typed.encode("latin-1"))
        files = {}
        for name in os.listdir(self.folder):
            with open(path := f"{self.folder}/{name}", "rb", 0) as file:
                content = file.read()
            if content != self.inputs.get(name):
                files[name] = content
                self.inputs.pop(name, None)
                os.unlink(path)
        return compare.Outcome(run, files)

    def _typeset(self, side: str, program: Program) -> compare.Outcome:
        self._provide({**self.standing, **{
            f"{name}.tex": text_of(program.files.get(name, ())).encode("latin-1")
            for name in {"part", *program.files}}})
        level = program.level
        start = self._initex(side, level) if program.is_initex else [f"-fmt={side}-{level}"]
        line = (f"\\input start-{level} " * program.is_initex
                + "\\pdfsetrandomseed1 " * (level in ("ltx", "pdftex")) + "\\input job ")
        typed = "\n".join(program.answers) + MORE_ANSWERS * len(program.files)
        outcome = self._run(side, [*start, f"-interaction={program.mode}", line], typed)
        if level != "pdftex":
            return outcome
        shown = pdf_log.without_sizes_or_name(outcome.run.terminal)
        return compare.Outcome(replace(outcome.run, terminal=shown), outcome.files, has_pdf=True)

    def run_reference(self, program: Program) -> compare.Outcome:
        return self._typeset("reference", program)

    def run_engine(self, program: Program) -> compare.Outcome:
        return self._typeset("engine", program)

    def judge(self, program: Program) -> Verdict:
        """Compare status, terminal and files. The results behind the verdict are in `outcomes`."""
        wanted = self.run_reference(program)
        self.outcomes = {"reference": wanted}
        if rule := deviations.runaway(wanted):
            return Verdict(program, [], frozenset([rule]))
        got = self.outcomes["engine"] = self.run_engine(program)
        if got.run.status not in (0, 1) or "Sanitizer" in got.run.terminal:
            return Verdict(program, [f"exit status {got.run.status}\n{got.run.terminal[-2000:]}"])
        if rule := deviations.breakdown(wanted):
            return Verdict(program, [], frozenset([rule]))
        return weigh(program, wanted, got, self.run_reference, self.judge)
