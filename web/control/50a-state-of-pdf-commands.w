@* The state of the PDF commands.
The commands of the pdftex level remember just two things from one to the next: the numbers that
\.{\\pdfannot reserveobjnum} has set aside, and what \.{\\pdfmatch} last found.

@c
#include "control/pdf-commands.hpp"
#include "control/pdf-conversions.hpp"
#include "data/states.hpp"

namespace weftex {
void PdfCommands::show_state(State& state) { state(reserved_annotations); }

void PdfConversions::show_state(State& state) {
  state.each(groups, [&](Submatch& group) { state(group.start, group.text); });
}
}
