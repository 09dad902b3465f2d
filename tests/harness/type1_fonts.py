"""Make small Type 1 fonts, sound or not, for tests and as seeds for the fuzzer."""

import struct
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

COMMANDS = {"hstem": [1], "rlineto": [5], "closepath": [9], "callsubr": [10], "return": [11],
            "hsbw": [13], "endchar": [14], "rmoveto": [21], "seac": [12, 6], "div": [12, 12],
            "callothersubr": [12, 16], "pop": [12, 17], "nonsense": [2]}
SUBROUTINES = ["3 0 callothersubr pop pop return", "0 1 callothersubr return",
               "0 2 callothersubr return", "return", "1 3 callothersubr pop callsubr return",
               "0 20 hstem return", "77 0 rlineto return", "0 300 rlineto 8 callsubr return",
               "-200 0 rlineto return", "0 55 rlineto return"]
GLYPHS = {
    ".notdef": "0 500 hsbw endchar",
    "a": "0 500 hsbw 5 4 callsubr 0 0 rmoveto 400 0 rlineto 7 callsubr closepath endchar",
    "b": "0 500 hsbw 0 0 rmoveto 100000 250 div 0 rlineto 9 callsubr closepath endchar",
    "acute": "0 500 hsbw 100 500 rmoveto 90 0 rlineto 0 90 rlineto closepath endchar",
    "aacute": "0 500 hsbw 0 10 0 97 194 seac",
}
ENCODING = ("256 array\n0 1 255 {1 index exch /.notdef put} for\n"
            "dup 97 /a put\ndup 98/b put\ndup 99 /aacute put\nreadonly def")


def encipher(plain: bytes, key: int) -> bytes:
    result = bytearray()
    for byte in plain:
        result.append(byte ^ key >> 8)
        key = ((result[-1] + key) * 52845 + 22719) % 65536
    return bytes(result)


def assemble(program: str) -> bytes:
    code = b""
    for word in program.split():
        if word in COMMANDS:
            code += bytes(COMMANDS[word])
        elif abs(number := int(word)) <= 107:
            code += bytes([number + 139])
        elif abs(number) <= 1131:
            code += struct.pack(">H", (247 if number > 0 else 251) * 256 + abs(number) - 108)
        else:
            code += struct.pack(">Bi", 255, number)
    return code


@dataclass(frozen=True)
class Font:
    """`words` are those that start a charstring, end a subroutine and end a glyph."""

    glyphs: Mapping[str, str] = field(default_factory=lambda: GLYPHS)
    subroutines: Sequence[str] = tuple(SUBROUTINES)
    encoding: str = ENCODING
    words: tuple[str, str, str] = ("RD", "NP", "ND")
    padding: int = 4
    line_end: str = "\n"
    stem_key: str = "StdVW"

    def open_part(self) -> bytes:
        return ("%!PS-AdobeFont-1.0: Tiny 1.0\n11 dict begin\n/FontInfo 2 dict dup begin\n"
                "/ItalicAngle -9.7 def\nend readonly def\n/FontName /Tiny def\n/FontType 1 def\n"
                "/PaintType 0 def\n/FontMatrix [0.001 0 0 0.001 0 0] readonly def\n"
                f"/Encoding {self.encoding}\n/FontBBox {{-1.5 -20 700 800.9}} readonly def\n"
                "/UniqueID 4000000 def\ncurrentdict end\ncurrentfile eexec\n"
                ).replace("\n", self.line_end).encode()

    def closed_text(self, spell: Callable[[bytes], str]) -> bytes:
        start, put, define = self.words
        lines = ["dup /Private 9 dict dup begin",
                 f"/{start} {{string currentfile exch readstring pop}} executeonly def",
                 "/ND {noaccess def} executeonly def", "/NP {noaccess put} executeonly def",
                 "/BlueValues [] def", f"/{self.stem_key} [71.8] def", f"/lenIV {self.padding} def",
                 "/password 5839 def", f"/Subrs {len(self.subroutines)} array",
                 *(f"dup {number} {spell(assemble(program))} {put}"
                   for number, program in enumerate(self.subroutines)), "ND",
                 f"2 index /CharStrings {len(self.glyphs)} dict dup begin",
                 *(f"/{name} {spell(assemble(program))} {define}"
                   for name, program in self.glyphs.items()),
                 "end", "end", "readonly put", "noaccess put",
                 "dup /FontName get exch definefont pop", "mark currentfile closefile", ""]
        return self.line_end.join(lines).encode("latin-1")

    def closed_part(self) -> bytes:
        def spell(code: bytes) -> str:
            secret = encipher(bytes(self.padding) + code, 4330)
            return f"{len(secret)} {self.words[0]} {secret.decode('latin-1')}"
        return encipher(bytes(4) + self.closed_text(spell), 55665)

    def pfb(self, segment_size: int = 100000) -> bytes:
        closed = self.closed_part()
        segments = [(1, self.open_part()),
                    *((2, closed[at:at + segment_size])
                      for at in range(0, len(closed), segment_size)), (1, self.trailer())]
        return b"".join(struct.pack("<BBI", 128, kind, len(data)) + data
                        for kind, data in segments) + b"\x80\3"

    def pfa(self) -> bytes:
        return self.open_part() + self.closed_part().hex("\n", -32).encode() + self.trailer()

    def trailer(self) -> bytes:
        return b"\n" + (b"0" * 64 + b"\n") * 8 + b"cleartomark\n"

    def in_the_clear(self) -> bytes:
        """Return the form that tests/fuzz/type1.cpp enciphers."""
        return self.open_part() + self.closed_text(lambda code: f"RD{{{code.decode('latin-1')}}}")
