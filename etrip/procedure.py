"""Perform the three tests and compare their files with the masters, as README.md describes."""

import os
import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import engine, transcript

WIDTH = 72
SETTINGS = {
    "error_line": "64", "half_error_line": "32", "max_print_line": str(WIDTH),
    "dvi_buf_size": "800",
    # Web2C's additions are switched off, and nothing is found outside the test's folder.
    "log_openout": "f", "parse_first_line": "f", "shell_escape": "f", "openout_any": "a",
    "TEXINPUTS": ".", "TFMFONTS": ".", "TEXFORMATS": ".",
}
MASTER_FILES = ("trip.tex trip.pl tripin.log trip.log trip.fot trip.typ tripos.tex "
                "etrip.tex etrip.pl etripin.log etrip.log etrip.fot etrip.typ etrip.out").split()
WHERE_TO_GET_THEM = ("they are in texk/web2c/triptrap/ and texk/web2c/etexdir/etrip/ of TeX Live's "
                     "source (apt-get source texlive-bin); see etrip/README.md")

# The masters' glue ratios had 24 bits. This allows for a few roundings of that size.
TOLERANCE = 2.0**-22
ROUNDED = re.compile(
    r"(\.*\\[hv]box\(.*, glue set (?:- )?|\d+: (?:down|y|z)\d -?)(\d+(?:\.\d+)?)(.*)")
FORMAT_DATE = re.compile(r"(?<= \(preloaded format=)(\w+) [\d.]+\)")
DVI_DATE = re.compile(r"(?<=' TeX output )[\d.:]+")
BANNER = re.compile(r"\AThis is .*")

# Where the changes that the e-TRIP manual lists for extended mode fall in the masters.
BAD_REGISTER_LINES = range(36, 42)
UNRESTORED_LINES = (1769, 1779, 1833, 2836, 3224, 3767, 3840, 4012)
DISPLAY_LINES = (2136, 2139, 2571, 3373, 3558, 3896, 3918, 3926, 4048, 4052)
GROUP_ENDING = "(end occurred inside a group at level 1)\n"
OPEN_GROUPS = "\n### semi simple group (level 1) entered at line 429 (begingroup)\n" \
              "### bottom level\n"


def masters_folder() -> Path:
    return engine.ROOT / os.environ.get("TRIP_MASTERS", "../shared/trip")


def missing_masters() -> str:
    """Say which master files are lacking and where to get them, if any are."""
    missing = [name for name in MASTER_FILES if not (masters_folder() / name).is_file()]
    if not missing:
        return ""
    what = "the master files" if missing == MASTER_FILES else ", ".join(missing)
    return f"TRIP_MASTERS ({masters_folder()}) lacks {what}: {WHERE_TO_GET_THEM}"


def read(path: Path) -> str:
    return path.read_bytes().decode("latin-1")


def unchanged(name: str, master: str) -> str:
    return master


def in_extended_mode(name: str, master: str) -> str:
    """Return a master of TRIP as item 4 of the e-TRIP manual changes it."""
    lines = dict(enumerate(master.split("\n"), 1))

    def change(number: int, pattern: str, replacement: str | None) -> None:
        if not re.search(pattern, lines.get(number, "")):
            raise ValueError(f"{name}:{number}: not the master of TeX 3.141592653")
        if replacement is None:
            del lines[number]
        else:
            lines[number] = re.sub(pattern, replacement, lines[number])

    if name == "tripin.log":
        change(2, r"^\*\*", "entering extended mode\n***")
        change(BAD_REGISTER_LINES[0], r"^! Bad register code", None)
        for number in BAD_REGISTER_LINES[1:]:
            del lines[number]
    elif name == "trip.log":
        change(2, r"^\*\*.*", r"entering extended mode\n**&trip \\toksdef\\tokens=0 \\input trip")
        change(3, r"^(.*) ##$", r" \1")
        for number in UNRESTORED_LINES:
            change(number, r"^\{restoring ", None)
        for number in DISPLAY_LINES:
            change(number, r"^(\.+\\hbox.*)", r"\1, display")
    elif name == "trip.fot":
        change(3, r"^(.*) ##$", r"entering extended mode\n## \1")
    return "\n".join(lines.values()).replace(GROUP_ENDING, GROUP_ENDING + OPEN_GROUPS)


def agree_but_for_rounding(wanted: str, got: str) -> bool:
    if wanted == got:
        return True
    one, other = ROUNDED.fullmatch(wanted), ROUNDED.fullmatch(got)
    if not one or not other or one.group(1, 3) != other.group(1, 3):
        return False
    return abs(float(one[2]) - float(other[2])) <= TOLERANCE * float(one[2])


def without_dates_or_folder(name: str, text: str) -> str:
    """Drop the dates and the folder of local files, and the banner of what is not a log."""
    text = FORMAT_DATE.sub(r"\1)", DVI_DATE.sub("", text)).replace("(./", "(")
    return text if name.endswith(".log") else BANNER.sub("", text)


@dataclass(frozen=True)
class Trial:
    """One of the three tests: what is typed in its two runs, and what it writes."""

    title: str
    job: str
    first_input: str
    second_input: str
    written: tuple[str, ...]
    adapt: Callable[[str, str], str] = unchanged

    @property
    def folder(self) -> Path:
        return engine.BUILD / "etrip" / self.title

    @property
    def files(self) -> list[str]:
        return [self.job + end for end in ("in.log", ".log", ".fot", ".typ")] + list(self.written)

    def perform(self) -> None:
        """Leave the test's files in its folder."""
        folder, job = self.folder, self.job
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        for name in (f"{job}.tex", f"{job}.pl"):
            shutil.copyfile(masters_folder() / name, folder / name)
        self._run(["pltotf", f"{job}.pl", f"{job}.tfm"])
        self._run([*engine.command(), "-ini"], self.first_input)
        if (folder / f"{job}.log").exists():
            (folder / f"{job}.log").rename(folder / f"{job}in.log")
        terminal = self._run([*engine.command(), "-ini"], self.second_input)
        (folder / f"{job}.fot").write_bytes(terminal.encode("latin-1"))
        listing = self._run(["dvitype", "-output-level=2", "-dpi=72.27",
                             "-page-start=" + ".".join("*" * 10), f"{job}.dvi"])
        (folder / f"{job}.typ").write_bytes(listing.encode("latin-1"))

    def _run(self, command: list[str], typed: str = "") -> str:
        done = engine.run(command, self.folder, typed=typed, variables=SETTINGS)
        if done.status not in (0, 1) or "Sanitizer" in done.errors:
            raise AssertionError(f"{command[0]} ended with status {done.status}\n{done.errors}")
        return done.terminal

    def expected(self, name: str) -> str:
        if name == "8terminal.tex":
            return ""
        master = self.adapt(name, read(masters_folder() / name))
        # A terminal echoes what is typed, as in the master trip.fot; a pipe does not.
        return master.replace(f"**{TRIP_SECOND_INPUT}", "**", 1) if ".fot" in name else master

    def difference(self, name: str) -> str | None:
        """Describe the first difference that is not permitted in one of the test's files."""
        if not (self.folder / name).exists():
            return "was not written"
        wanted, got = self.expected(name), read(self.folder / name).replace("\r\n", "\n")
        if name in self.written:
            return None if wanted == got else f"{got!r} should be {wanted!r}"
        return transcript.difference(without_dates_or_folder(name, wanted),
                                     without_dates_or_folder(name, got),
                                     WIDTH, agree_but_for_rounding)


TRIP_SECOND_INPUT = " &trip  trip \n"
TRIP_WRITES = ("tripos.tex", "8terminal.tex")
TRIALS = (
    Trial("compatibility", "trip", "\n\\input trip\n", TRIP_SECOND_INPUT, TRIP_WRITES),
    Trial("extended", "trip", "\n*\\input trip\n", "&trip \\toksdef\\tokens=0 \\input trip\n",
          TRIP_WRITES, in_extended_mode),
    Trial("etrip", "etrip", "*etrip\n", "&etrip etrip\n", ("etrip.out",)),
)
