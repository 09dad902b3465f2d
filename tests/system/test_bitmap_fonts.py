"""A font without outlines goes into a PDF file as pdfTeX's Type 3 font, or is refused by name."""

import struct

from harness.compare import Document, compare
from harness.engine import EngineTest
from harness.sample_fonts import bitmaps, installed

START = r"\nopagenumbers\pdfmapfile{}"
METRICS = installed("cmr10.tfm").read_bytes()
REAL = bitmaps("cmr10")
EVERY = r"\newcount\n \loop\char\n\ \advance\n1 \ifnum\n<128 \repeat"


def character(code, width, height, raster, packing=14, size=1):
    """`size` is that of the numbers, and `packing` the upper half of the first byte."""
    box = b"".join(n.to_bytes(size, "big", signed=True) for n in (width, height, -2, 5))
    packet = bytes(12 if size == 4 else 3 + size) + box + raster
    return (bytes([16 * packing + {1: 0, 2: 4, 4: 7}[size]]) + len(packet).to_bytes(size, "big")
            + code.to_bytes(4 if size == 4 else 1, "big") + packet)


def font(*items):
    return b"\xf7\x59\2hi" + struct.pack(">4I", 10 << 20, 0, 1, 1) + b"".join(items) + b"\xf5"


class AsPdfTeX(EngineTest):
    def same(self, text, files):
        document = Document("job", (START + text + r"\bye").encode(), "pdftex",
                            {"own.tfm": METRICS, **files})
        self.assertEqual(compare(document, self.folder), [])
        return self.read("engine/job.log")

    def test_every_character(self):
        self.assertIn("own.600pk>", self.same(r"\font\f=own \f " + EVERY, {"own.600pk": REAL}))

    def test_sizes_resolutions_and_decimals(self):
        for settings, names in [
            ("", (600, 657, 720, 420)),
            (r"\pdfpkresolution=300 \pdfdecimaldigits=1 ", (300, 329, 360, 210)),
            (r"\pdfpkresolution=1 \pdfdecimaldigits=4 ", (72, 79, 86, 50)),
        ]:
            with self.subTest(settings):
                log = self.same(
                    settings + r"\font\a=own \font\b=own scaled 1094 \font\c=own at 12pt "
                    r"\font\d=own at 7pt \a Waffle, \b Waffle, \c Waffle, \d Waffle.\eject"
                    r"\pdfpkresolution=100 \a Z", {f"own.{dots}pk": REAL for dots in names})
                self.assertEqual(log.replace("\n", "").count("pk>"), 4)

    def test_every_form_of_character(self):
        file = font(character(65, 3, 3, b"\xaa\x80"), b"\xf0\1x\xf4abcd\xf6",
                    character(66, 9, 2, b"\xf0\x0f\x40", size=2), character(67, 0, 0, b""),
                    character(68, 4, 6, b"\x1e\x22\x1f\x44", packing=8, size=4),
                    character(69, 100, 100, b"\x10\x00\x26\x6c", packing=2))
        self.assertIn("own.600pk>", self.same(r"\font\f=own \f ABCDEF", {"own.600pk": file}))

    def test_encoding_and_attributes(self):
        self.assertIn("duplicate glyph name", self.same(
            r"\pdfgentounicode=1 \pdfglyphtounicode{x}{0078}\pdfmapline{own <e.enc}"
            r"\font\f=own \font\g=own at 12pt \pdffontattr\f{/Mine 1}"
            r"\f\char0\char1\char2\char3\char5 \g\char2",
            {"own.600pk": REAL, "own.720pk": REAL, "e.enc": b"/E [ /x /.notdef /x /y ] def\n"}))

    def test_metafont_is_run(self):
        text = r"\pdfpkresolution=300 \pdfpkmode{cx}\font\f=cmtt8 scaled 1100 \f Made to order."
        self.write("job.tex", START + text + r"\bye")
        cache = str(self.folder / "made")
        run = self.weftex("-fmt=pdftex", "-interaction=nonstopmode", "job",
                          variables={"TEXMFVAR": cache, "VARTEXFONTS": cache})
        self.assertEqual(run.status, 0, run.terminal + run.errors)
        made, = self.folder.glob("made/**/cx/**/cmtt8.329pk")
        self.assertIn("./cmtt8.329pk>", self.same(text, {made.name: made.read_bytes()}))

    def test_no_such_font(self):
        self.assertIn("Font own at 600 not found", self.same(r"\font\f=own \f A", {}))


class Damage(EngineTest):
    def test_causes(self):
        self.write("own.tfm", METRICS)
        for cause, file in [
            ("unexpected end of the file", b""),
            ("unexpected end of the file", REAL[:len(REAL) // 2]),
            ("expected pre", METRICS),
            ("bad version", b"\xf7\x83"),
            ("unexpected command", font(b"\xfa")),
            ("unexpected end of a character", font(character(65, 9, 9, b"\xff"))),
            ("more bits than required", font(character(65, 2, 2, b"\x50", packing=8))),
            ("more bits than required", font(character(65, 2, 2, b"\xe5\x20", packing=8))),
            ("repeated twice", font(character(65, 2, 2, b"\xff\x20", packing=8))),
            ("too long", font(character(65, 2, 2, bytes(9), packing=8))),
            ("too many pixels", font(character(65, 10**6, 10**6, b"", size=4))),
        ]:
            with self.subTest(cause):
                self.write("own.600pk", file)
                run = self.typeset(START + r"\font\f=own \f A\bye", "-fmt=pdftex")
                self.assertEqual(run.status, 1, run.terminal + run.errors)
                self.assertRegex(self.read("job.log").replace("\n", ""),
                                 rf"!pdfTeX error: \S+ \(file \./own.600pk\): .*{cause}")
                self.assertFalse((self.folder / "job.pdf").exists())
