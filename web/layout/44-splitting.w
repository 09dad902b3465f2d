@* Splitting a box.
This module is \.{\\vsplit}. For \.{\\vsplit3 to 100pt}, |splitter.split(3, points(100))| returns a
vbox of that height with as much of box~3 as fits well, and leaves the rest in the register. The
result is |nullptr| if there was no vbox to split. What is left starts with \.{\\splittopskip} glue
in place of the glue at the break: @^splitting a box@>
\example
\setbox1=\vbox{\hrule height 8pt \vskip 3pt \hrule height 4pt}
\setbox2=\vsplit1 to 8pt \showbox1
\gives
> \box1=
\vbox(10.0+0.0)x0.0
.\glue(\splittopskip) 6.0
.\rule(4.0+0.0)x*
...
\endexample

@ A split also sets \.{\\splitfirstmark} and \.{\\splitbotmark}, from the marks in the part that is
cut off.

@(splitting.hpp@>=
#pragma once
#include "layout/packaging.hpp"

namespace weftex {
struct SplitterUses {
  Printer& out;
  Errors& errors;
  NodePool& nodes;
  Equivalents& equivalents;
  PageState& page;
  Marks& marks;
  Packager& packager;
};

class Splitter : SplitterUses {
public:
  explicit Splitter(SplitterUses uses) : SplitterUses(uses) {}
  BoxNode* split(int register_number, Scaled height);

private:
  void forget_last_split();
  void note_marks(const Node* list);
};
}

@ The remainder is packed first, so that \.{\\badness} afterwards describes the part that was
split off. What is pruned from the remainder's top can be kept for \.{\\splitdiscards}.

@c
#include "layout/splitting.hpp"
#include "layout/vertical-breaks.hpp"

namespace weftex {
BoxNode* Splitter::split(int register_number, Scaled height) {
  forget_last_split();
  BoxNode* const box = equivalents.box(register_number);
  if (box == nullptr) return nullptr;
  if (!box->is(NodeKind::vbox)) {
    errors.headline() << escaped("vsplit") << " needs a " << escaped("vbox");
    errors.conclude("This register holds an \\hbox, which cannot be split. It has been left as it "
                    "is, and the result is void. Fill the register with \\vbox or \\vtop.");
    return nullptr;
  }
  const Scaled max_depth = equivalents[Dimension::split_max_depth];
  const SplitUses uses{out, errors, nodes, equivalents};
  const VerticalBreak place = best_vertical_break(box->list, height, max_depth, uses);
  Node* const upper = place.cut(box->list);
  note_marks(upper);
  Node* const lower =
      prune_top(place.below, equivalents[Skip::split_top], page.split_discards, uses);
  if (equivalents[Integer::saving_vdiscards] <= 0) nodes.discard_list(page.split_discards.take());
  equivalents.exchange_box(register_number, lower == nullptr ? nullptr : packager.vpack(lower));
  nodes.release(box);
  return packager.vpack(upper, exactly(height), max_depth);
}

@ \.{\\splitfirstmarks} and \.{\\splitbotmarks} speak of the latest split alone, even if that one
failed.

@c
void Splitter::forget_last_split() {
  nodes.discard_list(page.split_discards.take());
  marks.for_each_class([&](int mark_class) {
    marks.set(mark_class, MarkKind::split_first, {});
    marks.set(mark_class, MarkKind::split_bottom, {});
  });
}

void Splitter::note_marks(const Node* list) {
  for (const Node* node = list; node != nullptr; node = node->next) {
    if (!node->is(NodeKind::mark)) continue;
    const auto& mark = node->as<MarkNode>();
    if (!marks.get(mark.mark_class, MarkKind::split_first).exists())
      marks.set(mark.mark_class, MarkKind::split_first, mark.text);
    marks.set(mark.mark_class, MarkKind::split_bottom, mark.text);
  }
}
}
