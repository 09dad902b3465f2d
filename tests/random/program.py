"""A random program, and its form as a file.

    % level=etex initex=no mode=errorstopmode answers=["1", ""]
    the text of job.tex
    %% part.tex
    the text of that file; more may follow
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

LEVELS = ("tex", "etex", "ltx", "pdftex")
HEADING = re.compile(r"% level=(tex|etex|ltx|pdftex) initex=(yes|no) mode=(\w+) "
                     r"answers=(\[.*\])\n")
DIVIDER = re.compile(r"\n%% ([\w-]+)\.tex\n")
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
    """`files` has the words of each file, `job` first. `answers` are the first lines typed."""

    level: str
    is_initex: bool
    mode: str
    files: Mapping[str, tuple[str, ...]]
    answers: tuple[str, ...] = ()

    def __str__(self) -> str:
        texts = {name: text_of(words) for name, words in self.files.items()}
        everything = "".join(texts.values())
        return (f"% level={self.level} initex={'yes' if self.is_initex else 'no'} mode={self.mode} "
                f"answers={json.dumps(self.answers)}\n{texts.pop('job')}"
                + "".join(f"\n%% {name}.tex\n{text}" for name, text in texts.items()
                          if text or name in everything) + "\n")

    @staticmethod
    def parse(text: str) -> "Program":
        heading = HEADING.match(text)
        if not heading:
            raise ValueError(f"the first line must match {HEADING.pattern}")
        pieces = ["job", *DIVIDER.split(text[heading.end():].removesuffix("\n"))]
        files = {name: tuple(WORD.findall(body)) for name, body in zip(pieces[::2], pieces[1::2])}
        return Program(heading[1], heading[2] == "yes", heading[3], files,
                       tuple(json.loads(heading[4])))
