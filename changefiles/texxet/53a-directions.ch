The stack of segments follows whatsits, and makes them.

@x
bool note(const MathNode& node) {
@y
template <class Kind> bool note(const Kind& node) {
@z

@x
Node* openings(NodePool& nodes, Node* rest = nullptr) const;
@y
static bool is_bracket(const Node& node) { return is_whatsit(node, Whatsit::direction); }
static Node* make_bracket(NodePool& nodes, Bracket bracket) {
  return nodes.make<DirectionNode>(bracket);
}
Node* openings(NodePool& nodes, Node* rest = nullptr) const;
@z

@x
  Node* const node = nodes.make<MathNode>(zero_pt, bracket);
@y
  Node* const node = SegmentStack::make_bracket(nodes, bracket);
@z

@x
    push(node->as<MathNode>().bracket);
@y
    push(node->as<DirectionNode>().bracket);
@z
