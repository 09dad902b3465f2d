A bracket is a whatsit, which says where it stands and which way its segment runs.

@x
  case Whatsit::language: return "language";
@y
  case Whatsit::language: return "language";
  case Whatsit::direction: return "direction";
@z

@x
void of(LanguageNode& node) {
@y
void of(DirectionNode& node) {
  bool is_end = node.is_end(), is_reflected = node.bracket >= Bracket::begin_r;
  record.field("end", is_end);
  record.field("reflected", is_reflected);
  node.bracket = is_reflected ? (is_end ? Bracket::end_r : Bracket::begin_r)
                              : (is_end ? Bracket::end_l : Bracket::begin_l);
}
void of(LanguageNode& node) {
@z
