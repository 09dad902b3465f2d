@* Open conditionals.
This module keeps the stack of conditionals whose \.{\\fi} has not come yet. It stands apart from
the code that evaluates them because the end of a file, the end of the job and \.{\\showifs} all
report on it.

@(open-conditionals.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/nest.hpp"
#include "data/showing-tokens.hpp"

namespace weftex {
@<One open conditional@>
struct OpenConditionalsUses {
  Printer& out;
  Errors& errors;
  TokenDisplay& display;
  const Equivalents& equivalents;
  const Nest& nest;
  const SourcePosition& here;
};

class OpenConditionals : OpenConditionalsUses {
public:
  OpenConditionals(OpenConditionalsUses uses, const Limits& limits);
  @<The stack of conditionals@>
  void show_state(State& state);
private:
  Arena<OpenConditional> stack;
  Mode mode_last_traced = Mode::none;
};
}

@ The |limit| says what may end the branch that is being read. The values of |BranchEnd| are in the
order |none|, |still_testing|, |fi|, |else_branch|, |or_branch|, and any ending up to the limit is
legal. So the limit is |or_branch| in a case of \.{\\ifcase}, |else_branch| in a true branch, and
|fi| after \.{\\else}. After \.{\\unless}, the operand of a test has |negated_test| added to it.

@<One open conditional@>=
inline constexpr std::uint32_t negated_test = 32;

struct OpenConditional {
  Test test = Test::character;
  bool is_negated = false;
  BranchEnd limit = BranchEnd::none;
  std::int32_t line = 0;
};

@ Entry zero stands for no conditional at all. The trace of \.{\\tracingcommands} is printed here
too, since \.{\\tracingifs} adds to it.

@<The stack of conditionals@>=
void push(Meaning test) {
  stack.push({static_cast<Test>(test.operand() % negated_test), test.operand() >= negated_test,
              BranchEnd::still_testing, here.line});
}
void pop() { stack.pop(); }
std::size_t depth() const { return stack.size() - 1; }
OpenConditional& top() const { return stack.back(); }
OpenConditional& operator[](std::size_t level) const { return stack[level]; }

void print_test(const OpenConditional& conditional);
void print_line(std::int32_t line);
void describe(const OpenConditional& conditional);
void trace_command(Meaning meaning);

@ The entry at the bottom has the limit |none|, so a stray \.{\\fi} fails the ordinary test of what
may come next, and needs no test of its own.

@c
#include "syntax/open-conditionals.hpp"

namespace weftex {
OpenConditionals::OpenConditionals(OpenConditionalsUses uses, const Limits& limits)
    : OpenConditionalsUses(uses), stack(limits.conditionals) {
  stack.push({});
}

@ A conditional is described as in \.{\\ifx\\else entered on line 7}. One that was typed at the
terminal has no line.

@c
void OpenConditionals::print_test(const OpenConditional& conditional) {
  if (conditional.is_negated) out << escaped("unless");
  display.command(Meaning(Command::if_test, conditional.test));
}

void OpenConditionals::print_line(std::int32_t line) {
  if (line != 0) out << " entered on line " << line;
}

void OpenConditionals::describe(const OpenConditional& conditional) {
  print_test(conditional);
  if (conditional.limit == BranchEnd::fi) out << escaped("else");
  print_line(conditional.line);
}

@ A traced command is preceded by the mode whenever that has changed. A test is traced before it is
pushed, so its level is one more than the depth.
\example{alone}
\tracingifs=1 \iftrue\ifx ab\else\fi\fi \tracingifs=0
\gives
{vertical mode: \iftrue: (level 1) entered on line 1}
{\ifx: (level 2) entered on line 1}
{\else: \ifx (level 2) entered on line 1}
{\fi: \ifx (level 2) entered on line 1}
{\fi: \iftrue (level 1) entered on line 1}
\endexample

@c
void OpenConditionals::trace_command(Meaning meaning) {
  errors.begin_diagnostic();
  out << fresh_line << '{';
  if (std::exchange(mode_last_traced, nest.mode()) != nest.mode())
    out << name_of(nest.mode()) << ": ";
  const bool is_test = meaning.command() == Command::if_test;
  if (is_test && meaning.operand() >= negated_test) {
    out << escaped("unless");
    meaning = Meaning(Command::if_test, meaning.operand() - negated_test);
  }
  display.command(meaning);
  if (equivalents[Integer::tracing_ifs] > 0 && (meaning.alerts() & alert::conditional) != 0) {
    out << ": ";
    if (!is_test) {
      print_test(top());
      out << ' ';
    }
    out << "(level " << depth() + (is_test ? 1 : 0) << ')';
    print_line(is_test ? here.line : top().line);
  }
  out << '}';
  errors.end_diagnostic(false);
}
}
