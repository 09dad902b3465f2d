@* The signature of the program.
The tables of a format may be used as they lie only by a program that would have laid them out the
same way, and means the same by them. A number that is raised by hand would sooner or later be
forgotten. So a format bears the {\it signature\/} of the program that dumped it, which changes
with any change to the engine's code. A program with another signature reads the description.

@(signature.hpp@>=
#pragma once
#include <string>

namespace weftex {
std::string program_signature();
}

@ The helper that tangles the modules replaces the date and time below by a SHA-256 sum of all the
code up to this layer. Prose does not count, and the same sources always give the same sum. The two
numbers after it tell apart machines that pad a struct differently.

@c
#include "job/signature.hpp"

namespace weftex {
std::string program_signature() {
  const std::string code_sum = __DATE__ __TIME__;
  return code_sum + ' ' + std::to_string(sizeof(void*)) + ' ' + std::to_string(alignof(double));
}
}
