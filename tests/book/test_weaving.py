"""The helpers that make the book, on a project of one small module."""

import re
import subprocess
import unittest
from pathlib import Path

import woven_book
from book import html_edition, prose, tex_edition, typesetting
from book.html_text import Writer
from modules import ProjectError
from small_project import CODE, MODULE, SmallProject


class Weaving(SmallProject):
    def test_unknown_markup_fails_with_its_line(self):
        for fault in (r"\vskip", "a & b", "a_b", r"$\frac12$", "$x", "{a", "a}", "|a + $", r"\.{a",
                      r"\figure{none}", r"\module{none}", r"\table{none}", "é", r"\.{\relax}",
                      r"{\it a $$b$$}", "$a}$", "\\example\nx\n\\endexample",
                      "\\example{none}\nx\n\\gives\ny\n\\endexample",
                      "\\example\nx\n\\gives\n...\n\\endexample"):
            with self.subTest(fault), self.assertRaisesRegex(ProjectError, f"^{MODULE}:3: "):
                self.weave(f"@* Title.\nFine.\n{fault}\n\n@c\nint x;\n")

    def test_unknown_markup_in_a_change_names_the_change_file(self):
        with self.assertRaisesRegex(ProjectError, "^changefiles/port/07-sums.ch:5: "):
            self.weave(CODE, "@x\n@ Here.\n@y\n@ There.\n\\unknown\n@z\n")

    def test_a_changed_section_is_marked(self):
        book = self.weave(CODE, "@x\n@ Here.\n@y\n@ There.\n@z\n")
        self.assertEqual([section.number for section in book.sections() if section.changed], [4])
        self.assertRegex(self.page(book), r">4\*</a><p>There\.")
        self.assertIn(r"\section{7.1.4}{4}{1}", tex_edition.document(book))

    def test_special_characters_stay_text(self):
        book = self.weave('@* A \\.{<i>} title. \\.{<b>\\&"} and |a<b && "</p>"|, $a<b$.\n'
                          '@c\nauto s = "<script>&amp;@@"; // \\.{<u>}\n')
        page = self.page(book)
        self.assertEqual(re.findall("<(?:i|b|u|script)>", page), [])
        for text in ("&lt;b&gt;&amp;&quot;", "&lt;script&gt;&amp;amp;@&quot;", "// &lt;u&gt;",
                     '"math">a&lt;b<'):
            self.assertIn(text, page)

    def test_an_example_is_shown_as_typed(self):
        text = "@* Title. So\n\\example{ltx}\n\\a{<i>%$\n\n@@\n\\gives\n  <b>#\n\\endexample\nand."
        self.assertIn("<pre>\\a{&lt;i&gt;%$\n\n@</pre><p>gives at the ltx level</p>"
                      "<pre>  &lt;b&gt;#</pre></div>\n<p>and.", "\n".join(
                          html_edition.section_text(Writer(book := self.weave(text)),
                                                    book.sections()[0])))
        self.assertRegex(self.typeset(text), r"\\a\{<i>%\$\s+@\s+gives at the ltx level\s+<b>#")

    def test_names_are_joined_to_their_uses(self):
        name = self.weave(CODE).chapters()[0].names["Adding to |total|"]
        self.assertEqual([[it.number for it in found] for found in (name.defined, name.used)],
                         [[3], [2]])

    def test_members_are_linked_and_parameters_are_not(self):
        def targets(section, word):
            return [token.target and token.target.number
                    for token in section.code if token.text == word]

        sections = self.weave(CODE).sections()
        self.assertEqual(targets(sections[2], "add"), [4])
        self.assertEqual(targets(sections[3], "total"), [2])
        self.assertEqual(targets(sections[4], "total"), [None, 2, None])

    def test_the_index(self):
        entries = {(entry.kind, entry.owner, entry.text) for entry in self.weave(CODE).index}
        self.assertLessEqual({("identifier", "Sum", "add"), ("identifier", "Other", "total"),
                              ("message", "", r"Extra \fi...!")}, entries)
        self.assertNotIn("amount", [text for _, _, text in entries])

    def typeset(self, text):
        typesetting.typeset(self.weave(text), woven_book.ENGINE, Path("out"))
        return subprocess.run(["pdftotext", "out/weftex.pdf", "-"], check=True,
                              capture_output=True, text=True).stdout

    def test_all_the_markup_can_be_typeset(self):
        words = [f"\\{name}/" for name in prose.LOGOS] + [f"a\\{it} b" for it in prose.SYMBOLS]
        words += [f"{{\\{font} a}}" for font in prose.FONTS]
        formulas = [f"$a\\{name}(b)$" for name in sorted(prose.MATH - {"left", "right"})]
        paragraphs = "\n\n".join("/\n".join(group) for group in (words, formulas))
        text = self.typeset("@* All.\n" + paragraphs + r"""

            Caf\'e ``so''---\.{--<<,,`'\\\{\}\~} @^topic@> $\left(|a_b|\hbox{ if $x$}\right)$
            \item{1.} One $$\vbox{\halign{#\hfil&\quad\hfil#\cr left&right\cr}}$$
            """ + "\n@c\nint " + "very_long_name, " * 20 + "last;\n")
        for wanted in ("Café “so”—--<<,,`'\\{}~", "a# b", "topic", "right", "last;"):
            self.assertIn(wanted, text)

    def test_what_sticks_out_fails_with_its_section(self):
        with self.assertRaisesRegex(ProjectError, f"^{MODULE}:2: Overfull"):
            self.typeset("@* Fine.\n@ ${" + "m+\n" * 60 + "m}$\n@ Fine.\n")

    def test_a_faulty_figure_fails_with_its_line(self):
        Path("doc/book/figures/bad.fig").write_text("size 9 9\nbox blue 1 2\ncaption Bad.\n")
        with self.assertRaisesRegex(ProjectError, "^doc/book/figures/bad.fig:2: "):
            self.weave("@* Title.\n\\figure{bad}\n")


class TheRealBook(unittest.TestCase):
    def test_the_table_has_every_primitive(self):
        module = (woven_book.engine.ROOT / "web/data/15-primitives.w").read_text()
        rows = woven_book.book().tables["primitives"].rows
        self.assertEqual(len(rows), len(re.findall(r'", (?:tex|etex|ltx|pdftex),', module)))
        self.assertGreater(len(rows), 400)

    def test_a_primitive_leads_to_its_module(self):
        for name, module in (("number", "conversions"), ("ifcsname", "conditionals"),
                             ("numexpr", "expressions"), ("halign", "alignments"),
                             ("pdflastannot", "pdf-navigation")):
            self.assertEqual(woven_book.book().targets["typed", f"\\{name}"].chapter.name, module)
