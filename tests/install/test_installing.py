"""What is installed, packed or packaged works away from the checkout."""

import os
import re
import shutil
import subprocess
import sys

from harness.engine import BUILD, ROOT, EngineTest, environment

FLAVOUR = os.environ.get("WEFTEX_FLAVOUR", "release")
PGO = os.environ.get("WEFTEX_PGO", "no")
ARTICLE = r"\documentclass{article}\begin{document}Text.\end{document}"
APART_FROM_MAKE = {"MAKEFLAGS": None, "MFLAGS": None, "MAKELEVEL": None}


class Delivery(EngineTest):
    def do(self, *words, folder=None, **variables):
        done = subprocess.run([str(word) for word in words], cwd=folder or self.folder,
                              env=environment({**APART_FROM_MAKE, **variables}), encoding="latin-1",
                              timeout=3600, stdin=subprocess.DEVNULL, capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr[-2000:])
        return done

    def make(self, *arguments):
        self.do("make", f"FLAVOUR={FLAVOUR}", f"PGO={PGO}", *arguments, folder=ROOT)

    def version(self):
        return self.weftex("-version").terminal.split()[1]

    def assert_is_the_build_asked_for(self, program):
        def identity(path):
            return re.search(r"Build ID: (\w+)", self.do("readelf", "--notes", path).stdout)[1]

        folder = "guided" if PGO == "yes" else "" if FLAVOUR == "release" else FLAVOUR
        self.assertEqual(identity(program), identity(BUILD / folder / "bin/weftex"))
        needed = self.do("readelf", "--dynamic", program).stdout
        self.assertIn("[libkpathsea.so", needed)
        if FLAVOUR == "release":
            self.assertNotIn("[libstdc++.so", needed)

    def assert_typesets(self, programs):
        for kind, source, names in (
                ("dvi", r"Text.\bye", ("weftex", "../lib/weftex/tex", "../lib/weftex/etex")),
                ("dvi", ARTICLE, ("weflatex", "../lib/weftex/latex")),
                ("pdf", r"Text.\bye", ("wefpdftex", "../lib/weftex/pdftex")),
                ("pdf", ARTICLE, ("wefpdflatex", "../lib/weftex/pdflatex"))):
            self.write("job.tex", source)
            for name in names:
                self.assertRegex(self.do(programs / name, "job").stdout,
                                 rf"(?s)^This is WefTeX.*Output written on job.{kind} \(1 page")
        self.assertEqual(sorted(os.listdir(programs)),
                         ["weflatex", "wefpdflatex", "wefpdftex", "weftex"])


class Installed(Delivery):
    def setUp(self):
        super().setUp()
        self.places = (f"DESTDIR={self.folder}/it's staged", "PREFIX=/opt/tex")
        self.prefix = self.folder / "it's staged/opt/tex"
        self.make("install", *self.places)
        self.flags = re.findall(r"(?m)^  (-[\w-]+=?)", self.weftex("-help").terminal)
        self.assertIn("-interaction=", self.flags)

    def test_the_programs(self):
        self.assert_typesets(self.prefix / "bin")
        self.assert_is_the_build_asked_for(self.prefix / "bin/weftex")

    def test_uninstalling_removes_ours_and_no_more(self):
        (self.prefix / "bin/other").touch()
        self.make("uninstall", *self.places)
        left = [path.name for path in self.prefix.rglob("*") if not path.is_dir()]
        self.assertEqual(left, ["other"])

    def test_the_example_builds_with_pkg_config(self):
        moved = self.prefix.rename(self.folder / "moved")
        flags = self.do("pkg-config", "--cflags", "--libs", "weftex",
                        PKG_CONFIG_PATH=f"{moved}/lib/pkgconfig").stdout.split()
        self.do("c++", "-std=c++17", "-Wall", "-Wextra", "-Werror",
                ROOT / "doc/examples/embedding.cpp", *flags, "-o", "embedding")
        before = sorted(self.folder.iterdir())
        with open(self.folder / "moved/letter.dvi", "wb") as dvi:
            done = subprocess.run(["./embedding"], cwd=self.folder, env=environment(), stdout=dvi,
                                  stderr=subprocess.PIPE, timeout=600)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        self.assertEqual(sorted(self.folder.iterdir()), before)
        self.assertRegex(self.do("dvitype", "moved/letter.dvi").stdout, r"\[This is section 1\.\]")

    def test_the_man_page_has_every_flag(self):
        page = self.do("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                       self.prefix / "share/man/man1/weflatex.1")
        self.assertEqual(page.stderr, "")
        options = page.stdout.split("\nOPTIONS")[1].split("\nERRORS")[0]
        self.assertEqual(re.findall(r"(?m)^ {5,7}(-[\w-]+=?)", options), self.flags)
        self.assertIn(r"allow \dump", options)

    def complete(self, *words):
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_weftex "$1" "${@: -1}" "${@: -2:1}"; printf "%s\\n" "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/weflatex"
        return self.do("bash", "-c", script, completion, self.prefix / "bin/weflatex",
                       *words).stdout.splitlines()

    def test_completion(self):
        self.write("my story.tex", "")
        self.write("my story.log", "")
        self.assertEqual(self.complete("-"), self.flags)
        self.assertEqual(self.complete("--halt"), ["--halt-on-error"])
        self.assertEqual(self.complete("-diagnostics", "="), ["tex", "pretty", "json"])
        self.assertEqual(self.complete("--interaction", "=", "n"), ["nonstopmode"])
        self.assertEqual(self.complete("-output-format", "="), ["dvi", "pdf"])
        self.assertEqual(self.complete("-fmt", "=", "pdf"), ["pdftex", "pdflatex"])
        self.assertEqual(self.complete("my"), ["my story.tex"])


class Training(Delivery):
    def test_every_document_is_typeset(self):
        """Installing would go on without a profile, so nothing else would show a fault."""
        said = self.do(sys.executable, "tests/bench/train.py", folder=ROOT, PYTHONPATH="tests")
        names = sorted(path.stem for path in ROOT.glob("tests/bench/training/*.tex"))
        self.assertEqual(re.findall(r"train on (\w+)", said.stdout), names)
        for name in names:
            log = BUILD / "pgo/training" / name / f"{name}.log"
            self.assertIn("\nOutput written on", log.read_text("latin-1"))
        self.assertTrue(any(BUILD.glob("pgo/training/cache/weftex/checkpoints/*")))


class Tarball(Delivery):
    def test_it_builds_without_cweb_or_python(self):
        self.make("dist")
        self.do("tar", "-xf", BUILD / f"weftex-{self.version()}.tar.gz")
        tree = self.folder / f"weftex-{self.version()}"
        tools = self.folder / "tools"
        tools.mkdir()
        for folder in os.get_exec_path():
            for name in os.listdir(folder) if os.path.isdir(folder) else ():
                is_hidden = re.match("python|ctangle|cweave|ctie|tie", name)
                if not is_hidden and not (tools / name).is_symlink():
                    (tools / name).symlink_to(os.path.join(folder, name))
        make = ("make", "FLAVOUR=quick", "JOINED=yes", "PYTHON=python3")
        self.do(*make, "clean", folder=tree, PATH=str(tools))
        self.do(*make, "install", f"PREFIX={self.folder}/usr", folder=tree, PATH=str(tools))

        module = tree / "web/programs/51-main.w"
        module.write_text(module.read_text().replace("MIT licence", "Edited"))
        self.do("make", "tangle", folder=tree)
        self.assertIn("Edited", (tree / "generated/posix/programs/main.cpp").read_text())
        shutil.rmtree(tree)
        self.assert_typesets(self.folder / "usr/bin")


class Package(Delivery):
    def test_its_files_and_dependencies(self):
        self.make("deb")
        architecture = self.do("dpkg", "--print-architecture").stdout.strip()
        package = BUILD / f"weftex_{self.version()}_{architecture}.deb"
        self.do("dpkg-deb", "--extract", package, "root")
        self.assert_typesets(self.folder / "root/usr/bin")
        self.assert_is_the_build_asked_for(self.folder / "root/usr/bin/weftex")
        self.assertTrue((self.folder / "root/usr/share/man/man1/wefpdflatex.1.gz").exists())
        depends = self.do("dpkg-deb", "--field", package, "Depends").stdout
        for needed in ("libkpathsea", "libc6", "texlive-base", "texlive-latex-base"):
            self.assertIn(needed, depends)
