A star is just the start of a file's name, as in TeX82.

@x
@ Without a format, a star before the first line asks for \eTeX.
@y
@ Without a format, a job starts from the primitives of \TeX82 and the four brackets.
@z

@x
    const bool has_star = opening.line[opening.position] == '*';
    if (has_star) ++opening.position;
    engine.start_afresh(has_star ? std::max(start.level, Level::extended) : start.level);
@y
    engine.start_afresh(Level::compatibility);
@z
