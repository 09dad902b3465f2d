@* Saving and loading an engine.
This module is the |State| to which the parts of an engine show themselves. |save| gives the
difference between the engine and the rows of \module{rows}; |load| brings the engine up to the
rows. Both work on the engine where it stands, so a run can skip some pages, typeset one, and skip
again.

@(snapshots.hpp@>=
#pragma once
#include "data/states.hpp"
#include "job/journal.hpp"
#include "job/state-of-meanings.hpp"

namespace weftex {
struct Engine;
struct CannotSave {};

class Snapshots final : State {
public:
  Snapshots(Engine& of, Rows& sum, Journal& files, std::function<void(State&)> show_job);
  std::string save();
  void load();
  void let_go() { meanings.let_go(); }
  std::string name_of(RowId id) const;

private:
  @<What a |State| must be able to do@>
  @<What a pass keeps track of@>
};
}

@ Lists and nodes are in \module{state-of-lists}. Files, and what only adds up, are the business of
the journal.

@<What a |State| must be able to do@>=
void list(Node*& head) override;
void tokens(TokenList& text) override;
void shared(TokenList& text, bool is_macro) override;
void glue(Glue& value) override;
void table(std::size_t count, const RowTest& may_have_changed,
           const std::function<void(std::size_t)>& show_row) override;
void reader(std::unique_ptr<LineReader>& lines) override { journal.show_reader(*this, lines); }
std::size_t sink(std::unique_ptr<ByteSink>& file) override {
  return journal.show_sink(*this, file);
}
void gathered(std::int32_t key, CharacterUse& recent, CharacterUse& total) override {
  journal.show_gathered(*this, key, recent, total);
}
void counted(std::int64_t& total) override { journal.show_counted(*this, total); }
void spell_out(TokenList& text, bool is_macro);
void show_fields(Node& node);
void show_whatsit(Node& node);

@ A pass numbers the tables as they come. It also numbers the shared lists and the identities of
glue, by their first appearance.

@<What a pass keeps track of@>=
void run(Pass kind);
void part(std::string_view label, const std::function<void()>& show_all);
struct Table {
  std::string_view label;
  std::size_t rows = 0;
};
Engine& engine;
Rows& rows;
Journal& journal;
std::function<void(State&)> show_rest;
Meanings meanings;
std::vector<Table> tables;
std::size_t next_table = 0, depth = 0;
std::string difference;
std::unordered_map<std::uint32_t, std::size_t> list_numbers, glue_numbers;
std::vector<std::uint32_t> lists_loaded, identities_loaded;

@ Table zero has the meanings (\module{state-of-meanings}). The starting pass counts the other
tables.

@c
#include "job/snapshots.hpp"
#include "job/engine.hpp"

namespace weftex {
Snapshots::Snapshots(Engine& of, Rows& sum, Journal& files, std::function<void(State&)> show_job)
    : engine(of), rows(sum), journal(files), show_rest(std::move(show_job)),
      meanings(of.names, of.store, sum), tables(1) {
  run(Pass::starting);
}

std::string Snapshots::save() {
  run(Pass::saving);
  return std::exchange(difference, {});
}

void Snapshots::load() {
  run(Pass::releasing);
  run(Pass::loading);
  rows.note_loaded();
  ++engine.font_variants.adoptions;
}

@ This is the list of all that an engine knows. The order matters in loading: a part may rely on
those before it.

@c
void Snapshots::run(Pass kind) {
  pass = kind;
  next_table = 1;
  list_numbers.clear();
  glue_numbers.clear();
  lists_loaded.clear();
  identities_loaded.clear();
  const auto whole = [&](std::string_view label, auto&... parts) {
    part(label, [&] { (parts.show_state(*this), ...); });
  };
  whole("the set of names", engine.strings, engine.names);
  if (is_saving()) meanings.save(engine.saves.saved_macros(), difference);
  if (is_loading()) meanings.load();
  @<Show the parts of \eTeX@>
  @<Show the parts that make PDF@>
  part("the job", [&] { show_rest(*this); });
}

@ A label is what \.{-explain-reuse} says if that part keeps two runs apart: ``a mark differs''.

@<Show the parts of \eTeX@>=
whole("a font", engine.fonts);
whole("a hyphenation exception", engine.hyphenation_tables);
whole("a parameter, register or box", engine.equivalents);
whole("a group", engine.saves);
whole("the page in the making", engine.nest, engine.page, engine.page_builder, engine.words);
whole("a mark", engine.marks);
whole("the place in the input", engine.input, engine.open_conditionals, engine.files);
whole("the log's column, or the count of errors", engine.out, engine.errors);
whole("a file that is being written", engine.job_files, engine.extensions, engine.sync);
whole("the DVI file", engine.dvi);
whole("the random generator", engine.facts.random);
part("\\afterassignment", [&] { show(engine.assignments.after_assignment); });

@ At the lower levels these stay empty.

@<Show the parts that make PDF@>=
whole("a glyph's meaning", engine.glyph_meanings);
part("the number of PDF objects", [&] {
  engine.pdf_file.show_state(*this, engine.equivalents.cell(slot(Integer::compress_level)).value);
});
whole("the set of PDF fonts", engine.font_resources, engine.virtual_fonts);
whole("a picture", engine.pictures);
whole("the structure of the PDF file", engine.pdf, engine.output, engine.pdf_commands,
      engine.pdf_conversions);

@ A part is saved whole, and its bytes are cut into rows of equal length. Only the rows that have
changed go into the difference, so a part that has only grown at its end costs little. The first
empty row ends it.

@c
void Snapshots::part(std::string_view label, const std::function<void()>& show_all) {
  constexpr std::size_t length = 512;
  const std::size_t own = next_table++;
  if (pass == Pass::starting) tables.push_back({label});
  written.clear();
  for (std::size_t row = 0; is_loading() && !rows[{own, row}].empty(); ++row)
    written += rows[{own, row}];
  unread = written;
  show_all();
  std::string_view rest = written;
  for (std::size_t row = 0; is_saving() && !(rest.empty() && rows[{own, row}].empty()); ++row) {
    rows.propose({own, row}, rest.substr(0, length), difference);
    rest.remove_prefix(std::min(length, rest.size()));
  }
}

@ A large table is shown from within a part, but has rows of its own. To save a row, we let it be
written after the part's bytes, and take it off again. To load one, we set the rest of the part
aside.

@c
void Snapshots::table(std::size_t count, const RowTest& may_have_changed,
                      const std::function<void(std::size_t)>& show_row) {
  const std::size_t own = next_table++, start = written.size();
  if (pass == Pass::starting) tables.push_back({tables.back().label});
  const std::size_t before = std::exchange(tables[own].rows, count);
  for (std::size_t row = 0; row < count; ++row)
    if (is_saving() && (row + 1 >= before || may_have_changed(row))) {
      show_row(row);
      rows.propose({own, row}, std::string_view(written).substr(start), difference);
      written.resize(start);
    } else if (is_loading() && rows.is_stale({own, row})) {
      const std::string_view rest_of_part = std::exchange(unread, rows[{own, row}]);
      show_row(row);
      unread = rest_of_part;
    }
}

@ A row of meanings is called by its control sequence, and any other by its label. The last run may
have had names that this one has not.

@c
std::string Snapshots::name_of(RowId id) const {
  const Token name{static_cast<std::uint32_t>(id.row())};
  if (id.table() != 0) return std::string(tables[id.table()].label);
  if (name >= engine.names.end()) return std::string(tables[1].label);
  return (name.is_active() ? "" : "\\") + std::string(engine.names.name_of(name));
}
}
