"""Type 1 fonts, encodings and maps of every form, sound and damaged; and the index of a map."""

import os
import re
import subprocess
import time

from harness import pdfs
from harness.compare import Document, compare
from harness.engine import EngineTest
from harness.format_files import as_from_another_program
from harness.type1_fonts import GLYPHS, SUBROUTINES, Font

START = r"\pdfmapfile{}\nopagenumbers "
PLAIN = r"\pdfcompresslevel0 \pdfobjcompresslevel0 \nopagenumbers "


def installed(name):
    path = subprocess.run(["kpsewhich", name], capture_output=True, text=True, check=True).stdout
    with open(path.strip(), "rb") as file:
        return file.read()


class FontTest(EngineTest):
    def agrees(self, source, inputs):
        document = Document("job", (START + source + r"\bye").encode(), "pdftex", inputs)
        self.assertEqual(compare(document, self.folder), [])
        return self.read("engine/job.log").replace("\n", "")


class SoundFonts(FontTest):
    def test_forms_of_file(self):
        names = "[ " + "/.notdef " * 97 + "/a\n/b/aacute\n] readonly def"
        copies = ("256 array\ndup 1 /a put\ndup 2 /b put\ndup 3 /aacute put\n"
                  "dup dup 97 exch 1 get put\ndup dup 2 2 getinterval 98 exch putinterval\n"
                  "readonly def")
        for name, content in {
                "usual.pfb": Font().pfb(), "text.pfa": Font().pfa(), "pieces.pfb": Font().pfb(97),
                "bars.pfb": Font(words=("-|", "|", "|-")).pfb(),
                "spelt.pfb": Font(words=("RD", "noaccess put", "noaccess def")).pfb(),
                "unpadded.pfb": Font(padding=0).pfb(), "padded.pfb": Font(padding=1).pfb(),
                "returns.pfb": Font(line_end="\r").pfb(),
                "standard.pfb": Font(encoding="StandardEncoding def").pfb(),
                "names.pfb": Font(encoding=names).pfb(),
                "copies.pfb": Font(encoding=copies).pfb()}.items():
            for bracket, text in (("<", "b"), ("<", "c"), ("<<", "a")):
                with self.subTest(name, bracket=bracket, text=text):
                    self.agrees(rf"\pdfmapline{{cmr10 Tiny {bracket}{name}}}{text}",
                                {name: content})
                    self.assertTrue((self.folder / "engine/job.pdf").exists())

    def test_a_font_that_an_included_file_borrows(self):
        """The font gives no width of stems, so the included file's must be taken."""
        inputs = {"a.pfb": Font(stem_key="StdHW").pfb()}
        line = r"\pdfmapline{cmr10 Tiny <a.pfb}"
        self.agrees(line + "c", inputs)
        inputs["figure.pdf"] = (self.folder / "reference/job.pdf").read_bytes()
        for text in ("", "b"):
            log = self.agrees(line + text + r"\pdfximage{figure.pdf}\pdfrefximage\pdflastximage",
                              inputs)
            self.assertIn("<./a.pfb>", log)

    def test_fonts_with_one_name(self):
        sizes = range(5, 10)
        source = "".join(rf"\pdfmapline{{cmr{n} <a{n}.pfb}}\font\x=cmr{n} \x a" for n in sizes)
        log = self.agrees(source, {f"a{n}.pfb": Font().pfb() for n in sizes})
        self.assertEqual(log.count("subset-tag collision"), 3)

    def test_a_subroutine_that_does_not_return(self):
        font = Font(subroutines=[*SUBROUTINES[:9], "0 55 rlineto"])
        log = self.agrees(r"\pdfmapline{cmr10 Tiny <a.pfb}b", {"a.pfb": font.pfb()})
        self.assertIn("subr `9' is not a RETURN", log)

    def test_a_map_with_a_byte_order_mark(self):
        self.write("a.pfb", Font().pfb())
        self.write("a.map", b"\xef\xbb\xbfcmr10 Tiny <a.pfb\n")
        for earlier in ("", r"\pdfmapline{cmr5 <cmr5.pfb}"):
            with self.subTest(earlier):
                run = self.typeset(START + earlier + r"\pdfmapfile{+a.map}a\bye", "-fmt=pdftex")
                self.assertEqual(run.status, 0)
                self.assertIn("<./a.pfb>", run.terminal.replace("\n", ""))

    def test_a_missing_accent(self):
        font = Font({name: code for name, code in GLYPHS.items() if name != "acute"})
        self.write("a.pfb", font.pfb())
        run = self.typeset(START + r"\pdfmapline{cmr10 Tiny <a.pfb}c\bye", "-fmt=pdftex")
        self.assertEqual(run.status, 0)
        self.assertIn("(file ./a.pfb): glyph `acute' undefined", run.terminal.replace("\n", ""))

    def test_names_cannot_break_the_file(self):
        self.write("a.enc", "/A [" + "/.notdef" * 97 + "/a) /(b /c>>#\n] def\n")
        self.write("a.pfb", Font().pfb())
        source = r"\pdfmapline{cmr10 T <a.enc <a.pfb}\pdfmapline{cmr7 A)>>B 4}abc\sevenrm a\bye"
        self.assertEqual(self.typeset(PLAIN + source, "-fmt=pdftex").status, 0)
        written = self.read("job.pdf")
        self.assertIsNone(pdfs.faults(written.encode("latin-1")))
        for text in ("97/a#29/#28b/c#3E#3E#23]", r"(/\(b/a\)/c>>#)", "/BaseFont /A#29#3E#3EB"):
            self.assertIn(text, written)


class DamagedFiles(EngineTest):
    def refuses(self, name, content, line, cause):
        self.write(name, content)
        self.write("job.pdf", "the old one")
        run = self.typeset(START + line + r"abc\bye", "-fmt=pdftex")
        self.assertEqual(run.status, 1)
        self.assertRegex(run.terminal.replace("\n", ""),
                         rf"!pdfTeX error: \S+ \(file (\./)?{name}\): .*{re.escape(cause)}")
        self.assertEqual(self.read("job.pdf"), "the old one")

    def test_fonts(self):
        def with_a(program):
            return Font({**GLYPHS, "a": program}).pfb()
        whole = Font().pfb()
        doubling = [*SUBROUTINES, *(f"{n} callsubr " * 9 + "return" for n in range(9, 30))]
        for content, cause in [
                (b"", "not a Type 1 font"), (installed("cmr10.tfm"), "not a Type 1 font"),
                *((whole[:size], "unexpected end of file") for size in (20, 450, 900)),
                (Font().pfa()[:1200], "unexpected end of file"),
                (whole[:1] + b"\7" + whole[2:], "invalid marker"),
                (whole.replace(b"FontType 1", b"FontType 3"), "Type3 fonts unsupported"),
                (whole.replace(b"-20 700", b"-20 foo"), "a number expected"),
                (whole.replace(b"/Encoding", b"/Excoding"), "/Encoding"),
                (Font(encoding="OtherEncoding def").pfb(), "unknown predefined encoding"),
                (Font(words=("RD", "NP", "")).pfb(), "does not end where its length says"),
                (Font({}).pfb(), "no glyphs"), (with_a("99 callsubr"), "cannot call subr (99)"),
                (with_a("callsubr"), "lacks its operands"), (with_a("nonsense"), "not valid: 2"),
                (with_a("1 " * 300), "too many numbers"), (with_a("0 0 0 -1 900 seac"), "bad code"),
                (Font(subroutines=[*SUBROUTINES[:9], "9 callsubr"]).pfb(), "nested too deeply"),
                (Font({**GLYPHS, "a": "30 callsubr"}, doubling).pfb(), "takes too long")]:
            with self.subTest(cause):
                self.refuses("a.pfb", content, r"\pdfmapline{cmr10 Tiny <a.pfb}", cause)

    def test_encodings(self):
        for content, cause in [
                ("", "unexpected end of file"), ("/A [ /a /b", "unexpected end of file"),
                ("A [ /a ] def", "a name or `[' missing"), ("/A [ /a b ] def", "`] def' expected"),
                ("/A [" + "/a" * 257 + "] def", "more than 256 names")]:
            with self.subTest(content):
                self.refuses("a.enc", content, r"\pdfmapline{cmr10 <a.enc <cmr10.pfb}", cause)

    def test_a_map_that_is_no_text(self):
        for sign in "+=":
            self.refuses("a.map", installed("cmr10.tfm"), rf"\pdfmapfile{{{sign}a.map}}",
                         "not a font map")


class IndexOfMap(EngineTest):
    FILLING = "".join(f"font{n} Font{n} <font{n}.pfb\n" for n in range(2000))

    def log(self, prelude=""):
        self.write("job.tex", prelude + r"\pdfmapfile{big.map}\nopagenumbers a\bye")
        variables = {"XDG_CACHE_HOME": str(self.folder / "cache")}
        run = self.weftex("-interaction=nonstopmode", "-fmt=./own", "job", variables=variables)
        self.assertEqual(run.status, 0, run.terminal)
        return run.terminal.replace("\n", "")

    def indexes(self):
        return list(self.folder.glob("cache/weftex/derived-*"))

    def test_it_never_changes_an_answer(self):
        lines = self.FILLING + "cmr10 A <cmr10.pfb\r\nx y z\rcmr10 B <cmr17.pfb"
        self.write("big.map", lines)
        self.weftex("-ini", "-pdftex", "-jobname=own", r"\input plain \pdfoutput1 \dump")
        first = self.log()
        for text in ("cmr10.pfb>", "entry for `cmr10' already exists", "ambiguous entry for `x'"):
            self.assertIn(text, first)
        time.sleep(3)  # a file that has only just changed is not trusted
        self.assertEqual(self.log(), first)
        [index] = self.indexes()
        written = index.stat().st_ino
        self.assertEqual(self.log(), first)
        quiet = self.log(r"\pdfsuppresswarningdupmap1 ")
        self.assertNotIn("already exists", quiet)
        self.assertIn("ambiguous", quiet)
        self.assertEqual(index.stat().st_ino, written, "the index should have been used")

        sound = index.read_bytes()
        for damaged in (b"", sound[:99], bytes(len(sound)), sound[:50] + b"damage" + sound[56:]):
            index.write_bytes(damaged)
            self.assertEqual(self.log(), first)
            self.assertEqual(index.read_bytes(), sound)

        before = (self.folder / "big.map").stat()
        self.write("big.map", lines.replace("cmr10 A", "cmr11 A"))
        os.utime(self.folder / "big.map", ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertIn("cmr17.pfb>", self.log())
        time.sleep(3)
        self.assertIn("cmr17.pfb>", self.log())


class MeaningsInFormats(EngineTest):
    def test_they_last(self):
        self.weftex("-ini", "-pdftex", "-jobname=own", r"\input plain \pdfoutput1 \pdfgentounicode1"
                    r"\pdfglyphtounicode{a}{41}\pdfglyphtounicode{a}{1D400}"
                    r"\pdfglyphtounicode{b}{0042 0043}\dump")
        self.write("other.fmt", as_from_another_program((self.folder / "own.fmt").read_bytes()))
        for name in ("own", "other"):
            self.typeset(PLAIN + r"\pdfglyphtounicode{c}{44}a\bye", f"-fmt=./{name}")
            self.assertIn("3 beginbfchar\n<61> <D835DC00>\n<62> <00420043>\n<63> <0044>\n",
                          self.read("job.pdf"))
