@* How \TeX\ reads.
The modules of this layer turn files into commands. They form a short pipeline, and each stage pulls
from the one before it.
@^reading, stages of@>

|Input| delivers one token at a time, with its meaning. It keeps a stack of the places that tokens
are coming from: a line of a file, the body of a macro called on that line, an argument of that
macro.

|Expander| delivers only tokens that do not expand. It replaces a macro by its body, a conditional
by its chosen branch and \.{\\the} by a value, each time by pushing something on the input stack and
asking again.

|Scanner| and |Collector| read larger things from the expander: a number, a dimension, the text of a
definition. The main loop calls them when a command needs an operand.

@ The pipeline bends back on itself. To expand \.{\\ifnum} is to scan two numbers, and to scan a
number is to expand whatever it is made of. Here the main loop asks the scanner for a number; the
scanner asks the expander for a digit; and the expander, meeting \.{\\ifnum}, asks the scanner for
two more:
\example
\count1=1\ifnum 2<3 4\else 5\fi 6 \message{\the\count1}
\gives
146
\endexample
So these classes call one another, to a depth that the document chooses. They keep nothing about the
token in hand in their members. Each function is given the token that it acts on and returns what it
has read, and so the recursion needs no care.

@ Most of a \LaTeX\ job's time is spent here. Three decisions make it quick. @^speed of macros@>

\item{1.} Tokens lie side by side, so a macro's argument can usually be left where it was written.

\item{2.} Reading a list does not count as a reference to it, so an entry of the input stack, a
{\it level}, is pushed or popped in a few instructions.

\item{3.} Whatever passes over many tokens has a loop of its own (part~53d). Each meaning has a few
flags, its {\it alerts\/} (\module{commands}), which say that the token is a brace, an \.{\\outer}
macro or the like. The loop tests those, and calls |Input::next| only for a token that needs it.

@ One thing is not traded for speed. An error message shows the input stack, level by level, even
the levels that have just been finished. Here \.{\\b} has been read to its end, and so has its
argument, but both are listed, with the macro \.{\\a} that is waiting for them:
\example
\def\a{\b{\oops}z} \def\b#1{#1}
\setbox0=\hbox{\a}
\gives
! Undefined control sequence.
<argument> \oops
\b #1->#1
\a ->\b {\oops }
                z
l.2 \setbox0=\hbox{\a
                     }
\endexample
Wherever a short cut leaves out a level, the text says why no message could have shown it.
