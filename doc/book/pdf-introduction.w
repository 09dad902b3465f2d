@* From a box to a PDF file.
This volume adds what makes the engine pdf\TeX. Little changes on the way from the input to the box of a
page; the difference is in what becomes of that box. A DVI file names its fonts and leaves the rest to a
driver. A PDF file must be complete, with the shapes of its letters, its pictures and its links, so the
engine now does the driver's work too.

Let us give the greeting of the \module{introduction} to \.{wefpdftex}. The same code walks the same box
(\module{page-walk}), but it reports to another back end, which writes this:

\listing{doc/book/greeting-page.txt}

The text is in the font \.{F1}, whose 10 points are 9.9626 of PDF's big points. It starts 91.925 from the left
edge of the paper and 759.927 from the bottom. The numbers between the strings are moves to the left, in
thousandths of the font's size: $-333$ is a space, and 28 is the kern between \.w and \.o. The second space is
$-334$, though \TeX's two are equal, because each move also makes up for the rounding before it.

@*1 Objects. Those lines are one {\it object\/} of the file, and other objects tie them to a page and a font.

\figure{pdf-objects}

Part~32a writes the objects, the pages, and whatever leads a reader from one page to another. Part~32b finds
the file that has a font's shapes, and copies those that have been used. Part~32c does the same for
pictures. Part~53c has the primitives by which a document asks for all this. Many of them just put a whatsit in
the current list, which waits there until its page is shipped out and its place is known.

A document can ask for the number of an object, and write it into another. So objects are numbered exactly as
pdf\TeX\ numbers them. How they are packed into bytes is our own affair.

@*1 Microtypography. Two features of this level do change the look of the page. {\it Protrusion\/} lets
a light character, such as a full stop, hang a little into the margin, so that the edge looks straight. {\it Font
expansion\/} makes all the letters of a line slightly wider or narrower, so that its spaces need not change so
much. Both count when a paragraph is broken into lines. The printed edition of this book uses them.
Here the letters grow by 20 thousandths, and the full stop stands out by 200 thousandths of an em:
@^microtypography@>@^protrusion@>@^font expansion@>
\example{pdftex,alone}
\pdfadjustspacing=2 \pdffontexpand\font 20 20 10 autoexpand
\pdfprotrudechars=2 \rpcode\font`\.=200
\hsize=50pt \parindent=0pt \parfillskip=0pt \hbadness=10000
\setbox0=\vbox{It is fine.}\showbox0
\gives
...
..\tenrm (+20) e
..\tenrm (+20) .
..\penalty 10000
..\kern-2.0 (right margin)
...
\endexample

@*1 Where the volumes meet. The primitives and parameters of this level are declared with all the others, in
\module{primitives} and \module{parameters}. Beyond that, the first volume calls on this one from a few places.
This table of them is made from the modules' \.{\#include} lines.

\table{hooks}
