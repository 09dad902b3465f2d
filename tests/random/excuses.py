"""Compare two results, leave out what the rules of deviations.py excuse, and keep count of that."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import deviations
from deviations import Fork, Parting, Rule
from harness import compare, pdf_log, transcript
from harness.compare import Outcome
from program import Program

LOG, DVI = "job.log", "job.dvi"
LINES_AFTER_PARTING = 6
# The caps are for jobs of up to so many programs. A longer job counts as several.
PROGRAMS_IN_JOB = 4
# A short run may meet a rare case by chance, so each rule has this many jobs beyond its share.
ALLOWANCE = 2


@dataclass(frozen=True)
class Verdict:
    """The `differences` are those of `program` that none of the `excuses` covers."""

    program: Program
    differences: list[str]
    excuses: frozenset[Rule] = frozenset()


def _log(outcome: Outcome) -> str:
    text = outcome.files.get(LOG, b"").decode("latin-1")
    return pdf_log.without_sizes_or_name(text) if outcome.has_pdf else text


def _terminal(outcome: Outcome) -> str:
    """Leave out the banner."""
    return outcome.run.terminal.partition("\n")[2]


def differences(wanted: Outcome, got: Outcome) -> list[str]:
    """List every difference: that of the logs first, and that of the terminals last."""
    logs = [outcome.files.get(LOG, b"").partition(b"\n")[2] for outcome in (wanted, got)]
    if logs[0] == logs[1] and logs[0]:
        got = replace(got, files={**got.files, LOG: wanted.files[LOG]})
    found = sorted(compare.differences(wanted, got, LOG), key=lambda text: not text.startswith(LOG))
    shown = _terminal(wanted), _terminal(got)
    if shown[0] != shown[1] and (fault := transcript.difference(*shown)):
        found.append(f"terminal: differs after\n{fault}")
    return found


def _reworded(rule: deviations.Wording, wanted: Outcome, got: Outcome) -> tuple[Outcome, Outcome]:
    terminals = rule.level_out(wanted.run.terminal, got.run.terminal)
    logs = rule.level_out(_log(wanted), _log(got)) if rule.is_for_log else (_log(wanted), _log(got))
    if (*terminals, *logs) == (wanted.run.terminal, got.run.terminal, _log(wanted), _log(got)):
        return wanted, got
    first, second = (
        replace(outcome, run=replace(outcome.run, terminal=terminal),
                files={**outcome.files, LOG: log.encode("latin-1")} if log else outcome.files)
        for outcome, terminal, log in zip((wanted, got), terminals, logs))
    return first, second


def _parting(program: Program, wanted: Outcome, got: Outcome) -> Parting | None:
    """Return the first difference of the logs, or else that of the terminals."""
    for text, log in ((_log, ""), (_terminal, _log(wanted))):
        if numbers := transcript.parting(text(wanted), text(got)):
            sides = [text(outcome).split("\n") for outcome in (wanted, got)]
            theirs, ours = ("".join(f"{line}\n" for line in lines[n - 1:][:LINES_AFTER_PARTING])
                            for lines, n in zip(sides, numbers))
            before = "".join(f"{line}\n" for line in sides[0][:numbers[0] - 1])
            return Parting(program.level, str(program), before, theirs, ours, log)
    return None


def _page_ends(dvi: bytes) -> list[int]:
    """Follow the pointers of a DVI file, from its end to the postamble and back over the pages."""
    def pointer(place: int) -> int:
        return int.from_bytes(dvi[place:place + 4], "big", signed=True)

    if not dvi:
        return []
    places = [pointer(len(dvi.rstrip(b"\xdf")) - 5)]
    earlier = pointer(places[0] + 1)
    while 0 < earlier < places[-1]:
        places.append(earlier)
        earlier = pointer(earlier + 41)
    return places[-2::-1]


def _earlier_pages(at: Parting, wanted: Outcome, got: Outcome) -> list[str]:
    """Compare the pages that the log shows to have been finished before the parting."""
    shipped = at.before.split("\nCompleted box being shipped out [")[1:]
    # The parting may lie within the last of them.
    count = sum("! Huge page" not in text for text in shipped[:-1])
    theirs, ours = (outcome.files.get(DVI, b"") for outcome in (wanted, got))
    for number, end in enumerate(_page_ends(theirs)[:count], 1):
        if theirs[:end] != ours[:end]:
            return [f"{DVI}: page {number} differs, before anything was excused"]
    return []


def _without_shared_files(program: Program, wanted: Outcome, got: Outcome,
                          reference: Callable[[Program], Outcome]) -> Outcome:
    """Return `got`, with pdfTeX's contents for each file that had two writers at once."""
    suspects = {name for name in deviations.shared_files(_log(wanted))
                if name in wanted.files and name in got.files
                and wanted.files[name] != got.files[name]}
    if suspects:
        suspects &= deviations.shared_files(_log(reference(deviations.show_closings(program))))
    return replace(got, files={**got.files, **{name: wanted.files[name] for name in suspects}})


def weigh(program: Program, wanted: Outcome, got: Outcome,
          reference: Callable[[Program], Outcome], judge: Callable[[Program], Verdict]) -> Verdict:
    """Compare two finished jobs. `reference` runs another on pdfTeX, and `judge` on both."""
    if not differences(wanted, got):
        return Verdict(program, [])
    used: set[Rule] = set()
    for wording in deviations.WORDINGS:
        if wording.needs in str(program) and (
                pair := _reworded(wording, wanted, got)) != (wanted, got):
            wanted, got = pair
            used.add(wording)
    if (rest := _without_shared_files(program, wanted, got, reference)) != got:
        got = rest
        used.add(deviations.TWO_WRITERS)
    found = differences(wanted, got)
    at = _parting(program, wanted, got) if found else None
    if not at or not (fork := _fork(program, at)):
        return Verdict(program, found, frozenset(used))
    used.add(fork)
    if fork.is_for_terminal:
        found = [text for text in found if not text.startswith("terminal: ")]
    else:
        found = _earlier_pages(at, wanted, got)
    verdict = Verdict(program, found) if found else judge(fork.avoid(program))
    return replace(verdict, excuses=verdict.excuses | used)


def _fork(program: Program, at: Parting) -> Fork | None:
    """A rule whose cause is not in the program, or has been taken out of it, excuses nothing."""
    return next((fork for fork in deviations.FORKS
                 if fork.is_for_terminal == bool(at.log) and fork.applies(at)
                 and str(fork.avoid(program)) != str(program)), None)


class Tally:
    """How many jobs each rule has excused."""

    def __init__(self) -> None:
        self.jobs = 0
        self.programs = 0
        self.counts: Counter[Rule] = Counter()

    def add(self, excuses: Iterable[Rule], programs: int) -> None:
        self.jobs += 1
        self.programs += max(programs, PROGRAMS_IN_JOB)
        self.counts.update(excuses)

    def most(self, rule: Rule) -> int:
        return ALLOWANCE + rule.cap * self.programs // (1000 * PROGRAMS_IN_JOB)

    def overused(self) -> list[str]:
        return [rule.name for rule, count in self.counts.items() if count > self.most(rule)]

    def __str__(self) -> str:
        return "\n".join([f"excused   cap   of {self.jobs} jobs", *(
            f"{self.counts[rule]:7} {self.most(rule):5}   {rule.name}"
            for rule in deviations.RULES)])
