"""Time WefTeX against TeX Live on the workloads. Print the tables of doc/speed.md; draw its chart.

A workload runs with each format that its `% format:` names, and `% is:` describes it. With
`% edited: yes` it is also run with -incremental after edits, in the last of those formats.
"""

import argparse
import statistics
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import chart
import measuring
import patterns
from harness import engine
from racing import Race, Result

COLUMNS = ("TeX Live, ms", "WefTeX, ms", "Ratio", "pdfTeX, MB", "WefTeX, MB")


def print_row(*cells: str) -> None:
    print("|" + "".join(f" {cell} |" if cell else " |" for cell in cells), flush=True)


def print_result(source: Path, result: Result, *more: str) -> None:
    print_row(source.stem, patterns.setting(source, "is"), f"{result.peer.seconds * 1e3:.0f}",
              f"{result.own.seconds * 1e3:.1f}", f"{result.ratio:.1f}",
              f"{result.peer.megabytes:.0f}", f"{result.own.megabytes:.0f}", *more)


@contextmanager
def table(title: str, columns: Sequence[str]) -> Iterator[dict[str, float]]:
    """Print the head of a table, and after its rows the mean of the ratios that they have left."""
    print(f"## {title}\n")
    print_row("Workload", "Is", *columns)
    print("|---|---|" + "--:|" * len(columns))
    ratios: dict[str, float] = {}
    yield ratios
    mean = f"{statistics.geometric_mean(ratios.values()):.1f}"
    print_row("geometric mean", "", *(mean if column == "Ratio" else "" for column in columns))
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=7)
    parser.add_argument("--only", default="", help="part of a workload's name")
    options = parser.parse_args()
    if options.pairs < 1:
        parser.error("there must be at least one pair")
    sources = [source for source in sorted((measuring.HERE / "workloads").glob("*.tex"))
               if options.only in source.stem]
    if not sources:
        parser.error(f"no workload has `{options.only}` in its name")
    races = {(source, format): Race(source, format)
             for source in sources for format in patterns.setting(source, "format").split()}
    drawn: dict[str, float] = {}
    for kind in ("PDF", "DVI"):
        if chosen := [(source, race) for (source, _), race in races.items()
                      if race.format.has_pdf == (kind == "PDF")]:
            with table(f"Making {kind}", COLUMNS) as ratios:
                for source, race in chosen:
                    print_result(source, result := race.cold(options.pairs))
                    ratios[f"{source.stem}, {kind}"] = result.ratio
            drawn |= ratios
    if edited := {source: race for (source, _), race in races.items()
                  if patterns.setting(source, "edited", "no") == "yes"}:
        with table("Running again", (*COLUMNS, "With nothing to reuse")) as ratios:
            for source, race in edited.items():
                price = race.first_checkpoints(min(options.pairs, 3))
                print_result(source, result := race.edited(options.pairs), f"{price:.2f}")
                ratios[source.stem] = result.ratio
    drawing = engine.BUILD / "bench" / "speed.svg"
    drawing.write_text(chart.bars(drawn), encoding="utf-8")
    print(f"The chart of the cold runs is {drawing.relative_to(engine.ROOT)}.")


if __name__ == "__main__":
    main()
