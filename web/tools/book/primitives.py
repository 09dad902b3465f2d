"""Read the table of primitives, and find the sections that carry each one out."""

import re
from collections import defaultdict
from dataclasses import dataclass

from .model import Book, Section

ROW = re.compile(r'^\s*\{"((?:[^"\\]|\\.)+)", (\w+),\s+(.*)\},', re.MULTILINE)
CONSTANT = re.compile(r"\b(case )?([A-Z]\w*::\w+)")
MOST_PLACES = 3
# These modules name a command in order to declare, show or refuse it.
BYSTANDERS = re.compile(r"primitives|commands|parameters|equivalents|recovery|showing-tokens")


@dataclass(frozen=True)
class Primitive:
    name: str
    level: str
    row: Section
    places: list[Section]


def source(section: Section) -> str:
    return "".join(token.text for token in section.code if token.kind != "comment")


def find(book: Book) -> list[Primitive]:
    """A section counts for a primitive by using its operand or command, and by naming it."""
    uses: dict[str, dict[Section, int]] = defaultdict(dict)
    mentions: dict[str, set[Section]] = defaultdict(set)
    for section in book.sections():
        if section.code and not BYSTANDERS.fullmatch(section.chapter.name):
            for case, constant in CONSTANT.findall(source(section)):
                uses[constant][section] = max(uses[constant].get(section, 0), 2 if case else 1)
            for span in section.spans():
                for name in re.findall(r"\\([a-zA-Z]+|.)", span.text) * (span.kind == "typed"):
                    mentions[name].add(section)
    found = []
    for row in book.sections():
        for name, level, meaning in ROW.findall(source(row)) * (row.chapter.name == "primitives"):
            constants = [constant for _, constant in CONSTANT.findall(meaning)]
            if meaning.startswith("numbered"):
                constants = ["Command::mark_text"]
            command = uses[constants[0]] if constants else {}
            operand = uses[constants[-1]] if constants else {}
            if len(constants) > 1 and not constants[-1].startswith("Command") and any(
                    constants[-1].startswith(kind) for kind in ("NodeKind", "MathStyle", "Glue")):
                operand = command  # Such an operand is used by all that handle the node.
            scores = {section: 2 * operand.get(section, 0) + command.get(section, 0)
                      + 3 * (section in mentions[name])
                      for section in book.sections() if section in (operand or command)
                      or (section in mentions[name] and not meaning.startswith("variable")
                          and section.chapter.path.parent.name in ("syntax", "control"))}
            best = sorted(scores, key=lambda section: -scores[section])[:MOST_PLACES]
            found.append(Primitive(name, level, row, best or [row]))
    return sorted(found, key=lambda primitive: primitive.name.lower())
