"""Draw the ratios of speed as an SVG file."""

from collections.abc import Mapping
from xml.sax.saxutils import escape


def bars(ratios: Mapping[str, float]) -> str:
    """Return a bar for each ratio, with a line where TeX Live stands."""
    left, step = 150, 26
    unit = 390 / max(ratios.values())
    height = step * len(ratios) + 30
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{height}" '
             'font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>']
    for number, name in enumerate(sorted(ratios, key=lambda name: -ratios[name])):
        top, length = 6 + step * number, ratios[name] * unit
        parts += [f'<text x="{left - 8}" y="{top + 14}" text-anchor="end">{escape(name)}</text>',
                  f'<rect x="{left}" y="{top}" width="{length:.0f}" height="19" fill="#3b6ea5"/>',
                  f'<text x="{left + length + 6:.0f}" y="{top + 14}">{ratios[name]:.1f}×</text>']
    parts += [f'<path d="M{left + unit:.0f} 2V{height - 20}" stroke="#e08a1e" stroke-width="2"/>',
              f'<text x="{left + unit:.0f}" y="{height - 5}" text-anchor="middle">TeX Live</text>']
    return "\n".join([*parts, "</svg>\n"])
