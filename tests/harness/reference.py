"""The reference engine: pdfTeX, without the primitives beyond the level under test."""

import fcntl
import shutil
import tomllib
from dataclasses import dataclass
from pathlib import Path

from harness import engine

FOLDER = engine.BUILD / "reference"
PRIMITIVES = Path(__file__).with_name("pdftex-primitives.toml")
EXTENDED = ("-etex", "-translate-file=cp227.tcx")


@dataclass(frozen=True)
class Format:
    """One way of starting both engines.

    `options` are WefTeX's, and pdfTeX's too if there is no `source`. Otherwise
    pdfTeX's format is dumped from `source`.ini, with the options `making`.
    At the pdftex level nothing is hidden, and pdfTeX runs with the options `as_installed`.
    """

    name: str
    options: tuple[str, ...]
    source: str = ""
    making: tuple[str, ...] = ()
    has_ltx: bool = False
    passes: int = 1
    as_installed: tuple[str, ...] = ()

    @property
    def has_pdf(self) -> bool:
        return bool(self.as_installed)

    def hiding(self) -> str:
        """Return TeX input that undefines the primitives beyond this format's level."""
        if self.has_pdf:
            return ""
        names = tomllib.loads(PRIMITIVES.read_text())
        hidden = names["pdftex"].split() + ([] if self.has_ltx else names["ltx"].split())
        return "".join(f"\\let\\{name}=\\undefined\n" for name in hidden)


FORMATS = {format.name: format for format in (
    Format("ini", ("-ini", "-progname=tex")),
    Format("ini-etex", ("-ini", "-etex", "-progname=etex")),
    Format("tex", ("-fmt=tex", "-progname=tex"), "tex"),
    Format("etex", ("-fmt=etex", "-progname=etex"), "etex", EXTENDED),
    Format("ltx", ("-ltx", "-progname=etex"), "etex", EXTENDED, has_ltx=True),
    Format("latex", ("-fmt=latex", "-progname=latex"), "latex", EXTENDED, has_ltx=True, passes=2),
    Format("ini-pdftex", ("-ini", "-pdftex", "-progname=pdftex"), has_ltx=True,
           as_installed=("-ini", "-etex", "-progname=pdftex")),
    Format("pdftex", ("-fmt=pdftex", "-progname=pdftex"), has_ltx=True,
           as_installed=("-fmt=pdftex", "-progname=pdftex")),
    Format("pdflatex", ("-fmt=pdflatex", "-progname=pdflatex"), has_ltx=True, passes=2,
           as_installed=("-fmt=pdflatex", "-progname=pdflatex")),
)}


def _is_fresh(dumped: Path) -> bool:
    """Tell whether a format is younger than pdfTeX and all the files that went into it."""
    try:
        recorded = dumped.with_suffix(".fls").read_text().splitlines()
        inputs = [dumped.parent / line[6:] for line in recorded if line.startswith("INPUT ")]
        inputs += [PRIMITIVES, Path(__file__), Path(shutil.which("pdftex") or "pdftex")]
        return max(path.stat().st_ctime for path in inputs) < dumped.stat().st_mtime
    except FileNotFoundError:
        return False


def _dump(format: Format, dumped: Path) -> None:
    (FOLDER / f"make-{format.name}.tex").write_text(
        f"{format.hiding()}\\input {format.source}.ini\n")
    done = engine.run(["pdftex", "-ini", "-recorder", "-interaction=nonstopmode", *format.making,
                       f"-jobname={format.name}", f"-progname={format.source}",
                       f"make-{format.name}.tex"], FOLDER)
    if done.status != 0:
        dumped.unlink(missing_ok=True)
        raise RuntimeError(f"pdfTeX could not make {dumped}:\n{done.terminal[-800:]}{done.errors}")


def command(format: Format) -> list[str]:
    """Return the command that starts pdfTeX with `format`, which is dumped when needed."""
    if not format.source:
        return ["pdftex", *(format.as_installed or format.options)]
    dumped = FOLDER / f"{format.name}.fmt"
    FOLDER.mkdir(parents=True, exist_ok=True)
    with open(dumped.with_suffix(".lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not _is_fresh(dumped):
            _dump(format, dumped)
    return ["pdftex", f"-fmt={dumped}", f"-progname={format.source}"]
