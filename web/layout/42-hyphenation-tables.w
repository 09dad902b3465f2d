@* What is known about hyphenation.
This module gathers all that a job knows about its 256 languages: patterns, exceptions, and saved
hyphenation codes. |tables.hyphens_of(language, word)| says where a word may be divided.

The tables have two ages. At first patterns can be added, but not used. They are {\it frozen\/} when
a paragraph first tries hyphenation or a format is dumped, and from then on it is the other way
round. A word that is among the exceptions is not matched against the patterns at all.
\example{alone}
\showhyphens{typesetting} \hyphenation{ty-pesetting} \showhyphens{typesetting}
\gives
...
[] \tenrm type-set-ting
...
[] \tenrm ty-pesetting
...
\endexample

@ The three kinds of knowledge are added and consulted through one class.

@(hyphenation-tables.hpp@>=
#pragma once
#include "layout/building-patterns.hpp"
#include "layout/exceptions.hpp"
#include "layout/recent-words.hpp"
#include <memory>

namespace weftex {
using HyphenationCodes = std::array<Character, 256>;

class HyphenationTables {
public:
  explicit HyphenationTables(const Limits& bounds, ShortCuts short_cuts = ShortCuts::usual)
      : limits(bounds), patterns(bounds), exceptions(bounds),
        codes({"hyphenation codes", "", 256}), remembers(short_cuts != ShortCuts::never) {}
  @<Filling and consulting the tables@>
  void show_state(State& state);
private:
  @<The tables of hyphenation@>
};
}

@ Words are looked up by their lower-case codes. If a document changes its \.{\\lccode}s, the
patterns no longer mean what they did; so with \.{\\savinghyphcodes} the codes in force at
\.{\\patterns} are kept with the language. |saved_codes| is |nullptr| if there are none, and until
the tables are frozen.

@<Filling and consulting the tables@>=
bool add_pattern(std::uint8_t language, const Pattern& pattern);
void save_codes(std::uint8_t language, const HyphenationCodes& lower_case);
void add_exception(std::uint8_t language, Letters word, Hyphens hyphens);
bool is_frozen() const { return frozen; }
void freeze();

const HyphenationCodes* saved_codes(std::uint8_t language) const {
  return frozen && code_numbers[language] != 0 ? &codes[code_numbers[language] - 1] : nullptr;
}
Hyphens hyphens_of(std::uint8_t language, Letters word);

const Patterns& all_patterns() const { return patterns; }
const Exceptions& all_exceptions() const { return exceptions; }
std::size_t exception_count() const { return exceptions.size(); }
void print_statistics(Printer& out);
void transfer(Archive& archive);

@ The |recent| answers are a short cut, which \module{recent-words} describes.

@<The tables of hyphenation@>=
const Limits& limits;
std::unique_ptr<PatternBuilder> builder;
Patterns patterns;
Exceptions exceptions;
Arena<HyphenationCodes> codes;
std::array<std::uint16_t, 256> code_numbers{};
RecentWords recent;
const bool remembers;
bool frozen = false;

@ Most jobs load a format, and never have a builder.

@c
#include "layout/hyphenation-tables.hpp"

namespace weftex {
bool HyphenationTables::add_pattern(std::uint8_t language, const Pattern& pattern) {
  if (!builder) builder = std::make_unique<PatternBuilder>(limits);
  return builder->add(language, pattern);
}

void HyphenationTables::save_codes(std::uint8_t language, const HyphenationCodes& lower_case) {
  if (code_numbers[language] == 0) {
    codes.push({});
    code_numbers[language] = static_cast<std::uint16_t>(codes.size());
  }
  codes[code_numbers[language] - 1] = lower_case;
}

void HyphenationTables::freeze() {
  if (std::exchange(frozen, true)) return;
  if (builder) builder->pack_into(patterns);
  builder.reset();
}

@ The patterns cannot change once they are in use, and a new exception changes the answer for its
own word only. So that is the one entry that has to be put right.

@c
void HyphenationTables::add_exception(std::uint8_t language, Letters word, Hyphens hyphens) {
  exceptions.add(language, word, hyphens);
  if (remembers && RecentWords::can_hold(word))
    recent.place_of(language, word).hyphens = static_cast<std::uint16_t>(hyphens);
}

Hyphens HyphenationTables::hyphens_of(std::uint8_t language, Letters word) {
  const auto look_up = [&] {
    const std::optional<Hyphens> listed = exceptions.find(language, word);
    return listed ? *listed : patterns.match(language, word);
  };
  if (!remembers || !RecentWords::can_hold(word)) return look_up();
  const RecentWords::Place place = recent.place_of(language, word);
  if (!place.is_known) place.hyphens = static_cast<std::uint16_t>(look_up());
  return place.hyphens;
}

@ These lines belong to the account that \.{\\dump} gives of a format.

@c
void HyphenationTables::print_statistics(Printer& out) {
  freeze();
  out << new_line << exception_count() << " hyphenation exception"
      << (exception_count() == 1 ? "" : "s");
  patterns.print_statistics(out);
}

void HyphenationTables::transfer(Archive& archive) {
  if (archive.is_loading()) builder.reset();
  freeze();
  recent.clear();
  patterns.transfer(archive);
  exceptions.transfer(archive);
  codes.transfer(archive, "hyphenation codes");
  archive.value("languages with codes", code_numbers);
}
}
