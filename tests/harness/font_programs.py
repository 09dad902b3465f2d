"""Say what an embedded font draws, whatever its layout and its name."""

import io
from typing import Any

import freetype  # type: ignore[import]


class Unreadable(Exception):
    """FreeType refuses the font."""


def _shape(face: Any, index: int) -> str:
    face.load_glyph(index, freetype.FT_LOAD_NO_SCALE)
    outline = face.glyph.outline
    points = [(x, y, tag & 3) for (x, y), tag in zip(outline.points, outline.tags)]
    return f"advance {face.glyph.advance.x}, contours {outline.contours}, points {points}"


def _facts(face: Any) -> list[str]:
    shapes = [_shape(face, index) for index in range(face.num_glyphs)]
    facts = [f"{face.units_per_EM} units to the em"]
    for index, shape in enumerate(shapes):
        name = face.get_glyph_name(index, 256).decode("latin-1") if face.has_glyph_names else ""
        facts.append(f"glyph {name}: {shape}")
    for table in face.charmaps:
        if freetype.FT_Set_Charmap(face._FT_Face, table._FT_Charmap) == 0:
            facts += [f"map {table.platform_id},{table.encoding_id}, code {code}: {shapes[index]}"
                      for code, index in face.get_chars() if index]
    return sorted(facts)


def describe(program: bytes) -> list[str]:
    """Return a line for each glyph, and for each code that leads to one."""
    try:
        return _facts(freetype.Face(io.BytesIO(program)))
    except freetype.FT_Exception as error:
        raise Unreadable(str(error)) from None
