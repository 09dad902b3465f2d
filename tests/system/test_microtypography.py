"""Generated paragraphs with protrusion, expansion and spacing codes, compared with pdfTeX.

WEFTEX_SEEDS=FIRST-LAST tries other documents, of 25 paragraphs each.
"""

import os
import random

from harness.compare import Document, compare
from harness.engine import EngineTest
from harness.format_files import as_from_another_program
from harness.sample_fonts import installed

WORDS = r"""a I of To AVA We office difficult affliction fjord shelf-ful ``quoted'' (aside) end.
why? yes! one, two; hyphenation typographical extraordinarily well-known dash---dash Taffy waffle
concatenation representation f\/f flier y.\ T VAT, man\-u\-al ?` \'etude""".split()
ODDITIES = r"""$x+y=z$ | $f$, | \hbox{A,} | \hbox{\hbox{}\hbox{V.}\penalty0} | \hbox{}
| \hbox to9pt{} | \hbox to9pt{\penalty3} | \vbox{\hbox{A}} | \kern0pt | \kern2pt | \hskip0pt
| \hskip\rightskip | \penalty-50 | \penalty0\penalty0 | \break | \nobreak | \mark{} | \vadjust{}
| \special{} | \vrule width1pt | \discretionary{}{}{} | \discretionary{A-}{VA}{To}
| \discretionary{}{f}{} | \discretionary{-\kern1pt}{\hbox{A}}{} | \discretionary{}{}{AV} | \hfil
| \noboundary | -{}! | \unhcopy1 | {\it fine, Wolf} | {\bf bold-face.} | {\twin TAVern.}
| {\airy Waffle,} | ~ | \- | {\fixed office.} | \insert100{} | \hskip3pt minus1pt | \ {}
""".replace("\n", " ").split("|")
DIRECTED = [r"\beginR one, difficult two; \endR", r"\beginL To AVA. \endL",
            r"\beginR ``a representation \beginL of hyphenation,\endL{} why? extraordinarily\endR"]
CODED = ".,-;?!`'()AVTWfaeoytn\\\14\16|"
TABLES = {"lp": (-100, 700), "rp": (-100, 1100), "ef": (-100, 1100), "knbs": (-50, 200),
          "stbs": (0, 200), "shbs": (0, 50), "knbc": (-30, 100), "knac": (-30, 100)}


# A font whose variants are read from files.
VARIANTS = {"made": "cmss10", "made+10": "cmssbx10", "made+20": "cmbx10", "made-10": "cmssdc10",
            "made-20": "cmti10"}


def preamble(dice):
    terms = f"{dice.choice((0, 20, 33, 100))} {dice.choice((15, 20, 60))} {dice.choice((1, 5, 7))}"
    lines = [rf"\pdfoutput={dice.randrange(2)} \showboxdepth=9 \showboxbreadth=9999",
             r"\tracingoutput=1 \font\fixed=cmss10 \pdfcopyfont\twin=\tenrm",
             rf"\letterspacefont\airy=\tenrm {dice.randint(-60, 200)} {dice.choice(('', 'nolig'))}",
             rf"\TeXXeTstate=1 \pdftracingfonts={int(dice.random() < .2)}"]
    if dice.random() < .2:
        terms = "20 20 10"
        lines.append(rf"\pdfoutput=0 \font\fixed=made \pdffontexpand\fixed {terms} \fixed")
    elif dice.random() < .4:
        lines.append(r"\font\tenit=ptmri7t \font\tenbf=ptmbc7t")
    fonts = [r"\tenrm", r"\tenit", r"\tenbf", r"\twin", r"\airy", r"\teni"]
    settings = [rf"\pdffontexpand{font} {terms} autoexpand"
                for font in fonts if dice.random() < .85]
    settings += [rf"\{table}code{font} {ord(character)}={dice.randint(*bounds)}"
                 for font in [*fonts, r"\fixed"] for table, bounds in TABLES.items()
                 for character in dice.sample(CODED, 3 if table[:2] == "kn" else 10)]
    dice.shuffle(settings)
    return lines + settings + [r"\setbox1\hbox{Typical}"]


def paragraph(dice):
    def sometimes(chance, text):
        return text if dice.random() < chance else ""

    items = [dice.choice(ODDITIES).strip() + dice.choice(("{}", "{} ")) if dice.random() < .15
             else dice.choice(DIRECTED) + "{} " if dice.random() < .01
             else dice.choice(WORDS) + " " for _ in range(dice.randint(1, 45))]
    return "\n".join([
        rf"{{\hsize={dice.randint(50, 300)}pt \tolerance={dice.choice((200, 2000, 10000))}",
        rf"\pdfprotrudechars={dice.choice((0, 1, 2, 2))}",
        rf"\pdfadjustspacing={dice.choice((0, 1, 2, 2))}",
        r"\tracingparagraphs=1" + "".join(
            sometimes(.15, rf"\{setting} ") for setting in (
                "pdfprependkern=1", "pdfappendkern=1", "pdfadjustinterwordglue=1",
                "pretolerance=-1",
                "lastlinefit=700", "parfillskip=0pt", "leftskip=3pt", "rightskip=0pt plus20pt",
                "looseness=1", "emergencystretch=9pt", "hangindent=20pt", "mathsurround=1pt",
                "parindent=0pt", "spaceskip=3pt plus2pt", "pdfeachlineheight=9pt",
                "pdfeachlinedepth=1pt", "pdffirstlineheight=20pt", "pdflastlinedepth=5pt")),
        dice.choice((r"\noindent", r"\indent")) + " " + "%\n".join(items)
        + sometimes(.1, r"$$\showthe\predisplaysize$$ To end.") + r"\par",
        sometimes(.3, r"\setbox0\vbox{\noindent " + "%\n".join(items) + r"""\par\setbox0\lastbox
            \message{\leftmarginkern0,\rightmarginkern0}\global\setbox1\hbox{\unhbox0}}"""
                  + r"\ifdim\wd1>200pt \global\setbox1\hbox{Typical}\fi"),
        r"}\vfill\eject"])


def document(seed):
    dice = random.Random(seed)
    lines = preamble(dice) + [paragraph(dice) for _ in range(25)] + [r"\bye"]
    inputs = {f"{name}.tfm": installed(f"{model}.tfm").read_bytes()
              for name, model in VARIANTS.items()}
    return Document(f"micro{seed}", "\n".join(lines).encode(), "pdftex", inputs)


class GeneratedParagraphs(EngineTest):
    def test_agree_with_pdftex(self):
        first, last = map(int, os.environ.get("WEFTEX_SEEDS", "1-12").split("-"))
        for seed in range(first, last + 1):
            with self.subTest(seed=seed):
                self.assertEqual(compare(document(seed), self.folder), [])


class Commands(EngineTest):
    def test_refusals_and_warnings_are_those_of_pdftex(self):
        expand = r"\pdffontexpand\tenrm 20 20 5 autoexpand "
        for source in (
            r"\pdffontexpand\nullfont 20 20 5", r"\pdffontexpand\tenrm 20 20 0",
            r"\pdffontexpand\tenrm 4 4 5",
            *(expand + rf"\pdffontexpand\tenrm {terms}"
              for terms in ("20 20 4", "10 20 5", "20 0 5", "20 20 5")),
            *(expand + rf"\pdffontexpand\tenbf {terms} autoexpand \pdfadjustspacing=2 a\bf b"
              for terms in ("20 20 4", "10 20 5", "0 20 5")),
            expand + r"\pdfcopyfont\x\tenrm", r"\letterspacefont\x\tenrm 5 \pdfcopyfont\y\x",
            r"\shipout\hbox{a}" + expand, r"\pdffontexpand\tenrm 20 0 5",
            r"\font\x=cmr10 at 1sp \fontdimen6\x=0pt \letterspacefont\y\x 5",
            r"\leftmarginkern0", r"\setbox0\vbox{}\rightmarginkern0",
        ):
            with self.subTest(source):
                job = Document("job", rf"{source} \bye".encode(), "pdftex")
                self.assertEqual(compare(job, self.folder), [])

    def test_a_format_keeps_codes_and_variants(self):
        setting = r"""\catcode`\{=1 \catcode`\}=2 \font\f=cmr10 \f \pdfcopyfont\twin\f
            \pdffontexpand\f 20 20 5 autoexpand \pdffontexpand\twin 20 20 5 autoexpand
            \letterspacefont\airy\f 100 \rpcode\f`,=500 \efcode\f`a=300 \pdfoutput=1
            \hsize=81pt \tolerance=10000 \pdfprotrudechars=2 \pdfadjustspacing=2
            \setbox1\vbox{AVA, a To, be, or, not, to, be, AVA}"""
        use = r"""\fontdimen6\f=20pt \rpcode\f`e=99 \showboxdepth=9 \showboxbreadth=999
            \setbox0\vbox{\unvbox1 AVA, a To, be, or, not, \twin to be \airy, AVA a}
            \showbox0 \shipout\box0 \end"""

        def shown(source, *options):
            self.typeset(source, *options)
            return self.read("job.log").split(r"> \box0=")[1].split("! OK")[0]

        wanted = shown(setting + use, "-ini", "-pdftex")
        for sign in ("(right margin)", r"\twin (+20)", r"\f (+5)"):
            self.assertIn(sign, wanted)
        self.typeset(setting + r"\dump", "-ini", "-pdftex")
        image = (self.folder / "job.fmt").read_bytes()
        for content in (image, as_from_another_program(image)):
            self.write("kept.fmt", content)
            self.assertEqual(shown(use, "-fmt=kept"), wanted)
