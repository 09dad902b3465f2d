"""Run a document on an engine, and measure the whole process."""

import os
import statistics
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


def weftex(format: str) -> list[str]:
    return [*engine.command(), f"-fmt={format}"]


def timed(command: list[str], folder: Path, *first_line: str,
          settings: engine.Variables | None = None) -> float:
    """Return the seconds that a job takes. One that fails ends the measuring."""
    variables = engine.environment({"incremental": None, **(settings or {})})
    start = time.perf_counter()
    status = subprocess.call([*command, *OPTIONS, *first_line], cwd=folder, env=variables,
                             stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    if status != 0:
        raise SystemExit(f"{command[0]} ended with status {status}; see {folder}")
    return time.perf_counter() - start


def median(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(cost.seconds for cost in costs),
                statistics.median(cost.megabytes for cost in costs))


def cost(command: list[str], folder: Path, *first_line: str) -> Cost:
    """Return time and peak resident memory.

    A child's peak starts from its parent's size, so a small parent does the asking.
    """
    report = folder.with_name("peak.txt")
    seconds = timed(["/usr/bin/time", "-f%M", f"-o{os.fspath(report)}", *command], folder,
                    *first_line)
    return Cost(seconds, int(report.read_text()) / 1024)
