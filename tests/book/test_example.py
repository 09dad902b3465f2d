"""The primitive that the book's appendix adds with change files."""

import os

from harness import engine


class Hexadecimal(engine.EngineTest):
    def shown(self, text, level="-ltx"):
        self.write("job.tex", rf"\catcode`{{=1 \catcode`}}=2 \message{{[{text}]}}\end")
        run = engine.run([os.environ["WEFTEX_EXAMPLE"], "-ini", level, "-interaction=nonstopmode",
                          "job.tex"], self.folder)
        self.assertEqual(run.status, 0, run.terminal)
        return run.terminal

    def test_it_expands(self):
        self.assertIn("[FF 2A 0 -7FFFFFFF]", self.shown(
            r"\hexadecimal255{} \hexadecimal\numexpr 6*7\relax{} \hexadecimal0{} "
            r"\hexadecimal-2147483647 ").replace("{}", ""))

    def test_it_has_a_name_at_its_level_only(self):
        self.assertIn(r"[\hexadecimal]", self.shown(r"\meaning\hexadecimal"))
        self.assertIn("[undefined]", self.shown(r"\meaning\hexadecimal", "-etex"))
