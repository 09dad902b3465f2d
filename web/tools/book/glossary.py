r"""Read the glossary's \term entries, and link the first use of each term in each part to them."""

import re
from dataclasses import dataclass

from modules import ProjectError

from .model import Book, Part, Section, Span, Term

# These hold no running text, or are links already.
OPAQUE = ("math", "part", "term")


@dataclass(frozen=True)
class Usage:
    """How a term is spelt, and the `parts` in which the word has its sense, if not in all."""

    term: Term
    pattern: re.Pattern[str]
    parts: tuple[str, ...]


def pattern_for(forms: list[str]) -> re.Pattern[str]:
    """Match any of the forms as whole words, perhaps with a capital, perhaps in the plural."""
    spellings = []
    for form in sorted(forms, key=len, reverse=True):
        stem, ending = (form[:-1], "(?:y|ies)") if form.endswith("y") else (form, "(?:e?s)?")
        rest = r"\s".join(map(re.escape, stem[1:].split(" ")))
        spellings.append(f"[{stem[0]}{stem[0].upper()}]{rest}{ending}")
    return re.compile(rf"(?<![\w-])(?:{'|'.join(spellings)})(?![\w-])")


def explanation(book: Book, module: str, pattern: re.Pattern[str]) -> Section | None:
    """Return the module's section that has the term in italics, or else the first to use it."""
    first = book.targets.get(("module", module))
    sections = first.chapter.sections if first else []
    found = (section for kind in ("italic", "text") for section in sections
             for span in section.spans() if span.kind == kind and pattern.search(span.plain()))
    return next(found, None)


def read_entry(book: Book, section: Section, numbers: set[str]) -> Usage:
    """Note the term that opens a section, and give the section its headword and its reference."""
    head, *rest = section.blocks[0].children
    forms, module, parts = (child.text for child in head.children)
    pattern = pattern_for(forms.split(", "))
    explained = explanation(book, module, pattern)
    if not explained:
        raise ProjectError(f"{head.where}: no module {module} speaks of {forms}")
    if unknown := set(parts.split()) - numbers:
        raise ProjectError(f"{head.where}: there is no part {min(unknown)}")
    term = Term(forms.split(", ")[0], Span("group", "", tuple(rest)).plain().strip(),
                section, explained)
    section.blocks[0] = Span("paragraph", "", (
        Span("bold", "", (Span("text", f"{forms}."),)), *rest,
        Span("text", " See\u00a0"), Span("section", explained.label), Span("text", ".")))
    return Usage(term, pattern, tuple(parts.split()))


class FirstUses:
    """Goes through the prose of one part, and links each term once."""

    def __init__(self, usages: list[Usage], part: Part) -> None:
        self.usages = usages
        self.waiting = {it.term.name for it in usages if not it.parts or part.number in it.parts}

    def link(self, span: Span) -> Span:
        if span.kind != "text":
            return span
        matches = [(match, usage.term.name) for usage in self.usages
                   for match in usage.pattern.finditer(span.text)]
        pieces, shown, passed = [], 0, 0
        # The longest term wins: `glue ratio' is no use of `glue'.
        for match, name in sorted(matches, key=lambda it: (it[0].start(), -it[0].end())):
            if match.start() >= passed and name in self.waiting:
                self.waiting.remove(name)
                pieces += [Span("text", span.text[shown:match.start()]),
                           Span("term", name, (Span("text", match[0]),))]
                shown = match.end()
            passed = max(passed, match.end())
        return Span("group", "", (*pieces, Span("text", span.text[shown:]))) if pieces else span


def link(book: Book, numbers: set[str]) -> None:
    """`numbers` are those of all the parts that the book may have."""
    usages = [read_entry(book, section, numbers) for section in book.sections() if section.blocks
              and [span.kind for span in section.blocks[0].children[:1]] == ["headword"]]
    for section in book.sections():
        for span in section.spans():
            if span.kind == "headword":
                raise ProjectError(rf"{span.where}: \term must open its section")
    book.terms = {usage.term.name: usage.term for usage in usages}
    book.targets |= {("term", name): term.entry for name, term in book.terms.items()}
    glossaries = {term.entry.chapter for term in book.terms.values()}
    for part in book.parts:
        uses = FirstUses(usages, part)
        for chapter in part.chapters:
            for section in chapter.sections if chapter not in glossaries else []:
                section.blocks = [block.mapped(uses.link, OPAQUE) for block in section.blocks]
