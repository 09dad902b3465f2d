"""Web2C's flags and variables do what they do for pdfTeX."""

import os
import re

from harness import engine, reference, transcript
from harness.engine import EngineTest

SHOW_LEVEL = r"\message{[\ifx\eTeXversion\undefined tex\else etex\fi]}\end" + "\n"


class LikePdfTeX(EngineTest):
    """Both engines get the same arguments and files, and must leave the same behind."""

    def agree(self, files, *arguments, variables=None, typed=""):
        plain = reference.FORMATS["ltx"]
        results = []
        for side, words in (("reference", reference.command(plain)),
                            ("engine", [*engine.command(), *plain.options])):
            folder = self.folder / side
            (folder / "out").mkdir(parents=True)
            for name, content in files.items():
                self.write(f"{side}/{name}", content)
            run = engine.run([*words, *arguments], folder, variables=variables, typed=typed)
            results.append((run, {str(path.relative_to(folder)): path.read_bytes()
                                  for path in folder.rglob("*") if path.is_file()}))
        (wanted_run, wanted), (run, got) = results
        self.assertEqual(run.status, wanted_run.status, run.terminal + run.errors)
        self.assertEqual(sorted(got), sorted(wanted))
        self.assertGreater(len(got), len(files))
        for name, content in wanted.items():
            if name.endswith(".log"):
                self.assertIsNone(transcript.difference(content.decode("latin-1"),
                                                        got[name].decode("latin-1")))
            else:
                self.assertEqual(got[name], content, name)
        return run

    def test_output_directory(self):
        source = (r"\immediate\openout1=note.txt \immediate\write1{inner}\immediate\closeout1 "
                  r"\input note.txt \message{\pdffilesize{note.txt}}\input old \input old.tex \bye")
        self.agree({"job.tex": source, "old.tex": "here", "out/old.tex": "there"},
                   "--output-directory", "out", "job")

    def test_a_cnf_line_beats_the_variables_of_the_program(self):
        self.agree({"job.tex": r"\input part \bye", "a/part.tex": "one", "b/part.tex": "two"},
                   "-cnf-line=TEXINPUTS=.:a", "job", variables={"TEXINPUTS_etex": ".:b"})

    def test_rare_flags(self):
        self.agree({"job.tex": "\\message{\xb1\\number`\xb1}\\bye"}, "-no-mktex=pk",
                   "-default-translate-file=il2-t1", "job")
        self.write("level.tex", SHOW_LEVEL)
        self.assertIn("[tex]", self.weftex("-efmt=tex", "-d=tex", "level").terminal)

    def test_the_recorder_lists_commands_and_font_aliases(self):
        self.write("texfonts.map", "cmr12 body\n")
        self.write("job.tex", r'\font\x=body \openin1="|echo a" \message{\pdffilesize{job.tex}}'
                   r'\immediate\openout1="|cat >sink" \immediate\openout2="|cat" \end')
        lists = []
        for program in (["etex"], [*engine.command(), "-ltx"]):
            engine.run([*program, "-recorder", "-shell-escape", "job"], self.folder)
            lines = self.read("job.fls").replace("./texfonts", "texfonts").splitlines()
            lists.append([line for line in lines if not line.endswith(".fmt")])
        self.assertIn("INPUT echo a", lists[0])
        self.assertEqual(lists[1], lists[0])

    def test_the_timer_has_every_step(self):
        run = self.typeset(r"\loop\message{<\the\pdfelapsedtime>}\advance\count1 by1 "
                           r"\ifnum\count1<20000 \repeat\end", "-ltx")
        ticks = {int(tick) for tick in re.findall(r"<(\d+)>", run.terminal)}
        coarse = {step * 65536 // 10000 for step in range(max(ticks))}
        self.assertNotEqual(ticks - coarse, set())

    def test_job_name_with_spaces(self):
        self.agree({"job.tex": r"\jobname\bye"}, "-jobname=my job.v2", "job")

    def test_odd_file_names(self):
        source = r'\jobname \input "a b" \input{c.d.e} \input é \input{x~y.tex}\bye'
        self.agree({"my paper.v1.tex": source.replace("~", r"\string~").encode(), "a b.tex": "1",
                    "c.d.e.tex": "2", "é.tex": "3", "x~y.tex": "4"}, "my paper.v1")

    def test_home_folder(self):
        self.write("home/mine.tex", "mine")
        self.agree({"job.tex": r"\input \string~/mine \bye"}, "job",
                   variables={"HOME": str(self.folder / "home")})

    def test_input_as_arguments(self):
        self.agree({"job.tex": r"\x\bye"}, r"\def\x{a", "b}", r"\input", "job")

    def test_first_line_from_the_terminal(self):
        self.agree({"job.tex": r"a\bye"}, typed="job\n")

    def test_file_line_error_and_halting(self):
        self.agree({"job.tex": "a\n\\input sub/part\n\\bye", "sub/part.tex": "\n\\one\\two"},
                   "-file-line-error", "-halt-on-error", "job")

    def test_output_comment_and_line_width(self):
        self.agree({"job.tex": r"\message{" + "x" * 300 + r"}a\bye"}, "-output-comment=mine",
                   "-cnf-line=max_print_line=120", "job")

    def test_translate_file(self):
        self.agree({"job.tex": "\\message{\xe9\x80\x01\\number`\xe9}\xe9\\bye",
                    "own.tcx": "0xe9 0x41 % comment\n128 129 0\n"},
                   "-translate-file=./own.tcx", "job")

    def test_translate_file_in_the_first_line(self):
        self.agree({"job.tex": "%& -translate-file=il2-t1\n\\message{\xb1\\number`\xb1}\\bye"},
                   "-parse-first-line", "job")

    def test_eight_bit(self):
        self.agree({"job.tex": r"\message{^^02^^1f^^80}\bye"}, "-8bit", "job")

    def test_texmfoutput(self):
        source = r"\immediate\openout1=absent/x \immediate\write1{y}\bye"
        self.agree({"job.tex": source, "out/absent/keep": ""}, "job",
                   variables={"TEXMFOUTPUT": "out"})


class Flags(EngineTest):
    def script(self, name, text):
        self.write(f"bin/{name}", f"#!/bin/sh\n{text}\n").chmod(0o755)
        return {"PATH": f"{self.folder}/bin:{os.environ['PATH']}"}

    def test_an_unknown_flag_is_named_with_the_nearest(self):
        run = self.weftex("--jobnmae=x", "job")
        self.assertEqual(run.status, 1)
        self.assertRegex(run.errors, "-jobnmae.*nearest is -jobname")

    def test_bad_values(self):
        for flag in ("-output-format=ps", "-synctex=yes", "-interaction=never", "-mktex=gf"):
            run = self.weftex(flag, "job")
            self.assertEqual(run.status, 1)
            self.assertIn(flag.split("=")[0], run.errors)

    def test_the_manual_has_every_flag(self):
        flags = re.findall(r"^  (-[\w-]+)", self.weftex("-help").terminal, re.MULTILINE)
        manual = (engine.ROOT / "doc/usage.md").read_text()
        self.assertGreater(len(flags), 20)
        self.assertEqual([flag for flag in flags if not re.search(f"`{flag}[=`]", manual)], [])

    def test_choosing_the_format(self):
        self.write("job.tex", "%&tex\n" + SHOW_LEVEL)
        for arguments, level in ((["-parse-first-line", "job"], "tex"),
                                 (["-no-parse-first-line", "job"], "etex"),
                                 (["-parse-first-line", "-fmt=etex", "job"], "etex"),
                                 (["-no-parse-first-line", "&tex", "job"], "tex")):
            with self.subTest(arguments):
                self.assertIn(f"[{level}]", self.weftex(*arguments).terminal)

    def test_latex_from_the_first_line(self):
        run = self.typeset("%&latex\n" r"\documentclass{article}\begin{document}a\end{document}")
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn("Document Class: article", run.terminal)

    def test_a_star_asks_for_extended_mode(self):
        self.write("job.tex", r"\catcode`{=1 \catcode`}=2 " + SHOW_LEVEL)
        self.assertIn("[etex]", self.weftex("-ini", "*job").terminal)
        self.assertIn("[tex]", self.weftex("-ini", "job").terminal)

    def test_recorder(self):
        self.write("out/part.tex", "a")
        self.typeset(r"\input part.tex \openout1=x \bye", "-recorder", "-output-directory=out")
        lines = self.read("out/job.fls").splitlines()
        self.assertEqual(lines[0], f"PWD {self.folder.resolve()}")
        for line in ("INPUT job.tex", "INPUT out/part.tex", "OUTPUT out/job.log",
                     "OUTPUT out/job.dvi", "OUTPUT out/x.tex"):
            self.assertIn(line, lines)

    def test_the_editor_gets_the_name_as_one_argument(self):
        name = "a; touch `b`'.tex"
        self.write(name, "\n\\undefined\\bye")
        variables = self.script("edit", 'printf "%s\\n" "$@" > edited')
        run = self.weftex(name, typed="e\n", variables={**variables, "TEXEDIT": "edit +%d %s"})
        self.assertEqual(run.status, 1)
        self.assertEqual(self.read("edited"), f"+2\n./{name}\n")

    def test_mktex_scripts(self):
        variables = {"MKTEXTEX": None, "MKTEXTFM": None}
        variables |= self.script("mktextex", 'echo made > made.tex; echo ./made.tex')
        variables |= self.script("mktextfm", 'cp "$(kpsewhich cmr10.tfm)" f.tfm; echo ./f.tfm')
        for kind, source, made in (("tex", r"\input wanted \bye", "made.tex"),
                                   ("tfm", r"\font\x=wanted \x a\bye", "f.tfm")):
            self.write("job.tex", source)
            for flag, works in ((f"-no-mktex={kind}", False), (f"-mktex={kind}", True)):
                with self.subTest(flag):
                    run = self.weftex("-interaction=nonstopmode", flag, "job", variables=variables)
                    self.assertEqual((run.status == 0, (self.folder / made).exists()),
                                     (works, works), run.terminal)

    def test_kpathsea_debug(self):
        self.assertIn("kdebug:", self.typeset(r"\end", "-kpathsea-debug=32").errors)
