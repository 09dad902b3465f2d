@* The state of lists.
This module saves and loads lists of tokens and of nodes by their contents, for
\module{snapshots}. A list of tokens that came with the format is the same in every run, so its
index will do.

@c
#include "job/snapshots.hpp"
#include "data/freeing.hpp"
#include "job/engine.hpp"
#include <algorithm>

namespace weftex {
void Snapshots::spell_out(TokenList& text, bool is_macro) {
  const TokenSpan run = engine.store[text];
  std::string_view spelling(reinterpret_cast<const char*>(run.data()), run.size_bytes());
  show(spelling);
  if (is_loading()) text = meanings.list_from(spelling, is_macro);
}

void Snapshots::tokens(TokenList& text) {
  if (pass == Pass::releasing) engine.store.release(std::exchange(text, {}));
  else if (number(engine.store.is_permanent(text)) != 0) plain(text);
  else spell_out(text, false);
}

@ A shared list is saved in the first of four ways that fits: by its index, if it is the format's;
by its owner, if it is a macro's; by its serial number, if it has been shown before in this pass; or
else by a new serial number and its tokens.

@c
void Snapshots::shared(TokenList& text, bool is_macro) {
  if (pass == Pass::releasing) return tokens(text);
  if (number(engine.store.is_permanent(text)) != 0) return plain(text);
  Token owner = is_saving() ? meanings.owner_of(text) : no_token;
  if (show(owner); owner != no_token) {
    if (is_loading()) text = engine.store.retain(engine.names[owner].list());
    return;
  }
  const std::size_t known = is_loading() ? lists_loaded.size() : list_numbers.size();
  const std::size_t serial = number(list_numbers.try_emplace(text.index, known).first->second);
  if (serial == known) spell_out(text, is_macro);
  if (is_loading() && serial == known) lists_loaded.push_back(text.index);
  else if (is_loading()) text = engine.store.retain({lists_loaded[serial]});
}

@ The identity of glue \see{Glue} is a serial number, which is higher in a run that has made more
glue. But all that matters is which values have the same one, so they are numbered afresh.
Identities 907, 512, 907 in one run and 911, 512, 911 in another are both saved as first, second,
first.

@c
void Snapshots::glue(Glue& value) {
  constexpr std::uint32_t first = Glue::anonymous + 1;
  (*this)(value.width, value.stretch, value.shrink, value.stretch_order, value.shrink_order);
  std::size_t serial = value.identity;
  if (is_saving() && serial >= first)
    serial = glue_numbers.try_emplace(value.identity, first + glue_numbers.size()).first->second;
  if (serial = number(serial); !is_loading()) return;
  value.identity = serial == Glue::the_zero ? Glue::the_zero : Glue::anonymous;
  if (serial == first + identities_loaded.size()) {
    engine.equivalents.identify(value);
    identities_loaded.push_back(value.identity);
  } else if (serial >= first) value.identity = identities_loaded[serial - first];
}

@ Each node starts with its kind and, for a whatsit, its action; |NodeKind::right|, which is in no
finished list, marks the end. In loading we make a blank node of that kind, and fill it in. The
function calls itself for the list in a box, so we give up if boxes are nested very deep.

@c
void Snapshots::list(Node*& head) {
  if (pass == Pass::releasing) return engine.nodes.discard_list(std::exchange(head, nullptr));
  if (pass == Pass::starting) return;
  if (++depth > 200) throw CannotSave{};
  NodeList made;
  for (Node* node = is_saving() ? head : nullptr;; node = node->next) {
    NodeKind kind = node != nullptr ? node->kind : NodeKind::right;
    if (show(kind); kind == NodeKind::right) break;
    Whatsit action = is_saving() && kind == NodeKind::whatsit ? node->as<WhatsitNode>().action
                                                              : Whatsit{};
    if (kind == NodeKind::whatsit) show(action);
    if (is_loading()) @<Make a blank |node| of that |kind|@>
    show_fields(*node);
  }
  if (is_loading()) head = made.head;
  --depth;
}

@ The pool can copy a node of any kind, so we give it a model whose other bytes are zero. The model
has room for the largest.

@<Make a blank |node|...@>= {
  constexpr auto largest = [](const auto& table) {
    return *std::max_element(table.begin(), table.end());
  };
  std::array<std::uint64_t, std::max(largest(words_by<NodeKind>), largest(words_by<Whatsit>))>
      blank{};
  auto* const model = reinterpret_cast<WhatsitNode*>(blank.data());
  model->kind = kind;
  model->action = action;
  node = made.append(engine.nodes.copy_node(*model));
}

@ No checkpoint is taken inside a formula or an alignment, so their nodes do not occur.

@c
void Snapshots::show_fields(Node& node) {
  State& state = *this;
  const auto inner = [&](Link<Node>& link) {
    Node* head = link;
    list(head);
    link = head;
  };
  switch (node.kind) {
  @<Cases for characters and boxes@>
  @<Cases for glue and other spaces@>
  @<Cases for what a list carries along@>
  default: throw CannotSave{};
  }
}

@ A ligature has the fields of a character too, and a box those of a rule.

@<Cases for characters and boxes@>=
case NodeKind::ligature:
  inner(node.as<LigatureNode>().original);
  state(node.as<LigatureNode>().left_boundary, node.as<LigatureNode>().right_boundary);
  [[fallthrough]];
case NodeKind::character: return state(node.as<CharNode>().character, node.as<CharNode>().font);
case NodeKind::hbox: case NodeKind::vbox: {
  auto& box = node.as<BoxNode>();
  state(box.shift, box.glue_sign, box.glue_order, box.order, box.glue_ratio);
  inner(box.list);
  [[fallthrough]];
}
case NodeKind::rule: {
  auto& rule = node.as<Rectangle>();
  return state(rule.width, rule.height, rule.depth, rule.position);
}

@ The position in the source is saved too, since Sync\TeX\ may want it.

@<Cases for glue and other spaces@>=
case NodeKind::glue: {
  auto& space = node.as<GlueNode>();
  state(space.role, space.parameter, space.position);
  glue(space.glue);
  return inner(space.leader);
}
case NodeKind::kern: {
  auto& kern = node.as<KernNode>();
  return state(kern.origin, kern.width, kern.position);
}
case NodeKind::math: {
  auto& math = node.as<MathNode>();
  return state(math.bracket, math.width, math.position);
}
case NodeKind::penalty: return state(node.as<PenaltyNode>().penalty);

@ These hold lists of their own, of nodes or of tokens.

@<Cases for what a list carries along@>=
case NodeKind::discretionary:
  state(node.as<DiscretionaryNode>().replace_count);
  inner(node.as<DiscretionaryNode>().pre_break);
  return inner(node.as<DiscretionaryNode>().post_break);
case NodeKind::insertion: {
  auto& insert = node.as<InsertionNode>();
  state(insert.box_number, insert.floating_penalty, insert.size, insert.split_max_depth);
  glue(insert.split_top_skip);
  return inner(insert.list);
}
case NodeKind::adjustment:
  state(node.as<AdjustmentNode>().before_line);
  return inner(node.as<AdjustmentNode>().list);
case NodeKind::mark:
  state(node.as<MarkNode>().mark_class);
  return tokens(node.as<MarkNode>().text);
case NodeKind::whatsit: return show_whatsit(node);

@ There are many kinds of whatsit, made of a few fields. As in \module{freeing}, the compiler finds
which a kind has.

@c
void Snapshots::show_whatsit(Node& node) {
  visit_type(node.as<WhatsitNode>().action, [&](auto type) {
    [[maybe_unused]] auto& whatsit = node.as<typename decltype(type)::type>();
    [[maybe_unused]] State& state = *this;
    if constexpr (requires { whatsit.stream; }) state(whatsit.stream);
    if constexpr (requires { whatsit.is_deferred; }) state(whatsit.is_deferred);
    if constexpr (requires { whatsit.language; }) state.plain(whatsit.language);
    @<Show the fields that only whatsits for PDF have@>
  });
  visit_token_lists(node, [&](TokenList& text) { tokens(text); });
}
}

@ The token lists of these whatsits are not named here, since |visit_token_lists| finds them.

@<Show the fields that only...@>=
if constexpr (requires { whatsit.mode; }) state(whatsit.mode);
if constexpr (requires { whatsit.stack; }) state(whatsit.operation, whatsit.stack);
if constexpr (requires { whatsit.object; }) state(whatsit.object);
if constexpr (requires { whatsit.size; }) state.plain(whatsit.size);
if constexpr (requires { whatsit.identifier; }) state(whatsit.identifier.number);
if constexpr (requires { whatsit.fit; }) state(whatsit.fit, whatsit.has_zoom, whatsit.zoom);
if constexpr (requires { whatsit.grid; }) state.glue(whatsit.grid);
if constexpr (requires { whatsit.share; }) state(whatsit.share);
if constexpr (requires { whatsit.effect; }) {
  Action& effect = whatsit.effect;
  state(effect.kind, effect.window, effect.has_structure, effect.target.number,
        effect.structure.number);
}
