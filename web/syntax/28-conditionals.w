@* Conditionals.
This module expands \.{\\if}\dots, \.{\\else}, \.{\\or} and \.{\\fi}. A conditional is not parsed as
a whole. A true test just notes that it is open, and reading goes on; when its \.{\\else} turns up,
that skips to the \.{\\fi}. A false test skips to the \.{\\else}. So the \.{\\else} and the \.{\\fi}
are still in the input while a branch is being read, and a macro at the end of the branch can see
them: @^conditionals@>
\example
\def\a#1{(\string#1)}
\message{\iftrue\a\else x\fi, \iftrue\expandafter\a\else x\fi y}
\gives
(\else)x, (y)
\endexample

@ The expander calls |begin| for a test, and |end_branch| for an \.{\\else}, \.{\\or} or \.{\\fi}.

@(conditionals.hpp@>=
#pragma once
#include "syntax/scanner.hpp"

namespace weftex {
struct ConditionalsUses {
  Printer& out;
  Errors& errors;
  const Names& names;
  const TokenStore& store;
  const Equivalents& equivalents;
  const Fonts& fonts;
  const Nest& nest;
  const SourcePosition& here;
  TokenDisplay& display;
  OpenConditionals& open;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  const TextFiles& files;
};

class Conditionals : ConditionalsUses {
public:
  explicit Conditionals(ConditionalsUses uses) : ConditionalsUses(uses) {}
  void begin(Meaning test);
  void end_branch(Lexeme ending);

private:
  @<Deciding and skipping@>
};
}

@ Skipping expands nothing. It stops at an \.{\\else}, \.{\\or} or \.{\\fi} that is not nested in
the skipped text, and says which it was. |skip_own_branch| also passes those that belong to
conditionals left open by the test.

@<Deciding and skipping@>=
bool decide(Test test);
bool compare_characters(Test test);
bool compare_numbers(Test test);
bool compare_meanings();
bool has_original_meaning();
void choose_case(std::size_t level);
BranchEnd skip_branch();
BranchEnd skip_plainly(int nesting);
BranchEnd skip_own_branch(std::size_t level);
void enter_last_branch(BranchEnd ending);
void trace_for_ifs(Meaning meaning);
void trace_outcome(std::string_view outcome);

@ A test can leave other conditionals open. In \.{\\ifnum1=\\iftrue2 a\\fi b\\else c\\fi} the number
ends at the space, in the middle of the \.{\\iftrue}. The test is false, and of the text that it
skips, the first \.{\\fi} is not its own. So a conditional remembers its |level| in the stack, and
does not assume that it is on top.

@c
#include "syntax/conditionals.hpp"
#include "data/primitives.hpp"
#include "syntax/quick-runs.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
void Conditionals::begin(Meaning test) {
  trace_for_ifs(test);
  open.push(test);
  const std::size_t level = open.depth();
  if (test.as<Test>() == Test::cases) return choose_case(level);
  const bool holds =
      decide(static_cast<Test>(test.operand() % negated_test)) != (test.operand() >= negated_test);
  if (equivalents[Integer::tracing_commands] > 1) [[unlikely]]
    trace_outcome(holds ? "true" : "false");
  if (holds) {
    open[level].limit = BranchEnd::else_branch;
    return;
  }
  BranchEnd ending = BranchEnd::none;
  while ((ending = skip_own_branch(level)) == BranchEnd::or_branch) {
    errors.headline() << "Extra " << escaped("or");
    errors.conclude(
        "\\or belongs in an \\ifcase, and this conditional is not one. It has been ignored.");
  }
  enter_last_branch(ending);
}

@ Skipping has ended at a \.{\\fi}, which closes the conditional, or at an \.{\\else}, after which
only a \.{\\fi} may come.

@c
void Conditionals::enter_last_branch(BranchEnd ending) {
  if (ending == BranchEnd::fi) input.leave_conditional();
  else open.top().limit = BranchEnd::fi;
}

@ \.{\\ifcase}~$n$ skips $n$ branches. A negative $n$ is never reached by counting down, and so goes
to the \.{\\else}.

@c
void Conditionals::choose_case(std::size_t level) {
  std::int64_t remaining = scanner.integer();
  if (equivalents[Integer::tracing_commands] > 1)
    trace_outcome("case " + std::to_string(remaining));
  for (; remaining != 0; --remaining)
    if (const BranchEnd ending = skip_own_branch(level); ending != BranchEnd::or_branch)
      return enter_last_branch(ending);
  open[level].limit = BranchEnd::or_branch;
}

@ The end of a branch that was being read skips to the \.{\\fi}. But it can also arrive while the
test is still reading a number. A \.{\\relax} is then put in front of it, which ends the number, and
stays in the text:
\example
\edef\a{\ifodd1\fi} \edef\b{\ifodd1 \fi} \message{\meaning\a, \meaning\b}
\gives
macro:->\relax , macro:->
\endexample

@c
void Conditionals::end_branch(Lexeme ending) {
  trace_for_ifs(ending.meaning);
  auto kind = ending.as<BranchEnd>();
  if (kind <= open.top().limit) {
    while (kind != BranchEnd::fi) kind = skip_branch();
    input.leave_conditional();
  } else if (open.top().limit == BranchEnd::still_testing) expander.insert_relax(ending.token);
  else {
    errors.headline() << "Extra ";
    display.command(ending.meaning);
    errors.conclude("No open conditional can have this here, so it has been ignored.");
  }
}

@ \.{\\tracingifs} shows each test and each end of a branch, unless \.{\\tracingcommands} is showing
them already.

@c
void Conditionals::trace_for_ifs(Meaning meaning) {
  if (equivalents[Integer::tracing_ifs] > 0 && equivalents[Integer::tracing_commands] <= 1)
      [[unlikely]]
    open.trace_command(meaning);
}

void Conditionals::trace_outcome(std::string_view outcome) {
  errors.begin_diagnostic();
  out << '{' << outcome << '}';
  errors.end_diagnostic(false);
}

@*1 Skipping. Skipped text is not expanded, but the meanings of its tokens are looked at, so that
each nested test is paired with its \.{\\fi}. Its braces are still counted for alignments, and
\.{\\outer} tokens are still forbidden. A short cut, \module{quick-runs}, does as much of the work
as it can. @^skipping a branch@>

@c
[[gnu::noinline]] BranchEnd Conditionals::skip_branch() {
  int nesting = 0;
  BranchEnd ending = input.takes_short_cuts ? skip_quickly(input, nesting) : BranchEnd::none;
  if (ending == BranchEnd::none) [[unlikely]] ending = skip_plainly(nesting);
  if (equivalents[Integer::tracing_ifs] > 0) [[unlikely]]
    open.trace_command(Meaning(Command::fi_or_else, ending));
  return ending;
}

@ |nesting| counts the conditionals that have begun in the skipped text and not yet ended.

@c
[[gnu::noinline]] BranchEnd Conditionals::skip_plainly(int nesting) {
  const Scanning outer_scan = std::exchange(input.status.what, Scanning::skipping);
  input.skipping_since = here.line;
  while (true) {
    const Lexeme lexeme = input.next_in_lists();
    if (lexeme.is(Command::if_test)) ++nesting;
    if (!lexeme.is(Command::fi_or_else)) continue;
    if (nesting == 0) {
      input.status.what = outer_scan;
      return lexeme.as<BranchEnd>();
    }
    if (lexeme.as<BranchEnd>() == BranchEnd::fi) --nesting;
  }
}

@ While conditionals that the test has left open lie above |level|, the next \.{\\fi} is theirs.

@c
BranchEnd Conditionals::skip_own_branch(std::size_t level) {
  while (true) {
    const BranchEnd ending = skip_branch();
    if (open.depth() == level) return ending;
    if (ending == BranchEnd::fi) input.leave_conditional();
  }
}

@*1 The tests. Each test reads its own operands. \.{\\ifcsname} looks a name up without making it,
and so, unlike \.{\\csname}, does not give it the meaning \.{\\relax}.

@c
bool Conditionals::decide(Test test) {
  switch (test) {
  case Test::same_meaning: return compare_meanings();
  case Test::character: case Test::category: return compare_characters(test);
  case Test::odd: return scanner.integer() % 2 != 0;
  case Test::vertical_mode: return is_vertical(nest.mode());
  case Test::horizontal_mode: return is_horizontal(nest.mode());
  case Test::math_mode: return is_math(nest.mode());
  case Test::inner_mode: return is_inner(nest.mode());
  case Test::void_box: return equivalents.box(scanner.register_number()) == nullptr;
  case Test::hbox: case Test::vbox: {
    const BoxNode* const box = equivalents.box(scanner.register_number());
    return box != nullptr && box->is(test == Test::hbox ? NodeKind::hbox : NodeKind::vbox);
  }
  case Test::end_of_file: return files.is_at_end(scanner.integer());
  case Test::always: return true;
  case Test::never: return false;
  case Test::defined: return !input.next_unchecked().is(Command::undefined);
  case Test::csname: {
    const Token name = names.find(expander.read_name());
    return name != no_token && names[name].command() != Command::undefined;
  }
  case Test::font_char: {
    const FontId font = scanner.font();
    return fonts[font].has(scanner.character_code());
  }
  case Test::in_csname: return expander.is_reading_name();
  case Test::primitive: return has_original_meaning();
  default: return compare_numbers(test);
  }
}

@ \.{\\if} compares the codes of the next two tokens that do not expand, and \.{\\ifcat} their
categories. A name that was \.{\\let} to a character stands for that character. All other names are
alike, and get the code 256. An active character behind \.{\\noexpand} stands for itself.
\example
\let\x=a \def\t#1{#1yes\else no\fi}
\message{\t{\if\x a}, \t{\if\hbox\vbox}, \t{\ifcat\noexpand~\relax}}
\gives
yes, yes, no
\endexample

@c
bool Conditionals::compare_characters(Test test) {
  const auto trait = [&]() -> std::uint32_t {
    const Lexeme lexeme = expander.next();
    const bool is_not_expanded = lexeme.meaning == Meaning(Command::relax, RelaxKind::not_expanded);
    if (is_not_expanded && lexeme.token.is_active())
      return test == Test::category ? static_cast<int>(Category::active) : lexeme.token.character();
    if (lexeme.command() > Command::other || lexeme.meaning.operand() > 255) return 256;
    return test == Test::category ? static_cast<int>(lexeme.command()) : lexeme.meaning.operand();
  };
  const std::uint32_t first = trait();
  return first == trait();
}

@ \.{\\ifx} compares meanings, without expansion, and may be given \.{\\outer} tokens. Two macros
are alike if their prefixes, such as \.{\\long}, and all their tokens are. Lists know their lengths,
so most unlike ones are told apart at once.

@c
bool Conditionals::compare_meanings() {
  const Meaning first = input.next_unchecked().meaning;
  const Meaning second = input.next_unchecked().meaning;
  if (first.command() != second.command()) return false;
  if (first.operand() == second.operand()) return true;
  if (!is_macro(first.command())) return false;
  const TokenSpan a = store[first.list()], b = store[second.list()];
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

bool Conditionals::has_original_meaning() {
  const Lexeme original = expander.read_as_primitive();
  return original.token != no_token && names[original.token] == original.meaning;
}

@ \.{\\ifnum} and \.{\\ifdim} differ only in how they scan. The three relations are neighbours in
ASCII, so one test of range finds them; they must have the category |other|.

@c
bool Conditionals::compare_numbers(Test test) {
  const auto operand = [&] {
    const bool is_integer = test == Test::number || test == Test::absolute_number;
    const std::int32_t value = is_integer ? scanner.integer() : scanner.dimension().sp;
    return test >= Test::absolute_number && value < 0 ? negated(value) : value;
  };
  const std::int32_t left = operand();
  Token relation = expander.next_non_blank().token;
  if (relation < other('<') || relation > other('>')) {
    errors.headline() << "Missing = inserted for ";
    display.command(Meaning(Command::if_test, test));
    input.back_up(relation);
    errors.conclude("One of <, = and > must stand between the two things that are compared. "
                    "They will be tested for equality.");
    relation = other('=');
  }
  const std::int32_t right = operand();
  return relation == other('<')   ? left < right
         : relation == other('=') ? left == right
                                  : left > right;
}
}
