@* The store of token lists.
This module keeps the token lists that last: macros, token registers, marks, and the texts of
\.{\\write} and \.{\\special}. |store.make(tokens)| copies some tokens into a new list, and
|store[list]| gives them back. A list never changes, so it can be shared: after \.{\\let\\b=\\a}
both names have the same one. Its references are counted with |retain| and |release|.
@^token lists@> @^reference counts@>

@ Reading a list does not count as a reference. Calling a macro is the most frequent thing that
\TeX\ does, and here it writes nothing to the macro. Yet a macro may be redefined while it is
running, as in \.{\\def\\a\{\\def\\a\{\}xyz\}}. So a list whose count reaches zero is only
{\it retired}. From time to time the reader of tokens calls |sweep| and says which memory it is
still looking at, and the other retired lists are freed together.

@(token-store.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/ledger.hpp"
#include "data/tokens.hpp"
#include <bit>
#include <utility>
#include <vector>

namespace weftex {
@<What is known about a macro in advance@>
@<Size classes@>
class TokenStore {
public:
  explicit TokenStore(const Limits& limits);
  @<Making and reading lists@>
  @<Counting references@>
  @<Sweeping@>
private:
  @<Blocks of the store@>
};
}

@ A macro is its parameter text, a |body_start| token and its body. The parameter text is examined
once, when the macro is defined, so that a call finds the body and the number of arguments at once.

@<What is known about a macro in advance@>=
struct Macro {
  const Token *begin, *body, *end;
  unsigned parameter_count;
};

@ Three words precede the tokens of a list: its count of references, its length, and for a
macro the facts above. The list that does not exist reads as empty.

@<Making and reading lists@>=
TokenList make(TokenSpan tokens);
TokenList make_macro(TokenSpan tokens);

TokenSpan operator[](TokenList list) const {
  const Token* const block = words.begin() + list.index;
  return {block + header_size, block[length_field].code};
}
Macro macro(TokenList list) const { return macro_at(words.begin() + list.index + header_size); }
static Macro macro_at(const Token* first) {
  const Token* const block = first - header_size;
  const std::uint32_t facts = block[facts_field].code;
  return {first, first + (facts >> 4), first + block[length_field].code, facts & 15};
}
std::size_t words_used() const { return words.size(); }
void transfer(Archive& archive);

@ The lists that came with the format lie before |first_mortal|. They are permanent and go
uncounted, so that their pages of memory are never written to. |garbage| says roughly how much a
sweep would free; each list counts for a few words more than its length, so that many short ones
bring on a sweep too.

@<Counting references@>=
TokenList retain(TokenList list) {
  if (list.index >= first_mortal) ++words[list.index].code;
  return list;
}
void release(TokenList list) {
  if (list.index < first_mortal || --words[list.index].code != 0) return;
  retired.push_back(list);
  retired_words += words[list.index + length_field].code + cost_of_retiring;
}
std::uint32_t references(TokenList list) const { return words[list.index].code; }
bool is_permanent(TokenList list) const { return list.index < first_mortal; }
std::size_t garbage() const { return retired_words; }
std::vector<TokenList> outstanding() const;  // known only to the checked build

@ A retired list that is still being read stays retired, and is looked at again next time. The
reader knows only the addresses of its tokens. It can ask if the store |holds| one, and how far that
lies into the mortal part; the answer for a permanent token is negative.

@<Sweeping@>=
template <class IsBeingRead> void sweep(IsBeingRead is_being_read) {
  std::erase_if(retired, [&](TokenList list) {
    const TokenSpan tokens = (*this)[list];
    if (is_being_read(tokens)) return false;
    const SizeClass size = size_class(tokens.size() + header_size);
    if constexpr (is_checked) ledger.take_back(&words[list.index], size.words * sizeof(Token));
    else words[list.index].code = std::exchange(free_blocks[size.index], list.index);
    return true;
  });
  retired_words = 0;
}
bool holds(const Token* place) const {
  return !precedes(place, words.begin()) && precedes(place, words.end());
}
std::ptrdiff_t mortal_offset(const Token* place) const {
  return place - (words.begin() + first_mortal);
}
std::size_t mortal_words() const { return words.size() - first_mortal; }

@ A free block is chained through its first word to others of its size class. The checked build
leaves that to the ledger of part~52.

@<Blocks of the store@>=
static constexpr std::size_t length_field = 1, facts_field = 2, header_size = 3;
static constexpr std::size_t cost_of_retiring = 16;
std::uint32_t index_of(const void* block) const {
  return static_cast<std::uint32_t>(static_cast<const Token*>(block) - words.begin());
}
Arena<Token> words;
std::array<std::uint32_t, 128> free_blocks{};
std::uint32_t first_mortal = header_size;
std::vector<TokenList> retired;
std::size_t retired_words = 0;
Ledger ledger{words.begin()};

@ A list gets a block of the next {\it size class\/} up. Small blocks come in every even size up to
32 words. Above that there are four sizes to each doubling: 40, 48, 56, 64, 80, and so on. So at
most a fifth of a block is wasted, and a macro that is redefined a little longer each time can
usually have a block that it freed before.

@<Size classes@>=
struct SizeClass {
  std::size_t index, words;
};

inline SizeClass size_class(std::size_t needed) {
  if (needed <= 32) return {(needed + 1) / 2, (needed + 1) / 2 * 2};
  const auto shift = static_cast<std::size_t>(std::bit_width(needed - 1)) - 3;
  const std::size_t quarters = ((needed - 1) >> shift) + 1;
  return {4 * shift + quarters, quarters << shift};
}

@ The store starts with the header of the list that does not exist. A new list takes a free block of
its class if there is one, and has one reference.

@c
#include "data/token-store.hpp"
#include <algorithm>

namespace weftex {
TokenStore::TokenStore(const Limits& limits) : words(limits.main_memory.at_most(1U << 30)) {
  std::fill_n(words.extend(header_size), header_size, no_token);
}

TokenList TokenStore::make(TokenSpan tokens) {
  const SizeClass size = size_class(tokens.size() + header_size);
  std::uint32_t index = free_blocks[size.index];
  const auto fresh = [&] {
    if (is_checked && words.size() % 2 != 0) words.push(no_token);  // poison goes by eight bytes
    return words.extend(size.words);
  };
  if constexpr (is_checked) index = index_of(ledger.lend(size.words * sizeof(Token), fresh));
  else if (index != 0) free_blocks[size.index] = words[index].code;
  else index = index_of(fresh());
  Token* const block = words.begin() + index;
  block[0].code = 1;
  block[length_field].code = static_cast<std::uint32_t>(tokens.size());
  block[facts_field].code = 0;
  copy_tokens(tokens, block + header_size);
  return {index};
}

@ A macro's third word has the number of its parameters in four bits, and above them the distance to
its body.

@c
TokenList TokenStore::make_macro(TokenSpan tokens) {
  std::uint32_t length = 0, parameters = 0;
  for (; tokens[length] != body_start_token; ++length)
    if (tokens[length].is(Category::parameter_slot)) ++parameters;
  if (length + 1 >= 1U << 28) throw CapacityExceeded{{"parameter text size", "", 1U << 28}};
  const TokenList list = make(tokens);
  words[list.index + facts_field].code = (length + 1) << 4 | parameters;
  return list;
}

@ When a format is loaded, all its lists become permanent, and its free blocks are given up.

@c
std::vector<TokenList> TokenStore::outstanding() const {
  std::vector<TokenList> lists;
  for (const void* block : ledger.outstanding()) lists.push_back({index_of(block)});
  return lists;
}

void TokenStore::transfer(Archive& archive) {
  ledger.forget_free_blocks();
  words.transfer(archive, "token lists");
  if (!archive.is_loading()) return;
  first_mortal = static_cast<std::uint32_t>(words.size());
  free_blocks = {};
  retired.clear();
}
}
