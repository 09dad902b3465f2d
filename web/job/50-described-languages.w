@* Hyphenation, described.
This module puts patterns, exceptions and saved codes into a description, and takes them out again.
They are described much as a document gives them, so the packed trie and the hash table are simply
made anew.

@(described-languages.hpp@>=
#pragma once
#include "job/descriptions.hpp"
#include "layout/hyphenation-tables.hpp"

namespace weftex {
void describe_languages(DescriptionWriter& writer, HyphenationTables& tables);
bool build_language(Record& record, HyphenationTables& tables);
}

@ A language can have a hundred thousand patterns, so they share one text, in alphabetical order.
After \.{he2n}, the pattern \.{hen5at} takes seven bytes:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
3&it shares three letters with the pattern before;\cr
2, \.a, \.t&two more letters follow;\cr
1, 3, 5&it has one digit, which stands after three letters and is~5.\cr}}$$
The edge of a word is the letter zero.

@c
#include "job/described-languages.hpp"

namespace weftex {
namespace {
void add_pattern(std::string& text, const Pattern& pattern, const Pattern& previous) {
  int shared = 0;
  while (shared < std::min(pattern.length, previous.length) &&
         pattern.letters[shared] == previous.letters[shared])
    ++shared;
  text += {byte_of(shared), byte_of(pattern.length - shared)};
  text.append(pattern.letters.begin() + shared, pattern.letters.begin() + pattern.length);
  std::string digits;
  for (int gap = 0; gap <= pattern.length; ++gap)
    if (pattern.digits[gap] != 0) digits += {byte_of(gap), byte_of(pattern.digits[gap])};
  text += byte_of(static_cast<int>(digits.size() / 2)) + digits;
}

@ Every byte is held to the bounds that \.{\\patterns} itself observes.

@c
void build_patterns(std::string_view text, std::uint8_t language, HyphenationTables& tables) {
  const auto take = [&](int most) {
    insist(!text.empty() && code_of(text.front()) <= most, "a bad hyphenation pattern");
    const Character byte = code_of(text.front());
    text.remove_prefix(1);
    return byte;
  };
  for (Pattern pattern; !text.empty(); tables.add_pattern(language, pattern)) {
    pattern.length = take(pattern.length);
    for (int count = take(longest_word - pattern.length); count > 0; --count)
      pattern.letters[pattern.length++] = take(255);
    insist(pattern.length > 0, "an empty hyphenation pattern");
    pattern.digits = {};
    for (int count = take(longest_word + 1); count > 0; --count) {
      const int gap = take(pattern.length);
      pattern.digits[gap] = take(9);
    }
  }
}

@ The hyphens of an exception are given by the number of letters before each.

@c
void describe_exception(DescriptionWriter& writer, int language, Letters word, Hyphens hyphens) {
  Integers gaps;
  for (int gap = 0; gap <= longest_word; ++gap)
    if ((hyphens & hyphen_after(gap)) != 0) gaps.push_back(gap);
  writer.add(Record("exception").put("language", language)
                 .put("word", std::string(word.begin(), word.end())).put("hyphens", gaps));
}

void build_exception(Record& record, std::uint8_t language, HyphenationTables& tables) {
  const std::string_view text = record.text("word");
  insist(!text.empty() && text.size() <= longest_word, "a bad hyphenation exception");
  Hyphens hyphens = 0;
  for (const int gap : record.numbers("hyphens", 0, static_cast<int>(text.size())))
    hyphens |= hyphen_after(gap);
  tables.add_exception(language, std::vector<Character>(text.begin(), text.end()), hyphens);
}
}

@ The tables are frozen when they are described, and must be frozen again once they are built.

@c
void describe_languages(DescriptionWriter& writer, HyphenationTables& tables) {
  tables.freeze();
  std::array<std::string, 256> texts;
  std::array<Pattern, 256> previous;
  tables.all_patterns().for_each([&](std::uint8_t language, const Pattern& pattern) {
    add_pattern(texts[language], pattern, previous[language]);
    previous[language] = pattern;
  });
  for (int language = 0; language < 256; ++language) {
    if (!texts[language].empty())
      writer.add(Record("patterns").put("language", language).put("text", texts[language]));
    if (const HyphenationCodes* codes = tables.saved_codes(static_cast<std::uint8_t>(language)))
      writer.add(Record("hyphenation codes").put("language", language)
                     .put("codes", Integers(codes->begin(), codes->end())));
  }
  tables.all_exceptions().for_each([&](std::uint8_t language, Letters word, Hyphens hyphens) {
    describe_exception(writer, language, word, hyphens);
  });
}

@ All three kinds of record say which language they are for.

@c
bool build_language(Record& record, HyphenationTables& tables) {
  const auto language = [&] {
    return static_cast<std::uint8_t>(record.number("language", 0, 255));
  };
  if (record.kind() == "patterns") build_patterns(record.text("text"), language(), tables);
  else if (record.kind() == "exception") build_exception(record, language(), tables);
  else if (record.kind() == "hyphenation codes") {
    const Integers given = record.row("codes", 256, 0, 255);
    HyphenationCodes codes{};
    std::copy(given.begin(), given.end(), codes.begin());
    tables.save_codes(language(), codes);
  } else return false;
  return true;
}
}
