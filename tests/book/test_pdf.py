"""The PDF edition, which is also the engine's largest test document."""

import re
import shutil
import subprocess
import unittest

import woven_book
from harness.compare import Document, compare


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Pdf(unittest.TestCase):
    def test_pdftex_gives_the_same_dvi(self):
        source = woven_book.pdf().parent / "tex"
        inputs = {name: (source / name).read_bytes()
                  for name in ("macros.tex", "pages.tex", "weftex.pages")}
        document = Document("weftex", (source / "weftex.tex").read_bytes(), inputs=inputs)
        folder = woven_book.OUTPUT / "compared"
        self.assertEqual(compare(document, folder, timeout=900), [])
        self.assertGreater((folder / "reference/weftex.dvi").stat().st_size, 10**6)
        shutil.rmtree(folder)

    def test_every_link_and_bookmark_has_its_place(self):
        source = (woven_book.pdf().parent / "tex/weftex.dvi").read_bytes()
        wanted = {name.decode() for name in re.findall(rb"/D\((.*?)\)", source)}
        present = set(re.findall(r'"(.*)"', output_of("pdfinfo", "-dests", woven_book.pdf())))
        self.assertGreater(len(wanted), 500)
        self.assertEqual(wanted - present, set())

    def test_the_contents_give_the_right_page(self):
        pages = output_of("pdftotext", "-layout", woven_book.pdf(), "-").split("\f")
        number = re.search(r"Calling macros[ .]*(\d+)", "".join(pages[1:4]))[1]
        page = next(page for page in pages if "web/syntax/25-macro-calls.w" in page)
        self.assertEqual(page.strip().split("\n")[0].split()[-1], number)
