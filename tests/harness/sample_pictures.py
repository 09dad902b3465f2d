"""Make small pictures, each of them different, for jobs that need some."""

import struct
import zlib


def png(seed: int, has_alpha: bool, side: int = 96) -> bytes:
    """Return a coloured square. With an alpha channel, it must be decoded to go in a PDF file."""
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    length = side * (4 if has_alpha else 3)
    ramp = bytes(place % 256 for place in range(length + 256))
    rows = b"".join(b"\0" + ramp[(seed + row * row) % 256:][:length] for row in range(side))
    header = struct.pack(">2I5B", side, side, 8, 6 if has_alpha else 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        map(chunk, (b"IHDR" + header, b"IDAT" + zlib.compress(rows), b"IEND")))


def pdf(seed: int) -> bytes:
    """Return a file of one page, with a zigzag on it."""
    drawing = "0 0 m " + "".join(f"{x} {(seed + x * x) % 100} l " for x in range(100)) + "S"
    file, index = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, body in enumerate([
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Count 1/Kids[3 0 R]>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 100 100]/Resources<<>>/Contents 4 0 R>>",
            f"<</Length {len(drawing)}>>\nstream\n{drawing}\nendstream"], 1):
        index += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{body}\nendobj\n"
    return (f"{file}xref\n0 5\n{index}trailer\n<</Size 5/Root 1 0 R>>\n"
            f"startxref\n{len(file)}\n%%EOF\n").encode()


def numbered(count: int) -> dict[str, bytes]:
    """Return picture-0.pdf, picture-1.png, picture-2.png with alpha, and so on by turns."""
    return {f"picture-{n}.{'png' if n % 3 else 'pdf'}": png(n, n % 3 == 2) if n % 3 else pdf(n)
            for n in range(count)}
