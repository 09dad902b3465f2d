"""The cases in which pdfTeX's result is no standard. doc/limits.md describes them for users.

Each function returns the name of the case, or nothing. Such programs are counted apart.
"""

import re
import signal
from collections.abc import Callable
from dataclasses import replace

from harness.compare import Outcome
from program import Program

# How \showgroups ends the line for the group of an \insert or \vadjust, in pdfTeX and in e-TeX.
INSERTION_IN_PDFTEX = re.compile(r"(### insert group .*)insert[01]\{\)")
INSERTION = re.compile(r"(### insert group .*)(insert\d+|vadjust)\{\)")


def runaway(wanted: Outcome) -> str:
    """The engine's limits are far higher, so it is not run on a program that reaches pdfTeX's."""
    if -wanted.run.status in (signal.SIGXFSZ, signal.SIGXCPU, signal.SIGKILL, signal.SIGPROF):
        return "pdfTeX does not end"
    if b"! TeX capacity exceeded" in wanted.files.get("job.log", b""):
        return "pdfTeX's capacity is exceeded"
    return ""


def breakdown(wanted: Outcome) -> str:
    """Here the engine need only end in order."""
    if wanted.run.status < 0:
        return f"pdfTeX dies of {signal.Signals(-wanted.run.status).name}"
    return ""


def _without_insertions(outcome: Outcome, pattern: re.Pattern[str]) -> Outcome:
    def renamed(text: str) -> str:
        return pattern.sub(r"\1", text)

    log = renamed(outcome.files["job.log"].decode("latin-1")).encode("latin-1")
    return Outcome(replace(outcome.run, terminal=renamed(outcome.run.terminal)),
                   {**outcome.files, "job.log": log})


def _parting(report: str, side: str, outcome: Outcome) -> str:
    """Return the few lines of a log at which `report` says that it parts from the other.

    An error message first ends the line in progress, so one in the next line counts too.
    """
    place = re.search(side + r", line (\d+): ", report)
    if not place:
        return ""
    lines = outcome.files["job.log"].decode("latin-1").split("\n")[int(place[1]) - 1:][:4]
    return "\n".join(lines[1:] if "".join(lines[1:2]).startswith("! ") else lines)


def explanation(program: Program, wanted: Outcome, got: Outcome,
                differences: Callable[[Outcome, Outcome], list[str]]) -> str:
    """Look at the first difference, which must be the very one that each case leads to."""
    words = str(program)
    wanted = _without_insertions(wanted, INSERTION_IN_PDFTEX)
    got = _without_insertions(got, INSERTION)
    reports = differences(wanted, got)
    if not reports:
        return "pdfTeX shows the group of any \\insert or \\vadjust as \\insert0 or \\insert1"
    report = "".join(text for text in reports if text.startswith("job.log"))
    theirs, ours = _parting(report, "reference", wanted), _parting(report, "engine", got)
    if program.level != "ltx" and theirs.startswith("! Missing character"):
        return "pdfTeX makes a missing character an error below the ltx level"
    if program.level != "ltx" and re.match(
            r"! Illegal unit of measure .*\n<to be read again> \n +[nN]\b", ours):
        return "pdfTeX knows the units nd and nc below the ltx level"
    if "\\scantokens" in words and theirs.startswith("l.0 ") and ours.startswith("l.0 \n"):
        return "pdfTeX shows a stale character for a \\scantokens that has not begun"
    if "Type <return> to proceed" in (report or reports[0]).rpartition("reference, line")[2]:
        return "the menu after an error is in our own words"
    if re.match(r"! .* while scanning text of \S*marks\.", ours):
        return "pdfTeX blames a runaway \\marks on the last token of its number"
    if (re.search(r"\\min(int|dimen)", words) and re.search(r"\\(dim|glue|mu)expr", words)
            and ours.startswith("! Arithmetic overflow")):
        return "pdfTeX lets a length of -2^31 sp into an expression"
    return ""
