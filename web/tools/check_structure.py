"""Check the rules of the program's structure that no compiler knows."""

import argparse
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import cweb
from modules import LAYERS, Module, find_modules

COLUMNS = 100
PARTS = [f"{number:02}" for number in range(1, 55)]
DIRECTIVE = re.compile(r"^[ \t]*#[ \t]*(\w+)[ \t]*((?:\\\n|.)*)", re.MULTILINE)
CONDITIONALS = ("if", "ifdef", "ifndef", "elif", "elifdef", "elifndef")
# What a conditional in web/ may ask about: the kind of build, never the system.
BUILD_SWITCHES = {"defined", "WEFTEX_CHECKED", "NDEBUG", "__SANITIZE_ADDRESS__", "__has_feature",
                  "address_sanitizer"}
# The standard headers that reach files, clocks, signals or chance, and the first layer that may.
MACHINE_HEADERS = {"chrono", "csignal", "cstdio", "ctime", "filesystem", "fstream", "iostream",
                   "random"}
FIRST_TO_SEE_THE_MACHINE = LAYERS.index("system")
PORTABLE_HEADER = re.compile(r"<(?:[a-z_]+|sanitizer/\w+\.h)>|\"")


def directives(path: Path) -> Iterator[tuple[str, str, str]]:
    """Yield the place, name and argument of each directive, following #line."""
    text = cweb.read(path)
    file, line, position = str(path), 1, 0
    for match in DIRECTIVE.finditer(text):
        line += text.count("\n", position, match.start())
        position = match.start()
        argument = re.split(r"//|/\*|@", match[2])[0].strip()
        if match[1] == "line":
            number, name = argument.split(maxsplit=1)
            file, line = name.strip('"'), int(number) - 1
        else:
            yield f"{file}:{line}", match[1], argument


def include_faults(modules: list[Module], generated: Path) -> Iterator[str]:
    """Yield the includes that go to a later layer, to the machine, nowhere, or in a circle."""
    layers = {name: LAYERS.index(module.layer) for module in modules
              for name in (module.header, module.source) if (generated / name).exists()}
    graph: dict[str, list[str]] = {name: [] for name in layers}
    for name, layer in layers.items():
        for place, directive, argument in directives(generated / name):
            header = argument[1:-1]
            if header in MACHINE_HEADERS and layer < FIRST_TO_SEE_THE_MACHINE:
                yield f"{place}: {LAYERS[layer]}/ must ask the Host, and may not include {argument}"
            if directive != "include" or not (argument.startswith('"') or header in layers):
                continue
            if header not in layers or not header.endswith(".hpp"):
                yield f'{place}: {argument} is not a module\'s header, written "LAYER/name.hpp"'
            elif layers[header] > layer:
                yield f"{place}: {LAYERS[layer]}/ may not include {header}, of a later layer"
            else:
                graph[name].append(header)
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        yield f"headers include one another: {' -> '.join(reversed(error.args[1]))}"


def portability_faults(modules: list[Module]) -> Iterator[str]:
    """Yield the places where web/ depends on a system."""
    for module in modules:
        if module.path.parts[0] != "web":
            continue
        for place, directive, argument in directives(module.path):
            names = set(re.findall(r"\b[A-Za-z_]\w*", argument))
            if (directive in CONDITIONALS and names - BUILD_SWITCHES
                    or directive == "include" and not PORTABLE_HEADER.match(argument)):
                yield f"{place}: #{directive} {argument} belongs in a change file"


def missing_parts(modules: list[Module]) -> Iterator[str]:
    present = {module.part for module in modules if module.path.parts[0] == "web"}
    if missing := [part for part in PARTS if part not in present]:
        yield f"web/ has no module for part {', '.join(missing)}"


def long_lines(modules: list[Module], changes: list[Path]) -> Iterator[str]:
    """Yield the lines that are too wide for the book's page. The unit tests keep the same limit."""
    paths = [module.path for module in modules]
    paths += [path for folder in changes for path in sorted(folder.glob("*.ch"))]
    for path in paths + sorted(Path("tests/unit").rglob("*.[ch]pp")):
        for number, line in enumerate(cweb.read(path).split("\n"), 1):
            if len(line) > COLUMNS:
                yield f"{path}:{number}: {len(line)} columns; the limit is {COLUMNS}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rule", choices=("layers", "portable", "parts", "width"))
    parser.add_argument("generated", type=Path, help="the folder of the tangled files")
    parser.add_argument("--changes", type=Path, nargs="*", default=[], metavar="FOLDER")
    options = parser.parse_args()
    modules, problems = find_modules(options.changes)
    problems += {"layers": include_faults(modules, options.generated),
                 "portable": portability_faults(modules),
                 "parts": missing_parts(modules),
                 "width": long_lines(modules, options.changes)}[options.rule]
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
