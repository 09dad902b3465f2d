"""Typeset the training documents, so that an instrumented engine leaves its profile.

A document runs as often as its `% runs: N` says. Then, for each of its `% edits: N`, a word is
added and it runs again with -incremental.
"""

import shutil
from pathlib import Path

import english
import measuring
import patterns
from harness import engine

FOLDER = engine.BUILD / "pgo" / "training"
# With a cache of its own, every training does the same work.
COUNTED = {"XDG_CACHE_HOME": str(FOLDER / "cache")}
# The counts of such a run go to a folder that the compiler never reads.
UNCOUNTED = {**COUNTED, "GCOV_PREFIX": str(FOLDER / "uncounted")}


def make_formats(formats: set[str]) -> None:
    """People seldom make a format, so only the smallest one counts."""
    for name in sorted(formats):
        measuring.timed(measuring.weftex(name), FOLDER, r"\csname @@end\endcsname\end",
                        settings=COUNTED if name == "tex" else UNCOUNTED)


def train_on(source: Path) -> float:
    """Return the seconds that it took."""
    folder = FOLDER / source.stem
    files = patterns.stage(source, folder, english.for_training())
    command = measuring.weftex(patterns.setting(source, "format"))

    def run(*flags: str) -> float:
        return measuring.timed([*command, *flags], folder, source.name, settings=COUNTED)

    seconds = sum(run() for _ in range(int(patterns.setting(source, "runs", "1"))))
    if edits := int(patterns.setting(source, "edits", "0")):
        seconds += run("-incremental")
    for step in range(edits):
        patterns.add_word(files, step)
        seconds += run("-incremental")
    return seconds


def main() -> None:
    sources = sorted((measuring.HERE / "training").glob("*.tex"))
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    make_formats({patterns.setting(source, "format") for source in sources})
    for source in sources:
        print(f"  train on {source.name}: {train_on(source):.1f} s", flush=True)


if __name__ == "__main__":
    main()
