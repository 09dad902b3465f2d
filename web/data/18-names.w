@* Names and their meanings.
This module turns the name of a {\it control sequence}, such as \.{\\hbox}, into its token, and
holds the current meaning of every token. |names.intern("hbox")| gives the token, making one if the
name is new, and |names[token]| gives its meaning. A name is never forgotten.
@^control sequences@> @^hash table@>

@(names.hpp@>=
#pragma once
#include "base/strings.hpp"
#include "data/commands.hpp"

namespace weftex {
class Names {
public:
  Names(const Limits& limits, StringPool& pool);
  @<From names to tokens and back@>
  @<Meanings, and tokens with a special role@>
  void show_state(State& state);
  @<Relying on the roles of tokens@>
  @<The hash table@>
};
}

@ |find| gives |no_token| for a name that has not been met. |make_frozen| gives a {\it frozen\/}
token, which has a name to print but cannot be found by it, so that no document can change its
meaning by accident. Each font has one as its identifier. It is renamed whenever the font is given a
new name, so a box shows the latest: @^frozen tokens@>
\example{alone}
\font\other=cmr10 \setbox0=\hbox{\tenrm a}\showbox0
\gives
...
.\other a
...
\endexample

@<From names to tokens and back@>=
Token intern(std::string_view name);
Token find(std::string_view name) const;
Token make_frozen(std::string_view name, Meaning meaning);
void rename(Token frozen_token, std::string_view name);
std::string_view name_of(Token control) const;
bool is_frozen(Token control) const {
  return control.code >= Token::first_frozen && entry(control).hash == unhashed;
}
std::size_t size() const { return entries.size(); }
Token end() const { return {static_cast<std::uint32_t>(meanings.size())}; }

@ A blank line stands for |par_token|, which is \.{\\par} unless \.{\\partokenname} has chosen
another.

That token and \.{\\outer} macros may not occur in an argument. An argument that has been searched
for them need not be searched again, so long as no other token has become one of the two
(\module{input-levels}). |check_round| goes up whenever one does.

@<Meanings, and tokens with a special role@>=
Meaning& operator[](Token token) const { return meanings[token.code]; }
const Meaning* table() const { return meanings.begin(); }
void set(Token token, Meaning meaning) {
  if (((meaning.alerts() | meanings[token.code].alerts()) & role_alerts) != 0) [[unlikely]]
    note_change(token, meaning);
  meanings[token.code] = meaning;
}
void define_primitives(Level level);
Token frozen_primitive(Meaning meaning) const;
void transfer(Archive& archive);

Token par_token;
std::uint64_t check_round = 1;

@ A short cut (\module{landings}) remembers how far a skipped branch reaches. That depends on the
{\it role\/} of each token in it: whether it is a test, an \.{\\else}, an \.{\\or}, a \.{\\fi},
\.{\\outer}, the end of a cell, or none of these. Most tokens keep their roles for good. If one that
has been relied on does change, |role_round| goes up, and that token is never relied on again.

@<Relying on the roles of tokens@>=
bool rely_on(Token token);
std::uint32_t role_round = 0;

private:
enum class Trust : std::uint8_t { untried, relied_on, lost };
static constexpr unsigned role_alerts = alert::conditional | alert::trouble;
void note_change(Token token, Meaning meaning);
std::vector<Trust> trust;

@ The table is open-addressed, and at most half full. A bucket holds a token in its low 24 bits
and eight bits of the hash above them, so that a probe seldom looks at a name that is not the one
sought.

@<The hash table@>=
struct Entry {
  StoredString name;
  std::uint32_t hash;
};
static constexpr std::uint32_t unhashed = 0, token_bits = 0xFFFFFF;
Entry& entry(Token control) const { return entries[control.code - Token::first_frozen]; }
std::uint32_t& bucket_for(std::string_view name, std::uint32_t hash) const;
Token add(std::string_view name, std::uint32_t hash, Meaning meaning);
void rebuild(std::size_t bucket_count);
void enter_from(Token first);

StringPool& strings;
Arena<Meaning> meanings;
Arena<Entry> entries;
Arena<std::uint32_t> buckets;
Token first_twin;

@ Names in \LaTeX\ are long, so they are hashed eight bytes at a time. The last word may overlap
the one before it.

@c
#include "data/names.hpp"
#include "data/primitives.hpp"
#include <cstring>

namespace weftex {
namespace {
template <class Word> std::uint64_t load(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

std::uint32_t hash_of(std::string_view name) {
  std::uint64_t hash = name.size();
  const auto mix = [&](std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32;
  };
  const char *const first = name.data(), *const end = first + name.size();
  if (name.size() >= 8) {
    for (const char* word = first; word < end - 8; word += 8) mix(load<std::uint64_t>(word));
    mix(load<std::uint64_t>(end - 8));
  } else if (name.size() >= 4) mix(load<std::uint32_t>(first) << 32 | load<std::uint32_t>(end - 4));
  else mix(load<std::uint16_t>(first) << 32 | load<std::uint16_t>(end - 2) << 16);
  mix(0);
  return static_cast<std::uint32_t>(hash) | 1U << 24;
}

@ A token must fit in the 24 bits that a bucket has for it. Names of one character are not in the
table at all; to print one, we point into an array of all characters.

@c
Limit within_reach_of_buckets(Limit limit) {
  limit.value = std::max<std::size_t>(limit.value, 8192);
  return limit.at_most(0xFF0000);
}

constexpr auto single_names = [] {
  std::array<char, 256> all{};
  for (int code = 0; code < 256; ++code) all[code] = byte_of(code);
  return all;
}();
}

@ A search ends at the name's bucket, or at the empty one where it belongs.

@c
std::uint32_t& Names::bucket_for(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = buckets.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    std::uint32_t& bucket = buckets[index];
    if (bucket == 0) return bucket;
    if ((bucket ^ hash) <= token_bits && strings[entry({bucket & token_bits}).name] == name)
      return bucket;
  }
}

@ The empty name and those of one character have fixed tokens. Any other that is new gets the next
number, and no meaning.

@c
Token Names::find(std::string_view name) const {
  if (name.size() > 1) return {bucket_for(name, hash_of(name)) & token_bits};
  return name.empty() ? Token{Token::empty_name} : single_token(code_of(name[0]));
}

Token Names::intern(std::string_view name) {
  if (name.size() <= 1) return find(name);
  const std::uint32_t hash = hash_of(name);
  std::uint32_t& bucket = bucket_for(name, hash);
  if (bucket != 0) return {bucket & token_bits};
  const Token token = add(name, hash, Meaning());
  bucket = (hash & ~token_bits) | token.code;
  if (2 * entries.size() > buckets.size()) rebuild(2 * buckets.size());
  return token;
}

@ Entries keep their hash values, so the table can grow without reading a name.

@c
Token Names::add(std::string_view name, std::uint32_t hash, Meaning meaning) {
  const Token token = end();
  const StoredString stored = strings.store(name);
  meanings.push(meaning);
  entries.push({stored, hash});
  return token;
}

void Names::rebuild(std::size_t bucket_count) {
  buckets.extend(bucket_count - buckets.size());
  std::fill(buckets.begin(), buckets.end(), 0);
  enter_from({Token::first_frozen});
}

void Names::enter_from(Token first) {
  const std::size_t bucket_count = buckets.size();
  for (Token token = first; token < end(); ++token.code) {
    const std::uint32_t hash = entry(token).hash;
    if (hash == unhashed) continue;
    std::size_t index = hash & (bucket_count - 1);
    while (buckets[index] != 0) index = (index + 1) & (bucket_count - 1);
    buckets[index] = (hash & ~token_bits) | token.code;
  }
}

@ All tests have one role, so \.{\\let\\ifdone=\\iftrue} after \.{\\let\\ifdone=\\iffalse} is no
change of role.

@c
bool Names::rely_on(Token token) {
  if (token.code >= trust.size()) trust.resize(meanings.size());
  if (trust[token.code] == Trust::untried) trust[token.code] = Trust::relied_on;
  return trust[token.code] == Trust::relied_on;
}

void Names::note_change(Token token, Meaning meaning) {
  if (meaning.has_any(alert::outer)) ++check_round;
  const Meaning old = meanings[token.code];
  if (meaning.command() == Command::if_test ? old.command() == Command::if_test : meaning == old)
    return;
  if (token.code >= trust.size() || trust[token.code] != Trust::relied_on) return;
  trust[token.code] = Trust::lost;
  ++role_round;
}

@ A frozen token has an entry, for its name, but no bucket.

@c
Token Names::make_frozen(std::string_view name, Meaning meaning) {
  return add(name, unhashed, meaning);
}

void Names::rename(Token frozen_token, std::string_view name) {
  if (name_of(frozen_token) == name) return;
  entry(frozen_token).name = strings.store(name);
  entries.touch(&entry(frozen_token));
}

std::string_view Names::name_of(Token control) const {
  if (control.code >= Token::first_frozen) return strings[entry(control).name];
  if (control.code == Token::empty_name) return {};
  return {&single_names[control.character()], 1};
}

@ The meaning of a character token is its category and its code, and is fixed here once and for all.
Then come the frozen tokens, in the order of their numbers in \module{tokens}.

Two of them are odd. \.{\\endwrite}, which follows the text of a \.{\\write}, is an empty
\.{\\outer} macro, so that nothing can read past it unnoticed. And the command |end_cell| has its
number among the categories of characters; we give it the code 256, so that \.{\\if} does not take
it for a character.

@c
Names::Names(const Limits& limits, StringPool& pool)
    : strings(pool), meanings(within_reach_of_buckets(limits.names)),
      entries(within_reach_of_buckets(limits.names)),
      buckets(within_reach_of_buckets(limits.names), 4) {
  for (Token token; token.code < Token::first_frozen; ++token.code) {
    Meaning& meaning = meanings.push(Meaning());
    if (token.is_control()) continue;
    const auto command = static_cast<Command>(token.category());
    meaning =
        Meaning(token.is(Category::argument) ? Command::argument : command, token.character());
    if (command == Command::left_brace) meaning.add_alerts(alert::opens);
    if (command == Command::right_brace) meaning.add_alerts(alert::closes);
  }
  make_frozen("inaccessible", Meaning());
  make_frozen("cr", Meaning(Command::end_row, CellEnd::cr));
  make_frozen("endgroup", Meaning(Command::end_group));
  make_frozen("right", Meaning(Command::fence, Fence::right));
  make_frozen("fi", Meaning(Command::fi_or_else, BranchEnd::fi));
  make_frozen("relax", relax_meaning);
  make_frozen("endtemplate", Meaning(Command::end_template));
  make_frozen("endtemplate", Meaning(Command::end_cell, 256));
  make_frozen("endwrite", Meaning(macro_command(outer_prefix)));
  make_frozen("notexpanded:", Meaning(Command::dont_expand));
  make_frozen("pdfprimitive", Meaning(Command::as_primitive));
  rebuild(1024);
  par_token = intern("par");
}

@ Each call adds the primitives of one level.

\.{\\pdfprimitive} needs a token that has a primitive's meaning whatever has become of its name. So
at the level that has it, every primitive gets a {\it twin}, a frozen token with the same name and
meaning.

@c
void Names::define_primitives(Level level) {
  if (level == Level::ltx) {
    first_twin = end();
    for (const Primitive& primitive : primitives()) make_frozen(primitive.name, primitive.meaning);
  }
  for (const Primitive& primitive : primitives())
    if (primitive.level == level) set(intern(primitive.name), primitive.meaning);
}

Token Names::frozen_primitive(Meaning meaning) const {
  Token twin = first_twin;
  while (!((*this)[twin] == meaning)) ++twin.code;
  return twin;
}

@ The hash table goes into a format as it lies, so loading one hashes no name.

@c
void Names::transfer(Archive& archive) {
  meanings.transfer(archive, "meanings");
  entries.transfer(archive, "names");
  buckets.transfer(archive, "hash table");
  archive.value("par token", par_token);
  archive.value("first twin", first_twin);
}
}
