"""Split C++ into preprocessing tokens, longest match first, as a compiler does."""

import re
from collections.abc import Iterator
from typing import NamedTuple

SKIPPED = r"\s+ | \\\n | //[^\n]* | /\*.*?\*/"
TOKEN = r"""
    (?:u8|[uUL])? R" (?P<fence>[^\s()\\]{0,16}) \( .*? \) (?P=fence) " \w*
  | (?:u8|[uUL])? (?: "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])+' ) \w*
  | \.?\d (?:[eEpP][+-] | '\w | [\w.])*
  | \w+
  | <=> | <<= | >>= | ->\* | \.\.\. | :: | \.\* | -> | \+\+ | -- | << | >> | && | \|\| | \#\#
  | [-+*/%^&|<>=!]=
  | .
"""
LEXEME = re.compile(
    rf'^\#line\ (?P<line>\d+)\ "(?P<file>[^"\n]*)"\n | \n | [ \t]+ | {SKIPPED}'
    rf"| (?P<token>{TOKEN})", re.VERBOSE | re.DOTALL | re.MULTILINE)


class Token(NamedTuple):
    text: str
    file: str
    line: int


def tokens(code: str, file: str = "") -> Iterator[Token]:
    """Yield the tokens of `code`, placed where its #line directives say."""
    line = 1
    for match in LEXEME.finditer(code):
        if match["line"]:
            file, line = match["file"], int(match["line"])
            continue
        if match["token"]:
            yield Token(match[0], file, line)
        line += match[0].count("\n")


def spellings(code: str) -> list[str]:
    """Return the tokens of `code` without their places."""
    return [match[0] for match in LEXEME.finditer(code) if match["token"]]
