"""The cases in which pdfTeX's result is no standard. doc/limits.md describes them for users.

Each function returns the name of the case, or nothing. Such programs are counted apart.
"""

import re
import signal
from collections.abc import Callable
from dataclasses import dataclass, replace

from harness.compare import Outcome
from program import Program

# How \showgroups ends the line for the group of an \insert or \vadjust, in pdfTeX and in e-TeX.
INSERTION_IN_PDFTEX = re.compile(r"(### insert group .*)insert[01]\{\)")
INSERTION = re.compile(r"(### insert group .*)(insert\d+|vadjust)\{\)")
# The commands that read something before the brace of their text.
LATE_BRACES = r"(marks|openin|openout|font|input|pdffiledump|pdfmdfivesum)\."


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


def _lines_at(report: str, side: str, outcome: Outcome) -> str:
    """Return the few lines at which `report` says that a log or terminal parts from the other.

    An error message first ends the line in progress, so they start with one in the next line.
    """
    place = re.search(side + r", line (\d+): ", report)
    if not place:
        return ""
    text = (outcome.files["job.log"].decode("latin-1") if report.startswith("job.log")
            else outcome.run.terminal.partition("\n")[2])
    lines = text.split("\n")[int(place[1]) - 1:][:4]
    return "\n".join(lines[1:] if "".join(lines[1:2]).startswith("! ") else lines)


def _has_two_writers(name: str, outcome: Outcome) -> bool:
    opening = r"\\openout(\d+) = `\"?" + re.escape(name)
    return len(set(re.findall(opening, outcome.files["job.log"].decode("latin-1")))) > 1


@dataclass(frozen=True)
class Parting:
    """The first difference: `report` quotes the lines before it; `theirs` and `ours` follow."""

    is_ltx: bool
    source: str
    report: str
    theirs: str
    ours: str


CASES: dict[str, Callable[[Parting], object]] = {
    "pdfTeX makes a missing character an error below the ltx level": lambda at:
        not at.is_ltx and at.theirs.startswith("! Missing character"),
    "pdfTeX knows the units nd and nc below the ltx level": lambda at:
        not at.is_ltx and any(re.search(r"! Illegal unit .*\n *<to be read again> \n +[nN]\b", text)
                              for text in (at.ours, at.report)),
    "pdfTeX looks for `pre` after \\vadjust below the ltx level": lambda at:
        not at.is_ltx and re.search(r"\\vadjust(?!\{)", at.source)
        and re.search(r"entering insert group|! Missing \{ inserted", at.ours),
    "pdfTeX puts a half-read file name before the text of a \\scantokens": lambda at:
        "\\scantokens" in at.source and at.ours.startswith("l.1 ")
        and re.match(r"l\.1 \w+" + re.escape(at.ours[4:12]), at.theirs),
    "pdfTeX takes \\the\\ignorespaces for \\the\\pdfprimitive": lambda at:
        re.match(r"! You can't use `\S*ignorespaces' after \S*the\.", at.ours),
    "pdfTeX shows a stale character for a \\scantokens that has not begun": lambda at:
        "\\scantokens" in at.source and at.theirs.startswith("l.0 ")
        and at.ours.startswith("l.0 \n"),
    "pdfTeX blames a runaway mark or file name on the token before its brace": lambda at:
        re.match(r"! .* while scanning text of \S*" + LATE_BRACES, at.ours)
        and re.match(r"! .* while scanning text of", at.theirs),
    "pdfTeX lets a length of -2^31 sp into an expression": lambda at:
        re.search(r"\\min(int|dimen)", at.source) and re.search(r"\\(dim|glue|mu)expr", at.source)
        and at.ours.startswith("! Arithmetic overflow"),
    "pdfTeX gives up at \\partokenname after a prefix": lambda at:
        re.match(r"! (This can't happen|I can't go on)", at.theirs)
        and "partokenname" in at.report + at.theirs,
    "pdfTeX reads on for the lost end of a \\write": lambda at:
        re.search(r"! Unbalanced write command\.\n +l\.\d+ ", at.report),
    "the terminal is told why a file cannot be used": lambda at:
        at.report.startswith("terminal")
        and (re.search(r"! I can't (find|write)", at.theirs) or "it is a folder" in at.ours),
    "pdfTeX's \\pdfuniformdeviate of -2^31 has the wrong sign": lambda at:
        "\\pdfuniformdeviate\\minint" in at.source and re.search(r"-\d{6}", at.ours)
        and re.search(r"\d{6}", at.theirs),
    "pdfTeX's terminal stays silent after infinite shrinkage in a traced margin": lambda at:
        at.report.startswith("terminal") and "! Infinite glue shrinkage found in a par" in at.ours,
    "the menu after an error is in our own words": lambda at:
        "Type <return> to proceed" in at.theirs.partition("\n")[0],
}


def explanation(program: Program, wanted: Outcome, got: Outcome,
                differences: Callable[[Outcome, Outcome], list[str]]) -> str:
    """Look at the first difference, which must be the very one that each case leads to."""
    wanted = _without_insertions(wanted, INSERTION_IN_PDFTEX)
    got = _without_insertions(got, INSERTION)
    reports = differences(wanted, got)
    if not reports:
        return "pdfTeX shows the group of any \\insert or \\vadjust as \\insert0 or \\insert1"
    if all(_has_two_writers(report.partition(":")[0], wanted) for report in reports):
        return "a file is open on two streams, and pdfTeX's buffers decide what it holds"
    first = Parting(program.level == "ltx", str(program), reports[0],
                    _lines_at(reports[0], "reference", wanted),
                    _lines_at(reports[0], "engine", got))
    return next((name for name, applies in CASES.items() if applies(first)), "")
