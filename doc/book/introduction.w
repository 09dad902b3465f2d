@* From bytes to a page.
This book is a program. \WefTeX\ is \eTeX, the typesetting engine under \LaTeX, and its descendant
pdf\TeX, written anew in \CPLUSPLUS/; the files from which the compiler gets it are the files from which these pages are made,
and the pages of the printed edition were set by the program that they describe. You need to know
\CPLUSPLUS/ to read it. You need not know how \TeX\ works inside, and this introduction begins by
showing that, on the smallest document that has a macro in it.

\listing{doc/examples/greeting.tex}

The engine turns these five lines into a page that says ``Hello, fine world!'' On the way the fourth
line takes five forms, and most of the book is about getting from one of them to the next.

\figure{journey}

@*1 Bytes become tokens. \TeX\ has no fixed syntax. Every character has a {\it category}, which a
document may change at any moment: the backslash starts a name, and the braces make a group, only
because a table says so. The engine therefore cannot read ahead. It cuts one {\it token\/} from the
line, acts on it, and only then looks at the next character (\module{tokenizing}).

A token is a character with its category, or a name such as \.{\\greet}. Either is one 32-bit number
(\module{tokens}), and the number is an index into a table of {\it meanings\/} (\module{names}). The
meaning of \.{\\def} is a command built into the engine, a {\it primitive}. Carrying it out copies the
rest of our second line into the store of token lists (\module{token-store}), and makes that list the
meaning of \.{\\greet}.

@*1 Tokens expand. When \.{\\greet} comes round again its meaning is a macro, and a macro is never
carried out; it is replaced. The engine finds the argument, \.{fine world}, and goes on reading from
the body of the macro (\module{macro-calls}). On reaching \.{\#1} it goes on reading from the argument.
The places to come back to are kept on the {\it input stack\/} (\module{input}), which is also what an
error message shows.

Conditionals expand too, and so do \.{\\the} and a few dozen other primitives (\module{expansion}).
Together they are a programming language, in which all of \LaTeX\ is written. What comes out at the far
end is a stream of tokens that do not expand. These are the {\it commands}.

@*1 Commands build lists. The main loop (\module{main-loop}) takes one command at a time, and what it
does depends on the {\it mode}. Between paragraphs it is in vertical mode, stacking things downwards.
The letter \.H cannot be stacked, so it starts a paragraph: a new, horizontal list is begun, and the
vertical one waits in the {\it nest\/} (\module{nest}).

Each letter now adds a {\it node\/} to the list (\module{nodes}). The engine never sees the shape of a
letter. It knows the width, height and depth from the font's metrics (\module{fonts}), which also tell
it to replace \.f and \.i by one ligature, and to pull \.w and \.o together by a {\it kern\/} of
0.27779 points (\module{words}). A space becomes {\it glue}, which has a natural width and can stretch
or shrink by stated amounts (\module{glue}). All lengths are whole numbers of $2^{-16}$ points, so
every machine gets the same page (\module{arithmetic}).

Commands that build nothing mostly assign: to a register, a parameter or a name
(\module{assignments}). An assignment lasts to the end of its group, when the {\it save stack\/} brings
back the old value (\module{save-stack}).

@*1 Lists become boxes. The macro \.{\\bye} ends the paragraph. The engine now considers all the ways
to break it into lines, and picks the one whose lines are least stretched and squeezed, taken together
(\module{break-search}). If none is good enough it looks for hyphens and tries again
(\module{patterns}). Each line is {\it packaged\/} into a box as wide as the text, which notes how far
its glue must give (\module{packaging}). Our paragraph has one line, which we can ask to see:
\example
Hello, fine world!\par \showlists
\gives
...
\hbox(6.94444+1.94444)x469.75499, glue set 375.28264fil
.\hbox(0.0+0.0)x20.0
.\tenrm H
.\tenrm e
...
\endexample
The empty box is the indentation. Formulas (part~36) and tables (part~37) have ways of their own to
reach this point, but they too end as boxes with glue between them, and nothing later can tell them
from text.

@*1 Boxes become a page. The lines join the vertical list, where the page builder is watching for the
best place to cut (\module{page-builder}). It hands what lies above the cut to the {\it output
routine}, which is a macro like any other: plain \TeX's adds a headline and a footline, and calls
\.{\\shipout} (\module{output-routine}).

Shipping out walks the boxes and works out where each character lands (\module{page-walk}). The
result goes to a device-independent or {\it DVI\/} file, a program for a very simple machine
(\module{dvi-format}). In it the byte 72 means ``set character 72 and move right by its width''; our
first space is a move of 218453 units, and the second, being the same, costs one byte
(\module{movements}). The whole file has 224 bytes. Another program, such as \.{dvipdfmx}, supplies the
shapes of the letters. The engine can also write a PDF file itself, shapes and all; that is the subject of
the second volume (\module{pdf-introduction}).

@ One step came before all this. Neither \.{\\bye} nor \.{\\nopagenumbers} is a primitive, and no font is
built in. They come from plain \TeX, a file of macros that would be slow to read for every job. So it is
read once, by an engine that starts with nothing but its primitives and is called {\it INITEX}. Its tables
are then written to a {\it format}, which later jobs start from (\module{format-files}).

@*1 The shape of the program. The modules lie in ten layers. State belongs to classes, and a class is
handed the others that it uses, in a struct whose name ends in \.{Uses}; so the head of a module tells
you what it can touch. The whole is wired together in \module{engine}. The exceptions are in the layer \.{job},
whose business is the engine as a whole: the modules that run it, dump it, describe it, take its checkpoints, audit it
and write its transcript are handed all of it. The rules are set out in \module{design}.

\figure{layers}

The engine has four {\it levels\/} (\module{settings}). At the first, {\it compatibility mode}, it is \TeX82.
The second, {\it extended mode}, adds the primitives of \eTeX. The third, \.{ltx}, adds those that today's
\LaTeX\ expects as well. The fourth, \.{pdftex}, is pdf\TeX: it writes PDF, and has finer ways to fill a line.

@*1 Whose ideas these are. The language and its algorithms are Donald E. Knuth's, and he explains them
in {\sl The \TeX book\/} and {\sl \TeX: The Program}. He devised the breaking of paragraphs with Michael
Plass, and hyphenation by patterns is Frank Liang's. The extensions are the work of Peter Breitenlohner
and the NTS team, and pdf\TeX\ is H\`an Th\'{\^e} Th\`anh's. The aim here is to get exactly their results: the
same breaks, the same bytes of DVI, the same objects in a PDF file, the same headline for each error.

The code, the prose and the help after errors are new, and so are the data structures.

\item{$\bullet$} A token list is an unchanging array, not a chain, and most arguments are views of one.

\item{$\bullet$} A node is a small struct with named fields, not some words of one great array.

\item{$\bullet$} Tables grow. Limits are there only to stop a job that has run away.

\item{$\bullet$} A format is the engine's memory as it lay, and the program that wrote it loads it without decoding.

\item{$\bullet$} Functions return their results and no state is global, so two engines can share a process.

@*1 How to read this book. The first volume is \eTeX, and can be read by itself. The second has what
only pdf\TeX\ needs; where the first mentions the level \.{pdftex}, you can pass on. The third shows
how a job that is run again after an edit can skip most of its work (\module{rerun-introduction}).
You can pass over checkpoints, and the functions called |show_state|, until you come to it. The fourth has
the {\it short cuts}, which only make common cases quicker (\module{short-cuts-introduction}); a section of an earlier
volume that calls itself a short cut can be passed over too.

The {\it parts\/} have the numbers that their subjects have in {\sl \TeX: The
Program}; a letter after the number marks a subject that is not in that book. A part has one or more {\it modules}, each a \.{CWEB} file that yields one header and one source
file, and a module is a sequence of short {\it sections}. So 24.2.3 is the third section of the second
module of part~24; within that module it is just section~3.

A section is some prose and then some code. Code that is headed by a name in angle brackets is put,
before compiling, wherever that name is used; $\equiv$ starts such a piece and ${+}{\equiv}$ adds to it.
The piece named after the header is the module's interface. Code with no name goes to the source file, in
order. What a particular operating system needs is kept apart, in {\it change files\/} that replace lines
of a module. The book shows one system's changes, and stars the sections that they touch.

An example on a tinted ground is some input, and under it what the terminal then shows; three dots stand
for lines that are left out. The project's tests run every one. Unless it says otherwise, an example is read by
plain \eTeX\ with \.{\\tracingonline=1}, and with boxes shown in full.

The first twenty parts are mostly preparation. For the story, read \module{tokens} and \module{nodes},
then part~21 for macros, 38 for paragraphs or 46 for the main loop, turning back as you need. To change
something, see \module{adding-a-primitive} for how, and \module{maps} for where. The first time that a
part uses a term of art, the word is a link to the \module{glossary}. If you know Knuth's program,
\module{old-names} leads from his names to ours.
