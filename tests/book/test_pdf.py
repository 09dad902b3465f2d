"""The PDF edition, which is also the engine's largest test document."""

import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

import woven_book
from harness import engine
from harness.compare import Document, compare

RIGHT_MARGIN = 72 + (8 + 452) * 72 / 72.27


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Pdf(unittest.TestCase):
    def test_pdftex_gives_the_same_document(self):
        source = woven_book.pdf().parent / "tex"
        inputs = {name: (source / name).read_bytes()
                  for name in ("macros.tex", "pages.tex", "weftex.pages")}
        document = Document("weftex", (source / "weftex.tex").read_bytes(), "pdftex", inputs)
        folder = woven_book.OUTPUT / "compared"
        self.assertEqual(compare(document, folder, timeout=900), [])
        self.assertGreater((folder / "reference/weftex.pdf").stat().st_size, 10**6)
        shutil.rmtree(folder)

    def test_every_link_and_bookmark_has_its_place(self):
        source = (woven_book.pdf().parent / "tex/weftex.tex").read_text()
        wanted = set(re.findall(r"\\(?:link|bookmark\{.*?\}\{.*?\})\{(.*?)\}", source))
        present = set(re.findall(r'"(.*)"', output_of("pdfinfo", "-dests", woven_book.pdf())))
        self.assertGreater(len(wanted), 500)
        self.assertEqual(wanted - present, set())

    def test_the_outline_has_volumes_parts_and_modules(self):
        xml = output_of("pdftohtml", "-xml", "-stdout", "-i", "-l", "1", woven_book.pdf())
        outline = ElementTree.fromstring(xml).find("outline")
        volumes, parts, modules = ([item.text for item in outline.findall(f"{path}item")]
                                   for path in ("", "outline/", "outline/outline/"))
        self.assertEqual(volumes, ["Contents", "Volume I: e-TeX", "Volume II: pdfTeX",
                                   "Volume III: Running again", "Volume IV: Short cuts",
                                   "Appendices", "55 Index", "Names of the sections"])
        self.assertEqual(len(parts), len(woven_book.book().parts))
        self.assertEqual(len(modules), len(woven_book.book().chapters()))

    def test_the_contents_give_the_right_page(self):
        pages = output_of("pdftotext", "-layout", woven_book.pdf(), "-").split("\f")
        number = re.search(r"Calling macros[ .]*(\d+)", "".join(pages[1:4]))[1]
        page = next(page for page in pages if "web/syntax/25-macro-calls.w" in page)
        self.assertEqual(page.strip().split("\n")[0].split()[-1], number)

    def test_the_title_page_has_both_accents_of_a_vietnamese_letter(self):
        self.assertIn("Hàn Thế Thành", output_of("pdftotext", "-l", "1", woven_book.pdf(), "-"))

    def test_commas_hang_into_the_margin(self):
        words = output_of("pdftotext", "-bbox", "-f", "6", "-l", "20", woven_book.pdf(), "-")
        ends = [float(end) for end in re.findall(r'xMax="([\d.]+)"[^>]*>[a-z]+,<', words)]
        self.assertAlmostEqual(max(ends), RIGHT_MARGIN + 2, delta=.5)

    def test_fonts_are_expanded(self):
        pages = subprocess.run(["qpdf", "--qdf", "--empty", "--pages", woven_book.pdf(), "7", "--",
                                "-"], check=True, capture_output=True).stdout
        scales = {float(scale) for scale in re.findall(rb"([\d.]+) 0 0 1 \S+ \S+ Tm", pages)}
        self.assertTrue(.98 <= min(scales) < 1 < max(scales) <= 1.02, scales)


class Greeting(engine.EngineTest):
    def test_the_second_volume_quotes_the_page_that_is_written(self):
        self.write("greeting.tex", (engine.ROOT / "doc/examples/greeting.tex").read_bytes())
        self.weftex("-fmt=pdftex", "-interaction=batchmode", "-jobname=greeting",
                    r"\pdfcompresslevel=0 \pdfobjcompresslevel=0 \pdfpageheight=297mm "
                    r"\input greeting")
        page = (engine.ROOT / "doc/book/greeting-page.txt").read_text()
        self.assertRegex(self.read("greeting.pdf"), rf"3 0 obj[^s]*stream\n{re.escape(page)}")
