"""Show how time and memory grow when a job becomes ten times as large."""

from pathlib import Path

import edited_book
import english
import measuring
import patterns
from harness import engine


def best_cost(source: Path, size: int) -> measuring.Cost:
    folder = engine.BUILD / "bench" / "growth"
    patterns.stage(source, folder, english.for_timing(), size)
    command = measuring.weftex(patterns.setting(source, "format"))
    first_line = rf"\def\size{{{size} }}\input {source.name}"
    costs = [measuring.cost(command, folder, first_line) for _ in range(3)]
    return min(costs, key=lambda cost: cost.seconds)


def main() -> None:
    print("| Job | Size | A tenth, ms | Whole, ms | A tenth, MB | Whole, MB |")
    print("|---|--:|--:|--:|--:|--:|")
    for source in sorted((measuring.HERE / "growth").glob("*.tex")):
        size = int(patterns.setting(source, "size"))
        small, large = best_cost(source, size // 10), best_cost(source, size)
        print(f"| {source.stem} | {size:,} | {small.seconds * 1e3:.0f} | {large.seconds * 1e3:.0f} "
              f"| {small.megabytes:.0f} | {large.megabytes:.0f} |", flush=True)
    print("\n| Pages of a book | Cold, ms | After an edit, ms | Cold, MB | After an edit, MB |")
    print("|--:|--:|--:|--:|--:|")
    for book in map(edited_book.measure, (200, 2000)):
        print(f"| {book.pages:,} | {book.cold.seconds * 1e3:.0f} | {book.edited.seconds * 1e3:.0f} "
              f"| {book.cold.megabytes:.0f} | {book.edited.megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
