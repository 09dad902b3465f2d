"""Join the modules and the book's own chapters into one book, with all its references."""

import os
import tomllib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import cweb
from modules import Module, ProjectError, find_modules

from . import figures, glossary, index, primitives, prose, sections, tables, woven
from .model import Book, Chapter, OldName, Part, Span
from .places import Places
from .symbols import Symbols

HOME = Path("doc/book")
PLAN = HOME / "contents.toml"
OLD_NAMES = HOME / "old-names.toml"
TOPICS = HOME / "topics.toml"


def read_table(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(cweb.read(path))
    except tomllib.TOMLDecodeError as error:
        raise ProjectError(f"{path}: {error}") from None


def read_modules(modules: list[Module]) -> list[Chapter]:
    """Read them all, so that one run reports a fault in each."""
    def attempt(module: Module) -> Chapter | str:
        try:
            return woven.read(module)
        except ProjectError as error:
            return str(error)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(attempt, modules))
    if faults := [result for result in results if isinstance(result, str)]:
        raise ProjectError("\n".join(faults))
    return [result for result in results if isinstance(result, Chapter)]


def arrange(plan: dict[str, list[str]], modules: list[Module]) -> list[Part]:
    """`plan` gives each part's title, then the chapters that are to come first in it.

    A module stands in the part that names it, and failing that in the part of its number.
    """
    for module in modules:
        if (module.part.lstrip("0") or "0") not in plan:
            raise ProjectError(f"{module.path}: part {module.part} has no title in {PLAN}")
    read = list(zip(modules, read_modules(modules)))
    homes = {name: number for number, (_, *order) in plan.items() for name in order}
    parts = []
    for number, (title, *order) in plan.items():
        chapters = [chapter for module, chapter in read
                    if homes.get(chapter.name, module.part.lstrip("0")) == number]
        chapters.sort(key=lambda it: ([*order, it.name].index(it.name), it.name))
        if number == "0" or number.isalpha():
            chapters = [Chapter(HOME / f"{name}.w", name) for name in order]
            for chapter in chapters:
                sections.read(chapter, cweb.read(chapter.path))
        for place, chapter in enumerate(chapters, 1):
            chapter.label = f"{number}.{place}"
        if chapters:
            parts.append(Part(number, prose.phrase(title, str(PLAN)), chapters))
    return parts


def bind(parts: list[Part], volumes: dict[str, list[str]]) -> list[Part]:
    """Put the parts in the order of their volumes. The first has all that no other names."""
    named = {number for numbers in volumes.values() for number in numbers}
    bound = []
    for title, numbers in volumes.items():
        own = [part for number in numbers for part in parts if part.number == number] if numbers \
            else [part for part in parts if part.number not in named]
        if own:
            own[0].volume = prose.phrase(title, str(PLAN))
        bound += own
    return bound


def name_targets(book: Book) -> None:
    for part in book.parts:
        book.targets["part", part.number] = part.chapters[0].sections[0]
    headers = {}
    for chapter in book.chapters():
        book.targets["module", chapter.name] = chapter.sections[0]
        headers[f'#include "{chapter.path.parent.name}/{chapter.name}.hpp"'] = chapter.sections[0]
    for section in book.sections():
        book.targets["section", section.label] = section
        for token in section.code:
            if token.kind == "directive":
                token.target = headers.get(token.text)


def fetch(book: Book, span: Span) -> None:
    """Bring in what a span refers to, or fail."""
    figure = HOME / "figures" / f"{span.text}.fig"
    if span.kind == "figure" and figure.is_file():
        if span.text not in book.figures:
            book.figures[span.text] = figures.read(figure, len(book.figures) + 1)
            for inner in book.figures[span.text].caption.walk():
                fetch(book, inner)
    elif span.kind == "listing" and Path(span.text).is_file():
        book.listings[span.text] = cweb.read(Path(span.text)).expandtabs(2).splitlines()
    elif span.kind == "table" and span.text in book.tables:
        for row in book.tables[span.text].rows:
            for inner in Span("row", "", row).walk():
                fetch(book, inner)
    elif span.kind in ("figure", "listing", "table") or (
            span.kind == "module" and not book.target(span, None)):
        raise ProjectError(f"{span.where}: there is no {span.kind} {span.text}")


def assemble(folders: Sequence[Path]) -> Book:
    """Make the book of the program as the change files in `folders` leave it."""
    modules, problems = find_modules(folders)
    if problems:
        raise ProjectError("\n".join(problems))
    plan, old_names, topics = map(read_table, (PLAN, OLD_NAMES, TOPICS))
    book = Book("-".join(folder.name for folder in folders) or "portable",
                bind(arrange(plan["parts"], modules), plan["volumes"]))
    name_targets(book)
    symbols = Symbols(book)
    symbols.link_code()
    symbols.link_prose(book)
    known = primitives.find(book)
    book.targets |= {("typed", f"\\{it.name}"): it.places[0] for it in known}
    places = Places(book, symbols)
    for section in book.sections():
        section.blocks = [block.mapped(places.resolve) for block in section.blocks]
    glossary.link(book, set(plan["parts"]))
    book.old_names = [OldName(name, place, places.section(place, f"{OLD_NAMES}: {name}"))
                      for name, (place, _) in old_names.items()]
    book.index = index.gather(book, symbols, known, {
        topic: [places.section(place, f"{TOPICS}: {topic}") for place in found]
        for topic, found in topics.items()})
    book.tables = {"primitives": tables.of_primitives(known), "parts": tables.of_parts(book),
                   "features": tables.of_features(plan["features"], str(PLAN)),
                   "old-names": tables.of_old_names(old_names, places, str(OLD_NAMES)),
                   "hooks": tables.of_hooks(book, "II"),
                   "checkpoint-hooks": tables.of_hooks(book, "III"),
                   "short-cut-hooks": tables.of_hooks(book, "IV")}
    for section in book.sections():
        for span in section.spans():
            fetch(book, span)
    return book
