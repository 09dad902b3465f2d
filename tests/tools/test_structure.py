"""The checks of the program's structure, and of cweave's opinion."""

from scratch_project import ProjectTest, module


class Structure(ProjectTest):
    def check(self, rule, fails=False):
        self.helper("tangle", "out")
        return self.helper("check_structure", rule, "out", fails=fails)

    def test_includes_go_to_the_same_or_an_earlier_layer(self):
        self.write("web/base/01-low.w", module("low", header="int f();"))
        self.write("web/data/10-high.w", module("high", header='#include "base/low.hpp"'))
        self.check("layers")
        for include, message in (('"data/high.hpp"', "base/ may not include data/high.hpp"),
                                 ("<data/high.hpp>", "base/ may not include data/high.hpp"),
                                 ('"../data/high.hpp"', '"../data/high.hpp" is not a module')):
            self.write("web/base/01-low.w", module("low", "int f();", f"#include {include}"))
            self.assertIn(f"web/base/01-low.w:6: {message}", self.check("layers", fails=True))

    def test_only_the_last_layers_see_the_machine(self):
        self.write("web/system/54-disk.w", module("disk", source="#include <filesystem>"))
        self.check("layers")
        self.write("web/job/51-job.w", module("job", source="#include <filesystem>"))
        self.assertIn("51-job.w:3: job/ must ask the Host", self.check("layers", fails=True))

    def test_a_cycle_of_headers(self):
        self.write("web/base/01-one.w", module("one", header='#include "base/two.hpp"'))
        self.write("web/base/02-two.w", module("two", header='#include "base/one.hpp"'))
        self.assertIn("base/one.hpp -> base/two.hpp", self.check("layers", fails=True))

    def test_systems_stay_out_of_the_web(self):
        for code, fails in (("#ifdef WEFTEX_CHECKED // debug\n#endif", False),
                            ("#include <cstdio>", False),
                            ("#ifdef _WIN32\n#endif", True),
                            ("#if defined(WEFTEX_CHECKED) && __linux__\n#endif", True),
                            ("#include <unistd.h>", True)):
            with self.subTest(code):
                self.write("web/base/01-one.w", module("one", source=code))
                self.assertEqual("web/base/01-one.w:3:" in self.check("portable", fails), fails)

    def test_every_part_has_a_module(self):
        for part in (*range(1, 53), "53a"):
            self.write(f"web/base/{part:0>2}-part{part}.w", module("part"))
        self.assertIn("part 53, 54", self.check("parts", fails=True))
        self.write("web/base/53-extensions.w", module("extensions"))
        self.write("web/base/54-system.w", module("system"))
        self.check("parts")

    def test_lines_have_at_most_100_columns(self):
        self.write("web/base/01-one.w", module("one", source="int a; //".ljust(100, "x")))
        self.check("width")
        self.write("web/base/01-one.w", module("one", source="int a; //".ljust(101, "x")))
        self.assertIn("web/base/01-one.w:3: 101 columns", self.check("width", fails=True))

    def test_cweave_may_not_complain(self):
        self.write("web/base/01-one.w", module("one", source="int a;"))
        self.helper("check_weave")
        for code, message in (("int a; // {", "01-one.w:3: cweave: Missing }"),
                              ("int a;\n@ @<Spare@>=\nint b;", "Never used: <Spare>")):
            self.write("web/base/01-one.w", module("one", source=code))
            self.assertIn(message, self.helper("check_weave", fails=True))
