@* The state of the meanings.
Most of a \LaTeX\ job's state is its macros: tens of thousands, of which a page changes a few
hundred. This module finds those, and keeps them as one row for each control sequence. A row is
empty if the meaning is the format's.

After \.{\\let\\b=\\a} the two names have one list, and \.{\\tracingassigns} can tell. So they must
have one list when they are loaded. Of the names that have a list, the first in the table is its
{\it owner}, whose row has the tokens. The rows of the others only name the owner.

@(state-of-meanings.hpp@>=
#pragma once
#include "data/names.hpp"
#include "data/token-store.hpp"
#include "job/rows.hpp"
#include <bitset>

namespace weftex {
class Meanings {
public:
  Meanings(Names& table, TokenStore& lists, const Rows& sum);
  void let_go() { for (Meaning& meaning : copy) replace(meaning, Meaning()); }
  void save(const std::vector<TokenList>& saved, std::string& difference);
  void load();
  TokenList list_from(std::string_view bytes, bool is_macro);
  Token owner_of(TokenList list) const;  // of one that was saved, if it has one

private:
  @<The meanings at the last checkpoint@>
};
}

@ Assignments must not be slowed down by keeping accounts. So we find the changes by comparing with
a copy of the table, which takes a fraction of a millisecond. The copy holds a reference to each of
its lists; otherwise one might be freed, and a different macro be given the same place. Before the
final audit we |let_go| of them. A list |is_counted| if it has a count of references, which those of
the format have not.

@<The meanings at the last checkpoint@>=
bool is_counted(Meaning meaning) const {
  return is_macro(meaning.command()) && !store.is_permanent(meaning.list());
}
void replace(Meaning& holder, Meaning meaning);
std::vector<Token> take_changes();
void suspect(TokenList list);
void find_owners(std::vector<Token>& changed);
void write_row(Token name, std::string& row) const;
Meaning read_row(Token name);
Meaning at_start(Token name) const {
  return name.code < original.size() ? original[name.code] : Meaning();
}
Names& names;
TokenStore& store;
const Rows& rows;
std::vector<Meaning> original, copy;
std::vector<Token> owners;  // none for an owner itself
std::vector<Token> aligned;
std::unordered_map<std::uint32_t, Token> suspects;
std::bitset<1 << 15> sieve;

@ A format that was built from its description (\module{descriptions}) has only counted lists, whose
places may differ from run to run. In |original| its macros are given a meaning that no name can
have. They then count as changed, and the first checkpoint holds them all.

@c
#include "job/state-of-meanings.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <cstring>
#include <utility>

namespace weftex {
Meanings::Meanings(Names& table, TokenStore& lists, const Rows& sum)
    : names(table), store(lists), rows(sum),
      original(table.table(), table.table() + table.end().code) {
  for (Meaning& meaning : original)
    if (is_counted(meaning)) meaning = Meaning(Command::argument);
  copy.reserve(2 * original.size());
  copy.assign(original.begin(), original.end());
}

void Meanings::replace(Meaning& holder, Meaning meaning) {
  if (is_macro(meaning.command())) store.retain(meaning.list());
  if (is_macro(holder.command())) store.release(holder.list());
  holder = meaning;
}

@ Saving has three steps: find the names whose meanings have changed, find the owners of the lists
that may have a new one, and write the rows. We call such lists {\it suspects}. Those that the save
stack holds are suspects too, since a saved macro is shown by its owner if it has one.

@c
void Meanings::save(const std::vector<TokenList>& saved, std::string& difference) {
  suspects.clear();
  sieve.reset();
  std::vector<Token> changed = take_changes();
  for (const TokenList list : saved) suspect(list);
  find_owners(changed);
  std::string row;
  for (const Token name : changed) {
    write_row(name, row);
    rows.propose({0, name.code}, row, difference);
  }
}

@ The table is compared in blocks, most of which are as they were. A meaning includes the level of
the group in which it was given.

@c
std::vector<Token> Meanings::take_changes() {
  const std::uint32_t end = names.end().code, block = 64;
  copy.resize(end);
  owners.resize(end);
  std::vector<Token> changed;
  for (std::uint32_t first = Token::first_active; first < end; first += block) {
    const std::uint32_t count = std::min(block, end - first);
    if (std::memcmp(&copy[first], names.table() + first, count * sizeof(Meaning)) == 0) continue;
    for (Token name{first}; name.code < first + count; ++name.code)
      if (bytes_of(names[name]) != bytes_of(copy[name.code])) @<Take note of a changed |name|@>
  }
  return changed;
}

@ When a name is redefined, its old list may lose its owner, and its new list may gain one. So both
are suspects.

@<Take note of a changed |name|@>= {
  Meaning& held = copy[name.code];
  if (is_macro(held.command())) suspect(held.list());
  replace(held, names[name]);
  if (is_macro(held.command())) suspect(held.list());
  owners[name.code] = no_token;
  changed.push_back(name);
}

@ A list with only two references belongs to one name and to our copy, so its owner is known. To
find the owners of the others we must go through all the names. The |sieve| has a bit set for each
suspect, which spares nearly every name a search among them.

@c
void Meanings::suspect(TokenList list) {
  if (store.is_permanent(list) || store.references(list) <= 2) return;
  suspects.try_emplace(list.index);
  sieve.set(list.index / 2 % sieve.size());
}

@ A name whose owner has changed needs a new row, though its meaning is the same. If \.{\\a} owns
the list that \.{\\b} shares, and \.{\\a} is redefined, the tokens must move to the row of \.{\\b}.

@c
void Meanings::find_owners(std::vector<Token>& changed) {
  const auto in_order = std::ssize(changed);
  for (Token name{Token::first_active}; name.code < copy.size(); ++name.code) {
    const Meaning meaning = copy[name.code];
    if (!sieve[meaning.operand() / 2 % sieve.size()] || !is_macro(meaning.command())) continue;
    const auto list = suspects.find(meaning.operand());
    if (list == suspects.end()) continue;
    const Token owner = list->second;
    if (owner == no_token) list->second = name;
    if (std::exchange(owners[name.code], owner) != owner
        && !std::binary_search(changed.begin(), changed.begin() + in_order, name))
      changed.push_back(name);
  }
}

@ A row starts with the meaning. That of a counted macro has its owner in place of the list, and is
followed by the tokens, or by a single byte if another name has them.

@c
void Meanings::write_row(Token name, std::string& row) const {
  const Meaning meaning = names[name];
  if (!is_counted(meaning)) {
    row = bytes_of(meaning) == bytes_of(at_start(name)) ? "" : bytes_of(meaning);
    return;
  }
  Meaning head(meaning.command(), owners[name.code].code);
  head.give_to_name(meaning.level());
  row = bytes_of(head);
  const TokenSpan text = store[meaning.list()];
  if (owners[name.code] != no_token) row += '=';
  else row.append(reinterpret_cast<const char*>(text.data()), text.size_bytes());
}

@ Reading a row undoes that. The caller gets a reference to the macro's list.

@c
Meaning Meanings::read_row(Token name) {
  const std::string_view row = rows[{0, name.code}];
  Meaning head = at_start(name);
  if (!row.empty()) std::memcpy(&head, row.data(), sizeof head);
  const Token owner = owners[name.code] = {row.size() > sizeof head ? head.operand() : 0};
  if (row.size() <= sizeof head) return head;
  const TokenList list = owner != no_token ? store.retain(names[owner].list())
                                           : list_from(row.substr(sizeof head), true);
  Meaning meaning(head.command(), list.index);
  meaning.give_to_name(head.level());
  return meaning;
}

@ An owner comes before the names that share its list. If it gets a new one, so must they.

@c
void Meanings::load() {
  copy.resize(names.end().code);
  owners.resize(copy.size());
  for (Token name{Token::first_active}, end = names.end(); name != end; ++name.code) {
    const Token owner = owners[name.code];
    if (!rows.is_stale({0, name.code}) && (owner == no_token || !rows.is_stale({0, owner.code})))
      continue;
    const Meaning old = names[name];
    names.set(name, read_row(name));
    if (is_macro(old.command())) store.release(old.list());
    replace(copy[name.code], names[name]);
  }
}

@ The tokens in a row are not aligned, so they are copied on their way to the store.

@c
TokenList Meanings::list_from(std::string_view bytes, bool is_macro) {
  const std::size_t count = bytes.size() / sizeof(Token);
  if (aligned.size() <= count) aligned.resize(count + 1);
  bytes.copy(reinterpret_cast<char*>(aligned.data()), bytes.size());
  const TokenSpan text(aligned.data(), count);
  return is_macro ? store.make_macro(text) : store.make(text);
}

Token Meanings::owner_of(TokenList list) const {
  const auto found = suspects.find(list.index);
  return found == suspects.end() ? no_token : found->second;
}
}
