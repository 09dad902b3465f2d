"""The tables that are generated from the modules."""

from collections.abc import Iterable

from . import prose
from .model import Book, Span, Table
from .primitives import Primitive

LEVELS = {"tex": "compatibility", "etex": "extended"}


def series(spans: Iterable[Span]) -> Span:
    pieces = [piece for span in spans for piece in (Span("text", ", "), span)]
    return Span("group", "", tuple(pieces[1:]))


def of_primitives(primitives: list[Primitive]) -> Table:
    return Table(("Primitive", "Level", "Declared in", "Carried out in"), (.35, .19, .16, .3), [
        (Span("typed", f"\\{it.name}"), Span("text", LEVELS.get(it.level, it.level)),
         Span("section", it.row.label), series(Span("section", at.label) for at in it.places))
        for it in primitives])


def of_parts(book: Book) -> Table:
    return Table(("Part", "Subject", "Layer", "Modules"), (.07, .33, .14, .46), [
        (Span("text", part.number), part.title,
         series(Span("text", layer) for layer in
                dict.fromkeys(chapter.path.parent.name for chapter in part.chapters)),
         series(Span("module", chapter.name) for chapter in part.chapters))
        for part in book.parts if part.caption.startswith("Part")])


def of_features(features: dict[str, list[str]], where: str) -> Table:
    return Table(("Feature", "Modules"), (.5, .5), [
        (prose.phrase(feature, where), series(Span("module", name, where=where) for name in names))
        for feature, names in features.items()])
