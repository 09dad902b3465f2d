"""Which build is installed, and who builds it: the real rules and compilers, on a tiny program."""

import os
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tools"))
from scratch_project import ROOT, ProjectTest, module  # noqa: E402

MAIN = "web/programs/51-main.w"
PLAIN, GUIDED, INSTALLED = "build/bin/weftex", "build/guided/bin/weftex", "usr/bin/weftex"
TRAINING = """import os, subprocess
subprocess.run([os.environ["WEFTEX_ENGINE"]], check=True)
with open("trainings", "a") as record:
    print(os.getuid(), file=record)
"""
NOBODY = 65534


def main_module(ending="return 0;"):
    return module("main", source='#include "base/weftex.hpp"\n#include <cstdio>\n'
                  f"#include <cstdlib>\nint main() {{ std::puts(version()); {ending} }}")


class Choosing(ProjectTest):
    def setUp(self):
        super().setUp()
        for name in ("doc/weftex.1.in", "doc/completion.bash"):
            self.write(name, (ROOT / name).read_text())
        self.write("changefiles/posix/settings.mk", "SYSTEM_LIBRARIES += -lz\n")
        self.write("web/base/01-settings.w", module("settings", source="int unused();"))
        self.write("web/base/01-weftex.w", module(
            "weftex", "const char* version();",
            "#include <zlib.h>\nconst char* version() { return zlibVersion(); }"))
        self.write(MAIN, main_module())
        self.write("tests/bench/train.py", TRAINING)
        self.write("tests/bench/training/one.tex", "")
        self.write("trainings", "")

    def make(self, *arguments, fails=False):
        # The compiler itself objects if the second stage does not find the counts of the first.
        return super().make("STANDARD_HEADERS=cstdio", "CCACHE=", f"PREFIX={self.root}/usr",
                            "CXXFLAGS=-Werror=missing-profile", *arguments, fails=fails)

    def assert_installed(self, build, trainings):
        self.assertEqual((self.root / INSTALLED).read_bytes(), (self.root / build).read_bytes())
        self.assertRegex(self.command(INSTALLED), r"^1\.\d")
        self.assertEqual(len(self.read("trainings").split()), trainings)

    def shares_zlib(self, program):
        return "[libz.so" in self.command("readelf", "--dynamic", program)

    def test_the_guided_build_is_installed_and_trained_only_after_a_change(self):
        self.assertNotIn("without a profile", self.make("installable"))
        self.assertEqual(self.make("install"), "  install\n")
        self.assert_installed(GUIDED, 1)
        self.assertTrue(self.shares_zlib(INSTALLED))
        self.assertIn("-fprofile-use", self.read("build/obj/posix/pgo/compile.flags"))
        self.make("install", "PACKAGES_pgo=looms:loom")
        self.assert_installed(GUIDED, 1)
        self.write(MAIN, main_module('std::puts("edited");'))
        self.make("install")
        self.assert_installed(GUIDED, 2)
        self.assertIn("edited", self.command(INSTALLED))
        self.write("tests/bench/training/one.tex", "More.")
        self.make("install")
        self.assert_installed(GUIDED, 3)

    def test_the_library_suits_another_compiler(self):
        self.make("install")
        self.write("user.cpp", "#include <weftex.hpp>\nint main() { return *version() != '1'; }")
        self.command("clang++", "-fPIE", "-pie", "-Iusr/include", "user.cpp", "-Lusr/lib",
                     "-lweftex", "-lz", "-o", "user")
        self.command("./user")

    def test_make_pgo_lends_its_profile_but_not_its_copies_of_libraries(self):
        self.make()
        self.make("pgo")
        self.assertFalse(self.shares_zlib(PLAIN))
        self.make("install", "PGO=no")
        self.assertTrue(self.shares_zlib(INSTALLED))
        self.make("install")
        self.assert_installed(GUIDED, 1)
        self.assertTrue(self.shares_zlib(INSTALLED))

    def test_without_a_profile_the_plain_build_is_installed(self):
        self.write("changefiles/odd/settings.mk", "")
        for setting, build, reason in (
                ("PGO=no", PLAIN, "PGO is no"),
                ("PACKAGES_pgo=looms:loom", PLAIN, "the training needs those packages"),
                ("VARIANT=odd", PLAIN, "the training is not made for posix-odd"),
                ("FLAVOUR=quick", "build/quick/bin/weftex", "the flavour is quick")):
            said = self.make("install", setting)
            self.assertIn(f"is {build}, built without a profile: {reason}.\n", said)
            self.assertNotIn("Installing missing", said)
            self.assert_installed(build, 0)

    def test_clang_installs_the_plain_build(self):
        clang = ("CXX=clang++", "CXXFLAGS=", "FLAVOUR_release=-O2")
        self.assertIn("without a profile: it takes g++.\n", self.make("install", *clang))
        self.assert_installed(PLAIN, 0)
        self.assertIn("it takes g++", self.make("pgo", *clang, fails=True))

    def test_a_failed_training_does_not_bring_back_an_older_program(self):
        self.make("install")
        self.write(MAIN, main_module("std::fflush(stdout); std::_Exit(0);"))
        self.assertRegex(self.make("install"),
                         r"(?s)left no counts.*without a profile: the training failed")
        self.assert_installed(PLAIN, 2)
        self.write("tests/bench/train.py", "raise SystemExit('No luck')")
        self.assertRegex(self.make("install"), r"(?s)No luck.*without a profile")
        self.assert_installed(PLAIN, 2)
        self.make("pgo", fails=True)

    @unittest.skipUnless(os.getuid() == 0, "only root can stand in for sudo")
    def test_root_leaves_the_building_to_the_owner(self):
        self.command("chown", "-R", f"{NOBODY}:{NOBODY}", ".")
        self.make("install")
        self.assert_installed(GUIDED, 1)
        self.assertEqual(self.read("trainings"), f"{NOBODY}\n")
        self.assertEqual(self.command("find", ".", "-user", "0", "-print", "-prune"), "./usr\n")
        self.command("chown", "-R", "0:0", "build")
        self.write(MAIN, main_module('std::puts("edited");'))
        self.make("install")
        self.assert_installed(GUIDED, 2)
