"""Take from cweave a module's changed sections, cross-references and identifiers."""

import re

import cweb
from modules import Module, ProjectError

from . import sections
from .model import Chapter, Section

SECTION = re.compile(r"^\\(?:M|N\{\d+\})\{(\d+)(\\\*)?\}", re.MULTILINE)
IDENTIFIER = re.compile(r"\\[\\&.|]\{?((?:\w|\\_)+)\}?, (.*)", re.DOTALL)
NAME = re.compile(r"\\X([^:]*):.*\\X\s*(?:\\Q[^.]*\.\s*)?(?:\\U(.*))?", re.DOTALL)


def read(module: Module) -> Chapter:
    chapter = Chapter(module.path, module.name, changes=module.changes)
    with cweb.workshop(module) as shop:
        text = shop.changed_web()
        sections.read(chapter, text)
        shop.weave("woven.tex")
        body, index, names = (cweb.read(shop.folder / f"woven.{end}").replace("%\n", "")
                              for end in ("tex", "idx", "scn"))

    def numbered(text: str | None) -> list[Section]:
        return [chapter.sections[int(number) - 1] for number in re.findall(r"\d+", text or "")]

    marks = SECTION.findall(body)
    if len(marks) != len(chapter.sections):
        raise ProjectError(f"{module.path}: cweave finds {len(marks)} sections, "
                           f"and the book {len(chapter.sections)}")
    # cweave stars the last section after any change at all, since it expects the index there.
    if cweb.read(module.path).endswith(text[sections.openings(text)[-1].start():]):
        marks[-1] = ("", "")
    for section, (_, star) in zip(chapter.sections, marks):
        section.changed = bool(star) or module.path.parts[0] != "web"
    for entry in re.split(r"(?m)^\\I", index):
        if identifier := IDENTIFIER.fullmatch(entry):
            chapter.identifiers[identifier[1].replace("\\", "")] = numbered(identifier[2])
    for entry in re.split(r"(?m)^\\I", names):
        if match := NAME.match(entry):
            name = chapter.names[numbered(match[1])[0].name]
            name.defined, name.used = numbered(match[1]), numbered(match[2])
    return chapter
