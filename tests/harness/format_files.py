"""Take a format file apart and put it together again, with a checksum that fits."""

import struct
from dataclasses import dataclass

HEADER = struct.Struct("=8sIIQQQQ")
ENTRY = struct.Struct("=48sQQ")
SUMMED_FROM = 24
BLOCK = 65536


def _stir(total: int, word: int) -> int:
    total = (total ^ word) * 0x9E3779B97F4A7C15 % 2**64
    return total ^ total >> 29


def _checksum(block: bytes, so_far: int) -> int:
    lanes = [1, 2, 3, len(block)]
    for words in struct.iter_unpack("=4Q", block + bytes(-len(block) % 32)):
        lanes = list(map(_stir, lanes, words))
    for lane in lanes:
        so_far = _stir(so_far, lane)
    return so_far


@dataclass
class FormatFile:
    """The pieces of a format by their labels, in the order of its directory."""

    magic: bytes
    version: int
    pieces: dict[str, bytes]

    @staticmethod
    def read(image: bytes) -> "FormatFile":
        magic, _, version, _, _, _, count = HEADER.unpack_from(image)
        entries = ENTRY.iter_unpack(image[HEADER.size:HEADER.size + count * ENTRY.size])
        return FormatFile(magic, version, {label.rstrip(b"\0").decode(): image[start:start + size]
                                           for label, start, size in entries})

    def image(self) -> bytes:
        """Return a file that is all front."""
        size = HEADER.size + len(self.pieces) * ENTRY.size
        body = b""
        for label, piece in self.pieces.items():
            body += ENTRY.pack(label.encode(), size, len(piece))
            size += len(piece)
        body = struct.pack("=3Q", size, size, len(self.pieces)) + body
        body += b"".join(self.pieces.values())
        total = 0
        for start in range(0, len(body), BLOCK):
            total = _checksum(body[start:start + BLOCK], total)
        header = HEADER.pack(self.magic, 0x01020304, self.version, total, 0, 0, 0)
        return header[:SUMMED_FROM] + body


def as_from_another_program(image: bytes) -> bytes:
    """Return the format with nothing left of it that loads but its description."""
    file = FormatFile.read(image)
    file.pieces = {"signature": b"another", "description": file.pieces["description"]}
    return file.image()
