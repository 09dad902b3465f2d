"""After each of a fixed run of random changes, an incremental run gives a cold run's results."""

import unittest
from collections import Counter

import edit_trials

CHANGES = 300


class Edits(unittest.TestCase):
    def test_random_changes(self):
        tally = Counter()
        for trial in edit_trials.trials(0, CHANGES):
            self.assertFalse(trial.differences, "\n".join(["", *trial.differences]))
            tally += trial.tally
        print(f"\n{edit_trials.summary(tally)}")
        self.assertEqual(tally["changes"], CHANGES)
        self.assertGreater(tally["resumed"], 0.5 * tally["thorough"])
        self.assertGreater(tally["rejoined"], 0.2 * tally["thorough"])
        self.assertGreater(tally["reused"], 0.4 * tally["segments"])
