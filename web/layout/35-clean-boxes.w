@* Boxes for subformulas.
This module turns a field of a noad into a box that can be measured and moved: an exponent, a
numerator, or what stands under a root sign. |clean_box(noad.superscript, style.superscript())| is a
typical call. The box is {\it clean\/} in that it is not shifted yet, so its user is free to shift
it. These functions belong to the class |FormulaLayout| of part~36, since a subformula is laid out
like any other formula. @^clean boxes@>

@ A character in a formula names only its family; which font that means depends on the style. If
there is no such font or character, the field becomes empty and the result is the null font.

@c
#include "data/missing-characters.hpp"
#include "layout/formula-layout.hpp"
#include <algorithm>

namespace weftex {
FontId FormulaLayout::find_font(MathField& field, Style style) {
  const FontId font = equivalents.family_font(style.size(), field.family);
  if (fonts[font].has(field.character)) [[likely]] return font;
  if (font == FontId::null) {
    Printer& out = errors.headline();
    display.command(Meaning(Command::family, style.size()));
    out << ' ' << int{field.family} << " is undefined (character " << visible(field.character)
        << ')';
    errors.conclude("The formula that has just ended uses a family that has no font of this size, "
                    "so the character is left out. Give each family that you use a \\textfont, "
                    "a \\scriptfont and a \\scriptscriptfont.");
  } else missing.report(font, field.character);
  field.kind = FieldKind::empty;
  return FontId::null;
}

@ A subformula is laid out and packed into an hbox, unless it comes out as a single unshifted box
already. The contents of the field pass to the result.

If the box holds just a character and a kern, the kern is normally the character's italic
correction. It has made the box wider, which is all that it was for, and we drop it. So the box of
this exponent is wider than its~$f$, with nothing in it to say why:
\example
\scriptspace=0pt \setbox0=\hbox{$^f$}\showbox0
\message{\the\fontcharwd\scriptfont1`f}
\gives
> \box0=
\hbox(8.49002+0.0)x4.68408
.\mathon
.\hbox(4.8611+1.3611)x4.68408, shifted -3.62892
..\seveni f
.\mathoff
...
3.89935pt
\endexample

@c
BoxNode* FormulaLayout::clean_box(const MathField& field, Style style) {
  if (field.kind == FieldKind::character) return clean_character(field, style);
  if (field.kind < FieldKind::box) return nodes.make<BoxNode>();
  Node* list = field.list;
  if (field.kind == FieldKind::formula) list = convert(list, style).head;
  const bool is_clean = list != nullptr && list->next == nullptr && list->is_box() &&
                        list->as<BoxNode>().shift == zero_pt;
  BoxNode* const box = is_clean ? &list->as<BoxNode>() : packager.hpack(list);
  if (Node* const first = box->list; first != nullptr && first->is(NodeKind::character)) {
    const Node* const second = first->next;
    if (second != nullptr && second->is(NodeKind::kern) && second->next == nullptr)
      nodes.release(first->next.take());
  }
  return box;
}

@ Most scripts are one character, and their box can be made directly. Packing never gives a negative
height or depth, so neither may we.

|find_font| empties a field whose character is missing, so it is given a copy. The atom then still
counts as having this script, in the form of an empty box.

@c
BoxNode* FormulaLayout::clean_character(const MathField& field, Style style) {
  MathField copy{field.kind, field.family, field.character, {}};
  const FontId font = find_font(copy, style);
  if (font == FontId::null) return nodes.make<BoxNode>();
  BoxNode* const box = delimiters.character_box(font, field.character);
  box->height = std::max(box->height, zero_pt);
  box->depth = std::max(box->depth, zero_pt);
  return box;
}

@ The parts of a fraction, and an operator and its limits, are centred over one another by giving
them all the same width. The box is opened and packed again between two pieces of \.{\\hss} glue,
which is why an \.{\\hfill} in a numerator pushes it to one side. A lone character gets back the
italic correction that |clean_box| dropped, since the width of its old box no longer counts.

@c
BoxNode* FormulaLayout::widened(BoxNode* box, Scaled width) {
  if (box->width == width || box->list == nullptr) {
    box->width = width;
    return box;
  }
  if (box->is(NodeKind::vbox)) box = packager.hpack(box);
  Node* const first = box->list;
  if (first->is(NodeKind::character) && first->next == nullptr) {
    const Scaled excess = box->width - fonts.glyph(first->as<CharNode>()).width;
    if (excess != zero_pt) first->next = nodes.make<KernNode>(excess);
  }
  nodes.release(box);
  NodeList padded;
  padded.append(nodes.make<GlueNode>(stretch_or_shrink_glue));
  padded.splice(first);
  padded.append(nodes.make<GlueNode>(stretch_or_shrink_glue));
  return packager.hpack(padded.head, exactly(width));
}
}
