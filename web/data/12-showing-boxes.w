@* Showing boxes.
This module prints lists of nodes, for \.{\\showbox} and for complaints about bad boxes. The
{\it short display\/} gives just the text, with \.{[]} for anything complicated. The full display
has a line for each node, led by a dot for each box that it is inside. A complaint has both:
@^showing boxes@>
\example
\setbox0=\hbox to 20pt{a\hbox{b}}
\gives
Underfull \hbox (badness 10000) detected at line 1
\tenrm a[]
\hbox(6.94444+0.0)x20.0
.\tenrm a
.\hbox(6.94444+0.0)x5.55557
..\tenrm b
\endexample

@ The two functions outside the class print glue, for \.{\\the} as well.

@(showing-boxes.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/showing-tokens.hpp"

namespace weftex {
struct BoxDisplayUses {
  Printer& out;
  Errors& errors;
  TokenDisplay& display;
  const TokenStore& store;
  const Equivalents& equivalents;
  const StackGuard& stack;
};

class WhatsitDisplay {  // for those of the pdftex level
public:
  virtual ~WhatsitDisplay() = default;
  virtual void show(const WhatsitNode& node) = 0;
};

class BoxDisplay : BoxDisplayUses {
public:
  explicit BoxDisplay(BoxDisplayUses uses) : BoxDisplayUses(uses) {}
  @<Displaying lists@>
private:
  @<Displaying each kind of node@>
};

void print_flexibility(Printer& out, Scaled amount, GlueOrder order, std::string_view unit);
void print_glue(Printer& out, const Glue& glue, std::string_view unit);
}

@ |show| obeys \.{\\showboxdepth} and \.{\\showboxbreadth}; |show_outline| gives only the first
line. A short display names a font when it differs from |font|, which it keeps up to date, and
stops after the node |last| if it meets it.

@<Displaying lists@>=
void show(const Node* list);
void show_outline(const Node* list);
void show_deleted(const Node* box);
void show_briefly(const Node* list, FontId& font, const Node* last = nullptr);
void show_text(TokenList text);
void show_size(Area size);
WhatsitDisplay* pdf_display = nullptr;

@ A full display recurs through |show_list|, |show_node| and |show_inner|. The two limits are fixed
when it starts: how many boxes deep to go, and how many items of each list to show.

@<Displaying each kind of node@>=
void show_list(const Node* list);
void show_inner(const Node* list, char mark = '.');
void show_node(const Node& node);
void show_character(const CharNode& node);
void show_ligature(const LigatureNode& node);
void show_container(const Container& node);
void show_glue_setting(const BoxNode& box);
void show_insertion(const InsertionNode& node);
void show_glue(const GlueNode& node);
void show_kern(const KernNode& node);
void show_bracket(const MathNode& node);
void show_whatsit(const WhatsitNode& node);
void show_formula_node(const Node& node);
void show_fraction(const FractionNoad& fraction);
void show_field(const MathField& field, char mark);
void show_math_character(const MathField& field);

std::string path;
std::int64_t depth_limit = 0, breadth_limit = 0;

@ Glue is written as it would be typed. Box displays leave out the unit.

@c
#include "data/showing-boxes.hpp"
#include "data/primitives.hpp"
#include <cmath>

namespace weftex {
void print_flexibility(Printer& out, Scaled amount, GlueOrder order, std::string_view unit) {
  static constexpr std::array infinities{"", "fil", "fill", "filll"};
  out << amount << (order == GlueOrder::normal ? unit : infinities[static_cast<int>(order)]);
}

void print_glue(Printer& out, const Glue& glue, std::string_view unit) {
  out << glue.width << unit;
  if (glue.stretch != zero_pt)
    print_flexibility(out << " plus ", glue.stretch, glue.stretch_order, unit);
  if (glue.shrink != zero_pt)
    print_flexibility(out << " minus ", glue.shrink, glue.shrink_order, unit);
}

@ In a short display, a font is named when it changes, glue is a space, a rule is a bar, and the
edge of a formula is a dollar sign. A discretionary shows its texts for before and after the break,
and hides what they would replace; so the places where a word could be hyphenated appear as hyphens.

@c
void BoxDisplay::show_briefly(const Node* list, FontId& font, const Node* last) {
  const auto after = [last](const Node* node) { return node == last ? nullptr : node->next.get(); };
  for (const Node* node = list; node != nullptr; node = after(node)) switch (node->kind) {
    case NodeKind::character:
      if (node->as<CharNode>().font != font) {
        display.font_in_box(font = node->as<CharNode>().font);
        out << ' ';
      }
      out << visible(node->as<CharNode>().character);
      break;
    case NodeKind::ligature: show_briefly(node->as<LigatureNode>().original, font); break;
    case NodeKind::discretionary: {
      const auto& choice = node->as<DiscretionaryNode>();
      show_briefly(choice.pre_break, font);
      show_briefly(choice.post_break, font);
      for (int count = choice.replace_count; count > 0 && after(node) != nullptr; --count)
        node = node->next;
      break;
    }
    case NodeKind::rule: out << '|'; break;
    case NodeKind::glue:
      if (!node->as<GlueNode>().glue.is_the_zero()) out << ' ';
      break;
    case NodeKind::math:
      out << (node->as<MathNode>().bracket >= Bracket::begin_l ? "[]" : "$");
      break;
    case NodeKind::kern: case NodeKind::penalty: break;
    default:
      if (!is_only_in_formulas(*node)) out << "[]";
  }
}

@ The |path| is the string of dots, and its length is the depth.

@c
void BoxDisplay::show(const Node* list) {
  depth_limit = equivalents[Integer::show_box_depth];
  breadth_limit = equivalents[Integer::show_box_breadth];
  if (breadth_limit <= 0) breadth_limit = 5;
  path.clear();
  show_list(list);
  out << new_line;
}

void BoxDisplay::show_outline(const Node* list) {
  depth_limit = 0;
  breadth_limit = 1;
  path.clear();
  show_list(list);
}

void BoxDisplay::show_deleted(const Node* box) {
  errors.begin_diagnostic();
  out << fresh_line << "The following box has been deleted:";
  show(box);
  errors.end_diagnostic(true);
}

@ A list that is too deep is shown as \.{[]}, and one that is too long ends with \.{etc.}

Each line starts with as many dots as it is deep, so the size of a display grows with the square of
the depth. Whatever \.{\\showboxdepth} says, we stop at a depth that no reader could follow and that
\TeX\ itself cannot reach.

@c
void BoxDisplay::show_list(const Node* list) {
  constexpr std::int64_t deepest = 10000;
  if (static_cast<std::int64_t>(path.size()) > std::min(depth_limit, deepest)) {
    if (list != nullptr) out << " []";
    return;
  }
  stack.check();
  std::int64_t count = 0;
  for (const Node* node = list; node != nullptr; node = node->next) {
    out << new_line << path;
    if (++count > breadth_limit) {
      out << "etc.";
      return;
    }
    show_node(*node);
  }
}

void BoxDisplay::show_inner(const Node* list, char mark) {
  path += mark;
  show_list(list);
  path.pop_back();
}

@ The text after a discretionary's break is led by a bar instead of a dot.

@c
void BoxDisplay::show_node(const Node& node) {
  switch (node.kind) {
  case NodeKind::character: return show_character(node.as<CharNode>());
  case NodeKind::ligature: return show_ligature(node.as<LigatureNode>());
  case NodeKind::hbox: case NodeKind::vbox: case NodeKind::unset:
    return show_container(node.as<Container>());
  case NodeKind::rule: {
    const auto& rule = node.as<RuleNode>();
    out << escaped("rule");
    return show_size({rule.width, rule.height, rule.depth});
  }
  case NodeKind::insertion: return show_insertion(node.as<InsertionNode>());
  case NodeKind::whatsit: return show_whatsit(node.as<WhatsitNode>());
  case NodeKind::glue: return show_glue(node.as<GlueNode>());
  case NodeKind::kern: return show_kern(node.as<KernNode>());
  case NodeKind::math: return show_bracket(node.as<MathNode>());
  case NodeKind::penalty: out << escaped("penalty ") << node.as<PenaltyNode>().penalty; return;
  case NodeKind::discretionary:
    out << escaped("discretionary");
    if (const int count = node.as<DiscretionaryNode>().replace_count) out << " replacing " << count;
    show_inner(node.as<DiscretionaryNode>().pre_break);
    return show_inner(node.as<DiscretionaryNode>().post_break, '|');
  case NodeKind::mark:
    out << escaped("mark");
    if (const int number = node.as<MarkNode>().mark_class) out << 's' << number;
    return show_text(node.as<MarkNode>().text);
  case NodeKind::adjustment:
    out << escaped("vadjust") << (node.as<AdjustmentNode>().before_line ? " pre " : "");
    return show_inner(node.as<AdjustmentNode>().list);
  default: return show_formula_node(node);
  }
}

@ In a ligature a bar stands for the edge of the word.

@c
void BoxDisplay::show_character(const CharNode& node) {
  display.font_in_box(node.font);
  out << ' ' << visible(node.character);
}

void BoxDisplay::show_ligature(const LigatureNode& node) {
  show_character(node);
  out << " (ligature " << (node.left_boundary ? "|" : "");
  FontId font = node.font;
  show_briefly(node.original, font);
  out << (node.right_boundary ? "|" : "") << ')';
}

@ A size reads as height, depth and width: \.{(6.0+2.0)x30.0}. An unset box has no glue ratio yet,
and shows instead how much its list could give.

@c
void BoxDisplay::show_container(const Container& node) {
  out << escaped(node.is(NodeKind::hbox) ? "h" : node.is(NodeKind::vbox) ? "v" : "unset") << "box("
      << node.height << '+' << node.depth << ")x" << node.width;
  if (node.is(NodeKind::unset)) {
    const auto& cell = node.as<UnsetNode>();
    if (cell.extra_columns != 0) out << " (" << cell.extra_columns + 1 << " columns)";
    if (cell.stretch != zero_pt)
      print_flexibility(out << ", stretch ", cell.stretch, cell.stretch_order, "");
    if (cell.shrink != zero_pt)
      print_flexibility(out << ", shrink ", cell.shrink, cell.shrink_order, "");
  } else {
    const auto& box = node.as<BoxNode>();
    show_glue_setting(box);
    if (box.shift != zero_pt) out << ", shifted " << box.shift;
    if (equivalents.is_extended() && box.is(NodeKind::hbox) && box.order == BoxOrder::display)
      out << ", display";
  }
  show_inner(node.list);
}

@ A glue ratio is printed like a length, as far as that goes.

@c
void BoxDisplay::show_glue_setting(const BoxNode& box) {
  if (box.glue_ratio == 0 || box.glue_sign == GlueSign::rigid) return;
  out << ", glue set " << (box.glue_sign == GlueSign::shrinking ? "- " : "");
  const bool is_huge = std::abs(box.glue_ratio) > 20000;
  if (is_huge) out << (box.glue_ratio > 0 ? ">" : "< -");
  print_flexibility(out, is_huge ? points(20000) : rounded(unity * box.glue_ratio), box.glue_order,
                    "");
}

@ A running dimension of a rule is shown as a star. An insertion shows the parameters that it has
taken along for splitting.

@c
void BoxDisplay::show_size(Area size) {
  const auto dimension = [&](Scaled length) -> Printer& {
    return length == running ? out << '*' : out << length;
  };
  out << '(';
  dimension(size.height) << '+';
  dimension(size.depth) << ")x";
  dimension(size.width);
}

void BoxDisplay::show_insertion(const InsertionNode& node) {
  out << escaped("insert") << int{node.box_number} << ", natural size " << node.size << "; split(";
  print_glue(out, node.split_top_skip, "");
  out << ',' << node.split_max_depth << "); float cost " << node.floating_penalty;
  show_inner(node.list);
}

@ Glue that came from a parameter names it, as in \.{\\glue(\\baselineskip) 3.0}. The amount is the
one that was asked for; what the glue came to follows from the ratio of its box.

@c
void BoxDisplay::show_glue(const GlueNode& node) {
  if (node.is_leaders()) {
    display.command(Meaning(Command::leaders, node.role));
    print_glue(out << ' ', node.glue, "");
    return show_inner(node.leader);
  }
  out << escaped("glue");
  if (node.role == GlueRole::non_script) {
    out << '(' << escaped("nonscript") << ')';
    return;
  }
  if (node.role == GlueRole::math_units) out << '(' << escaped("mskip") << ')';
  else if (node.parameter != Skip::none) {
    out << '(';
    display.command(variable_at(slot(node.parameter)));
    out << ')';
  }
  print_glue(out << ' ', node.glue, node.role == GlueRole::math_units ? "mu" : "");
}

@ A space after \.{\\kern} is all that tells an explicit kern from one that the font supplied.

@c
void BoxDisplay::show_kern(const KernNode& node) {
  const auto show_as = [&](std::string_view start, std::string_view end) {
    out << escaped(start) << node.width << end;
  };
  switch (node.origin) {
  case KernKind::implicit: return show_as("kern", "");
  case KernKind::explicit_kern: return show_as("kern ", "");
  case KernKind::accent: return show_as("kern ", " (for accent)");
  case KernKind::math_units: return show_as("mkern", "mu");
  case KernKind::automatic: return show_as("kern ", " (for \\pdfprependkern/\\pdfappendkern)");
  case KernKind::left_margin: return show_as("kern", " (left margin)");
  case KernKind::right_margin: return show_as("kern", " (right margin)");
  }
}

void BoxDisplay::show_bracket(const MathNode& node) {
  if (node.bracket >= Bracket::begin_m) {
    out << escaped(node.is_end() ? "end" : "begin")
        << (node.bracket >= Bracket::begin_r ? 'R' : node.bracket >= Bracket::begin_l ? 'L' : 'M');
    return;
  }
  out << escaped("math") << (node.is_end() ? "off" : "on");
  if (node.width != zero_pt) out << ", surrounded " << node.width;
}

@ The text of a mark or whatsit is cut off at about the width of a line.

@c
void BoxDisplay::show_text(TokenList text) {
  out << '{';
  display.list(text, out.line_width() - 10);
  out << '}';
}

@ A whatsit is shown much as it was typed. The terminal's stream is a star, and the log's a minus
sign.

@c
void BoxDisplay::show_whatsit(const WhatsitNode& node) {
  const auto with_stream = [&](std::string_view command) {
    const int stream = node.as<StreamNode>().stream;
    out << escaped(command);
    if (stream < StreamNode::terminal_stream) out << stream;
    else out << (stream == StreamNode::terminal_stream ? '*' : '-');
  };
  switch (node.action) {
  case Whatsit::open:
    with_stream("openout");
    return print_file_name(out << '=', display.text(store[node.as<StreamTextNode>().text]));
  case Whatsit::write: with_stream("write"); return show_text(node.as<StreamTextNode>().text);
  case Whatsit::close: return with_stream("closeout");
  case Whatsit::special:
    out << escaped("special") << (node.as<SpecialNode>().is_deferred ? " shipout" : "");
    return show_text(node.as<SpecialNode>().text);
  case Whatsit::save_position: out << escaped("pdfsavepos"); return;
  case Whatsit::language: {
    const Language language = node.as<LanguageNode>().language;
    out << escaped("setlanguage") << int{language.number} << " (hyphenmin "
        << int{language.left_minimum} << ',' << int{language.right_minimum} << ')';
    return;
  }
  default: return pdf_display->show(node);
  }
}
}
