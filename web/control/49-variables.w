@* Assigning to variables.
This module gives values to parameters, registers and codes, and does the arithmetic of
\.{\\advance}, \.{\\multiply} and \.{\\divide}. Glue that amounts to nothing is replaced by the zero
glue, whatever its orders of infinity. A product that is too large is an error, but a sum wraps
round:
\example
\count2="7FFFFFFF \advance\count2 by 1 \message{\the\count2}
\count2="40000000 \multiply\count2 by 2
\gives
-2147483648
! Arithmetic overflow.
...
\endexample

@c
#include "control/assignments.hpp"
#include "control/boxes.hpp"
#include "data/primitives.hpp"

namespace weftex {
namespace {
Units units_of(Command kind) {
  return kind == Command::mu_glue_variable ? Units::math : Units::points;
}
}

void Assignments::assign_variable(Slot place, Command kind, Scope scope) {
  scanner.optional_equals();
  if (kind == Command::integer_variable) saves.assign(place, scanner.integer(), scope);
  else if (kind == Command::dimension_variable) saves.assign(place, scanner.dimension().sp, scope);
  else assign_glue(place, scanner.glue(units_of(kind)), scope);
}

void Assignments::assign_glue(Slot place, const Glue& glue, Scope scope) {
  saves.assign(place, glue.is_nothing() ? zero_glue : glue, scope);
}

@ One token variable can be given the very list of another. The output routine is stored with braces
round it, which make its group.

@c
void Assignments::assign_tokens(Lexeme command, Scope scope) {
  const auto place_of = [&](Lexeme variable) {
    return variable.is(Command::toks_variable) ? variable.as<Slot>()
                                               : slot(Register::toks, scanner.register_number());
  };
  const Slot place = place_of(command);
  scanner.optional_equals();
  const Lexeme source = expander.next_non_blank_non_relax();
  if (source.is(Command::toks_variable) || source.is(Command::toks_register))
    return saves.assign(place, store.retain(equivalents.list(place_of(source))), scope);
  const bool has_begun = source.token.is(Category::left_brace);
  if (!has_begun) input.back_up(source.token);
  const TokenSpan text =
      collector.take(has_begun ? collector.append_after_brace(command.token)
                               : collector.append(command.token, Expansion::none));
  if (text.empty()) return saves.assign(place, TokenList{}, scope);
  if (place != slot(Toks::output)) return saves.assign(place, store.make(text), scope);
  std::vector braced{left_brace_token};
  braced.insert(braced.end(), text.begin(), text.end());
  braced.push_back(right_brace_token);
  saves.assign(place, store.make(braced), scope);
}

@ Only a delimiter code may be negative, which means that the character is no delimiter.

@c
void Assignments::assign_code(CodeTable table, Scope scope) {
  const std::int32_t largest = largest_code(table);
  const bool may_be_negative = table == CodeTable::delimiter;
  const Slot place = slot(table, scanner.character_code());
  scanner.optional_equals();
  std::int32_t code = scanner.integer();
  if (code > largest || (code < 0 && !may_be_negative)) {
    errors.headline() << "Invalid code (" << code
                      << (may_be_negative ? "), should be at most "
                                          : "), should be in the range 0..")
                      << largest;
    errors.conclude("This table has no such code. Zero has been stored instead.");
    code = 0;
  }
  saves.assign(place, code, scope);
}

@ The numbers of a shape are gathered where texts are, so that the same limit applies to them.

@c
void Assignments::assign_shape(Shape shape, Scope scope) {
  scanner.optional_equals();
  const bool is_paragraph = shape == Shape::paragraph;
  const std::size_t start = input.collected.size();
  for (std::int64_t count = std::int64_t{scanner.integer()} * (is_paragraph ? 2 : 1); count > 0;
       --count)
    input.collected.push(
        {static_cast<std::uint32_t>(is_paragraph ? scanner.dimension().sp : scanner.integer())});
  const TokenSpan numbers = collector.take(start);
  saves.assign(slot(shape), numbers.empty() ? TokenList{} : store.make(numbers), scope);
}

@ \.{\\setbox} only notes where the box is to go. The assignment is made when the box is complete,
which for an \.{\\hbox} is many commands later.

@c
void Assignments::assign_box(Scope scope) {
  const auto number = static_cast<std::uint16_t>(scanner.register_number());
  scanner.optional_equals();
  if (is_box_allowed)
    return boxes.scan({.kind = scope == Scope::global ? BoxDestiny::Kind::global_register
                                                      : BoxDestiny::Kind::local_register,
                       .register_number = number});
  errors.headline() << "Improper " << escaped("setbox");
  errors.conclude("A box cannot be set between \\accent and its character, nor after an alignment "
                  "in a display. The \\setbox has been ignored.");
}

@*1 Arithmetic. The variable is read after the operand has been scanned.

@c
void Assignments::calculate(Lexeme operation, Scope scope) {
  Meaning target = expander.next().meaning;
  if (target.command() == Command::any_register)
    target = variable_at(slot(target.as<Register>(), scanner.register_number()));
  if (target.command() < Command::integer_variable ||
      target.command() > Command::mu_glue_variable) {
    errors.headline() << "You can't use `";
    display.command(target);
    out << "' after ";
    display.command(operation.meaning);
    return errors.conclude(
        "Arithmetic works on registers and parameters only. Nothing has been changed.");
  }
  scanner.keyword("by");
  if (operation.as<Arithmetic>() == Arithmetic::advance)
    advance(target.as<Slot>(), target.command(), scope);
  else scale(target.as<Slot>(), target.command(), operation.as<Arithmetic>(), scope);
}

@ Sums are not checked, and wrap around. In a sum of glue the higher order of infinity wins, unless
its amount is zero.

@c
void Assignments::advance(Slot place, Command kind, Scope scope) {
  if (kind <= Command::dimension_variable) {
    const std::int64_t step =
        kind == Command::integer_variable ? scanner.integer() : scanner.dimension().sp;
    return saves.assign(place, wrapped(step + equivalents.number(place)), scope);
  }
  const Glue step = scanner.glue(units_of(kind));
  const Glue& old = equivalents.glue(place);
  Glue sum = step.with_width(step.width + old.width);
  const auto combine = [&](Scaled Glue::*amount, GlueOrder Glue::*order) {
    if (sum.*amount == zero_pt) sum.*order = GlueOrder::normal;
    if (sum.*order == old.*order) sum.*amount += old.*amount;
    else if (sum.*order < old.*order && old.*amount != zero_pt) {
      sum.*amount = old.*amount;
      sum.*order = old.*order;
    }
  };
  combine(&Glue::stretch, &Glue::stretch_order);
  combine(&Glue::shrink, &Glue::shrink_order);
  assign_glue(place, sum, scope);
}

@ Products are checked, and division truncates. A negative divisor passes its sign to the
dividend, which loses it if it is $-2^{31}$.

@c
void Assignments::scale(Slot place, Command kind, Arithmetic operation, Scope scope) {
  const std::int32_t operand = scanner.integer();
  const std::int32_t bound = kind == Command::integer_variable ? largest_integer : max_dimension.sp;
  bool failed = false;
  const auto scaled = [&](std::int32_t value) {
    std::optional<std::int32_t> result;
    if (operation == Arithmetic::multiply) result = multiply_add(value, operand, 0, bound);
    else if (operand > 0) result = value / operand;
    else if (operand < 0) result = negated(value) / negated(operand);
    failed = failed || !result;
    return result.value_or(0);
  };
  if (kind <= Command::dimension_variable) {
    const std::int32_t result = scaled(equivalents.number(place));
    if (!failed) return saves.assign(place, result, scope);
  } else {
    const Glue& old = equivalents.glue(place);
    const Glue result{{scaled(old.width.sp)}, {scaled(old.stretch.sp)}, {scaled(old.shrink.sp)},
                      old.stretch_order, old.shrink_order};
    if (!failed) return assign_glue(place, result, scope);
  }
  errors.report("Arithmetic overflow", "The result would be too large, or the divisor is zero. The "
                                       "variable has been left as it was.");
}

@*1 Quantities outside the table. These belong to a list, the page, a box or a font, and a change to
them outlasts any group.

@c
void Assignments::set_list_quantity(Lexeme command) {
  const bool is_prev_graf = command.is(Command::prev_graf);
  const bool is_depth = !is_prev_graf && command.as<ListQuantity>() == ListQuantity::prev_depth;
  if (!is_prev_graf && !(is_depth ? is_vertical(nest.mode()) : is_horizontal(nest.mode())))
    return recovery.illegal(command);
  scanner.optional_equals();
  if (is_depth) {
    nest.top().prev_depth = scanner.dimension();
    return;
  }
  const std::int32_t value = scanner.integer();
  if (is_prev_graf && value >= 0) nest.innermost_vertical().prev_graf = value;
  else if (is_prev_graf) {
    errors.headline() << "Bad " << escaped("prevgraf");
    errors.conclude_with_number(value,
                                "A number of lines cannot be negative. Nothing has been changed.");
  } else if (value > 0 && value <= 0x7FFF) nest.top().space_factor = value;
  else {
    errors.headline() << "Bad space factor";
    errors.conclude_with_number(
        value, "A space factor must be from 1 to 32767. Nothing has been changed.");
  }
}

@ \.{\\interactionmode=0} is another way to say \.{\\batchmode}. A change of mode first ends the
current line, since the terminal may be about to fall silent.

@c
void Assignments::set_page_integer(PageInteger which) {
  scanner.optional_equals();
  const std::int32_t value = scanner.integer();
  if (which == PageInteger::dead_cycles) page.dead_cycles = value;
  else if (which == PageInteger::insert_penalties) page.insert_penalties = value;
  else if (value >= 0 && value <= 3) set_interaction(static_cast<Interaction>(value));
  else {
    errors.headline() << "Bad interaction mode";
    errors.conclude_with_number(value, "The modes are numbered from 0, batch mode, to 3, which "
                                       "stops at errors. The mode has not been changed.");
  }
}

void Assignments::set_interaction(Interaction mode) {
  out << new_line;
  errors.set_interaction(mode);
}

@ Setting \.{\\wd} changes only what the box claims to measure. Its contents and its glue stay as
they were, and may stick out.

@c
void Assignments::set_box_dimension(BoxDimension which) {
  const int number = scanner.register_number();
  scanner.optional_equals();
  const Scaled size = scanner.dimension();
  if (BoxNode* const box = equivalents.box(number))
    (which == BoxDimension::width    ? box->width
     : which == BoxDimension::height ? box->height
                                     : box->depth) = size;
}

void Assignments::set_font_quantity(Lexeme command) {
  if (command.is(Command::font_dimension)) {
    Scaled* const parameter = scanner.font_parameter();
    scanner.optional_equals();
    const Scaled size = scanner.dimension();
    if (parameter != nullptr) fonts.set_parameter(parameter, size);
    return;
  }
  Font& font = fonts[scanner.font()];
  scanner.optional_equals();
  (command.as<FontInteger>() == FontInteger::hyphen_char ? font.hyphen_char : font.skew_char) =
      scanner.integer();
}
}
