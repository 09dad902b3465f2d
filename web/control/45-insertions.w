@* Insertions.
This module keeps the page builder's accounts for footnotes, floating figures and the like.
\.{\\insert}$\,n$ carries material that is to end up in \.{\\box}$\,n$, and three other registers of
that number govern it: \.{\\skip}$\,n$ is the extra space that a page needs if it has any such
material, \.{\\count}$\,n$ says in thousandths how much of the page a point of it takes up, and
\.{\\dimen}$\,n$ is the most that the box may hold.

Nothing moves while the page is growing: |admit| only lowers the page's goal. When the page is cut,
|open_boxes| is called, then |deliver| for each insertion above the break, and lastly |clear|. Here
a note of 20\thinspace pt, with 5\thinspace pt of extra space, lowers the goal by 25\thinspace pt:
@^insertions@> @^footnotes@>
\example{alone}
\vsize=100pt \count100=1000 \dimen100=50pt \skip100=5pt
\hrule\penalty0 \message{\the\pagegoal}
\insert100{\hrule height 20pt}\message{\the\pagegoal}
\gives
100.0pt 75.0pt
\endexample

@ The accounts read the four registers of each class, and change the goal and the other totals of
the |page|.

@(insertions.hpp@>=
#pragma once
#include "layout/packaging.hpp"
#include "layout/vertical-breaks.hpp"
#include <map>

namespace weftex {
@<Flexibility on the page@>
struct InsertionsUses {
  Printer& out;
  Errors& errors;
  BoxDisplay& boxes;
  NodePool& nodes;
  Equivalents& equivalents;
  PageState& page;
  Packager& packager;
};

@ All the insertions with one number form a {\it class}. The page builder calls |note_best_break|
whenever it finds a better place to end the page, so that we know afterwards which insertions lie
above it.

@(insertions.hpp@>=
class Insertions : InsertionsUses {
public:
  explicit Insertions(InsertionsUses uses) : InsertionsUses(uses) {}
  void admit(InsertionNode& node);
  void note_best_break() {
    for (auto& [number, account] : accounts) account.last_before_break = account.last;
  }
  void show(const Node* page_list);
  std::optional<Scaled> size_of(int number) const {
    const auto found = accounts.find(number);
    return found == accounts.end() ? std::nullopt : std::optional(found->second.size);
  }

  void open_boxes();
  bool deliver(InsertionNode& node);
  void clear() { accounts.clear(); }
  void delete_box(int number);
  void show_state(State& state, Node* page_list);

private:
  @<The account of one class of insertions@>
};
}

@ The glue of \.{\\skip}$\,n$ stretches and shrinks with that of the page.

@<Flexibility on the page@>=
constexpr PageDimension stretch_of_order(GlueOrder order) {
  return static_cast<PageDimension>(static_cast<int>(PageDimension::stretch) +
                                    static_cast<int>(order));
}
inline void add_flexibility(PageState& page, const Glue& glue) {
  page[stretch_of_order(glue.stretch_order)] += glue.stretch;
  page[PageDimension::shrink] += glue.shrink;
}

@ Each class that occurs on the page has an account. Its insertions are taken in order until one
does not fit. That one is |split|, and all later ones wait for another page. |last| is the latest
that was taken, whole or in part, and |last_before_break| the latest above the best break so far.
The |size| is what the box would measure with all that has been taken.

@<The account of one class of insertions@>=
struct Account {
  Scaled size;
  const InsertionNode *last = nullptr, *last_before_break = nullptr;
  std::optional<VerticalBreak> split;
  NodeList delivered;
};
Account& account_for(int number);
Scaled room_taken(int number, Scaled size) const;
void split(InsertionNode& node, Account& account);
void insist_on_vbox(int number);
void keep_remainder(InsertionNode& node, Node* remainder);

std::map<int, Account> accounts;

@ With a count of 500, as for notes that will be set in two columns, an insertion takes half its
size from the page. The division comes first, so the last three digits of the size are lost unless
the count is exactly 1000.

@c
#include "control/insertions.hpp"
#include <algorithm>

namespace weftex {
Scaled Insertions::room_taken(int number, Scaled size) const {
  const std::int32_t factor = equivalents.count(number);
  return factor == 1000 ? size : size / 1000 * factor;
}

@ The first insertion of its class on a page opens the account. The page pays then for the extra
space, and for whatever the output routine has left in the box.

@c
Insertions::Account& Insertions::account_for(int number) {
  if (const auto found = accounts.find(number); found != accounts.end()) return found->second;
  insist_on_vbox(number);
  Account& account = accounts[number];
  if (const BoxNode* const box = equivalents.box(number)) account.size = box->height + box->depth;
  const Glue& space = equivalents.skip(number);
  page[PageDimension::goal] -= room_taken(number, account.size) + space.width;
  add_flexibility(page, space);
  if (shrinks_infinitely(space)) {
    errors.headline() << "Infinite glue shrinkage inserted from " << escaped("skip") << number;
    errors.conclude("This register gives the space that a class of insertions adds to a page, and "
                    "its shrink must be finite. The shrink now counts as so many points.");
  }
  return account;
}

@ The box of a class must be void or a vbox, since the material is added to its list.

@c
void Insertions::insist_on_vbox(int number) {
  const BoxNode* const box = equivalents.box(number);
  if (box == nullptr || box->is(NodeKind::vbox)) return;
  errors.report("Insertions can only be added to a vbox",
                "The box register of this \\insert holds an \\hbox, which has been deleted. "
                "Keep that register for its insertions alone.");
  delete_box(number);
}

void Insertions::delete_box(int number) {
  boxes.show_deleted(equivalents.box(number));
  nodes.discard_list(equivalents.exchange_box(number, nullptr));
}

@ An insertion fits if the page could shrink enough to make room for it, and the box stays within
its \.{\\dimen}. One that comes after a split takes no room, as it will wait for the next page; it
only makes the later breaks of this page dearer, by its \.{\\floatingpenalty}.

@c
void Insertions::admit(InsertionNode& node) {
  Account& account = account_for(node.box_number);
  if (account.split) {
    page.insert_penalties = wrapped(std::int64_t{page.insert_penalties} + node.floating_penalty);
    return;
  }
  account.last = &node;
  const Scaled needed = room_taken(node.box_number, node.size);
  const Scaled room = page[PageDimension::goal] - page[PageDimension::total] -
                      page[PageDimension::depth] + page[PageDimension::shrink];
  if (needed > std::max(room, zero_pt) ||
      account.size + node.size > equivalents.dimen(node.box_number)) return split(node, account);
  page[PageDimension::goal] -= needed;
  account.size += node.size;
}

@ An insertion that does not fit is broken where \.{\\vsplit} would break it, for a height that
fills the page without any shrinking. We only note the place; the cut is made if the insertion does
end up on this page. The penalty at that place is charged to every later break of the page.
\example{alone}
\vsize=100pt \count100=1000 \dimen100=30pt \tracingpages=1
\insert100{\hrule height 20pt \penalty50 \hrule height 20pt}\tracingpages=0
\gives
...
% split100 to 30.0,20.0 p=50
\endexample

@c
void Insertions::split(InsertionNode& node, Account& account) {
  const int number = node.box_number;
  const std::int32_t factor = equivalents.count(number);
  Scaled room = page[PageDimension::goal] - page[PageDimension::total] - page[PageDimension::depth];
  if (factor <= 0) room = max_dimension;
  else if (factor != 1000) room = room / factor * 1000;
  room = std::min(room, equivalents.dimen(number) - account.size);

  const VerticalBreak place =
      best_vertical_break(node.list, room, node.split_max_depth, {out, errors, nodes, equivalents});
  const std::int32_t penalty =
      place.below == nullptr ? eject_penalty
      : place.below->is(NodeKind::penalty) ? place.below->as<PenaltyNode>().penalty : 0;
  if (equivalents[Integer::tracing_pages] > 0) {
    errors.begin_diagnostic();
    out << fresh_line << "% split" << number << " to " << room << ',' << place.size
        << " p=" << penalty;
    errors.end_diagnostic(false);
  }
  account.split = place;
  account.size += place.size;
  page[PageDimension::goal] -= room_taken(number, place.size);
  page.insert_penalties = wrapped(std::int64_t{page.insert_penalties} + penalty);
}

@ \.{\\showlists} says how much each class takes from the page. If one has a split, it counts which
insertion of the class that is in, as in \.{\#2 might split}.

@c
void Insertions::show(const Node* page_list) {
  for (const auto& [number, account] : accounts) {
    out << new_line << escaped("insert") << number << " adds " << room_taken(number, account.size);
    if (!account.split) continue;
    int rank = 1;
    for (const Node* node = page_list; node != account.last; node = node->next)
      if (node->is(NodeKind::insertion) && node->as<InsertionNode>().box_number == number) ++rank;
    out << ", #" << rank << " might split";
  }
}

@*1 Filling the boxes. A box that is to receive something is taken apart, and made anew once its
last insertion has come. The document may have changed the register since the account was opened.

@c
void Insertions::open_boxes() {
  for (auto& [number, account] : accounts) {
    if (account.last_before_break == nullptr) continue;
    insist_on_vbox(number);
    if (BoxNode* const box = equivalents.exchange_box(number, nullptr)) {
      account.delivered.splice(box->list);
      nodes.release(box);
    }
  }
}

@ An insertion above the break gives its list to its box, or just the upper part if it is the one
that was split. Once the last has come, |last_before_break| is cleared, and any further ones of the
class are refused. The result says whether the node has been emptied; if not, it is for a later
page.

@c
bool Insertions::deliver(InsertionNode& node) {
  Account& account = accounts[node.box_number];
  if (account.last_before_break == nullptr) return false;
  Node* material = node.list.take();
  if (account.split && &node == account.last) {
    material = account.split->cut(material);
    keep_remainder(node, account.split->below);
  }
  account.delivered.splice(material);
  if (&node == account.last_before_break) {
    account.last_before_break = nullptr;
    equivalents.exchange_box(node.box_number, packager.vpack(account.delivered.take()));
  }
  return node.list == nullptr;
}

@ The remainder is pruned with the \.{\\splittopskip} that was in force at the end of the
\.{\\insert}, and is packed only to be measured.

@c
void Insertions::keep_remainder(InsertionNode& node, Node* remainder) {
  NodeList discards;
  node.list =
      prune_top(remainder, node.split_top_skip, discards, {out, errors, nodes, equivalents});
  nodes.discard_list(discards.head);
  BoxNode* const gauge = packager.vpack(node.list);
  node.size = gauge->height + gauge->depth;
  nodes.release(gauge);
}
}
