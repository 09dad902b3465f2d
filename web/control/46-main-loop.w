@* The main loop.
This module is the top of the engine: it takes the next command from the expander and hands it to
whoever carries it out, until \.{\\end}. What a command does depends on the mode. A letter begins a
paragraph in a vertical list, begins a word in a horizontal one, and is a variable in a formula.
\.{\\tracingcommands} shows each command as the loop gets it, with the mode whenever that has
changed: @^main loop@> @^modes@>
\example{alone}
\tracingcommands=1 ab $c$\par\tracingcommands=0
\gives
{vertical mode: the letter a}
{horizontal mode: the letter a}
{blank space  }
{math shift character $}
{math mode: the letter c}
{math shift character $}
{horizontal mode: \par}
{vertical mode: \tracingcommands}
\endexample
The \.a comes twice, since it is put back while the paragraph is begun. The \.b does not come at
all, since a word is read as a whole.

@ There is a function for the commands that mean the same everywhere, and one for each kind of mode.

@(main-loop.hpp@>=
#pragma once
#include "syntax/collecting.hpp"

namespace weftex {
class Accents; class Alignments; class Assignments; class Boxes; class Discretionaries;
class Displays; class Extensions; class Formulas; class ListItems; class Messages;
class FontCommands; class PageBuilder; class Paragraphs; class Recovery; class WordSetter;

@<What the main loop uses@>
class MainLoop : MainLoopUses {
public:
  explicit MainLoop(MainLoopUses uses) : MainLoopUses(uses) {}
  StopKind run();
  bool is_pause_wanted = false;

private:
  @<Obeying commands@>
};
}

@ No other class uses so many. The main loop does almost nothing itself, and this list is a fair
table of contents for the rest of the layer.

@<What the main loop uses@>=
struct MainLoopUses {
  Errors& errors;
  NodePool& nodes;
  const Names& names;
  const Equivalents& equivalents;
  SaveStack& saves;
  Nest& nest;
  const PageState& page;
  OpenConditionals& conditionals;
  Input& input;
  Expander& expander;
  Collector& collector;
  TextFiles& files;
  Recovery& recovery;
  WordSetter& words;
  Paragraphs& paragraphs;
  ListItems& items;
  Boxes& boxes;
  Discretionaries& discretionaries;
  Accents& accents;
  Formulas& formulas;
  Displays& displays;
  Alignments& alignments;
  PageBuilder& page_builder;
  Assignments& assignments;
  FontCommands& font_commands;
  Messages& messages;
  Extensions& extensions;
};

@ |obey_in_any_mode| gets the first look at a command, and what it declines goes to the function for
the mode. A command that is out of place there starts a paragraph, ends one, or is an error.

@<Obeying commands@>=
Lexeme obey(Lexeme command);
Lexeme next_command();
bool obey_in_any_mode(Lexeme command);
void obey_vertical(Lexeme command);
void obey_horizontal(Lexeme command);
void obey_math(Lexeme command);
void end_brace_group(Lexeme brace);
void change_case(Lexeme command);
bool may_stop(Lexeme command);
unsigned commands_done = 0;

@ |obey| returns the command that comes next. A few commands have had to read it to know that they
were done, and so it need not be put back.

@c
#include "control/main-loop.hpp"
#include "control/accents.hpp"
#include "control/alignments.hpp"
#include "control/boxes.hpp"
#include "control/discretionaries.hpp"
#include "control/displays.hpp"
#include "control/extensions.hpp"
#include "control/font-commands.hpp"
#include "control/formulas.hpp"
#include "control/messages.hpp"
#include "control/page-builder.hpp"

namespace weftex {
StopKind MainLoop::run() {
  for (Lexeme command = expander.next();;) {
    const bool is_stop = command.is(Command::stop);
    if (is_stop && command.as<StopKind>() == StopKind::pause) return StopKind::pause;
    if (equivalents[Integer::tracing_commands] > 0) [[unlikely]]
      conditionals.trace_command(command.meaning);
    if (!is_stop || !is_vertical(nest.mode())) command = obey(command);
    else if (may_stop(command)) return command.as<StopKind>();
    else command = next_command();
  }
}

@ Between two commands nothing is half done. So this is where we look whether the user has
interrupted, and now and then let the input reclaim its memory. It is also where the loop can
|pause| for a checkpoint (part~50a), and be started again.

@c
inline Lexeme MainLoop::next_command() {
  errors.attend_to_requests();
  if (++commands_done % 16 == 0) input.tidy_thoroughly();
  if (is_pause_wanted) [[unlikely]] return {Meaning(Command::stop, StopKind::pause), no_token};
  return expander.next_inlined();
}

@ The commonest commands are tried first: assignments, and characters and spaces in a horizontal
list. The other special cases are those that end with the next command in hand. A word is ended by
the token after it. \.{\\ignorespaces} reads up to the first token that is no space.
\.{\\noboundary} has to see whether a character follows. And the marker that \.{\\pdfprimitive} left
stands for the primitive that is named after it.

@c
inline Lexeme MainLoop::obey(Lexeme command) {
  const Mode mode = nest.mode();
  if (is_assignment(command.command())) assignments.perform(command);
  else if (is_horizontal(mode) && WordSetter::is_character(command)) {
    if (const Lexeme following = words.typeset(command); following.token != no_token)
      return following;
  } else if (is_horizontal(mode) && command.is(Command::space))
    words.append_space(nest.top().space_factor);
  else if (command.is(Command::ignore_spaces)) return expander.next_non_blank();
  else if (command.is(Command::no_boundary) && is_horizontal(mode)) {
    const Lexeme following = expander.next();
    words.ignores_left_edge = WordSetter::is_character(following);
    return following;
  } else if (command.is(Command::as_primitive)) {
    const Meaning original = expander.read_as_primitive().meaning;
    return expander.finish({original, names.frozen_primitive(original)});
  } else if (!obey_in_any_mode(command)) {
    if (is_vertical(mode)) obey_vertical(command);
    else if (is_math(mode)) obey_math(command);
    else obey_horizontal(command);
  }
  return next_command();
}

@ The result says whether the command was one of these. A space that gets here is in a vertical list
or a formula, where it does nothing.

@c
bool MainLoop::obey_in_any_mode(Lexeme command) {
  switch (command.command()) {
  case Command::relax: case Command::space: break;
  case Command::right_brace: end_brace_group(command); break;
  case Command::begin_group: saves.enter(GroupKind::semi_simple); break;
  case Command::end_group:
    if (saves.current().kind == GroupKind::semi_simple) input.leave_group();
    else recovery.close_group_for(command);
    break;
  case Command::after_assignment: assignments.after_assignment = input.next().token; break;
  case Command::after_group: saves.insert_after_group(input.next().token); break;
  case Command::change_case: change_case(command); break;
  case Command::message: messages.message(command); break;
  case Command::show: messages.show(command); break;
  case Command::input_stream: files.open_or_close(command); break;
  case Command::expand_font: font_commands.allow_expansion(); break;
  case Command::extension: case Command::pdf_command: extensions.obey(command); break;
  @<Cases that add to any list@>
  @<Cases that are wrong in any mode@>
  default: return false;
  }
  return true;
}

@ A kern or a box is the same node in whichever direction the list runs. Glue and rules are not
here: they have a command for each direction, and the wrong one starts or ends a paragraph.

@<Cases that add to any list@>=
case Command::kern: items.append_kern(command); break;
case Command::penalty: items.append_penalty(); break;
case Command::mark: items.append_mark(command); break;
case Command::remove_item: items.remove_item(command); break;
case Command::make_box: boxes.begin(command, {}); break;
case Command::leaders:
  boxes.scan({.kind = BoxDestiny::Kind::leaders, .role = command.as<GlueRole>()});
  break;
case Command::ship_out: boxes.scan({.kind = BoxDestiny::Kind::ship_out}); break;
case Command::insert: boxes.begin_insertion(command); break;
case Command::start_paragraph: paragraphs.start(command.as<ParagraphStart>()); break;

@ An \.{\&}, \.{\\cr}, \.{\\noalign} or \.{\\omit} that is in its proper place is taken by the input
or by \module{alignments}. One that reaches the main loop is a mistake.

@<Cases that are wrong in any mode@>=
case Command::alignment_tab: case Command::end_row: case Command::no_align: case Command::omit:
  alignments.misplaced(command);
  break;
case Command::enquiry: case Command::pdf_result: case Command::parameter:
  recovery.illegal(command);
  break;
case Command::end_csname:
  errors.headline() << "Extra " << escaped("endcsname");
  errors.conclude("No \\csname is waiting for this, so it has been ignored.");
  break;

@ In a vertical list, anything that belongs in a line of text starts a paragraph, and is read again.
A command that is in neither list, here or in the next function, belongs in a formula; so we supply
a dollar sign.

@c
void MainLoop::obey_vertical(Lexeme command) {
  switch (command.command()) {
  case Command::left_brace: return saves.enter(GroupKind::simple);
  case Command::end_paragraph: return paragraphs.obey_par(command);
  case Command::vertical_skip: items.append_glue(command); return;
  case Command::hrule: return items.append_rule(command);
  case Command::unpack_vertical: return items.unpack(command);
  case Command::horizontal_move: return boxes.move(command);
  case Command::halign: return alignments.begin(command);
  case Command::end_cell: return alignments.end_cell_command(command);
  case Command::letter: case Command::other: case Command::given_char: case Command::char_number:
  case Command::math_shift: case Command::unpack_horizontal: case Command::vrule:
  case Command::accent:
  case Command::discretionary: case Command::horizontal_skip: case Command::valign:
  case Command::direction: case Command::control_space: case Command::no_boundary:
    return paragraphs.begin_for(command);
  case Command::vertical_move: case Command::vadjust: case Command::italic_correction:
  case Command::equation_number:
    return recovery.illegal(command);
  default: return recovery.insert_dollar_sign(command);
  }
}

@ A command that needs a vertical list ends the paragraph, and is read again. Characters and spaces
do not get this far, since the loop has dealt with them itself.

@c
void MainLoop::obey_horizontal(Lexeme command) {
  switch (command.command()) {
  case Command::left_brace: return saves.enter(GroupKind::simple);
  case Command::end_paragraph: return paragraphs.obey_par(command);
  case Command::control_space: return words.append_space(1000);
  case Command::horizontal_skip: items.append_glue(command); return;
  case Command::vrule: return items.append_rule(command);
  case Command::unpack_horizontal: return items.unpack(command);
  case Command::italic_correction: return items.append_italic_correction();
  case Command::direction: return items.append_direction(command);
  case Command::vertical_move: return boxes.move(command);
  case Command::vadjust: return boxes.begin_insertion(command);
  case Command::discretionary: return discretionaries.begin(command.as<DiscretionaryKind>());
  case Command::accent: return accents.append();
  case Command::math_shift: return displays.begin_math();
  case Command::valign: return alignments.begin(command);
  case Command::end_cell: return alignments.end_cell_command(command);
  case Command::stop: case Command::vertical_skip: case Command::hrule:
  case Command::unpack_vertical: case Command::halign:
    return paragraphs.end_for(command);
  case Command::horizontal_move: case Command::equation_number: return recovery.illegal(command);
  default: return recovery.insert_dollar_sign(command);
  }
}

@ Most commands of a formula go to \module{formulas}. One that needs a vertical list, such as
\.{\\par}, suggests that the closing dollar sign is missing. An alignment in a formula must be the
whole of a display.

@c
void MainLoop::obey_math(Lexeme command) {
  switch (command.command()) {
  case Command::no_boundary: return;
  case Command::control_space: return words.append_space(1000);
  case Command::horizontal_skip: case Command::math_skip: items.append_glue(command); return;
  case Command::math_kern: return items.append_kern(command);
  case Command::vrule: return items.append_rule(command);
  case Command::unpack_horizontal: return items.unpack(command);
  case Command::italic_correction: return items.append_italic_correction();
  case Command::vertical_move: return boxes.move(command);
  case Command::vadjust: return boxes.begin_insertion(command);
  case Command::discretionary: return discretionaries.begin(command.as<DiscretionaryKind>());
  case Command::halign:
    if (nest.mode() != Mode::display_math) return recovery.illegal(command);
    if (saves.current().kind != GroupKind::math_shift) return recovery.close_group_for(command);
    return alignments.begin(command);
  case Command::end_cell: case Command::end_paragraph: case Command::stop:
  case Command::vertical_skip:
  case Command::unpack_vertical: case Command::valign: case Command::direction: case Command::hrule:
    return recovery.insert_dollar_sign(command);
  case Command::horizontal_move: return recovery.illegal(command);
  default: return formulas.perform(command);
  }
}

@ A right brace finishes whatever its group was opened for.

@c
void MainLoop::end_brace_group(Lexeme brace) {
  switch (saves.current().kind) {
  case GroupKind::simple: input.leave_group(); return;
  case GroupKind::hbox: case GroupKind::adjusted_hbox: case GroupKind::vbox: case GroupKind::vtop:
    return boxes.finish(brace);
  case GroupKind::insertion: return boxes.finish_insertion(brace);
  case GroupKind::discretionary: return discretionaries.finish_part();
  case GroupKind::output: return page_builder.finish_output_routine(brace);
  case GroupKind::alignment: return alignments.right_brace_in_cell(brace);
  case GroupKind::no_align: return alignments.finish_no_align(brace);
  case GroupKind::math: case GroupKind::math_choice: case GroupKind::vcenter:
    return formulas.finish_group(brace);
  default: return recovery.unmatched_right_brace();
  }
}

@ \.{\\uppercase} and \.{\\lowercase} read a text without expanding it, change the codes of its
characters, and put it back. Active characters are changed too, but names are not, and no category
is. So they can make a token that could not be typed, such as a backslash that is an ordinary
character: @^case, changing@>
\example
\def\a{x} \uppercase{\message{ab\a}}
\lccode`!=`\\ \lowercase{\message{\meaning!}}
\gives
ABx the character \
\endexample

@c
void MainLoop::change_case(Lexeme command) {
  const std::size_t start = collector.append(command.token, Expansion::none);
  for (Token& token : std::span(input.collected.begin() + start, input.collected.end())) {
    if (token.code >= Token::first_single) continue;
    const std::int32_t code = equivalents.code(command.as<CodeTable>(), token.character());
    if (code != 0) token.code += code - token.character();
  }
  input.push_copy(collector.take(start), Source::backed_up);
}

@ \.{\\end} ends the job only if the page and the contributions are empty, and the output routine
has shipped a page since it last ran without doing so. Otherwise we put \.{\\end} back and force out
a page: we append an empty box as wide as a line, \.{\\vfill}, and a penalty of $-2^{30}$. That is
repeated for as long as the output routine has anything left, such as figures that it has held back.
@^end of the job@>

@c
bool MainLoop::may_stop(Lexeme command) {
  if (nest.mode() != Mode::vertical) {
    recovery.illegal(command);
    return false;
  }
  if (page_builder.is_empty() && nest.tail() == nullptr && page.dead_cycles == 0) return true;
  input.back_up(command.token);
  nest.append(nodes.make<BoxNode>())->width = equivalents[Dimension::hsize];
  nest.append(nodes.make<GlueNode>(fill_glue));
  nest.append(nodes.make<PenaltyNode>(-0x40000000));
  page_builder.build();
  return false;
}
}
