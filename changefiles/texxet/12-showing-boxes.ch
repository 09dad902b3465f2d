A bracket is shown by its name.

@x
  case Whatsit::save_position: out << escaped("pdfsavepos"); return;
@y
  case Whatsit::direction:
    out << escaped(node.is_end() ? "end" : "begin")
        << (node.bracket < Bracket::begin_r ? 'L' : 'R');
    return;
  case Whatsit::save_position: out << escaped("pdfsavepos"); return;
@z
