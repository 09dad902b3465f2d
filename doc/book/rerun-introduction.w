@* From one run to the next.
A document is typeset hundreds of times while it is being written, and each run does nearly what the
one before did. This volume makes the engine notice that. It adds nothing to the language, and
changes no page.

Here is a long book, run again after a word has been added to its fifth chapter. The engine
has been asked to say what it does:
$$\vbox{\halign{#\hfil\cr
\.{wefpdflatex -incremental -explain-reuse book}\cr
\.{resumed at page 87 (book.tex, line 24): the size of chapter5.tex changed}\cr
\.{rejoined the last run at page 88 (chapter5.tex, line 1)}\cr
\.{resumed at page 110 (chapter5.tex, line 1059): chapter5.tex changed}\cr
\.{rejoined the last run at page 111 (chapter5.tex, line 1101)}\cr
\.{reused 173 of 176 segments}\cr}}$$
The last run was cut into segments at checkpoints, and all but three of them have been skipped. Yet
the PDF file, the log and the \.{.aux} file have all been written afresh, just as a full run would
write them.

This rests on two rules that the other volumes keep (\module{design}). The engine sees the world
only through its host, so we can note all that a segment was told. And all that it remembers lies in
the members of its classes, so we can save that, compare it, and put it back.

@*1 The way through. Read \module{checkpoints} first: it has the one rule by which segments are
skipped, and the rest of part~50a serves it.

\item{$\bullet$} {\it What is kept.} \module{keys} says which runs count as the same job,
\module{states} how a class shows what it remembers, and \module{records} how all this lies in the
cache.

\item{$\bullet$} {\it Questions and output.} \module{journal} and \module{outlets} note them, and
\module{skipping} checks the one and repeats the other.

\item{$\bullet$} {\it States.} \module{rows} keeps and compares them, and \module{snapshots} takes
them from the engine and loads them into it.

The remaining modules go through the classes of the engine, one layer after another. Turn to them
when you give a class a new member.

@*1 Passes. Checkpoints make one job quick. But a document with references needs several jobs, with
\.{bibtex} between them, and an author would like them to start whenever a file is saved. That is
the work of \.{-build} and \.{-watch}. They need no more of the engine than any user does, and so
stand with the command line in the first volume: see \module{building} and \module{watching}. Each
of their passes is a job with checkpoints.

@*1 Where the volumes meet. A class that remembers anything declares a function |show_state|, and
this volume defines it. The main loop stops between two commands when the journal asks it to
\see{MainLoop::is_pause_wanted}, and the job then offers to take a checkpoint \see{Job::typeset}.
\module{pdf-writer} tells of each piece that it writes. What the machine must provide is in
\module{keeping} and \module{looking-ahead}. This table is made from the modules' \.{\#include}
lines.

\table{checkpoint-hooks}
