@* Hyphenating simple words.
This module is a short cut for \module{finding-words} and part~41. Most words are {\it simple}: from
one space to the next there are only characters of one font, with at most a kern between two of
them, and the first is a letter. One walk over such a word finds its letters and measures it too,
and its discretionaries can be put in without setting it again. @^short cuts@>

|hyphenate_simple_word| does that for the word after some glue. If it answers |false| it has changed
nothing, and the word must go to |hyphenate_after|.

@(simple-words.hpp@>=
#pragma once
#include "data/nodes.hpp"

namespace weftex {
struct SimpleWord {
  static constexpr int longest = 31;
  @<What the line breaker learns of a word@>
  @<The characters of a simple word@>
};
}

@ The line breaker need not look at the nodes again. It is told the size of the word, and for each
of its |divisions| how much of the width comes before it and what a break there would add.

@<What the line breaker learns of a word@>=
struct Division {
  DiscretionaryNode* node;
  Scaled before, tail;
};
Scaled width, height, depth;
CharNode* last = nullptr;
int division_count = 0;
std::array<Division, longest> divisions{};

@ Of each character we keep its node, its hyphenation code, and where it ends. A bit of |kerns| is
set for each that has a kern after it. The first |length| characters are letters; in `word,' the
comma is a character but no letter.

@<The characters of a simple word@>=
int size = 0, length = 0;
std::array<CharNode*, longest> nodes{};
std::array<Character, longest> codes{};
std::array<Scaled, longest> ends{};
std::uint32_t kerns = 0;

bool has_kern_after(int index) const { return (kerns >> index & 1) != 0; }
KernNode& kern_after(int index) const { return nodes[index]->next->as<KernNode>(); }

@ The rules are those of |hyphenate_after|.

@c
#include "layout/finding-words.hpp"
#include <bit>

namespace weftex {
bool Hyphenator::hyphenate_simple_word(Node& glue, SimpleWord& simple) {
  if (!read_simple_word(glue.next, simple)) return false;
  simple.division_count = 0;
  const int first = language.left_minimum, last = simple.length - language.right_minimum;
  if (first > last) return true;
  const CharNode& initial = *simple.nodes[0];
  Font& font = fonts[initial.font];
  if (font.hyphen_char < 0 || font.hyphen_char > 255) return true;
  if (equivalents[Integer::uc_hyph] <= 0 && simple.codes[0] != initial.character) return true;
  const Hyphens hyphens = ((hyphen_after(last) << 1) - hyphen_after(first)) &
      tables.hyphens_of(language.number, Letters(simple.codes).first(simple.length));
  if (hyphens == 0) return true;
  if (!would_stay_the_same(simple, font, hyphens)) return false;
  divide(glue, simple, font, hyphens);
  return true;
}

@ The word must end at glue or a penalty. The paragraph ends with glue, so we cannot run off the
list.

@c
inline bool Hyphenator::read_simple_word(Node* node, SimpleWord& simple) const {
  if (node == nullptr || !node->is(NodeKind::character)) return false;
  const FontId font = node->as<CharNode>().font;
  const Glyph* const glyphs = fonts[font].glyphs.data();
  Scaled width, height, depth;
  int size = 0;
  simple.kerns = 0;
  simple.length = SimpleWord::longest;
  while (true) {
    do @<Note the character |node|, and pass it@> while (node->is(NodeKind::character));
    if (!node->is(NodeKind::kern)) break;
    @<Note the kern |node|, and pass it@>
  }
  simple.width = width;
  simple.height = height;
  simple.depth = depth;
  simple.last = simple.nodes[size - 1];
  simple.size = size;
  simple.length = std::min(simple.length, size);
  return (node->is(NodeKind::glue) || node->is(NodeKind::penalty)) && simple.length > 0;
}

@ A word that is too long for the arrays is not simple.

@<Note the character |node|...@>= {
  auto& letter = node->as<CharNode>();
  if (letter.font != font || size == SimpleWord::longest) return false;
  const Glyph& glyph = glyphs[letter.character];
  const Character code = code_for(letter.character);
  node = letter.following();
  height.sp = std::max(height.sp, glyph.height.sp);
  depth.sp = std::max(depth.sp, glyph.depth.sp);
  if (code == 0) [[unlikely]] simple.length = std::min(simple.length, size);
  simple.nodes[size] = &letter;
  simple.ends[size] = width += glyph.width;
  simple.codes[size++] = code;
}

@ Nor is one with a kern of no width, which setting the word again would remove.

@<Note the kern |node|...@>=
const auto& kern = node->as<KernNode>();
node = kern.next;
if (kern.origin != KernKind::implicit || kern.width == zero_pt || !node->is(NodeKind::character))
  return false;
width += kern.width;
simple.kerns |= 1U << (size - 1);

@ The plain path sets a word afresh once it has hyphens (part~41), and we may leave its nodes alone
only if that would give the same ones. It would not for \.{shelf\{\}ful}, whose two f's would become
a ligature. So each pair of letters must have just the kern that the font prescribes, and no
ligature; the last letter is paired with the character after it, if there is one. The font must also
have a hyphen, which forms no kern or ligature with the letter before it, and it must have no
program for the edges of the two halves.

@c
inline bool Hyphenator::would_stay_the_same(const SimpleWord& simple, Font& font, Hyphens hyphens) {
  const auto hyphen = static_cast<Character>(font.hyphen_char);
  if (!font.has(hyphen) || font.edge_program >= 0) return false;
  if (font.boundary != no_boundary &&
      fonts.between(font, hyphen, static_cast<Character>(font.boundary)) != nullptr)
    return false;
  for (int index = 0, end = std::min(simple.length, simple.size - 1); index < end; ++index) {
    const LigKernStep* const step =
        fonts.between(font, simple.nodes[index]->character, simple.nodes[index + 1]->character);
    if ((step != nullptr) != simple.has_kern_after(index)) return false;
    if (step != nullptr && (!step->is_kern() || step->kern != simple.kern_after(index).width))
      return false;
  }
  for (; hyphens != 0; hyphens &= hyphens - 1)
    if (fonts.between(font, simple.nodes[std::countr_zero(hyphens) - 1]->character, hyphen))
      return false;
  return true;
}

@ Each hyphen gets a discretionary. The plain path would have made the word's kerns anew, without
their places in the source (\module{word-pieces}), and Sync\TeX\ could tell; so we erase those.

@c
inline void Hyphenator::divide(Node& glue, SimpleWord& simple, const Font& font, Hyphens hyphens) {
  const FontId id = simple.last->font;
  const auto hyphen = static_cast<Character>(font.hyphen_char);
  for (auto kerns = simple.kerns & ((1U << simple.length) - 1); kerns != 0; kerns &= kerns - 1)
    simple.kern_after(std::countr_zero(kerns)).position = {};
  for (; hyphens != 0; hyphens &= hyphens - 1) {
    const int index = std::countr_zero(hyphens) - 1;
    auto* const choice = nodes.make<DiscretionaryNode>();
    choice->pre_break = nodes.make<CharNode>(id, hyphen);
    Node* before = simple.nodes[index];
    Scaled replaced;
    if (simple.has_kern_after(index)) @<Make |choice| replace the letter and its kern@>
    choice->next = before->next;
    before->next = choice;
    simple.divisions[simple.division_count++] = {choice, simple.ends[index] - replaced,
                                                 replaced + font.glyphs[hyphen].width};
  }
}
}

@ A kern at the place of a hyphen must go if the word is broken there. So the discretionary comes
one letter earlier, and has that letter in its text. In `pic-ture' there is no kern, and in
`win-ter' there is:
\example{tex,alone}
\pretolerance=-1 \setbox0=\vbox{\noindent\ winter}\showbox0
\gives
...
..\tenrm i
..\discretionary replacing 2
...\tenrm n
...\tenrm -
..\tenrm n
..\kern-0.27779
..\tenrm t
...
\endexample

@<Make |choice| replace...@>= {
  const Character letter = simple.nodes[index]->character;
  replaced = font.glyphs[letter].width;
  Node* const text = nodes.make<CharNode>(id, letter);
  text->next = choice->pre_break;
  choice->pre_break = text;
  choice->replace_count = 2;
  before = index == 0 ? &glue : simple.nodes[index - 1];
  while (before->next.get() != simple.nodes[index]) before = before->next;
}
