@* Words and spaces.
This module puts text on a horizontal list. Most of a document is words, so once a character has
come we stay here and read on until something other than a character does. Each pair of neighbours
is looked up in the font, which may ask for a kern between them or a ligature in their place.

@(words.hpp@>=
#pragma once
#include "data/missing-characters.hpp"
#include "syntax/scanner.hpp"

namespace weftex {
struct WordSetterUses {
  Errors& errors;
  const Limit& memory_limit;
  NodePool& nodes;
  Fonts& fonts;
  const Equivalents& equivalents;
  Nest& nest;
  MissingCharacters& missing;
  Input& input;
  Expander& expander;
  Scanner& scanner;
};

class WordSetter : WordSetterUses {
public:
  explicit WordSetter(WordSetterUses uses) : WordSetterUses(uses) {}
  @<Typesetting text@>
private:
  @<The cursor in a word@>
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

@ Picture a cursor between two characters. The one on its |left| is on the list already, after
|anchor|; if it is a ligature, the characters that it stands for are there in its place until it is
finished. On the right is a stack of those that are waiting: at most one that the document has
typed, at the bottom, and any that the font has inserted.

@<The cursor in a word@>=
struct Waiting {
  Character character;
  bool is_inserted;
  int typed;  // the document's character that this one is or replaces, or -1
};
enum class Progress : std::uint8_t { look_again, needs_more, word_ended, character_missing };
void note_language();
void adjust_space_factor(Character character);
void take_plain_run();
bool take_typed(Character character);
void finish_left(bool may_touch_edge, bool is_last);
void pack_ligature(bool touches_edge);
Progress rewrite();
Progress apply(const LigKernStep& step);
Progress move_cursor();
Progress absorb_right();

ListState* state = nullptr;
FontId font_id = FontId::null;
Font* font = nullptr;
Node* anchor = nullptr;
int left = word_edge, right = no_boundary, boundary = no_boundary;
std::vector<Waiting> waiting;
bool is_ligature = false, met_left_edge = false, met_right_edge = false;

@ The loop handles the usual pair itself, where at most a kern comes between. A character must be on
the list before the next token is expanded, since \.{\\lastnodetype} could look.

@c
#include "control/words.hpp"

namespace weftex {
namespace {
@<Small steps of typesetting@>
}

Lexeme WordSetter::typeset(Lexeme first) {
  const auto initial = static_cast<Character>(character_of(first));
  @<Set up the cursor at the left edge of the word, and take the first character@>
  while (true) {
    if (!is_ligature) take_plain_run();
    const Lexeme lexeme = expander.look_ahead();
    const int code = character_of(lexeme);
    if (code < 0) {
      @<End the word at its right edge@>
      return lexeme;
    }
    const auto character = static_cast<Character>(code);
    adjust_space_factor(character);
    const LigKernStep* const step =
        code == font->false_boundary ? nullptr : fonts.between(*font, left, character);
    if (step != nullptr && !step->is_kern()) [[unlikely]] {
      waiting.assign(1, {character, false, right = code});
      if (rewrite() == Progress::character_missing) return {};
      continue;
    }
    finish_left(true, false);
    if (step != nullptr) state->list.append(nodes.make<KernNode>(step->kern));
    if (!take_typed(character)) return {};
  }
}

@ Most fonts have no program for the left edge, and the first character simply goes on the list. In
the others the cursor starts before it, with the edge on its left.

@<Set up the cursor at the left edge of the word, and take the first character@>=
state = &nest.top();
font = &fonts[font_id = equivalents.current_font()];
boundary = font->boundary;
adjust_space_factor(initial);
if (state->mode == Mode::horizontal && equivalents[Integer::language] != state->language)
  note_language();
if (std::exchange(ignores_left_edge, false) || font->edge_program < 0) {
  if (!take_typed(initial)) return {};
} else {
  anchor = state->list.tail;
  left = word_edge;
  waiting.assign(1, {initial, false, right = initial});
  if (rewrite() == Progress::character_missing) return {};
}

@ If the font has a boundary character, the last letter meets that as its right neighbour, which is
how a letter can take a special form at the end of a word. \.{\\noboundary} prevents it.

@<End the word at its right edge@>=
if (lexeme.is(Command::no_boundary)) boundary = no_boundary;
if (boundary == no_boundary) finish_left(true, true);
else {
  waiting.clear();
  right = boundary;
  rewrite();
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

@ Where the text comes from a macro, its letters lie side by side and none of them can expand. This
loop takes as many as need at most a kern, and keeps what it needs in local variables.

@c
inline void WordSetter::take_plain_run() {
  InputLevel& level = input.top();
  Font& metrics = *font;
  const FontId id = font_id;
  Node *tail = state->list.tail, *before = anchor;
  int previous = left;
  std::int32_t factor = state->space_factor;
  const Token* place = level.cursor;
  for (const Token* const end = level.end; place != end; ++place) {
    const Character character = place->character();
    if (*place < letter(0) || *place > other(255) || !metrics.has(character) ||
        previous == metrics.hyphen_char)
      break;
    if (const LigKernStep* const step = fonts.between(metrics, previous, character)) {
      if (!step->is_kern()) break;
      tail = link_after(tail, nodes.make<KernNode>(step->kern));
    }
    factor = space_factor_after(factor, equivalents.code(CodeTable::space_factor, character));
    tail = link_after(before = tail, nodes.make<CharNode>(id, character));
    previous = character;
  }
  level.cursor = place;
  state->list.tail = tail;
  state->space_factor = factor;
  anchor = before;
  left = previous;
}

@ A paragraph may be broken after the font's hyphen, so an empty discretionary follows it. The
hyphen counts even when it ends a ligature, as in a dash.

@c
inline void WordSetter::finish_left(bool may_touch_edge, bool is_last) {
  if (left == word_edge) return;
  const Node* const last = state->list.tail;
  const bool is_hyphen = last != anchor && last->as<CharNode>().character == font->hyphen_char;
  if (is_ligature) [[unlikely]] pack_ligature(may_touch_edge && is_last && met_right_edge);
  if (is_hyphen && state->mode == Mode::horizontal)
    state->list.append(nodes.make<DiscretionaryNode>());
}

void WordSetter::pack_ligature(bool touches_edge) {
  NodeList& list = state->list;
  Node* const original = anchor == nullptr ? list.take() : anchor->next.take();
  list.tail = anchor;
  auto* const ligature =
      list.append(nodes.make<LigatureNode>(font_id, static_cast<Character>(left), original));
  ligature->left_boundary = std::exchange(met_left_edge, false);
  ligature->right_boundary = touches_edge;
  if (touches_edge) met_right_edge = false;
  is_ligature = false;
}

@*1 Ligature programs in full. |rewrite| runs the font's program until the cursor has passed all
that is waiting. A faulty font can make that take for ever, so it can be interrupted.

@c
WordSetter::Progress WordSetter::rewrite() {
  Progress progress = Progress::look_again;
  while (progress == Progress::look_again) {
    const LigKernStep* const step =
        right == no_boundary ? nullptr : fonts.between(*font, left, static_cast<Character>(right));
    if (step != nullptr && !step->is_kern()) {
      errors.attend_to_requests();
      if (waiting.size() > memory_limit.value) throw CapacityExceeded{memory_limit};
      progress = apply(*step);
      continue;
    }
    finish_left(true, waiting.empty());
    if (step != nullptr) state->list.append(nodes.make<KernNode>(step->kern));
    progress = move_cursor();
  }
  return progress;
}

@ A ligature step changes the characters at the cursor, and may move the cursor on. One that
replaces both characters is also what an operation does that no font ought to contain.

@c
WordSetter::Progress WordSetter::apply(const LigKernStep& step) {
  using namespace ligature;
  if (left == word_edge) met_left_edge = true;
  else if (waiting.empty()) met_right_edge = true;
  const auto replace_left = [&] {
    left = step.ligature;
    is_ligature = true;
  };
  switch (step.operation) {
  case new_left: case new_left_on: replace_left(); break;
  case new_right: case new_right_on:
    @<Put the ligature in place of the character on the right@>
    break;
  case new_middle:
    waiting.push_back({step.ligature, true, -1});
    right = step.ligature;
    break;
  case middle_on: case middle_on_on:
    finish_left(false, false);
    anchor = state->list.tail;
    replace_left();
    break;
  default:
    replace_left();
    if (!waiting.empty()) return absorb_right();
    finish_left(true, true);
    return Progress::word_ended;
  }
  if (step.operation < new_left_on || step.operation == middle_on) return Progress::look_again;
  finish_left(true, waiting.empty());
  return move_cursor();
}

@ If nothing is waiting, it is the edge of the word that is replaced, and the word has no edge any
more.

@<Put the ligature in place of the character on the right@>=
right = step.ligature;
if (waiting.empty()) {
  waiting.push_back({step.ligature, true, -1});
  boundary = no_boundary;
} else waiting.back() = {step.ligature, true, waiting.back().typed};

@ The character on the right either becomes the new left one, or is swallowed by a ligature that is
the left one already. Either way, what the document typed goes on the list.

@c
WordSetter::Progress WordSetter::move_cursor() {
  if (waiting.empty()) return Progress::word_ended;
  anchor = state->list.tail;
  left = waiting.back().character;
  return absorb_right();
}

WordSetter::Progress WordSetter::absorb_right() {
  const Waiting taken = waiting.back();
  waiting.pop_back();
  if (taken.is_inserted) is_ligature = true;
  else if (taken.typed < font->first_char || taken.typed > font->last_char || !font->has(left)) {
    missing.report(font_id, taken.character);
    return Progress::character_missing;
  }
  if (taken.typed >= 0) {
    state->list.append(nodes.make<CharNode>(font_id, static_cast<Character>(taken.typed)));
    return Progress::needs_more;
  }
  right = waiting.empty() ? boundary : waiting.back().character;
  return Progress::look_again;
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

void WordSetter::append_space(std::int32_t space_factor) {
  const bool ends_sentence = space_factor >= 2000;
  const Skip parameter = ends_sentence && !equivalents[Skip::extra_space].is_the_zero()
                             ? Skip::extra_space
                             : Skip::space;
  const Glue& given = equivalents[parameter];
  if (!given.is_the_zero() && (space_factor == 1000 || parameter == Skip::extra_space)) {
    nest.append(equivalents.make_glue(parameter));
    return;
  }
  const Scaled* const of_font = &fonts.parameter(equivalents.current_font(), font_parameter::space);
  Glue glue = given.is_the_zero() ? Glue{of_font[0], of_font[1], of_font[2]}
                                  : given.with_width(given.width);
  if (space_factor != 1000) {
    if (ends_sentence)
      glue.width += fonts.parameter(equivalents.current_font(), font_parameter::extra_space);
    glue.stretch = times_ratio(glue.stretch, space_factor, 1000).value;
    glue.shrink = times_ratio(glue.shrink, 1000, space_factor).value;
  }
  nest.append(nodes.make<GlueNode>(glue));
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
  state->list.append(nodes.make<WhatsitNode>(Whatsit::language))->language = language;
  state->language = language.number;
}
}
