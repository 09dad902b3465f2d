A formula in a line is a left-to-right segment. A display is placed as TeX82 places it.

@x
  const Direction direction =
      segment != nullptr ? direction_of(segment->as<MathNode>().bracket) : Direction::left_to_right;
@y
  constexpr Direction direction = Direction::left_to_right;  // whatever is open
@z

@x
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_on));
@y
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_on));
  line.list.append(SegmentStack::make_bracket(nodes, Bracket::begin_l));
@z

@x
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_off));
@y
  line.list.append(SegmentStack::make_bracket(nodes, Bracket::end_l));
  line.list.append(nodes.make<MathNode>(surround, Bracket::math_off));
@z
