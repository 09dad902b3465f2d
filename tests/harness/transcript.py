"""Compare transcripts, leaving free only the banner, memory statistics and built-in help."""

import functools
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass

from harness import broken_help
from harness.broken_help import BOTTOM_OF_CONTEXT, NOT_HELP, Help

MEMORY_REPORT = re.compile(r" ?\nHere is how much of TeX's memory you used:(?:\n [^\n]*)+")
STATISTIC = re.compile(r"""
    Memory\ usage\ before:\ .*
  | \d+\ (?: strings\ of\ total\ length\ \d+ | memory\ locations\ dumped;.*
           | multiletter\ control\ sequences | words\ of\ font\ info\ for\ .*
           | hyphenation\ exceptions? | words\ of\ pdfTeX\ memory | indirect\ objects )
  | Hyphenation\ trie\ of\ length\ .* | \ \ \d+\ for\ language\ \d+""", re.VERBOSE)
# Six lines, each of which may be wrapped.
MOST_HELP_LINES = 12
# Two lines, either of which may be wrapped or broken.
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
def _is_built_in(line: str) -> bool:
    """Tell TeX's own help from a document's \\errhelp: only the first is in TeX's executable."""
    return line in broken_help.executables()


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
        is_rest = following[:1].islower() or (index == start and re.match(" [a-z]", following))
        if not (is_rest or (not following and len(lines[index - 1]) == width)):
            break
    return ends


def _context_end(lines: list[str], bottom: int, width: int) -> int:
    """Return the last line at which help could begin, after the context that starts at `bottom`.

    \\newlinechar can break both halves of a context into many lines. It counts as one character,
    so the second half is still indented by the length of the first, and ends within `width`.
    """
    last = bottom + MOST_CONTEXT_LINES
    length, is_second = len(lines[bottom]), False
    for index in range(bottom + 1, len(lines)):
        if not is_second and lines[index].startswith(" " * length):
            length, is_second = -1, True
        length += len(lines[index]) + 1
        if length > width:
            break
        if is_second:
            last = max(last, index + 1)
    return min(last, len(lines) - 1)


def _built_in_help(lines: list[str], width: int) -> dict[int, int]:
    """Return where each built-in help text of a reference transcript starts, with its end."""
    found = {}
    for bottom, line in enumerate(lines):
        if not BOTTOM_OF_CONTEXT.match(line):
            continue
        for start in range(bottom + 2, _context_end(lines, bottom, width) + 1):
            ends = [end for end in _help_ends(lines, start, width)
                    if all(map(_is_built_in, lines[start:end]))
                    and any(len(text.split()) > 2 for text in lines[start:end])]
            # A piece of the context, such as `relax`, may be in the executable too.
            if ends and not re.match("[ a-z]", lines[start]):
                found[start] = ends[-1]
                break
    return found


def _quote(title: str, lines: list[Line], index: int) -> str:
    if index >= len(lines):
        return f"{title} ends here"
    return f"{title}, line {lines[index].number}: {lines[index].text!r}"


def _apart_from(helps: dict[int, Help], others: dict[int, Help]) -> dict[int, Help]:
    return {start: help for start, help in helps.items() if not any(
        start <= other.end and first <= help.end for first, other in others.items())}


def _agreement(wanted_lines: list[Line], got_lines: list[Line], width: int,
               agree: Agreement) -> tuple[int, int, bool]:
    """Return how many lines of each agree, and whether a help text is due after them."""
    wanted, got = [line.text for line in wanted_lines], [line.text for line in got_lines]
    helps = {start: Help(end) for start, end in _built_in_help(wanted, width).items()}

    def advance(here: int, there: int) -> tuple[int, int]:
        """Pass the lines that agree, up to the next help text."""
        while (here < len(wanted) and there < len(got) and here not in helps
               and agree(wanted[here], got[there])):
            here, there = here + 1, there + 1
        return here, there

    def ends_of_help(there: int, breaker: str) -> list[int]:
        return broken_help.ends(got, there, breaker) if breaker else _help_ends(got, there, width)

    while True:
        here, there = advance(0, 0)
        while here in helps and (ends := ends_of_help(there, helps[here].breaker)):
            here, there = max(advance(helps[here].end, end) for end in ends)
        if (here, there) == (len(wanted), len(got)):
            return here, there, False
        # The search for broken help is slow, so it is made only where the transcripts part.
        known = {start: help for start, help in helps.items() if help.breaker}
        broken = _apart_from(broken_help.near(wanted, here), known)
        if not broken:
            return here, there, here in helps
        helps = _apart_from(helps, broken) | broken


def parting(reference: str, actual: str, width: int = 79) -> tuple[int, int] | None:
    """Return the number of the first line that differs, in each transcript."""
    wanted, got = significant_lines(reference, width), significant_lines(actual, width)
    here, there, _ = _agreement(wanted, got, width, operator.eq)
    if (here, there) == (len(wanted), len(got)):
        return None
    return (wanted[here].number if here < len(wanted) else reference.count("\n") + 2,
            got[there].number if there < len(got) else actual.count("\n") + 2)


def difference(reference: str, actual: str, width: int = 79,
               agree: Agreement = operator.eq) -> str | None:
    """Describe the first difference, if any. Lines are compared by `agree`."""
    wanted, got = significant_lines(reference, width), significant_lines(actual, width)
    here, there, is_help_due = _agreement(wanted, got, width, agree)
    if (here, there) == (len(wanted), len(got)):
        return None
    report = [f"    {line.text}" for line in wanted[max(here - 4, 0):here]]
    report += [_quote("reference", wanted, here), _quote("   engine", got, there)]
    if is_help_due:
        report.append("(a help text is due here, in any words)")
    return "\n".join(report)
