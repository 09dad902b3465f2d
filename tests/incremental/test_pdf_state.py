"""A job that makes PDF can be taken up again after any line, with all that its back end knew."""

from harness import engine, sample_fonts
from harness.pictures import (DRAWING, FONT_PROGRAMS, figure, figure_with_font, jbig2, jpeg, pdf,
                              png, stream)
from harness.reruns import EVERY_LINE, Twins

PDFTEX = ["-fmt=pdftex"]
ARGUMENTS = [*PDFTEX, "-interaction=nonstopmode", "-recorder", "job.tex"]
START = r"""\def\page#1{\shipout\hbox{#1}}\def\times#1#2{{\count1=0
  \loop\advance\count1 1 #2\ifnum\count1<#1 \repeat}}\def\n{\the\count1}"""
END = r"\page{\pdfobj{null}\message{\the\pdflastobj}}\end"
TWO_PAGES = pdf(["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>>",
                 *["<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 5 0 R"
                   "/Resources<</ExtGState<</G 6 0 R>>>>>>"] * 2, stream(DRAWING), "<</LW 2>>"])


class PdfState(engine.EngineTest):
    def check(self, body, **files):
        """Run again from each line to the end, and then only every second or third line."""
        twins = Twins(self.folder, [PDFTEX])
        for name, content in files.items():
            twins.write(name.replace("_", "."), content)
        lines = [*START.splitlines(), *body.strip().splitlines(), END]
        count = len(lines)
        for edited in [[], *(range(first, count) for first in range(2, count)),
                       *(range(first, count, step) for first, step in ((2, 2), (3, 2), (4, 3)))]:
            for index in edited:
                lines[index] = " " + lines[index]
            twins.write("job.tex", "\n".join(lines).encode())
            result = twins.run(ARGUMENTS, EVERY_LINE)
            self.assertEqual(result.differences, [], edited)
            self.assertEqual(result.run.status, 0, result.run.terminal)
            self.assertEqual(result.reuse.reused > 0, bool(edited), result.reuse.text)
        self.assertTrue(result.reuse.has_rejoined, result.reuse.text)

    def test_links_destinations_outlines_and_threads(self):
        self.check(r"""
\hsize=90pt \vsize=40pt \hbadness=10000 \vbadness=10000 \pdfuniqueresname=1 \mag=1200
\pdfannot reserveobjnum \edef\note{\the\pdflastannot}\pdfcatalog{/A 1}openaction goto name{n70}
\pdfinfo{/Title(a)}\pdfnames{/B 2}\pdftrailer{/C 3}\pdftrailerid{x}
\times{40}{\page{\pdfstartlink goto name{n\n0}a\pdfendlink\pdfdest num\n xyz}}
\page{\pdfannot useobjnum\note{/Subtype/Text}\pdfdest name{n10}fit\pdfdest num 3 fit}
\setbox1\hbox{\pdfstartlink goto page 50{/Fit}b\pdfendlink}\shipout\copy1
\pdfoutline goto num 1 count 12{One}\times{10}{\pdfoutline goto num\n{Part \n}}
\shipout\copy1 \pdfoutline attr{/F 1}goto num 2 count-1{Two}
\pdfoutline goto num 2{Three}\pdfoutline goto num 2{Four}\pdfoutline goto num 2{Five}
\shipout\vbox{\hbox{\pdfstartlink thread name{t}open}}
\shipout\vbox{\hbox{still\pdfrunninglinkoff}}
\shipout\vbox{\hbox{not}\hbox{\pdfrunninglinkon}}
\shipout\vbox{\hbox{closed\pdfendlink}}
\shipout\vbox{\vbox{\pdfstartthread attr{/I<<>>}name{t}\hbox{a}}\vbox{\hbox{b}}}
\shipout\vbox{\vbox{\pdfthread num 1 \hbox{c}}\vbox{\hbox{d}\pdfendthread}}
\message{\pdfmatch{(a)(b)}{cab}}
\message{\pdflastmatch2}\page{\pdfdest name{n400}fit\pdfdest name{n10}fit}""")

    def test_objects_forms_colours_and_matrices(self):
        self.check(r"""
\pdfminorversion=5 \pdfobjcompresslevel=2 \pdfdecimaldigits=4
\pdfobj reserveobjnum \edef\raw{\the\pdflastobj}
\pdfobj useobjnum\raw stream attr{/A 1}{data}
\setbox1\hbox{\pdfcolorstack0 push{1 0 0 rg}form}\pdfxform attr{/B 2}resources{/C<<>>}1
\edef\stack{\pdfcolorstackinit page direct{1 w}}\times{120}{\immediate\pdfobj{\n}}
\page{\pdfcolorstack0 push{0 1 0 rg}\pdfcolorstack\stack push{2 w}\pdfsetmatrix{2 0 0 2}a}
\pdfcompresslevel=0 \pdfdecimaldigits=1 \page{\pdfrefobj\raw\pdfrefxform\pdflastxform}
\setbox1\hbox{\pdfcolorstack0 pop again}\immediate\pdfxform1
\page{\pdfcolorstack0 pop\pdfrefobj\raw\pdfannot width9pt{/Subtype/Text}b}
\pdfcompresslevel=9 \page{\pdfinterwordspaceon a b}
\page{c d\pdffakespace}""")

    def test_maps(self):
        metrics = sample_fonts.installed("ec-lmr10.tfm").read_bytes()
        self.check(r"""
\pdfmapline{=cmr7 CMTI10 ".2 SlantFont" <8r.enc <cmti10.pfb}\pdfgentounicode=1
\page{a\sevenrm b}\pdfglyphtounicode{a}{0041}
\pdfmapline{-cmr7}\pdfmapline{=cmr10 CMR5 <cmr5.pfb}\pdfmapfile{=more.map}
\pdfmapline{+s@parts@ <f.ttf}\pdfglyphtounicode{own}{0042}\pdfglyphtounicode{a}{0043}
\font\a=sa \page{\a\char0\fiverm c}\pdffontattr\fiverm{/A 1}
\pdfmapline{+t@parts@ <f.ttf}\font\b=tb \pdfnobuiltintounicode\tenit
\font\big=cmr10 at 20pt \page{\b A\big z\it y}\pdffontattr\big{/B 2}
\pdfincludechars\tenbf{xyz}\message{\pdffontname\tentt,\pdffontobjnum\big}
\page{\bf a\tt b\sl c\a\char2}""",
                   more_map=b"cmr5 CMBX5 <cmbx5.pfb\ncmr7 CMR7 <cmr7.pfb\n", sa_tfm=metrics,
                   tb_tfm=metrics, f_ttf=sample_fonts.small(),
                   parts_sfd=b"a 0x41_0x43\nb 65 : 0101\n")

    def test_a_small_map_is_not_read_again_after_it_is_overwritten(self):
        self.check(r"""
\def\map#1{\immediate\openout1=own.map \immediate\write1{#1}\immediate\closeout1}
\newlinechar=`| \map{cmr10 CMR10 <cmr10.pfb|cmr7 CMR7 <cmr7.pfb}\pdfmapfile{own.map}
\page{a}
\map{cmr10 CMR10 <cmr10.pfb|cmr7 CMR5 <cmr5.pfb}
\page{\sevenrm b}""")

    def test_virtual_expanded_and_letterspaced_fonts(self):
        self.check(r"""
\font\roman=ptmr7t \font\caps=ptmrc7t \hsize=70pt \hbadness=10000 \hfuzz=99pt
\page{\roman a\char0}
\pdffontexpand\roman 20 20 5 autoexpand \pdfadjustspacing=2 \letterspacefont\airy\caps 100
\def\text{\shipout\vbox{\roman A few words that have to be set in narrow lines, \airy and so on.}}
\text
\hsize=85pt \text
\pdffontexpand\tenrm 20 20 5 autoexpand \let\roman\tenrm \text
\hsize=70pt \text \page{\caps Caps}""")

    def test_images(self):
        self.check(r"""
\def\get#1{\pdfximage{#1}\pdfrefximage\pdflastximage}
\setbox1\hbox{\get{a.png}\get{b.jpg}\get{c.jb2}}
\setbox2\hbox{\times{40}{\get{a.png}}}\pdfximage width1in attr{/A 1}{b.jpg}
\page{\pdfrefximage\pdflastximage\copy1}
\setbox3\hbox{\pdfximage page2{c.jb2}\pdfrefximage\pdflastximage\get{a.png}}
\shipout\box2
\page{\box1\box3}\message{\the\pdflastximagepages}""", a_png=png(6), b_jpg=jpeg(), c_jb2=jbig2())

    def test_included_files(self):
        group = "/Resources<<>>/Contents 4 0 R/Group<</S/Transparency>>"
        self.check(r"""
\def\get#1#2{\pdfximage page#1{#2.pdf}\pdfrefximage\pdflastximage}
\setbox1\hbox{\get1{two}}\setbox2\hbox{\get2{two}}\setbox3\hbox{\get1{a}}
\shipout\box1
\page{\box2\box3}
\page{\get2{two}}
\setbox1\hbox{\get1{two}\get1{b}\times5{\get1{f\n}}}
\setbox2\hbox{\times9{\get1{f\n}}}
\page{\box1}
\page{\box2 A\get1{a}}""", two_pdf=TWO_PAGES, a_pdf=figure_with_font(FONT_PROGRAMS[0]),
                   b_pdf=figure_with_font(FONT_PROGRAMS[1], charset="/CharSet(/C)"),
                   **{f"f{number}_pdf": figure(group) for number in range(1, 10)})
