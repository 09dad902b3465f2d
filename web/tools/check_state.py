"""Check that a checkpoint holds every member of every class that the engine is made of.

A member that can change must be named by the code that shows its class to a State, or be listed
with a reason in unshown-state.toml. The compiler says which member a name means.
"""

import argparse
import re
import sys
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import cweb
from cpp_classes import Function, Member, Program, read_program
from modules import LAYERS, ProjectError

EXCUSES = Path("web/tools/unshown-state.toml")
ROOTS = ("Engine", "Transcript", "Diagnoser")
ENGINE_LAYERS = LAYERS[:LAYERS.index("system")]
NODE_TYPES = "data/node-types.hpp"
WHOLE = "*"
SHOWING_MODULE = re.compile(r"50a-state-of-")
TAKES_A_STATE = re.compile(r"[( ](?:State|Coder) &")
SHOWING_SOURCE = re.compile(r"\b(?:State|Coder)\s*&|/50a-")
# A type's name, with its arguments left open; then whether it is only pointed to.
TYPE_NAME = re.compile(r"([A-Za-z_][\w:]*)(?![\w:])( ?(?:const ?)?[*&])?")
NOT_OWNING = re.compile(r"\bstd::(?:function|span|reference_wrapper|_\w*iterator)<")
CONSTANT = re.compile(r".*&|const (?!std::(?:unique|shared)_ptr).*[^*]|.*\*const")
# What means nothing in another run, so that to copy its bytes is not to show it.
ADDRESS_OR_HANDLE = re.compile(
    r"\*|\bstd::(?!array\b|u?int\d+_t\b|size_t\b)|\b(?:Link|TokenList)\b")
Excuses = Mapping[str, Mapping[str, str]]


def without_views(type: str) -> str:
    """Drop the arguments of templates such as std::span, which own none of them."""
    while view := NOT_OWNING.search(type):
        end, depth = view.end(), 1
        while depth:
            depth += {"<": 1, ">": -1}.get(type[end], 0)
            end += 1
        type = type[:view.start()] + type[end:]
    return type


def shown_members(program: Program) -> set[Member]:
    """Return the members that are named where it counts.

    That is in a function that takes a State, belongs to one, or is in a module 50a-state-of-*.w.
    If a class has a show_state, only its own functions count, and those of its inner classes.
    """
    states = {"State", *(name for name, each in program.classes.items() if "State" in each.bases)}

    def shows(function: Function) -> bool:
        return bool(function.owner in states or TAKES_A_STATE.search(function.type)
                    or SHOWING_MODULE.search(function.file))

    show_themselves = {each.owner for each in program.functions if each.name == "show_state"}
    return {member for function in filter(shows, program.functions) for member in function.names
            if member.owner not in show_themselves
            or f"{function.owner}::".startswith(f"{member.owner}::")}


class Survey:
    """Goes from the roots through all that they own, and notes what a checkpoint would lack."""

    def __init__(self, program: Program, excuses: Excuses) -> None:
        self.program, self.excuses = program, excuses
        self.shown = shown_members(program)
        self.holds_state: dict[str, bool] = {}
        self.needed: set[tuple[str, str]] = set()
        self.faults: list[str] = []

    def classes_in(self, type: str) -> Iterator[str]:
        for name, pointed_to in TYPE_NAME.findall(without_views(type)):
            if not pointed_to and name in self.program.classes:
                yield name
            elif not pointed_to and self.program.aliases.get(name, name) != name:
                yield from self.classes_in(self.program.aliases[name])

    def visit(self, name: str) -> bool:
        """Check a class, and tell whether any of it has to be shown."""
        if name not in self.holds_state:
            self.holds_state[name] = True  # in case it owns others of its kind
            found = self.program.classes[name]
            parts = [self.visit(base) for type in found.bases for base in self.classes_in(type)]
            parts += [self.check(member) for member in found.members.values()]
            self.holds_state[name] = any(parts)
        return self.holds_state[name]

    def check(self, member: Member) -> bool:
        if CONSTANT.fullmatch(member.type):
            return False
        listed = self.excuses.get(member.owner, {})
        inner = list(self.classes_in(member.type))
        if member.name in listed:
            if inner or member not in self.shown:
                self.needed.add((member.owner, member.name))
            return member in self.shown
        for hidden in re.findall(r"_ptr<(?:const )?([A-Z][\w:]*)", member.type):
            if hidden not in self.program.classes:
                self.faults.append(f"{member.place}: found no definition of {hidden}")
        is_plain = WHOLE in listed and not ADDRESS_OR_HANDLE.search(member.type)
        if is_plain:
            self.needed.add((member.owner, WHOLE))
            self.check_plain(inner)
            return True
        if not any([self.visit(name) for name in inner]) and inner == [member.type]:
            return False
        if member not in self.shown:
            self.faults.append(f"{member.place}: a checkpoint does not hold {member.owner}::"
                               f"{member.name}; show it, or give a reason in {EXCUSES}")
        return True

    def check_plain(self, names: Sequence[str]) -> None:
        """Check the structs inside one that is shown whole: only their handles need more."""
        for name in names:
            found = self.program.classes[name]
            self.check_plain([base for type in found.bases for base in self.classes_in(type)])
            for member in found.members.values():
                if ADDRESS_OR_HANDLE.search(member.type):
                    self.check(member)
                else:
                    self.check_plain(list(self.classes_in(member.type)))

    def stale_entries(self) -> Iterator[str]:
        for owner, reasons in self.excuses.items():
            for name, reason in reasons.items():
                if (owner, name) not in self.needed:
                    yield f"{EXCUSES}: {owner}::{name} is gone, or needs no entry"
                elif not isinstance(reason, str) or not reason.strip():
                    yield f"{EXCUSES}: {owner}::{name} has no reason"


def files_to_read(generated: Path) -> tuple[list[Path], list[Path]]:
    """Return the headers, and the sources that show state or define a class held by a pointer."""
    texts = {path: cweb.read(path) for layer in ENGINE_LAYERS
             for path in sorted((generated / layer).glob("*.[ch]pp"))}
    held = {name for text in texts.values()
            for name in re.findall(r"_ptr<(?:const )?(\w+)", text)}
    headers = [path for path in texts if path.suffix == ".hpp"]
    sources = [path for path, text in texts.items() if path.suffix == ".cpp" and (
        SHOWING_SOURCE.search(text) or
        held.intersection(re.findall(r"\b(?:class|struct) (?:\w+::)+(\w+)", text)))]
    return headers, sources


def faults(generated: Path, compiler: Sequence[str]) -> list[str]:
    program = read_program(*files_to_read(generated), compiler)
    try:
        survey = Survey(program, tomllib.loads(EXCUSES.read_text()))
    except tomllib.TOMLDecodeError as error:
        raise ProjectError(f"{EXCUSES}: {error}") from None
    nodes = re.findall(r"type_identity<(\w+)>", cweb.read(generated / NODE_TYPES))
    for root in (*ROOTS, *nodes):
        if root not in program.classes:
            raise ProjectError(f"{generated}: found no definition of {root}")
        survey.visit(root)
    return [*dict.fromkeys(survey.faults), *survey.stale_entries()]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("generated", type=Path, help="the folder of the tangled files")
    parser.add_argument("--compiler", nargs=argparse.REMAINDER, required=True,
                        help="clang++ and its flags")
    options = parser.parse_args()
    try:
        problems = faults(options.generated, options.compiler)
    except ProjectError as error:
        problems = [str(error)]
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
