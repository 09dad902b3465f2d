"""Find the section that the book's own chapters and tables mean by a name, or fail."""

from modules import ProjectError

from .model import Book, Section, Span
from .symbols import Symbols

MODULE = "module "


class Places:
    """A place is `Class`, `function`, `Class::member` or `module NAME`."""

    def __init__(self, book: Book, symbols: Symbols) -> None:
        self.book, self.symbols = book, symbols

    def section(self, place: str, where: str) -> Section:
        if place.startswith(MODULE):
            found = [it for it in [self.book.targets.get(("module", place.removeprefix(MODULE)))]
                     if it]
        else:
            found = self.definitions(place)
        if not found:
            raise ProjectError(f"{where}: the program has no {place}")
        return found[0]

    def definitions(self, place: str) -> list[Section]:
        """List bodies before prototypes, and what a header declares before what is private."""
        owner, _, name = place.rpartition("::")
        every = self.symbols.by_name.get(name, [])
        found = [it for it in every if it.owner == owner]
        if not found and not owner:
            found = [it for it in every if it.kind == "type"]  # It may lie within a class.
        public = {it.section.chapter for it in found if it.is_exported}
        found.sort(key=lambda it: (it.kind == "prototype", it.section.chapter not in public))
        return [it.section for it in found]

    def mention(self, place: str, where: str) -> Span:
        """Return the place's name and the number of its section, as a link."""
        section = self.section(place, where)
        if place.startswith(MODULE):
            return Span("module", place.removeprefix(MODULE), where=where)
        return Span("group", "", (Span("code", place), Span("text", " "),
                                  Span("section", section.label)))

    def resolve(self, span: Span) -> Span:
        r"""Turn a \see into the number of a section, and leave any other span as it is."""
        if span.kind != "see":
            return span
        label = self.section(span.text, span.where).label
        return Span("group", "", (Span("text", "("), Span("section", label), Span("text", ")")))
