"""The changes that an author, or anything else, may make to a project between two runs."""

import copy
import random
import re
from collections.abc import Callable
from dataclasses import replace

from edited_project import (FLAGS, PARTS, RARE_FLAGS, TYPEFACES, VARIABLES, WORDS, Piece, Project,
                            Snapshot, chosen, installed, passages, picture_versions, prose)

FAULTS = (r"\undefined", "}", "{", "$", r"\fi", r"\iftrue", r"\iffalse", r"\input absent ",
          r"\def\runaway{", r"\endinput", r"\hbox{", r"\csname @@end\endcsname\end", "a&b",
          r"\errorstopmode\oops", r"\def\deep{\begingroup\deep}\deep", r"\font\lost=absent ")
SHADOWS = ("optional.tex", "lib/optional.tex", "shared.tex", "other/shared.tex", "story.tex",
           "lib/story.tex", "out/part2.tex", "lib/part3.tex", "part2", "out/data.txt")
OUTPUTS = (".pdf", ".dvi", ".log", ".aux", ".toc", ".tmp", ".fls", ".gz")


class Editor:
    """Each method changes the project in one way, or by bad luck leaves it as it was."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.project = Project(chance)
        self.earlier: list[Project] = []

    def pick(self, suits: Callable[[Piece], bool]) -> tuple[list[Piece], int]:
        places = [(pieces, index) for pieces in self.project.texts.values()
                  for index, piece in enumerate(pieces) if suits(piece)]
        return self.chance.choice(places) if places else ([prose(self.chance)], 0)

    def rewrite(self, pattern: str, new: Callable[[str], str]) -> None:
        pieces, index = self.pick(lambda piece: piece.is_prose)
        text = pieces[index].text
        if matches := list(re.finditer(pattern, text)):
            found = self.chance.choice(matches)
            text = text[:found.start()] + new(found[0]) + text[found.end():]
            pieces[index] = replace(pieces[index], text=text)

    def insert(self, new: Piece) -> None:
        pieces, index = self.pick(lambda piece: not piece.is_needed)
        pieces.insert(index + self.chance.randint(0, 1), new)

    def word(self) -> None:
        self.rewrite(r"\w+", lambda old: self.chance.choice(
            ("", self.chance.choice(WORDS), f"{old} {self.chance.choice(WORDS)}")))

    def letters_under_the_same_date(self) -> None:
        self.rewrite(r"[a-z]{2}", lambda old: old[::-1])

    def line(self) -> None:
        self.rewrite(r"\s", lambda old: self.chance.choice(("\n", " ", "\n\n", "\n% aside\n")))

    def comment(self) -> None:
        self.rewrite(r"(?m)(%.*)?$", lambda old: f" % {self.chance.choice(WORDS)}")

    def paragraph(self) -> None:
        self.insert(prose(self.chance))

    def section(self) -> None:
        self.insert(self.project.section(self.chance))

    def value(self) -> None:
        pieces, index = self.pick(lambda piece: bool(piece.pattern))
        pieces[index] = chosen(pieces[index].pattern, self.chance, pieces[index].is_needed)

    def value_under_the_same_date(self) -> None:
        self.value()

    def command(self) -> None:
        passage = self.chance.choice(passages(self.project.kind))
        if "first" in passage:
            self.project.texts[self.project.package].append(
                chosen(passage["first"], self.chance, True))
        for role in ("set", "use"):
            if role in passage:
                self.insert(chosen(passage[role], self.chance))

    def removal(self) -> None:
        pieces, index = self.pick(lambda piece: not piece.is_needed)
        del pieces[index]

    def move(self) -> None:
        pieces, index = self.pick(lambda piece: not piece.is_needed)
        self.insert(pieces.pop(index))

    def two_places(self) -> None:
        self.word()
        self.chance.choice((self.word, self.value, self.line))()

    def end_of_a_file(self) -> None:
        name = self.chance.choice((*PARTS, "data.txt", "job.tex"))
        if self.chance.random() < 0.5:
            self.project.texts[name].append(prose(self.chance))
        else:
            self.project.unended ^= {name}

    def line_ends(self) -> None:
        name = self.chance.choice(list(self.project.texts))
        self.project.line_ends[name] = self.chance.choice(("\n", "\r\n", "\r", "  \n"))

    def shadow(self) -> None:
        present = [name for name in SHADOWS if name in self.project.texts]
        name = self.chance.choice(self.chance.choice((present or SHADOWS, SHADOWS)))
        if self.project.texts.pop(name, None) is None:
            self.project.texts[name] = [prose(self.chance)]

    def font(self) -> None:
        face = self.chance.choice(TYPEFACES)
        name = self.chance.choice(("own.tfm", "own.map", "cmr9.tfm", "cmss10.tfm", "cmbx10.pfb"))
        if name == "own.map":
            self.project.others[name] = f"own {face.upper()} <{face}.pfb\n".encode()
        elif name == "own.tfm" or self.project.others.pop(name, None) is None:
            self.project.others[name] = installed(face + name[-4:])

    def picture(self) -> None:
        name, versions = self.chance.choice(list(picture_versions().items()))
        self.project.others[name] = self.chance.choice(versions)

    def picture_under_the_same_date(self) -> None:
        self.picture()

    def flag(self) -> None:
        forms = self.chance.choice(FLAGS)
        others = [flag for flag in self.project.flags if flag not in forms]
        is_absent = others == self.project.flags
        self.project.flags = others + [self.chance.choice(forms)] * is_absent

    def passing_variable(self) -> None:
        name, values = self.chance.choice(list(VARIABLES.items()))
        self.project.variables[name] = self.chance.choice(values)

    def passing_flag(self) -> None:
        self.project.flags += self.chance.choice(RARE_FLAGS)

    def passing_error(self) -> None:
        self.insert(Piece(self.chance.choice(FAULTS)))

    def passing_loss_of_a_file(self) -> None:
        name = self.chance.choice((*PARTS, "own.tfm", "picture.png", "data.txt"))
        self.project.texts.pop(name, None)
        self.project.others.pop(name, None)

    def undoing(self) -> None:
        self.project = copy.deepcopy(self.chance.choice(self.earlier[-3:]))

    def nothing(self) -> None:
        pass

    def output(self) -> None:
        self.chance.choice((self.nothing, self.word))()


# How often each change is made. One that is passing lasts for one run.
CHANGES = {Editor.word: 12, Editor.letters_under_the_same_date: 4, Editor.line: 4,
           Editor.comment: 3, Editor.paragraph: 2, Editor.section: 2, Editor.value: 30,
           Editor.value_under_the_same_date: 4, Editor.command: 4, Editor.removal: 4,
           Editor.move: 2, Editor.two_places: 4, Editor.end_of_a_file: 2, Editor.line_ends: 1,
           Editor.shadow: 5, Editor.font: 3, Editor.picture: 2,
           Editor.picture_under_the_same_date: 1, Editor.flag: 2, Editor.passing_variable: 2,
           Editor.passing_flag: 1, Editor.passing_error: 4, Editor.passing_loss_of_a_file: 1,
           Editor.undoing: 2, Editor.nothing: 3, Editor.output: 3}


def history(seed: int, count: int) -> list[Snapshot]:
    """Return a new project, and the same after each of `count` changes."""
    chance = random.Random(seed)
    editor = Editor(chance)
    steps = [editor.project.snapshot("start")]
    while len(steps) <= count:
        change = chance.choices(list(CHANGES), list(CHANGES.values()))[0]
        editor.earlier.append(copy.deepcopy(editor.project))
        change(editor)
        step = editor.project.snapshot(change.__name__.replace("_", " "))
        if step.change.startswith("passing"):
            editor.project = editor.earlier.pop()
        if step.change.endswith("same date"):
            step = replace(step, undated=frozenset(step.files))
        if change is Editor.output:
            step = replace(step, spoilt={ending: chance.choice((None, None, b"", b"% spoilt\n"))
                                         for ending in chance.sample(OUTPUTS, 4)})
        if change is Editor.nothing or replace(step, change="", undated=frozenset()) != replace(
                steps[-1], change="", undated=frozenset(), spoilt={}):
            steps.append(step)
    return steps
