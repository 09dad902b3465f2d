"""The comparer of PDF files must notice every kind of difference but those that are free."""

import io
import re
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

import pikepdf
from pikepdf import Name

from harness import compare, pdfs, reference

SOURCE = rb"""
\pdfmapline{+cmr10 CMR10 <cmr10.pfb}\pdfgentounicode=1 \pdfglyphtounicode{A}{0041}
\immediate\pdfobj stream attr{/Subtype/Image/Width 3/Height 2/BitsPerComponent 1
  /ColorSpace/DeviceGray}{@`}
\edef\image{\the\pdflastobj}\immediate\pdfobj stream{a b}
\pdfcatalog{/Picture \image\space 0 R /Data \the\pdflastobj\space 0 R /Flag true /Tag/ABCDEF+x}
AB \pdfliteral{(a b) Tj}\vfill\eject A\bye
"""


def font_of(pdf):
    return pdf.pages[0].Resources.Font.F1


def rewrite(stream, old, new):
    data = stream.read_bytes()
    assert old in data, old
    stream.write(data.replace(old, new))


def rename_subset(pdf):
    font_of(pdf).BaseFont = font_of(pdf).FontDescriptor.FontName = Name("/ZZZZZZ+CMR10")
    program = font_of(pdf).FontDescriptor.FontFile
    program.write(re.sub(rb"[A-Z]{6}\+", b"ZZZZZZ+", program.read_bytes()))


def unshare_font(pdf):
    pdf.pages[1].Resources.Font.F1 = pdf.make_indirect(pikepdf.Dictionary(font_of(pdf)))


class Pdfs(unittest.TestCase):
    @staticmethod
    def typeset(source):
        with tempfile.TemporaryDirectory() as scratch:
            return compare.typeset(reference.command(reference.FORMATS["pdftex"]),
                                   compare.Document("job", source, "pdftex"), Path(scratch) / "a")

    @classmethod
    def setUpClass(cls):
        cls.outcome = cls.typeset(SOURCE)
        cls.file = cls.outcome.files["job.pdf"]

    def after(self, edit, **saving):
        edited = io.BytesIO()
        with pikepdf.open(io.BytesIO(self.file)) as pdf:
            edit(pdf)
            pdf.save(edited, **saving)
        return pdfs.difference(self.file, edited.getvalue())

    def test_free_differences(self):
        for index, edit in enumerate([
            lambda pdf: pdf.docinfo.__setitem__("/Producer", "Another"),
            lambda pdf: pdf.docinfo.__delitem__("/PTEX.Fullbanner"),
            lambda pdf: rewrite(pdf.pages[0].Contents, b"BT\n", b"BT  "),
            lambda pdf: pdf.Root.Picture.write(b"\x5f\x61"),
            rename_subset,
        ]):
            with self.subTest(index):
                self.assertIsNone(self.after(edit))
        self.assertIsNone(self.after(lambda pdf: None, compress_streams=False,
                                     object_stream_mode=pikepdf.ObjectStreamMode.disable))

    def test_other_differences(self):
        def program(pdf):
            return font_of(pdf).FontDescriptor.FontFile

        for index, (place, edit) in enumerate([
            ("/Creator", lambda pdf: pdf.docinfo.__setitem__("/Creator", "Another")),
            ("trailer", lambda pdf: pdf.trailer.__setitem__("/More", 1)),
            ("/Root", lambda pdf: pdf.Root.__setitem__("/Producer", "Another")),
            ("/Flag", lambda pdf: pdf.Root.__setitem__("/Flag", 1)),
            ("/Tag", lambda pdf: pdf.Root.__setitem__("/Tag", Name("/ZZZZZZ+x"))),
            ("/Pages", lambda pdf: pdf.pages.__delitem__(1)),
            ("/MediaBox [0]", lambda pdf: pdf.pages[1].MediaBox.__setitem__(0, 0.00001)),
            ("/Contents", lambda pdf: rewrite(pdf.pages[0].Contents, b"AB", b"BA")),
            ("/Contents", lambda pdf: rewrite(pdf.pages[0].Contents, b"(a b)", b"(a  b)")),
            ("/Picture", lambda pdf: pdf.Root.Picture.write(b"\x40\x40")),
            ("/Data", lambda pdf: pdf.Root.Data.write(b"a  b")),
            ("/ToUnicode", lambda pdf: rewrite(font_of(pdf).ToUnicode, b"<0041>", b"<0042>")),
            ("/BaseFont", lambda pdf: font_of(pdf).__setitem__("/BaseFont", Name.CMR10)),
            ("/FontFile", lambda pdf: rewrite(program(pdf), b"[0.001 0 0 ", b"[0.001 0 0.0002 ")),
            ("/FontFile", lambda pdf: rewrite(program(pdf), b"dup 65 /A", b"dup 67 /A")),
            ("cannot be read", lambda pdf: program(pdf).write(b"no font")),
            ("met before", unshare_font),
        ]):
            with self.subTest(index):
                self.assertIn(place, self.after(edit) or "")
        self.assertIn("version", self.after(lambda pdf: None, force_version="1.7"))

    def test_another_glyph(self):
        other = self.typeset(rb"\nopagenumbers\bf AB\bye")
        with pikepdf.open(io.BytesIO(other.files["job.pdf"])) as bold:
            font, = bold.pages[0].Resources.Font.as_dict().values()
            program = font.FontDescriptor.FontFile.read_bytes()
        found = self.after(lambda pdf: font_of(pdf).FontDescriptor.FontFile.write(program))
        self.assertIn("glyph A", found)

    def test_damage_that_a_reader_would_mend(self):
        damaged = re.sub(rb"startxref\n\d+", b"startxref\n1", self.file)
        self.assertIn("qpdf --check", pdfs.difference(self.file, damaged))

    def logged(self, old, new, has_pdf=True):
        log = self.outcome.files["job.log"]
        edited = re.sub(old, new, log)
        self.assertNotEqual(edited, log)
        wanted = replace(self.outcome, has_pdf=has_pdf)
        got = replace(wanted, files={**wanted.files, "job.log": edited})
        return compare.differences(wanted, got, "job.log")

    def test_log(self):
        for old, new in [(rb"\d+ bytes", b"1 bytes"), (rb"\d+ PDF objects", b"1 PDF objects"),
                         (rb"warning: pdftex", b"warning: weftex")]:
            with self.subTest(old):
                self.assertEqual(self.logged(old, new), [])
                self.assertNotEqual(self.logged(old, new, has_pdf=False), [])
        for old, new in [(rb"2 pages", b"3 pages"), (rb"already exists", b"already exits!"),
                         (rb"type1", b"type3")]:
            with self.subTest(old):
                self.assertNotEqual(self.logged(old, new), [])

    def test_a_job_is_compared_by_its_pdf_file(self):
        other = self.typeset(SOURCE.replace(b"AB", b"BA"))
        self.assertRegex(compare.differences(self.outcome, other, "job.log")[0], "job.pdf: .*BA")
