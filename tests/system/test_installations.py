"""Which TeX Live is used, what goes into a standard format, and what commands are told."""

import json
import os
import shutil
import time

from harness import engine
from harness.engine import EngineTest

SETTLING = 2.1  # seconds, before which the memo trusts no file
CONFIGURATION = """TEXMFROOT = $SELFAUTOPARENT
TEXMFDIST = $TEXMFROOT/texmf-dist
TEXMFLOCAL = $SELFAUTOGRANDPARENT/texmf-local
TEXMF = {!!$TEXMFLOCAL,!!$TEXMFDIST}
TEXMFDBS = $TEXMF
TEXMFDOTDIR = .
TEXINPUTS = $TEXMFDOTDIR;$TEXMF/tex//
max_print_line = 79
"""
PROBE = r"\input year \message{[format \year]}\end"


class Mock(EngineTest):
    def setUp(self):
        super().setUp()
        self.variables = {"XDG_CACHE_HOME": str(self.folder / "cache")}

    def start(self, *arguments, **variables):
        return self.weftex("-interaction=nonstopmode", *arguments,
                           variables={**self.variables, **variables})


class OwnLayout(Mock):
    """Trees as TeX Live's installer makes them."""

    def install(self, year):
        root = f"texlive/{year}"
        self.write(f"{root}/bin/x86_64-linux/kpsewhich", "#!/bin/sh\n").chmod(0o755)
        self.write(f"{root}/bin/x86_64-linux/helper", f"#!/bin/sh\necho {year}\n").chmod(0o755)
        self.write(f"{root}/texmf-dist/web2c/texmf.cnf", CONFIGURATION)
        self.write(f"{root}/texmf.cnf", "max_print_line = 1000\n")
        self.write(f"{root}/texmf-dist/ls-R", "./tex:\ntex.ini\nyear.tex\n")
        self.write(f"{root}/texmf-dist/tex/tex.ini",
                   rf"\catcode`\{{=1 \catcode`\}}=2 \def\year{{{year}}}\dump")
        self.write(f"{root}/texmf-dist/tex/year.tex", rf"\message{{[file {year}]}}")
        return self.folder / root

    def on_path(self, *folders):
        return os.pathsep.join([*map(str, folders), os.environ["PATH"]])

    def assert_uses(self, year, makes, **variables):
        run = self.start("-fmt=tex", PROBE, **variables)
        self.assertIn(f"/texlive/{year}/texmf-dist/tex/year.tex [file {year}]) [format {year}]",
                      run.terminal)
        self.assertEqual((run.status, "making the format" in run.errors), (0, makes))

    def test_two_installations_share_nothing(self):
        roots = {year: self.install(year) for year in (2025, 2026)}
        time.sleep(SETTLING)
        for makes in (True, False, False):
            for year, root in roots.items():
                self.assert_uses(year, makes, PATH=self.on_path(root / "bin/x86_64-linux"))

    def test_a_link_on_the_path_comes_and_is_turned(self):
        roots = {year: self.install(year) for year in (2025, 2026)}
        link = self.write("links/kpsewhich", "not a program")
        path = self.on_path(link.parent)
        time.sleep(SETTLING)
        self.assertNotIn("format 20", self.start("-ini", r"\input year \end", PATH=path).terminal)
        for year, root in roots.items():
            link.unlink()
            link.symlink_to(root / "bin/x86_64-linux/kpsewhich")
            self.assert_uses(year, True, PATH=path)
            self.assert_uses(year, False, PATH=path)

    def test_naming_another(self):
        old, new = self.install(2025), self.install(2026)
        path = self.on_path(old / "bin/x86_64-linux")
        self.assert_uses(2026, True, PATH=path, WEFTEX_TEXLIVE=str(new))
        self.assert_uses(2026, False, PATH=path, WEFTEX_TEXLIVE=f"{new}/bin/x86_64-linux")
        self.start("-fmt=tex", "-shell-escape", f"-cnf-line=WEFTEX_TEXLIVE={new}",
                   r"\immediate\write18{helper >seen}\end", PATH=path)
        self.assertEqual(self.read("seen"), "2026\n")
        self.assertIn(f"TeX installation: {new}/texmf-dist",
                      self.start("-version", WEFTEX_TEXLIVE=str(new)).terminal)
        run = self.start(PROBE, WEFTEX_TEXLIVE=str(self.folder / "texlive"))
        self.assertEqual(run.status, 1)
        self.assertIn("WEFTEX_TEXLIVE names this folder, but there is no kpsewhich", run.errors)

    def test_a_missing_format_source_is_named(self):
        run = self.start("-fmt=pdflatex", PROBE, WEFTEX_TEXLIVE=str(self.install(2026)))
        self.assertEqual(run.status, 1)
        self.assertIn("pdflatex.ini (it is not installed; Debian has it in texlive-latex-base)",
                      run.terminal)

    def test_no_installation(self):
        for arguments, status in ((["-version"], 0), ([PROBE], 1)):
            run = self.start(*arguments, PATH=str(self.folder), TEXMFCNF=str(self.folder))
            self.assertEqual(run.status, status)
            self.assertIn("No TeX installation was found. Install TeX Live", run.terminal)


class Formats(Mock):
    def test_a_projects_files_stay_out(self):
        for name in ("plain.tex", "hyphen.tex", "tex.ini", "cmr10.tfm"):
            self.write(f"paper/{name}", r"\message{[chapter]}")
        paper = f"{self.folder}/paper"
        for number, (flags, variables) in enumerate((
                ([], {"TEXINPUTS": f"{paper}:", "TFMFONTS": f"{paper}:"}),
                ([], {"TEXINPUTS_tex": f"{paper}//", "TEXFONTS": paper}),
                ([], {"TEXMFDOTDIR": paper}),
                ([f"-cnf-line=TEXINPUTS={paper}:"], {}))):
            with self.subTest(flags=flags, **variables):
                run = self.start("-fmt=tex", *flags, r"\input hyphen \message{\fmtname}\end",
                                 XDG_CACHE_HOME=f"{self.folder}/cache{number}", **variables)
                self.assertIn("[chapter]) plain", run.terminal.replace("\n", ""))
                self.assertEqual(run.status, 0)

    def test_a_newer_latex_in_the_users_tree_goes_in(self):
        self.write("home/tex/latex/base/latex.ltx",
                   r"\catcode`\{=1 \catcode`\}=2 \def\fmtversion{newer}\dump")
        run = self.start("-fmt=latex", r"\message{[\fmtversion]}\end",
                         TEXMFHOME=f"{self.folder}/home")
        self.assertIn("[newer]", run.terminal)


class Commands(Mock):
    def test_they_get_the_variables_of_tex_live_on_every_run(self):
        source = r'\immediate\write18{env >seen}\openin1="|env >piped" \end'
        names = ("SELFAUTO", "progname=")

        def seen(file):
            lines = (self.folder / file).read_text().splitlines()
            (self.folder / file).unlink()
            return sorted(line for line in lines if line.startswith(names))

        engine.run(["etex", "-shell-escape", source], self.folder)
        wanted = seen("seen")
        self.assertEqual(len(wanted), 5)
        for _ in range(3):
            self.start("-shell-escape", source, SELFAUTOLOC="/inherited")
            self.assertEqual((seen("seen"), seen("piped")), (wanted, wanted))

    def test_their_output_does_not_split_the_note(self):
        run = self.start("-shell-escape", r"\tracingonline=1 \immediate\write18{echo hello}\end")
        self.assertIn("\nhello\nrunsystem(echo hello)...executed.\n", run.terminal)

    def test_json_has_the_error_stream_to_itself(self):
        self.write("job.tex", r"\immediate\write18{echo noise >&2; exit 3}\hskp\bye")
        run = self.start("-diagnostics=json", "-shell-escape", "-fmt=tex", "job")
        self.assertEqual([json.loads(line)["message"] for line in run.errors.splitlines()],
                         ["a command ended with status 3", "Undefined control sequence"])
        self.assertIn("making the format tex", run.terminal)
        self.assertIn("noise", run.terminal)
        for arguments in (["-nonsense", "--diagnostics", "json"],
                          ["-diagnostics=json", "-cnf-line=error_line=x", "job"]):
            self.assertEqual(json.loads(self.start(*arguments).errors)["severity"], "fatal")


class OutputFolder(Mock):
    def test_the_variable_acts_as_the_flag(self):
        for folder in ("one", "two"):
            (self.folder / folder).mkdir()
        self.start("-fmt=tex", r"\noindent a\end", TEXMF_OUTPUT_DIRECTORY="one")
        self.assertEqual(sorted(os.listdir(self.folder / "one")), ["texput.dvi", "texput.log"])
        shutil.rmtree(self.folder / "one")
        self.start("-fmt=tex", "-output-directory=two", "-shell-escape",
                   r"\immediate\write18{printenv TEXMF_OUTPUT_DIRECTORY >seen}\end",
                   TEXMF_OUTPUT_DIRECTORY="one")
        self.assertEqual(os.listdir(self.folder / "two"), ["texput.log"])
        self.assertEqual(self.read("seen"), "two\n")

    def test_names_below_it_may_be_written_and_no_others(self):
        for folder in ("out", "outer"):
            (self.folder / folder).mkdir()
        for name, status in (("out/a", 0), ("outer/a", 1), ("out/../a", 1), ("out/.a", 1)):
            run = self.start("-fmt=tex", rf"\immediate\openout1={self.folder}/{name}.txt \end",
                             TEXMF_OUTPUT_DIRECTORY=f"{self.folder}/out")
            self.assertEqual((run.status, (self.folder / f"{name}.txt").exists()),
                             (status, status == 0), name)
