"""Run one libFuzzer program in a folder of its own, with seeds and a dictionary."""

import argparse
import re
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

from harness import pictures, sample_fonts
from harness.format_files import FormatFile, as_from_another_program
from harness.type1_fonts import Font

ROOT = Path(__file__).resolve().parents[2]
LONGEST_INPUT = {"input": 4096, "tfm": 4096, "format": 256, "tcx": 1024, "index": 512,
                 "picture": 4096, "type1": 4096, "encoding": 4096, "map": 1024,
                 "truetype": 16384, "pk": 4096, "sfd": 512, "vf": 4096}
PHRASES = ["{", "}", "$$", "&", "#1", "^^", "pt ", " plus 1fil", "\\maxdimen", "2147483647",
           "-2147483647", "\n%typed\n", "\\tracingall"]


def installed(*names: str) -> list[bytes]:
    found = subprocess.run(["kpsewhich", *names], capture_output=True, text=True, check=True)
    return [Path(path).read_bytes() for path in found.stdout.splitlines()]


def seeds(target: str) -> Iterator[bytes]:
    if target == "input":
        for document in sorted((ROOT / "tests").rglob("*.tex")):
            if document.stat().st_size <= LONGEST_INPUT[target]:
                yield document.read_bytes()
        yield b"\\a\\b\\c\\d\\input e\n%typed\nh\n2\n\ni\\showlists\n\nr\n"
    elif target == "tfm":
        yield from installed("cmr10.tfm", "cmmi10.tfm", "cmsy10.tfm", "cmex10.tfm", "line10.tfm")
    elif target == "format":
        yield from (bytes(4) + place.to_bytes(4, sys.byteorder) + bytes(64)
                    for place in range(0, 2048, 64))
        yield from (bytes(4) + place.to_bytes(4, sys.byteorder) + b"\1"
                    for place in range(2048, 150000, 997))
    elif target == "picture":
        yield from (pictures.png(kind, depth, interlaced=depth == 16)
                    for kind, depth in pictures.PNG_KINDS)
        yield from map(pictures.jpeg, (pictures.jfif(1, 9, 9), pictures.exif("<", 3, (1, 2))))
        yield from (pictures.jbig2(), pictures.jbig2(sequential=False), *pictures.FONT_PROGRAMS)
        page = pictures.figure(
            "/Rotate 90/Resources<</Font<<>>>>/Contents[4 0 R 5 0 R]",
            pictures.stream(b"\x80\x08\x20\x20", "/Filter/LZW/DecodeParms<</EarlyChange 1>>"),
            parent="/Resources<</Font<</F 4 0 R>>>>",
            catalogue="/Names<</Dests<</Kids[<</Names[(name)[3 0 R]]>>]>>>>")
        for figure in (page, *map(pictures.figure_with_font, pictures.FONT_PROGRAMS)):
            yield from (figure, figure + b"\n")
    elif target == "truetype":
        font = sample_fonts.small()
        yield from (font, sample_fonts.collection(font, font),
                    sample_fonts.small(sample_fonts.installed("lmroman10-regular.otf")))
    elif target == "vf":
        yield from installed("ptmr7t.vf", "ptmrc7t.vf", "ptmr8t.vf")
    elif target == "pk":
        whole = sample_fonts.bitmaps("cmr6")
        # The first characters, and fillers in place of the rest.
        yield from (whole[:length] + b"\xf6" * 300 + b"\xf5" for length in (200, 1000, 3000))
    elif target == "sfd":
        yield b"# two\na 0x41_0x43 \\\n 10: 233\nb 65 : 0101\n"
    elif target == "tcx":
        text = "0xA1 0x81 % \U0001d400\r\n9 9 0\r\0333\n"
        yield from (text.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16"))
    elif target == "type1":
        yield from (Font().pfb(), Font().pfb(97), Font().pfa(), Font().in_the_clear())
        for encoding in ("StandardEncoding def", "[/a/b] def", "256 array dup 8#141 /a put "
                         "dup dup 1 exch 97 get put "
                         "dup dup 1 2 getinterval 9 exch putinterval def"):
            yield Font(encoding=encoding).in_the_clear()
    elif target == "encoding":
        yield b"% a\n/A [/a/uni0041/uni00420043 % b\r/u1D400 /f_i.alt /.notdef /a#20\n] def"
        yield b"/A[" + b"/a" * 256 + b"] def"
    elif target == "map":
        yield (b'a A 4 "-.1e1 SlantFont 1.2ExtendFont x" <[a.enc <a.pfb\r\n% c\na B <<b.otf\n'
               b"b A PidEid=3,1 < a.TTF\nc <c.enc\nd A <a.pfa\ne A <a.pfb\nf F f.pfb")
    else:
        yield b"aquestion\0answer\0w/nowhere\0" b"0\0vHOME\0" b"1"


def kept(archive: str, name: str) -> bytes:
    with tarfile.open(ROOT / "tests/system/formats" / archive) as tar:
        content = tar.extractfile(name)
        assert content is not None
        return content.read()


def provide_formats(folder: Path) -> None:
    """Write what the target `format` damages, with no gaps between the pieces, and its job."""
    old = FormatFile.read(kept("version-1.tar.xz", "ltx/state.fmt"))
    # Damage would be wasted on the highest registers, and on tables that are never read.
    old.pieces["equivalents"] = old.pieces["equivalents"][:8 * (1856 + 6 * 301)]
    del old.pieces["hash table"], old.pieces["ligature rows"]
    (folder / "version-1.fmt").write_bytes(old.image())
    new = as_from_another_program(kept("version-2.tar.xz", "pdftex/state.fmt"))
    (folder / "description.fmt").write_bytes(new)
    (folder / "use.tex").write_bytes(kept("version-2.tar.xz", "use.tex"))


def dictionary() -> str:
    """Return the primitives and a few phrases, in libFuzzer's notation."""
    table = (ROOT / "web/data/15-primitives.w").read_text()
    words = [f"\\{name} " for name in sorted(set(re.findall(r'"([a-zA-Z]+)"', table)))] + PHRASES
    return "".join('"' + "".join(f"\\x{ord(c):02x}" for c in word) + '"\n' for word in words)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path, help="for its corpus, its log and what it finds")
    parser.add_argument("seconds", type=int, help="0 runs the corpus once, and makes nothing new")
    options = parser.parse_args()
    target, folder = options.program.name, options.folder
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    shutil.rmtree(folder / "cache", ignore_errors=True)
    for number, seed in enumerate(seeds(target)):
        (folder / f"corpus/seed-{number}").write_bytes(seed)
    if target == "format":
        provide_formats(folder)
    (folder / "words").write_text(dictionary() if target == "input" else '"\\x00"\n')
    with open(folder / "log", "wb") as log:
        status = subprocess.run(
            [options.program.resolve(), "corpus", "-dict=words", "-print_final_stats=1",
             f"-max_total_time={options.seconds}" if options.seconds else "-runs=0",
             f"-max_len={LONGEST_INPUT[target]}", "-timeout=300"],
            cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log).returncode
    runs = re.findall(rb"number_of_executed_units: (\d+)", (folder / "log").read_bytes())
    print(f"{target}: {int(runs[-1]) if runs else 0} runs, "
          + (f"and a fault: see {folder / 'log'}" if status else "no fault"))
    return 1 if status else 0


if __name__ == "__main__":
    sys.exit(main())
