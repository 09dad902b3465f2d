"""The report of coverage adds up the objects' counts for each line of a module."""

import json
import unittest
from pathlib import Path

import line_coverage


def report(name, counts):
    lines = [{"line_number": number, "count": count} for number, count in counts.items()]
    return json.dumps({"files": [{"file": name, "lines": lines}]})


class LineCoverage(unittest.TestCase):
    counts = line_coverage.gather([report("a.w", {1: 0, 3: 0}), report("a.w", {1: 2}),
                                   report("/usr/include/vector", {5: 0})])

    def test_a_line_has_run_if_it_has_in_any_object(self):
        self.assertEqual(line_coverage.summary(self.counts),
                         (["a.w: 1 of 2 missed: 3", "1 of 2 lines ran: 50.00%"], 50))

    def test_the_listing_tells_missed_lines_from_prose(self):
        listing = line_coverage.annotated("x\ny\nz\n", self.counts[Path("a.w")])
        self.assertEqual([line.split(":")[0].strip() for line in listing.splitlines()],
                         ["2", "", "#####"])
