"""Read from clang's syntax tree which classes there are, and which members each function names.

Names lack `weftex::`. All instances of a template count as one class, and the members of a struct
or union that has no name count as those of the class around it.
"""

import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from modules import ProjectError

NODE = re.compile(r"(?P<indent>[|` -]*)(?P<kind>\w+) (?:(?P<address>0x\w+) )?(?P<rest>.*)")
PLACE = re.compile(r"(?:([^\s<>,']*/[^\s<>,':]*|<[\w -]+>)|line):(\d+):\d+")
NAME_AND_TYPE = re.compile(r"(\S+) (?:'[^']*':)?'([^']*)'")
RECORD = re.compile(r" (?:class|struct|union)(?: (\w+))?( definition)$")
RECORDS = ("CXXRecordDecl", "ClassTemplateSpecializationDecl",
           "ClassTemplatePartialSpecializationDecl")
FUNCTIONS = ("FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXDestructorDecl",
             "CXXConversionDecl", "LambdaExpr")
NAMESPACES = re.compile(r"\bweftex::|\(anonymous namespace\)::")
UNNAMED = re.compile(r"\((?:unnamed|anonymous) (?:struct|union) at ")


@dataclass(frozen=True)
class Member:
    owner: str
    name: str
    type: str = field(compare=False)
    place: str = field(compare=False)


@dataclass
class Class:
    bases: list[str] = field(default_factory=list)
    members: dict[str, Member] = field(default_factory=dict)


@dataclass
class Function:
    """What lambdas and local classes name counts for the function that they are in."""

    owner: str
    name: str
    type: str
    file: str
    names: set[Member] = field(default_factory=set)


@dataclass
class Program:
    classes: dict[str, Class] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    functions: list[Function] = field(default_factory=list)


class TreeReader:
    """Adds one translation unit to a program. The tree knows declarations by their addresses."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.file, self.line = "", ""
        self.scopes: list[tuple[int, str | Function]] = []
        self.records: dict[str, str] = {}
        self.members: dict[str, Member] = {}
        self.uses: list[tuple[Function, str]] = []

    def read(self, tree: str) -> None:
        for text in tree.splitlines():
            if node := NODE.match(text):
                for file, self.line in PLACE.findall(text.partition("'")[0]):
                    self.file = file or self.file
                self.take(len(node["indent"]), node["kind"], node["address"], node["rest"])
        for function, address in self.uses:
            if address in self.members:
                function.names.add(self.members[address])

    def take(self, depth: int, kind: str, address: str, rest: str) -> None:
        while self.scopes and self.scopes[-1][0] >= depth:
            self.scopes.pop()
        scope = self.scopes[-1][1] if self.scopes else ""
        if isinstance(scope, Function):
            if kind == "MemberExpr":
                self.uses += [(scope, used) for used in re.findall(r"\w (0x\w+)", rest)]
            return
        if rest.startswith("parent "):
            scope = self.records.get(rest.split()[1], "")
        prefix = scope and f"{scope}::"
        typed = NAME_AND_TYPE.search(f"{kind} {rest}")
        name, type = (typed[1], NAMESPACES.sub("", typed[2])) if typed else ("", "")
        if kind in RECORDS and (record := RECORD.search(rest)):
            self.records[address] = prefix + record[1] if record[1] else scope
            self.program.classes.setdefault(self.records[address], Class())
            self.scopes.append((depth, self.records[address]))
        elif kind == "NamespaceDecl" and (inner := re.search(r":\d+ (?!weftex$)(\w+)$", rest)):
            self.scopes.append((depth, prefix + inner[1]))
        elif kind in FUNCTIONS:
            self.program.functions.append(Function(scope, name, type, self.file))
            self.scopes.append((depth, self.program.functions[-1]))
        elif kind == "FieldDecl" and not UNNAMED.search(type) and " implicit " not in rest:
            self.members[address] = Member(scope, name, type, f"{self.file}:{self.line}")
            self.program.classes[scope].members.setdefault(name, self.members[address])
        elif kind in ("public", "protected", "private", "virtual") and scope:
            self.program.classes[scope].bases.append(type)
        elif kind in ("TypeAliasDecl", "TypedefDecl"):
            self.program.aliases[prefix + name] = type


def syntax_tree(files: Sequence[Path], compiler: Sequence[str]) -> str:
    done = subprocess.run(
        [*compiler, "-fsyntax-only", "-w", "-fno-color-diagnostics", "-Xclang", "-ast-dump",
         "-Xclang", "-ast-dump-filter=weftex", "-x", "c++", "-"], capture_output=True,
        input="".join(f'#include "{file}"\n' for file in files), encoding="latin-1")
    if done.returncode != 0:
        raise ProjectError(done.stderr)
    return done.stdout


def read_program(headers: Sequence[Path], sources: Sequence[Path],
                 compiler: Sequence[str]) -> Program:
    """Read all the files as one, which is far quicker; or, if their names clash, by halves."""
    def trees(some: Sequence[Path]) -> list[str]:
        try:
            return [syntax_tree([*headers, *some], compiler)]
        except ProjectError:
            if len(some) < 2:
                raise
            return trees(some[:len(some) // 2]) + trees(some[len(some) // 2:])

    program = Program()
    for tree in trees(sources):
        TreeReader(program).read(tree)
    return program
