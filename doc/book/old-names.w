@* If you know {\sl \TeX: The Program}.
The parts of this book have Knuth's numbers, but hardly a name is the same, since the data structures are not.
This table leads from the well-known names of his program, and of \eTeX, to the code that does the same work here.
The search of the HTML edition knows them too.

Three differences run through all of it. What he leaves in a global variable, such as \.{cur\_val}, a function
here returns. What he keeps in the fields of \.{mem} is here a struct with named members. And a long procedure of
his is here a class, whose entry is the place that the table gives.

\table{old-names}
