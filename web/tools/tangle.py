"""Tangle every module into OUTPUT/LAYER/NAME.hpp and NAME.cpp.

Every module gets a source file, so that make knows the objects from the
modules' names alone. If the module has no unnamed code, the file just includes
the header.

The module `signature` is tangled last, and gets a sum of the engine's code.
"""

import argparse
import fcntl
import hashlib
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import cpp_tokens
import cweb
from modules import LAYERS, Module, ProjectError, find_modules
from typed_code import UNNAMED, TypedCode

SECTION_NUMBER = re.compile(
    rf"(?P<number>/\*(?:\d+:|:\d+)\*/) | (?=[\"'\w]) (?:{cpp_tokens.TOKEN})",
    re.VERBOSE | re.DOTALL)
LAYOUT_ONLY = re.compile(r"^(?:#line .*)?[ \t]*\n", re.MULTILINE)
SIGNATURE = "signature"
PLACE_OF_THE_SUM = "__DATE__ __TIME__"
ENGINE_LAYERS = LAYERS[:LAYERS.index("system")]


def strip_section_numbers(code: str) -> str:
    code = SECTION_NUMBER.sub(lambda match: "" if match["number"] else match[0], code)
    return code.strip("\n") + "\n"


def check_tokens(module: Module, typed: list[str], code: str) -> None:
    """Fail at the first token of `code` that is not the one that was typed."""
    if cpp_tokens.spellings(code) == typed:
        return
    tangled = list(cpp_tokens.tokens(code, str(module.path)))
    index = next((index for index, (token, text) in enumerate(zip(tangled, typed))
                  if token.text != text), min(len(tangled), len(typed)))
    place = tangled[min(index, len(tangled) - 1)] if tangled else None
    where = f"{place.file}:{place.line}" if place else str(module.path)
    before = " ".join(typed[max(index - 2, 0):index + 3])
    after = " ".join(token.text for token in tangled[max(index - 2, 0):index + 2])
    raise ProjectError(f"{where}: ctangle altered a token: `{before}` became `{after}`; "
                       "add parentheses or a name, or protect the text with @=...@>")


def tangle(module: Module, output: Path) -> dict[str, str]:
    """Return the text of each file that the module yields."""
    merged = f"{module.layer}/{module.name}.ch"
    header = f"{module.name}.hpp"
    files = {}
    with cweb.workshop(module, Path(os.path.relpath(output / merged))) as shop:
        typed = TypedCode(shop.changed_web())
        if not typed.is_empty():
            shop.tangle("unnamed.cpp")
        for stray in shop.folder.iterdir():
            if stray.is_file() and stray.name not in (header, "unnamed.cpp", "changed.w"):
                raise ProjectError(f"{module.path}: writes {stray.name}; its header is {header}")
        for section, made, name in ((header, header, module.header),
                                    (UNNAMED, "unnamed.cpp", module.source)):
            if section in typed and (shop.folder / made).exists():
                files[name] = strip_section_numbers(cweb.read(shop.folder / made))
                check_tokens(module, list(typed.tokens(section)), files[name])
        if len(module.changes) > 1:
            files[merged] = cweb.read(shop.folder / shop.change)
    files.setdefault(module.source, f'#include "{module.header}"\n' if header in typed else "")
    return files


def update(path: Path, text: str) -> None:
    """Replace a file if it differs.

    A header whose code has only moved within its module keeps its time, so
    that a new line of prose does not recompile all that include it.
    """
    old = cweb.read(path) if path.exists() else None
    if text == old:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    aside = path.with_name(f".{path.name}.new")
    cweb.write(aside, text)
    if old and path.suffix == ".hpp" and LAYOUT_ONLY.sub("", old) == LAYOUT_ONLY.sub("", text):
        status = path.stat()
        os.utime(aside, ns=(status.st_atime_ns, status.st_mtime_ns))
    aside.replace(path)


@dataclass(frozen=True)
class Tangler:
    """Keeps one output folder up to date."""

    output: Path
    version: bytes

    def files(self, module: Module) -> list[Path]:
        """Return the files that a module may yield."""
        return [(self.output / module.source).with_suffix(end) for end in (".hpp", ".cpp", ".ch")]

    def stamp(self, module: Module) -> Path:
        return self.output / module.layer / f".{module.name}.stamp"

    def digest(self, module: Module, inputs: list[bytes]) -> str:
        """Sum up all that went in and came out, so that a lost output is remade."""
        outputs = [path.exists() and path.read_bytes() for path in self.files(module)]
        return hashlib.sha256(repr((self.version, module, inputs, outputs)).encode()).hexdigest()

    def code_sum(self, modules: list[Module]) -> str:
        """Sum up the tangled code of the engine's layers, wherever its lines stand."""
        paths = (self.output / name for module in modules if module.layer in ENGINE_LAYERS
                 for name in (module.header, module.source))
        code = "".join(LAYOUT_ONLY.sub("", cweb.read(path)) for path in paths if path.exists())
        return hashlib.sha256(ascii(code).encode()).hexdigest()

    def refresh(self, module: Module, code_sum: str = "") -> str:
        """Tangle a module unless it is up to date. Return its fault, if any."""
        stamp = self.stamp(module)
        inputs = [path.read_bytes() for path in (module.path, *module.changes)]
        inputs.append(code_sum.encode())
        if stamp.exists() and stamp.read_text() == self.digest(module, inputs):
            return ""
        try:
            made = {self.output / name: text for name, text in tangle(module, self.output).items()}
        except ProjectError as error:
            return str(error)
        if code_sum:
            source = self.output / module.source
            if PLACE_OF_THE_SUM not in made[source]:
                return f"{module.path}: there is no `{PLACE_OF_THE_SUM}` for the sum to replace"
            made[source] = made[source].replace(PLACE_OF_THE_SUM, f'"{code_sum}"')
        for path in self.files(module):
            if path in made:
                update(path, made[path])
            else:
                path.unlink(missing_ok=True)
        stamp.write_text(self.digest(module, inputs))
        return ""

    def sweep(self, modules: list[Module]) -> None:
        """Remove what modules that no longer exist have left."""
        wanted = {path for module in modules for path in (*self.files(module), self.stamp(module))}
        for layer in LAYERS:
            for path in (self.output / layer).glob("*"):
                if path not in wanted and path.suffix in (".hpp", ".cpp", ".ch", ".stamp"):
                    path.unlink()


def helpers_version() -> bytes:
    names = ("tangle", "cweb", "typed_code", "cpp_tokens")
    texts = (Path(__file__).with_name(f"{name}.py").read_bytes() for name in names)
    return hashlib.sha256(b"".join(texts)).digest()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the folder of the tangled files")
    parser.add_argument("--changes", type=Path, nargs="*", default=[], metavar="FOLDER",
                        help="folders of change files, in the order that they apply")
    parser.add_argument("--judge", type=Path, nargs="+", metavar="MODULE",
                        help="fail only for these modules; a fault elsewhere is a warning")
    options = parser.parse_args()
    modules, problems = find_modules(options.changes)
    tangler = Tangler(options.output, helpers_version())
    options.output.mkdir(parents=True, exist_ok=True)
    with open(options.output / ".lock", "w") as lock, ThreadPoolExecutor(os.cpu_count()) as pool:
        fcntl.flock(lock, fcntl.LOCK_EX)
        tangler.sweep(modules)
        others = [module for module in modules if module.name != SIGNATURE]
        faults = dict(zip((module.path for module in others), pool.map(tangler.refresh, others)))
        for module in modules:
            if module.name == SIGNATURE:
                faults[module.path] = tangler.refresh(module, tangler.code_sum(others))
    problems += filter(None, faults.values())
    fatal = problems
    if options.judge:
        fatal = [faults.get(path, f"{path}: not a module") for path in options.judge]
        fatal = list(filter(None, fatal))
    for problem in problems:
        if problem not in fatal:
            print(f"warning: {problem.splitlines()[0]}", file=sys.stderr)
    for problem in fatal:
        print(problem, file=sys.stderr)
    return 1 if fatal else 0


if __name__ == "__main__":
    sys.exit(main())
