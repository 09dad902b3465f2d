@* Shipping pages out.
This module is \.{\\shipout}. |shipper.ship_out(box)| makes the box a page of the job's |Output|,
whatever kind of file that is; it prints the page's number in brackets, and frees the box. The
number is \.{\\count0}, followed by \.{\\count1} to \.{\\count9} as far as the last that is not
zero. @^shipping out@> @^page numbers@>
\example{alone}
\count0=7 \shipout\hbox{a} \count2=-3 \shipout\hbox{b}
\gives
[7] [7.0.-3]
\endexample

@ Most of what the shipper is given, it hands on to the walk over each page. The |output| and the
Sync\TeX\ file are where the results go.

@(shipping.hpp@>=
#pragma once
#include "data/showing-boxes.hpp"
#include "output/page-walk.hpp"

namespace weftex {
class SyncFile;
struct ShipperUses {
  const Settings& settings;
  Printer& out;
  Errors& errors;
  TokenDisplay& display;
  BoxDisplay& boxes;
  const TokenStore& store;
  NodePool& nodes;
  const Fonts& fonts;
  const Equivalents& equivalents;
  PageState& page;
  const StackGuard& stack;
  WhatsitActions& actions;
  SyncFile& sync;
  Output& output;
};

@ |ship_aside| does the same for a box that is drawn but is no page, such as a form of a PDF file.

@(shipping.hpp@>=
class Shipper : ShipperUses {
public:
  explicit Shipper(ShipperUses uses) : ShipperUses(uses) {}
  void ship_out(BoxNode* box) { ship(box, output, true); }
  void ship_aside(BoxNode* box, Output& elsewhere) { ship(box, elsewhere, false); }

private:
  void ship(BoxNode* box, Output& destination, bool is_page);
  PageFacts describe(const BoxNode& box) const;
  void print_page_number(const PageFacts& facts);
  void refuse(const BoxNode& box, bool was_shown);
  void draw(const BoxNode& box, const PageFacts& facts, Output& destination, bool is_page);
  void free_page(BoxNode* box);
};
}

@ The brackets round the page number normally enclose whatever its \.{\\write}s say. Under
\.{\\tracingoutput} they close at once, and the page is displayed.

@c
#include "output/shipping.hpp"
#include "data/freeing.hpp"
#include "output/sync-file.hpp"
#include <algorithm>
#include <vector>

namespace weftex {
void Shipper::ship(BoxNode* box, Output& destination, bool is_page) {
  const bool is_traced = equivalents[Integer::tracing_output] > 0;
  const PageFacts facts = describe(*box);
  destination.expect_page();
  if (is_traced) out << fresh_line << new_line << "Completed box being shipped out";
  destination.prepare_page();
  if (is_page) print_page_number(facts);
  if (is_traced) {
    if (is_page) out << ']';
    errors.begin_diagnostic();
    boxes.show(box);
    errors.end_diagnostic(true);
  }
  if (std::max({box->height, box->depth, facts.height, facts.width}) > max_dimension)
    refuse(*box, is_traced);
  else draw(*box, facts, destination, is_page);
  if (is_page && !is_traced) out << ']';
  page.dead_cycles = 0;
  if (is_page) ++page.pages_shipped;
  out.flush_terminal();
  free_page(box);
}

@ A page is known by its first ten counts, of which trailing zeros are not printed.

@c
PageFacts Shipper::describe(const BoxNode& box) const {
  PageFacts facts{.width = box.width + equivalents[Dimension::hoffset],
                  .height = box.height + box.depth + equivalents[Dimension::voffset]};
  for (int index = 0; index < 10; ++index) facts.counts[index] = equivalents.count(index);
  return facts;
}

void Shipper::print_page_number(const PageFacts& facts) {
  constexpr std::size_t usual_length = 7;
  std::size_t shown = facts.counts.size();
  while (shown > 1 && facts.counts[shown - 1] == 0) --shown;
  out.make_room(usual_length);
  for (std::size_t index = 0; index < shown; ++index)
    out << (index == 0 ? '[' : '.') << facts.counts[index];
  out.flush_terminal();
}

@ A page that is larger than the largest dimension is dropped, since its coordinates might overflow.

@c
void Shipper::refuse(const BoxNode& box, bool was_shown) {
  errors.report("Huge page cannot be shipped out",
                "With its offsets this page is more than 16383pt tall or wide, so it has been "
                "left out. Look for a box, a skip or an offset of absurd size.");
  if (!was_shown) boxes.show_deleted(&box);
}

@ One walk over the box serves both the back end and Sync\TeX.

@c
void Shipper::draw(const BoxNode& box, const PageFacts& facts, Output& destination, bool is_page) {
  const Sheet sheet = destination.begin_page(box, facts);
  PageWalk walker({settings, errors, display, store, fonts, stack, page, actions, sheet.back_end},
                  sheet.paper_corner, is_page ? sync.begin_page(sheet) : nullptr);
  walker.walk(box, {sheet.start.h, sheet.start.v + box.height});
  if (is_page) sync.end_page();
  destination.end_page();
  if (walker.missing_ends > 0 || walker.extra_ends > 0)
    out << new_line << fresh_line << "\\endL or \\endR problem (" << walker.missing_ends
        << " missing, " << walker.extra_ends << " extra)" << new_line;
}

@ \.{\\tracingstats=2} reports on memory around each page. The line has \TeX's form, but the numbers
are ours: the words of nodes and the tokens that the page itself holds, and what that leaves of the
limit.

@c
void Shipper::free_page(BoxNode* box) {
  if (equivalents[Integer::tracing_stats] > 1) {
    std::size_t words = 0, tokens = 0;
    for (std::vector<Node*> lists{box}; !lists.empty();) {
      Node* node = lists.back();
      for (lists.pop_back(); node != nullptr; node = node == box ? nullptr : node->next.get()) {
        words += words_of(*node);
        visit_token_lists(*node, [&](TokenList text) { tokens += store[text].size(); });
        visit_inner_lists(*node, [&](Node* inner) { lists.push_back(inner); });
      }
    }
    out << fresh_line << "Memory usage before: " << words << '&' << tokens << "; after: 0&0; "
        << "still untouched: " << settings.limits.main_memory.value - words << new_line;
  }
  nodes.discard(box);
}
}
