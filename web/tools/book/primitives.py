"""Read the table of primitives, and find the sections that carry each one out."""

import re
from collections import defaultdict
from dataclasses import dataclass

from .model import Book, Section, Token

ROW = re.compile(r'^\s*\{"((?:[^"\\]|\\.)+)", (\w+),\s+(.*)\},', re.MULTILINE)
CONSTANT = re.compile(r"\b[A-Z]\w*::\w+")
MOST_PLACES = 3
# These modules name a command in order to declare, show or refuse it.
BYSTANDERS = re.compile(
    "primitives|commands|parameters|recovery|dumping|(?:showing|described|old)-.*")
# These send each command to its code, and those serve all commands alike.
DISPATCHERS = ("main-loop", "expansion", "assignments")
SERVANTS = re.compile(
    r"web/(?:base|data)/.*|.*-(?:scan.*|input|next-token|expansion|collecting|recovery)\.w")
# A primitive of the pdftex level is far likelier to be carried out in these.
FOR_PDF = re.compile(r"(?:32[a-c]|53c)\.")
# Such an operand is used by all that handle a node, and says nothing of the primitive.
SHARED = ("NodeKind", "MathStyle", "GlueRole", "Bracket", "LimitPlacement", "Interaction",
          "Register", "MarkKind")


@dataclass(frozen=True)
class Primitive:
    name: str
    level: str
    row: Section
    places: list[Section]


def source(section: Section) -> str:
    return "".join(token.text for token in section.code if token.kind != "comment")


def callee(tokens: list[Token]) -> Section | None:
    """Return the section of the first function of note that a case of a switch calls."""
    for token, following in zip(tokens, tokens[1:]):
        if token.text in ("case", "default"):
            break
        if token.target and following.text == "(" and token.text.islower() \
                and not SERVANTS.fullmatch(token.target.chapter.path.as_posix()):
            return token.target
    return None


class Uses:
    """The sections that use each constant such as `Command::kern`, with a weight for each."""

    def __init__(self, book: Book) -> None:
        self.weights: dict[str, dict[Section, float]] = defaultdict(dict)
        for section in book.sections():
            if not BYSTANDERS.fullmatch(section.chapter.name):
                self.read(section)

    def note(self, constant: str, section: Section, weight: float) -> None:
        self.weights[constant][section] = max(self.weights[constant].get(section, 0), weight)

    def read(self, section: Section) -> None:
        """A case counts for more than another use, and the more if few others share its code."""
        for constant in CONSTANT.findall(source(section)):
            self.note(constant, section, 1)
        tokens = [token for token in section.code if token.kind in ("word", "mark")]
        words = [token.text for token in tokens] + [""]
        cases: list[str] = []
        for index, word in enumerate(words[:-5]):
            if word == "case" and words[index + 2] == "::":
                cases.append("".join(words[index + 1:index + 4]))
                if words[index + 5] != "case":
                    weight = 3 + (section.chapter.name in DISPATCHERS) + 1 / len(cases)
                    for constant in cases:
                        self.note(constant, section, weight / 2)
                        self.note(constant, callee(tokens[index + 5:]) or section, weight)
                    cases = []

    def places(self, name: str, level: str, meaning: str) -> list[Section]:
        constants = [it for it in CONSTANT.findall(meaning) if not it.startswith(SHARED)]
        if meaning.startswith("numbered"):
            constants = ["Command::mark_text"]
        scores: dict[Section, float] = defaultdict(float)
        for rank, constant in enumerate(constants):
            for section, weight in self.weights[constant].items():
                scores[section] += weight * (1 + 1.5 * rank)
        for section in scores:
            if level == "pdftex" and FOR_PDF.match(section.label):
                scores[section] *= 3
            if any(span.text == f"\\{name}" for span in section.spans()):
                scores[section] += .2
        return sorted(scores, key=lambda section: -scores[section])[:MOST_PLACES]


def find(book: Book) -> list[Primitive]:
    uses = Uses(book)
    found = [Primitive(name, level, row, uses.places(name, level, meaning) or [row])
             for row in book.sections() if row.chapter.name == "primitives"
             for name, level, meaning in ROW.findall(source(row))]
    return sorted(found, key=lambda primitive: primitive.name.lower())
