"""Make random TeX programs from the rules in grammar/.

A rule is a name at the margin, followed by indented lines of alternatives between ` | `. A line may
begin with conditions, as in `[3 etex fault]`: a weight, the least level, and that only faulty
programs use it. Once a program is big or deep enough, the shortest way out of each rule is taken.

    <name>               any alternative of that rule
    <name>? * +          that, up to once, up to three times, or one to four times
    <name>/old=new       that, with the rule `new` standing in for `old` all the way down
    _                    a space

Any other word is TeX input, and is the unit that is mutated and that the shrinker removes.
"""

import functools
import random
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import engine
from harness.reference import PRIMITIVES
from program import LEVELS, Program

GRAMMAR = Path(__file__).with_name("grammar")
REFERENCE = re.compile(r"<([a-z-]+)>([?*+]?)((?:/[a-z-]+=[a-z-]+)*)")
CONDITIONS = re.compile(r"\[((?:\d+|etex|ltx|pdftex|fault| )+)\] ")
SPELLINGS = {"_": " ", "<nl>": "\n", "<underscore>": "_", "\\<blank>": "\\ ", "<nothing>": ""}
COUNTS = {"": (1,), "?": (0, 1), "*": (0, 1, 1, 2, 3), "+": (1, 1, 2, 2, 3, 4)}
MOST_WORDS, MOST_DEPTH = 500, 12
# The clock, a request for a file that only one of the engines would write, and their own names.
UNREPEATABLE = {"pdfelapsedtime", "synctex", "pdftexbanner", "pdfuniqueresname"}
NOT_IN_THE_REFERENCE = " ".join(tomllib.loads(PRIMITIVES.read_text())["newer"].values()).split()
ANSWERS = ("1", "2", "12", "I\\relax", "i\\ma x", "I", "s", "r", "q", "x")


@dataclass(frozen=True)
class Use:
    """A mention of a rule."""

    name: str
    counts: tuple[int, ...]
    renaming: dict[str, str]


Alternative = tuple[str | Use, ...]


@functools.cache
def primitives() -> dict[str, str]:
    """Return the level of each primitive, from the engine's own table."""
    table = "".join(path.read_text() for path in engine.ROOT.glob("web/data/15-*.w"))
    rows = re.findall(r'^\{"([^"]+)", (tex|etex|ltx|pdftex),', table, re.MULTILINE)
    return {name: level for name, level in rows if name not in NOT_IN_THE_REFERENCE}


def _item(word: str) -> str | Use:
    found = REFERENCE.fullmatch(word)
    if word in SPELLINGS or not found:
        return SPELLINGS.get(word, word)
    return Use(found[1], COUNTS[found[2]], dict(re.findall(r"([a-z-]+)=([a-z-]+)", found[3])))


def _alternative(text: str) -> Alternative:
    items = [_item(word) for word in text.split()]
    return tuple(item for item in items if item != "")


def _lines() -> Iterator[tuple[str, list[str], str]]:
    """Yield each line of alternatives, after its rule's name and its conditions."""
    for path in sorted(GRAMMAR.glob("*.txt")):
        for line in path.read_text().splitlines():
            if line[:1].isalpha():
                name = line
            elif line.startswith(" "):
                found = CONDITIONS.match(line := line.strip())
                yield name, found[1].split() if found else [], line[found.end() if found else 0:]


class Grammar:
    """The rules as they stand for one level, with or without faults."""

    def __init__(self, level: str, has_faults: bool) -> None:
        met = {*LEVELS[:LEVELS.index(level) + 1], *(["fault"] if has_faults else [])}
        self.rules: dict[str, list[Alternative]] = {"primitive": [
            (f"\\{name}",) for name, least in primitives().items()
            if least in met and name not in UNREPEATABLE]}
        for name, conditions, text in _lines():
            if all(word.isdigit() or word in met for word in conditions):
                weight = next((int(word) for word in conditions if word.isdigit()), 1)
                self.rules.setdefault(name, []).extend(
                    weight * [_alternative(part) for part in text.split(" | ")])
        self.exits = self._shortest_alternatives()

    def _shortest_alternatives(self) -> dict[str, list[Alternative]]:
        exits: dict[str, list[Alternative]] = {}
        while waiting := self.rules.keys() - exits.keys():
            ready = {name: [choice for choice in self.rules[name] if all(
                isinstance(item, str) or item.name in exits or not item.counts[0]
                for item in choice)] for name in waiting}
            if not any(ready.values()):
                raise ValueError(f"these rules never end: {sorted(waiting)}")
            exits.update({name: choices for name, choices in ready.items() if choices})
        return exits

    def derive(self, start: str, chance: random.Random, most: int = MOST_WORDS) -> list[str]:
        words: list[str] = []
        fraction = chance.random

        def expand(name: str, depth: int, renaming: dict[str, str]) -> None:
            is_full = depth > MOST_DEPTH or (depth > 3 and len(words) > most)
            choices = (self.exits if is_full else self.rules)[renaming.get(name, name)]
            for item in choices[int(fraction() * len(choices))]:
                if isinstance(item, str):
                    words.append(item)
                    continue
                inner = {**renaming, **item.renaming} if item.renaming else renaming
                for _ in range(item.counts[0 if is_full else int(fraction() * len(item.counts))]):
                    expand(item.name, depth + 1, inner)

        expand(start, 0, {})
        return words


grammar = functools.cache(Grammar)


def _mutate(words: list[str], rules: Grammar, chance: random.Random) -> None:
    """Drop, add or move a word."""
    place = chance.randrange(len(words))
    taken = [words.pop(place)] if chance.random() < 0.6 and len(words) > 1 else []
    if not taken or chance.random() < 0.3:
        words[place:place] = rules.derive("token", chance)
    elif chance.random() < 0.3:
        words[place + 2:place + 2] = taken


def _text(start: str, rules: Grammar, chance: random.Random) -> tuple[str, ...]:
    words = rules.derive(start, chance)
    for _ in range(chance.choice((0, 0, 0, 1, 2, 5))):
        _mutate(words, rules, chance)
    return tuple(words)


def generate(number: int, together: int = 1, level: str = "") -> Program:
    """Return the job that has this number, at the given level or at one of those that make DVI.

    Starting a job costs more than a program does, so it may hold several. All but the last are then
    files of their own, each read within a group, which undoes most of what it leaves behind.
    """
    chance = random.Random(number)
    level = level or chance.choice(("tex", "etex", "etex", "ltx", "ltx"))
    is_initex = chance.random() < 0.04

    def rules() -> Grammar:
        return grammar(level, chance.random() < 0.35)

    chapters = {f"chapter{n}": _text("chapter", rules(), chance) for n in range(1, together)}
    main = (*(f"\\begingroup\\input {name} \\par\\endgroup\n" for name in chapters),
            *_text("initex-program" if is_initex else "program", rules(), chance))
    part = tuple(rules().derive("part", chance, 30))
    answers = [chance.choice(ANSWERS) if chance.random() < 0.3 else ""
               for _ in range(8 if chance.random() < 0.1 else 0)]
    mode = "batchmode" if chance.random() < 0.1 / together else "errorstopmode"
    return Program(level, is_initex, mode, {"job": main, "part": part, **chapters}, tuple(answers))
