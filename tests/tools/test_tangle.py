"""The tangle helper, with the real ctangle and ctie."""

import os
import re

from cpp_tokens import spellings
from scratch_project import ProjectTest, change, module

SUM = "web/base/07-sum.w"


class Tangling(ProjectTest):
    def tangle(self, fails=False):
        (self.root / "changefiles/variant").mkdir(exist_ok=True)
        return self.helper("tangle", "out", "--changes", "changefiles/posix", "changefiles/variant",
                           fails=fails)

    def code(self, name):
        return " ".join(spellings(self.read(f"out/base/{name}")))

    def test_sections_are_expanded_with_lines_and_without_numbers(self):
        self.write(SUM, "@* Sum. See |@<Second part@>|.\n@c\nint a; @<Second...@>@;\n"
                        "@ @<Second  part@>=\nint b; // note\n@ @<Second part@>+=\nint c;\n")
        self.tangle()
        self.assertEqual(self.code("sum.cpp"), "int a ; int b ; int c ;")
        self.assertIn(f'#line 4 "{SUM}"', self.read("out/base/sum.cpp"))
        self.assertNotIn("/*", self.read("out/base/sum.cpp"))

    def test_the_signature_follows_the_engines_code_and_nothing_else(self):
        def signature():
            self.tangle()
            return re.findall(r'"[0-9a-f]{64}"', self.read("out/job/signature.cpp"))

        place = "web/job/50-signature.w"
        self.write(place, module("signature", source="auto sum = __DATE__ __TIME__;"))
        self.write(SUM, module("sum", "struct A { int a; };", "int b;"))
        seen = signature()
        self.write(SUM, module("sum", "struct A { int a; };", "int b;", prose="Two\nlines."))
        self.write("web/system/54-files.w", module("files", source="int c;"))
        self.assertEqual(signature(), seen)
        self.write(SUM, module("sum", "struct A { long a; };", "int b;"))
        seen += signature()
        self.write("changefiles/variant/07-sum.ch", change("int b;", "long b;"))
        self.assertEqual(len(set(seen + signature())), 3)
        self.write(place, module("signature", source="auto sum = 1;"))
        self.assertIn("for the sum to replace", self.tangle(fails=True))

    def test_faithful_code_is_accepted(self):
        for typed, tangled in (
            ("n = 1'000'000 + 0x1p-3 + 1e+5f + .5;", "1'000'000"),
            ("auto c = '@@'; auto s = \"a@@b\";", '"a@b"'),
            ('auto s = "/*1:*/ // text";', '"/*1:*/ // text"'),
            ("auto q = '\"'; auto r = a <=> b; @^index@> @q note@>", "<=>"),
            ("int d = @=a - -b@>;", "a - -b"),
            ("#define TWICE(x) \\\n  (x + x)", "TWICE(x)"),
            ("long@&name = 1;", "longname"),
            ("q = a / *p; /* end */", "/ *p"),
        ):
            with self.subTest(typed):
                self.write(SUM, module("sum", source=typed))
                self.tangle()
                self.assertIn(tangled, self.read("out/base/sum.cpp"))

    def test_altered_tokens_are_refused_with_their_line(self):
        for typed in ("a - -b", "x & &y", "c ? d : ::y", "10ms", "X<Y<T>> = 0", "0xFE + 1",
                      'R"(a  "b   c")"', '"a" MACRO'):
            with self.subTest(typed):
                self.write(SUM, module("sum", source=f"int first;\nauto v = {typed};"))
                self.assertIn(f"{SUM}:4: ctangle altered a token", self.tangle(fails=True))

    def test_a_module_may_lack_header_or_source(self):
        self.write(SUM, module("sum", header="int f();"))
        self.write("web/base/01-story.w", module("story"))
        self.tangle()
        self.assertEqual(self.read("out/base/sum.cpp"), '#include "base/sum.hpp"\n')
        self.assertEqual(self.read("out/base/story.cpp"), "")
        self.assertFalse((self.root / "out/base/story.hpp").exists())

    def test_changes_of_system_and_variant_are_merged(self):
        self.write(SUM, module("sum", source="int a;\nint b;\nint c;"))
        self.write("changefiles/posix/07-sum.ch", change("int a;", "long a;"))
        self.tangle()
        self.assertEqual(self.code("sum.cpp"), "long a ; int b ; int c ;")
        self.write("changefiles/variant/07-sum.ch", change("int c;", "char c;"))
        self.write("changefiles/variant/base/54-extra.w", module("extra", source="int e;"))
        self.tangle()
        self.assertEqual(self.code("sum.cpp"), "long a ; int b ; char c ;")
        self.assertEqual(self.code("extra.cpp"), "int e ;")

    def test_a_change_that_does_not_match_fails_and_keeps_the_old_output(self):
        self.write(SUM, module("sum", source="int a;\nint b;"))
        self.tangle()
        for old, line in (("int z;", 2), ("int a;\nint z;", 4)):
            self.write("changefiles/posix/07-sum.ch", change(old, "long a;"))
            self.assertIn(f"changefiles/posix/07-sum.ch:{line}:", self.tangle(fails=True))
            self.assertEqual(self.code("sum.cpp"), "int a ; int b ;")

    def test_faults_of_naming(self):
        self.write(SUM, module("sum", source="int a;"))
        for name, text, message in (
            ("web/data/10-sum.w", module("sum"), "the name 'sum' is taken"),
            ("web/data/other.w", module("other"), "is named NN-name.w"),
            ("web/misc/10-other.w", module("other"), "lies in a layer's folder"),
            ("web/data/10-other.w", module("wrong", header="int a;"), "its header is other.hpp"),
            ("web/data/10-other.w", "@i 10-other.w\n", ":1: @i is not allowed"),
            ("web/data/10-other.w", "@ @c\n@<Absent@>\n", "Not present: <Absent>"),
            ("changefiles/posix/08-sum.ch", change("a", "b"), "no module 08-sum.w"),
        ):
            with self.subTest(message):
                self.write(name, text)
                self.assertIn(message, self.tangle(fails=True))
                (self.root / name).unlink()

    def test_a_header_that_only_moves_keeps_its_time_but_gets_its_lines(self):
        header = self.root / "out/base/sum.hpp"
        self.write(SUM, module("sum", header="int f();"))
        self.tangle()
        os.utime(header, (1, 1))
        self.write(SUM, module("sum", header="// More.\nint f();", prose="Two\nlines."))
        self.tangle()
        self.assertEqual(header.stat().st_mtime, 1)
        self.assertIn("#line 3 ", header.read_text())
        self.write(SUM, module("sum", header="int g();"))
        self.tangle()
        self.assertGreater(header.stat().st_mtime, 1)

    def test_lost_outputs_return_and_stale_ones_go(self):
        self.write(SUM, module("sum", header="int f();"))
        self.tangle()
        (self.root / "out/base/sum.hpp").unlink()
        self.tangle()
        self.assertIn("int f ( ) ;", self.code("sum.hpp"))
        (self.root / SUM).unlink()
        self.tangle()
        self.assertEqual(list((self.root / "out/base").iterdir()), [])
