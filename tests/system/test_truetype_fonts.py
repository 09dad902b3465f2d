"""TrueType and OpenType fonts go into a PDF file as pdfTeX puts them, or are refused by name."""

import struct

from fontTools import ttLib

from harness import sample_fonts
from harness.compare import Document, compare
from harness.engine import EngineTest
from harness.sample_fonts import edited, installed

START = r"\nopagenumbers\pdfmapfile{}\pdfgentounicode=1 \pdfglyphtounicode{A}{0041}"
SMALL = sample_fonts.small()
OPENTYPE = installed("lmroman10-italic.otf").read_bytes()
METRICS = installed("ec-lmr10.tfm").read_bytes()
SUBFONTS = b"# two\n\na 0x41_0x43 \\\n 10: 233 0x3000\nb 65 : 0101 7844\n"


def encoding(*names):
    return ("/Test [ " + "\n".join(f"/{name}" for name in names) + "\n] def\n").encode()


def source(line, count=256, font="ec-lmr10"):
    return (START + rf"\pdfmapline{{{line}}}\font\f={font} \f \newcount\n"
            rf"\loop\char\n\endgraf\advance\n1 \ifnum\n<{count} \repeat\bye")


def table_place(font, name):
    return struct.unpack_from(">II", font, font.index(name) + 8)


def patched(font, name, offset, data):
    start = table_place(font, name)[0] + offset
    return font[:start] + data + font[start + len(data):]


class AsPdfTeX(EngineTest):
    def same(self, text, status=0, **inputs):
        files = {".".join(name.rsplit("_", 1)): content for name, content in inputs.items()}
        self.assertEqual(compare(Document("job", text.encode(), "pdftex", files), self.folder), [])
        self.assertEqual((self.folder / "engine/job.pdf").exists(), status == 0)

    def test_subset_of_an_installed_font(self):
        self.same(source("ec-lmr10 Ignored <lm-ec.enc <f.ttf"),
                  f_ttf=sample_fonts.TRUETYPE.read_bytes())

    def test_ways_to_name_a_glyph(self):
        names = ["A", ".notdef", "uni0042", "uni1EA4", "uni3000", "index5", "index0x6", "index999",
                 "eacute", "A", "unknown", "uni43", "uni0043x"]
        self.same(source("ec-lmr10 <e.enc <f.ttf", 16), f_ttf=SMALL, e_enc=encoding(*names))

    def test_the_second_glyph(self):
        self.same(source("ec-lmr10 <e.enc <f.ttf", 2), f_ttf=SMALL, e_enc=encoding("A", "space"))

    def test_the_standard_names(self):
        names = ttLib.standardGlyphOrder.standardGlyphOrder[2:]
        self.same(source("ec-lmr10 <e.enc <f.ttf"), f_ttf=sample_fonts.TRUETYPE.read_bytes(),
                  e_enc=encoding(*names))

    def test_unusual_tables(self):
        def keep_maps(font, platform):
            font["cmap"].tables = [t for t in font["cmap"].tables if t.platformID == platform]

        def add_heights(font):
            font["PCLT"] = ttLib.getTableClass("PCLT")("PCLT")
            font["PCLT"].data = bytes(range(1, 55))

        large = sample_fonts.TRUETYPE.read_bytes()
        for title, font in {
            "no names": patched(large, b"post", 0, b"\0\3\0\0"),
            "standard names": patched(large, b"post", 0, b"\0\1\0\0"),
            "leaning": edited(SMALL, lambda font: setattr(font["post"], "italicAngle", -11.5)),
            "Unicode platform": edited(SMALL, lambda font: keep_maps(font, 0)),
            "no Unicode": edited(SMALL, lambda font: keep_maps(font, 1)),
            "Windows name": edited(SMALL, lambda font: font["name"].removeNames(platformID=1)),
            "nameless": edited(SMALL, lambda font: font["name"].removeNames(nameID=6)),
            "heights": edited(SMALL, add_heights),
        }.items():
            with self.subTest(title):
                self.same(source("ec-lmr10 Mapped <e.enc <f.ttf", 3), f_ttf=font,
                          e_enc=encoding("A", "uni0042", "uni00E9"))

    def test_whole_font(self):
        self.same(source("ec-lmr10 <<f.ttf"), f_ttf=SMALL)

    def test_first_font_of_a_collection(self):
        fonts = sample_fonts.collection(SMALL, sample_fonts.small(letters="xyz"))
        for line in ("<<f.ttc", "<e.enc <f.ttc"):
            with self.subTest(line):
                self.same(source("ec-lmr10 " + line, 2), f_ttc=fonts, e_enc=encoding("A", "x"))

    def test_opentype(self):
        for line in ("Name <lm-ec.enc <<lmroman10-italic.otf", "<<f.otf"):
            with self.subTest(line):
                self.same(source("ec-lmr10 " + line), f_otf=OPENTYPE)

    def test_subfonts(self):
        self.same(START + r"\pdfmapline{+s@parts@ <f.ttf}\font\a=sa \font\b=sb "
                  r"\a\char0\char2\char3\char10\char11 \b AB\bye",
                  f_ttf=SMALL, parts_sfd=SUBFONTS, sa_tfm=METRICS, sb_tfm=METRICS)

    def test_subfonts_in_the_first_map(self):
        self.same(r"\nopagenumbers\pdfmapfile{own.map}\font\a=s00 \a AB\char233\bye",
                  own_map=b"s@Unicode@ <f.ttf PidEid=0,3\nt@Unicode@ <f.ttf\nu@absent@ <f.ttf\n",
                  f_ttf=SMALL, s00_tfm=METRICS)

    def test_what_pdftex_refuses(self):
        for line in ("<f.ttf", "<lm-ec.enc <f.otf", "<<absent.ttf", "<<absent.otf",
                     "<e.enc <new.ttf"):
            with self.subTest(line):
                self.same(source("ec-lmr10 " + line, 1), status=1, f_ttf=SMALL, f_otf=OPENTYPE,
                          e_enc=encoding("A"), new_ttf=patched(SMALL, b"OS/2", 0, b"\0\4"))


class Damage(EngineTest):
    def assert_refused(self, line, name, content, cause):
        self.write(name, content)
        self.write("e.enc", encoding("A", "eacute", "uni0042"))
        self.write("job.pdf", "the old one")
        run = self.typeset(source(line, 3), "-fmt=pdftex")
        self.assertEqual(run.status, 1, run.terminal + run.errors)
        self.assertRegex(self.read("job.log").replace("\n", ""),
                         rf"!pdfTeX error: \S+ \(file (\./)?{name}\): .*{cause}")
        self.assertEqual(self.read("job.pdf"), "the old one")

    def test_truetype(self):
        def set_part(font, part):
            font["glyf"]["eacute"].components[0].glyphName = part

        def without(name):
            return SMALL.replace(name, b"zzzz", 1)

        outlines = table_place(SMALL, b"glyf")[1]
        for cause, font in [
            ("unexpected end of the file", b""),
            ("unexpected end of the file", SMALL[:100]),
            ("unexpected end of the file", SMALL[:-40]),
            ("not a TrueType or OpenType font", b"%!PS-AdobeFont-1.0"),
            ("can't find table `glyf'", without(b"glyf")),
            ("can't find table `head'", without(b"head")),
            ("its em has no units", patched(SMALL, b"head", 18, b"\0\0")),
            ("`loca' is out of order", patched(SMALL, b"loca", 2, b"\xff\xff")),
            ("end of table `loca'", patched(SMALL, b"maxp", 4, b"\xff\xff")),
            ("end of a glyph", patched(SMALL, b"glyf", 0, b"\x70" * outlines)),
            ("a part of itself", edited(SMALL, lambda font: set_part(font, "eacute"))),
        ]:
            for line in ("ec-lmr10 <e.enc <f.ttf", "ec-lmr10 <<f.ttf"):
                with self.subTest(cause, line=line):
                    self.assert_refused(line, "f.ttf", font, cause)

    def test_opentype(self):
        for cause, font in [("unexpected end of the file", OPENTYPE[:9000]),
                            ("can't find table `CFF '", SMALL),
                            ("bad list", patched(OPENTYPE, b"CFF ", 4, bytes(9)))]:
            with self.subTest(cause):
                self.assert_refused("ec-lmr10 <<f.otf", "f.otf", font, cause)

    def test_subfonts(self):
        for cause, text in [("invalid token: x", "a 1 x"), ("invalid token", "a 0x1000000"),
                            ("invalid range", "a 0_256"), ("invalid range", "a 5_4"),
                            ("unexpected end of file", "a 1 \\\n")]:
            with self.subTest(text):
                self.assert_refused("s@p@ <f.ttf", "p.sfd", text, cause)
