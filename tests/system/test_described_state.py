"""Nothing may join a format's tables without joining its description.

When one of these fails, describe the new thing (see web/job/50-describing.w), give it a value in
formats/sources/state.tex and show it in use.tex. Only then add it to the list here.
"""

import re
import shutil

from harness import kept_formats
from harness.engine import ROOT, EngineTest
from harness.format_files import FormatFile, as_from_another_program

# Each piece, and the record that stands for it. The builder makes those with none by itself.
PIECES = {
    "interaction": "format", "identity": "format", "characters": "format", "level": "format",
    "strings": "name", "names": "name", "hash table": None, "first twin": None,
    "token lists": "tokens", "meanings": "meaning", "par token": "par token",
    "nodes": "list", "equivalents": "parameter",
    "fonts": "font", "font parameters": "font", "ligature steps": "font", "recipes": "font",
    "ligature rows": None, "glyph meanings": "glyph meaning", "character codes": "font extras",
    "pattern languages": "patterns", "pattern trie": "patterns", "pattern digits": "patterns",
    "exceptions": "exception", "exception letters": "exception", "exception buckets": None,
    "hyphenation codes": "hyphenation codes", "languages with codes": "hyphenation codes",
}
# The data members of each struct that lies in those pieces, by module.
MEMBERS = {
    "data/10-glue": """
        Glue: width stretch shrink stretch_order shrink_order identity;
        Flexibility: sums""",
    "data/10-nodes": """
        Node: next kind;
        CharNode: character font;
        LigatureNode: original left_boundary right_boundary;
        Rectangle: width height depth position;
        Container: list;
        BoxNode: shift glue_sign glue_order order glue_ratio;
        UnsetNode: stretch shrink stretch_order shrink_order extra_columns;
        GlueNode: role parameter glue leader position;
        KernNode: origin width position;
        PenaltyNode: penalty;
        DiscretionaryNode: replace_count pre_break post_break;
        MathNode: bracket width position;
        InsertionNode: box_number floating_penalty size split_max_depth split_top_skip list;
        MarkNode: mark_class text;
        AdjustmentNode: before_line list;
        NodeList: head tail""",
    "data/10-whatsits": """
        WhatsitNode: action;
        StreamNode: stream;
        StreamTextNode: text;
        SpecialNode: is_deferred text;
        Language: number left_minimum right_minimum;
        LanguageNode: language""",
    "data/53c-pdf-whatsits": """
        LiteralNode: mode;
        ColourStackNode: operation stack text;
        MatrixNode: text;
        ObjectNode: object;
        Area: width height depth;
        AreaNode: size;
        Identifier: name number;
        Action: kind window has_structure spare target structure file text;
        AnnotationNode: text;
        LinkNode: effect;
        ThreadNode: identifier;
        DestinationNode: identifier fit has_zoom zoom;
        SnapNode: grid;
        EarlySnapNode: share""",
    "data/30-fonts": """
        Glyph: width height depth italic;
        GlyphLinks: exists tag remainder;
        Recipe: top middle bottom repeated;
        LigKernStep: skip next operation ligature kern;
        FontLineage: kind base amount side_room;
        Elasticity: step is_automatic borrows_steps spare widest narrowest next model;
        Font: name area identifier checksum size design_size hyphen_char skew_char first_char
            last_char boundary false_boundary edge_program first_parameter parameter_count
            first_step first_recipe step_count recipe_count lineage elasticity
            codes rows links glyphs;
        FontMetrics: font steps recipes parameters""",
    "data/17-equivalents": """
        Cell: value level kind spare""",
    "pdf/32a-own-objects": """
        OwnObjectsUses: host out complaints store nodes display file;
        RawObject: is_defined is_written is_stream is_file attributes data;
        Form: name size box attributes resources""",
}


def members(module):
    """Return a line for each struct of a module that has data members."""
    text = (ROOT / f"web/{module}.w").read_text()
    for name, body in re.findall(r"^struct (\w+)[^;{]*\{\n(.*?)^\};", text, re.M | re.S):
        body = re.sub(r"//.*|@<.*@>", "", body)
        for brackets, mark in ((r"\([^()]*\)", "`"), (r"\{[^{}]*\}", ";"), (r"<[^<>;]*>", "")):
            while re.search(brackets, body):
                body = re.sub(brackets, mark, body)
        statements = (part for part in body.split(";")
                      if not re.search(r"^[^=]*`|\b(static|using|enum|operator)\b", part))
        names = [found for statement in statements
                 for found in re.findall(r"(\w+)\s*(?:=[^,]*)?(?:,|$)", statement.strip())]
        if names:
            yield " ".join([name + ":", *names])


class DescribedState(EngineTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(kept_formats.SOURCES, self.folder, dirs_exist_ok=True)

    def test_every_piece_is_described(self):
        pieces = FormatFile.read(kept_formats.dump(self.folder, "pdftex")).pieces
        self.assertEqual(pieces.keys() - {"signature", "description"}, PIECES.keys())
        for record in filter(None, PIECES.values()):
            self.assertIn(bytes([len(record)]) + record.encode(), pieces["description"])

    def test_every_member_is_described(self):
        self.maxDiff = None
        for module, known in MEMBERS.items():
            self.assertEqual(list(members(module)), " ".join(known.split()).split("; "))

    def test_the_description_does_what_the_tables_do(self):
        for level in ("tex", "etex", "ltx", "pdftex"):
            with self.subTest(level):
                image = kept_formats.dump(self.folder, level)
                described = as_from_another_program(image)
                self.assertEqual(kept_formats.use(self.folder, described),
                                 kept_formats.use(self.folder, image))
                again = kept_formats.dump_again(self.folder, described)
                self.assertTrue(as_from_another_program(again) == described)

    def test_the_pages_are_those_of_a_job_that_never_dumped(self):
        self.write("whole.tex", r"\catcode`\{=1 \catcode`\}=2 \def\dump{\etex{\TeXXeTstate=0 }"
                                r"\input use }\input state")
        for level, name in (("ltx", "use.dvi"), ("pdftex", "use.pdf")):
            with self.subTest(level):
                kept_formats.initex(self.folder, level, "-jobname=use", "whole")
                wanted = (self.folder / name).read_bytes()
                described = as_from_another_program(kept_formats.dump(self.folder, level))
                self.assertTrue(kept_formats.use(self.folder, described)[name] == wanted)

    def test_a_program_uses_its_own_tables(self):
        file = FormatFile.read(kept_formats.dump(self.folder, "tex"))
        file.pieces["description"] = b"never read"
        self.assertIn("use.dvi", kept_formats.use(self.folder, file.image()))

    def test_a_cached_format_has_no_description(self):
        self.weftex("-fmt=tex", r"\end", variables={"XDG_CACHE_HOME": str(self.folder / "cache")})
        (cached,) = self.folder.glob("cache/weftex/tex-*.fmt")
        self.assertEqual(FormatFile.read(cached.read_bytes()).pieces.keys() - PIECES.keys(),
                         {"signature"})
