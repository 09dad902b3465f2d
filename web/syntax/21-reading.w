@* How \TeX\ reads.
The modules of this layer turn files into commands. They form a short pipeline, and each stage pulls
from the one before it.

|Input| delivers one token at a time, with its meaning. It keeps a stack of the places that tokens
are coming from: a line of a file, the body of a macro called on that line, an argument of that
macro.

|Expander| delivers only tokens that do not expand. It replaces a macro by its body, a conditional
by its chosen branch and \.{\\the} by a value, each time by pushing something on the input stack and
asking again.

|Scanner| and |Collector| read larger things from the expander: a number, a dimension, the text of a
definition. The main loop calls them when a command needs an operand.

@ The pipeline bends back on itself. To expand \.{\\ifnum} is to scan two numbers, and to scan a
number is to expand whatever it is made of; so these classes call one another, to a depth that the
document chooses. They keep nothing about the token in hand in their members. Each function is given
the token that it acts on and returns what it has read, and so the recursion needs no care.

@ Most of the time of a \LaTeX\ job is spent here, and three decisions account for the speed of what
follows. Tokens lie side by side, so that a macro's argument can usually be a view of the place
where it was written. Reading a list does not count as a reference to it, so that a level is pushed
or popped in a few instructions. And whatever passes over many tokens does so in a loop of its own,
which calls for the general machinery only when a token's alerts say that it must.

One thing is not traded for speed. An error message shows the input stack, level by level, even the
levels that have just been finished. Wherever a short cut leaves out a level, the text says why no
message could have shown it.
