"""What a second core does for a PDF job changes none of its bytes."""

import random
import zlib

from harness import compare, reruns
from harness.engine import EngineTest
from harness.pictures import png
from harness.type1_fonts import SUBROUTINES, Font

SLICE = 2**18
JOB = ("-fmt=pdftex", "-interaction=nonstopmode", "-recorder", "job.tex")
FONTS = r"\tenbf a\tenit b\tentt c\tensl d\sevenrm e\fiverm f\tenrm g$x^{y^z}\sum\le$"


def picture(width, height):
    """Grey with alpha, so that it is decoded, in rows that repeat across the ends of slices."""
    rows = [b"\0" + random.Random(row).randbytes(2 * width) for row in range(7)]
    packed = zlib.compress(b"".join(rows[row % 7] for row in range(height)))
    return png(4, size=(width, height), packed=packed)


def page(name):
    return rf"\pdfximage width 5cm{{{name}}}\pdfrefximage\pdflastximage Words.\vfill\eject" + "\n"


class SecondCore(EngineTest):
    def results(self, source, files):
        """Run with and without the second core; all must be the same. Returns the files."""
        found = []
        for choice in ("never", "usual", "always"):
            for name, content in {**files, "job.tex": source + r"\bye"}.items():
                self.write(name, content)
            run = self.weftex(*JOB, variables={"short_cuts": choice})
            self.assertIn(run.status, (0, 1), run)
            found.append({"terminal": run.terminal, **reruns.contents(self.folder)})
            for path in self.folder.glob("job.*"):
                path.unlink()
        for other in found[1:]:
            self.assertEqual([name for name in other | found[0]
                              if other.get(name) != found[0].get(name)], [])
        return found[0]

    def with_fonts(self, fonts):
        """One letter from each font, under the names a5.pfb, a6.pfb and so on."""
        source = "".join(rf"\pdfmapline{{cmr{n} <a{n}.pfb}}\font\x=cmr{n} \x b"
                         for n in range(5, 5 + len(fonts)))
        files = {f"a{n}.pfb": font for n, font in enumerate(fonts, 5) if font is not None}
        return self.results(r"\pdfmapfile{}\nopagenumbers " + source, files)

    def test_pages_fonts_and_pictures(self):
        files = self.results((page("a.png") + page("b.png")) * 6 + FONTS,
                             {"a.png": picture(2000, 2000), "b.png": picture(13, 9)})
        self.assertIn(b"(13 pages", files["job.log"].replace(b"\n", b""))

    def test_fonts_whose_tags_clash(self):
        files = self.with_fonts([Font().pfb()] * 5)
        self.assertEqual(files["job.log"].replace(b"\n", b"").count(b"subset-tag collision"), 3)

    def test_a_warning_about_a_font_comes_in_its_place(self):
        faulty = Font(subroutines=[*SUBROUTINES[:9], "0 55 rlineto"]).pfb()
        log = self.with_fonts([Font().pfb(), faulty, Font().pfb()])["job.log"].replace(b"\n", b"")
        self.assertRegex(log, rb"a6\.pfb.*is not a RETURN.*a7\.pfb")

    def test_fonts_after_a_fatal_one_are_not_recorded(self):
        for fatal in (None, Font().pfb()[:-700]):
            with self.subTest(is_missing=fatal is None):
                files = self.with_fonts([Font().pfb(), fatal, Font().pfb()])
                self.assertNotIn("job.pdf", files)
                self.assertIn(b"a5.pfb", files["job.fls"])
                self.assertNotIn(b"a7.pfb", files["job.fls"])

    def test_a_job_can_be_aborted_while_slices_wait(self):
        files = self.results(page("a.png") + r"\input missing ", {"a.png": picture(2000, 1000)})
        self.assertEqual([name for name in files if "pdf" in name], [])


class Slices(EngineTest):
    def test_pictures_around_the_size_of_a_slice_are_pdftexs(self):
        sizes = [(512, 512), (511, 513), (5, 52429), (512, 960), (SLICE + 9, 2), (2000, 2000)]
        files = {f"p{number}.png": picture(*size) for number, size in enumerate(sizes)}
        for level in (0, 1, 9):
            with self.subTest(level=level):
                source = rf"\pdfcompresslevel{level} " + "".join(map(page, files)) + r"\bye"
                document = compare.Document("job", source.encode(), "pdftex", files)
                self.assertEqual(compare.compare(document, self.folder), [])
                ours, theirs = ((self.folder / side / "job.pdf").stat().st_size
                                for side in ("engine", "reference"))
                self.assertLess(ours, 1.03 * theirs)

    def test_a_rerun_places_them_as_a_cold_run_does(self):
        twins = reruns.Twins(self.folder, [JOB[:1]])
        pages = (page("a.png") + page("b.png")) * 3 + FONTS + r"\bye"
        twins.write("b.png", picture(600, 500))
        for first, height, is_reused in (("One", 2000, False), ("One", 2000, True),
                                         ("Two", 2000, True), ("Two", 1999, True)):
            twins.write("job.tex", f"{first}\n\\vfill\\eject\n{pages}".encode())
            twins.write("a.png", picture(2000, height))
            result = twins.run(JOB, reruns.EVERY_LINE)
            self.assertFalse(result.differences)
            self.assertEqual(result.reuse.reused > 0, is_reused, result.reuse.text)
