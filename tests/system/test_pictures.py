"""Pictures in PDF output: the same document as pdfTeX's, and a clear refusal of bad ones."""

import base64
import struct
import zlib

from harness import compare, engine
from harness.pictures import (DRAWING, FONT_PROGRAMS, PNG_KINDS, chunk, exif, figure,
                              figure_with_font, jbig2, jfif, jpeg, pdf, png, stream)

# Shows all that a document can learn about a picture, its object's number included.
MACROS = r"""
\def\get#1#{\getfile{#1}}
\def\getfile#1#2{\pdfximage#1{#2}\setbox0\hbox{\pdfrefximage\pdflastximage}%
  \immediate\write-1{#2: \the\pdflastximage, \the\pdflastximagepages, \the\pdflastximagecolordepth,
    \the\wd0, \the\ht0, \the\dp0, \pdfximagebbox\pdflastximage1, \pdfximagebbox\pdflastximage4}%
  \box0 }
\def\page#1{\shipout\hbox{#1}}
"""
GROUP = "/Resources<<>>/Contents 4 0 R/Group<</S/Transparency/CS/DeviceRGB>>"
PARTS = "/Resources<<>>/Contents[4 0 R 5 0 R]"


def every_png():
    clear = {0: b"\0\1", 2: bytes(6), 3: b"\0\x80"}
    for kind, depth in PNG_KINDS:
        yield png(kind, depth)
        yield png(kind, depth, interlaced=True)
        if kind in clear:
            yield png(kind, depth, extra=chunk(b"tRNS", clear[kind]))
    for gamma in (100000, 45455):
        yield png(extra=chunk(b"gAMA", struct.pack(">I", gamma)))
    yield png(extra=chunk(b"sRGB", b"\0"))
    yield png(extra=chunk(b"iCCP", b"not a profile\0\0" + zlib.compress(bytes(200))))
    for across, down, unit in ((11811, 5000, 1), (3, 4, 0), (0, 5000, 1), (9000000, 1, 1)):
        yield png(extra=chunk(b"pHYs", struct.pack(">IIB", across, down, unit)))


def packed_zeros(megabytes):
    packer = zlib.compressobj()
    first, later = (packer.compress(bytes(2**20)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    return first + later * megabytes


class SameAsPdftex(engine.EngineTest):
    def check(self, body, **files):
        source = (MACROS + body + r"\page{\pdfobj{null}\message{\the\pdflastobj}}\end").encode()
        self.assertEqual(compare.compare(compare.Document("job", source, "pdftex", files),
                                         self.folder), [])
        self.assertIn("Output written on job.pdf", self.read("engine/job.log"))

    def check_each(self, pictures, settings=""):
        files = {f"p{number}": picture for number, picture in enumerate(pictures)}
        self.check(settings + "".join(f"\\page{{\\get{{{name}}}}}\n" for name in files), **files)

    def test_every_kind_of_png(self):
        for settings in ("", r"\pdfimagehicolor0", r"\pdfminorversion4 \pdfobjcompresslevel0",
                         r"\pdfimageapplygamma1 \pdfgamma1500 \pdfimageresolution300"):
            with self.subTest(settings):
                self.check_each(every_png(), settings + " ")

    def test_png_before_transparency(self):
        self.check_each((png(*kind) for kind in PNG_KINDS),
                        r"\pdfminorversion3\pdfobjcompresslevel0 ")

    def test_jpeg(self):
        starts = (jfif(1, 100, 200), jfif(2, 59, 0), jfif(0, 2, 1),
                  exif("<", 2, (601, 2), (150, 1)),
                  exif(">", 3, (1181, 10), (40, 1)), exif(">", 2), exif("<", 2, (0, 1), (9, 1)),
                  exif("<", 2, (300, 1), (5, 0)), exif("<", 1, (300, 1)) + jfif(1, 10, 10))
        self.check_each([*map(jpeg, starts), jpeg(colours=1), jpeg(colours=4), jpeg(frame=0xC1)],
                        r"\pdfimageresolution100 ")

    def test_jbig2(self):
        self.check(r"\page{\get{a}\get page2{a}\get{b}}\page{\get page2{c}}",
                   a=jbig2(), b=jbig2(sequential=False), c=jbig2(shared=False))

    def test_sizes_and_options(self):
        sizes = [f"{width} {height} {depth}" for width in ("", "width 1in")
                 for height in ("", "height 33pt") for depth in ("", "depth 5pt")]
        self.check(r"\immediate\pdfobj{/DeviceRGB}"
                   + "".join(rf"\page{{\get {size}{{a}}\get {size}{{b}}}}" for size in sizes)
                   + r"\page{\getfile{attr{/Interpolate true} colorspace\pdflastobj}{a}}",
                   a=png(extra=chunk(b"pHYs", struct.pack(">IIB", 3000, 5000, 1))),
                   b=figure(parent="/Rotate 90"))

    def test_boxes_and_rotation(self):
        boxes = "/CropBox[150 100 0 10]/TrimBox[20 20 90 90]/ArtBox[1 2 3]/Resources<<>>"
        names = "media", "crop", "bleed", "trim", "art"
        self.check("".join(rf"\page{{\get {name}box{{a}}}}" for name in names)
                   + r"\page{\get{b}\get{c}\get{d}}\pdfpagebox4\page{\get{a}}"
                   r"\pdfforcepagebox1\page{\get artbox{a}\get{a}}"
                   r"\pdfoptionalwaysusepdfpagebox2\pdfoptionpdfinclusionerrorlevel-1"
                   r"\page{\get{e}}",
                   a=figure(boxes), b=figure(parent="/Rotate -90"), c=figure(parent="/Rotate 180"),
                   d=figure(parent="/Rotate 45"), e=figure(boxes, version="1.7"))

    def test_what_a_page_brings(self):
        values = r"<</A[1.0 -.1234567 true null (a\(\r\200) <00ff>]/B#20c 6 0 R>>"
        lzw = bytes.fromhex("8008041010")
        self.check_each([
            figure(""), figure(version="1.7"), figure().replace(b"\nxref", b"\n\n"),
            figure("/Resources<</ProcSet[/PDF]/Odd 3/Properties<</P 5 0 R>>>>/Metadata 6 0 R"
                   "/LastModified(x)/PieceInfo 5 0 R", values,
                   "<</Length 7 0 R>>\nstream\nabc\nendstream", "3", trailer="/Info 5 0 R"),
            figure("/Resources<</ProcSet[/PDF]/Properties<</A 5 0 R>>>>", "<<>>",
                   parent="/Resources<</Properties<</A 4 0 R/B 5 0 R>>/Pattern<<>>>>"),
            figure(PARTS, stream(base64.a85encode(zlib.compress(DRAWING)) + b"~>",
                                 "/Filter[/ASCII85Decode/FlateDecode]")),
            figure("/Resources<<>>", "<</K 27 0R>>", catalogue="/StructTreeRoot 5 0 R"),
            figure("/Resources<</Properties<</Z 9 0 R/A 5 0 R>>>>", "<</Y 8 0 R>>"),
            figure(PARTS, stream(lzw, "/Filter/LZWDecode"))])

    def test_newer_file_that_only_its_name_tells(self):
        self.check(r"\page{\get{a.pdf}\get{b.PDF}}",
                   **{"a.pdf": figure(version="2.0"), "b.PDF": b"Subject: none\n" + figure()})

    def test_notes(self):
        self.check("".join(rf"\pdfsuppressptexinfo{bits}\page{{\get{{a(b}}}}"
                           for bits in (2, 4, 8, 0)),
                   **{"a(b": figure("/Resources<<>>", "<</Title(T)>>", trailer="/Info 5 0 R")})

    def test_named_pages_and_shared_objects(self):
        page = ("<</Type/Page/Parent %d 0 R/Resources<</Properties<</P 7 0 R>>>>"
                "/MediaBox[0 0 %d 9]>>")
        book = pdf(["<</Type/Catalog/Pages 2 0 R/Dests<</old[5 0 R/Fit]>>"
                    "/Names<</Dests<</Kids[8 0 R]>>>>>>",
                    "<</Type/Pages/Kids[3 0 R 6 0 R]/Count 3>>",
                    "<</Type/Pages/Parent 2 0 R/Kids[4 0 R 5 0 R]/Count 2>>",
                    page % (3, 10), page % (3, 20), page % (2, 30), "<</Shared true>>",
                    "<</Limits[(a)(new)]/Names[(a)[4 0 R/Fit](new)<</D[6 0 R/Fit]>>]>>"])
        self.check(r"\page{\getfile{named{old}}{a}\getfile{named{new}}{a}}"
                   r"\page{\get page2{a}}"
                   r"\pdfximage{a}\page{\get page3{a}}\page{\get{a}}", a=book)

    def test_groups(self):
        self.check(r"\page{\get{a}\get{a}}\page{\get{a}\get{b}}\page{\get{b}}"
                   r"\pdfsuppresswarningpagegroup1\page{\get{a}\get{a}}"
                   r"\pdfsuppresswarningpagegroup0"
                   r"\setbox2\hbox{\get{a}}\page{\copy2}\page{\copy2}"
                   r"\setbox2\hbox{\get{a}}\pdfxform2\page{\pdfrefxform\pdflastxform}"
                   r"\immediate\pdfximage{a}\page{\get{b}\get{a}}", a=figure(GROUP), b=png(6))

    def test_replaced_fonts(self):
        encodings = ("/WinAnsiEncoding", "/MacRomanEncoding", "/MacExpertEncoding",
                     "<</Differences[0/B 255/A/B]>>")
        figures = [*map(figure_with_font, FONT_PROGRAMS),
                   *(figure_with_font(FONT_PROGRAMS[0], "/Encoding" + e) for e in encodings)]
        self.check_each(figures)
        self.check_each([figure_with_font(FONT_PROGRAMS[0], charset="")])
        self.check_each(figures[:1], r"\pdfinclusioncopyfonts1 ")

    def test_objects_are_numbered_in_the_order_of_their_file(self):
        import pikepdf
        crowded = figure("/Resources<</XObject<</X 4 0 R>>/Font<</Z 5 0 R/A 8 0 R>>>>",
                         "<</Subtype/Type1/BaseFont/CMR10/FontDescriptor 6 0 R>>",
                         "<</CharSet(/A)/StemV 69/FontFile 7 0 R>>", stream(FONT_PROGRAMS[1]),
                         "<</Subtype/Type3/Widths 9 0 R>>", "[]")
        self.check_each([crowded])
        numbers = []
        for side in ("reference", "engine"):
            with pikepdf.open(self.folder / side / "job.pdf") as made:
                fonts = made.pages[0].Resources.XObject.Im1.Resources.Font
                numbers.append([item.objgen for item in (fonts.Z, fonts.Z.BaseFont, fonts.A)])
        self.assertEqual(*numbers)

    def test_more_pictures_than_stay_open(self):
        files = {f"p{n}": figure(parent=f"/CropBox[0 0 {9 + n} 20]") if n % 4 == 0
                 else png(size=(n, 2)) for n in range(60)}
        self.check(r"\page{" + "".join(rf"\get{{{name}}}" for name in files) + "}", **files)


class Refusals(engine.EngineTest):
    def refused(self, picture, cause, name="bad", options=""):
        with self.subTest(cause=cause, start=picture[:8], length=len(picture)):
            self.write(name, picture)
            run = self.typeset(MACROS + rf"\page{{\getfile{{{options}}}{{{name}}}}}\end",
                               "-fmt=pdftex")
            self.assertEqual(run.status, 1)
            self.assertRegex(run.terminal.replace("\n", ""), rf"\(file \./{name}\): .*{cause}")
            self.assertFalse((self.folder / "job.pdf").exists())

    def test_unknown_files(self):
        self.refused(b"GIF89a and so on", "unknown type of image")
        self.refused(b"", "too short")
        for suffix, cause in ("png", "not a PNG"), ("JPG", "no JPEG header"), ("pdf", "damaged"):
            self.refused(b"GIF89a and so on", cause, "bad." + suffix)

    def test_files_cut_short(self):
        for whole in png(), png(6), jpeg(), jbig2(sequential=False), figure():
            for length in (20, len(whole) * 2 // 3):
                self.refused(whole[:length], "(damaged|cut short|not found)")
        self.refused(jpeg()[:-2], "premature file end")

    def test_damaged_samples(self):
        for kind in (2, 6):
            for packed in (b"\x78\x9c" + b"\xff" * 20, zlib.compress(bytes(50)),
                           zlib.compress(b"\7" * 9 * (1 + 13 * (3 + kind // 4)))):
                self.refused(png(kind, packed=packed), "damaged")
        self.refused(jpeg(frame=0xC3), "unsupported type of compression")

    def test_damaged_pdf_files(self):
        broken = stream(b"\x78\x9c" + b"\xff" * 20, "/Filter/FlateDecode")
        self.refused(figure("/Resources<<>>/Contents 5 0 R", broken), "cannot be inflated")
        self.refused(figure("/Resources<</XObject<</X 5 0 R>>>>", broken), "cannot be inflated")
        self.refused(figure(PARTS), "contents is missing")
        self.refused(figure("/Resources<</A<</B 5 0 R>>>>", "<</C what>>"), "damaged")
        self.refused(figure().replace(b"Kids[3", b"Kids[2"), "tree of pages")
        self.refused(figure(), "page does not exist <1>", options="page2")
        self.refused(figure(), "invalid destination <x>", options="named{x}")
        self.refused(figure("/CropBox[0 0 0 0]"), "invalid image dimensions")

    def test_encrypted_file(self):
        self.write("plain.pdf", figure())
        engine.run("qpdf --encrypt user owner 256 -- plain.pdf secret.pdf".split(), self.folder)
        self.refused((self.folder / "secret.pdf").read_bytes(), "encrypted")

    def test_limits(self):
        for size, cause in (((1000001, 1), "pixels on a side"),
                            ((40000, 40000), "pixels in a picture"),
                            ((20000, 20000), "bytes of samples"), ((9000, 9000), "cut short")):
            self.refused(png(6, interlaced=True, size=size, packed=zlib.compress(bytes(99))), cause)
        self.refused(figure("/PieceInfo" + "[" * 450 + "]" * 450), "levels of nesting")
        bomb = packed_zeros(260)
        self.refused(figure(PARTS, stream(zlib.compress(bomb), "/Filter[/Fl/Fl]")), "decoded bytes")
        self.refused(figure("", stream(bomb, "/Type/ObjStm/Filter/FlateDecode")), "decoded bytes")


class NewerThanTheReference(engine.EngineTest):
    def test_notes_with_underscores(self):
        self.write("a.pdf", figure())
        self.typeset(MACROS + r"\pdfptexuseunderscore1\page{\get{a.pdf}}\end", "-fmt=pdftex")
        self.assertIn("/PTEX_FileName (./a.pdf)/PTEX_PageNumber 1", self.read("job.pdf"))
