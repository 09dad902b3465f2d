"""The exit status says whether a job had errors."""

from harness.engine import EngineTest


class Status(EngineTest):
    def test_a_clean_job(self):
        run = self.typeset(r"Text.\bye")
        self.assertEqual(run.status, 0, run.terminal)
        self.assertIn("Output written on job.dvi (1 page", self.read("job.log"))

    def test_a_job_with_an_error(self):
        run = self.typeset(r"\nosuchmacro\bye")
        self.assertEqual(run.status, 1, run.terminal)
        self.assertIn("! Undefined control sequence.", run.terminal)
