@* Reading fractions, fences and choices.
This module has the commands of math mode that take more than a field: those with delimiters, and
those that open groups of their own.

A delimiter is given by a character with a \.{\\delcode}, or by \.{\\delimiter} and a number. The
last six hexadecimal digits of either are the family and character of the small variant and then
those of the large one. Plain \TeX\ gives a left parenthesis the code \.{"028300}: character \.{"28}
of family~0, and if that is too small, character \.{"00} of family~3. @^delimiter codes@>

@c
#include "control/formulas.hpp"
#include "control/math-lists.hpp"
#include "control/paragraphs.hpp"
#include "control/recovery.hpp"

namespace weftex {
namespace {
Delimiter delimiter_from(std::int32_t code) {
  return {static_cast<std::uint8_t>(code >> 20 & 15), static_cast<Character>(code >> 12),
          static_cast<std::uint8_t>(code >> 8 & 15), static_cast<Character>(code)};
}
}

@ A character whose \.{\\delcode} is negative is no delimiter. That of the full stop is zero, which
is a delimiter with no variants, and comes out as a small space.

@c
Delimiter Formulas::scan_delimiter() {
  const Lexeme lexeme = expander.next_non_blank_non_relax();
  const Command command = lexeme.command();
  if (command == Command::delimiter) return delimiter_from(scanner.delimiter_code());
  if (command == Command::letter || command == Command::other) {
    const std::int32_t code = equivalents.code(CodeTable::delimiter, lexeme.as<int>());
    if (code >= 0) return delimiter_from(code);
  }
  input.back_up(lexeme.token);
  errors.report("Missing delimiter (. inserted)",
                "A delimiter such as ( or \\{ must come here. An invisible one is used, and what "
                "stood in its place is read again. Type a full stop if you want none.");
  return {};
}

void Formulas::append_radical() {
  auto* const noad = nest.append(nodes.make<RadicalNoad>());
  noad->sign = delimiter_from(scanner.delimiter_code());
  scan_field(noad->nucleus);
}

@ In \.{a+b\\over c} the list so far becomes the numerator, and the fraction waits to one side while
the list fills again with the denominator. \.{\\atop} has no bar, \.{\\above} says how thick its bar
is, and each of the three has a form with delimiters. A second fraction in the same list has its
arguments read, and is then dropped. @^fractions@>

@c
void Formulas::begin_fraction(FractionKind kind) {
  ListState& formula = nest.top();
  auto* const fraction = nodes.make<FractionNoad>();
  const bool is_second = formula.unfinished_fraction != nullptr;
  if (!is_second) {
    fraction->numerator.kind = FieldKind::formula;
    fraction->numerator.list = formula.list.take();
    formula.unfinished_fraction = fraction;
  }
  if (kind >= FractionKind::above_delimited) {
    fraction->left = scan_delimiter();
    fraction->right = scan_delimiter();
  }
  if (kind == FractionKind::above || kind == FractionKind::above_delimited)
    fraction->thickness = scanner.dimension();
  else if (kind == FractionKind::atop || kind == FractionKind::atop_delimited)
    fraction->thickness = zero_pt;
  if (is_second) {
    nodes.release(fraction);
    errors.report("Ambiguous; you need another { and }",
                  "This subformula is a fraction already, so the second fraction command is "
                  "ignored. Put braces around the inner fraction.");
  }
}

@ \.{\\left} opens a group whose list starts with its fence, and \.{\\right} closes it and makes the
list an inner atom. \.{\\middle} closes the group and opens another, but carries the list over, so
that all the fences end up in one list and get one size.

@c
void Formulas::append_fence(Lexeme lexeme) {
  const auto side = lexeme.as<Fence>();
  if (side != Fence::left && saves.current().kind != GroupKind::math_left)
    return reject_fence(lexeme);
  auto* const fence = nodes.make<FenceNoad>(side == Fence::left ? NodeKind::left : NodeKind::right);
  fence->is_middle = side == Fence::middle;
  fence->delimiter = scan_delimiter();
  Node* list = fence;
  if (side != Fence::left) {
    list = close_formula(nest, fence);
    input.leave_group();
  }
  if (side == Fence::right) {
    MathField& nucleus = nest.append(nodes.make<Noad>(NodeKind::inner))->nucleus;
    nucleus.kind = FieldKind::formula;
    nucleus.list = list;
  } else {
    ListState& formula = open_formula(nest, saves, {.kind = GroupKind::math_left});
    formula.list = {list, fence};
    formula.last_fence = fence;
  }
}

@ Inside some other group, the \.{\\left} may yet be found once that group is closed. At the top of
the formula there is no such hope.

@c
void Formulas::reject_fence(Lexeme lexeme) {
  if (saves.current().kind != GroupKind::math_shift) return recovery.close_group_for(lexeme);
  scan_delimiter();
  errors.headline() << "Extra ";
  display.command(lexeme.meaning);
  errors.conclude("No \\left is open in this formula, so this command and its delimiter are "
                  "ignored. Add `\\left.' if no delimiter is wanted on the left.");
}

@ All four branches of a \.{\\mathchoice} are read and built, since an \.{\\over} may yet change the
style. Each is a group that knows its number.

@c
void Formulas::begin_branch(std::uint8_t number) {
  open_formula(nest, saves, {.kind = GroupKind::math_choice, .number = number});
  scanner.left_brace();
}

void Formulas::finish_branch() {
  const std::uint8_t number = input.leave_group().number;
  Node* const list = close_formula(nest);
  auto& branches = nest.tail()->as<ChoiceNode>().branches;
  branches[number] = list;
  if (number + 1U < branches.size()) begin_branch(number + 1);
}

@ A \.{\\vcenter} is read like a \.{\\vbox}, except that \.{\\boxmaxdepth} does not apply to it.

@c
void Formulas::begin_vcenter() {
  saves.enter({.kind = GroupKind::vcenter, .size = scanner.box_size()});
  scanner.left_brace();
  paragraphs.reset_shape();
  nest.push(Mode::internal_vertical).prev_depth = equivalents[Dimension::ignored];
  input.begin_parameter(Toks::every_vbox);
}

void Formulas::finish_vcenter(Lexeme brace) {
  if (paragraphs.insert_par_token(brace, ListEnd::box)) return;
  paragraphs.end();
  const BoxSize size = input.leave_group().size;
  BoxNode* const box = packager.vpack(nest.top().list.head, size);
  nest.pop();
  MathField& nucleus = nest.append(nodes.make<Noad>(NodeKind::vcenter))->nucleus;
  nucleus.kind = FieldKind::box;
  nucleus.list = box;
}
}
