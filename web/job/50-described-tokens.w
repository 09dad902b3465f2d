@* Tokens and meanings, described.
This module puts names, token lists and meanings into a description, and takes them out again. After
\.{\\def\\a\#1\{\\b\}} there are four records:
$$\vbox{\halign{#\hfil&\quad#\hfil\cr
\.{name}&\.{text} is \.a, and its token will be 4096\cr
\.{name}&\.{text} is \.b, and its token will be 4097\cr
\.{tokens}&\.{macro} is \.{\#1}, the start of the body, and 4097; this is list~1\cr
\.{meaning}&the \.{name} 4096 means the \.{macro} 1\cr}}$$
A name or a list is described just before the first record that needs it. So a list that two macros
share is described once, and they still share it afterwards, as \.{\\tracingassigns} can tell.

@(described-tokens.hpp@>=
#pragma once
#include "data/equivalents.hpp"
#include "data/fonts.hpp"
#include "data/names.hpp"
#include "job/descriptions.hpp"
#include <unordered_map>

namespace weftex {
@<What describing tokens uses@>
class DescribedTokens : DescribedTokensUses {
public:
  explicit DescribedTokens(DescribedTokensUses uses) : DescribedTokensUses(uses) {}
  void describe();
  bool build(Record& record);
  void finish_building();
  void list_field(Record& record, std::string_view name, TokenList& list);

private:
  @<Numbering names and lists@>
};
std::string_view word_for(Register kind);
}

@ A meaning may be a font or a register, so we need the |fonts| and the |equivalents| too.

@<What describing tokens uses@>=
struct DescribedTokensUses {
  DescriptionWriter& writer;
  Names& names;
  TokenStore& store;
  const Fonts& fonts;
  Equivalents& equivalents;
};

@ While describing we remember the numbers that have been given out, and while building, what each
number stands for. List zero is the one that does not exist.

@<Numbering names and lists@>=
struct BuiltList {
  TokenList list;
  bool is_macro;
};
std::int32_t number_of(Token token);
std::int32_t number_of(TokenList list, bool is_macro);
Record name_record(Token name) const;
void describe_meaning(Token name);

Token token_for(std::int64_t number) const;
Token build_name(Record& record);
void build_list(Record& record);
TokenList take_list(Record& record, std::string_view name, bool is_macro);
Meaning build_meaning(Record& record);
Token take_name(Record& record) const;

std::unordered_map<std::uint32_t, std::int32_t> name_numbers, list_numbers;
std::vector<Token> built_names;
std::vector<BuiltList> built_lists;

@ In a description a character token is 256 times its category plus its code. In a macro the
categories 13, 14 and~5 are those of a parameter, the start of the body and an argument. Names are
numbered from 4096. These numbers are the description's own, whatever a |Token| is.

@c
#include "job/described-tokens.hpp"
#include "data/primitives.hpp"

namespace weftex {
namespace {
constexpr std::int32_t first_name = 4096;
constexpr std::array<std::pair<int, Category>, 12> categories{{
    {1, Category::left_brace}, {2, Category::right_brace}, {3, Category::math_shift},
    {4, Category::alignment_tab}, {5, Category::argument}, {6, Category::parameter},
    {7, Category::superscript}, {8, Category::subscript}, {10, Category::space},
    {11, Category::letter}, {12, Category::other}, {13, Category::parameter_slot}}};
constexpr std::int32_t body_start = 14 * 256;

bool is_for_macros(Token token) {
  return token == body_start_token || token.is(Category::argument) ||
         token.is(Category::parameter_slot);
}
@<Words for what has no name@>
@<Checking a list of tokens@>
}

@ A frozen token, or the meaning of one, can be caught by \.{\\futurelet} or \.{\\edef} and so get
into a format. Only the marker of \.{\\noexpand} never can.

@<Words for what has no name@>=
template <class Thing> struct Named {
  std::string_view word;
  Thing thing;
};

constexpr auto frozen_words = std::to_array<Named<Token>>({
    {"inaccessible", frozen::inaccessible}, {"cr", frozen::cr}, {"endgroup", frozen::end_group},
    {"right", frozen::right}, {"fi", frozen::fi}, {"relax", frozen::relax},
    {"end of template", frozen::end_template}, {"end of cell", frozen::end_cell},
    {"end of write", frozen::end_write}, {"as primitive", frozen::primitive}});
static_assert(frozen_words.size() + 1 == frozen::count, "a new frozen token needs a word");

constexpr auto special_meanings = std::to_array<Named<Meaning>>({
    {"undefined", Meaning()}, {"not expanded", Meaning(Command::relax, RelaxKind::not_expanded)},
    {"end of template", Meaning(Command::end_template)},
    {"end of cell", Meaning(Command::end_cell, 256)},
    {"as primitive", Meaning(Command::as_primitive)}});

@ These tables are searched from either side.

@<Words for what has no name@>=
template <class Table, class Thing> std::string_view word_in(const Table& table, Thing thing) {
  for (const auto& entry : table)
    if (entry.thing == thing) return entry.word;
  return {};
}

template <class Table> auto thing_in(const Table& table, std::string_view word) {
  for (const auto& entry : table)
    if (entry.word == word) return entry.thing;
  refuse_unknown("word", word);
}

constexpr auto prefix_words = std::to_array<Named<Prefix>>(
    {{"long", long_prefix}, {"protected", protected_prefix}, {"outer", outer_prefix}});

const Primitive& primitive_named(std::string_view name, Level level) {
  const Primitive* const primitive = find_primitive(name, level);
  if (primitive == nullptr) refuse_unknown("primitive", name);
  return *primitive;
}

@ A register is known by its kind and its number.

@c
std::string_view word_for(Register kind) {
  switch (kind) {
  case Register::count: return "count";
  case Register::dimen: return "dimen";
  case Register::skip: return "skip";
  case Register::muskip: return "muskip";
  case Register::toks: return "toks";
  case Register::box: return "box";
  }
  return {};
}

@*1 Describing. A frozen token that is not in the table above is the identifier of a font, or the
twin of a primitive: the frozen copy that \.{\\pdfprimitive} uses (\module{names}).

@c
Record DescribedTokens::name_record(Token name) const {
  Record record("name");
  if (name.is_active()) return record.put("active", name.character());
  if (!names.is_frozen(name)) return record.put("text", names.name_of(name));
  if (const std::string_view word = word_in(frozen_words, name); !word.empty())
    return record.put("frozen", word);
  const Meaning meaning = names[name];
  if (meaning.command() == Command::select_font && fonts[meaning.as<FontId>()].identifier == name)
    return record.put("font", meaning.operand());
  return record.put("twin", names.name_of(name));
}

@ The first use of a name or a list writes its record.

@c
std::int32_t DescribedTokens::number_of(Token token) {
  if (!token.is_control()) {
    for (const auto& [number, category] : categories)
      if (token.is(category)) return 256 * number + token.character();
    return body_start;
  }
  const auto next = first_name + static_cast<std::int32_t>(name_numbers.size());
  const auto [entry, is_new] = name_numbers.try_emplace(token.code, next);
  if (is_new) writer.add(name_record(token));
  return entry->second;
}

std::int32_t DescribedTokens::number_of(TokenList list, bool is_macro) {
  if (!list.exists()) return 0;
  const auto next = static_cast<std::int32_t>(list_numbers.size()) + 1;
  const auto [entry, is_new] = list_numbers.try_emplace(list.index, next);
  if (is_new) {
    Integers numbers;
    for (const Token token : store[list]) numbers.push_back(number_of(token));
    writer.add(Record("tokens").put(is_macro ? "macro" : "text", numbers));
  }
  return entry->second;
}

@ A primitive is known by the name that it was born with. Every other meaning was made by one of the
commands that define.

@c
void DescribedTokens::describe_meaning(Token name) {
  const Meaning meaning = names[name];
  const Command command = meaning.command();
  Record record("meaning");
  record.put("name", number_of(name));
  if (is_macro(command)) {
    record.put("macro", number_of(meaning.list(), true));
    for (const auto& [word, prefix] : prefix_words)
      if (macro_has(command, prefix)) record.put(word, 1);
  } else if (const Primitive* const primitive = find_primitive(meaning))
    record.put("primitive", primitive->name);
  else if (const std::string_view word = word_in(special_meanings, meaning); !word.empty())
    record.put("special", word);
  else if (command == Command::select_font) record.put("font", meaning.operand());
  else if (command == Command::given_char) record.put("char", meaning.operand());
  else if (command == Command::given_math_char) record.put("mathchar", meaning.operand());
  else if (command <= Command::other)
    record.put("character",
               number_of(character_token(static_cast<Category>(command), meaning.as<int>())));
  else
    record.put("register", word_for(register_kind(meaning.as<Slot>())))
        .put("number", register_number(meaning.as<Slot>()));
  writer.add(record);
}

@ A name that is not mentioned keeps the meaning that it has in a fresh engine. So we must mention a
primitive that has been made undefined; and one that a later release adds will be there in an old
format, unless the format has a use of its own for the name.

Names go in alphabetical order, so that a description does not depend on when they were first met.

@c
void DescribedTokens::describe() {
  std::vector<Token> mentioned;
  for (Token name = active_token(0); name != names.end(); ++name.code) {
    if (names.is_frozen(name) && name != frozen::inaccessible) continue;
    const bool is_plain = !name.is_active() && !names.is_frozen(name);
    if (names[name] != Meaning() ||
        (is_plain && find_primitive(names.name_of(name), equivalents.level()) != nullptr))
      mentioned.push_back(name);
  }
  std::stable_sort(mentioned.begin(), mentioned.end(),
                   [&](Token a, Token b) { return names.name_of(a) < names.name_of(b); });
  for (const Token name : mentioned) describe_meaning(name);
  writer.add(Record("par token").put("name", number_of(names.par_token)));
}

@*1 Building. Each part of a description is offered every record, and says whether it was one of its
own. The meanings of frozen tokens are not for a format to change, any more than for a document.

@c
bool DescribedTokens::build(Record& record) {
  if (record.kind() == "name") built_names.push_back(build_name(record));
  else if (record.kind() == "tokens") build_list(record);
  else if (record.kind() == "par token") names.par_token = take_name(record);
  else if (record.kind() == "meaning") {
    const Token name = take_name(record);
    insist(!names.is_frozen(name) || name == frozen::inaccessible, "a frozen token is redefined");
    Meaning meaning = build_meaning(record);
    meaning.give_to_name(0);
    if (is_macro(names[name].command())) store.release(names[name].list());
    names.set(name, meaning);
  } else return false;
  return true;
}

@ A number can only stand for a name that has been described already.

@c
Token DescribedTokens::token_for(std::int64_t number) const {
  if (number >= first_name && number - first_name < static_cast<std::int64_t>(built_names.size()))
    return built_names[static_cast<std::size_t>(number - first_name)];
  for (const auto& [code, category] : categories)
    if (number / 256 == code) return character_token(category, static_cast<int>(number % 256));
  insist(number == body_start, "a token that does not exist");
  return body_start_token;
}

Token DescribedTokens::take_name(Record& record) const {
  return token_for(record.number("name", first_name, INT32_MAX));
}

Token DescribedTokens::build_name(Record& record) {
  if (record.has("text")) return names.intern(record.text("text"));
  if (record.has("active"))
    return active_token(static_cast<Character>(record.number("active", 0, 255)));
  if (record.has("frozen")) return thing_in(frozen_words, record.text("frozen"));
  if (record.has("font")) {
    const std::int64_t font = record.number("font", 0, static_cast<int>(fonts.newest()));
    return fonts[static_cast<FontId>(font)].identifier;
  }
  insist(equivalents.level() >= Level::ltx, "a twin at a level that has none");
  return names.frozen_primitive(primitive_named(record.text("twin"), equivalents.level()).meaning);
}

@ A call of a macro trusts it to have one body, at most nine parameters, and no argument beyond
those.

@<Checking a list of tokens@>=
bool is_sound_macro(TokenSpan tokens) {
  const auto body = std::find(tokens.begin(), tokens.end(), body_start_token);
  const auto count = std::count_if(tokens.begin(), body,
                                   [](Token token) { return token.is(Category::parameter_slot); });
  const auto is_argument = [](Token token) { return token.is(Category::argument); };
  const auto may_be_in_body = [&](Token token) {
    if (is_argument(token)) return token.character() >= 1 && token.character() <= count;
    return !is_for_macros(token);
  };
  return body != tokens.end() && count <= 9 && std::none_of(tokens.begin(), body, is_argument) &&
         std::all_of(body + 1, tokens.end(), may_be_in_body);
}

@ We hold a reference to each list until the building is over, and each user takes one of its own.

@c
void DescribedTokens::build_list(Record& record) {
  const bool is_macro = record.has("macro");
  std::vector<Token> tokens;
  for (const std::int32_t number : record.numbers(is_macro ? "macro" : "text"))
    tokens.push_back(token_for(number));
  insist(is_macro ? is_sound_macro(tokens)
                  : std::none_of(tokens.begin(), tokens.end(), is_for_macros),
         "a list of tokens that no document can make");
  built_lists.push_back({is_macro ? store.make_macro(tokens) : store.make(tokens), is_macro});
}

TokenList DescribedTokens::take_list(Record& record, std::string_view name, bool is_macro) {
  const std::int64_t number = record.number(name, 0, static_cast<std::int64_t>(built_lists.size()));
  if (number == 0) return {};
  const BuiltList& built = built_lists[static_cast<std::size_t>(number - 1)];
  insist(built.is_macro == is_macro, "a macro is taken for a text");
  return store.retain(built.list);
}

void DescribedTokens::finish_building() {
  for (const BuiltList& built : built_lists) store.release(built.list);
}

@ Variables and nodes have token lists too.

@c
void DescribedTokens::list_field(Record& record, std::string_view name, TokenList& list) {
  if (!record.is_loading()) record.put(name, number_of(list, false));
  else if (record.has(name)) list = take_list(record, name, false);
}

@ The fields that a record has tell what kind of meaning it is. After \.{\\countdef\\n=300} a name
means a register above 255, and the table of equivalents must be grown to |provide| its cell.

@c
Meaning DescribedTokens::build_meaning(Record& record) {
  if (record.has("macro")) {
    unsigned prefixes = 0;
    for (const auto& [word, prefix] : prefix_words)
      if (record.has(word) && record.number(word, 0, 1) == 1) prefixes |= prefix;
    return Meaning(macro_command(prefixes), take_list(record, "macro", true).index);
  }
  if (record.has("primitive"))
    return primitive_named(record.text("primitive"), equivalents.level()).meaning;
  if (record.has("special")) return thing_in(special_meanings, record.text("special"));
  if (record.has("font"))
    return Meaning(Command::select_font,
                   record.number("font", 0, static_cast<int>(fonts.newest())));
  if (record.has("char")) return Meaning(Command::given_char, record.number("char", 0, 255));
  if (record.has("mathchar"))
    return Meaning(Command::given_math_char, record.number("mathchar", 0, 0x7FFF));
  if (record.has("character")) {
    const Token token = token_for(record.number("character", 0, first_name - 1));
    insist(!is_for_macros(token), "a name means a piece of a macro");
    return names[token];
  }
  const Register kind = Record::chosen<Register>(record.text("register"), word_for);
  const auto number = static_cast<int>(record.number("number", 0, all_registers - 1));
  insist(kind != Register::box, "a name means a box register");
  equivalents.provide(number);
  return variable_at(slot(kind, number));
}
}
