@* Internal quantities.
This module fetches the values of the engine's own variables, for \.{\\the} and wherever a number, a
dimension or glue is expected. Many need an operand of their own, which may in turn be internal, as
in \.{\\count\\count\\count1}; so this is one of the places where recursion is watched.
@^internal quantities@>

@c
#include "syntax/scanner.hpp"
#include "data/font-codes.hpp"
#include "syntax/job-facts.hpp"

namespace weftex {
namespace {
Value integer_value(std::int64_t number) { return {ValueKind::integer, wrapped(number)}; }
Value dimension_value(Scaled size) { return {ValueKind::dimension, size.sp}; }
Value zero_for(ValueKind wanted) {
  return {wanted == ValueKind::tokens ? ValueKind::integer : ValueKind::dimension};
}
}

@ A value of a later kind than is |wanted| is converted: glue to its width, and a dimension to a
number. Glue in math units cannot be, and that is an error. A value of an earlier kind is left for
the caller to judge.

@c
Value Scanner::internal(Lexeme lexeme, ValueKind wanted) {
  stack.check();
  Value value = fetch(lexeme, wanted);
  if (value.kind <= wanted) return value;
  if (value.kind == ValueKind::mu_glue) report_mixed_units();
  if (value.kind >= ValueKind::glue) value.number = value.glue.width.sp;
  value.kind = wanted;
  return value;
}

@ The command says where the value is. A variable has its place in its meaning; a register or a code
is followed by a number that says which. A name from \.{\\chardef} counts as the number of its
character, which is a cheap way to have a constant.

@c
Value Scanner::fetch(Lexeme lexeme, ValueKind wanted) {
  switch (lexeme.command()) {
  case Command::given_char: case Command::given_math_char: return integer_value(lexeme.as<int>());
  case Command::integer_variable: return integer_value(equivalents.number(lexeme.as<Slot>()));
  case Command::dimension_variable: return dimension_value({equivalents.number(lexeme.as<Slot>())});
  case Command::glue_variable: return {ValueKind::glue, 0, equivalents.glue(lexeme.as<Slot>())};
  case Command::mu_glue_variable:
    return {ValueKind::mu_glue, 0, equivalents.glue(lexeme.as<Slot>())};
  case Command::any_register: return variable(slot(lexeme.as<Register>(), register_number()));
  case Command::code_table:
    return integer_value(equivalents.code(lexeme.as<CodeTable>(), character_code()));
  case Command::enquiry: return enquire(lexeme.as<Enquiry>());
  case Command::pdf_result: return integer_value(page.pdf_results[lexeme.as<std::size_t>()]);
  case Command::shape: return shape_entry(lexeme.as<Shape>());
  case Command::list_state: case Command::prev_graf: case Command::page_dimension:
  case Command::page_integer:
    return list_quantity(lexeme, wanted);
  case Command::as_primitive: {
    const Meaning original = expander.read_as_primitive().meaning;
    return internal({original, names.frozen_primitive(original)}, wanted);
  }
  @<Cases that measure a box or a font@>
  @<Cases that only \.{\\the} can use@>
  default:
    errors.headline() << "You can't use `";
    display.command(lexeme.meaning);
    out << "' after " << escaped("the");
    errors.conclude(
        "This has no value to give, so zero has been used. \\meaning can describe any token.");
    return zero_for(wanted);
  }
}

@ The first four kinds of register are numbered like the kinds of value.

@c
Value Scanner::variable(Slot place) {
  const auto kind = static_cast<ValueKind>(register_kind(place));
  if (kind <= ValueKind::dimension) return {kind, equivalents.number(place)};
  return {kind, 0, equivalents.glue(place)};
}

@ A void box measures zero in every direction, and asking is no error.

@<Cases that measure a box or a font@>=
case Command::box_dimension: {
  const BoxNode* const box = equivalents.box(register_number());
  const auto which = lexeme.as<BoxDimension>();
  return dimension_value(box == nullptr ? zero_pt : which == BoxDimension::width ? box->width
                         : which == BoxDimension::height ? box->height : box->depth);
}
case Command::font_dimension: {
  const Scaled* const parameter = font_parameter();
  return dimension_value(parameter == nullptr ? zero_pt : *parameter);
}
case Command::font_code: {
  const auto which = lexeme.as<FontCode>();
  const FontId id = font();
  const int character = which == FontCode::no_ligatures ? 0 : character_code();
  return integer_value(font_code(fonts, which, id, static_cast<Character>(character)));
}
case Command::font_integer: {
  const Font& chosen = fonts[font()];
  return integer_value(lexeme.as<FontInteger>() == FontInteger::hyphen_char ? chosen.hyphen_char
                                                                            : chosen.skew_char);
}

@ Fonts and token lists are values only to \.{\\the}, which asks for |ValueKind::tokens|. Where a
number is wanted they are put back, and count as a missing number. A font is put back in any case,
so that |Scanner::font| can read it, whether it is a name, \.{\\font} or \.{\\textfont1}.

@<Cases that only \.{\\the} can use@>=
case Command::toks_register: case Command::toks_variable: case Command::family:
case Command::select_font: case Command::define_font:
  if (wanted != ValueKind::tokens) {
    report_missing_number(lexeme.token);
    return zero_for(wanted);
  }
  if (lexeme.is(Command::toks_variable))
    return {ValueKind::tokens, equivalents.number(lexeme.as<Slot>())};
  if (lexeme.is(Command::toks_register))
    return {ValueKind::tokens, equivalents.number(slot(Register::toks, register_number()))};
  input.back_up(lexeme.token);
  return {ValueKind::font, static_cast<std::int32_t>(font())};

@ These values belong to the page or to the current list. A page has no goal until something is put
on it, and until then \.{\\pagegoal} is the largest dimension. \.{\\prevdepth} and \.{\\spacefactor}
exist only in a list of the right direction.

@c
Value Scanner::list_quantity(Lexeme lexeme, ValueKind wanted) {
  if (lexeme.is(Command::prev_graf))
    return integer_value(nest.mode() == Mode::none ? 0 : nest.innermost_vertical().prev_graf);
  if (lexeme.is(Command::page_dimension)) {
    const auto which = lexeme.as<PageDimension>();
    if (page.contents != PageContents::empty || page.output_active)
      return dimension_value(page[which]);
    return dimension_value(which == PageDimension::goal ? max_dimension : zero_pt);
  }
  if (lexeme.is(Command::page_integer)) switch (lexeme.as<PageInteger>()) {
    case PageInteger::dead_cycles: return integer_value(page.dead_cycles);
    case PageInteger::insert_penalties: return integer_value(page.insert_penalties);
    default: return integer_value(static_cast<int>(errors.interaction()));
  }
  const bool wants_depth = lexeme.as<ListQuantity>() == ListQuantity::prev_depth;
  if (wants_depth && is_vertical(nest.mode())) return dimension_value(nest.top().prev_depth);
  if (!wants_depth && is_horizontal(nest.mode())) return integer_value(nest.top().space_factor);
  errors.headline() << "Improper ";
  display.command(lexeme.meaning);
  errors.conclude("Only a horizontal list has a \\spacefactor, and only a vertical one a "
                  "\\prevdepth; the text of a \\write has neither. Zero has been used.");
  return zero_for(wanted);
}

@ An array such as \.{\\clubpenalties} is followed by an index. Entry zero is its length, and the
last entry stands for all later ones. \.{\\parshape} takes no index, and gives its number of lines.
\example
\clubpenalties=2 100 50
\message{\the\clubpenalties0, \the\clubpenalties1, \the\clubpenalties9}
\gives
2, 100, 50
\endexample

@c
Value Scanner::shape_entry(Shape shape) {
  if (shape == Shape::paragraph) return integer_value(equivalents[shape].lines());
  const std::int32_t index = integer();
  const Numbers penalties = equivalents[shape];
  if (penalties.empty() || index < 0) return integer_value(0);
  return integer_value(index == 0 ? penalties.size() : penalties.penalty(index));
}

@*1 Enquiries. An {\it enquiry\/} has a value but is not a variable, so it cannot be assigned to:
\.{\\inputlineno}, \.{\\badness} and \.{\\numexpr} are some.

@c
Value Scanner::enquire(Enquiry question) {
  switch (question) {
  case Enquiry::integer_expression: return expression(ValueKind::integer);
  case Enquiry::dimension_expression: return expression(ValueKind::dimension);
  case Enquiry::glue_expression: return expression(ValueKind::glue);
  case Enquiry::mu_expression: return expression(ValueKind::mu_glue);
  case Enquiry::input_line: return integer_value(here.line);
  case Enquiry::badness: return integer_value(page.last_badness);
  case Enquiry::etex_version: return integer_value(etex_version);
  case Enquiry::group_level: return integer_value(static_cast<std::int64_t>(saves.depth()));
  case Enquiry::group_type: return integer_value(static_cast<int>(saves.current().kind));
  case Enquiry::if_level: case Enquiry::if_type: case Enquiry::if_branch:
    return conditional_status(question);
  case Enquiry::char_width: case Enquiry::char_height: case Enquiry::char_depth:
  case Enquiry::char_italic:
    return glyph_dimension(question);
  case Enquiry::shape_length: case Enquiry::shape_indent: case Enquiry::shape_dimension:
    return shape_dimension(question);
  case Enquiry::stretch: return dimension_value(glue(Units::points).stretch);
  case Enquiry::shrink: return dimension_value(glue(Units::points).shrink);
  case Enquiry::stretch_order:
    return integer_value(static_cast<int>(glue(Units::points).stretch_order));
  case Enquiry::shrink_order:
    return integer_value(static_cast<int>(glue(Units::points).shrink_order));
  case Enquiry::mu_to_glue: return {ValueKind::glue, 0, glue(Units::math)};
  case Enquiry::glue_to_mu: return {ValueKind::mu_glue, 0, glue(Units::points)};
  case Enquiry::last_x: return integer_value(page.saved_x.sp);
  case Enquiry::last_y: return integer_value(page.saved_y.sp);
  case Enquiry::elapsed_time: return integer_value(facts.elapsed_time());
  case Enquiry::shell_escape: return integer_value(static_cast<int>(facts.shell_mode()));
  case Enquiry::random_seed: return integer_value(facts.random.seed());
  default: return last_item(question);
  }
}

@ \.{\\lastskip}, \.{\\lastkern} and \.{\\lastpenalty} give the amount of the last item on the
current list if it is of their kind, and otherwise zero.
\example
\setbox0=\hbox{\hskip3pt\kern2pt\message{\the\lastkern, \the\lastskip}}
\gives
2.0pt, 0.0pt
\endexample
The main vertical list is often empty, because the page builder has taken everything from it. They
then ask what it took last.

@c
Value Scanner::last_item(Enquiry question) {
  Node* const last = nest.mode() == Mode::none ? nullptr : nest.last_visible();
  const bool asks_page = nest.mode() == Mode::vertical && nest.tail() == nullptr;
  const auto last_is = [&](NodeKind kind) { return last != nullptr && last->is(kind); };
  if (question == Enquiry::last_penalty)
    return integer_value(asks_page ? page.last_penalty
                         : last_is(NodeKind::penalty) ? last->as<PenaltyNode>().penalty : 0);
  if (question == Enquiry::last_kern)
    return dimension_value(asks_page ? page.last_kern
                           : last_is(NodeKind::kern) ? last->as<KernNode>().width : zero_pt);
  if (question == Enquiry::last_node_type)
    return integer_value(asks_page ? page.last_node_type : last == nullptr ? -1
                         : static_cast<int>(is_only_in_formulas(*last) ? NodeKind::style
                                                                       : last->kind));
  Glue* const found = asks_page && page.last_glue ? &*page.last_glue
                      : last_is(NodeKind::glue) ? &last->as<GlueNode>().glue : nullptr;
  if (found == nullptr) return {ValueKind::glue, 0, zero_glue};
  equivalents.identify(*found);
  const bool is_math = !asks_page && last->as<GlueNode>().role == GlueRole::math_units;
  return {is_math ? ValueKind::mu_glue : ValueKind::glue, 0, *found};
}

@ \.{\\currentifbranch} is $1$ in a true branch or a case, $-1$ after \.{\\else}, and $0$ while the
test is undecided. We can tell which from the |limit| of \module{open-conditionals}.

@c
Value Scanner::conditional_status(Enquiry question) const {
  const OpenConditional& innermost = conditionals.top();
  if (question == Enquiry::if_level || conditionals.depth() == 0)
    return integer_value(static_cast<std::int64_t>(conditionals.depth()));
  if (question == Enquiry::if_type) {
    const int type = static_cast<int>(innermost.test) + 1;
    return integer_value(innermost.is_negated ? -type : type);
  }
  return integer_value(innermost.limit > BranchEnd::fi    ? 1
                       : innermost.limit == BranchEnd::fi ? -1
                                                          : 0);
}

@ A character that the font lacks has an entry of zeros, so \.{\\fontcharwd} and its kin need no
test.

@c
Value Scanner::glyph_dimension(Enquiry question) {
  const FontId id = font();
  const Glyph& glyph = fonts[id].glyphs[character_code()];
  return dimension_value(question == Enquiry::char_width    ? glyph.width
                         : question == Enquiry::char_height ? glyph.height
                         : question == Enquiry::char_depth  ? glyph.depth : glyph.italic);
}

@ \.{\\parshapedimen} counts the indents and lengths together, as they were written: 1 is the indent
of the first line, 2 its length, 3 the indent of the second. Lines beyond the last are like the
last.

@c
Value Scanner::shape_dimension(Enquiry question) {
  std::int32_t line = integer();
  const Numbers shape = equivalents[Shape::paragraph];
  if (shape.empty() || line <= 0) return dimension_value(zero_pt);
  bool wants_indent = question == Enquiry::shape_indent;
  if (question == Enquiry::shape_dimension) {
    wants_indent = line % 2 != 0;
    line = line / 2 + line % 2;
  }
  return dimension_value(wants_indent ? shape.indent(line) : shape.length(line));
}
}
