"""The cases in which pdfTeX's result is no standard. doc/limits.md describes them for users.

Each function returns the name of the case, or nothing. Such programs are counted apart.
"""

import re
import signal
from collections.abc import Callable
from dataclasses import replace

from harness.compare import Outcome
from program import Program

# What \showgroups calls the group of a \vadjust, in e-TeX and in pdfTeX. A line may end anywhere.
ADJUSTMENT = re.compile("|".join("\n?".join(name) + r"\n?\{"
                                 for name in ("vadjust", "insert0", "insert1")))


def runaway(wanted: Outcome) -> str:
    """The engine's limits are far higher, so it is not run on a program that reaches pdfTeX's."""
    if -wanted.run.status in (signal.SIGXFSZ, signal.SIGXCPU, signal.SIGKILL):
        return "pdfTeX does not end"
    if b"! TeX capacity exceeded" in wanted.files.get("job.log", b""):
        return "pdfTeX's capacity is exceeded"
    return ""


def breakdown(wanted: Outcome) -> str:
    """Here the engine need only end in order."""
    if wanted.run.status < 0:
        return f"pdfTeX dies of {signal.Signals(-wanted.run.status).name}"
    return ""


def _without_adjustments(outcome: Outcome) -> Outcome:
    def renamed(text: str) -> str:
        return ADJUSTMENT.sub(lambda found: re.sub(".", "*", found[0]), text)

    log = renamed(outcome.files["job.log"].decode("latin-1")).encode("latin-1")
    return Outcome(replace(outcome.run, terminal=renamed(outcome.run.terminal)),
                   {**outcome.files, "job.log": log})


def explanation(program: Program, wanted: Outcome, got: Outcome,
                differences: Callable[[Outcome, Outcome], list[str]]) -> str:
    """Look at the first difference, which must be the very one that each case leads to."""
    words = "".join(program.words + program.part)
    if "\\vadjust" in words:
        wanted, got = _without_adjustments(wanted), _without_adjustments(got)
        if not differences(wanted, got):
            return "pdfTeX shows \\vadjust as \\insert"
    first = next((text for text in differences(wanted, got) if text.startswith("job.log")), "")
    if program.level != "ltx" and re.search(r"reference, line \d+: .! Missing character", first):
        return "pdfTeX makes a missing character an error below the ltx level"
    if (re.search(r"\\min(int|dimen)", words) and re.search(r"\\(dim|glue|mu)expr", words)
            and re.search(r"engine, line \d+: '! Arithmetic overflow", first)):
        return "pdfTeX lets a length of -2^31 sp into an expression"
    return ""
