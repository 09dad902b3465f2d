@* The type and size of each node.
A node does not record how large it is or which struct it is; its kind says that, and for a whatsit
its action. This module is the one place that knows the correspondence. |visit_type| calls a
function with the struct's type, and from that the compiler works out the tables behind |words_of|.

@(node-types.hpp@>=
#pragma once
#include "data/noads.hpp"
#include "data/pdf-whatsits.hpp"
#include <type_traits>

namespace weftex {
@<The struct of each kind@>
@<The struct of each whatsit@>
@<The size of a node@>
}

@ The {\it noads\/} among these are the nodes of formulas (part~34).

@<The struct of each kind@>=
template <class Visitor> constexpr auto visit_type(NodeKind kind, Visitor visit) {
  switch (kind) {
  case NodeKind::character: return visit(std::type_identity<CharNode>{});
  case NodeKind::hbox: case NodeKind::vbox: return visit(std::type_identity<BoxNode>{});
  case NodeKind::rule: return visit(std::type_identity<RuleNode>{});
  case NodeKind::insertion: return visit(std::type_identity<InsertionNode>{});
  case NodeKind::mark: return visit(std::type_identity<MarkNode>{});
  case NodeKind::adjustment: return visit(std::type_identity<AdjustmentNode>{});
  case NodeKind::ligature: return visit(std::type_identity<LigatureNode>{});
  case NodeKind::discretionary: return visit(std::type_identity<DiscretionaryNode>{});
  case NodeKind::whatsit: return visit(std::type_identity<WhatsitNode>{});
  case NodeKind::math: return visit(std::type_identity<MathNode>{});
  case NodeKind::glue: return visit(std::type_identity<GlueNode>{});
  case NodeKind::kern: return visit(std::type_identity<KernNode>{});
  case NodeKind::penalty: return visit(std::type_identity<PenaltyNode>{});
  case NodeKind::unset: return visit(std::type_identity<UnsetNode>{});
  case NodeKind::style: return visit(std::type_identity<StyleNode>{});
  case NodeKind::choice: return visit(std::type_identity<ChoiceNode>{});
  case NodeKind::radical: return visit(std::type_identity<RadicalNoad>{});
  case NodeKind::fraction: return visit(std::type_identity<FractionNoad>{});
  case NodeKind::accent: return visit(std::type_identity<AccentNoad>{});
  case NodeKind::left: case NodeKind::right: return visit(std::type_identity<FenceNoad>{});
  default: return visit(std::type_identity<Noad>{});
  }
}

@ A new whatsit with operands needs a line here, and no more, to be made, copied and freed.

@<The struct of each whatsit@>=
template <class Visitor> constexpr auto visit_type(Whatsit action, Visitor visit) {
  switch (action) {
  case Whatsit::open: case Whatsit::write: return visit(std::type_identity<StreamTextNode>{});
  case Whatsit::close: return visit(std::type_identity<StreamNode>{});
  case Whatsit::special: return visit(std::type_identity<SpecialNode>{});
  case Whatsit::language: return visit(std::type_identity<LanguageNode>{});
  case Whatsit::literal: return visit(std::type_identity<LiteralNode>{});
  case Whatsit::colour_stack: return visit(std::type_identity<ColourStackNode>{});
  case Whatsit::set_matrix: return visit(std::type_identity<MatrixNode>{});
  case Whatsit::object: return visit(std::type_identity<ObjectNode>{});
  case Whatsit::form: case Whatsit::picture: return visit(std::type_identity<AreaNode>{});
  case Whatsit::annotation: return visit(std::type_identity<AnnotationNode>{});
  case Whatsit::start_link: return visit(std::type_identity<LinkNode>{});
  case Whatsit::destination: return visit(std::type_identity<DestinationNode>{});
  case Whatsit::thread: case Whatsit::start_thread: return visit(std::type_identity<ThreadNode>{});
  case Whatsit::snap: return visit(std::type_identity<SnapNode>{});
  case Whatsit::snap_early: return visit(std::type_identity<EarlySnapNode>{});
  default: return visit(std::type_identity<WhatsitNode>{});
  }
}

@ Nodes are measured in words of eight bytes.

@<The size of a node@>=
template <class Kind> inline constexpr std::size_t words_in = (sizeof(Kind) + 7) / 8;
static_assert(sizeof(CharNode) == 8);

template <class Code> inline constexpr auto words_by = [] {
  std::array<std::uint8_t, 64> table{};
  for (std::size_t code = 0; code < table.size(); ++code)
    table[code] = visit_type(static_cast<Code>(code), [](auto type) {
      return static_cast<std::uint8_t>(words_in<typename decltype(type)::type>);
    });
  return table;
}();

inline std::size_t words_of(const Node& node) {
  if (node.is(NodeKind::whatsit)) [[unlikely]]
    return words_by<Whatsit>[static_cast<std::size_t>(node.as<WhatsitNode>().action)];
  return words_by<NodeKind>[static_cast<std::size_t>(node.kind)];
}
