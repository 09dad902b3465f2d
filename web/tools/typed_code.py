"""Read from a web the tokens that its author typed, in the order of tangling.

This is the standard against which ctangle's output is checked. It assumes a
web that ctangle has accepted.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import cpp_tokens

TEXT = r"(?:[^@]|@[^>])*"
CODE_START = re.compile(
    rf"@[<(](?P<name>{TEXT})@>(?P<defines>[ \t]*\+?[ \t]*==?)? | (?P<unnamed>@[cCpP])"
    rf"| @[\^.:tTqQ=]{TEXT}@> | @.", re.VERBOSE | re.DOTALL)
IN_CODE = re.compile(
    rf"{cpp_tokens.SKIPPED} | (?P<end>@[\s*]) | @[<(](?P<name>{TEXT})@>"
    rf"| @=(?P<verbatim>{TEXT})@> | @[\^.:tTqQ]{TEXT}@> | (?P<join>@&) | @[^@]"
    rf"| (?P<token>@@|{cpp_tokens.TOKEN})", re.VERBOSE | re.DOTALL)
UNNAMED = ""


@dataclass(frozen=True)
class Use:
    """The place where a named section is to be inserted."""

    name: str


def _plain(name: str) -> str:
    return " ".join(name.split())


def _read_code(web: str, start: int) -> tuple[list[str | Use], int]:
    """Return the code that begins at `start`, and where its section ends."""
    code: list[str | Use] = []
    joining = False
    for match in IN_CODE.finditer(web, start):
        kind = match.lastgroup
        if kind == "end":
            return code, match.start()
        if kind == "name":
            code.append(Use(_plain(match[kind])))
        elif kind == "join":
            joining = True
        elif kind is not None:
            text = match[kind].replace("@@", "@")
            if joining and code and isinstance(code[-1], str):
                text = f"{code.pop()}{text}"
            code += cpp_tokens.spellings(text) if joining or kind == "verbatim" else [text]
            joining = False
    return code, len(web)


class TypedCode:
    """The code of a web, by section name."""

    def __init__(self, web: str) -> None:
        self._names: set[str] = set()
        parts: list[tuple[str, list[str | Use]]] = []
        position = 0
        while match := CODE_START.search(web, position):
            position = match.end()
            name = _plain(match["name"] or UNNAMED)
            self._names.add(name)
            if match["defines"] or match["unnamed"]:
                code, position = _read_code(web, position)
                self._names.update(item.name for item in code if isinstance(item, Use))
                parts.append((name, code))
        self._sections: dict[str, list[str | Use]] = {}
        for name, code in parts:
            self._sections.setdefault(self._in_full(name), []).extend(code)

    def _in_full(self, name: str) -> str:
        """Return the longest spelling of a name that may end in an ellipsis."""
        if not name.endswith("..."):
            return name
        return max((other for other in self._names if other.startswith(name[:-3])),
                   key=lambda other: (not other.endswith("..."), len(other)))

    def __contains__(self, name: str) -> bool:
        return name in self._sections

    def is_empty(self) -> bool:
        return not self._sections

    def tokens(self, name: str) -> Iterator[str]:
        """Yield the tokens of a section, with the sections that it uses."""
        for item in self._sections.get(self._in_full(name), []):
            if isinstance(item, Use):
                yield from self.tokens(item.name)
            else:
                yield item
