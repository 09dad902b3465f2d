"""Find installed fonts, and make small TrueType and OpenType fonts from them."""

import io
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fontTools import subset, ttLib  # type: ignore[import]

TRUETYPE = Path("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf")


def installed(name: str, *options: str) -> Path:
    found = subprocess.run(["kpsewhich", *options, name], capture_output=True, text=True,
                           check=True)
    return Path(found.stdout.strip())


def bitmaps(name: str) -> bytes:
    """Return one of the PK files that come with TeX Live."""
    return installed(f"{name}.pk", "-format=pk", "-dpi=600", "-mode=ljfour").read_bytes()


def _saved(font: Any) -> bytes:
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def small(path: Path = TRUETYPE, letters: str = " ABCe\xe9\u1ea4") -> bytes:
    """Return a font of just these letters, the last two of which are made of parts."""
    font = ttLib.TTFont(path)
    cutter = subset.Subsetter(subset.Options(
        glyph_names=True, notdef_outline=True, layout_features=[], name_legacy=True,
        drop_tables=["FFTM", "MATH", "GPOS", "GSUB", "GDEF", "kern"]))
    cutter.populate(text=letters)
    cutter.subset(font)
    return _saved(font)


def edited(font: bytes, edit: Callable[[Any], object]) -> bytes:
    """Return the font after `edit` has changed its tables, as fontTools presents them."""
    tables = ttLib.TTFont(io.BytesIO(font), recalcBBoxes=False)
    edit(tables)
    return _saved(tables)


def collection(*fonts: bytes) -> bytes:
    whole = ttLib.TTCollection()
    whole.fonts = [ttLib.TTFont(io.BytesIO(font)) for font in fonts]
    return _saved(whole)
