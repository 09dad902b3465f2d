"""`make lint-changes` notices a stale change file, whichever system or variant has it."""

from scratch_project import ProjectTest, change, module


class ChangeFiles(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("web/base/01-one.w", module("one", source="int a = 1;\nint b = 2;"))
        self.write("changefiles/other/01-one.ch", change("int a = 1;", "int a = 3;"))

    def lint(self, fails=False):
        return self.helper("check_changes", "--variants", "flavoured", fails=fails)

    def test_changes_that_apply_together_pass(self):
        self.write("changefiles/flavoured/01-one.ch", change("int b = 2;", "int b = 4;"))
        self.assertEqual(self.lint(), "")

    def test_a_stale_change_of_another_system_fails_the_target(self):
        self.write("web/base/01-one.w", module("one", source="int a = 5;"))
        self.assertIn("changefiles/other/01-one.ch", self.make("lint-changes", fails=True))

    def test_a_variant_must_apply_after_every_system(self):
        self.write("changefiles/flavoured/01-one.ch", change("int a = 1;", "int a = 4;"))
        self.assertIn("changefiles/flavoured/01-one.ch", self.lint(fails=True))

    def test_a_change_to_a_module_that_is_gone_fails(self):
        self.write("changefiles/flavoured/02-two.ch", change("int c;", "int d;"))
        self.assertIn("there is no module 02-two.w", self.lint(fails=True))
