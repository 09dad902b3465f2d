@* Rules of the design.
A change should leave these rules true. Where a linter enforces one, its target is named.
@^design, rules of the@>

\item{1.} A module includes only headers of its own layer and of earlier ones, and headers have no
cycles (\.{make lint-layers}). If a piece needs a later layer, move the piece.

\item{2.} Nothing before the layer \.{system} sees the machine. Files, commands and the time come
through the |Host| \see{Host}, so the same answers from the host give the same job.

\item{3.} State belongs to classes, and a class is given what it uses. No global variable of the engine
can change, and two engines can run in one process. Only the layers from \.{job} on may take the whole
|Engine| \see{Engine}.

\item{4.} The few calls from an earlier layer to a later one go through small interfaces that the earlier
one declares: an error shows the input's context \see{ErrorScene}, \.{\\input} opens the log
\see{LogOpener}, a page performs its \.{\\write}s \see{WhatsitActions}. None lies on the path of every
token.

\item{5.} A function returns its result. A fatal error is an exception \see{JobAborted}, which the top level
turns into an orderly end \see{Job::attempt}.

\item{6.} A primitive is declared in one row of \module{primitives}. Printing it, dumping it and listing it
in this book all start from that row.

\item{7.} Nothing of a higher level shows at a lower one, and a format carries its level \see{Level}. What
only pdf\TeX\ needs belongs to the second volume, and leaves no more than a hook in the first.

\item{8.} Tables grow. A limit is there to stop a job that has run away, and is a setting wherever it can be
\see{Limits}.

\item{9.} A format that a user has dumped loads in every later release. New state must therefore be shown to
the |Archive| \see{Archive}, and be described too (\module{describing}).

\item{10.} The folder \.{web} alone is ISO \CPLUSPLUS/ and a correct engine. What needs an operating system or
a library comes from a change file, never from an \.{\#ifdef} (\.{make lint-portable}). The ports' compilers
set the bounds: use what both g++~12 and libc++~13 have, which rules out \.{std::format} and most ranges.

\item{11.} The headlines of errors and all traces are \TeX's, to the letter, since programs read them. The
help after an error is our own: what went wrong, what the engine did, and what to change.

\item{12.} Exactness comes before speed, and a cache never changes an answer (\module{memo}).

\item{13.} All that the engine remembers from one command to the next is shown to checkpoints
(\module{states}). A new member goes into its class's |show_state|, or into
\.{web/tools/unshown-state.toml} with the reason why no checkpoint needs it (\.{make lint-state}).

\item{14.} A short cut stands beside a plain path that gives the same result, and obeys the setting that turns
it off \see{ShortCuts}. Whoever changes a rule of the plain path must change its short cuts too
(\module{short-cuts-introduction}).

@*1 Traps. Each of these looks like a detail that a faster or tidier program could drop, and each shows in
some document's output. The section that is named has the code that keeps it.
@^traps for the maintainer@>

\item{$\bullet$} An error shows every level of the input stack, even those that have been read to their
end \see{Input::label_level}. So a finished level cannot be popped early.

\item{$\bullet$} Yet finished levels must be popped before a macro's body is pushed
\see{MacroCalls::call}, or a macro that ends by calling itself would fill the stack.

\item{$\bullet$} A macro may be redefined while it is running, and its old body must outlast that
(\module{token-store}).

\item{$\bullet$} \TeX\ can tell a shared value from an equal one, both for glue \see{Glue} and for token lists.
In the second line here, only the first assignment is of the very same glue:
\example
\skip0=1pt \skip2=\skip0 \tracingassigns=1
\skip2=\skip0 \skip2=1pt \tracingassigns=0
\gives
{into \tracingassigns=1}
{reassigning \skip2=1.0pt}
{changing \skip2=1.0pt}
{into \skip2=1.0pt}
{changing \tracingassigns=1}
\endexample

\item{$\bullet$} The DVI writer can reuse an earlier movement only while that is in its buffer, so the size of the
buffer shapes the bytes of the file \see{DviWriter::put}.

\item{$\bullet$} A glue ratio is a |double| (\module{glue-setting}), and its last bit can move a character. The
compiler must not fuse a multiplication with an addition, so every build has \.{-ffp-contract=off}; never add
\.{-ffast-math}.

\item{$\bullet$} \.{\\advance} wraps round at 32 bits without a word, where an overflow of |int| would be
undefined \see{wrapped}.

\item{$\bullet$} The newest font gets more \.{\\fontdimen}s on demand \see{Fonts::extend_newest}. \LaTeX\ keeps
large arrays there, so this must be quick.

\item{$\bullet$} A |char| is signed on some machines and unsigned on others; pass it through |code_of|
\see{code_of} before using it as a number. A |long| may have 32 bits or 64, so name the width that you mean.

\item{$\bullet$} Some habits of \TeX\ Live hold at every level: the \.{./} before the name of a local file
\see{InputFile}, names in quotation marks or braces \see{TextFiles::scan_name}, the line that \.{\\openout} puts in
the log \see{Extensions::open}, translation files (\module{translation}), and three ways to end a line
\see{LineReader}.

@*1 Traps of running again. These concern the third volume, but a change anywhere can fall into
them. @^checkpoints@>

\item{$\bullet$} A job's result must not depend on where its checkpoints fall, for that depends on
the clock \see{Checkpoints::is_due}. So saving a state may change nothing that a document can see,
not even how much of an open file has reached the disk \see{Journal::write}.

\item{$\bullet$} \LaTeX\ reads \.{\\time} and the random seed as it starts, so a run keeps those of
the last one while the date is the same (\module{checkpoints}). Take both from the host, and
never from the machine.

\item{$\bullet$} \LaTeX\ asks for the \.{\\pdffilesize} of each file that it inputs, and then
forgets it. After most edits the segment that asked must run again \see{Journal::size_of}. If the
answer lingered anywhere in the state, the job could not rejoin the last run.

\item{$\bullet$} The \.{.aux} file is read at \.{\\begin\{document\}}, written anew, and read again
at the end. So one path can have two contents in one run \see{Journal::meet}, and a job can read
what it has just written (\module{skipping}).

\item{$\bullet$} A search that fails is a question to the host like any other, since the file may be
there next time. And a segment that runs a command, or reads a pipe, the terminal or the timer, is never
skipped \see{Journal::doubt}.

\item{$\bullet$} A state is compared by its content. An address or a running count in it gives no
wrong result, but keeps two runs apart for ever \see{Snapshots::glue}.
