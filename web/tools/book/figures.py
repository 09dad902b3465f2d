"""Read a figure's source into shapes that both editions can draw. doc/book.md has the language."""

import math
import re
from pathlib import Path

import cweb
from modules import ProjectError

from . import prose
from .model import Figure, Shape

FILLS = ("plain", "blue", "gold", "green", "red", "grey")
STROKES = ("thin", "bold", "dashed")
STYLES = {"box": FILLS, "cells": FILLS, "text": ("left", "centre", "right"),
          "line": STROKES, "arrow": STROKES, "arc": STROKES}
COMMAND = re.compile(r'(\w+) +(\w+)((?: +-?[\d.]+)+)((?: +"[^"]*")*)')
WIDEST = 440
HEAD_LENGTH, HEAD_WIDTH = 5.0, 2.0


def head(points: tuple[float, ...], style: str) -> Shape:
    """Return the head of an arrow that ends with these points."""
    from_x, from_y, x, y = points[-4:]
    length = math.hypot(x - from_x, y - from_y)
    along, across = (x - from_x) / length, (y - from_y) / length
    base_x, base_y = x - HEAD_LENGTH * along, y - HEAD_LENGTH * across
    return Shape("head", (x, y, base_x - HEAD_WIDTH * across, base_y + HEAD_WIDTH * along,
                          base_x + HEAD_WIDTH * across, base_y - HEAD_WIDTH * along), style)


def shapes(line: str, where: str) -> list[Shape]:
    match = COMMAND.fullmatch(line)
    if not match or match[2] not in STYLES.get(match[1], ()):
        raise ValueError("expected a shape, its style, numbers and labels")
    kind, style, numbers = match[1], match[2], tuple(map(float, match[3].split()))
    labels = [prose.phrase(label, where) for label in re.findall(r'"([^"]*)"', match[4])]
    if any(span.kind == "math" for label in labels for span in label.walk()):
        raise ValueError("a label cannot hold a formula")
    if kind in ("box", "cells"):
        x, y, width, height = numbers
        found = []
        for step, label in enumerate(labels or [prose.phrase("", where)]):
            left = x + step * width
            found += [Shape("box", (left, y, width, height), style),
                      Shape("text", (left + width / 2, y + height / 2 + 3), "centre", label)]
        return found
    if kind == "text":
        (x, y), (label,) = numbers, labels
        return [Shape("text", (x, y), style, label)]
    if kind == "arc":
        x, y, to_x, to_y, rise = numbers
        third = (to_x - x) / 5
        numbers = (x, y, x + third, y - rise, to_x - third, to_y - rise, to_x, to_y)
    if len(numbers) < 4 or len(numbers) % 2:
        raise ValueError("a line needs two points or more")
    path = Shape("curve" if kind == "arc" else "line", numbers, style)
    return [path] if kind == "line" else [path, head(numbers, style)]


def read(path: Path, number: int) -> Figure:
    drawing, _, caption = cweb.read(path).partition("\ncaption ")
    size = re.match(r"size (\d+) (\d+)\n", drawing)
    if not size or int(size[1]) > WIDEST or not caption:
        raise ProjectError(f"{path}:1: a figure starts with its size, at most {WIDEST} wide, "
                           "and ends with its caption")
    lines = drawing.split("\n")
    found = []
    for index, line in enumerate(lines[1:], 2):
        try:
            found += shapes(line, f"{path}:{index}") if line and line[0] != "#" else []
        except (ValueError, ZeroDivisionError) as error:
            raise ProjectError(f"{path}:{index}: {error}") from None
    return Figure(number, int(size[1]), int(size[2]), found,
                  prose.phrase(caption.strip(), f"{path}:{len(lines) + 1}"))
