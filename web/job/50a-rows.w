@* States as rows of bytes.
A saved state is a few dozen tables, each with numbered rows of bytes. One table has a row for each
control sequence; another has the input stack, cut into pieces. A checkpoint holds only a {\it
difference}: the rows that are not what they were at the checkpoint before. After a page of a
\LaTeX\ book that is a few hundred rows out of a hundred thousand.

This module adds differences up, to give the rows of the present run. It also finds whether they are
the rows that the last run had at the same place.
\figure{differences}

@(rows.hpp@>=
#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace weftex {
@<The name of a row@>
class Rows {
public:
  @<Reading and changing rows@>
  @<Comparing with the last run@>
private:
  @<Where the rows are@>
};
}

@ A row is named by one word. No table has more rows than there can be control sequences, so 24 bits
are enough. |RowId(0, bits)| makes the name again from its word.

@<The name of a row@>=
struct RowId {
  std::uint32_t bits;
  RowId(std::size_t table, std::size_t row) : bits(static_cast<std::uint32_t>(table << 24 | row)) {}
  std::size_t table() const { return bits >> 24; }
  std::size_t row() const { return bits & 0xFFFFFF; }
};

@ A row that has never been given is empty, and stands for what the format had. |propose| adds a row
to a difference, unless it is the same as before. Rows are views of the differences that brought
them, which must therefore last.

A difference is |made| from the engine's state, or comes from a segment that is |skipped|. In that
case the engine knows nothing of it yet, and the rows are {\it stale\/} until it has loaded them.

@<Reading and changing rows@>=
std::string_view operator[](RowId id) const;
void propose(RowId id, std::string_view bytes, std::string& difference) const;
void add_made(std::string_view difference);
void add_skipped(std::string_view difference);
bool is_stale(RowId id) const {
  return id.table() < stale.size() && id.row() < stale[id.table()].size()
         && stale[id.table()][id.row()];
}
void note_loaded() { stale.clear(); }

@ The two runs start from one state. Each difference of the last run is given to |follow| when the
present run has got as far, and then the states are the same if there is no |unequal_row|. The work
is in proportion to the differences, not to the states.

@<Comparing with the last run@>=
void follow(std::string_view old_difference);
std::optional<RowId> unequal_row();
bool has_rival = false;  // is there a last run to compare with?

@ A difference is a sequence of rows, each after its name and its length; |tables| points to the
length. The |rival| has the last run's value of each row that either run has changed since they were
last equal. All other rows must be the same in both.

@<Where the rows are@>=
void set(RowId id, std::string_view bytes);
std::vector<std::vector<const char*>> tables;
std::vector<std::vector<bool>> stale;
std::unordered_map<std::uint32_t, std::string_view> rival;

@ Nothing in a difference is aligned.

@c
#include "job/rows.hpp"
#include "base/checksums.hpp"
#include <cstring>

namespace weftex {
namespace {
std::uint32_t word_at(const char* place) {
  std::uint32_t word = 0;
  std::memcpy(&word, place, sizeof word);
  return word;
}

template <class Visitor> void each_row(std::string_view difference, Visitor visit) {
  while (!difference.empty()) {
    const std::string_view bytes = difference.substr(8, word_at(difference.data() + 4));
    visit(RowId(0, word_at(difference.data())), bytes);
    difference.remove_prefix(8 + bytes.size());
  }
}

@ Tables grow as rows are given.

@c
template <class Table> Table& with_room_for(RowId id, std::vector<Table>& tables) {
  if (id.table() >= tables.size()) tables.resize(id.table() + 1);
  Table& table = tables[id.table()];
  if (id.row() >= table.size()) table.resize(id.row() + id.row() / 4 + 16);
  return table;
}
}

void Rows::set(RowId id, std::string_view bytes) {
  with_room_for(id, tables)[id.row()] = bytes.data() - 4;
}

std::string_view Rows::operator[](RowId id) const {
  if (id.table() >= tables.size() || id.row() >= tables[id.table()].size()) return {};
  const char* const length = tables[id.table()][id.row()];
  return length == nullptr ? std::string_view() : std::string_view(length + 4, word_at(length));
}

@ When this run changes a row that is not in the |rival|, the last run still has the value that we
are replacing, so that goes there. A skipped segment changes both runs alike.

@c
void Rows::propose(RowId id, std::string_view bytes, std::string& difference) const {
  if ((*this)[id] == bytes) return;
  const auto length = static_cast<std::uint32_t>(bytes.size());
  difference.append(bytes_of(id.bits)).append(bytes_of(length)).append(bytes);
}

void Rows::add_made(std::string_view difference) {
  each_row(difference, [&](RowId id, std::string_view bytes) {
    if (has_rival) rival.try_emplace(id.bits, (*this)[id]);
    set(id, bytes);
  });
}

void Rows::add_skipped(std::string_view difference) {
  each_row(difference, [&](RowId id, std::string_view bytes) {
    set(id, bytes);
    with_room_for(id, stale)[id.row()] = true;
  });
}

@ Suppose that both runs have \.{\\count1=4}, and ours sets it to~5. The rival notes the~4. If the
last run's next difference also has~5, that replaces the~4, and the row is found equal. It is then
forgotten, until one of the runs changes it again.

@c
void Rows::follow(std::string_view old_difference) {
  each_row(old_difference, [&](RowId id, std::string_view bytes) { rival[id.bits] = bytes; });
}

std::optional<RowId> Rows::unequal_row() {
  for (auto entry = rival.begin(); entry != rival.end(); entry = rival.erase(entry))
    if (const RowId id(0, entry->first); (*this)[id] != entry->second) return id;
  return std::nullopt;
}
}
