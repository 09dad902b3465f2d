"""Weave the modules into the book. With neither edition asked for, only check the markup."""

import argparse
import sys
from pathlib import Path

from book import assembly, html_edition, typesetting
from modules import ProjectError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=Path, nargs="*", default=[], metavar="FOLDER")
    parser.add_argument("--output", type=Path, default=Path("build/doc"), metavar="FOLDER")
    parser.add_argument("--html", type=Path, metavar="KATEX",
                        help="write the HTML edition, with KaTeX from this folder")
    parser.add_argument("--pdf", type=Path, metavar="ENGINE",
                        help="typeset the PDF edition with this program")
    options = parser.parse_args()
    try:
        book = assembly.assemble(options.changes)
        if options.html:
            html_edition.write(book, options.html, options.output / "html")
        if options.pdf:
            typesetting.typeset(book, [str(options.pdf.absolute())], options.output)
    except ProjectError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
