@* Missing characters.
This module is what happens when a document asks a font for a character that it lacks. Nothing is
typeset, and \.{\\tracinglostchars} decides who is told: nobody, the log, the terminal too, or, at
the ltx level, the user by way of an error.

@(missing-characters.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/equivalents.hpp"
#include "data/fonts.hpp"

namespace weftex {
struct MissingCharactersUses {
  Printer& out;
  Errors& errors;
  Equivalents& equivalents;
  const Fonts& fonts;
};

class MissingCharacters : MissingCharactersUses {
public:
  explicit MissingCharacters(MissingCharactersUses uses) : MissingCharactersUses(uses) {}
  void report(FontId font, Character character);
};
}

@ To reach the terminal, the message borrows \.{\\tracingonline} for a moment. That is no
assignment, so it is neither saved nor traced.

@c
#include "data/missing-characters.hpp"

namespace weftex {
void MissingCharacters::report(FontId font, Character character) {
  const std::int32_t concern = equivalents[Integer::tracing_lost_chars];
  if (concern <= 0) return;
  if (concern > 2 && equivalents.level() >= Level::ltx) {
    errors.headline() << "Missing character: There is no " << visible(character) << " ("
                      << hexadecimal(character) << ") in font " << visible(fonts.name(font));
    return errors.conclude("");
  }
  const std::int32_t online = equivalents[Integer::tracing_online];
  if (concern > 1 && equivalents.is_extended()) equivalents.overwrite(Integer::tracing_online, 1);
  errors.begin_diagnostic();
  out << fresh_line << "Missing character: There is no " << visible(character) << " in font "
      << visible(fonts.name(font)) << '!';
  errors.end_diagnostic(false);
  equivalents.overwrite(Integer::tracing_online, online);
}
}
