@* Adding a primitive.
\TeX\ can write a number in decimal and in roman numerals. We shall teach it hexadecimal, so that
\.{\\hexadecimal255} expands to \.{FF}, without editing any module. The work is three change files in the
folder \.{changefiles/example}, and the project's tests build and run them just as they stand here.

A change file is a list of replacements. The lines between \.{@@x} and \.{@@y} must occur in the module,
and those between \.{@@y} and \.{@@z} take their place. Anything else is commentary.

@*1 Give it a code. A meaning is a command and an operand (\module{commands}). A new command would need
a case in the expander or the main loop, so look first for one that already does the same kind of thing.
Ours reads something and expands to characters, like \.{\\number}; it is one more operand of
|Command::convert|. It goes last, so that the others keep their values.

\listing{changefiles/example/15-commands.ch}

@*1 Give it a name. One row in \module{primitives} states the name, the level and the meaning. From that
row the engine also learns to print the primitive, for \.{\\show} and in traces, and to list it in a format.
The first two levels must stay exactly \TeX\ and \eTeX, so a newcomer belongs to the third,
\.{ltx}, and the fourth inherits it.

\listing{changefiles/example/15-primitives.ch}

@*1 Say what it does. In \module{conversions}, the scanner reads the number, however the document chose to
write it, and deals with any error. The input takes the characters and makes tokens of them, to be read
next.

\listing{changefiles/example/27-conversions.ch}

@*1 Build it. A folder of change files is a {\it variant\/} once it has named its program.

\listing{changefiles/example/settings.mk}

Now the command \.{make VARIANT=example} builds a program called \.{weftex-example}, in \.{build/bin}. The same
setting after \.{make doc} gives this book with a star on the three sections that have changed. With the option \.{-ltx}, the new program answers
$$\.{\\message\{\\hexadecimal\\numexpr 6*7\\relax\}}$$
with \.{2A}.
