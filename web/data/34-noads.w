@* The pieces of a formula.
This module defines the nodes of a formula that has been read but not yet laid out. How a
piece looks depends on what comes after it (an \.{\\over} makes everything before it smaller),
so a formula is first collected as a list of {\it noads}, mixed with ordinary nodes such as
glue and penalties. Part~36 turns it into a horizontal list.
@^noads@>

@(noads.hpp@>=
#pragma once
#include "data/whatsits.hpp"

namespace weftex {
@<Fields and delimiters@>
@<Atoms@>
@<Fractions and fences@>
@<Sorts of noad@>
@<Styles and choices@>
}

@ A field holds nothing, one character of a family, a finished box, or a whole subformula;
the last two hang from |list|. A |text_character| is one that layout has found to be in the
middle of a word. A {\it delimiter\/} is a symbol that grows to fit what it encloses, such as a
parenthesis; it names a small and a large variant of itself.

@<Fields and delimiters@>=
enum class FieldKind : std::uint8_t { empty, character, text_character, box, formula };

struct MathField {
  FieldKind kind = FieldKind::empty;
  std::uint8_t family = 0;
  Character character = 0;
  Link<Node> list;
  bool empty() const { return kind == FieldKind::empty; }
};

struct Delimiter {
  std::uint8_t small_family = 0;
  Character small_character = 0;
  std::uint8_t large_family = 0;
  Character large_character = 0;
  std::int32_t code() const {
    return small_family << 20 | small_character << 12 | large_family << 8 | large_character;
  }
};

@ An {\it atom\/} is a nucleus with two scripts: \.{x\_i\^2} is one, and so is a lone \.{+}. Its
node kind is its class, such as |binary|, and decides the space around it. The scripts of a large
operator such as a summation sign may go above and below it, and are then called {\it limits}.
Layout leaves the atom's horizontal list in |translation| until the spaces are known.
@^atoms@>

@<Atoms@>=
enum class LimitPlacement : std::uint8_t { by_style, above_and_below, beside };

struct Noad : Node {
  LimitPlacement limits = LimitPlacement::by_style;
  MathField nucleus, superscript, subscript;
  Link<Node> translation;
  explicit Noad(NodeKind what = NodeKind::ordinary) : Node(what) {}
};

struct RadicalNoad : Noad {
  Delimiter sign;
  RadicalNoad() : Noad(NodeKind::radical) {}
};

struct AccentNoad : Noad {
  MathField accent;
  AccentNoad() : Noad(NodeKind::accent) {}
};

@ A {\it fence\/} is the delimiter of a \.{\\left} or \.{\\right}, and a \.{\\middle} is a right
fence that does not close. Fractions and fences are noads so that they have a |translation|; their
three common fields stay empty.

@<Fractions and fences@>=
inline constexpr Scaled default_thickness{0x40000000};

struct FractionNoad : Noad {
  Scaled thickness = default_thickness;
  Delimiter left, right;
  MathField numerator, denominator;
  FractionNoad() : Noad(NodeKind::fraction) {}
};

struct FenceNoad : Noad {
  Delimiter delimiter;
  bool is_middle = false;
  explicit FenceNoad(NodeKind side) : Noad(side) {}
};

@ These sets sort the noads for the code that reads and lays out formulas. The eight classes of atom
decide the spaces of a formula. A character that is typed can have any of the first seven, the
|symbol_kinds|. Any noad but a fence can take scripts.

@<Sorts of noad@>=
inline constexpr NodeKinds symbol_kinds{
    NodeKind::ordinary, NodeKind::large_operator, NodeKind::binary, NodeKind::relation,
    NodeKind::opening, NodeKind::closing, NodeKind::punctuation};
inline constexpr NodeKinds atom_kinds = symbol_kinds.with({NodeKind::inner});
inline constexpr NodeKinds scripted_kinds = atom_kinds.with(
    {NodeKind::radical, NodeKind::fraction, NodeKind::underline, NodeKind::overline,
     NodeKind::accent, NodeKind::vcenter});
inline constexpr NodeKinds fence_kinds{NodeKind::left, NodeKind::right};
inline constexpr NodeKinds noad_kinds = scripted_kinds.with(fence_kinds);
inline constexpr NodeKinds formula_kinds = noad_kinds.with({NodeKind::style, NodeKind::choice});

inline bool takes_scripts(const Node& node) { return scripted_kinds.has(node.kind); }
inline bool is_fence(const Node& node) { return fence_kinds.has(node.kind); }
inline bool is_noad(const Node& node) { return noad_kinds.has(node.kind); }
inline bool is_only_in_formulas(const Node& node) { return formula_kinds.has(node.kind); }

@ The {\it style\/} decides how large and how open a formula is set: as a display, within text, as a
script, or as a script of a script. It is not known until layout, so a \.{\\mathchoice} holds one
formula for each of the four.

@<Styles and choices@>=
enum class MathStyle : std::uint8_t { display, text, script, script_script };

struct StyleNode : Node {
  MathStyle style;
  explicit StyleNode(MathStyle wanted) : Node(NodeKind::style), style(wanted) {}
};

struct ChoiceNode : Node {
  std::array<Link<Node>, 4> branches;
  ChoiceNode() : Node(NodeKind::choice) {}
};
