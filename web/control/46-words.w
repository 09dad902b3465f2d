@* Words and spaces.
This module puts text on a horizontal list. Most of a document is words, so once a character has
come we stay here and read on until something other than a character does. Each pair of neighbours
is looked up in the font, which may ask for a kern between them or a ligature in their place. A
space becomes glue, and how much depends on the character before it. There is more stretch after a
comma, and more of everything after a full stop, unless that follows a capital:
\example
\setbox0=\hbox{a, b. C. d}\showbox0
\gives
...
.\tenrm ,
.\glue 3.33333 plus 2.08331 minus 0.88889
.\tenrm b
.\tenrm .
.\glue 4.44444 plus 4.99997 minus 0.37036
.\tenrm C
.\tenrm .
.\glue 3.33333 plus 1.66666 minus 1.11111
...
\endexample

@ The main loop hands over the first character, and gets back the first token that is no part of the
word.

@(words.hpp@>=
#pragma once
#include "data/missing-characters.hpp"
#include "layout/letter-spacing.hpp"
#include "layout/word-cursor.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
struct WordSetterUses {
  Errors& errors;
  NodePool& nodes;
  Fonts& fonts;
  const Equivalents& equivalents;
  Nest& nest;
  MissingCharacters& missing;
  Input& input;
  Expander& expander;
  Scanner& scanner;
};

class WordSetter final : WordSetterUses, WordSource {
public:
  explicit WordSetter(WordSetterUses uses) : WordSetterUses(uses) {}
  @<Typesetting text@>
  void show_state(State& state);
private:
  @<The word in hand@>
};
}

@ |typeset| returns the token that ended the word, or |no_token| if the word ended at a character
that the font lacks. |character_of| reads the operand of a \.{\\char}, and gives $-1$ for a token
that is no character.

@<Typesetting text@>=
static bool is_character(Lexeme lexeme) {
  return lexeme.is(Command::letter) || lexeme.is(Command::other) ||
         lexeme.is(Command::given_char) || lexeme.is(Command::char_number);
}
int character_of(Lexeme lexeme) {
  if (lexeme.is(Command::letter) || lexeme.is(Command::other) || lexeme.is(Command::given_char))
    return lexeme.as<Character>();
  return lexeme.is(Command::char_number) ? scanner.character_code() : -1;
}
Lexeme typeset(Lexeme first);
void append_space(std::int32_t space_factor);
CharNode* make_character(FontId id, Character character);
Language language_numbered(std::int32_t number) const;
bool ignores_left_edge = false;  // after noboundary
LetterSpacing spacing{{nodes, fonts, equivalents}};

@ The latest character, |left|, is on the list already, after the node |anchor|: it must be there
before the next token is expanded, since \.{\\lastnodetype} could look. Ligatures are left to the
|cursor|, for which we are the source of letters.

@<The word in hand@>=
Neighbour neighbour_of(int latest) override;
void put_after(int last_letter, const LigKernStep* kern) override;
const LigKernStep* overruling_step(int before, int after) override {
  return spacing.between(font_id, before, after);
}
void put_before(Character ligature) override {
  spacing.append_kern_before(state->list, font_id, ligature);
}
GlueNode* make_space(std::int32_t space_factor);
void note_language();
void adjust_space_factor(Character character);
void take_plain_run();
template <class Place, class Read> Place take_letters(Place place, Place end, Read read);
bool take_typed(Character character);
std::optional<int> set_piece(Neighbour right);

WordCursor cursor{{errors, nodes, fonts, *this}, 2};
ListState* state = nullptr;
FontId font_id = FontId::null;
Font* font = nullptr;
Node* anchor = nullptr;
int left = word_edge;
Lexeme following;

@ Each round sets one piece. The usual one is a single letter with at most a kern after it, and the
loop spares the ligature machine those. At the pdftex level \module{letter-spacing} may overrule the
font.

@c
#include "control/words.hpp"

namespace weftex {
namespace {
@<Small steps of typesetting@>
}

Lexeme WordSetter::typeset(Lexeme first) {
  int next = character_of(first);
  @<Begin the word, and find its first |next| letter that the left edge has not used up@>
  while (next >= 0) {
    if (!take_typed(static_cast<Character>(next))) return {};
    if (!cursor.left_is_ligature && !is_spaced && input.takes_short_cuts) take_plain_run();
    const Neighbour right = neighbour_of(left);
    const int unseen = right.is_letter ? font->false_boundary : no_boundary;
    const LigKernStep* step = right.character == unseen
        ? nullptr : fonts.between(*font, left, static_cast<Character>(right.character));
    if (is_spaced) [[unlikely]] {
      const int seen = right.character == unseen ? no_boundary : right.character;
      if (const LigKernStep* const kern = spacing.between(font_id, left, seen)) step = kern;
    }
    next = right.is_letter ? right.character : -1;
    if ((step == nullptr || step->is_kern()) && !cursor.left_is_ligature) [[likely]]
      put_after(left, step);
    else if (const std::optional<int> after = set_piece(right)) next = *after;
    else return {};
  }
  return following;
}

@ Most fonts have no program for the left edge. In the others the first piece starts before the
first letter.

@<Begin the word, and find...@>=
state = &nest.top();
font = &fonts[font_id = equivalents.current_font()];
adjust_space_factor(static_cast<Character>(next));
if (state->mode == Mode::horizontal && equivalents[Integer::language] != state->language)
  note_language();
const bool is_spaced = cursor.may_be_overruled = spacing.makes_kerns();
const bool follows_kern = is_spaced && spacing.begin_word(state->list, font_id, next);
if (!follows_kern && !std::exchange(ignores_left_edge, false) && font->edge_program >= 0) {
  anchor = state->list.tail;
  left = word_edge;
  const std::optional<int> after = set_piece({next, true});
  if (!after) return {};
  next = *after;
}

@ The result is the letter after the piece, or $-1$ at the end of the word. There is none if the
word has been cut short.

@c
std::optional<int> WordSetter::set_piece(Neighbour right) {
  const PieceEnd end = cursor.set_piece(state->list, {font_id, left, anchor}, right);
  if (end.lost < 0) return end.next;
  missing.report(font_id, static_cast<Character>(end.lost));
  return std::nullopt;
}

@ Any token but a character ends the word. The last letter then meets the font's boundary character,
unless that token is \.{\\noboundary}.

@c
Neighbour WordSetter::neighbour_of(int) {
  following = expander.look_ahead();
  const int code = character_of(following);
  if (code < 0) return {following.is(Command::no_boundary) ? no_boundary : font->boundary, false};
  adjust_space_factor(static_cast<Character>(code));
  return {code, true};
}

@ A typed character goes on the list at once and becomes the left one. If the font lacks it, the
word ends there.

@c
inline bool WordSetter::take_typed(Character character) {
  if (!font->has(character)) [[unlikely]] {
    missing.report(font_id, character);
    return false;
  }
  anchor = state->list.tail;
  state->list.append(nodes.make<CharNode>(font_id, character));
  left = character;
  return true;
}

@ The letters of a word mostly lie side by side, and none of them can expand. This short cut takes
as many as need at most a kern, and keeps what it needs in local variables. |read| gives the code of
the character at a place, or $-1$ if something else is there.
@^short cuts@>

@c
template <class Place, class Read>
inline Place WordSetter::take_letters(Place place, Place end, Read read) {
  Font& metrics = *font;
  const FontId id = font_id;
  Node *tail = state->list.tail, *before = anchor;
  int previous = left;
  std::int32_t factor = state->space_factor;
  for (; place != end; ++place) {
    const int code = read(*place);
    const auto character = static_cast<Character>(code);
    if (code < 0 || !metrics.has(character) || previous == metrics.hyphen_char) break;
    if (const LigKernStep* const step = fonts.between(metrics, previous, character)) {
      if (!step->is_kern()) break;
      tail = link_after(tail, nodes.make<KernNode>(step->kern));
    }
    factor = space_factor_after(factor, equivalents.code(CodeTable::space_factor, character));
    tail = link_after(before = tail, nodes.make<CharNode>(id, character));
    previous = character;
  }
  state->list.tail = tail;
  state->space_factor = factor;
  anchor = before;
  left = previous;
  return place;
}

@ The letters are either tokens in a list, or characters in a line that has not been cut into tokens
yet.

@c
inline void WordSetter::take_plain_run() {
  if (InputLevel& level = input.top(); level.source != Source::lines) {
    level.cursor = take_letters(level.cursor, level.end, [](Token token) {
      return token >= letter(0) && token <= other(255) ? token.character() : -1;
    });
    return;
  }
  LineSource& source = input.current_line();
  if (source.position >= source.line.size()) return;
  const char *const line = source.line.data(), *const first = line + source.position;
  const char* const last = take_letters(first, line + source.line.size(), [&](char byte) {
    const Category category = equivalents.category(code_of(byte));
    return category == Category::letter || category == Category::other ? code_of(byte) : -1;
  });
  if (last != first) source.state = LineState::mid_line;
  source.position = static_cast<std::size_t>(last - line);
}

@ A paragraph may be broken after the font's hyphen, so an empty discretionary follows it. The
hyphen counts even when it ends a ligature, as in a dash.

@c
inline void WordSetter::put_after(int last_letter, const LigKernStep* kern) {
  if (spacing.has_made(kern)) [[unlikely]] {
    spacing.append_kern(state->list, kern->kern);
    kern = nullptr;
  }
  if (last_letter == font->hyphen_char && last_letter >= 0 && state->mode == Mode::horizontal)
    state->list.append(nodes.make<DiscretionaryNode>());
  if (kern != nullptr) state->list.append(nodes.make<KernNode>(kern->kern));
}

CharNode* WordSetter::make_character(FontId id, Character character) {
  if (fonts[id].has(character)) return nodes.make<CharNode>(id, character);
  missing.report(id, character);
  return nullptr;
}

@*1 Spaces and languages. The space factor says how much wider the next space is to be: 1000 is
normal. It cannot jump from below 1000 to above, which is why a full stop after a capital does not
end a sentence.

@<Small steps of typesetting@>=
std::int32_t space_factor_after(std::int32_t before, std::int32_t code) {
  return code == 0 ? before : code > 1000 && before < 1000 ? 1000 : code;
}

Node* link_after(Node* tail, Node* node) {
  tail->next = node;
  return node;
}

@ A space is normally the font's own glue, unless \.{\\spaceskip} replaces it. The space factor
multiplies its stretch and divides its shrink. From 2000 on, as after a full stop, the space is also
made wider, or replaced by \.{\\xspaceskip} if that is set.

@c
inline void WordSetter::adjust_space_factor(Character character) {
  state->space_factor =
      space_factor_after(state->space_factor, equivalents.code(CodeTable::space_factor, character));
}

inline GlueNode* WordSetter::make_space(std::int32_t space_factor) {
  const bool ends_sentence = space_factor >= 2000;
  const Skip parameter = ends_sentence && !equivalents[Skip::extra_space].is_the_zero()
                             ? Skip::extra_space
                             : Skip::space;
  const Glue& given = equivalents[parameter];
  if (!given.is_the_zero() && (space_factor == 1000 || parameter == Skip::extra_space))
    return equivalents.make_glue(parameter);
  const Scaled* const of_font = &fonts.parameter(equivalents.current_font(), font_parameter::space);
  Glue glue = given.is_the_zero() ? Glue{of_font[0], of_font[1], of_font[2]}
                                  : given.with_width(given.width);
  if (space_factor != 1000) {
    if (ends_sentence)
      glue.width += fonts.parameter(equivalents.current_font(), font_parameter::extra_space);
    glue.stretch = times_ratio(glue.stretch, space_factor, 1000).value;
    glue.shrink = times_ratio(glue.shrink, 1000, space_factor).value;
  }
  return nodes.make<GlueNode>(glue);
}

@ Under \.{\\pdfadjustinterwordglue} the codes of the character before a space take the place of the
space factor.

@c
void WordSetter::append_space(std::int32_t space_factor) {
  const bool goes_by_codes = equivalents[Integer::adjust_interword_glue] > 0;
  GlueNode* const space = make_space(goes_by_codes ? 1000 : space_factor);
  if (goes_by_codes) [[unlikely]] spacing.adjust_space(nest.tail(), space->glue);
  nest.append(space);
}

@ A change of \.{\\language} within a paragraph is noted in the list, for the hyphenator.

@c
Language WordSetter::language_numbered(std::int32_t number) const {
  const auto minimum = [&](Integer name) {
    return static_cast<std::uint8_t>(std::clamp(equivalents[name], 1, 63));
  };
  return {static_cast<std::uint8_t>(number < 0 || number > 255 ? 0 : number),
          minimum(Integer::left_hyphen_min), minimum(Integer::right_hyphen_min)};
}

void WordSetter::note_language() {
  const Language language = language_numbered(equivalents[Integer::language]);
  if (language.number == state->language) return;
  state->list.append(nodes.make<LanguageNode>(language));
  state->language = language.number;
}
}
