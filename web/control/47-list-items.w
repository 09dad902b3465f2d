@* Simple items.
This module carries out the commands that put one thing on the current list, such as glue, a rule or
a mark, and those that take the last thing off again. A macro can use both to look at the end of a
list and change it:
\example
\setbox0=\hbox{a\hskip3pt \skip0=\lastskip \unskip \hskip2\skip0}\showbox0
\gives
> \box0=
\hbox(4.30554+0.0)x11.00002
.\tenrm a
.\glue 6.0
...
\endexample

@ Each function reads the operands of its command, makes a node, and appends it.

@(list-items.hpp@>=
#pragma once
#include "control/recovery.hpp"
#include "syntax/collecting.hpp"

namespace weftex {
class PageBuilder;

struct ListItemsUses {
  Errors& errors;
  NodePool& nodes;
  const Fonts& fonts;
  Equivalents& equivalents;
  TokenDisplay& display;
  Nest& nest;
  PageState& page;
  Scanner& scanner;
  Collector& collector;
  Recovery& recovery;
  PageBuilder& page_builder;
};

class ListItems : ListItemsUses {
public:
  explicit ListItems(ListItemsUses uses) : ListItemsUses(uses) {}
  @<Adding and removing items@>
};
}

@ Those that take a |Lexeme| serve several primitives, and tell them apart by its meaning.
|scan_rule| and |take_last| are there for the makers of leaders and of \.{\\lastbox}, too.

@<Adding and removing items@>=
GlueNode* append_glue(Lexeme command);
void append_kern(Lexeme command);
void append_penalty();
RuleNode* scan_rule(Lexeme command);
void append_rule(Lexeme command);
void append_mark(Lexeme command);
void append_italic_correction();
void append_direction(Lexeme command);
void unpack(Lexeme command);
void remove_item(Lexeme command);
Node* take_last();

@ \.{\\hfil}, \.{\\hfill}, \.{\\hss} and \.{\\hfilneg}, and their vertical forms, stand for fixed
glue. The operand of \.{\\hskip} is scanned before the node is appended, since it may ask for
\.{\\lastskip}.

@c
#include "control/list-items.hpp"
#include "layout/protrusion.hpp"
#include "control/page-builder.hpp"

namespace weftex {
GlueNode* ListItems::append_glue(Lexeme command) {
  static constexpr std::array fixed{fil_glue, fill_glue, stretch_or_shrink_glue, fil_negative_glue};
  const bool is_math = command.is(Command::math_skip);
  const Glue glue = command.as<SkipKind>() == SkipKind::given
      ? scanner.glue(is_math ? Units::math : Units::points) : fixed[command.meaning.operand()];
  GlueNode* const node = nest.append(nodes.make<GlueNode>(glue));
  if (is_math) node->role = GlueRole::math_units;
  return node;
}

void ListItems::append_kern(Lexeme command) {
  const bool is_math = command.is(Command::math_kern);
  const Scaled width = scanner.dimension(is_math ? Units::math : Units::points);
  nest.append(
      nodes.make<KernNode>(width, is_math ? KernKind::math_units : KernKind::explicit_kern));
}

@ A penalty on the main vertical list may end a page, so the page builder sees it at once. The text
of a mark is expanded now, and not when it is used.

@c
void ListItems::append_penalty() {
  nest.append(nodes.make<PenaltyNode>(scanner.integer()));
  if (nest.mode() == Mode::vertical) page_builder.build();
}

void ListItems::append_mark(Lexeme command) {
  const int number = command.as<Numbered>() == Numbered::yes ? scanner.register_number() : 0;
  const TokenList text = collector.list(command.token, Expansion::full);
  nest.append(nodes.make<MarkNode>(static_cast<std::uint16_t>(number), text));
}

@ A rule is 0.4\thinspace pt thick unless it says otherwise, and its other dimensions are |running|:
they will be those of the box that it lands in. The keywords may come in any order, and a later one
overrides an earlier. @^rules@>

@c
RuleNode* ListItems::scan_rule(Lexeme command) {
  constexpr Scaled usual_thickness{26214};
  auto* const rule = nodes.make<RuleNode>();
  if (command.is(Command::vrule)) rule->width = usual_thickness;
  else {
    rule->height = usual_thickness;
    rule->depth = zero_pt;
  }
  while (true) {
    if (scanner.keyword("width")) rule->width = scanner.dimension();
    else if (scanner.keyword("height")) rule->height = scanner.dimension();
    else if (scanner.keyword("depth")) rule->depth = scanner.dimension();
    else return rule;
  }
}

@ A box that follows an \.{\\hrule} gets no glue before it to space the baselines.

@c
void ListItems::append_rule(Lexeme command) {
  nest.append(scan_rule(command));
  if (is_vertical(nest.mode())) nest.top().prev_depth = equivalents[Dimension::ignored];
  else nest.top().space_factor = 1000;
}

@ \.{\\/} adds the italic correction of the character before it, as a kern. In a formula it is a
kern of no width, which has the effect that the character before it is not part of a word, and so
gets its correction from layout.

@c
void ListItems::append_italic_correction() {
  const Node* const last = nest.tail();
  if (is_math(nest.mode())) nest.append(nodes.make<KernNode>(zero_pt));
  else if (last != nullptr && (last->is(NodeKind::character) || last->is(NodeKind::ligature)))
    nest.append(
        nodes.make<KernNode>(fonts.glyph(last->as<CharNode>()).italic, KernKind::explicit_kern));
}

@ \.{\\beginL} and its three relatives become math nodes of no width (\module{directions}).

@c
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

@ \.{\\unhbox} and \.{\\unvbox} add a box's list to the current one, and leave the register void;
\.{\\unhcopy} and \.{\\unvcopy} add a copy. A void box suits any mode. \eTeX's \.{\\pagediscards}
and \.{\\splitdiscards} work in the same way, on what was dropped from the top of a page or by a
\.{\\vsplit}.

@c
void ListItems::unpack(Lexeme command) {
  const auto source = command.as<BoxSource>();
  NodeList& list = nest.top().list;
  if (source == BoxSource::page_discards) return list.splice(page.page_discards.take());
  if (source == BoxSource::split_discards) return list.splice(page.split_discards.take());
  const int number = scanner.register_number();
  BoxNode* const box = equivalents.box(number);
  if (box == nullptr) return;
  if (is_math(nest.mode()) || box->is(NodeKind::vbox) != is_vertical(nest.mode()))
    return errors.report("Incompatible list can't be unboxed",
                         "An hbox can be opened only in a horizontal list, and a vbox only in a "
                         "vertical one. The box has been left as it is.");
  Node* const contents = source == BoxSource::copy ? nodes.copy_list(box->list) : box->list.get();
  const bool may_be_line = equivalents.level() == Level::pdftex && box->is(NodeKind::hbox);
  list.splice(may_be_line ? without_margin_kerns(contents, nodes) : contents);
  if (source != BoxSource::copy) nodes.release(equivalents.exchange_box(number, nullptr));
}

@*1 Taking things off. \.{\\unskip}, \.{\\unkern} and \.{\\unpenalty} remove the last item if it is
of their kind. What has gone on to the page is out of reach, and to ask for it is an error. But
\.{\\unskip} is forgiven if the last item was not glue anyway.

@c
void ListItems::remove_item(Lexeme command) {
  const auto kind = command.as<NodeKind>();
  if (nest.mode() == Mode::vertical && nest.tail() == nullptr) {
    if (kind != NodeKind::glue || page.last_glue)
      recovery.illegal(command, "The last item has already moved to the page, and cannot be "
                                "removed. Cancel it with a negative one instead.");
    return;
  }
  const Node* const last = nest.last_visible();
  if (last != nullptr && last->is(kind)) nodes.discard_list(take_last());
}

@ Lists are linked one way, so the last node's predecessor has to be sought. Nothing is taken from
the third part of a discretionary, whose count would then be wrong.

A line of mixed-direction text may end with an \.{\\endM}, which closes a formula that goes on in
the next line. We then take the node before that, and keep the \.{\\endM} as the |closer|; but if
this leaves nothing between \.{\\beginM} and \.{\\endM}, both go too.

@c
Node* ListItems::take_last() {
  ListState& state = nest.top();
  Node* const target = nest.last_visible();
  Node *before = nullptr, *second_before = nullptr;
  bool follows_begin_m = false;
  @<Walk up to the target, or return nothing if it is out of reach@>
  Node* const closer = target->next.take();
  if (closer != nullptr && follows_begin_m) {
    nodes.release(closer);
    nodes.release(std::exchange(before, second_before));
  }
  Node* const rest = follows_begin_m ? nullptr : closer;
  if (before == nullptr) state.list.head = rest;
  else before->next = rest;
  if (rest == nullptr) state.list.tail = before;
  return target;
}
}

@ To walk from the head of a long paragraph at every \.{\\unskip} would take quadratic time. So a
walk leaves a |waypoint|, between 32 and 64 nodes before the end, and the next walk starts there.
The waypoint is given up when removals have brought the end within four nodes of it. It is not used
in the main vertical list or in a formula, since those can lose nodes at the front as well.

@<Walk up to the target, or return nothing if it is out of reach@>=
constexpr int stride = 32, margin = 4;
const Node* probe = state.waypoint;
for (int step = 0; step < margin && probe != nullptr; ++step) probe = probe->next;
if (probe == nullptr || nest.mode() == Mode::vertical || is_math(nest.mode()))
  state.waypoint = nullptr;
Node* recent = state.waypoint;
Node* node = recent != nullptr ? recent : state.list.head;
for (int step = 1; node != target; node = before->next, ++step) {
  if (node == nullptr) return nullptr;  // the tail is inside a box: see part 37
  if (step % stride == 0) state.waypoint = std::exchange(recent, node);
  second_before = std::exchange(before, node);
  follows_begin_m = node->is(NodeKind::math) && node->as<MathNode>().bracket == Bracket::begin_m;
  if (!node->is(NodeKind::discretionary)) continue;
  for (int count = node->as<DiscretionaryNode>().replace_count; count > 0; --count)
    before = before->next;
  if (before == target) return nullptr;
}
