@* Glossary.
These are the words that have a special sense in this book. Most are \TeX's own. The first time that a
part uses one, the word is a link to its entry here, and the entry leads on to a section that says more.

@ \term{active break, active breakpoint}{breakpoints} A place where a line could end, and from which
the next line can still reach as far as the search has come.

@ \term{active character}{tokens} A character that has a meaning of its own, as a control sequence does.
Plain \TeX's \.{\~} is one.

@ \term[10 33 37 39 47]{adjustment}{nodes} The material of a \.{\\vadjust}. It is typed within a paragraph, and ends up
in the vertical list, under the line that held it.

@ \term[15 18 22 23 24 25 27 28]{alert}{commands} A bit in a meaning which tells the reader of tokens that
this one needs a closer look: it is a brace, or ends a cell, or is \.{\\outer}.

@ \term{alignment}{alignments} A table, made by \.{\\halign} or \.{\\valign}. Each column is as wide as its
widest cell, so no row can be set until all have been read.

@ \term{arena}{arenas} An array that grows at its end and never moves. Nearly all the engine's tables
are arenas, and a format holds them as they lie.

@ \term{atom}{noads} One item of a formula: a nucleus, perhaps with a superscript and a subscript. Its
class, such as operator or relation, decides the space round it.

@ \term[34 35 36 48]{axis}{math-styles} The height above the baseline at which a fraction's bar lies, and on
which large operators and delimiters are centred.

@ \term{back end}{back-end} The class that writes a page's characters and rules in one file format, once
their places are known. There is one for DVI and one for PDF.

@ \term{badness}{arithmetic} How hard the glue of a box has to work: about 100 times the cube of the
fraction of its stretch or shrink that is used, and at most 10000.

@ \term{baseline}{nodes} The line on which letters stand. A box has its height above the baseline and its
depth below.

@ \term{big point}{pdf-text} The unit of PDF, $1/72$ of an inch. \TeX's own point is $1/72.27$.

@ \term{boundary character}{word-cursor} An imaginary character before and after each word, with which a
font may form ligatures and kerns.

@ \term{box, hbox, vbox}{nodes} A rectangle with a list inside. The items of an hbox stand side by side, and
those of a vbox one above another.

@ \term[10 12 33 38 39 40 47 53a]{bracket}{directions} A node that marks where a formula begins or ends, or
a segment of text that runs in its own direction. \TeX\ calls it a math node.

@ \term{breakpoint}{breakpoints} A place where a list may be cut: glue that follows something solid, a
penalty, or a discretionary.

@ \term{category, category code}{tokens} One of sixteen roles that a character can have in the input, such
as letter, left brace or comment. \.{\\catcode} sets it.

@ \term{change file}{introduction} A list of replacements for lines of a module. What an operating system
or a variant of the engine needs is kept in change files.

@ \term{checked build}{ledger} The program compiled so that it notices a node or token list that is used
after it has been freed, or is never freed.

@ \term{checkpoint}{checkpoints} A place in a job at which its state has been saved, so that a later
run can go on from there.

@ \term[22 25 53d]{clearance}{input-levels} A number kept with an argument, which says what it has been searched
for. It spares a second search when the argument is handed on to another macro.

@ \term[38 39 53a]{club}{setting-lines} The first line of a paragraph, left alone at the foot of a page.

@ \term{cold run}{checkpoints} A run that has no checkpoints, and skips nothing.

@ \term[0 15 16 18 20 21 23 25 26 28 46 47 48 49 53 A]{command}{commands} What a token tells the engine to do. Related primitives share a command, and an
operand tells them apart.

@ \term{compatibility mode}{introduction} The first level, at which the engine is exactly Knuth's \TeX.

@ \term{conditional}{conditionals} A test such as \.{\\ifnum}, with its branches up to \.{\\fi}. It expands
to the chosen branch, and the others are skipped.

@ \term[6 21 22 23 24 25 51]{context}{context} The lines after an error message that show how far each
level of the input stack has been read.

@ \term{contribution}{page-builder} An item of the main vertical list that the page builder has not yet
moved to the current page.

@ \term{control sequence}{names} A name that is typed with a backslash: \.{\\par}, or \.{\\\%}.

@ \term{cramped}{math-styles} Said of a style in which superscripts are raised less, because something
lies above: in a denominator, or under a root sign.

@ \term{current page}{page-builder} The items that the page builder has accepted, and among which it is
looking for the best break.

@ \term{dead cycle}{output-routine} A run of the output routine that ships nothing out. Too many in a row
are taken for an endless loop.

@ \term[51]{dealings}{building} The files that a job has read, missed and written, with what each
held when it was read.

@ \term[34 35 36 48]{delimiter}{delimiters} In a formula, a bracket or bar that can grow to fit what it
encloses.

@ \term{delimited argument}{macro-calls} An argument that runs up to certain tokens. After
\.{\\def\\a\#1.\{\}}, that of \.{\\a} ends at the next full stop outside braces.

@ \term{demerits}{breakpoints} The cost of a line, from its badness, its penalty and its likeness to the
line before. A paragraph is broken so that their sum is least.

@ \term[50]{description}{descriptions} The second half of a format, which states the engine's state in
named fields, so that a later release can load it.

@ \term[50a]{difference}{rows} Those rows of a saved state that have changed since the checkpoint
before.

@ \term{discardable}{nodes} Said of glue, kerns, penalties and the brackets of formulas, which vanish at the
start of a line or page.

@ \term{discretionary}{nodes} A place where a word may be broken. It has three texts: for the end of the
line, for the start of the next, and for use if there is no break.

@ \term[37 38 39 45 46 47 48 53a]{display}{displays} A formula on a line of its own, typed between
\.{\$\$} and \.{\$\$}.

@ \term{driver}{dvi-format} A program, such as \.{dvipdfmx}, that turns a DVI file into pages that can
be seen.

@ \term{DVI}{introduction} \TeX's device-independent output: it says which character of which font goes
where, and nothing of their shapes.

@ \term{equivalents}{equivalents} The present values of all parameters, registers and character codes.
They lie in one table, so that groups can save and restore them alike.

@ \term[51]{errand}{errands} One run of \.{bibtex}, \.{biber} or \.{makeindex} that a document needs
between two passes.

@ \term[0 15 18 20 21 22 23 24 25 26 27 28 29 37 46 49 53 53b]{expansion, expandable}{expansion} Replacing a
macro, a conditional or a primitive such as \.{\\the} by the tokens that it stands for.

@ \term{extended mode}{introduction} The second level, at which the engine is \eTeX.

@ \term[17 34 35 36 48 49]{family}{math-styles} Three fonts for formulas, known by one number from 0
to~15: for ordinary symbols, for scripts, and for scripts of scripts.

@ \term{fence}{noads} The item that \.{\\left}, \.{\\middle} or \.{\\right} puts in a formula.

@ \term{fitness class}{measuring-lines} Whether a line is very loose, loose, decent or tight. Neighbouring
lines cost more if their classes are not neighbours too.

@ \term[0 1 4 8 9 11 15 17 18 20 30 42 43 50 51 52 53b 54]{format}{formats} A file that holds the state of
an engine that has read some macros, such as \LaTeX's, so that later jobs can start from there.

@ \term[18 20 22 23 24 25 26 27 28 37 49]{frozen}{names} Said of a private copy of a control sequence, which
no document can redefine. The engine inserts these when it recovers from an error.

@ \term[32b 32c]{glyph}{glyph-names} One shape in the file of a font. It is known there by a name or a number,
which need not be the code of \TeX's character.

@ \term{glue}{glue} Space that has a natural size, and can stretch or shrink by stated amounts.

@ \term{glue ratio, glue setting}{packaging} The one number in a box that says what fraction of its
stretch or shrink each piece of glue uses.

@ \term[0 15 16 17 19 23 37 45 46 47 48 49]{group}{groups} A stretch of input, usually in braces, at whose
end all local assignments are undone.

@ \term[11 17 19]{handle}{node-pool} A node's distance from the start of its pool. Tables outside the
pool know nodes by their handles.

@ \term{host}{host} The object through which the engine reaches files, the terminal, the clock and other
programs.

@ \term{INITEX}{introduction} The engine started with no format. It knows only the primitives, can learn
hyphenation patterns, and can dump a format.

@ \term{input stack}{input} The places from which tokens are being read: a line of a file, a macro called on
that line, an argument of that macro. Each is one level of the stack.

@ \term{insertion}{insertions} Material such as a footnote, which is typed in the text but takes room
elsewhere on the page.

@ \term{internal quantity}{internal-quantities} A value that the engine holds, and that can stand where a
number or a length is wanted: \.{\\hsize}, \.{\\count3}, \.{\\wd0}.

@ \term{italic correction}{fonts} The space to add after a leaning letter so that it clears an upright
one. The font gives it for each character.

@ \term{job}{job} One run of the engine, from its first line of input to the closing of its files.

@ \term[50a III]{journal}{journal} The host of a job with checkpoints. It passes everything on to
the real host, and notes the questions and the output of each segment.

@ \term{kern}{nodes} A space of fixed size, which may be negative. Fonts put kerns between pairs such
as `AV'.

@ \term{kpathsea}{searching} The library with which the programs of a \TeX\ installation find their files.

@ \term[18 23 53d IV]{landing}{landings} The place where a skipped branch of a conditional ends, remembered so
that the next skip from the same place is a jump.

@ \term{leaders}{leaders} Glue whose space is filled with a rule or with copies of a box, like the dots in a
table of contents.

@ \term[0 1 15 50 53b 53c]{level}{settings} One of the four languages of the engine: \TeX, \eTeX, \eTeX\ with
what \LaTeX\ needs, and pdf\TeX. Within the input stack or the nest, a level is simply one entry.

@ \term{ligature}{ligatures} One character that a font puts in place of several, as `fi' for `f' and `i'.

@ \term{macro}{macro-calls} A control sequence that \.{\\def} has made to stand for a list of tokens, perhaps
with arguments.

@ \term[32b 32c]{map}{map-lines} A file in which each line tells which file has the shapes for one of
\TeX's fonts, and how they are encoded.

@ \term[10 44 47]{mark}{output-routine} Some tokens that travel in a list, so that the output routine
can learn which came first and last on a page. Running heads are made from marks.

@ \term{math code}{formulas} The number that gives a character's class, family and position when it is
typed in a formula.

@ \term{math unit}{parameters} The unit \.{mu}, an eighteenth of the em of the current symbol font.

@ \term[0 15 18 19 20 21 22 23 24 25 28 49 50]{meaning}{commands} What a control sequence stands for at
present: a command and its operand.

@ \term{memo}{memo} A file that keeps the answers of searches for files from one run to the next.

@ \term[0 30 32b 49]{metrics}{tfm} All that the engine knows of a font while it typesets: the sizes of the
characters, their ligatures and kerns, and a few parameters. They come from a \.{.tfm} file.

@ \term[0 15 16 26 28 37 45 46 47 48 49]{mode}{nest} The kind of list that is being built: vertical,
horizontal or math, each in an outer and an inner form. What a command does depends on it.

@ \term{natural size, natural width}{packaging} The size of a list whose glue neither stretches nor shrinks.

@ \term[0 16 37 45 46 47 48 49 50 51 52]{nest}{nest} The stack of unfinished lists. A box within a paragraph
within the page makes three.

@ \term{noad}{noads} An item of a formula that has been read but not yet laid out. The word is Knuth's, and
sounds like `node'.

@ \term{node}{nodes} An item of a horizontal or vertical list: a character, a box, glue, a penalty, and so on.

@ \term{nucleus}{noads} The part of an atom to which its scripts are attached: the $x$ of $x^2$.

@ \term[32a 32b 32c II]{object}{pdf-file} A numbered part of a PDF file, such as a page or a font. Objects
refer to one another by their numbers.

@ \term{order of infinity}{scan-dimensions} Whether stretch or shrink is finite, \.{fil}, \.{fill} or \.{filll}. Only the
glue of the highest order in a box gives way.

@ \term{output routine}{output-routine} The tokens of \.{\\output}, which are run when a page is full. They add
heads and footnotes, and ship the page out.

@ \term{overfull, underfull}{bad-boxes} A box is overfull if its contents cannot shrink to its size, and
underfull if they must stretch too far.

@ \term{packaging}{packaging} Making a box of a list: measuring it, and setting its glue to reach the size
that was asked for.

@ \term{page builder}{page-builder} The part of the engine that watches the main vertical list grow, and
decides where each page ends.

@ \term{parameter text}{macro-calls} What stands between a macro's name and its body in a definition, and
says how its arguments are found.

@ \term[0 40 41 42 43 50]{pattern}{patterns} A few letters with digits between them, such as \.{hy3ph}. An
odd digit allows a hyphen and an even one forbids it; the highest wins.

@ \term{penalty}{nodes} The cost of a break at some place. 10000 forbids the break, and $-10000$ forces it.

@ \term[32 32a IV]{phrase}{back-end} Text in one font on one baseline, with its kerns and spaces, which is
shipped out at one go.

@ \term{plain path}{short-cuts-introduction} The code that does a thing step by step and knows all the rules, as
opposed to a short cut.

@ \term[15 22 23 24 37]{preamble}{columns} The first row of an alignment, which gives a template for each column.

@ \term{primitive}{primitives} A control sequence whose meaning is built into the engine.

@ \term{pseudo-file}{input-levels} The text of a \.{\\scantokens}, which is read as if it were a file.

@ \term[53d]{reference}{quick-arguments} A \.{\#1} or the like in the body of a macro, which stands for an
argument. Elsewhere the word has its usual senses.

@ \term[0 11 15 17 19 26 44 45 47 49 50]{register}{parameters} A numbered variable for the use of macros,
such as \.{\\count10} or \.{\\box3}.

@ \term[50a III]{rejoin}{checkpoints} To arrive at a checkpoint of the last run in the same state as
it did, so that skipping can go on.

@ \term[50a III]{resume}{checkpoints} To stop skipping, load the state of a checkpoint, and typeset
from there.

@ \term[10 12 31 32 32a 33 36 37 47]{rule}{nodes} A black rectangle. A size that is left out is said to be
running, and is taken from the enclosing box.

@ \term[6 21 22 23 24 25 27]{runaway, run away}{context} An argument, definition or preamble that has met something it
may not contain, which usually means that a brace is missing.

@ \term{save stack}{save-stack} The old values that are to come back when the open groups end.

@ \term{scaled point}{arithmetic} The unit of all lengths, $2^{-16}$ of a point.

@ \term{scratch area}{input} Room for tokens that belong to no macro or variable, such as an argument that was
read from a file. It is cleared of garbage from time to time.

@ \term[50a III A]{segment}{checkpoints} The stretch of a job between two checkpoints, usually about
a page. In part~53a the word means a piece of text that runs in its own direction.

@ \term{shipping out, shipped out}{introduction} Writing a box to the output file, as a page.

@ \term{short cut}{short-cuts-introduction} A quicker way to the same result for a common case. It can be turned
off, and a reader can skip it.

@ \term[51 54]{sighting}{sightings} A note of what a file looked like at some moment, by which one
can tell later whether it has changed.

@ \term[50]{signature}{signature} A checksum of the program's code. The tables in a format are used as they
lie only by the program whose signature they bear.

@ \term[53d]{simple word}{simple-words} A word of one font with no ligatures, which can be hyphenated without
being set again.

@ \term[15 17 19 26 49 50]{slot}{commands} The place of a parameter, code or register in the table of
equivalents.

@ \term{space factor}{words} A number that each character leaves behind, and that makes the next space wider
after a comma or a full stop.

@ \term[50a III]{state}{checkpoints} All that the engine remembers between two commands. What it has
already written is no part of that.

@ \term[34 35 36 48]{style}{math-styles} Display, text, script or scriptscript: the size and manner in which a
part of a formula is set.

@ \term[32b 32c]{subset}{type1-subsets} A copy of a font that has only the glyphs which the document uses.

@ \term[53d]{survey}{surveying} An array of the places where a line of a paragraph may end, its {\it stops}, each
with the total size of all that comes before it.

@ \term[15 22 23 24 37]{template}{columns} The tokens that an alignment puts before and after each cell of a
column. In \.{\\hfil\#\\quad} the \.{\#} stands for the cell.

@ \term{token}{tokens} The unit of input: a control sequence, or a character with its category.

@ \term{transcript}{transcript} The log file of a job.

@ \term[42 43]{trie}{patterns} A tree in which each branch is a letter, so that patterns with the same beginning
share a path.

@ \term[10 12 33 37]{unset}{setting-alignments} Said of a cell or row of an alignment whose glue cannot be set
yet, since the widths of the columns are not known.

@ \term[53d]{view}{quick-arguments} An argument that is only a pair of pointers to tokens that lie elsewhere, and
so has not been copied.

@ \term{virtual font}{virtual-fonts} A font whose characters are put together from rules and from the characters
of other fonts.

@ \term[11 17 19 26 28 44 45 47 49]{void}{node-pool} Said of a box register that holds no box, not even an empty
one.

@ \term{whatsit}{whatsits} A node that does something when its page is shipped out, such as a \.{\\write} or a
\.{\\special}, or that marks a change of language.

@ \term{widow}{setting-lines} The last line of a paragraph, left alone at the top of a page.
