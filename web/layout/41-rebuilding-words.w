@* Putting hyphens into a word.
This module gives a word its discretionaries. That is easy where the letters on either side of a
hyphen ignore each other. But `difficult' is set with the ligature `ffi', and to break it as
`dif-ficult' takes an `f' and a hyphen on one line and the ligature `fi' on the next. So the word
must become
@^hyphenation and ligatures@>
$$\hbox{\.{di\\discretionary\{f-\}\{fi\}\{ffi\}cult}}$$
with each of the three texts set by the font's own rules. The broken and the unbroken text are
developed side by side until both have a piece that starts at the same letter. A second hyphen
before that point is lost, since discretionaries do not nest.

@(rebuilding-words.hpp@>=
#pragma once
#include "layout/word-pieces.hpp"

namespace weftex {
class MissingCharacters;
struct WordRebuilderUses {
  const Settings& settings;
  Errors& errors;
  NodePool& nodes;
  Fonts& fonts;
  MissingCharacters& missing;
};

void insert_hyphens(WordRebuilderUses uses, Node& glue, Word& word);
}

@ The new word is built in the paragraph's list, in place of the old. It ends so far at |tail|, and
|next| is the number of the first letter that it lacks.

@c
#include "layout/rebuilding-words.hpp"
#include "data/missing-characters.hpp"

namespace weftex {
namespace {
class WordRebuilder : WordRebuilderUses {
public:
  WordRebuilder(WordRebuilderUses uses, Word& text)
      : WordRebuilderUses(uses), word(text), font(uses.fonts[text.font]),
        setter(uses.errors, uses.nodes, uses.fonts, text), tail(text.before) {}
  void rebuild(Node& glue);

private:
  void choose_start(Node& glue);
  void keep_unchanged_letters();
  bool takes_plain_hyphen(int character) const;
  void add_discretionary(int first, int hyphen, NodeList unbroken);
  Node* set_before_break(int& letter, int hyphen);
  Node* set_after_break(int letter, NodeList& unbroken);
  void append(const NodeList& list) {
    if (list.empty()) return;
    tail->next = list.head;
    tail = list.tail;
  }

  Word& word;
  const Font& font;
  PieceSetter setter;
  Node* tail;
  int next = 1;
};
@<The steps of rebuilding a word@>
}

@ A rebuilder serves for one word.

@c
void insert_hyphens(WordRebuilderUses uses, Node& glue, Word& word) {
  WordRebuilder(uses, word).rebuild(glue);
}
}

@ The old nodes are thrown away and the word is set again, piece by piece. There are two kinds of
hyphen. In `dif-fi-cult' the first is entangled with the piece `ffi', so that piece becomes the text
which its discretionary replaces. The second falls between two pieces that ignore each other. Its
discretionary starts with nothing to replace, and usually ends so, as
\.{\\discretionary\{-\}\{\}\{\}}. We look for the second kind after each piece and after each
discretionary.

@<The steps of rebuilding a word@>=
void WordRebuilder::rebuild(Node& glue) {
  Node* const rest = word.last->next.take();
  choose_start(glue);
  if (next == 1 && settings.short_cuts != ShortCuts::never) keep_unchanged_letters();
  nodes.discard_list(tail->next.take());
  while (next <= word.length) {
    const int first = next;
    const Piece piece = setter.set(first, {word.length, word.follower, font.hyphen_char});
    next = piece.next;
    if (piece.entangled == 0) append(piece.list);
    else add_discretionary(first, piece.entangled, piece.list);
    while (word.has_hyphen_after(next - 1)) add_discretionary(next, next - 1, {});
  }
  tail->next = rest;
  nodes.discard_list(setter.lead_in.original);
}

@ Where the setting starts depends on what is just before the first letter.

\item{$\bullet$} A character or ligature of the same font is taken out, and set again as the
lead-in.

\item{$\bullet$} After one of another font, the word starts with its left edge as character~0.

\item{$\bullet$} After anything else it starts with the edge only if its first node is a ligature
that the edge helped to make. If not, any kern that the edge gave is in the list already, and we
start at letter~1.

@<The steps of rebuilding a word@>=
void WordRebuilder::choose_start(Node& glue) {
  Node* const before = word.before;
  const Node* const first = before->next;
  word.characters[0] = word_edge;
  if (!before->is(NodeKind::character) && !before->is(NodeKind::ligature)) {
    if (first->is(NodeKind::ligature) && first->as<LigatureNode>().left_boundary) next = 0;
    return;
  }
  next = 0;
  if (before->as<CharNode>().font != word.font) return;
  for (tail = &glue; tail->next.get() != before;) tail = tail->next;
  @<Make |before| the lead-in@>
}

@ The lead-in takes over the letters of a ligature. One that has no letters was put there by the
font, for the left edge of the word; it will be made again from the edge, which therefore stays as
character~0.

@<Make |before| the lead-in@>=
const Character character = before->as<CharNode>().character;
if (before->is(NodeKind::character)) {
  setter.lead_in.original = nodes.make<CharNode>(word.font, character);
} else {
  auto& ligature = before->as<LigatureNode>();
  if (ligature.original == nullptr && ligature.left_boundary) return;
  setter.lead_in = {ligature.original.take(), true, ligature.left_boundary};
}
word.characters[0] = character;

@ This is only a short cut.@^short cuts@> Most words would come out of all this just as they went
in, but for simple discretionaries. So we keep the old nodes for as long as each letter is a piece
by itself and has the kern that the font prescribes, and put the discretionaries in between. The
font has to be asked all the same: \.{shelf\{\}ful} was typed so as to have no ligature, but gets
one when it is hyphenated.
\example{tex,alone}
\pretolerance=-1 \hyphenation{shelf-ful}
\setbox0=\vbox{\noindent\ shelf{}ful}\showbox0
\gives
...
..\tenrm ^^K (ligature ff)
...
\endexample

@<The steps of rebuilding a word@>=
void WordRebuilder::keep_unchanged_letters() {
  for (; next <= word.length && tail->next->is(NodeKind::character); ++next) {
    const int left = word.characters[next];
    const int right = next < word.length ? word.characters[next + 1] : word.follower;
    Node* last = tail->next;
    if (const LigKernStep* const step = setter.between(left, right)) {
      last = last->next;
      if (word.has_hyphen_after(next) || !step->is_kern() || step->kern == zero_pt) return;
      if (last == nullptr || !last->is(NodeKind::kern)) return;
      if (last->as<KernNode>().width != step->kern) return;
      last->as<KernNode>().position = {};
    } else if (word.has_hyphen_after(next)) {
      if (!takes_plain_hyphen(left)) return;
      auto* const choice = nodes.make<DiscretionaryNode>();
      choice->pre_break = nodes.make<CharNode>(word.font, static_cast<Character>(font.hyphen_char));
      choice->next = last->next;
      last->next = choice;
      last = choice;
    }
    tail = last;
  }
}

@ A discretionary is simple if the font has a hyphen, and has nothing to say about it: neither after
this character, nor before the end of the line, nor at the start of the next.

@<The steps of rebuilding a word@>=
bool WordRebuilder::takes_plain_hyphen(int character) const {
  return font.has(font.hyphen_char) && font.edge_program < 0 &&
         setter.between(character, font.hyphen_char) == nullptr &&
         setter.between(font.hyphen_char, font.boundary) == nullptr;
}

@ This discretionary starts at letter |first| and breaks after letter |hyphen|. \TeX\ gives up one
that would replace more than 127 nodes, which only a contrived font can bring about.

@<The steps of rebuilding a word@>=
void WordRebuilder::add_discretionary(int first, int hyphen, NodeList unbroken) {
  word.hyphens &= ~hyphen_after(hyphen);
  auto* const choice = nodes.make<DiscretionaryNode>();
  int letter = first;
  choice->pre_break = set_before_break(letter, hyphen);
  choice->post_break = set_after_break(letter, unbroken);
  std::size_t replaced = 0;
  for (const Node* node = unbroken.head; node != nullptr; node = node->next) ++replaced;
  if (replaced > 127) nodes.discard(choice);
  else {
    choice->replace_count = static_cast<std::uint16_t>(replaced);
    append({choice, choice});
  }
  append(unbroken);
}

@ The text before the break is the letters from |letter| to |hyphen|, then the hyphen character,
then the edge of a word. To set it we write the hyphen character over the next letter for a moment.
If the font lacks that character, the break is still allowed, with no hyphen. Afterwards |letter| is
the first after the break.

@<The steps of rebuilding a word@>=
Node* WordRebuilder::set_before_break(int& letter, int hyphen) {
  const auto hyphen_char = static_cast<Character>(font.hyphen_char);
  const bool has_hyphen = font.has(hyphen_char);
  if (!has_hyphen) missing.report(word.font, hyphen_char);
  const std::uint16_t displaced = std::exchange(word.characters[hyphen + 1], hyphen_char);
  const int last = has_hyphen ? hyphen + 1 : hyphen;
  NodeList text;
  while (letter <= last) {
    const Piece piece = setter.set(letter, {last, font.boundary});
    text.splice(piece.list.head);
    letter = piece.next;
  }
  word.characters[hyphen + 1] = displaced;
  letter = hyphen + 1;
  return text.head;
}

@ The text after the break starts with the left edge of a word, if the font has a program for that;
we write the edge over the letter before the break for a moment.

Now the broken text has reached |letter| and the unbroken one |next|. Whichever is behind gets
another piece, until they are level. In `dif-ficult' the unbroken `ffi' has reached the~`c' and the
broken text only the second~`f', so it gets `fi', and that is enough.

@<The steps of rebuilding a word@>=
Node* WordRebuilder::set_after_break(int letter, NodeList& unbroken) {
  const auto extend = [&](NodeList& list, int& from) {
    const Piece piece = setter.set(from, {word.length, word.follower});
    list.splice(piece.list.head);
    from = piece.next;
  };
  NodeList text;
  if (font.edge_program >= 0) {
    std::uint16_t& place = word.characters[--letter];
    const std::uint16_t displaced = std::exchange(place, word_edge);
    extend(text, letter);
    place = displaced;
  }
  while (letter != next) {
    if (letter < next) extend(text, letter);
    else extend(unbroken, next);
  }
  return text.head;
}
