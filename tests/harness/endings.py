"""What must hold of a job however it ends."""

import re

from harness.engine import EngineTest, Run, run


class EndingTest(EngineTest):
    def log_text(self) -> str:
        """Return job.log as one line, so that it does not matter where its lines were broken."""
        return re.sub(r"\s+", "", self.read("job.log"))

    def assert_logged(self, text: str) -> None:
        self.assertTrue(re.sub(r"\s+", "", text) in self.log_text(),
                        f"{text!r} is not in a log that ends\n{self.read('job.log')[-1500:]}")

    def assert_orderly(self, job: Run, status: int = 1, pages: int | None = 1) -> None:
        """The log is complete, and DVItype reads the finished pages to the end."""
        self.assertEqual(job.status, status, job.errors + job.terminal[-1500:])
        self.assert_logged("Output written on job.dvi (" + (f"{pages} page" if pages else ""))
        check = run(["dvitype", "-output-level=1", "job.dvi"], self.folder)
        self.assertEqual((check.status, check.errors), (0, ""))
        self.assertIn("totalpages=" + (f"{pages}\n" if pages else ""), check.terminal)
        self.assertNotRegex(check.terminal, r"(?m)^(?!.*warning).*!$")
