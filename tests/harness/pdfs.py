"""Compare two PDF files as documents.

Free are the producer, the banner, /ID, the tags of subsets, and packing: how objects are numbered,
whether they stand alone, how streams are compressed, and the spaces between drawing commands.
"""

import io
import re
import tempfile
from collections import deque
from collections.abc import Sequence
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path
from typing import Any

import pikepdf

from harness import engine, font_programs

MAKER = {"/Producer", "/PTEX.Fullbanner"}
FILE_PACKING = {"/ID", "/Size", "/Type", "/W", "/Index", "/Length", "/Filter", "/DecodeParms"}
FONT_PACKING = {"/Length1", "/Length2", "/Length3"}
TAGGED = {"/BaseFont", "/FontName"}
# The samples of an inline image, a string, a comment, or any other word.
WORD = re.compile(rb"(?s)ID\s.*?\sEI\b|\((?:\\.|[^\\)])*\)|%[^\r\n]*|[^\s(%]+|\(")
Route = tuple[str, ...]


class Mismatch(Exception):
    def __init__(self, route: Route, got: object, wanted: object) -> None:
        super().__init__(f"{' '.join(route[-12:])}: {got!s:.200} should be {wanted!s:.200}")


def _decoded(stream: Any) -> bytes | None:
    """Return nothing for JPEG and its kin, whose bytes and filter must be kept as they are."""
    try:
        return bytes(stream.read_bytes())
    except pikepdf.PdfError:
        return None


def _rows(image: Any, samples: bytes) -> list[str]:
    """The bits that fill up the last byte of a row are not samples."""
    depth, height = int(image.get("/BitsPerComponent", 1)), int(image.get("/Height", 0))
    if height <= 0 or not samples or len(samples) % height:
        return [samples.hex()]
    length = len(samples) // height
    components = max(8 * length // max(depth * int(image.Width), 1), 1)
    space = image.get("/ColorSpace")
    if space == pikepdf.Name.DeviceGray or isinstance(space, pikepdf.Array) and (
            space[0] == pikepdf.Name.Indexed):
        components = 1
    filling = -depth * int(image.Width) * components % 8
    rows = (samples[start:start + length] for start in range(0, len(samples), length))
    return [f"{row[:-1].hex()}{row[-1] >> filling << filling:02x}" for row in rows]


def _contents(stream: Any, route: Route) -> Sequence[object]:
    """Return what a stream says, in pieces. The way to it tells what kind it is."""
    data = _decoded(stream)
    if data is None:
        return [stream.get("/Filter"), stream.read_raw_bytes()]
    subtype = stream.get("/Subtype")
    if subtype == pikepdf.Name.Image:
        return _rows(stream, data)
    if route[-1].startswith("/FontFile"):
        return font_programs.describe(data)
    if route[-1] == "/ToUnicode":
        return [word for word in WORD.findall(data) if not word.startswith(b"%")]
    if subtype == pikepdf.Name.Form or route[-1] == "/Contents" or route[-2] == "/CharProcs":
        return WORD.findall(data)
    if route[-1] == "/Metadata":
        data = re.sub(rb"(?<=<pdf:Producer>)[^<]*", b"", data)
    return data.splitlines(keepends=True)


def _compare_streams(wanted: Any, got: Any, route: Route) -> None:
    if (data := _decoded(wanted)) is not None and data == _decoded(got):
        return
    theirs, ours = _contents(wanted, route), _contents(got, route)
    for index, (one, other) in enumerate(zip_longest(theirs, ours)):
        if one != other:
            start = index if len(str(one)) > 30 else max(index - 5, 0)
            raise Mismatch((*route, f"(piece {index})"), ours[start:index + 3],
                           theirs[start:index + 3])


def _members(item: Any, route: Route) -> dict[str, Any]:
    if isinstance(item, pikepdf.Array):
        return {f"[{index}]": member for index, member in enumerate(item)}
    if not isinstance(item, (pikepdf.Dictionary, pikepdf.Stream)):
        return {}
    free = FILE_PACKING if len(route) == 1 else MAKER if route[-1] == "/Info" else set()
    if isinstance(item, pikepdf.Stream):
        free = {"/Length", "/Filter", "/DecodeParms"}
        free |= FONT_PACKING if route[-1].startswith("/FontFile") else set()
    return {key: item.get(key) for key in sorted(set(item.keys()) - free)}


def _surface(item: Any, route: Route) -> object:
    """Return what can be said of an object without looking at the objects in it."""
    if isinstance(item, pikepdf.Array):
        return f"an array of {len(item)}"
    if isinstance(item, (pikepdf.Dictionary, pikepdf.Stream)):
        kind = "stream" if isinstance(item, pikepdf.Stream) else "dictionary"
        return f"a {kind} of {' '.join(_members(item, route))}"
    if isinstance(item, pikepdf.Name):
        name = item.unparse(resolved=True).decode("latin-1")
        return re.sub(r"^/[A-Z]{6}\+", "/......+", name) if route[-1] in TAGGED else name
    if isinstance(item, pikepdf.String):
        return bytes(item)
    return item if isinstance(item, Decimal) or type(item) is int else repr(item)


def _compare_objects(wanted_trailer: Any, got_trailer: Any) -> None:
    """Walk both files in step. What one file shares among several places, so must the other."""
    partners: tuple[dict[int, int], dict[int, int]] = ({}, {})
    waiting: deque[tuple[Any, Any, Route]] = deque([(wanted_trailer, got_trailer, ("trailer",))])
    while waiting:
        wanted, got, route = waiting.popleft()
        theirs, ours = (item.objgen[0] if isinstance(item, pikepdf.Object) else 0
                        for item in (wanted, got))
        if theirs and ours:
            if partners[0].get(theirs) == ours:
                continue
            if theirs in partners[0] or ours in partners[1]:
                kinds = ["a new object", "an object met before"]
                raise Mismatch(route, kinds[ours in partners[1]], kinds[theirs in partners[0]])
            partners[0][theirs], partners[1][ours] = ours, theirs
        if _surface(wanted, route) != _surface(got, route):
            raise Mismatch(route, _surface(got, route), _surface(wanted, route))
        if isinstance(wanted, pikepdf.Stream):
            _compare_streams(wanted, got, route)
        others = _members(got, route)
        waiting += [(member, others[key], (*route[-12:], key))
                    for key, member in _members(wanted, route).items()]


def faults(content: bytes) -> str | None:
    """Return what `qpdf --check` has against a file."""
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "file.pdf").write_bytes(content)
        check = engine.run(["qpdf", "--check", "file.pdf"], Path(scratch))
    return f"qpdf --check: {check.errors or check.terminal:.600}" if check.status else None


def difference(wanted: bytes, got: bytes) -> str | None:
    """Describe the first difference, if any. `got` must be sound, unless `wanted` is not."""
    if (fault := faults(got)) and not faults(wanted):
        return fault
    try:
        with pikepdf.open(io.BytesIO(wanted), inherit_page_attributes=False) as theirs, \
                pikepdf.open(io.BytesIO(got), inherit_page_attributes=False) as ours:
            if theirs.pdf_version != ours.pdf_version:
                raise Mismatch(("version",), ours.pdf_version, theirs.pdf_version)
            _compare_objects(theirs.trailer, ours.trailer)
    except Mismatch as mismatch:
        return str(mismatch)
    except (pikepdf.PdfError, font_programs.Unreadable) as error:
        return f"cannot be read: {error}"
    return None
