@* Laying out a formula.
This module turns a list of noads into a horizontal list of characters, boxes, glue and penalties.
|layout.lay_out(noads, MathStyle::text, Breaks::allowed)| is all that a caller needs; the noads are
used up. The three noads of \.{a+b\^2} become this: @^formulas, layout of@>
\example
\setbox0=\hbox{$a+b^2$}\showbox0
\gives
> \box0=
\hbox(8.14003+0.83333)x26.28581
.\mathon
.\teni a
.\glue(\medmuskip) 2.22217 plus 1.11108 minus 2.22217
.\tenrm +
.\glue(\medmuskip) 2.22217 plus 1.11108 minus 2.22217
.\teni b
.\hbox(4.51111+0.0)x4.48613, shifted -3.62892
..\sevenrm 2
.\mathoff
...
\endexample

@ Layout reads no tokens. It needs the |equivalents| for the fonts of each family and for the
spaces, and the |packager| to make boxes.

@(formula-layout.hpp@>=
#pragma once
#include "layout/delimiters.hpp"
#include "layout/packaging.hpp"
#include <initializer_list>

namespace weftex {
@<Small tools for noads and lists@>
class MissingCharacters;
enum class Breaks : std::uint8_t { forbidden, allowed };

struct FormulaLayoutUses {
  Errors& errors;
  TokenDisplay& display;
  NodePool& nodes;
  Fonts& fonts;
  const Equivalents& equivalents;
  PageState& page;
  Packager& packager;
  MissingCharacters& missing;
  const StackGuard& stack;
};

@ The work takes two passes. The first {\it translates\/} each atom by itself into characters and
boxes, calling the whole process again for its subformulas. The second joins the translations, with
space between them that depends on the classes of the neighbours. The passes cannot be merged, for
two reasons: a minus sign learns only from what follows whether it is a binary operation, and a
\.{\\left} parenthesis cannot be chosen until everything inside it has been measured.

@(formula-layout.hpp@>=
class FormulaLayout : FormulaLayoutUses {
public:
  explicit FormulaLayout(FormulaLayoutUses uses)
      : FormulaLayoutUses(uses), parameter(fonts, equivalents),
        delimiters({nodes, fonts, equivalents}) {}
  NodeList lay_out(Node* formula, MathStyle style, Breaks breaks = Breaks::forbidden) {
    return convert(formula, Style{style}, breaks);
  }
  const MathFonts& parameters() const { return parameter; }

private:
  @<The two passes@>
  @<Boxes for subformulas@>
  @<Translating atoms@>
  @<Translating constructions@>
  MathFonts parameter;
  Delimiters delimiters;
};
}

@ Layout makes many short lists whose members are all known; |linked| chains them in the order
given and returns the first.

@<Small tools for noads and lists@>=
inline Node* linked(std::initializer_list<Node*> parts) {
  NodeList list;
  for (Node* const part : parts) list.append(part);
  return list.head;
}
inline bool has_scripts(const Noad& noad) {
  return !noad.superscript.empty() || !noad.subscript.empty();
}
inline void set_nucleus(Noad& noad, BoxNode* box) {
  noad.nucleus.kind = FieldKind::box;
  noad.nucleus.list = box;
}

@ |convert| runs the two passes, |translate_all| and |join|, and sizes the fences between them. A
subformula comes back to it, in the style that its place calls for.

@<The two passes@>=
NodeList convert(Node* formula, Style style, Breaks breaks = Breaks::forbidden);
bool translate_all(Node* formula, Style outer);
Style prepare_node(Node& node, Style style);
void size_fences(Node* formula, Style style);
NodeList join(Node* formula, Style outer, Breaks breaks);
GlueNode* space_between(NodeKind left, NodeKind right, Style style);
PenaltyNode* penalty_after(const Noad& noad);

@ The other members are the subjects of the modules around this one.

@<Boxes for subformulas@>=
FontId find_font(MathField& field, Style style);
BoxNode* clean_box(const MathField& field, Style style);
BoxNode* clean_character(const MathField& field, Style style);
BoxNode* widened(BoxNode* box, Scaled width);

@ An atom's nucleus and scripts become its |translation| in \module{atoms}.

@<Translating atoms@>=
void translate(Noad& noad, Style style);
void translate_nucleus(Noad& noad, Style style, Scaled italic);
void join_with_next(Noad& noad, Style style);
class AtomPair;
BoxNode* script_box(const MathField& field, Style style);
BoxNode* scripts(const Noad& noad, const Node* nucleus, Style style, Scaled italic);
void translate_operator(Noad& noad, Style style);
BoxNode* with_limits(const Noad& noad, Style style, Scaled italic);

@ Whatever stacks one thing on another is built in \module{constructions}, and yields a box.

@<Translating constructions@>=
RuleNode* bar(Scaled thickness);
BoxNode* overlined(BoxNode* box, Scaled gap, Scaled thickness);
BoxNode* underlined(BoxNode* box, Scaled thickness);
BoxNode* radical(const RadicalNoad& noad, Style style);
void place_accent(AccentNoad& noad, Style style);
Scaled skew_of(MathField& nucleus, Style style);
BoxNode* fraction(const FractionNoad& noad, Style style);
BoxNode* stack_fraction(BoxNode* above, BoxNode* below, Scaled thickness, Style style);

@ A document can nest subformulas as deeply as it likes, and every level comes through here.

@c
#include "layout/formula-layout.hpp"
#include <algorithm>

namespace weftex {
NodeList FormulaLayout::convert(Node* formula, Style style, Breaks breaks) {
  stack.check();
  if (translate_all(formula, style)) size_fences(formula, style);
  return join(formula, style, breaks);
}

@*1 The first pass. A binary operation needs an operand on each side. Without one it is an ordinary
symbol, as in $-1$ or~$x^+$, and gets no space. Of these three plus signs only the second has glue
around it: @^binary operations@>
\example
\setbox0=\hbox{$+a+b+$}\showbox0
\gives
> \box0=
\hbox(6.94444+0.83333)x37.35529
.\mathon
.\tenrm +
.\teni a
.\glue(\medmuskip) 2.22217 plus 1.11108 minus 2.22217
.\tenrm +
.\glue(\medmuskip) 2.22217 plus 1.11108 minus 2.22217
.\teni b
.\tenrm +
.\mathoff
...
\endexample

@c
namespace {
bool ends_operand(const Node* noad) {
  if (noad == nullptr) return false;
  switch (noad->kind) {
  case NodeKind::binary: case NodeKind::large_operator: case NodeKind::relation:
  case NodeKind::opening: case NodeKind::punctuation: case NodeKind::left: case NodeKind::right:
    return false;
  default: return true;
  }
}

bool begins_operand(const Node& noad) {
  return !noad.is(NodeKind::relation) && !noad.is(NodeKind::closing) &&
         !noad.is(NodeKind::punctuation) && !noad.is(NodeKind::right);
}

void demote_if_binary(Node* noad) {
  if (noad != nullptr && noad->is(NodeKind::binary)) noad->kind = NodeKind::ordinary;
}
}

@ The first pass goes through the list with the current |style|, which a \.{\\scriptstyle} or the
like can change. A \.{\\middle} ends a group, and so brings back the |outer| style. The result says
whether there were fences.

\TeX\ measures every atom by packing it into a box of natural width, and that sets \.{\\badness} to
zero. We measure only where fences need it, but set \.{\\badness} all the same, since a document can
look at it.

@c
bool FormulaLayout::translate_all(Node* formula, Style outer) {
  Style style = outer;
  Node* previous = nullptr;
  bool has_fences = false;
  for (Node* node = formula; node != nullptr; node = node->next) {
    if (!is_noad(*node)) {
      style = prepare_node(*node, style);
      continue;
    }
    if (node->is(NodeKind::binary) && !ends_operand(previous)) demote_if_binary(node);
    if (!begins_operand(*node)) demote_if_binary(previous);
    if (is_fence(*node)) {
      has_fences = true;
      style = outer;
    } else {
      translate(node->as<Noad>(), style);
      page.last_badness = 0;
    }
    previous = node;
  }
  demote_if_binary(previous);
  return has_fences;
}

@ Nodes that are not noads mostly pass through untouched. This function deals with those that
depend on the style or change it, and returns the style for what follows.

@c
Style FormulaLayout::prepare_node(Node& node, Style style) {
  if (node.is(NodeKind::style)) return {node.as<StyleNode>().style};
  if (node.is(NodeKind::choice)) {
    @<Put the branch for this style after the choice, and discard the others@>
  } else if (node.is(NodeKind::kern) && node.as<KernNode>().origin == KernKind::math_units) {
    auto& kern = node.as<KernNode>();
    kern.width = MathUnit(parameter, style)(kern.width);
    kern.origin = KernKind::explicit_kern;
  } else if (node.is(NodeKind::glue)) {
    @<Convert glue from math units, or obey a \.{\\nonscript}@>
  }
  return style;
}

@ The choice itself, now empty, stays in the list until the second pass. That matters when a
relation comes just before it: |penalty_after| looks at the next node, and must find the choice
there, not the first node of the branch.

@<Put the branch...@>=
auto& branches = node.as<ChoiceNode>().branches;
NodeList chosen;
chosen.splice(branches[static_cast<std::size_t>(style.level)].take());
for (Link<Node>& branch : branches) nodes.discard_list(branch.take());
if (!chosen.empty()) {
  chosen.tail->next = node.next;
  node.next = chosen.head;
}

@ In the two small styles, \.{\\nonscript} cancels the glue or kern that comes directly after it.

@<Convert glue from math units...@>=
auto& space = node.as<GlueNode>();
Node* const next = node.next;
if (space.role == GlueRole::math_units) {
  space.glue = MathUnit(parameter, style)(space.glue);
  space.role = GlueRole::plain;
} else if (space.role == GlueRole::non_script && style.is_script() && next != nullptr &&
           (next->is(NodeKind::glue) || next->is(NodeKind::kern))) {
  node.next = next->next;
  nodes.discard(next);
}

@*1 Fences. All the fences of a list get the same size. They are centred on the axis, so what
counts is how far the formula reaches from the axis, upwards or downwards. They need not cover all
of that: \.{\\delimiterfactor} thousandths of it are enough, provided that no more than
\.{\\delimitershortfall} is left over.
@^fences@>

@c
void FormulaLayout::size_fences(Node* formula, Style style) {
  @<Find the |height| and |depth| of all that is between the fences@>
  const Scaled axis = parameter(SymbolParameter::axis, style);
  const Scaled reach = std::max(height - axis, depth + axis);
  const Scaled span = std::max(reach / 500 * equivalents[Integer::delimiter_factor],
                               2 * reach - equivalents[Dimension::delimiter_shortfall]);
  for (Node* node = formula; node != nullptr; node = node->next)
    if (is_fence(*node)) {
      auto& fence = node->as<FenceNoad>();
      fence.translation = delimiters.make(fence.delimiter, style, span);
    }
}

@ A translation consists of characters, boxes and kerns. Rules are the only other things in a
formula that have a height.

@<Find the |height| and |depth|...@>=
Scaled height, depth;
const auto cover = [&](const auto& item, Scaled shift) {
  height = std::max(height, item.height - shift);
  depth = std::max(depth, item.depth + shift);
};
for (const Node* node = formula; node != nullptr; node = node->next) {
  if (node->is(NodeKind::rule)) cover(node->as<RuleNode>(), zero_pt);
  if (!is_noad(*node)) continue;
  for (const Node* part = node->as<Noad>().translation; part != nullptr; part = part->next)
    if (part->is(NodeKind::character)) cover(fonts.glyph(part->as<CharNode>()), zero_pt);
    else if (part->is_box()) cover(part->as<BoxNode>(), part->as<BoxNode>().shift);
}

@*1 The second pass. For spacing there are eight classes of atom. Roots, accents and the other
constructions count as ordinary. A \.{\\middle} closes what is on its left and opens what is on
its right.

@c
namespace {
NodeKind class_of(const Node& noad) {
  if (atom_kinds.has(noad.kind)) return noad.kind;
  if (noad.is(NodeKind::left)) return NodeKind::opening;
  return noad.is(NodeKind::right) ? NodeKind::closing : NodeKind::ordinary;
}
}

@ Space goes directly before the later atom, whatever glue or penalties lie between the two. At the
start we pretend to follow an opening, after which there is never any space.

@c
NodeList FormulaLayout::join(Node* formula, Style outer, Breaks breaks) {
  NodeList result;
  Style style = outer;
  NodeKind previous = NodeKind::opening;
  for (Node *node = formula, *next = nullptr; node != nullptr; node = next) {
    next = node->next;
    if (!is_only_in_formulas(*node)) {
      result.append(node)->next = nullptr;
      continue;
    }
    if (is_noad(*node)) {
      if (is_fence(*node)) style = outer;
      if (Node* const space = space_between(previous, class_of(*node), style)) result.append(space);
      result.splice(node->as<Noad>().translation);
      if (breaks == Breaks::allowed) result.splice(penalty_after(node->as<Noad>()));
      previous = is_fence(*node) ? NodeKind::opening : class_of(*node);
    } else if (node->is(NodeKind::style)) style = {node->as<StyleNode>().style};
    nodes.release(node);
  }
  return result;
}

@ The table has a row for the class on the left and a column for the class on the right. A
\.{t}, \.{m} or \.{k} is a thin, medium or thick space that scripts do without; \.{T} is a thin
space in every style. So in $a+b=c$ the plus gets medium spaces and the equals sign thick ones. The
pairs marked with a star cannot occur, since the first pass has made their binary operation
ordinary.
@^spacing in formulas@>

@c
GlueNode* FormulaLayout::space_between(NodeKind left, NodeKind right, Style style) {
  static constexpr std::string_view table =
      ".Tmk...t"    // ordinary
      "TT*k...t"    // large operator
      "mm**m**m"    // binary
      "kk*.k..k"    // relation
      "..*....."    // opening
      ".Tmk...t"    // closing
      "tt*ttttt"    // punctuation
      "tTmkt.tt";   // inner
  constexpr auto first = static_cast<std::size_t>(NodeKind::ordinary);
  const char entry =
      table[8 * (static_cast<std::size_t>(left) - first) + static_cast<std::size_t>(right) - first];
  if (entry == '.' || (entry != 'T' && style.is_script())) return nullptr;
  const Skip name = entry == 'k' ? Skip::thick_mu : entry == 'm' ? Skip::medium_mu : Skip::thin_mu;
  return nodes.make<GlueNode>(MathUnit(parameter, style)(equivalents[name]), name);
}

@ A formula in a paragraph may be broken after a binary operation or a relation, at its outermost
level only. No penalty is put before another relation, so there is no break inside~$:=$; nor before
a penalty of the author's own, so \.{=\\nobreak} works. @^line breaks in formulas@>
\example
\setbox0=\vbox{\noindent$a:=b+c$}\showbox0
\gives
...
..\teni a
...
..\tenrm :
..\tenrm =
..\penalty 500
...
..\teni b
...
..\tenrm +
..\penalty 700
...
..\teni c
...
\endexample

@c
PenaltyNode* FormulaLayout::penalty_after(const Noad& noad) {
  if (!noad.is(NodeKind::binary) && !noad.is(NodeKind::relation)) return nullptr;
  const Node* const next = noad.next;
  if (next == nullptr || next->is(NodeKind::penalty) || next->is(NodeKind::relation))
    return nullptr;
  const std::int32_t penalty =
      equivalents[noad.is(NodeKind::binary) ? Integer::bin_op_penalty : Integer::rel_penalty];
  return penalty < infinite_penalty ? nodes.make<PenaltyNode>(penalty) : nullptr;
}
}
