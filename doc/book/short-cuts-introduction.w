@* The same result, sooner.
The first two volumes do each thing in the way that is easiest to trust: a token at a time, a node at a
time. We call that the {\it plain path}. Most of a real job, though, is a few common cases repeated millions
of times. A {\it short cut\/} recognises one such case and deals with it in bulk. This volume has the
large ones of \eTeX. None of them changes a page, a log or an error message.
@^short cuts@>

All have the same form. The plain path offers its work to the short cut. That does as much as it can be
sure of, and stops at anything unusual: an error to report, a trace to print, a line to read. The plain
path goes on from there. So a short cut never needs to know all of \TeX's rules, but only how to tell that
none of the rare ones applies.

\figure{short-cut}

@*1 Reading. \LaTeX\ spends much of its time in handing tokens from one macro to the next. Three modules
shorten that, and rest on parts 22 to~28.

\item{$\bullet$} \module{quick-arguments} finds a macro's arguments, and mostly leaves them where they lie.

\item{$\bullet$} \module{quick-runs} skips a branch of a conditional, copies the text of a definition, or spells the
name of a \.{\\csname}, each in one tight loop.

\item{$\bullet$} \module{landings} remembers where a skipped branch ends, so that the next skip is a jump.

@*1 Paragraphs. With plain text the time goes into breaking lines and finding hyphens. Four modules shorten
that, and rest on parts 38 to~42.

\item{$\bullet$} \module{surveying} measures a paragraph once, and \module{quick-breaking} chooses its breaks from
those measurements.

\item{$\bullet$} \module{simple-words} hyphenates a word without setting it again, and \module{recent-words}
remembers the hyphens of words that have been met.

@*1 Output. In the second volume, \module{early-subsets} prepares the fonts of a PDF file on a second core.
The other short cuts are a section or two each, and stand beside their plain paths: text is shipped out a phrase at a
time, for instance (\module{back-end}). The index lists them all under ``short cuts''.

@*1 Keeping them honest. A short cut that is wrong only now and then is worse than none. So each one obeys a
setting \see{ShortCuts}, and a job can be run in three ways:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{-cnf-line=short\_cuts=never}&takes the plain path throughout;\cr
\.{-cnf-line=short\_cuts=usual}&is the default;\cr
\.{-cnf-line=short\_cuts=always}&takes each short cut at the first chance.\cr}}$$
All three must write the same files, and \.{make check-short-cuts} tests the two that are not the default. If you change a rule of the plain path, see whether a short cut has taken it for
granted. This table of the modules that call on one is made from their \.{\#include} lines.

\table{short-cut-hooks}
