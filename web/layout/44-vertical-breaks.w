@* Breaking a vertical list.
This module finds the best place to cut a vertical list so that the upper part has a given height,
and tidies the top of what is left. \.{\\vsplit} does just that, and so does the page builder to a
footnote that is too long. The page itself is broken by the same rules, but a piece at a time, so
the rules are exported too.

Unlike the lines of a paragraph, pages are chosen one by one. Each legal break has a {\it cost}, and
the cheapest wins; of two that cost the same, the later. The search ends at a forced break, or as
soon as there is too much material to squeeze in.

@(vertical-breaks.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/node-pool.hpp"

namespace weftex {
@<Where a vertical list may be broken@>
@<What a vertical break costs@>
@<Cutting a list in two@>
}

@ A list may be broken at a penalty, at glue that follows something solid, and at a kern that glue
follows. Everywhere else the penalty is as good as infinite.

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

@ Material that cannot shrink to the goal is |awfully_bad|. Material that would have to stretch
beyond all reason is only |deplorable|: it is taken if nothing better turns up, whatever its
penalty. The |surcharge| is for insertions that the break would split or postpone.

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

The lower part should start flush, with its first baseline at a known place. |prune_top| removes
the space and penalties before its first box, into |discards|, and puts in the glue of
|glue_above|.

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

VerticalBreak best_vertical_break(Node* list, Scaled goal, Scaled max_depth, Errors& errors);
Node* prune_top(Node* list, const Glue& top_skip, NodeList& discards, NodePool& nodes);

inline bool has_height(const Node& node) { return node.is_box() || node.is(NodeKind::rule); }
inline Glue glue_above(const Rectangle& first, const Glue& top_skip) {
  return top_skip.with_width(top_skip.width > first.height ? top_skip.width - first.height
                                                           : zero_pt);
}

@ The depth of the last box does not count towards the height until something follows it, except
for any part that exceeds the limit.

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
  void add(Node& node, Errors& errors);
};

void Pile::add(Node& node, Errors& errors) {
  if (has_height(node)) descend(node.as<Rectangle>().height, node.as<Rectangle>().depth);
  else if (node.is(NodeKind::kern)) descend(node.as<KernNode>().width, zero_pt);
  else if (node.is(NodeKind::glue)) {
    Glue& glue = node.as<GlueNode>().glue;
    if (shrinks_infinitely(glue)) {
      errors.report("Infinite glue shrinkage found in box being split",
                    "With glue such as \\vss in it, a box would fit any height. The shrink now "
                    "counts as so many points. Use \\vfil, or put the glue in an inner box.");
      glue = with_finite_shrink(glue);
    }
    stretch[glue.stretch_order] += glue.stretch;
    shrink += glue.shrink;
    descend(glue.width, zero_pt);
  }
}
}

@ The end of the list is a forced break, so the search always finds something.

@c
VerticalBreak best_vertical_break(Node* list, Scaled goal, Scaled max_depth, Errors& errors) {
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
    pile.add(*node, errors);
    if (pile.depth > max_depth) {
      pile.height += pile.depth - max_depth;
      pile.depth = max_depth;
    }
  }
}

@ Marks, insertions and whatsits before the first box are kept, and stay above the new glue.

@c
Node* prune_top(Node* list, const Glue& top_skip, NodeList& discards, NodePool& nodes) {
  NodeList kept;
  while (list != nullptr && !has_height(*list)) {
    Node* const node = std::exchange(list, list->next.take());
    (node->is_discardable() ? discards : kept).append(node);
  }
  if (list != nullptr) {
    kept.append(nodes.make<GlueNode>(glue_above(list->as<Rectangle>(), top_skip), Skip::split_top));
    kept.append(list);
  }
  return kept.head;
}
}
