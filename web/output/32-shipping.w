@* Shipping pages out.
This module is \.{\\shipout}. |shipper.ship_out(box)| makes the box a page of the output, prints the
familiar \.{[1]}, and frees the box. The output file is opened with the first page, and |finish|
completes it, however the job has ended.

@(shipping.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "data/showing-boxes.hpp"
#include "output/conversion.hpp"
#include "output/page-walk.hpp"

namespace weftex {
class JobFiles;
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
  SaveStack& saves;
  PageState& page;
  const StackGuard& stack;
  JobFiles& files;
  WhatsitActions& actions;
  SyncFile& sync;
};

class Shipper : ShipperUses {
public:
  explicit Shipper(ShipperUses uses) : ShipperUses(uses) {}
  void ship_out(BoxNode* box);
  void finish();
  Converter* converter = nullptr;  // none if DVI is wanted

private:
  @<The steps of shipping@>
};
}

@ There is no |back_end| until the first page comes, so a job without pages leaves no file.

@<The steps of shipping@>=
PageFacts describe(const BoxNode& box) const;
void print_page_number(const PageFacts& facts);
void refuse(const BoxNode& box, bool was_shown);
void write_page(const BoxNode& box, const PageFacts& facts);
Point paper_corner(const PageFacts& facts) const;
void state_paper_size();
void open_output();
std::string dated_comment();
void free_page(BoxNode* box);

std::unique_ptr<BackEnd> back_end;
std::string file_name;
std::string paper_size;
bool is_finished = false;

@ The brackets round the page number normally enclose whatever its \.{\\write}s say. Under
\.{\\tracingoutput} they close at once, and the page is displayed.

@c
#include "output/shipping.hpp"
#include "output/dvi-writer.hpp"
#include "output/sync-file.hpp"
#include <algorithm>

namespace weftex {
void Shipper::ship_out(BoxNode* box) {
  const bool is_traced = equivalents[Integer::tracing_output] > 0;
  const PageFacts facts = describe(*box);
  if (is_traced) out << fresh_line << new_line << "Completed box being shipped out";
  print_page_number(facts);
  if (is_traced) {
    out << ']';
    errors.begin_diagnostic();
    boxes.show(box);
    errors.end_diagnostic(true);
  }
  if (std::max({box->height, box->depth, facts.height, facts.width}) > max_dimension)
    refuse(*box, is_traced);
  else write_page(*box, facts);
  if (!is_traced) out << ']';
  page.dead_cycles = 0;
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

void Shipper::refuse(const BoxNode& box, bool was_shown) {
  errors.report("Huge page cannot be shipped out",
                "With its offsets this page is more than 16383pt tall or wide, so it has been "
                "left out. Look for a box, a skip or an offset of absurd size.");
  if (!was_shown) boxes.show_deleted(&box);
}

@ The top left corner of the box goes to the origin, displaced by the two offsets.

@c
void Shipper::write_page(const BoxNode& box, const PageFacts& facts) {
  if (back_end == nullptr) open_output();
  PageWalk walker({errors, display, store, fonts, stack, page, actions, *back_end},
                  paper_corner(facts));
  const Point at{equivalents[Dimension::hoffset], equivalents[Dimension::voffset] + box.height};
  try {
    back_end->begin_page(facts);
    if (converter != nullptr) state_paper_size();
    walker.walk(box, at);
    back_end->end_page();
  } catch (const OutputTooLong&) {
    errors.fatal("A DVI file cannot be longer than 2 GB. This one ends with as much of the "
                 "current page as fits. Divide the document among several jobs.");
  }
  sync.add_page(box, at);
  if (walker.missing_ends > 0 || walker.extra_ends > 0)
    out << new_line << fresh_line << "\\endL or \\endR problem (" << walker.missing_ends
        << " missing, " << walker.extra_ends << " extra)" << new_line;
}

@ The origin is one inch from the top and left of the paper, whatever the magnification. Unless
\.{\\pdfpageheight} says otherwise, the paper leaves as much room below the box as above it.

@c
Point Shipper::paper_corner(const PageFacts& facts) const {
  constexpr Scaled inch{4736286};
  const Scaled given = equivalents[Dimension::page_height];
  const Scaled height =
      given != zero_pt ? given : facts.height + equivalents[Dimension::voffset] + 2 * inch;
  return {-inch, height - inch};
}

@ A DVI file has no size of paper, but a PDF file has. \.{dvipdfmx} keeps the last that it was told,
so we speak only of changes, and a \.{\\special} of the document's own has the last word.

@c
void Shipper::state_paper_size() {
  const Scaled width = equivalents[Dimension::page_width];
  const Scaled height = equivalents[Dimension::page_height];
  if (width <= zero_pt || height <= zero_pt) return;
  const std::string size =
      out.capture([&] { out << "pdf:pagesize width " << width << "pt height " << height << "pt"; });
  if (std::exchange(paper_size, size) != size) back_end->special({}, size);
}

@ The first page fixes the magnification. It also fixes the comment, which by default has the date
as the document then believes it to be.

@c
void Shipper::open_output() {
  OutputFile file =
      files.open_for_job(converter != nullptr ? Converter::draft_suffix : ".dvi", OutputUse::dvi);
  file_name = file.name;
  const DviOptions options{
      .magnification = saves.checked_magnification(),
      .comment = settings.output_comment ? *settings.output_comment : dated_comment(),
      .buffer_size = settings.dvi_buffer_size};
  back_end = std::make_unique<DviWriter>(std::move(file.sink), fonts, options);
}

std::string Shipper::dated_comment() {
  return out.capture([&] {
    out << " TeX output " << equivalents[Integer::year] << '.';
    out.two_digits(equivalents[Integer::month]) << '.';
    out.two_digits(equivalents[Integer::day]) << ':';
    out.two_digits(equivalents[Integer::time] / 60).two_digits(equivalents[Integer::time] % 60);
  });
}

@ The statistics have \TeX's form but our meaning: how far the pool of nodes and the store of tokens
have grown, and how much further the pool may. Freed blocks are kept for reuse and not counted, so
the figures after a page are those before it.

@c
void Shipper::free_page(BoxNode* box) {
  const bool is_traced = equivalents[Integer::tracing_stats] > 1;
  const auto print_usage = [&] { out << nodes.words_used() << '&' << store.words_used() << ';'; };
  if (is_traced) {
    out << fresh_line << "Memory usage before: ";
    print_usage();
  }
  nodes.discard(box);
  if (!is_traced) return;
  out << " after: ";
  print_usage();
  out << " still untouched: " << settings.limits.main_memory.value - nodes.words_used() << new_line;
}

@ A document that has changed \.{\\mag} since its first page hears of it now. That error may be the
one that ends the job, so the file is completed first. And if completing it fails, a second call
will not try again.

@c
void Shipper::finish() {
  if (std::exchange(is_finished, true)) return;
  if (back_end == nullptr) {
    out << fresh_line << "No pages of output.";
    return;
  }
  OutputTotals totals = back_end->finish();
  if (converter != nullptr) @<Convert the file, or else keep it@>
  saves.checked_magnification();
  print_file_name(out << fresh_line << "Output written on ", file_name);
  out << " (" << totals.pages << (totals.pages == 1 ? " page, " : " pages, ") << totals.bytes
      << " bytes).";
}
}

@ The pages of an aborted job do not replace a good PDF file.

@<Convert the file, or else keep it@>= {
  try {
    if (errors.history != History::aborted) {
      const Converter::Product product = converter->convert(file_name);
      file_name = product.name;
      totals.bytes = product.bytes;
    }
  } catch (const FileFailure& failure) {
    errors.announce(failure);
  }
  if (errors.history == History::aborted) file_name = converter->keep(file_name);
}
