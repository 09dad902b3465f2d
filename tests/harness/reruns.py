"""Run one job with checkpoints and without, and list the differences.

    twins = Twins(folder)
    twins.write("job.tex", b"Words.\\\\bye")
    result = twins.run(["-interaction=nonstopmode", "job.tex"])
    assert not result.differences and result.reuse.reused == 0
"""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness import engine

EVERY_LINE = {"checkpoint_share": "100"}
EXPLANATION = "weftex: "
COLD, INCREMENTAL = "cold", "incremental"


@dataclass(frozen=True)
class Reuse:
    """What -explain-reuse said."""

    text: str

    @property
    def has_resumed(self) -> bool:
        return f"{EXPLANATION}resumed at " in self.text

    @property
    def has_rejoined(self) -> bool:
        return f"{EXPLANATION}rejoined " in self.text

    @property
    def reused(self) -> int:
        return self._count(1)

    @property
    def segments(self) -> int:
        return self._count(2)

    def _count(self, which: int) -> int:
        counts = re.search(r"reused (\d+) of (\d+) segment", self.text)
        return int(counts[which]) if counts else 0


@dataclass(frozen=True)
class Result:
    """The incremental run, what it reused, and how it differs from the cold one."""

    run: engine.Run
    reuse: Reuse
    differences: list[str]


def contents(folder: Path) -> dict[str, bytes | None]:
    """Return all that is in a folder, with None for what is no ordinary file."""
    return {str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None
            for path in folder.rglob("*")}


def _difference(name: str, wanted: bytes, got: bytes) -> Iterator[str]:
    if wanted != got:
        at = next((at for at, pair in enumerate(zip(wanted, got)) if pair[0] != pair[1]),
                  min(len(wanted), len(got)))
        near = slice(max(at - 30, 0), at + 50)
        yield f"{name}, byte {at}: {got[near]!r} should be {wanted[near]!r}"


def _file_differences(wanted: Mapping[str, bytes | None],
                      got: Mapping[str, bytes | None]) -> Iterator[str]:
    for name in sorted(wanted.keys() | got.keys()):
        if name in wanted and name in got:
            yield from _difference(name, wanted[name] or b"", got[name] or b"")
        else:
            yield f"{name}: only the {COLD if name in wanted else INCREMENTAL} run left it"


def private_cache(folder: Path, formats: Sequence[Sequence[str]] = ()) -> Path:
    """Make `folder` a cache without checkpoints, which borrows all else from the tests' cache.

    Each of `formats` is the options that choose one, which is made there first if need be.
    """
    shared = Path(engine.ENVIRONMENT["XDG_CACHE_HOME"]) / "weftex"
    (folder / "weftex").mkdir(parents=True, exist_ok=True)
    for options in formats:
        engine.run([*engine.command(), *options, "-interaction=batchmode",
                    r"\csname @@end\endcsname\end"], folder)
    for path in shared.glob("*"):
        link = folder / "weftex" / path.name
        if path.name != "checkpoints" and not os.path.lexists(link):
            link.symlink_to(path)
    return folder


class Twins:
    """Two copies of a project, `cold` and `incremental`, that are edited alike.

    A job's folder is named in some of its files. So each copy is renamed to `job` while it runs.
    """

    def __init__(self, folder: Path, formats: Sequence[Sequence[str]] = ()) -> None:
        self.folder = folder
        self.cold, self.incremental = folder / COLD, folder / INCREMENTAL
        self.cold.mkdir(parents=True)
        self.incremental.mkdir()
        self.cache = private_cache(folder / "cache", formats)
        self.checkpoints = self.cache / "weftex/checkpoints"
        self.date = engine.EPOCH

    def write(self, name: str, content: bytes, *, date: int | None = None,
              by_renaming: bool = False) -> None:
        """Save a file, with a later date than any before unless one is given."""
        self.date += 10
        for path in (self.cold / name, self.incremental / name):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = self.folder / "draft" if by_renaming else path
            draft.write_bytes(content)
            os.utime(draft, (date or self.date,) * 2)
            draft.rename(path)

    def remove(self, name: str) -> None:
        for side in (self.cold, self.incremental):
            (side / name).unlink(missing_ok=True)

    @contextmanager
    def in_place(self, side: Path) -> Iterator[Path]:
        place = side.rename(self.folder / "job")
        try:
            yield place
        finally:
            place.rename(side)

    def run_one(self, side: Path, words: Sequence[str], variables: engine.Variables | None = None,
                typed: str = "", timeout: float = engine.TIME_LIMIT) -> engine.Run:
        with self.in_place(side) as place:
            return engine.run(words, place, typed=typed, timeout=timeout,
                              variables={"XDG_CACHE_HOME": str(self.cache), **(variables or {})})

    def run(self, arguments: Sequence[str], variables: engine.Variables | None = None, *,
            typed: str = "", flags: Sequence[str] = ("-incremental",),
            timeout: float = engine.TIME_LIMIT) -> Result:
        """Run both copies, the second with `flags`. Only the explanation may differ."""
        cold = self.run_one(self.cold, [*engine.command(), "-no-incremental", *arguments],
                            variables, typed, timeout)
        try:
            run = self.run_one(self.incremental,
                               [*engine.command(), *flags, "-explain-reuse", *arguments],
                               variables, typed, timeout)
        except engine.TimedOut as error:
            return Result(cold, Reuse(""), [str(error)])
        found = [] if run.status == cold.status >= 0 else [
            f"exit status: {run.status}, and cold {cold.status}"]
        # The explanation comes last, on standard error unless that is taken by JSON.
        explained_on = "terminal" if "-diagnostics=json" in arguments else "standard error"
        for name, wanted, got in (("terminal", cold.terminal, run.terminal),
                                  ("standard error", cold.errors, run.errors)):
            if name == explained_on:
                got, explanation = got[:len(wanted)], got[len(wanted):]
                found += [f"{name}: {line}" for line in explanation.splitlines()
                          if not line.startswith(EXPLANATION)]
            found += _difference(name, wanted.encode("latin-1"), got.encode("latin-1"))
        found += _file_differences(contents(self.cold), contents(self.incremental))
        return Result(run, Reuse(explanation), found)
