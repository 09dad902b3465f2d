"""Varied English for the documents, taken from files that are there anyway.

The training reads this program's own prose. Whatever is timed reads Debian's licences, which have
no sentence in common with it and do not change from one commit to the next.
"""

import random
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from harness import engine

LICENCES = [Path("/usr/share/common-licenses", name) for name in (
    "Apache-2.0", "Artistic", "CC0-1.0", "GFDL-1.3", "GPL-2", "GPL-3", "LGPL-2.1", "LGPL-3",
    "MPL-1.1", "MPL-2.0")]
# None of these characters can start a command, a group, a formula or a comment.
PLAIN_SENTENCE = re.compile(r"[A-Z][a-z]*(?: [-A-Za-z0-9,;:()`'/.]+){4,}[.?]")
COMMENTARY = re.compile(r"(?ms)^@[ *](.*?)(?=^@)")


def sentences(passages: Iterable[str]) -> list[str]:
    """Return, once each, the sentences that mean nothing to TeX but their own text."""
    found: dict[str, None] = {}
    for passage in passages:
        quoted = re.sub(r'"([^"]*)"', r"``\1''", " ".join(passage.split()))
        found |= dict.fromkeys(filter(PLAIN_SENTENCE.fullmatch, re.split(r"(?<=[.?]) ", quoted)))
    return list(found)


@cache
def for_training() -> list[str]:
    modules = (path.read_text("latin-1") for path in sorted(engine.ROOT.glob("web/*/*.w")))
    return sentences(re.sub(r"[|_~]", " ", passage)
                     for module in modules for passage in COMMENTARY.findall(module))


@cache
def for_timing() -> list[str]:
    if missing := [str(path) for path in LICENCES if not path.exists()]:
        raise SystemExit(f"The workloads take their text from Debian's {', '.join(missing)}.")
    return sentences(passage for path in LICENCES
                     for passage in path.read_text("latin-1").split("\n\n"))


class Writer:
    """Deals out all the sentences before it repeats one, and in the same order in every run."""

    def __init__(self, stock: Sequence[str]) -> None:
        self.chance = random.Random(0)
        self.coming = self._shuffled(stock)

    def _shuffled(self, stock: Sequence[str]) -> Iterator[str]:
        while stock:
            yield from self.chance.sample(stock, len(stock))
        raise SystemExit("There are no sentences to write a document with.")

    def words(self, count: int) -> str:
        """Return the start of a sentence, with nothing but letters, as for a title."""
        return " ".join(re.findall("[A-Za-z]+", next(self.coming))[:count])

    def text(self, count: int) -> str:
        """Return whole sentences, of `count` words or a few more, in lines as one types them."""
        words: list[str] = []
        while len(words) < count:
            words += next(self.coming).split()
        return textwrap.fill(" ".join(words), 78, break_long_words=False, break_on_hyphens=False)
