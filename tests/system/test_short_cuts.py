"""The setting that turns the short cuts off, or forces them on."""

from harness.engine import EngineTest


class ShortCuts(EngineTest):
    def run_with(self, value):
        return self.weftex("-ini", r"\end", variables={"short_cuts": value})

    def test_each_value_is_accepted(self):
        for value in ("never", "usual", "always"):
            self.assertIn("No pages of output", self.run_with(value).terminal)

    def test_another_value_is_refused(self):
        run = self.run_with("sometimes")
        self.assertNotEqual(run.status, 0)
        self.assertIn("short_cuts must be never, usual or always", run.errors)
