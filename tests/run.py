"""Run suites of tests, and close with one line that counts them all."""

import argparse
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
UNIT_TIME_LIMIT = 900
PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"


def run_boost(program: Path, only: str) -> Counter[str]:
    """Run a Boost.Test program; `only` is a filter as for its --run_test."""
    with tempfile.TemporaryDirectory(prefix="weftex-unit-") as folder:
        report = Path(folder) / "report.xml"
        command = [str(program.resolve()), "--report_level=detailed", "--report_format=XML",
                   f"--report_sink={report}", *([f"--run_test={only}"] if only else [])]
        try:
            status = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL,
                                    timeout=UNIT_TIME_LIMIT).returncode
            cases = list(ElementTree.parse(report).iter("TestCase"))
        except (OSError, subprocess.TimeoutExpired, ElementTree.ParseError) as error:
            print(f"{program} left no report: {error}")
            return Counter([FAILED])
    results = (case.get("result", FAILED) for case in cases)
    tally = Counter(result if result in (PASSED, SKIPPED) else FAILED for result in results)
    if status != 0 and not tally[FAILED]:
        print(f"{program} ended with status {status}")
        tally[FAILED] += 1
    return tally


class Result(unittest.TextTestResult):
    passes = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        super().addSuccess(test)
        self.passes += 1


def run_python(folder: Path, only: str) -> Counter[str]:
    """Run the test_*.py of a folder; `only` is a part of the names of the tests to run."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{only}*"]
    suite = loader.discover(str(folder), top_level_dir=str(folder))
    result = unittest.TextTestRunner(sys.stdout, resultclass=Result).run(suite)
    assert isinstance(result, Result)
    for reason, count in Counter(reason for _, reason in result.skipped).items():
        print(f"skipped {count}: {reason}")
    return Counter({
        PASSED: result.passes,
        FAILED: len(result.failures) + len(result.errors) + len(result.unexpectedSuccesses),
        SKIPPED: len(result.skipped) + len(result.expectedFailures)})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", type=Path, nargs="+", metavar="SUITE",
                        help="a Boost.Test program, or a folder of Python tests")
    parser.add_argument("--only", default="", help="run only the tests with this in their names")
    options = parser.parse_args()
    sys.path.append(str(ROOT / "web/tools"))
    sys.path.append(str(ROOT / "etrip"))
    total: Counter[str] = Counter()
    for suite in options.suites:
        print(f"== {suite}", flush=True)
        total += (run_python if suite.is_dir() else run_boost)(suite, options.only)
    print(", ".join(f"{total[kind]} {kind}" for kind in (PASSED, FAILED, SKIPPED)))
    return 1 if total[FAILED] or not total.total() else 0


if __name__ == "__main__":
    sys.exit(main())
