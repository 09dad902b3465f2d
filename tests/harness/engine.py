"""Run the engine under test, or another program, in a fixed environment.

    class Messages(EngineTest):
        def test_message(self):
            run = self.typeset(r"\\message{hello}\\end")
            self.assertEqual(run.status, 0)
            self.assertIn("hello", self.read("job.log"))
"""

import os
import shlex
import subprocess
import tempfile
import unittest
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
EPOCH = 1_600_000_000
TIME_LIMIT = 120.0
LARGEST_FILE = 256 * 2**20
ENVIRONMENT = {
    "SOURCE_DATE_EPOCH": str(EPOCH),
    "FORCE_SOURCE_DATE": "1",
    "TZ": "UTC",
    "XDG_CACHE_HOME": str(BUILD / "cache"),
    "MKTEXTFM": "0",
    "MKTEXTEX": "0",
    "MKTEXFMT": "0",
}
Variables = Mapping[str, str | None]


class TimedOut(AssertionError):
    """A program was stopped at its time limit."""


@dataclass(frozen=True)
class Run:
    """How a program ended. A negative status is a signal; a byte is one character of text."""

    status: int
    terminal: str
    errors: str


def command() -> list[str]:
    """Return the words of $WEFTEX_ENGINE, which may start with a runner such as wine."""
    words = shlex.split(os.environ.get("WEFTEX_ENGINE") or "build/bin/weftex")
    return [str(ROOT / word) if "/" in word and (ROOT / word).exists() else word for word in words]


def environment(variables: Variables | None = None) -> dict[str, str]:
    """Return the tests' environment with `variables` set, or unset where they are None."""
    merged: Variables = {**os.environ, **ENVIRONMENT, **(variables or {})}
    return {name: value for name, value in merged.items() if value is not None}


def run(words: Sequence[str], folder: Path, *, typed: str = "", variables: Variables | None = None,
        timeout: float = TIME_LIMIT) -> Run:
    """Run a program in `folder`, with `typed` as its terminal input, within time and disk."""
    limited = ["/bin/sh", "-c", f'ulimit -f {LARGEST_FILE // 512}; exec "$@"', "sh", *words]
    with tempfile.TemporaryFile() as terminal, tempfile.TemporaryFile() as errors:
        try:
            done = subprocess.run(limited, cwd=folder, env=environment(variables), timeout=timeout,
                                  input=typed.encode("latin-1"), stdout=terminal, stderr=errors)
        except subprocess.TimeoutExpired:
            raise TimedOut(f"{shlex.join(words)} did not end in {timeout:g} s") from None
        terminal.seek(0)
        errors.seek(0)
        return Run(done.returncode, terminal.read().decode("latin-1"),
                   errors.read().decode("latin-1"))


class EngineTest(unittest.TestCase):
    """A test with an empty folder of its own. All tests share one cache of formats."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="weftex-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode("latin-1") if isinstance(content, str) else content)
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_bytes().decode("latin-1")

    def weftex(self, *arguments: str, typed: str = "", variables: Variables | None = None,
               timeout: float = TIME_LIMIT) -> Run:
        return run([*command(), *arguments], self.folder, typed=typed, variables=variables,
                   timeout=timeout)

    def typeset(self, source: str | bytes, *options: str) -> Run:
        """Write job.tex and run it without stopping at errors."""
        self.write("job.tex", source)
        return self.weftex("-interaction=nonstopmode", *options, "job.tex")
