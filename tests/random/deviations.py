"""The cases in which pdfTeX's result is no standard. doc/from-texlive.md lists them for users.

Each rule says how to know its case, and how little it excuses. excuses.py applies them.
"""

import re
import signal
from collections.abc import Callable
from dataclasses import dataclass, replace

from harness.compare import Outcome
from program import WORD, Program, text_of

Match = re.Match[str]
Edit = Callable[[Program], Program]


@dataclass(frozen=True)
class Rule:
    """`cap` is the most jobs in a thousand that it may excuse."""

    name: str
    cap: int


def _edit(pattern: str, replacement: str | Callable[[Match], str]) -> Edit:
    def edited(program: Program) -> Program:
        files = dict(program.files)
        for name, words in program.files.items():
            text, count = re.subn(pattern, replacement, text_of(words))
            if count:
                files[name] = tuple(WORD.findall(text))
        return replace(program, files=files)
    return edited


def _swap(command: str, other: str) -> Edit:
    """Return the edit that puts one control word for another."""
    return _edit(rf"\\{command}(?![A-Za-z])", rf"\\{other}")


# Jobs that pdfTeX does not finish.

ENDLESS = Rule("pdfTeX does not end", 15)
EXHAUSTED = Rule("pdfTeX's capacity is exceeded", 15)
CRASH = Rule("pdfTeX crashes", 5)


def runaway(wanted: Outcome) -> Rule | None:
    """The engine's limits are far higher, so it is not run on a program that reaches pdfTeX's."""
    if -wanted.run.status in (signal.SIGXFSZ, signal.SIGXCPU, signal.SIGKILL, signal.SIGPROF):
        return ENDLESS
    log = wanted.files.get("job.log", b"").partition(b"\n!  ==> Fatal error occurred")[0]
    last_error = log.rpartition(b"\n! ")[2]
    if wanted.run.status == 1 and last_error.startswith(b"TeX capacity exceeded, sorry ["):
        return EXHAUSTED
    return None


def breakdown(wanted: Outcome) -> Rule | None:
    """pdfTeX's buffers are lost with it, so the engine need only end in order."""
    faults = (signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGABRT)
    return CRASH if -wanted.run.status in faults else None


# A file that two streams write at once.

TWO_WRITERS = Rule("a file is open on two streams, and pdfTeX's buffers decide what it holds", 5)
OPENING = re.compile(r"^\\?openout(\d+) = `\"?(.*?)\"?'\.$", re.MULTILINE)


def _closing_as_opening(closing: Match) -> str:
    if closing[1] is None:
        return r"\openout7 closed-any "
    return rf"\openout{closing[1]} closed " if 0 <= int(closing[1]) < 16 else closing[0]


# A log tells of \openout but not of \closeout. To open another file closes a stream just as well.
show_closings = _edit(r"\\closeout(?![A-Za-z])(?:(-?\d+) )?", _closing_as_opening)


def shared_files(log: str) -> set[str]:
    """Return the files that were open on two streams at once, from a log with `show_closings`."""
    streams: dict[str, str] = {}
    shared = set()
    for stream, name in OPENING.findall(log):
        if name == "closed-any.tex":
            streams.clear()
        streams.pop(stream, None)
        if name in streams.values():
            shared.add(name)
        streams[stream] = name
    return shared


# Differences of wording. They excuse a passage of the log or the terminal, and nothing after it.

Texts = tuple[str, str]


@dataclass(frozen=True)
class Wording(Rule):
    """`level_out` takes pdfTeX's text and the engine's, and makes such passages alike in them."""

    level_out: Callable[[str, str], Texts]
    needs: str = ""
    is_for_log: bool = True


def _paired(pattern: str, fit: Callable[[Match, Match], object]) -> Callable[[str, str], Texts]:
    """Pair the passages that match, in order. Where a pair does `fit`, take pdfTeX's for both."""
    passage = re.compile(pattern, re.MULTILINE)

    def level_out(theirs: str, ours: str) -> Texts:
        partners = passage.finditer(theirs)

        def chosen(our: Match) -> str:
            their = next(partners, None)
            return their[0] if their and fit(their, our) else our[0]

        return theirs, passage.sub(chosen, ours)
    return level_out


def _is_insertion(their: Match, our: Match) -> bool:
    """pdfTeX's number is 1 for `\\vadjust pre`, and otherwise 0."""
    return their[1] == our[1] and (
        their[2] == "insert0" or (their[2], our[2]) == ("insert1", "vadjust"))


def _has_late_brace(their: Match, our: Match) -> object:
    """These commands read something before the brace of their text."""
    commands = (r"\n?(\^\^..?|[^A-Za-z])?(marks|openin|openout|font|input|pdf(filedump|mdfivesum"
                r"|annot|startlink|dest|outline|(start)?thread|obj|xform|ximage|literal|catalog"
                r"|colorstack(init)?|match|fontattr|includechars|glyphtounicode))")
    return their[1] == our[1] and re.fullmatch(commands, our[2])


def _is_stale_character(their: Match, our: Match) -> object:
    return (our[0] == "l.0 \n    \n" and len(their[2]) == len("l.0 " + their[1])
            and re.fullmatch(r".|\^\^.|\^\^[0-9a-f]{2}", their[1]))


def _offers_the_same(their: Match, our: Match) -> object:
    menu = re.fullmatch(r"Return: .*\nS: .*\n(1 to 99: .*\n)?(E: .*\n)?", our[0])
    return (menu and their[0].startswith("Type ")
            and (bool(menu[1]), bool(menu[2])) == ("\n1 or " in their[0], " E to " in their[0]))


THEIR_REASON = re.compile(r"\n\S*pdftex: Not writing to .* \(openout_any = p\)\.\n")
OUR_REASON = re.compile(
    r"(?:it is a folder|the setting openout_any forbids writing it|its name has a null character"
    r"|No such file or directory|Is a directory|Not a directory|File name too long)\n"
    r"(?=! I can't (?:find|write on) file)")


def _without_reasons(theirs: str, ours: str) -> Texts:
    return THEIR_REASON.sub("", theirs), OUR_REASON.sub("", ours)


WORDINGS = (
    Wording("pdfTeX shows the group of any \\insert or \\vadjust as \\insert0 or \\insert1", 20,
            _paired(r"(### insert group [^{]{,50}?)(insert\d+|vadjust)\{\)", _is_insertion)),
    Wording("pdfTeX blames a runaway mark or file name on the token before its brace", 15,
            _paired(r"^(! .* while scanning text of )(\n?.*)\.$", _has_late_brace)),
    Wording("pdfTeX shows a stale character for a \\scantokens that has not begun", 2,
            _paired(r"^l\.0 (.*)\n( *)\n", _is_stale_character), needs="\\scantokens"),
    Wording("the menu after an error is in our own words", 15,
            _paired(r"(?:Type <return> to proceed|Return: go on\.)(?:.*\n){2,5}?(?=\? )",
                    _offers_the_same)),
    Wording("the terminal is told why a file cannot be used", 5, _without_reasons,
            is_for_log=False),
)


# Differences after which the engines go separate ways.

@dataclass(frozen=True)
class Parting:
    """Where two transcripts first differ.

    `before` is the text that they share, and `theirs` and `ours` are the next few lines. `log` is
    the whole of pdfTeX's log if the logs agree, so that it is the terminals that differ.
    """

    level: str
    source: str
    before: str
    theirs: str
    ours: str
    log: str = ""


@dataclass(frozen=True)
class Fork(Rule):
    """`avoid` takes the alleged cause out of a program, on which the engines must then agree.

    With `is_for_terminal`, all but the terminal must agree in any case.
    """

    applies: Callable[[Parting], object]
    avoid: Edit
    is_for_terminal: bool = False


BELOW_LTX = ("tex", "etex")


def _at_ltx(program: Program) -> Program:
    return replace(program, level="ltx")


def _error(lines: str) -> str:
    """Return the error message that comes next. It may first end the line in progress.

    On the terminal it may also follow a prompt, since what is typed is not echoed there.
    """
    found = re.match(r"(?:\? |.*\n)??(! (?s:.*))", lines)
    return found[1] if found else ""


def _only_we_say(headline: str, at: Parting) -> bool:
    return bool(re.match(headline, _error(at.ours))) and not re.match(headline, _error(at.theirs))


def _open_error(at: Parting) -> str:
    """Return the shared part of the message in whose context the transcripts part, if any."""
    _, mark, message = at.before.rpartition("\n! ")
    return "! " + message if mark and not re.search(r"^\? |\n\n.*\n\n", message, re.M) else ""


def _is_lost_character(at: Parting) -> object:
    error = re.match(r"! (Missing character: There is no .+) \(\"\w+\)( in font .*)\.\n",
                     _error(at.theirs))
    return at.level in BELOW_LTX and error and f"{error[1]}{error[2]}!\n" in at.ours


def _is_new_unit(at: Parting) -> object:
    stops_at_n = r"! Illegal unit .*\n<to be read again> \n +[nN]\n"
    return at.level in BELOW_LTX and any(
        re.match(stops_at_n, text) for text in (_error(at.ours), _open_error(at) + at.ours))


def _is_search_for_pre(at: Parting) -> object:
    return (at.level in BELOW_LTX and re.search(r"\\vadjust(?!\{)", at.source)
            and (re.match(r"(.*\n)?.*\{entering insert group", at.ours)
                 or _error(at.ours).startswith("! Missing { inserted")))


def _is_half_read_name(at: Parting) -> object:
    """The name may push the start of the text out of sight, as in `l.1 ...me\\oops`."""
    theirs, ours = (text.partition("\n")[0] for text in (at.theirs, at.ours))
    return (re.search(r"\\(input|openin|openout|font)(?![A-Za-z]).*\\scantokens", at.source)
            and theirs.startswith("l.1 ") and ours.startswith("l.1 ") and len(theirs) > len(ours)
            and (theirs.endswith(ours[4:])
                 or theirs.startswith("l.1 ...") and ours.endswith(theirs[7:])))


def _is_smallest_length(at: Parting) -> object:
    """The context must not put the overflow down to something else.

    The length may come by way of a register, so only its removal can show that it is the cause.
    """
    lengths = r"\\(dim|glue|mu)expr"
    read = "".join(line for line in _error(at.ours).split("\n") if not line.startswith(" "))
    return (_only_we_say(r"! Arithmetic overflow", at) and re.search(lengths, at.source)
            and (re.search(lengths, read) or not re.search("numexpr|multiply|divide", read)))


def _is_prefixed_partokenname(at: Parting) -> object:
    return re.match(r"! (This can't happen \(prefix\)|I can't go on .*)\.\n"
                    r"(.*\n)??.*partokenname ?\n", _error(at.theirs))


def _is_lost_end_of_write(at: Parting) -> object:
    """The context shows no `<write>`, and the transcripts part as soon as the error is over."""
    message = at.before.rpartition("\n! ")[2]
    return re.match(r"Unbalanced write command\.\nl\.\d+ .*\n.*\n\n?(\? .*\n|(.+\n)+\n)\Z", message)


def _is_wrong_sign(at: Parting) -> object:
    """The first thing to differ is a number, and only ours is negative."""
    same = next((n for n, pair in enumerate(zip(at.theirs, at.ours)) if pair[0] != pair[1]), 0)
    return (re.search(r"\\pdfuniformdeviate\\minint", at.source)
            and re.match(r"\n?-\d{6}", at.ours[same:]) and re.match(r"\n?\d{6}", at.theirs[same:]))


SHRINKAGE = "! Infinite glue shrinkage found in a paragraph.\n"


def _is_silent_shrinkage(at: Parting) -> object:
    """pdfTeX loses the terminal when one diagnostic begins within another.

    The error for a margin comes before the paragraph's trace, and is hidden if an earlier
    paragraph had such a nesting. One that comes within the trace is hidden by a lost hyphen.
    """
    pieces = at.log.split(SHRINKAGE)
    count = at.before.count(SHRINKAGE) + 1
    if not _only_we_say(re.escape(SHRINKAGE), at) or count >= len(pieces):
        return False
    earlier, trace = SHRINKAGE.join(pieces[:count]), re.search(r"^@.*", pieces[count], re.M)
    if not trace or not earlier.endswith("\n\n"):
        return False
    if "\nMissing character: " in earlier.rstrip("\n").rpartition("\n\n")[2]:
        return True
    return (trace[0] == "@firstpass" and re.search(r"\\(left|right)skip", at.source)
            and (count > 1 or "\nMissing character: " in earlier))


def _untraced(program: Program) -> Program:
    rest = _swap("tracingparagraphs", "tracingpages")(program)
    return _edit(r"\\tracingall(?![A-Za-z])(?!\\tracingparagraphs)",
                 r"\\tracingall\\tracingparagraphs0 ")(rest)


FORKS = (
    Fork("pdfTeX makes a missing character an error below the ltx level", 2,
         _is_lost_character, _at_ltx),
    Fork("pdfTeX knows the units nd and nc below the ltx level", 2, _is_new_unit, _at_ltx),
    Fork("pdfTeX looks for `pre` after \\vadjust below the ltx level", 2, _is_search_for_pre,
         _edit(r"\\vadjust(?![A-Za-z{]|\\relax)", r"\\vadjust\\relax ")),
    Fork("pdfTeX puts a half-read file name before the text of a \\scantokens", 5,
         _is_half_read_name, _swap("scantokens", "detokenize")),
    Fork("pdfTeX takes \\the\\ignorespaces for \\the\\pdfprimitive", 2,
         lambda at: _only_we_say(r"! You can't use `\S*ignorespaces' after \S*the\.", at),
         _swap("ignorespaces", "relax")),
    Fork("pdfTeX lets a length of -2^31 sp into an expression", 3, _is_smallest_length,
         _swap("min(int|dimen)", "maxdimen")),
    Fork("pdfTeX gives up at \\partokenname after a prefix", 2, _is_prefixed_partokenname,
         _swap("partokenname", "relax")),
    Fork("pdfTeX reads on for the lost end of a \\write", 2, _is_lost_end_of_write,
         _swap("write", "toks")),
    Fork("pdfTeX's \\pdfuniformdeviate of -2^31 has the wrong sign", 2, _is_wrong_sign,
         _edit(r"(\\pdfuniformdeviate)\\minint", r"\1-\\maxdimen")),
    Fork("pdfTeX's terminal misses infinite shrinkage in a traced paragraph", 2,
         _is_silent_shrinkage, _untraced, is_for_terminal=True),
)

RULES = (ENDLESS, EXHAUSTED, CRASH, TWO_WRITERS, *WORDINGS, *FORKS)
