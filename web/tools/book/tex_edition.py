"""Write the whole book as one document of plain pdfTeX."""

from collections.abc import Iterator
from itertools import takewhile

from . import examples, index
from .model import Book, Chapter, Entry, Part, Section, Span, Token
from .tex_text import Writer, reference, text, typed

COLUMNS = {"l": r"#\hfil", "c": r"\hfil#\hfil", "r": r"\hfil#"}
PLACE_MARK = "% at "


def bookmark(title: str, destination: str, count: int = 0) -> str:
    """The next `count` bookmarks lie under this one, and are hidden if it is negative."""
    characters = " ".join(title.split()).encode("utf-16-be").hex()
    return rf"\bookmark{{{count}}}{{feff{characters}}}{{{destination}}}"


def listed(sections: list[Section], home: Chapter) -> str:
    numbers = [reference(section, home) for section in sections]
    if len(numbers) == 1:
        return f"section~{numbers[0]}"
    return f"sections~{', '.join(numbers[:-1])} and~{numbers[-1]}"


def example_text(example: examples.Example) -> Iterator[str]:
    yield r"\beginexample"
    yield from (rf"\E{{{typed(line)}}}" for line in example.source)
    yield rf"\gives{{{examples.FORMATS[example.format]}}}"
    yield from (rf"\E{{{typed(line)}}}" for line in example.shown)
    yield r"\endexample"


def block(writer: Writer, span: Span) -> Iterator[str]:
    book = writer.book
    if span.example:
        yield from example_text(span.example)
    match span.kind:
        case "paragraph":
            yield writer.spans(span.children) + r"\par"
        case "item":
            yield rf"\point{{{text(span.text)}}}{{{writer.spans(span.children)}}}"
        case "display":
            style = r"\everymath{\displaystyle}" * (span.text == "math")
            yield rf"\display{{{style}{writer.spans(span.children)}}}"
        case "rows":
            yield r"\rows{\halign{" + r"&\quad".join(map(COLUMNS.__getitem__, span.text)) + r"\cr"
            yield from ("&".join(map(writer.span, row.children)) + r"\cr" for row in span.children)
            yield "}}"
        case "figure":
            yield writer.figure(book.figures[span.text])
        case "listing":
            yield rf"\begincode\codehead{{\shade{{quiet}}{{\tt {typed(span.text)}}}}}"
            for line in book.listings[span.text]:
                yield writer.code([Token("text", line, "keyword" * line.startswith("@"))])
            yield r"\endcode"
        case "table":
            table = book.tables[span.text]
            rows = ["".join(rf"\cell{{{width}}}{{{writer.span(cell)}}}"
                            for width, cell in zip(table.widths, row))
                    for row in (tuple(Span("text", it) for it in table.headings), *table.rows)]
            yield rf"\begintable{{{rows[0]}}}"
            yield from (rf"\row{{{row}}}" for row in rows[1:])
            yield r"\endtable"


def code(writer: Writer, section: Section) -> Iterator[str]:
    chapter = section.chapter
    name = chapter.names.get(section.name)
    yield r"\begincode"
    if name:
        sign = r"\equiv" if name.defined[0] is section else r"\mathrel{+}\equiv"
        yield rf"\codehead{{{writer.name(section.name)}\ ${sign}$}}"
    lines = section.lines()
    for number, line in enumerate(lines, 1):
        # Neither the first four lines nor the last five are parted.
        yield writer.code(line) + r"\keep" * (number < 4 or 0 < len(lines) - number < 5)
    notes = []
    if name and name.defined[0] is section and name.defined[1:]:
        notes.append(f"Continued in {listed(name.defined[1:], chapter)}.")
    if name and name.used:
        notes.append(f"Used in {listed(name.used, chapter)}.")
    yield rf"\note{{{' '.join(notes)}}}" * bool(notes) + r"\endcode"


def chapter_text(book: Book, chapter: Chapter) -> Iterator[str]:
    writer, heading = Writer(book, chapter), Writer(book, chapter, links=False)
    files = r", changed by ".join(rf"{{\tt {typed(str(path))}}}"
                                  for path in (chapter.path, *chapter.changes))
    yield rf"\chapter{{{chapter.label}}}{{{heading.span(chapter.title)}}}{{{files}}}"
    yield bookmark(f"{chapter.label} {chapter.title.plain()}", chapter.label)
    for section in chapter.sections:
        yield PLACE_MARK + section.where
        kind = "section" if section.blocks or section.title else "baresection"
        yield rf"\{kind}{{{section.label}}}{{{section.number}}}{{{int(section.changed)}}}%"
        if section.title and section.number > 1:
            yield rf"\runin{{{heading.span(section.title)}}}%"
        for span in section.blocks:
            yield from block(writer, span)
        if section.code:
            yield from code(writer, section)


def part_text(book: Book, part: Part) -> Iterator[str]:
    title = Writer(book, links=False).span(part.title)
    caption = part.caption or (part.volume.plain().partition(":")[0] if part.volume else "")
    yield rf"\part{{{part.number}}}{{{caption}}}{{{title}}}"
    if part.volume:
        later = book.parts[book.parts.index(part) + 1:]
        size = 1 + len(list(takewhile(lambda it: not it.volume, later)))
        yield bookmark(part.volume.plain(), part.number, size)
    yield bookmark(f"{part.number if part.caption else ''} {part.title.plain()}", part.number,
                   -len(part.chapters))
    for chapter in part.chapters:
        yield from chapter_text(book, chapter)


def entry_text(entry: Entry) -> str:
    term = text(entry.text) if entry.kind == "topic" else rf"{{\tt {typed(entry.text, True)}}}"
    if entry.kind in ("message", "primitive"):
        term = rf"\shade{{{'string' if entry.kind == 'message' else 'keyword'}}}{{{term}}}"
    if entry.owner:
        term += rf" \owner{{{text(entry.owner)}}}"
    places = [rf"{{\bf {reference(section)}}}" for section in entry.defined]
    return rf"\entry{{{term}}}{{{', '.join(places + list(map(reference, entry.used)))}}}"


def back_matter(book: Book) -> Iterator[str]:
    yield r"\beginindex" + bookmark("55 Index", "55")
    for letter, entries in index.by_letter(book.index).items():
        yield rf"\initial{{{letter}}}"
        yield from map(entry_text, entries)
    yield r"\endcolumns\beginnames" + bookmark("Names of the sections", "names")
    for name in book.section_names():
        used = f"; used in {', '.join(map(reference, name.used))}" * bool(name.used)
        yield (rf"\entry{{$\langle${Writer(book, links=False).span(name.title)}$\rangle$}}"
               rf"{{{{\bf {', '.join(map(reference, name.defined))}}}{used}}}")
    yield r"\endcolumns"


def document(book: Book) -> str:
    heading = Writer(book, links=False)
    lines = [r"\input macros", rf"\def\system{{{text(book.system)}}}", r"\input pages",
             r"\titlepage\begincontents" + bookmark("Contents", "contents")]
    for part in book.parts:
        number = part.number if part.caption else ""
        if part.volume:
            lines.append(rf"\volumeline{{{heading.span(part.volume)}}}")
        lines.append(rf"\partline{{{part.number}}}{{{number}}}{{{heading.span(part.title)}}}")
        lines += [rf"\chapterline{{{chapter.label}}}{{{heading.span(chapter.title)}}}"
                  for chapter in part.chapters]
    lines.append(r"\endcontents")
    for part in book.parts:
        lines += part_text(book, part)
    return "\n".join([*lines, *back_matter(book), r"\bye", ""])
