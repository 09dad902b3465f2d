"""Virtual fonts in PDF output: every command of a packet, mismatches, and damaged files."""

import struct

from harness.compare import Document, compare
from harness.engine import EngineTest
from harness.sample_fonts import installed

ONE = 1 << 20
WIDTH_OF_A = 0x080002


def local(number, name, size=ONE, checksum=0, design=10 * ONE):
    numbers = struct.pack(">BBIiiBB", 243, number, checksum, size, design, 0, len(name))
    return numbers + name.encode()


def virtual(packet, fonts=local(0, "cmr10"), checksum=0, design=10 * ONE, width=WIDTH_OF_A,
            code=97):
    return (struct.pack(">BBB2sIi", 247, 202, 2, b"hi", checksum, design) + fonts
            + struct.pack(">BIIi", 242, len(packet), code, width) + packet + b"\xf8")


def operand(code, length, value):
    return bytes([code]) + value.to_bytes(length, "big", signed=True)


def rule(code, height, width):
    return struct.pack(">Bii", code, height, width)


class VirtualFonts(EngineTest):
    def agree(self, files, before=""):
        source = (rf"\font\v=made at 12pt {before} \hsize=50pt \tolerance=10000"
                  r" \v a aa a aaa aa a aaa aaaa a a aa \font\next=cmr17 \next b\bye")
        inputs = files | {name[:-2] + "tfm": installed("cmr10.tfm").read_bytes()
                          for name in files}
        job = Document("job", source.encode(), "pdftex", inputs)
        self.assertEqual(compare(job, self.folder), [])

    def test_every_command(self):
        moves = b"".join(operand(first + length - 1, length, -77 << 8 * (length - 1) >> length * 2)
                         + b"x" for first in (143, 148, 153, 157, 162, 167) for length in (1, 2, 3))
        packet = (b"A\x80B\x85C\x8a\x8d" + moves + b"\x93\x98\xa1\xa6y\x8e\x93z"
                  + operand(146, 4, ONE) + operand(160, 4, -ONE) + b"\xb2D\xeb\x00E"
                  + rule(132, ONE, ONE // 4) + rule(137, ONE // 9, ONE) + rule(132, 0, ONE)
                  + b"F\xef\x0apdf:0.5 g G\x80\xc8H")
        self.agree({"made.vf": virtual(packet, local(0, "cmr10") + local(7, "cmbx10", ONE // 2))})

    def test_nested_and_expanded(self):
        files = {"made.vf": virtual(b"a\xacb", local(0, "inner") + local(1, "cmti10")),
                 "inner.vf": virtual(operand(145, 3, 9999) + b"c")}
        expand = r"\pdfadjustspacing=2 \pdffontexpand\v 30 30 10 autoexpand"
        for before in ("", expand, rf"\let\w\v \letterspacefont\v=\w 90 {expand}",
                       rf"\shipout\hbox{{\v a}} {expand}"):
            with self.subTest(before):
                self.agree(files, before)

    def test_mismatches_are_noted(self):
        self.agree({"made.vf": virtual(b"b", local(0, "cmr10", checksum=1, design=9 * ONE),
                                       checksum=1, design=11 * ONE, width=ONE)})

    def test_damage_is_named(self):
        good = virtual(b"a")
        for cause, content in {
            "PRE command expected": b"x" + good[1:],
            "wrong id byte": good[:1] + b"x" + good[2:],
            "the file ends too soon": good[:-2],
            "POST command expected": good[:-1] + b"\xff",
            "invalid character code": virtual(b"a", code=200),
            "a command runs past the end of its packet": virtual(b"\xef\x09a"),
            "improper DVI command": virtual(b"\x8b"),
            "more POPs than PUSHs": virtual(b"\x8e"),
            "more PUSHs than POPs": virtual(b"\x8d"),
            "undefined local font": virtual(b"\xac"),
            "a packet sets a character, but there is no local font": virtual(b"a", b""),
            "a packet sets a character beyond 255": virtual(b"\x81\x01\x00"),
            "a local font has an impossible size": virtual(b"a", local(0, "cmr10", 0)),
            "virtual fonts are nested more than 32 deep": virtual(b"a", local(0, "made")),
            "a character takes more than 100000 commands": virtual(b"\x8d\x8e" * 50001),
        }.items():
            with self.subTest(cause):
                self.write("made.tfm", installed("cmr10.tfm").read_bytes())
                self.write("made.vf", content)
                run = self.typeset(r"\font\v=made \v a\bye", "-fmt=pdftex")
                self.assertEqual(run.status, 1)
                self.assertIn(f"(made.vf): {cause}", self.read("job.log").replace("\n", ""))
                self.assertFalse((self.folder / "job.pdf").exists())
