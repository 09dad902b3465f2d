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

@ These are small.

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

@ Of what the diagnoser has heard between messages, only a recent headline can ever be used, or the
start of one.

@c
void Diagnoser::show_state(State& state) {
  const std::size_t start = last_headline_in(heard);
  if (start != heard.npos) heard.erase(0, start);
  else heard = heard.ends_with('\n') ? "\n" : heard.ends_with("\n!") ? "\n!" : "";
  state(heard, is_in_message, is_in_runaway);
}

@ The bytes of a \.{DVI} page depend on where in the file it falls (\module{dvi-writer}). So the
writer's buffer and position belong to the state, and a run whose \.{DVI} file has changed does not
rejoin the last one.

@c
void DviOutput::show_state(State& state) {
  state(file_name, paper_size);
  if (state.number(writer != nullptr) == 0) return;
  if (writer == nullptr)
    writer = std::make_unique<DviWriter>(nullptr, fonts, DviOptions{
        .buffer_size = settings.dvi_buffer_size,
        .refuse = [this](DviFault fault) { refuse(fault); }});
  writer->show_state(state);
}

@ Between pages the writer has no moves to remember.

@c
void DviWriter::show_state(State& state) {
  state.sink(sink);
  state(written, magnification, definition_bytes, pages, last_page, deepest_push, widest, tallest);
  std::vector<char> flags(is_defined.begin(), is_defined.end());
  state(flags);
  is_defined.assign(flags.begin(), flags.end());
  const std::size_t length = state.number(static_cast<std::size_t>(next_byte - waiting.data()));
  state.bytes(waiting.data(), length);
  next_byte = waiting.data() + length;
}
}
