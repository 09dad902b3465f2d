"""Take out of a transcript of the pdftex level what depends on the program and on packing."""

import re

STATISTICS = re.compile(r"(?m)^PDF statistics:\n(?: .*\n)+")
PROGRAM = re.compile(r"^(pdfTeX warning|!pdfTeX error): \S+?(?=: | \(file )")
SIZE = re.compile(r"""^(Output written on .*\.pdf"? \(\d+ pages?), \d+ bytes""")


def without_sizes_or_name(text: str, width: int = 79) -> str:
    """A line with a size or the program's name is first unwrapped, since their lengths vary."""
    text = STATISTICS.sub("", text)
    beginning = "Output written on |pdfTeX warning: |!pdfTeX error: "

    def settle(wrapped: re.Match[str]) -> str:
        line = wrapped[0].replace("\n", "")
        return SIZE.sub(r"\1", PROGRAM.sub(r"\1: PROGRAM", line))

    return re.sub(rf"(?m)^(?={beginning})(?:.{{{width}}}\n)*.*", settle, text)
