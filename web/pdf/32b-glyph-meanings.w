@* What glyphs mean.
To search a PDF file or copy from it, a viewer must know which characters of Unicode each glyph
stands for. A document tells us by
$$\.{\\pdfglyphtounicode\{ffi\}\{0066 0066 0069\}}$$
and this module remembers it. \LaTeX\ says some five thousand such things while its format is made,
so the table is one that a format can hold as it lies.

@(glyph-meanings.hpp@>=
#pragma once
#include "base/strings.hpp"
#include <array>
#include <optional>

namespace weftex {
class GlyphMeanings {
public:
  GlyphMeanings(const Limits& limits, StringPool& pool) : strings(pool), entries(limits.names) {}
  static bool is_valid(std::string_view glyph, std::string_view digits);
  void define(std::string_view glyph, std::string_view digits);
  std::optional<std::string_view> find(std::string_view glyph) const;
  std::size_t size() const { return entries.size(); }
  std::string_view glyph(std::size_t index) const { return strings[entries[index].glyph]; }
  std::string_view digits(std::size_t index) const { return strings[entries[index].digits]; }
  void transfer(Archive& archive) { entries.transfer(archive, "glyph meanings"); }
  void show_state(State& state);

private:
  @<The tree of glyphs@>
};
}

@ The entries form a tree with the first as its root. The way to a glyph is spelt by the hash code
of its name, two bits for each step, and a new glyph settles at the first free place on its way. So
the tree is about six deep and never has to be rebuilt. A branch that is zero leads nowhere.

@<The tree of glyphs@>=
struct GlyphMeaning {
  StoredString glyph, digits;
  std::uint32_t hash;
  std::array<std::uint32_t, 4> branches;
};
struct Search {
  GlyphMeaning *found, *parent;
  std::uint32_t* free_branch;
  std::uint32_t hash;
};
Search seek(std::string_view glyph) const;

StringPool& strings;
Arena<GlyphMeaning> entries;

@ The hash code is that of Fowler, Noll and Vo, which is the same on every machine.

@c
#include "pdf/glyph-meanings.hpp"
#include <bit>

namespace weftex {
GlyphMeanings::Search GlyphMeanings::seek(std::string_view glyph) const {
  std::uint32_t hash = 2166136261U;
  for (const char c : glyph) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  if (entries.empty()) return {nullptr, nullptr, nullptr, hash};
  GlyphMeaning* entry = entries.begin();
  for (std::uint32_t way = hash; entry->hash != hash || strings[entry->glyph] != glyph;) {
    std::uint32_t& branch = entry->branches[(way = std::rotl(way, 2)) % 4];
    if (branch == 0) return {nullptr, entry, &branch, hash};
    entry = &entries[branch];
  }
  return {entry, nullptr, nullptr, hash};
}

std::optional<std::string_view> GlyphMeanings::find(std::string_view glyph) const {
  const GlyphMeaning* const entry = seek(glyph).found;
  return entry == nullptr ? std::nullopt : std::optional(strings[entry->digits]);
}

@ A later definition replaces an earlier one. Many documents repeat all the definitions that their
format has made, so one that changes nothing must cost no memory.

@c
bool GlyphMeanings::is_valid(std::string_view glyph, std::string_view digits) {
  return !glyph.empty() && glyph != ".notdef" && !digits.empty()
         && digits.find_first_not_of("0123456789ABCDEF ") == digits.npos;
}

void GlyphMeanings::define(std::string_view glyph, std::string_view digits) {
  const Search search = seek(glyph);
  if (search.found != nullptr) {
    if (strings[search.found->digits] == digits) return;
    search.found->digits = strings.store(digits);
    return entries.touch(search.found);
  }
  const auto index = static_cast<std::uint32_t>(entries.size());
  entries.push({strings.store(glyph), strings.store(digits), search.hash, {}});
  if (search.parent == nullptr) return;
  *search.free_branch = index;
  entries.touch(search.parent);
}
}
