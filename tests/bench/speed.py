"""Time WefTeX against TeX Live on the workloads, and draw the ratios."""

import argparse
import statistics
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import measuring
from harness import engine, reference


@dataclass(frozen=True)
class Row:
    name: str
    own: measuring.Cost
    peer: measuring.Cost
    ratio: float


def race(source: Path, pairs: int) -> Row:
    """Run the engines in turn, once their auxiliary files have settled and their results agree."""
    format = measuring.setting(source, "format")
    commands = [measuring.weftex(source), reference.command(reference.FORMATS[format])]
    commands += [["tex"]] if format == "tex" else []
    folders = [measuring.stage(source, engine.BUILD / "bench" / source.stem / str(number))
               for number in range(len(commands))]
    runners = list(zip(commands, folders))
    for _ in range(3):
        peaks = [measuring.cost(*runner, source.name).megabytes for runner in runners]
    ours, theirs = ((folder / source.name).with_suffix(".dvi") for folder in folders[:2])
    if ours.read_bytes() != theirs.read_bytes():
        raise SystemExit(f"{ours} and {theirs} differ, so there is nothing to time")
    rounds = [[measuring.timed(*runner, source.name) for runner in runners] for _ in range(pairs)]
    own, *others = zip(*rounds)
    fastest = min(others, key=statistics.median)
    return Row(source.stem, measuring.Cost(statistics.median(own), peaks[0]),
               measuring.Cost(statistics.median(fastest), peaks[1]),
               statistics.median(peer / mine for peer, mine in zip(fastest, own)))


def chart(rows: list[Row]) -> str:
    """Return a bar for each ratio, with a line where TeX Live stands."""
    left, step = 110, 26
    unit = 420 / max(row.ratio for row in rows)
    height = step * len(rows) + 30
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{height}" '
             'font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>']
    for number, row in enumerate(rows):
        top, length = 6 + step * number, row.ratio * unit
        name = escape(row.name)
        parts += [f'<text x="{left - 8}" y="{top + 14}" text-anchor="end">{name}</text>',
                  f'<rect x="{left}" y="{top}" width="{length:.0f}" height="19" fill="#3b6ea5"/>',
                  f'<text x="{left + length + 6:.0f}" y="{top + 14}">{row.ratio:.1f}×</text>']
    parts += [f'<path d="M{left + unit:.0f} 2V{height - 20}" stroke="#e08a1e" stroke-width="2"/>',
              f'<text x="{left + unit:.0f}" y="{height - 5}" text-anchor="middle">TeX Live</text>']
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=7)
    pairs = parser.parse_args().pairs
    print("| Workload | TeX Live, ms | WefTeX, ms | Ratio | pdfTeX, MB | WefTeX, MB |")
    print("|---|--:|--:|--:|--:|--:|")
    rows = []
    for source in sorted((measuring.HERE / "workloads").glob("*.tex")):
        rows.append(row := race(source, pairs))
        print(f"| {row.name} | {row.peer.seconds * 1e3:.0f} | {row.own.seconds * 1e3:.1f} "
              f"| {row.ratio:.1f} | {row.peer.megabytes:.0f} | {row.own.megabytes:.0f} |")
    mean = statistics.geometric_mean(row.ratio for row in rows)
    print(f"| geometric mean | | | {mean:.1f} | | |")
    drawing = engine.BUILD / "bench" / "speed.svg"
    drawing.write_text(chart(sorted(rows, key=lambda row: -row.ratio)), encoding="utf-8")
    print(f"\nThe chart is {drawing.relative_to(engine.ROOT)}.")


if __name__ == "__main__":
    main()
