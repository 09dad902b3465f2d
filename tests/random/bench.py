"""Run a program on pdfTeX and on the engine, as cheaply as two processes can be run.

Both see a small installation of their own: a texmf.cnf, a few fonts, and a format for each level.
Most programs stop at their errors and are told to go on. No help is printed then, and so the
transcripts can be compared as bytes.
"""

import os
import shutil
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import deviations
import fonts
from harness import compare, engine, reference, transcript
from launcher import Conditions, Launcher, NotForking
from program import LEVELS, Program, text_of

INPUTS = Path(__file__).with_name("inputs")
STANDARD_FONTS = ("cmr10", "cmti10", "cmmi10", "cmsy10", "cmex10")
# The sizes are pdfTeX's: in this file they cannot lower the engine's limits.
CONFIGURATION = """\
TEXMFDBS = {home}/none
TEXINPUTS = .
TFMFONTS = {home}/fonts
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
STARTS = {"tex": (), "etex": ("-etex",), "ltx": ("-etex",)}


@dataclass(frozen=True)
class Verdict:
    """`excuse` says why pdfTeX's result is no standard, if it is not."""

    differences: list[str]
    excuse: str = ""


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
        shutil.copytree(INPUTS, self.folder)
        for level in LEVELS:
            hiding = reference.FORMATS["ltx" if level == "ltx" else "etex"].hiding()
            (self.folder / f"start-{level}.tex").write_text(f"{hiding}\\input setup\n")
        self.inputs = set(os.listdir(self.folder))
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
        found = engine.run(["kpsewhich", *(f"{name}.tfm" for name in STANDARD_FONTS)], folder)
        for path in found.terminal.splitlines():
            shutil.copy(path, folder)
        for name, boundary in fonts.ODD_FONTS.items():
            (folder / f"{name}.pl").write_text(fonts.property_list(name, boundary))
            done = engine.run(["pltotf", f"{name}.pl", f"{name}.tfm"], folder)
            if done.status != 0 or "loop" in done.terminal + done.errors:
                raise RuntimeError(f"pltotf refused {name}: {done.terminal}{done.errors}")

    def _dump_formats(self, folder: Path) -> None:
        folder.mkdir()
        for side in self.commands:
            for level in LEVELS:
                outcome = self._run(side, [*self._initex(side, level),
                                           f"\\input start-{level} \\dump"])
                if outcome.run.status != 0:
                    raise RuntimeError(f"the {side} made no format:\n{outcome.run}")
                (folder / f"{side}-{level}.fmt").write_bytes(outcome.files["job.fmt"])

    @staticmethod
    def _initex(side: str, level: str) -> list[str]:
        return ["-ini", *(["-ltx"] if (side, level) == ("engine", "ltx") else STARTS[level])]

    def _run(self, side: str, arguments: list[str], typed: str = "") -> compare.Outcome:
        """Run one job, and take away what it wrote."""
        command = (*self.commands[side], "-no-shell-escape", "-jobname=job", *arguments)
        if command not in self.launchers:
            self.launchers[command] = Launcher(command, self.conditions[side])
        run = self.launchers[command].run(typed.encode("latin-1"))
        files = {}
        for name in set(os.listdir(self.folder)) - self.inputs:
            with open(path := f"{self.folder}/{name}", "rb", 0) as file:
                files[name] = file.read()
            os.unlink(path)
        return compare.Outcome(run, files)

    def _typeset(self, side: str, program: Program) -> compare.Outcome:
        level = program.level
        start = self._initex(side, level) if program.is_initex else [f"-fmt={side}-{level}"]
        line = (f"\\input start-{level} " * program.is_initex
                + "\\pdfsetrandomseed1 " * (level == "ltx") + "\\input job ")
        typed = "\n".join(program.answers) + MORE_ANSWERS * len(program.files)
        outcome = self._run(side, [*start, f"-interaction={program.mode}", line], typed)
        self.outcomes[side] = outcome
        return outcome

    def judge(self, program: Program) -> Verdict:
        """Compare status, terminal and files. Both results are left in `outcomes`."""
        for name in {"part", *program.files}:
            self.inputs.add(f"{name}.tex")
            with open(f"{self.folder}/{name}.tex", "wb", 0) as file:
                file.write(text_of(program.files.get(name, ())).encode("latin-1"))
        self.outcomes.clear()
        wanted = self._typeset("reference", program)
        if excuse := deviations.runaway(wanted):
            return Verdict([], excuse)
        got = self._typeset("engine", program)
        if got.run.status not in (0, 1) or "Sanitizer" in got.run.terminal:
            return Verdict([f"exit status {got.run.status}\n{got.run.terminal[-2000:]}"])
        if excuse := deviations.breakdown(wanted):
            return Verdict([], excuse)
        found = _differences(wanted, got)
        if found and (excuse := deviations.explanation(program, wanted, got, _differences)):
            return Verdict([], excuse)
        return Verdict(found)


def _differences(wanted: compare.Outcome, got: compare.Outcome) -> list[str]:
    logs = [outcome.files.get("job.log", b"").partition(b"\n")[2] for outcome in (wanted, got)]
    if logs[0] == logs[1] and logs[0]:
        got = compare.Outcome(got.run, {**got.files, "job.log": wanted.files["job.log"]})
    found = sorted(compare.differences(wanted, got, "job.log"),
                   key=lambda text: not text.startswith("job.log"))
    shown = [outcome.run.terminal.partition("\n")[2] for outcome in (wanted, got)]
    if shown[0] != shown[1] and (fault := transcript.difference(shown[0], shown[1])):
        found.append(f"terminal: differs after\n{fault}")
    return found
