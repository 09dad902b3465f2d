@* Ligatures in a word.
This module lets the ligature machine work on a word, one {\it piece\/} at a time. A piece is a
shortest run of letters after which the font's program starts afresh: in `office' the pieces are
`o', `ffi', `c' and `e', each with the kern that follows it, if there is one. @^pieces of a word@>
\example
\setbox0=\hbox{office}\showbox0
\gives
> \box0=
\hbox(6.94444+0.0)x22.22226
.\tenrm o
.\tenrm ^^N (ligature ffi)
.\tenrm c
.\tenrm e
...
\endexample

@ The caller puts the first letter on a list and calls |set_piece|, which takes as many more from a
|WordSource| as the piece needs. There are two sources: the input, for a word that is being typed
(\module{words}), and an array of letters, for one that is being hyphenated (\module{word-pieces}).

@(word-cursor.hpp@>=
#pragma once
#include "data/node-pool.hpp"
#include "layout/ligatures.hpp"

namespace weftex {
@<Where the letters come from@>
@<The two ends of a piece@>
struct WordCursorUses {
  Errors& errors;
  NodePool& nodes;
  Fonts& fonts;
  WordSource& source;
};

class WordCursor : WordCursorUses {
public:
  WordCursor(WordCursorUses uses, int ignored) : WordCursorUses(uses), passes_ignored(ignored) {}
  PieceEnd set_piece(NodeList& list, PieceStart start, Neighbour right);
  bool left_is_ligature = false, has_used_left_edge = false, may_be_overruled = false;
  @<What the machine asks of a word@>
  void show_state(State& state);
private:
  @<The two sides of the cursor@>
};
}

@ |neighbour_of| gives the next letter of the word. After the last letter comes the right edge,
which a font may see as a {\it boundary character}; that is how a Greek sigma takes its final form.

|put_after| is called when a character is finished, and appends the font's kern and whatever else
should follow it. It is told the last letter that went into that character, or $-1$ if the font made
it from none. While the font |may_be_overruled|, the source is asked about each pair before the font
is, and may put something before a ligature. @^boundary characters@>

@<Where the letters come from@>=
struct Neighbour {
  int character;  // or |no_boundary|
  bool is_letter;
};

class WordSource {
public:
  virtual ~WordSource() = default;
  virtual Neighbour neighbour_of(int left) = 0;
  virtual void put_after(int last_letter, const LigKernStep* kern) = 0;
  virtual const LigKernStep* overruling_step(int /* left */, int /* right */) { return nullptr; }
  virtual void put_before(Character /* ligature */) {}
};

@ A piece starts with one |left| character. The letters that it stands for are on the list already,
after the node |anchor|, which is |nullptr| if they are the whole list. The first piece of a word
may start with the |word_edge| instead, which stands for no letter.

To see that `ffi' is complete, the machine has to look at the `c'. So a piece usually ends with a
letter in hand that belongs to the |next|. A letter is |lost| if a ligature would take it in
although it lies outside the font's range of codes; that ends the word.

@<The two ends of a piece@>=
struct PieceStart {
  FontId font;
  int left;
  Node* anchor;
};

struct PieceEnd {
  int letters_taken = 0;
  int next = -1, lost = -1;
};

@ These are the operations that \module{ligatures} describes.

@<What the machine asks of a word@>=
const LigKernStep* step_at_cursor();
void insert(Character ligature);
void replace_left(Character ligature);
void replace_right(Character ligature);
void replace_both(Character ligature);
const int passes_ignored;

@ To the right of the cursor stands a stack of |waiting| characters, the nearest on top. Usually it
has just the next |letter| of the word. But a step that turns \.{ab} into \.{aXb} pushes an~\.X that
|is_from_font| on top of the~\.b; and one that turns \.{ab} into \.{aX} changes the |character| of
the entry, which still remembers its letter.

If the stack is empty, the cursor has either reached the right |edge| of the word, or has not looked
yet.

@<The two sides of the cursor@>=
struct Waiting {
  Character character;
  int letter;  // or $-1$
  bool is_from_font;
};
void face(Neighbour right);
void note_edges();
void take_waiting();
bool move_on(const LigKernStep* kern);

NodeList* output = nullptr;
PieceStart at{};
PieceEnd end;
std::vector<Waiting> waiting;
std::optional<int> edge;
bool has_used_right_edge = false;

@ Each round settles the left character and moves on. If the character that it moves to was made by
the font, that belongs to the same piece. If it is an untouched letter of the word, the piece is
complete.

@c
#include "layout/word-cursor.hpp"

namespace weftex {
PieceEnd WordCursor::set_piece(NodeList& list, PieceStart start, Neighbour right) {
  output = &list;
  at = start;
  end = {};
  waiting.clear();
  edge.reset();
  face(right);
  while (true) {
    const Passage passage = settle_left(*this, errors);
    if (end.lost >= 0) return end;
    if (!move_on(passage.kern) || (passage.passes_next && !move_on(nullptr))) break;
  }
  if (!waiting.empty()) end.next = waiting.back().character;
  return end;
}

@ The source is asked for a letter only when the cursor needs to know, since for a word that is
being typed that means reading and expanding a token.

A font may use a code for its boundary that is not the code of any of its characters. That is its
|false_boundary|. A document that types this code must not get the ligatures of an edge.

@c
void WordCursor::face(Neighbour right) {
  if (right.is_letter)
    waiting.push_back({static_cast<Character>(right.character), right.character, false});
  else edge = right.character;
}

const LigKernStep* WordCursor::step_at_cursor() {
  if (end.lost >= 0) return nullptr;
  Font& font = fonts[at.font];
  const bool must_ask = waiting.empty() && !edge;
  if (must_ask) face(source.neighbour_of(at.left));
  int right = waiting.empty() ? edge.value_or(no_boundary) : waiting.back().character;
  if (must_ask && !waiting.empty() && right == font.false_boundary) right = no_boundary;
  if (may_be_overruled && at.left != word_edge) [[unlikely]]
    if (const LigKernStep* const step = source.overruling_step(at.left, right)) return step;
  if (right == no_boundary) return nullptr;
  return fonts.between(font, at.left, static_cast<Character>(right));
}

@ A ligature's node records whether the left or right edge of the word was one of the pair that made
it, since the word must be set in the same way if it is hyphenated. When a step replaces the right
edge by a character, the edge is used up, and the new character sees nothing to its right.

@c
void WordCursor::note_edges() {
  if (at.left == word_edge) has_used_left_edge = true;
  else if (waiting.empty()) has_used_right_edge = true;
}

void WordCursor::insert(Character ligature) {
  note_edges();
  if (waiting.size() > nodes.limit().value) throw CapacityExceeded{nodes.limit()};
  waiting.push_back({ligature, -1, true});
}

void WordCursor::replace_right(Character ligature) {
  note_edges();
  if (waiting.empty()) {
    edge = no_boundary;
    waiting.push_back({ligature, -1, true});
  } else waiting.back() = {ligature, waiting.back().letter, true};
}

@ No ligature node is made yet, since `ff' may still become `ffi'. The letters are put on the list
one by one as they are taken in, and only the character in |at.left| changes.

@c
void WordCursor::replace_left(Character ligature) {
  note_edges();
  at.left = ligature;
  left_is_ligature = true;
}

void WordCursor::replace_both(Character ligature) {
  replace_left(ligature);
  const Font& font = fonts[at.font];
  if (waiting.empty()) edge = no_boundary;
  else if (const Waiting& right = waiting.back();
           !right.is_from_font && (right.letter < font.first_char || right.letter > font.last_char))
    end.lost = right.letter;
  else take_waiting();
}

@ When the character on the right is used up, its letter, if it has one, joins the list.

@c
void WordCursor::take_waiting() {
  if (const int letter = waiting.back().letter; letter >= 0) {
    output->append(nodes.make<CharNode>(at.font, static_cast<Character>(letter)));
    ++end.letters_taken;
  }
  waiting.pop_back();
}

@ The left character is final. If it is a ligature, its letters now leave the list and go inside it.
The answer is whether the piece has another character, which is then the left one.

@c
bool WordCursor::move_on(const LigKernStep* kern) {
  const int last_letter = output->tail == at.anchor ? -1 : output->tail->as<CharNode>().character;
  if (at.left != word_edge && std::exchange(left_is_ligature, false)) {
    Node* const letters = at.anchor == nullptr ? output->take() : at.anchor->next.take();
    output->tail = at.anchor;
    if (may_be_overruled) source.put_before(static_cast<Character>(at.left));
    auto* const ligature =
        output->append(nodes.make<LigatureNode>(at.font, static_cast<Character>(at.left), letters));
    ligature->left_boundary = std::exchange(has_used_left_edge, false);
    ligature->right_boundary = waiting.empty() && std::exchange(has_used_right_edge, false);
  }
  source.put_after(last_letter, kern);
  if (waiting.empty() || !waiting.back().is_from_font) return false;
  at = {at.font, waiting.back().character, output->tail};
  left_is_ligature = true;
  take_waiting();
  return true;
}
}
