#include "layout/hyphenation-tables.hpp"
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstring>
#include <map>
#include <random>
#include <string>
#include <vector>

using namespace weftex;

namespace {
Letters letters_of(const std::string& word) {
  return {reinterpret_cast<const Character*>(word.data()), word.size()};
}

Pattern parsed(const std::string& text) {
  Pattern pattern;
  for (const char item : text) {
    if (item >= '0' && item <= '9') pattern.digits[pattern.length] = item - '0';
    else pattern.letters[pattern.length++] = item == '.' ? 0 : code_of(item);
  }
  return pattern;
}

// Keeps what is dumped, to be loaded into other tables.
struct MemoryArchive : Archive {
  bool is_loading() const override { return loading; }
  std::size_t region(std::string_view label, Region& memory, std::size_t used) override {
    const std::size_t size = loading ? saved[std::string(label)].size() : used;
    memory.commit(size);
    bytes(label, {memory.data(), size});
    return size;
  }
  void bytes(std::string_view label, std::span<std::byte> object) override {
    std::vector<std::byte>& copy = saved[std::string(label)];
    if (loading) std::copy(copy.begin(), copy.end(), object.begin());
    else copy.assign(object.begin(), object.end());
  }
  bool loading = false;
  std::map<std::string, std::vector<std::byte>> saved;
};

std::string divided(HyphenationTables& tables, int language, const std::string& word) {
  tables.freeze();
  const Hyphens hyphens = tables.hyphens_of(language, letters_of(word));
  std::string text;
  for (int index = 0; index < static_cast<int>(word.size()); ++index) {
    if ((hyphens & hyphen_after(index)) != 0) text += '-';
    text += word[index];
  }
  return text;
}

struct Fixture {
  Limits limits;
  HyphenationTables tables{limits};
  void add(int language, std::initializer_list<const char*> patterns) {
    for (const char* text : patterns) BOOST_TEST(tables.add_pattern(language, parsed(text)));
  }
};

// The definition of matching, with no trie.
Hyphens by_definition(const std::map<std::string, Pattern>& patterns, const std::string& word) {
  const std::string text = '.' + word + '.';
  std::vector<int> highest(text.size() + 1);
  for (const auto& [letters, pattern] : patterns)
    for (auto at = text.find(letters); at != std::string::npos; at = text.find(letters, at + 1))
      for (std::size_t gap = 0; gap <= letters.size(); ++gap)
        highest[at + gap] = std::max<int>(highest[at + gap], pattern.digits[gap]);
  Hyphens hyphens = 0;
  for (int gap = 1; gap < static_cast<int>(word.size()); ++gap)
    if (highest[gap + 1] % 2 != 0) hyphens |= hyphen_after(gap);
  return hyphens;
}
}

BOOST_FIXTURE_TEST_SUITE(hyphenation_tables, Fixture)

BOOST_AUTO_TEST_CASE(the_highest_digit_decides) {
  add(0, {"a1b", "ca2b", "a3bd", ".x1y", "y1z."});
  for (const std::string expected : {"a-b", "cab", "ca-bd", "x-yxy", "yzy-z", "qqq"}) {
    std::string word = expected;
    std::erase(word, '-');
    BOOST_TEST(divided(tables, 0, word) == expected);
  }
}

BOOST_AUTO_TEST_CASE(languages_are_apart) {
  add(0, {"a1b"});
  add(255, {"b1\377"});
  BOOST_TEST(divided(tables, 0, "ab\377") == "a-b\377");
  BOOST_TEST(divided(tables, 255, "ab\377") == "ab-\377");
  BOOST_TEST(divided(tables, 7, "ab\377") == "ab\377");
}

BOOST_AUTO_TEST_CASE(a_duplicate_is_reported_and_replaces) {
  add(0, {"abc", "a1bc", "1.d", ".d1"});
  BOOST_TEST(!tables.add_pattern(0, parsed("ab1c")));
  BOOST_TEST(divided(tables, 0, "abc") == "ab-c");
}

BOOST_AUTO_TEST_CASE(the_longest_word_has_all_its_hyphens) {
  add(0, {"a1"});
  tables.freeze();
  BOOST_TEST(tables.hyphens_of(0, letters_of(std::string(longest_word, 'a'))) ==
             hyphen_after(longest_word) - 2);
}

BOOST_AUTO_TEST_CASE(an_exception_overrides_an_earlier_answer) {
  add(0, {"a1b"});
  for (int n = 0; n < 1000; ++n) BOOST_REQUIRE(divided(tables, 0, "abc") == "a-bc");  // remembered
  tables.add_exception(0, letters_of("abc"), hyphen_after(2));
  BOOST_TEST(divided(tables, 0, "abc") == "ab-c");
  BOOST_TEST(divided(tables, 1, "abc") == "abc");
  tables.add_exception(0, letters_of("abc"), 0);
  BOOST_TEST(divided(tables, 0, "abc") == "abc");
  BOOST_TEST(tables.exception_count() == 1U);
}

BOOST_AUTO_TEST_CASE(exceptions_survive_growth) {
  for (int n = 0; n < 5000; ++n) tables.add_exception(n % 256, letters_of(std::to_string(n)), n);
  tables.freeze();
  for (int n = 0; n < 5000; ++n)
    BOOST_REQUIRE(tables.hyphens_of(n % 256, letters_of(std::to_string(n))) == Hyphens(n));
}

BOOST_AUTO_TEST_CASE(a_packed_trie_matches_by_the_definition) {
  std::mt19937 random(1);
  const auto random_word = [&](std::size_t longest) {
    std::string word(1 + random() % longest, ' ');
    for (char& letter : word) letter = "\1abcz\200\377"[random() % 7];
    return word;
  };
  std::array<std::map<std::string, Pattern>, 3> languages;
  for (int n = 0; n < 6000; ++n) {
    std::string letters = random_word(6);
    if (n % 7 == 0) letters.insert(0, ".");
    if (n % 11 == 0) letters += '.';
    Pattern pattern = parsed(letters);
    pattern.digits[random() % (letters.size() + 1)] = random() % 10;
    tables.add_pattern(n % 3, pattern);
    languages[n % 3][letters] = pattern;
  }
  tables.freeze();
  for (int n = 0; n < 900; ++n) {
    const std::string word = random_word(20);
    BOOST_REQUIRE(tables.hyphens_of(n % 3, letters_of(word)) ==
                  by_definition(languages[n % 3], word));
  }
}

BOOST_AUTO_TEST_CASE(a_format_keeps_everything) {
  add(3, {"a1b"});
  tables.add_exception(3, letters_of("abc"), hyphen_after(2));
  tables.save_codes(3, {0, 'a'});
  BOOST_TEST(tables.saved_codes(3) == nullptr);
  MemoryArchive archive;
  tables.transfer(archive);
  archive.loading = true;
  HyphenationTables loaded(limits);
  loaded.transfer(archive);
  BOOST_TEST(loaded.is_frozen());
  loaded.add_exception(3, letters_of("xy"), hyphen_after(1));
  BOOST_TEST(divided(loaded, 3, "abd") == "a-bd");
  BOOST_TEST(divided(loaded, 3, "abc") == "ab-c");
  BOOST_TEST(divided(loaded, 3, "xy") == "x-y");
  BOOST_REQUIRE(loaded.saved_codes(3) != nullptr);
  BOOST_TEST((*loaded.saved_codes(3))[1] == 'a');
  BOOST_TEST(loaded.saved_codes(0) == nullptr);
}

BOOST_AUTO_TEST_CASE(limits_stop_a_runaway) {
  Limits small;
  small.patterns.value = small.exceptions.value = 4;
  HyphenationTables cramped(small);
  BOOST_CHECK_THROW(cramped.add_pattern(0, parsed("abcde1f")), CapacityExceeded);
  for (int language = 0; language < 4; ++language)
    cramped.add_exception(language, letters_of("ab"), 0);
  BOOST_CHECK_THROW(cramped.add_exception(4, letters_of("ab"), 0), CapacityExceeded);
}

BOOST_AUTO_TEST_SUITE_END()
