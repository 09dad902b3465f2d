"""Lead each identifier to its definition, where that can be told without a compiler."""

import re
from collections import defaultdict

from . import declarations
from .declarations import Placed, Symbol, is_identifier
from .model import Book, Chapter

# Members of the standard library's classes: ours only if the object is known to be.
STANDARD = frozenset("""append assign at back begin capacity clear contains count data emplace_back
    empty end erase find first front get insert last length load pop_back push_back release reserve
    reset resize second size store string value what""".split())
AFTER_A_VARIABLE = ("=", ";", ",", ")", "{", ":", "(", "[")


class Symbols:
    def __init__(self, book: Book) -> None:
        self.found = {chapter: declarations.find(chapter) for chapter in book.chapters()}
        self.by_name: dict[str, list[Symbol]] = defaultdict(list)
        for found in self.found.values():
            for symbol in found.symbols:
                self.by_name[symbol.name].append(symbol)

    def visible(self, name: str, chapter: Chapter) -> list[Symbol]:
        """Return the symbols of a name that a module may mean: bodies first, then its own."""
        every = self.by_name.get(name, [])
        exported = {symbol.owner for symbol in every if symbol.is_exported}
        return sorted((symbol for symbol in every if symbol.section.chapter is chapter
                       or symbol.is_exported
                       or (symbol.kind == "function" and symbol.owner in exported)),
                      key=lambda it: (it.kind == "prototype", it.section.chapter is not chapter))

    def member(self, owner: str, name: str, chapter: Chapter) -> Symbol | None:
        """Look a name up in a class and its bases; the empty owner is the namespace."""
        for symbol in self.visible(name, chapter):
            if symbol.owner == owner:
                return symbol
        kinds = [symbol for symbol in self.visible(owner, chapter) if symbol.kind == "type"]
        found = (self.member(base, name, chapter) for base in (kinds[0].types if kinds else ())
                 if base != owner)
        return next(filter(None, found), None)

    def only(self, name: str, chapter: Chapter) -> Symbol | None:
        """Return the symbol of a name that has just one owner."""
        found = self.visible(name, chapter)
        return found[0] if len({symbol.owner for symbol in found}) == 1 else None

    def link_code(self) -> None:
        for chapter, found in self.found.items():
            for owner, statement in found.statements:
                self.link_statement(statement, owner, chapter)
            for symbol in found.symbols:
                if symbol.kind in ("function", "type"):
                    symbol.token.colour = "definition"
                if symbol.kind != "prototype":
                    symbol.token.target = None

    def link_statement(self, statement: list[Placed], owner: str, chapter: Chapter) -> None:
        tokens = [token for token, _ in statement]
        words = [token.text for token in tokens] + ["", ""]
        own = {symbol.token for symbol in self.found[chapter].symbols}
        local: dict[str, str] = {}
        types: dict[int, str] = {}
        for index, token in enumerate(tokens):
            if not is_identifier(token):
                continue
            name, before = token.text, words[index - 1]
            kind = index - 1 - (before in ("&", "*"))
            symbol = None
            if before == "::":
                symbol = self.member(words[index - 2], name, chapter)
            elif before in (".", "->"):
                symbol = self.member(types.get(index - 2, "?"), name, chapter)
                if not symbol and name not in STANDARD:
                    symbol = self.only(name, chapter)
                    symbol = symbol if symbol and symbol.owner else None
            elif token not in own and kind >= 0 and words[index + 1] in AFTER_A_VARIABLE and (
                    words[kind] in ("auto", ">") or tokens[kind].colour == "type"
                    or is_identifier(tokens[kind])):
                local[name] = words[kind]
            elif name in local:
                types[index] = local[name]
            else:
                symbol = self.member(owner, name, chapter) or self.member("", name, chapter)
            if symbol:
                token.target = symbol.section
                if symbol.kind == "variable":
                    types[index] = symbol.types[0]
                elif symbol.kind == "type":
                    token.colour = "type"

    def link_prose(self, book: Book) -> None:
        for section in book.sections():
            chapter = section.chapter
            for span in section.spans():
                match = span.kind == "code" and re.fullmatch(r"(?:(\w+)::)?(\w+)", span.text)
                if not match:
                    continue
                if match[1]:
                    symbol = self.member(match[1], match[2], chapter)
                else:
                    near = [symbol for symbol in self.visible(match[2], chapter)
                            if symbol.section.chapter is chapter]
                    symbol = near[0] if near else self.only(match[2], chapter)
                    if symbol and not near and symbol.kind == "variable":
                        symbol = None  # More likely a parameter of the same name.
                if symbol:
                    book.targets[chapter.label, span.text] = symbol.section
