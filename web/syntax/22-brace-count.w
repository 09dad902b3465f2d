@* Counting braces for alignments.
In a table, \.{\&} ends a cell, but only outside any braces that the cell has opened. Here the first
\.{\&} is inside braces, and so is just part of a message: @^braces, counted for alignments@>
\example
\setbox0=\vbox{\halign{#&#\cr \message{a&b}&\message{c}\cr}}
\gives
a&b c
\endexample
So the input counts the braces of all tokens that it hands out, whoever takes them, and takes them
off the count when they are put back. This module is that count.

@ In a cell the count starts at zero, and an \.{\&} ends the cell if it is zero again. Outside cells
it starts at a million, from where no real document brings it down to zero; so that one comparison
is the only test. The |balance| of some tokens is their left braces less their right ones.

@(brace-count.hpp@>=
#pragma once
#include <cstdint>

namespace weftex {
class BraceCount {
public:
  void add(std::int32_t balance) { count += balance; }
  @<Braces in cells and preambles@>
  @<Braces in a text by itself@>
private:
  static constexpr std::int32_t far_away = 1000000;
  std::int32_t count = far_away;
};
}

@ The {\it preamble\/} of a table is its first row, which gives a pattern for each column. It is
counted from minus a million, so that its own \.{\&}s end no cell, and yet we can tell which of them
are outside braces.

An \.{\&} that comes when the count is 1 or~2, or $-1$ or~$-2$, was probably meant to end a cell in
which a brace is missing. |is_nearly_balanced| lets the error message say so.

@<Braces in cells and preambles@>=
void begin_cell() { count = 0; }
void end_cell() { count = far_away; }
void begin_preamble() { count = -far_away; }

bool tab_ends_cell() const { return count == 0; }
bool tab_ends_template() const { return count == -far_away; }
bool tab_cannot_end_cell() const { return count > 0; }  // and stays so within any balanced text
bool lacks_left_brace() const { return count < 0; }
bool is_nearly_balanced() const { return count >= -2 && count <= 2; }
bool is_between_cells() const { return count > far_away / 2; }
bool is_in_cell_or_preamble() const { return count < far_away / 2; }

@ \.{\\read} takes lines from a file until their braces balance. It sets the present count aside and
starts a fresh one, and then asks whether that is back where it began.

@<Braces in a text by itself@>=
bool is_as_fresh() const { return count == far_away; }
bool is_below_fresh() const { return count < far_away; }
