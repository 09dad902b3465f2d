"""What the book consists of, whichever edition shows it."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from .examples import Example

OPENINGS = ("0", "II", "III", "IV")  # The numbers of the introductions to the volumes.


@dataclass(frozen=True)
class Span:
    """A piece of prose or of a formula. The kinds are listed in prose.py."""

    kind: str
    text: str = ""
    children: tuple[Span, ...] = ()
    where: str = ""
    example: Example | None = None

    def walk(self) -> Iterator[Span]:
        yield self
        for child in self.children:
            yield from child.walk()

    def mapped(self, change: Callable[[Span], Span], opaque: Container[str] = ()) -> Span:
        """Return a copy with each innermost span changed, but for those within `opaque` kinds."""
        if self.kind in opaque:
            return self
        if not self.children:
            return change(self)
        return replace(self, children=tuple(it.mapped(change, opaque) for it in self.children))

    def plain(self) -> str:
        """Return the characters without their styles."""
        if self.children:
            return "".join(child.plain() for child in self.children)
        return self.text


@dataclass(eq=False)
class Token:
    """A piece of code. `kind` is its lexical class, and `colour` how it is shown."""

    kind: str
    text: str
    colour: str = ""
    target: Section | None = None


@dataclass(eq=False)
class Name:
    """A section name, with the sections of its module that define and use it."""

    title: Span
    defined: list[Section] = field(default_factory=list)
    used: list[Section] = field(default_factory=list)


@dataclass(eq=False, repr=False)
class Section:
    """Prose, and the code that it explains. Code without a name goes to the source file."""

    chapter: Chapter
    number: int
    where: str
    title: Span | None = None
    blocks: list[Span] = field(default_factory=list)
    entries: list[Span] = field(default_factory=list)
    name: str = ""
    code: list[Token] = field(default_factory=list)
    changed: bool = False

    @property
    def label(self) -> str:
        return f"{self.chapter.label}.{self.number}"

    def spans(self) -> Iterator[Span]:
        for block in (*filter(None, [self.title]), *self.blocks):
            yield from block.walk()

    def lines(self) -> list[list[Token]]:
        lines: list[list[Token]] = [[]]
        for token in self.code:
            if token.kind == "newline":
                lines.append([])
            else:
                lines[-1].append(token)
        return lines if self.code else []


@dataclass(eq=False, repr=False)
class Chapter:
    """A module, or a file of prose from doc/book/."""

    path: Path
    name: str
    label: str = ""
    changes: tuple[Path, ...] = ()
    sections: list[Section] = field(default_factory=list)
    names: dict[str, Name] = field(default_factory=dict)
    identifiers: dict[str, list[Section]] = field(default_factory=dict)

    @property
    def title(self) -> Span:
        return self.sections[0].title or Span("text", self.name)


@dataclass(eq=False)
class Part:
    """The modules whose files start with one number; or the introduction, or an appendix."""

    number: str
    title: Span
    chapters: list[Chapter]
    volume: Span | None = None  # The title of the volume that this part opens.

    @property
    def caption(self) -> str:
        if self.number in OPENINGS:
            return ""
        return f"{'Appendix' if self.number.isalpha() else 'Part'} {self.number}"


@dataclass(frozen=True)
class Term:
    """A word of the glossary, with its `entry` there and the section that says more."""

    name: str
    sense: str
    entry: Section
    explained: Section


@dataclass(frozen=True)
class OldName:
    """A name in TeX: The Program or e-TeX, and the place that does its job here."""

    name: str
    place: str
    section: Section


@dataclass(frozen=True)
class Entry:
    """A line of the index: an identifier, a primitive, a message or a topic."""

    kind: str
    text: str
    owner: str
    defined: list[Section]
    used: list[Section]


@dataclass(frozen=True)
class Shape:
    """A part of a figure, in points from its top left corner."""

    kind: str
    points: tuple[float, ...]
    style: str
    label: Span | None = None


@dataclass(frozen=True)
class Figure:
    number: int
    width: float
    height: float
    shapes: list[Shape]
    caption: Span


@dataclass(frozen=True)
class Table:
    """A generated table. The widths of the columns are fractions of the page's."""

    headings: tuple[str, ...]
    widths: tuple[float, ...]
    rows: list[tuple[Span, ...]]


@dataclass
class Book:
    system: str
    parts: list[Part]
    figures: dict[str, Figure] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    listings: dict[str, list[str]] = field(default_factory=dict)
    index: list[Entry] = field(default_factory=list)
    terms: dict[str, Term] = field(default_factory=dict)
    old_names: list[OldName] = field(default_factory=list)
    targets: dict[tuple[str, str], Section] = field(default_factory=dict)

    def chapters(self) -> list[Chapter]:
        return [chapter for part in self.parts for chapter in part.chapters]

    def sections(self) -> list[Section]:
        return [section for chapter in self.chapters() for section in chapter.sections]

    def target(self, span: Span, chapter: Chapter | None) -> Section | None:
        """Return where a piece of a chapter's prose leads, if anywhere."""
        local = (chapter.label, span.text) if chapter and span.kind == "code" else ("", "")
        return self.targets.get(local) or self.targets.get((span.kind, span.text))

    def section_names(self) -> list[Name]:
        names = [name for chapter in self.chapters() for name in chapter.names.values()]
        return sorted(names, key=lambda name: name.title.plain().lower())
