// Typeset a LaTeX document that is held in memory, and write its DVI file to the standard output.
//
//   c++ embedding.cpp $(pkg-config --cflags --libs weftex) -o embedding
//   ./embedding >letter.dvi

#include <iostream>
#include <weftex.hpp>

int main() {
  weftex::Order order;
  order.format = "latex";
  order.files["job.tex"] = R"(\documentclass{article}
\begin{document}
\section{Greeting}\label{here}
This is section~\ref{here}.
\end{document}
)";

  // The second run reads the cross-references that the first one wrote.
  for (const auto& [name, content] : weftex::typeset(order).files) order.files[name] = content;
  const weftex::Outcome outcome = weftex::typeset(order);

  for (const weftex::Diagnostic& diagnostic : outcome.diagnostics)
    std::cerr << weftex::to_text(diagnostic);
  std::cout << outcome.dvi;
  return outcome.succeeded ? 0 : 1;
}
