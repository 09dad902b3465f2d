"""A random program, and its form as a file.

    % level=etex initex=no mode=errorstopmode answers=["1", ""]
    the text of job.tex
    %% part.tex
    the text of that file, if it has any
"""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

LEVELS = ("tex", "etex", "ltx")
HEADING = re.compile(r"% level=(tex|etex|ltx) initex=(yes|no) mode=(\w+) answers=(\[.*\])\n")
DIVIDER = "\n%% part.tex\n"
WORD = re.compile(r"\\[A-Za-z]+ ?|\\?.", re.DOTALL)


def text_of(words: Sequence[str]) -> str:
    """Join words, with a space only where a control word would take in a letter."""
    pieces = []
    is_open = False
    for word in words:
        pieces.append(" " + word if is_open and word[0].isalpha() else word)
        is_open = word[0] == "\\" and word[-1].isalpha()
    return "".join(pieces)


@dataclass(frozen=True)
class Program:
    """`answers` are the first lines typed at the terminal; empty ones follow."""

    level: str
    is_initex: bool
    mode: str
    words: tuple[str, ...]
    part: tuple[str, ...] = ()
    answers: tuple[str, ...] = ()

    def __str__(self) -> str:
        return (f"% level={self.level} initex={'yes' if self.is_initex else 'no'} mode={self.mode} "
                f"answers={json.dumps(self.answers)}\n{text_of(self.words)}"
                + (DIVIDER + text_of(self.part) if self.part else "") + "\n")

    @staticmethod
    def parse(text: str) -> "Program":
        heading = HEADING.match(text)
        if not heading:
            raise ValueError(f"the first line must match {HEADING.pattern}")
        main, _, part = text[heading.end():].removesuffix("\n").partition(DIVIDER)
        return Program(heading[1], heading[2] == "yes", heading[3], tuple(WORD.findall(main)),
                       tuple(WORD.findall(part)), tuple(json.loads(heading[4])))
