"""The memo of searches never changes an answer: scratch trees change at random, and after each
change weftex must read the files that TeX Live's tex reads, which asks kpathsea alone."""

import os
import random
import shutil
import time
from pathlib import Path

from harness import engine
from harness.engine import EngineTest

SEED = int(os.environ.get("WEFTEX_SEED", "1"))
TREES, ROUNDS = 48, 6
SETTLING = 2.1  # seconds, before which the memo trusts no file
CONFIGURATION = """TEXMFDBS = @/dist;@/listed
TEXINPUTS = .;@/home//;{flat}@/listed//;!!@/dist//
TFMFONTS = .;@/home//;!!@/dist//
TEXFONTMAPS = .;@/maps//;!!@/dist//
texmf_casefold_search = 1
try_std_extension_first = t
"""
FOLDERS = ("work", "other", "flat", "flat/sub", "home", "home/a", "home/a/sub", "home/.hidden",
           "dist/a", "dist/b", "dist/b/sub", "listed/a", "far", "far/away")
FILES = ("one.tex", "one", "One.tex", "two.sty", "font.tfm", "real.tfm")
PROBES = (r"\catcode`\{=1 \catcode`\}=2 \nonstopmode"
          + "".join(rf"\openin1={name} " for name in ("one", "two.sty", "sub/one", "nick.tex"))
          + "".join(rf"\font\x={name} " for name in ("font", "alias")) + r"\end")
# Root may read anything, unless it gives that up.
MODEST = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] * (os.geteuid() == 0)


class Tree:
    """A small installation, with a project and a cache beside it."""

    def __init__(self, root, seed, metrics):
        self.root, self.chance, self.metrics = root, random.Random(seed), metrics
        self.history, self.project = [f"seed {seed}"], "work"
        for folder in ("cnf", "cache", "maps/a", "out", *FOLDERS):
            (root / folder).mkdir(parents=True)
        flat = self.chance.choice(("", "@/flat;"))
        (root / "cnf/texmf.cnf").write_text(
            CONFIGURATION.format(flat=flat).replace("@", str(root)))
        for _ in range(5):
            self.add_file(FOLDERS[2:])
        for _ in range(4):
            self.add_file(("dist/a", "dist/b", "listed/a"))
        self.index()
        self.name_fonts(("dist/a", "maps/a"))
        self.index()
        self.link()
        for _ in range(2):
            self.chance.choice((self.remove_file, self.lock))()

    def place(self, folders, names):
        path = self.root / self.chance.choice(folders) / self.chance.choice(names)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        return path

    def files(self):
        return sorted(path for folder in FOLDERS for name in FILES
                      if (path := self.root / folder / name).is_file())

    def put(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self.metrics)
        return path

    def add_file(self, folders=FOLDERS):
        return self.put(self.place(folders, FILES))

    def remove_file(self):
        for path in self.chance.sample(self.files(), min(1, len(self.files()))):
            path.unlink()
            return path

    def restore(self):
        """Bring back what an index lists, and what a link leads to."""
        for tree in ("dist", "listed"):
            for line in (self.root / tree / "ls-R").read_text().split():
                if line.endswith(":"):
                    folder = self.root / tree / line[:-1]
                elif line in FILES and not os.path.lexists(folder / line):
                    self.put(folder / line)
        for link in sorted(self.root.glob("*/**/*")):
            if link.is_symlink() and not link.exists():
                self.put(link.readlink() if link.name in FILES else link.readlink() / "one.tex")

    def lock(self):
        for path in self.chance.sample(self.files(), min(2, len(self.files()))):
            path.chmod(0)

    def unlock(self):
        for path in self.files():
            if path.stat().st_mode & 0o777 == 0:
                path.chmod(0o644)

    def link(self):
        path = self.place(("home", "home/a", "flat", "dist/a"), (*FILES, "package", "package"))
        path.symlink_to(self.root / "far" / f"target-{self.chance.random()}")
        return path

    def move_folder(self):
        shutil.rmtree(self.root / "home/moved", ignore_errors=True)
        (self.root / "far/away").mkdir(exist_ok=True)
        (self.root / "far/away").rename(self.root / "home/moved")

    def index(self):
        for tree in (self.root / "dist", self.root / "listed"):
            (tree / "ls-R").write_text("".join(
                f"./{Path(folder).relative_to(tree)}:\n" + "\n".join(sorted(names)) + "\n\n"
                for folder, _, names in sorted(os.walk(tree))))

    def name_files(self):
        (self.root / "dist/aliases").write_text(f"{self.chance.choice(FILES[:4])} nick.tex\n")

    def name_fonts(self, folders=("work", "maps", "maps/a", "dist/a", "dist/b")):
        path = self.root / self.chance.choice(folders) / "texfonts.map"
        path.write_text(self.chance.choice(("real alias\n", "font alias\n", "real font\n", "",
                                            "real alias\n", "include more.map\n")))
        (self.root / "maps/more.map").write_text(self.chance.choice(("real", "font")) + " alias\n")
        return path

    def move_project(self):
        self.project = "other" if self.project == "work" else "work"

    def change(self):
        action = self.chance.choice((
            self.add_file, self.add_file, self.remove_file, self.remove_file, self.restore,
            self.restore, self.lock, self.unlock, self.unlock, self.link, self.move_folder,
            self.index, self.name_files, self.name_fonts, self.name_fonts, self.move_project))
        self.history.append(f"{action.__name__} {action() or ''}")

    def files_read(self, program):
        """Return what the probes find, and whether kpathsea was started for it."""
        (log := self.root / "out/searches").unlink(missing_ok=True)
        engine.run([*MODEST, *program, "-ini", "-progname=tex", "-recorder",
                    f"-output-directory={self.root}/out", PROBES], self.root / self.project,
                   variables={"TEXMFCNF": f"{self.root}/cnf", "TEXMFLOG": str(log),
                              "XDG_CACHE_HOME": f"{self.root}/cache"})
        lines = (self.root / "out/texput.fls").read_text().splitlines()
        (self.root / "out/texput.fls").unlink()
        return [line for line in lines if line.startswith("INPUT")
                and not line.endswith((".cnf", ".map", "/ls-R", "/aliases"))], log.exists()


class RandomChanges(EngineTest):
    def test_the_memo_answers_as_kpathsea_does(self):
        metrics = Path(engine.run(["kpsewhich", "cmr10.tfm"], self.folder).terminal.strip())
        trees = [Tree(self.folder / str(number), 1000 * SEED + number, metrics.read_bytes())
                 for number in range(TREES)]
        from_memo = changed = 0
        for _ in range(ROUNDS):
            time.sleep(SETTLING)
            for tree in trees:
                before, _ = tree.files_read(engine.command())
                again, has_asked = tree.files_read(engine.command())
                self.assertEqual(again, before, tree.history)
                tree.change()
                after, _ = tree.files_read(engine.command())
                self.assertEqual(after, tree.files_read(["tex"])[0], tree.history)
                from_memo += not has_asked
                changed += after != before
        self.assertGreater(from_memo, TREES * ROUNDS // 4, "the memo was hardly used")
        self.assertGreater(changed, TREES * ROUNDS // 8, "the changes hardly mattered")
