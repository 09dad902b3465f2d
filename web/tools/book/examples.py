"""Read the examples of the prose: some lines of TeX, and what the terminal shows for them."""

import re
from dataclasses import dataclass
from pathlib import Path

import cweb
from modules import ProjectError

START = re.compile(r"^\\example(?![a-zA-Z])", re.MULTILINE)
WHOLE = re.compile(r"\\example(?:\{(.*)\})?\n((?:.*\n)+?)\\gives\n((?:.*\n)+?)\\endexample\b")
# Each way to start the engine, and how a reader is told of it.
FORMATS = {"etex": "", "tex": "in compatibility mode", "ltx": "at the ltx level",
           "pdftex": "at the pdftex level", "ini": "in INITEX"}
OMISSION = "..."
COLUMNS = 100


@dataclass(frozen=True)
class Example:
    """An example that is `alone` needs a job to itself."""

    where: str
    format: str
    alone: bool
    source: tuple[str, ...]
    shown: tuple[str, ...]

    def fits(self, terminal: str) -> bool:
        """Is this the text, if empty lines and the spaces at the ends of lines do not count?"""
        pattern = "".join(r"(?:.*\n)+" if line == OMISSION else re.escape(line) + r"\n"
                          for line in self.shown if line)
        lines = (line.rstrip() for line in terminal.split("\n"))
        return bool(re.fullmatch(pattern, "".join(f"{line}\n" for line in lines if line)))


def read(text: str, offset: int, where: str) -> tuple[Example, int]:
    """Read the example at `offset`; return it, and the offset of what follows."""
    match = WHOLE.match(text, offset)
    if not match or START.search(text, offset + 1, match.end()) or not START.match(text, offset):
        raise ProjectError(rf"{where}: \example, \gives and \endexample each need their own line")
    options = (match[1] or "").replace(",", " ").split()
    formats = [option for option in options if option != "alone"] or ["etex"]
    if formats[1:] or formats[0] not in FORMATS:
        raise ProjectError(f"{where}: an example takes `alone`, and one of {', '.join(FORMATS)}")
    source, shown = (tuple(line.rstrip() for line in lines.replace("@@", "@").splitlines())
                     for lines in (match[2], match[3]))
    for line in source + shown:
        if not (line.isascii() and line.isprintable()) or "|" in line or len(line) > COLUMNS:
            raise ProjectError(f"{where}: an example is printable ASCII without |, "
                               f"in {COLUMNS} columns")
    if set(shown) <= {"", OMISSION}:
        raise ProjectError(f"{where}: this example shows nothing")
    alone = "alone" in options or formats == ["ini"]
    return Example(where, formats[0], alone, source, shown), match.end()


def find(path: Path) -> list[Example]:
    """List the examples of a module or a change file, without weaving it."""
    text = cweb.read(path)
    lines = {match.start(): text.count("\n", 0, match.start()) for match in START.finditer(text)}
    return [read(text, offset, f"{path}:{line + 1}")[0] for offset, line in lines.items()]
