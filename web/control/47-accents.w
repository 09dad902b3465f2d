@* Accents in text.
This module carries out \.{\\accent}. The accent is centred over the character that follows by a
kern before it and a kern after it, which together cancel its width. Plain \TeX's \.{\\'e} is
\.{\\accent19 e}: @^accents in text@>
\example{tex}
\setbox0=\hbox{\accent19 e}\showbox0
\gives
> \box0=
\hbox(6.94444+0.0)x4.44444
.\kern -0.27779 (for accent)
.\tenrm ^^S
.\kern -4.72223 (for accent)
.\tenrm e
...
\endexample

@ Assignments may come between the accent and its character, so the two can be from different fonts.

@(accents.hpp@>=
#pragma once
#include "control/assignments.hpp"
#include "control/words.hpp"
#include "layout/packaging.hpp"

namespace weftex {
struct AccentsUses {
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Nest& nest;
  Input& input;
  Scanner& scanner;
  Packager& packager;
  WordSetter& words;
  Assignments& assignments;
};

class Accents : AccentsUses {
public:
  explicit Accents(AccentsUses uses) : AccentsUses(uses) {}
  void append();
};
}

@ The accent's font is noted before any assignments are carried out, since they may change it. If no
character follows, the accent is set by itself like any other.

@c
#include "control/accents.hpp"

namespace weftex {
void Accents::append() {
  const Character code = scanner.character_code();
  CharNode* const accent = words.make_character(equivalents.current_font(), code);
  if (accent == nullptr) return;
  const auto slant_of = [&](FontId font) {
    return fonts.parameter(font, font_parameter::slant).sp / static_cast<double>(unity);
  };
  const Scaled x_height = fonts.parameter(accent->font, font_parameter::x_height);
  const double accent_slant = slant_of(accent->font);
  const Lexeme following = assignments.perform_all();
  CharNode* base = nullptr;
  if (const int character = words.character_of(following); character >= 0)
    base = words.make_character(equivalents.current_font(), static_cast<Character>(character));
  else input.back_up(following.token);
  if (base == nullptr) nest.append(accent);
  else @<Put the accent over its base@>
  nest.top().space_factor = 1000;
}
}

@ An accent is drawn to fit a letter of its font's x-height. Over any other it is raised or lowered
in a box, and in a slanted font moved sideways to match.

@<Put the accent over its base@>=
{
  const Scaled accent_width = fonts.glyph(*accent).width;
  const Glyph& glyph = fonts.glyph(*base);
  Node* placed = accent;
  if (glyph.height != x_height) {
    placed = packager.hpack(accent);
    placed->as<BoxNode>().shift = x_height - glyph.height;
  }
  const Scaled offset =
      rounded((glyph.width - accent_width).sp / 2.0 + glyph.height.sp * slant_of(base->font) -
              x_height.sp * accent_slant);
  nest.append(nodes.make<KernNode>(offset, KernKind::accent));
  nest.append(placed);
  nest.append(nodes.make<KernNode>(-accent_width - offset, KernKind::accent));
  nest.append(base);
}
