"""Run a document on an engine, and measure the whole process."""

import os
import re
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from harness import engine

HERE = Path(__file__).resolve().parent
OPTIONS = ("-interaction=batchmode", "-no-shell-escape", "-no-parse-first-line")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def setting(source: Path, name: str) -> str:
    """Return what a comment such as `% format: tex` says."""
    found = re.search(rf"^% {name}: (\w+)", source.read_text(), re.MULTILINE)
    if not found:
        raise SystemExit(f"{source}: no line `% {name}: ...`")
    return found[1]


def weftex(source: Path) -> list[str]:
    return [*engine.command(), f"-fmt={setting(source, 'format')}"]


def stage(source: Path, folder: Path) -> Path:
    """Make `folder` hold nothing but the document and the macros that all of them share."""
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(HERE / "common", folder)
    shutil.copy(source, folder)
    return folder


def timed(command: list[str], folder: Path, *first_line: str) -> float:
    """Return the seconds that a job takes. One that fails ends the measuring."""
    variables = engine.environment()
    start = time.perf_counter()
    status = subprocess.call([*command, *OPTIONS, *first_line], cwd=folder, env=variables,
                             stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    if status != 0:
        raise SystemExit(f"{command[0]} ended with status {status}; see {folder}")
    return time.perf_counter() - start


def cost(command: list[str], folder: Path, *first_line: str) -> Cost:
    """Return time and peak resident memory.

    A child's peak starts from its parent's size, so a small parent does the asking.
    """
    report = folder / "peak.txt"
    seconds = timed(["/usr/bin/time", "-f%M", f"-o{os.fspath(report)}", *command], folder,
                    *first_line)
    return Cost(seconds, int(report.read_text()) / 1024)
