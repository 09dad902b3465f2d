"""Make small pictures of every kind that a PDF job can include, for tests and as seeds."""

import struct
import zlib
from collections.abc import Sequence

PASSES = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
          (0, 1, 1, 2))
PNG_KINDS = [(kind, depth) for kind, depths in {0: (1, 2, 4, 8, 16), 2: (8, 16), 3: (1, 2, 4, 8),
                                                4: (8, 16), 6: (8, 16)}.items() for depth in depths]
DRAWING = b"1 .8 0 rg 0 0 300 300 re f 1 0 0 rg 30 30 60 40 re f"


def chunk(name: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png(kind: int = 2, depth: int = 8, *, interlaced: bool = False, extra: bytes = b"",
        size: tuple[int, int] = (13, 9), packed: bytes | None = None) -> bytes:
    """A picture of PNG's colour type `kind`; `extra` chunks come just before its samples."""
    width, height = size
    rows = b""
    for left, top, across, down in () if packed else PASSES if interlaced else ((0, 0, 1, 1),):
        for y in range(top, height, down):
            bits = "".join(format((x * 4999 + y * 2503 + c * 7001) % 2**depth, f"0{depth}b")
                           for x in range(left, width, across)
                           for c in range({2: 3, 4: 2, 6: 4}.get(kind, 1)))
            bits += "0" * (-len(bits) % 8)
            rows += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big") if bits else b""
    data = packed or zlib.compress(rows)
    colours = bytes(i * 37 % 256 for i in range(3 * 2**depth)) if kind == 3 else b""
    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, interlaced))
            + (colours and chunk(b"PLTE", colours)) + extra
            + chunk(b"IDAT", data[:7]) + chunk(b"IDAT", data[7:]) + chunk(b"IEND", b""))


def segment(code: int, data: bytes) -> bytes:
    return struct.pack(">BBH", 255, code, len(data) + 2) + data


def jfif(unit: int, across: int, down: int) -> bytes:
    return segment(0xE0, b"JFIF\0\1\1" + struct.pack(">BHHH", unit, across, down, 0))


def exif(order: str, unit: int, *fractions: tuple[int, int]) -> bytes:
    """A segment with none, one or both of the resolutions; `order` is < or >."""
    fields = [struct.pack(order + "HHII", 282 + i, 5, 1, 26 + 12 * len(fractions) + 8 * i)
              for i in range(len(fractions))] + [struct.pack(order + "HHIHH", 296, 3, 1, unit, 0)]
    return segment(0xE1, b"Exif\0\0" + (b"II" if order == "<" else b"MM")
                   + struct.pack(order + "HIH", 42, 8, len(fields)) + b"".join(fields) + bytes(4)
                   + b"".join(struct.pack(order + "II", *pair) for pair in fractions))


def jpeg(first: bytes = b"", colours: int = 3, frame: int = 0xC0) -> bytes:
    """One flat block of 8 by 5 pixels, in which every coefficient has the one-bit code 0."""
    parts = range(1, colours + 1)
    return (b"\xff\xd8" + first + segment(0xDB, b"\0" + b"\1" * 64)
            + segment(frame, struct.pack(">BHHB", 8, 5, 8, colours)
                      + b"".join(bytes([part, 0x11, 0]) for part in parts))
            + b"".join(segment(0xC4, bytes([table, 1]) + bytes(16)) for table in (0, 16))
            + segment(0xDA, bytes([colours]) + b"".join(bytes([part, 0]) for part in parts)
                      + b"\0\x3f\0") + bytes([255 >> 2 * colours]) + b"\xff\xd9")


def jbig2(sequential: bool = True, shared: bool = True) -> bytes:
    """Two blank pages. With `shared` they use one of two empty global dictionaries."""
    empty = struct.pack(">HBbII", 0x0400, 2, -1, 0, 0) + b"\xff\xac"
    parts = [(0, 0, b"", empty)] * 2 * shared + [
        (48, 1, b"", struct.pack(">IIIIBH", 64, 32, 11811, 5000, 0, 0)),
        (0, 1, b"\1" * shared, empty), (49, 1, b"", b""),
        (48, 2, b"", struct.pack(">IIIIBH", 10, 20, 0, 0, 4, 0)),
        (49, 2, b"", b""), (51, 0, b"", b"")]
    headers = [struct.pack(">IBB", number, kind, len(needs) << 5) + needs
               + struct.pack(">BI", page, len(data))
               for number, (kind, page, needs, data) in enumerate(parts)]
    bodies = [part[3] for part in parts]
    pieces = [a + b for a, b in zip(headers, bodies)] if sequential else headers + bodies
    return b"\x97JB2\r\n\x1a\n" + struct.pack(">BI", sequential, 2) + b"".join(pieces)


def stream(data: bytes, entries: str = "") -> bytes:
    return f"<<{entries}/Length {len(data)}>>\nstream\n".encode() + data + b"\nendstream"


def pdf(objects: Sequence[str | bytes], version: str = "1.4", trailer: str = "") -> bytes:
    """A file of these objects, numbered from 1; the first is the catalogue."""
    text, index = f"%PDF-{version}\n".encode(), ""
    for number, body in enumerate(objects, 1):
        index += f"{len(text):010} 00000 n \n"
        data = body.encode() if isinstance(body, str) else body
        text += b"%d 0 obj\n%s\nendobj\n" % (number, data)
    size = len(objects) + 1
    return text + (f"xref\n0 {size}\n0000000000 65535 f \n{index}trailer\n"
                   f"<</Size {size}/Root 1 0 R{trailer}>>\n"
                   f"startxref\n{len(text)}\n%%EOF\n").encode()


def figure(page: str = "/Resources<<>>/Contents 4 0 R", *more: str | bytes, parent: str = "",
           catalogue: str = "", version: str = "1.4", trailer: str = "") -> bytes:
    """One page with these entries. Object 4 is a drawing, and `more` are numbered from 5."""
    return pdf([f"<</Type/Catalog/Pages 2 0 R{catalogue}>>",
                f"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[5.5 7 200.123456 120]{parent}>>",
                f"<</Type/Page/Parent 2 0 R{page}>>", stream(DRAWING), *more], version, trailer)


def compact_font(charset: bytes, encoding: bytes) -> bytes:
    """As much of a compact font as holds its encoding: four glyphs, and the string `own`."""
    def listed(*items: bytes) -> bytes:
        ends = [1 + sum(map(len, items[:count])) for count in range(len(items) + 1)]
        return struct.pack(">HB", len(items), 1) + bytes(ends) + b"".join(items)

    def start(*offsets: int) -> bytes:
        top = b"".join(struct.pack(">BhB", 28, at, 15 + key) for key, at in enumerate(offsets))
        return (b"\1\0\4\1" + listed(b"CMR10") + listed(top + b"\x8b\x8b\x12") + listed(b"own")
                + listed()[:2])
    at = len(start(0, 0, 0))
    return (start(at, at + len(charset), at + len(charset + encoding)) + charset + encoding
            + listed(*[b"\x0e"] * 4))


def figure_with_font(program: bytes, encoding: str = "", charset: str = "/CharSet(/A/B)") -> bytes:
    """A page that has CMR10, embedded as `program`."""
    key, entries = ("FontFile3", "/Subtype/Type1C") if program[0] == 1 else ("FontFile", "")
    return figure("/Resources<</Font<</F 5 0 R>>>>/Contents 4 0 R",
                  "<</Type/Font/Subtype/Type1/BaseFont/ABCDEF+CMR10"
                  f"/FontDescriptor 6 0 R{encoding}>>",
                  f"<</Type/FontDescriptor/FontName/ABCDEF+CMR10/StemV 69{charset}/{key} 7 0 R>>",
                  stream(program, entries))


FONT_PROGRAMS = (
    b"%!PS-AdobeFont-1.0: CMR10\n/Encoding 256 array\n0 1 255 {1 index exch /.notdef put} for\n"
    b"dup 1 /A put\ndup 8#102/B put dup 200 /C put\nreadonly def\ncurrentfile eexec\n",
    b"%!PS-AdobeFont-1.0: CMR10\n/Encoding StandardEncoding def\ncurrentfile eexec\n",
    compact_font(b"\0\0\x22\1\x87\1\x0a", b"\0\3\1\2\x41"),
    compact_font(b"\1\0\x22\2", b"\x81\1\5\2\1\x09\1\x87"))
