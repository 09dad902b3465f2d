"""Fonts with what Computer Modern lacks: boundary characters, and all eight kinds of ligature."""

import random

LETTERS = "-abcdefghil"
LIGATURES = ("LIG", "LIG/", "/LIG", "/LIG/", "LIG/>", "/LIG>", "/LIG/>", "/LIG/>>")


def _program(left: str, boundary: str, chance: random.Random) -> list[str]:
    """A ligature makes a letter later than both of its parts, so that none can loop."""
    steps = []
    for right in chance.sample(sorted({*LETTERS, boundary}), 5):
        later = LETTERS[max(LETTERS.find(left), LETTERS.find(right)) + 1:]
        if later and chance.random() < 0.6:
            steps.append(f"({chance.choice(LIGATURES)} D {ord(right)} C {chance.choice(later)})")
        else:
            steps.append(f"(KRN D {ord(right)} R {chance.uniform(-0.2, 0.2):.3f})")
    return [*steps, "(STOP)"]


def property_list(name: str, boundary: str) -> str:
    """Return input for pltotf. The font has enough parameters to serve in any family."""
    chance = random.Random(name)

    def size(most: float) -> str:
        return f"R {chance.uniform(0, most):.2f}"

    lines = [f"(BOUNDARYCHAR D {ord(boundary)})", "(FONTDIMEN"]
    lines += [f"(PARAMETER D {number} {size(0.6)})" for number in range(1, 23)]
    lines += [")", "(LIGTABLE", "(LABEL BOUNDARYCHAR)", *_program("^", boundary, chance)]
    for letter in LETTERS:
        lines += [f"(LABEL D {ord(letter)})", *_program(letter, boundary, chance)]
    lines.append(")")
    extras = {"A": "(NEXTLARGER C B)", "B": "(VARCHAR (TOP C a) (MID C b) (REP C c))"}
    for letter in LETTERS + "AB.":
        lines.append(f"(CHARACTER D {ord(letter)} (CHARWD {size(0.9)}) (CHARHT {size(0.9)}) "
                     f"(CHARDP {size(0.3)}) (CHARIC {size(0.1)}) {extras.get(letter, '')})")
    return "\n".join(lines) + "\n"


# The boundary character of each: one that is absent, a letter, and the full stop.
ODD_FONTS = {"odda": "z", "oddb": "e", "oddc": "."}
