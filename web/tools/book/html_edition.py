"""Write the book as a folder of pages that need no server and no network."""

import json
import shutil
from collections.abc import Iterator
from html import escape
from pathlib import Path
from string import Template

import cweb
from modules import ProjectError

from . import examples, index
from .assembly import HOME
from .html_text import Writer, address, link, page_name, reference
from .model import Book, Chapter, Entry, Part, Section, Span

INDEX, NAMES = "55-index.html", "section-names.html"


def example_text(example: examples.Example) -> str:
    source, shown = (escape("\n".join(lines)) for lines in (example.source, example.shown))
    return (f'<div class="example"><pre>{source}</pre>'
            f'<p>gives {examples.FORMATS[example.format]}</p><pre>{shown}</pre></div>')


def block(writer: Writer, span: Span) -> str:
    book = writer.book
    if span.example:
        return example_text(span.example)
    match span.kind:
        case "item":
            return (f'<p class="item"><span>{escape(span.text)}</span>'
                    f"{writer.spans(span.children)}</p>")
        case "display":
            return f'<p class="display wide">{writer.spans(span.children)}</p>'
        case "rows":
            rows = "".join("<tr>" + "".join(
                f'<td class="{column}">{writer.span(cell)}</td>'
                for column, cell in zip(span.text, row.children)) for row in span.children)
            return f'<div class="wide"><table class="rows">{rows}</table></div>'
        case "figure":
            return writer.figure(book.figures[span.text])
        case "listing":
            lines = "\n".join(link(None, escape(line), "keyword" * line.startswith("@"))
                              for line in book.listings[span.text])
            return (f'<div class="code"><p class="head"><code>{escape(span.text)}</code></p>'
                    f"<pre>{lines}</pre></div>")
        case "table":
            table = book.tables[span.text]
            rows = "".join(f"<th>{escape(heading)}</th>" for heading in table.headings)
            rows += "".join("\n<tr>" + "".join(f"<td>{writer.span(cell)}</td>" for cell in row)
                            for row in table.rows)
            return f'<div class="wide"><table class="generated"><tr>{rows}</table></div>'
    return f"<p>{writer.spans(span.children)}</p>"


def section_text(writer: Writer, section: Section) -> Iterator[str]:
    chapter = section.chapter
    note = ' title="Altered by a change file"' * section.changed
    yield (f'<section id="s{section.number}" class="{"changed" * section.changed}">'
           f'<a class="mark" href="#s{section.number}"{note}>'
           f'{section.number}{"*" * section.changed}</a>')
    if section.title and section.number > 1:
        yield f"<h2>{Writer(writer.book, links=False).span(section.title)}</h2>"
    yield from (block(writer, span) for span in section.blocks)
    if section.code:
        yield '<div class="code">'
        name = chapter.names.get(section.name)
        if name:
            sign = "≡" if name.defined[0] is section else "+≡"
            yield f'<p class="head">{writer.name(section.name)} {sign}</p>'
        yield f"<pre>{writer.code(section.code)}</pre></div>"
        if name:
            others = [other for other in name.defined if other is not section]
            notes = [f"{words} {', '.join(reference(place, chapter) for place in places)}."
                     for words, places in (("See also", others), ("Used in", name.used)) if places]
            yield f'<p class="note">{" ".join(notes)}</p>' * bool(notes)
    yield "</section>"


def chapter_link(book: Book, chapter: Chapter) -> str:
    title = Writer(book, links=False).span(chapter.title)
    return link(chapter.sections[0], f'<span class="label">{chapter.label}</span> {title}')


def chapter_text(book: Book, part: Part, chapter: Chapter) -> Iterator[str]:
    heading = Writer(book, links=False)
    files = ", changed by ".join(f"<code>{escape(str(path))}</code>"
                                 for path in (chapter.path, *chapter.changes))
    yield (f'<p class="part">{part.caption}{" · " * bool(part.caption)}{heading.span(part.title)}'
           f'</p><h1><span class="label">{chapter.label}</span> {heading.span(chapter.title)}</h1>'
           f'<p class="files">{files}</p>')
    for section in chapter.sections:
        yield from section_text(Writer(book, chapter), section)
    chapters = book.chapters()
    place = chapters.index(chapter)
    before = chapter_link(book, chapters[place - 1]) if place else \
        '<a href="index.html">Contents</a>'
    after = chapter_link(book, chapters[place + 1]) if chapters[place + 1:] else \
        f'<a href="{INDEX}">Index</a>'
    yield f'<nav class="turn"><span>← {before}</span><span>{after} →</span></nav>'


def contents(book: Book, current: Chapter | None = None, folded: bool = False) -> Iterator[str]:
    for part in book.parts:
        if part.volume:
            yield f'<p class="volume">{Writer(book, links=False).span(part.volume)}</p>'
        is_open = not folded or current in part.chapters
        yield (f'<details{" open" * is_open}><summary><span class="label">'
               f'{part.number * bool(part.caption)}</span> '
               f"{Writer(book, links=False).span(part.title)}</summary><ul>")
        for chapter in part.chapters:
            here = ' aria-current="page"' * (chapter is current)
            yield f"<li{here}>{chapter_link(book, chapter)}</li>"
        yield "</ul></details>"


def entry_text(entry: Entry) -> str:
    term = escape(entry.text)
    if entry.kind != "topic":
        term = f'<code class="{entry.kind}">{term}</code>'
    places = [f"<b>{reference(section)}</b>" for section in entry.defined]
    places += map(reference, entry.used)
    return f"<li>{term} <i>{escape(entry.owner)}</i> {', '.join(places)}</li>"


def index_text(book: Book) -> Iterator[str]:
    letters = index.by_letter(book.index)
    yield ('<p class="part">Part 55</p><h1>Index</h1><p>Topics, identifiers, primitives and '
           "error messages. A bold section declares, defines or explains its entry; the uses of "
           "an identifier follow if they are few.</p><p>")
    yield from (f'<a href="#{letter}">{letter}</a>' for letter in letters)
    for letter, entries in letters.items():
        yield f'<h2 id="{letter}">{letter}</h2><ul class="index">'
        yield from map(entry_text, entries)
        yield "</ul>"


def names_text(book: Book) -> Iterator[str]:
    yield '<h1>Names of the sections</h1><ul class="index">'
    for name in book.section_names():
        used = f"; used in {', '.join(map(reference, name.used))}" * bool(name.used)
        yield (f"<li>⟨{Writer(book, links=False).span(name.title)}⟩ "
               f"<b>{', '.join(map(reference, name.defined))}</b>{used}</li>")
    yield "</ul>"


def search_data(book: Book) -> str:
    """Return a script that lists text, kind, section and address of all that can be found."""
    found = [(it.title.plain(), "title", it) for it in book.sections() if it.title]
    found += [(part.title.plain(), "part", part.chapters[0].sections[0]) for part in book.parts]
    found += [(f"{entry.owner}::{entry.text}".removeprefix("::"), entry.kind, section)
              for entry in book.index for section in entry.defined[:1] or entry.used]
    found += [(it.title.plain(), "section name", it.defined[0]) for it in book.section_names()]
    found += [(name, "glossary", term.entry) for name, term in book.terms.items()]
    found += [(it.name, f"here: {it.place}", it.section) for it in book.old_names]
    rows = [(text, kind, section.label, address(section)) for text, kind, section in found]
    return f"const searchData = {json.dumps(rows, separators=(',', ':'))};\n"


def copy_katex(katex: Path, folder: Path) -> None:
    try:
        (folder / "fonts").mkdir(parents=True)
        for name in ("katex.min.js", "katex.min.css"):
            shutil.copy(katex / name, folder)
        for font in (katex / "fonts").iterdir():
            shutil.copy(font, folder / "fonts")
    except OSError as error:
        raise ProjectError(f"{katex}: KaTeX is not here ({error}); set KATEX") from None


def write(book: Book, katex: Path, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    copy_katex(katex, folder / "katex")
    for name in ("book.css", "book.js"):
        shutil.copy(HOME / name, folder)
    cweb.write(folder / "search-data.js", search_data(book))
    frame = Template(cweb.read(HOME / "page.html"))

    def page(name: str, title: str, body: str, chapter: Chapter | None = None) -> None:
        side = "".join(contents(book, chapter, folded=True))
        cweb.write(folder / name, frame.substitute(title=escape(title), body=body, contents=side))

    page("index.html", "Contents", Template(cweb.read(HOME / "cover.html")).substitute(
        system=escape(book.system), contents="\n".join(contents(book))))
    for part in book.parts:
        for chapter in part.chapters:
            page(page_name(chapter), chapter.title.plain(),
                 "\n".join(chapter_text(book, part, chapter)), chapter)
    page(INDEX, "Index", "\n".join(index_text(book)))
    page(NAMES, "Names of the sections", "\n".join(names_text(book)))
