@* The scanner.
This module and the next few read the operands of commands. For \.{\\hskip 2pt plus 1fil} the main
loop calls |scanner.glue(Units::points)|, which in turn calls |dimension| and |keyword("plus")|.
They expand as they go, stop at the first token that cannot belong to the operand, and put that
token back. So an operand can reach further than its author meant: @^scanning@>
\example
\def\a{\count1=1} \a 2 \message{\the\count1}
\gives
12
\endexample
None of these functions fails. After an error each returns a value that the help text names.

@ The scanner reads through the |expander|. Most of the rest is here because a number can be the
value of nearly anything: a variable, a font's parameter, the height of the page, the depth of
groups or of conditionals.

@(scanner.hpp@>=
#pragma once
#include "syntax/expansion.hpp"

namespace weftex {
class JobFacts;
@<The value of an internal quantity@>
@<A dimension that is being read@>
struct ScannerUses {
  Printer& out;
  Errors& errors;
  const StackGuard& stack;
  const Names& names;
  Equivalents& equivalents;
  SaveStack& saves;
  Fonts& fonts;
  TokenDisplay& display;
  const Nest& nest;
  PageState& page;
  const SourcePosition& here;
  const OpenConditionals& conditionals;
  Input& input;
  Expander& expander;
  JobFacts& facts;
};

@ Here we declare the class and read the small things: keywords, braces, and numbers that must lie
in a range.

@(scanner.hpp@>=
class Scanner : ScannerUses {
public:
  explicit Scanner(ScannerUses uses) : ScannerUses(uses) {}
  @<Scanning punctuation@>
  @<Scanning quantities@>
private:
  @<Parts of numbers and dimensions@>
  @<Fetching internal quantities@>
};
}

@ The engine's own variables have values of six kinds. Among the first four, a value can stand where
an earlier kind is wanted: glue for its natural width, and a dimension for its number of scaled
points. @^coercion of values@>
\example
\skip0=2pt plus 1fil \dimen0=\skip0 \count1=\skip0
\message{\the\dimen0, \the\count1}
\gives
2.0pt, 131072
\endexample

@<The value of an internal quantity@>=
enum class ValueKind : std::uint8_t { integer, dimension, glue, mu_glue, font, tokens };
enum class Units : std::uint8_t { points, math };

struct Value {
  ValueKind kind = ValueKind::integer;
  std::int32_t number = 0;  // also a dimension, a font or a token list
  Glue glue{};
};

@ While a dimension is read, two facts about it are noted on the side: whether a step has
overflowed, and its {\it order}, which says if the unit was \.{fil}, \.{fill} or \.{filll}. \TeX\
has one global variable for each. But a dimension can turn up in the middle of another, since
looking for the space after a unit expands what follows. The inner one then wipes out the note of
overflow. So this draws no complaint, although no dimension may reach 16384\thinspace pt; the factor
is left unconverted, as 20000 scaled points: @^overflow in a dimension@>
\example
\dimen0=20000pt\ifdim1pt>0pt\fi \message{\the\dimen0}
\gives
0.30518pt
\endexample

@ We keep the two notes in a |Reading|, one for each dimension or expression in progress, and copy
\TeX's behaviour on purpose. When an inner dimension ends it clears the outer one's
|has_overflowed|, and leaves its own order there as |inner_order|; \module{scan-dimensions} shows
where that counts. An expression such as \.{\\dimexpr} has a |Reading| too, which shields the outer
note of overflow from the dimensions inside it.

@<A dimension that is being read@>=
class Reading {
public:
  enum class Of : std::uint8_t { dimension, expression };
  Reading(Reading*& innermost, Of subject)
      : place(innermost), outer(std::exchange(innermost, this)), kind(subject) {
    if (kind == Of::expression && outer != nullptr) inner_order = outer->inner_order;
  }
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;
  ~Reading() {
    if ((place = outer) == nullptr) return;
    outer->inner_order = kind == Of::dimension ? order : inner_order;
    if (kind == Of::dimension) outer->has_overflowed = false;
  }
  GlueOrder order = GlueOrder::normal, inner_order = GlueOrder::normal;
  bool has_overflowed = false;

private:
  Reading*& place;
  Reading* outer;
  Of kind;
};

@ A keyword is given in lower case, and matches letters of either case and any category. |box_size|
reads the \.{to} or \.{spread} of a box, but not its brace. |definable| reads the name that is about
to be defined.

@<Scanning punctuation@>=
bool keyword(std::string_view word) { return !is_surely_not(word[0]) && match_keyword(word); }
void optional_equals();
void optional_space();
void left_brace();
BoxSize box_size();
Token definable();

@ Most integers have a range that depends on their use: a character's code is at most 255, and a
stream or a family of fonts has four bits.

@<Scanning quantities@>=
std::int32_t integer();
Character character_code();
int register_number();
int four_bits();
int math_character_code();
std::int32_t delimiter_code();
std::int32_t in_range(std::int32_t value, std::int32_t largest, std::string_view complaint);

@ |font_parameter| reads the number and the font of a \.{\\fontdimen}, and gives |nullptr| if there
is no such parameter. |internal| fetches the value of a command for which |has_value| holds, as a
kind no higher than |wanted|.

@<Scanning quantities@>=
Scaled dimension(Units units = Units::points);
Glue glue(Units units);
FontId font();
Scaled* font_parameter();
Value internal(Lexeme lexeme, ValueKind wanted);

@ These are the steps of reading keywords and integers. A |Constant| is a number that was written in
digits, with the token that ended it, since a decimal point there matters to a dimension.

@<Parts of numbers and dimensions@>=
bool is_surely_not(char first_letter) const;
bool match_keyword(std::string_view word);
Lexeme after_signs(bool& is_negative);
std::int32_t unsigned_integer(Lexeme first);
std::int32_t alphabetic_constant();
struct Constant {
  std::int32_t value;
  Token terminator;
};
Constant digits(Lexeme first, int radix);
void report_missing_number(Token culprit);

@ A |Decimal| is the factor before a unit, with its fraction in units of $2^{-16}$. An |Amount| is a
length that may be infinite, as it can be after \.{plus} or \.{minus}. These functions are defined
in \module{scan-dimensions}.

@<Parts of numbers and dimensions@>=
struct Decimal {
  std::int32_t whole, fraction;
};
struct Amount {
  Scaled size;
  GlueOrder order = GlueOrder::normal;
};
enum class Infinity : std::uint8_t { forbidden, allowed };
Amount amount(Units units, Infinity infinity);
Scaled unsigned_size(Reading& reading, Lexeme first, Units units, Infinity infinity);
Decimal decimal(Lexeme first);
Scaled with_unit(Reading& reading, Decimal factor, Units units, Infinity infinity);
void scan_infinity(Reading& reading);
Value part_of_amount(Reading& reading, Lexeme lexeme, ValueKind wanted);
std::optional<Scaled> internal_unit(Reading& reading, Units units);
Scaled physical_length(Reading& reading, Decimal factor);
static Decimal rescaled(Reading& reading, Decimal factor, std::int32_t times, std::int32_t per);
static Scaled in_points(Reading& reading, Decimal factor);
Scaled checked(const Reading& reading, Scaled size);
void report_mixed_units();
Reading* innermost_reading = nullptr;

@ An {\it internal quantity\/} is a value that the engine holds, as opposed to one that is written
out: \.{\\hsize}, \.{\\count3} or \.{\\wd0}. They are fetched in \module{internal-quantities}. The
last four functions evaluate \.{\\numexpr} and its kin, in \module{expressions}.

@<Fetching internal quantities@>=
Value fetch(Lexeme lexeme, ValueKind wanted);
Value variable(Slot place);
Value list_quantity(Lexeme lexeme, ValueKind wanted);
Value shape_entry(Shape shape);
Value enquire(Enquiry question);
Value last_item(Enquiry question);
Value conditional_status(Enquiry question) const;
Value glyph_dimension(Enquiry question);
Value shape_dimension(Enquiry question);
Value expression(ValueKind kind);
template <class Operand> Operand sum(ValueKind kind, bool is_nested, bool& failed);
template <class Operand> Operand factor(ValueKind kind, bool& failed);
char next_operator(bool is_nested);

@ Most keywords that are looked for are not there. To read the unit of \.{1cm} we try \.{em},
\.{ex}, \.{true}, \.{pt}, \.{in} and \.{pc} first, and each try would read the \.{c} and put it
back. So before a try we look whether a token that was put back is waiting on top of the input. If
it is one that neither expands nor begins the keyword, the try would change nothing, and is not
made. @^keywords@>

@c
#include "syntax/scanner.hpp"

namespace weftex {
namespace {
bool spells(Token token, char letter) {
  const Character code = code_of(letter);
  return !token.is_control() && (token.character() == code || token.character() == code - 32);
}
}

bool Scanner::is_surely_not(char first_letter) const {
  const InputLevel& level = input.top();
  if (level.source != Source::backed_up || level.cursor != level.own.data()) return false;
  const Lexeme waiting = input.lexeme_of(level.own[0]);
  return waiting.meaning.alerts() == 0 && !is_expandable(waiting.command()) &&
         !waiting.is(Command::space) && !spells(waiting.token, first_letter);
}

@ A keyword that fails halfway is put back whole. Here \.{plu} is taken for the start of \.{plus},
but is typeset after all. Spaces before a keyword are dropped for good.
\example
\setbox0=\hbox{\hskip1pt plum}\showbox0
\gives
> \box0=
\hbox(6.94444+1.94444)x23.22229
.\glue 1.0
.\tenrm p
.\tenrm l
.\tenrm u
.\tenrm m
...
\endexample

@c
bool Scanner::match_keyword(std::string_view word) {
  std::array<Token, 16> matched;
  for (std::size_t count = 0; count < word.size();) {
    const Lexeme lexeme = expander.next();
    if (spells(lexeme.token, word[count])) matched[count++] = lexeme.token;
    else if (!lexeme.is(Command::space) || count > 0) {
      input.back_up(lexeme.token);
      if (count > 0) input.push_copy({matched.data(), count}, Source::backed_up);
      return false;
    }
  }
  return true;
}

@ Much of \TeX's punctuation is optional: \.{\\count1=5} and \.{\\count1 5} are the same. To find
that something is absent we must expand the next token and put it back.

@c
void Scanner::optional_equals() {
  if (const Token token = expander.next_non_blank().token; token != other('='))
    input.back_up(token);
}

void Scanner::optional_space() {
  if (const Lexeme lexeme = expander.next(); !lexeme.is(Command::space))
    input.back_up(lexeme.token);
}

@ A left brace is not optional. One that we have to supply ourselves is counted as if it had been
read.

@c
void Scanner::left_brace() {
  const Lexeme lexeme = expander.next_non_blank_non_relax();
  if (lexeme.is(Command::left_brace)) return;
  input.back_up(lexeme.token);
  errors.report("Missing { inserted", "What follows must be in braces, so a left brace has been "
                "supplied. Its right brace is probably missing too.");
  input.braces.add(1);
}

BoxSize Scanner::box_size() {
  if (keyword("to")) return exactly(dimension());
  return keyword("spread") ? BoxSize{BoxSize::Kind::additional, dimension()} : natural_size;
}

@ After \.{\\def} or \.{\\let} must come a control sequence or an active character. If something
else does, we insert \.{\\inaccessible}, which takes the definition and can never be used.

That is the only frozen token (\module{names}) that may be defined. Asking whether a token is frozen
costs a look at another table, so we first ask if it could be. A document can get hold of only two
sorts: the few with fixed numbers, and the identifiers of fonts, from \.{\\the\\font}.

@c
Token Scanner::definable() {
  while (true) {
    const Lexeme lexeme = input.next_in_lists();
    const Token name = lexeme.token;
    if (name == space_token) continue;
    const bool may_be_frozen =
        name < frozen::number(frozen::count) || lexeme.is(Command::select_font);
    if (name.is_control() &&
        (name == frozen::inaccessible || !may_be_frozen || !names.is_frozen(name)))
      return name;
    if (!name.is_control()) input.back_up(name);
    input.insert(frozen::inaccessible);
    errors.report("Missing control sequence inserted",
                  "Only a control sequence or an active character can be defined. The definition "
                  "goes to a dummy name instead. Perhaps a backslash is missing.");
  }
}

@ A number that is out of range is replaced by zero.

@c
std::int32_t Scanner::in_range(std::int32_t value, std::int32_t largest,
                               std::string_view complaint) {
  if (value >= 0 && value <= largest) [[likely]] return value;
  errors.headline() << complaint;
  errors.conclude_with_number(value, "This number must be from 0 to " + std::to_string(largest) +
                                         ". Zero has been used instead.");
  return 0;
}

Character Scanner::character_code() {
  return static_cast<Character>(in_range(integer(), 255, "Bad character code"));
}
int Scanner::four_bits() { return in_range(integer(), 15, "Bad number"); }
int Scanner::math_character_code() { return in_range(integer(), 0x7FFF, "Bad mathchar"); }
std::int32_t Scanner::delimiter_code() {
  return in_range(integer(), 0x7FFFFFF, "Bad delimiter code");
}

@ \TeX\ has 256 registers of each kind, and \eTeX\ has 32768. The table grows to hold one when its
number is first read.

@c
int Scanner::register_number() {
  const std::int32_t count = equivalents.is_extended() ? all_registers : classic_registers;
  const int number = in_range(integer(), count - 1, "Bad register code");
  equivalents.provide(number);
  return number;
}

@ A font can be named by its identifier, as a member of a math family, or as \.{\\font}, the current
one.

@c
FontId Scanner::font() {
  const Lexeme lexeme = expander.next_non_blank();
  if (lexeme.is(Command::select_font)) return lexeme.as<FontId>();
  if (lexeme.is(Command::define_font)) return equivalents.current_font();
  if (lexeme.is(Command::family))
    return equivalents.family_font(lexeme.as<MathSize>(), four_bits());
  input.back_up(lexeme.token);
  errors.report("Missing font identifier", "A name defined by \\font should have come here. "
                "\\nullfont has been used instead.");
  return FontId::null;
}

@ Only the font that was loaded last can be given more parameters than its file has. Macro packages
use that to make large arrays of numbers.
\example{alone}
\font\a=cmr10 at 1.23pt \fontdimen500\a=7sp
\message{\number\fontdimen500\a, \number\fontdimen499\a}
\gives
7, 0
\endexample

@c
Scaled* Scanner::font_parameter() {
  const std::int32_t number = integer();
  const FontId id = font();
  if (number > 0 && id == fonts.newest()) fonts.extend_newest(number);
  if (number > 0 && static_cast<std::uint32_t>(number) <= fonts[id].parameter_count)
    return &fonts.parameter(id, number);
  errors.headline() << "Font ";
  display.font_identifier(id);
  out << " has only " << fonts[id].parameter_count << " fontdimen parameters";
  errors.conclude("Parameters are numbered from 1, and a font can be given more of them only "
                  "until the next font is loaded.");
  return nullptr;
}
}
