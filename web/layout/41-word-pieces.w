@* Setting a word piece by piece.
This module runs a font's ligatures and kerns over the letters of a word, as the main loop did when
the word was typed. The difference is that it works in {\it pieces}. A piece is a shortest run of
letters after which the font's program starts afresh, with nothing pending: in `office' the pieces
are `o', `ffi', `c' and `e', each with the kern that follows it. Two settings of a word that both
have a piece starting at some letter are the same from there on, which is what the next module needs
to know.

@(word-pieces.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/fonts.hpp"
#include "data/node-pool.hpp"
#include "layout/patterns.hpp"

namespace weftex {
@<A word in a paragraph@>
@<What setting a piece needs and gives@>
class PieceSetter {
public:
  PieceSetter(Errors& reporter, NodePool& pool, Fonts& metrics, const Word& text)
      : errors(reporter), nodes(pool), fonts(metrics), font(metrics[text.font]), word(text) {}
  Piece set(int first, PieceLimits limits);
  const LigKernStep* between(int before, int after) const {
    if (after == no_boundary) return nullptr;
    return fonts.between(font, before, static_cast<Character>(after));
  }
  LeadIn lead_in;

private:
  @<The cursor in a piece@>
};
}

@ The |characters| of a word are numbered from~1, and its nodes are those after |before| up to
|last|. The |follower| is the character that the last letter should see to its right, if any.

@<A word in a paragraph@>=
struct Word {
  FontId font = FontId::null;
  int length = 0;
  std::array<std::uint16_t, longest_word + 2> characters{};
  int follower = no_boundary;
  Hyphens hyphens = 0;
  Node *before = nullptr, *last = nullptr;

  bool has_hyphen_after(int index) const { return (hyphens & hyphen_after(index)) != 0; }
};

@ What precedes the first letter can form a ligature or kern with it, and is then set with the word,
as character number~0. That may be the |word_edge|, or a real character, or itself a ligature of the
characters in |original|.

@<A word in a paragraph@>=
struct LeadIn {
  Node* original = nullptr;
  bool is_ligature = false, left_boundary = false;
};

@ The text to be set ends with letter number |last|, which sees |follower| to its right. If a
|hyphen| character is given, we watch for the first permitted hyphen that the piece is {\it
entangled\/} with: one where the font does something between the two letters, or would between the
first and the hyphen.

@<What setting a piece needs and gives@>=
struct PieceLimits {
  int last;
  int follower;
  int hyphen = no_boundary;
};

struct Piece {
  NodeList list;
  int next = 0;       // the first letter that is not in the piece
  int entangled = 0;  // the number of letters before that hyphen, or zero
};

@ A cursor stands between a |left| and a |right| character. The left one has absorbed the letters up
to |index|, and those that are not yet in the piece are |covered|. Characters that the program has
put to the right of the cursor wait on a stack of ligature nodes, |pending|; one that has replaced a
letter has that letter as its original.

@<The cursor in a piece@>=
Scaled run_program();
bool apply_ligature(const LigKernStep& step);
void finish_left(bool may_end_word);
void push_pending(int character, Node* original);
void pop_pending();
void look_right();
Node* make_character(int character) {
  return nodes.make<CharNode>(word.font, static_cast<Character>(character));
}

Errors& errors;
NodePool& nodes;
Fonts& fonts;
Font& font;
const Word& word;
PieceLimits bounds{0, no_boundary};
Piece piece;
NodeList covered;
Node* pending = nullptr;
int index = 0, left = 0, right = 0;
bool left_is_ligature = false, used_left_edge = false, used_right_edge = false;
bool faces_hyphen = false;

@ Each round finishes one character with its kern. The piece is complete when none is pending.
A kern that is made now gets no position, for the input has long moved on from its word.

@c
#include "layout/word-pieces.hpp"

namespace weftex {
Piece PieceSetter::set(int first, PieceLimits limits) {
  bounds = limits;
  piece = {};
  index = first;
  left = word.characters[first];
  @<Cover the characters that |left| stands for@>
  look_right();
  while (true) {
    const Scaled kern = run_program();
    finish_left(true);
    if (kern != zero_pt) piece.list.append(nodes.make<KernNode>(kern))->position = {};
    if (pending == nullptr) break;
    left = pending->as<CharNode>().character;
    left_is_ligature = true;
    pop_pending();
  }
  piece.next = index + 1;
  return piece;
}

@ The lead-in is copied, because it may be set a second time for the text before a hyphen.

@<Cover the characters that |left| stands for@>=
if (first == 0) {
  left_is_ligature = lead_in.is_ligature;
  used_left_edge = lead_in.is_ligature && lead_in.left_boundary;
  covered.splice(nodes.copy_list(lead_in.original));
} else if (left != word_edge) covered.append(make_character(left));

@ Beyond the last letter lies the |follower|. Where the word may be divided, the left character must
also be tried against the hyphen, which is what it will meet if the line ends there.

@c
void PieceSetter::look_right() {
  right = index < bounds.last ? word.characters[index + 1] : bounds.follower;
  faces_hyphen = bounds.hyphen != no_boundary && word.has_hyphen_after(index);
}

@ The program is run until the cursor moves past |left|, and the result is the kern to put after it.
Once an entangled hyphen is found we stop watching for others.

@c
Scaled PieceSetter::run_program() {
  const auto entangle = [&] {
    piece.entangled = index;
    bounds.hyphen = no_boundary;
  };
  while (true) {
    if (std::exchange(faces_hyphen, false) && between(left, bounds.hyphen) != nullptr) entangle();
    const LigKernStep* const step = between(left, right);
    if (step == nullptr) return zero_pt;
    if (bounds.hyphen != no_boundary && word.has_hyphen_after(index)) entangle();
    if (step->is_kern()) return step->kern;
    if (!apply_ligature(*step)) return zero_pt;
  }
}

@ The ligature character takes the place of the left character, or the right, or both, or goes
between them; the cursor may then pass over one or two of the results. The answer is whether there
is more to do for the character that is now on the left. A faulty font can loop for ever, so the
user must be able to interrupt.

@c
bool PieceSetter::apply_ligature(const LigKernStep& step) {
  if (left == word_edge) used_left_edge = true;
  if (index == bounds.last && pending == nullptr) used_right_edge = true;
  errors.attend_to_requests();
  const auto replace_left = [&] {
    left = step.ligature;
    left_is_ligature = true;
  };
  using namespace ligature;
  switch (step.operation) {
  case new_left: case new_left_on: replace_left(); break;
  case new_right: case new_right_on: @<Replace the right character@> break;
  case new_middle: push_pending(step.ligature, nullptr); break;
  case middle_on: case middle_on_on:
    finish_left(false);
    replace_left();
    break;
  default:
    replace_left();
    @<Absorb the right character@>
  }
  return step.operation <= 4 || step.operation == 7;
}

@ A boundary that has been replaced is not seen again.

@<Replace the right character@>=
if (pending != nullptr) {
  right = pending->as<CharNode>().character = step.ligature;
} else if (index == bounds.last) {
  bounds.follower = no_boundary;
  push_pending(step.ligature, nullptr);
} else push_pending(step.ligature, make_character(word.characters[index + 1]));

@ Both characters give way to the ligature, so the letter on the right joins those that it stands
for. If that was no letter but the follower, the word is at its end.

@<Absorb the right character@>=
if (pending != nullptr) pop_pending();
else if (index == bounds.last) return false;
else {
  covered.append(make_character(right));
  ++index;
  look_right();
}

@ Taking a character off the stack moves the cursor past the letter that it replaced, if any.

@c
void PieceSetter::push_pending(int character, Node* original) {
  Node* const top =
      nodes.make<LigatureNode>(word.font, static_cast<Character>(character), original);
  top->next = std::exchange(pending, top);
  right = character;
}

void PieceSetter::pop_pending() {
  auto& top = std::exchange(pending, pending->next.get())->as<LigatureNode>();
  if (top.original != nullptr) {
    covered.append(top.original.take());
    ++index;
  }
  nodes.release(&top);
  if (pending == nullptr) look_right();
  else right = pending->as<CharNode>().character;
}

@ The first ligature to be finished after the left edge took part is marked for it, and so is the
last one after the right edge did.

@c
void PieceSetter::finish_left(bool may_end_word) {
  if (!std::exchange(left_is_ligature, false)) return piece.list.splice(covered.take());
  auto* const ligature = piece.list.append(
      nodes.make<LigatureNode>(word.font, static_cast<Character>(left), covered.take()));
  ligature->left_boundary = std::exchange(used_left_edge, false);
  if (may_end_word && pending == nullptr)
    ligature->right_boundary = std::exchange(used_right_edge, false);
}
}
