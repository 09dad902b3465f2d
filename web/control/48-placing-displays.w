@* Placing a display.
This module puts a displayed formula and its number on the vertical list. If all goes well, the
formula is centred and the number is at the margin on the same line. When they do not fit, three
remedies are tried in turn: the formula moves off centre, its glue shrinks, and the number gets a
line of its own. In a line of 100\thinspace pt with a number of 10\thinspace pt, a formula of
60\thinspace pt is centred, but one of 70\thinspace pt starts at 10\thinspace pt instead of 15. Each
box here holds a formula and its number: @^displays, placing@> @^equation numbers@>
\example
\hsize=100pt \def\d#1{\noindent$$\kern#1pt\eqno\kern10pt$$}
\setbox0=\vbox{\d{60}\par\d{70}}\showbox0
\gives
...
.\hbox(0.0+0.0)x80.0, shifted 20.0
...
.\hbox(0.0+0.0)x90.0, shifted 10.0
...
\endexample

@ A number of no width is always treated as having its own line. So one that sticks out of an empty
box, by \.{\\llap} for instance, goes below its formula.

@c
#include "control/displays.hpp"

namespace weftex {
void Displays::place(Node* formula, EquationNumber number, const BoxNode* prototype) {
  number.is_beside = number.is_beside && number.box->width != zero_pt;
  Migrants migrants;
  Node* const list = layout.lay_out(formula, MathStyle::display).head;
  BoxNode* const box = squeezed(packager.hpack(list, natural_size, &migrants), number);
  box->order = BoxOrder::display;
  const Scaled offset = offset_of(*box, number);
  @<Decide whether the display |is_clear| of the line before it@>
  @<Append the lines of the display, with the glue and penalties around them@>
}

@ A display that starts beyond the end of the preceding line has white space above it already, and
gets the short skips. One with a number on the left never does.

@<Decide whether the display |is_clear|...@>=
const Scaled measure = equivalents[Dimension::display_width];
Scaled indent = equivalents[Dimension::display_indent];
if (equivalents[Integer::pre_display_direction] < 0) indent = -indent - measure;
const bool is_clear =
    indent + offset > equivalents[Dimension::pre_display_size] && number.side != NumberSide::left;

@ A number on a line of its own takes the place of the skip on its side of the formula, and no
page may end between the two.

@<Append the lines of the display...@>=
const bool is_apart = number.box != nullptr && !number.is_beside;
const bool is_above = is_apart && number.side == NumberSide::left, is_below = is_apart && !is_above;
append_penalty(equivalents[Integer::pre_display_penalty]);
if (is_above) {
  lines.append(number.box, zero_pt, prototype);
  append_penalty(infinite_penalty);
} else {
  nest.append(equivalents.make_glue(is_clear ? Skip::above_display_short : Skip::above_display));
}
if (number.is_beside) append_with_number(box, offset, number, prototype);
else lines.append(box, offset, prototype);
if (is_below) {
  append_penalty(infinite_penalty);
  lines.append(number.box, measure - number.box->width, prototype);
}
nest.top().list.splice(migrants.after.head);
nest.top().list.splice(migrants.before.head);
append_penalty(equivalents[Integer::post_display_penalty]);
if (!is_below)
  nest.append(equivalents.make_glue(is_clear ? Skip::below_display_short : Skip::below_display));

@ A number needs its own width and a quad. It stays beside the formula if the formula can shrink to
leave that much. The |box| has only just been packed, so the packager still knows its total shrink.

@c
BoxNode* Displays::squeezed(BoxNode* box, EquationNumber& number) {
  const Scaled measure = equivalents[Dimension::display_width];
  Scaled room;
  if (number.is_beside)
    room = number.box->width + layout.parameters()(SymbolParameter::quad, Style{});
  if (box->width + room <= measure) return box;
  const bool can_make_room = packager.shrink.dominant_order() != GlueOrder::normal ||
                             box->width - packager.shrink[GlueOrder::normal] + room <= measure;
  number.is_beside = number.is_beside && can_make_room;
  if (!number.is_beside && box->width <= measure) return box;
  Node* const list = box->list;
  nodes.release(box);
  return packager.hpack(list, exactly(number.is_beside ? measure - room : measure));
}

@ A centred formula must be at least as far from its number as the number is wide. Failing that, it
is centred in the space that the number leaves. But if it starts with glue, it goes to the margin
instead; that is how an author can place it by hand.

@c
Scaled Displays::offset_of(const BoxNode& box, const EquationNumber& number) const {
  const Scaled spare = equivalents[Dimension::display_width] - box.width;
  if (!number.is_beside || number.box->width < zero_pt || half(spare) >= 2 * number.box->width)
    return half(spare);
  if (box.list != nullptr && box.list->is(NodeKind::glue)) return zero_pt;
  return half(spare - number.box->width);
}

@ The |offset| is measured from the margin that is away from the number.

@c
void Displays::append_with_number(BoxNode* box, Scaled offset, const EquationNumber& number,
                                  const BoxNode* prototype) {
  Node* const gap = nodes.make<KernNode>(equivalents[Dimension::display_width] - box->width -
                                         number.box->width - offset);
  if (number.side == NumberSide::left)
    lines.append(packager.hpack(linked({number.box, gap, box})), zero_pt, prototype);
  else lines.append(packager.hpack(linked({box, gap, number.box})), offset, prototype);
}
}
