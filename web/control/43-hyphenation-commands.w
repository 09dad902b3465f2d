@* Reading patterns and exceptions.
This module carries out \.{\\patterns} and \.{\\hyphenation}. Each reads a list of words in braces,
with expansion, and adds them to the tables of the current \.{\\language}. Both act globally. In a
job that starts with no format, a single pattern is enough to try them. The complaint about this
underfull line shows its hyphens: @^hyphenation patterns@> @^hyphenation exceptions@>
\example{ini}
\patterns{a1b} \hyphenation{aba-b}
\font\rm=cmr10 \rm \hyphenchar\rm=`- \hsize=100pt \pretolerance=-1
\setbox0=\vbox{\noindent\ aabb abab}
\gives
...
 \rm aa-bb aba-b
...
\endexample

@ Only INITEX, the form of the program that makes formats, accepts patterns.

@(hyphenation-commands.hpp@>=
#pragma once
#include "layout/hyphenation-tables.hpp"
#include "syntax/collecting.hpp"

namespace weftex {
struct HyphenationCommandsUses {
  const bool& is_initex;
  Errors& errors;
  const Equivalents& equivalents;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Collector& collector;
  HyphenationTables& tables;
};

class HyphenationCommands : HyphenationCommandsUses {
public:
  explicit HyphenationCommands(HyphenationCommandsUses uses) : HyphenationCommandsUses(uses) {}
  void read_patterns(Token command);
  void read_exceptions();
  bool knows_patterns() const { return is_initex; }

private:
  std::uint8_t current_language() const;
  HyphenationCodes lower_case_codes() const;
  bool refuse_patterns(Token command);
  bool read_pattern(Pattern& pattern);
  Character pattern_letter(Character character);
  Character exception_letter(std::uint8_t language, Character character);
};
}

@ A \.{\\language} that is out of range means language~0. Expansion cannot assign, so neither the
language nor the codes can change while a list is being read.

@c
#include "control/hyphenation-commands.hpp"

namespace weftex {
std::uint8_t HyphenationCommands::current_language() const {
  const std::int32_t number = equivalents[Integer::language];
  return number < 0 || number > 255 ? 0 : static_cast<std::uint8_t>(number);
}

HyphenationCodes HyphenationCommands::lower_case_codes() const {
  HyphenationCodes codes{};
  for (int character = 0; character < 256; ++character)
    codes[character] = static_cast<Character>(equivalents.code(CodeTable::lower_case, character));
  return codes;
}

@ Patterns are added one at a time. With \.{\\savinghyphcodes}, the \.{\\lccode}s of this moment are
kept with them.

@c
void HyphenationCommands::read_patterns(Token command) {
  if (refuse_patterns(command)) return;
  const std::uint8_t language = current_language();
  scanner.left_brace();
  for (bool has_more = true; has_more;) {
    Pattern pattern;
    has_more = read_pattern(pattern);
    if (pattern.length > 0 && !tables.add_pattern(language, pattern))
      errors.report("Duplicate pattern",
                    "This language already has a pattern with the same letters. The new digits "
                    "replace the old. Merge the two patterns into one.");
  }
  if (equivalents[Integer::saving_hyph_codes] > 0) tables.save_codes(language, lower_case_codes());
}

@ Patterns are refused outside INITEX, and also once the tables have been frozen. Either way the
list is skipped, but \TeX\ does that differently in the two cases: the first stops at any right
brace, and the second takes a balanced text. The |command| is the token to blame if that runs away.

@c
bool HyphenationCommands::refuse_patterns(Token command) {
  if (!is_initex) {
    errors.report("Patterns can be loaded only by INITEX", "");
    while (!input.next().is(Command::right_brace)) {}
    return true;
  }
  if (!tables.is_frozen()) return false;
  errors.headline() << "Too late for " << escaped("patterns");
  errors.conclude("The patterns have been packed, because a paragraph has needed them or a format "
                  "was loaded. These are ignored. Give all patterns before any text.");
  collector.take(collector.append(command, Expansion::none));
  return true;
}

@ A pattern ends at a space, or at the brace that ends the list, in which case the answer is
|false|. Whatever follows its 63rd letter is dropped.

@c
bool HyphenationCommands::read_pattern(Pattern& pattern) {
  bool follows_digit = false;
  while (true) {
    const Lexeme lexeme = expander.next();
    if (lexeme.is(Command::space)) return true;
    if (lexeme.is(Command::right_brace)) return false;
    if (lexeme.is(Command::letter) || lexeme.is(Command::other)) {
      @<Add a digit or a letter to |pattern|@>
    } else {
      errors.headline() << "Bad " << escaped("patterns");
      errors.conclude("A pattern is made of letters, digits and dots. The token just read is none "
                      "of these, and is ignored. Remove it, or check its category code.");
    }
  }
}

@ A gap has room for one digit, which is zero unless one is given. A second digit is taken for a
letter, so \.{a12b} has the three letters \.a, \.2 and~\.b. That is the only way to put a digit
among the letters of a pattern.

@<Add a digit or a letter...@>=
const auto character = static_cast<Character>(lexeme.meaning.operand());
const bool is_digit = !follows_digit && character >= '0' && character <= '9';
const Character code = is_digit ? 0 : pattern_letter(character);
if (pattern.length == longest_word) continue;
if (is_digit) pattern.digits[pattern.length] = character - '0';
else pattern.letters[pattern.length++] = code;
follows_digit = is_digit;

@ Patterns are stored in lower case, and a dot becomes code zero, the edge of the word.

@c
Character HyphenationCommands::pattern_letter(Character character) {
  if (character == '.') return 0;
  const auto code = static_cast<Character>(equivalents.code(CodeTable::lower_case, character));
  if (code == 0)
    errors.report("Nonletter", "A letter in a pattern must have a nonzero \\lccode. This one is "
                               "taken for the edge of a word. Set its \\lccode first.");
  return code;
}

@ In an exception a character may also be given by \.{\\char} or by a name from \.{\\chardef}. A
word of one letter cannot be divided, and is not stored.

@c
void HyphenationCommands::read_exceptions() {
  scanner.left_brace();
  const std::uint8_t language = current_language();
  std::array<Character, longest_word> word{};
  int length = 0;
  Hyphens hyphens = 0;
  while (true) switch (const Lexeme lexeme = expander.next(); lexeme.command()) {
    case Command::letter: case Command::other: case Command::given_char: case Command::char_number:
      @<Add a hyphen or a letter to |word|@>
      break;
    case Command::space: case Command::right_brace:
      if (length > 1) tables.add_exception(language, Letters(word).first(length), hyphens);
      if (lexeme.is(Command::right_brace)) return;
      length = 0;
      hyphens = 0;
      break;
    default:
      errors.headline() << "Improper " << escaped("hyphenation") << " will be flushed";
      errors.conclude("An exception is made of letters and hyphens. The token just read is "
                      "neither, and is ignored. Remove it, or check its category code.");
  }
}

@ In \.{\\hyphenation\{ta-ble\}} the hyphen is no letter; it sets the bit for the gap after those
that have come so far.

@<Add a hyphen or a letter...@>=
{
  const Character character = lexeme.is(Command::char_number)
                                  ? scanner.character_code()
                                  : static_cast<Character>(lexeme.meaning.operand());
  if (character == '-') hyphens |= hyphen_after(length);
  else if (const Character code = exception_letter(language, character))
    if (length < longest_word) word[length++] = code;
}

@ An exception is stored under the codes by which it will be looked up: the language's saved ones,
once they are in force.

@c
Character HyphenationCommands::exception_letter(std::uint8_t language, Character character) {
  const HyphenationCodes* const saved = tables.saved_codes(language);
  const std::int32_t code =
      saved != nullptr ? (*saved)[character] : equivalents.code(CodeTable::lower_case, character);
  if (code == 0)
    errors.report("Not a letter", "A letter in an exception must have a nonzero \\lccode. This "
                                  "one is left out of the word. Set its \\lccode first.");
  return static_cast<Character>(code);
}
}
