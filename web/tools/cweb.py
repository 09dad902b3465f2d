"""Run ctangle, ctie and cweave, and word their complaints as a compiler would."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from modules import Module, ProjectError

TIME_LIMIT = 60
CONTROL_CODE = re.compile(r"@.", re.DOTALL)
REFUSED = {"@i": "a module is one file", "@d": "use constexpr or a function"}
SMALL_TALK = re.compile(r"\((?:Pardon me|Did you see|That was).*|^(?:This is CTIE|Copy|Run with).*",
                        re.MULTILINE)
PLACE = re.compile(r"\.? ?\(l\. (\d+)( of change file)?\)|\.? ?\(l\. (\d+) of (?:\w+ )?file (.+)\)")


def read(path: Path) -> str:
    """Return a file's text; any bytes survive a later `write`."""
    return path.read_text(encoding="utf-8", errors="surrogateescape")


def write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", errors="surrogateescape")


def refuse_unused_features(path: Path) -> None:
    """Stop at @i, which hides a dependency and can make ctie loop, and at @d."""
    text = read(path)
    for match in CONTROL_CODE.finditer(text):
        if reason := REFUSED.get(match[0].lower()):
            line = text.count("\n", 0, match.start()) + 1
            raise ProjectError(f"{path}:{line}: {match[0]} is not allowed: {reason} "
                               "(an at sign is typed @@)")


class Workshop:
    """A scratch folder in which one module's files have their usual names."""

    def __init__(self, module: Module, folder: Path, merged_change: Path) -> None:
        self.module = module
        self.folder = folder
        for path in (module.path, *module.changes):
            refuse_unused_features(path)
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            write(folder / path, read(path))
        self.change = str(module.changes[0]) if module.changes else "-"
        if len(module.changes) > 1:
            self.change = str(merged_change)
            (folder / merged_change).parent.mkdir(parents=True, exist_ok=True)
            self._tie("-c", self.change)

    def changed_web(self) -> str:
        """Return the module's text with all its changes applied."""
        if not self.module.changes:
            return read(self.folder / self.module.path)
        self._tie("-m", "changed.w")
        return read(self.folder / "changed.w")

    def tangle(self, output: str) -> None:
        self._run("ctangle", "-bhp", "+k", str(self.module.path), self.change, output)

    def weave(self, output: str) -> None:
        self._run("cweave", "-bhp", str(self.module.path), self.change, output)

    def _tie(self, mode: str, output: str) -> None:
        self._run("ctie", mode, output, str(self.module.path), *map(str, self.module.changes))

    def _run(self, *command: str) -> None:
        # Without TEXMFDBS, kpathsea would spend most of the run reading ls-R.
        environment = {**os.environ, "CWEBINPUTS": ".", "TEXMFDBS": os.devnull, "LC_ALL": "C"}
        try:
            done = subprocess.run(command, cwd=self.folder, env=environment, timeout=TIME_LIMIT,
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, text=True, errors="replace")
        except subprocess.TimeoutExpired:
            raise ProjectError(f"{self.module.path}: {command[0]} did not end") from None
        if done.returncode != 0 or re.search(r"^! ", done.stdout, re.MULTILINE):
            raise ProjectError(self._reword(command[0], done.stdout))

    def _reword(self, program: str, output: str) -> str:
        lines = []
        for line in SMALL_TALK.sub("", output).splitlines():
            if place := PLACE.search(line):
                file = place[4] or (self.change if place[2] else str(self.module.path))
                text = line[:place.start()].removeprefix("! ")
                lines.append(f"{file.removeprefix('./')}:{place[1] or place[3]}: {program}: {text}")
            elif line.startswith("! "):
                lines.append(f"{self.module.path}: {program}: {line[2:]}")
            elif lines and line.strip():
                lines.append(f"    {line}")
        return "\n".join(lines) or f"{self.module.path}: {program} failed: {output.strip()}"


@contextmanager
def workshop(module: Module, merged_change: Path = Path("merged.ch")) -> Iterator[Workshop]:
    """Give a workshop; several change files are merged into `merged_change`."""
    with tempfile.TemporaryDirectory(prefix="weftex-") as folder:
        yield Workshop(module, Path(folder), merged_change)
