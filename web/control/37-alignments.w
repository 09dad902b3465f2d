@* Alignments.
This module builds the rows of \.{\\halign} and \.{\\valign}. Each cell is read between the two
halves of its column's template, as if they had been typed around it: @^alignments@>
\example
\setbox0=\vbox{\halign{\message{(}#\message{)}&\message{[}#\message{]}\cr
  \message{a}&\message{b}\cr \omit\message{c}\cr}}
\gives
( a ) [ b ] c
\endexample
The module is never in control for long. |begin| reads the preamble, opens the first cell and
returns; the main loop then typesets the cell like the contents of any box. The input notices the
\.{\&} or \.{\\cr}, which we call a {\it tab mark}, and asks |end_cell| for the rest of the
template. At the end of that the main loop calls |end_cell_command|, which opens the next cell.

@ An alignment touches most of the engine. It steers the |input|, opens groups and lists, ends the
paragraphs in its cells, and at last hands its rows to a display or to the page builder.

@(alignments.hpp@>=
#pragma once
#include "control/preambles.hpp"
#include "layout/packaging.hpp"

namespace weftex {
class Displays;
class PageBuilder;
class Paragraphs;
class Recovery;

@<Which group of an alignment@>
struct AlignmentsUses {
  Errors& errors;
  TokenDisplay& display;
  TokenStore& store;
  NodePool& nodes;
  const Equivalents& equivalents;
  Nest& nest;
  SaveStack& saves;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Packager& packager;
  PageBuilder& page_builder;
  Paragraphs& paragraphs;
  Displays& displays;
  Recovery& recovery;
};

@ An open cell is three lists deep in the nest: the alignment's, the row's and its own. It is two
groups deep: one lasts for the whole alignment, and the other is renewed after each cell. No width
is final until the last row is in, so cells and rows are kept as |UnsetNode|s, and
\module{setting-alignments} makes boxes of them.

@(alignments.hpp@>=
class Alignments final : AlignmentsUses, public CellEnder {
public:
  explicit Alignments(AlignmentsUses uses) : AlignmentsUses(uses) {}
  bool is_in_progress() const { return !open.empty(); }
  void begin(Lexeme command);
  std::optional<TokenSpan> end_cell(Meaning terminator) override;
  void end_cell_command(Lexeme command);
  void finish_no_align(Lexeme brace);
  void misplaced(Lexeme command);
  void right_brace_in_cell(Lexeme brace);

private:
  @<An alignment in progress@>
  @<The steps of an alignment@>
};
}

@ Both groups are of the kind |alignment|. The outer one holds the size that was asked for, as in
\.{\\halign to 5cm}. The inner one has the |number|~1, by which \.{\\showgroups} tells them apart.

@<Which group of an alignment@>=
inline constexpr Group cell_group{.kind = GroupKind::alignment, .number = 1};

@ The open cell began in |first_column|, and \.{\\span}s have brought it to |column|. The |ending|
is the token that ended its text. Insertions, marks and adjustments leave the cells of an
\.{\\halign}, and wait in |migrants| to be put after the row.

@<An alignment in progress@>=
enum class Ending : std::uint8_t { tab, span, row };

struct Alignment {
  bool is_halign;
  BraceCount outer_braces;
  Preamble preamble{};
  std::size_t first_column = 0, column = 0;
  bool omits_template = false;
  Ending ending = Ending::tab;
  Migrants migrants{};
};
std::vector<Alignment> open;  // the innermost last
Alignment& current() { return open.back(); }

@ The steps follow the structure of a table: a row is begun, then a cell, then each column that the
cell spans, and they are finished in the reverse order. A cell has more than one column only after
\.{\\span}.

@<The steps of an alignment@>=
void clear_display();
void push_rows();
Lexeme peek();
void look_for_row();
void begin_no_align();
void begin_row();
void begin_cell(std::size_t column);
void begin_column(Lexeme first);
bool template_has_ended() const;
void finish_column();
void provide_next_column();
void finish_cell();
void finish_row();
void finish();
UnsetNode* unset(BoxNode* box);
void append_tab_skip(const Glue& glue) { nest.append(nodes.make<GlueNode>(glue, Skip::tab)); }

@*1 Beginning. An alignment inside a cell has its own count of braces, and restores the cell's at
its end. \.{\\everycr} is read after the preamble's \.{\\cr}, as it is after each row's.

@c
#include "control/alignments.hpp"
#include "control/displays.hpp"
#include "control/page-builder.hpp"
#include "control/paragraphs.hpp"
#include "control/recovery.hpp"
#include "layout/setting-alignments.hpp"
#include <algorithm>

namespace weftex {
void Alignments::begin(Lexeme command) {
  open.push_back({command.is(Command::halign), input.braces});
  input.braces.begin_preamble();
  if (nest.mode() == Mode::display_math) clear_display();
  push_rows();
  saves.enter({.kind = GroupKind::alignment, .size = scanner.box_size()});
  scanner.left_brace();
  PreambleReader reader({errors, store, equivalents, saves, input, expander, scanner});
  current().preamble = reader.read(command.token);
  saves.enter(cell_group);
  input.begin_parameter(Toks::every_cr);
  look_for_row();
}

@ An \.{\\halign} may be the whole of a displayed formula, but not a part of one.

@c
void Alignments::clear_display() {
  ListState& formula = nest.top();
  if (formula.list.empty() && formula.unfinished_fraction == nullptr) return;
  errors.headline() << "Improper " << escaped("halign") << " inside $$'s";
  errors.conclude("An alignment must have its display to itself, so the formula before it has been "
                  "deleted. To use an alignment within a formula, put it in a \\vcenter.");
  nodes.discard_list(formula.list.take());
  nodes.discard_list(std::exchange(formula.unfinished_fraction, nullptr));
}

@ The rows will join the enclosing list, so their list continues its state: the first row is spaced
from the box before it. For a display, that box is in the vertical list one level further out.

@c
void Alignments::push_rows() {
  const ListState& outer = nest.mode() == Mode::display_math ? nest.parent() : nest.top();
  ListState& rows =
      nest.push(current().is_halign ? Mode::internal_vertical : Mode::restricted_horizontal);
  rows.prev_depth = outer.prev_depth;
  rows.language = outer.language;
}

@*1 Between rows. \.{\\noalign} puts material such as a rule between two rows, and \.{\\omit} makes
a cell do without its template. So before each row and each cell we look ahead for them, expanding
macros unless they are protected. That happens before the template is read, which is a well-known
trap: the first \.{\\ifmmode} here is expanded before the dollar sign has been seen.
@^alignments, looking ahead in@>
\example
\def\m{\ifmmode\message{math}\else\message{text}\fi}
\setbox0=\vbox{\halign{$#$\cr \m\cr \relax\m\cr}}
\gives
text math
\endexample

@ No cell is open while we look, so a tab mark is then just a token. A \.{\\crcr} at the start of a
row is ignored, so that a macro can supply one whether or not its user has typed the last \.{\\cr}.

@c
Lexeme Alignments::peek() {
  input.braces.end_cell();
  while (true)
    if (const Lexeme lexeme = expander.next_or_protected(); !lexeme.is(Command::space))
      return lexeme;
}

void Alignments::look_for_row() {
  Lexeme first = peek();
  while (first.meaning == Meaning(Command::end_row, CellEnd::crcr)) first = peek();
  if (first.is(Command::no_align)) return begin_no_align();
  if (first.is(Command::right_brace)) return finish();
  begin_row();
  begin_column(first);
}

@ The material of a \.{\\noalign} goes straight into the list of rows.

@c
void Alignments::begin_no_align() {
  scanner.left_brace();
  saves.enter(GroupKind::no_align);
  if (current().is_halign) paragraphs.reset_shape();
}

void Alignments::finish_no_align(Lexeme brace) {
  if (paragraphs.insert_par_token(brace, ListEnd::other)) return;
  paragraphs.end();
  input.leave_group();
  look_for_row();
}

@*1 Opening a cell. A row is a list that starts with the first \.{\\tabskip}. It has no use for a
space factor or a previous depth, and \.{\\showlists} shows them as zero. A cell is a list in the
same mode as its row.

@c
void Alignments::begin_row() {
  ListState& row =
      nest.push(current().is_halign ? Mode::restricted_horizontal : Mode::internal_vertical);
  row.space_factor = 0;
  row.prev_depth = zero_pt;
  append_tab_skip(current().preamble.first_tab_skip);
  current().column = 0;
  begin_cell(0);
}

void Alignments::begin_cell(std::size_t column) {
  ListState& cell = nest.push(nest.mode());
  cell.space_factor = 1000;
  cell.prev_depth = equivalents[Dimension::ignored];
  if (!current().is_halign) paragraphs.reset_shape();
  current().first_column = column;
}

@ The token that we looked ahead at is put back, and the first half of the template goes in front of
it. When the input has read that half, it starts to watch for the tab mark. After \.{\\omit} there
is no template, and it must start at once.

@c
void Alignments::begin_column(Lexeme first) {
  Alignment& table = current();
  table.omits_template = first.is(Command::omit);
  if (table.omits_template) input.braces.begin_cell();
  else {
    input.back_up(first.token);
    input.push(store[table.preamble.columns[table.column].before], Source::u_template);
  }
}

@*1 Closing a cell. The input has met a tab mark or \.{\\span}, and wants the second half of the
template. The token itself is not read again, so we note what it was. A cell with \.{\\omit} gets
only the hidden token that ends every template.

@c
std::optional<TokenSpan> Alignments::end_cell(Meaning terminator) {
  static constexpr std::array bare_template{frozen::end_template};
  if (open.empty() || current().preamble.columns.empty()) return std::nullopt;
  Alignment& table = current();
  table.ending = terminator.command() == Command::end_row      ? Ending::row
                 : terminator.as<CellEnd>() == CellEnd::span ? Ending::span
                                                             : Ending::tab;
  if (std::exchange(table.omits_template, false)) return bare_template;
  return store[table.preamble.columns[table.column].after];
}

@ The hidden token has now reached the main loop. But a document can get hold of it with
\.{\\futurelet}, and use it anywhere; so we first make sure that a template has really just ended.
If the cell has left a group open, we close that with an error, and the token comes here again.

@c
void Alignments::end_cell_command(Lexeme command) {
  if (paragraphs.insert_par_token(command, ListEnd::other)) return;
  if (!template_has_ended()) give_up_on_tangle(errors);
  if (saves.current().kind != GroupKind::alignment) return recovery.close_group_for(command);
  paragraphs.end();
  if (input.braces.is_in_cell_or_preamble()) give_up_on_tangle(errors);
  finish_column();
}

@ A template has ended if its level is finished, and so are all the levels above it.

@c
bool Alignments::template_has_ended() const {
  for (std::size_t index = input.depth();; --index) {
    const InputLevel& level = input.level(index);
    if (level.source == Source::lines || !level.is_finished()) return false;
    if (level.source == Source::v_template) return true;
  }
}

@ An \.{\&} ends the cell and begins the next, and \.{\\cr} ends the row as well. After \.{\\span}
the same cell, in the same group, goes on with the next column's template.

@c
void Alignments::finish_column() {
  Alignment& table = current();
  if (table.ending != Ending::row) provide_next_column();
  if (table.ending != Ending::span) {
    input.leave_group();
    saves.enter(cell_group);
    finish_cell();
    if (table.ending == Ending::row) return finish_row();
    begin_cell(table.column + 1);
  }
  const std::size_t next_column = table.column + 1;
  const Lexeme first = peek();
  table.column = next_column;
  begin_column(first);
}

@ A row may have more cells than the preamble has columns only if the preamble repeats.

@c
void Alignments::provide_next_column() {
  Alignment& table = current();
  if (table.column + 1 < table.preamble.columns.size() || table.preamble.lengthen(store)) return;
  errors.headline() << "Extra alignment tab has been changed to " << escaped("cr");
  errors.conclude("This row has more cells than the preamble has templates, so a new row starts "
                  "here. Look for a missing \\cr, or add a column to the preamble.");
  table.ending = Ending::row;
}

@ A cell is packed at its natural size. It will be stretched or shrunk to its column later, so it
keeps its total stretch and shrink, each of the highest order that it has. The cell of a
\.{\\valign} has no depth, since only heights are lined up.

@c
void Alignments::finish_cell() {
  Alignment& table = current();
  Node* const list = nest.pop();
  UnsetNode* const cell =
      unset(table.is_halign ? packager.hpack(list, natural_size, &table.migrants)
                            : packager.vpack(list, natural_size, zero_pt));
  cell->stretch_order = packager.stretch.dominant_order();
  cell->stretch = packager.stretch[cell->stretch_order];
  cell->shrink_order = packager.shrink.dominant_order();
  cell->shrink = packager.shrink[cell->shrink_order];
  Column& column = table.preamble.columns[table.column];
  @<Note the width of the cell in its last column@>
  nest.append(cell);
  append_tab_skip(column.tab_skip);
}

@ The packager makes only boxes, so we move what it has measured into an unset node.

@c
UnsetNode* Alignments::unset(BoxNode* box) {
  UnsetNode* const node = nodes.make<UnsetNode>();
  move_contents(*box, *node);
  nodes.release(box);
  return node;
}

@ A spanning cell cannot be charged to any one column yet, since the others' widths are not known.
Of the cells that span the same columns only the widest matters.

@<Note the width of the cell in its last column@>=
const Scaled width = table.is_halign ? cell->width : cell->height;
const std::size_t extra = table.column - table.first_column;
if (extra > UINT16_MAX) throw CapacityExceeded{{"spanned columns", "", UINT16_MAX}};
cell->extra_columns = static_cast<std::uint16_t>(extra);
Scaled& widest =
    extra == 0 ? column.width : column.spans.try_emplace(table.first_column, width).first->second;
widest = std::max(widest, width);

@ The height and depth of a row are final already, so the glue between rows can be chosen now.

@c
void Alignments::finish_row() {
  Node* const cells = nest.pop();
  ListState& rows = nest.top();
  if (current().is_halign) {
    UnsetNode* const row = unset(packager.hpack(cells));
    rows.list.splice(current().migrants.before.take());
    packager.append_to_vlist(row);
    rows.list.splice(current().migrants.after.take());
  } else {
    rows.list.append(unset(packager.vpack(cells)));
    rows.space_factor = 1000;
  }
  input.begin_parameter(Toks::every_cr);
  look_for_row();
}

@*1 The end. The rows are set after both groups have ended, so it is the outer values of
\.{\\hbadness} and the like that count. They then join the enclosing list one by one, and a page or
a line may be broken between them.

@c
void Alignments::finish() {
  input.leave_group();
  const BoxSize size = input.leave_group().size;
  Alignment table = std::move(current());
  open.pop_back();
  table.preamble.release_templates(store);
  const ListState finished = nest.top();
  const bool is_displayed = nest.parent().mode == Mode::display_math;
  AlignmentSetter setter({nodes, packager}, table.preamble, table.is_halign);
  if (is_displayed) setter.display_at(equivalents[Dimension::display_indent]);
  const NodeList rows = setter.set(finished.list.head, size, finished.line);
  input.braces = table.outer_braces;
  nest.pop();
  if (is_displayed) return displays.finish_alignment(rows, finished.prev_depth);
  ListState& outer = nest.top();
  outer.list.splice(rows.head);
  outer.prev_depth = finished.prev_depth;
  outer.space_factor = finished.space_factor;
  outer.language = finished.language;
  if (outer.mode == Mode::vertical) page_builder.build();
}

@*1 Mistakes. A tab mark reaches the main loop only if it did not end a cell, because the count of
braces was not zero. If the count is within two of zero, we guess that the cell has lost a brace,
and insert one that brings the count nearer.
\example
\setbox0=\vbox{\halign{#&#\cr {a&b\cr}} \setbox0=\hbox{a&b}
\gives
! Missing } inserted.
...
! Misplaced alignment tab character &.
...
\endexample

@c
void Alignments::misplaced(Lexeme command) {
  const bool is_ending = command.is(Command::alignment_tab) || command.is(Command::end_row);
  if (is_ending && input.braces.is_nearly_balanced()) {
    @<Insert the brace that the cell seems to lack@>
    return;
  }
  errors.headline() << "Misplaced ";
  display.command(command.meaning);
  if (command.is(Command::no_align))
    errors.conclude("\\noalign may come only right after the \\cr of an alignment. It has been "
                    "ignored, and its text will be an ordinary group.");
  else if (command.is(Command::omit))
    errors.conclude("\\omit may come only first in a cell of an alignment. It has been ignored.");
  else if (command.token == character_token(Category::alignment_tab, '&'))
    errors.conclude("An & ends a cell of an alignment, but no cell can end here, so it has been "
                    "ignored. To print an ampersand, write \\&.");
  else
    errors.conclude("This ends a cell of an alignment, but no cell can end here, so it has been "
                    "ignored. Perhaps a right brace has ended the alignment too early.");
}

@ The tab mark is put back, and the new brace in front of it. |Input::insert| takes a brace off the
count, on the assumption that it was counted when it was read. This one never was read, so we count
it first.

@<Insert the brace that the cell seems to lack@>=
input.back_up(command.token);
const bool lacks_left = input.braces.lacks_left_brace();
input.braces.add(lacks_left ? 1 : -1);
input.insert(lacks_left ? left_brace_token : right_brace_token);
errors.report(lacks_left ? "Missing { inserted" : "Missing } inserted",
              "A cell of an alignment cannot end until its braces are balanced, so one has been "
              "supplied. Check the braces in this cell.");

@ A right brace that would close a cell's own group is taken for the end of the alignment.

@c
void Alignments::right_brace_in_cell(Lexeme brace) {
  input.back_up(brace.token);
  errors.headline() << "Missing " << escaped("cr") << " inserted";
  input.insert(frozen::cr);
  errors.conclude("A right brace has come in the middle of a row, so the row has been ended "
                  "before it. The last row of an alignment needs a \\cr like the others.");
}
}
