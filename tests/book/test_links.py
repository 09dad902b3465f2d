"""Every link of the HTML edition leads to a place within it."""

import tempfile
import unittest
from html.parser import HTMLParser
from pathlib import Path

import woven_book


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.places, self.links = set(), set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.places.add(value)
            elif name in ("href", "src") and not value.startswith("data:"):
                self.links.add(value)


def broken_links(folder):
    pages = {path.name: Page(path) for path in folder.glob("*.html")}
    for name, page in pages.items():
        for link in page.links:
            file, _, place = link.partition("#")
            file = file or name
            if not (folder / file).is_file() or (place and place not in pages[file].places):
                yield f"{name}: {link}"


class Links(unittest.TestCase):
    def test_no_link_is_broken_or_leaves_the_book(self):
        self.assertEqual(list(broken_links(woven_book.html())), [])

    def test_every_module_is_in_the_contents(self):
        modules = {f"{path.stem}.html" for path in woven_book.engine.ROOT.glob("web/*/*.w")}
        self.assertEqual(modules - Page(woven_book.html() / "index.html").links, set())

    def test_the_check_finds_what_is_broken(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.html").write_text(
                '<a id="x" href="#x"></a><a href="#y"></a><script src="b.js"></script>')
            self.assertEqual(sorted(broken_links(Path(folder))), ["a.html: #y", "a.html: b.js"])
