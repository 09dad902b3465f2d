@* Showing tokens and meanings.
This module prints tokens the way \.{\\show}, \.{\\meaning}, \.{\\write} and error messages do.
The aim is text that would be read back as the same tokens, given the usual category codes. So a
name of letters is followed by a space, whether or not it was typed with one, and a \.{\#} is
doubled: @^showing tokens@>
\example
\toks0={\a\%#x} \message{\the\toks0}
\gives
\a \%##x
\endexample

@ |print_file_name| is here because every message that names a file uses it.

@(showing-tokens.hpp@>=
#pragma once
#include "base/printing.hpp"
#include "data/equivalents.hpp"
#include "data/fonts.hpp"
#include "data/names.hpp"

namespace weftex {
struct TokenDisplayUses {
  Printer& out;
  const Names& names;
  const TokenStore& store;
  const Equivalents& equivalents;
  const Fonts& fonts;
};

class TokenDisplay : TokenDisplayUses {
public:
  explicit TokenDisplay(TokenDisplayUses uses) : TokenDisplayUses(uses) {}
  @<Printing tokens@>
private:
  void character_command(Meaning meaning);
  void variable(Slot place);
};

void print_file_name(Printer& out, std::string_view name);
}

@ |name| prints a control sequence bare, and |control| adds the space that would end it.
|command| says what kind of thing a meaning is, and |meaning| adds the text of a macro. A list is
cut short with \.{\\ETC.} once |limit| characters have been printed; if it gets as far as |mark|,
|tokens| returns how many had been printed by then.

@<Printing tokens@>=
static constexpr std::size_t no_limit = 10000000;
void name(Token token);
void control(Token token);
std::optional<std::size_t> tokens(TokenSpan run, std::size_t limit = no_limit,
                                  const Token* mark = nullptr);
void list(TokenList text, std::size_t limit = no_limit) { tokens(store[text], limit); }
std::string text(TokenSpan run);
void command(Meaning meaning);
void meaning(Meaning shown);
void font_name(FontId font);
void font_identifier(FontId font);
void font_in_box(FontId font);

@ A name of one character is followed by a space only if that character is a letter at present.

@c
#include "data/showing-tokens.hpp"
#include "data/primitives.hpp"

namespace weftex {
void TokenDisplay::name(Token token) {
  if (token.is_active()) out << visible(token.character());
  else if (token.code == Token::empty_name) out << escaped("csname") << escaped("endcsname");
  else out << escaped(names.name_of(token));
}

void TokenDisplay::control(Token token) {
  name(token);
  if (token.is_active()) return;
  if (token.code >= Token::empty_name ||
      equivalents.category(token.character()) == Category::letter)
    out << ' ';
}

@ A parameter character is doubled, as it would have to be in a definition. The references in a
macro's body are printed with whichever parameter character its parameter text used last.

@c
std::optional<std::size_t> TokenDisplay::tokens(TokenSpan run, std::size_t limit,
                                                const Token* mark) {
  const std::size_t start = out.tally();
  std::optional<std::size_t> before_mark;
  Character sign = '#';
  int slots_seen = 0;
  for (const Token& token : run) {
    if (out.tally() - start >= limit) {
      out << escaped("ETC.");
      break;
    }
    if (&token == mark) before_mark = out.tally() - start;
    const Character code = token.character();
    if (token.is_control()) control(token);
    else if (token.is(Category::parameter)) out << visible(code) << visible(code);
    else if (token.is(Category::argument)) out << visible(sign) << byte_of('0' + code);
    else if (token.is(Category::parameter_slot)) out << visible(sign = code) << ++slots_seen;
    else if (token.is(Category::body_start)) out << "->";
    else out << visible(code);
  }
  return before_mark;
}

std::string TokenDisplay::text(TokenSpan run) {
  return out.capture([&] { tokens(run, SIZE_MAX); });
}

@ Most meanings are primitives and are printed by name. The others were made by a definition.

@c
void TokenDisplay::command(Meaning meaning) {
  const Command kind = meaning.command();
  if (kind == Command::relax) out << escaped("relax");
  else if (kind == Command::select_font) {
    out << "select font ";
    font_name(meaning.as<FontId>());
  } else if (is_macro(kind)) {
    if (macro_has(kind, protected_prefix)) out << escaped("protected");
    if (macro_has(kind, long_prefix)) out << escaped("long");
    if (macro_has(kind, outer_prefix)) out << escaped("outer");
    out << (kind == Command::macro ? "macro" : " macro");
  } else if (const Primitive* const primitive = find_primitive(meaning))
    out << escaped(primitive->name);
  else if (kind == Command::undefined) out << "undefined";
  else if (kind == Command::end_template) out << escaped("outer endtemplate");
  else if (kind == Command::end_cell) out << "end of alignment template";
  else if (kind == Command::as_primitive) out << escaped("pdfprimitive");
  else if (kind == Command::given_char) out << escaped("char") << hexadecimal(meaning.as<int>());
  else if (kind == Command::given_math_char)
    out << escaped("mathchar") << hexadecimal(meaning.as<int>());
  else if (kind <= Command::other) character_command(meaning);
  else variable(meaning.as<Slot>());
}

@ A name that was given by \.{\\countdef} or the like is shown as the register that it stands for.

@c
void TokenDisplay::variable(Slot place) {
  static constexpr std::array kinds{"count", "dimen", "skip", "muskip", "toks"};
  out << escaped(kinds[static_cast<std::size_t>(register_kind(place))]) << register_number(place);
}

@ A character is described by its category, so that \.{\\meaning a} is \.{the letter a}. The blanks
in the table are for commands that no character has.

@c
void TokenDisplay::character_command(Meaning meaning) {
  static constexpr std::array descriptions{
      "", "begin-group character ", "end-group character ", "math shift character ",
      "alignment tab character ", "", "macro parameter character ", "superscript character ",
      "subscript character ", "", "blank space ", "the letter ", "the character "};
  out << descriptions[static_cast<std::size_t>(meaning.command())]
      << visible(meaning.as<Character>());
}

@ A font is described by its file, and by its size if that is not the one it was designed for.
In a box it is called by the name that it was last given.

@c
void TokenDisplay::font_name(FontId font) {
  out << visible(fonts.name(font));
  if (fonts[font].size != fonts[font].design_size) out << " at " << fonts[font].size << "pt";
}

void TokenDisplay::font_identifier(FontId font) {
  out << escaped(names.name_of(fonts[font].identifier));
}

@ An expanded font goes by the name of its base, as in \.{\\tenrm (+20)}. With
\.{\\pdftracingfonts} the parentheses hold the name of any font's file instead.

@c
void TokenDisplay::font_in_box(FontId font) {
  const Font& shown = fonts[font];
  font_identifier(shown.lineage.is_expanded() ? shown.lineage.base : font);
  if (equivalents[Integer::tracing_fonts] > 0) {
    out << " (" << visible(fonts.name(font));
    if (shown.size != shown.design_size) out << '@@' << shown.size << "pt";
    out << ')';
  } else if (shown.lineage.is_expanded())
    out << (shown.lineage.amount > 0 ? " (+" : " (") << shown.lineage.amount << ')';
}

@ The text of a mark is shown by the module that has the marks. A file name with a space in it is
put in quotation marks, which are never part of a name.

@c
void TokenDisplay::meaning(Meaning shown) {
  command(shown);
  if (!is_macro(shown.command()) && shown.command() != Command::end_template) return;
  out << ':' << new_line;
  list(shown.list());
}

void print_file_name(Printer& out, std::string_view name) {
  const bool has_space = name.find(' ') != std::string_view::npos;
  if (has_space) out << '"';
  for (const char byte : name)
    if (byte != '"') out << visible(code_of(byte));
  if (has_space) out << '"';
}
}
