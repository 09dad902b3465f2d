Nothing is turned round: the walk only says where the direction changes.

@x
bool in_leaders = false;
@y
bool in_leaders = false;
void put_bracket(const DirectionNode& node, Point at);
std::vector<Direction> segments{Direction::left_to_right};  // of the page, then of each open one
@z

@x
@*1 Whatsits. A \.{\\special} in leaders is part of the picture, and is repeated with each copy. A
@y
@*1 Reflections. A page starts from left to right, and a box inherits the direction of the segment
that it is in; so one stack serves for the whole page. A segment that runs the same way as its
surroundings, like a formula in ordinary text, leaves no trace. Packaging has seen to it that every
end has its beginning.

@c
void PageWalk::put_bracket(const DirectionNode& node, Point at) {
  const Direction inside = direction_of(node.bracket);
  if (node.is_end()) {
    segments.pop_back();
    if (inside != segments.back()) back_end.end_reflection(at);
  } else {
    if (inside != segments.back()) back_end.begin_reflection(at);
    segments.push_back(inside);
  }
}

@*1 Whatsits. A \.{\\special} in leaders is part of the picture, and is repeated with each copy. A
@z

@x
  case Whatsit::language: return;
@y
  case Whatsit::language: return;
  case Whatsit::direction: return put_bracket(node.as<DirectionNode>(), at);
@z
