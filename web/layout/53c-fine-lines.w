@* Finishing lines with microtypography.
This module touches up a line once its breaks have been chosen. It puts in the margin kerns, moves
the characters to the variants of their fonts that fill the line best, and only then has the glue
set. No other box is ever treated in this way.

@(fine-lines.hpp@>=
#pragma once
#include "layout/give.hpp"
#include "layout/packaging.hpp"

namespace weftex {
struct FineLinesUses {
  PdfErrors& pdf_errors;
  NodePool& nodes;
  Fonts& fonts;
  const Equivalents& equivalents;
  FontVariants& variants;
  Packager& packer;
};

class FineLines : FineLinesUses {
public:
  explicit FineLines(FineLinesUses uses)
      : FineLinesUses(uses), meter(uses.fonts, uses.pdf_errors) {}
  @<Touching up a line@>
private:
  @<The margins of the line in hand@>
};
}

@ These come in order. The line hangs from |anchor|, was broken at |place|, and ends with
|right_skip|. The |place| of the last line is its \.{\\parfillskip}.

@<Touching up a line@>=
void protrude_right(Node& anchor, const Node* place, const Node* right_skip);
Node* protrude_left(Node* text);
BoxNode* pack(Node* text, Scaled length, Migrants& migrants);
void impose_size(BoxNode& line, bool is_first, bool is_last) const;

@ A margin kern does not know for which character it was made, so we remember that until the line
has been packed.

@<The margins of the line in hand@>=
struct Margin {
  FontCode side;
  Edge edge{};
  KernNode* kern = nullptr;
};
KernNode* make_kern(Margin& margin, const Node* edge, KernKind kind);
Scaled kern_at_ratio(const Margin& margin, std::int32_t ratio);
void expand(Node* list, std::int32_t ratio);
void expand_character(CharNode& node, std::int32_t ratio);
void keep_kern(KernNode& kern, const Node* before, std::int32_t ratio);

Margin left{FontCode::left_protrusion}, right{FontCode::right_protrusion};
GiveMeter meter;

@ The right kern goes before the node at which the line was broken, but after a pre-break text,
whose last node is then the edge.

@c
#include "layout/fine-lines.hpp"

namespace weftex {
KernNode* FineLines::make_kern(Margin& margin, const Node* edge, KernKind kind) {
  margin.edge = Edge(edge);
  const Scaled amount = margin.edge.protrusion(fonts, margin.side);
  return margin.kern = amount == zero_pt ? nullptr : nodes.make<KernNode>(-amount, kind);
}

void FineLines::protrude_right(Node& anchor, const Node* place, const Node* right_skip) {
  right.kern = nullptr;
  if (place == nullptr) return;
  const bool has_pre_break = place->is(NodeKind::discretionary) && place->next.get() != right_skip;
  const Node* const end = has_pre_break ? right_skip : place;
  Node* last = &anchor;
  while (last->next.get() != end) last = last->next;
  const Node* const edge = has_pre_break || !Edge(last).empty() ? last
                                                                : last_opaque(anchor.next, end);
  if (KernNode* const kern = make_kern(right, edge, KernKind::right_margin)) {
    kern->next = last->next;
    last->next = kern;
  }
}

@ The left kern goes before everything but \.{\\leftskip}.

@c
Node* FineLines::protrude_left(Node* text) {
  KernNode* const kern = make_kern(left, first_opaque(text), KernKind::left_margin);
  if (kern == nullptr) return text;
  kern->next = text;
  return kern;
}

@ Letters are expanded only if the glue that would otherwise do the work is finite. They take on as
much as they can, and the |ratio| says how much of their give that is, in thousandths. If it comes
to less than half of one, the line is near enough, and not even its glue is set.

@c
BoxNode* FineLines::pack(Node* text, Scaled length, Migrants& migrants) {
  const Scaled excess = length - packer.natural_width(text);
  meter.restart(false);
  latest = {};
  if (equivalents[Integer::protrude_chars] <= 0) left.kern = right.kern = nullptr;
  Give give = meter.of_list(text);
  for (const Margin* const margin : {&left, &right})
    if (margin->kern != nullptr)
      give += {kern_at_ratio(*margin, 1000) - margin->kern->width,
               kern_at_ratio(*margin, -1000) - margin->kern->width};
  const bool is_short = excess > zero_pt;
  const Scaled available = is_short ? give.stretch : give.shrink;
  BoxSize size = exactly(length);
  if (excess != zero_pt && available > zero_pt &&
      (is_short ? packer.stretch : packer.shrink).dominant_order() == GlueOrder::normal) {
    const double exact = static_cast<double>(excess.sp) / available.sp * 1000;
    if (const std::int32_t ratio = std::clamp(rounded(exact).sp, -1000, 1000)) expand(text, ratio);
    else size = natural_size;
  }
  BoxNode* const box = packer.hpack(text, size, &migrants);
  box->width = length;
  return box;
}

@ Boxes within the line stay as they are. The two texts of a discretionary that was not taken are
expanded, although they will not be seen.

@c
Scaled FineLines::kern_at_ratio(const Margin& margin, std::int32_t ratio) {
  const auto [font, character] = margin.edge;
  const Edge expanded(variants.for_ratio(font, character, ratio), character);
  return -expanded.protrusion(fonts, margin.side);
}

void FineLines::expand(Node* list, std::int32_t ratio) {
  const auto expand_text = [&](Node* node) {
    for (; node != nullptr; node = node->next)
      if (!Edge(node).empty()) expand_character(node->as<CharNode>(), ratio);
  };
  for (Node* before = nullptr; list != nullptr; before = std::exchange(list, list->next.get()))
    if (!Edge(list).empty()) expand_character(list->as<CharNode>(), ratio);
    else if (list->is(NodeKind::discretionary)) {
      expand_text(list->as<DiscretionaryNode>().pre_break);
      expand_text(list->as<DiscretionaryNode>().post_break);
    } else if (list == left.kern) left.kern->width = kern_at_ratio(left, ratio);
    else if (list == right.kern) right.kern->width = kern_at_ratio(right, ratio);
    else if (list->is(NodeKind::kern)) keep_kern(list->as<KernNode>(), before, ratio);
}

@ Most characters of a line have the font and the \.{\\efcode} of the one before, and so go to the
same variant.

@c
void FineLines::expand_character(CharNode& node, std::int32_t ratio) {
  const Choice wanted{node.font, ratio,
                      tabled_code(fonts, FontCode::expansion, node.font, node.character)};
  if (wanted != latest) {
    latest = wanted;
    latest_variant = variants.for_ratio(node.font, node.character, ratio);
  }
  if (std::exchange(node.font, latest_variant) == latest_variant || !node.is(NodeKind::ligature))
    return;
  for (Node* part = node.as<LigatureNode>().original; part != nullptr; part = part->next)
    part->as<CharNode>().font = latest_variant;
}

@ That variant is kept, with all that it depends on.

@<The margins of the line in hand@>=
struct Choice {
  FontId font = FontId::null;
  std::int32_t ratio = 0, share = 0;
  bool operator==(const Choice&) const = default;
};
Choice latest;
FontId latest_variant = FontId::null;

@ Kerns were counted in the give, but are not expanded; the glue makes up the difference. Only after
a character that has stayed in its font is a kern looked up again, and that changes it only if the
font has lost its program in the meantime.

@c
void FineLines::keep_kern(KernNode& kern, const Node* before, std::int32_t ratio) {
  const Give give = meter.of_node(kern, before);
  if ((ratio > 0 ? give.stretch : give.shrink) == zero_pt) return;
  const Edge first(before), second(kern.next);
  kern.width = fonts.kern_between(first.font, first.character, second.character);
}

@ Four parameters can give lines a size of the document's choosing, for setting text on a grid. Each
is off while it equals \.{\\pdfignoreddimen}.

@c
void FineLines::impose_size(BoxNode& line, bool is_first, bool is_last) const {
  const auto impose = [&](Scaled& size, Dimension parameter) {
    if (equivalents[parameter] != equivalents[Dimension::ignored]) size = equivalents[parameter];
  };
  impose(line.height, Dimension::each_line_height);
  impose(line.depth, Dimension::each_line_depth);
  if (is_first) impose(line.height, Dimension::first_line_height);
  if (is_last) impose(line.depth, Dimension::last_line_depth);
}
}
