The brackets of a segment are whatsits, so they never vanish at a line break.

@x
  open, write, close, special, language, save_position,
@y
  open, write, close, special, language, save_position, direction,
@z

@x
inline bool is_whatsit(const Node& node, Whatsit action) {
@y
struct DirectionNode : WhatsitNode {
  Bracket bracket;
  explicit DirectionNode(Bracket which = Bracket::begin_l)
      : WhatsitNode(Whatsit::direction), bracket(which) {}
  bool is_end() const { return static_cast<int>(bracket) % 2 != 0; }
};

inline bool is_whatsit(const Node& node, Whatsit action) {
@z
