"""The book of the real program, made once for all the tests that look at it."""

import contextlib
import functools
import os
from pathlib import Path

from book import assembly, html_edition, typesetting
from harness import engine

OUTPUT = engine.BUILD / "book-test"
KATEX = Path(os.environ.get("WEFTEX_KATEX", "/usr/share/javascript/katex"))
ENGINE = ["env", *(f"{name}={value}" for name, value in engine.ENVIRONMENT.items()),
          *engine.command()]


@functools.cache
def book():
    with contextlib.chdir(engine.ROOT):
        return assembly.assemble([Path("changefiles/posix")])


@functools.cache
def html():
    with contextlib.chdir(engine.ROOT):
        html_edition.write(book(), KATEX, OUTPUT / "html")
    return OUTPUT / "html"


@functools.cache
def pdf():
    with contextlib.chdir(engine.ROOT):
        typesetting.typeset(book(), ENGINE, OUTPUT)
    return OUTPUT / "weftex.pdf"
