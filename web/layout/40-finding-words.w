@* Finding words to hyphenate.
This module decides what counts as a word. By the time that a paragraph is broken its text has
become characters, ligatures and kerns, mixed with much else, and there are no words in it any more.
The line breaker calls |hyphenate_after| at each piece of glue; we pick out the letters that follow,
ask the tables of part~42 for their hyphens, and if there are any, have part~41 put discretionaries
in the list. @^hyphenation, which words get@>

The rules are narrow on purpose, and documents rely on them. A word must follow glue, so the first
word of a paragraph is never hyphenated. Nor is a word that contains a discretionary, as one with a
hyphen does, or that touches a box. Plain \TeX's \.{\\showhyphens} prints the discretionaries as
hyphens:
\example
\showhyphens{hyphenation (hyphenation), hyphenation-rule hyphenation\hbox{}}
\gives
...
[] \tenrm hy-phen-ation (hy-phen-ation), hyphenation-rule hyphenation[]
...
\endexample

@ The language can change within a paragraph. So the line breaker says what it is at the start, and
shows us each whatsit that it passes.

@(finding-words.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "layout/hyphenation-tables.hpp"
#include "layout/rebuilding-words.hpp"
#include "layout/simple-words.hpp"

namespace weftex {
struct HyphenatorUses {
  const Settings& settings;
  Errors& errors;
  NodePool& nodes;
  Fonts& fonts;
  const Equivalents& equivalents;
  MissingCharacters& missing;
  HyphenationTables& tables;
};

class Hyphenator : HyphenatorUses {
public:
  explicit Hyphenator(HyphenatorUses uses) : HyphenatorUses(uses) {}
  void start_paragraph(Language initial);
  void pass_whatsit(const WhatsitNode& node) {
    if (node.action == Whatsit::language) language = node.as<LanguageNode>().language;
  }
  void hyphenate_after(Node& glue);
  bool hyphenate_simple_word(Node& glue, SimpleWord& simple);

private:
  @<The steps of finding a word@>
};
}

@ Each character has a {\it hyphenation code}, which is its \.{\\lccode} unless the language has
saved codes of its own (\module{hyphenation-tables}). A {\it letter\/} is a character whose code is
not zero. The |word| keeps the characters as they are, and |lower_case| their codes.

@<The steps of finding a word@>=
Character code_for(Character character) const {
  if (saved_codes != nullptr) return (*saved_codes)[character];
  return static_cast<Character>(equivalents.code(CodeTable::lower_case, character));
}
void switch_to(Language wanted);
bool find_start(Node& glue);
const Node* collect_letters();
bool take_letter(Character character, int index);
bool take_ligature(const LigatureNode& ligature);

Language language;
const HyphenationCodes* saved_codes = nullptr;
Word word;
std::array<Character, longest_word> lower_case{};

@ These steps belong to a short cut, \module{simple-words}.

@<The steps of finding a word@>=
bool read_simple_word(Node* node, SimpleWord& simple) const;
bool would_stay_the_same(const SimpleWord& simple, Font& font, Hyphens hyphens);
void divide(Node& glue, SimpleWord& simple, const Font& font, Hyphens hyphens);

@ A change of language can be met in two ways. If it lies between a space and the first letter of a
word, |find_start| meets it, and calls |switch_to|. If it lies anywhere else, in the middle of a
word for instance, only the line breaker meets it, and calls |pass_whatsit|. That changes the
patterns but keeps the saved codes of the old language. It is how \eTeX\ behaves, and it decides
where lines break.

@c
#include "layout/finding-words.hpp"

namespace weftex {
void Hyphenator::start_paragraph(Language initial) {
  tables.freeze();
  switch_to(initial);
}

void Hyphenator::switch_to(Language wanted) {
  language = wanted;
  saved_codes = tables.saved_codes(wanted.number);
}

@ A font whose \.{\\hyphenchar} is no character is never hyphenated. A hyphen must leave
\.{\\lefthyphenmin} letters before it and \.{\\righthyphenmin} after it, whether it comes from a
pattern or an exception; |allowed| has a bit for each gap that does.
\example
\lefthyphenmin=3 \showhyphens{hyphenation}
\gives
...
[] \tenrm hyphen-ation
...
\endexample

@c
namespace {
@<Tests for what may surround a word@>
}

void Hyphenator::hyphenate_after(Node& glue) {
  if (!find_start(glue)) return;
  const std::int32_t hyphen = fonts[word.font].hyphen_char;
  if (hyphen < 0 || hyphen > 255) return;
  const Node* const rest = collect_letters();
  const int first = language.left_minimum, last = word.length - language.right_minimum;
  if (first > last || !may_end_word(rest)) return;
  const Hyphens allowed = (hyphen_after(last) << 1) - hyphen_after(first);
  const Letters letters = Letters(lower_case).first(word.length);
  word.hyphens = allowed & tables.hyphens_of(language.number, letters);
  if (word.hyphens != 0) insert_hyphens({settings, errors, nodes, fonts, missing}, glue, word);
}

@ After its letters a word may have punctuation. Then must come something that is clearly not part
of it, such as glue or a penalty; a box, a rule, a discretionary or a formula forbids all its
hyphens. The paragraph's final glue stops the search at the latest.

A \.{\\beginL} or the like is a math node too, but does no harm, so that the first and last words of
a segment can be hyphenated.

@<Tests for what may surround a word@>=
bool is_font_kern(const Node& node) {
  return node.is(NodeKind::kern) && node.as<KernNode>().origin == KernKind::implicit;
}
bool is_direction(const Node& node) {
  return node.is(NodeKind::math) && node.as<MathNode>().bracket >= Bracket::begin_l;
}

bool may_end_word(const Node* node) {
  while (node->is(NodeKind::character) || node->is(NodeKind::ligature) || is_font_kern(*node))
    node = node->next;
  switch (node->kind) {
  case NodeKind::glue: case NodeKind::kern: case NodeKind::penalty: case NodeKind::whatsit:
  case NodeKind::insertion: case NodeKind::adjustment: case NodeKind::mark: return true;
  default: return is_direction(*node);
  }
}

@ On the way to the first letter we pass over opening punctuation and things that take no room. A
ligature is judged by the first character that it stands for. A word that starts with a capital is
left alone unless \.{\\uchyph} is positive.

@c
bool Hyphenator::find_start(Node& glue) {
  word.before = &glue;
  for (Node* node = glue.next; node != nullptr; word.before = node, node = node->next) {
    const Node* first = node;
    if (node->is(NodeKind::ligature)) first = node->as<LigatureNode>().original;
    if (first == nullptr) continue;
    if (first->is(NodeKind::character)) {
      const auto& letter = first->as<CharNode>();
      const Character code = code_for(letter.character);
      if (code == 0) continue;
      word.font = letter.font;
      return code == letter.character || equivalents[Integer::uc_hyph] > 0;
    }
    if (is_whatsit(*node, Whatsit::language)) switch_to(node->as<LanguageNode>().language);
    else if (!node->is(NodeKind::whatsit) && !is_font_kern(*node) && !is_direction(*node))
      return false;
  }
  return false;
}

@ The word goes on as long as there are letters of the same font, and the first node beyond it is
returned.

The word may have to be set again, and its last letter must then get the same ligature or kern as
before. So we note its |follower|, the thing that it saw to its right: a character that is no
letter, such as a comma; or the font's boundary character, which stands for the edge of a word; or
nothing.

@c
const Node* Hyphenator::collect_letters() {
  word.length = 0;
  for (Node* node = word.before->next;;) {
    if (node->is(NodeKind::character)) {
      const auto& letter = node->as<CharNode>();
      if (letter.font != word.font) return node;
      word.follower = letter.character;
      if (!take_letter(letter.character, word.length)) return node;
      ++word.length;
      word.follower = no_boundary;
      word.last = std::exchange(node, letter.following());
      continue;
    }
    if (is_font_kern(*node)) word.follower = fonts[word.font].boundary;
    else if (!node->is(NodeKind::ligature) || !take_ligature(node->as<LigatureNode>())) return node;
    word.last = std::exchange(node, node->next.get());
  }
}

@ Only the first 63 letters of a longer word are looked at.

@c
inline bool Hyphenator::take_letter(Character character, int index) {
  const Character code = code_for(character);
  if (code == 0 || index == longest_word) return false;
  lower_case[index] = code;
  word.characters[index + 1] = character;
  return true;
}

@ A ligature belongs to the word with all of its characters or with none.

@c
bool Hyphenator::take_ligature(const LigatureNode& ligature) {
  if (ligature.font != word.font) return false;
  if (ligature.original != nullptr) word.follower = ligature.original->as<CharNode>().character;
  int length = word.length;
  for (const Node* part = ligature.original; part != nullptr; part = part->next)
    if (!take_letter(part->as<CharNode>().character, length++)) return false;
  word.length = length;
  word.follower = ligature.right_boundary ? fonts[word.font].boundary : no_boundary;
  return true;
}
}
