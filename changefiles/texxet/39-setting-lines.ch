Every line closes its open segments, and the next reopens them.

@x
  const bool mixes = equivalents.mixes_directions();
@y
  constexpr bool mixes = true;
@z

@x
    if (node->is(NodeKind::math)) segments.note(node->as<MathNode>());
@y
    if (SegmentStack::is_bracket(*node)) segments.note(node->as<DirectionNode>());
@z
