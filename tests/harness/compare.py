"""Typeset one document with the engine under test and with pdfTeX, and list the differences.

    compare(Document("sum", rb"\\the\\numexpr 1+2\\relax\\bye"), folder)
"""

import os
import re
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harness import engine, pdf_log, reference, transcript

OPTIONS = ("-interaction=batchmode", "-no-shell-escape", "-no-parse-first-line")
HIDING_FILE = "hide-primitives.tex"


@dataclass(frozen=True)
class Document:
    """A job: NAME.tex, a key of reference.FORMATS, and other files by name."""

    name: str
    source: bytes
    format: str = "etex"
    inputs: Mapping[str, bytes] = field(default_factory=dict)

    @staticmethod
    def read(path: Path) -> "Document":
        """Read a file whose first line names its format, with those in inputs/ beside it."""
        source = path.read_bytes()
        named = re.match(rb"% format: ([\w-]+)", source)
        if not named or named[1].decode() not in reference.FORMATS:
            raise ValueError(f"{path}:1: expected `% format: {'|'.join(reference.FORMATS)}`")
        inputs = {other.name: other.read_bytes() for other in path.parent.glob("inputs/*")}
        return Document(path.stem, source, named[1].decode(), inputs)


@dataclass(frozen=True)
class Outcome:
    """The last pass of a job, and every file in its folder afterwards."""

    run: engine.Run
    files: dict[str, bytes]
    has_pdf: bool = False  # the job ran at the pdftex level


def typeset(command: Sequence[str], document: Document, folder: Path,
            timeout: float = engine.TIME_LIMIT) -> Outcome:
    """Run `command`, which has chosen the format, on a document in an emptied `folder`."""
    format = reference.FORMATS[document.format]
    main = f"{document.name}.tex"
    files = {**document.inputs, main: document.source}
    start = [main]
    if not format.source and not format.has_pdf:
        # No format has hidden pdfTeX's primitives. Both engines read the file, to log alike.
        files[HIDING_FILE] = format.hiding().encode()
        start = [f"-jobname={document.name}", f"\\input {HIDING_FILE} \\input {main}"]
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
        os.utime(folder / name, (engine.EPOCH, engine.EPOCH))
    for _ in range(format.passes):
        run = engine.run([*command, *OPTIONS, *start], folder, timeout=timeout)
    return Outcome(run, {str(path.relative_to(folder)): path.read_bytes()
                         for path in folder.rglob("*") if path.is_file()}, format.has_pdf)


def _file_difference(name: str, wanted: bytes | None, got: bytes | None, log: str,
                     has_pdf: bool) -> str | None:
    if wanted is None or got is None:
        return "only the engine wrote it" if wanted is None else "the engine did not write it"
    if wanted == got or name.endswith(".fmt"):
        return None
    if name == log:
        theirs, ours = wanted.decode("latin-1"), got.decode("latin-1")
        if has_pdf:
            theirs, ours = map(pdf_log.without_sizes_or_name, (theirs, ours))
        found = transcript.difference(theirs, ours)
        return found and f"differs after\n{found}"
    if has_pdf and name.endswith(".pdf"):
        from harness import pdfs  # here, so that comparing DVI files needs no library
        return pdfs.difference(wanted, got)
    offset = len(os.path.commonprefix([wanted, got]))
    return f"byte {offset}: {got[offset:offset + 24]!r} should be {wanted[offset:offset + 24]!r}"


def differences(wanted: Outcome, got: Outcome, log: str) -> list[str]:
    """List how `got` differs; `log` names the transcript. A format file need only exist."""
    found = []
    if wanted.run.status != got.run.status:
        found.append(f"exit status {got.run.status} should be {wanted.run.status}"
                     f"\n{got.run.errors[:2000]}".rstrip())
    elif "Sanitizer" in got.run.errors or "runtime error:" in got.run.errors:
        # A sanitizer exits with 1, like a job with errors.
        found.append(got.run.errors[:2000])
    for name in sorted(wanted.files.keys() | got.files.keys()):
        if fault := _file_difference(name, wanted.files.get(name), got.files.get(name), log,
                                     wanted.has_pdf):
            found.append(f"{name}: {fault}")
    return found


def compare(document: Document, folder: Path, timeout: float = engine.TIME_LIMIT) -> list[str]:
    """List the differences. The outputs stay in `folder`/reference and `folder`/engine.

    engine.TimedOut is raised if pdfTeX does not end, since nothing is then known.
    """
    format = reference.FORMATS[document.format]
    log = f"{document.name}.log"
    wanted = typeset(reference.command(format), document, folder / "reference", timeout)
    if log not in wanted.files:
        raise RuntimeError(f"pdfTeX wrote no log:\n{wanted.run.terminal}{wanted.run.errors}")
    try:
        got = typeset([*engine.command(), *format.options], document, folder / "engine", timeout)
    except engine.TimedOut as error:
        return [str(error)]
    return differences(wanted, got, log)
