"""Every document of this folder must come out as it does from pdfTeX."""

import shutil
import unittest
from pathlib import Path

from harness import engine
from harness.compare import Document, compare


def make_test(path):
    def test(self):
        folder = engine.BUILD / "documents" / path.stem
        found = compare(Document.read(path), folder)
        if found:
            self.fail("\n".join([*found, f"Both outputs are in {folder}"]))
        shutil.rmtree(folder)
    return test


class Documents(unittest.TestCase):
    pass


EXAMPLES = engine.ROOT / "doc/examples"
for prefix, home in (("test_", Path(__file__).parent), ("test_example_", EXAMPLES)):
    for document in home.glob("*.tex"):
        setattr(Documents, prefix + document.stem, make_test(document))
