A bracket is shown by its name.

@x
  case Whatsit::save_position: out << escaped("pdfsavepos"); return;
@y
  case Whatsit::direction:
    out << escaped(node.as<DirectionNode>().is_end() ? "end" : "begin")
        << (node.as<DirectionNode>().bracket < Bracket::begin_r ? 'L' : 'R');
    return;
  case Whatsit::save_position: out << escaped("pdfsavepos"); return;
@z
