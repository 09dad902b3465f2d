@* What documents can learn about the page.
This module holds the results of layout that a document can ask for, such as \.{\\pagetotal},
\.{\\topmark} and \.{\\badness}. Later layers write them and the scanner reads them; keeping them
here lets the scanner do so without knowing those layers.

@(page-state.hpp@>=
#pragma once
#include "data/commands.hpp"
#include "data/nodes.hpp"
#include "data/token-store.hpp"
#include <map>

namespace weftex {
@<The page so far@>
@<The marks@>
}

@ The dimensions of the page are set when the first box or insertion reaches it. The page builder
also describes the last node that it took, because \.{\\lastskip} and its relatives must answer for
that node when nothing is waiting.

@<The page so far@>=
enum class PageContents : std::uint8_t { empty, insertions_only, box_there };

struct PageState {
  PageContents contents = PageContents::empty;
  std::array<Scaled, 8> dimensions{};
  Scaled& operator[](PageDimension which) { return dimensions[static_cast<std::size_t>(which)]; }
  std::int32_t insert_penalties = 0, dead_cycles = 0, pages_shipped = 0;
  bool output_active = false;

  std::optional<Glue> last_glue;
  std::int32_t last_penalty = 0, last_node_type = -1;
  Scaled last_kern;

  std::int32_t last_badness = 0;
  Scaled saved_x, saved_y;  // by pdfsavepos
  Scaled grid_origin;       // by pdfsnaprefpoint
  std::array<std::int32_t, 9> pdf_results{pdftex_version};  // for each |PdfResult|
  NodeList page_discards, split_discards;
  void show_state(State& state);
};

@ Each class of marks has five texts: the mark in force at the top of the page, the first and the
last on it, and the first and the last in what \.{\\vsplit} cut off. \TeX\ has one class, and
\eTeX\ numbers many. A mark with an empty text exists, unlike one that was never given. Only classes
that have been used take room.

@<The marks@>=
class Marks {
public:
  using Texts = std::array<TokenList, 5>;
  explicit Marks(TokenStore& store) : tokens(store) {}

  TokenList get(int mark_class, MarkKind kind) const {
    const auto found = classes.find(mark_class);
    return found == classes.end() ? TokenList{} : found->second[static_cast<std::size_t>(kind)];
  }
  void set(int mark_class, MarkKind kind, TokenList text) {
    TokenList& place = classes[mark_class][static_cast<std::size_t>(kind)];
    tokens.retain(text);
    tokens.release(place);
    place = text;
  }
  template <class Visitor> void for_each_class(Visitor visit) {
    for (const auto& used : classes) visit(used.first);
  }
  void show_state(State& state);

private:
  TokenStore& tokens;
  std::map<int, Texts> classes;
};
