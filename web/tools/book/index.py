"""Gather the index: identifiers, primitives, error messages and topics."""

import re
from collections import defaultdict
from collections.abc import Iterator

from .model import Book, Entry, Section
from .primitives import Primitive, source
from .symbols import Symbols

LITERAL = r'"(?:[^"\\]|\\.)*"'
MESSAGE = re.compile(rf"""\b(?:report\w*|fatal)\(\s*(?P<whole>(?:{LITERAL}\s*)+)
                        | \bheadline\(\)\s*<<(?P<steps>(?:{LITERAL}|'.'|[^;"])*);""", re.VERBOSE)
STEP = re.compile(rf"(?:{LITERAL}|'.'|(?<!<)<(?!<)|[^<])+")
MOST_USES = 8


def spelling(literals: str) -> str:
    text = "".join(literal[1:-1] for literal in re.findall(rf"{LITERAL}|'\\?.'", literals))
    return re.sub(r"\\(.)", lambda escape: " " if escape[1] == "n" else escape[1], text)


def messages(section: Section) -> Iterator[str]:
    """Yield the headlines of errors, with dots for the parts that vary."""
    for match in MESSAGE.finditer(source(section)):
        text = ""
        for step in [match["whole"]] if match["whole"] else STEP.findall(match["steps"]):
            if step.strip()[:1] in ('"', "'"):
                text += spelling(step)
            elif re.fullmatch(rf"escaped\({LITERAL}\)", step.strip()):
                text += "\\" + spelling(step)
            else:
                text += "..."
        if re.search("[a-zA-Z]", text):
            # A headline that stops at a space is completed by a later statement.
            yield re.sub(r"\.{4,}|(?<= )$", "...", text).lstrip()


def identifiers(book: Book, symbols: Symbols) -> Iterator[Entry]:
    """Of the uses that cweave lists, keep those that are known to mean this definition."""
    meant = {section: {(token.text, token.target) for token in section.code if token.target}
             for section in book.sections()}
    occurrences: dict[str, list[Section]] = defaultdict(list)
    for chapter in book.chapters():
        for name, sections in chapter.identifiers.items():
            occurrences[name] += sections
    for name, found in symbols.by_name.items():
        for owner in sorted({symbol.owner for symbol in found}):
            own = sorted((symbol for symbol in found if symbol.owner == owner),
                         key=lambda symbol: symbol.kind == "prototype")
            if owner.endswith("Uses"):
                continue  # A reference to another class, under the same name everywhere.
            defined = list(dict.fromkeys(symbol.section for symbol in own))
            used = [section for section in occurrences[name] if section not in defined
                    and any((name, place) in meant[section] for place in defined)]
            yield Entry("identifier", name, owner, defined, used if len(used) <= MOST_USES else [])


def gather(book: Book, symbols: Symbols, primitives: list[Primitive],
           topics: dict[str, list[Section]]) -> list[Entry]:
    entries = list(identifiers(book, symbols))
    entries += [Entry("primitive", f"\\{it.name}", "", it.places[:1], it.places[1:])
                for it in primitives]
    places: dict[tuple[str, str], dict[Section, None]] = defaultdict(dict)
    for section in book.sections():
        for message in messages(section):
            places["message", message][section] = None
        for entry in section.entries:
            kind = "message" if entry.children[0].kind == "typed" else "topic"
            places[kind, entry.plain()][section] = None
    for topic, sections in topics.items():
        places["topic", topic] |= dict.fromkeys(sections)
    for name, term in book.terms.items():
        others = [it for it in places.pop(("topic", name), {}) if it is not term.explained]
        entries.append(Entry("topic", name, "", [term.explained], [*others, term.entry]))
    entries += [Entry(kind, text, "", [], list(found)) for (kind, text), found in places.items()]
    return sorted(entries, key=lambda entry: (key(entry), entry.text, entry.owner))


def key(entry: Entry) -> str:
    return re.sub(r"^[^a-z]+", "", entry.text.lower()).replace("_", " ")


def by_letter(entries: list[Entry]) -> dict[str, list[Entry]]:
    letters: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        letters[key(entry)[:1].upper() or "Signs"].append(entry)
    return letters
