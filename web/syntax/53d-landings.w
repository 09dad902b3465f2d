@* Landings.
This module remembers where a skipped branch ends. Each time that the test in
$$\.{\\def\\a\#1\{\\ifodd\\count1 a long text with \#1 in it\\else x\\fi\}}$$
is false, the same tokens are passed over and the same \.{\\else} is reached. We call that place the
{\it landing}. Once it is known, a skip that starts at the same address is a jump.
@^skipping a branch@> @^short cuts@>

\figure{landing}

@ Three things could make a landing wrong. The skipped \.{\#1} could hold a \.{\\fi}; so a landing
lists the |references| that it passes, and their arguments are searched each time. A skipped token
could be given another role, by \.{\\let\\b=\\fi} for instance; then \module{names} starts a new
|role_round|, and we drop all landings. And the macro could be freed, and its place given to
another; so we are told to |forget| each list that is freed.

@(landings.hpp@>=
#pragma once
#include "data/names.hpp"
#include "data/token-store.hpp"
#include "syntax/input-levels.hpp"

namespace weftex {
struct Landing {
  const Token* from = nullptr;
  std::uint16_t distance = 0;    // to just after the token that ends the branch
  std::uint16_t references = 0;  // a bit for each parameter
  std::int16_t balance = 0;      // of the braces that are passed
  BranchEnd ending = BranchEnd::none;
};

class Landings {
public:
  Landings(Names& table, const TokenStore& lists, ShortCuts readiness)
      : names(table), store(lists), patience(readiness == ShortCuts::always ? 1 : 16) {}
  @<Finding and forgetting landings@>
private:
  @<The table of landings@>
};
}

@ The address chooses a place in a small table, and a new landing ousts whichever was there. Many
macros are defined, used once and dropped, and would not repay the trouble. So only every sixteenth
skip that finds no landing tries to |learn| one; a busy macro soon has its turn.

@<Finding and forgetting landings@>=
const Landing* find(const InputLevel& level) {
  const Landing& landing = place_for(level.cursor);
  if (landing.from == level.cursor && round == names.role_round) return &landing;
  return --countdown == 0 ? learn(level) : nullptr;
}
void forget(TokenSpan list) {
  const std::size_t number = number_of(list.data());
  if (number < has_landings.size() && has_landings[number]) [[unlikely]] erase(list);
}

@ Most lists that are freed have no landings, and |has_landings| tells that at once, by a bit for
each. A list's number is a quarter of its offset in the store; a macro takes at least four words, so
no two have the same. The macros of the format are never freed, and need no number.

@<The table of landings@>=
Landing& place_for(const Token* from) {
  return table[reinterpret_cast<std::uintptr_t>(from) / sizeof(Token) % table_size];
}
std::size_t number_of(const Token* first) const {
  return static_cast<std::size_t>(store.mortal_offset(first)) / 4;
}
const Landing* learn(const InputLevel& level);
Landing measure(TokenSpan rest) const;
void erase(TokenSpan list);

static constexpr std::size_t table_size = 2048;
Names& names;
const TokenStore& store;
const int patience;
int countdown = patience;
std::uint32_t round = 0;
std::vector<Landing> table = std::vector<Landing>(table_size);
std::vector<bool> has_landings;

@ A branch has a landing only if it ends in the macro where it begins, and holds no token that needs
care other than references. The limit on its length keeps the distance and the balance in range.

@c
#include "syntax/landings.hpp"

namespace weftex {
Landing Landings::measure(TokenSpan rest) const {
  Landing landing{rest.data()};
  int nesting = 0;
  for (const Token token : rest.first(std::min<std::size_t>(rest.size(), INT16_MAX))) {
    const Meaning meaning = names[token];
    ++landing.distance;
    landing.balance = static_cast<std::int16_t>(landing.balance + brace_balance(token));
    if (token.is(Category::argument)) landing.references |= 1U << (token.character() - 1);
    else if (meaning.has_any(alert::trouble) || !names.rely_on(token)) break;
    else if (meaning.command() == Command::if_test) ++nesting;
    else if (meaning.command() == Command::fi_or_else && nesting == 0) {
      landing.ending = meaning.as<BranchEnd>();
      break;
    } else if (meaning == Meaning(Command::fi_or_else, BranchEnd::fi)) --nesting;
  }
  return landing;
}

@ |learn| first drops all landings if some token has changed its role. It learns only about macros
that lie in the store. After a checkpoint has been loaded, those that are running lie in the scratch
area, where the same address will soon hold other tokens.

@c
const Landing* Landings::learn(const InputLevel& level) {
  countdown = patience;
  if (std::exchange(round, names.role_round) != names.role_round) table.assign(table_size, {});
  if (!store.holds(level.begin)) return nullptr;
  const Landing landing = measure({level.cursor, level.end});
  if (landing.ending == BranchEnd::none) return nullptr;
  if (store.mortal_offset(level.begin) >= 0) {
    const std::size_t number = number_of(level.begin);
    if (number >= has_landings.size()) has_landings.resize(number + 1);
    has_landings[number] = true;
  }
  return &(place_for(level.cursor) = landing);
}

void Landings::erase(TokenSpan list) {
  has_landings[number_of(list.data())] = false;
  for (const Token& token : list)
    if (place_for(&token).from == &token) place_for(&token) = {};
}
}
