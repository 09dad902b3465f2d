@* The give of letters.
If letters may be set a little wider or narrower, the spaces of a line need vary less. What a
character gains in the widest variant of its font, or loses in the narrowest, is its {\it give}. It
is to letters what stretch and shrink are to glue, and like them is summed over a line. A
|GiveMeter| does the summing.

@(give.hpp@>=
#pragma once
#include "data/font-variants.hpp"
#include "layout/protrusion.hpp"

namespace weftex {
struct Give {
  Scaled stretch, shrink;
  Give& operator+=(Give more) { return *this = {stretch + more.stretch, shrink + more.shrink}; }
  Give operator-(Give less) const { return {stretch - less.stretch, shrink - less.shrink}; }
};

class GiveMeter {
public:
  GiveMeter(Fonts& metrics, PdfErrors& complaints) : fonts(metrics), pdf_errors(complaints) {}
  @<Measuring give@>
private:
  @<The font being measured@>
};
}

@ The line breaker can only reckon with fonts that expand on the same terms, and |restart| says
whether to insist on that. |steps| then tells how many variants there are in one direction.

A kern has give only between two characters, so |of_node| is told what came |before| it.

@<Measuring give@>=
void restart(bool insists_on_agreement);
std::int32_t steps(bool stretches) const {
  return std::max((stretches ? agreed.stretch : agreed.shrink) / std::max(agreed.step, 1), 1);
}
Give of_node(const Node& node, const Node* before) {
  if (node.is(NodeKind::character) || node.is(NodeKind::ligature))
    return of_character(node.as<CharNode>());
  const bool is_font_kern =
      node.is(NodeKind::kern) && node.as<KernNode>().origin == KernKind::implicit;
  return is_font_kern ? of_kern(Edge(before), node.as<KernNode>()) : Give{};
}
Give of_list(const Node* list, const Node* end = nullptr);

@ Text seldom changes its font, so we keep that font's tables at hand. In a direction in which it
cannot expand, its extreme is the font itself. A character has the share of the difference that its
\.{\\efcode} says.

@<The font being measured@>=
Give of_character(const CharNode& node) {
  if (node.font != font) [[unlikely]] select(node.font);
  const Character code = node.character;
  const Give whole{std::max(widest[code].width - natural[code].width, zero_pt),
                   std::max(natural[code].width - narrowest[code].width, zero_pt)};
  if (shares == nullptr || shares[code] == 1000) return whole;
  return {thousandths(whole.stretch, shares[code]), thousandths(whole.shrink, shares[code])};
}
Give of_kern(Edge left, const KernNode& kern);
void select(FontId id);
void agree(std::int32_t& so_far, std::int32_t value, std::string_view what);

Fonts& fonts;
PdfErrors& pdf_errors;
FontId font = FontId::null;
const Glyph *natural = nullptr, *widest = nullptr, *narrowest = nullptr;
const std::int16_t* shares = nullptr;
ExpansionTerms agreed;
bool insists = false;

@ A font that can only stretch agrees with any limit of shrinking.

@c
#include "layout/give.hpp"

namespace weftex {
void GiveMeter::restart(bool insists_on_agreement) {
  insists = insists_on_agreement;
  agreed = {};
  select(FontId::null);
}

void GiveMeter::select(FontId id) {
  const Elasticity& terms = fonts[font = id].elasticity;
  natural = fonts[id].glyphs.data();
  widest = terms.widest == FontId::null ? natural : fonts[terms.widest].glyphs.data();
  narrowest = terms.narrowest == FontId::null ? natural : fonts[terms.narrowest].glyphs.data();
  const CharacterCodes* const codes = fonts.codes(id);
  shares = codes == nullptr ? nullptr : (*codes)[static_cast<int>(FontCode::expansion)].data();
  if (!insists || (widest == natural && narrowest == natural)) return;
  agree(agreed.step, terms.step, "step");
  agree(agreed.stretch, fonts[terms.widest].lineage.amount, "limit");
  agree(agreed.shrink, -fonts[terms.narrowest].lineage.amount, "limit");
}

void GiveMeter::agree(std::int32_t& so_far, std::int32_t value, std::string_view what) {
  if (so_far == 0) so_far = value;
  if (value == 0 || value == so_far) return;
  pdf_errors.fail("font expansion", "using fonts with different " + std::string(what) +
                                        " of expansion in one paragraph is not allowed");
}

@ Most kerns are negative, and become more so in a wider font. Their give is then negative too.

@c
Give GiveMeter::of_kern(Edge left, const KernNode& kern) {
  const Edge right(kern.next);
  const Elasticity& terms = fonts[left.font].elasticity;
  if (terms.step == 0 || right.font != left.font) return {};
  const std::int32_t share = tabled_code(fonts, FontCode::expansion, left.font, left.character);
  const auto gain_in = [&](FontId extreme) {
    if (extreme == FontId::null) return zero_pt;
    return thousandths(fonts.kern_between(extreme, left.character, right.character) - kern.width,
                       share);
  };
  return {gain_in(terms.widest), -gain_in(terms.narrowest)};
}

Give GiveMeter::of_list(const Node* list, const Node* end) {
  Give sum;
  for (const Node* before = nullptr; list != end; before = std::exchange(list, list->next.get()))
    sum += of_node(*list, before);
  return sum;
}
}
