"""Read the HTML edition in headless Chromium, from files, as a reader offline would."""

import os
import shutil
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

import woven_book
from book.html_text import for_katex
from book.prose import MATH

FLAGS = ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage")


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + ("--no-sandbox",) * as_root:
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Browser(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = woven_book.html()
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, name, width=1400):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.browser.get((self.folder / name).as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def search(self, words):
        self.open("index.html")
        self.find("#search").send_keys(words)
        return self.find("#results li").text

    def arrive(self, page):
        """Wait for a page, and return the text of the section that the link named."""
        WebDriverWait(self.browser, 60).until(lambda browser: page in browser.current_url and (
            browser.execute_script("return document.readyState") == "complete"))
        return self.find("section:target" if "#" in self.browser.current_url else "#s1").text

    def test_search_leads_to_a_definition(self):
        self.assertIn("identifier", self.search("ActiveBreak"))
        self.find("#search").send_keys(Keys.ENTER)
        self.assertIn("struct ActiveBreak", self.arrive("38-breakpoints.html"))

    def test_search_finds_each_kind(self):
        for words, kind in ((r"\numexpr", "primitive"), ("Missing $ inserted", "message"),
                            ("Calling macros", "title"), ("footnotes", "topic"),
                            ("get_next", "here: Input::next")):
            self.assertEqual(self.search(words).split(" ·")[0].split("\n"), [words, kind])

    def test_one_of_knuths_names_leads_to_our_code(self):
        self.search("try_break")
        self.find("#search").send_keys(Keys.ENTER)
        self.assertIn("BreakSearch::consider(", self.arrive("38-break-search.html"))

    def test_a_term_leads_to_the_glossary(self):
        self.open("introduction.html")
        self.browser.find_element(By.XPATH, "//a[@class='term' and .='kern']").click()
        self.assertIn("kern. A space of fixed size", self.arrive("glossary.html#s"))

    def test_a_query_stays_text(self):
        self.assertIn("<b>&amp;", self.search("<b>&amp;"))

    def test_a_section_name_leads_to_its_code_and_back(self):
        self.open("10-nodes.html")
        self.browser.find_element(By.PARTIAL_LINK_TEXT, "Kinds of node").click()
        self.assertIn("enum class NodeKind", self.arrive("10-nodes.html#s"))
        self.assertRegex(self.find("section:target .note").text, r"Used in §\d+\.$")
        self.find("section:target .note a:last-child").click()
        self.assertIn("⟨Kinds of node", self.find("section:target pre").text)

    def test_an_identifier_leads_to_another_module(self):
        self.open("38-breakpoints.html")
        self.browser.find_element(By.LINK_TEXT, "KernNode").click()
        self.assertIn("struct KernNode", self.arrive("10-nodes.html"))

    def test_formulas_are_rendered(self):
        self.open("introduction.html")
        self.assertTrue(self.find(".math .katex .msupsub").is_displayed())

    def test_katex_knows_every_formula_and_all_that_one_may_use(self):
        formulas = [for_katex(span) for section in woven_book.book().sections()
                    for span in section.spans() if span.kind == "math"]
        formulas += [rf"a\{name}(b)" for name in MATH - {"left", "right"}] + [r"\nonsense"]
        self.open("index.html")
        refused = self.browser.execute_script("""return arguments[0].filter((formula) => {
            try { katex.renderToString(formula); } catch { return true; } });""", formulas)
        self.assertEqual(refused, [r"\nonsense"])

    def test_code_is_shown_as_it_was_typed(self):
        self.open("15-primitives.html")
        shown = self.find("main").text
        self.assertIn("#include <string_view>", shown)
        self.assertIn('{"tolerance", tex, ', shown)

    def test_nothing_sticks_out_of_a_phone(self):
        for name in ("index.html", "introduction.html", "maps.html", "old-names.html",
                     "design.html", "10-nodes.html"):
            self.open(name, width=360)
            self.assertLessEqual(
                self.browser.execute_script("return document.documentElement.scrollWidth"), 360)

    def test_dark_mode(self):
        self.open("introduction.html")
        reds = []
        for scheme in ("dark", "light"):
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
                "features": [{"name": "prefers-color-scheme", "value": scheme}]})
            colour = self.find("body").value_of_css_property("background-color")
            reds.append(int(colour.split("(")[1].split(",")[0]))
        self.assertTrue(reds[0] < 64 and reds[1] > 192, reds)
