@* Making boxes.
This module carries out \.{\\hbox}, \.{\\vbox} and the other commands that yield a box, and delivers
the box to where it is wanted. There is no recursion. \.{\\setbox0=\\hbox\{} opens a group and a
list, and returns to the main loop; the work is finished when the right brace comes. What is then to
be done with the box, its {\it destiny}, is kept in the group's record meanwhile. \.{\\showgroups}
reads those records: @^boxes, making@>
\example{alone}
\setbox3=\hbox to 5pt{\raise2pt\vbox{\showgroups}\hss}
\gives
### vbox group (level 2) entered at line 1 (\raise2.0pt\vbox{)
### hbox group (level 1) entered at line 1 (\setbox3=\hbox to5.0pt{)
### bottom level
...
\endexample

@ A destiny is one of four things: to join the current list, to go into a register, to be shipped
out, or to be repeated as leaders. Each has its own classes to call on.

@(boxes.hpp@>=
#pragma once
#include "control/list-items.hpp"
#include "control/paragraphs.hpp"
#include "layout/packaging.hpp"

namespace weftex {
class Shipper;
class Splitter;

@<What making boxes uses@>
class Boxes : BoxesUses {
public:
  explicit Boxes(BoxesUses uses) : BoxesUses(uses) {}
  @<Boxes and insertions@>
};
}

@ A box may be made by the |packager| or the |splitter|. What becomes of it is up to the |nest|, the
|saves|, the |shipper| or the |items|.

@<What making boxes uses@>=
struct BoxesUses {
  Errors& errors;
  NodePool& nodes;
  Equivalents& equivalents;
  SaveStack& saves;
  Nest& nest;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Packager& packager;
  Splitter& splitter;
  Shipper& shipper;
  Recovery& recovery;
  ListItems& items;
  Paragraphs& paragraphs;
  PageBuilder& page_builder;
};

@ |scan| reads a box where one is required, as after \.{\\setbox0=}; |begin| is for a command that
has been read already. Every box, however it was made, ends up in |deliver|.

@<Boxes and insertions@>=
void scan(BoxDestiny destiny);
void begin(Lexeme command, BoxDestiny destiny);
void move(Lexeme command);
void finish(Lexeme brace);
void begin_insertion(Lexeme command);
void finish_insertion(Lexeme brace);

private:
void open_list(BoxSource source, BoxDestiny destiny);
BoxNode* last_box(Lexeme command);
BoxNode* split_box();
void deliver(BoxNode* box, BoxDestiny destiny, Migrants migrants = {});
void append(BoxNode* box, Migrants migrants);
void append_leaders(Node* filling, GlueRole role);

@ After \.{\\setbox0=}, \.{\\shipout}, \.{\\raise2pt} or \.{\\leaders} there must be a box, though
leaders may be made of a rule instead.

@c
#include "control/boxes.hpp"
#include "control/page-builder.hpp"
#include "layout/splitting.hpp"
#include "output/shipping.hpp"

namespace weftex {
void Boxes::scan(BoxDestiny destiny) {
  const Lexeme lexeme = expander.next_non_blank_non_relax();
  if (lexeme.is(Command::make_box)) return begin(lexeme, destiny);
  if (destiny.kind == BoxDestiny::Kind::leaders &&
      (lexeme.is(Command::hrule) || lexeme.is(Command::vrule)))
    return append_leaders(items.scan_rule(lexeme), destiny.role);
  input.back_up(lexeme.token);
  errors.report("A <box> was supposed to be here",
                "The command before this needs \\hbox, \\vbox, \\box, \\copy or the like after it, "
                "and has been dropped.");
}

@ \.{\\lower} and \.{\\moveright} give the box a positive shift, and \.{\\raise} and \.{\\moveleft}
a negative one.

@c
void Boxes::move(Lexeme command) {
  const Scaled distance = scanner.dimension();
  scan({.shift = command.as<MoveSign>() == MoveSign::forward ? distance : -distance});
}

@ Four of the commands have their box at once; it may be void. \.{\\box} leaves its register void,
and \.{\\copy} does not.

@c
void Boxes::begin(Lexeme command, BoxDestiny destiny) {
  switch (const auto source = command.as<BoxSource>()) {
  case BoxSource::box:
    return deliver(equivalents.exchange_box(scanner.register_number(), nullptr), destiny);
  case BoxSource::copy:
    return deliver(
        static_cast<BoxNode*>(nodes.copy_list(equivalents.box(scanner.register_number()))),
        destiny);
  case BoxSource::last_box: return deliver(last_box(command), destiny);
  case BoxSource::vsplit: return deliver(split_box(), destiny);
  default: return open_list(source, destiny);
  }
}

@ \.{\\lastbox} takes the last item off the current list if that is a box, and forgets its shift.

@c
BoxNode* Boxes::last_box(Lexeme command) {
  if (is_math(nest.mode()) || (nest.mode() == Mode::vertical && nest.tail() == nullptr)) {
    recovery.illegal(command, "A box cannot be taken back from a formula, nor once it has moved to "
                              "the page. The result is a void box.");
    return nullptr;
  }
  const Node* const last = nest.last_visible();
  auto* const box =
      static_cast<BoxNode*>(last != nullptr && last->is_box() ? items.take_last() : nullptr);
  if (box != nullptr) box->shift = zero_pt;
  return box;
}

BoxNode* Boxes::split_box() {
  const int number = scanner.register_number();
  if (!scanner.keyword("to"))
    errors.report("Missing `to' inserted",
                  "The form is \\vsplit <register> to <height>. The height comes next.");
  return splitter.split(number, scanner.dimension());
}

@ \.{\\hbox}, \.{\\vbox} and \.{\\vtop} open a list and return. The size is scanned before the group
begins, and \.{\\everyhbox} or \.{\\everyvbox} is read first within it.

@c
void Boxes::open_list(BoxSource source, BoxDestiny destiny) {
  const bool is_hbox = source == BoxSource::hbox;
  const bool joins_vertical_list =
      destiny.kind == BoxDestiny::Kind::append && is_vertical(nest.mode());
  const GroupKind kind = !is_hbox ? (source == BoxSource::vbox ? GroupKind::vbox : GroupKind::vtop)
                         : joins_vertical_list ? GroupKind::adjusted_hbox : GroupKind::hbox;
  saves.enter({.kind = kind, .size = scanner.box_size(), .destiny = destiny});
  scanner.left_brace();
  if (is_hbox) nest.push(Mode::restricted_horizontal).space_factor = 1000;
  else {
    paragraphs.reset_shape();
    nest.push(Mode::internal_vertical).prev_depth = equivalents[Dimension::ignored];
  }
  input.begin_parameter(is_hbox ? Toks::every_hbox : Toks::every_vbox);
}

@ The right brace has come. \.{\\boxmaxdepth} is read before the group ends, so a box can set it for
itself. But the box is packed after that, so a \.{\\hbadness} or \.{\\hfuzz} that is set inside does
not silence the complaint about it.

A \.{\\vtop} has its baseline at that of its first item, if that is a box or a rule, and otherwise
at its top:
\example
\setbox0=\vtop{\hrule height 3pt\kern5pt} \message{\the\ht0+\the\dp0,}
\setbox0=\vtop{\kern5pt\hrule height 3pt} \message{\the\ht0+\the\dp0}
\gives
3.0pt+5.0pt, 0.0pt+8.0pt
\endexample

@c
void Boxes::finish(Lexeme brace) {
  if (saves.current().kind >= GroupKind::vbox) {
    if (paragraphs.insert_par_token(brace, ListEnd::box)) return;
    paragraphs.end();
  }
  const Scaled max_depth = equivalents[Dimension::box_max_depth];
  const Group group = input.leave_group();
  Migrants migrants;
  Node* const list = nest.top().list.head;
  BoxNode* const box =
      group.kind >= GroupKind::vbox
          ? packager.vpack(list, group.size, max_depth)
          : packager.hpack(list, group.size,
                           group.kind == GroupKind::adjusted_hbox ? &migrants : nullptr);
  if (group.kind == GroupKind::vtop) {
    const bool has_baseline = list != nullptr && (list->is_box() || list->is(NodeKind::rule));
    const Scaled height = has_baseline ? list->as<Rectangle>().height : zero_pt;
    box->depth += box->height - height;
    box->height = height;
  }
  nest.pop();
  deliver(box, group.destiny, migrants);
}

@*1 Delivering a box. A void box empties a register. For any other destiny it does nothing at all.

@c
void Boxes::deliver(BoxNode* box, BoxDestiny destiny, Migrants migrants) {
  using Kind = BoxDestiny::Kind;
  if (destiny.kind == Kind::local_register)
    saves.assign_box(destiny.register_number, box, Scope::local);
  else if (destiny.kind == Kind::global_register)
    saves.assign_box(destiny.register_number, box, Scope::global);
  else if (box == nullptr) return;
  else if (destiny.kind == Kind::ship_out) shipper.ship_out(box);
  else if (destiny.kind == Kind::leaders) append_leaders(box, destiny.role);
  else {
    box->shift = destiny.shift;
    append(box, migrants);
  }
}

@ In a vertical list a box gets glue before it to space the baselines. If it is an hbox, the marks,
insertions and adjustments that were in it, its |migrants|, come out and stand beside it. In a
formula a box is the nucleus of an ordinary atom.

@c
void Boxes::append(BoxNode* box, Migrants migrants) {
  if (is_vertical(nest.mode())) {
    nest.top().list.splice(migrants.before.head);
    packager.append_to_vlist(box);
    nest.top().list.splice(migrants.after.head);
    if (nest.mode() == Mode::vertical) page_builder.build();
  } else if (is_horizontal(nest.mode())) {
    nest.append(box);
    nest.top().space_factor = 1000;
  } else {
    MathField& nucleus = nest.append(nodes.make<Noad>())->nucleus;
    nucleus.kind = FieldKind::box;
    nucleus.list = box;
  }
}

@ In \.{\\leaders\\hrule\\hfill} the filling comes first, and the glue must be the very next
command. We append that glue as usual and then hang the filling on it.

@c
void Boxes::append_leaders(Node* filling, GlueRole role) {
  const Lexeme lexeme = expander.next_non_blank_non_relax();
  if (lexeme.is(is_vertical(nest.mode()) ? Command::vertical_skip : Command::horizontal_skip)) {
    GlueNode* const glue = items.append_glue(lexeme);
    glue->role = role;
    glue->leader = filling;
    return;
  }
  input.back_up(lexeme.token);
  errors.report("Leaders not followed by proper glue",
                "Leaders fill the glue that follows their box or rule: \\hskip or the like in a "
                "line, \\vskip in a vertical list. These have been dropped.");
  nodes.discard_list(filling);
}

@*1 Insertions and adjustments. Both are vertical lists that are made like a \.{\\vbox} but never
become one.

@c
void Boxes::begin_insertion(Lexeme command) {
  Group group{.kind = GroupKind::insertion, .number = Group::adjustment};
  if (command.is(Command::vadjust))
    group.before_line = equivalents.level() >= Level::ltx && scanner.keyword("pre");
  else {
    group.number =
        static_cast<std::uint8_t>(scanner.in_range(scanner.integer(), 255, "Bad register code"));
    if (group.number == 255) {
      errors.headline() << "You can't " << escaped("insert") << 255;
      errors.conclude("Box 255 is for the page itself. This insertion goes to box 0 instead.");
      group.number = 0;
    }
  }
  saves.enter(group);
  scanner.left_brace();
  paragraphs.reset_shape();
  nest.push(Mode::internal_vertical).prev_depth = equivalents[Dimension::ignored];
}

@ An insertion may have to be split when its page is made, long after its group has ended. So it
takes with it the three parameters that this needs, as they are at its right brace. Its list is
packed only to be measured.

@c
void Boxes::finish_insertion(Lexeme brace) {
  if (paragraphs.insert_par_token(brace, ListEnd::other)) return;
  paragraphs.end();
  const Glue top_skip = equivalents[Skip::split_top];
  const Scaled max_depth = equivalents[Dimension::split_max_depth];
  const std::int32_t penalty = equivalents[Integer::floating_penalty];
  const Group group = input.leave_group();
  BoxNode* const box = packager.vpack(nest.pop());
  if (group.number == Group::adjustment) {
    auto* const adjustment = nest.append(nodes.make<AdjustmentNode>());
    adjustment->before_line = group.before_line;
    adjustment->list = box->list;
  } else {
    auto* const insertion = nest.append(nodes.make<InsertionNode>());
    insertion->box_number = group.number;
    insertion->floating_penalty = penalty;
    insertion->size = box->height + box->depth;
    insertion->split_max_depth = max_depth;
    insertion->split_top_skip = top_skip;
    insertion->list = box->list;
  }
  nodes.release(box);
  if (nest.depth() == 0) page_builder.build();
}
}
