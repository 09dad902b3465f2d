"""Measure a run with -incremental after one word has been added to a book."""

import re
from dataclasses import dataclass

import english
import measuring
import patterns
from harness import engine

SOURCE = measuring.HERE / "edited-book.tex"
PAGES_A_CHAPTER, EDITS = 20, 7


@dataclass(frozen=True)
class Costs:
    pages: int
    cold: measuring.Cost
    edited: measuring.Cost


def measure(pages: int) -> Costs:
    """Let the book settle, and return the median costs of a cold run and of one after an edit."""
    folder, command = engine.BUILD / "bench" / "growth", measuring.weftex("pdflatex")
    chapters = patterns.stage(SOURCE, folder, english.for_timing(), pages // PAGES_A_CHAPTER)
    cold = [measuring.cost([*command, "-no-incremental"], folder, SOURCE.name) for _ in range(3)]
    edited = []
    for step in range(-2, EDITS):
        if step >= 0:
            patterns.add_word(chapters, step)
        edited.append(measuring.cost([*command, "-incremental"], folder, SOURCE.name))
    written = re.findall(r"\((\d+) pages", (folder / f"{SOURCE.stem}.log").read_text("latin-1"))
    return Costs(int(written[-1]), measuring.median(cold), measuring.median(edited[-EDITS:]))
