"""Run clang-tidy on many files at little more than the cost of one.

Nearly all of its time goes into the standard headers, so the files are joined and read as one.
That can only clear a file: one that draws a complaint is read again alone, and judged by that.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import cweb

COMPLAINT = re.compile(r"^(.+?):(\d+):\d+: (?:error|warning): ", re.MULTILINE)


def join(files: list[Path]) -> tuple[str, list[Path]]:
    """Return the files as one text, and the file that each of its lines comes from."""
    lines: list[str] = []
    owners: list[Path] = []
    included: set[str] = set()
    for file in files:
        # To include what an earlier file did is no duplicate, unless this file does it twice.
        spare = set(included)
        for line in cweb.read(file).split("\n"):
            if line.startswith("#include"):
                included.add(line)
            lines.append("" if line in spare else line)
            spare.discard(line)
            owners.append(file)
    return "\n".join(lines), owners


@dataclass
class Tidy:
    program: str
    flags: list[str]

    def run(self, source: Path, files: list[Path]) -> tuple[bool, str]:
        """Read `source`. A header is reported with its own file, not with all that include it."""
        headers = "|".join(f"{file.with_suffix('.hpp')}$" for file in files) + "|tests/unit/"
        result = subprocess.run(
            [self.program, "--quiet", f"--header-filter={headers}", source, "--", *self.flags,
             "-ferror-limit=0"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            errors="replace")
        return result.returncode == 0, result.stdout

    def suspects(self, files: list[Path]) -> list[Path]:
        """Return the files that reading them together does not clear."""
        if len(files) < 2:
            return files
        text, owners = join(files)
        with tempfile.TemporaryDirectory() as folder:
            # The joined file lies as the last does, so that the same rules apply to it.
            joined = Path(folder, files[-1].parent, "joined.cpp")
            joined.parent.mkdir(parents=True, exist_ok=True)
            for parent in files[-1].parents:
                if (parent / ".clang-tidy").exists():
                    shutil.copy(parent / ".clang-tidy", folder / parent)
            cweb.write(joined, text)
            passed, report = self.run(joined, files)
        if passed:
            return []
        by_header = {file.with_suffix(".hpp").resolve(): file for file in files}
        blamed = {owners[int(line) - 1] if Path(name) == joined
                  else by_header.get(Path(name).resolve())
                  for name, line in COMPLAINT.findall(report)}
        suspects = [file for file in files if file in blamed]
        if "[clang-diagnostic-error]" in report:
            # Two files may use one name. Text that does not compile clears nobody, so part them.
            some = suspects if 0 < len(suspects) < len(files) else files[:len(files) // 2]
            return self.suspects(some) + self.suspects([file for file in files if file not in some])
        return suspects if suspects and None not in blamed else files


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+", help="relative paths, under one .clang-tidy")
    parser.add_argument("--program", default="clang-tidy")
    parser.add_argument("--flags", nargs=argparse.REMAINDER, default=[], help="for the compiler")
    options = parser.parse_args()
    tidy = Tidy(options.program, options.flags)
    status = 0
    for file in tidy.suspects(options.files):
        passed, report = tidy.run(file, [file])
        if not passed:
            print(report, end="", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
