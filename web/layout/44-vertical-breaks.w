@* Breaking a vertical list.
This module finds the best place to cut a vertical list so that the upper part has a given height,
and tidies the top of what is left. \.{\\vsplit} does just that, and so does the page builder to a
footnote that is too long. The page itself is broken by the same rules, but a piece at a time, so
the rules are exported too.
@^page breaks@> @^vertical breaks@>

Unlike the lines of a paragraph, pages are chosen one by one. Each legal break has a {\it cost}, and
the cheapest wins; of two that cost the same, the later. The search ends at a forced break, or as
soon as there is too much material to squeeze in.

@(vertical-breaks.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/equivalents.hpp"

namespace weftex {
@<Where a vertical list may be broken@>
@<What a vertical break costs@>
@<Cutting a list in two@>
}

@ A list may be broken at a penalty; at glue, if the node before it is not glue, a kern or a
penalty; and at a kern that glue follows. Everywhere else the penalty is as good as infinite. So in
\.{\\penalty10000\\vskip5pt} neither is a place to break, which is how \.{\\nobreak} works.

@<Where a vertical list may be broken@>=
inline std::int32_t penalty_at(const Node& node, const Node* previous) {
  switch (node.kind) {
  case NodeKind::penalty: return node.as<PenaltyNode>().penalty;
  case NodeKind::glue:
    return previous != nullptr && !previous->is_discardable() ? 0 : infinite_penalty;
  case NodeKind::kern:
    return node.next != nullptr && node.next->is(NodeKind::glue) ? 0 : infinite_penalty;
  default: return infinite_penalty;
  }
}

@ The cost of a break is normally the badness of the part above it plus its penalty. Material that
cannot shrink to the goal is |awfully_bad|. Material that would have to stretch so far that its
badness is 10000 is only |deplorable|: it is taken if nothing better turns up, whatever its penalty.
The |surcharge| is for insertions that the break would split or postpone. @^cost of a page break@>

@<What a vertical break costs@>=
inline constexpr std::int32_t awfully_bad = 0x3FFFFFFF, deplorable = 100000;

constexpr std::int32_t vertical_badness(Scaled height, Scaled goal, const Flexibility& stretch,
                                        Scaled shrink) {
  if (height >= goal) return height - goal > shrink ? awfully_bad : badness(height - goal, shrink);
  if (stretch.dominant_order() != GlueOrder::normal) return 0;
  return badness(goal - height, stretch[GlueOrder::normal]);
}

constexpr std::int32_t break_cost(std::int32_t fit, std::int32_t penalty,
                                  std::int32_t surcharge = 0) {
  if (fit == awfully_bad) return fit;
  if (penalty <= eject_penalty) return penalty;
  return fit < infinitely_bad ? wrapped(std::int64_t{fit} + penalty + surcharge) : deplorable;
}

@ Glue that could shrink without limit would let any amount of material fit. Whoever meets some
reports it, and counts its shrink as so many points.

@<What a vertical break costs@>=
constexpr Glue with_finite_shrink(const Glue& glue) {
  return {glue.width, glue.stretch, glue.shrink, glue.stretch_order};
}

@ A break lies between the nodes |above| and |below|, either of which may be missing. The |size| is
the natural height plus depth of the upper part. |cut| separates the parts and returns the upper.

@<Cutting a list in two@>=
struct VerticalBreak {
  Node *above = nullptr, *below = nullptr;
  Scaled size{};

  Node* cut(Node* list) const {
    if (above == nullptr) return nullptr;
    above->next = nullptr;
    return list;
  }
};

struct SplitUses {
  Printer& out;
  Errors& errors;
  NodePool& nodes;
  const Equivalents& equivalents;
};
VerticalBreak best_vertical_break(Node* list, Scaled goal, Scaled max_depth, SplitUses uses);

@ The lower part should start with no space, and with its first baseline at a known place.
|prune_top| moves the glue, kerns and penalties before its first box into |discards|, and puts in
new glue. If |top_skip| is 10\thinspace pt and the box is 7\thinspace pt high, that glue is
3\thinspace pt; above a taller box than 10\thinspace pt it is zero.

@<Cutting a list in two@>=
Node* prune_top(Node* list, const Glue& top_skip, NodeList& discards, SplitUses uses);

inline constexpr std::string_view snap_notice = "snap node being discarded";
inline bool vanishes_at_top(const Node& node) {
  return node.is_discardable() || is_whatsit(node, Whatsit::snap) ||
         is_whatsit(node, Whatsit::snap_early);
}

inline bool has_height(const Node& node) { return node.is_box() || node.is(NodeKind::rule); }
inline Glue glue_above(const Rectangle& first, const Glue& top_skip) {
  return top_skip.with_width(top_skip.width > first.height ? top_skip.width - first.height
                                                           : zero_pt);
}

@ A |Pile| is the material above the place that we have reached. Its |height| runs to the baseline
of the last box, so that the last baselines of all pages agree. The |depth| of that box is added
only when something follows it.

@c
#include "layout/vertical-breaks.hpp"

namespace weftex {
namespace {
struct Pile {
  Scaled height, depth, shrink;
  Flexibility stretch;

  void descend(Scaled above, Scaled below) {
    height += depth + above;
    depth = below;
  }
  void add(Node& node, SplitUses uses);
};

@ Boxes, rules, kerns and glue take up room, and glue also adds to what the pile can give.

@c
void Pile::add(Node& node, SplitUses uses) {
  if (has_height(node)) descend(node.as<Rectangle>().height, node.as<Rectangle>().depth);
  else if (const Area* const room = room_of(node)) descend(room->height, room->depth);
  else if (node.is(NodeKind::kern)) descend(node.as<KernNode>().width, zero_pt);
  else if (node.is(NodeKind::glue)) {
    Glue& glue = node.as<GlueNode>().glue;
    if (shrinks_infinitely(glue)) {
      @<Complain of infinite shrinkage@>
      glue = with_finite_shrink(glue);
    }
    stretch[glue.stretch_order] += glue.stretch;
    shrink += glue.shrink;
    descend(glue.width, zero_pt);
  }
}
}

@ \LaTeX\ splits boxes just to look at their marks, and does not care how they shrink. It says so by
making \.{\\ignoreprimitiveerror} odd.

@<Complain of infinite shrinkage@>=
constexpr std::string_view complaint = "Infinite glue shrinkage found in box being split";
Printer& out = uses.out;
if (uses.equivalents[Integer::ignore_primitive_error] % 2 != 0)
  out.divert({.log = true}, [&] { out << fresh_line << "ignored: " << complaint << new_line; });
else uses.errors.report(complaint, "With glue such as \\vss in it, a box would fit any height. "
    "The shrink now counts as so many points. Use \\vfil, or put the glue in an inner box.");

@ We price each legal break and then add its node to the pile. A depth beyond |max_depth| counts as
height at once. The end of the list is a forced break, so the search always finds something.

@c
VerticalBreak best_vertical_break(Node* list, Scaled goal, Scaled max_depth, SplitUses uses) {
  VerticalBreak best;
  std::int32_t least_cost = awfully_bad;
  Pile pile;
  for (Node *previous = nullptr, *node = list;; previous = std::exchange(node, node->next)) {
    const std::int32_t penalty = node == nullptr ? eject_penalty : penalty_at(*node, previous);
    if (penalty < infinite_penalty) {
      const std::int32_t cost =
          break_cost(vertical_badness(pile.height, goal, pile.stretch, pile.shrink), penalty);
      if (cost <= least_cost) {
        least_cost = cost;
        best = {previous, node, pile.height + pile.depth};
      }
      if (cost == awfully_bad || penalty <= eject_penalty) return best;
    }
    pile.add(*node, uses);
    if (pile.depth > max_depth) {
      pile.height += pile.depth - max_depth;
      pile.depth = max_depth;
    }
  }
}

@ Marks, insertions and whatsits before the first box are kept, and stay above the new glue.

@c
Node* prune_top(Node* list, const Glue& top_skip, NodeList& discards, SplitUses uses) {
  NodeList kept;
  while (list != nullptr && !has_height(*list)) {
    Node* const node = std::exchange(list, list->next.take());
    if (node->is(NodeKind::whatsit) && vanishes_at_top(*node)) uses.out << snap_notice;
    (vanishes_at_top(*node) ? discards : kept).append(node);
  }
  if (list != nullptr) {
    kept.append(uses.nodes.make<GlueNode>(glue_above(list->as<Rectangle>(), top_skip),
                                          Skip::split_top));
    kept.append(list);
  }
  return kept.head;
}
}
