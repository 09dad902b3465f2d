"""Write prose, code and figures as HTML. Every character of the source is escaped here."""

from html import escape

from .model import Book, Chapter, Figure, Section, Shape, Span, Token

TEX = '<span class="tex">T<span>e</span>X</span>'
LOGOS = {"TeX": TEX, "e-TeX": f'<span class="logo">ε-{TEX}</span>', "WefTeX": f"Wef{TEX}",
         "LaTeX": f'<span class="la">L<span>a</span></span>{TEX}'}
TAGS = {"italic": "em", "slanted": "i", "bold": "strong", "typewriter": "code"}
ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def page_name(chapter: Chapter) -> str:
    return f"{chapter.path.stem}.html"


def address(section: Section) -> str:
    return page_name(section.chapter) + f"#s{section.number}" * (section.number > 1)


def link(target: Section | None, content: str, kind: str = "") -> str:
    attribute = f' class="{kind}"' * bool(kind)
    if target:
        return f'<a href="{address(target)}"{attribute}>{content}</a>'
    return f"<span{attribute}>{content}</span>" if kind else content


def reference(section: Section, home: Chapter | None = None) -> str:
    number = f"§{section.number}" if section.chapter is home else section.label
    return link(section, number + "*" * section.changed)


def for_katex(span: Span, in_text: bool = False) -> str:
    if span.kind == "tex":
        return span.text
    if span.children:
        inner = "".join(for_katex(child, span.kind != "math") for child in span.children)
        return f"${inner}$" if span.kind == "math" and in_text else \
            inner if span.kind == "math" else rf"\text{{{inner}}}"
    characters = "".join(it if it.isalnum() or it == " " else rf"\char{ord(it)}{{}}"
                         for it in span.text)
    return rf"\texttt{{{characters}}}" if span.kind in ("typed", "code") else characters


class Writer:
    """Writes the spans of one chapter."""

    def __init__(self, book: Book, chapter: Chapter | None = None, links: bool = True) -> None:
        self.book, self.chapter, self.links = book, chapter, links

    def spans(self, spans: tuple[Span, ...]) -> str:
        return "".join(map(self.span, spans))

    def span(self, span: Span) -> str:
        target = self.book.target(span, self.chapter) if self.links else None
        match span.kind:
            case "typed" | "code":
                return link(target, f"<code>{escape(span.text)}</code>", "quiet" * bool(target))
            case "module":
                return link(target, f"<code>{escape(span.text)}</code>")
            case "term" if target:
                return (f'<a href="{address(target)}" class="term" '
                        f'title="{escape(self.book.terms[span.text].sense)}">'
                        f"{self.spans(span.children)}</a>")
            case "logo":
                return LOGOS.get(span.text, escape(span.text))
            case "math":
                return f'<span class="math">{escape(for_katex(span))}</span>'
        content = escape(span.text) if not span.children else self.spans(span.children)
        tag = TAGS.get(span.kind)
        return link(target, f"<{tag}>{content}</{tag}>" if tag else content)

    def name(self, spelling: str) -> str:
        assert self.chapter
        name = self.chapter.names[spelling]
        title = Writer(self.book, self.chapter, links=False).span(name.title)
        return link(name.defined[0], f"⟨{title} <small>{name.defined[0].number}</small>⟩", "name")

    def code(self, tokens: list[Token]) -> str:
        return "".join(self.name(token.text) if token.kind == "name"
                       else link(token.target, escape(token.text), token.colour)
                       for token in tokens)

    def figure(self, figure: Figure) -> str:
        box = f"-2 -2 {figure.width + 4:g} {figure.height + 4:g}"
        return (f'<figure><div class="wide"><svg role="img" viewBox="{box}" '
                f'aria-label="Figure {figure.number}" style="max-width:{figure.width * 1.6:g}px;'
                f'min-width:{figure.width * 1.1:g}px">{"".join(map(drawn, figure.shapes))}</svg>'
                f"</div><figcaption><b>Figure {figure.number}.</b> {self.span(figure.caption)}"
                "</figcaption></figure>")


def label(span: Span) -> str:
    content = "".join(map(label, span.children)) if span.children else escape(span.text)
    return f'<tspan class="{span.kind}">{content}</tspan>'


def drawn(shape: Shape) -> str:
    numbers = [f"{number:.1f}" for number in shape.points]
    if shape.label:
        return (f'<text x="{numbers[0]}" y="{numbers[1]}" text-anchor="{ANCHORS[shape.style]}">'
                f"{label(shape.label)}</text>")
    if shape.kind == "box":
        return '<rect class="{}" x="{}" y="{}" width="{}" height="{}"/>'.format(
            shape.style, *numbers)
    return (f'<path class="{shape.kind} {shape.style}" d="M{" ".join(numbers[:2])}'
            f'{"C" if shape.kind == "curve" else "L"}{" ".join(numbers[2:])}"/>')
