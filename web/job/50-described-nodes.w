@* Nodes, described.
This module puts the boxes of a format into a description, and takes them out again. Boxes can be
nested a million deep, so records are not nested at all. Whatever holds a list gives just a number
for it, or zero if it is empty. The list itself comes later: a record \.{list} with that number,
and then a record for each node. After \.{\\setbox3=\\hbox\{\\kern1sp\}} there are five:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{register}&\.{box} number~3 holds list~1\cr
\.{list}&number 1\cr
\.{hbox}&its \.{width} is 1, \dots, and it holds list~2\cr
\.{list}&number 2\cr
\.{kern}&its \.{width} is 1, and its \.{origin} is \.{explicit}\cr}}$$

@(described-nodes.hpp@>=
#pragma once
#include "job/described-tokens.hpp"
#include <functional>

namespace weftex {
@<What describing nodes uses@>
class DescribedNodes : DescribedNodesUses {
public:
  explicit DescribedNodes(DescribedNodesUses uses) : DescribedNodesUses(std::move(uses)) {}
  void box_field(Record& record, int register_number);
  void box_field(Record& record, BoxNode*& box);
  void glue_fields(Record& record, Glue& glue);
  void describe();
  bool build(Record& record);
  void finish_building();

private:
  @<Lists that are still to come@>
  @<The fields of each kind of node@>
};
}

@ Marks and whatsits hold token lists, which |tokens| describes. A whatsit may also name a PDF
object, and |has_object_for| tells whether that exists.

@<What describing nodes uses@>=
struct DescribedNodesUses {
  DescriptionWriter& writer;
  NodePool& nodes;
  TokenStore& store;
  const Fonts& fonts;
  Equivalents& equivalents;
  DescribedTokens& tokens;
  std::function<bool(const WhatsitNode&)> has_object_for;
};

@ When the builder reads that a box holds list~2, the nodes of that list are still to come. It notes
a |Promise|, which says what kind of nodes they may be, and has a function to put them into the box.
A promise is kept only once, so no description can make two nodes share a list, or put a box inside
itself.

@<Lists that are still to come@>=
enum class Contents : std::uint8_t { horizontal, vertical, letters, word_piece, leader, box };
struct Promise {
  Contents contents;
  std::function<void(Node*)> keep;
};
void list_field(Record& record, std::string_view name, Node* list, Promise promise);
void list_field(Record& record, std::string_view name, Link<Node>& link, Contents contents);
bool may_append(const Node& node) const;
void close_list();

std::vector<Node*> to_describe;
std::map<std::int64_t, Promise> promises;
std::optional<Promise> open_promise;
NodeList open_list;
int still_to_replace = 0;
std::map<std::int64_t, std::uint32_t> glue_identities;

@ One function for each kind serves in both directions. A node is built by making a blank one of its
kind, and showing it to that function.

@<The fields of each kind of node@>=
Node* make_blank(std::string_view kind);
void node_fields(Record& record, Node& node);
void character_fields(Record& record, CharNode& node);
void fields(Record& record, LigatureNode& node);
void fields(Record& record, BoxNode& node);
void fields(Record& record, UnsetNode& node);
void fields(Record& record, GlueNode& node);
void fields(Record& record, DiscretionaryNode& node);
void fields(Record& record, InsertionNode& node);

@ The kind of a node is the kind of its record, and each whatsit has one of its own. A formula is
laid out before it can get into a box, so noads need no words.

@c
#include "job/described-nodes.hpp"
#include "data/primitives.hpp"
#include "job/described-whatsits.hpp"
#include <cmath>
#include <cstring>

namespace weftex {
namespace {
std::string_view word_for(NodeKind kind) {
  using enum NodeKind;
  switch (kind) {
  case character: return "character";
  case ligature: return "ligature";
  case hbox: return "hbox";
  case vbox: return "vbox";
  case unset: return "unset";
  case rule: return "rule";
  case glue: return "glue";
  case kern: return "kern";
  case penalty: return "penalty";
  case discretionary: return "discretionary";
  case math: return "math";
  case insertion: return "insertion";
  case mark: return "mark";
  case adjustment: return "adjustment";
  case whatsit: case style: case choice: case ordinary: case large_operator: case binary:
  case relation: case opening: case closing: case punctuation: case inner: case radical:
  case fraction: case underline: case overline: case accent: case vcenter: case left: case right:
    break;
  }
  return {};
}
@<Words for the parts of a node@>
@<Fields that several kinds have@>
}

@ These words are for glue and the boxes that set it.

@<Words for the parts of a node@>=
std::string_view word_for(GlueOrder order) {
  switch (order) {
  case GlueOrder::normal: return "normal";
  case GlueOrder::fil: return "fil";
  case GlueOrder::fill: return "fill";
  case GlueOrder::filll: return "filll";
  }
  return {};
}

std::string_view word_for(GlueSign sign) {
  switch (sign) {
  case GlueSign::rigid: return "rigid";
  case GlueSign::stretching: return "stretching";
  case GlueSign::shrinking: return "shrinking";
  }
  return {};
}

std::string_view word_for(BoxOrder order) {
  switch (order) {
  case BoxOrder::as_written: return "as written";
  case BoxOrder::display: return "display";
  }
  return {};
}

@ Glue that came from a parameter gives the name of that primitive.

@<Words for the parts of a node@>=
std::string_view word_for(GlueRole role) {
  switch (role) {
  case GlueRole::plain: return "plain";
  case GlueRole::non_script: return "nonscript";
  case GlueRole::math_units: return "mu";
  case GlueRole::aligned_leaders: return "leaders";
  case GlueRole::centered_leaders: return "cleaders";
  case GlueRole::expanded_leaders: return "xleaders";
  }
  return {};
}

std::string_view word_for(Skip parameter) {
  if (parameter >= Skip::none) return parameter == Skip::none ? "none" : "";
  return find_primitive(variable_at(slot(parameter)))->name;
}

@ The other words are for kerns and brackets.

@<Words for the parts of a node@>=
std::string_view word_for(KernKind origin) {
  switch (origin) {
  case KernKind::implicit: return "implicit";
  case KernKind::explicit_kern: return "explicit";
  case KernKind::accent: return "accent";
  case KernKind::math_units: return "mu";
  case KernKind::automatic: return "automatic";
  case KernKind::left_margin: return "left margin";
  case KernKind::right_margin: return "right margin";
  }
  return {};
}

std::string_view word_for(Bracket bracket) {
  switch (bracket) {
  case Bracket::math_on: return "mathon";
  case Bracket::math_off: return "mathoff";
  case Bracket::begin_m: return "beginM";
  case Bracket::end_m: return "endM";
  case Bracket::begin_l: return "beginL";
  case Bracket::end_l: return "endL";
  case Bracket::begin_r: return "beginR";
  case Bracket::end_r: return "endR";
  }
  return {};
}

@*1 Fields. Lengths are in scaled points, and a running dimension of a rule is $-2^{30}$.

@<Fields that several kinds have@>=
static_assert(running.sp == -(1 << 30));

void position_fields(Record& record, SourcePosition& position) {
  record.field("file", position.file, 0);
  record.field("line", position.line);
}

void rectangle_fields(Record& record, Rectangle& node) {
  record.field("width", node.width.sp);
  record.field("height", node.height.sp);
  record.field("depth", node.depth.sp);
  position_fields(record, node.position);
}

@ Glue that is the very same as other glue has the same \.{identity}. That is 0 for the zero glue
and 1 for anonymous glue; the others are numbered as they are met, and a builder asks for a new
identity for each.

@c
void DescribedNodes::glue_fields(Record& record, Glue& glue) {
  record.field("width", glue.width.sp);
  record.field("stretch", glue.stretch.sp);
  record.field("shrink", glue.shrink.sp);
  record.choice("stretch order", glue.stretch_order, word_for);
  record.choice("shrink order", glue.shrink_order, word_for);
  if (!record.is_loading()) {
    const auto next = static_cast<std::uint32_t>(glue_identities.size() + 2);
    if (glue.is_the_zero() || glue.identity == Glue::anonymous)
      record.put("identity", glue.is_the_zero() ? 0 : 1);
    else record.put("identity", glue_identities.try_emplace(glue.identity, next).first->second);
    return;
  }
  const std::int64_t number = record.number("identity", 0, UINT32_MAX);
  glue.identity = number == 0 ? Glue::the_zero : Glue::anonymous;
  if (number < 2) return;
  if (const auto known = glue_identities.find(number); known != glue_identities.end())
    glue.identity = known->second;
  equivalents.identify(glue);
  glue_identities[number] = glue.identity;
}

@ The rarer kinds have functions of their own.

@c
void DescribedNodes::node_fields(Record& record, Node& node) {
  switch (node.kind) {
  case NodeKind::character: return character_fields(record, node.as<CharNode>());
  case NodeKind::ligature: return fields(record, node.as<LigatureNode>());
  case NodeKind::hbox: case NodeKind::vbox: return fields(record, node.as<BoxNode>());
  case NodeKind::unset: return fields(record, node.as<UnsetNode>());
  case NodeKind::rule: return rectangle_fields(record, node.as<RuleNode>());
  case NodeKind::glue: return fields(record, node.as<GlueNode>());
  case NodeKind::discretionary: return fields(record, node.as<DiscretionaryNode>());
  case NodeKind::insertion: return fields(record, node.as<InsertionNode>());
  case NodeKind::penalty: return record.field("penalty", node.as<PenaltyNode>().penalty);
  case NodeKind::kern:
    record.field("width", node.as<KernNode>().width.sp);
    record.choice("origin", node.as<KernNode>().origin, word_for);
    return position_fields(record, node.as<KernNode>().position);
  case NodeKind::math:
    record.field("width", node.as<MathNode>().width.sp);
    record.choice("bracket", node.as<MathNode>().bracket, word_for);
    return position_fields(record, node.as<MathNode>().position);
  case NodeKind::mark:
    record.field("class", node.as<MarkNode>().mark_class, 0, all_registers - 1);
    return tokens.list_field(record, "text", node.as<MarkNode>().text);
  case NodeKind::adjustment:
    record.field("before line", node.as<AdjustmentNode>().before_line);
    return list_field(record, "list", node.as<AdjustmentNode>().list, Contents::vertical);
  default:
    whatsit_fields(record, node.as<WhatsitNode>(),
                   {store, tokens, [this](Record& own, Glue& glue) { glue_fields(own, glue); }});
  }
}

@ Fonts are described before any node is.

@c
void DescribedNodes::character_fields(Record& record, CharNode& node) {
  auto font = static_cast<int>(node.font);
  record.field("font", font, 0, static_cast<int>(fonts.newest()));
  insist(font != 0, "a character of the null font");
  if (record.is_loading()) node.font = static_cast<FontId>(font);
  record.field("code", node.character);
}

void DescribedNodes::fields(Record& record, LigatureNode& node) {
  character_fields(record, node);
  record.field("left boundary", node.left_boundary);
  record.field("right boundary", node.right_boundary);
  list_field(record, "original", node.original, Contents::letters);
}

void DescribedNodes::fields(Record& record, DiscretionaryNode& node) {
  record.field("replace count", node.replace_count);
  list_field(record, "pre break", node.pre_break, Contents::word_piece);
  list_field(record, "post break", node.post_break, Contents::word_piece);
}

@ A glue ratio must come back to the last bit, so it is given as the 64 bits of an IEEE~754 number.

@c
void DescribedNodes::fields(Record& record, BoxNode& node) {
  static_assert(std::numeric_limits<double>::is_iec559);
  rectangle_fields(record, node);
  record.field("shift", node.shift.sp);
  record.choice("glue sign", node.glue_sign, word_for);
  record.choice("glue order", node.glue_order, word_for);
  record.choice("order", node.order, word_for);
  std::int64_t bits = 0;
  std::memcpy(&bits, &node.glue_ratio, sizeof bits);
  record.field("glue ratio", bits);
  if (record.is_loading()) std::memcpy(&node.glue_ratio, &bits, sizeof bits);
  insist(std::isfinite(node.glue_ratio), "a glue ratio that is no number");
  list_field(record, "list", node.list,
             node.is(NodeKind::hbox) ? Contents::horizontal : Contents::vertical);
}

void DescribedNodes::fields(Record& record, UnsetNode& node) {
  rectangle_fields(record, node);
  record.field("stretch", node.stretch.sp);
  record.field("shrink", node.shrink.sp);
  record.choice("stretch order", node.stretch_order, word_for);
  record.choice("shrink order", node.shrink_order, word_for);
  record.field("extra columns", node.extra_columns);
  list_field(record, "list", node.list, Contents::horizontal);
}

@ Only leaders have a leader, and they must. The glue of an insertion is its \.{\\splittopskip}.

@c
void DescribedNodes::fields(Record& record, GlueNode& node) {
  glue_fields(record, node.glue);
  record.choice("role", node.role, word_for);
  record.choice("parameter", node.parameter, word_for);
  position_fields(record, node.position);
  if (!node.is_leaders()) return;
  if (record.is_loading()) record.number("leader", 1, INT64_MAX);
  list_field(record, "leader", node.leader, Contents::leader);
}

void DescribedNodes::fields(Record& record, InsertionNode& node) {
  record.field("box", node.box_number, 0, 254);
  record.field("floating penalty", node.floating_penalty);
  record.field("size", node.size.sp);
  record.field("split max depth", node.split_max_depth.sp);
  glue_fields(record, node.split_top_skip);
  list_field(record, "list", node.list, Contents::vertical);
}

@*1 Lists. To describe a list is only to give it a number, and to load one is only to note the
promise.

@c
void DescribedNodes::list_field(Record& record, std::string_view name, Node* list,
                                Promise promise) {
  if (!record.is_loading()) {
    if (list != nullptr) to_describe.push_back(list);
    record.put(name, list == nullptr ? 0 : static_cast<std::int64_t>(to_describe.size()));
  } else if (const std::int64_t number = record.has(name) ? record.number(name, 0, INT64_MAX) : 0)
    insist(promises.emplace(number, std::move(promise)).second, "a list with two owners");
}

void DescribedNodes::list_field(Record& record, std::string_view name, Link<Node>& link,
                                Contents contents) {
  list_field(record, name, link, {contents, [&link](Node* list) { link = list; }});
}

void DescribedNodes::box_field(Record& record, int number) {
  const auto keep = [this, number](Node* box) {
    nodes.discard_list(equivalents.exchange_box(number, &box->as<BoxNode>()));
  };
  list_field(record, "list", equivalents.box(number), {Contents::box, keep});
}

void DescribedNodes::box_field(Record& record, BoxNode*& box) {
  const auto keep = [&box](Node* built) { box = &built->as<BoxNode>(); };
  list_field(record, "list", box, {Contents::box, keep});
}

@ The lists that are met on the way join the end of the queue.

@c
void DescribedNodes::describe() {
  for (std::size_t done = 0; done < to_describe.size(); ++done) {
    writer.add(Record("list").put("number", static_cast<std::int64_t>(done + 1)));
    for (Node* node = to_describe[done]; node != nullptr; node = node->next) {
      Record record(node->is(NodeKind::whatsit) ? word_for(node->as<WhatsitNode>().action)
                                                : word_for(node->kind));
      node_fields(record, *node);
      writer.add(record);
    }
  }
}

@ A record that is not for a node gives |nullptr|.

@c
Node* DescribedNodes::make_blank(std::string_view kind) {
  using enum NodeKind;
  if (kind == word_for(character)) return nodes.make<CharNode>(FontId::null, 0);
  if (kind == word_for(ligature)) return nodes.make<LigatureNode>(FontId::null, 0, nullptr);
  if (kind == word_for(hbox)) return nodes.make<BoxNode>(hbox);
  if (kind == word_for(vbox)) return nodes.make<BoxNode>(vbox);
  if (kind == word_for(unset)) return nodes.make<UnsetNode>();
  if (kind == word_for(rule)) return nodes.make<RuleNode>();
  if (kind == word_for(glue)) return nodes.make<GlueNode>(zero_glue);
  if (kind == word_for(kern)) return nodes.make<KernNode>(zero_pt);
  if (kind == word_for(penalty)) return nodes.make<PenaltyNode>(0);
  if (kind == word_for(discretionary)) return nodes.make<DiscretionaryNode>();
  if (kind == word_for(math)) return nodes.make<MathNode>(zero_pt, Bracket::math_on);
  if (kind == word_for(insertion)) return nodes.make<InsertionNode>();
  if (kind == word_for(mark)) return nodes.make<MarkNode>(0, TokenList{});
  if (kind == word_for(adjustment)) return nodes.make<AdjustmentNode>();
  return make_blank_whatsit(nodes, kind);
}

@ Nodes go to the list that was opened last.

@c
bool DescribedNodes::build(Record& record) {
  if (record.kind() == "list") {
    close_list();
    auto promise = promises.extract(record.number("number", 1, INT64_MAX));
    insist(!promise.empty(), "a list with no owner");
    open_promise = std::move(promise.mapped());
    return true;
  }
  Node* const node = make_blank(record.kind());
  if (node == nullptr) return false;
  node_fields(record, *node);
  insist(open_promise && may_append(*node), "a node where none of its kind can be");
  insist(!node->is(NodeKind::whatsit) || has_object_for(node->as<WhatsitNode>()),
         "a whatsit for an object that does not exist");
  open_list.append(node);
  still_to_replace = std::max(still_to_replace - 1, 0);
  if (node->is(NodeKind::discretionary))
    still_to_replace = std::max<int>(still_to_replace, node->as<DiscretionaryNode>().replace_count);
  return true;
}

@ The rest of the engine takes it for granted that a vertical list has no letters, that a leader is
one box or rule, and so on. A forged description must not break those rules.

@c
bool DescribedNodes::may_append(const Node& node) const {
  const bool is_solid = node.is_box() || node.is(NodeKind::rule);
  const bool is_letter = node.is(NodeKind::character) || node.is(NodeKind::ligature);
  switch (open_promise->contents) {
  case Contents::horizontal: return true;
  case Contents::vertical:
    return !is_letter && !node.is(NodeKind::discretionary) && !node.is(NodeKind::math);
  case Contents::letters: return node.is(NodeKind::character);
  case Contents::word_piece: return is_letter || is_solid || node.is(NodeKind::kern);
  case Contents::leader: return open_list.empty() && is_solid;
  case Contents::box: return open_list.empty() && node.is_box();
  }
  return false;
}

@ A list ends when the next one begins, or the description ends. It must have a node, and all those
that its last discretionary replaces.

@c
void DescribedNodes::close_list() {
  if (!open_promise) return;
  insist(!open_list.empty() && still_to_replace == 0, "a list that ends too soon");
  open_promise->keep(open_list.take());
}

void DescribedNodes::finish_building() {
  close_list();
  insist(promises.empty(), "a list is missing");
}
}
