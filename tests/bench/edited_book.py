"""Measure a run with -incremental after one word has been added to a book."""

import random
import re
import shutil
import statistics
from dataclasses import dataclass
from pathlib import Path

import measuring
from harness import engine

PAGES_A_CHAPTER, PARAGRAPHS_A_CHAPTER, EDITS = 20, 117, 7


@dataclass(frozen=True)
class Costs:
    pages: int
    cold: measuring.Cost
    edited: measuring.Cost


def write_book(folder: Path, chapters: int) -> None:
    sentences = re.findall(r"(?m)^([A-Z].*),%$", (measuring.HERE / "common/babble.tex").read_text())
    chance = random.Random(0)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for number in range(chapters):
        parts = [f"\\chapter{{Harbours}}\\label{{chapter{number}}}"]
        for count in range(PARAGRAPHS_A_CHAPTER):
            if count % 30 == 10:
                parts.append(f"\\section{{Tides}}See page \\pageref{{chapter{number // 2}}}.")
            parts.append("".join(f"{each}.\n" for each in chance.choices(sentences, k=6)))
        (folder / f"chapter{number}.tex").write_text("\n".join(parts))
    (folder / "book.tex").write_text(
        "\\documentclass{report}\n\\begin{document}\n\\tableofcontents\n"
        + "".join(f"\\include{{chapter{number}}}\n" for number in range(chapters))
        + "\\end{document}\n")


def add_word(folder: Path, chapters: int, share: float) -> None:
    """Edit the book at that share of its length."""
    number, rest = divmod(share * chapters, 1)
    path = folder / f"chapter{int(number)}.tex"
    text = path.read_text()
    at = text.rindex(" the ", 0, max(int(rest * len(text)), 2000))
    path.write_text(f"{text[:at]} the new {text[at + 5:]}")


def measure(pages: int) -> Costs:
    """Let the book settle, and return the median costs of a cold run and of one after an edit."""
    folder, chapters = engine.BUILD / "bench" / "growth", pages // PAGES_A_CHAPTER
    command = [*engine.command(), "-fmt=pdflatex"]
    write_book(folder, chapters)
    cold = [measuring.cost([*command, "-no-incremental"], folder, "book.tex") for _ in range(3)]
    edited = []
    for step in range(-2, EDITS):
        if step >= 0:
            add_word(folder, chapters, (0.5 + 0.618 * step) % 1)
        edited.append(measuring.cost([*command, "-incremental"], folder, "book.tex"))
    written = re.findall(r"\((\d+) pages", (folder / "book.log").read_text())
    return Costs(int(written[-1]), median(cold), median(edited[-EDITS:]))


def median(costs: list[measuring.Cost]) -> measuring.Cost:
    return measuring.Cost(statistics.median(cost.seconds for cost in costs),
                          statistics.median(cost.megabytes for cost in costs))
