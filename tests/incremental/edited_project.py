"""A random project: its files, as passages that can be changed, and its command line."""

import functools
import random
import re
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from harness import pictures, reruns

LEVELS = ("tex", "etex", "ltx", "pdftex")
CHOICE = re.compile(r"\(:(.*?):\)")
WORDS = """the harbour master kept a difficult ledger of every vessel that had sheltered there since
winter and nobody in our village could remember when its extraordinary orchard was first planted
with quinces, efficient staff. Timetable well-made Zigzag""".split()
TYPEFACES = ("cmr10", "cmss10", "cmtt10", "cmsl10")
PARTS = ("part1.tex", "part2.tex", "part3.tex")


@dataclass(frozen=True)
class Kind:
    options: tuple[str, ...]
    level: str
    is_latex: bool = False

    def allows(self, needs: list[str]) -> bool:
        has = [*LEVELS[:LEVELS.index(self.level) + 1], "latex" if self.is_latex else "plain"]
        return all(need in has for need in needs)


# Each with how often it is taken. LaTeX is rare because it is slow.
KINDS = {Kind(("-fmt=tex",), "tex"): 2, Kind(("-fmt=etex",), "etex"): 3, Kind(("-ltx",), "ltx"): 1,
         Kind(("-fmt=pdftex", "-output-format=dvi"), "ltx"): 1,
         Kind(("-fmt=pdftex",), "pdftex"): 9, Kind(("-fmt=latex",), "ltx", True): 1,
         Kind(("-fmt=pdflatex",), "pdftex", True): 2}
# A flag or variable is absent, or has one of these forms.
FLAGS = (("-synctex=1", "-synctex=-1"), ("-recorder",), ("-output-directory=out",),
         ("-diagnostics=json", "-diagnostics=pretty"), ("-file-line-error",), ("-8bit",),
         ("-interaction=batchmode", "-interaction=scrollmode"), ("-no-shell-escape",))
RARE_FLAGS = (("-halt-on-error",), ("-jobname=other",), ("-output-comment=mine",), ("-draftmode",),
              ("-output-format=dvi",), ("-translate-file=cp8bit.tcx",),
              ("-cnf-line=max_print_line=70",))
VARIABLES = {"max_print_line": ("60", "200"), "error_line": ("70", "120"),
             "dvi_buf_size": ("800", "1600"), "log_openout": ("f", "t"),
             "openout_any": ("a", "r"), "TEXINPUTS": ("lib:.:", ".:other:lib:", ".:lib:"),
             "SOURCE_DATE_EPOCH": ("1700000000", "1600000600")}


@dataclass(frozen=True)
class Piece:
    """Some lines of a file. If they came from a pattern with choices, they can come out anew."""

    text: str
    pattern: str = ""
    is_prose: bool = False
    is_needed: bool = False


@dataclass(frozen=True)
class Snapshot:
    """A project as one run finds it.

    The files in `undated` keep the date that they had. Of the last run's outputs, those that end
    as a key of `spoilt` get its value as their contents, or are removed if that is None.
    """

    change: str
    arguments: tuple[str, ...]
    variables: Mapping[str, str]
    files: Mapping[str, bytes]
    undated: frozenset[str] = frozenset()
    spoilt: Mapping[str, bytes | None] = field(default_factory=dict)


@functools.cache
def passages(kind: Kind) -> list[dict[str, str]]:
    found = []
    needs = ["a heading"]
    for block in Path(__file__).with_name("passages.txt").read_text().strip().split("\n\n"):
        if block.startswith("== "):
            needs = block.split()[1:]
        elif kind.allows(needs):
            found.append({role: text for role, _, text in
                          (line.partition(" ") for line in block.split("\n"))})
    return found


@functools.cache
def installed(name: str) -> bytes:
    return Path(subprocess.check_output(["kpsewhich", name], text=True).strip()).read_bytes()


@functools.cache
def picture_versions() -> dict[str, list[bytes]]:
    return {"picture.png": [pictures.png(kind, size=size) for kind in (0, 2, 3, 6)
                            for size in ((13, 9), (9, 13))],
            "picture.jpg": [pictures.jpeg(pictures.jfif(1, dots, 72)) for dots in (72, 144)],
            "picture.pdf": [pictures.figure(f"/Resources<<>>/Contents 4 0 R/Rotate {turn}")
                            for turn in (0, 180, 270)]}


def chosen(pattern: str, chance: random.Random, is_needed: bool = False) -> Piece:
    text = CHOICE.sub(lambda choice: str(chance.choice(choice[1].split("|"))), pattern)
    return Piece(text.replace("//", "\n"), pattern if CHOICE.search(pattern) else "",
                 is_needed=is_needed)


def prose(chance: random.Random) -> Piece:
    lines = [" ".join(chance.choices(WORDS, k=chance.randint(3, 9)))
             for _ in range(chance.randint(1, 3))]
    return Piece("\n".join(lines) + chance.choice(("\n", "\n", "")), is_prose=True)


def fixed(text: str) -> Piece:
    return Piece(text, is_needed=True)


class Project:
    def __init__(self, chance: random.Random) -> None:
        self.kind = chance.choices(list(KINDS), list(KINDS.values()))[0]
        self.flags = [chance.choice(forms) for forms in FLAGS if chance.random() < 0.25]
        self.variables = {"TEXINPUTS": ".:lib:"} if chance.random() < 0.15 else {}
        if chance.random() < 0.75:
            self.variables |= reruns.EVERY_LINE
        self.line_ends: dict[str, str] = {}
        self.unended: set[str] = set()
        self.others = {name: chance.choice(versions)
                       for name, versions in picture_versions().items()}
        self.others |= {"own.tfm": installed("cmr10.tfm"), "own.map": b"own CMR10 <cmr10.pfb\n",
                        "out/kept": b""}
        self.package = "mine.sty" if self.kind.is_latex else "macros.tex"
        self.texts = {
            self.package: [chosen(r"\def\packaged{(:one|two|six:)}", chance, True)],
            "lib/shared.tex": [prose(chance)],
            "data.txt": [Piece(" ".join(chance.choices(WORDS, k=3)), is_prose=True)
                         for _ in range(4)]}
        self.compose(chance)

    def section(self, chance: random.Random) -> Piece:
        return chosen(r"\clearpage\section{(:Tides|Bees|Maps:)}" if self.kind.is_latex else
                      r"\par\vfill\supereject\noindent{\bf (:Tides|Bees|Maps:)}\par", chance)

    def compose(self, chance: random.Random) -> None:
        """Write the main file and its parts, with each passage's effect far from its cause."""
        body = [self.section(chance) if count % 4 == 3 else prose(chance)
                for count in range(chance.randint(12, 24))]
        for passage in chance.sample(passages(self.kind), chance.randint(4, 14)):
            early, late = sorted(chance.randint(0, len(body)) for _ in range(2))
            for role, place in (("use", chance.choice((late, len(body)))), ("close", late),
                                ("set", early), ("open", early)):
                if role in passage:
                    body.insert(place, chosen(passage[role], chance, role in ("open", "close")))
            if "first" in passage:
                self.texts[self.package].append(chosen(passage["first"], chance, True))
        body.append(fixed(r"\packaged"))
        for name in PARTS:
            start = chance.randrange(len(body))
            self.texts[name] = body[start:start + chance.randint(1, 7)]
            command = r"\include{%s}" if self.kind.is_latex and name == PARTS[0] else r"\input %s "
            body[start:start + len(self.texts[name])] = [fixed(command % name[:-4])]
        self.texts["job.tex"] = [*self.opening(chance), *body, fixed(
            r"\end{document}" if self.kind.is_latex else r"\bye")]

    def opening(self, chance: random.Random) -> list[Piece]:
        lines = [r"\pdfsetrandomseed1 "] * self.kind.allows(["ltx"])
        if self.kind.level == "pdftex":
            lines += [r"\pdfmapfile{(:+|+|=:)own.map}"]
        if self.kind.is_latex:
            lines += [r"\documentclass(:|[11pt]|[twoside]:){article}",
                      r"\textwidth=200pt \textheight=(:120|150:)pt", r"\usepackage{mine}",
                      r"\begin{document}"]
        else:
            lines += [r"\hsize=(:150|200:)pt \vsize=(:60|90:)pt \tolerance=(:200|9999:)",
                      r"\input macros"]
        return [chosen(line, chance, True) for line in lines]

    def files(self) -> dict[str, bytes]:
        def content(name: str) -> bytes:
            text = "\n".join(piece.text for piece in self.texts[name])
            text += "" if name in self.unended else "\n"
            return text.replace("\n", self.line_ends.get(name, "\n")).encode()
        return self.others | {name: content(name) for name in self.texts}

    def snapshot(self, change: str) -> Snapshot:
        arguments = (*self.kind.options, "-interaction=nonstopmode", *self.flags, "job.tex")
        return Snapshot(change, arguments, dict(self.variables), self.files())
