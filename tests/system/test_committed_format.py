"""A format that any earlier program dumped loads, whole, and gives what it gave then.

A failure here is never mended by changing a committed format. Mend the description or its builder.
"""

import lzma
import random
import re
import struct
import sys
import unittest
from pathlib import Path

from harness import engine, first_release
from harness.engine import EngineTest
from harness.format_files import FormatFile, as_from_another_program
from harness.kept_formats import KeptFormatsTest, dump_again

FORMATS = Path(__file__).with_name("formats")
USE = (r"\greet world.\message{[\the\count1000,\the\skip3,\the\toks5,\fontname\text]}"
       r"\showboxdepth9 \showboxbreadth99 \tracingonline1 \showbox7 "
       r"\pretolerance-1 \hsize999pt \setbox0\vbox{\noindent\ aabb exception}\end")
PAPER = r"""\documentclass{article}\usepackage{amsmath}\usepackage{array}
\newsavebox\kept\sbox\kept{office $\sqrt{x^2}$}\hyphenation{we-f-tex-ni-cian}
\ExplSyntaxOn\intarray_new:Nn\g_my{500}\intarray_gset:Nnn\g_my{499}{42}
\newcommand\mine{\intarray_item:Nn\g_my{499}}\ExplSyntaxOff\typeout{PREAMBLE}
\begin{document}\section{One}\mine\ \usebox\kept\ $\binom12$ \begin{align}a&=b\end{align}
\parbox{1pt}{\ hyphenation weftexnician \textit{representation}}
\begin{tabular}{>{\bfseries}l|r}a&b\end{tabular}\end{document}
"""
little_endian = unittest.skipIf(sys.byteorder != "little", "the kept formats are little-endian")


def tiny(version):
    return lzma.decompress((FORMATS / f"tiny-{version}.fmt.xz").read_bytes())


@little_endian
class CommittedFormats(KeptFormatsTest):
    def test_each_version(self):
        self.weftex("-ini", "-jobname=now", r"\dump")
        current = FormatFile.read((self.folder / "now.fmt").read_bytes()).version
        for version in range(1, current + 1):
            with self.subTest(version=version):
                self.assertEqual(FormatFile.read(tiny(version)).version, version)
                self.write("tiny.fmt", tiny(version))
                said = self.typeset(USE, "-fmt=tiny").terminal.replace("\n", "")
                for text in ["hello, world!", "[42,1.0pt plus 2.0fil,kept,cmr10]", "(ligature fi)",
                             r"\hbox(6.94444+0.0)x10.44447", "aa-bb ex-cep-tion"]:
                    self.assertIn(text, said)

    def test_each_level_of_each_release(self):
        self.check_archives(FORMATS)

    def test_a_primitive_that_is_younger_than_the_format(self):
        """The old format is made to forget three primitives, and has its own use for one name."""
        ltx = next(then for then in self.unpack(FORMATS / "version-1.tar.xz") if then.name == "ltx")
        old = FormatFile.read((ltx / "state.fmt").read_bytes())
        lines = old.pieces["primitives"].splitlines(keepends=True)
        younger = [line for line in lines if line.split()[-1] in (b"showstream", b"hss", b"vss")]
        self.assertEqual(len(younger), 3)
        old.pieces["primitives"] = b"".join(line for line in lines if line not in younger)
        forgotten = {tuple(map(int, line.split()[1:3])) for line in younger}
        old.pieces["meanings"] = b"".join(
            struct.pack("=B3xI", *((103, 0) if meaning in forgotten else meaning))
            for meaning in struct.iter_unpack("=B3xI", old.pieces["meanings"]))
        cells = bytearray(old.pieces["equivalents"])
        struct.pack_into("=i", cells, 8 * int(younger[-1].split()[2]), 5)
        old.pieces["equivalents"] = bytes(cells)
        self.write("old.fmt", old.image())
        run = self.typeset(r"\message{[\meaning\hss,\meaning\vss,\meaning\omit,\the\showstream]}"
                           r"\end", "-fmt=old")
        self.assertIn(r"[\hss,macro:->no longer,undefined,-1]", run.terminal.replace("\n", ""))

    def test_a_ligature_with_a_senseless_code(self):
        """Version 1 kept the code 4 for all from 5 on, which is not what 4 means in a font."""
        next(self.unpack(FORMATS / "version-1.tar.xz"))
        old = FormatFile.read((self.folder / "tex/state.fmt").read_bytes())
        self.assertIn(b"\0i\0F", old.pieces["ligature steps"])
        old.pieces["ligature steps"] = old.pieces["ligature steps"].replace(b"\0i\0F", b"\0i\4F")
        converted = dump_again(self.folder, old.image())
        engine.run(["pltotf", "every.pl"], self.folder)
        self.write("every.tfm", self.read("every.tfm").replace("\0i\0F", "\0i\x0cF"))
        self.write("ours.tex", r"\catcode`\{=1 \catcode`\}=2 \font\text=./every \dump")
        self.weftex("-ini", "ours")
        step = re.compile(rb"\0i[\0-\x0c]F")
        found = [set(step.findall(FormatFile.read(image).pieces["ligature steps"]))
                 for image in (converted, (self.folder / "ours.fmt").read_bytes())]
        self.assertEqual(len(found[0]), 1)
        self.assertEqual(found[0], found[1])

    def test_a_limit_that_is_too_small_is_named(self):
        next(self.unpack(FORMATS / "version-1.tar.xz"))
        run = self.weftex("-fmt=tex/state", r"\end", variables={"font_mem_size": "2000"})
        self.assertEqual(run.status, 1)
        self.assertIn("font_mem_size=2000", run.terminal.replace("\n", ""))


@little_endian
class ForgedFormats(KeptFormatsTest):
    """The checksum fits, so it is for the converter and the builder to notice."""

    def setUp(self):
        super().setUp()
        list(self.unpack(FORMATS / "version-1.tar.xz"))
        self.old = (self.folder / "ltx/state.fmt").read_bytes()

    def load(self, file):
        self.write("forged.fmt", file.image())
        return self.weftex("-fmt=forged", r"\batchmode\end")

    def assert_refused(self, file, reason):
        run = self.load(file)
        self.assertEqual(run.status, 1)
        for text in ("forged.fmt", reason, "Make it again with weftex -ini"):
            self.assertIn(text, run.terminal.replace("\n", ""))

    def test_each_old_piece_is_needed_whole(self):
        self.assertEqual(self.load(FormatFile.read(self.old)).status, 0)
        rebuilt = {"hash table", "first twin", "ligature rows", "exception buckets"}
        for label in FormatFile.read(self.old).pieces.keys() - rebuilt:
            with self.subTest(label):
                file = FormatFile.read(self.old)
                file.pieces[label] = file.pieces[label][:len(file.pieces[label]) > 1]
                self.assert_refused(file, "it is damaged")
                del file.pieces[label]
                self.assert_refused(file, "is damaged")

    def test_a_box_inside_itself(self):
        file = FormatFile.read(self.old)
        (box,) = struct.unpack_from("=i", file.pieces["equivalents"], 8 * (1856 + 6 * 1 + 5))
        nodes = bytearray(file.pieces["nodes"])
        struct.pack_into("=i", nodes, 8 * box + 28, -28)
        file.pieces["nodes"] = bytes(nodes)
        self.assert_refused(file, "it is damaged (a node that is not its owner's)")

    def test_what_a_later_release_adds_is_not_dropped(self):
        new = as_from_another_program(dump_again(self.folder, self.old))
        for word, other, reason in ((b"\x09par token", b"\x09par\ntoken", "record `par?token'"),
                                    (b"\x09skew char", b"\x09skew chat", "field `skew chat'"),
                                    (b"\x08xleaders", b"\x08yleaders", "`yleaders'")):
            with self.subTest(reason):
                file = FormatFile.read(new)
                self.assertIn(word, file.pieces["description"])
                file.pieces["description"] = file.pieces["description"].replace(word, other)
                self.assert_refused(file, reason + ", which this version does not know")

    def test_random_damage_ends_in_order(self):
        chance = random.Random(1)
        new = as_from_another_program(dump_again(self.folder, self.old))
        statuses = set()
        for trial in range(60):
            file = FormatFile.read(new if trial % 2 else self.old)
            label = chance.choice(list(file.pieces)[1:])
            piece = bytearray(file.pieces[label])
            for _ in range(3):
                piece[chance.randrange(len(piece))] ^= 1 << chance.randrange(8)
            file.pieces[label] = bytes(piece)
            statuses.add(self.load(file).status)
        self.assertEqual(statuses, {0, 1})

    def test_a_cache_of_another_program_is_refused(self):
        file = FormatFile.read(dump_again(self.folder, self.old))
        file.pieces["signature"] = b"another"
        del file.pieces["description"]
        self.assert_refused(file, "was made by another version")


class LatexPreamble(EngineTest):
    def dvi(self, program, name, source="job"):
        (self.folder / "job.aux").unlink(missing_ok=True)
        run = engine.run([*program, f"-fmt={name}", "-progname=latex", "-jobname=job", source],
                         self.folder)
        self.assertEqual(run.status, 0, run.terminal)
        self.assertNotIn("PREAMBLE", run.terminal.split())
        return self.read("job.dvi")

    def test_of_the_first_release(self):
        released = [first_release.program()]
        self.write("job.tex", PAPER)
        made = engine.run([*released, "-ini", "-jobname=old", "&latex", "mylatexformat.ltx",
                           "job.tex"], self.folder, timeout=1200)
        self.assertEqual(made.status, 0, made.terminal)
        self.assertEqual(FormatFile.read((self.folder / "old.fmt").read_bytes()).version, 1)
        then = self.dvi(released, "old")
        self.assertEqual(self.dvi(engine.command(), "old"), then)
        # The \everyjob of mylatexformat skips a preamble, and can do so only once.
        self.write("new.tex", "\\endofdump\n" r"\everyjob{}\csname tex_dump:D\endcsname")
        self.write("body.tex", PAPER[PAPER.index(r"\begin{document}"):])
        again = self.weftex("-ini", "&old", "new")
        self.assertEqual(again.status, 0, again.terminal)
        self.assertEqual(self.dvi(engine.command(), "new", "body"), then)
        self.write("other.fmt", as_from_another_program((self.folder / "new.fmt").read_bytes()))
        self.assertEqual(self.dvi(engine.command(), "other", "body"), then)
