@* Commands out of place.
This module deals with a command that cannot be obeyed in the present mode or group. Where there is
a likely reason, a forgotten dollar sign or brace, the missing token is inserted and the command is
tried again. A subscript outside a formula starts one, and the \.{\\par} then ends it:
@^recovery from errors@>
\example
\setbox0=\vbox{a_1\par}
\gives
! Missing $ inserted.
...
! Missing $ inserted.
...
\endexample

@ These functions only report and insert. The main loop goes on as if the user had typed what was
missing.

@(recovery.hpp@>=
#pragma once
#include "syntax/input.hpp"

namespace weftex {
struct RecoveryUses {
  Printer& out;
  Errors& errors;
  TokenDisplay& display;
  const Nest& nest;
  const SaveStack& saves;
  Input& input;
};

class Recovery : RecoveryUses {
public:
  explicit Recovery(RecoveryUses uses) : RecoveryUses(uses) {}
  void illegal(Lexeme command, std::string_view help = "");
  void insert_dollar_sign(Lexeme command);
  void close_group_for(Lexeme command);
  void unmatched_right_brace();
};
}

@ An illegal command, such as \.{\\raise} in a vertical list, is dropped.

@c
#include "control/recovery.hpp"

namespace weftex {
namespace {
constexpr Token dollar_sign = character_token(Category::math_shift, '$');
}

void Recovery::illegal(Lexeme command, std::string_view help) {
  errors.headline() << "You can't use `";
  display.command(command.meaning);
  out << "' in " << name_of(nest.mode());
  errors.conclude(!help.empty()
                      ? help
                      : "This command does nothing in the present mode, and has been ignored. If "
                        "the mode is a surprise, a brace, $ or \\par may be missing before it.");
}

@ One that is only on the wrong side of a dollar sign, such as \.{\^} in text or \.{\\par} in a
formula, is put back to be read after the sign that we supply.

@c
void Recovery::insert_dollar_sign(Lexeme command) {
  input.back_up(command.token);
  input.insert(dollar_sign);
  errors.report(
      "Missing $ inserted",
      is_math(nest.mode())
          ? "This cannot be part of a formula, so the formula has been ended. Look for a missing $."
          : "This belongs in a formula, so one has been begun. Put $ signs around it; for a plain "
            "_ or ^, use \\_ or \\^{}.");
}

@ Some commands can come only in a group of a certain kind: \.{\\endgroup} in one that
\.{\\begingroup} opened, a closing \.{\$} in a formula's. If the innermost group is another, we end
that, with whatever token would do so, and let the command try again.
\example
\begingroup{{\endgroup
\gives
! Missing } inserted.
...
! Missing } inserted.
...
\endexample

@c
void Recovery::close_group_for(Lexeme command) {
  const GroupKind kind = saves.current().kind;
  if (kind == GroupKind::bottom) {
    errors.headline() << "Extra ";
    display.command(command.meaning);
    return errors.conclude("There is no group for this to end, so it has been ignored.");
  }
  input.back_up(command.token);
  errors.headline() << "Missing ";
  std::vector closer{right_brace_token};
  if (kind == GroupKind::semi_simple) closer = {frozen::end_group};
  else if (kind == GroupKind::math_shift) closer = {dollar_sign};
  else if (kind == GroupKind::math_left) closer = {frozen::right, other('.')};
  for (const Token token : closer)
    if (token.is_control()) display.name(token);
    else out << byte_of(token.character());
  out << " inserted";
  input.push_copy(closer, Source::inserted);
  errors.conclude("A group is still open that had to end before this point, so its end has been "
                  "supplied. Check that braces, $ signs and the like are properly nested.");
}

@ A right brace cannot end a group that began with \.{\\begingroup}, a dollar sign or \.{\\left}. It
is dropped, and so must be taken out of the count of braces again.

@c
void Recovery::unmatched_right_brace() {
  const GroupKind kind = saves.current().kind;
  if (kind == GroupKind::bottom)
    return errors.report("Too many }'s", "This brace has no group to end, and has been ignored.");
  errors.headline() << "Extra }, or forgotten ";
  if (kind == GroupKind::math_shift) out << '$';
  else out << escaped(kind == GroupKind::semi_simple ? "endgroup" : "right");
  errors.conclude(
      "The innermost group did not begin with a brace, so a brace cannot end it. The brace has "
      "been ignored. Either it is one too many, or the group's own end is missing.");
  input.braces.add(1);
}
}
