@* The device-independent file format.
This module describes what \TeX\ produces. A \.{DVI} file, in the format that David Fuchs designed,
is a program for a very simple machine that puts characters and rules on pages. It says where each
character of which font goes, and leaves the shapes to a {\it driver}.
@^DVI format@>

The program is a string of commands, each a byte followed by its operands. Numbers have one to four
bytes, most significant first, and those that can be negative are in two's complement. A command
that comes in several sizes has consecutive codes, and we name only the first.

@(dvi-format.hpp@>=
#pragma once
#include <cstdint>

namespace weftex::dvi {
@<Commands that make marks@>
@<Commands that move@>
@<Commands about fonts@>
@<The frame of a file@>
}

@ The machine has a current font and a position $(h,v)$, measured rightwards and downwards from a
point one inch from the top and left of the paper. A byte below 128 typesets that character and
advances $h$ by its width; |set| does so for a code that follows. A rule has a height and a width
of four bytes each, and its lower left corner is at the current position; |set_rule| advances past
it and |put_rule| does not. A |special| has a length and that many bytes, which mean whatever the
driver takes them to mean.

@<Commands that make marks@>=
inline constexpr std::uint8_t set = 128, set_rule = 132, put_rule = 137, special = 239;

@ |right| and |down| move by their operand. A page repeats a few distances very often, so each axis
also has two registers: $w$ and~$x$ for horizontal moves, $y$ and~$z$ for vertical ones. The
one-byte command |w| moves by the contents of~$w$, and the four codes after it first load~$w$ from
an operand. |push| saves the position and all four registers, and |pop| restores them. So three
words with two equal spaces between them can be written as
$$\hbox{word, |w| with the operand 218453, word, |w| alone, word,}$$
and the second space takes one byte instead of four.

@<Commands that move@>=
inline constexpr std::uint8_t push = 141, pop = 142;
inline constexpr std::uint8_t right = 143, w = 147, x = 152, down = 157, y = 161, z = 166;

@ Fonts are known by number. The first 64 have one-byte commands to select them, from |font_zero|
on. Before its first use a number is defined: by the font's checksum, size and design size, the
lengths of its area and its name, and those two strings.

@<Commands about fonts@>=
inline constexpr std::uint8_t font_zero = 171, font = 235, define_font = 243;
inline constexpr int one_byte_fonts = 64;

@ The |preamble| gives the format's |version|, the unit of length as a fraction of $10^{-7}$~m, the
magnification, and a comment. Our unit is the scaled point: 7227 points are 254\thinspace cm.

Each page lies between |begin_page| and |end_page|. The former carries \.{\\count0} to
\.{\\count9} and the position in the file of the page before, or~$-1$.

The |postamble| lets a driver start at the end. It points to the last page, repeats the unit and the
magnification, gives the greatest height and width of a page, the greatest depth of pushes and the
number of pages, and defines all the fonts again. The |trailer| points to the postamble and repeats
the version; four to seven bytes of |padding| then make the length a multiple of four. Pointers are
signed, so a file must be shorter than $2^{31}$ bytes.

@<The frame of a file@>=
inline constexpr std::uint8_t begin_page = 139, end_page = 140;
inline constexpr std::uint8_t preamble = 247, postamble = 248, trailer = 249;
inline constexpr std::uint8_t version = 2, padding = 223;
inline constexpr std::int32_t unit_numerator = 25400000, unit_denominator = 7227 * 65536;
inline constexpr std::int64_t longest_file = 0x7FFFFFFF;
