@* Nodes.
This module defines what pages are made of. A paragraph, the contents of a box and the page in the
making are all singly linked lists of {\it nodes}: characters, boxes, glue, penalties and a few
rarer things. \.{\\showbox} prints a line for each. This box has a list of six: @^nodes@>
\example
\setbox0=\hbox{wo \penalty50\vrule}\showbox0
\gives
> \box0=
\hbox(4.30554+0.0)x15.67778
.\tenrm w
.\kern-0.27779
.\tenrm o
.\glue 3.33333 plus 1.66666 minus 1.11111
.\penalty 50
.\rule(*+*)x0.4
...
\endexample

@ Each kind of node is a small struct. Code that meets a |Node| looks at its |kind| and then asks
for, say, |node->as<GlueNode>()|.

@(nodes.hpp@>=
#pragma once
#include "base/characters.hpp"
#include "base/links.hpp"
#include "base/settings.hpp"
#include "data/glue.hpp"
#include "data/parameters.hpp"
#include "data/tokens.hpp"
#include <initializer_list>

namespace weftex {
@<Kinds of node@>
@<What all nodes share@>
@<Characters and ligatures@>
@<Boxes and rules@>
@<Space and penalties@>
@<Hyphens, formulas and directions@>
@<Nodes that move to the page@>
@<A list under construction@>
}

@ The first fifteen kinds are numbered as \.{\\lastnodetype} reports them. The rest occur
only in formulas that have not been laid out yet, and are the subject of part~34.

@<Kinds of node@>=
enum class NodeKind : std::uint8_t {
  character, hbox, vbox, rule, insertion, mark, adjustment, ligature, discretionary,
  whatsit, math, glue, kern, penalty, unset,
  style, choice, ordinary, large_operator, binary, relation, opening, closing, punctuation,
  inner, radical, fraction, underline, overline, accent, vcenter, left, right
};

@ A property of nodes is written as the set of the kinds that have it, and tested with one shift.
{\it Discardable\/} nodes vanish when they come just after a break, so that no line starts with the
space that ended the one before.
@^discardable nodes@>

@<Kinds of node@>=
class NodeKinds {
public:
  constexpr NodeKinds(std::initializer_list<NodeKind> kinds) {
    for (const NodeKind kind : kinds) bits |= std::uint64_t{1} << static_cast<int>(kind);
  }
  constexpr NodeKinds with(NodeKinds others) const {
    others.bits |= bits;
    return others;
  }
  constexpr bool has(NodeKind kind) const { return (bits >> static_cast<int>(kind) & 1) != 0; }

private:
  std::uint64_t bits = 0;
};

inline constexpr NodeKinds discardable_kinds{NodeKind::math, NodeKind::glue, NodeKind::kern,
                                             NodeKind::penalty};

@ Nodes live in the pool of part~11 and nowhere else. The fields of a derived struct
start in the three bytes that follow |kind|.

@<What all nodes share@>=
struct Node {
  Link<Node> next;
  NodeKind kind;

  explicit Node(NodeKind what) : kind(what) {}
  template <class Kind> Kind& as() { return static_cast<Kind&>(*this); }
  template <class Kind> const Kind& as() const { return static_cast<const Kind&>(*this); }
  bool is(NodeKind what) const { return kind == what; }
  bool is_box() const { return kind == NodeKind::hbox || kind == NodeKind::vbox; }
  bool is_discardable() const { return discardable_kinds.has(kind); }
};

@ Most nodes are characters, and take eight bytes. A {\it ligature\/} is one character that a font
puts in place of several, as `fi' for \.f and \.i. It remembers those, since hyphenation may have to
take it apart, and whether the edges of the word had a hand in it.

\figure{nodes}

@<Characters and ligatures@>=
enum class FontId : std::uint16_t { null };

struct CharNode : Node {
  Character character;
  FontId font;
  CharNode(FontId in_font, Character code, NodeKind what = NodeKind::character)
      : Node(what), character(code), font(in_font) {}
  @<The node after a character@>
};

struct LigatureNode : CharNode {
  Link<Node> original;
  bool left_boundary = false, right_boundary = false;
  LigatureNode(FontId in_font, Character code, Node* replaced)
      : CharNode(in_font, code, NodeKind::ligature) { original = replaced; }
};

@ The letters of a word are made one after another, and so nearly always lie side by side (part~11).
|following| has the same value as |next|, but is quicker in a loop over a word. With |next|, the
processor cannot fetch a node until it has loaded the link to it. Here it predicts that the test
will fail, and goes on to the neighbouring node while the link is still being checked.

@<The node after a character@>=
Node* following() const {
  if (!next.spans(sizeof(CharNode))) [[unlikely]] return next;
  return reinterpret_cast<Node*>(reinterpret_cast<std::uintptr_t>(this) + sizeof(CharNode));
}

@ Boxes and rules are rectangles, measured from a reference point on their left edge: the height is
above the {\it baseline\/} through that point, and the depth below. A {\it rule\/} is solid ink. A
box holds a list, laid side by side in an {\it hbox\/} and downwards in a {\it vbox}. A dimension of
a rule may be |running|: it then extends to the bounds of the enclosing box.
The |position| here and below is where the input stood when the node was made.
@^boxes@> @^rules@>

@<Boxes and rules@>=
inline constexpr Scaled running{-0x40000000};

struct Rectangle : Node {
  Scaled width, height, depth;
  SourcePosition position;
  using Node::Node;
};

struct RuleNode : Rectangle {
  RuleNode() : Rectangle(NodeKind::rule) { width = height = depth = running; }
};

struct Container : Rectangle {
  Link<Node> list;
  using Rectangle::Rectangle;
};

@ A box can be shifted, down in a horizontal list and to the right in a vertical one. Its glue is
not changed when the box is made; the box only records by what ratio glue of which order is to give.
That is called {\it setting\/} the glue. At the ratio here, \.{3pt plus 2pt} will come out as
4\thinspace pt: @^setting glue@>
\example
\setbox0=\hbox to 4pt{\hskip 3pt plus 2pt}\showbox0
\gives
> \box0=
\hbox(0.0+0.0)x4.0, glue set 0.5
.\glue 3.0 plus 2.0
...
\endexample
An hbox also notes if it is a displayed formula, since right-to-left text must not reverse one.

@<Boxes and rules@>=
enum class GlueSign : std::uint8_t { rigid, stretching, shrinking };
enum class BoxOrder : std::uint8_t { as_written, display };

struct BoxNode : Container {
  Scaled shift;
  GlueSign glue_sign = GlueSign::rigid;
  GlueOrder glue_order = GlueOrder::normal;
  BoxOrder order = BoxOrder::as_written;
  double glue_ratio = 0;
  explicit BoxNode(NodeKind what = NodeKind::hbox) : Container(what) {}
};

@ An {\it alignment\/} is a table. A column is as wide as its widest cell, so a cell or row has to
wait for its final size until the last row is in. Meanwhile it is {\it unset}, and keeps the total
flexibility of its list.

@<Boxes and rules@>=
struct UnsetNode : Container {
  Scaled stretch, shrink;
  GlueOrder stretch_order = GlueOrder::normal, shrink_order = GlueOrder::normal;
  std::uint16_t extra_columns = 0;
  UnsetNode() : Container(NodeKind::unset) {}
};

@ Glue that came from a parameter says which, for the sake of \.{\\showbox}. {\it Leaders\/} are
glue with a box or rule to fill it, like the dots in a table of contents. The roles |non_script| and
|math_units| occur in formulas, where the size of a space depends on the size of the type.

@<Space and penalties@>=
enum class GlueRole : std::uint8_t {
  plain, non_script, math_units, aligned_leaders, centered_leaders, expanded_leaders
};

struct GlueNode : Node {
  GlueRole role = GlueRole::plain;
  Skip parameter;
  Glue glue;
  Link<Node> leader;
  SourcePosition position;
  explicit GlueNode(const Glue& value, Skip origin = Skip::none)
      : Node(NodeKind::glue), parameter(origin), glue(value) {}
  bool is_leaders() const { return role >= GlueRole::aligned_leaders; }
};

@ A kern is rigid space. Only an explicit one, from \.{\\kern} or \.{\\/}, can be a place to
break a line; the others belong to the characters around them. The last three kinds are made only at
the pdftex level, by \module{letter-spacing} and \module{protrusion}.
@^kerns@> @^penalties@>

A {\it penalty\/} is a place where a line or page may be broken, with the cost of doing so. From
10000 up it forbids the break, and from $-10000$ down it forces one.

@<Space and penalties@>=
enum class KernKind : std::uint8_t {
  implicit, explicit_kern, accent, math_units, automatic, left_margin, right_margin
};

struct KernNode : Node {
  KernKind origin;
  Scaled width;
  SourcePosition position;
  explicit KernNode(Scaled amount, KernKind why = KernKind::implicit)
      : Node(NodeKind::kern), origin(why), width(amount) {}
};

inline constexpr std::int32_t infinite_penalty = 10000, eject_penalty = -10000;

struct PenaltyNode : Node {
  std::int32_t penalty;
  explicit PenaltyNode(std::int32_t amount) : Node(NodeKind::penalty), penalty(amount) {}
};

@ A {\it discretionary\/} is a place where a word may be divided. If a line is broken there,
|pre_break| ends it, |post_break| starts the next, and the |replace_count| nodes that follow the
discretionary vanish. Usually there is only a hyphen in |pre_break|; but to divide `office' within
its ligature, `f-' and `fi' must replace `ffi'.
@^discretionaries@>

@<Hyphens, formulas and directions@>=
struct DiscretionaryNode : Node {
  std::uint16_t replace_count = 0;
  Link<Node> pre_break, post_break;
  DiscretionaryNode() : Node(NodeKind::discretionary) {}
};

@ A math node is one of a pair of {\it brackets\/} in a horizontal list. |math_on| and |math_off| go
around a formula, and have the width of \.{\\mathsurround}. The others go around a stretch of text
that runs from left to right (\.L) or from right to left (\.R), or around the part of a formula
(\.M) that lands on one line of such text; see \module{directions}. Each end is its beginning plus
one.

@<Hyphens, formulas and directions@>=
enum class Bracket : std::uint8_t {
  math_on, math_off, begin_m, end_m, begin_l = 6, end_l, begin_r = 10, end_r
};

struct MathNode : Node {
  Bracket bracket;
  Scaled width;
  SourcePosition position;
  MathNode(Scaled surround, Bracket which)
      : Node(NodeKind::math), bracket(which), width(surround) {}
  bool is_end() const { return static_cast<int>(bracket) % 2 != 0; }
};

@ Three things may be written in a paragraph, but move out of their line into the vertical list. An
{\it insertion\/} is material for another part of the page, such as a footnote. Its |size| is its
natural height plus depth, and the other numbers are for splitting it between pages. @^insertions@>

@<Nodes that move to the page@>=
struct InsertionNode : Node {
  std::uint8_t box_number = 0;
  std::int32_t floating_penalty = 0;
  Scaled size, split_max_depth;
  Glue split_top_skip;
  Link<Node> list;
  InsertionNode() : Node(NodeKind::insertion) {}
};

@ A {\it mark\/} is a text from which running heads are made. An {\it adjustment}, from
\.{\\vadjust}, is vertical material to go next to the line. @^marks@>

@<Nodes that move to the page@>=
struct MarkNode : Node {
  std::uint16_t mark_class;
  TokenList text;
  MarkNode(std::uint16_t number, TokenList tokens)
      : Node(NodeKind::mark), mark_class(number), text(tokens) {}
};

struct AdjustmentNode : Node {
  bool before_line = false;
  Link<Node> list;
  AdjustmentNode() : Node(NodeKind::adjustment) {}
};

@ A finished list is known by its first node, or |nullptr|. While one is being built we
keep hold of its last node too. |append| takes a single node and |splice| a whole list.

@<A list under construction@>=
inline Node* last_of(Node* list) {
  while (list != nullptr && list->next != nullptr) list = list->next;
  return list;
}

struct NodeList {
  Node* head = nullptr;
  Node* tail = nullptr;

  bool empty() const { return head == nullptr; }
  template <class Kind> Kind* append(Kind* node) {
    if (tail == nullptr) head = node;
    else tail->next = node;
    tail = node;
    return node;
  }
  void splice(Node* list) {
    if (list != nullptr) tail = last_of(append(list));
  }
  Node* take() {
    Node* const list = head;
    head = tail = nullptr;
    return list;
  }
};
