"""Damaged and foreign fonts, formats and caches."""

from pathlib import Path

from harness.engine import EngineTest, run

DUMP = r"\catcode`{1 \catcode`}2 \def\hello{\message{hello}}\dump"


class DamagedFiles(EngineTest):
    def test_a_bad_font_is_not_loadable(self):
        good = Path(run(["kpsewhich", "cmr10.tfm"], self.folder).terminal.strip()).read_bytes()
        bad = [good[:size] for size in (0, 1, 23, 24, 100, 700, len(good) - 4)]
        bad += [good[:at] + b"\xff" + good[at + 1:] for at in (0, 2, 4, 6, 9, 28, 96, 608)]
        bad += [b"%PDF-1.5\n" * 200]
        for number, content in enumerate(bad):
            self.write(f"bad{number}.tfm", content)
        self.typeset("".join(rf"\font\f=bad{n} \f x" "\n" for n in range(len(bad))) + r"\bye")
        for number in range(len(bad)):
            self.assertIn(f"=bad{number} not loadable: Bad metric (TFM) file", self.read("job.log"))

    def test_a_bad_format_is_refused_with_reason_and_remedy(self):
        self.assertEqual(self.weftex("-ini", "-jobname=mine", DUMP).status, 0)
        self.assertIn("hello", self.weftex("-fmt=mine", r"\hello\end").terminal)
        good = (self.folder / "mine.fmt").read_bytes()

        def flipped(place):
            return good[:place] + bytes([good[place] ^ 64]) + good[place + 1:]
        cases = [(good[:size], "has been cut short") for size in (0, 20, 4000, len(good) - 1)]
        cases += [(flipped(at), "is damaged") for at in (16, 60, len(good) // 2, len(good) - 1)]
        cases += [(good + b"\n", "is damaged"), (flipped(12), "another version"),
                  (good[:8] + good[8:12][::-1] + good[12:], "the other byte order")]
        for number, (content, reason) in enumerate(cases):
            with self.subTest(number=number, reason=reason):
                self.write("mine.fmt", content)
                job = self.weftex("-fmt=mine", r"\hello\end")
                self.assertEqual(job.status, 1)
                self.assertIn(reason, job.terminal)
                self.assertIn("Make it again with weftex -ini", job.terminal)

    def test_a_format_of_pdftex(self):
        self.assertEqual(run(["pdftex", "-ini", "-jobname=theirs", DUMP], self.folder).status, 0)
        job = self.weftex("-fmt=theirs", r"\end")
        self.assertEqual(job.status, 1)
        self.assertIn("theirs.fmt was not made by WefTeX. Make it again", job.terminal)
        (self.folder / "theirs.fmt").rename(self.folder / "tex.fmt")
        self.assertIn("plain", self.weftex("-fmt=tex", r"\message{\fmtname}\end").terminal)

    def test_a_damaged_cache_is_rebuilt(self):
        def typeset():
            job = self.weftex("-fmt=tex", "-jobname=job", r"\noindent x\bye",
                              variables={"XDG_CACHE_HOME": str(self.folder / "cache")})
            self.assertEqual(job.status, 0, job.terminal)
            return self.read("job.dvi"), "making the format" in job.errors
        dvi, _ = typeset()
        self.assertEqual(typeset(), (dvi, False))
        for pattern in ("*.fmt", "*.sources", "search-*"):
            for damage in (lambda old: old[:len(old) // 2],
                           lambda old: old[:-9] + bytes([old[-9] ^ 1]) + old[-8:]):
                with self.subTest(pattern):
                    files = list((self.folder / "cache/weftex").glob(pattern))
                    self.assertTrue(files)
                    for file in files:
                        file.write_bytes(damage(file.read_bytes()))
                    self.assertEqual(typeset(), (dvi, pattern != "search-*"))
                    self.assertEqual(typeset(), (dvi, False))
