@* The state of the output.
What has been printed is no part of a state, but the column in which the next character will fall
is. Text that is on its way to a file is handed over first.

@c
#include "data/states.hpp"
#include "job/diagnosing.hpp"
#include "job/engine.hpp"
#include "job/transcript.hpp"

namespace weftex {
void TextWriter::show_state(State& state) {
  if (state.is_saving() || state.pass == State::Pass::starting) flush();
  due = batch_size - state.sink(sink);
}

void Printer::show_state(State& state) {
  state(destination.terminal, destination.log, terminal.column);
  terminal.writer.show_state(state);
  if (state.number(log.has_value()) == 0) return;
  if (!log) log.emplace(Channel{TextWriter(nullptr)});
  state(log->column);
  log->writer.show_state(state);
}

@ Errors, random numbers and the files of \.{\\write} need only a few members each. Sync\TeX's count
of records is one of the totals that only add up (\module{states}).

@c
void Errors::show_state(State& state) { 
  state(history, deletions_allowed, mode, count, has_unspent_help);
}

void RandomNumbers::show_state(State& state) { state(batch, remaining, current_seed); }
void Transcript::show_state(State& state) { state(name, has_been_tried); }

void Extensions::show_state(State& state) {
  for (std::optional<TextWriter>& file : streams) state.writer(file);
}

void SyncFile::show_state(State& state) {
  state(name, unlisted_files, unsent, pages, bytes, has_failed);
  state.counted(record_count);
  state.sink(file);
}

@ The diagnoser listens to all that is printed, in case a macro prints an error's headline by itself
(\module{diagnosing}). Only the latest headline can ever be used, or the start of one. We drop the
rest, which would keep two runs apart for nothing.

@c
void Diagnoser::show_state(State& state) {
  const std::size_t start = last_headline_in(heard);
  if (start != heard.npos) heard.erase(0, start);
  else heard = heard.ends_with('\n') ? "\n" : heard.ends_with("\n!") ? "\n!" : "";
  state(heard, is_in_message, is_in_runaway);
}

@ The writer of a \.{DVI} file is no part of the state. It is brought up to date by the scripts of
the pages that have been skipped (\module{dvi-scripts}).

@c
void DviOutput::show_state(State& state) { state(file_name, paper_size, comment, magnification); }

void DviOutput::repeat(std::unique_ptr<ByteSink> file,
                       const std::vector<std::string_view>& scripts) {
  if (file) make_writer(std::move(file));
  for (const std::string_view page : scripts) DviScript::perform(page, *writer);
}
}
