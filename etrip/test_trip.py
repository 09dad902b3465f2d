"""One test for each file of each of the three tests."""

import unittest

import procedure


def make_case(trial):
    def make_test(name):
        def test(self):
            if found := trial.difference(name):
                self.fail(f"{trial.folder / name}:\n{found}")
        return test

    members = {f"test_{name.replace('.', '_')}": make_test(name) for name in trial.files}
    case = type(trial.title, (unittest.TestCase,),
                {**members, "setUpClass": trial.perform, "__module__": __name__})
    missing = procedure.missing_masters()
    return unittest.skipIf(missing, missing)(case)


Compatibility, Extended, ETrip = map(make_case, procedure.TRIALS)
