The brackets need not be switched on.

@x
#include "control/list-items.hpp"
@y
#include "control/list-items.hpp"
#include "layout/directions.hpp"
@z

@x
void ListItems::append_direction(Lexeme command) {
  if (equivalents.mixes_directions()) {
    nest.append(nodes.make<MathNode>(zero_pt, command.as<Bracket>()));
    return;
  }
  errors.headline() << "Improper ";
  display.command(command.meaning);
  errors.conclude(
      "Mixed-direction typesetting is off, so this has been ignored. Say \\TeXXeTstate=1 first.");
}
@y
void ListItems::append_direction(Lexeme command) {
  nest.append(SegmentStack::make_bracket(nodes, command.as<Bracket>()));
}
@z
