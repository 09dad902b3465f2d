"""Run documents with checkpoints: from nothing, unchanged, and after an edit. Compare each run
with a cold one.

A .tex file names its format in a comment, as in `% format: pdflatex`. Any other file is a list,
whose lines give a format and a document. That may be compressed, and lies under --root unless its
name starts with a dot.
"""

import argparse
import gzip
import os
import re
import shutil
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from harness import engine, reference, reruns

KEPT = engine.BUILD / "reruns"
PROSE = re.compile(rb"(?m)^[ \t]*[A-Za-z][A-Za-z ,.]* (?=[a-z]{3})")
STEPS = ("from nothing", "second pass", "unchanged", "edited", "after the edit")


@dataclass(frozen=True)
class Job:
    format: reference.Format
    source: Path

    @property
    def name(self) -> str:
        return self.source.name.removesuffix(".gz")

    def arguments(self) -> list[str]:
        """Return the command line, which also fixes the seed of the random numbers."""
        start = rf"\pdfsetrandomseed1 \input {self.name}" if self.format.has_ltx else self.name
        return [*self.format.options, "-interaction=nonstopmode", "-no-shell-escape", "-recorder",
                f"-jobname={Path(self.name).stem}", start]

    def files(self) -> Iterator[tuple[str, bytes]]:
        """Yield the files beside the document, and those in the folders that it mentions."""
        home, text = self.source.parent, unpacked(self.source)
        for path in home.iterdir():
            is_mentioned = path.name.partition(".")[0].encode() in text
            for file in path.rglob("*") if path.is_dir() and is_mentioned else [path]:
                name = str(file.relative_to(home)).removesuffix(".gz")
                if file.is_file() and (is_mentioned or not name.endswith((".pdf", ".zip"))):
                    yield name, unpacked(file)


def unpacked(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def read_jobs(path: Path, root: Path) -> list[Job]:
    if path.suffix == ".tex":
        named = re.search(rb"% format: ([\w-]+)", path.read_bytes())
        rows = [[named[1].decode() if named else "etex", f"./{path.name}"]]
    else:
        rows = [line.split() for line in path.read_text().splitlines() if line[:1] not in "#"]
    for row in rows:
        if len(row) != 2 or row[0] not in reference.FORMATS:
            raise SystemExit(f"{path}: `{' '.join(row)}` is not a format and a document")
    return [Job(reference.FORMATS[format], (path.parent if name[0] == "." else root) / name)
            for format, name in rows]


def edited(text: bytes) -> bytes:
    """Add a word to the middle line of prose, or failing that a comment to the middle line."""
    if places := list(PROSE.finditer(text, max(text.find(b"\\begin{document}"), 0))):
        at, new = places[len(places) // 2].end(), b"new "
    else:
        at, new = text.find(b"\n", len(text) // 2) + 1, b"% new\n"
    return text[:at] + new + text[at:]


def check(job: Job, folder: Path, variables: engine.Variables) -> tuple[bool, str]:
    """Return whether all went well, and a report. The folder stays only if not."""
    shutil.rmtree(folder, ignore_errors=True)
    twins = reruns.Twins(folder, [job.format.options])
    for name, content in job.files():
        twins.write(name, content)
    shares = []
    for step in STEPS:
        if step == "edited":
            twins.write(job.name, edited(unpacked(job.source)))
        try:
            result = twins.run(job.arguments(), variables)
        except engine.TimedOut as error:
            return False, f"FAIL {job.source}, {step}, cold: {error}"
        if result.differences:
            return False, "\n  ".join([f"FAIL {job.source}, {step}; kept in {folder}",
                                       *result.differences, *result.reuse.text.splitlines()])
        shares.append(f"{step} {result.reuse.reused}/{result.reuse.segments}")
    shutil.rmtree(folder)
    return True, f"ok {job.source}: reused {', '.join(shares[1:])}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--root", type=Path, default=Path("/usr/share/doc/texlive-doc"))
    parser.add_argument("--share", help="checkpoint_share; 100 takes a checkpoint at every line")
    options = parser.parse_args()
    jobs = [job for path in options.paths for job in read_jobs(path, options.root)]
    if missing := [job.source for job in jobs if not job.source.is_file()]:
        parser.error(f"{len(missing)} documents are missing, first {missing[0]}")
    variables = {"checkpoint_share": options.share}
    folders = [KEPT / f"{number}-{Path(job.name).stem}" for number, job in enumerate(jobs)]
    failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for is_well, report in pool.map(check, jobs, folders, [variables] * len(jobs)):
            failed += not is_well
            print(report, flush=True)
    print(f"{len(jobs) - failed} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main())
