@* Spacing by character.
French printers put a thin space before a question mark, and some printers narrow the space after a
letter that leaves much white, such as~r. This module does such things as text is typed, by the
codes of the font. With \.{\\pdfprependkern=1}, \.{\\knbccode\\tenrm`?=150} puts an {\it
automatic\/} kern of 0.15~quad before every question mark. \.{\\pdfappendkern} and \.{\\knaccode}
put one after a character; and under \.{\\pdfadjustinterwordglue} three more codes change the space
that follows it.
\example{pdftex,alone}
\pdfprependkern=1 \knbccode\tenrm`?=150 \setbox0=\hbox{a?}\showbox0
\gives
...
.\tenrm a
.\kern 1.5 (for \pdfprependkern/\pdfappendkern)
.\tenrm ?
...
\endexample

@(letter-spacing.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "layout/protrusion.hpp"

namespace weftex {
struct LetterSpacingUses {
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
};

class LetterSpacing : LetterSpacingUses {
public:
  explicit LetterSpacing(LetterSpacingUses uses) : LetterSpacingUses(uses) {}
  @<Adding room by codes@>
  bool remembers_a_kern() const { return latest_kern != nullptr; }
private:
  Scaled room_between(FontId font, int left, int right) const;
  LigKernStep step{.operation = 128, .kern = zero_pt};
  const Node* latest_kern = nullptr;
  Edge before_latest_kern;
};
}

@ An automatic kern takes the place of whatever the font has for the pair, even a ligature. So
|between| offers it to the ligature machine in the guise of a step, and that comes back to
|append_kern|. Either character may be the edge of a word. A ligature also gets the kern of its own
\.{\\knbccode}, once it has been formed.

@<Adding room by codes@>=
bool makes_kerns() const {
  return equivalents[Integer::prepend_kern] > 0 || equivalents[Integer::append_kern] > 0;
}
const LigKernStep* between(FontId font, int left, int right);
bool has_made(const LigKernStep* kern) const { return kern == &step; }
void append_kern(NodeList& list, Scaled width);
void append_kern_before(NodeList& list, FontId font, int character);
bool begin_word(NodeList& list, FontId font, int first);
Node* with_kerns(FontId font, Character hyphen, Node* node);
void adjust_space(const Node* before, Glue& glue) const;

@ The kern after one character and the kern before the next make a single node.

@c
#include "layout/letter-spacing.hpp"

namespace weftex {
Scaled LetterSpacing::room_between(FontId font, int left, int right) const {
  const auto part = [&](Integer parameter, FontCode code, int character) {
    if (equivalents[parameter] <= 0 || character > 255) return zero_pt;
    return coded_length(fonts, code, font, static_cast<Character>(character));
  };
  return part(Integer::append_kern, FontCode::kern_after, left) +
         part(Integer::prepend_kern, FontCode::kern_before, right);
}

const LigKernStep* LetterSpacing::between(FontId font, int left, int right) {
  step.kern = room_between(font, left, right);
  return step.kern == zero_pt ? nullptr : &step;
}

void LetterSpacing::append_kern(NodeList& list, Scaled width) {
  if (width == zero_pt) return;
  before_latest_kern = Edge(list.tail);
  latest_kern = list.append(nodes.make<KernNode>(width, KernKind::automatic));
}

void LetterSpacing::append_kern_before(NodeList& list, FontId font, int character) {
  append_kern(list, room_between(font, word_edge, character));
}

@ The answer is whether a kern has gone before the word, in which case its first letter does not
meet the left edge. The kern stays on this line if the word follows a hyphen and its empty
discretionary.

@c
bool LetterSpacing::begin_word(NodeList& list, FontId font, int first) {
  latest_kern = nullptr;
  const Scaled width = room_between(font, word_edge, first);
  if (width == zero_pt) return false;
  Node* const last = list.tail;
  if (last == nullptr || !last->is(NodeKind::discretionary) || first_opaque(last) != nullptr) {
    append_kern(list, width);
    return true;
  }
  Node* before = list.head;
  while (before != last && before->next.get() != last) before = before->next;
  list = before == last ? NodeList{} : NodeList{list.head, before};
  append_kern(list, width);
  list.append(last);
  return true;
}

@ The hyphen of \.{\\-} is a word by itself. Its |node| is missing if the font lacks it.

@c
Node* LetterSpacing::with_kerns(FontId font, Character hyphen, Node* node) {
  NodeList text;
  append_kern_before(text, font, hyphen);
  text.splice(node);
  append_kern(text, room_between(font, hyphen, no_boundary));
  return text.head;
}

@ A space is changed by three codes of the character before it: \.{\\knbscode} adds to its width,
\.{\\stbscode} to its stretch and \.{\\shbscode} to its shrink. An automatic kern between the two
makes no difference.

@c
void LetterSpacing::adjust_space(const Node* before, Glue& glue) const {
  const bool is_after_kern = before != nullptr && before == latest_kern &&
                             before->is(NodeKind::kern) &&
                             before->as<KernNode>().origin == KernKind::automatic;
  const auto [font, character] = is_after_kern ? before_latest_kern : Edge(before);
  if (font == FontId::null) return;
  for (const auto& [part, code] : {std::pair{&Glue::width, FontCode::space},
                                   std::pair{&Glue::stretch, FontCode::space_stretch},
                                   std::pair{&Glue::shrink, FontCode::space_shrink}}) {
    if (tabled_code(fonts, code, font, character) == 0) continue;
    glue = glue.with_width(glue.width);
    glue.*part += coded_length(fonts, code, font, character);
  }
}
}
