"""Change random projects again and again, and compare each incremental run with a cold one."""

import argparse
import difflib
import math
import os
import shlex
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from edited_project import KINDS, Snapshot
from harness import engine, reruns
from project_changes import history

CHANGES_A_PROJECT, PROJECTS_AT_ONCE = 12, 25
TIME_LIMIT = 30.0
KEPT = engine.BUILD / "edits"


def arrange(twins: reruns.Twins, before: Snapshot | None, step: Snapshot) -> None:
    old = before.files if before else {}
    for name in old.keys() - step.files.keys():
        twins.remove(name)
    for name, content in step.files.items():
        if old.get(name) != content:
            is_undated = name in old and name in step.undated
            twins.write(name, content, by_renaming=not is_undated and len(content) % 3 == 0,
                        date=int((twins.cold / name).stat().st_mtime) if is_undated else None)
    for ending, remains in step.spoilt.items():
        for name in sorted(reruns.contents(twins.cold).keys() - step.files.keys()):
            if name.endswith(ending):
                twins.remove(name) if remains is None else twins.write(name, remains)


class Trial:
    """One project on its way through its changes. It stops at the first run that differs."""

    def __init__(self, steps: Sequence[Snapshot], folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        self.steps, self.twins = steps, reruns.Twins(folder)
        self.done = 0
        self.differences: list[str] = []
        self.tally: Counter[str] = Counter()

    def advance(self) -> None:
        if self.differences:
            return
        step, is_change = self.steps[self.done], self.done > 0
        arrange(self.twins, self.steps[self.done - 1] if is_change else None, step)
        result = self.twins.run(step.arguments, step.variables, timeout=TIME_LIMIT)
        self.done += 1
        if result.differences:
            self.differences = [*result.differences, *result.reuse.text.splitlines()]
        elif is_change:
            self.tally.update(changes=1)
            if reruns.EVERY_LINE.items() <= step.variables.items():
                self.tally.update(thorough=1, resumed=int(result.reuse.has_resumed),
                                  rejoined=int(result.reuse.has_rejoined),
                                  segments=result.reuse.segments, reused=result.reuse.reused)


def replay(steps: Sequence[Snapshot]) -> Trial:
    with tempfile.TemporaryDirectory(prefix="weftex-edits-") as folder:
        trial = Trial(steps, Path(folder))
        for _ in steps:
            trial.advance()
    return trial


def simpler(steps: Sequence[Snapshot]) -> Iterator[tuple[str, int | str | bytes]]:
    """Yield what might be left out: a step, a flag, a variable, a file, or a line of text."""
    yield from (("step", number) for number in reversed(range(len(steps))))
    yield from (("flag", flag) for flag in steps[-1].arguments[1:-1]
                if flag != "-interaction=nonstopmode")
    yield from (("variable", name) for name in steps[-1].variables)
    yield from (("file", name) for name in steps[-1].files)
    yield from (("line", line) for line in dict.fromkeys(
        line for step in steps for name, content in step.files.items() if is_text(name)
        for line in content.splitlines(keepends=True)))


def is_text(name: str) -> bool:
    return not name.endswith((".tfm", ".png", ".jpg", ".pdf"))


def without(steps: Sequence[Snapshot], kind: str, what: int | str | bytes) -> list[Snapshot]:
    def shortened(content: bytes) -> bytes:
        return b"".join(line for line in content.splitlines(keepends=True) if line != what)

    return [replace(step, arguments=tuple(word for word in step.arguments if word != what),
                    variables={name: value for name, value in step.variables.items()
                               if name != what},
                    files={name: shortened(content) if kind == "line" and is_text(name) else content
                           for name, content in step.files.items() if name != what})
            for number, step in enumerate(steps) if number != what]


def shrink(trial: Trial) -> Trial:
    for _ in range(2):
        for kind, what in list(simpler(trial.steps[:trial.done])):
            if (shorter := replay(without(trial.steps[:trial.done], kind, what))).differences:
                trial = shorter
    return trial


def story(steps: Sequence[Snapshot]) -> Iterator[str]:
    """Yield each step's command, and how its files differ from those before."""
    old: dict[str, bytes] = {}
    for step in steps:
        settings = [f"{name}={value}" for name, value in step.variables.items()]
        yield f"== {step.change}: {shlex.join([*settings, 'weftex', *step.arguments])}"
        yield from (f"spoilt: *{ending} {remains!r}" for ending, remains in step.spoilt.items())
        for name in sorted(old.keys() | step.files.keys()):
            versions = [files.get(name) for files in (old, step.files)]
            if versions[0] != versions[1]:
                yield f"-- {name}{' is removed' * (versions[1] is None)}"
            if is_text(name):
                before, after = ((text or b"").decode().split("\n") for text in versions)
                yield from list(difflib.unified_diff(before, after, n=1, lineterm=""))[2:]
        old = dict(step.files)


def conclude(trial: Trial, seed: int, shrinks: bool) -> None:
    """If a project has failed, keep it, and add to the differences how to see it again."""
    folder = trial.twins.folder
    if not trial.differences:
        shutil.rmtree(folder)
        return
    shown = shrink(trial) if shrinks else trial
    (folder / "story.txt").write_text(
        "\n".join([*story(shown.steps[:shown.done]), *shown.differences, ""]))
    trial.differences.append(
        f"after change {trial.done - 1} ({trial.steps[trial.done - 1].change}); kept in {folder}\n"
        f"repeat and shrink it: make edits SEED={seed} CHANGES={CHANGES_A_PROJECT}")


def trials(first_seed: int, changes: int) -> Iterator[Trial]:
    """Yield the trials of projects with consecutive seeds.

    The engine trusts a file's identity only once the file is some seconds old. So many projects
    take turns, which lets their files grow old; one that is alone waits instead.
    """
    with tempfile.TemporaryDirectory(prefix="weftex-edits-") as folder:
        reruns.private_cache(Path(folder), [kind.options for kind in KINDS])
    seeds = range(first_seed, first_seed + math.ceil(changes / CHANGES_A_PROJECT))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for start in range(0, len(seeds), PROJECTS_AT_ONCE):
            batch = {seed: Trial(history(seed, CHANGES_A_PROJECT), KEPT / str(seed))
                     for seed in seeds[start:start + PROJECTS_AT_ONCE]}
            for _ in range(CHANGES_A_PROJECT + 1):
                list(pool.map(Trial.advance, batch.values()))
                time.sleep(1 if len(seeds) == 1 else 0)
            for seed, trial in batch.items():
                conclude(trial, seed, shrinks=len(seeds) == 1)
                yield trial


def summary(tally: Counter[str]) -> str:
    return (f"{tally['changes']} changes gave cold results. Of the {tally['thorough']} with a "
            f"checkpoint at every line, {tally['resumed']} resumed and {tally['rejoined']} "
            f"rejoined; they reused {tally['reused']} of {tally['segments']} segments.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the seed of the first project")
    parser.add_argument("--changes", type=int, default=10_000)
    options = parser.parse_args()
    tally: Counter[str] = Counter()
    for trial in trials(options.seed, options.changes):
        tally.update(trial.tally, failed=int(bool(trial.differences)))
        if trial.differences:
            print(*trial.differences, "", sep="\n", flush=True)
    print(summary(tally), f"{tally['failed']} projects failed.")
    return 1 if tally["failed"] or not tally["changes"] else 0


if __name__ == "__main__":
    sys.exit(main())
