@* The ligature and kern machine.
A font has a little program that says what happens between two characters. This module runs it, for
words as they are typed, for words that are set again with hyphens, and for formulas.
@^ligatures@> @^kerns of a font@>

Picture a cursor between a {\it left\/} and a {\it right\/} character. The font may ask for a kern
there, or name a ligature character to put at the cursor, and say which of the two neighbours stay.
With the ligature \.X, the pair \.{ab} can thus become \.X, \.{Xb}, \.{aX} or \.{aXb}. The cursor
goes back behind the first of these characters, or as many places further on as the font says; and
the new pair is looked up in its turn. That is how \.f, \.f and \.i become `ffi' in two steps.

@(ligatures.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/fonts.hpp"

namespace weftex {
@<How the cursor leaves a character@>
@<Running the program@>
}

@ |settle_left| goes on until the left character has its final form. The caller then puts it on its
list, with the |kern| after it if there is one, and the right character becomes the left. But if the
font has asked for the cursor to go two places on, |passes_next| is set, and that character too is
final as it stands.

@<How the cursor leaves a character@>=
struct Passage {
  const LigKernStep* kern = nullptr;
  bool passes_next = false;
};

@ The machine does not know how the characters are stored. It works on a |Text|, which looks up the
step for the pair at its cursor, and makes the four changes. There are two kinds of text:
\module{word-cursor} has the one for words, and \module{atoms} the one for formulas.

A step that replaces both characters leaves only one, and a sound font does not ask to pass over it.
If a font does, \TeX\ obeys in a formula; but it ignores a request for one place while hyphenating,
and for one or two in a word that is being typed. That number is the text's |passes_ignored|. A
faulty font can also keep the machine going for ever, and the user must be able to interrupt.

@<Running the program@>=
template <class Text> Passage settle_left(Text& text, Errors& errors) {
  while (const LigKernStep* const step = text.step_at_cursor()) {
    if (step->is_kern()) return {step};
    errors.attend_to_requests();
    if (step->keeps_left() && step->keeps_right()) text.insert(step->ligature);
    else if (step->keeps_left()) text.replace_right(step->ligature);
    else if (step->keeps_right()) text.replace_left(step->ligature);
    else {
      text.replace_both(step->ligature);
      if (step->passed_over() > text.passes_ignored) break;
      continue;
    }
    if (step->passed_over() > 0) return {nullptr, step->passed_over() > 1};
  }
  return {};
}
