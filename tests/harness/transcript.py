"""Compare transcripts, leaving free only the banner, memory statistics and built-in help."""

import functools
import operator
import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

MEMORY_REPORT = re.compile(r" ?\nHere is how much of TeX's memory you used:(?:\n [^\n]*)+")
STATISTIC = re.compile(r"""
    Memory\ usage\ before:\ .*
  | \d+\ (?: strings\ of\ total\ length\ \d+ | memory\ locations\ dumped;.*
           | multiletter\ control\ sequences | words\ of\ font\ info\ for\ .*
           | hyphenation\ exceptions? | words\ of\ pdfTeX\ memory | indirect\ objects )
  | Hyphenation\ trie\ of\ length\ .* | \ \ \d+\ for\ language\ \d+""", re.VERBOSE)
BOTTOM_OF_CONTEXT = re.compile(r"l\.\d+ |<\*> ")
NOT_HELP = re.compile(r"! |\{|l\.\d+ |\*\*\* ")
# Six lines, each of which may be wrapped.
MOST_HELP_LINES = 12
# Two lines, and those that \newlinechar adds.
MOST_CONTEXT_LINES = 5

Agreement = Callable[[str, str], bool]


@dataclass(frozen=True)
class Line:
    number: int
    text: str


def significant_lines(text: str, width: int) -> list[Line]:
    """Return the lines that two engines must share. `width` is max_print_line."""
    text = MEMORY_REPORT.sub(lambda report: "\n\0" * report[0].count("\n"), text)
    in_banner = text.startswith("This is ") and "\n**" in text
    in_statistic = False
    kept = []
    for number, line in enumerate(text.split("\n"), 1):
        in_banner = in_banner and not line.startswith("**")
        if in_statistic or STATISTIC.fullmatch(line):
            in_statistic = len(line) == width
        elif line != "\0" and (not in_banner or line == "entering extended mode"):
            kept.append(Line(number, line))
    return kept


@functools.cache
def _programs() -> str:
    paths = [shutil.which(name) for name in ("pdftex", "tex")]
    return "".join(Path(path).read_bytes().decode("latin-1") for path in paths if path)


@functools.cache
def _is_built_in(line: str) -> bool:
    """Tell TeX's own help from a document's \\errhelp: only the first is in TeX's executable."""
    return line in _programs()


def _help_ends(lines: list[str], start: int, width: int) -> list[int]:
    """Return each empty line that could close a help text beginning at `start`.

    Help has no empty line of its own. One appears when its last line is full,
    and where \\newlinechar takes the first letter of a word at a line's start.
    """
    ends = []
    for index in range(start, min(start + MOST_HELP_LINES + 1, len(lines))):
        if NOT_HELP.match(lines[index]):
            break
        if lines[index]:
            continue
        following = "".join(lines[index + 1:index + 2])
        if any(lines[start:index]):
            ends.append(index)
        if not (following[:1].islower() or (not following and len(lines[index - 1]) == width)):
            break
    return ends


def _built_in_help(lines: list[str], width: int) -> dict[int, int]:
    """Return where each built-in help text of a reference transcript starts, with its end."""
    found = {}
    for bottom, line in enumerate(lines):
        if not BOTTOM_OF_CONTEXT.match(line):
            continue
        for start in range(bottom + 2, min(bottom + MOST_CONTEXT_LINES + 1, len(lines))):
            ends = [end for end in _help_ends(lines, start, width)
                    if all(map(_is_built_in, lines[start:end]))
                    and any(len(text.split()) > 2 for text in lines[start:end])]
            if ends and not lines[start].startswith(" "):
                found[start] = ends[-1]
                break
    return found


def _quote(title: str, lines: list[Line], index: int) -> str:
    if index >= len(lines):
        return f"{title} ends here"
    return f"{title}, line {lines[index].number}: {lines[index].text!r}"


def difference(reference: str, actual: str, width: int = 79,
               agree: Agreement = operator.eq) -> str | None:
    """Describe the first difference, if any. Lines are compared by `agree`."""
    wanted_lines, got_lines = significant_lines(reference, width), significant_lines(actual, width)
    wanted, got = [line.text for line in wanted_lines], [line.text for line in got_lines]
    helps = _built_in_help(wanted, width)

    def advance(here: int, there: int) -> tuple[int, int]:
        """Pass the lines that agree, up to the next help text."""
        while (here < len(wanted) and there < len(got) and here not in helps
               and agree(wanted[here], got[there])):
            here, there = here + 1, there + 1
        return here, there

    here, there = advance(0, 0)
    while here in helps and (ends := _help_ends(got, there, width)):
        here, there = max(advance(helps[here], end) for end in ends)
    if (here, there) == (len(wanted), len(got)):
        return None
    report = [f"    {line}" for line in wanted[max(here - 4, 0):here]]
    report += [_quote("reference", wanted_lines, here), _quote("   engine", got_lines, there)]
    if here in helps:
        report.append("(a help text is due here, in any words)")
    return "\n".join(report)
