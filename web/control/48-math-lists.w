@* Opening and closing a formula.
This module has the two steps that all formulas and subformulas share. Each is a group as well as a
list: \.{\\rm} inside braces ends with them, and so does the reach of an \.{\\over}.

@(math-lists.hpp@>=
#pragma once
#include "data/nest.hpp"
#include "data/save-stack.hpp"

namespace weftex {
inline ListState& open_formula(Nest& nest, SaveStack& saves, const Group& group) {
  ListState& formula = nest.push(Mode::math);
  saves.enter(group);
  return formula;
}
Node* close_formula(Nest& nest, FenceNoad* fence = nullptr);
}

@ Closing returns the noads, with |fence| at their end if a \.{\\right} or \.{\\middle} is the
reason. The group is the caller's to leave, since some callers need its values a little longer.

An \.{\\over} has taken all that came before it as a numerator, and what has come since is the
denominator. But in \.{\\left(a\\over b\\right)} the parentheses belong around the fraction,
although the left one was in the list that became the numerator. So the numerator gives back
everything up to its last fence.

@c
#include "control/math-lists.hpp"

namespace weftex {
Node* close_formula(Nest& nest, FenceNoad* fence) {
  ListState& formula = nest.top();
  if (FractionNoad* const fraction = formula.unfinished_fraction) {
    fraction->denominator.kind = FieldKind::formula;
    fraction->denominator.list = formula.list.take();
    if (formula.last_fence != nullptr) {
      formula.list = {fraction->numerator.list, formula.last_fence};
      fraction->numerator.list = formula.last_fence->next;
    }
    formula.list.append(fraction);
  }
  if (fence != nullptr) formula.list.append(fence);
  return nest.pop();
}
}
