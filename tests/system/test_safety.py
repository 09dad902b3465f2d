"""What a document may read, write and run."""

from harness.engine import EngineTest

READERS = (r"\pdffilesize{%s}", r"\pdffilemoddate{%s}", r"\pdfmdfivesum file{%s}",
           r"\pdffiledump length 4{%s}")


class Safety(EngineTest):
    def job(self, source, *options):
        return self.typeset(source + r"\end", "-ltx", *options)

    def answers(self, name, setting):
        """Tell for each way of reading a file whether it worked."""
        option = f"-cnf-line=openin_any={setting}"
        asks = "".join(r"\immediate\write1{%s}" % (reader % name) for reader in READERS)
        run = self.job(r"\immediate\openout1=answers.txt " + asks + r"\openin1=%s " % name
                       + r"\immediate\write1{\ifeof1 \else open\fi}\input %s " % name, option)
        return [bool(line) for line in self.read("answers.txt").splitlines()] + [run.status == 0]

    def test_openin_any(self):
        hidden, plain = self.write(".secret.tex", "text"), self.write("sub/plain.tex", "text")
        for name, allowed in ((hidden.name, "a"), (str(plain), "ar"), ("sub/plain", "arp"),
                              (f"../{self.folder.name}/sub/plain", "ar")):
            for setting in "arp":
                with self.subTest(name=name, setting=setting):
                    self.assertEqual(self.answers(name, setting), [setting in allowed] * 6)

    def test_openout_any(self):
        target = self.folder / "target.txt"
        for name, path in ((target, target), (f"../{self.folder.name}/target.txt", target),
                           (".hidden.txt", self.folder / ".hidden.txt")):
            for command in (r"\immediate\openout1={%s}", r"\shipout\hbox{\openout1={%s}}"):
                with self.subTest(command % name):
                    self.assertEqual(self.job(command % name).status, 1)
                    self.assertFalse(path.exists())
                    self.assertEqual(self.job(command % name, "-cnf-line=openout_any=a").status, 0)
                    path.unlink()

    def test_shell_modes(self):
        for options, mode, verdict in (([], 2, "disabled (restricted)"),
                                       (["-shell-restricted"], 2, "disabled (restricted)"),
                                       (["-no-shell-escape"], 0, "disabled"),
                                       (["-shell-escape"], 1, "executed")):
            with self.subTest(options):
                self.job(r"\wlog{[\the\pdfshellescape]}\immediate\write18{touch ran}", *options)
                self.assertIn(f"[{mode}]\nrunsystem(touch ran)...{verdict}.", self.read("job.log"))
                self.assertEqual((self.folder / "ran").exists(), mode == 1)

    def test_a_restricted_command_starts_no_other(self):
        for tail in ("; touch ran", "| touch ran", "&& touch ran", "`touch ran`", "$(touch ran)",
                     "> ran", '"; touch ran"', '"`touch ran`"', "'; touch ran'", "^^Jtouch ran",
                     '"a";touch ran'):
            with self.subTest(tail):
                command = f"kpsewhich plain.tex {tail}"
                self.job(r"\newlinechar=10 \immediate\write18{%s}\openin1={|%s}"
                         r"\immediate\openout1={|%s}" % (command, command, command))
                self.assertIn("runsystem(", self.read("job.log"))
                self.assertFalse((self.folder / "ran").exists())

    def test_piped_input(self):
        run = self.job(r'\openin1="|kpsewhich plain.tex" \read1 to\x \message{\x}')
        self.assertIn("/plain.tex", run.terminal.replace("\n", ""))
        self.assertEqual(self.job(r'\input "|touch ran" ').status, 1)
        self.assertEqual(self.job(r'\input "|kpsewhich plain" ', "-no-shell-escape").status, 1)
        self.assertFalse((self.folder / "ran").exists())
