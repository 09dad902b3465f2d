r"""Read the TeX of the prose into spans, and refuse all markup that doc/book.md does not list.

Blocks: paragraph, item (text: its mark), display, rows (text: a letter for each column; children:
row, then group), figure, table, listing, example.
Within them: text, group, italic, slanted, bold, typed, code, logo, correction, part, module,
section, term, and math, whose children are tex, typed, code and box. The kinds see and headword
last only until the book is assembled.
"""

import re
from collections.abc import Callable
from typing import NoReturn

from modules import ProjectError

from . import examples
from .model import Span

FONTS = {"it": "italic", "sl": "slanted", "bf": "bold", "tt": "typewriter", "rm": "roman"}
LOGOS = {"TeX": "TeX", "eTeX": "e-TeX", "LaTeX": "LaTeX", "WefTeX": "WefTeX", "XeT": "XeT",
         "TeXXeT": "TeX--XeT", "CPLUSPLUS": "C++", "CEE": "C", "UNIX": "UNIX", "TEX": "TeX"}
SLASHED = ("CPLUSPLUS", "CEE", "UNIX", "TEX")
SYMBOLS = {"dots": "…", "ldots": "…", "thinspace": "\u202f", ",": "\u202f", "quad": "\u2003",
           "qquad": "\u2003\u2003", "enspace": "\u2002", " ": " ", "\n": " ", "S": "§",
           "-": "\u00ad", **{character: character for character in "#$%&_"}}
LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0"}
ACCENTS = {"'": "\u0301", "`": "\u0300", '"': "\u0308", "^": "\u0302", "~": "\u0303"}
LAYOUT_HINTS = ("noindent", "smallskip", "medskip", "bigskip", "par")
INSERTS = ("figure", "table", "listing")
MATH = frozenset(r"""
    alpha beta gamma delta epsilon varepsilon theta lambda mu nu xi pi rho sigma tau phi chi omega
    Delta Sigma Omega times cdot pm mp div ast circ oplus land lor lnot cap cup setminus le leq ge
    geq ne neq approx equiv sim ll gg in notin subset subseteq mid to gets mapsto rightarrow
    leftarrow Rightarrow leftrightarrow infty ell prime emptyset ldots cdots dots lfloor rfloor
    lceil rceil langle rangle vert left right big bigl bigr Bigl Bigr sum prod int sqrt over atop
    choose hat bar tilde vec overline underline min max ln log lg exp sin cos gcd bmod pmod quad
    qquad rm it bf displaystyle textstyle scriptstyle , ; ! { } % # & _ $""".split()) | {" "}

CONTROL = re.compile(r"\\(?:([a-zA-Z]+)[ \t]*(?:\n(?![ \t]*\n)[ \t]*)?|(.))", re.DOTALL)
BLANK_LINE = re.compile(r"[ \t]*\n\s*\n\s*")
BLOCK_START = re.compile(rf"\$\$|\\(?:item|example|{'|'.join(INSERTS + LAYOUT_HINTS)})(?![a-zA-Z])")
CODE = re.compile(r"""\|((?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|[^|])+)\|""")
TYPED = re.compile(r"\{((?:[^{}\\]|\\[\\{}#$%^&_~ \n])*)\}|\\([\\{}#$%^&_~ ])|([^\s{}\\])")
PART = re.compile(r"([Pp]arts?)[~ \n](\d\d?[a-c]?)\b")
TERM = re.compile(r"(?:\[([\w ]+)\])?\{(\w[\w -]+(?:, \w[\w -]+)*)\}\{([a-z0-9-]+)\}")
WORDS = re.compile(r"[a-zA-Z0-9]+|[.,;:!?()\[\]/*+=@-]")
ROWS = re.compile(r"\s*\\vbox\{\s*\\halign\{(.*?)\\cr\b", re.DOTALL)
COLUMN = re.compile(r"(?:\\q?quad|\s)*(\\hfil)?\s*#\s*(\\hfil)?(?:\\q?quad|\s)*")


class Reader:
    """A place in some prose. `locate` names the file and line of an offset."""

    def __init__(self, text: str, locate: Callable[[int], str]) -> None:
        self.text = text
        self.locate = locate
        self.at = 0

    def fail(self, complaint: str, offset: int | None = None) -> NoReturn:
        where = self.locate(self.at if offset is None else offset)
        raise ProjectError(f"{where}: {complaint} (doc/book.md lists the markup)")

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        match = re.compile(pattern).match(self.text, self.at)
        if match:
            self.at = match.end()
        return match

    def need(self, pattern: str | re.Pattern[str], wanted: str) -> re.Match[str]:
        return self.take(pattern) or self.fail(f"expected {wanted}")

    def blocks(self) -> list[Span]:
        blocks = []
        while self.take(r"(?:\s|%.*)*") and self.at < len(self.text):
            where = self.locate(self.at)
            if self.take(r"\$\$"):
                blocks.append(self.display())
            elif insert := self.take(rf"\\({'|'.join(INSERTS)})\{{([\w./-]+)\}}"):
                blocks.append(Span(insert[1], insert[2], where=where))
            elif self.text.startswith(r"\example", self.at):
                example, self.at = examples.read(self.text, self.at, where)
                blocks.append(Span("example", example=example))
            elif self.take(r"\\item\{"):
                mark = "•" if self.take(r"\$\\bullet\$\}") else self.group().plain()
                self.take(r"\s*")
                blocks.append(Span("item", mark, self.spans()))
            elif not self.take(rf"\\(?:{'|'.join(LAYOUT_HINTS)})(?![a-zA-Z])"):
                blocks.append(Span("paragraph", "", self.spans() or self.fail("misplaced markup")))
        return blocks

    def title(self) -> Span:
        """Read up to the full stop that ends the title of a starred section."""
        title = Span("group", "", self.spans(r"\."))
        self.need(r"\.", "a full stop after the title")
        return title

    def phrase(self) -> Span:
        """Read the whole text, which has no blocks."""
        phrase = Span("group", "", self.spans())
        self.need(r"\s*\Z", "a single phrase")
        return phrase

    def group(self) -> Span:
        start = self.at
        spans = self.spans(r"\}")
        if not self.take(r"\}"):
            self.fail("this { is not closed within its paragraph", start)
        return Span("group", "", spans)

    def spans(self, stop: str = r"\Z") -> tuple[Span, ...]:
        ends = re.compile(rf"{stop}|\Z|{BLANK_LINE.pattern}|{BLOCK_START.pattern}")
        spans: list[Span] = []
        while not ends.match(self.text, self.at):
            if font := self.take(rf"\\({'|'.join(FONTS)})(?![a-zA-Z])\s*"):
                span = Span(FONTS[font[1]], "", self.spans(stop))
            else:
                span = self.span()
            if spans and span.kind == spans[-1].kind == "text":
                span = Span("text", spans.pop().text + span.text)
            spans.append(span)
        return tuple(spans)

    def span(self) -> Span:
        start = self.at
        if part := self.take(PART):
            return Span("part", part[2], (Span("text", f"{part[1]}\u00a0{part[2]}"),))
        if ligature := self.take("|".join(LIGATURES)):
            return Span("text", LIGATURES[ligature[0]])
        if words := self.take(WORDS):
            return Span("text", "@" if words[0] == "@" and self.take("@") else words[0])
        if self.take(r"\s+"):
            return Span("text", " ")
        if self.take(r"%.*\n?"):
            return Span("text")
        if self.take(r"\{"):
            return self.group()
        if self.take(r"\$"):
            return self.formula(r"\$")
        if quoted := self.quoted():
            return quoted
        if control := self.take(CONTROL):
            return self.command(control[1] or control[2], start)
        self.fail(f"the character {self.text[self.at]!r} cannot stand by itself in prose")

    def quoted(self) -> Span | None:
        r"""Read |code| or \.{typed text}, if that comes next."""
        if self.text.startswith("|", self.at):
            code = CODE.match(self.text, self.at)
            if not code or BLANK_LINE.search(code[0]):
                self.fail("this | is not closed within its paragraph")
            self.at = code.end()
            return self.verbatim("code", " ".join(code[1].split()))
        if self.take(r"\\\."):
            typed = self.need(TYPED, r"\.{text}, with only \\ \{ \} \# \$ \% \^ \& \_ \~ escaped")
            text = re.sub(r"\\(.)", r"\1", (typed[1] or "").replace("\n", " "))
            return self.verbatim("typed", text or typed[2] or typed[3] or "")
        return None

    def verbatim(self, kind: str, text: str) -> Span:
        if not (text.isascii() and text.isprintable()):
            self.fail("only printable ASCII can be quoted")
        return Span(kind, text.replace("@@", "@"))

    def command(self, name: str, start: int) -> Span:
        if name in LOGOS:
            if name in SLASHED:
                self.need("/", f"a slash after \\{name}")
            return Span("logo", LOGOS[name])
        if name in SYMBOLS:
            return Span("text", SYMBOLS[name])
        if name in ACCENTS:
            under = r"[a-zA-Z]|\{[a-zA-Z]\}" + (r"|\{\\\^e\}" if name == "'" else "")
            letter = self.need(under, "a letter under the accent")[0].strip("{}")
            return Span("text", letter.replace(r"\^e", "e" + ACCENTS["^"]) + ACCENTS[name])
        if name == "/":
            return Span("correction")
        if name == "hbox":
            self.need(r"\{", r"a brace after \hbox")
            return self.group()
        if name == "module":
            module = self.need(r"\{([a-z0-9-]+)\}", "a module's name, without its number")
            return Span("module", module[1], where=self.locate(start))
        if name == "see":
            place = self.need(r"\{(\w+(?:::\w+)?)\}", "a class, a function or a member")
            return Span("see", place[1], where=self.locate(start))
        if name == "term":
            term = self.need(TERM, r"\term[parts]{word, other form}{module}")
            fields = tuple(Span("text", field or "") for field in term.group(2, 3, 1))
            return Span("headword", "", fields, self.locate(start))
        self.fail(f"unknown markup \\{name}", start)

    def formula(self, end: str) -> Span:
        start, depth = self.at, 0
        pieces = []
        while not self.take(end):
            here = self.at
            if quoted := self.quoted():
                pieces.append(quoted)
            elif self.take(r"\\hbox\{"):
                pieces.append(Span("box", "", self.group().children))
            elif control := self.take(CONTROL):
                if (control[1] or control[2]) not in MATH:
                    self.fail(f"unknown markup {control[0].strip()} in a formula", here)
                pieces.append(Span("tex", f"\\{control[1]} " if control[1] else control[0]))
            elif BLANK_LINE.match(self.text, here) or here == len(self.text):
                self.fail("this formula is not closed within its paragraph", start)
            else:
                character = self.need(r"""[a-zA-Z0-9\s{}^_.,;:!?()\[\]/*+=<>'~-]""", "a formula")[0]
                depth += (character == "{") - (character == "}")
                if depth < 0:
                    break
                pieces.append(Span("tex", character.replace("\n", " ")))
        if depth:
            self.fail("the braces of this formula do not match", start)
        return Span("math", "", tuple(pieces))

    def display(self) -> Span:
        if rows := self.take(ROWS):
            return self.rows(rows[1])
        formula = self.formula(r"\$\$")
        if any(piece.kind == "tex" and piece.text not in " .,;" for piece in formula.children):
            return Span("display", "math", (formula,))
        # Nothing here is mathematics, so it can be broken into lines like any text.
        kinds = {"tex": "text", "box": "group"}
        return Span("display", "text", tuple(
            Span(kinds.get(piece.kind, piece.kind), piece.text, piece.children)
            for piece in formula.children))

    def rows(self, preamble: str) -> Span:
        columns = ""
        for template in preamble.split("&"):
            column = COLUMN.fullmatch(template) or self.fail(r"a template is # with \hfil or \quad")
            columns += "l" if not column[1] else "c" if column[2] else "r"
        rows = []
        while not self.take(r"\s*\}\s*\}\s*\$\$"):
            cells: list[Span] = []
            while not cells or self.need(r"&|\\cr\b", r"& or \cr")[0] == "&":
                self.take(r"\s*")
                cells.append(Span("group", "", self.spans(r"&|\\cr\b|\}")))
            if len(cells) > len(columns):
                self.fail("this row has more cells than the preamble")
            rows.append(Span("row", "", tuple(cells)))
        return Span("rows", columns, tuple(rows))


def phrase(text: str, where: str) -> Span:
    """Read a title, a label or a caption."""
    return Reader(text, lambda _: where).phrase()
