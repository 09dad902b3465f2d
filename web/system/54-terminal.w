@* The terminal.
This module faces the system: it tells whether the standard output is a terminal, rather than a file
or a pipe, and whether that shows colours.

@(terminal.hpp@>=
#pragma once

namespace weftex {
bool screen_is_terminal();
bool screen_shows_colour();
}

@ ISO \CPLUSPLUS/ cannot tell, and plain text is never wrong.

@c
#include "system/terminal.hpp"

namespace weftex {
bool screen_is_terminal() { return false; }
bool screen_shows_colour() { return false; }
}
