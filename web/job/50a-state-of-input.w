@* The state of the input.
A checkpoint can fall in the midst of macros: \LaTeX\ reads a whole chapter from within
\.{\\include}. The levels of the input stack point at tokens that lie anywhere. We save the tokens
themselves, with those that have been read, which an error's context shows. They are all loaded into
the scratch area (\module{input}).

@c
#include "data/states.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
void Input::show_state(State& state) {
  if (state.is_loading()) @<Empty the scratch area and the arguments@>
  const auto show_run = [&](const Token*& begin, const Token*& end) {
    const std::size_t length = state.number(static_cast<std::size_t>(end - begin));
    Token* const place = state.is_loading() ? scratch.extend(length) : const_cast<Token*>(begin);
    if (length > 0) state.bytes(place, length * sizeof(Token));
    begin = place;
    end = place + length;
  };
  state.each(levels, [&](InputLevel& level) { @<Show a |level| of the stack@> });
  @<Show the sources of lines@>
  state.plain(braces);
  state(here, open_parentheses, end_requested, files_opened);
}

@ The marks say when these two are next to be cleared of garbage (\module{reclaiming}). We put them
at the start, so that this happens at the first chance and sets them properly.

@<Empty the scratch area...@>= {
  scratch.truncate(0);
  arguments.truncate(0);
  scratch_mark = scratch.begin();
  argument_mark = arguments.begin();
}

@ A level is its tokens and the place of its cursor; that of a macro has the arguments too. An
argument remembers whether it has been searched for tokens that it may not contain, but only to save
time. A loaded one will be searched again.

@<Show a |level| of the stack@>=
state(level.source);
show_run(level.begin, level.end);
level.cursor = level.begin + state.number(state.is_loading() ? 0 : level.cursor - level.begin);
if (level.source != Source::macro) return;
state(level.own);
if (state.is_loading()) level.arguments = arguments.end();
for (std::size_t index = 0; index < level.own[1].code; ++index) {
  if (state.is_loading()) arguments.push({nullptr, nullptr, no_clearance});
  show_run(level.arguments[index].begin, level.arguments[index].end);
}

@ The line in hand is saved, and so an edit to it changes the state.

@<Show the sources of lines@>=
state.each(sources, [&](LineSource& source) {
  state(source.origin, source.line, source.position, source.state, source.name,
        source.pseudo_lines, source.stream, source.has_seen_end, source.outer_position,
        source.group_depth, source.conditional_depth);
  state.reader(source.reader);
});
lines = &sources.back();

@ The rest of the layer remembers little.

@c
void OpenConditionals::show_state(State& state) {
  state.each(stack, [&](OpenConditional& open) {
    state(open.test, open.is_negated, open.limit, open.line);
  });
  state(mode_last_traced);
}

void TextFiles::show_state(State& state) {
  for (std::unique_ptr<LineReader>& stream : streams) state.reader(stream);
}

void JobFiles::show_state(State& state) { state(name_of_job); }
}
