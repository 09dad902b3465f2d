@* Reading a formula.
This module carries out the commands of the two math modes. They only collect noads: nothing is
measured, and no font is looked at, until the closing \.{\$} hands the whole list to part~36. That
is why a formula uses the \.{\\textfont}s that are in force at its end. \.{\\showlists} can catch
the noads before then: @^formulas, reading@>
\example
\setbox0=\hbox{$a+b^2\showlists$}
\gives
...
\mathord
.\fam1 a
\mathbin
.\fam0 +
\mathord
.\fam1 b
^\fam0 2
...
\endexample

@ Neither the fonts nor the layout of formulas are among these. The |packager| is only for
\.{\\vcenter}, whose box is made at once.

@(formulas.hpp@>=
#pragma once
#include "layout/packaging.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
class Displays;
class Paragraphs;
class Recovery;

struct FormulasUses {
  Errors& errors;
  TokenDisplay& display;
  NodePool& nodes;
  const Equivalents& equivalents;
  Nest& nest;
  SaveStack& saves;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Packager& packager;
  Displays& displays;
  Paragraphs& paragraphs;
  Recovery& recovery;
};

@ The main loop calls |perform| with each command that means something special in a formula, and
|finish_group| at the right brace of a subformula, a \.{\\mathchoice} or a \.{\\vcenter}.

@(formulas.hpp@>=
class Formulas : FormulasUses {
public:
  explicit Formulas(FormulasUses uses) : FormulasUses(uses) {}
  void perform(Lexeme lexeme);
  void finish_group(Lexeme brace);

private:
  @<Reading characters and fields@>
  @<Reading compound formulas@>
};
}

@ A {\it field\/} is the place of a nucleus or a script in its noad. The noad goes on the list
first, and its field is filled in afterwards.

@<Reading characters and fields@>=
std::int32_t math_code_of(Lexeme lexeme);
void set_character(MathField& field, std::int32_t code) const;
void append_character(std::int32_t code);
void scan_field(MathField& field);
void begin_subformula(MathField& field);
void finish_subformula();
void attach_script(bool is_superscript);
void place_limits(LimitPlacement placement);
void append_accent(Lexeme lexeme);

@ These are the subject of the next module.

@<Reading compound formulas@>=
Delimiter scan_delimiter();
void append_radical();
void begin_fraction(FractionKind kind);
void append_fence(Lexeme lexeme);
void reject_fence(Lexeme lexeme);
void begin_branch(std::uint8_t number);
void finish_branch();
void begin_vcenter();
void finish_vcenter(Lexeme brace);

@ A subformula in braces is an ordinary atom, and \.{\\mathbin} and its relatives make an atom of
another class. Whatever has no case of its own is a character in one form or another.

@c
#include "control/formulas.hpp"
#include "control/displays.hpp"
#include "control/math-lists.hpp"
#include "control/recovery.hpp"

namespace weftex {
void Formulas::perform(Lexeme lexeme) {
  const Meaning meaning = lexeme.meaning;
  switch (meaning.command()) {
  case Command::left_brace: return begin_subformula(nest.append(nodes.make<Noad>())->nucleus);
  case Command::math_atom:
    return scan_field(nest.append(nodes.make<Noad>(meaning.as<NodeKind>()))->nucleus);
  case Command::superscript: return attach_script(true);
  case Command::subscript: return attach_script(false);
  case Command::limit_switch: return place_limits(meaning.as<LimitPlacement>());
  case Command::accent: case Command::math_accent: return append_accent(lexeme);
  case Command::radical: return append_radical();
  case Command::fraction: return begin_fraction(meaning.as<FractionKind>());
  case Command::fence: return append_fence(lexeme);
  case Command::vcenter: return begin_vcenter();
  @<Cases that depend on the style@>
  @<Cases that end a formula@>
  default:
    if (const std::int32_t code = math_code_of(lexeme); code >= 0) append_character(code);
  }
}

@ Three kinds of group in a formula end with a right brace.

@c
void Formulas::finish_group(Lexeme brace) {
  if (saves.current().kind == GroupKind::math) finish_subformula();
  else if (saves.current().kind == GroupKind::math_choice) finish_branch();
  else finish_vcenter(brace);
}

@ The style is not known yet, so these leave a note for layout.

@<Cases that depend on the style@>=
case Command::math_style: nest.append(nodes.make<StyleNode>(meaning.as<MathStyle>())); return;
case Command::non_script:
  nest.append(nodes.make<GlueNode>(zero_glue))->role = GlueRole::non_script;
  return;
case Command::math_choice:
  nest.append(nodes.make<ChoiceNode>());
  return begin_branch(0);

@ A dollar sign or an \.{\\eqno} is welcome only when all the groups within the formula have been
closed. An equation number is allowed only in a display, and not within another number.

@<Cases that end a formula@>=
case Command::equation_number:
  if (is_inner(nest.mode())) return recovery.illegal(lexeme);
  if (saves.current().kind != GroupKind::math_shift) return recovery.close_group_for(lexeme);
  return displays.begin_number(meaning.as<NumberSide>());
case Command::math_shift:
  if (saves.current().kind != GroupKind::math_shift) return recovery.close_group_for(lexeme);
  return displays.end_math();

@*1 Characters. A {\it math code\/} has four hexadecimal digits: one for the class, one for the
family and two for the character. \.{\\mathchar"1350} is a large operator, character~\.{"50} of
family~3. A typed character has its \.{\\mathcode}. A \.{\\delimiter} that is not being asked to
grow is its small variant. @^math codes@>

@c
namespace {
bool gives_math_code(Command command) {
  return command == Command::letter || command == Command::other ||
         command == Command::given_char || command == Command::given_math_char ||
         command == Command::char_number || command == Command::math_char_number ||
         command == Command::delimiter;
}
}

@ A character whose \.{\\mathcode} is \.{"8000} behaves in a formula as if it were active, which is
how \.{'} makes a prime. It gives $-1$ here, and its expansion is left to be read next.
\example{alone}
{\catcode`+=13 \gdef+{\message{plus}}} \mathcode`+="8000
\setbox0=\hbox{+$+$}
\gives
plus
\endexample

@c
std::int32_t Formulas::math_code_of(Lexeme lexeme) {
  auto character = lexeme.as<Character>();
  switch (lexeme.command()) {
  case Command::given_math_char: return lexeme.as<std::int32_t>();
  case Command::math_char_number: return scanner.math_character_code();
  case Command::delimiter: return scanner.delimiter_code() >> 12;
  case Command::char_number: character = scanner.character_code(); break;
  default: break;
  }
  const std::int32_t code = equivalents.code(CodeTable::math, character);
  if (code < 0x8000) [[likely]] return code;
  input.back_up(expander.finish(input.lexeme_of(active_token(character))).token);
  return -1;
}

@ Class~7 is ordinary, but takes its family from \.{\\fam} if that names one. So \.{\\rm} changes
the letters and digits of a formula, and leaves its plus signs alone.

@c
namespace {
constexpr std::int32_t variable_family = 7;
}

void Formulas::set_character(MathField& field, std::int32_t code) const {
  const std::int32_t chosen = equivalents[Integer::fam];
  const bool follows_choice = code >> 12 == variable_family && chosen >= 0 && chosen < 16;
  field.kind = FieldKind::character;
  field.family = static_cast<std::uint8_t>(follows_choice ? chosen : code >> 8 & 15);
  field.character = static_cast<Character>(code);
}

void Formulas::append_character(std::int32_t code) {
  const std::int32_t math_class = (code >> 12) % variable_family;
  const auto kind = static_cast<NodeKind>(static_cast<int>(NodeKind::ordinary) + math_class);
  set_character(nest.append(nodes.make<Noad>(kind))->nucleus, code);
}

@*1 Fields. A nucleus or script is one character or a subformula in braces. In the second case we
return to the main loop with the field still empty; the group remembers where its list is to go.

@c
void Formulas::scan_field(MathField& field) {
  for (;;) {
    const Lexeme lexeme = expander.next_non_blank_non_relax();
    if (!gives_math_code(lexeme.command())) {
      if (!lexeme.is(Command::left_brace)) {
        input.back_up(lexeme.token);
        scanner.left_brace();
      }
      return begin_subformula(field);
    }
    if (const std::int32_t code = math_code_of(lexeme); code >= 0)
      return set_character(field, code);
  }
}

void Formulas::begin_subformula(MathField& field) {
  open_formula(nest, saves, {.kind = GroupKind::math, .field = &field});
}

@ Braces that hold only one ordinary atom with no scripts are dropped, so that \.{\{x\}\^2} is set
like \.{x\^2}. Braces around one accented atom are dropped too, if they are an atom's nucleus. So in
\.{\{\\hat x\}\^2} the exponent goes to the accented atom, as it does in \.{\\hat x\^2}.

@c
void Formulas::finish_subformula() {
  MathField& field = *input.leave_group().field;
  Node* const list = close_formula(nest);
  field.kind = FieldKind::formula;
  field.list = list;
  if (list == nullptr || list->next != nullptr) return;
  if (list->is(NodeKind::ordinary)) {
    const auto& atom = list->as<Noad>();
    if (!atom.superscript.empty() || !atom.subscript.empty()) return;
    field = atom.nucleus;
    nodes.release(list);
  } else if (list->is(NodeKind::accent)) {
    @<Replace the last atom by |list|, if it is ordinary and |field| is its nucleus@>
  }
}

@ The list is linked one way, so the atom's predecessor has to be sought from the head. This is rare
enough not to matter.

@<Replace the last atom by |list|...@>=
NodeList& outer = nest.top().list;
Node* const atom = outer.tail;
if (!atom->is(NodeKind::ordinary) || &field != &atom->as<Noad>().nucleus) return;
outer.tail = nullptr;
for (Node* node = outer.head; node != atom; node = node->next) outer.tail = node;
outer.append(list);
nodes.release(atom);

@ A script with no atom before it gets an empty one. So does a second script of the same kind, as in
\.{x\^a\^b}, but that is an error.

@c
void Formulas::attach_script(bool is_superscript) {
  MathField Noad::*const script = is_superscript ? &Noad::superscript : &Noad::subscript;
  Node* const last = nest.tail();
  const bool follows_atom = last != nullptr && takes_scripts(*last);
  if (follows_atom && (last->as<Noad>().*script).empty())
    return scan_field(last->as<Noad>().*script);
  Noad* const atom = nest.append(nodes.make<Noad>());
  if (follows_atom)
    errors.report(is_superscript ? "Double superscript" : "Double subscript",
                  "An atom has only one script of each kind, so this one goes on a new, empty "
                  "atom. Use braces to say which script belongs to what.");
  scan_field(atom->*script);
}

@ \.{\\limits}, \.{\\nolimits} and \.{\\displaylimits} change the operator that has just been
appended.

@c
void Formulas::place_limits(LimitPlacement placement) {
  Node* const last = nest.tail();
  if (last != nullptr && last->is(NodeKind::large_operator)) last->as<Noad>().limits = placement;
  else
    errors.report("Limit controls must follow a math operator",
                  "This command says where the scripts of a large operator go, but there is none "
                  "just before it, so it is ignored. Put it right after \\sum or \\mathop{...}.");
}

@ An accent is given by a math code. Its class is ignored, except that class~7 lets \.{\\fam} choose
the family.

@c
void Formulas::append_accent(Lexeme lexeme) {
  if (lexeme.is(Command::accent)) {
    errors.headline() << "Please use " << escaped("mathaccent") << " for accents in math mode";
    errors.conclude("An accent for text has turned up in a formula. It is taken as \\mathaccent, "
                    "which may choose the wrong font. Use a command such as \\hat instead, or put "
                    "the text in an \\hbox.");
  }
  auto* const noad = nest.append(nodes.make<AccentNoad>());
  set_character(noad->accent, scanner.math_character_code());
  scan_field(noad->nucleus);
}
}
