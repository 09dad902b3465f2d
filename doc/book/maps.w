@* Finding things.
The tables of this appendix are made from the program whenever the book is.

@*1 Parts and modules. A part has the number that its subject has in {\sl \TeX: The Program}, with a letter
if the subject is new, so a reader of that book can turn to the same matter here.

\table{parts}

@*1 The features of \eTeX. Those that are algorithms of their own make up part~53a. The others are
small additions, and stand in the module that they extend.

\table{features}

@*1 The primitives. Each is declared by a row in \module{primitives}. The last column names up to
three sections, the likeliest first: they are found by following the |case| for its command and operand.
For a parameter they are sections that consult it.

\table{primitives}
