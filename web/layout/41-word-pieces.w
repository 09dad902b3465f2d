@* Setting a word piece by piece.
Hyphenation has to set parts of a word again, with a hyphen or without. This module does that, a
piece at a time (\module{word-cursor}). If the word is `office', then
|setter.set(2, {6, no_boundary})| starts at letter~2, may go as far as letter~6, gives the piece
`ffi', and says that letter~5 is next.

A piece does not depend on what came before it. So two settings of a word that both have a piece
starting at some letter are the same from there on, which is what the next module needs to know.

@(word-pieces.hpp@>=
#pragma once
#include "layout/patterns.hpp"
#include "layout/word-cursor.hpp"

namespace weftex {
@<A word in a paragraph@>
@<What setting a piece needs and gives@>
class PieceSetter final : WordSource {
public:
  PieceSetter(Errors& reporter, NodePool& pool, Fonts& metrics, const Word& text)
      : nodes(pool), fonts(metrics), font(metrics[text.font]), word(text),
        cursor({reporter, pool, metrics, *this}, 1) {}
  Piece set(int first, PieceLimits limits);
  const LigKernStep* between(int before, int after) const {
    if (after == no_boundary) return nullptr;
    return fonts.between(font, before, static_cast<Character>(after));
  }
  LeadIn lead_in;

private:
  @<The piece in hand@>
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

@ The character before the first letter, such as an opening quotation mark, can form a ligature or
kern with it. We call it the {\it lead-in}, and set it again with the word, as character number~0.
It may be the |word_edge|, or a real character, or itself a ligature of the characters in
|original|.

@<A word in a paragraph@>=
struct LeadIn {
  Node* original = nullptr;
  bool is_ligature = false, left_boundary = false;
};

@ The text to be set ends with letter number |last|, which sees |follower| to its right.

A place for a hyphen is {\it entangled\/} with a piece if breaking there would change the piece.
That is so if the font has a ligature or kern for the letters on its two sides, as in `dif-ficult',
or for the letter before it and the hyphen. If the |hyphen| character is given, we report the first
such place.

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

@ The setter is the cursor's source of letters. It has handed over those up to number |index|.

@<The piece in hand@>=
Neighbour neighbour_of(int left) override;
void put_after(int last_letter, const LigKernStep* kern) override;

NodePool& nodes;
Fonts& fonts;
Font& font;
const Word& word;
WordCursor cursor;
PieceLimits bounds{0, no_boundary};
Piece piece;
int index = 0;

@ The lead-in is copied, because it may be set a second time for the text before a hyphen.

@c
#include "layout/word-pieces.hpp"

namespace weftex {
Piece PieceSetter::set(int first, PieceLimits limits) {
  bounds = limits;
  piece = {};
  index = first;
  const int left = word.characters[first];
  if (first == 0) {
    cursor.left_is_ligature = lead_in.is_ligature;
    cursor.has_used_left_edge = lead_in.is_ligature && lead_in.left_boundary;
    piece.list.splice(nodes.copy_list(lead_in.original));
  } else if (left != word_edge)
    piece.list.append(nodes.make<CharNode>(word.font, static_cast<Character>(left)));
  const PieceEnd end = cursor.set_piece(piece.list, {word.font, left, nullptr}, neighbour_of(left));
  piece.next = first + 1 + end.letters_taken;
  return piece;
}

@ Each gap between two letters is looked across once, and that is the moment to see whether a hyphen
there would matter. In `dif-ficult' it does, since \.f has a step for the \.f after it.

@c
Neighbour PieceSetter::neighbour_of(int left) {
  const bool is_letter = index < bounds.last;
  const int right = is_letter ? word.characters[index + 1] : bounds.follower;
  if (piece.entangled == 0 && bounds.hyphen != no_boundary && word.has_hyphen_after(index) &&
      (between(left, bounds.hyphen) != nullptr || between(left, right) != nullptr))
    piece.entangled = index;
  ++index;
  return {right, is_letter};
}

@ Here a kern of no width is left out, although it is kept in a word as first typed. The other kerns
get no position in the source, since the line that is being read now is not the one that their word
came from.

@c
void PieceSetter::put_after(int, const LigKernStep* kern) {
  if (kern != nullptr && kern->kern != zero_pt)
    piece.list.append(nodes.make<KernNode>(kern->kern))->position = {};
}
}
