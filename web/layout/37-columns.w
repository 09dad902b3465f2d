@* The columns of an alignment.
This module is the record of the columns of an \.{\\halign} or \.{\\valign}, which its first line,
the {\it preamble}, lays down. In
@^preamble of an alignment@> @^templates@>
$$\.{\\halign\{\\bf\#\\hfil\\tabskip=1em\&\&\\hfil\#\\cr}$$
there are two columns. Each has a {\it template}, which the \.\# divides into what goes before the
text of a cell and what goes after it, and each is followed by the \.{\\tabskip} glue that was
current when its template ended. The second \.\& says that the columns from there on repeat as often
as needed.

We speak of rows, columns and widths throughout. A \.{\\valign} is the same thing on its side.

@(columns.hpp@>=
#pragma once
#include "data/nodes.hpp"
#include "data/token-store.hpp"
#include <map>
#include <vector>

namespace weftex {
@<A column@>
@<A preamble@>
}

@ The |width| is that of the widest cell so far. A cell that spans several columns is noted in the
last of them: after a cell 50\thinspace pt wide has covered columns 1 to~3, column~3 has
50\thinspace pt in |spans[1]|.

@<A column@>=
struct Column {
  static constexpr Scaled unused = running;
  TokenList before, after;
  Glue tab_skip;
  Scaled width = unused;
  Scaled start{};  // from that of the first column, once the widths are fixed
  std::map<std::size_t, Scaled> spans{};
};

@ The templates are lists in the store, and each column has a reference to its own two. When a row
needs more columns than there are, |lengthen| adds a copy of column number |next_to_repeat|, and
moves that on by one. So the columns $a$~\.{\&\&}~$b$~\.{\&}~$c$ grow to $a\,b\,c\,b$, and then to
$a\,b\,c\,b\,c$.

@<A preamble@>=
struct Preamble {
  Glue first_tab_skip;
  std::vector<Column> columns{};
  std::optional<std::size_t> next_to_repeat{};

  bool lengthen(TokenStore& store) {
    if (!next_to_repeat) return false;
    const Column& model = columns[(*next_to_repeat)++];
    columns.push_back({store.retain(model.before), store.retain(model.after), model.tab_skip});
    return true;
  }
  void release_templates(TokenStore& store) const {
    for (const Column& column : columns) {
      store.release(column.before);
      store.release(column.after);
    }
  }
};
