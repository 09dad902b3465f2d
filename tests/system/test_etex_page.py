"""The examples of doc/etex.md do what the page says, and what pdfTeX does."""

import re

from harness import engine
from harness.compare import Document, compare

PAGE = (engine.ROOT / "doc/etex.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```tex\n(.*?)```", PAGE, re.DOTALL)


class Examples(engine.EngineTest):
    def test_every_primitive_of_etex_has_an_example(self):
        table = (engine.ROOT / "web/data/15-primitives.w").read_text()
        names = set(re.findall(r'"(\w+)", etex,', table))
        self.assertGreater(len(names), 60)
        self.assertEqual(names - set(re.findall(r"\\([a-zA-Z]+)", "".join(EXAMPLES))), set())


def make_test(example):
    def test(self):
        format = "ini-etex" if example.startswith("% format: ini-etex") else "etex"
        source = re.sub(r" *%> .*", "", example)
        source += r"\bye" if format == "etex" else r"\end"
        self.assertEqual(compare(Document("job", source.encode(), format), self.folder), [])
        log = self.read("engine/job.log").replace("\n", "")
        promises = re.findall(r"%> (.*)", example)
        self.assertTrue(promises)
        self.assertNotRegex(self.read("engine/job.log"), r"(?m)^! (?!OK)")
        for promise in promises:
            self.assertIn(promise, log)
    return test


for number, text in enumerate(EXAMPLES, 1):
    setattr(Examples, f"test_etex_page_{number:02}", make_test(text))
