r"""Write out a long document from a short pattern, so that the engine reads it all from files.

    % format: pdflatex            settings stand in comments
    % repeat: 40                  these lines 40 times; `size` takes the number from the caller
    \section{<<words 3>>}         three words
    <<text 120>>\label{s<<n>>}    sentences of some 120 words; the turns of this repeat so far
    $x^{<<number 9>>}$            a number from 1 to 9
    % end

The lines from `% include: NAME` to `% end` go to NAME.tex, and leave `\include{NAME}` behind.
"""

import re
import shutil
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import english
from harness import pictures

OPENING = re.compile(r"% (repeat|include): (\S+)\n")
GAP = re.compile(r"<<(\w+) ?(\d*)>>")


def setting(source: Path, name: str, default: str = "") -> str:
    """Return what a comment such as `% format: tex` says."""
    found = re.search(rf"^% {name}: (.+)", source.read_text("utf-8"), re.MULTILINE)
    if not found and not default:
        raise SystemExit(f"{source}: no line `% {name}: ...`")
    return found[1] if found else default


class Expansion:
    """One pattern on its way to `files`, the texts of the files that it includes."""

    def __init__(self, source: Path, sentences: Sequence[str], size: int) -> None:
        self.source, self.size = source, size
        self.lines = source.read_text("utf-8").splitlines(keepends=True)
        self.writer = english.Writer(sentences)
        self.turns: Counter[int] = Counter()
        self.files: dict[str, str] = {}

    def _end_of(self, opening: int) -> int:
        depth = 0
        for at in range(opening, len(self.lines)):
            depth += bool(OPENING.fullmatch(self.lines[at])) - (self.lines[at].strip() == "% end")
            if depth == 0:
                return at
        raise SystemExit(f"{self.source}:{opening + 1}: this has no `% end`")

    def _filling(self, gap: re.Match[str], turn: int) -> str:
        match gap[1], int(gap[2] or 0):
            case "n", 0:
                return str(turn)
            case "text", count if count:
                return self.writer.text(count)
            case "words", count if count:
                return self.writer.words(count)
            case "number", count if count:
                return str(self.writer.chance.randint(1, count))
        raise SystemExit(f"{self.source}: {gap[0]} has no meaning")

    def written(self, at: int, end: int, turn: int) -> str:
        """Return what the lines from `at` to just before `end` stand for."""
        parts = []
        while at < end:
            line = GAP.sub(lambda gap: self._filling(gap, turn), self.lines[at])
            opening = OPENING.fullmatch(line)
            last = self._end_of(at) if opening else at
            if not opening:
                parts.append(line)
            elif opening[1] == "include":
                self.files[f"{opening[2]}.tex"] = self.written(at + 1, last, turn)
                parts.append(f"\\include{{{opening[2]}}}\n")
            else:
                for _ in range(self.size if opening[2] == "size" else int(opening[2])):
                    self.turns[at] += 1
                    parts.append(self.written(at + 1, last, self.turns[at]))
            at = last + 1
        return "".join(parts)


def provide_pictures(folder: Path, count: int) -> None:
    """Write picture-0.pdf, picture-1.png, picture-2.png with transparency, and so on by turns."""
    kinds = [("pdf", pictures.figure()), ("png", pictures.png(2, size=(160, 120))),
             ("png", pictures.png(6, size=(160, 120)))]
    for number in range(count):
        suffix, content = kinds[number % 3]
        (folder / f"picture-{number}.{suffix}").write_bytes(content)


def stage(source: Path, folder: Path, sentences: Sequence[str], size: int = 0) -> list[Path]:
    """Make `folder` hold nothing but the document and its `% pictures: N`.

    Return the files of its text: those that it includes, or else its only one.
    """
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    expansion = Expansion(source, sentences, size)
    main = expansion.written(0, len(expansion.lines), 0)
    for name, text in {source.name: main, **expansion.files}.items():
        (folder / name).write_text(text, "utf-8")
    if count := int(setting(source, "pictures", "0")):
        provide_pictures(folder, count)
    return [folder / name for name in expansion.files or [source.name]]


def add_word(files: Sequence[Path], step: int) -> None:
    """Make edit number `step`. The golden ratio spreads any number of edits over the text."""
    number, share = divmod((0.5 + 0.618 * step) % 1 * len(files), 1)
    path = files[int(number)]
    text = path.read_text("utf-8")
    places = [found.end() for found in re.finditer(r"(?m)^[^%\n]*? the ", text)]
    at = places[int(share * len(places))]
    path.write_text(f"{text[:at]}new {text[at:]}", "utf-8")
