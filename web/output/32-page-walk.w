@* Walking a page.
This module finds the place of everything on a page. A box knows only its own size and how its glue
is set, so places emerge as we go through the lists, adding up widths or heights and descending into
each box. In \.{\\hbox to 30pt\{\\kern4pt\\hfil\\vrule width 6pt\}}, for instance, the kern takes us
to 4\thinspace pt, the glue has been set to 20\thinspace pt, and so the rule goes at 24\thinspace
pt. @^shipping out@> @^positions on the page@>

|walker.walk(box, at)| does that for a whole page. What it finds is told to a back end, and to an
observer if there is one. The page itself is left as it was.

@ The |fonts| give the widths of characters. A walk has effects too: it has \.{\\write}s performed
by the |actions|, and leaves the result of \.{\\pdfsavepos} in the |page|.

@(page-walk.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/page-state.hpp"
#include "data/showing-tokens.hpp"
#include "layout/reversal.hpp"
#include "output/back-end.hpp"

namespace weftex {
@<Deferred actions@>
@<Watching a walk@>
struct PageWalkUses {
  const Settings& settings;
  Errors& errors;
  TokenDisplay& display;
  const TokenStore& store;
  const Fonts& fonts;
  const StackGuard& stack;
  PageState& page;
  WhatsitActions& actions;
  BackEnd& back_end;
};

@ A walk also counts the brackets of mixed-direction text that do not match, such as a \.{\\beginR}
with no \.{\\endR}, for a warning after the page.

@(page-walk.hpp@>=
class PageWalk : PageWalkUses {
public:
  PageWalk(PageWalkUses uses, Point corner, PageObserver* watcher)
      : PageWalkUses(uses), paper_corner(corner), observer(watcher) {}
  void walk(const BoxNode& box, Point at, Direction way = Direction::left_to_right);
  int missing_ends = 0, extra_ends = 0;  // of segments, over the whole page

private:
  @<The steps of a walk@>
};
}

@ \.{\\openout}, \.{\\write} and \.{\\closeout} take effect when their page is shipped out. They
need the scanner and the job's files, and are carried out by a later layer.

@<Deferred actions@>=
class WhatsitActions {
public:
  virtual ~WhatsitActions() = default;
  virtual void perform(const StreamNode& node) = 0;
  virtual std::string expanded(TokenList text) = 0;
};

@ A back end hears only of what leaves a mark. Sync\TeX\ wants to know about spaces and empty boxes
too, and follows the walk as an observer. It is shown each node of an hbox before the walk enters
that node, with the one that comes |next| on the paper.

@<Watching a walk@>=
class PageObserver {
public:
  virtual ~PageObserver() = default;
  virtual void box_begins(const BoxNode& box, Point at) = 0;
  virtual void box_ends(const BoxNode& box, Point end) = 0;
  virtual void empty_box(const BoxNode& box, Point at) = 0;
  virtual void in_row(const BoxNode& row, const Node& node, Point at, Scaled width,
                      const Node* next) = 0;
};

@ A |Frame| is what a node needs to know about the list that it is in: the box, the direction of the
text, and an |origin|. The origin's |v| is the baseline of an hbox, or the top of a vbox. Its |h| is
the edge where the box starts, which is its right edge in right-to-left text. We call an hbox a
{\it row}, and a vbox a {\it column}.

@<The steps of a walk@>=
struct Frame {
  const BoxNode& box;
  Point origin;
  Direction way;
};
Point walk_hlist(const Frame& frame);
Point walk_mixed_text(const Frame& frame, const Node* list, Scaled start, const GlueSetter& glue);
void put_in_row(const Frame& frame, const Node& node, Scaled left, Scaled width);
void rule_in_row(const Frame& frame, const RuleNode& rule, Scaled left, Scaled width);
void leaders_in_row(const Frame& frame, const GlueNode& glue, Scaled left, Scaled width);
Point walk_vlist(const Frame& frame);
void rule_in_column(const Frame& frame, Scaled width, Scaled bottom, Scaled thickness);
void leaders_in_column(const Frame& frame, const GlueNode& glue, Scaled top, Scaled height);
void walk_copy(const BoxNode& box, Point at, Direction way, bool is_first);
void put_whatsit(const Frame& frame, const WhatsitNode& node, Point at);

Point paper_corner;  // the lower left one
PageObserver* observer;
bool in_leaders = false;
@<The short cut along a row@>

@ A box is placed by its starting edge and its baseline. A displayed formula has been laid out for
its surroundings already, and always runs from left to right. Each of the ways to walk a list
returns the place where it ends.

@c
#include "output/page-walk.hpp"
#include "output/leaders.hpp"
#include "output/snapping.hpp"
#include <tuple>

namespace weftex {
namespace {
bool is_text(const Node& node) {
  return node.is(NodeKind::character) || node.is(NodeKind::ligature);
}
bool is_space(const Node& node) {
  return node.is(NodeKind::glue) && !node.as<GlueNode>().is_leaders();
}
}

void PageWalk::walk(const BoxNode& box, Point at, Direction way) {
  stack.check();
  back_end.begin_box(box, at);
  if (observer != nullptr) observer->box_begins(box, at);
  Point end;
  if (box.is(NodeKind::vbox)) end = walk_vlist({box, {at.h, at.v - box.height}, way});
  else if (way == Direction::left_to_right) end = walk_hlist({box, at, way});
  else if (box.order == BoxOrder::display)
    end = walk_hlist({box, {at.h - box.width, at.v}, Direction::left_to_right});
  else end = walk_mixed_text({box, at, way}, box.list, at.h, GlueSetter(box));
  if (observer != nullptr) observer->box_ends(box, end);
  back_end.end_box();
}

@*1 Horizontal lists. Nearly all text runs from left to right, and can be put down as it is met. If
we come to a \.{\\beginL}, a \.{\\beginR} or one of their ends, the rest of the list may have to be
rearranged, and goes to |walk_mixed_text|.

The |GlueSetter| must see every piece of glue in order, since it carries the rounding error of each
over to the next (\module{glue-setting}).

@c
Point PageWalk::walk_hlist(const Frame& frame) {
  GlueSetter glue(frame.box);
  Point at = frame.origin;
  for (const Node* node = frame.box.list; node != nullptr; node = node->next) {
    if (is_hurried) node = hurry(node, at, glue);
    if (node == nullptr) break;
    const Scaled width = width_of(*node, glue, fonts);
    if (observer != nullptr) observer->in_row(frame.box, *node, at, width, node->next);
    if (node->is(NodeKind::math) && node->as<MathNode>().bracket >= Bracket::begin_l)
      return walk_mixed_text(frame, node, at.h, glue);
    put_in_row(frame, *node, at.h, width);
    at.h += width;
  }
  return at;
}

@ Text in mixed directions is first put into the order in which it appears on paper
(\module{reversal}), and is then put down from left to right like any other. So the \.{\\write}s in
a right-to-left segment happen in the reverse of the order in which they were typed.

@c
Point PageWalk::walk_mixed_text(const Frame& frame, const Node* list, Scaled start,
                                const GlueSetter& glue) {
  const Arrangement text = arrange(list, frame.way, frame.origin.h - start, glue, fonts);
  missing_ends += text.missing;
  extra_ends += text.extra;
  Point at{start, frame.origin.v};
  for (const PlacedNode& placed : text.nodes) {
    at.h = start + placed.left;
    if (observer != nullptr)
      observer->in_row(frame.box, *placed.node, at, placed.width,
                       &placed == &text.nodes.back() ? nullptr : (&placed + 1)->node);
    put_in_row({frame.box, {start + placed.anchor, at.v}, placed.direction}, *placed.node, at.h,
               placed.width);
    at.h += placed.width;
  }
  return at;
}

@ Here a node's place and width are known. An empty box leaves no trace.

@c
void PageWalk::put_in_row(const Frame& frame, const Node& node, Scaled left, Scaled width) {
  const Point at{left, frame.origin.v};
  switch (node.kind) {
  case NodeKind::character: case NodeKind::ligature: {
    const char code = byte_of(node.as<CharNode>().character);
    return back_end.characters(at, node.as<CharNode>().font, {&code, 1}, width);
  }
  case NodeKind::hbox: case NodeKind::vbox: {
    const auto& box = node.as<BoxNode>();
    const Scaled edge = frame.way == Direction::left_to_right ? left : left + width;
    if (box.list != nullptr) walk(box, {edge, at.v + box.shift}, frame.way);
    else if (observer != nullptr) observer->empty_box(box, at);
    return;
  }
  case NodeKind::rule: return rule_in_row(frame, node.as<RuleNode>(), left, width);
  case NodeKind::whatsit: return put_whatsit(frame, node.as<WhatsitNode>(), at);
  case NodeKind::glue:
    if (node.as<GlueNode>().is_leaders()) leaders_in_row(frame, node.as<GlueNode>(), left, width);
    return;
  default: return;
  }
}

@ A rule that has no area, such as a strut, leaves no trace either. A running height or depth is at
last replaced by that of the enclosing box.

@c
void PageWalk::rule_in_row(const Frame& frame, const RuleNode& rule, Scaled left, Scaled width) {
  const Scaled height = rule.height == running ? frame.box.height : rule.height;
  const Scaled depth = rule.depth == running ? frame.box.depth : rule.depth;
  if (height + depth > zero_pt && width > zero_pt)
    back_end.rule({left, frame.origin.v + depth}, width, height + depth, Axis::horizontal);
}

@ A rule as leaders is one long rule. A box is walked once for each copy. We move to the place of a
copy before entering it, so that the moves between copies are all equal and belong to the outer box,
where a \.{DVI} file can reuse them.

|repeat| lengthens the glue by |leader_slack| at its right end. In right-to-left text that should be
at the left, so we start that much earlier.

@c
void PageWalk::leaders_in_row(const Frame& frame, const GlueNode& glue, Scaled left, Scaled width) {
  if (glue.leader->is(NodeKind::rule))
    return rule_in_row(frame, glue.leader->as<RuleNode>(), left, width);
  const auto& box = glue.leader->as<BoxNode>();
  const bool forwards = frame.way == Direction::left_to_right;
  const Repetition copies =
      repeat(glue.role, forwards ? left : left - leader_slack, width, box.width, frame.origin.h);
  Point at{copies.first, frame.origin.v + box.shift};
  for (std::int64_t copy = 0; copy < copies.count; ++copy, at.h += copies.step) {
    back_end.approach(Axis::vertical, at.v);
    back_end.approach(Axis::horizontal, at.h);
    walk_copy(box, {forwards ? at.h : at.h + box.width, at.v}, frame.way, copy == 0);
  }
}

@ A bracket that does not match is counted in the first copy only, since the author made just one
mistake. Leaders within leaders can take all but for ever, so the user must be able to stop them.

@c
void PageWalk::walk_copy(const BoxNode& box, Point at, Direction way, bool is_first) {
  errors.attend_to_requests();
  const std::pair faults{missing_ends, extra_ends};
  const bool was_in_leaders = std::exchange(in_leaders, true);
  walk(box, at, way);
  in_leaders = was_in_leaders;
  if (!is_first) std::tie(missing_ends, extra_ends) = faults;
}

@*1 A short cut along a row. Unless an observer wants to see each node, |hurry| deals with the
common ones of a row that runs from left to right. It returns the first that it leaves to the loop
above. Text goes to the back end a phrase at a time (\module{back-end}). The exception is a
character that stands alone, as many do in a formula. @^short cuts@>

@c
inline const Node* PageWalk::hurry(const Node* node, Point& at, GlueSetter& setter) {
  while (node != nullptr) {
    if (is_text(*node) && node->next != nullptr && !node->next->is_box()) {
      node = put_phrase(node, at, setter);
      continue;
    }
    if (is_text(*node)) @<Put the one character |node|@>
    else if (node->is_box()) {
      const auto& box = node->as<BoxNode>();
      if (box.list != nullptr) walk(box, {at.h, at.v + box.shift});
      at.h += box.width;
    } else if (is_space(*node)) at.h += setter(node->as<GlueNode>().glue);
    else if (node->is(NodeKind::kern)) at.h += node->as<KernNode>().width;
    else break;
    node = node->next;
  }
  return node;
}

@ A character that stands alone is not worth a phrase, and goes straight to the back end.

@<Put the one character |node|@>= {
  const auto& letter = node->as<CharNode>();
  const char code = byte_of(letter.character);
  const Scaled width = fonts.glyph(letter).width;
  back_end.characters(at, letter.font, {&code, 1}, width);
  at.h += width;
}

@ One buffer serves the whole walk, since a phrase has no boxes in it.

@<The short cut along a row@>=
const Node* hurry(const Node* node, Point& at, GlueSetter& setter);
const Node* put_phrase(const Node* node, Point& at, GlueSetter& setter);
bool is_hurried = observer == nullptr && settings.short_cuts != ShortCuts::never;
std::array<char, Phrase::most_codes + Phrase::spare> codes{};
std::array<Phrase::Run, Phrase::most_codes + 1> runs{};

@ The phrase starts with the character |node|, and the result is the first node that is not in it.
Each round takes a run and the space after it. Between two spaces the run is empty, and the next one
is written over it.

@c
const Node* PageWalk::put_phrase(const Node* node, Point& at, GlueSetter& setter) {
  const FontId font = node->as<CharNode>().font;
  const Glyph* const glyphs = fonts[font].glyphs.data();
  std::size_t length = 0, count = 0;
  unsigned all_bits = 0;
  for (Scaled h = at.h;; node = node->next) {
    const Scaled left = h;
    const std::size_t start = length;
    @<Take the characters of a run@>
    runs[count] = {left, h, static_cast<std::uint16_t>(start),
                   static_cast<std::uint16_t>(length - start)};
    count += length != start ? 1 : 0;
    if (node != nullptr && node->is(NodeKind::kern)) h += node->as<KernNode>().width;
    else if (node != nullptr && is_space(*node)) h += setter(node->as<GlueNode>().glue);
    else {
      back_end.phrase({font, at.v, {codes.data(), length}, {runs.data(), count}, all_bits < 128});
      at.h = h;
      return node;
    }
  }
}

@ A place where the word might have been divided does not end the run.

@<Take the characters of a run@>=
while (node != nullptr)
  if (is_text(*node)) {
    const auto& letter = node->as<CharNode>();
    if (letter.font != font || length == Phrase::most_codes) break;
    const Character code = letter.character;
    node = letter.following();
    codes[length++] = byte_of(code);
    all_bits |= code;
    h += glyphs[code].width;
  } else if (node->is(NodeKind::discretionary)) node = node->next;
  else break;

@*1 Vertical lists. We go down a vbox with |v| at the bottom of what has been placed so far. A box
in it is shifted to the right of the vbox's left edge. In right-to-left text everything is mirrored:
the items hang from the right edge, and are shifted to the left.

@c
namespace {
Scaled shifted(Scaled edge, Scaled shift, Direction way) {
  return way == Direction::left_to_right ? edge + shift : edge - shift;
}
}

@ Penalties, marks and insertions take no room and leave no trace.

@c
Point PageWalk::walk_vlist(const Frame& frame) {
  GlueSetter glue(frame.box);
  Snapper snapper;
  Scaled v = frame.origin.v;
  for (const Node* node = frame.box.list; node != nullptr; node = node->next) switch (node->kind) {
    case NodeKind::hbox: case NodeKind::vbox: @<Put a box below |v|, and move past it@> break;
    case NodeKind::rule: {
      const auto& rule = node->as<RuleNode>();
      v += rule.height + rule.depth;
      rule_in_column(frame, rule.width, v, rule.height + rule.depth);
      break;
    }
    case NodeKind::glue: {
      const Scaled height = glue(node->as<GlueNode>().glue);
      if (node->as<GlueNode>().is_leaders())
        leaders_in_column(frame, node->as<GlueNode>(), v, height);
      v += height;
      break;
    }
    case NodeKind::kern: v += node->as<KernNode>().width; break;
    case NodeKind::whatsit: @<Put a whatsit below |v|, and move past it@> break;
    case NodeKind::character: errors.confusion("vlistout");
    default: break;
  }
  return {frame.origin.h, v};
}

@ We go down to a box's baseline before entering it. The moves from line to line then belong to the
enclosing box, where they can be reused.

@<Put a box below |v|, and move past it@>= {
  const auto& box = node->as<BoxNode>();
  v += box.height;
  if (box.list != nullptr) {
    back_end.approach(Axis::vertical, v);
    walk(box, {shifted(frame.origin.h, box.shift, frame.way), v}, frame.way);
  } else if (observer != nullptr) observer->empty_box(box, {frame.origin.h, v});
  v += box.depth;
}

@ A form or a picture is placed by its baseline, like a box.

@<Put a whatsit below |v|, and move past it@>= {
  const auto& whatsit = node->as<WhatsitNode>();
  const Area* const room = room_of(whatsit);
  if (room != nullptr) v += room->height;
  put_whatsit(frame, whatsit, {frame.origin.h, v});
  v += room != nullptr ? room->depth : snapper.move_at(whatsit, v, page.grid_origin, frame.box);
}

@ Rules and leaders in a vertical list mirror those of a horizontal one. Here it is the width that
may be running, and a copy of a box takes up its height plus its depth.

@c
void PageWalk::rule_in_column(const Frame& frame, Scaled width, Scaled bottom, Scaled thickness) {
  if (width == running) width = frame.box.width;
  const Scaled left = frame.origin.h - (frame.way == Direction::left_to_right ? zero_pt : width);
  if (thickness > zero_pt && width > zero_pt)
    back_end.rule({left, bottom}, width, thickness, Axis::vertical);
}

void PageWalk::leaders_in_column(const Frame& frame, const GlueNode& glue, Scaled top,
                                 Scaled height) {
  if (glue.leader->is(NodeKind::rule))
    return rule_in_column(frame, glue.leader->as<RuleNode>().width, top + height, height);
  const auto& box = glue.leader->as<BoxNode>();
  const Repetition copies = repeat(glue.role, top, height, box.height + box.depth, frame.origin.v);
  Point at{shifted(frame.origin.h, box.shift, frame.way), copies.first + box.height};
  for (std::int64_t copy = 0; copy < copies.count; ++copy, at.v += copies.step) {
    back_end.approach(Axis::horizontal, at.h);
    back_end.approach(Axis::vertical, at.v);
    walk_copy(box, at, frame.way, copy == 0);
  }
}

@*1 Whatsits. A \.{\\special} in leaders is part of the picture, and is repeated with each copy. A
\.{\\write} or other action on a file is not performed there at all, since the number of copies
depends on how the glue happens to be set.
\example{alone}
\shipout\hbox{\leaders\hbox{.\write16{in leaders}}\hskip20pt \write16{after}}
\gives
[1
after
]
\endexample
\.{\\pdfsavepos} measures upwards from the lower left corner of the paper.

@c
void PageWalk::put_whatsit(const Frame& frame, const WhatsitNode& node, Point at) {
  switch (node.action) {
  case Whatsit::special: {
    const auto& special = node.as<SpecialNode>();
    return back_end.special(at, special.is_deferred ? actions.expanded(special.text)
                                                    : display.text(store[special.text]));
  }
  case Whatsit::save_position:
    page.saved_x = at.h - paper_corner.h;
    page.saved_y = paper_corner.v - at.v;
    return;
  case Whatsit::language: return;
  case Whatsit::open: case Whatsit::write: case Whatsit::close:
    if (!in_leaders) actions.perform(node.as<StreamNode>());
    return;
  case Whatsit::snap_reference: page.grid_origin = at.v; [[fallthrough]];
  default: return back_end.whatsit(node, {at, frame.box, frame.origin, in_leaders});
  }
}
}
