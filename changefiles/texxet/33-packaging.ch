The brackets of every hbox are made to match, and an end without a beginning just goes.

@x
  if (equivalents.mixes_directions()) fit_mixed_text(*box, size, complaints);
  else fit(*box, box->width, size, complaints);
@y
  fit_mixed_text(*box, size, complaints);
@z

@x
each box. An end without a beginning becomes a kern, and missing ends are supplied. A complaint
@y
each box. An end without a beginning is dropped, and missing ends are supplied. A complaint
@z

@x
about the glue comes first, and already shows those kerns but not the new ends; so that repair
@y
about the glue comes first, and shows neither the dropped ends nor the new ones; so that repair
@z

@x
  for (Link<Node>* place = &box.list; *place != nullptr; place = &(*place)->next) {
    Node* const node = *place;
    if (!node->is(NodeKind::math) || open.note(node->as<MathNode>())) continue;
    *place = nodes.make<KernNode>(node->as<MathNode>().width, KernKind::explicit_kern);
    (*place)->next = node->next;
@y
  for (Link<Node>* place = &box.list; *place != nullptr;) {
    Node* const node = *place;
    if (!SegmentStack::is_bracket(*node) || open.note(node->as<DirectionNode>())) {
      place = &node->next;
      continue;
    }
    *place = node->next;
@z
