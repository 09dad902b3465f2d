"""Cut a section's code into tokens, as it was typed, and have Pygments colour them."""

import re
from collections.abc import Callable

from pygments.lexers import get_lexer_by_name

from modules import ProjectError

from . import prose
from .model import Token

LEXER = get_lexer_by_name("cpp", stripnl=False)
COLOURS = {"Token.Keyword.Type": "type", "Token.Keyword": "keyword",
           "Token.Name.Builtin": "keyword", "Token.Literal.String": "string",
           "Token.Literal.Number": "number"}
TOKEN = re.compile(r"""
    (?P<newline>\n) | (?P<space>[ \t]+)
  | @<(?P<name>(?:[^@]|@@)*)@> | @=(?P<verbatim>(?:[^@]|@@)*)@>
  | (?P<hint>@[;+/|\#,!\[\]] | @[tq^.](?:[^@]|@@)*@>)
  | (?P<comment>//[^\n]* | /\*.*?\*/) | (?P<directive>^\#[^\n]*)
  | (?P<string>"(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)+')
  | (?P<word>[a-zA-Z_]\w*) | (?P<number>\d[\w.']*) | (?P<mark>:: | -> | [=!]= | [^@])
  | (?P<unknown>@.?)""", re.VERBOSE | re.DOTALL | re.MULTILINE)


def comment(text: str, where: str) -> list[Token]:
    """A comment is prose to CWEB, so its markup is read and only its characters are shown."""
    lines = []
    for line in text.split("\n"):
        words = line.lstrip()
        lines += [Token("newline", "\n"), Token("space", line[:len(line) - len(words)]),
                  Token("comment", prose.phrase(words, where).plain(), "comment")]
    return lines[2:]


def tokenize(text: str, locate: Callable[[int], str]) -> list[Token]:
    tokens: list[Token] = []
    for match in TOKEN.finditer(text):
        kind = match.lastgroup or ""
        if kind == "unknown" or not match[0].isascii():
            raise ProjectError(f"{locate(match.start())}: the book cannot show {match[0]!r}")
        if kind == "comment":
            tokens += comment(match[0], locate(match.start()))
        elif kind == "name":
            tokens.append(Token(kind, " ".join(match[kind].split())))
        elif kind != "hint":
            spelling = match[kind].replace("@@", "@").expandtabs(2)
            tokens.append(Token(kind, spelling, "directive" if kind == "directive" else ""))
    while tokens and tokens[0].kind == "newline":
        del tokens[0]
    while tokens and tokens[-1].kind in ("newline", "space"):
        del tokens[-1]
    colour(tokens)
    return tokens


def colour(tokens: list[Token]) -> None:
    starts = {}
    source = ""
    for token in tokens:
        if token.kind not in ("name", "comment", "directive"):
            starts[len(source)] = token
            source += token.text
    start = 0
    for kind, text in LEXER.get_tokens(source):
        if start in starts:
            starts[start].colour = next(
                (name for like, name in COLOURS.items() if str(kind).startswith(like)), "")
        start += len(text)
