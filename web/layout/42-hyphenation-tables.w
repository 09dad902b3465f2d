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
#include <memory>

namespace weftex {
using HyphenationCodes = std::array<Character, 256>;

class HyphenationTables {
public:
  explicit HyphenationTables(const Limits& bounds)
      : limits(bounds), patterns(bounds), exceptions(bounds),
        codes({"hyphenation codes", "", 256}) {}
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

@ A text uses the same words again and again, and matching patterns is slow by comparison with a
lookup. So recent answers are kept in a table, each in the one place that its word's hash picks,
where it displaces whatever was there. The key is the word itself with its language, so a wrong
answer is impossible; that fits in two machine words if there are at most 15 letters. An empty place
has the key zero, which no word has.

A job starts to remember only after its first few hundred words, so that a short one does not pay
for the table.

@<The tables of hyphenation@>=
struct Recent {
  std::array<std::uint64_t, 2> key{};
  Hyphens hyphens = 0;
};
static constexpr int recent_bits = 12, words_before_remembering = 500;
Recent* recent_place(std::uint8_t language, Letters word, Recent& wanted);

const Limits& limits;
std::unique_ptr<PatternBuilder> builder;
Patterns patterns;
Exceptions exceptions;
Arena<HyphenationCodes> codes;
std::array<std::uint16_t, 256> code_numbers{};
std::vector<Recent> recent;
int words_seen = 0;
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

@ |recent_place| works out the key of a word, and says where its answer would be kept. There is no
place for a long word, or before the table has been made.

@c
HyphenationTables::Recent* HyphenationTables::recent_place(std::uint8_t language, Letters word,
                                                           Recent& wanted) {
  if (word.size() >= sizeof wanted.key || recent.empty()) return nullptr;
  std::uint64_t low = 0, high = 0;
  const auto shift_in = [&](std::uint8_t byte) {
    high = high << 8 | low >> 56;
    low = low << 8 | byte;
  };
  for (const Character code : word) shift_in(code);
  shift_in(language);
  wanted.key = {low, high};
  const std::uint64_t hash = (wanted.key[0] ^ wanted.key[1] * 31) * 0x9E3779B97F4A7C15U;
  return &recent[hash >> (64 - recent_bits)];
}

@ The patterns cannot change once they are in use, and a new exception changes the answer for its
own word only. So that is the one entry that has to be forgotten.

@c
void HyphenationTables::add_exception(std::uint8_t language, Letters word, Hyphens hyphens) {
  exceptions.add(language, word, hyphens);
  Recent wanted;
  if (Recent* const stale = recent_place(language, word, wanted)) *stale = {};
}

Hyphens HyphenationTables::hyphens_of(std::uint8_t language, Letters word) {
  if (recent.empty() && ++words_seen > words_before_remembering)
    recent.resize(std::size_t{1} << recent_bits);
  Recent wanted;
  Recent* const place = recent_place(language, word, wanted);
  if (place != nullptr && place->key[0] == wanted.key[0] && place->key[1] == wanted.key[1])
    return place->hyphens;
  const std::optional<Hyphens> listed = exceptions.find(language, word);
  wanted.hyphens = listed ? *listed : patterns.match(language, word);
  if (place != nullptr) *place = wanted;
  return wanted.hyphens;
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
