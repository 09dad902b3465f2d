DVI-IVD has two commands more than DVI.

@x
@ Fonts are known by number. The first 64 have one-byte commands to select them, from |font_zero|
@y
@ The format that this program writes is called \.{DVI-IVD}. What lies between |begin_reflection|
and |end_reflection| is to be seen in a mirror that exchanges the two places where those commands
were met, though each character keeps its own face. The pairs nest, among themselves and with |push|
and |pop|. A file without them is an ordinary \.{DVI} file.

@<Commands that move@>=
inline constexpr std::uint8_t begin_reflection = 250, end_reflection = 251;

@ Fonts are known by number. The first 64 have one-byte commands to select them, from |font_zero|
@z
