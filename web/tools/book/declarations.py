"""Find what a module declares outside the bodies of functions.

cweave's guesses at this are made for C. This is no compiler either: it knows the shapes of
declarations, and passes over what it cannot place.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from .model import Chapter, Section, Token

Placed = tuple[Token, Section]
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")


@dataclass
class Symbol:
    """`owner` is a class, enumeration or inner namespace; `types` a variable's type or bases."""

    name: str
    owner: str
    kind: str
    section: Section
    token: Token
    is_exported: bool
    types: tuple[str, ...] = ()


@dataclass
class Declarations:
    """A module's symbols, and its statements, each with the class in whose scope it stands."""

    symbols: list[Symbol] = field(default_factory=list)
    statements: list[tuple[str, list[Placed]]] = field(default_factory=list)


def is_identifier(token: Token) -> bool:
    return token.kind == "word" and token.colour not in ("keyword", "type")


def tangled(chapter: Chapter, name: str) -> Iterator[Placed]:
    """Yield the significant tokens of a name's sections, as the compiler meets them."""
    for section in chapter.sections:
        if section.name == name:
            for token in section.code:
                if token.kind == "name":
                    yield from tangled(chapter, token.text)
                elif token.kind in ("word", "mark", "string", "number"):
                    yield token, section


def outermost(statement: list[Placed]) -> list[Placed]:
    """Leave out what stands within brackets; of a pair, only a ( or { remains."""
    kept: list[Placed] = []
    depth = angles = 0
    for index, (token, section) in enumerate(statement):
        before = statement[index - 1][0]
        if depth == 0 and token.text == "<" and before.kind == "word" and before.text != "operator":
            angles += 1
        elif depth == 0 and token.text == ">" and angles:
            angles -= 1
        elif depth == angles == 0 and token.text not in ("[", "template", "alignas"):
            if before.text != "alignas":
                kept.append((token, section))
        depth += (token.text in OPENERS) - (token.text in CLOSERS)
    return kept


class Scanner:
    def __init__(self, tokens: list[Placed], is_header: bool, found: Declarations) -> None:
        self.tokens, self.is_header, self.found = tokens, is_header, found
        self.at = 0

    def peek(self) -> str:
        return self.tokens[self.at][0].text if self.at < len(self.tokens) else "}"

    def until(self, *ends: str) -> None:
        """Move to the first of `ends`, or closing bracket, that is not within brackets."""
        depth = 0
        while self.at < len(self.tokens) and (depth or self.peek() not in (*ends, *CLOSERS)):
            depth += (self.peek() in OPENERS) - (self.peek() in CLOSERS)
            self.at += 1

    def declare(self, placed: Placed, owner: str, kind: str, *types: str) -> None:
        token, section = placed
        if is_identifier(token):
            self.found.symbols.append(
                Symbol(token.text, owner, kind, section, token, self.is_header, types))

    def scope(self, owner: str) -> None:
        while self.peek() not in CLOSERS:
            if self.peek() in ("public", "private", "protected"):
                self.at += 2
            else:
                self.statement(owner)
        self.at += 1

    def statement(self, owner: str) -> None:
        start = self.at
        self.until(";", "{")
        head = outermost(self.tokens[start:self.at])
        words = [token.text for token, _ in head]
        if self.peek() == "{" and words[:1] in (["namespace"], ["extern"]):
            self.at += 1
            self.scope(words[1] if words[0] == "namespace" and words[1:] not in ([], ["weftex"])
                       else owner)
        elif self.peek() == "{" and words[:1] in (["class"], ["struct"], ["union"], ["enum"]):
            self.found.statements.append((owner, self.tokens[start:self.at]))
            self.at += 1
            self.type(head, words, owner)
        elif "operator" in words or ("(" in words and "=" not in words[:words.index("(")]):
            owner = self.function(head, words, owner)
            self.found.statements.append((owner, self.tokens[start:self.at]))
        else:
            self.until(";")
            self.at += self.peek() == ";"
            self.variables(outermost(self.tokens[start:self.at]), owner)
            self.found.statements.append((owner, self.tokens[start:self.at]))

    def type(self, head: list[Placed], words: list[str], owner: str) -> None:
        colon = words.index(":") if ":" in words else len(words)
        name = [placed for placed in head[:colon] if placed[0].text != "final"][-1]
        bases = [token.text for token, _ in head[colon:] if is_identifier(token)]
        self.declare(name, owner, "type", *bases)
        if words[0] != "enum":
            self.scope(name[0].text)
            return
        while self.peek() not in CLOSERS:
            is_scoped = "class" in words
            self.declare(self.tokens[self.at], name[0].text if is_scoped else owner, "enumerator")
            self.until(",")
            self.at += self.peek() == ","
        self.at += 1

    def function(self, head: list[Placed], words: list[str], owner: str) -> str:
        """Pass over a function, and return the class that it belongs to."""
        name = words.index("operator") if "operator" in words else words.index("(") - 1
        qualifier = name - 1 - (words[name - 1] == "~")
        if qualifier > 0 and words[qualifier] == "::":
            owner = words[qualifier - 1]
        if words[name] != owner and "friend" not in words:
            self.declare(head[name], owner, "function" if self.peek() == "{" else "prototype")
        while self.peek() == "{":
            self.at += 1
            self.until()
            self.at += 1
            if self.peek() == ",":  # That was the initial value of a member, not yet the body.
                self.until("{", ";")
        self.at += self.peek() == ";"
        return owner

    def variables(self, statement: list[Placed], owner: str) -> None:
        words = [token.text for token, _ in statement]
        if words[:1] == ["using"] and "=" in words:
            self.declare(statement[1], owner, "type")
        if not words or words[0] in ("using", "class", "struct", "enum", "friend"):
            return
        type_name, in_value = "", False
        for placed, following in zip(statement, words[1:]):
            if placed[0].text in ("=", ","):
                in_value = placed[0].text == "="
            elif not in_value and following in ("=", ",", ";", "{"):
                self.declare(placed, owner, "variable", type_name)
            elif not in_value and placed[0].kind == "word":
                type_name = placed[0].text


def find(chapter: Chapter) -> Declarations:
    found = Declarations()
    for root in (f"{chapter.name}.hpp", ""):
        Scanner(list(tangled(chapter, root)), bool(root), found).scope("")
    return found
