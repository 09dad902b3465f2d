"""Write prose, code and figures as TeX, for the macros of doc/book/macros.tex."""

import re
import unicodedata

from .model import Book, Chapter, Figure, Section, Shape, Span, Token
from .prose import ACCENTS, FONTS

CHARACTERS = {"—": "---", "–": "--", "“": "``", "”": "''", "‘": "`", "’": "'", "\u00a0": "~",
              "…": r"\ellipsis{}", "\u202f": r"\thinspace{}", "\u2003": r"\quad{}",
              "\u2002": r"\enspace{}", "§": r"\C159{}", "\u00ad": r"\-", "•": r"$\bullet$",
              **{character: rf"\C{ord(character)}{{}}" for character in "\\{}#$%&_^~"}}
LOGOS = {"TeX": r"\TeX{}", "e-TeX": r"\eTeX{}", "LaTeX": r"\LaTeX{}", "WefTeX": r"\WefTeX{}",
         "C++": r"\CPLUSPLUS{}", "XeT": r"\XeT{}", "TeX--XeT": r"\TeX-{}-\XeT{}"}
SWITCHES = {kind: f"\\{switch} " for switch, kind in FONTS.items()}
# The typewriter fonts have ligatures and curly quotes, which typed text must not get.
TYPED = {**{character: rf"\C{ord(character)} " for character in "\\{}#$%&_^~"},
         **{character: rf"{character}\Z " for character in "-<>,"},
         **{character: rf"\Q{ord(character)} " for character in "'`"}, " ": "\\ "}
FILLS = {"plain": "1 1 1", "blue": ".86 .91 .97", "gold": ".99 .94 .78", "green": ".86 .94 .85",
         "red": ".98 .87 .85", "grey": ".92 .92 .92"}
STROKES = {"thin": ".5 w .2 G .2 g", "dashed": ".5 w .4 G .4 g [2 2] 0 d",
           "bold": "1.2 w .6 .16 .12 RG .6 .16 .12 rg"}
COLUMNS = 100
BIG_POINTS = 72 / 72.27


def text(characters: str) -> str:
    characters = "".join(CHARACTERS.get(character, character) for character in characters)
    characters = characters.replace("e" + ACCENTS["^"] + ACCENTS["'"], r"\ecircumflexacute{}")
    return re.sub(f".[{''.join(ACCENTS.values())}]", lambda accented: "".join(
        rf"\C{ord(letter)}{{}}" for letter in unicodedata.normalize("NFC", accented[0])
        if ord(letter) < 256), characters)


def typed(characters: str, breakable: bool = False) -> str:
    pieces = re.split(r"(?<=::)|(?<=\w[_/])(?=\w)", characters) if breakable else [characters]
    return r"\B ".join("".join(TYPED.get(character) or text(character) for character in piece)
                       for piece in pieces)


def link(target: Section | None, content: str) -> str:
    return rf"\link{{{target.label}}}{{{content}}}" if target else content


def reference(section: Section, home: Chapter | None = None) -> str:
    number = section.number if section.chapter is home else section.label
    return link(section, f"{number}{'*' * section.changed}")


class Writer:
    """Writes the spans of one chapter."""

    def __init__(self, book: Book, chapter: Chapter | None = None, links: bool = True) -> None:
        self.book, self.chapter, self.links = book, chapter, links

    def spans(self, spans: tuple[Span, ...]) -> str:
        return "".join(map(self.span, spans))

    def span(self, span: Span) -> str:
        target = self.book.target(span, self.chapter) if self.links else None
        match span.kind:
            case "text":
                return text(span.text)
            case "tex":
                return span.text
            case "typed" | "code":
                return link(target, rf"{{\tt {typed(span.text, breakable=True)}}}")
            case "module":
                label = target.chapter.label if target else ""
                return link(target, rf"\module{{{typed(span.text)}}}{{{label}}}")
            case "section":
                return link(target, rf"\shade{{link}}{{{span.text}}}")
            case "term" if target:
                return link(target, rf"\shade{{link}}{{{self.spans(span.children)}}}")
            case "logo":
                return LOGOS.get(span.text, span.text)
            case "correction":
                return r"\/"
            case "math":
                return "${}$".format("".join(
                    piece.text if piece.kind == "tex" else rf"\hbox{{{self.span(piece)}}}"
                    for piece in span.children))
        return link(target, f"{{{SWITCHES.get(span.kind, '')}{self.spans(span.children)}}}")

    def name(self, spelling: str) -> str:
        assert self.chapter
        name = self.chapter.names[spelling]
        title = Writer(self.book, self.chapter, links=False).span(name.title)
        return link(name.defined[0], rf"\name{{{title}}}{{{name.defined[0].number}}}")

    def code(self, line: list[Token]) -> str:
        """Set a line of code; one that is too long for the page goes on in the next."""
        lines, column = [""], 0
        for token in line:
            if token.kind == "name":
                lines[-1] += self.name(token.text)
                column += len(token.text)
                continue
            pieces = [token.text]
            if column + len(token.text) > COLUMNS:
                pieces = re.findall(r" +|[^ ]{1,60}", token.text)
            for piece in pieces:
                if column + len(piece) > COLUMNS:
                    lines.append(r"\turnover ")
                    column = 8
                column += len(piece)
                lines[-1] += rf"\K{{{token.colour}}}{{{typed(piece)}}}" if token.colour \
                    else typed(piece)
        return "\n".join(rf"\L{{{content}}}" for content in lines) if line else r"\gap"

    def figure(self, figure: Figure) -> str:
        paths = "\n".join(rf"\draw{{{path(shape)}}}" for shape in figure.shapes if not shape.label)
        labels = "\n".join(
            rf"\label{shape.style}{{{shape.points[0]:g}}}{{{shape.points[1]:g}}}"
            rf"{{{self.span(shape.label)}}}" for shape in figure.shapes if shape.label)
        return (rf"\figure{{{figure.number}}}{{{figure.width:g}}}{{{figure.height:g}}}"
                f"{{{paths}\n{labels}}}\n{{{self.span(figure.caption)}}}")


def path(shape: Shape) -> str:
    """Return the operators of PDF that draw a shape."""
    pairs = [f"{x * BIG_POINTS:.2f} {-y * BIG_POINTS:.2f}"
             for x, y in zip(shape.points[::2], shape.points[1::2])]
    if shape.kind == "box":
        return f".5 w .35 G {FILLS[shape.style]} rg {' '.join(pairs)} re B"
    rest = " ".join(pairs[1:]) + " c" if shape.kind == "curve" else " l ".join(pairs[1:]) + " l"
    return f"{STROKES[shape.style]} {pairs[0]} m {rest} {'f' if shape.kind == 'head' else 'S'}"
