"""The tables that are generated from the modules."""

from collections.abc import Iterable
from itertools import takewhile

from . import prose
from .model import Book, Span, Table
from .places import Places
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


def of_old_names(names: dict[str, list[str]], places: Places, where: str) -> Table:
    return Table(("Name", "What it is or does", "Here"), (.27, .35, .38), [
        (Span("code", name), prose.phrase(sense, f"{where}: {name}"), places.mention(place, where))
        for name, (place, sense) in sorted(names.items(), key=lambda it: it[0].lower())])


def of_hooks(book: Book, opening: str) -> Table:
    """List the earlier modules that include a header of the volume which part `opening` opens."""
    earlier = list(takewhile(lambda part: part.number != opening, book.parts))
    rest = book.parts[len(earlier):]
    volume = {chapter for part in (*rest[:1], *takewhile(lambda it: not it.volume, rest[1:]))
              for chapter in part.chapters}
    included = {chapter: [token.target.chapter for section in chapter.sections
                          for token in section.code if token.kind == "directive"
                          and token.target and token.target.chapter in volume]
                for part in earlier for chapter in part.chapters}
    return Table(("Module of an earlier volume", "Includes"), (.35, .65), [
        (Span("module", chapter.name), series(Span("module", it.name) for it in later))
        for chapter, later in included.items() if later])
