"""Find TeX's help in a transcript where \\newlinechar is a character that the help itself uses.

With \\newlinechar=`e, the line `Delete me.` is printed as the lines `D`, `l`, `t`, ` m` and `.`.
Joined by that letter they are again a whole string of TeX's executable, which shows both that
they are help and which character it is.
"""

import functools
import re
import shutil
import string
from dataclasses import dataclass
from pathlib import Path

BOTTOM_OF_CONTEXT = re.compile(r"l\.\d+ |<\*> ")
NOT_HELP = re.compile(r"! |\{|l\.\d+ |\*\*\* ")
CHARACTERS = string.ascii_letters + string.digits + string.punctuation + " "
# In characters: a line of help, six of them, and the two lines at the bottom of a context.
LONGEST_LINE = 80
LONGEST_HELP = 6 * LONGEST_LINE
LONGEST_CONTEXT = 2 * LONGEST_LINE


@dataclass(frozen=True)
class Help:
    """`end` is the empty line that closes it. `breaker` is \\newlinechar, if that has shown."""

    end: int
    breaker: str = ""


@functools.cache
def executables() -> str:
    paths = [shutil.which(name) for name in ("pdftex", "tex")]
    return "".join(Path(path).read_bytes().decode("latin-1") for path in paths if path)


@functools.cache
def _sentences() -> frozenset[str]:
    return frozenset(text for text in re.findall(r"(?<=\0)[ -~]{4,}(?=\0)", executables())
                     if (" " in text or text.endswith(".")) and not NOT_HELP.match(text))


def _reach_back(lines: list[str], index: int, characters: int) -> int:
    while index > 0 and characters > 0:
        index -= 1
        characters -= len(lines[index]) + 1
    return index


def _end(lines: list[str], start: int, breaker: str) -> int:
    """Return the last empty line that follows a run of whole sentences from `start`, or 0."""
    end = 0
    for index in range(start + 1, len(lines)):
        text = breaker.join(lines[start:index])
        if len(text) > LONGEST_LINE or breaker in lines[index - 1]:
            break
        if text in _sentences() and not lines[index]:
            end = max(end, index)
        # A sentence that ends in the breaker has already ended its line.
        if text in _sentences() or text + breaker in _sentences():
            end = max(end, _end(lines, index, breaker))
    return end


def _has_shown(lines: list[str], start: int, end: int, breaker: str) -> bool:
    """There must be a context just above, and the breaker must have broken it or the help."""
    above = lines[_reach_back(lines, start, LONGEST_CONTEXT):start]
    bottoms = BOTTOM_OF_CONTEXT.findall(breaker.join(above))
    return bool(bottoms) and (
        breaker in bottoms[-1] and not any(line.startswith(bottoms[-1]) for line in above)
        or not _sentences().issuperset(lines[start:end]))


def near(lines: list[str], index: int) -> dict[int, Help]:
    """Return the broken help texts that start at this line of pdfTeX's or shortly before it."""
    found: dict[int, Help] = {}
    start = _reach_back(lines, index, 2 * LONGEST_HELP)
    while start <= min(index, len(lines) - 1):
        for breaker in CHARACTERS:
            if (end := _end(lines, start, breaker)) and _has_shown(lines, start, end, breaker):
                found[start] = Help(end, breaker)
                start = end
                break
        start += 1
    return found


def ends(lines: list[str], start: int, breaker: str) -> list[int]:
    """Return each empty line that could close help in other words, broken in the same way."""
    found = []
    length = 0
    for index in range(start, len(lines)):
        length += len(lines[index]) + 1
        if length > LONGEST_HELP or breaker in lines[index] or NOT_HELP.match(lines[index]):
            break
        if not lines[index] and any(lines[start:index]):
            found.append(index)
    return found
