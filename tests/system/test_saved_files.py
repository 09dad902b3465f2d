"""Files as editors save them, and things that are not TeX input at all."""

import codecs
import os
import unittest

from harness.engine import EngineTest

TEXT = ("% caf\u00e9\n\\def\\a{one}\\a{} two\n\nthree\\message{[\u00e9\u20ac\U0001d400]}\n"
        + "\\relax % \U0001d400\n" * 3000 + "last")
READER = (r"\openin1=part \loop\readline1 to\l \unless\ifeof1 \immediate\write-1{\l}\repeat"
          r"\input part \bye")
FORMS = {
    "CR LF": TEXT.replace("\n", "\r\n").encode() + b"\r\n",
    "CR": TEXT.replace("\n", "\r").encode() + b"\r",
    "no final line end": TEXT.encode(),
    "UTF-8 with a mark": codecs.BOM_UTF8 + TEXT.encode(),
    "UTF-16LE": codecs.BOM_UTF16_LE + TEXT.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16BE": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
}


class SavedFiles(EngineTest):
    def result_of(self, content):
        self.write("part.tex", content)
        job = self.typeset(READER)
        self.assertEqual(job.status, 0, job.terminal)
        return self.read("job.log"), self.read("job.dvi")

    def test_every_form_reads_as_the_clean_file(self):
        clean = self.result_of(TEXT.encode() + b"\n")
        self.assertIn("[\u00e9\u20ac\U0001d400]".encode().decode("latin-1"), clean[0])
        for name, content in FORMS.items():
            with self.subTest(name):
                self.assertTrue(self.result_of(content) == clean)

    def test_other_bytes_pass_through(self):
        for line in ("\xe9\xff\xfe", "\xef\xbb", "\xff", "a\xef\xbb\xbf"):
            with self.subTest(line):
                self.assertIn(f"\n{line}^^M\n", self.result_of(line)[0])

    def test_half_a_surrogate_pair_becomes_the_replacement_character(self):
        log, _ = self.result_of(b"\xff\xfex\0%\0\0\xd8a\0\0\xdcb")
        self.assertIn("%\ufffda\ufffd\ufffd".encode().decode("latin-1"), log)

    def test_a_mark_does_not_hide_the_first_line_s_format(self):
        for encoding in ("utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                job = self.typeset("%&tex\n\\message{[\\meaning\\numexpr]}\\end".encode(encoding))
                self.assertIn("[undefined]", job.terminal)

    def assert_refused(self, name, cause):
        job = self.weftex("-interaction=nonstopmode", name)
        self.assertEqual(job.status, 1)
        self.assertIn(cause, job.terminal)

    def test_what_is_not_tex_input_is_named(self):
        self.typeset(r"x\bye")
        log = self.read("job.log")
        self.assert_refused("job.dvi", "it is a DVI file")
        self.write("job.pdf", b"%PDF-1.5\n%\xd0\xd4\xc5\xd8\n3 0 obj\n<< >>\nendobj\n")
        self.assert_refused("job.pdf", "it is a PDF file")
        self.assertEqual(self.read("job.log"), log)
        for cause, content in (("zip archive", b"PK\3\4\0\0"), ("UTF-32", "x".encode("utf-32")),
                               ("without a byte-order mark", TEXT[7:].encode("utf-16-le"))):
            self.write("other.tex", content)
            self.assert_refused("other", cause)
        (self.folder / "chapter").mkdir()
        self.assert_refused("chapter", "it is a folder")

    def test_a_pdf_file_can_be_read_and_a_comment_is_a_comment(self):
        self.write("a.pdf", "%PDF-1.5\n3 0 obj\n")
        job = self.typeset("%PDF-ready\n" r"\openin1=a.pdf \readline1 to\l \message{\l}\end")
        self.assertEqual(job.status, 0)
        self.assertIn("%PDF-1.5", job.terminal)

    @unittest.skipIf(os.geteuid() == 0, "the superuser can read any file")
    def test_an_unreadable_file(self):
        self.write("secret.tex", "x").chmod(0)
        self.assert_refused("secret", "Permission denied")
