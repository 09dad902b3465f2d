"""Words, hyphenated words and formulas agree with pdfTeX in fonts with any ligature operation."""

import random
import struct

from harness.compare import Document, compare
from harness.engine import EngineTest

LETTERS = b"-abcdefghijk"
KERN, EDGE = 128, 256
# The eight operations that fonts may have, some that they should not, and kerns.
OPERATIONS = (0, 1, 2, 3, 5, 6, 7, 11, 4, 8, 9, 15, KERN, KERN, KERN)


def program(left, boundary, chance):
    """A ligature makes a letter later than both of its parts, so that none can loop."""
    steps = []
    for right in chance.sample(sorted({*LETTERS, boundary}), 6):
        later = LETTERS[max(LETTERS.find(part) for part in (left % 256, right)) + 1:]
        operation = chance.choice(OPERATIONS) if later else KERN
        steps.append([0, right, operation, chance.choice((0, 1) if operation == KERN else later)])
    steps[-1][0] = 128
    return steps


def metrics(chance):
    boundary = chance.choice(b"zc")
    steps, characters = [[255, boundary, 0, 0]], b""
    for code in range(LETTERS[0], LETTERS[-1] + 1):
        characters += bytes([1, 0, 1, len(steps)] if code in LETTERS else [0, 0, 0, 0])
        steps += program(code, boundary, chance) if code in LETTERS else []
    if chance.random() < 0.7:
        steps += [*program(EDGE, boundary, chance), [255, 0, 0, len(steps)]]
    tables = [(0, 1 << 19), (0,), (0,), (0,), steps, (0, 1 << 16), (), (1 << 18,) * 22]
    body = struct.pack(">2i", 0, 10 << 20) + characters + b"".join(
        bytes(entry) if table is steps else struct.pack(">i", entry)
        for table in tables for entry in table)
    return struct.pack(">12H", 6 + len(body) // 4, 2, LETTERS[0], LETTERS[-1],
                       *map(len, tables)) + body


def trial(number, chance):
    words = ["".join(chance.choices("abcdef", k=chance.randint(2, 7))) for _ in range(25)]
    divided = ("".join(letter + chance.choice(("", "-")) for letter in word) for word in words)
    text = " ".join(chance.choice(("", "", "-", r"\noboundary ", "z")) + word
                    + chance.choice(("", "", "k", "z", r"\noboundary{}")) for word in words)
    return (rf"\font\f=odd{number} \f\textfont1=\f \language={number} "
            rf"\hyphenation{{{' '.join(divided)}}}" "\n"
            rf"\setbox0\hbox{{{text} ${'$$'.join(words)}$}}\showbox0" "\n"
            rf"\setbox0\vbox{{{text}}}\showbox0\par" "\n")


class Ligatures(EngineTest):
    def test_odd_fonts(self):
        chance = random.Random(41)
        fonts = {f"odd{number}.tfm": metrics(chance) for number in range(1, 41)}
        source = (r"\showboxdepth9 \showboxbreadth9999 \hsize\maxdimen \pretolerance-1 \lccode`k=0"
                  r"\lefthyphenmin1 \righthyphenmin1 \tracinglostchars1 " "\n"
                  + "".join(trial(number, chance) for number in range(1, 41)) + r"\end")
        self.assertEqual(compare(Document("odd", source.encode(), "etex", fonts), self.folder), [])
        log = self.read("engine/odd.log")
        for sign in (r"\discretionary replacing", "(ligature |", "|)"):
            self.assertIn(sign, log)
