@* The state of the typesetting.
Between two commands no paragraph is being broken and no box packed, so the layout remembers next to
nothing. Patterns are fixed by the format, but a document can add exceptions.

@c
#include "data/states.hpp"
#include "control/page-builder.hpp"
#include "control/words.hpp"
#include "layout/hyphenation-tables.hpp"

namespace weftex {
void Exceptions::show_state(State& state) {
  state.arena(entries, State::Changes::anywhere);
  state.arena(letters, State::Changes::where_touched);
  state.arena(buckets, State::Changes::anywhere);
}

void HyphenationTables::show_state(State& state) {
  exceptions.show_state(state);
  if (state.is_loading()) recent.clear();
}

@ A word that has been cut short, as by a missing character, can leave one of these flags set. The
next word sees it, as in \TeX, so it is state.

@c
void WordCursor::show_state(State& state) {
  state(left_is_ligature, has_used_left_edge, has_used_right_edge);
}

void WordSetter::show_state(State& state) {
  state(ignores_left_edge);
  cursor.show_state(state);
}

@ The best break so far is a node of the current page, and means nothing until the page has begun.

@c
void PageBuilder::show_state(State& state) {
  state.nodes(current);
  state(max_depth);
  if (page.contents == PageContents::empty) best = {};
  state(best.cost, best.goal);
  state.place(current.head, best.node);
  insertions.show_state(state, current.head);
}

@ The account of a class of insertions points to nodes of the current page. If its last insertion
must be split, it also points into that insertion's own list.

@c
void Insertions::show_state(State& state, Node* page_list) {
  state.each_entry(accounts, [&](Account& account) {
    state(account.size);
    state.place(page_list, account.last);
    state.place(page_list, account.last_before_break);
    state.maybe(account.split, [&](VerticalBreak& split) {
      if (!state.is_saving() && !state.is_loading()) return;
      state(split.size);
      state.place(account.last->list, split.above);
      state.place(account.last->list, split.below);
    });
  });
}
}
