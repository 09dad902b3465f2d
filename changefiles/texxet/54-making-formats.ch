Plain TeX is the only standard format.

@x
    {"etex", "etex", "etex.ini", "cp227.tcx", Level::extended},
    {"ltx", "etex", "etex.ini", "cp227.tcx", Level::ltx},
    {"latex", "latex", "latex.ini", "cp227.tcx", Level::ltx},
    {"etex", "etex", "etex.ini", "cp227.tcx", Level::pdftex},
    {"latex", "latex", "latex.ini", "cp227.tcx", Level::pdftex},
    {"pdftex", "pdftex", "pdfetex.ini", "cp227.tcx", Level::pdftex},
    {"pdflatex", "pdflatex", "pdflatex.ini", "cp227.tcx", Level::pdftex},
@y
@z
