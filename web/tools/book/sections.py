"""Read a CWEB text into a chapter's sections."""

import difflib
import re
from collections.abc import Callable

import cweb
from modules import ProjectError

from . import code, prose
from .model import Chapter, Name, Section, Span

CONTROL = re.compile(r"""
    @(?: (?P<start>\*(?:\*|\d+)? | [ \t\n]) | (?P<unnamed>[cCpP])
       | (?P<opener>[<(])(?P<name>(?:[^@]|@@)*)@>(?P<defines>\s*\+?=(?!=))?
       | [=tq^.](?:[^@]|@@)*@> | . )""", re.VERBOSE | re.DOTALL)
UNSHOWN = re.compile(r"@@|@(?P<kind>[q^.])(?P<text>(?:[^@]|@@)*)@>|@[sf] .*|@!|(?P<unknown>@.)")


def origins(chapter: Chapter, text: str) -> list[str]:
    """Return FILE:LINE for each line of a module's text after its changes."""
    lines = text.split("\n")
    original = cweb.read(chapter.path).split("\n")
    if lines == original:
        return [f"{chapter.path}:{number + 1}" for number in range(len(lines))]
    changed = {line: f"{path}:{number + 1}" for path in chapter.changes
               for number, line in enumerate(cweb.read(path).split("\n"))}
    places = [changed.get(line, str(chapter.path)) for line in lines]
    for old, new, size in difflib.SequenceMatcher(None, original, lines).get_matching_blocks():
        places[new:new + size] = [f"{chapter.path}:{old + step + 1}" for step in range(size)]
    return places


def openings(text: str) -> list[re.Match[str]]:
    """Find the control codes that start sections."""
    return [control for control in CONTROL.finditer(text) if control["start"]]


def read(chapter: Chapter, text: str) -> None:
    places = origins(chapter, text)

    def locator(start: int) -> Callable[[int], str]:
        return lambda offset: places[text.count("\n", 0, start + offset)]

    controls = list(CONTROL.finditer(text))
    starts = openings(text)
    if not starts or not starts[0]["start"].startswith("*"):
        raise ProjectError(f"{places[0]}: a module starts with @* and its title")
    if limbo := re.search(r"^(?!%|@[sfq]|\s*$)", text[:starts[0].start()], re.MULTILINE):
        raise ProjectError(f"{locator(0)(limbo.start())}: text before the first section")
    for start, end in zip(starts, [*(start.start() for start in starts[1:]), len(text)]):
        section = Section(chapter, len(chapter.sections) + 1, locator(0)(start.start()))
        chapter.sections.append(section)
        opening = next((control for control in controls if start.end() <= control.start() < end
                        and (control["unnamed"] or control["defines"])), None)
        read_prose(section, text[start.end():opening.start() if opening else end],
                   start["start"].startswith("*"), locator(start.end()))
        if opening:
            section.name = " ".join((opening["name"] or "").split())
            body = text[opening.end():end].lstrip(" ")
            section.code = code.tokenize(body, locator(end - len(body)))
            if opening["opener"] == "(":
                chapter.names.setdefault(section.name, Name(Span("typed", section.name)))
    resolve_names(chapter)


def read_prose(section: Section, text: str, has_title: bool, locate: Callable[[int], str]) -> None:
    def hide(match: re.Match[str]) -> str:
        """Note an index entry, and leave as many characters, so that offsets hold."""
        if match["unknown"]:
            raise ProjectError(f"{locate(match.start())}: {match[0]} is not allowed in prose")
        if match["kind"] in ("^", "."):
            entry = match["text"] if match["kind"] == "^" else f"\\.{{{match['text']}}}"
            section.entries.append(prose.phrase(entry, locate(match.start())))
        return match[0] if match[0] == "@@" else re.sub(r".", " ", match[0])

    reader = prose.Reader(UNSHOWN.sub(hide, text), locate)
    if has_title:
        reader.take(r"\s*")
        section.title = reader.title()
    section.blocks = reader.blocks()


def resolve_names(chapter: Chapter) -> None:
    """Spell out the names that end in three dots."""
    uses = [(section, token) for section in chapter.sections for token in section.code
            if token.kind == "name"]
    spelt = [(section, section.name) for section in chapter.sections if section.name]
    for section, name in spelt + [(section, token.text) for section, token in uses]:
        if not name.endswith("...") and name not in chapter.names:
            chapter.names[name] = Name(prose.phrase(name, section.where))

    def in_full(name: str, section: Section) -> str:
        if not name.endswith("..."):
            return name
        found = [full for full in chapter.names if full.startswith(name[:-3])]
        if len(found) != 1:
            raise ProjectError(f"{section.where}: <{name}> fits {len(found)} section names")
        return found[0]

    for section, name in spelt:
        section.name = in_full(name, section)
    for section, token in uses:
        token.text = in_full(token.text, section)
