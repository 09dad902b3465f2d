"""The Makefile, on a program of two modules."""

import re

from scratch_project import ProjectTest, change, module

SUM = "web/base/07-sum.w"
MAIN = "web/programs/51-main.w"


def sum_module(header="int sum();", value=3, prose="Prose."):
    source = f'#include "base/sum.hpp"\nint sum() {{\nreturn {value};\n}}'
    return module("sum", header, source, prose)


class Building(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write(SUM, sum_module())
        self.write(MAIN, module("main", source='#include "base/sum.hpp"\n#include <cstdio>\n'
                                               'int main() { std::printf("%d", sum()); }'))

    def compiled(self, *arguments):
        return sorted(re.findall(r"^  compile (\S+)", self.make(*arguments), re.MULTILINE))

    def test_only_what_changed_is_compiled(self):
        both = ["base", "programs/main"]
        self.assertEqual(self.compiled(), both)
        self.assertEqual(self.command("build/bin/weflatex"), "3")
        self.assertEqual(self.make(), "")
        self.write(SUM, sum_module(value=4, prose="Longer\nprose."))
        self.assertEqual(self.compiled(), ["base"])
        self.assertEqual(self.command("build/bin/weftex"), "4")
        self.write(SUM, sum_module(header="int sum(); int other();"))
        self.assertEqual(self.compiled(), both)
        self.assertEqual(self.compiled("CXXFLAGS=-g"), both)

    def test_modules_can_be_compiled_apart(self):
        self.write("web/base/08-other.w", module("other", source="int other() { return 1; }"))
        self.assertEqual(self.compiled("JOINED="), ["base/other", "base/sum", "programs/main"])
        self.write(SUM, sum_module(value=4))
        self.assertEqual(self.compiled("JOINED="), ["base/sum"])
        self.assertEqual(self.command("build/bin/weftex"), "4")

    def test_a_removed_module_is_not_used_again(self):
        self.make()
        (self.root / SUM).unlink()
        self.assertIn("base/sum.hpp: No such file", self.make(fails=True))

    def test_systems_are_built_apart(self):
        self.write("changefiles/posix/07-sum.ch", change("return 3;", "return 5;"))
        self.make()
        self.make("SYSTEM=portable")
        self.assertEqual(self.command("build/bin/weftex"), "5")
        self.assertEqual(self.command("build/portable/bin/weftex"), "3")
        self.assertEqual(self.make(), "")

    def test_syntax_judges_only_the_modules_named(self):
        self.write("web/data/10-broken.w", module("broken", source="int a = b - -c;"))
        self.assertIn("warning: web/data/10-broken.w:3", self.make("syntax", f"MODULES={SUM}"))
        self.write(SUM, sum_module(value="nothing"))
        self.assertIn(f"{SUM}:8:", self.make("syntax", f"MODULES={SUM}", fails=True))
        self.write(SUM, module("sum", header="Unknown f();", source="int a;"))
        self.assertIn("Unknown", self.make("syntax", f"MODULES={SUM}", fails=True))

    def test_a_missing_package_is_named_and_not_installed(self):
        self.write("changefiles/posix/settings.mk", "PACKAGES_build += libabsent-dev:<absent.h>\n")
        output = self.make(fails=True)
        self.assertIn("Missing packages: libabsent-dev\n", output)
        self.assertNotIn("Installing", output)

    def test_unit_tests_are_linked_with_the_modules_and_counted(self):
        self.write("tests/unit/base/sum.cpp", """
            #include <boost/test/unit_test.hpp>
            #include "base/sum.hpp"
            BOOST_AUTO_TEST_CASE(right) { BOOST_TEST(sum() == 3); }
            BOOST_AUTO_TEST_CASE(wrong) { BOOST_TEST(sum() == 4); }
            BOOST_AUTO_TEST_CASE(throws) { throw 1; }
        """)
        self.assertIn("\n1 passed, 2 failed, 0 skipped\n", self.make("check-unit", fails=True))
        self.assertIn("\n1 passed, 0 failed", self.make("check-unit", "ONLY=right"))

    def test_a_warning_fails_the_lint(self):
        self.make("lint-warnings", f"MODULES={SUM}")
        self.write(SUM, sum_module(header="int sum(); inline void f(int unused) {}"))
        self.assertIn("unused-parameter", self.make("lint-warnings", f"MODULES={SUM}", fails=True))

    def test_clang_tidy_reads_a_layer_at_once_and_blames_the_right_file(self):
        private = "#include <cstddef>\nnamespace { int one() { return 1; } }\n"
        self.write("web/base/01-a.w", module("a", source=private + "int a() { return one(); }"))
        self.write("web/base/02-b.w", module("b", source=private + "int b() { return one(); }"))
        self.make("lint-tidy")
        self.write("counting", '#!/bin/sh\necho run >>runs\nexec clang-tidy "$@"\n')
        (self.root / "counting").chmod(0o755)
        self.helper("tidy", "generated/posix/base/a.cpp", "generated/posix/base/sum.cpp",
                    "--program=./counting", "--flags", "-Igenerated/posix")
        self.assertEqual(self.read("runs"), "run\n")
        for header, source, finding in (
                ("int sum(); int three = 3;", "", r"sum\.hpp.*definitions-in-headers"),
                ("int sum();", "int counter;", r"sum\.cpp.*non-const-global"),
                ("int sum();", "#include <cstddef>\n" * 2, r"sum\.cpp.*duplicate-include")):
            self.write(SUM, module("sum", header, f'#include "base/sum.hpp"\n{source}'))
            self.assertRegex(self.make("lint-tidy", fails=True), finding)
