"""What the tests of -build and -watch share: small documents, and a record of the programs run."""

import os
import shlex
import shutil
import tempfile
from pathlib import Path

from harness.engine import EngineTest

# Plain TeX that reads its .aux file and writes it anew, as LaTeX does.
MACROS = r"""\catcode`\@=11
\def\maybe#1{\openin1=#1 \ifeof1 \else \closein1 \input #1 \fi}
\def\citation#1{}\def\bibdata#1{}\def\bibstyle#1{}\def\@input#1{}
\maybe{\jobname.aux}\immediate\openout1=\jobname.aux
\def\aux#1#2{\immediate\write1{\string#1{#2}}}
\def\label#1#2{\immediate\write1{\def\string#1{#2}}}
\def\references#1{\aux\bibstyle{titles}\aux\bibdata{#1}\maybe{\jobname.bbl}}
\def\cite#1{\aux\citation{#1}}
"""
STYLE = """ENTRY {title} {} {}
FUNCTION {book} { title write$ newline$ }
READ
ITERATE {call.type$}
"""
WORKS = "@book{a, title={Aardvark}}\n@book{b, title={Badger}}\n"


class BuildTest(EngineTest):
    """Each of the three programs is the real one, behind a script that notes its name."""

    def setUp(self) -> None:
        super().setUp()
        scratch = tempfile.TemporaryDirectory(prefix="weftex-programs-")
        self.addCleanup(scratch.cleanup)
        self.programs = Path(scratch.name)
        self.variables: dict[str, str | None] = {
            "PATH": f"{self.programs}{os.pathsep}{os.environ['PATH']}"}
        for name in ("bibtex", "biber", "makeindex"):
            self.wrap(name)
        self.write("macros.tex", MACROS)
        self.write("titles.bst", STYLE)
        self.write("works.bib", WORKS)

    def wrap(self, name: str, first: str = "") -> None:
        """Have the shell commands `first` done whenever the program is run."""
        real = shutil.which(name)
        assert real, f"{name} is not installed"
        script = self.programs / name
        script.write_text(f"#!/bin/sh\necho {name} >> {shlex.quote(str(self.programs / 'runs'))}\n"
                          f'{first}\nexec {shlex.quote(real)} "$@"\n')
        script.chmod(0o755)

    def programs_run(self) -> list[str]:
        """Return the programs that have been run since the last call."""
        record = self.programs / "runs"
        names = record.read_text().split() if record.exists() else []
        record.unlink(missing_ok=True)
        return names

    def document(self, text: str, name: str = "job.tex") -> None:
        self.write(name, f"\\input macros\n{text}\n\\bye\n")

    def edit(self, name: str, old: str, new: str) -> None:
        """Change a file in place, and give it back its date."""
        text, before = self.read(name), (self.folder / name).stat()
        self.assertIn(old, text)
        os.utime(self.write(name, text.replace(old, new)),
                 ns=(before.st_atime_ns, before.st_mtime_ns))
