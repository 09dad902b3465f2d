@* Counting braces for alignments.
In a table, \.{\&} ends a cell, but only outside any braces that the cell has opened: \.{\{a\&b\}}
must not. So the input counts the braces of all tokens that it hands out, whoever takes them, and
takes them off the count when they are put back. This module is that count. In a cell it starts at
zero; elsewhere it is kept a million away, so that one comparison with zero settles the matter.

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

@ The |balance| above is left braces less right ones. A preamble is counted from the other side, so
that its own \.{\&}s end no cell. A cell that is |nearly_balanced| has probably just lost a brace.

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

@ \.{\\read} puts a fresh count in the place of the present one, and reads lines until it balances.

@<Braces in a text by itself@>=
bool is_as_fresh() const { return count == far_away; }
bool is_below_fresh() const { return count < far_away; }
