"""A project of a few tiny modules, with the real Makefile and helpers, in a scratch folder."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD_FILES = ("Makefile", ".clang-tidy", "tests/.clang-tidy", "tests/check.mk", "tests/run.py",
               "tests/unit/main.cpp", "changefiles/portable/settings.mk")


def module(name, header="", source="", prose="Prose."):
    text = f"@* Title. {prose}\n"
    if header:
        text += f"@ @({name}.hpp@>=\n#pragma once\n{header}\n"
    if source:
        text += f"@ @c\n{source}\n"
    return text


def change(old, new):
    return f"@x\n{old}\n@y\n{new}\n@z\n"


class ProjectTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="weftex-project-")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        shutil.copytree(ROOT / "web/tools", self.root / "web/tools")
        for name in BUILD_FILES:
            self.write(name, (ROOT / name).read_text())
        self.write("changefiles/posix/settings.mk", "")

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def read(self, name):
        return (self.root / name).read_text()

    def command(self, *words, fails=False):
        """Run a command, untouched by the make that runs the tests, and return its output."""
        environment = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
        done = subprocess.run(words, cwd=self.root, env=environment, text=True, timeout=300,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode != 0, fails, done.stdout)
        return done.stdout

    def helper(self, name, *arguments, fails=False):
        return self.command(sys.executable, f"web/tools/{name}.py", *arguments, fails=fails)

    def make(self, *arguments, fails=False):
        return self.command("make", f"PYTHON={sys.executable}", *arguments, fails=fails)
