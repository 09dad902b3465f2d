"""Find the modules of one configuration, and the change files of each.

Paths are relative to the project's root, which is the current folder.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

LAYERS = ("base", "data", "syntax", "layout", "output", "pdf", "control", "job", "system",
          "programs")
MODULE_NAME = re.compile(r"(\d\d[a-z]?)-([a-z0-9]+(?:-[a-z0-9]+)*)")


class ProjectError(Exception):
    """A fault in the project's files. The text starts with where it is."""


@dataclass(frozen=True)
class Module:
    """A CWEB program, with its change files in the order that they apply."""

    path: Path
    part: str
    name: str
    changes: tuple[Path, ...] = ()

    @property
    def layer(self) -> str:
        return self.path.parent.name

    @property
    def header(self) -> str:
        return f"{self.layer}/{self.name}.hpp"

    @property
    def source(self) -> str:
        return f"{self.layer}/{self.name}.cpp"


def find_modules(folders: Sequence[Path]) -> tuple[list[Module], list[str]]:
    """Return the modules of web/ and `folders`, and the naming faults."""
    changes = [path for folder in folders for path in sorted(folder.rglob("[!.]*.ch"))]
    paths = [path for root in (Path("web"), *folders) for path in sorted(root.rglob("[!.]*.w"))]
    found: dict[str, Module] = {}
    problems = [f"{folder}: no such folder" for folder in folders if not folder.is_dir()]
    for path in paths:
        match = MODULE_NAME.fullmatch(path.stem)
        if not match:
            problems.append(f"{path}: a module is named NN-name.w, as in 07-arithmetic.w")
        elif path.parent.name not in LAYERS or path.parent.parent not in (Path("web"), *folders):
            problems.append(f"{path}: a module lies in a layer's folder: {', '.join(LAYERS)}")
        elif match[2] in found:
            problems.append(f"{path}: the name '{match[2]}' is taken by {found[match[2]].path}")
        else:
            own = tuple(change for change in changes if change.stem == path.stem)
            found[match[2]] = Module(path, match[1], match[2], own)
    stems = {path.stem for path in paths}
    problems += [f"{change}: there is no module {change.stem}.w to change"
                 for change in changes if change.stem not in stems]
    return list(found.values()), problems
