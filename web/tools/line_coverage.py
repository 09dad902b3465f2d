"""Report which lines of the modules have run, from the counts that gcov keeps beside the objects.

The compiler follows #line, so the counts are for the .w and .ch files. Each gets a copy with its
counts in the margin, and ##### where a line never ran. An inline function or a template that
nothing uses is never compiled, and is not counted.
"""

import argparse
import json
import shutil
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

Counts = dict[Path, Counter[int]]


def gather(reports: Iterable[str]) -> Counts:
    """Add up gcov's JSON reports. A line of a header appears in many of them."""
    counts: Counts = defaultdict(Counter)
    for report in reports:
        for file in json.loads(report)["files"]:
            path = Path(file["file"])
            if path.suffix in (".w", ".ch"):
                for line in file["lines"]:
                    counts[path][line["line_number"]] += line["count"]
    return counts


def annotated(text: str, counts: Counter[int]) -> str:
    def margin(number: int) -> str:
        return str(counts[number] or "#####") if number in counts else ""

    return "".join(f"{margin(number):>10}:{number:4}: {line}\n"
                   for number, line in enumerate(text.splitlines(), 1))


def summary(counts: Counts) -> tuple[list[str], float]:
    """Return a line for each file with lines that never ran, and the percentage that did."""
    missed = {path: sorted(number for number, count in lines.items() if not count)
              for path, lines in sorted(counts.items())}
    total = sum(map(len, counts.values()))
    reached = total - sum(map(len, missed.values()))
    share = 100 * reached / max(total, 1)
    rows = [f"{path}: {len(lines)} of {len(counts[path])} missed: {' '.join(map(str, lines))}"
            for path, lines in missed.items() if lines]
    return [*rows, f"{reached} of {total} lines ran: {share:.2f}%"], share


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("objects", type=Path, help="the folder of the instrumented objects")
    parser.add_argument("listings", type=Path, help="the folder for the copies")
    parser.add_argument("--gcov", default="gcov")
    parser.add_argument("--least", type=float, default=0, help="fail below this percentage")
    options = parser.parse_args()
    notes = sorted(options.objects.rglob("*.gcno"))
    done = subprocess.run([*options.gcov.split(), "--json-format", "--stdout", *notes],
                          capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{options.gcov} failed:\n{done.stderr}")
    counts = gather(done.stdout.splitlines())
    shutil.rmtree(options.listings, ignore_errors=True)
    for path, lines in counts.items():
        listing = options.listings / path.parent.name / f"{path.name}.txt"
        listing.parent.mkdir(parents=True, exist_ok=True)
        listing.write_text(annotated(path.read_text(), lines))
    rows, share = summary(counts)
    print(*rows, f"The listings are in {options.listings}.", sep="\n")
    if share < options.least:
        sys.exit(f"The tests must reach {options.least:g}% of the lines.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
