A terminal can be told from a file.

@x
@ ISO \CPLUSPLUS/ cannot tell, and plain text is never wrong.

@c
#include "system/terminal.hpp"

namespace weftex {
bool screen_is_terminal() { return false; }
bool screen_shows_colour() { return false; }
@y
@ By a common convention, \.{NO\_COLOR} declines colour even on a terminal that has it.

@c
#include "system/terminal.hpp"
#include "system/processes.hpp"
#include <unistd.h>

namespace weftex {
bool screen_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool screen_shows_colour() {
  return screen_is_terminal() && environment_variable("NO_COLOR").value_or("").empty()
         && environment_variable("TERM").value_or("dumb") != "dumb";
}
@z
