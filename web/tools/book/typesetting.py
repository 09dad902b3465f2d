"""Typeset the book with the engine at its pdftex level, and fail if anything is amiss."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

import cweb
from modules import ProjectError

from . import tex_edition
from .assembly import HOME
from .model import Book

JOB = "weftex"
TIME_LIMIT = 900
MOST_FAULTS = 20
COMPLAINT = re.compile(r"^(?:! |Overfull |Missing character|\w+ warning).*", re.MULTILINE)
LINE = re.compile(r"(?:at lines? |^l\.)(\d+)", re.MULTILINE)


def run(command: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="replace", timeout=TIME_LIMIT,
                              env={**os.environ, "max_print_line": "1000"})
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ProjectError(f"{command[0]}: {error}") from None


def complaints(log: str, document: str) -> list[str]:
    """List the faults in a log, each with the place of its section in the modules."""
    lines = document.split("\n")
    found = []
    for complaint in COMPLAINT.finditer(log):
        line = LINE.search(log, complaint.start(), complaint.end() + 2000)
        places = [text.removeprefix(tex_edition.PLACE_MARK)
                  for text in lines[:int(line[1]) if line else 0]
                  if text.startswith(tex_edition.PLACE_MARK)]
        found.append(f"{places[-1] if places else JOB + '.tex'}: {complaint[0]}")
    return found


def typeset(book: Book, engine: Sequence[str], output: Path) -> None:
    """Make `output`/weftex.pdf. What TeX reads and writes stays in `output`/tex."""
    folder = output / "tex"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for macros in HOME.glob("*.tex"):
        shutil.copy(macros, folder)
    document = tex_edition.document(book)
    cweb.write(folder / f"{JOB}.tex", document)
    # The second pass reads the page numbers for the contents, whose own pages are counted apart.
    for _ in range(2):
        done = run([*engine, "-fmt=pdftex", "-interaction=batchmode", f"{JOB}.tex"], folder)
        log = folder / f"{JOB}.log"
        faults = complaints(cweb.read(log), document) if log.exists() else []
        if faults or done.returncode:
            faults[MOST_FAULTS:] = [f"{log}: typesetting failed {done.stderr}"]
            raise ProjectError("\n".join(faults))
    shutil.move(folder / f"{JOB}.pdf", output / f"{JOB}.pdf")
