"""Installing packages, with a stand-in for apt-get on a path of a few tools."""

import shutil

from scratch_project import ProjectTest


class Installing(ProjectTest):
    def setUp(self):
        super().setUp()
        self.bin = self.root / "bin"
        self.bin.mkdir()
        for tool in ("sort", "paste", "env", "ln"):
            (self.bin / tool).symlink_to(shutil.which(tool))
        self.program("id", "echo 0")

    def program(self, name, script):
        self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n")
        (self.bin / name).chmod(0o755)

    def install(self, fails=False):
        return self.command("env", f"PATH={self.bin}", "web/tools/packaging/packages.sh", "install",
                            "coreutils:sort", "looms:loom", fails=fails)

    def test_only_what_is_missing_is_installed(self):
        self.program("apt-get", 'echo "$*" >>calls; case $* in *install*) ln bin/id bin/loom; esac')
        self.assertEqual(self.install(), "Installing missing packages: looms\n")
        self.assertRegex(self.read("calls"), r"update\n.* install --no-install-recommends looms\n$")
        self.assertEqual(self.install(), "")

    def test_an_installation_that_does_not_help(self):
        self.program("apt-get", "true")
        self.assertIn("Still missing: looms", self.install(fails=True))

    def test_without_apt_the_packages_are_named(self):
        self.assertIn("Missing packages: looms", self.install(fails=True))
