"""What the tests of TeX-XeT share: running the converter, and reading pages through dvitype."""

import re
from pathlib import Path

from harness import engine

CONVERTER = str(Path(engine.command()[-1]).with_name("weftex-ivd2dvi"))
CHARACTER = re.compile(r"\d+: (?:setchar|set1 |put1 )(\d+)")
RULE = re.compile(r"\d+: (?:set|put)rule height (\d+), width (\d+)")
SPECIAL = re.compile(r"\d+: xxx '(.*)'")
REFLECTION = re.compile(r"\d+: undefined command (25[01])!")


class PagesTest(engine.EngineTest):
    def convert(self, source="job.dvi", target="plain.dvi", **variables):
        return engine.run([CONVERTER, source, target], self.folder, variables=variables)

    def marks(self, name, allow_reflections=False):
        """Return (page, v, h, what) for all that dvitype finds, in the order of the file."""
        listing = engine.run(["dvitype", name], self.folder)
        self.assertEqual(listing.status, 0, listing.errors)
        marks, page, font, place = [], 0, "", {}
        for line in listing.terminal.splitlines():
            what = None
            if "beginning of page" in line:
                page, place = page + 1, {"h": 0, "v": 0}
            elif found := CHARACTER.match(line):
                what = f"{font} {chr(int(found[1]))}"
            elif found := RULE.match(line):
                what = f"rule {found[1]} {found[2]}"
            elif found := SPECIAL.match(line):
                what = f"special {found[1]}"
            elif allow_reflections and (found := REFLECTION.match(line)):
                what = found[1]
            elif not line.startswith("["):
                self.assertNotRegex(line, r"!|should be|warning")
            if what:
                marks.append((page, place["v"], place["h"], what))
            font = "".join(re.findall(r"current font is (\S+)", line)) or font
            for axis, value in re.findall(r"\b([hv])(?::=-?\d+[-+]\d+)?=(-?\d+)", line):
                place[axis] = int(value)
        return marks
