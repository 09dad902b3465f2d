r"""\showgroups names insertions as e-TeX does. pdfTeX calls them all \insert0."""

from harness.engine import EngineTest


class ShowingGroups(EngineTest):
    def test_an_insertion_has_its_number(self):
        self.typeset(r"\insert100{\showgroups}\bye")
        self.assertIn(r"entered at line 1 (\insert100{)", self.read("job.log"))

    def test_an_adjustment_has_its_name(self):
        self.typeset(r"a\vadjust{\showgroups}\bye")
        self.assertIn(r"entered at line 1 (\vadjust{)", self.read("job.log"))
