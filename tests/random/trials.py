"""Compare the engine with pdfTeX on random programs, or on programs kept in files."""

import argparse
import re
import shutil
import sys
from collections import Counter
from pathlib import Path

from bench import Bench
from excuses import Tally, Verdict
from generator import generate
from harness import engine
from program import LEVELS, Program
from shrinker import shrink

FAILURES = engine.BUILD / "random"


def _kind(differences: list[str]) -> str:
    """Return what a smaller program must keep of a failure: the place, and how the line begins."""
    if not differences:
        return ""
    return differences[0][:8] + differences[0].rpartition("reference")[2].partition(": ")[2][:4]


def examine(bench: Bench, name: str, program: Program, shrinks: bool) -> Verdict:
    """Judge a program. A failure is printed, and kept with its outputs."""
    verdict = bench.judge(program)
    if not verdict.differences:
        return verdict
    if shrinks:
        kind, outcomes = _kind(verdict.differences), bench.outcomes
        small = bench.judge(shrink(
            verdict.program, lambda smaller: _kind(bench.judge(smaller).differences) == kind))
        if small.differences:
            verdict = small
        else:
            print(f"== {name} did not fail again; these outputs are those of its first run")
            bench.outcomes = outcomes
    program = verdict.program
    folder = FAILURES / name
    shutil.rmtree(folder, ignore_errors=True)
    for side, outcome in bench.outcomes.items():
        (folder / side).mkdir(parents=True)
        for file, data in {**outcome.files, "terminal": outcome.run.terminal.encode()}.items():
            (folder / side / file).write_bytes(data)
    (folder / "program.tex").write_text(str(program), "latin-1")
    print(f"== {folder}/program.tex", *[program] * shrinks, *verdict.differences[:1], sep="\n",
          flush=True)
    return verdict


def _programs_begun(log: bytes, program: Program) -> int:
    """A job may end early. Its last program counts if it was the only one, or reached \\end."""
    chapters = len(set(re.findall(rb"\(\./chapter\d+", log)))
    return chapters + ("chapter1" not in program.files or (
        chapters == len(program.files) - 2 and b"! Emergency stop" not in log))


def _summary(jobs: Counter[str], compared: int) -> str:
    kinds = "; ".join(f"{count} {kind}" for kind, count in jobs.most_common())
    return f"{compared} programs agreed. {jobs.total()} jobs: {kinds}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", help="programs to run, in place of new ones")
    parser.add_argument("--first", type=int, default=0, help="the number of the first job")
    parser.add_argument("--count", type=int, default=1000, help="how many jobs to run")
    parser.add_argument("--together", type=int, default=1, help="how many programs make a job")
    parser.add_argument("--level", choices=LEVELS, help="the level of every job")
    parser.add_argument("--failures", type=int, default=10, help="stop after so many failures")
    parser.add_argument("--no-shrink", action="store_true", help="leave failures as they are")
    parser.add_argument("--forking", type=Path, metavar="LIBRARY",
                        help="start jobs faster, with the library made from forking.cpp")
    options = parser.parse_args()
    programs = ((path.parent.name if path.stem == "program" else path.stem,
                 Program.parse(path.read_text("latin-1"))) for path in options.files)
    if not options.files:
        numbers = range(options.first, options.first + options.count)
        programs = ((str(number), generate(number, options.together, options.level))
                    for number in numbers)
    jobs: Counter[str] = Counter()
    tally = Tally()
    compared = 0
    with Bench(options.forking and options.forking.resolve()) as bench:
        for name, program in programs:
            verdict = examine(bench, name, program, not options.no_shrink)
            result = ("different" if verdict.differences
                      else "excused" if verdict.excuses else "same")
            jobs[result] += 1
            tally.add(verdict.excuses if result == "excused" else (), options.together)
            if result == "same":
                compared += _programs_begun(bench.outcomes["reference"].files["job.log"], program)
            if jobs["different"] >= options.failures:
                break
            if jobs.total() % 200 == 0:
                print(_summary(jobs, compared), file=sys.stderr, flush=True)
    # The caps are shares of random jobs, and say nothing of chosen files.
    overused = [] if options.files else tally.overused()
    print(tally, *(f"over its cap: {name}" for name in overused), sep="\n")
    print(_summary(jobs, compared))
    return 1 if jobs["different"] or overused else 0


if __name__ == "__main__":
    sys.exit(main())
