"""Run a document on an engine, and measure the whole process."""

import os
import re
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from harness import engine, pictures

HERE = Path(__file__).resolve().parent
OPTIONS = ("-interaction=batchmode", "-no-shell-escape", "-no-parse-first-line")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def setting(source: Path, name: str, default: str = "") -> str:
    """Return what a comment such as `% format: tex` says."""
    found = re.search(rf"^% {name}: (\w+)", source.read_text(), re.MULTILINE)
    if not found and not default:
        raise SystemExit(f"{source}: no line `% {name}: ...`")
    return found[1] if found else default


def weftex(source: Path) -> list[str]:
    return [*engine.command(), f"-fmt={setting(source, 'format')}"]


def provide_pictures(folder: Path, count: int) -> None:
    """Write picture-0.pdf, picture-1.png, picture-2.png with transparency, and so on by turns."""
    kinds = [("pdf", pictures.figure()), ("png", pictures.png(2, size=(160, 120))),
             ("png", pictures.png(6, size=(160, 120)))]
    for number in range(count):
        suffix, content = kinds[number % 3]
        (folder / f"picture-{number}.{suffix}").write_bytes(content)


def stage(source: Path, folder: Path) -> Path:
    """Make `folder` hold nothing but the document, the shared macros, and its `% pictures: N`."""
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(HERE / "common", folder)
    shutil.copy(source, folder)
    if count := int(setting(source, "pictures", "0")):
        provide_pictures(folder, count)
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
