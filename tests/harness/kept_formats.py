"""Formats that an earlier program dumped, kept with their sources and with what they gave then.

Run as a script, this adds such an archive for the engine under test.
"""

import argparse
import io
import shutil
import sys
import tarfile
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

from harness import engine, pdf_log
from harness.format_files import FormatFile, as_from_another_program

SOURCES = engine.ROOT / "tests/system/formats/sources"
RESULTS = ("use.dvi", "use.pdf", "use.log", "written.tex")


def succeed(words: list[str], folder: Path) -> None:
    done = engine.run(words, folder)
    if done.status != 0:
        raise AssertionError(f"{' '.join(words)} failed:\n{done.terminal}{done.errors}")


def initex(folder: Path, level: str, *arguments: str) -> None:
    """Run a job that has the font of state.tex, which is gone again afterwards."""
    succeed(["pltotf", "every.pl"], folder)
    flags = [] if level == "tex" else [f"-{level}"]
    succeed([*engine.command(), "-ini", *flags, "-translate-file=./swap.tcx", *arguments], folder)
    (folder / "every.tfm").unlink()


def dump(folder: Path, level: str) -> bytes:
    initex(folder, level, "state")
    return (folder / "state.fmt").read_bytes()


def use(folder: Path, image: bytes) -> dict[str, bytes]:
    """Return what use.tex writes with a format. A log is given from the end of its banner."""
    for name in RESULTS:
        (folder / name).unlink(missing_ok=True)
    (folder / "state.fmt").write_bytes(image)
    succeed([*engine.command(), "-fmt=state", "use"], folder)
    results = {name: (folder / name).read_bytes() for name in RESULTS if (folder / name).exists()}
    results["use.log"] = results["use.log"].split(b"\n**", 1)[1]
    return results


def dump_again(folder: Path, image: bytes) -> bytes:
    (folder / "old.fmt").write_bytes(image)
    succeed([*engine.command(), "-ini", "-jobname=state", "&old", r"\dump"], folder)
    return (folder / "state.fmt").read_bytes()


def keep(archive: Path, levels: list[str]) -> None:
    files = {path.name: path.read_bytes() for path in sorted(SOURCES.iterdir())}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(SOURCES, Path(scratch) / "work"))
        for level in levels:
            image = files[f"{level}/state.fmt"] = dump(folder, level)
            files |= {f"{level}/{name}": text for name, text in use(folder, image).items()}
    with tarfile.open(archive, "x:xz") as tar:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            tar.addfile(entry, io.BytesIO(content))


class KeptFormatsTest(engine.EngineTest):
    """The checks that every kept format must pass."""

    def unpack(self, archive: Path) -> Iterator[Path]:
        """Put an archive in the test's folder, and yield the folder of each level."""
        if sys.byteorder != "little":
            raise unittest.SkipTest("the kept formats are little-endian")
        with tarfile.open(archive) as tar:
            names = tar.getnames()
            for entry in tar:
                content = tar.extractfile(entry)
                assert content is not None
                self.write(entry.name, content.read())
        return (self.folder / Path(name).parent for name in names if name.endswith(".fmt"))

    def assert_results(self, image: bytes, then: Path) -> None:
        """A PDF file must be the same document, and may be packed in another way."""
        results = use(self.folder, image)
        self.assertEqual(results.keys(), {path.name for path in then.iterdir()} - {"state.fmt"})
        for name, content in results.items():
            wanted = (then / name).read_bytes()
            if name == "use.pdf":
                from harness import pdfs  # here, so that comparing DVI files needs no library
                self.assertIsNone(pdfs.difference(wanted, content))
                continue
            texts = [text.decode("latin-1") for text in (content, wanted)]
            if "use.pdf" in results:
                texts = [pdf_log.without_sizes_or_name(text) for text in texts]
            self.assertEqual(texts[0], texts[1], name)

    def check_archives(self, folder: Path) -> None:
        archives = sorted(folder.glob("*.tar.xz"))
        self.assertTrue(archives)
        for archive in archives:
            for then in self.unpack(archive):
                with self.subTest(archive=archive.name, level=then.name):
                    self.check_format(then)

    def check_format(self, then: Path) -> None:
        """It gives what it gave; so does its new dump, either way; and it has lost nothing."""
        old = (then / "state.fmt").read_bytes()
        self.assert_results(old, then)
        again = dump_again(self.folder, old)
        self.assert_results(again, then)
        self.assert_results(as_from_another_program(again), then)
        converted, fresh = (FormatFile.read(image).pieces["description"]
                            for image in (again, dump(self.folder, then.name)))
        self.assertTrue(converted == fresh, "its source makes another state today")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path, help="a .tar.xz file that does not exist yet")
    parser.add_argument("levels", nargs="+", help="tex, or the flag of a level without its dash")
    options = parser.parse_args()
    keep(options.archive, options.levels)


if __name__ == "__main__":
    main()
