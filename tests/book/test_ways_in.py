"""The glossary, Knuth's names, the topics and the volumes."""

import json
import re
import unittest
from pathlib import Path

import woven_book
from book import assembly, html_edition, tex_edition
from modules import ProjectError
from small_project import CODE, MODULE, SmallProject

GLOSSARY = Path("doc/book/glossary.w")
TERMS = r"""@* Glossary.
@ \term{glue}{sums} Space $<$ more.
@ \term{glue ratio}{sums} How much glue gives.
@ \term[8]{penalty, cost}{sums} A price.
"""
PROSE = r"""@* Glue. No superglue, |glue| or \.{glue}, but a glue
ratio. Glue and glue, at a cost.
@ More {\it glue}.
"""


class Glossary(SmallProject):
    def setUp(self):
        super().setUp()
        assembly.PLAN.write_text("[parts]\n7 = ['Sums']\n8 = ['More']\nC = ['Words', 'glossary']\n"
                                 "[volumes]\nAll = []\n[features]\n")
        GLOSSARY.write_text(TERMS)
        Path("web/base/08-more.w").write_text("@* More. Two penalties, a cost, some glue.\n")

    def test_the_first_use_in_each_part_is_linked(self):
        book = self.weave(PROSE)
        self.assertEqual([(section.label, span.plain(), book.target(span, None).label)
                          for section in book.sections() for span in section.spans()
                          if span.kind == "term"],
                         [("7.1.1", "glue ratio", "C.1.3"), ("7.1.1", "Glue", "C.1.2"),
                          ("8.1.1", "penalties", "C.1.4"), ("8.1.1", "glue", "C.1.2")])
        self.assertEqual(book.sections()[0].blocks[0].plain().strip(),
                         "No superglue, glue or glue, but a glue ratio. Glue and glue, at a cost.")

    def test_both_editions_have_the_link(self):
        book = self.weave(PROSE)
        self.assertIn('<a href="glossary.html#s2" class="term" '
                      'title="Space &lt; more.">Glue</a> and glue', self.page(book))
        self.assertIn(r"\link{C.1.2}{\shade{link}{Glue}} and glue", tex_edition.document(book))

    def test_the_index_leads_to_the_explanation_and_the_entry(self):
        entry, = (it for it in self.weave(PROSE).index if it.text == "glue")
        self.assertEqual([it.label for it in entry.defined + entry.used], ["7.1.2", "C.1.2"])

    def test_a_stale_or_misplaced_entry_fails_with_its_line(self):
        for entry in (r"\term{kern}{sums} a", r"\term{glue}{gone} a", r"\term[9]{glue}{sums} a",
                      r"A \term{glue}{sums} a"):
            GLOSSARY.write_text(f"@* Glossary.\n@ {entry}\n")
            with self.subTest(entry), self.assertRaisesRegex(ProjectError, f"^{GLOSSARY}:2: "):
                self.weave(PROSE)


class Places(SmallProject):
    def test_an_old_name_is_found_by_the_search(self):
        assembly.OLD_NAMES.write_text("incr = ['Sum::add', 'Adds']\n")
        script = html_edition.search_data(self.weave(CODE))
        self.assertIn(["incr", "here: Sum::add", "7.1.4", "07-sums.html#s4"],
                      json.loads(re.search(r"\[.*\]", script)[0]))

    def test_a_topic_is_in_the_index(self):
        assembly.TOPICS.write_text("adding = ['module sums', 'twice']\n")
        entry, = (it for it in self.weave(CODE + "@ @^adding@>\n").index if it.kind == "topic")
        self.assertEqual(sorted(it.number for it in entry.used), [1, 5, 6])

    def test_see_gives_the_section(self):
        self.assertIn('(<a href="07-sums.html#s4">7.1.4</a>)',
                      self.page(self.weave(CODE + "@ Look \\see{Sum::add}.\n")))

    def test_a_place_that_has_gone_fails(self):
        for place in ("Other::add", "add", "module gone"):
            for table, entry in ((assembly.OLD_NAMES, f"x = ['{place}', 'Adds']"),
                                 (assembly.TOPICS, f"x = ['{place}']")):
                table.write_text(entry)
                with self.subTest(entry), self.assertRaisesRegex(
                        ProjectError, f"^{table}: x: the program has no {place}$"):
                    self.weave(CODE)
                table.write_text("")
        with self.assertRaisesRegex(ProjectError, f"^{MODULE}:2: the program has no gone"):
            self.weave("@* Title.\n\\see{gone}\n")


class TheRealBook(unittest.TestCase):
    def test_the_parts_for_pdf_come_after_all_of_etex(self):
        parts = woven_book.book().parts
        numbers = [part.number for part in parts]
        self.assertEqual([part.number for part in parts if part.volume],
                         ["0", "II", "III", "IV", "A"])
        second = parts[numbers.index("II"):numbers.index("III")]
        self.assertLessEqual(
            {path.stem for pattern in ("web/pdf/32*.w", "web/*/53c-*.w")
             for path in woven_book.engine.ROOT.glob(pattern)},
            {chapter.path.stem for part in second for chapter in part.chapters})

    def test_checkpoints_have_the_third_volume(self):
        parts = woven_book.book().parts
        numbers = [part.number for part in parts]
        self.assertEqual(numbers[numbers.index("III"):numbers.index("IV")], ["III", "50a"])
        self.assertLessEqual(
            {path.stem for path in woven_book.engine.ROOT.glob("web/pdf/*.w")},
            {chapter.path.stem for part in parts[numbers.index("II"):numbers.index("A")]
             for chapter in part.chapters})

    def test_modules_that_are_short_cuts_have_the_fourth_volume(self):
        parts = {part.number: {chapter.name for chapter in part.chapters}
                 for part in woven_book.book().parts}
        self.assertLessEqual({"quick-arguments", "landings", "quick-breaking"}, parts["53d"])
        self.assertEqual(list(parts)[-5:-3], ["IV", "53d"])
        self.assertIn("macro-calls",
                      [row[0].text for row in woven_book.book().tables["short-cut-hooks"].rows])

    def test_a_part_takes_the_modules_that_it_names_from_other_parts(self):
        parts = {chapter.path.stem: part.number for part in woven_book.book().parts
                 for chapter in part.chapters}
        self.assertEqual([parts[it] for it in ("50-described-objects", "54-keeping", "54-memo")],
                         ["53c", "50a", "54"])

    def test_each_table_of_hooks_has_only_its_own_volume(self):
        pdf, checkpoints = ({span.text for row in woven_book.book().tables[name].rows
                             for span in row[1].walk() if span.kind == "module"}
                            for name in ("hooks", "checkpoint-hooks"))
        self.assertIn("pdf-document", pdf)
        self.assertIn("checkpoints", checkpoints)
        self.assertEqual(pdf & checkpoints, set())

    def test_the_table_of_hooks_has_the_engine(self):
        self.assertIn("engine", [row[0].text for row in woven_book.book().tables["hooks"].rows])

    def test_the_best_known_names_lead_to_their_modules(self):
        modules = {it.name: it.section.chapter.name for it in woven_book.book().old_names}
        self.assertEqual([modules[it] for it in ("get_next", "eqtb", "main_control", "try_break")],
                         ["input", "equivalents", "main-loop", "break-search"])
