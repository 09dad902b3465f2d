@* Turning values into tokens.
This module expands \.{\\the}, \.{\\number}, \.{\\string}, \.{\\meaning} and their kind.
@^conversions@>
\example
\message{\the\hsize, \romannumeral1984, \string\par, \meaning~, \fontname\font}
\gives
469.75499pt, mcmlxxxiv, \par, macro:->\penalty \@@M \ , cmr10
\endexample
Most of them print something into a string, just as it would be printed in a message, and make a
token of each character. All those tokens have the category |other|, except for spaces; so the
\.{pt} from \.{\\the\\hsize} is not made of letters.

@ A conversion reads its operand in one of three ways: as a bare token from the |input|, as a number
or font from the |scanner|, or as a text from the |collector|.

@(conversions.hpp@>=
#pragma once
#include "syntax/collecting.hpp"

namespace weftex {
class JobFiles;
class Utilities;

struct ConversionsUses {
  Printer& out;
  const TokenStore& store;
  const Fonts& fonts;
  const Marks& marks;
  TokenDisplay& display;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Collector& collector;
  JobFiles& job_files;
  Utilities& utilities;
};

@ The expander calls |convert| and |insert_the|, which leave their result in the input. The
collector calls |append_the|, which adds it to the text that is being collected, so that it is not
expanded further.

@(conversions.hpp@>=
class Conversions : ConversionsUses {
public:
  explicit Conversions(ConversionsUses uses) : ConversionsUses(uses) {}
  void convert(Lexeme command);
  void insert_the(Lexeme command);
  void append_the(Lexeme command);
  void print_meaning(Meaning meaning);

private:
  TokenSpan the(Lexeme command, bool& is_lasting);
  TokenSpan tokens_of(std::string_view characters);
  template <class Print> std::string_view printed(Print print);
  std::string_view decimal(std::int32_t number);
  std::string text;
};
}

@ One buffer serves all conversions, since nothing is expanded between printing into it and making
the tokens. Numbers are so common that they bypass the printer.

@c
#include "syntax/conversions.hpp"
#include "syntax/job-files.hpp"
#include "syntax/utilities.hpp"
#include <charconv>

namespace weftex {
template <class Print> std::string_view Conversions::printed(Print print) {
  text.clear();
  out.divert({.string = &text}, print);
  return text;
}

std::string_view Conversions::decimal(std::int32_t number) {
  constexpr std::size_t longest = 11;
  if (text.size() < longest) text.resize(longest);
  const char* const end = std::to_chars(text.data(), text.data() + longest, number).ptr;
  return {text.data(), static_cast<std::size_t>(end - text.data())};
}

@ Each operand is scanned before anything is printed, since scanning may expand another conversion
that uses the buffer. An empty roman numeral still pushes a level, because an error's context would
show it.

@c
void Conversions::convert(Lexeme command) {
  switch (command.as<Conversion>()) {
  case Conversion::number: return input.insert_text(decimal(scanner.integer()));
  case Conversion::roman: {
    const std::int32_t number = scanner.integer();
    if (number > 0) return input.insert_text(roman_numeral(number));
    input.push({}, Source::inserted);
    return;
  }
  case Conversion::string: {
    const Token token = input.next_unchecked().token;
    return input.insert_text(printed([&] {
      if (token.is_control()) display.name(token);
      else out << byte_of(token.character());
    }));
  }
  case Conversion::meaning: {
    const Meaning meaning = input.next_unchecked().meaning;
    return input.insert_text(printed([&] { print_meaning(meaning); }));
  }
  case Conversion::font_name: {
    const FontId font = scanner.font();
    return input.insert_text(printed([&] { display.font_name(font); }));
  }
  case Conversion::job_name: {
    const std::string_view name = job_files.job_name();
    return input.insert_text(printed([&] { print_file_name(out, name); }));
  }
  case Conversion::etex_revision: return input.insert_text(etex_revision);
  case Conversion::expanded:
    return input.push_copy(collector.take(collector.append(command.token, Expansion::full)),
                           Source::inserted);
  default: return input.insert_text(utilities.convert(command));
  }
}

@ \.{\\meaning} shows the text of \.{\\topmark} and its four relatives, as if they were macros. It
does not do so for \eTeX's \.{\\topmarks}, which would need a number.

@c
void Conversions::print_meaning(Meaning meaning) {
  display.meaning(meaning);
  if (meaning.command() != Command::mark_text || meaning.operand() >= numbered_mark) return;
  out << ':' << new_line;
  display.list(marks.get(0, meaning.as<MarkKind>()));
}

@*1 The value of \.{\\the}. The result of \.{\\the} is in one of two places. The value of a token
register is a list in the store, which |is_lasting| and can be read where it lies. Any other result
is made here, and written just beyond the end of |Input::collected|, where it is safe until
something else is collected.

@c
TokenSpan Conversions::tokens_of(std::string_view characters) {
  const std::size_t start = input.collected.size();
  std::transform(characters.begin(), characters.end(), input.collected.extend(characters.size()),
                 text_token);
  return collector.take(start);
}

@ \.{\\unexpanded} and \.{\\detokenize} are kinds of \.{\\the}, since their results too escape
further expansion in an \.{\\edef}. The value of a font is its identifier, the one token that
selects it.

@c
TokenSpan Conversions::the(Lexeme command, bool& is_lasting) {
  if (command.as<TheKind>() != TheKind::the) {
    const TokenSpan tokens = collector.take(collector.append(command.token, Expansion::none));
    if (command.as<TheKind>() == TheKind::unexpanded) return tokens;
    return tokens_of(printed([&] { display.tokens(tokens); }));
  }
  const Value value = scanner.internal(expander.next(), ValueKind::tokens);
  switch (value.kind) {
  case ValueKind::integer: return tokens_of(decimal(value.number));
  case ValueKind::dimension:
    return tokens_of(printed([&] { out << Scaled{value.number} << "pt"; }));
  case ValueKind::glue: return tokens_of(printed([&] { print_glue(out, value.glue, "pt"); }));
  case ValueKind::mu_glue: return tokens_of(printed([&] { print_glue(out, value.glue, "mu"); }));
  case ValueKind::font: {
    const std::size_t start = input.collected.size();
    input.collected.push(fonts[static_cast<FontId>(value.number)].identifier);
    return collector.take(start);
  }
  default: is_lasting = true; return store[{static_cast<std::uint32_t>(value.number)}];
  }
}

@ |insert_the| must copy a result that does not last. For |append_the| it is the other way round: a
result that was written beyond the end of the collected text is in the right place already, and the
text need only be extended over it.

@c
void Conversions::insert_the(Lexeme command) {
  bool is_lasting = false;
  const TokenSpan tokens = the(command, is_lasting);
  if (is_lasting) input.push(tokens, Source::inserted);
  else input.push_copy(tokens, Source::inserted);
}

void Conversions::append_the(Lexeme command) {
  bool is_lasting = false;
  const TokenSpan tokens = the(command, is_lasting);
  Token* const place = input.collected.extend(tokens.size());
  if (is_lasting) std::copy(tokens.begin(), tokens.end(), place);
}
}
