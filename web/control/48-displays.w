@* Into math mode and out again.
This module acts on dollar signs. One of them starts a formula within the current line. Two start a
{\it display}: the paragraph so far is broken into lines, the formula goes on a line of its own, and
then the paragraph goes on as if three lines had passed. @^displays@>
\example
\setbox0=\vbox{one line $$x$$ and another\par \message{\the\prevgraf}}
\gives
5
\endexample

@ A formula is set by |layout|. A display also interrupts a paragraph, so it needs the
|line_breaker| before it and |paragraphs| after it.

@(displays.hpp@>=
#pragma once
#include "layout/display-lines.hpp"
#include "layout/formula-layout.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
class Assignments;
class LineBreaker;
class PageBuilder;
class Paragraphs;

struct DisplaysUses {
  Errors& errors;
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Nest& nest;
  SaveStack& saves;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Packager& packager;
  FormulaLayout& layout;
  LineBreaker& line_breaker;
  PageBuilder& page_builder;
  Paragraphs& paragraphs;
  Assignments& assignments;
  const StackGuard& stack;
};

@ The main loop calls |begin_math| for a dollar sign in a horizontal mode. |Formulas| calls
|begin_number| for \.{\\eqno} and |end_math| for the closing dollar sign. A display may instead hold
an alignment, whose rows come to |finish_alignment|.

@(displays.hpp@>=
class Displays : DisplaysUses {
public:
  explicit Displays(DisplaysUses uses)
      : DisplaysUses(uses), lines({nodes, fonts, equivalents, packager, stack}) {}
  void begin_math();
  void begin_number(NumberSide side);
  void end_math();
  void finish_alignment(NodeList rows, Scaled prev_depth);

private:
  @<Entering and leaving math mode@>
  @<Placing a display@>
  DisplayLines lines;
};
}

@ Math mode is a group as well as a list. Each formula starts with \.{\\fam} at $-1$, so that its
letters come from their own families until it says otherwise.

@<Entering and leaving math mode@>=
void begin_formula(Group group);
void begin_display();
void assign_display_line();
bool delete_if_fonts_are_lacking();
void finish_formula(Node* formula);
void expect_second_dollar();
void resume_paragraph();

@ A finished display is put on the page in \module{placing-displays}. A number |is_beside| the
formula unless there is no room for it there.

@<Placing a display@>=
struct EquationNumber {
  BoxNode* box = nullptr;
  NumberSide side = NumberSide::right;
  bool is_beside = false;
};
void place(Node* formula, EquationNumber number, const BoxNode* prototype);
BoxNode* squeezed(BoxNode* box, EquationNumber& number);
Scaled offset_of(const BoxNode& box, const EquationNumber& number) const;
void append_with_number(BoxNode* box, Scaled offset, const EquationNumber& number,
                        const BoxNode* prototype);
void append_penalty(std::int32_t amount) { nest.append(nodes.make<PenaltyNode>(amount)); }

@*1 Beginning. The second dollar sign is looked for without expansion, so that a macro such as
\.{\\ifmmode} after the first finds itself in math mode. An hbox cannot hold a display; there,
two dollar signs are an empty formula.

@c
#include "control/displays.hpp"
#include "control/assignments.hpp"
#include "control/math-lists.hpp"
#include "control/page-builder.hpp"
#include "control/paragraphs.hpp"
#include "layout/line-breaking.hpp"
#include <algorithm>

namespace weftex {
void Displays::begin_math() {
  const Lexeme next = input.next();
  if (next.is(Command::math_shift) && !is_inner(nest.mode())) return begin_display();
  input.back_up(next.token);
  begin_formula({.kind = GroupKind::math_shift});
}

@ An equation number is begun like a formula in a line, inside the display. Its group remembers on
which side it is to go.

@c
void Displays::begin_number(NumberSide side) {
  begin_formula({.kind = GroupKind::math_shift, .number = static_cast<std::uint8_t>(side)});
}

void Displays::begin_formula(Group group) {
  open_formula(nest, saves, group);
  saves.assign(Integer::fam, -1);
  input.begin_parameter(Toks::every_math);
}

@ What the display needs to know about its paragraph is put into parameters, where
\.{\\everydisplay} can look at it and change it. \.{\\predisplaysize} says how far the last line
reaches (\module{display-lines}). \.{\\predisplaydirection} is 1 or~$-1$ if the innermost open
segment runs from left to right or from right to left, and 0 if there is none.

@c
void Displays::begin_display() {
  const BoxNode* last_line = nullptr;
  if (nest.top().list.empty()) nest.pop();
  else last_line = line_breaker.break_paragraph(true);
  const Node* const segment = nest.top().open_segments;
  const Direction direction =
      segment != nullptr ? direction_of(segment->as<MathNode>().bracket) : Direction::left_to_right;
  const int sign = segment == nullptr ? 0 : direction == Direction::left_to_right ? 1 : -1;
  const Scaled reach =
      last_line != nullptr ? lines.reach_of(*last_line, direction) : -max_dimension;

  ListState& formula = open_formula(nest, saves, {.kind = GroupKind::math_shift});
  formula.mode = Mode::display_math;
  if (last_line != nullptr && equivalents.is_extended())
    formula.display_prototype = lines.prototype_of(*last_line);
  saves.assign(Integer::fam, -1);
  saves.assign(Dimension::pre_display_size, reach);
  if (equivalents.is_extended()) saves.assign(Integer::pre_display_direction, sign);
  assign_display_line();
  input.begin_parameter(Toks::every_display);
  if (nest.depth() == 1) page_builder.build();
}

@ A display counts as three lines of the paragraph, and takes its width and indentation from the
middle one.

@c
void Displays::assign_display_line() {
  const std::int64_t line = std::int64_t{nest.parent().prev_graf} + 2;
  const std::int64_t after = equivalents[Integer::hang_after];
  Scaled width = equivalents[Dimension::hsize], indent;
  if (const Numbers shape = equivalents[Shape::paragraph]; !shape.empty()) {
    const auto entry = static_cast<std::int32_t>(std::clamp<std::int64_t>(line, 1, shape.lines()));
    width = shape.length(entry);
    indent = shape.indent(entry);
  } else if (after >= 0 ? line > after : line <= -after) {
    width -= abs(equivalents[Dimension::hang_indent]);
    indent = std::max(zero_pt, equivalents[Dimension::hang_indent]);
  }
  saves.assign(Dimension::display_width, width);
  saves.assign(Dimension::display_indent, indent);
}

@*1 Ending. A closing dollar sign can end three things. In an inner math mode it ends a formula in a
line, or else an equation number; we know which when we have closed the list and see the mode
outside it. In display mode it ends a display. The end of a number is also the end of its display,
which is laid out with the values that are in force after the number's group has been left.
@^equation numbers@>

@c
void Displays::end_math() {
  EquationNumber number;
  if (is_inner(nest.mode())) {
    delete_if_fonts_are_lacking();
    Node* const formula = close_formula(nest);
    if (nest.mode() != Mode::display_math) return finish_formula(formula);
    expect_second_dollar();
    number.box = packager.hpack(layout.lay_out(formula, MathStyle::text).head);
    number.box->order = BoxOrder::display;
    number.side = static_cast<NumberSide>(input.leave_group().number);
  }
  const bool is_deleted = delete_if_fonts_are_lacking();
  BoxNode* const prototype = nest.top().display_prototype;
  Node* const formula = close_formula(nest);
  if (number.box == nullptr) expect_second_dollar();
  else number.is_beside = !is_deleted;
  place(formula, number, prototype);
  nodes.discard_list(prototype);
  resume_paragraph();
}

@ Checking the fonts once, here, spares layout from checking each parameter that it reads.

@c
bool Displays::delete_if_fonts_are_lacking() {
  if (!layout.parameters().has_symbol_fonts())
    errors.report("Math formula deleted: Insufficient symbol fonts",
                  "Formulas take their proportions from \\textfont2, \\scriptfont2 and "
                  "\\scriptscriptfont2, each of which needs 22 parameters. This formula is left "
                  "out. Set all three to a symbol font such as cmsy10.");
  else if (!layout.parameters().has_extension_fonts())
    errors.report("Math formula deleted: Insufficient extension fonts",
                  "Formulas take their proportions from \\textfont3, \\scriptfont3 and "
                  "\\scriptscriptfont3, each of which needs 13 parameters. This formula is left "
                  "out. Set all three to an extension font such as cmex10.");
  else return false;
  nodes.discard_list(nest.top().list.take());
  nodes.discard_list(std::exchange(nest.top().unfinished_fraction, nullptr));
  return true;
}

@ A formula in a line goes between two math nodes. Penalties are put into it only in a paragraph,
where they can be of use.

@c
void Displays::finish_formula(Node* formula) {
  const Scaled surround = equivalents[Dimension::math_surround];
  ListState& line = nest.top();
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_on));
  const NodeList result = layout.lay_out(formula, MathStyle::text,
                                         is_inner(line.mode) ? Breaks::forbidden : Breaks::allowed);
  if (!result.empty()) {
    line.list.append(result.head);
    line.list.tail = result.tail;
  }
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_off));
  line.space_factor = 1000;
  input.leave_group();
}

@ The second dollar sign at the end of a display, unlike that at its start, may come from a macro.

@c
void Displays::expect_second_dollar() {
  const Lexeme next = expander.next();
  if (next.is(Command::math_shift)) return;
  input.back_up(next.token);
  errors.report("Display math should end with $$",
                "A single $ has come where a display needs two. The display ends here all the "
                "same. Add a $, or look for one that is missing earlier.");
}

@ The text after a display is a new horizontal list, with no indentation and no \.{\\everypar}.

@c
void Displays::resume_paragraph() {
  if (saves.current().kind != GroupKind::math_shift) errors.confusion("display");
  input.leave_group();
  nest.top().prev_graf = wrapped(std::int64_t{nest.top().prev_graf} + 3);
  paragraphs.push_paragraph();
  scanner.optional_space();
  if (nest.depth() == 1) page_builder.build();
}

@ An alignment is the whole of its display: only assignments may follow it, and they are in time to
change the penalties and glue. Its rows join the vertical list as they are, so that a page may end
between them.

@c
void Displays::finish_alignment(NodeList rows, Scaled prev_depth) {
  const Lexeme next = assignments.perform_all();
  if (next.is(Command::math_shift)) expect_second_dollar();
  else {
    input.back_up(next.token);
    errors.report("Missing $$ inserted",
                  "Only assignments may come between an alignment and the end of its display, so "
                  "the display ends here. Put anything else inside the alignment or after the $$.");
  }
  nodes.discard_list(nest.top().display_prototype);
  nest.pop();
  append_penalty(equivalents[Integer::pre_display_penalty]);
  nest.append(equivalents.make_glue(Skip::above_display));
  if (!rows.empty()) {
    nest.append(rows.head);
    nest.top().list.tail = rows.tail;
  }
  append_penalty(equivalents[Integer::post_display_penalty]);
  nest.append(equivalents.make_glue(Skip::below_display));
  nest.top().prev_depth = prev_depth;
  resume_paragraph();
}
}
