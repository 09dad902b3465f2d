"""Make a failing program small."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from program import Program

Words = tuple[str, ...]


def _spans(words: Words, start: int, size: int) -> Iterator[Words]:
    """Yield `words` without a span at `start`; for single words, also without a whole group."""
    yield words[:start] + words[start + size:]
    if size == 1 and "{" in words[start:start + 2]:
        opening, depth = words.index("{", start), 0
        for end in range(opening, len(words)):
            depth += (words[end] == "{") - (words[end] == "}")
            if depth == 0:
                yield words[:start] + words[end + 1:]
                yield words[:start] + words[opening + 1:end] + words[end + 1:]
                return


def _reduce(words: Words, fails: Callable[[Words], bool]) -> Words:
    size = len(words)
    while size > 0:
        start = 0
        while start < len(words):
            shorter = next(filter(fails, _spans(words, start, size)), None)
            if shorter is None:
                start += size
            else:
                words = shorter
        size = min(size // 2, len(words))
    return words


def shrink(program: Program, fails: Callable[[Program], bool]) -> Program:
    """Remove words, ever fewer at a time, for as long as the program still `fails`."""
    while True:
        before = program
        program = replace(program, answers=_reduce(
            program.answers, lambda lines: fails(replace(program, answers=lines))))
        for name in before.files:
            def with_words(words: Words) -> Program:
                return replace(program, files={**program.files, name: words})

            program = with_words(_reduce(program.files[name], lambda w: fails(with_words(w))))
        if program == before:
            return program
