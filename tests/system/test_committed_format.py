"""A format that an earlier build dumped still loads, or is refused as another version's.

If this fails, the layout of a format has changed. Raise the version in FormatHeader, and add that
version's file with `make tiny-format`.
"""

import lzma
import struct
import sys
import unittest
from pathlib import Path

from harness.engine import EngineTest

FORMATS = Path(__file__).with_name("formats")
USE = (r"\greet world.\message{[\the\count1000,\the\skip3,\the\toks5,\fontname\text]}"
       r"\showboxdepth9 \showboxbreadth99 \tracingonline1 \showbox7 "
       r"\pretolerance-1 \hsize999pt \setbox0\vbox{\noindent\ aabb exception}\end")


def version_of(image):
    return struct.unpack_from("<I", image, 12)[0]


@unittest.skipIf(sys.byteorder != "little", "the committed formats are little-endian")
class CommittedFormats(EngineTest):
    def test_each_version(self):
        self.weftex("-ini", "-jobname=now", r"\dump")
        current = version_of((self.folder / "now.fmt").read_bytes())
        for version in range(1, current + 1):
            with self.subTest(version=version):
                image = lzma.decompress((FORMATS / f"tiny-{version}.fmt.xz").read_bytes())
                self.assertEqual(version_of(image), version)
                self.write("tiny.fmt", image)
                said = self.typeset(USE, "-fmt=tiny").terminal.replace("\n", "")
                for text in ["made by another version"] if version < current else [
                        "hello, world!", "[42,1.0pt plus 2.0fil,kept,cmr10]", "(ligature fi)",
                        r"\hbox(6.94444+0.0)x10.44447", "aa-bb ex-cep-tion"]:
                    self.assertIn(text, said)
