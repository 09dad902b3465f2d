"""What every port must do, and what is particular to Windows. `make check-ports` runs these."""

import contextlib
import functools
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import engine, pdfs, pictures, sample_fonts
from harness.engine import EngineTest

PORT = os.environ["WEFTEX_PORT"]
DEFAULT_ENGINE = str(engine.ROOT / os.environ["WEFTEX_DEFAULT_ENGINE"])
SEPARATOR = ";" if PORT == "windows" else ":"
BRACES = r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6 "
LONG_MACRO = r"\def\a{x}" + r"\edef\a{\a\a}" * 17
only_windows = unittest.skipUnless(PORT == "windows", "particular to Windows")


@functools.cache
def installation(program):
    """Return the search paths of the installed TeX, for a port that has no kpathsea."""
    def path(kind):
        listed = subprocess.check_output(
            ["kpsewhich", f"-progname={program}", f"-show-path={kind}"], text=True)
        folders = (folder.removeprefix("!!") for folder in listed.strip().split(":"))
        return SEPARATOR.join(folder.replace("///", "//") for folder in folders)

    if PORT == "clang":
        return {}
    return {"TEXINPUTS": path("tex"), "TFMFONTS": path("tfm"), "WEB2C": path("web2c"),
            "TEXFONTMAPS": path("map"), "ENCFONTS": path("enc files"), "VFFONTS": path("vf"),
            "T1FONTS": path("type1 fonts"), "OPENTYPEFONTS": path("opentype fonts")}


class PortTest(EngineTest):
    def initex(self, source, *options, **variables):
        self.write("job.tex", BRACES + source)
        return self.weftex("-ini", "-interaction=nonstopmode", *options, "job", variables=variables)


class SameOutput(PortTest):
    def assert_same_dvi(self, format):
        """The port makes its format in the first run, and loads it from the cache in the second."""
        arguments = (f"-fmt={format}", "-interaction=nonstopmode", "job")
        default = engine.run([DEFAULT_ENGINE, *arguments], self.folder)
        self.assertEqual(default.status, 0, default.terminal)
        wanted = self.read("job.dvi")
        variables = {**installation(format), "XDG_CACHE_HOME": str(self.folder / "cache")}
        for is_first in (True, False):
            (self.folder / "job.dvi").unlink()
            run = self.weftex(*arguments, variables=variables, timeout=600)
            self.assertEqual(run.status, 0, run.terminal + run.errors)
            self.assertEqual("making the format" in run.errors, is_first, run.errors)
            self.assertEqual(self.read("job.dvi"), wanted)

    def test_the_example(self):
        shutil.copyfile(engine.ROOT / "doc/examples/tour.tex", self.folder / "job.tex")
        self.assert_same_dvi("etex")

    def test_latex_with_a_digest_and_random_numbers(self):
        self.write("job.tex", r"""\documentclass{article}\begin{document}\section{Na\"\i ve}
            \pdfsetrandomseed 7 \pdfuniformdeviate 1000000, \pdfnormaldeviate,
            \pdfmdfivesum{abc}, \pdfmdfivesum file{job.tex}, $\sqrt{x^2}$, \today.
            \end{document}""")
        self.assert_same_dvi("latex")


class Pdf(PortTest):
    def typeset_pdf(self, source):
        self.write("job.tex", source + r"\bye")
        return self.weftex("-fmt=pdftex", "-interaction=nonstopmode", "job",
                           variables=installation("pdftex"), timeout=600)

    def assert_same_pdf(self, source):
        run = self.typeset_pdf(source)
        self.assertEqual(run.status, 0, run.terminal + run.errors)
        got = (self.folder / "job.pdf").read_bytes()
        self.assertIsNone(pdfs.faults(got))
        (self.folder / "job.pdf").unlink()
        default = engine.run([DEFAULT_ENGINE, "-fmt=pdftex", "-interaction=nonstopmode", "job"],
                             self.folder)
        self.assertEqual(default.status, 0, default.terminal)
        self.assertIsNone(pdfs.difference((self.folder / "job.pdf").read_bytes(), got))

    def test_fonts_links_and_a_copied_picture(self):
        self.write("plain.png", pictures.png(2))
        self.write("small.ttf", sample_fonts.small())
        self.write("cmti10.600pk", sample_fonts.bitmaps("cmti10"))
        self.assert_same_pdf(r"""
            \pdfmapline{=ec-lmr10 <lm-ec.enc <small.ttf}\pdfmapline{-cmti10}
            \pdfmapline{=ec-lmr12 Roman <lm-ec.enc <<lmroman12-regular.otf}
            \font\a=ptmro8t \font\b=ec-lmr10 \font\c=ec-lmr12
            \pdfdest name{top} xyz Outlines, {\a virtual caf\char233}, {\b ABC\char233}, {\c whole},
            {\it bitmaps}, $\sqrt{x^2}$.\pdfoutline goto name{top}{Top}\vfill\eject
            \leavevmode\pdfstartlink goto name{top}Back\pdfendlink
            \pdfximage{plain.png}\pdfrefximage\pdflastximage""")

    def test_what_needs_a_library(self):
        for name, picture, library in [
            ("clear.png", pictures.png(6), "libpng"),
            ("figure.pdf", pictures.figure(), "libqpdf"),
        ]:
            with self.subTest(name):
                self.write(name, picture)
                source = rf"\pdfximage{{{name}}}\pdfrefximage\pdflastximage"
                if PORT == "clang":
                    self.assert_same_pdf(source)
                    continue
                self.assertEqual(self.typeset_pdf(source).status, 1)
                self.assertRegex(self.read("job.log").replace("\n", ""),
                                 rf"{name}\): this program was built without {library}")
                self.assertFalse((self.folder / "job.pdf").exists())


class EveryPort(PortTest):
    def test_bytes_pass_unchanged(self):
        self.write("job.tex", BRACES + r"\endlinechar=-1 \catcode26=12 \read16 to\line"
                   r"\immediate\openout0=out \immediate\write0{\line}\immediate\write16{\line}\end")
        run = self.weftex("-ini", "-8bit", "job", typed="a\x1a\xff\x80z\n")
        self.assertEqual(self.read("out.tex"), "a\x1a\xff\x80z\n")
        self.assertIn("a\x1a\xff\x80z\n", run.terminal)
        self.assertNotIn("\r", run.terminal + self.read("job.log"))

    def test_unicode_names(self):
        self.write("каталог/文書.tex", (BRACES + r"\input αβγ \end").encode())
        self.write("dossier é/αβγ.tex", r"\message{found}")
        run = self.weftex("-ini", "-interaction=nonstopmode", "каталог/文書",
                          variables={"TEXINPUTS": f".{SEPARATOR}dossier é"})
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn("found", self.read("文書.log"))

    @unittest.skipIf(PORT == "clang", "this is the default system")
    def test_building_is_said_to_be_missing(self):
        for flag in ("-build", "-watch"):
            run = self.weftex(flag, "job")
            self.assertEqual(run.status, 1)
            self.assertIn(f"this system cannot start the passes of {flag}", run.errors)

    def test_endless_recursion_is_an_error(self):
        for source in (r"\def\a{\csname\a}\a", r"\def\a{\number\a}\a", r"\def\a{\ifnum\a}\a",
                       r"\def\a{\expandafter\a\a}\a", r"\def\a{\numexpr\a}\count0=\a",
                       r"\def\a{\count\a}\a", r"\def\a{\expanded\expandafter{\a}}\a"):
            with self.subTest(source):
                run = self.initex(source, "-ltx")
                self.assertEqual(run.status, 1, run.errors)
                self.assertIn("! TeX capacity exceeded", self.read("job.log"))

    def test_the_greatest_limits_do_not_wrap_round(self):
        """In 32 bits, 2^30 entries of four bytes would come to no bytes at all."""
        run = self.initex(r"\def\a#1{\message{#1}}\a{ran}\end", param_size=str(2**30))
        self.assertEqual(run.status, 0, run.terminal + run.errors)

    def test_a_format_can_replace_the_one_that_was_loaded(self):
        self.assertEqual(self.initex(LONG_MACRO + r"\count1=1 \dump").status, 0)
        for count in (2, 3):
            run = self.initex(r"\edef\b{\a\a\a}\advance\count1 1 \message{n=\the\count1}\dump",
                              "&job")
            self.assertEqual(run.status, 0, run.terminal)
            self.assertIn(f"n={count}", run.terminal)


@only_windows
class Windows(PortTest):
    def test_drive_letters_and_backslashes(self):
        self.write("one/two/story.tex", BRACES + r"\input part \end")
        self.write("parts/part.tex", r"\message{found}")
        drive = "Z:" + str(self.folder).replace("/", "\\")
        run = self.weftex("-ini", "-interaction=nonstopmode", drive + r"\one\two\story.tex",
                          variables={"TEXINPUTS": rf"C:\nowhere;{drive}\parts"})
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn("found", self.read("story.log"))

    def test_a_document_writes_only_harmless_files_below_its_folder(self):
        (self.folder / "sub").mkdir()
        for name, status in ((r"sub\fine.txt", 0), (r"sub\..\up.txt", 1), ("Z:here.txt", 1),
                             (rf"Z:{self.folder}\whole.txt", 1), ("run.BAT", 1), ("run.bat.", 1)):
            with self.subTest(name):
                run = self.initex(rf"\catcode`\!=0 \catcode`\\=12 !immediate!openout0={name} !end")
                self.assertEqual(run.status, status, run.terminal)
        written = {path.name for path in self.folder.rglob("*.*")}
        self.assertEqual(written, {"job.tex", "job.log", "fine.txt"})

    def test_the_cache_is_in_the_local_application_data(self):
        self.write("job.tex", r"\bye")
        run = self.weftex("-fmt=tex", "job",
                          variables={**installation("tex"), "XDG_CACHE_HOME": None})
        self.assertEqual(run.status, 0, run.terminal)
        local = engine.BUILD / "wine/drive_c/users"
        self.assertTrue(list(local.glob("*/AppData/Local/weftex/tex-*.fmt")))

    def test_the_time_limit(self):
        run = self.initex(r"\def\a{\a}\a", "-max-time=1")
        self.assertEqual(run.status, 1, run.terminal)
        self.assertIn("max-time", self.read("job.log"))

    @contextlib.contextmanager
    def looping(self, *arguments):
        """Give the process of a job that has begun an endless loop."""
        self.write("loop.tex", BRACES + r"\immediate\openout0=started \def\a{\a}\a")
        with subprocess.Popen([*engine.command(), *arguments, "loop"], cwd=self.folder,
                              env=engine.environment(), stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as job:
            try:
                deadline = time.monotonic() + engine.TIME_LIMIT
                while not (self.folder / "started.tex").exists() and time.monotonic() < deadline:
                    time.sleep(0.05)
                yield job
            finally:
                job.kill()

    def test_control_c(self):
        """Wine turns SIGINT into the console's event."""
        with self.looping("-ini") as job:
            job.send_signal(signal.SIGINT)
            job.communicate(b"x\n", timeout=engine.TIME_LIMIT)
        self.assertIn("! Interruption.", self.read("loop.log"))

    def test_a_format_is_mapped(self):
        self.initex(LONG_MACRO + r"\dump")
        with self.looping("&job") as job:
            self.assertIn("job.fmt", Path(f"/proc/{job.pid}/maps").read_text())
