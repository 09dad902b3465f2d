@* From characters to tokens.
This module reads a token from the current line. It cannot work ahead, because the token that it
delivers may change the category codes of the very next character. Here the first \.{!} is read as
an ordinary character, and the second as the start of a comment: @^category codes@> @^tokenizing@>
\example
\message{a!b}\catcode`\!=14 \message{c!d
}
\gives
a!b c
\endexample

@ A character can be written with a doubled superscript sign: \.{\^\^M} is the character 64 places
from \.M, and \.{\^\^e9} has that hexadecimal code. |caret_form| is given the text after the first
sign, and says which character is meant and how much more text it takes. @^caret notation@>

@c
#include "syntax/input.hpp"

namespace weftex {
namespace {
struct CaretForm {
  Character character;
  std::size_t length;
};

int hex_digit(char byte) {
  if (byte >= '0' && byte <= '9') return byte - '0';
  return byte >= 'a' && byte <= 'f' ? byte - 'a' + 10 : -1;
}

std::optional<CaretForm> caret_form(Character sign, std::string_view rest) {
  if (rest.size() < 2 || code_of(rest[0]) != sign || code_of(rest[1]) >= 128) return std::nullopt;
  if (rest.size() > 2 && hex_digit(rest[1]) >= 0 && hex_digit(rest[2]) >= 0)
    return CaretForm{static_cast<Character>(16 * hex_digit(rest[1]) + hex_digit(rest[2])), 3};
  return CaretForm{static_cast<Character>(rest[1] ^ 64), 2};
}
}

@ |tokenize| reads characters until one gives a token. It returns nothing if the top of the stack
may have changed, as when a file has ended or the user has answered an error; the caller must then
look at the stack again. A \.{\\read} takes one line at a time, and the end of that line is reported
as |no_token|.

@c
std::optional<Token> Input::tokenize() {
  LineSource& source = *lines;
  while (true) {
    if (source.position >= source.line.size()) {
      if (source.origin == LineOrigin::read_stream) return no_token;
      if (!next_line()) return std::nullopt;
      continue;
    }
    Character code = code_of(source.line[source.position++]);
    Category category = equivalents.category(code);
    while (category == Category::superscript) {
      const auto form = caret_form(code, std::string_view(source.line).substr(source.position));
      if (!form) break;
      source.position += form->length;
      category = equivalents.category(code = form->character);
    }
    @<Return the token for a character of this category, if it gives one@>
  }
}

@ Spaces count only in the middle of a line, and then only one of a run. The end of a line is such a
space, unless the line was blank: then it is \.{\\par}. A comment takes the end of its line with it,
and spaces at the start of a line are skipped. @^spaces in the input@>
\example
\toks0={a   b
   c%
   d

e}\message{\the\toks0}
\gives
a b cd \par e
\endexample

@<Return the token for a character of this category, if it gives one@>=
switch (category) {
case Category::escape: return read_control_sequence(source);
case Category::ignored: break;
case Category::comment: source.position = source.line.size(); break;
case Category::space:
  if (source.state != LineState::mid_line) break;
  source.state = LineState::skipping_blanks;
  return space_token;
case Category::end_of_line:
  source.position = source.line.size();
  if (source.state == LineState::skipping_blanks) break;
  return source.state == LineState::new_line ? names.par_token : space_token;
case Category::invalid:
  errors.deletions_allowed = false;
  errors.report("Text line contains an invalid character",
                "The character just read has category code 15, and has been dropped. If you "
                "cannot see it, the file may be binary or in an unexpected encoding.");
  errors.deletions_allowed = true;
  return std::nullopt;
default:
  source.state = LineState::mid_line;
  return category == Category::active ? active_token(code) : character_token(category, code);
}

@ A name is a run of letters, or one other character. Spaces are skipped after a name of letters,
and after \.{\\ }, but not after a name such as \.{\\\%}. The name is looked up where it lies in the
line. If a \.{\^\^} form turns up in it, or just after it, the form is replaced in the line by its
character and we start again. An error message shows the line so changed:
\example
\oo^^70s
\gives
! Undefined control sequence.
l.1 \oops
\endexample

@c
Token Input::read_control_sequence(LineSource& source) {
  std::string& line = source.line;
  const std::size_t start = source.position;
  if (start >= line.size()) return {Token::empty_name};
  while (true) {
    std::size_t end = start;
    while (end < line.size() && equivalents.category(code_of(line[end])) == Category::letter) ++end;
    const Category stopper =
        end < line.size() ? equivalents.category(code_of(line[end])) : Category::other;
    if (stopper == Category::superscript)
      if (const auto form =
              caret_form(code_of(line[end]), std::string_view(line).substr(end + 1))) {
        line.replace(end, form->length + 1, 1, byte_of(form->character));
        continue;
      }
    const bool skips_blanks = end > start || stopper == Category::space;
    source.state = skips_blanks ? LineState::skipping_blanks : LineState::mid_line;
    source.position = std::max(end, start + 1);
    return names.intern({line.data() + start, source.position - start});
  }
}
}
