"""Time one workload on WefTeX and on TeX Live, in turn, provided that their results agree."""

import shutil
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import english
import measuring
import patterns
from harness import compare, engine, reference

MOST_PASSES = 6
CHECKPOINTS = Path(engine.ENVIRONMENT["XDG_CACHE_HOME"], "weftex", "checkpoints")


@dataclass(frozen=True)
class Result:
    own: measuring.Cost
    peer: measuring.Cost
    ratio: float


@dataclass(frozen=True)
class Runner:
    """An engine with its own copy of the document."""

    command: list[str]
    folder: Path
    name: str

    def seconds(self, *flags: str) -> float:
        return measuring.timed([*self.command, *flags], self.folder, self.name)

    def megabytes(self, *flags: str) -> float:
        return measuring.cost([*self.command, *flags], self.folder, self.name).megabytes

    def files(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def settle(self) -> None:
        """Run until the auxiliary files stay as they are."""
        for _ in range(MOST_PASSES):
            before = self.files()
            self.seconds()
            if all(content == before.get(name) or name.endswith((".log", ".dvi", ".pdf"))
                   for name, content in self.files().items()):
                return
        raise SystemExit(f"{self.folder / self.name} has not settled in {MOST_PASSES} runs")

    def rival(self, command: list[str], folder_name: str) -> "Runner":
        """Give another engine a copy of the document, with the auxiliary files but no results."""
        folder, job = self.folder.with_name(folder_name), Path(self.name).stem
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.folder, folder,
                        ignore=shutil.ignore_patterns(f"{job}.log", f"{job}.dvi", f"{job}.pdf"))
        return Runner(command, folder, self.name)


class Race:
    """A workload that has settled, and whose results are the same on both engines."""

    def __init__(self, source: Path, format: str) -> None:
        self.format = reference.FORMATS[format]
        folder = engine.BUILD / "bench" / f"{source.stem}-{format}" / "weftex"
        self.texts = [path.name for path in patterns.stage(source, folder, english.for_timing())]
        self.own = Runner(measuring.weftex(format), folder, source.name)
        self.own.settle()
        self.peer = self.own.rival(reference.command(self.format), "pdftex")
        self.peaks = self.own.megabytes(), self.peer.megabytes()
        self.require_agreement()

    def require_agreement(self) -> None:
        """Compare every file as the tests do. A run that failed has already ended the measuring."""
        wanted, got = (compare.Outcome(engine.Run(0, "", ""), runner.files(), self.format.has_pdf)
                       for runner in (self.peer, self.own))
        if found := compare.differences(wanted, got, f"{Path(self.own.name).stem}.log"):
            raise SystemExit("\n".join([f"The results in {self.own.folder.parent} differ, "
                                        "so there is nothing to time:", *found]))

    def cold(self, pairs: int) -> Result:
        """Where Knuth's TeX can run the workload too, the faster of the two is the one to beat."""
        runners = [self.own, self.peer]
        if self.format.name == "tex":
            runners.append(self.own.rival(["tex"], "tex"))
        own, *others = zip(*([runner.seconds() for runner in runners] for _ in range(pairs)))
        fastest: Sequence[float] = min(others, key=statistics.median)
        return Result(measuring.Cost(statistics.median(own), self.peaks[0]),
                      measuring.Cost(statistics.median(fastest), self.peaks[1]),
                      statistics.median(peer / mine for peer, mine in zip(fastest, own)))

    def first_checkpoints(self, pairs: int) -> float:
        """Return the time of -incremental with nothing to reuse, over that of a run without it."""
        ratios = []
        for _ in range(pairs):
            shutil.rmtree(CHECKPOINTS, ignore_errors=True)
            ratios.append(self.own.seconds("-incremental") / self.own.seconds())
        return statistics.median(ratios)

    def _edit(self, step: int) -> None:
        for runner in (self.own, self.peer):
            patterns.add_word([runner.folder / name for name in self.texts], step)

    def edited(self, edits: int) -> Result:
        """Each edit is run once by either engine. The first gives the memory, and is not timed."""
        self.own.seconds("-incremental")
        self._edit(0)
        peaks = self.own.megabytes("-incremental"), self.peer.megabytes()
        self.require_agreement()
        own, peer = [], []
        for step in range(1, edits + 1):
            self._edit(step)
            own.append(self.own.seconds("-incremental"))
            peer.append(self.peer.seconds())
            self.require_agreement()
        return Result(measuring.Cost(statistics.median(own), peaks[0]),
                      measuring.Cost(statistics.median(peer), peaks[1]),
                      statistics.geometric_mean(theirs / ours for theirs, ours in zip(peer, own)))
