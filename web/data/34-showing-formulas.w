@* Showing formulas.
This module extends the display of boxes to formulas that have not been laid out, which
\.{\\showlists} can catch. A field is led by a mark that says which it is: a dot for the nucleus,
\.{\^} and \.{\_} for the scripts, \.{\\} and \.{/} for the two halves of a fraction.
\example
\setbox0=\hbox{${x_i\over 2}\showlists$}
\gives
...
\mathord
.\fraction, thickness = default
.\\mathord
.\.\fam1 x
.\_\fam1 i
./\mathord
./.\fam0 2
...
\endexample

@ A field that is too deep is shown as \.{[]}, and an empty subformula as \.{\{\}}.

@c
#include "data/showing-boxes.hpp"

namespace weftex {
void BoxDisplay::show_math_character(const MathField& field) {
  out << escaped("fam") << int{field.family} << ' ' << visible(field.character);
}

void BoxDisplay::show_field(const MathField& field, char mark) {
  if (field.empty()) return;
  if (static_cast<std::int64_t>(path.size()) >= depth_limit) {
    out << " []";
  } else if (field.kind == FieldKind::character) {
    out << new_line << path << mark;
    show_math_character(field);
  } else if (field.kind == FieldKind::formula && field.list == nullptr) {
    out << new_line << path << mark << "{}";
  } else show_inner(field.list, mark);
}

@ Most noads are called by the primitive that makes them. The four branches of a choice are led
by the initials of their styles.

@c
void BoxDisplay::show_formula_node(const Node& node) {
  switch (node.kind) {
  case NodeKind::style:
    return display.command(Meaning(Command::math_style, node.as<StyleNode>().style));
  case NodeKind::choice:
    out << escaped("mathchoice");
    for (int style = 0; style < 4; ++style)
      show_inner(node.as<ChoiceNode>().branches[style], "DTSs"[style]);
    return;
  case NodeKind::fraction: return show_fraction(node.as<FractionNoad>());
  case NodeKind::left: case NodeKind::right: {
    const auto& fence = node.as<FenceNoad>();
    out << escaped(node.is(NodeKind::left) ? "left" : fence.is_middle ? "middle" : "right")
        << hexadecimal(fence.delimiter.code());
    return;
  }
  case NodeKind::radical:
    out << escaped("radical") << hexadecimal(node.as<RadicalNoad>().sign.code());
    break;
  case NodeKind::accent:
    out << escaped("accent");
    show_math_character(node.as<AccentNoad>().accent);
    break;
  case NodeKind::vcenter: out << escaped("vcenter"); break;
  default: display.command(Meaning(Command::math_atom, node.kind));
  }
  const auto& noad = node.as<Noad>();
  if (noad.limits != LimitPlacement::by_style)
    display.command(Meaning(Command::limit_switch, noad.limits));
  show_field(noad.nucleus, '.');
  show_field(noad.superscript, '^');
  show_field(noad.subscript, '_');
}

@ A fraction has delimiters if it was made by \.{\\atopwithdelims} or the like, as a binomial
coefficient is. The default thickness comes from a font that has not been chosen yet, so it has no
number.

@c
void BoxDisplay::show_fraction(const FractionNoad& fraction) {
  out << escaped("fraction, thickness ");
  if (fraction.thickness == default_thickness) out << "= default";
  else out << fraction.thickness;
  if (fraction.left.code() != 0) out << ", left-delimiter " << hexadecimal(fraction.left.code());
  if (fraction.right.code() != 0) out << ", right-delimiter " << hexadecimal(fraction.right.code());
  show_field(fraction.numerator, '\\');
  show_field(fraction.denominator, '/');
}
}
