"""A project of one small module, in a scratch folder, for tests of the book's helpers."""

import contextlib
import shutil
import tempfile
import unittest
from pathlib import Path

import woven_book
from book import assembly, html_edition

MODULE = Path("web/base/07-sums.w")
CODE = """@* Sums.
@ @(sums.hpp@>=
struct Sum { int total = 0; @<Adding to |total|@> };
struct Other { int total = 0; };
@ @<Adding to...@>=
void add(int amount);
@ Here.
@c
void Sum::add(int amount) { total += amount; }
@ @c
int twice(Other& other, int total) { return other.total + total; }
void complain() { errors.headline() << "Extra " << escaped("fi") << count << '!'; }
"""


class SmallProject(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))
        shutil.copytree(woven_book.engine.ROOT / "doc/book", "doc/book")
        assembly.PLAN.write_text("[parts]\n7 = ['Sums']\n[volumes]\nAll = []\n[features]\n")
        assembly.OLD_NAMES.write_text("")
        assembly.TOPICS.write_text("")
        MODULE.parent.mkdir(parents=True)
        Path("changefiles/port").mkdir(parents=True)

    def weave(self, text, change=""):
        MODULE.write_text(text)
        if change:
            Path("changefiles/port/07-sums.ch").write_text(change)
        return assembly.assemble([Path("changefiles/port")])

    def page(self, book):
        return "".join(html_edition.chapter_text(book, book.parts[0], book.chapters()[0]))
